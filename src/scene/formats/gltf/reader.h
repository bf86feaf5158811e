/* The glTF 2.0 reader's shared parts.
 *
 * The first failure is kept, and from then on every value reads as absent and every list as
 * empty. So the code reads a whole object and checks `failed` once, before it uses the result. */
#ifndef RASTRUM_FORMATS_GLTF_READER_H
#define RASTRUM_FORMATS_GLTF_READER_H

#include "formats/reader.h"
#include "io/field.h"

#define GLTF_NONE SIZE_MAX

enum {
    GLTF_MAX_COUNT = 1 << 29, /* elements in an accessor */
    GLTF_MAX_TARGETS = 4096,
    GLTF_MAX_JOINT_SETS = 8,
    GLTF_BASE_ALLOWANCE = 1 << 30,
    GLTF_ALLOWANCE_A_BYTE = 32,
};

/* The lists at the top of the file, whose items others refer to by number. */
typedef enum gltf_list {
    GLTF_ACCESSORS,
    GLTF_ANIMATIONS,
    GLTF_BUFFERS,
    GLTF_VIEWS,
    GLTF_CAMERAS,
    GLTF_IMAGES,
    GLTF_MATERIALS,
    GLTF_MESHES,
    GLTF_NODES,
    GLTF_SAMPLERS,
    GLTF_SCENES,
    GLTF_SKINS,
    GLTF_TEXTURES,
    GLTF_LIGHTS,
    GLTF_LISTS,
} gltf_list;

typedef struct gltf_bytes {
    const uint8_t *start;
    size_t size;
} gltf_bytes;

typedef struct gltf_buffer {
    gltf_bytes bytes; /* NULL until it is needed */
    file_data owned;
} gltf_buffer;

/* Of a view that is compressed. */
typedef struct gltf_unpacked_view {
    file_data data;  /* NULL until it is needed */
    bool falls_back; /* the library cannot read it, and the file has it uncompressed too */
} gltf_unpacked_view;

typedef enum gltf_component {
    GLTF_BYTE = 5120,
    GLTF_UNSIGNED_BYTE,
    GLTF_SHORT,
    GLTF_UNSIGNED_SHORT,
    GLTF_UNSIGNED_INT = 5125,
    GLTF_FLOAT,
} gltf_component;

static inline size_t gltf_component_size(gltf_component type)
{
    return type == GLTF_BYTE || type == GLTF_UNSIGNED_BYTE     ? 1
           : type == GLTF_SHORT || type == GLTF_UNSIGNED_SHORT ? 2
                                                               : 4;
}

/* Checked: every element lies inside its buffer. */
typedef struct gltf_accessor {
    const uint8_t *data; /* NULL for zeros */
    size_t stride, count, width;
    gltf_component type;
    bool normalized;
    size_t sparse_count;
    gltf_component sparse_type;
    const uint8_t *sparse_indices, *sparse_values;
} gltf_accessor;

typedef struct gltf_material {
    model_material material;
    bool needs_tangents;
    const rst_map *tangent_map;
    size_t second_uv_set; /* the TEXCOORD_n that RST_SLOT_UV2 is for; 0 for none */
    bool ready;
} gltf_material;

typedef struct gltf_reader {
    model_reader *reader;
    bool failed;
    json_document document;
    field root, extensions, punctual;
    field lists[GLTF_LISTS];
    gltf_bytes binary_chunk;
    gltf_buffer *buffers;
    gltf_unpacked_view *unpacked_views;
    void *meshopt;  /* the library, once it is open */
    size_t variant; /* the one that is wanted, or GLTF_NONE */
    gltf_accessor *accessors;
    gltf_material *materials; /* the model's; the default comes first */
    /* A small file can ask for endless memory by using one accessor many times, or one with no
     * buffer. So what may be unpacked is in proportion to what has been read. */
    uint64_t allowance, unpacked;
    uint64_t buffer_bytes; /* read from other files */
    uint32_t *renumbering; /* zeros between primitives */
    size_t renumbering_size;
} gltf_reader;

/* value.c. A value is a field without a document, since glTF has rules and messages of its own. */

/* "file: place: cause". Returns false. */
__attribute__((format(printf, 4, 5))) bool
rsti_gltf_fail(gltf_reader *self, const field *place, rst_status status, const char *format, ...);

