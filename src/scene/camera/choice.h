/* Which parts of a camera are given: the scene's or the model's, overridden by the options. */
#ifndef RASTRUM_CAMERA_CHOICE_H
#define RASTRUM_CAMERA_CHOICE_H

#include "graph/scene_data.h"

/* The pitch at which all three axes are shortened alike: atan(1 / sqrt(2)). */
#define ISOMETRIC_PITCH 35.264389682754654

static inline bool projection_is_oblique(rst_projection projection)
{
    return projection == RST_PROJECTION_CAVALIER || projection == RST_PROJECTION_CABINET;
}

/* Whether it also says from where to look, unless an eye or an orbit is given. */
static inline bool projection_has_direction(rst_projection projection)
{
    return projection == RST_PROJECTION_ISOMETRIC || projection == RST_PROJECTION_DIMETRIC ||
           projection_is_oblique(projection);
}

/* Whether the options say where the camera is or what it looks at. */
static inline bool places_camera(const rst_camera_options *camera)
{
    return camera->has_matrix || camera->has_eye || camera->has_target || camera->has_orbit ||
           camera->distance != 0 || projection_has_direction(camera->projection);
}

/* Whether its lens or its projection makes it a parallel one. */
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

/* Whether the options' place of the camera, or their projection, makes a difference to any object.
 * They do not to one whose own camera says otherwise. */
bool rsti_options_move_camera(const rst_scene *scene);
bool rsti_options_choose_projection(const rst_scene *scene);

/* Moving a bare model's own camera drops it, unless a distance is given too. */
bool rsti_uses_model_camera(const rst_scene *scene, const rst_render_options *options);

/* That of the options, or else of a bare model's format, or else y. */
rst_axis rsti_up_axis(const rst_scene *scene, const rst_render_options *options);
rst_vec3 rsti_usual_up(const rst_scene *scene, const rst_render_options *options);

/* The way up that orbits turn about. */
rst_vec3 rsti_camera_orbit_up(const rst_scene *scene, const scene_camera *camera,
                              const rst_render_options *options);

#endif
