#include "scene/lighting.h"

/* Key, fill and rim, in the camera's own axes: x to the right, y up, z back at the viewer. */
static const rst_light rig[] = {
    {.direction = {0.4, -0.58, -0.71}, .color = {0.85F, 0.82F, 0.76F}},
    {.direction = {-0.62, 0.45, -0.64}, .color = {0.29F, 0.31F, 0.34F}},
    {.direction = {-0.55, -0.4, 0.75}, .color = {0.3F, 0.3F, 0.3F}},
};
static const rst_rgb rig_ambient = {0.21F, 0.21F, 0.21F};

/* The studio lights pbr fully by itself, but casts no shadows. For those it makes room for the key.
 */
static const float environment_with_key = 0.4F;

/* What a model's own lights miss is dim rather than black. */
static const float environment_with_model_lights = 0.25F;

static bool has_model_lights(const rst_scene *scene)
{
    return scene->bare && scene->bare->light_count > 0;
}

static bool uses_rig(const rst_scene *scene)
{
    return !scene->own_lights && !has_model_lights(scene);
}

size_t rsti_light_count(const rst_scene *scene)
{
    if (uses_rig(scene))
        return sizeof rig / sizeof rig[0];
    return scene->own_lights ? scene->light_count : scene->bare->light_count;
}

static rst_light in_local_space(rst_light light, local_space space)
{
    light.position = rsti_to_local(space, light.position);
    light.range = (float)(light.range * space.scale);
    if (light.falloff) {
        const double gain = space.scale * space.scale;
        light.color = (rst_rgb){(float)(light.color.r * gain), (float)(light.color.g * gain),
                                (float)(light.color.b * gain)};
    }
    return light;
}

void rsti_light_viewpoint(const rst_scene *scene, rst_switch shadows, viewpoint *point)
{
    const size_t count = rsti_light_count(scene);
    for (size_t i = 0; i < count; i++) {
        rst_light *light = &point->lights[i];
        if (uses_rig(scene)) {
            *light = rig[i];
            light->direction = rsti_along_axes((rst_vec3){0}, point->camera.axes, rig[i].direction);
        } else {
            *light = in_local_space(
                scene->own_lights ? scene->lights[i].light : scene->bare->lights[i], point->space);
        }
    }
    rst_view *view = &point->view;
    view->lights = point->lights;
    view->light_count = (int)count;
    view->ambient = scene->own_lights ? scene->ambient : rig_ambient;
    view->environment =
        has_model_lights(scene) ? environment_with_model_lights : scene->environment;

    point->pbr_view = *view;
    if (!scene->own_lights)
        point->pbr_view.ambient = (rst_rgb){0};
    if (uses_rig(scene)) {
        point->pbr_view.light_count = shadows == RST_SWITCH_ON ? 1 : 0;
        point->pbr_view.environment *= shadows == RST_SWITCH_ON ? environment_with_key : 1;
    }
}

bool rsti_light_wants_shadow(const rst_scene *scene, rst_switch shadows, size_t index)
{
    if (shadows == RST_SWITCH_OFF)
        return false;
    if (scene->info.shadows)
        return scene->lights[index].shadow;
    return shadows == RST_SWITCH_ON && (index == 0 || !uses_rig(scene));
}
