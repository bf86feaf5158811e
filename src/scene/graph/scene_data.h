/* A loaded scene, as the readers fill it in and the renderer draws it. A bare model is a scene with
 * one object. */
#ifndef RASTRUM_GRAPH_SCENE_DATA_H
#define RASTRUM_GRAPH_SCENE_DATA_H

#include "model/draw.h"
#include "model/material.h"
#include "platform/array.h"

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
    LENS_SCALE,      /* pixels for each unit of a parallel projection */
} lens_kind;

/* Whether it is parallel, and shows the same at any distance. */
static inline bool lens_has_size(lens_kind lens)
{
    return lens == LENS_BOX || lens == LENS_SCALE;
}

/* As much of a camera as was given. */
typedef struct scene_camera {
    rst_camera_options given;
    lens_kind lens;
    double lens_values[4];
    bool has_region;
    double region[4];  /* its objects' default viewport, in fractions of the picture */
    bool follows;      /* it is the scene's camera but for its region and projection */
    bool loose_planes; /* near and far only bound the planes, which are fitted between them */
    bool has_section;
    double section[4];       /* for its objects, in place of the options' */
    rst_switch hidden_lines; /* the same, unless it is the default */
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

typedef struct shared_material shared_material;

typedef struct scene_object {
    uint32_t parent; /* 0, or an earlier object's place in the list, from 1 */
    uint32_t number; /* by which the caller knows it */
    /* From the object to its parent: the spins, left to right, times `transform`. */
    const spin_step *spins;
    size_t spin_count;
    rst_mat4 transform;
    model *model;                 /* NULL for a group */
    const rst_material *material; /* NULL for the model's own */
    const part_state *state;      /* never NULL */
    uint32_t id, id_count;
    uint32_t camera; /* an index of the scene's cameras */
    bool part_ids, casts_shadow, tinted, hidden;
    bool animated;   /* it was asked to play its model's clips... */
    bool has_player; /* ...and there are some */
    rst_color tint;

    /* What it owns. */
    shared_material *kept_material;
    part_state *kept_state;
    char *names; /* its own, and with part_ids that of each id; each ends in a NUL */

    /* For a walk over all the objects. */
    bool left_out;       /* of the placements */
    uint32_t next_place; /* from 1, once others have been removed; 0 if it is one of those */
} scene_object;

/* A model that the scene poses. Objects that play the same clip of the same model share one. */
typedef struct scene_player {
    model *source, *posed;
    int clip;
    size_t users;
    bool held;          /* someone else poses it now */
    bool lists_choices; /* it stands for its source in the scene's lists of clips and variants */
} scene_player;

/* Where a part is at a moment. */
typedef struct placement {
    rst_mat4 to_world;
    const model_part *part;
    const scene_object *object;
    uint32_t id;
    bool mirrored; /* by the object's matrix */
    bool unseen;   /* its material lets none of it show, and its camera has something else to see */
    bool is_cap;   /* made for a frame, to close what a section has cut open */
} placement;

typedef struct scene_resource scene_resource;

struct rst_scene {
    rst_scene_info info;
    bool changed;              /* since the counts and bounds in `info` were found */
    uint64_t times_posed;      /* the sum of its models' at that moment */
    uint64_t revision;         /* counts the changes that could move a camera */
    uint64_t meshes_withdrawn; /* whoever remembers a mesh by its address must watch this */
    uint32_t last_number, greatest_id;
    rst_render_options defaults;  /* what a frame takes where its own options say nothing */
    rst_environment *environment; /* the one that `defaults` names */
    bool own_lights;              /* otherwise the default rig */
    rst_rgb ambient;
    float environment_brightness;
    array lights;          /* scene_light */
    scene_camera *cameras; /* the first is the scene's own */
    size_t camera_count;
    array objects;         /* scene_object, in drawing order */
    array players;         /* scene_player */
    array placements;      /* placement, for each part that is not hidden at the moment */
    size_t part_count;     /* of all objects together: `placements` has room for these */
    array object_to_world; /* rst_mat4, for each object */
    array names, ids, clips, variants;  /* the lists of `info` */
    array node_marks;                   /* room for a bool for each node of any one model */
    struct clip_framing *clip_framings; /* NULL, or one for each camera: see frame/clip.c */
    model *bare;                        /* the model that was loaded as the whole scene, or NULL */
    scene_resource *resources;
};

static inline scene_object *scene_objects(const rst_scene *scene)
{
    return scene->objects.items;
}

static inline size_t object_part_count(const scene_object *object)
{
    return object->model ? object->model->part_count : 0;
}

/* Zeroed memory that lasts as long as the scene. NULL when out of memory. */
void *rsti_scene_allocate(rst_scene *scene, size_t count, size_t size);

/* A copy that lasts as long, or NULL. */
char *rsti_scene_copy_text(rst_scene *scene, const char *text);

/* Hands it over to the scene. When out of memory it is destroyed, and this returns false. */
bool rsti_scene_keep_texture(rst_scene *scene, rst_texture *kept);

/* objects.c: rst_scene_add, with a state that says what it sets. That must last as long as the
 * scene. An animated model becomes the scene's to pose, with no copy. */
rst_status rsti_scene_add(rst_scene *scene, const rst_object_desc *desc, const part_state *state,
                          rst_error *error);

/* The same for rst_scene_set_model, unless the model is `borrowed`. `animation` may be NULL. */
rst_status rsti_scene_set_model(rst_scene *scene, uint32_t object, model *shown,
                                const char *animation, bool borrowed, rst_error *error);

/* By its number. NULL, with the error, if there is none. The scene may be NULL. */
scene_object *rsti_find_object(const rst_scene *scene, uint32_t number, rst_error *error);

void rsti_object_release(scene_object *object);

/* scene.c: a number that differs after anything has moved, or has been posed by hand. */
uint64_t rsti_scene_revision(const rst_scene *scene);

/* Makes an empty scene show a model. */
rst_status rsti_scene_show_model(rst_scene *scene, model *shown, rst_error *error);

/* Works out the counts and bounds in `info`. */
void rsti_scene_summarize(rst_scene *scene);

#endif
