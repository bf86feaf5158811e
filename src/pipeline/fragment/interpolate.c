/* Interpolation: fills a batch with the inputs of fragments from any triangles of one pipeline.
 *
 * First each fragment gets its perspective-correct weights. Then the varyings follow, four at a
 * time, as v0 + weight_1 * (v1 - v0) + weight_2 * (v2 - v0), which keeps a constant exact.
 * Derivatives come from the same planes, so no neighbouring pixel is needed. A vector whose lanes
 * share a triangle reads it once; any other reads each lane's own. */
#include "pipeline/raster/depth.h"

enum { VECTORS = RST_BATCH / LANES, MIXED = -1 };

/* The weights of vertices 1 and 2, and their change per pixel rightwards and upwards. */
struct weights {
    vfloat value[2], ddx[2], ddy[2];
};

/* Consecutive vectors whose lanes are all in one triangle, or that are each MIXED. */
struct stretch {
    int32_t triangle;
    int first, end;
};

struct placement {
    const struct pipeline *pipeline;
    int stretch_count;
    struct stretch stretches[VECTORS];
    uint32_t vertex[3][RST_BATCH]; /* only in mixed vectors */
    struct weights perspective[VECTORS], linear[VECTORS];
};

/* What a shader needs beyond the weights. Constants select a leaner copy of the code. */
struct needs {
    bool window, derivatives, linear;
    bool constant_w; /* the triangle is parallel to the picture, or the view has no perspective */
};

static void find_stretches(const uint32_t *queue, int vectors, struct placement *placed)
{
    int count = 0;
    int32_t previous = 0;
    for (int v = 0; v < vectors; v++, queue += LANES) {
        const int32_t first = (int32_t)(queue[0] >> FRAGMENT_TRIANGLE_SHIFT);
        const vmask same = vi_equal(vi_load(queue) >> FRAGMENT_TRIANGLE_SHIFT, vi_splat(first));
        const int32_t triangle = mask_every(same) ? first : MIXED;
        placed->stretches[count].triangle = triangle;
        placed->stretches[count].first = v;
        count += triangle != previous;
        placed->stretches[count - 1].end = v + 1;
        previous = triangle;
    }
    placed->stretch_count = count;
}

INLINE void load_quad(bool shared, const void *base, const uint32_t *index, size_t scale,
                      vfloat out[4])
{
    if (!shared) {
        vf_load_quads(base, index, scale, out);
        return;
    }
    UNROLL
    for (size_t k = 0; k < 4; k++) {
        int32_t word = 0;
        memcpy(&word, (const char *)base + index[0] * scale + 4 * k, sizeof word);
        out[k] = (vfloat)vi_splat(word);
    }
}

/* triangle_setup, one in each lane. */
struct planes {
    vfloat x, y, weight_per_x[2], weight_per_y[2], q, q_per_x, q_per_y;
    vfloat depth, depth_per_x, depth_per_y;
    vint vertex[3], label;
};

INLINE struct planes load_planes(const struct tile *tile, bool shared, const uint32_t *offsets)
{
    vfloat w[SETUP_WORDS];
    UNROLL
    for (int k = 0; k < SETUP_WORDS; k += 4)
        load_quad(shared, (const uint32_t *)tile->triangles + k, offsets, 4, w + k);
    return (struct planes){.x = w[0],
                           .y = w[1],
                           .weight_per_x = {w[2], w[4]},
                           .weight_per_y = {w[3], w[5]},
                           .q = w[6],
                           .q_per_x = w[7],
                           .q_per_y = w[8],
                           .vertex = {(vint)w[9], (vint)w[10], (vint)w[11]},
                           .depth = w[12],
                           .depth_per_x = w[13],
                           .depth_per_y = w[14],
                           .label = (vint)w[15]};
}

/* The weight planes hold each vertex's q. Dividing that out again leaves them linear. */
INLINE void find_linear_weights(const struct tile *tile, const struct planes *p, vfloat dx,
                                vfloat dy, struct weights *linear)
{
    UNROLL
    for (int k = 0; k < 2; k++) {
        const vfloat q = (vfloat)vi_gather(tile->words + VERTEX_INVERSE_W, p->vertex[k + 1]);
        linear->ddx[k] = p->weight_per_x[k] / q;
        linear->ddy[k] = -p->weight_per_y[k] / q;
        linear->value[k] = linear->ddx[k] * dx - linear->ddy[k] * dy;
    }
}

