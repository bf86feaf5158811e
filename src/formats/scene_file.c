/* The top level of a scene file, its lights, and what its other parts share. */
#include "formats/scene_file.h"

#include <float.h>

void *rsti_reader_allocate(scene_reader *reader, field value, size_t count, size_t size)
{
    void *memory = rsti_scene_allocate(reader->scene, count, size);
    if (!memory)
        rsti_field_out_of_memory(value);
    return memory;
}

bool rsti_reader_recall(const scene_reader *reader, const char *recipe, const void **made)
{
    size_t index = 0;
    const bool known = name_index_find(&reader->recipes, recipe, &index);
    *made = known ? ((const void *const *)reader->made.items)[index] : NULL;
    return known;
}

void rsti_reader_remember(scene_reader *reader, field value, const char *recipe, const void *made)
{
    const void **entry = array_extend(&reader->made, 1, sizeof made);
    if (entry && name_index_set(&reader->recipes, recipe, reader->made.count - 1))
        *entry = made;
    else
        rsti_field_out_of_memory(value);
}

bool rsti_reader_path(const scene_reader *reader, field value, char path[PATH_CAPACITY])
{
    const char *name = NULL;
    if (!rsti_field_text(value, &name))
        return false;
    if (name[0] == '\0')
        return rsti_field_fail(value, "expected a file's name");
    if (reader->source->isolated)
        return rsti_field_fail(value, "a scene loaded from memory needs a path to read \"%s\"",
                               name);
    rst_error cause;
    return rsti_path_join(reader->source->path, name, path, &cause) == RST_OK ||
           rsti_field_blame(value, &cause);
}

bool rsti_reader_color(const scene_reader *reader, field value, rst_color *color)
{
    if (!rsti_field_color(value, color))
        return false;
    char place[FIELD_PLACE_CAPACITY];
    if (color->r > 2 || color->g > 2 || color->b > 2 || color->a > 2)
        rsti_warn(reader->source->observer, "%s: %s: colours run from 0 to 1, not to 255",
                  value.source->name, rsti_field_place(&value, place));
    return true;
}

bool rsti_reader_rgb(field value, rst_rgb *rgb)
{
    rst_color color;
    if (!rsti_field_color(value, &color))
        return false;
    *rgb = (rst_rgb){color.r, color.g, color.b};
    return true;
}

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
    json_t *json = NULL;
    document file = {.name = source->path, .error = error};
    file.status = rsti_json_parse(text, file.name, JSON_REJECT_DUPLICATES, &json, error);
    if (file.status != RST_OK)
        return file.status;
    scene_reader reader = {.scene = scene, .source = source};
    read_root(&reader, (field){.source = &file, .json = json});
    name_index_free(&reader.recipes);
    array_free(&reader.made);
    json_decref(json);
    return file.status;
}
