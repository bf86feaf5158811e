#include "graph/placement.h"

#include "graph/names.h"
#include "graph/players.h"
#include "platform/assert.h"

static void place_object(const rst_scene *scene, size_t index, double time, rst_mat4 *to_world)
{
    const scene_object *object = &scene_objects(scene)[index];
    rst_mat4 *matrix = &to_world[index];
    *matrix = object->transform;
    for (size_t i = object->spin_count; i-- > 0;) {
        const spin_step *spin = &object->spins[i];
        const rst_mat4 turn = rst_mat4_rotation(spin->degrees_per_second * time, spin->axis);
        *matrix = rst_mat4_multiply(spin->before, rst_mat4_multiply(turn, *matrix));
    }
    RSTI_ASSERT(object->parent <= index); /* so the parent is placed already */
    if (object->parent)
        *matrix = rst_mat4_multiply(to_world[object->parent - 1], *matrix);
}

/* Whether it is blended with an alpha of 0, or masked so that nothing passes, as collision and
 * helper meshes are. Textures and vertex colours can only lower the material's alpha. An object
 * with a blend, a colour mask or a stencil of its own may have an effect all the same. */
static bool cannot_show(const placement *item)
{
    const rst_material *material = placement_material(item);
    const bool masked = material->color.a < material->alpha_cutoff && material->alpha_cutoff > 0;
    if (!masked && (material->color.a > 0 || material->opaque || !placement_is_blended(item)))
        return false;
    const part_state *given = item->object->state;
    const rst_state *state = &given->state;
    return !given->sets_blend && !state->logic_op && !state->skip_channels &&
           !state->stencil.func && !state->stencil.zpass && !state->stencil.zfail &&
           !state->two_sided_stencil;
}

/* A camera that has only unseen parts is fitted to those. */
static void reveal_where_all_is_unseen(placement *items, size_t count)
{
    bool sees_something[SCENE_MAX_CAMERAS + 1] = {false};
    for (size_t i = 0; i < count; i++) {
        RSTI_ASSERT(items[i].object->camera <= SCENE_MAX_CAMERAS);
        sees_something[items[i].object->camera] |= !items[i].unseen;
    }
    for (size_t i = 0; i < count; i++)
        items[i].unseen &= sees_something[items[i].object->camera];
}

/* Says whether any of those that it adds is unseen. `hidden_nodes` is optional. */
static bool add_parts(const scene_object *object, const rst_mat4 *to_world,
                      const bool *hidden_nodes, array *placements)
{
    const size_t count = object_part_count(object);
    const bool mirrored = count > 0 && !object->material && rst_mat4_mirrors(*to_world);
    uint32_t id = object->id;
    bool any_unseen = false;
    for (size_t i = 0; i < count; i++) {
        const model_part *part = &object->model->parts[i];
        id += object->part_ids && i > 0 && part->node != part[-1].node;
        if (part->hidden || (hidden_nodes && hidden_nodes[part->node]))
            continue;
        placement *item = (placement *)placements->items + placements->count++;
        *item =
            (placement){rst_mat4_multiply(*to_world, part->transform), part, object, id, mirrored};
        item->unseen = cannot_show(item);
        any_unseen |= item->unseen;
    }
    return any_unseen;
}

void rsti_place(rst_scene *scene, const rst_render_options *options, double time)
{
    rsti_play(scene, options->animation, time);
    scene->placements.count = 0;
    bool any_unseen = false;
    const bool by_name = hides_by_name(scene, options->hide);
    rst_mat4 *to_world = scene->object_to_world.items;
    scene_object *objects = scene_objects(scene);
    for (size_t i = 0; i < scene->objects.count; i++) {
        scene_object *object = &objects[i];
        place_object(scene, i, time, to_world);
        object->left_out = object->hidden ||
                           (object->parent && objects[object->parent - 1].left_out) ||
                           (by_name && rsti_hides_object(scene, options->hide, object));
        if (object->left_out || !object->model)
            continue;
        const bool *hidden_nodes = by_name ? rsti_hidden_nodes(scene, options->hide, object) : NULL;
        any_unseen |= add_parts(object, &to_world[i], hidden_nodes, &scene->placements);
    }
    RSTI_ASSERT(scene->placements.count <= scene->part_count);
    if (any_unseen)
        reveal_where_all_is_unseen(scene->placements.items, scene->placements.count);
}

rst_vec3 rsti_placement_centre(const placement *item)
{
    const model_bounds *box = &item->part->bounds;
    return rst_mat4_transform_point(item->to_world, rst_vec3_lerp(box->min, box->max, 0.5));
}
