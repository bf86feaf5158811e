/* The lights that a camera's objects are drawn under. */
#include "frame/setup.h"

#include "camera/choice.h"

/* Key, fill and rim, in the camera's own axes: x to the right, y up, z back at the viewer. */
static const rst_light rig[] = {
    {.direction = {0.4, -0.58, -0.71}, .color = {0.85F, 0.82F, 0.76F}},
    {.direction = {-0.62, 0.45, -0.64}, .color = {0.29F, 0.31F, 0.34F}},
    {.direction = {-0.55, -0.4, 0.75}, .color = {0.3F, 0.3F, 0.3F}},
};
static const rst_rgb rig_ambient = {0.21F, 0.21F, 0.21F};

/* The studio environment lights pbr fully by itself, but casts no shadows. When those are wanted
 * the key light joins it, and the studio is dimmed to this so that the sum is as bright as before.
 */
static const float environment_with_key = 0.4F;

/* What a model's own lights miss is dim rather than black. */
static const float environment_with_model_lights = 0.25F;

static bool has_model_lights(const rst_scene *scene)
{
    return scene->bare && !scene->own_lights && scene->bare->light_count > 0;
}

static bool uses_rig(const rst_scene *scene)
{
    return !scene->own_lights && !has_model_lights(scene);
}

size_t rsti_light_count(const rst_scene *scene)
{
    if (uses_rig(scene))
        return sizeof rig / sizeof rig[0];
    return scene->own_lights ? scene->lights.count : scene->bare->light_count;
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

static const scene_light *own_light(const rst_scene *scene, size_t index)
{
    return (const scene_light *)scene->lights.items + index;
}

/* Whoever chooses an environment or an exposure wants the lights in their real units. */
static rst_light model_light(const model *bare, size_t index, const rst_render_options *options)
{
    rst_light light = bare->lights[index];
    const float exposure =
        options->environment || options->exposure != 0 ? 1 : bare->light_exposure;
    light.color =
        (rst_rgb){light.color.r * exposure, light.color.g * exposure, light.color.b * exposure};
    return light;
}

/* A panorama has y up. The sky stays over a bare model, unless the options have an up of their own
 * for the camera. */
static rst_quat sky_rotation(const rst_scene *scene, const rst_render_options *options)
{
    const bool camera_has_up = options->camera.has_up || options->camera.has_matrix;
    const rst_axis up = camera_has_up && options->up_axis == RST_AXIS_DEFAULT
                            ? RST_AXIS_Y
                            : rsti_up_axis(scene, options);
    if (up == RST_AXIS_Y)
        return (rst_quat){0};
    return rst_quat_rotation(90, up == RST_AXIS_Z ? (rst_vec3){1, 0, 0} : (rst_vec3){0, 0, -1});
}

static void surround(const rst_scene *scene, const rst_render_options *options, viewpoint *point)
{
    rst_view *view = &point->view;
    const rst_environment_info maps = rst_environment_describe(options->environment);
    view->environment = scene->environment_brightness;
    if (options->environment)
        view->environment = maps.brightness * (view->environment > 0 ? view->environment : 1);
    else if (has_model_lights(scene))
        view->environment = environment_with_model_lights;
    view->environment_map = maps.light;
    point->sky = maps.sky;
    view->environment_rotation = sky_rotation(scene, options);
    view->exposure = options->exposure;
    view->tone_map = options->tone_map;
}

void rsti_light_viewpoint(const rst_scene *scene, const rst_render_options *options,
                          viewpoint *point)
{
    const size_t count = rsti_light_count(scene);
    for (size_t i = 0; i < count; i++) {
        rst_light *light = &point->lights[i];
        if (uses_rig(scene)) {
            *light = rig[i];
            light->direction = rsti_along_axes((rst_vec3){0}, point->camera.axes, rig[i].direction);
        } else {
            *light = in_local_space(scene->own_lights ? own_light(scene, i)->light
                                                      : model_light(scene->bare, i, options),
                                    point->space);
        }
    }
    rst_view *view = &point->view;
    view->lights = point->lights;
    view->light_count = (int)count;
    view->ambient = scene->own_lights ? scene->ambient : rig_ambient;
    view->behind = view->occlusion = view->occlusion_distance = NULL;
    surround(scene, options, point);

    point->pbr_view = *view;
    if (!scene->own_lights)
        point->pbr_view.ambient = (rst_rgb){0};
    if (uses_rig(scene)) {
        point->pbr_view.light_count = options->shadows == RST_SWITCH_ON ? 1 : 0;
        point->pbr_view.environment *= options->shadows == RST_SWITCH_ON ? environment_with_key : 1;
    }
}

bool rsti_light_wants_shadow(const rst_scene *scene, rst_switch shadows, size_t index)
{
    if (shadows == RST_SWITCH_OFF)
        return false;
    if (scene->info.shadows)
        return own_light(scene, index)->shadow;
    if (scene->own_lights)
        return shadows == RST_SWITCH_ON &&
               own_light(scene, index)->light.kind == RST_LIGHT_DIRECTIONAL;
    return shadows == RST_SWITCH_ON && (index == 0 || !uses_rig(scene));
}
