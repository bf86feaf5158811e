/* What differs between copies of a model: where its nodes are, and what follows from that. */
#ifndef RASTRUM_MODEL_POSE_H
#define RASTRUM_MODEL_POSE_H

#include "model/edit.h"

typedef struct posed_node {
    double translation[3], rotation[4], scale[3];
    double *weights;
    double visible; /* its own property, as a channel writes it */
    bool hidden;    /* by that, or by an ancestor's */
    bool placed;    /* `local` was given */
    rst_mat4 local, world;
} posed_node;

/* The matrices leave out `origin`, so that floats will do however far away it is. */
typedef struct posed_skin {
    joint_matrix *matrices;
    rst_vec3 origin;
} posed_skin;

typedef struct pose_state {
    posed_node *nodes;
    posed_skin *skins;
    /* What it shows, unless nodes were placed. */
    bool repeatable;
    int clip;
    double time;
    array blocks; /* void *, to free */
} pose_state;

static inline uint32_t node_at(const model *self, size_t rank)
{
    return self->data->order ? self->data->order[rank] : (uint32_t)rank;
}

static inline size_t copies_of(const model_node *node)
{
    return node->instances ? node->instance_count : 1;
}

/* model.c: zeroed memory, noted in a list of blocks to free. NULL when there is none. */
void *rsti_allocate_into(array *blocks, size_t count, size_t size);

/* parts.c: gives a model whose counts are known its own lists and pose. False when out of memory.
 */
bool rsti_model_create_pose(model *self);

/* key_frames.c: writes the channel's numbers at `time`. */
void rsti_channel_apply(const model_channel *channel, double time, double *target);

/* deform.c */
void rsti_skin_pose(const model_skin *skin, const posed_node *nodes, posed_skin *posed);

/* A bit for each slot of one of its meshes that the node's skin or weights can move. */
uint8_t rsti_deformed_slots(const model_node *node, const model_mesh *mesh);

/* Morphs and then skins into the part's own arrays. `skin` may be NULL. Says whether the skin turns
 * most of the mesh inside out. */
bool rsti_mesh_deform(const model_mesh *mesh, const double *weights, size_t weight_count,
                      const posed_skin *skin, const model_part *part);

#endif