INLINE void place_vector(struct tile *tile, struct needs needs, vint fragments,
                         const struct planes *p, struct placement *placed, int v)
{
    rst_fragment_batch *batch = &tile->batch;
    const int i = v * LANES;
    const vfloat x = vf_from_int(fragments & (TILE - 1));
    const vfloat y = vf_from_int(fragments >> TILE_BITS & (TILE - 1));
    const vfloat dx = x - p->x;
    const vfloat dy = y - p->y;
    const vfloat q = needs.constant_w ? p->q : p->q + p->q_per_y * dy + p->q_per_x * dx;
    if (needs.window) {
        vf_store(&batch->x[i], (float)tile->x + 0.5F + x);
        vf_store(&batch->y[i], (float)(tile->pass->framebuffer->height - tile->y) - 0.5F - y);
        const struct gradient slope = {p->depth_per_x, p->depth_per_y};
        const vfloat depth = depth_on_plane(p->depth, slope.per_x, slope.per_y, dx, dy);
        vf_store(&batch->z[i],
                 vf_saturate(depth + depth_offset(placed->pipeline, slope, p->label)));
        vf_store(&batch->w[i], q);
        vi_store(&batch->facing[i],
                 (vint)vf_splat(1.0F) | vi_shift_left(p->label & RECORD_BACK, 31));
    }

    const vfloat w = 1.0F / q;
    struct weights *out = &placed->perspective[v];
    UNROLL
    for (int k = 0; k < 2; k++) {
        const vfloat weight = (p->weight_per_y[k] * dy + p->weight_per_x[k] * dx) * w;
        out->value[k] = weight;
        if (needs.derivatives) { /* the quotient rule */
            out->ddx[k] = (p->weight_per_x[k] - weight * p->q_per_x) * w;
            out->ddy[k] = (weight * p->q_per_y - p->weight_per_y[k]) * w;
        }
    }
    if (needs.linear)
        find_linear_weights(tile, p, dx, dy, &placed->linear[v]);
}

INLINE void place_vectors(struct tile *tile, struct needs needs, const uint32_t *queue,
                          struct stretch stretch, const struct planes *p, struct placement *placed)
{
    for (int v = stretch.first; v < stretch.end; v++)
        place_vector(tile, needs, vi_load(queue + (ptrdiff_t)v * LANES), p, placed, v);
}

INLINE void place_stretch(struct tile *tile, struct needs needs, const uint32_t *queue,
                          struct stretch stretch, struct placement *placed)
{
    if (stretch.triangle != MIXED) {
        const uint32_t offset = (uint32_t)stretch.triangle * SETUP_WORDS;
        const struct planes p = load_planes(tile, true, &offset);
        if (p.q_per_x[0] == 0 && p.q_per_y[0] == 0) {
            needs.constant_w = true;
            place_vectors(tile, needs, queue, stretch, &p, placed);
        } else {
            place_vectors(tile, needs, queue, stretch, &p, placed);
        }
        return;
    }
    for (int v = stretch.first; v < stretch.end; v++) {
        const vint fragments = vi_load(queue + (ptrdiff_t)v * LANES);
        uint32_t offsets[LANES];
        vi_store(offsets, (fragments >> FRAGMENT_TRIANGLE_SHIFT) * SETUP_WORDS);
        keep_in_memory(offsets);
        const struct planes p = load_planes(tile, false, offsets);
        UNROLL
        for (int k = 0; k < 3; k++)
            vi_store(&placed->vertex[k][(ptrdiff_t)v * LANES], p.vertex[k]);
        place_vector(tile, needs, fragments, &p, placed, v);
    }
}

static void place_fragments(struct tile *tile, const uint32_t *queue, struct placement *placed)
{
    const rst_shader *shader = &placed->pipeline->shader;
    const struct needs needs = {!shader->varyings_only, shader->derivatives != 0,
                                shader->linear != 0};
    for (int i = 0; i < placed->stretch_count; i++) {
        if (needs.window || needs.linear) {
            place_stretch(tile, needs, queue, placed->stretches[i], placed);
        } else if (needs.derivatives) {
            place_stretch(tile, (struct needs){.derivatives = true}, queue, placed->stretches[i],
                          placed);
        } else {
            place_stretch(tile, (struct needs){0}, queue, placed->stretches[i], placed);
        }
    }
}

