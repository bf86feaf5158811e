/* Adding objects to a scene, changing them and removing them. An object owns all that was copied
 * for it, so a scene that is changed for ever does not grow. */
#include "graph/names.h"
#include "graph/players.h"
#include "platform/error.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* Consecutive objects often have the same material. They then share one copy, so that a frame of
 * many objects reads less memory. */
struct shared_material {
    size_t users;
    rst_material material;
    rst_pbr_extensions extensions[]; /* one, if the material has any */
};

static void fill_material(shared_material *kept, const rst_material *material)
{
    kept->material = *material;
    if (material->extensions)
        kept->material.extensions =
            memmove(kept->extensions, material->extensions, sizeof *material->extensions);
}

static shared_material *share_material(const rst_material *material, shared_material *likely)
{
    if (likely && !material->extensions &&
        memcmp(&likely->material, material, sizeof *material) == 0) {
        likely->users++;
        return likely;
    }
    shared_material *made =
        malloc(sizeof *made + (material->extensions ? sizeof *material->extensions : 0));
    if (made) {
        made->users = 1;
        fill_material(made, material);
    }
    return made;
}

static void give_material(scene_object *object, shared_material *material)
{
    if (object->kept_material && --object->kept_material->users == 0)
        free(object->kept_material);
    object->kept_material = material;
    object->material = material ? &material->material : NULL;
}

void rsti_object_release(scene_object *object)
{
    give_material(object, NULL);
    rst_model_destroy(object->model);
    free(object->kept_state);
    free(object->names);
}

static void note_change(rst_scene *scene)
{
    scene->changed = true;
    scene->revision++;
}

/* So that no frame, and no description, need allocate. */
static rst_status make_room(rst_scene *scene, const model *shown, uint32_t ids, rst_error *error)
{
    const size_t parts = shown ? shown->part_count : 0;
    if (scene->part_count + parts > SCENE_MAX_DRAWS)
        return rsti_fail(error, RST_ERROR_LIMIT, "the scene passes the limit of %d draws here",
                         SCENE_MAX_DRAWS);
    scene->placements.count = 0;
    const bool has_room =
        array_reserve(&scene->placements, scene->part_count + parts, sizeof(placement)) &&
        array_reserve(&scene->names, ids, sizeof(char *)) &&
        array_reserve(&scene->ids, ids, sizeof(uint32_t)) &&
        array_reserve(&scene->node_marks, shown ? shown->node_count : 0, sizeof(bool));
    scene->changed = true; /* the lists may have moved */
    return has_room ? RST_OK : rsti_out_of_memory(error);
}

/* `wanted` may be 0, for the ids after the greatest so far. */
static rst_status choose_first_id(const rst_scene *scene, uint32_t wanted, uint32_t count,
                                  uint32_t *first, rst_error *error)
{
    const uint64_t start = wanted ? wanted : (uint64_t)scene->greatest_id + 1;
    if (count > 0 && start + count - 1 > UINT32_MAX)
        return rsti_fail(error, RST_ERROR_LIMIT, "an id would be above %u", UINT32_MAX);
    *first = count > 0 ? (uint32_t)start : 0;
    return RST_OK;
}

static void give_ids(rst_scene *scene, scene_object *object, uint32_t first)
{
    object->id = first;
    if (object->id_count > 0 && first + object->id_count - 1 > scene->greatest_id)
        scene->greatest_id = first + object->id_count - 1;
}

/* Takes the object's model and ids out of the scene's counts. */
static void withdraw_model(rst_scene *scene, const scene_object *object)
{
    if (object->has_player)
        rsti_stop_playing(scene, object->model);
    scene->part_count -= object_part_count(object);
    scene->names.count = scene->ids.count -= object->id_count;
    scene->placements.count = 0;
    scene->meshes_withdrawn += object->model != NULL;
}

/* Gives the object the description's model, in place of any that it has. It keeps its first id
 * unless it needs more of them than before. */
static rst_status give_model(rst_scene *scene, scene_object *object, const rst_object_desc *desc,
                             bool borrowed, rst_error *error)
{
    uint32_t ids = 0;
    uint32_t first = 0;
    model *posed = NULL;
    char *names = rsti_make_names(scene, desc->name, desc->model, object->part_ids, &ids);
    rst_status status =
        names ? make_room(scene, desc->model, ids, error) : rsti_out_of_memory(error);
    if (status == RST_OK)
        status = choose_first_id(scene, ids <= object->id_count ? object->id : desc->id, ids,
                                 &first, error);
    if (status == RST_OK)
        status = rsti_start_playing(scene, desc, borrowed, &posed, error);
    if (status != RST_OK) {
        free(names);
        return status;
    }
    model *shown = posed ? posed : desc->model;
    if (shown)
        (void)rsti_model_retain(shown);
    withdraw_model(scene, object);
    rst_model_destroy(object->model);
    free(object->names);
    object->model = shown;
    object->has_player = posed != NULL;
    object->names = names;
    object->id_count = ids;
    give_ids(scene, object, first);
    scene->part_count += object_part_count(object);
    scene->names.count = scene->ids.count += ids;
    note_change(scene);
    return RST_OK;
}

