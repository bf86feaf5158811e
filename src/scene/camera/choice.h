/* Which parts of a camera are given: the scene's or the model's, overridden by the options. */
#ifndef RASTRUM_CAMERA_CHOICE_H
#define RASTRUM_CAMERA_CHOICE_H

#include "graph/scene_data.h"

/* The pitch at which all three axes are shortened alike: atan(1 / sqrt(2)). */
#define ISOMETRIC_PITCH 35.264389682754654

/* Whether the camera, with a box for its lens or not, is a parallel one. */
bool rsti_camera_is_parallel(const scene_camera *camera);

/* NULL for a camera that can be used, and otherwise why not. */
const char *rsti_camera_fault(const scene_camera *camera);

/* The same for a matrix from the camera to the world. */
const char *rsti_camera_matrix_fault(const rst_mat4 *matrix);

/* The scene's camera `index`, for a viewport of the given aspect, with the scene's models posed.
 * The result always has its `up`, and has an eye or an orbit. */
rst_status rsti_camera_choose(const rst_scene *scene, size_t index,
                              const rst_render_options *options, double aspect,
                              scene_camera *camera, rst_error *error);

/* The way up that orbits turn about. */
rst_vec3 rsti_camera_orbit_up(const rst_scene *scene, const scene_camera *camera,
                              const rst_render_options *options);

#endif
