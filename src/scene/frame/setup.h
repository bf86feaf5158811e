/* A frame before anything is drawn: the geometry in place, and each camera with its lights. */
#ifndef RASTRUM_FRAME_SETUP_H
#define RASTRUM_FRAME_SETUP_H

#include "camera/framing.h"
#include "platform/integer.h"

typedef struct viewpoint {
    resolved_camera camera;
    rst_rect viewport; /* of the objects that have none of their own */
    local_space space;
    /* In that space, for that viewport. `pbr` has an environment, and so needs fewer lamps. */
    rst_view view, pbr_view;
    rst_light *lights;
    const rst_texture *sky;
    bool cut;
    rst_vec4 section; /* in the world, with a normal of length 1 towards what is cut away */
    double floor;     /* the ground is no higher than this, so that a clip does not move it */
} viewpoint;

enum { FRUSTUM_POINTS = 9 }; /* the near corners, the far corners and the eye */

/* How a camera's frustum is seen from outside. */
typedef struct outside_view {
    rst_mat4 observer;      /* from the camera's clip space */
    resolved_camera camera; /* the observer's, in `space` */
    local_space space;
    rst_view view;
    rst_rect viewport; /* which takes the place of the draws' own */
    float points[FRUSTUM_POINTS][3];
    bool has_apex;
} outside_view;

typedef struct frame_setup {
    rst_scene *scene;
    rst_render_options options; /* with all that the scene decides filled in */
    viewpoint *viewpoints;      /* one for each of the scene's cameras */
    array lights;               /* rst_light, for each of those in turn */
    bool maps_triangles;        /* for faces, or for a drawing */
    bool has_shadows;           /* from a light, or on the ground */
    bool fenced;                /* strays are left out of the framing */
    model_bounds fence;
    outside_view outside; /* only while a frame with that option is drawn */
} frame_setup;

/* Checks the options, which may be NULL, and sets everything up for them. Allocates only for more
 * lights than before. */
rst_status rsti_frame_setup_prepare(frame_setup *setup, const rst_render_options *options,
                                    rst_error *error);

/* What one of the cameras draws. */
selection rsti_camera_selection(const frame_setup *setup, size_t camera);

rst_rect rsti_object_viewport(const frame_setup *setup, const scene_object *object);

/* The axes of a camera that stands upright on the ground. */
void rsti_level_axes(const frame_setup *setup, const resolved_camera *camera, rst_vec3 axes[3]);

/* clip.c: gives the viewpoint its camera and its floor. False when out of memory. */
bool rsti_fit_camera_to_clip(frame_setup *setup, const framing *request, viewpoint *point);

/* lighting.c: a camera's objects are drawn under the scene's lights, a model's, or the default rig.
 */
size_t rsti_light_count(const rst_scene *scene);

/* Fills in the viewpoint's lights, without shadows, and completes its two views. */
void rsti_light_viewpoint(const rst_scene *scene, const rst_render_options *options,
                          viewpoint *point);

bool rsti_light_wants_shadow(const rst_scene *scene, rst_switch shadows, size_t index);

static inline bool faces_backwards(const rst_scene *scene)
{
    return scene->bare && scene->bare->faces_minus_z;
}

/* For rst_pass_desc. */
static inline const rst_mat4 *frame_observer(const frame_setup *setup)
{
    return setup->options.outside ? &setup->outside.observer : NULL;
}

static inline bool wants_data(const rst_render_options *options)
{
    return options->depth || options->ids || options->normals || options->faces ||
           options->barycentrics;
}

static inline rst_rect rect_scaled(rst_rect rect, int scale)
{
    const int limit = INT32_MAX / scale;
    const int sides[4] = {rect.x, rect.y, rect.width, rect.height};
    int scaled[4];
    for (int i = 0; i < 4; i++)
        scaled[i] = max_int(min_int(sides[i], limit), -limit) * scale;
    return (rst_rect){scaled[0], scaled[1], scaled[2], scaled[3]};
}

#endif
