/* glTF's cameras, and the lights of KHR_lights_punctual. */
#include "formats/gltf/reader.h"

#include "model/pose.h"

static const double degrees_a_radian = 180 / RST_PI;

static bool is_usable(const model_camera *camera)
{
    if (camera->orthographic)
        return camera->half_width != 0 && camera->half_height != 0 &&
               camera->far_plane > camera->near_plane;
    return camera->fovy > 0 && camera->fovy < 180 && camera->aspect >= 0 &&
           camera->near_plane > 0 &&
           (camera->far_plane == 0 || camera->far_plane > camera->near_plane);
}

const model_camera *rsti_gltf_camera(gltf_reader *self, const field *node)
{
    static const char *const types[] = {"perspective", "orthographic", NULL};
    const size_t index = rsti_gltf_reference(self, node, "camera", GLTF_CAMERAS);
    const field object = gltf_object(self, GLTF_CAMERAS, index);
    model_camera *camera = object.json ? rsti_gltf_alloc(self, node, 1, sizeof *camera) : NULL;
    if (!camera)
        return NULL;
    const size_t type = rsti_gltf_choice(self, &object, "type", types, 0);
    const field lens = rsti_gltf_member(self, &object, types[type], JSON_OBJECT);
    camera->name = rsti_gltf_name(self, gltf_string(self, &object, "name") ? &object : node);
    camera->orthographic = type == 1;
    camera->fovy = rsti_gltf_number(self, &lens, "yfov", 0) * degrees_a_radian;
    camera->aspect = rsti_gltf_number(self, &lens, "aspectRatio", 0);
    camera->half_width = rsti_gltf_number(self, &lens, "xmag", 0);
    camera->half_height = rsti_gltf_number(self, &lens, "ymag", 0);
    camera->near_plane = rsti_gltf_number(self, &lens, "znear", 0);
    camera->far_plane = rsti_gltf_number(self, &lens, "zfar", 0);
    if (self->failed || is_usable(camera))
        return camera;
    rsti_warn(self->reader->source.observer, "%s: cameras[%zu] sees nothing, so it is left out",
              self->reader->source.path, index);
    return NULL;
}

static void read_cone(gltf_reader *self, const field *object, rst_light *light)
{
    const field spot = rsti_gltf_member(self, object, "spot", JSON_OBJECT);
    const double inner = rsti_gltf_number(self, &spot, "innerConeAngle", 0);
    const double outer = rsti_gltf_number(self, &spot, "outerConeAngle", RST_PI / 4);
    light->inner_cos = (float)rst_cos((inner < outer ? inner : outer) * degrees_a_radian);
    light->outer_cos = (float)rst_cos(outer * degrees_a_radian);
}

const rst_light *rsti_gltf_light(gltf_reader *self, const field *node)
{
    static const char *const types[] = {[RST_LIGHT_DIRECTIONAL] = "directional",
                                        [RST_LIGHT_POINT] = "point",
                                        [RST_LIGHT_SPOT] = "spot",
                                        NULL};
    field extensions;
    const field use = gltf_extension(self, node, "KHR_lights_punctual", &extensions);
    const field object =
        gltf_object(self, GLTF_LIGHTS, rsti_gltf_reference(self, &use, "light", GLTF_LIGHTS));
    rst_light *light = object.json ? rsti_gltf_alloc(self, node, 1, sizeof *light) : NULL;
    if (!light || !rsti_gltf_require(self, &object, "type"))
        return NULL;
    light->kind = (rst_light_kind)rsti_gltf_choice(self, &object, "type", types, 0);
    double color[3] = {1, 1, 1};
    (void)rsti_gltf_numbers(self, &object, "color", color, 3);
    /* A white matte surface sends back 1 / pi of the lux that fall on it. */
    const double power = rsti_gltf_number(self, &object, "intensity", 1) / RST_PI;
    light->color =
        (rst_rgb){(float)(color[0] * power), (float)(color[1] * power), (float)(color[2] * power)};
    light->falloff = light->kind != RST_LIGHT_DIRECTIONAL;
    light->range = light->falloff ? (float)rsti_gltf_number(self, &object, "range", 0) : 0;
    if (light->kind == RST_LIGHT_SPOT)
        read_cone(self, &object, light);
    return light;
}

/* How bright the lights are near the middle of a part, were it to face each of them. Those that are
 * hidden for now count too, so that the exposure suits them when they come on. */
static double brightness_at(const model *posed, const model_part *part)
{
    const rst_vec3 low = rst_mat4_transform_point(part->transform, part->bounds.min);
    const rst_vec3 high = rst_mat4_transform_point(part->transform, part->bounds.max);
    const rst_vec3 middle = rst_vec3_lerp(low, high, 0.5);
    const double nearest = rst_vec3_length(rst_vec3_sub(high, low)) / 4;
    double sum = 0;
    for (size_t rank = 0, found = 0; found < posed->light_count; rank++) {
        const rst_light *light = posed->data->nodes[node_at(posed, rank)].light;
        if (!light)
            continue;
        const double distance =
            rst_vec3_length(rst_vec3_sub(posed->lights[found++].position, middle));
        const double reach = distance > nearest ? distance : nearest;
        const double grey = ((double)light->color.r + light->color.g + light->color.b) / 3;
        if (!(light->range > 0) || distance < light->range + 2 * nearest)
            sum += light->falloff ? grey / (reach * reach) : grey;
    }
    return sum;
}

/* glTF has no exposure. Lights in real units, such as the sun's 100000 lux, would burn the whole
 * picture out, so then all are turned down together, as a camera would. */
void rsti_gltf_expose_lights(model *posed)
{
    const double burnt_out = 8;
    const double well_lit = 1.5;
    const size_t samples = 64;
    double logarithms = 0;
    size_t count = 0;
    for (size_t i = 0; i < posed->part_count; i += posed->part_count / samples + 1) {
        const double brightness = brightness_at(posed, &posed->parts[i]);
        if (brightness > 0 && brightness < 1e30) {
            logarithms += rst_log2(brightness);
            count++;
        }
    }
    const double typical = count > 0 ? rst_exp2(logarithms / (double)count) : 0;
    posed->light_exposure = typical > burnt_out ? (float)(well_lit / typical) : 1;
}