/* Four varyings at vertex 0, and their change to vertices 1 and 2. */
struct quad {
    vfloat first[4], to_1[4], to_2[4];
};

INLINE void load_varyings(const uint32_t *words, bool shared, const uint32_t *vertex_0,
                          const uint32_t *vertex_1, const uint32_t *vertex_2, struct quad *out)
{
    load_quad(shared, words, vertex_0, 4, out->first);
    load_quad(shared, words, vertex_1, 4, out->to_1);
    load_quad(shared, words, vertex_2, 4, out->to_2);
    UNROLL
    for (int k = 0; k < 4; k++) {
        out->to_1[k] -= out->first[k];
        out->to_2[k] -= out->first[k];
    }
}

/* Which of four varyings are of each kind, a bit for each, and where they go. */
struct quad_use {
    unsigned wanted, flat, linear, derivatives;
    rst_lanes *value, *ddx, *ddy;
};

INLINE void interpolate_vector(const struct quad *q, struct quad_use use,
                               const struct placement *placed, int v)
{
    const int i = v * LANES;
    UNROLL
    for (int k = 0; k < 4; k++) {
        if (!(use.wanted >> k & 1))
            continue;
        const bool flat = use.flat >> k & 1;
        const struct weights *w =
            use.linear >> k & 1 ? &placed->linear[v] : &placed->perspective[v];
        vf_store(&use.value[k][i],
                 flat ? q->first[k]
                      : q->first[k] + (w->value[0] * q->to_1[k] + w->value[1] * q->to_2[k]));
        if (use.derivatives >> k & 1) {
            const vfloat none = vf_splat(0.0F);
            vf_store(&use.ddx[k][i], flat ? none : w->ddx[0] * q->to_1[k] + w->ddx[1] * q->to_2[k]);
            vf_store(&use.ddy[k][i], flat ? none : w->ddy[0] * q->to_1[k] + w->ddy[1] * q->to_2[k]);
        }
    }
}

/* Whether interpolation would leave four varyings exactly as they are at every covered centre, as
 * it does a sprite's colour. Only finite ones without a sign are sure to be left. */
INLINE bool is_constant(const uint32_t *words, const uint32_t vertex[3])
{
    const uint32_t *first = words + vertex[0];
    bool constant = memcmp(first, words + vertex[1], 4 * sizeof *words) == 0 &&
                    memcmp(first, words + vertex[2], 4 * sizeof *words) == 0;
    for (int k = 0; constant && k < 4; k++)
        constant = first[k] < 0x7f800000;
    return constant;
}

/* `words` is the quad's place in the vertex at offset 0. */
INLINE void interpolate_quad(const struct tile *tile, const uint32_t *words, struct quad_use use,
                             const struct placement *placed)
{
    for (int s = 0; s < placed->stretch_count; s++) {
        const struct stretch stretch = placed->stretches[s];
        struct quad q;
        if (stretch.triangle != MIXED) {
            const uint32_t *vertex = tile->triangles[stretch.triangle].vertex;
            load_varyings(words, true, &vertex[0], &vertex[1], &vertex[2], &q);
            if (!use.derivatives && use.wanted == 15 && tile->samples == 1 &&
                is_constant(words, vertex)) {
                struct quad_use flat = use;
                flat.flat = 15;
                for (int v = stretch.first; v < stretch.end; v++)
                    interpolate_vector(&q, flat, placed, v);
                continue;
            }
            for (int v = stretch.first; v < stretch.end; v++)
                interpolate_vector(&q, use, placed, v);
            continue;
        }
        for (int v = stretch.first; v < stretch.end; v++) {
            const int i = v * LANES;
            load_varyings(words, false, &placed->vertex[0][i], &placed->vertex[1][i],
                          &placed->vertex[2][i], &q);
            interpolate_vector(&q, use, placed, v);
        }
    }
}

INLINE struct quad_use smooth(struct quad_use use, unsigned wanted, unsigned derivatives)
{
    return (struct quad_use){wanted, 0, 0, derivatives, use.value, use.ddx, use.ddy};
}

