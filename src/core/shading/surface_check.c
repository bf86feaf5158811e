/* Refuses a surface that makes no sense, so that the shaders need not ask. */
#include "shading/uniforms.h"
#include "texture/texture.h"

#include <math.h>

static bool is_finite(rst_vec3 v)
{
    return isfinite(v.x) && isfinite(v.y) && isfinite(v.z);
}

/* The built-in shaders have no third coordinate, and no reference to compare. */
static bool suits_surfaces(const rst_texture *texture)
{
    return !texture || (!texture->slices && !texture->sampler.compare);
}

static const char *light_fault(const rst_light *light)
{
    if (!is_known_enum(light->kind, RST_LIGHT_SPOT))
        return "a light's kind is unknown";
    const rst_vec3 d = light->direction;
    if (light->kind != RST_LIGHT_POINT && d.x == 0 && d.y == 0 && d.z == 0)
        return "a light has no direction";
    if ((light->kind != RST_LIGHT_POINT && !is_finite(d)) ||
        (light->kind != RST_LIGHT_DIRECTIONAL && !is_finite(light->position)))
        return "a light's direction or position is not finite";
    const rst_texture *map = light->shadow_map;
    if (map && (map->format != RST_FORMAT_FLOAT32 || map->slices))
        return "a shadow map must be FLOAT32, and not 3D";
    if (map && light->kind == (map->cube ? RST_LIGHT_DIRECTIONAL : RST_LIGHT_POINT))
        return "a point light's shadow map must be a cube map, and a directional light's must not";
    return NULL;
}

static bool is_flat_float(const rst_texture *texture)
{
    return texture && texture_coordinates(texture) == 2 && texture->format == RST_FORMAT_FLOAT32;
}

const char *rsti_view_fault(const rst_view *view)
{
    if (view->light_count < 0 || (view->light_count > 0 && !view->lights))
        return "the view's lights do not match its light_count";
    if (!is_known_enum(view->tone_map, RST_TONE_MAP_NONE) || !(view->exposure >= 0))
        return "the view's tone_map is unknown, or its exposure is negative";
    if ((view->environment_map && !view->environment_map->cube) ||
        (view->behind && view->behind->cube))
        return "the view's environment_map must be a cube map, and its `behind` must not";
    if (!suits_surfaces(view->environment_map) || !suits_surfaces(view->behind))
        return "the view's environment_map and `behind` must not be 3D, or compare depths";
    const rst_texture *share = view->occlusion;
    const rst_texture *distance = view->occlusion_distance;
    if ((share || distance) &&
        !(is_flat_float(share) && is_flat_float(distance) && share->width == distance->width &&
          share->height == distance->height))
        return "the view's occlusion and occlusion_distance must be FLOAT32 pictures of one size";
    const char *fault = NULL;
    for (int i = 0; i < view->light_count && !fault; i++)
        fault = light_fault(&view->lights[i]);
    return fault;
}

static bool is_sound(const rst_map *map)
{
    return (unsigned)map->uv_set <= 1 && !(map->texture && map->texture->cube) &&
           suits_surfaces(map->texture);
}

static const char *material_fault(const rst_material *m)
{
    if (!is_known_enum(m->shading, RST_SHADING_NORMALS))
        return "the shading is unknown";
    bool sound = is_sound(&m->color_map) && is_sound(&m->alpha_map) && is_sound(&m->emissive_map) &&
                 is_sound(&m->normal_map) && is_sound(&m->metallic_roughness_map) &&
                 is_sound(&m->occlusion_map);
    for (int i = 0; m->extensions && i < RST_EXTENSION_MAPS; i++)
        sound = sound && is_sound(&m->extensions->maps[i]);
    return sound ? NULL
                 : "a map's uv_set is not 0 or 1, or its texture is a cube map, is 3D or compares "
                   "depths";
}

const char *rsti_surface_fault(const rst_surface_desc *desc)
{
    if (!desc || !desc->mesh || !desc->view)
        return "a mesh and a view are needed";
    if (!desc->mesh->attributes[RST_SLOT_POSITION].data && desc->mesh->vertex_count > 0)
        return "the mesh has no positions";
    const char *fault = desc->material ? material_fault(desc->material) : NULL;
    return fault ? fault : rsti_view_fault(desc->view);
}
