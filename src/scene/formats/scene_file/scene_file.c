/* The top level of a scene file. */
#include "formats/scene_file/scene_file.h"

#include "formats/scene_file/reader.h"
#include "graph/names.h"
#include "graph/players.h"

/* What is chosen by name for the whole scene must be somewhere in it. */
static void check_choices(const scene_reader *reader, const field *root)
{
    const rst_scene *scene = reader->scene;
    const char *variant = reader->source.variant;
    rst_error cause;
    /* A clip that is there but is broken fails only the frames that play it. */
    if (rsti_check_animation(scene, scene->defaults.animation, 0, &cause) == RST_ERROR_ARGUMENT)
        rsti_field_blame(rsti_field(root, "animation"), &cause);
    if (rsti_check_hidden(scene, scene->defaults.hide, &cause) != RST_OK)
        rsti_field_blame(rsti_field(root, "hide"), &cause);
    if (variant && !reader->found_variant &&
        rsti_fail_choice("variant", variant, scene->variants.items, scene->variants.count,
                         sizeof(char *), &cause))
        rsti_field_blame(*root, &cause);
}

static void read_root(scene_reader *reader, field root, rst_load_desc desc)
{
    const char *keys[MOST_KEYS] = {"version", "comment", "$schema",     "camera",
                                   "ambient", "lights",  "environment", "objects"};
    rsti_add_option_keys(keys, rsti_render_table);
    rsti_add_option_keys(keys, rsti_load_table);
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
    rst_load_desc own = {0};
    rsti_read_options(reader, &root, rsti_render_table, &reader->scene->defaults);
    rsti_read_options(reader, &root, rsti_load_table, &own);
    rsti_options_merge(rsti_load_table, &desc, &own);
    take_load_options(&reader->source, &desc);
    rsti_read_lighting(reader, &root);
    rsti_read_objects(reader, &root);
    check_choices(reader, &root);
}

rst_status rsti_scene_file_read(rst_scene *scene, file_data *text, const model_source *source,
                                const rst_load_desc *desc, rst_error *error)
{
    RSTI_ASSERT(source->observer && scene->objects.count == 0);
    json_document json;
    document file = {.name = source->path, .error = error};
    file.status = rsti_json_parse(text, file.name, JSON_FROM_PEOPLE, &json, error);
    file.legacy_text = json.legacy_text;
    scene_reader reader = {.scene = scene, .source = *source};
    if (file.status == RST_OK)
        read_root(&reader, (field){.source = &file, .json = &json.root}, *desc);
    rsti_name_index_free(&reader.cache_keys);
    array_free(&reader.made);
    for (size_t i = 0; i < reader.models.count; i++)
        rst_model_destroy(((model **)reader.models.items)[i]);
    array_free(&reader.models);
    rsti_json_free(&json);
    return file.status;
}