/* The usual kinds are compiled without the others. Texture coordinates are a low or a high pair. */
INLINE void interpolate_any_quad(const struct tile *tile, const uint32_t *words,
                                 struct quad_use use, const struct placement *placed)
{
    enum { LOW = 3, HIGH = 12, ALL = 15 };
    const bool plain = !(use.flat | use.linear);
    if (plain && !use.derivatives && use.wanted > LOW)
        interpolate_quad(tile, words, smooth(use, ALL, 0), placed);
    else if (plain && !use.derivatives)
        interpolate_quad(tile, words, smooth(use, LOW, 0), placed);
    else if (plain && use.wanted == LOW)
        interpolate_quad(tile, words, smooth(use, LOW, LOW), placed);
    else if (plain && use.wanted == HIGH)
        interpolate_quad(tile, words, smooth(use, HIGH, HIGH), placed);
    else if (plain && use.derivatives == HIGH)
        interpolate_quad(tile, words, smooth(use, ALL, HIGH), placed);
    else
        interpolate_quad(tile, words, use, placed);
}

/* Varyings that are all flat, as a point's are, need no weights and only the first vertex. */
static void copy_flat_varyings(struct tile *tile, const uint32_t *fragments, int lanes,
                               uint32_t wanted, uint32_t derivatives)
{
    rst_fragment_batch *batch = &tile->batch;
    uint32_t vertices[RST_BATCH];
    for (int i = 0; wanted && i < lanes; i++) {
        vertices[i] = tile->triangles[fragments[i] >> FRAGMENT_TRIANGLE_SHIFT].vertex[0];
        __builtin_prefetch(tile->words + vertices[i] + VERTEX_VARYINGS);
    }
    for (int k = 0; k < RST_MAX_VARYINGS && wanted >> k; k += 4) {
        for (int i = 0; i < lanes; i += LANES) {
            vfloat values[4];
            vf_load_quads(tile->words + VERTEX_VARYINGS + k, vertices + i, 4, values);
            UNROLL
            for (int member = 0; member < 4; member++)
                vf_store(&batch->varying[k + member][i], values[member]);
        }
    }
    for (derivatives &= wanted; derivatives; derivatives &= derivatives - 1) {
        memset(batch->ddx[__builtin_ctz(derivatives)], 0, sizeof(rst_lanes));
        memset(batch->ddy[__builtin_ctz(derivatives)], 0, sizeof(rst_lanes));
    }
}

void interpolate(struct tile *tile, const struct pipeline *pipeline, const uint32_t *fragments,
                 int lanes, uint32_t wanted, bool one_triangle)
{
    const rst_shader *shader = &pipeline->shader;
    rst_fragment_batch *batch = &tile->batch;
    wanted &= (uint32_t)((UINT64_C(1) << shader->varying_count) - 1);
    if (!(wanted & ~pipeline->flat)) {
        copy_flat_varyings(tile, fragments, lanes, wanted, shader->derivatives);
        wanted = 0;
    }
    if (!wanted && shader->varyings_only && !tile->traced)
        return;
    struct placement placed;
    placed.pipeline = pipeline;
    if (one_triangle) {
        placed.stretch_count = 1;
        placed.stretches[0] =
            (struct stretch){(int32_t)(fragments[0] >> FRAGMENT_TRIANGLE_SHIFT), 0, lanes / LANES};
    } else {
        find_stretches(fragments, lanes / LANES, &placed);
    }
    place_fragments(tile, fragments, &placed);
    for (int k = 0; k < shader->varying_count; k += 4) {
        const struct quad_use use = {
            .wanted = wanted >> k & 15,
            .flat = (wanted & pipeline->flat) >> k & 15,
            .linear = (wanted & shader->linear) >> k & 15,
            .derivatives = (wanted & shader->derivatives) >> k & 15,
            .value = &batch->varying[k],
            .ddx = &batch->ddx[k],
            .ddy = &batch->ddy[k],
        };
        if (use.wanted)
            interpolate_any_quad(tile, tile->words + VERTEX_VARYINGS + k, use, &placed);
    }
    if (tile->traced) {
        interpolate_quad(tile, tile->words + pipeline->vertex_words - VERTEX_TRACE_WORDS,
                         (struct quad_use){.wanted = 7, .value = tile->traced_weights}, &placed);
    }
}
