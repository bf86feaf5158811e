/* The direct route: a slice of a draw, a chunk at a time. */
#include "pipeline/geometry.h"

struct chunk {
    const uint32_t *corners; /* padded to whole vectors of primitives */
    int count, corner_count, padded_corners;
    uint32_t lowest, highest;
};

static struct chunk assemble_chunk(struct geometry *geometry, uint32_t first, int count)
{
    RSTI_ASSERT(int_between(count, 1, CHUNK_PRIMITIVES));
    RSTI_ASSERT(first + (uint32_t)count <= geometry->draw->primitive_count);
    const struct mesh *mesh = geometry->draw->mesh;
    const int size = vertices_per_primitive(mesh->mode);
    const int padded_corners = size * ((count + LANES - 1) / LANES * LANES);
    struct chunk chunk = {geometry->corners, count, size * count, padded_corners, UINT32_MAX, 0};
    if (mesh->mode == RST_MODE_TRIANGLES && mesh->indices && count % LANES == 0) {
        chunk.corners = mesh->indices + (size_t)first * 3;
    } else {
        rsti_assemble(geometry->draw, first, count, geometry->corners);
        for (int i = chunk.corner_count; i < padded_corners; i++)
            geometry->corners[i] = geometry->corners[0];
    }
    for (int i = 0; i < padded_corners; i++) {
        chunk.lowest = chunk.corners[i] < chunk.lowest ? chunk.corners[i] : chunk.lowest;
        chunk.highest = chunk.corners[i] > chunk.highest ? chunk.corners[i] : chunk.highest;
    }
    return chunk;
}

/* Lists the vertices that a chunk uses and renumbers its corners to match. A cache finds most
 * repeats; a stale entry is harmless because it is checked against the list. */
static int list_used_vertices(struct geometry *geometry, struct chunk *chunk)
{
    int used = 0;
    for (int i = 0; i < chunk->corner_count; i++) {
        const uint32_t index = chunk->corners[i];
        uint16_t *cached = &geometry->vertex_cache[index % VERTEX_CACHE_SIZE];
        const int guess = *cached;
        const bool found = (guess < used) & (geometry->used_vertices[guess] == index);
        const int place = found ? guess : used;
        RSTI_ASSERT(guess < CHUNK_CORNERS && used < CHUNK_CORNERS);
        geometry->used_vertices[used] = index;
        used += !found;
        *cached = (uint16_t)place;
        geometry->corners[i] = (uint32_t)place;
    }
    for (int i = chunk->corner_count; i < chunk->padded_corners; i++)
        geometry->corners[i] = 0;
    chunk->corners = geometry->corners;
    return used;
}

static bool make_room(struct geometry *geometry, uint32_t first, uint32_t count,
                      struct shaded *shaded)
{
    const uint32_t room =
        rsti_bin_allocate_vertices(&geometry->writer, vertex_room(geometry->draw, count));
    *shaded = shaded_in(room, geometry->draw, first, count);
    return room != 0;
}

static bool shade_range(struct geometry *geometry, uint32_t first, uint32_t count,
                        struct shaded *shaded)
{
    if (!make_room(geometry, first, count, shaded))
        return false;
    shade_vertex_range(geometry, first, count, *shaded);
    return true;
}

/* If the chunk's indices lie close together, their whole range is shaded, which needs no list. */
static bool shade_used_vertices(struct geometry *geometry, struct chunk *chunk,
                                struct shaded *shaded)
{
    const uint32_t range = chunk->highest - chunk->lowest + 1;
    if (range <= (uint32_t)chunk->corner_count)
        return shade_range(geometry, chunk->lowest, range, shaded);
    const int used = list_used_vertices(geometry, chunk);
    if (!make_room(geometry, 0, (uint32_t)used, shaded))
        return false;
    shade_vertex_list(geometry, geometry->used_vertices, used, *shaded);
    return true;
}

void bin_direct_slice(struct geometry *geometry)
{
    RSTI_ASSERT(geometry->draw->direct && geometry->pipeline->direct);
    const struct slice *slice = geometry->slice;
    struct shaded shaded = slice->shared_vertices;
    if (slice->source == VERTICES_ALL &&
        !shade_range(geometry, 0, slice->draw->mesh->vertex_count, &shaded))
        return;
    for (uint32_t done = 0; done < slice->count; done += CHUNK_PRIMITIVES) {
        const uint32_t first = slice->first + done;
        struct chunk chunk =
            assemble_chunk(geometry, first, min_int((int)(slice->count - done), CHUNK_PRIMITIVES));
        if (!rsti_check_index(geometry, chunk.highest) ||
            (slice->source == VERTICES_USED && !shade_used_vertices(geometry, &chunk, &shaded)))
            return;
        if (slice->pipeline->shape == SHAPE_TRIANGLES)
            cull_and_bin(geometry, chunk.corners, chunk.count, shaded, first);
        else
            cull_and_bin_strokes(geometry, chunk.corners, chunk.count, shaded, first);
    }
}
