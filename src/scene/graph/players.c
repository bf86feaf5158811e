/* The models that a scene poses, and its lists of their clips and variants. */
#include "graph/players.h"

#include "platform/assert.h"
#include "platform/error.h"

#include <math.h>
#include <string.h>

static scene_player *players_of(const rst_scene *scene)
{
    return scene->players.items;
}

static scene_player *player_of(const rst_scene *scene, const model *posed)
{
    size_t i = 0;
    while (i < scene->players.count && players_of(scene)[i].posed != posed)
        i++;
    RSTI_ASSERT(i < scene->players.count);
    return &players_of(scene)[i];
}

static void append_within_capacity(array *list, const void *items, size_t count, size_t size)
{
    RSTI_ASSERT(count <= list->capacity - list->count);
    if (count > 0)
        memcpy((char *)list->items + list->count * size, items, count * size);
    list->count += count;
}

static void describe_choices(rst_scene *scene)
{
    scene->info.clips = scene->clips.items;
    scene->info.clip_count = scene->clips.count;
    scene->info.variants = scene->variants.items;
    scene->info.variant_count = scene->variants.count;
}

static void take_in(rst_scene *scene, const scene_player *player)
{
    const model *source = player->source;
    if (player->lists_choices) {
        append_within_capacity(&scene->clips, source->clips, source->clip_count,
                               sizeof *source->clips);
        append_within_capacity(&scene->variants, source->variants, source->variant_count,
                               sizeof *source->variants);
    }
    describe_choices(scene);
    scene->info.duration = fmax(scene->info.duration, rsti_clip_duration(source, player->clip));
}

/* The model that plays this clip of `source`: a copy if it plays another, or is `borrowed` from a
 * caller who may pose or draw it elsewhere, and otherwise itself. */
static rst_status find_player(rst_scene *scene, model *source, bool borrowed, int clip,
                              model **posed, rst_error *error)
{
    bool busy = false;
    for (size_t i = 0; i < scene->players.count; i++) {
        scene_player *player = &players_of(scene)[i];
        busy = busy || player->source == source;
        if (player->source == source && player->clip == clip && !player->held) {
            player->users++;
            *posed = player->posed;
            return RST_OK;
        }
    }
    const bool has_room = array_reserve(&scene->players, 1, sizeof(scene_player)) &&
                          array_reserve(&scene->clips, source->clip_count, sizeof *source->clips) &&
                          array_reserve(&scene->variants, source->variant_count, sizeof(char *));
    describe_choices(scene);
    if (!has_room)
        return rsti_out_of_memory(error);
    *posed = busy || borrowed ? NULL : rsti_model_retain(source);
    const rst_status status = *posed ? RST_OK : rst_model_copy(source, posed, error);
    if (status != RST_OK)
        return status;
    scene_player *added = &players_of(scene)[scene->players.count++];
    *added =
        (scene_player){rsti_model_retain(source), *posed, clip, .users = 1, .lists_choices = !busy};
    take_in(scene, added);
    return RST_OK;
}

rst_status rsti_start_playing(rst_scene *scene, const rst_object_desc *desc, bool borrowed,
                              model **posed, rst_error *error)
{
    model *source = desc->model;
    int clip = CLIP_DEFAULT;
    *posed = NULL;
    if (!source || !desc->animated)
        return RST_OK;
    if (!rsti_model_find_clip(source, desc->animation, &clip))
        return rsti_fail_choice("animation", desc->animation, (const char *const *)source->clips,
                                source->clip_count, sizeof(rst_animation_clip), error);
    return source->clip_count + source->variant_count > 0
               ? find_player(scene, source, borrowed, clip, posed, error)
               : RST_OK;
}

void rsti_stop_playing(rst_scene *scene, const model *posed)
{
    scene_player *player = player_of(scene, posed);
    if (--player->users > 0)
        return;
    scene_player gone = *player;
    scene_player *end = players_of(scene) + --scene->players.count;
    memmove(player, player + 1, (size_t)(end - player) * sizeof *player);
    scene->clips.count = scene->variants.count = 0;
    scene->info.duration = 0;
    describe_choices(scene);
    for (player = players_of(scene); player < end; player++) {
        if (gone.lists_choices && player->source == gone.source) {
            player->lists_choices = true;
            gone.lists_choices = false;
        }
        take_in(scene, player);
    }
    rst_model_destroy(gone.source);
    rst_model_destroy(gone.posed);
}

void rsti_hold_pose(rst_scene *scene, const scene_object *object)
{
    if (object->has_player)
        player_of(scene, object->model)->held = true;
}

static int clip_to_play(const scene_player *player, const char *animation)
{
    int clip = player->clip;
    if (animation)
        (void)rsti_model_find_clip(player->posed, animation, &clip);
    return player->held ? CLIP_NONE : clip;
}

void rsti_play(rst_scene *scene, const char *animation, double time)
{
    for (size_t i = 0; i < scene->players.count; i++) {
        const scene_player *player = &players_of(scene)[i];
        if (!player->held)
            rsti_model_play(player->posed, clip_to_play(player, animation), time);
    }
}

double rsti_playing_time(const rst_scene *scene, const char *animation)
{
    const char *chosen = animation ? animation : scene->defaults.animation;
    double longest = 0;
    for (size_t i = 0; i < scene->players.count; i++) {
        const scene_player *player = &players_of(scene)[i];
        longest = fmax(longest, rsti_clip_duration(player->posed, clip_to_play(player, chosen)));
    }
    return longest;
}

double rsti_loop_time(const rst_scene *scene, const char *animation)
{
    double longest = rsti_playing_time(scene, animation);
    if (longest > 0)
        return longest;
    for (size_t i = 0; i < scene->objects.count; i++) {
        const scene_object *object = &scene_objects(scene)[i];
        for (size_t k = 0; k < object->spin_count; k++)
            if (object->spins[k].degrees_per_second != 0)
                longest = fmax(longest, 360 / fabs(object->spins[k].degrees_per_second));
    }
    return longest;
}

rst_status rsti_check_animation(const rst_scene *scene, const char *animation, double time,
                                rst_error *error)
{
    bool found = !animation || strcmp(animation, "none") == 0;
    for (size_t i = 0; i < scene->players.count && !found; i++)
        found = !players_of(scene)[i].held &&
                rsti_model_find_clip(players_of(scene)[i].posed, animation, &(int){0});
    if (!found)
        return rsti_fail_choice("animation", animation, scene->clips.items, scene->clips.count,
                                sizeof(rst_animation_clip), error);
    rst_status status = RST_OK;
    for (size_t i = 0; i < scene->players.count && status == RST_OK; i++) {
        const scene_player *player = &players_of(scene)[i];
        status = rsti_model_check_clip(player->posed, clip_to_play(player, animation), time, error);
    }
    return status;
}
