#include "graph/placement.h"

#include "platform/assert.h"

#include <string.h>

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

static placement *add_parts(const scene_object *object, const rst_mat4 *to_world, placement *item)
{
    const size_t count = object_part_count(object);
    const bool mirrored = count > 0 && !object->material && rst_mat4_mirrors(*to_world);
    uint32_t id = object->id;
    for (size_t i = 0; i < count; i++) {
        const model_part *part = &object->model->parts[i];
        id += object->part_ids && i > 0 && part->node != part[-1].node;
        *item++ =
            (placement){rst_mat4_multiply(*to_world, part->transform), part, object, id, mirrored};
    }
    return item;
}

static int clip_to_play(const scene_player *player, const char *animation)
{
    int clip = player->clip;
    if (animation)
        (void)rsti_model_find_clip(player->posed, animation, &clip);
    return clip;
}

double rsti_playing_time(const rst_scene *scene, const char *animation)
{
    const char *chosen = animation ? animation : scene->defaults.animation;
    double longest = 0;
    for (size_t i = 0; i < scene->players.count; i++) {
        const scene_player *player = (const scene_player *)scene->players.items + i;
        const double own = rsti_clip_duration(player->posed, clip_to_play(player, chosen));
        longest = own > longest ? own : longest;
    }
    return longest;
}

void rsti_place(rst_scene *scene, const char *animation, double time)
{
    for (size_t i = 0; i < scene->players.count; i++) {
        const scene_player *player = (const scene_player *)scene->players.items + i;
        rsti_model_play(player->posed, clip_to_play(player, animation), time);
    }
    placement *next = scene->placements.items;
    rst_mat4 *to_world = scene->object_to_world.items;
    for (size_t i = 0; i < scene->objects.count; i++) {
        place_object(scene, i, time, to_world);
        next = add_parts(&scene_objects(scene)[i], &to_world[i], next);
    }
    RSTI_ASSERT(!next || next == (placement *)scene->placements.items + scene->placements.count);
}

void rsti_stop_playing(rst_scene *scene, model *posed)
{
    scene_player *players = scene->players.items;
    for (size_t i = 0; i < scene->players.count; i++) {
        if (players[i].posed == posed) {
            release_player(&players[i]); /* its object still keeps the model */
            players[i] = players[--scene->players.count];
            break;
        }
    }
}

rst_status rsti_check_animation(const rst_scene *scene, const char *animation, rst_error *error)
{
    bool found = !animation || strcmp(animation, "none") == 0;
    for (size_t i = 0; i < scene->players.count && !found; i++)
        found = rsti_model_find_clip(((const scene_player *)scene->players.items)[i].posed,
                                     animation, &(int){0});
    return found ? RST_OK
                 : rsti_fail_choice("animation", animation, scene->clips.items, scene->clips.count,
                                    sizeof(rst_animation_clip), error);
}

rst_vec3 rsti_placement_centre(const placement *item)
{
    const model_bounds *box = &item->part->bounds;
    return rst_mat4_transform_point(item->to_world, rst_vec3_lerp(box->min, box->max, 0.5));
}
