#include "scene/placement.h"

#include "platform/error.h"

#include <stdlib.h>

rst_status rsti_placements_create(const rst_scene *scene, placement_list *list, rst_error *error)
{
    *list = (placement_list){
        .items = calloc(scene->draw_count + 1, sizeof *list->items),
        .object_to_world = calloc(scene->object_count + 1, sizeof *list->object_to_world),
    };
    return list->items && list->object_to_world ? RST_OK : rsti_out_of_memory(error);
}

void rsti_placements_release(placement_list *list)
{
    free(list->items);
    free(list->object_to_world);
}

static void place_object(const rst_scene *scene, size_t index, double time, rst_mat4 *to_world)
{
    const scene_object *object = &scene->objects[index];
    rst_mat4 *matrix = &to_world[index];
    *matrix = object->transform;
    for (size_t i = object->spin_count; i-- > 0;) {
        const spin_step *spin = &object->spins[i];
        const rst_mat4 turn = rst_mat4_rotation(spin->degrees_per_second * time, spin->axis);
        *matrix = rst_mat4_multiply(spin->before, rst_mat4_multiply(turn, *matrix));
    }
    if (object->parent)
        *matrix = rst_mat4_multiply(to_world[object->parent - scene->objects], *matrix);
}

static bool order_matters(const scene_state *given)
{
    const rst_state *state = &given->state;
    return given->sets_blend || state->logic_op || state->skip_channels ||
           state->skip_depth_write || state->stencil.func ||
           (state->depth_test && state->depth_test != RST_COMPARE_LESS);
}

/* A model's own materials cull and light by the way that faces turn. Whoever takes that over, with
 * a material or a state, gets OpenGL's rule instead. */
static bool keeps_its_outside(const scene_object *object)
{
    return !object->material && !object->state->sets_cull && !object->state->sets_winding;
}

static void add_parts(const rst_scene *scene, size_t index, uint32_t run, placement_list *list)
{
    const scene_object *object = &scene->objects[index];
    const bool mirrored = object->part_count > 0 && keeps_its_outside(object) &&
                          rst_mat4_mirrors(list->object_to_world[index]);
    uint32_t id = object->id;
    for (size_t i = 0; i < object->part_count; i++) {
        const model_part *part = &object->parts[i];
        if (scene->bare && i > 0 && part->node != part[-1].node)
            id++;
        placement *item = &list->items[list->count];
        item->to_world = rst_mat4_multiply(list->object_to_world[index], part->transform);
        item->part = part;
        item->object = object;
        item->id = id;
        item->mirrored = part->mirrored != mirrored;
        item->blended = !object->material && part->material->blended;
        item->run = run;
        item->order = (uint32_t)list->count++;
        list->any_blended = list->any_blended || item->blended;
    }
}

void rsti_place(rst_scene *scene, double time, placement_list *list)
{
    for (size_t i = 0; i < scene->model_count; i++)
        rsti_model_pose(scene->models[i], time);
    list->count = 0;
    list->any_blended = false;
    uint32_t run = 0;
    for (size_t i = 0; i < scene->object_count; i++) {
        const uint32_t alone = order_matters(scene->objects[i].state);
        place_object(scene, i, time, list->object_to_world);
        add_parts(scene, i, run + alone, list);
        run += 2 * alone;
    }
}

rst_vec3 rsti_placement_centre(const placement *item)
{
    const model_bounds *box = &item->part->bounds;
    return rst_mat4_transform_point(item->to_world, rst_vec3_lerp(box->min, box->max, 0.5));
}

static bool drawn_before(const placement *a, const placement *b)
{
    if (a->run != b->run)
        return a->run < b->run;
    if (a->blended != b->blended)
        return b->blended;
    if (a->blended && a->depth != b->depth)
        return a->depth > b->depth;
    return a->order < b->order;
}

static void sift_down(placement *heap, size_t count, size_t at, placement item)
{
    for (size_t child = 2 * at + 1; child < count; at = child, child = 2 * at + 1) {
        if (child + 1 < count && drawn_before(&heap[child], &heap[child + 1]))
            child++;
        if (!drawn_before(&item, &heap[child]))
            break;
        heap[at] = heap[child];
    }
    heap[at] = item;
}

/* A heapsort, because qsort may allocate. */
void rsti_placements_sort(placement_list *list)
{
    placement *heap = list->items;
    for (size_t i = list->count / 2; i-- > 0;)
        sift_down(heap, list->count, i, heap[i]);
    for (size_t end = list->count; end-- > 1;) {
        const placement last = heap[end];
        heap[end] = heap[0];
        sift_down(heap, end, 0, last);
    }
}
