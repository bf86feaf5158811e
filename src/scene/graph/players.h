/* Playing the clips of a scene's models. `animation` is as in the options, and may be NULL. */
#ifndef RASTRUM_GRAPH_PLAYERS_H
#define RASTRUM_GRAPH_PLAYERS_H

#include "graph/scene_data.h"

/* Gives the model that the scene will pose for an object, or NULL if it has nothing to play. A
 * `borrowed` model is its caller's to pose, so a copy plays in its place. */
rst_status rsti_start_playing(rst_scene *scene, const rst_object_desc *desc, bool borrowed,
                              model **posed, rst_error *error);

/* For an object that no longer has that model. */
void rsti_stop_playing(rst_scene *scene, const model *posed);

/* Leaves the object's model to whoever has just posed it. No other object may share it. */
void rsti_hold_pose(rst_scene *scene, const scene_object *object);

/* Poses them all, with `animation` where they have it. */
void rsti_play(rst_scene *scene, const char *animation, double time);

/* In seconds: the longest of the clips that play. */
double rsti_playing_time(const rst_scene *scene, const char *animation);

/* The same, or where no clip plays, a whole turn of the slowest spin. */
double rsti_loop_time(const rst_scene *scene, const char *animation);

/* Fails if `animation` names a clip that no model has, or if rsti_play, given the same, would play
 * one that is broken in its file. */
rst_status rsti_check_animation(const rst_scene *scene, const char *animation, double time,
                                rst_error *error);

#endif
