/* Interpolation: fills a batch with the inputs of fragments from any triangles of one pipeline.
 *
 * First each fragment gets its perspective-correct weights. Then the varyings follow, four at a
 * time, as v0 + weight_1 * (v1 - v0) + weight_2 * (v2 - v0), which keeps a constant exact.
 * A vector whose lanes share a triangle reads it once; any other reads each lane's own, and
 * where it can, it takes a whole vector of one fragment's varyings at a time. */
#include "pipeline/fragment/weights.h"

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
    bool mixed_done; /* interpolate_by_fragment has taken the mixed vectors */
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
 * it does a sprite's colour. With equal vertices it computes v + 0, which changes -0, and is NaN
 * for an infinite v. Bits below those of infinity rule out both, and the other negative numbers
 * too. */
INLINE bool is_constant(const uint32_t *words, const uint32_t vertex[3])
{
    const uint32_t *first = words + vertex[0];
    bool constant = memcmp(first, words + vertex[1], 4 * sizeof *words) == 0 &&
                    memcmp(first, words + vertex[2], 4 * sizeof *words) == 0;
    for (int k = 0; constant && k < 4; k++)
        constant = first[k] < 0x7f800000;
    return constant;
}

/* `words + vertex` is the quad in the vertex that is at that offset in the bins. */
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
        for (int v = stretch.first; !use.mixed_done && v < stretch.end; v++) {
            const int i = v * LANES;
            load_varyings(words, false, &placed->vertex[0][i], &placed->vertex[1][i],
                          &placed->vertex[2][i], &q);
            interpolate_vector(&q, use, placed, v);
        }
    }
}

INLINE struct quad_use smooth(struct quad_use use, unsigned wanted, unsigned derivatives)
{
    return (struct quad_use){wanted,    0,       0,       derivatives,
                             use.value, use.ddx, use.ddy, use.mixed_done};
}

/* The usual uses are passed as constants, so that each gets code without the tests for the others.
 * Texture coordinates, which want derivatives, are the low or the high pair of a quad. */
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

/* For the mixed vectors, LANES smooth varyings at once. A vertex has those side by side, so each
 * fragment's are interpolated as one vector, and one transpose then gives each fragment its lane.
 * Doing it the other way would take a transpose for each of the three vertices. */
static void interpolate_by_fragment(const uint32_t *words, const struct placement *placed,
                                    rst_lanes *values)
{
    for (int s = 0; s < placed->stretch_count; s++) {
        const struct stretch stretch = placed->stretches[s];
        for (ptrdiff_t v = stretch.first; stretch.triangle == MIXED && v < stretch.end; v++) {
            const float *weight_1 = (const float *)&placed->perspective[v].value[0];
            const float *weight_2 = (const float *)&placed->perspective[v].value[1];
            vfloat rows[LANES];
            UNROLL
            for (int i = 0; i < LANES; i++) {
                const vfloat first = vf_load(words + placed->vertex[0][v * LANES + i]);
                const vfloat to_1 = vf_load(words + placed->vertex[1][v * LANES + i]) - first;
                const vfloat to_2 = vf_load(words + placed->vertex[2][v * LANES + i]) - first;
                rows[i] = first + (weight_1[i] * to_1 + weight_2[i] * to_2);
            }
            vf_transpose(rows);
            UNROLL
            for (int k = 0; k < LANES; k++)
                vf_store(&values[k][v * LANES], rows[k]);
        }
    }
}

/* Whether interpolate_by_fragment suits the LANES varyings from `first` on: each of their quads is
 * wanted, and none of the wanted ones is `special`. */
static bool suit_whole_vectors(uint64_t wanted, uint64_t special, int first)
{
    bool suit = !((wanted & special) >> first & ALL_LANES);
    for (int k = first; k < first + LANES; k += 4)
        suit = suit && (wanted >> k & 15);
    return suit;
}

/* Varyings that are all flat, as a point's are, need no weights and only the first vertex. */
static void copy_flat_varyings(struct tile *tile, const uint32_t *fragments, int lanes,
                               uint64_t wanted, uint64_t derivatives)
{
    rst_fragment_batch *batch = &tile->batch;
    uint32_t vertices[RST_BATCH];
    for (int first = 0; wanted && first < lanes; first += LANES) {
        UNROLL
        for (int i = first; i < first + LANES; i++) {
            vertices[i] = setup_of(tile, fragments[i])->vertex[0];
            __builtin_prefetch(tile->words + vertices[i] + VERTEX_VARYINGS);
        }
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
        memset(batch->ddx[__builtin_ctzll(derivatives)], 0, sizeof(rst_lanes));
        memset(batch->ddy[__builtin_ctzll(derivatives)], 0, sizeof(rst_lanes));
    }
}

/* As place_fragments gives them, but with no need for the triangles. */
static void find_pixel_centres(struct tile *tile, const uint32_t *fragments, int lanes)
{
    const float left = (float)tile->x + 0.5F;
    const float top = (float)(tile->pass->framebuffer->height - tile->y) - 0.5F;
    for (int i = 0; i < lanes; i += LANES) {
        const vint pixels = vi_load(fragments + i);
        vf_store(&tile->batch.x[i], left + vf_from_int(fragment_x(pixels)));
        vf_store(&tile->batch.y[i], top - vf_from_int(fragment_y(pixels)));
    }
}

void interpolate(struct tile *tile, const struct pipeline *pipeline, const uint32_t *fragments,
                 int lanes, uint64_t wanted, bool one_triangle)
{
    RSTI_ASSERT(int_between(lanes, 1, RST_BATCH) && lanes % WIDEST_VECTOR == 0);
    const rst_shader *shader = &pipeline->shader;
    rst_fragment_batch *batch = &tile->batch;
    wanted &= first_varyings(shader->varying_count);
    if (!(wanted & ~pipeline->flat)) {
        copy_flat_varyings(tile, fragments, lanes, wanted, shader->derivatives);
        wanted = 0;
    }
    if (shader->varyings_only && shader->reads_xy)
        find_pixel_centres(tile, fragments, lanes);
    if (!wanted && shader->varyings_only && !tile->traced)
        return;
    struct placement placed;
    placed.pipeline = pipeline;
    place_fragments(tile, fragments, lanes / LANES, one_triangle, &placed);
    const uint64_t special = pipeline->flat | shader->linear | shader->derivatives;
    bool mixed_done = false;
    for (int k = 0; k < shader->varying_count; k += 4) {
        if (k % LANES == 0) {
            mixed_done = suit_whole_vectors(wanted, special, k);
            RSTI_ASSERT(!mixed_done ||
                        (uint32_t)(VERTEX_VARYINGS + k + LANES) <= pipeline->vertex_words);
            if (mixed_done)
                interpolate_by_fragment(tile->words + VERTEX_VARYINGS + k, &placed,
                                        &batch->varying[k]);
        }
        const struct quad_use use = {
            .wanted = wanted >> k & 15,
            .flat = (wanted & pipeline->flat) >> k & 15,
            .linear = (wanted & shader->linear) >> k & 15,
            .derivatives = (wanted & shader->derivatives) >> k & 15,
            .value = &batch->varying[k],
            .ddx = &batch->ddx[k],
            .ddy = &batch->ddy[k],
            .mixed_done = mixed_done,
        };
        if (use.wanted)
            interpolate_any_quad(tile, tile->words + VERTEX_VARYINGS + k, use, &placed);
    }
    if (tile->traced) {
        interpolate_quad(tile, tile->words + pipeline->vertex_words - VERTEX_TRACE_WORDS,
                         (struct quad_use){.wanted = 7, .value = tile->traced_weights}, &placed);
    }
}