/* Notes a failure of a model_reader function, which has filled in the error. Returns `ok`. */
bool rsti_gltf_check(gltf_reader *self, bool ok);

/* Turns the failure into a warning, "...; drawing without WHAT", unless it is one of memory or of a
 * limit. Says whether reading can go on. */
bool rsti_gltf_recover(gltf_reader *self, const char *without);

/* A member that, if present, must be of this type. */
field rsti_gltf_member(gltf_reader *self, const field *object, const char *key, json_type type);
field rsti_gltf_item(gltf_reader *self, const field *list, size_t index, json_type type);

/* Fails if the member is absent. */
bool rsti_gltf_require(gltf_reader *self, const field *object, const char *key);

double rsti_gltf_number(gltf_reader *self, const field *object, const char *key, double fallback);
size_t rsti_gltf_whole(gltf_reader *self, const field *object, const char *key, size_t fallback);

/* A list of exactly `count`. If it is absent, returns false and leaves `out` as it is. */
bool rsti_gltf_numbers(gltf_reader *self, const field *object, const char *key, double *out,
                       size_t count);

/* The place of a string among `words`, which end with NULL. */
size_t rsti_gltf_choice(gltf_reader *self, const field *object, const char *key,
                        const char *const *words, size_t fallback);

/* A number that names an item of `list`, or GLTF_NONE. */
size_t rsti_gltf_index(gltf_reader *self, const field *number, const field *list);
size_t rsti_gltf_reference(gltf_reader *self, const field *object, const char *key, gltf_list list);

/* The object's "name", as the model's own copy. Never NULL. */
const char *rsti_gltf_name(gltf_reader *self, const field *object);

/* Whether this many more bytes are within the allowance. If so, their number fits a size_t. */
bool rsti_gltf_afford(gltf_reader *self, const field *place, double bytes);

/* Zeroed memory that the model owns, taken from the allowance. NULL after any failure. */
void *rsti_gltf_alloc(gltf_reader *self, const field *place, size_t count, size_t size);

static inline bool gltf_out_of_memory(gltf_reader *self)
{
    return rsti_gltf_check(self, reader_out_of_memory(self->reader));
}

static inline size_t gltf_length(const gltf_reader *self, const field *list)
{
    return self->failed ? 0 : json_item_count(list->json);
}

static inline field gltf_object(gltf_reader *self, gltf_list list, size_t index)
{
    return rsti_gltf_item(self, &self->lists[list], index, JSON_OBJECT);
}

static inline const char *gltf_string(gltf_reader *self, const field *object, const char *key)
{
    return json_string(rsti_gltf_member(self, object, key, JSON_STRING).json);
}

static inline bool gltf_flag(gltf_reader *self, const field *object, const char *key)
{
    const field flag = rsti_gltf_member(self, object, key, JSON_BOOLEAN);
    return flag.json && flag.json->truth;
}

/* An object's extension of that name. It must not outlive `extensions`, which is filled in. */
static inline field gltf_extension(gltf_reader *self, const field *object, const char *name,
                                   field *extensions)
{
    *extensions = rsti_gltf_member(self, object, "extensions", JSON_OBJECT);
    return rsti_gltf_member(self, extensions, name, JSON_OBJECT);
}

static inline float gltf_float(gltf_reader *self, const field *object, const char *key,
                               float fallback)
{
    return (float)rsti_gltf_number(self, object, key, fallback);
}

/* buffer.c */

/* Of a "data:" URI, the bytes; of any other, the path. The caller frees the result. */
bool rsti_gltf_decode_uri(gltf_reader *self, const field *place, const char *uri,
                          file_data *decoded, bool *is_data);

gltf_bytes rsti_gltf_view(gltf_reader *self, size_t index);

/* What an object's buffer, byteOffset and byteLength name. */
gltf_bytes rsti_gltf_range(gltf_reader *self, const field *object);

/* meshopt.c: unpacks a view, given its KHR_ or EXT_meshopt_compression. It fails with
 * RST_ERROR_UNSUPPORTED if the library is missing, or is older than the stream. */
void rsti_gltf_unpack_meshopt(gltf_reader *self, const field *extension, file_data *out);
void rsti_gltf_close_meshopt(gltf_reader *self);

/* draco.c */

/* What a primitive's KHR_draco_mesh_compression holds. All zero if that is not used. */
typedef struct gltf_draco {
    bool used;
    gltf_accessor faces; /* three indices each; no `data` for a point cloud */
    array attributes;
} gltf_draco;

