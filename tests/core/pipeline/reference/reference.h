/* The raster rules, stated plainly: one primitive after another, one sample after another, with no
 * tiles, threads, vectors or edge walks. It shares no code with the library.
 *
 * Coverage, stencil and integers are exact. Interpolated values are ranges (see range.h), and a
 * sample whose test is too close to call is marked and left out of the comparison.
 * It clips only by distances and at the sides, so its vertices stay between the near and far
 * planes. */
#ifndef TESTS_PIPELINE_REFERENCE_REFERENCE_H
#define TESTS_PIPELINE_REFERENCE_REFERENCE_H

#include "core/pipeline/reference/range.h"
#include "support/canvas.h"

enum { SUBPIXELS = 256, MOST_VERTICES = 96, MOST_INSTANCES = 3, MOST_DISTANCES = 3 };

/* The one shader that both sides run. A vertex moves by its instance's shift, in NDC. Of the
 * targets, an RGBA8 one gets the colour with its channels rotated by the target's number, a FLOAT32
 * one gets red with the sign of the facing, and a UINT32 one gets label_of(...). */
typedef struct shading {
    uint32_t flat, linear; /* of the four channels */
    bool discards;         /* where is_hole(...) */
    bool writes_depth;     /* 2 * green - 1/2 */
    bool absent;           /* no fragment shader */
    uint32_t label;
    int distance_count;    /* of each vertex's, that clip */
    bool sizes_points;     /* by each vertex's size */
    uint32_t across, down; /* channels that a point replaces */
} shading;

static inline bool is_hole(int x, int y_from_bottom)
{
    return (x + 2 * y_from_bottom) % 5 == 0;
}

/* The vertex is the primitive's provoking one. */
static inline uint32_t label_of(uint32_t label, uint32_t instance, uint32_t vertex_index)
{
    return label + instance * MOST_VERTICES + vertex_index;
}

/* What a vertex has beside its position and colour. */
typedef struct extras {
    float distances[MOST_DISTANCES], size;
} extras;

typedef struct plain_draw {
    rst_mode mode;
    vertex vertices[MOST_VERTICES];
    extras extras[MOST_VERTICES];
    bool has_edge_flags;
    uint8_t edge_flags[MOST_VERTICES];
    uint32_t order[MOST_VERTICES]; /* indices of the vertices */
    uint32_t vertex_count, order_count;
    float shifts[MOST_INSTANCES][2];
    uint32_t instance_count;
    shading shading;
    rst_state state;
} plain_draw;

/* One target's share of a sample: four channels in levels, or a value in the first. */
typedef struct texel {
    range channel[4];
} texel;

typedef struct sample {
    texel targets[RST_MAX_TARGETS];
    range depth;
    uint8_t stencil;
    bool undecided;
} sample;

typedef struct reference {
    rst_framebuffer_desc desc; /* with its counts filled in */
    sample *samples;
} reference;

/* One primitive's shaded contribution to one pixel. */
typedef struct fragment {
    int x, y;
    bool back_facing;
    range color[4];
    uint32_t label;
} fragment;

/* reference/primitives.c */
void reference_draw(reference *picture, const plain_draw *draw);

/* reference/fragments.c */
void reference_merge(const reference *picture, const plain_draw *draw, const fragment *incoming,
                     range depth, sample *stored);

/* reference/picture.c */
reference reference_create(const rst_framebuffer_desc *desc);
void reference_destroy(reference *picture);
void reference_clear(reference *picture, const rst_pass_desc *pass);
sample *reference_sample(const reference *picture, int x, int y, int index);

typedef struct comparison {
    long pixels;
    long pinned; /* pixels for which the reference allows at most two levels in each channel */
    char mismatch[200]; /* the first, or empty */
} comparison;

comparison reference_compare(const reference *picture, const canvas *actual);

#endif
