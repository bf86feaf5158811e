/* The tree of objects, flattened into the order in which they are drawn. */
#include "formats/model_load.h"
#include "formats/scene_file/reader.h"
#include "io/text.h"

#include <stdio.h>

enum { MAX_NESTING = 256 };

/* Neighbours often repeat their material and state, which are then read once. */
typedef struct tree_reader {
    scene_reader *reader;
    const json_value *material_json, *state_json;
    rst_material material;
    const part_state *state;
} tree_reader;

static size_t count_cameras(const json_value *list, int depth)
{
    size_t count = 0;
    for (size_t i = 0; i < json_item_count(list) && depth <= MAX_NESTING; i++) {
        const json_value *object = json_item(list, i);
        count += (rsti_json_get(object, "camera") != NULL) +
                 count_cameras(rsti_json_get(object, "children"), depth + 1);
    }
    return count;
}

static model *load_model(scene_reader *reader, field value, const model_source *source)
{
    file_data data = {0};
    model *loaded = NULL;
    rst_error cause;
    rst_status status =
        rsti_file_read(source->path, FILE_NAMED_BY_FILE, source->observer, &data, &cause);
    rsti_guard_note_file(source->guard, source->path, data.size);
    if (status == RST_OK)
        status = rsti_model_load(&data, source, &loaded, &cause);
    return rsti_reader_keep_model(reader, value, status, loaded, &cause);
}

static model *read_model(scene_reader *reader, const field *object)
{
    const field value = rsti_field(object, "model");
    const field variant = rsti_field(object, "variant");
    char path[PATH_CAPACITY];
    if (!rsti_reader_path(reader, value, path))
        return NULL;
    model_source source = reader->source;
    source.path = path;
    const bool own_variant =
        !source.variant && (source.variant = rsti_reader_choice(reader, variant)) != NULL;
    char cache_key[CACHE_KEY_CAPACITY];
    (void)snprintf(cache_key, sizeof cache_key, "model %.255s\n",
                   source.variant ? source.variant : "");
    rsti_path_identify(path, cache_key, sizeof cache_key);
    const void *made = NULL;
    if (!rsti_reader_find_cached(reader, cache_key, &made)) {
        made = load_model(reader, value, &source);
        rsti_reader_cache(reader, value, cache_key, made);
    }
    model *loaded = (model *)made;
    reader->found_variant |= loaded && loaded->has_variant;
    rst_error cause;
    if (own_variant && loaded && !loaded->has_variant &&
        rsti_fail_choice("variant", source.variant, loaded->variants, loaded->variant_count,
                         sizeof(char *), &cause))
        rsti_field_blame(variant, &cause);
    return loaded;
}

static model *read_shape(scene_reader *reader, const field *object)
{
    const field shape = rsti_field(object, "shape");
    const field detail = rsti_field(object, "segments");
    int kind = 0;
    int segments = SHAPE_DEFAULT_SEGMENTS;
    if (rsti_field_integer(detail, SHAPE_MIN_SEGMENTS, SHAPE_MAX_SEGMENTS, &segments) &&
        !shape.json)
        rsti_field_fail(detail, "goes with \"shape\"");
    if (!rsti_field_word(shape, rsti_shape_words, &kind))
        return NULL;
    char cache_key[32];
    (void)snprintf(cache_key, sizeof cache_key, "shape %d %d", kind, segments);
    const void *cached = NULL;
    if (rsti_reader_find_cached(reader, cache_key, &cached))
        return (model *)cached;
    model *made = NULL;
    rst_error cause;
    const rst_status status = rst_model_from_shape((rst_shape)kind, segments, &made, &cause);
    made = rsti_reader_keep_model(reader, shape, status, made, &cause);
    rsti_reader_cache(reader, shape, cache_key, made);
    return made;
}

static void read_geometry(tree_reader *tree, const field *value, rst_object_desc *desc)
{
    rsti_field_exclusive(value, (const char *[]){"model", "shape", "mesh", NULL});
    desc->model = read_shape(tree->reader, value);
    if (!desc->model)
        desc->model = rsti_read_mesh(tree->reader, rsti_field(value, "mesh"), &tree->material);
    desc->animated = rsti_field(value, "model").json != NULL;
    if (desc->animated)
        desc->model = read_model(tree->reader, value);
    desc->part_ids = desc->animated && tree->reader->source.part_ids;
    for (const char *const *key = (const char *[]){"animation", "variant", "part_ids", NULL}; *key;
         key++)
        if (!desc->animated && rsti_field(value, *key).json)
            rsti_field_fail(rsti_field(value, *key), "goes with \"model\"");
    if (!desc->part_ids)
        rsti_field_bool(rsti_field(value, "part_ids"), &desc->part_ids);
    desc->animation = rsti_reader_choice(tree->reader, rsti_field(value, "animation"));
}

static void read_look(tree_reader *tree, const field *value, rst_object_desc *desc)
{
    const field material = rsti_field(value, "material");
    if (!rsti_json_equal(material.json, tree->material_json)) {
        rsti_read_material(tree->reader, material, &tree->material);
        tree->material_json = material.json;
    }
    const field state = rsti_field(value, "state");
    if (!tree->state || !rsti_json_equal(state.json, tree->state_json)) {
        part_state *made = rsti_reader_allocate(tree->reader, state, 1, sizeof *made);
        if (made)
            rsti_read_state(tree->reader, state, made);
        tree->state = made;
        tree->state_json = state.json;
    }
    desc->material = material.json || !rsti_field(value, "model").json ? &tree->material : NULL;
    bool casts = false;
    if (rsti_field_bool(rsti_field(value, "cast_shadow"), &casts))
        desc->cast_shadow = casts ? RST_SWITCH_ON : RST_SWITCH_OFF;
}

