/* The vertex stage: fetch attributes into a batch, call the shader, and store what it gives. */
#include "pipeline/geometry.h"
#include "pipeline/geometry/viewport.h"
#include "texture/color.h"

static const float attribute_defaults[4] = {0.0F, 0.0F, 0.0F, 1.0F};

/* Which vertices a batch holds, beyond the list of their indices. */
struct batch_range {
    int lanes;                /* the count, rounded up to whole vectors of every instruction set */
    int consecutive;          /* this many lanes from the first hold consecutive vertices */
    uint32_t lowest, highest; /* of the indices, unless they are consecutive */
};

static void fetch_one(const rst_attribute *attribute, uint32_t index, rst_lanes out[4], int lane)
{
    const uint8_t *element = (const uint8_t *)attribute->data + index * attribute_stride(attribute);
    for (int k = 0; k < attribute->components; k++)
        if (attribute->type == RST_ATTRIBUTE_UNORM8)
            out[k][lane] = (float)element[k] * (1.0F / 255);
        else
            memcpy(&out[k][lane], element + (size_t)k * sizeof(float), sizeof(float));
}

/* It copies bits, since an attribute may carry an integer's, which arithmetic would change. */
INLINE void fill_lanes(rst_lanes lanes, int count, float value)
{
    RSTI_ASSERT(count <= RST_BATCH);
    int32_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    for (int i = 0; i < count; i += LANES)
        vi_store(&lanes[i], vi_splat(bits));
}

/* Reads a quad for each vertex of a vector, though its element may be shorter. The quad starts
 * with the element, or where that would overrun the caller's array, ends with it. False if the
 * vector has vertices so near both ends of the array that neither is safe. */
INLINE bool fetch_quads(const rst_attribute *attribute, const uint32_t *indices, uint32_t lowest,
                        uint32_t highest, uint32_t vertex_count, rst_lanes out[4], int i)
{
    RSTI_ASSERT(highest < vertex_count);
    RSTI_ASSERT(vi_between(vi_load(indices + i), (int32_t)lowest, (int32_t)highest));
    const size_t stride = attribute_stride(attribute);
    const size_t spare = 16 - attribute_size(attribute);
    const bool backwards = (vertex_count - 1 - highest) * stride < spare;
    if (backwards && lowest * stride < spare)
        return false;
    vfloat members[4];
    vf_load_quads((const char *)attribute->data - (backwards ? spare : 0), indices + i, stride,
                  members);
    const int first = backwards ? 4 - attribute->components : 0;
    UNROLL
    for (int k = 0; k < 4; k++) /* a row past the components is filled in afterwards */
        vf_store(&out[(k - first) & 3][i], members[k]);
    return true;
}

static void fetch_floats(const rst_attribute *attribute, const uint32_t *indices,
                         struct batch_range range, uint32_t vertex_count, rst_lanes out[4])
{
    const size_t triple = 3 * sizeof(float);
    int i = 0;
    if (attribute->components == 3 && attribute_stride(attribute) == triple) {
        for (; i + LANES <= range.consecutive; i += LANES) {
            RSTI_ASSERT(indices[i + LANES - 1] == indices[i] + LANES - 1);
            vint members[3];
            vi_load_triples((const char *)attribute->data + indices[i] * triple, members);
            UNROLL
            for (int k = 0; k < 3; k++)
                vi_store(&out[k][i], members[k]);
        }
    }
    for (; i < range.lanes; i += LANES) {
        const uint32_t lowest = range.consecutive ? indices[i] : range.lowest;
        const uint32_t highest = range.consecutive ? indices[i + LANES - 1] : range.highest;
        if (!fetch_quads(attribute, indices, lowest, highest, vertex_count, out, i))
            for (int lane = i; lane < i + LANES; lane++)
                fetch_one(attribute, indices[lane], out, lane);
    }
}

