/* The corners of a glTF primitive. Many primitives may share one long accessor, so each keeps just
 * the vertices that it uses. */
#include "formats/gltf/reader.h"

#include "platform/assert.h"

size_t rsti_gltf_corner_count(const gltf_layout *layout)
{
    const size_t given = layout->indices ? layout->indices->count : layout->vertex_count;
    mesh_counts counts = {0};
    rsti_mesh_count(&(rst_mesh){.mode = layout->mode, .vertex_count = (uint32_t)given}, &counts);
    const bool joined = counts.lines > 0 && layout->mode != RST_MODE_LINES; /* a strip or a loop */
    return joined ? given : (size_t)(3 * counts.triangles + 2 * counts.lines + counts.points);
}

/* Where the file has a corner of the list that a strip or a fan becomes. Every other triangle of a
 * strip has its first two corners swapped, so that all wind the same way. */
static size_t place_of(rst_mode mode, size_t corner)
{
    const size_t triangle = corner / 3;
    const size_t k = corner % 3;
    if (mode == RST_MODE_TRIANGLE_STRIP)
        return triangle + (triangle % 2 == 1 && k < 2 ? 1 - k : k);
    if (mode == RST_MODE_TRIANGLE_FAN)
        return k == 0 ? 0 : triangle + k;
    return corner;
}

static bool list_corners(gltf_reader *self, const field *primitive, const gltf_layout *layout,
                         size_t count, uint32_t *corners)
{
    for (size_t corner = 0; corner < count; corner++) {
        const size_t place = place_of(layout->mode, corner);
        corners[corner] =
            layout->indices ? rsti_gltf_index_at(layout->indices, place) : (uint32_t)place;
        if (corners[corner] >= layout->vertex_count)
            return rsti_gltf_fail(self, primitive, RST_ERROR_FORMAT,
                                  "index %zu is %u, and there are %zu vertices", place,
                                  corners[corner], layout->vertex_count);
    }
    return true;
}

static bool is_mirrored(const gltf_accessor *uvs, const uint32_t triangle[3])
{
    float uv[3][2];
    for (int k = 0; k < 3; k++) {
        rsti_gltf_element(uvs, triangle[k], uv[k]);
        uv[k][1] = 1 - uv[k][1];
    }
    return rsti_uvs_mirrored(uv[0], uv[1], uv[2]);
}

static bool reserve_renumbering(gltf_reader *self, const field *primitive, size_t size)
{
    if (size <= self->renumbering_size)
        return true;
    if (!rsti_gltf_afford(self, primitive, (double)size * sizeof *self->renumbering))
        return false;
    free(self->renumbering);
    self->renumbering = calloc(size, sizeof *self->renumbering);
    self->renumbering_size = self->renumbering ? size : 0;
    return self->renumbering || gltf_out_of_memory(self);
}

/* Numbers the vertices in the order of first use, and returns how many there are. */
static uint32_t renumber(uint32_t *renumbering, const gltf_layout *layout, size_t count,
                         uint32_t *corners, uint32_t *sources)
{
    uint32_t used = 0;
    bool mirrored = false;
    for (size_t corner = 0; corner < count; corner++) {
        if (layout->uvs && corner % 3 == 0)
            mirrored = is_mirrored(layout->uvs, corners + corner);
        uint32_t *number = &renumbering[corners[corner] + mirrored * layout->vertex_count];
        if (!*number) {
            sources[used++] = corners[corner];
            *number = used;
        }
        corners[corner] = *number - 1;
    }
    for (uint32_t v = 0; v < used; v++) {
        renumbering[sources[v]] = 0;
        if (layout->uvs)
            renumbering[sources[v] + layout->vertex_count] = 0;
    }
    return used;
}

uint32_t *rsti_gltf_read_indices(gltf_reader *self, const field *primitive,
                                 const gltf_layout *layout, rst_mesh *mesh)
{
    RSTI_ASSERT(!layout->uvs || gltf_has_faces(layout->mode));
    const size_t count = rsti_gltf_corner_count(layout);
    mesh->mode = gltf_has_faces(layout->mode) ? RST_MODE_TRIANGLES : layout->mode;
    mesh->vertex_count = (uint32_t)count;
    if (!rsti_gltf_afford(self, primitive, (double)count * sizeof(uint32_t)))
        return NULL;
    uint32_t *sources = calloc(count + 1, sizeof *sources);
    if (!sources) {
        (void)gltf_out_of_memory(self);
        return NULL;
    }
    bool ok = false;
    if (layout->unshared || (!layout->indices && mesh->mode == layout->mode)) {
        ok = list_corners(self, primitive, layout, count, sources);
    } else {
        uint32_t *corners = rsti_gltf_alloc(self, primitive, count, sizeof *corners);
        ok = corners && list_corners(self, primitive, layout, count, corners) &&
             reserve_renumbering(self, primitive, layout->vertex_count * (layout->uvs ? 2 : 1));
        if (ok)
            mesh->vertex_count = renumber(self->renumbering, layout, count, corners, sources);
        mesh->indices = corners;
        mesh->index_count = (uint32_t)count;
    }
    if (ok)
        return sources;
    free(sources);
    return NULL;
}
