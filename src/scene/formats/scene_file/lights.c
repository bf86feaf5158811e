/* A scene file's lights, and what surrounds it. */
#include "formats/scene_file/reader.h"
#include "io/nearest_word.h"

#include <float.h>
#include <string.h>

static void read_cone(const field *value, rst_light *light)
{
    const field cone = rsti_field(value, "cone");
    double angles[2] = {0};
    if (!rsti_field_numbers(cone, 2, 2, angles))
        return;
    if (!(angles[0] >= 0 && angles[0] <= angles[1] && angles[1] > 0 && angles[1] <= 90))
        rsti_field_fail(cone,
                        "expected [inner, outer] half-angles, from 0 to 90 and in that order");
    if (!rsti_field(value, "position").json || !rsti_field(value, "direction").json)
        rsti_field_fail(cone, "a spot needs a \"position\" and a \"direction\"");
    light->kind = RST_LIGHT_SPOT;
    light->inner_cos = (float)rst_cos(angles[0]);
    light->outer_cos = (float)rst_cos(angles[1]);
}

static void read_light(scene_reader *reader, field value, rst_light *light, bool *shadow)
{
    static const option table[] = {
        {"direction", OPTION_DOUBLE, offsetof(rst_light, direction), .count = 3},
        {"position", OPTION_DOUBLE, offsetof(rst_light, position), .count = 3},
        {"color", OPTION_RGB, offsetof(rst_light, color)},
        {"falloff", OPTION_BOOL, offsetof(rst_light, falloff)},
        {0},
    };
    light->color = (rst_rgb){1, 1, 1};
    if (!rsti_read_table(reader, value, table, light, (const char *[]){"cone", "shadow", NULL}))
        return;
    if (!rsti_field(&value, "cone").json)
        rsti_field_exclusive(&value, (const char *[]){"direction", "position", NULL});
    const field direction = rsti_field(&value, "direction");
    if (rsti_field(&value, "position").json)
        light->kind = RST_LIGHT_POINT;
    else if (!direction.json)
        rsti_field_fail(value, "a light needs a \"direction\" or a \"position\"");
    if (direction.json && rst_vec3_length(light->direction) == 0)
        rsti_field_fail(direction, "has no length");
    read_cone(&value, light);
    const field falloff = rsti_field(&value, "falloff");
    if (falloff.json && light->kind == RST_LIGHT_DIRECTIONAL)
        rsti_field_fail(falloff, "goes with \"position\"");
    rsti_field_bool(rsti_field(&value, "shadow"), shadow);
}

static void load_environment(scene_reader *reader, field value)
{
    rst_scene *scene = reader->scene;
    const char *name = json_string(value.json);
    char path[PATH_CAPACITY];
    file_data data = {0};
    rst_error cause;
    rst_status status = RST_OK;
    if (name && rsti_find_word(name, (const char *[]){"studio", NULL}) == 0) {
        status = rst_environment_create(NULL, NULL, &scene->environment, &cause);
    } else if (rsti_reader_path(reader, value, path)) {
        const load_observer *observer = reader->source.observer;
        status = rsti_file_read(path, FILE_NAMED_BY_FILE, observer, &data, &cause);
        const rst_load_desc desc = {.path = path,
                                    .data = data.bytes,
                                    .size = data.size,
                                    .warn = observer->warn,
                                    .user = observer->user,
                                    .context = reader->source.context};
        if (status == RST_OK)
            status = rst_environment_load(&desc, &scene->environment, &cause);
    }
    rsti_file_free(&data);
    if (status != RST_OK)
        rsti_field_blame(value, &cause);
    scene->defaults.environment = scene->environment;
}

/* A brightness, a file, or an object with both. */
static void read_environment(scene_reader *reader, field value, double *brightness)
{
    static const char *const keys[] = {"file", "brightness", NULL};
    if (json_is(value.json, JSON_STRING)) {
        load_environment(reader, value);
    } else if (json_is(value.json, JSON_OBJECT) && rsti_field_object(value, keys)) {
        load_environment(reader, rsti_field(&value, "file"));
        rsti_field_range(rsti_field(&value, "brightness"), 0, FLT_MAX, brightness);
        /* The renderer takes a brightness of 0 as full for a chosen environment, and as dark
         * for the default one. The file means dark. */
        if (rsti_field(&value, "brightness").json && (float)*brightness == 0)
            reader->scene->defaults.environment = NULL;
    } else {
        rsti_field_range(value, 0, FLT_MAX, brightness);
    }
}

void rsti_read_lighting(scene_reader *reader, const field *root)
{
    const field list = rsti_field(root, "lights");
    rst_color ambient = {0};
    const bool own = rsti_field_color(rsti_field(root, "ambient"), &ambient) || list.json;
    rst_lighting lighting = {{ambient.r, ambient.g, ambient.b},
                             .light_count = rsti_field_list(list)};
    double brightness = own ? 0 : 1;
    read_environment(reader, rsti_field(root, "environment"), &brightness);
    if (lighting.light_count > SCENE_MAX_LIGHTS)
        rsti_field_fail(list, "more than the limit of %d lights", SCENE_MAX_LIGHTS);
    rst_light *lights = rsti_reader_allocate(reader, list, lighting.light_count, sizeof *lights);
    bool shadows[SCENE_MAX_LIGHTS] = {0};
    int casting = 0;
    for (size_t i = 0; lights && i < lighting.light_count && i < SCENE_MAX_LIGHTS; i++) {
        read_light(reader, rsti_field_at(&list, i), &lights[i], &shadows[i]);
        casting += shadows[i];
    }
    if (casting > SCENE_MAX_SHADOWS)
        rsti_field_fail(list, "more than the limit of %d cast shadows", SCENE_MAX_SHADOWS);
    lighting.lights = lights;
    lighting.shadows = shadows;
    rst_error cause;
    if (own && root->source->status == RST_OK &&
        rst_scene_set_lighting(reader->scene, &lighting, &cause) != RST_OK)
        rsti_field_blame(list, &cause);
    reader->scene->environment_brightness = (float)brightness;
}