static void fetch_bytes(const rst_attribute *attribute, const uint32_t *indices,
                        struct batch_range range, rst_lanes out[4])
{
    const uint8_t *data = attribute->data;
    const size_t stride = attribute_stride(attribute);
    uint32_t words[RST_BATCH];
    int lane = 0;
    if (attribute->components == 4 && stride == sizeof *words) {
        lane = range.consecutive;
        memcpy(words, data + indices[0] * stride, (size_t)lane * stride);
    }
    for (; lane < range.lanes; lane++) {
        const uint8_t *element = data + indices[lane] * stride;
        words[lane] = 0;
        if (attribute->components == 4)
            memcpy(&words[lane], element, sizeof *words);
        else
            for (int k = 0; k < attribute->components; k++)
                words[lane] |= (uint32_t)element[k] << 8 * k;
    }
    for (int i = 0; i < range.lanes; i += LANES) {
        UNROLL
        for (int k = 0; k < 4; k++)
            vf_store(&out[k][i], vf_from_int(byte_of(vi_load(words + i), k)) * (1.0F / 255));
    }
}

static void fetch_attribute(const rst_vertex_batch *batch, const rst_attribute *attribute,
                            uint32_t vertex_count, struct batch_range range, rst_lanes out[4])
{
    if (attribute->per_instance) {
        fetch_one(attribute, batch->instance, out, 0);
        for (int k = 0; k < attribute->components; k++)
            fill_lanes(out[k], range.lanes, out[k][0]);
    } else if (attribute->type == RST_ATTRIBUTE_FLOAT) {
        fetch_floats(attribute, batch->vertex, range, vertex_count, out);
    } else {
        fetch_bytes(attribute, batch->vertex, range, out);
    }
    for (int k = attribute->components; k < 4; k++)
        fill_lanes(out[k], range.lanes, attribute_defaults[k]);
}

static void fetch_and_shade(struct geometry *geometry, int count, struct batch_range range)
{
    RSTI_ASSERT(int_between(count, 1, range.lanes) && range.lanes <= RST_BATCH);
    const struct pipeline *pipeline = geometry->pipeline;
    rst_vertex_batch *batch = &geometry->batch;
    batch->count = count;
    batch->instance = geometry->slice->instance;
    batch->uniforms = pipeline->uniforms;
    batch->vertex_uniforms = geometry->draw->vertex_uniforms;
    batch->isa = geometry->pass->isa;
    const struct mesh *mesh = geometry->draw->mesh;
    const rst_attribute *attribute = mesh->attributes;
    for (uint32_t slots = mesh->slots; slots; slots &= slots - 1, attribute++)
        fetch_attribute(batch, attribute, mesh->vertex_count, range,
                        batch->attribute[__builtin_ctz(slots)]);
    pipeline->shader.vertex(batch);
}

void run_vertex_shader(struct geometry *geometry, const uint32_t *indices, int count)
{
    RSTI_ASSERT(int_between(count, 1, RST_BATCH));
    struct batch_range range = {.lanes = (int)whole_vectors((uint64_t)count), .lowest = UINT32_MAX};
    for (int i = 0; i < count; i++) {
        geometry->batch.vertex[i] = indices[i];
        range.lowest = indices[i] < range.lowest ? indices[i] : range.lowest;
        range.highest = indices[i] > range.highest ? indices[i] : range.highest;
    }
    for (int i = count; i < range.lanes; i++)
        geometry->batch.vertex[i] = indices[count - 1];
    RSTI_ASSERT(range.highest < geometry->draw->mesh->vertex_count);
    fetch_and_shade(geometry, count, range);
}

/* What placing a draw's vertices depends on: a copy, which the stores to the bins cannot change. */
struct view {
    struct viewport map;
    float near_z;
    bool stroked;
    uint64_t clip_distances;
};

/* A plane's bit for each of the vector's clip distances that is negative or not a number. */
INLINE vint distances_outside(const rst_vertex_batch *batch, int i, uint64_t distances)
{
    vint planes = vi_splat(0);
    for (int32_t bit = PLANE_OF_FIRST_DISTANCE; distances; distances &= distances - 1, bit *= 2) {
        const vfloat distance = vf_load(&batch->varying[__builtin_ctzll(distances)][i]);
        planes |= vi_select(vf_less_equal(vf_splat(0.0F), distance), vi_splat(0), vi_splat(bit));
    }
    return planes;
}

