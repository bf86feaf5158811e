/* The lights that a camera's objects are drawn under: the scene's, a model's, or the default rig.
 */
#ifndef RASTRUM_FRAME_LIGHTING_H
#define RASTRUM_FRAME_LIGHTING_H

#include "frame/setup.h"

size_t rsti_light_count(const rst_scene *scene);

/* Fills in the viewpoint's lights, without shadows, and completes its two views. */
void rsti_light_viewpoint(const rst_scene *scene, const rst_render_options *options,
                          viewpoint *point);

/* Whether light `index` casts shadows. */
bool rsti_light_wants_shadow(const rst_scene *scene, rst_switch shadows, size_t index);

#endif
