/* Adding objects to a scene, and changing them. */
#include "graph/scene_data.h"

#include "io/text.h"
#include "platform/error.h"

#include <string.h>

static bool starts_node(const model *shown, size_t part)
{
    return part == 0 || shown->parts[part].node != shown->parts[part - 1].node;
}

/* Appends to the scene's names, past their count. Gives how many, or SIZE_MAX when out of memory.
 */
static size_t add_names(rst_scene *scene, const rst_object_desc *desc)
{
    const size_t parts = desc->model ? desc->model->part_count : 0;
    char own[1024];
    char name[2 * sizeof own + 8];
    if (desc->name)
        rsti_text_copy_as_utf8(desc->name, own, sizeof own);
    else
        (void)snprintf(own, sizeof own, "object %zu", scene->objects.count + 1);
    size_t count = 0;
    for (size_t i = 0; i < parts && (desc->part_ids || count == 0); i++) {
        if (!starts_node(desc->model, i))
            continue;
        const uint32_t node = desc->model->parts[i].node;
        const char *node_name = rsti_model_node_name(desc->model, node);
        const bool alone = desc->model == scene->bare && scene->objects.count == 0;
        const int used = snprintf(name, sizeof name, "%s%s", alone ? "" : own,
                                  desc->part_ids && !alone ? "/" : "");
        if (desc->part_ids && *node_name)
            (void)snprintf(name + used, sizeof name - (size_t)used, "%s", node_name);
        else if (desc->part_ids)
            (void)snprintf(name + used, sizeof name - (size_t)used, "node %u", (unsigned)node);
        rsti_text_sanitize(name);
        const char *copy = rsti_scene_copy_text(scene, name);
        if (!copy || !array_reserve(&scene->names, count + 1, sizeof copy))
            return SIZE_MAX;
        scene->info.names = scene->names.items;
        ((const char **)scene->names.items)[scene->names.count + count++] = copy;
    }
    return count;
}

/* Consecutive objects often have the same material. They then share one copy, so that a frame of
 * many objects reads less memory. */
static const rst_material *keep_material(rst_scene *scene, const rst_material *material)
{
    const scene_object *last =
        scene->objects.count ? &scene_objects(scene)[scene->objects.count - 1] : NULL;
    if (last && last->material && !last->own_material && !material->extensions &&
        memcmp(last->material, material, sizeof *material) == 0)
        return last->material;
    if (material->extensions) {
        material_copy *copy = rsti_scene_allocate(scene, 1, sizeof *copy);
        return copy ? copy_material(copy, material) : NULL;
    }
    rst_material *copy = rsti_scene_allocate(scene, 1, sizeof *copy);
    return copy ? memcpy(copy, material, sizeof *copy) : NULL;
}

static bool append(array *list, const void *items, size_t count, size_t size)
{
    void *room = array_extend(list, count, size);
    return room && (count == 0 || memcpy(room, items, count * size));
}

/* Adds a model's clips and variants to the scene's lists. It is called once for each model. */
static bool list_choices(rst_scene *scene, const model *source)
{
    const bool ok =
        array_reserve(&scene->variants, source->variant_count, sizeof(char *)) &&
        append(&scene->clips, source->clips, source->clip_count, sizeof(rst_animation_clip)) &&
        append(&scene->variants, source->variants, source->variant_count, sizeof(char *));
    scene->info.clips = scene->clips.items;
    scene->info.clip_count = scene->clips.count;
    scene->info.variants = scene->variants.items;
    scene->info.variant_count = scene->variants.count;
    return ok;
}

/* The model that plays this clip of `source`: a copy if it plays another, or is `borrowed` from a
 * caller who may pose or draw it elsewhere, and otherwise itself. */
static rst_status find_player(rst_scene *scene, model *source, bool borrowed, int clip,
                              model **posed, rst_error *error)
{
    bool busy = false;
    for (size_t i = 0; i < scene->players.count; i++) {
        const scene_player *player = (const scene_player *)scene->players.items + i;
        busy = busy || player->source == source;
        *posed = player->posed;
        if (player->source == source && player->clip == clip)
            return RST_OK;
    }
    if (!array_reserve(&scene->players, 1, sizeof(scene_player)))
        return rsti_out_of_memory(error);
    *posed = busy || borrowed ? NULL : rsti_model_retain(source);
    const rst_status status = *posed ? RST_OK : rst_model_copy(source, posed, error);
    if (status != RST_OK)
        return status;
    if (!busy && !list_choices(scene, source)) {
        rst_model_destroy(*posed);
        return rsti_out_of_memory(error);
    }
    ((scene_player *)scene->players.items)[scene->players.count++] =
        (scene_player){rsti_model_retain(source), *posed, clip};
    const double duration = rsti_clip_duration(source, clip);
    scene->info.duration = duration > scene->info.duration ? duration : scene->info.duration;
    scene->info.animated = scene->info.animated || duration > 0;
    return RST_OK;
}

