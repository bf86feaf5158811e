/* Which varyings a material needs, and where each goes. */
#include "shading/uniforms.h"
#include "texture/texture.h"

static int add_varyings(rst_shader *shader, bool wanted, int count)
{
    shader->varying_count += wanted ? count : 0;
    return wanted ? shader->varying_count - count : ABSENT;
}

static uint64_t bits_of(int first, int count)
{
    return first == ABSENT ? 0 : ((UINT64_C(1) << count) - 1) << first;
}

static void add_uv_for(const rst_map *map, struct uniforms *u, rst_shader *shader)
{
    if (!map->texture)
        return;
    RSTI_ASSERT(int_below(map->uv_set, 2));
    int *uv = &u->varying.uv[map->uv_set];
    *uv = *uv == ABSENT ? add_varyings(shader, true, 2) : *uv;
    shader->derivatives |= texture_needs_derivatives(map->texture) ? 3U << *uv : 0;
    shader->linear |= u->material.affine ? 3U << *uv : 0;
}

static bool needs_tangents(const struct uniforms *u)
{
    const rst_pbr_extensions *extensions = &u->extensions;
    return u->material.normal_map.texture ||
           (u->extended &&
            (extensions->anisotropy > 0 || extensions->maps[RST_MAP_CLEARCOAT_NORMAL].texture));
}

static bool maps_are_alike(const rst_map *a, const rst_map *b)
{
    bool alike = a->uv_set == b->uv_set && a->transformed == b->transformed &&
                 textures_are_alike(a->texture, b->texture);
    for (int i = 0; a->transformed && i < 6; i++)
        alike = alike && a->transform[i / 3][i % 3] == b->transform[i / 3][i % 3];
    return alike;
}

/* A bit for each main map that is sampled like the last one in use, or 0 if that makes fewer than
 * two. */
static uint8_t find_alike_maps(const struct uniforms *u)
{
    const bool unused[MAIN_MAPS] = {[MAP_COLOR] = u->keeps_coverage, /* it needs its level too */
                                    [MAP_EMISSIVE] = is_black(u->material.emissive),
                                    [MAP_NORMAL] = u->varying.tangent == ABSENT};
    const rst_map *model = NULL;
    unsigned alike = 0;
    for (int i = MAIN_MAPS - 1; i >= 0; i--) {
        const rst_map *map = main_map(&u->material, i);
        if (map->texture && !unused[i]) {
            model = model ? model : map;
            alike |= maps_are_alike(map, model) ? 1U << i : 0;
        }
    }
    return (uint8_t)(alike & (alike - 1) ? alike : 0);
}

void rsti_lay_out_varyings(struct uniforms *u, const rst_surface_desc *desc, bool flattened,
                           rst_shader *shader)
{
    const rst_mesh *mesh = desc->mesh;
    rst_material *material = &u->material;
    const rst_shading shading = material->shading;
    const bool pbr = shading == RST_SHADING_PBR;
    const bool lit = shading != RST_SHADING_UNLIT && shading != RST_SHADING_NORMALS;
    const bool lit_per_pixel =
        lit && (shading != RST_SHADING_GOURAUD || u->has_shadows || u->occlusion);
    const bool has_tangents = pbr && needs_tangents(u) && mesh->attributes[RST_SLOT_TANGENT].data;
    const bool gives_normals = u->data_normals && (u->has_normals || flattened);

    struct layout *at = &u->varying;
    at->position = add_varyings(shader, lit_per_pixel || flattened || u->data, 3);
    at->normal =
        add_varyings(shader, lit_per_pixel || shading == RST_SHADING_NORMALS || gives_normals, 3);
    at->tangent = add_varyings(shader, has_tangents, 4);
    at->color = add_varyings(shader, mesh->attributes[RST_SLOT_COLOR].data != NULL, 4);
    at->face_centre = add_varyings(shader, shading == RST_SHADING_FLAT, 3);
    at->vertex_light =
        add_varyings(shader, shading == RST_SHADING_GOURAUD, material->two_sided ? 12 : 6);
    at->uv[0] = at->uv[1] = ABSENT;
    add_uv_for(&material->color_map, u, shader);
    add_uv_for(&material->alpha_map, u, shader);
    shader->cut_out_varyings =
        bits_of(at->color, 4) | bits_of(at->uv[0], 2) | bits_of(at->uv[1], 2);
    if (flattened)
        shader->flat = bits_of(at->normal, 3) | bits_of(at->face_centre, 3);
    if (lit || u->glows)
        add_uv_for(&material->emissive_map, u, shader);
    if (pbr) {
        add_uv_for(&material->metallic_roughness_map, u, shader);
        add_uv_for(&material->occlusion_map, u, shader);
    }
    if (has_tangents)
        add_uv_for(&material->normal_map, u, shader);
    for (int i = 0; u->extended && i < RST_EXTENSION_MAPS; i++)
        add_uv_for(&u->extensions.maps[i], u, shader);
    at->clip_distance = add_varyings(shader, desc->clip_plane != NULL, 1);
    shader->clip_distances = bits_of(at->clip_distance, 1);
    at->index = add_varyings(shader, u->data && desc->data_triangles, 2);
    shader->flat |= bits_of(at->index, 2);
    u->alike_maps = pbr ? find_alike_maps(u) : 0;
    RSTI_ASSERT(shader->varying_count <= (pbr ? SCRATCH_TEXEL : SCRATCH_UV));
}