bool rsti_gltf_has_draco(gltf_reader *self, const field *primitive);

/* Release the result, even after a failure. */
gltf_draco rsti_gltf_unpack_draco(gltf_reader *self, const field *primitive);
void rsti_gltf_release_draco(gltf_draco *unpacked);

/* NULL for an attribute that is not in the stream. */
const gltf_accessor *rsti_gltf_draco_attribute(const gltf_draco *unpacked, const char *name);

/* accessor.c */

/* The one that a member names, whose elements must have from `least` to `most` numbers. NULL if
 * it is absent, or on failure. */
const gltf_accessor *rsti_gltf_accessor(gltf_reader *self, const field *object, const char *key,
                                        size_t least, size_t most);

/* For elements that come from a compressed stream, and not from the view of the accessor that a
 * member names. `unpacked` has the stream's own data, count, width, type and `normalized`, and
 * takes from that accessor what still holds. */
void rsti_gltf_accessor_over(gltf_reader *self, const field *object, const char *key,
                             gltf_accessor *unpacked);

/* Writes `width` floats. */
void rsti_gltf_element(const gltf_accessor *accessor, size_t index, float *out);

/* Of an accessor of single unsigned numbers. */
uint32_t rsti_gltf_index_at(const gltf_accessor *accessor, size_t index);

/* texture.c */

typedef enum gltf_map_use { MAP_OF_NUMBERS, MAP_OF_COLOR, MAP_OF_BASE_COLOR } gltf_map_use;

/* Fills in one of the material's maps from a member. The base colour's comes after its factor. */
void rsti_gltf_read_map(gltf_reader *self, const field *owner, const char *key, gltf_map_use use,
                        gltf_material *material, rst_map *map);

/* material.c */
void rsti_gltf_read_variants(gltf_reader *self);
const gltf_material *rsti_gltf_material(gltf_reader *self, const field *primitive);

/* lobes.c: the KHR_materials extensions that rst_pbr_extensions holds. */
void rsti_gltf_read_lobes(gltf_reader *self, const field *extensions, gltf_material *material);

/* mesh.c */

/* About how many bytes rsti_gltf_read_primitive takes from the allowance. */
double rsti_gltf_primitive_cost(gltf_reader *self, const field *primitive);

/* False if there is nothing to draw, or on failure. */
bool rsti_gltf_read_primitive(gltf_reader *self, const field *primitive, model_mesh *mesh);

/* indices.c */

/* Which of a primitive's vertices are used, and how they join. */
typedef struct gltf_layout {
    rst_mode mode;
    const gltf_accessor *indices; /* optional */
    size_t vertex_count;
    bool unshared;            /* give each corner a vertex of its own */
    const gltf_accessor *uvs; /* optional: share none between mirrored triangles and others */
} gltf_layout;

static inline bool gltf_has_faces(rst_mode mode)
{
    return mode == RST_MODE_TRIANGLES || mode == RST_MODE_TRIANGLE_STRIP ||
           mode == RST_MODE_TRIANGLE_FAN;
}

/* With strips and fans of triangles made lists, and without what is left over. */
size_t rsti_gltf_corner_count(const gltf_layout *layout);

/* Sets the mode, the counts and the indices, with strips and fans of triangles made lists. Gives
 * the file's number for each vertex, in memory that the caller frees. */
uint32_t *rsti_gltf_read_indices(gltf_reader *self, const field *primitive,
                                 const gltf_layout *layout, rst_mesh *mesh);

/* channel_target.c */

typedef struct gltf_channel_target {
    size_t node; /* GLTF_NONE for a target that is not played */
    node_property property;
    size_t weight;       /* the only one that it moves, or GLTF_NONE */
    const char *pointer; /* of KHR_animation_pointer, or NULL */
} gltf_channel_target;

gltf_channel_target rsti_gltf_channel_target(gltf_reader *self, const field *channel);

/* nodes.c, cameras_lights.c and animation.c */
void rsti_gltf_read_nodes(gltf_reader *self);
const model_camera *rsti_gltf_camera(gltf_reader *self, const field *node);
const rst_light *rsti_gltf_light(gltf_reader *self, const field *node);
void rsti_gltf_expose_lights(model *posed);
void rsti_gltf_read_animations(gltf_reader *self);

#endif
