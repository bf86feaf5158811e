/* A loaded model, and posing it into a flat list of parts to draw.
 * Readers fill one in through model/edit.h. */
#ifndef RASTRUM_MODEL_MODEL_H
#define RASTRUM_MODEL_MODEL_H

#include "mesh/measure.h"

#include <rastrum/model.h>

#include <stdatomic.h>

/* `surface` already has the opaque, alpha_cutoff and two_sided that these ask for. */
typedef struct model_material {
    rst_material surface;
    bool blended;      /* draw after the opaque parts, sorted */
    bool cull_back;    /* single-sided */
    bool reversed;     /* the normals are on the side from which the corners run clockwise */
    bool flat_colors;  /* only each triangle's last vertex has its colour */
    bool has_textures; /* until the reader finishes, its maps hold only requests for them */
} model_material;

/* One draw. Positions are packed floats, and every vertex is used by a primitive. Triangles may
 * lack normals, and are then lit by their faces. */
typedef struct model_part {
    const rst_mesh *mesh;
    const model_material *material; /* never NULL */
    rst_mat4 transform;             /* from the mesh to the file's own coordinates */
    bool mirrored;                  /* front faces are clockwise */
    bool hidden;                    /* in the present pose */
    uint8_t deformed_slots;         /* a bit for each attribute that posing rewrites */
    model_bounds bounds;            /* of the finite positions, before `transform` */
    uint32_t node;                  /* below node_count; the parts of a node are adjacent */
    /* Optional: each triangle's number in its node, where the file's order is not that of the
     * parts. */
    const uint32_t *face_numbers;
} model_part;

/* It looks down its -z with +y up. */
typedef struct model_camera {
    const char *name;
    rst_mat4 transform; /* from the camera to the file's coordinates; it may hold a scale */
    bool orthographic;
    double fovy, aspect;            /* degrees; an aspect of 0 means the viewport's */
    double half_width, half_height; /* orthographic */
    double near_plane, far_plane;   /* a far plane of 0 means none */
} model_camera;

/* Round a built-in shape. */
enum { SHAPE_MIN_SEGMENTS = 3, SHAPE_DEFAULT_SEGMENTS = 48, SHAPE_MAX_SEGMENTS = 512 };

/* Which animation plays: one of these, or a clip's number from 1. */
enum { CLIP_NONE = -1, CLIP_DEFAULT = 0 };

/* Lists are in the order of the file's node tree. Their lengths and addresses never change; the
 * pose changes what is in them. Names are safe to print. */
typedef struct rst_model {
    const char *format;
    bool z_up, x_up, faces_minus_z; /* y is up unless one of the first two is */
    double duration;                /* of the default animation, in seconds; 0 when nothing moves */
    model_part *parts;
    model_camera *cameras;
    rst_light *lights; /* in the file's coordinates, and in rst_light's units; black while hidden */
    float light_exposure; /* what a camera would turn them down by */
    const rst_animation_clip *clips;
    const char *const *variants;
    bool has_variant; /* the one that was asked for */
    size_t part_count, camera_count, light_count, clip_count, variant_count;
    size_t node_count;
    uint64_t times_posed;    /* by rst_model_pose, so that a scene can tell */
    struct model_data *data; /* shared with its copies */
    struct pose_state *pose;
    atomic_size_t references;
} model;

/* For someone else who will destroy it. */
model *rsti_model_retain(model *self);

/* By rst_pose's `animation`. */
bool rsti_model_find_clip(const model *self, const char *animation, int *clip);

/* In seconds. */
double rsti_clip_duration(const model *self, int clip);

/* Fails, with what was wrong in the file, if this clip at this time would play a broken one. */
rst_status rsti_model_check_clip(const model *self, int clip, double time, rst_error *error);

/* As rst_model_pose, but a broken clip moves nothing. It does nothing if the pose would be the
 * same. */
void rsti_model_play(model *self, int clip, double time);

/* "" for a node without a name. */
const char *rsti_model_node_name(const model *self, uint32_t node);

/* The place from 0 that `text` names: by a name, or else by a number from 1. The names are `stride`
 * bytes apart. SIZE_MAX for none. */
size_t rsti_find_choice(const char *text, const char *const *names, size_t count, size_t stride);

/* Fails with "there is no KIND TEXT", and the names that there are. */
rst_status rsti_fail_choice(const char *kind, const char *text, const char *const *names,
                            size_t count, size_t stride, rst_error *error);

#endif
