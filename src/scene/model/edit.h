/* The inside of a model, for the readers that fill one in and for the code that poses it.
 * Everything that these structures point at is owned by the model, through rsti_model_alloc. */
#ifndef RASTRUM_MODEL_EDIT_H
#define RASTRUM_MODEL_EDIT_H

#include "math/floats.h"
#include "mesh/tangents.h"
#include "model/model.h"
#include "platform/array.h"

#define MODEL_NO_PARENT UINT32_MAX
#define MODEL_MAX_MORPHED UINT64_C(4000000000) /* vertices times targets, over all instances */

enum {
    MODEL_MAX_PARTS = 1 << 22,
    MODEL_MAX_PRIMITIVES = 1000000000, /* drawn, so an instance counts each time */
    MODEL_MAX_DEFORMED = 50000000,     /* vertices that skins and morphs move */
    MODEL_SLOTS = RST_SLOT_TANGENT + 1,
};

/* What a morph target adds to each slot, in the slot's own layout; NULL for nothing. */
typedef struct morph_target {
    const float *offsets[MODEL_SLOTS];
} morph_target;

typedef struct model_mesh {
    rst_mesh mesh; /* packed; all floats if it has targets */
    const model_material *material;
    model_bounds bounds;
    const morph_target *targets;
    size_t target_count;
    /* `influences` for each vertex, or none. The weights of a vertex add up to 1. */
    const uint16_t *joints;
    const float *weights;
    size_t influences;
    size_t joints_needed; /* one more than the highest in `joints` */
    /* What the file left out, and so has to be made again for each morph. */
    bool made_normals;
    const rst_map *made_tangents_along; /* or NULL */
    const uint32_t *tangent_weld;       /* as rsti_mesh_tangents takes it */
    const uint32_t *face_numbers;       /* as in model_part */
    /* In a derived model: a bit for each attribute that is not its base's. */
    uint8_t replaced_slots;
} model_mesh;

typedef struct joint_matrix {
    float m[3][4];
} joint_matrix;

typedef struct model_skin {
    const uint32_t *joints; /* nodes */
    const rst_mat4 *inverse_binds;
    size_t joint_count;
} model_skin;

typedef struct model_node {
    const char *name;
    uint32_t parent;
    bool shown;             /* it belongs to the scene that was chosen */
    bool hidden;            /* at rest, and with it the meshes and lights of its subtree */
    const rst_mat4 *matrix; /* if not NULL, in place of the next three */
    double translation[3], rotation[4], scale[3];
    double *weights; /* of the morph targets */
    size_t weight_count;
    const model_mesh *meshes;
    size_t mesh_count;
    const model_skin *skin;
    const model_camera *camera;
    const rst_light *light;
    const rst_mat4 *instances; /* optional: its meshes are drawn at each of these in it */
    size_t instance_count;
} model_node;

typedef enum key_interpolation { KEYS_LINEAR, KEYS_STEP, KEYS_CUBIC } key_interpolation;

typedef enum node_property {
    NODE_TRANSLATION,
    NODE_ROTATION,
    NODE_SCALE,
    NODE_WEIGHTS,
    NODE_VISIBLE, /* 0 for hidden */
    NODE_PROPERTIES,
} node_property;

static inline bool places_node(node_property property)
{
    return property == NODE_TRANSLATION || property == NODE_ROTATION || property == NODE_SCALE;
}

/* Key frames for `width` numbers of a node. */
typedef struct model_channel {
    uint32_t node;
    node_property property;
    size_t first, width; /* `first` is above 0 only for one weight among several */
    int clip;            /* from 1 */
    bool by_default;     /* it plays when no clip is chosen */
    key_interpolation interpolation;
    size_t key_count;    /* at least 1 */
    const float *times;  /* never decreasing */
    const float *values; /* a cubic key has three: the tangent in, the value, the tangent out */
} model_channel;

/* Why a clip could not be read. Such a clip keeps its number, and has no channels. */
typedef struct clip_fault {
    rst_status status; /* RST_OK for a sound clip */
    const char *message;
} clip_fault;

typedef struct model_data {
    model_node *nodes;
    uint32_t *order; /* every node, parents first; NULL for the order of `nodes` */
    model_skin *skins;
    model_channel *channels;
    size_t skin_count, channel_count;
    clip_fault *clip_faults; /* optional: for the default animation, and then for each clip */
    struct model_data *base; /* of a derived model, which points into it; or NULL */
    atomic_size_t references;
    array blocks;   /* void *, to free */
    array textures; /* rst_texture *, to destroy */
} model_data;

/* These give NULL or false only when out of memory. */
model *rsti_model_create(void);

/* An empty model of the same format that may point at all that was loaded for `source`. */
model *rsti_model_derive(const model *source);

/* Zeroed, and not NULL even for a count of 0. */
void *rsti_model_alloc(model *self, size_t count, size_t size);

/* The model takes over what is given, even when it fails. */
bool rsti_model_adopt(model *self, void *block);
bool rsti_model_adopt_texture(model *self, rst_texture *texture);

/* Each is shown, without a parent and at rest. */
bool rsti_model_create_nodes(model *self, size_t count);

/* Makes the parts, cameras and lights, and poses them at time 0. */
rst_status rsti_model_finish(model *self, rst_error *error);

#endif
