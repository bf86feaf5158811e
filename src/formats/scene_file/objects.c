/* The tree of objects, flattened into the order in which they are drawn. */
#include "formats/model_load.h"
#include "formats/scene_file/reader.h"
#include "io/text.h"
#include "scene/shapes.h"

#include <stdio.h>

enum { MAX_NESTING = 256 };

typedef struct tree_reader {
    scene_reader *reader;
    const char **names;
    /* Neighbours often repeat these, and sharing them keeps a crowded frame in the cache. */
    const json_value *material_json, *state_json;
    const rst_material *material;
    const scene_state *state;
} tree_reader;

typedef struct tree_size {
    size_t objects, cameras;
} tree_size;

static void count_tree(const json_value *list, int depth, tree_size *size)
{
    for (size_t i = 0; i < json_item_count(list) && depth <= MAX_NESTING; i++) {
        const json_value *object = json_item(list, i);
        size->objects++;
        size->cameras += rsti_json_get(object, "camera") != NULL;
        count_tree(rsti_json_get(object, "children"), depth + 1, size);
    }
}

static const model *load_model(scene_reader *reader, field value, const char *path)
{
    const model_source source = {.path = path, .observer = reader->source->observer};
    file_data data = {0};
    model *loaded = NULL;
    rst_error cause;
    rst_status status = rsti_file_read(path, FILE_NAMED_BY_FILE, source.observer, &data, &cause);
    if (status == RST_OK && !rsti_is_model(&data, path)) {
        rsti_file_free(&data);
        status =
            rsti_fail_safely(&cause, RST_ERROR_FORMAT, "%s is a scene file, not a model", path);
    }
    if (status == RST_OK)
        status = rsti_model_load(&data, &source, &loaded, &cause);
    if (status != RST_OK)
        rsti_field_blame(value, &cause);
    else if (rsti_scene_keep_model(reader->scene, loaded))
        return loaded;
    else
        rsti_field_out_of_memory(value);
    return NULL;
}

static void read_model(scene_reader *reader, field value, scene_object *object)
{
    char path[PATH_CAPACITY];
    if (!rsti_reader_path(reader, value, path))
        return;
    char cache_key[CACHE_KEY_CAPACITY] = "model ";
    rsti_path_identify(path, cache_key, sizeof cache_key);
    const void *made = NULL;
    if (!rsti_reader_find_cached(reader, cache_key, &made)) {
        made = load_model(reader, value, path);
        rsti_reader_cache(reader, value, cache_key, made);
    }
    const model *loaded = made;
    if (loaded) {
        object->parts = loaded->parts;
        object->part_count = loaded->part_count;
    }
}

static const model_part *read_shape(scene_reader *reader, const field *object)
{
    static const char *const words[] = {"cube",     "sphere", "plane", "torus",
                                        "cylinder", "cone",   NULL};
    const field shape = rsti_field(object, "shape");
    const field detail = rsti_field(object, "segments");
    int kind = 0;
    int segments = SHAPE_DEFAULT_SEGMENTS;
    if (rsti_field_integer(detail, SHAPE_MIN_SEGMENTS, SHAPE_MAX_SEGMENTS, &segments) &&
        !shape.json)
        rsti_field_fail(detail, "goes with \"shape\"");
    if (!rsti_field_word(shape, words, &kind))
        return NULL;
    char cache_key[32];
    (void)snprintf(cache_key, sizeof cache_key, "shape %d %d", kind, segments);
    const void *made = NULL;
    if (!rsti_reader_find_cached(reader, cache_key, &made)) {
        made = rsti_shape_create(reader->scene, (shape_kind)kind, segments);
        if (!made)
            rsti_field_out_of_memory(shape);
        rsti_reader_cache(reader, shape, cache_key, made);
    }
    return made;
}

static void read_geometry(scene_reader *reader, const field *value, scene_object *object)
{
    rsti_field_exclusive(value, (const char *[]){"model", "shape", "mesh", NULL});
    object->parts = read_shape(reader, value);
    if (!object->parts)
        object->parts = rsti_read_mesh(reader, rsti_field(value, "mesh"));
    object->part_count = object->parts ? 1 : 0;
    read_model(reader, rsti_field(value, "model"), object);
    reader->scene->draw_count += object->part_count;
    if (reader->scene->draw_count > SCENE_MAX_DRAWS)
        rsti_field_blame(*value, &(rst_error){RST_ERROR_LIMIT,
                                              "the scene passes the limit of 4194304 draws here"});
}

