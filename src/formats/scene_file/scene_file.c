/* The top level of a scene file, and its lights. */
#include "formats/scene_file/scene_file.h"

#include "formats/scene_file/reader.h"

#include <float.h>

static void read_light(field value, scene_light *result)
{
    static const char *const keys[] = {"direction", "position", "color", "shadow", NULL};
    if (!rsti_field_object(value, keys))
        return;
    rst_light *light = &result->light;
    rsti_field_exclusive(&value, (const char *[]){"direction", "position", NULL});
    const field direction = rsti_field(&value, "direction");
    if (rsti_field_vector(rsti_field(&value, "position"), &light->position))
        light->kind = RST_LIGHT_POINT;
    else if (!rsti_field_vector(direction, &light->direction))
        rsti_field_fail(value, "a light needs a \"direction\" or a \"position\"");
    else if (rst_vec3_length(light->direction) == 0)
        rsti_field_fail(direction, "has no length");
    light->color = (rst_rgb){1, 1, 1};
    rsti_reader_rgb(rsti_field(&value, "color"), &light->color);
    const field shadow = rsti_field(&value, "shadow");
    if (rsti_field_bool(shadow, &result->shadow) && result->shadow &&
        light->kind == RST_LIGHT_POINT)
        rsti_field_fail(shadow, "only a light with a \"direction\" casts shadows");
}

static void read_lighting(scene_reader *reader, const field *root)
{
    rst_scene *scene = reader->scene;
    const field lights = rsti_field(root, "lights");
    scene->own_lights =
        rsti_reader_rgb(rsti_field(root, "ambient"), &scene->ambient) || lights.json;
    double environment = scene->own_lights ? 0 : 1;
    rsti_field_range(rsti_field(root, "environment"), 0, FLT_MAX, &environment);
    scene->environment = (float)environment;

    scene->light_count = rsti_field_list(lights);
    if (scene->light_count > SCENE_MAX_LIGHTS)
        rsti_field_fail(lights, "more than the limit of %d lights", SCENE_MAX_LIGHTS);
    scene->lights = rsti_reader_allocate(reader, lights, scene->light_count, sizeof *scene->lights);
    int shadows = 0;
    for (size_t i = 0; scene->lights && i < scene->light_count; i++) {
        read_light(rsti_field_at(&lights, i), &scene->lights[i]);
        shadows += scene->lights[i].shadow;
    }
    if (shadows > SCENE_MAX_SHADOWS)
        rsti_field_fail(lights, "more than the limit of %d cast shadows", SCENE_MAX_SHADOWS);
    scene->info.shadows = shadows > 0;
}

static void read_picture(scene_reader *reader, const field *root)
{
    rst_scene_info *info = &reader->scene->info;
    const field size = rsti_field(root, "size");
    double sides[2];
    if (rsti_field_numbers(size, 2, 2, sides)) {
        rsti_field_integer(rsti_field_at(&size, 0), 1, RST_MAX_SIZE, &info->width);
        rsti_field_integer(rsti_field_at(&size, 1), 1, RST_MAX_SIZE, &info->height);
    }
    const field samples = rsti_field(root, "samples");
    double count = 1;
    if (rsti_field_number(samples, &count) && count != 1 && count != 4)
        rsti_field_fail(samples, "must be 1 or 4");
    info->samples = count == 4 ? 4 : 1;
    rsti_reader_color(reader, rsti_field(root, "background"), &reader->scene->background);
    rsti_field_number(rsti_field(root, "time"), &info->time);
}

static void read_root(scene_reader *reader, field root)
{
    static const char *const keys[] = {"version", "size",    "samples",     "background", "camera",
                                       "ambient", "lights",  "environment", "objects",    "time",
                                       "comment", "$schema", NULL};
    /* The version comes first, since a later one may well have keys that this one lacks. */
    const field version = rsti_field(&root, "version");
    double number = 1;
    if (rsti_field_number(version, &number) && number != 1)
        rsti_field_blame(version, &(rst_error){RST_ERROR_UNSUPPORTED, "only version 1 is known"});
    if (!rsti_field_object(root, keys))
        return;
    const char *ignored = NULL;
    rsti_field_text(rsti_field(&root, "comment"), &ignored);
    rsti_field_text(rsti_field(&root, "$schema"), &ignored);
    read_picture(reader, &root);
    read_lighting(reader, &root);
    rsti_read_objects(reader, &root);
}

rst_status rsti_scene_file_read(rst_scene *scene, file_data *text, const model_source *source,
                                rst_error *error)
{
    json_document json;
    document file = {.name = source->path, .error = error};
    file.status = rsti_json_parse(text, file.name, JSON_FROM_PEOPLE, &json, error);
    file.legacy_text = json.legacy_text;
    scene_reader reader = {.scene = scene, .source = source};
    if (file.status == RST_OK)
        read_root(&reader, (field){.source = &file, .json = &json.root});
    rsti_name_index_free(&reader.cache_keys);
    array_free(&reader.made);
    rsti_json_free(&json);
    return file.status;
}
