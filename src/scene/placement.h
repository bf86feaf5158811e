/* Where everything is at a moment: the scene's tree, flattened into a list of draws. */
#ifndef RASTRUM_SCENE_PLACEMENT_H
#define RASTRUM_SCENE_PLACEMENT_H

#include "scene/scene_data.h"

typedef struct placement {
    rst_mat4 to_world;
    const model_part *part;
    const scene_object *object;
    uint32_t id;
    bool mirrored; /* the state's winding is to be turned round */
    bool blended;  /* a model's own blended part */
    /* For sorting: blended parts move only within their run. */
    uint32_t run, order;
    double depth;
} placement;

typedef struct placement_list {
    placement *items;
    size_t count;
    rst_mat4 *object_to_world; /* for each of the scene's objects */
    bool any_blended;
} placement_list;

/* Release the list whatever this returns. */
rst_status rsti_placements_create(const rst_scene *scene, placement_list *list, rst_error *error);
void rsti_placements_release(placement_list *list);

/* Poses the scene's models, and fills the list in the file's order. */
void rsti_place(rst_scene *scene, double time, placement_list *list);

/* The middle of the part's box, in world space. */
rst_vec3 rsti_placement_centre(const placement *item);

/* Moves the blended parts after the others, the one of greatest `depth` first. They never pass an
 * object whose state makes the order matter. */
void rsti_placements_sort(placement_list *list);

#endif
