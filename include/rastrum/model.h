/* Models: load or make one, pose it, and draw it into a pass of your own or add it to a scene.
 * Part of rastrum::scene. Any number of threads may read or draw a model that none is posing. */
#ifndef RASTRUM_MODEL_H
#define RASTRUM_MODEL_H

#include <rastrum/surface.h>

/* For all the textures of a file, in place of their samplers' filters, mipmaps and anisotropy. */
typedef enum rst_texture_filter {
    RST_TEXTURE_FILTER_DEFAULT, /* each texture's own */
    RST_TEXTURE_FILTER_NEAREST,
    RST_TEXTURE_FILTER_LINEAR,
    RST_TEXTURE_FILTER_TRILINEAR,
    RST_TEXTURE_FILTER_ANISOTROPIC, /* up to RST_MAX_ANISOTROPY */
} rst_texture_filter;

enum { RST_PLATE_ALL = -1 };

/* What to load, be it a scene file, a model or an environment. Nothing in it is kept. The two names
 * are one type. */
typedef struct rst_scene_desc {
    /* The file to read; "-" is standard input. With `data` it is not opened: it names the input in
     * messages, and the files that the input refers to are looked for beside it. With `data` and no
     * path, no file is read at all. */
    const char *path;
    const void *data; /* NULL, or the file's bytes, which are not kept */
    size_t size;
    /* Optional. Hears, during the call, of faults that loading survives: a missing texture, say. */
    void (*warn)(const char *message, void *user);
    void *user;
    rst_context *context; /* optional: its threads share the work; no pass may be open */
    rst_texture_filter filter;
    const char *variant; /* optional: of KHR_materials_variants, by name or by number from 1 */
    bool part_ids;       /* give every model in a scene file rst_object_desc's `part_ids` */
    int plate; /* of a slicer's project: its number from 1, RST_PLATE_ALL, or 0 for the first */
    /* These two are for a file from a stranger. With the first, it can name only files in its own
     * folder and below. With the second, one that asks for far more memory or drawing than its size
     * suggests fails with RST_ERROR_LIMIT. */
    bool confined, budgeted;
} rst_scene_desc, rst_load_desc;

/* A model of one part. */
typedef struct rst_mesh_desc {
    /* Copied. Its attributes are in the RST_SLOT_ places, and none is per instance. */
    const rst_mesh *mesh;
    /* Copied; NULL for the default. Its textures must outlive the model, its copies and the scenes
     * that hold it. */
    const rst_material *material;
    bool blended;    /* its alpha is transparency */
    rst_vec3 origin; /* added to the positions, for a mesh too far from zero for floats */
} rst_mesh_desc;

/* Each fits -1 to 1, has normals and texture coordinates, and is anticlockwise from outside. The
 * round ones turn about y, the plane faces +y, and the torus has the radii 0.7 and 0.3. */
typedef enum rst_shape {
    RST_SHAPE_CUBE,
    RST_SHAPE_SPHERE,
    RST_SHAPE_PLANE,
    RST_SHAPE_TORUS,
    RST_SHAPE_CYLINDER,
    RST_SHAPE_CONE,
} rst_shape;

typedef struct rst_animation_clip {
    const char *name; /* "" for none */
    double duration;  /* in seconds */
} rst_animation_clip;

/* Its lists and strings live as long as the model. */
typedef struct rst_model_info {
    const char *format; /* as `rastrum info` gives it, or "mesh" if made in code */
    bool z_up;
    rst_vec3 min, max; /* a box round what the present pose does not hide; all zero for nothing */
    /* No pose changes these. The parts include hidden ones that a clip can show. */
    size_t part_count, node_count, clip_count, variant_count;
    const rst_animation_clip *clips;
    const char *const *variants; /* their names */
    bool faces_minus_z;          /* as in VRM 0; other models with y up face +z */
    bool x_up;                   /* as COLLADA and FBX may say */
} rst_model_info;

/* One draw of the present pose. What it points at lasts until the model is posed or destroyed. */
typedef struct rst_part {
    const rst_mesh *mesh;
    const rst_material *material;
    rst_mat4 transform; /* from the mesh to the model */
    size_t node;        /* its index, for rst_model_node */
    bool blended, cull_back;
    bool mirrored; /* its front faces are clockwise */
    bool hidden;   /* as its node is: the present pose does not draw it */
} rst_part;

#define RST_NO_NODE SIZE_MAX

/* A node in the present pose. */
typedef struct rst_node {
    const char *name; /* "" for none; it lives as long as the model */
    size_t parent;    /* or RST_NO_NODE */
    rst_mat4 to_parent, to_model;
    /* By KHR_node_visibility, on it or on an ancestor. If no clip can show it, it has no parts. */
    bool hidden;
} rst_node;

