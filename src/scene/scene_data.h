/* A loaded scene, as the readers fill it in and the renderer draws it. A bare model is a scene with
 * one object. */
#ifndef RASTRUM_SCENE_SCENE_DATA_H
#define RASTRUM_SCENE_SCENE_DATA_H

#include "model/model.h"

#include <rastrum/scene.h>

enum {
    SCENE_MAX_DRAWS = 1 << 22, /* of all objects' parts together */
    SCENE_MAX_CAMERAS = 256,
    SCENE_MAX_LIGHTS = 256,
    SCENE_MAX_SHADOWS = 8, /* lights that cast them */
};

typedef enum lens_kind {
    LENS_FOVY,       /* the field of view, and the viewport's aspect */
    LENS_FRUSTUM,    /* left, right, bottom and top at a distance of 1 */
    LENS_BOX,        /* the same of a parallel projection */
    LENS_INTRINSICS, /* fx, fy, cx and cy */
} lens_kind;

/* As much of a camera as was given. */
typedef struct scene_camera {
    rst_camera_options given;
    lens_kind lens;
    double lens_values[4];
    bool has_region;
    double region[4]; /* its objects' default viewport, in fractions of the picture */
    bool follows;     /* it is the scene's camera but for its region and projection */
} scene_camera;

typedef struct scene_light {
    rst_light light;
    bool shadow;
} scene_light;

/* A matrix, followed by a rotation that grows with time. */
typedef struct spin_step {
    rst_mat4 before;
    double degrees_per_second;
    rst_vec3 axis;
} spin_step;

typedef struct scene_state {
    rst_state state;
    bool sets_cull, sets_winding, sets_blend; /* and so overrides a model's materials */
} scene_state;

typedef struct scene_object {
    const struct scene_object *parent; /* NULL, or earlier in the list */
    /* From the object to its parent: the spins, left to right, times `transform`. */
    const spin_step *spins;
    size_t spin_count;
    rst_mat4 transform;
    /* What it draws. The parts of a shape or a mesh have no material of their own. */
    const model_part *parts;
    size_t part_count;
    const rst_material *material; /* NULL for the model's own */
    const scene_state *state;     /* never NULL */
    uint32_t id;                  /* 0 if it draws nothing; a bare model's nodes count on from it */
    uint32_t camera;              /* an index of the scene's cameras */
    bool casts_shadow;
} scene_object;

typedef struct scene_resource scene_resource;

struct rst_scene {
    rst_scene_info info;
    rst_color background;
    bool own_lights; /* otherwise the default rig */
    rst_rgb ambient;
    float environment;
    scene_light *lights;
    size_t light_count;
    scene_camera *cameras; /* the first is the scene's own */
    size_t camera_count;
    scene_object *objects; /* in drawing order */
    size_t object_count;
    size_t draw_count; /* of all objects' parts together */
    model *bare;       /* the model that is the whole scene, or NULL */
    model **models;
    size_t model_count;
    scene_resource *resources;
};

/* An empty scene with every default but its cameras. NULL when out of memory. */
rst_scene *rsti_scene_create(void);

/* Zeroed memory that lasts as long as the scene. NULL when out of memory. */
void *rsti_scene_allocate(rst_scene *scene, size_t count, size_t size);

/* A copy that lasts as long, or NULL. */
char *rsti_scene_copy_text(rst_scene *scene, const char *text);

/* These hand something over to the scene. When out of memory they destroy it and return false. */
bool rsti_scene_keep_model(rst_scene *scene, model *kept);
bool rsti_scene_keep_texture(rst_scene *scene, rst_texture *kept);

/* Makes an empty scene show a model that it keeps. */
rst_status rsti_scene_show_model(rst_scene *scene, model *shown, rst_error *error);

/* Ends loading: works out the counts and bounds in `info`. */
rst_status rsti_scene_summarize(rst_scene *scene, rst_error *error);

#endif