static rst_status choose_model(rst_scene *scene, const rst_object_desc *desc, bool borrowed,
                               model **chosen, rst_error *error)
{
    model *source = *chosen = desc->model;
    int clip = CLIP_DEFAULT;
    if (!source || !desc->animated)
        return RST_OK;
    if (!rsti_model_find_clip(source, desc->animation, &clip))
        return rsti_fail_choice("animation", desc->animation, (const char *const *)source->clips,
                                source->clip_count, sizeof(rst_animation_clip), error);
    return source->clip_count + source->variant_count > 0
               ? find_player(scene, source, borrowed, clip, chosen, error)
               : RST_OK;
}

static bool casts_shadow(rst_switch wanted, const part_state *given)
{
    if (wanted != RST_SWITCH_DEFAULT)
        return wanted == RST_SWITCH_ON;
    const rst_state *state = &given->state;
    return !given->sets_blend && !state->sorted && !state->skip_depth_write &&
           state->skip_channels != RST_CHANNEL_ALL;
}

static rst_status add_object(rst_scene *scene, const rst_object_desc *desc, const part_state *state,
                             bool borrowed, rst_error *error)
{
    const size_t parts = desc->model ? desc->model->part_count : 0;
    if (scene->part_count + parts > SCENE_MAX_DRAWS || scene->objects.count == INT32_MAX)
        return rsti_fail(error, RST_ERROR_LIMIT, "the scene passes the limit of %d draws here",
                         SCENE_MAX_DRAWS);
    scene_object object = {
        .parent = desc->parent,
        .transform = desc->transform ? *desc->transform : rst_mat4_identity(),
        .material = desc->material ? keep_material(scene, desc->material) : NULL,
        .state = state,
        .camera = desc->parent ? scene_objects(scene)[desc->parent - 1].camera : 0,
        .part_ids = desc->part_ids,
        .casts_shadow = casts_shadow(desc->cast_shadow, state),
    };
    const size_t ids = add_names(scene, desc);
    if (ids == SIZE_MAX || (desc->material && !object.material) ||
        !array_reserve(&scene->objects, 1, sizeof object) ||
        !array_reserve(&scene->object_to_world, 1, sizeof(rst_mat4)) ||
        !array_reserve(&scene->placements, scene->part_count + parts - scene->placements.count,
                       sizeof(placement)))
        return rsti_out_of_memory(error);
    const rst_status status = choose_model(scene, desc, borrowed, &object.model, error);
    if (status != RST_OK)
        return status;
    if (object.model)
        (void)rsti_model_retain(object.model);
    object.id = ids ? scene->info.objects + 1 : 0;
    object.id_count = (uint32_t)ids;
    scene_objects(scene)[scene->objects.count++] = object;
    scene->object_to_world.count++;
    scene->part_count += parts;
    scene->names.count += ids;
    scene->info.objects += object.id_count;
    scene->changed = true;
    return RST_OK;
}

rst_status rsti_scene_add(rst_scene *scene, const rst_object_desc *desc, const part_state *state,
                          rst_error *error)
{
    return add_object(scene, desc, state, false, error);
}

rst_status rst_scene_add(rst_scene *scene, const rst_object_desc *desc, uint32_t *object,
                         rst_error *error)
{
    static const part_state default_state;
    if (!scene || !desc || desc->parent > scene->objects.count ||
        (unsigned)desc->cast_shadow > RST_SWITCH_OFF)
        return rsti_fail(error, RST_ERROR_ARGUMENT,
                         "an object needs a scene, a description, a parent that is there, and a "
                         "known cast_shadow");
    part_state *state = desc->state ? rsti_scene_allocate(scene, 1, sizeof *state) : NULL;
    if (desc->state && !state)
        return rsti_out_of_memory(error);
    if (state)
        *state = rsti_part_state(desc->state);
    const rst_status status =
        add_object(scene, desc, state ? state : &default_state, desc->model != scene->bare, error);
    if (status == RST_OK && object)
        *object = (uint32_t)scene->objects.count;
    return status;
}

static scene_object *find_object(const rst_scene *scene, uint32_t object, rst_error *error)
{
    if (scene && object >= 1 && object <= scene->objects.count)
        return &scene_objects(scene)[object - 1];
    (void)rsti_fail(error, RST_ERROR_ARGUMENT, "the scene has no object %u", (unsigned)object);
    return NULL;
}

rst_status rst_scene_set_transform(rst_scene *scene, uint32_t object, const rst_mat4 *transform,
                                   rst_error *error)
{
    scene_object *found = find_object(scene, object, error);
    if (!found)
        return RST_ERROR_ARGUMENT;
    found->transform = transform ? *transform : rst_mat4_identity();
    found->spin_count = 0;
    scene->changed = true;
    return RST_OK;
}

rst_status rst_scene_set_material(rst_scene *scene, uint32_t object, const rst_material *material,
                                  rst_error *error)
{
    scene_object *found = find_object(scene, object, error);
    if (!found)
        return RST_ERROR_ARGUMENT;
    if (material && !found->own_material)
        found->own_material = rsti_scene_allocate(scene, 1, sizeof *found->own_material);
    if (material && !found->own_material)
        return rsti_out_of_memory(error);
    found->material = material ? copy_material(found->own_material, material) : NULL;
    return RST_OK;
}

rst_object_info rst_scene_object(const rst_scene *scene, uint32_t object)
{
    const scene_object *found = find_object(scene, object, NULL);
    return found ? (rst_object_info){found->model, found->id, found->id_count}
                 : (rst_object_info){0};
}