/* Whether the object may be added. It warns of a texture that cannot show. */
static bool weigh_parts(const scene_reader *reader, const field *value, const rst_object_desc *desc)
{
    const bool textured = desc->material && desc->material->color_map.texture;
    const bool budgeted = reader->source.guard && reader->source.guard->budgeted;
    double cost = 0;
    bool lacks_uvs = false;
    for (size_t i = 0; desc->model && (textured || budgeted) && i < desc->model->part_count; i++) {
        cost += rsti_cost_of_part(desc->model->parts[i].mesh);
        lacks_uvs =
            lacks_uvs || (textured && rsti_lacks_uvs(desc->model->parts[i].mesh, desc->material));
    }
    char place[FIELD_PLACE_CAPACITY];
    if (lacks_uvs)
        rsti_warn(reader->source.observer, "%s: %s: " MISSING_UVS_WARNING, value->source->name,
                  rsti_field_place(value, place));
    return rsti_reader_spend(reader, *value, cost, "objects");
}

/* Not inlined, so that its large frame is not part of each level of the tree. */
__attribute__((noinline)) static bool read_object(tree_reader *tree, const field *value,
                                                  uint32_t parent)
{
    rst_scene *scene = tree->reader->scene;
    rst_object_desc desc = {.parent = parent};
    read_look(tree, value, &desc);
    read_geometry(tree, value, &desc);
    rst_color tint;
    desc.tint = rsti_field_color(rsti_field(value, "tint"), &tint) ? &tint : NULL;
    rsti_field_bool(rsti_field(value, "hidden"), &desc.hidden);
    int id = 0;
    if (rsti_field_integer(rsti_field(value, "id"), 1, INT32_MAX, &id) && !desc.model)
        rsti_field_fail(rsti_field(value, "id"), "goes with \"model\", \"shape\" or \"mesh\"");
    desc.id = (uint32_t)id;
    char place[FIELD_PLACE_CAPACITY];
    rsti_field_text(rsti_field(value, "comment"), &desc.name);
    if (!rsti_field_text(rsti_field(value, "name"), &desc.name))
        desc.name = rsti_field_place(value, place);
    else if (!rsti_text_is_utf8(desc.name))
        rsti_warn(tree->reader->source.observer,
                  "%s: %s.name is read as Latin-1" JSON_LEGACY_TEXT_ADVICE, value->source->name,
                  rsti_field_place(value, place));
    rst_error cause;
    if (value->source->status != RST_OK || !weigh_parts(tree->reader, value, &desc) ||
        (rsti_scene_add(scene, &desc, tree->state, &cause) != RST_OK &&
         !rsti_field_blame(*value, &cause)))
        return false;

    /* rst_object_desc has no spins and no camera, so these go straight into the object. */
    scene_object *object = &scene_objects(scene)[scene->objects.count - 1];
    rsti_read_transform(tree->reader, rsti_field(value, "transform"), object);
    const field camera = rsti_field(value, "camera");
    if (camera.json) {
        object->camera = (uint32_t)scene->camera_count++;
        rsti_read_camera(tree->reader, camera, true, &scene->cameras[object->camera]);
    }
    return true;
}

static void read_list(tree_reader *tree, field list, uint32_t parent, int depth)
{
    static const char *const keys[] = {
        "model",    "shape", "mesh",     "transform", "children",    "material",  "state",
        "camera",   "name",  "segments", "comment",   "cast_shadow", "animation", "variant",
        "part_ids", "id",    "tint",     "hidden",    NULL};
    static const rst_error too_deep = {RST_ERROR_LIMIT, "nested past the limit of 256 levels"};
    rst_scene *scene = tree->reader->scene;
    const size_t count = rsti_field_list(list);
    if (count > 0 && depth > MAX_NESTING)
        rsti_field_blame(list, &too_deep);
    for (size_t i = 0; i < count; i++) {
        const field value = rsti_field_at(&list, i);
        if (!rsti_field_object(value, keys) || !read_object(tree, &value, parent))
            return;
        read_list(tree, rsti_field(&value, "children"), (uint32_t)scene->objects.count, depth + 1);
    }
}

void rsti_read_objects(scene_reader *reader, const field *root)
{
    rst_scene *scene = reader->scene;
    const field list = rsti_field(root, "objects");
    const size_t cameras = 1 + count_cameras(list.json, 1);
    if (cameras - 1 > SCENE_MAX_CAMERAS)
        rsti_field_fail(list, "more than the limit of %d cameras of objects", SCENE_MAX_CAMERAS);
    scene->cameras = rsti_reader_allocate(reader, list, cameras, sizeof *scene->cameras);
    if (!scene->cameras)
        return;
    rsti_read_camera(reader, rsti_field(root, "camera"), false, scene->cameras);
    scene->info.has_intrinsics = scene->cameras->lens == LENS_INTRINSICS;
    read_list(&(tree_reader){reader, .material = rst_material_default()}, list, 0, 1);
}