static bool casts_shadow(rst_switch wanted, const part_state *given)
{
    if (wanted != RST_SWITCH_DEFAULT)
        return wanted == RST_SWITCH_ON;
    const rst_state *state = &given->state;
    return !given->sets_blend && !state->sorted && !state->skip_depth_write &&
           state->skip_channels != RST_CHANNEL_ALL;
}

static rst_status give_tint(scene_object *object, const rst_color *tint, rst_error *error)
{
    if (tint && !(tint->r >= 0 && tint->g >= 0 && tint->b >= 0 && tint->a >= 0 && tint->a <= 1 &&
                  isfinite(tint->r + tint->g + tint->b)))
        return rsti_fail(error, RST_ERROR_ARGUMENT,
                         "a tint must be finite and not negative, with an alpha of at most 1");
    object->tinted = tint != NULL;
    object->tint = tint ? *tint : (rst_color){1, 1, 1, 1};
    return RST_OK;
}

scene_object *rsti_find_object(const rst_scene *scene, uint32_t number, rst_error *error)
{
    /* The numbers ascend, and each is at least its object's place from 1. */
    size_t low = 0;
    size_t high = !scene ? 0 : number < scene->objects.count ? number : scene->objects.count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        scene_object *object = &scene_objects(scene)[middle];
        if (object->number == number)
            return object;
        if (object->number < number)
            low = middle + 1;
        else
            high = middle;
    }
    (void)rsti_fail(error, RST_ERROR_ARGUMENT, "the scene has no object %u", (unsigned)number);
    return NULL;
}

static rst_status add_object(rst_scene *scene, rst_object_desc desc, const part_state *state,
                             bool borrowed, rst_error *error)
{
    if (scene->last_number == UINT32_MAX || scene->objects.count == INT32_MAX)
        return rsti_fail(error, RST_ERROR_LIMIT, "the scene has no numbers left for objects");
    if (!array_reserve(&scene->objects, 1, sizeof(scene_object)) ||
        !array_reserve(&scene->object_to_world, 1, sizeof(rst_mat4)))
        return rsti_out_of_memory(error);
    scene_object *object = scene_objects(scene) + scene->objects.count;
    const scene_object *parent = desc.parent ? rsti_find_object(scene, desc.parent, error) : NULL;
    if (desc.parent && !parent)
        return RST_ERROR_ARGUMENT;
    *object = (scene_object){
        .number = scene->last_number + 1,
        .parent = parent ? (uint32_t)(parent - scene_objects(scene)) + 1 : 0,
        .transform = desc.transform ? *desc.transform : rst_mat4_identity(),
        .state = state,
        .camera = parent ? parent->camera : 0,
        .part_ids = desc.part_ids,
        .casts_shadow = casts_shadow(desc.cast_shadow, state),
        .animated = desc.animated,
        .hidden = desc.hidden,
    };
    char numbered[32];
    (void)snprintf(numbered, sizeof numbered, "object %u", (unsigned)object->number);
    desc.name = desc.name ? desc.name : numbered;
    if (desc.material)
        give_material(
            object,
            share_material(desc.material, scene->objects.count ? object[-1].kept_material : NULL));
    rst_status status = desc.material && !object->material ? rsti_out_of_memory(error)
                                                           : give_tint(object, desc.tint, error);
    if (status == RST_OK)
        status = give_model(scene, object, &desc, borrowed, error);
    if (status != RST_OK) {
        rsti_object_release(object);
        return status;
    }
    scene->last_number++;
    scene->object_to_world.count = ++scene->objects.count;
    return RST_OK;
}

rst_status rsti_scene_add(rst_scene *scene, const rst_object_desc *desc, const part_state *state,
                          rst_error *error)
{
    return add_object(scene, *desc, state, false, error);
}

rst_status rst_scene_add(rst_scene *scene, const rst_object_desc *desc, uint32_t *object,
                         rst_error *error)
{
    static const part_state default_state;
    if (!scene || !desc || (desc->parent && !rsti_find_object(scene, desc->parent, NULL)) ||
        (unsigned)desc->cast_shadow > RST_SWITCH_OFF)
        return rsti_fail(error, RST_ERROR_ARGUMENT,
                         "an object needs a scene, a description, a parent that is there, and a "
                         "known cast_shadow");
    part_state *state = desc->state ? malloc(sizeof *state) : NULL;
    if (desc->state && !state)
        return rsti_out_of_memory(error);
    if (state)
        *state = rsti_part_state(desc->state);
    const rst_status status =
        add_object(scene, *desc, state ? state : &default_state, desc->model != scene->bare, error);
    if (status != RST_OK) {
        free(state);
        return status;
    }
    scene_objects(scene)[scene->objects.count - 1].kept_state = state;
    if (object)
        *object = scene->last_number;
    return RST_OK;
}

