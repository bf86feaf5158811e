/* Where everything is at a moment: the scene's tree, flattened into a list of placements. */
#ifndef RASTRUM_GRAPH_PLACEMENT_H
#define RASTRUM_GRAPH_PLACEMENT_H

#include "graph/scene_data.h"

/* Poses the models that the scene plays, with `animation` where they have it, and fills its
 * placements in the order of its objects. A hidden part gets none, so their count may change. */
void rsti_place(rst_scene *scene, const char *animation, double time);

/* In seconds: the longest of the clips that play, with the options' `animation`. */
double rsti_playing_time(const rst_scene *scene, const char *animation);

/* Leaves the model to whoever has just posed it. No other object may share it. */
void rsti_stop_playing(rst_scene *scene, model *posed);

/* Fails if `animation` names a clip that no model has, or if rsti_place, given the same, would play
 * one that is broken in its file. */
rst_status rsti_check_animation(const rst_scene *scene, const char *animation, double time,
                                rst_error *error);

static inline const rst_material *placement_material(const placement *item)
{
    return item->object->material ? item->object->material : &item->part->material->surface;
}

/* Whether it waits for the opaque parts. */
static inline bool placement_is_blended(const placement *item)
{
    return item->object->state->state.sorted ||
           (!item->object->material && item->part->material->blended);
}

/* The middle of the part's box, in world space. */
rst_vec3 rsti_placement_centre(const placement *item);

#endif
