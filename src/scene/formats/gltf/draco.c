/* KHR_draco_mesh_compression. The stream has the last word on counts and types, since exporters
 * often leave those of the uncompressed mesh in the accessors. */
#include "formats/gltf/reader.h"

#include "formats/gltf/draco_adapter.h"

/* About what the decoder needs while it works. */
enum { BYTES_A_FACE = 120, BYTES_A_POINT = 60 };

typedef struct unpacked_accessor {
    gltf_accessor *accessor;
    void *data;
} unpacked_accessor;

void rsti_gltf_release_draco(array *blocks)
{
    const unpacked_accessor *list = blocks->items;
    for (size_t i = 0; i < blocks->count; i++) {
        *list[i].accessor = (gltf_accessor){0};
        free(list[i].data);
    }
    array_free(blocks);
}

#ifdef RSTI_HAVE_DRACO

static bool check(gltf_reader *self, const field *place, rst_status status, const char *cause)
{
    if (status == RST_ERROR_MEMORY && !self->failed)
        return gltf_out_of_memory(self);
    return status == RST_OK || rsti_gltf_fail(self, place, status, "%s", cause);
}

static void substitute(gltf_reader *self, const gltf_accessor *declared, draco_array values,
                       array *blocks)
{
    unpacked_accessor *block = array_extend(blocks, 1, sizeof *block);
    if (!block) {
        free(values.data);
        (void)check(self, NULL, RST_ERROR_MEMORY, "");
        return;
    }
    *block = (unpacked_accessor){&self->accessors[declared - self->accessors], values.data};
    const gltf_component type = (gltf_component)values.type;
    *block->accessor = (gltf_accessor){.data = values.data,
                                       .stride = values.width * gltf_component_size(type),
                                       .count = values.count,
                                       .width = values.width,
                                       .type = type,
                                       .normalized = declared->normalized};
}

static void substitute_all(gltf_reader *self, const field *primitive, const field *extension,
                           const draco_geometry *geometry, array *blocks)
{
    const field declared = rsti_gltf_member(self, primitive, "attributes", JSON_OBJECT);
    const field ids = rsti_gltf_member(self, extension, "attributes", JSON_OBJECT);
    draco_array values;
    for (size_t i = 0; i < json_member_count(ids.json) && !self->failed; i++) {
        const char *name = ids.json->members[i].key;
        const gltf_accessor *accessor =
            name[0] == '_' ? NULL : rsti_gltf_accessor(self, &declared, name, 1, 4);
        const size_t id = rsti_gltf_whole(self, &ids, name, 0);
        if (accessor && check(self, &ids, rsti_draco_attribute(geometry, id, &values),
                              "names an attribute that its data lacks"))
            substitute(self, accessor, values, blocks);
    }
    const gltf_accessor *indices = rsti_gltf_accessor(self, primitive, "indices", 1, 1);
    if (indices &&
        check(self, extension, rsti_draco_indices(geometry, &values), "its data has no faces"))
        substitute(self, indices, values, blocks);
}

void rsti_gltf_unpack_draco(gltf_reader *self, const field *primitive, array *blocks)
{
    field extensions;
    const field extension =
        gltf_extension(self, primitive, "KHR_draco_mesh_compression", &extensions);
    if (!extension.json || !rsti_gltf_require(self, &extension, "bufferView") ||
        !rsti_gltf_require(self, &extension, "attributes"))
        return;
    const gltf_bytes packed =
        rsti_gltf_view(self, rsti_gltf_reference(self, &extension, "bufferView", GLTF_VIEWS));
    draco_counts counts = {0};
    if (!self->failed && !rsti_draco_measure(packed.start, packed.size, &counts))
        (void)check(self, &extension, RST_ERROR_FORMAT,
                    "its data is not a Draco stream of version 2");
    if (!rsti_gltf_afford(self, &extension,
                          (double)counts.faces * BYTES_A_FACE +
                              (double)counts.points * BYTES_A_POINT))
        return;
    self->unpacked +=
        (uint64_t)counts.faces + counts.points; /* many primitives can share a stream */
    draco_geometry *geometry = NULL;
    if (check(self, &extension, rsti_draco_decode(packed.start, packed.size, &geometry),
              "its data is damaged"))
        substitute_all(self, primitive, &extension, geometry, blocks);
    rsti_draco_free(geometry);
}

#else

/* The file was refused already, unless it has the same mesh uncompressed. */
void rsti_gltf_unpack_draco(gltf_reader *self, const field *primitive, array *blocks)
{
    (void)self;
    (void)primitive;
    (void)blocks;
}

#endif
