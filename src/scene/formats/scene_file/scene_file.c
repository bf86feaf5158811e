/* The top level of a scene file. */
#include "formats/scene_file/scene_file.h"

#include "formats/scene_file/reader.h"
#include "formats/scene_file/words.h"
#include "graph/placement.h"

#include <float.h>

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
    rsti_reader_color(reader, rsti_field(root, "background"), &reader->scene->defaults.background);
    rsti_field_number(rsti_field(root, "time"), &info->time);
}

/* What flags can replace. */
static void read_defaults(scene_reader *reader, const field *root)
{
    rst_render_options *own = &reader->scene->defaults;
    model_source *source = &reader->source;
    int word = 0;
    if (rsti_field_word(rsti_field(root, "filter"), rsti_filter_words, &word) && !source->filter)
        source->filter = (rst_texture_filter)(RST_TEXTURE_FILTER_NEAREST + word);
    if (rsti_field_word(rsti_field(root, "tone_map"), rsti_tone_map_words, &word))
        own->tone_map = (rst_tone_map)word;
    const char *variant = rsti_reader_choice(reader, rsti_field(root, "variant"));
    source->variant = source->variant ? source->variant : variant;
    source->part_ids |= rsti_reader_switch(rsti_field(root, "part_ids")) == RST_SWITCH_ON;
    own->animation = rsti_reader_choice(reader, rsti_field(root, "animation"));
    own->point_size = rsti_reader_positive(rsti_field(root, "point_size"), RST_MAX_POINT_SIZE);
    own->exposure = rsti_reader_positive(rsti_field(root, "exposure"), FLT_MAX);
    own->skybox = rsti_reader_switch(rsti_field(root, "skybox"));
    own->occlusion = rsti_reader_switch(rsti_field(root, "occlusion"));
    own->ground = rsti_reader_switch(rsti_field(root, "ground"));
    rsti_field_integer(rsti_field(root, "supersample"), 1, RST_MAX_SUPERSAMPLE, &own->supersample);
}

/* Some model must have each. */
static void check_choices(const scene_reader *reader, const field *root)
{
    const rst_scene *scene = reader->scene;
    const char *variant = reader->source.variant;
    rst_error cause;
    if (rsti_check_animation(scene, scene->defaults.animation, &cause) != RST_OK)
        rsti_field_blame(rsti_field(root, "animation"), &cause);
    if (variant && !reader->found_variant &&
        rsti_fail_choice("variant", variant, scene->variants.items, scene->variants.count,
                         sizeof(char *), &cause))
        rsti_field_blame(*root, &cause);
}

static void read_root(scene_reader *reader, field root)
{
    static const char *const keys[] = {
        "version", "size",        "samples",  "background", "camera",    "ambient",
        "lights",  "environment", "objects",  "time",       "animation", "variant",
        "filter",  "point_size",  "skybox",   "exposure",   "tone_map",  "occlusion",
        "ground",  "supersample", "part_ids", "comment",    "$schema",   NULL};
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
    read_defaults(reader, &root);
    rsti_read_lighting(reader, &root);
    rsti_read_objects(reader, &root);
    check_choices(reader, &root);
}

rst_status rsti_scene_file_read(rst_scene *scene, file_data *text, const model_source *source,
                                rst_error *error)
{
    json_document json;
    document file = {.name = source->path, .error = error};
    file.status = rsti_json_parse(text, file.name, JSON_FROM_PEOPLE, &json, error);
    file.legacy_text = json.legacy_text;
    scene_reader reader = {.scene = scene, .source = *source};
    if (file.status == RST_OK)
        read_root(&reader, (field){.source = &file, .json = &json.root});
    rsti_name_index_free(&reader.cache_keys);
    array_free(&reader.made);
    for (size_t i = 0; i < reader.models.count; i++)
        rst_model_destroy(((model **)reader.models.items)[i]);
    array_free(&reader.models);
    rsti_json_free(&json);
    return file.status;
}