rst_status rst_scene_remove(rst_scene *scene, uint32_t object, rst_error *error)
{
    const scene_object *found = rsti_find_object(scene, object, error);
    if (!found)
        return RST_ERROR_ARGUMENT;
    scene_object *objects = scene_objects(scene);
    const uint32_t first = (uint32_t)(found - objects);
    /* A parent comes before its children, so one pass finds them all, and a second closes up. */
    uint32_t kept = first;
    for (uint32_t i = first; i < scene->objects.count; i++) {
        scene_object *each = &objects[i];
        const bool parent_moves = each->parent > first;
        const uint32_t parent = parent_moves ? objects[each->parent - 1].next_place : each->parent;
        each->next_place = i == first || (parent_moves && parent == 0) ? 0 : ++kept;
        each->parent = parent;
    }
    for (uint32_t i = first; i < scene->objects.count; i++) {
        if (objects[i].next_place != 0) {
            objects[objects[i].next_place - 1] = objects[i];
        } else {
            withdraw_model(scene, &objects[i]);
            rsti_object_release(&objects[i]);
        }
    }
    scene->object_to_world.count = scene->objects.count = kept;
    note_change(scene);
    return RST_OK;
}

rst_status rsti_scene_set_model(rst_scene *scene, uint32_t object, model *shown,
                                const char *animation, bool borrowed, rst_error *error)
{
    scene_object *found = rsti_find_object(scene, object, error);
    if (!found)
        return RST_ERROR_ARGUMENT;
    const rst_object_desc desc = {shown, .name = found->names, .animated = found->animated,
                                  .animation = animation};
    return give_model(scene, found, &desc, borrowed, error);
}

rst_status rst_scene_set_model(rst_scene *scene, uint32_t object, rst_model *shown,
                               rst_error *error)
{
    return rsti_scene_set_model(scene, object, shown, NULL, true, error);
}

rst_status rst_scene_set_transform(rst_scene *scene, uint32_t object, const rst_mat4 *transform,
                                   rst_error *error)
{
    scene_object *found = rsti_find_object(scene, object, error);
    if (!found)
        return RST_ERROR_ARGUMENT;
    found->transform = transform ? *transform : rst_mat4_identity();
    found->spin_count = 0;
    note_change(scene);
    return RST_OK;
}

rst_status rst_scene_set_material(rst_scene *scene, uint32_t object, const rst_material *material,
                                  rst_error *error)
{
    scene_object *found = rsti_find_object(scene, object, error);
    if (!found)
        return RST_ERROR_ARGUMENT;
    scene->revision++;
    /* A program that recolours an object for every frame allocates only once. */
    shared_material *own = found->kept_material;
    if (material && own && own->users == 1 && (own->material.extensions || !material->extensions)) {
        fill_material(own, material);
        return RST_OK;
    }
    shared_material *kept = material ? share_material(material, own) : NULL;
    if (material && !kept)
        return rsti_out_of_memory(error);
    give_material(found, kept);
    return RST_OK;
}

rst_status rst_scene_set_tint(rst_scene *scene, uint32_t object, const rst_color *tint,
                              rst_error *error)
{
    scene_object *found = rsti_find_object(scene, object, error);
    return found ? give_tint(found, tint, error) : RST_ERROR_ARGUMENT;
}

rst_status rst_scene_set_hidden(rst_scene *scene, uint32_t object, bool hidden, rst_error *error)
{
    scene_object *found = rsti_find_object(scene, object, error);
    if (!found)
        return RST_ERROR_ARGUMENT;
    found->hidden = hidden;
    note_change(scene);
    return RST_OK;
}

rst_status rst_scene_set_id(rst_scene *scene, uint32_t object, uint32_t id, rst_error *error)
{
    scene_object *found = rsti_find_object(scene, object, error);
    if (!found)
        return RST_ERROR_ARGUMENT;
    if (id == 0 || found->id_count == 0)
        return rsti_fail(error, RST_ERROR_ARGUMENT,
                         "an id is above 0, and only an object that draws something has one");
    uint32_t first = 0;
    const rst_status status = choose_first_id(scene, id, found->id_count, &first, error);
    if (status == RST_OK) {
        give_ids(scene, found, first);
        note_change(scene);
    }
    return status;
}

rst_object_info rst_scene_object(const rst_scene *scene, uint32_t object)
{
    const scene_object *found = rsti_find_object(scene, object, NULL);
    return found ? (rst_object_info){found->model, found->id, found->id_count}
                 : (rst_object_info){0};
}