static void read_look(tree_reader *tree, const field *value, scene_object *object)
{
    const field material = rsti_field(value, "material");
    if (!tree->material || !rsti_json_equal(material.json, tree->material_json)) {
        rst_material *made = rsti_reader_allocate(tree->reader, material, 1, sizeof *made);
        if (made)
            rsti_read_material(tree->reader, material, made);
        tree->material = made;
        tree->material_json = material.json;
    }
    const field state = rsti_field(value, "state");
    if (!tree->state || !rsti_json_equal(state.json, tree->state_json)) {
        scene_state *made = rsti_reader_allocate(tree->reader, state, 1, sizeof *made);
        if (made)
            rsti_read_state(state, made);
        tree->state = made;
        tree->state_json = state.json;
    }
    object->material = material.json || !rsti_field(value, "model").json ? tree->material : NULL;
    object->state = tree->state;
    if (object->state) {
        const rst_state *s = &object->state->state;
        object->casts_shadow = !object->state->sets_blend && !s->skip_depth_write &&
                               s->skip_channels != RST_CHANNEL_ALL;
    }
    rsti_field_bool(rsti_field(value, "cast_shadow"), &object->casts_shadow);
}

static void read_name(tree_reader *tree, const field *value, scene_object *object)
{
    rst_scene *scene = tree->reader->scene;
    char place[FIELD_PLACE_CAPACITY];
    const char *name = NULL;
    rsti_field_text(rsti_field(value, "comment"), &name);
    if (!rsti_field_text(rsti_field(value, "name"), &name))
        name = rsti_field_place(value, place);
    if (object->part_count == 0)
        return;
    char *copy = rsti_scene_copy_text(scene, name);
    if (!copy) {
        rsti_field_out_of_memory(*value);
        return;
    }
    rsti_text_sanitize(copy);
    tree->names[scene->info.objects] = copy;
    object->id = ++scene->info.objects;
}

static void read_list(tree_reader *tree, field list, const scene_object *parent, int depth)
{
    static const char *const keys[] = {"model",    "shape",       "mesh",   "transform", "children",
                                       "material", "state",       "camera", "name",      "segments",
                                       "comment",  "cast_shadow", NULL};
    rst_scene *scene = tree->reader->scene;
    const size_t count = rsti_field_list(list);
    if (count > 0 && depth > MAX_NESTING)
        rsti_field_blame(list,
                         &(rst_error){RST_ERROR_LIMIT, "nested past the limit of 256 levels"});
    for (size_t i = 0; i < count; i++) {
        const field value = rsti_field_at(&list, i);
        if (!rsti_field_object(value, keys))
            return;
        scene_object *object = &scene->objects[scene->object_count++];
        object->parent = parent;
        object->camera = parent ? parent->camera : 0;
        const field camera = rsti_field(&value, "camera");
        if (camera.json) {
            object->camera = (uint32_t)scene->camera_count++;
            rsti_read_camera(camera, true, &scene->cameras[object->camera]);
        }
        read_geometry(tree->reader, &value, object);
        rsti_read_transform(tree->reader, rsti_field(&value, "transform"), object);
        read_look(tree, &value, object);
        read_name(tree, &value, object);
        read_list(tree, rsti_field(&value, "children"), object, depth + 1);
    }
}

void rsti_read_objects(scene_reader *reader, const field *root)
{
    rst_scene *scene = reader->scene;
    const field list = rsti_field(root, "objects");
    tree_size size = {.cameras = 1};
    count_tree(list.json, 1, &size);
    if (size.cameras > SCENE_MAX_CAMERAS)
        rsti_field_fail(list, "more than the limit of %d cameras", SCENE_MAX_CAMERAS);
    tree_reader tree = {.reader = reader};
    tree.names = rsti_reader_allocate(reader, list, size.objects, sizeof *tree.names);
    scene->objects = rsti_reader_allocate(reader, list, size.objects, sizeof *scene->objects);
    scene->cameras = rsti_reader_allocate(reader, list, size.cameras, sizeof *scene->cameras);
    if (!tree.names || !scene->objects || !scene->cameras)
        return;
    scene->info.names = tree.names;
    rsti_read_camera(rsti_field(root, "camera"), false, &scene->cameras[scene->camera_count++]);
    read_list(&tree, list, NULL, 1);
}
