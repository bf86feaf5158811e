/* KHR_draco_mesh_compression. The stream has the last word on counts and types, since exporters
 * often leave those of the uncompressed mesh in the accessors. Their views are only a fallback, and
 * are not looked at while the stream can be read. */
#include "formats/gltf/reader.h"

#include "formats/gltf/draco_adapter.h"

#include <string.h>

static const char extension_name[] = "KHR_draco_mesh_compression";

typedef struct draco_attribute {
    const char *name;
    gltf_accessor values;
} draco_attribute;

const gltf_accessor *rsti_gltf_draco_attribute(const gltf_draco *unpacked, const char *name)
{
    const draco_attribute *list = unpacked->attributes.items;
    for (size_t i = 0; i < unpacked->attributes.count; i++)
        if (strcmp(list[i].name, name) == 0)
            return &list[i].values;
    return NULL;
}

void rsti_gltf_release_draco(gltf_draco *unpacked)
{
    const draco_attribute *list = unpacked->attributes.items;
    for (size_t i = 0; i < unpacked->attributes.count; i++)
        free((void *)list[i].values.data);
    array_free(&unpacked->attributes);
    free((void *)unpacked->faces.data);
    *unpacked = (gltf_draco){0};
}

bool rsti_gltf_has_draco(gltf_reader *self, const field *primitive)
{
    field extensions;
    return gltf_extension(self, primitive, extension_name, &extensions).json != NULL;
}

/* Whether the member is absent, or names an accessor with a view of its own. */
static bool has_own_data(gltf_reader *self, const field *owner, const char *key)
{
    const field accessor =
        gltf_object(self, GLTF_ACCESSORS, rsti_gltf_reference(self, owner, key, GLTF_ACCESSORS));
    return !accessor.json || rsti_gltf_member(self, &accessor, "bufferView", JSON_NUMBER).json;
}

/* Whether the file has the same mesh uncompressed. */
static bool has_fallback(gltf_reader *self, const field *primitive)
{
    const field attributes = rsti_gltf_member(self, primitive, "attributes", JSON_OBJECT);
    return has_own_data(self, &attributes, "POSITION") && has_own_data(self, primitive, "indices");
}

#ifdef RSTI_HAVE_DRACO

/* About what the decoder needs while it works. */
enum { BYTES_A_FACE = 120, BYTES_A_POINT = 60 };

static bool check(gltf_reader *self, const field *place, rst_status status, const char *cause)
{
    if (status == RST_ERROR_MEMORY && !self->failed)
        return gltf_out_of_memory(self);
    return status == RST_OK || rsti_gltf_fail(self, place, status, "%s", cause);
}

static gltf_accessor as_accessor(draco_array values)
{
    const gltf_component type = (gltf_component)values.type;
    return (gltf_accessor){.data = values.data,
                           .stride = values.width * gltf_component_size(type),
                           .count = values.count,
                           .width = values.width,
                           .type = type,
                           .normalized = values.normalized};
}

static void take_attributes(gltf_reader *self, const field *primitive, const field *extension,
                            const draco_geometry *geometry, array *attributes)
{
    const field declared = rsti_gltf_member(self, primitive, "attributes", JSON_OBJECT);
    const field ids = rsti_gltf_member(self, extension, "attributes", JSON_OBJECT);
    double bytes = 0;
    for (size_t i = 0; i < json_member_count(ids.json) && !self->failed; i++) {
        const char *name = ids.json->members[i].key;
        if (name[0] == '_' || !rsti_gltf_member(self, &declared, name, JSON_NUMBER).json)
            continue;
        const size_t id = rsti_gltf_whole(self, &ids, name, 0);
        draco_array values;
        if (!check(self, &ids, rsti_draco_attribute(geometry, id, &values),
                   "names an attribute that its data lacks"))
            return;
        draco_attribute *added = array_extend(attributes, 1, sizeof *added);
        if (!added) {
            free(values.data);
            (void)check(self, NULL, RST_ERROR_MEMORY, "");
            return;
        }
        *added = (draco_attribute){name, as_accessor(values)};
        rsti_gltf_accessor_over(self, &declared, name, &added->values);
        /* glTF has no colours that are whole numbers, whatever an exporter forgot to say. */
        added->values.normalized |= strcmp(name, "COLOR_0") == 0;
        /* Any number of names can have one id, and each gets a copy. */
        bytes += (double)values.count * (double)added->values.stride;
        (void)rsti_gltf_afford(self, &ids, bytes);
    }
}

static void decode(gltf_reader *self, const field *primitive, gltf_draco *unpacked)
{
    field extensions;
    const field extension = gltf_extension(self, primitive, extension_name, &extensions);
    if (!rsti_gltf_require(self, &extension, "bufferView") ||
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
    draco_array faces;
    if (check(self, &extension, rsti_draco_decode(packed.start, packed.size, &geometry),
              "its data is damaged")) {
        if (rsti_draco_is_mesh(geometry) &&
            check(self, &extension, rsti_draco_indices(geometry, &faces), "its data has no faces"))
            unpacked->faces = as_accessor(faces);
        take_attributes(self, primitive, &extension, geometry, &unpacked->attributes);
    }
    rsti_draco_free(geometry);
}

gltf_draco rsti_gltf_unpack_draco(gltf_reader *self, const field *primitive)
{
    gltf_draco unpacked = {.used = rsti_gltf_has_draco(self, primitive)};
    const bool can_fall_back = unpacked.used && has_fallback(self, primitive);
    if (!unpacked.used || self->failed)
        return unpacked;
    decode(self, primitive, &unpacked);
    if (self->failed && can_fall_back && rsti_gltf_recover(self, "it, from the uncompressed copy"))
        rsti_gltf_release_draco(&unpacked);
    return unpacked;
}

#else

/* A file that says that it requires the extension was refused already. */
gltf_draco rsti_gltf_unpack_draco(gltf_reader *self, const field *primitive)
{
    if (rsti_gltf_has_draco(self, primitive) && !has_fallback(self, primitive))
        (void)rsti_gltf_fail(self, primitive, RST_ERROR_UNSUPPORTED,
                             "has only %s, which needs a build with Draco", extension_name);
    return (gltf_draco){0};
}

#endif
