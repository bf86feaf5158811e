#include "formats/gltf/draco_adapter.h"

#include <draco/compression/decode.h>
#include <draco/compression/point_cloud/point_cloud_decoder.h>
#include <draco/core/varint_decoding.h>
#include <draco/metadata/metadata_decoder.h>

#include <cstdlib>
#include <cstring>
#include <new>

struct draco_geometry {
    std::unique_ptr<draco::PointCloud> points;
    const draco::Mesh *mesh = nullptr; /* the same object, if it has faces */
};

namespace
{

draco::DecoderBuffer open(const void *bytes, size_t size)
{
    draco::DecoderBuffer buffer;
    buffer.Init(static_cast<const char *>(bytes), size);
    return buffer;
}

bool read_counts(draco::DecoderBuffer *buffer, draco_counts *counts)
{
    draco::DracoHeader header{};
    if (!draco::PointCloudDecoder::DecodeHeader(buffer, &header).ok() || header.version_major != 2)
        return false;
    buffer->set_bitstream_version(
        static_cast<uint16_t>(DRACO_BITSTREAM_VERSION(header.version_major, header.version_minor)));
    draco::GeometryMetadata metadata;
    if ((header.flags & METADATA_FLAG_MASK) &&
        !draco::MetadataDecoder().DecodeGeometryMetadata(buffer, &metadata))
        return false;
    if (header.encoder_type == draco::POINT_CLOUD)
        return buffer->Decode(&counts->points);
    const bool before_2_2 = header.version_minor < 2;
    if (header.encoder_method == draco::MESH_SEQUENTIAL_ENCODING) {
        return before_2_2 ? buffer->Decode(&counts->faces) && buffer->Decode(&counts->points)
                          : draco::DecodeVarint(&counts->faces, buffer) &&
                                draco::DecodeVarint(&counts->points, buffer);
    }
    uint8_t traversal = 0;
    uint32_t new_vertices = 0;
    return buffer->Decode(&traversal) &&
           (!before_2_2 || draco::DecodeVarint(&new_vertices, buffer)) &&
           draco::DecodeVarint(&counts->points, buffer) &&
           draco::DecodeVarint(&counts->faces, buffer);
}

/* glTF has no signed 32-bit integers, so they become floats. */
int component_type(draco::DataType type)
{
    static const int in_gltf[] = {0, 5120, 5121, 5122, 5123, 5126, 5125, 0, 0, 5126};
    return type <= draco::DT_FLOAT32 ? in_gltf[type] : 0;
}

void convert_to_floats(char *integers, size_t count)
{
    for (char *at = integers; count > 0; count--, at += sizeof(float)) {
        int32_t integer = 0;
        std::memcpy(&integer, at, sizeof integer);
        const auto number = static_cast<float>(integer);
        std::memcpy(at, &number, sizeof number);
    }
}

/* calloc checks the product. */
void *allocate(size_t count, size_t size)
{
    return std::calloc(count > 0 ? count : 1, size);
}

} // namespace

bool rsti_draco_measure(const void *bytes, size_t size, draco_counts *counts)
{
    *counts = {};
    draco::DecoderBuffer buffer = open(bytes, size);
    try {
        return read_counts(&buffer, counts);
    } catch (const std::exception &) {
        return false;
    }
}

rst_status rsti_draco_decode(const void *bytes, size_t size, draco_geometry **geometry)
{
    *geometry = nullptr;
    try {
        draco::DecoderBuffer buffer = open(bytes, size);
        const auto type = draco::Decoder::GetEncodedGeometryType(&buffer);
        auto decoded = draco::Decoder().DecodePointCloudFromBuffer(&buffer);
        if (!type.ok() || !decoded.ok())
            return RST_ERROR_FORMAT;
        *geometry = new draco_geometry{std::move(decoded).value()};
        if (type.value() == draco::TRIANGULAR_MESH)
            (*geometry)->mesh = static_cast<const draco::Mesh *>((*geometry)->points.get());
        return RST_OK;
    } catch (const std::bad_alloc &) {
        return RST_ERROR_MEMORY;
    } catch (const std::exception &) {
        return RST_ERROR_FORMAT;
    }
}

bool rsti_draco_is_mesh(const draco_geometry *geometry)
{
    return geometry->mesh != nullptr;
}

rst_status rsti_draco_attribute(const draco_geometry *geometry, uint64_t id, draco_array *values)
{
    const draco::PointAttribute *attribute =
        id <= UINT32_MAX ? geometry->points->GetAttributeByUniqueId(static_cast<uint32_t>(id))
                         : nullptr;
    const uint32_t count = geometry->points->num_points();
    if (!attribute || !attribute->buffer() || !component_type(attribute->data_type()) ||
        attribute->num_components() < 1 || attribute->num_components() > 4 ||
        (!attribute->is_mapping_identity() && attribute->indices_map_size() < count))
        return RST_ERROR_FORMAT;
    *values = {nullptr, count, static_cast<size_t>(attribute->num_components()),
               component_type(attribute->data_type()), attribute->normalized()};
    const size_t size =
        values->width * static_cast<size_t>(draco::DataTypeLength(attribute->data_type()));
    auto *out = static_cast<char *>(allocate(count, size));
    if (!out)
        return RST_ERROR_MEMORY;
    for (uint32_t point = 0; point < count; point++) {
        const uint64_t start =
            uint64_t{attribute->mapped_index(draco::PointIndex(point)).value()} * size;
        if (start + size > attribute->buffer()->data_size()) {
            std::free(out);
            return RST_ERROR_FORMAT;
        }
        attribute->buffer()->Read(static_cast<int64_t>(start), out + point * size, size);
    }
    if (attribute->data_type() == draco::DT_INT32)
        convert_to_floats(out, count * values->width);
    values->data = out;
    return RST_OK;
}

rst_status rsti_draco_indices(const draco_geometry *geometry, draco_array *indices)
{
    if (!geometry->mesh)
        return RST_ERROR_FORMAT;
    const uint32_t faces = geometry->mesh->num_faces();
    auto *out = static_cast<uint32_t *>(allocate(faces, 3 * sizeof(uint32_t)));
    *indices = {out, 3 * static_cast<size_t>(faces), 1, component_type(draco::DT_UINT32), false};
    for (uint32_t face = 0; out && face < faces; face++)
        for (const draco::PointIndex &corner : geometry->mesh->face(draco::FaceIndex(face)))
            *out++ = corner.value();
    return out ? RST_OK : RST_ERROR_MEMORY;
}

void rsti_draco_free(draco_geometry *geometry)
{
    delete geometry;
}
