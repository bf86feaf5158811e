/* A loaded model, and posing it into a flat list of parts to draw.
 * Readers fill one in through model/edit.h. One thread at a time may use it. */
#ifndef RASTRUM_MODEL_MODEL_H
#define RASTRUM_MODEL_MODEL_H

#include "mesh/measure.h"

/* `surface` already has the opaque, alpha_cutoff and two_sided that these ask for. */
typedef struct model_material {
    rst_material surface;
    bool blended;     /* draw after the opaque parts, far to near, blending by straight alpha */
    bool cull_back;   /* single-sided */
    bool reversed;    /* the normals are on the side from which the corners run clockwise */
    bool flat_colors; /* only each triangle's last vertex has its colour */
} model_material;

/* One draw. Positions are packed floats, and every vertex is used by a primitive. Triangles may
 * lack normals, and are then lit by their faces. */
typedef struct model_part {
    const rst_mesh *mesh;
    const model_material *material; /* never NULL */
    rst_mat4 transform;             /* from the mesh to the file's own coordinates */
    bool mirrored;                  /* front faces are clockwise */
    model_bounds bounds;            /* of the finite positions, before `transform` */
    uint32_t node;                  /* below node_count; the parts of a node are adjacent */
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

typedef struct model_data model_data;

/* Lists are in the order of the file's node tree. Their lengths and addresses never change; the
 * pose changes what is in them. Names are safe to print. */
typedef struct model {
    const char *format; /* "obj", "stl", "ply" or "gltf" */
    bool z_up;
    double duration; /* in seconds; 0 when nothing moves */
    model_part *parts;
    model_camera *cameras;
    rst_light *lights; /* in the file's coordinates, and in rst_light's units */
    size_t part_count, camera_count, light_count;
    size_t node_count;
    model_data *data;
} model;

/* Accepts NULL. */
void rsti_model_destroy(model *self);

/* Moves the parts, cameras and lights to a time in seconds; outside the animation its nearest end
 * holds. A new model is at time 0. Allocates nothing, and does nothing if the pose would be the
 * same. No open pass may be using the model. */
void rsti_model_pose(model *self, double time);

/* "" for a node without a name. */
const char *rsti_model_node_name(const model *self, uint32_t node);

#endif