INLINE void store_positions(const rst_vertex_batch *batch, int i, const struct view *view,
                            uint32_t *vertices, size_t stride, uint32_t *positions)
{
    const vfloat clip[4] = {vf_load(&batch->position[0][i]), vf_load(&batch->position[1][i]),
                            vf_load(&batch->position[2][i]), vf_load(&batch->position[3][i])};
    const struct window_position window = to_window(&view->map, clip);
    vint x = snap(window.x);
    vint y = snap(window.y);
    vmask ready = needs_no_clipping(clip, view->near_z, &window);
    /* A wide line or point is cut at the sides of the view before it is widened. */
    if (view->stroked)
        ready &= vf_less_equal(vf_max(vf_abs(clip[0]), vf_abs(clip[1])), clip[3]);
    if (view->clip_distances)
        ready &= vi_equal(distances_outside(batch, i, view->clip_distances), vi_splat(0));
    if (!mask_every(ready)) {
        x = vi_select(ready, x, vi_splat(NEEDS_CLIPPING));
        y = vi_select(ready, y,
                      planes_outside_view(clip, view->near_z) |
                          distances_outside(batch, i, view->clip_distances));
    }
    vi_store_pairs(positions, x, y);
    vf_store_quads(vertices, stride,
                   (vfloat[4]){(vfloat)x, (vfloat)y, window.depth, window.inverse_w});
}

static void store_batch(const struct geometry *geometry, uint32_t first, int count,
                        struct shaded to)
{
    const rst_vertex_batch *batch = &geometry->batch;
    const struct pipeline *pipeline = geometry->pipeline;
    const struct view view = {pipeline->viewport, near_plane(&pipeline->state),
                              pipeline->shape != SHAPE_TRIANGLES, pipeline->shader.clip_distances};
    const size_t stride = pipeline->vertex_words;
    const int varying_count = pipeline->shader.varying_count;
    uint32_t *vertices = geometry->writer.words + (uint32_t)(to.vertices + first * stride);
    uint32_t *positions = geometry->writer.words + (uint32_t)(to.positions + 2 * first);
    for (int i = 0; i < count; i += LANES, vertices += LANES * stride) {
        /* The last vector fills the room up to whole vectors. The positions come after that. */
        RSTI_ASSERT(vertices + LANES * stride <= positions);
        RSTI_ASSERT(positions + (ptrdiff_t)(i + LANES) * 2 <=
                    geometry->writer.words + bins_end(geometry->pass->bins));
        for (size_t word = 0; word < LANES * stride; word += CACHE_LINE / 4)
            __builtin_prefetch(vertices + RST_BATCH * stride + word, 1, 2);
        store_positions(batch, i, &view, vertices, stride, positions + (ptrdiff_t)i * 2);
        for (int k = 0; k < varying_count; k += 4) {
            const rst_lanes *quad = &batch->varying[k];
            vf_store_quads(vertices + VERTEX_VARYINGS + k, stride,
                           (vfloat[4]){vf_load(&quad[0][i]), vf_load(&quad[1][i]),
                                       vf_load(&quad[2][i]), vf_load(&quad[3][i])});
        }
    }
}

void shade_vertex_range(struct geometry *geometry, uint32_t first, uint32_t count, struct shaded to)
{
    RSTI_ASSERT(first + count <= geometry->draw->mesh->vertex_count);
    for (uint32_t done = 0; done < count; done += RST_BATCH) {
        const int size = count - done < RST_BATCH ? (int)(count - done) : RST_BATCH;
        const struct batch_range range = {.lanes = (int)whole_vectors((uint64_t)size),
                                          .consecutive = size};
        for (int i = 0; i < range.lanes; i += LANES) {
            const vint lanes = vi_min(vi_lane_numbers() + i, vi_splat(size - 1));
            vi_store(&geometry->batch.vertex[i], lanes + (int32_t)(first + done));
        }
        fetch_and_shade(geometry, size, range);
        store_batch(geometry, first + done, size, to);
    }
}

void shade_vertex_list(struct geometry *geometry, const uint32_t *indices, int count,
                       struct shaded to)
{
    for (int done = 0; done < count; done += RST_BATCH) {
        const int size = min_int(count - done, RST_BATCH);
        run_vertex_shader(geometry, indices + done, size);
        store_batch(geometry, (uint32_t)done, size, to);
    }
}
