/* Draco's C++ decoder, for C. */
#ifndef RASTRUM_FORMATS_GLTF_DRACO_ADAPTER_H
#define RASTRUM_FORMATS_GLTF_DRACO_ADAPTER_H

#include <rastrum/base.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct draco_geometry draco_geometry;

/* What the stream says of itself. The points may turn out to be up to three a face. */
typedef struct draco_counts {
    uint32_t points, faces;
} draco_counts;

/* Packed elements, for each point or each corner. The caller frees `data`. */
typedef struct draco_array {
    void *data;
    size_t count, width;
    int type; /* glTF's componentType */
    bool normalized;
} draco_array;

/* Reads only the head of the stream. False if that makes no sense. */
bool rsti_draco_measure(const void *bytes, size_t size, draco_counts *counts);

/* Otherwise it is a point cloud. */
bool rsti_draco_is_mesh(const draco_geometry *geometry);

/* These three give RST_OK, RST_ERROR_FORMAT or RST_ERROR_MEMORY. */
rst_status rsti_draco_decode(const void *bytes, size_t size, draco_geometry **geometry);
rst_status rsti_draco_attribute(const draco_geometry *geometry, uint64_t id, draco_array *values);
rst_status rsti_draco_indices(const draco_geometry *geometry, draco_array *indices);

void rsti_draco_free(draco_geometry *geometry);

#ifdef __cplusplus
}
#endif

#endif
