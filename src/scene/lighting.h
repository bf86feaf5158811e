/* The lights that a camera's objects are drawn under: the scene's, a model's, or the default rig.
 */
#ifndef RASTRUM_SCENE_LIGHTING_H
#define RASTRUM_SCENE_LIGHTING_H

#include "scene/frame_setup.h"

size_t rsti_light_count(const rst_scene *scene);

/* Fills in the viewpoint's lights, without shadows, and completes its two views. */
void rsti_light_viewpoint(const rst_scene *scene, rst_switch shadows, viewpoint *point);

/* Whether light `index` casts shadows, if it is a directional one. */
bool rsti_light_wants_shadow(const rst_scene *scene, rst_switch shadows, size_t index);

#endif