typedef struct rst_node_pose {
    size_t node; /* below the model's node_count */
    rst_mat4 to_parent;
} rst_node_pose;

/* All zero is how a model is loaded. Nothing in it is kept. */
typedef struct rst_pose {
    /* A clip's name, its number from 1, or "none" for the rest pose. NULL plays each clip that
     * moves nothing that an earlier one moves. */
    const char *animation;
    double time;                /* in seconds; outside the clip its nearest end holds */
    const rst_node_pose *nodes; /* these go where they are told, whatever the clip says */
    size_t node_count;
} rst_pose;

/* Which parts to draw. With several transparent models, draw the OPAQUE parts of all and then the
 * BLENDED parts of all, so that those are sorted together. */
typedef enum rst_parts {
    RST_PARTS_ALL,
    RST_PARTS_OPAQUE,
    RST_PARTS_BLENDED,
    /* The depth of what casts a shadow, for a light's pass. Only the caller's state culls it. */
    RST_PARTS_SHADOW,
} rst_parts;

/* Geometry as plain arrays, which are the caller's. */
typedef struct rst_triangles {
    size_t vertex_count, face_count;
    rst_vec3 *vertices; /* in the model's coordinates; also those of lines and points */
    uint32_t *faces;    /* three vertices for each triangle */
} rst_triangles;

typedef struct rst_model rst_model;

typedef struct rst_model_draw_desc {
    const rst_model *model;
    const rst_mat4 *transform; /* from the model to the world; NULL for the identity */
    const rst_view *view;
    const rst_material *material; /* optional, in place of the model's own */
    const rst_state *state;       /* optional; a cull or a blend in it overrides the materials' */
    rst_parts parts;
    uint32_t tag; /* as in rst_draw_desc */
} rst_model_draw_desc;

/* The caller destroys the result of each of these four. Any thread. */
RST_API rst_status rst_model_load(const rst_load_desc *desc, rst_model **model, rst_error *error);
RST_API rst_status rst_model_from_mesh(const rst_mesh_desc *desc, rst_model **model,
                                       rst_error *error);
/* `segments` is 3 to 512 round the shape, or 0 for 48. */
RST_API rst_status rst_model_from_shape(rst_shape shape, int segments, rst_model **model,
                                        rst_error *error);
/* Shares the meshes and textures, and has a pose of its own, which starts as that of a loaded
 * model. */
RST_API rst_status rst_model_copy(const rst_model *source, rst_model **model, rst_error *error);

/* A still model like the present pose, with the same materials and triangles, but with these in
 * place of the vertices that rst_model_read_triangles gives for all of it. Without `normals`,
 * meshes that had them get smooth ones. It has no clips, cameras or lights. The caller destroys it.
 */
RST_API rst_status rst_model_with_vertices(const rst_model *source, const rst_vec3 *vertices,
                                           const rst_vec3 *normals, size_t count, rst_model **model,
                                           rst_error *error);

/* Accepts NULL. Copies and scenes keep what they still need. */
RST_API void rst_model_destroy(rst_model *model);

RST_API rst_model_info rst_model_describe(const rst_model *model);

/* All zero for an index past the last. */
RST_API rst_part rst_model_part(const rst_model *model, size_t index);
RST_API rst_node rst_model_node(const rst_model *model, size_t index);

/* The present pose of one node, or for RST_NO_NODE of them all. It fills in the arrays that are not
 * NULL, whose counts must then say that they have room, and sets the counts. The triangles are in
 * the file's order within each node. A vertex is repeated wherever its normal or its texture
 * coordinates differ. */
RST_API rst_status rst_model_read_triangles(const rst_model *model, size_t node, rst_triangles *out,
                                            rst_error *error);

/* The first of that name, or RST_NO_NODE. */
RST_API size_t rst_model_find_node(const rst_model *model, const char *name);

/* Depends on no earlier pose, and allocates nothing. `pose` may be NULL. It fails, and leaves the
 * pose as it was, if it would play a clip that loading warned of as broken: one that `animation`
 * names, or one of the default clips at a time above 0. */
RST_API rst_status rst_model_pose(rst_model *model, const rst_pose *pose, rst_error *error);

/* Queues the draws that the present pose does not hide, under rst_draw_surface's rules. The model
 * may be posed and drawn again at once, but must last until the pass ends. */
RST_API rst_status rst_draw_model(rst_context *context, const rst_model_draw_desc *desc,
                                  rst_error *error);

#endif
