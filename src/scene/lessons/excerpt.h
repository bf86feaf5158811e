/* One placement, copied so that a lesson can change it and still draw it as a frame would. */
#ifndef RASTRUM_LESSONS_EXCERPT_H
#define RASTRUM_LESSONS_EXCERPT_H

#include "frame/setup.h"

/* Its members point at each other, so it must not move. */
typedef struct excerpt {
    placement item;
    scene_object object;
    part_state state;
    model_part part;
    rst_mesh mesh;
} excerpt;

void rsti_excerpt_take(excerpt *copy, const placement *item);

/* In an open pass. */
void rsti_excerpt_draw(excerpt *copy, rst_context *context, const frame_setup *setup);

/* The placement with the most primitives among those with this id, or among all for 0. Faces come
 * before lines and points. NULL if there is none. */
const placement *rsti_most_detailed(const rst_scene *scene, uint32_t id);

typedef struct object_label {
    char text[64];
} object_label;

/* Its name if it has one, and otherwise its id, which is shorter than its place in the file. */
object_label rsti_object_label(const rst_scene *scene, uint32_t id);

#endif
