/* Each fragment's perspective-correct weights: weight = plane / q, as tile.h derives. By the
 * quotient rule its change is (the plane's - weight * q's) / q, so derivatives need no neighbouring
 * pixel.
 *
 * The batch is first divided into stretches. Where all lanes share a triangle its planes are loaded
 * once, and only in mixed vectors does each lane load its own. */
#include "pipeline/fragment/weights.h"

#include "pipeline/raster/depth.h"

/* What a shader needs beyond the weights. Constants select a leaner copy of the code. */
struct needs {
    bool window, derivatives, linear;
    bool constant_w; /* the triangle is parallel to the picture, or the view has no perspective */
};

/* The triangle's bits are 0 in the lanes that have the same one as the fragment `first`. */
INLINE vint differences(const uint32_t *fragments, uint32_t first)
{
    return vi_load(fragments) ^ (int32_t)first;
}

INLINE bool are_alike(vint differences)
{
    return mask_every(vi_equal(differences >> FRAGMENT_TRIANGLE_SHIFT, vi_splat(0)));
}

static bool share_one_triangle(const uint32_t *queue, int vectors)
{
    const uint32_t *last = queue + (ptrdiff_t)(vectors - 1) * LANES;
    vint all = differences(last, queue[0]);
    if (!are_alike(all))
        return false;
    for (const uint32_t *next = queue; next < last; next += LANES)
        all |= differences(next, queue[0]);
    return are_alike(all);
}

static void find_stretches(const uint32_t *queue, int vectors, struct placement *placed)
{
    uint64_t mixed = 0;
    for (int v = vectors - 1; v >= 0; v--) {
        const uint32_t *fragments = queue + (ptrdiff_t)v * LANES;
        mixed = mixed << 1 | !are_alike(differences(fragments, fragments[0]));
    }
    int count = 0;
    for (int v = 0; v < vectors; count++) {
        RSTI_ASSERT(count < VECTORS);
        struct stretch *next = &placed->stretches[count];
        next->first = v;
        if (mixed >> v & 1) {
            next->triangle = MIXED;
            v += __builtin_ctzll(~(mixed >> v));
        } else {
            next->triangle = triangle_of(queue[(ptrdiff_t)v * LANES]);
            while (v < vectors && !(mixed >> v & 1) &&
                   triangle_of(queue[(ptrdiff_t)v * LANES]) == next->triangle)
                v++;
        }
        next->end = v;
    }
    placed->stretch_count = count;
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

/* A weight's plane is the window's barycentric weight times its vertex's q, so dividing by that q
 * gives the weight for linear varyings. */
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
    RSTI_ASSERT(int_below(v, VECTORS) && have_triangles(tile, fragments));
    rst_fragment_batch *batch = &tile->batch;
    const int i = v * LANES;
    const vfloat x = vf_from_int(fragment_x(fragments));
    const vfloat y = vf_from_int(fragment_y(fragments));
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
        _Static_assert(RECORD_BACK == 1, "the flag is shifted into the sign of 1");
        vi_store(&batch->facing[i],
                 (vint)vf_splat(1.0F) | vi_shift_left(p->label & RECORD_BACK, 31));
    }

    const vfloat w = 1.0F / q;
    struct weights *out = &placed->perspective[v];
    UNROLL
    for (int k = 0; k < 2; k++) {
        const vfloat weight = (p->weight_per_y[k] * dy + p->weight_per_x[k] * dx) * w;
        out->value[k] = weight;
        if (needs.derivatives) { /* ddy is upwards, and the planes count downwards */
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

void place_fragments(struct tile *tile, const uint32_t *queue, int vectors, bool one_triangle,
                     struct placement *placed)
{
    RSTI_ASSERT(int_between(vectors, 1, VECTORS));
    RSTI_ASSERT(!one_triangle || share_one_triangle(queue, vectors));
    if (one_triangle || share_one_triangle(queue, vectors)) {
        placed->stretch_count = 1;
        placed->stretches[0] = (struct stretch){triangle_of(queue[0]), 0, vectors};
    } else {
        find_stretches(queue, vectors, placed);
    }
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
