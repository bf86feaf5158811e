/* What every thread may read while a pass runs. */
#ifndef RASTRUM_PIPELINE_PASS_H
#define RASTRUM_PIPELINE_PASS_H

#include "pipeline/bins.h"
#include "pipeline/draw.h"
#include "pipeline/framebuffer.h"

/* How a slice of a direct draw comes by its shaded vertices. */
enum vertex_source {
    VERTICES_USED,   /* it shades those that its triangles use */
    VERTICES_ALL,    /* it is a whole mesh, and shades every vertex */
    VERTICES_SHARED, /* all the mesh's vertices were shaded beforehand, for several slices */
};

/* Consecutive primitives of one instance of one draw: what a thread takes through geometry. */
struct slice {
    const struct draw *draw;
    const struct pipeline *pipeline; /* the draw's, which is all that a tile needs */
    uint32_t instance, first, count;
    enum vertex_source source;
    struct shaded shared_vertices;
};

struct pass {
    rst_framebuffer *framebuffer;
    const struct kernels *kernels;
    rst_isa isa;
    rst_trace trace;
    bool observed;
    rst_mat4 observer;
    bool transient, opaque;
    rst_texture *depth_texture;
    unsigned buffers;    /* a bit for each buffer that the draws so far need */
    bool counts_samples; /* one of them has samples_passed */

    /* Of the current round. */
    struct bins *bins;
    const struct slice *slices;
    struct box region; /* all of the picture, unless sorted draws have to be taken in parts */
    bool last_round;
};

/* Whether tiles may be left as sketches: all that comes of this round is depth, which is kept. */
static inline bool pass_sketches(const struct pass *pass)
{
    return pass->buffers == 1U << BUFFER_DEPTH && pass->framebuffer->samples == 1 &&
           pass->last_round && !pass->transient && !pass->depth_texture && !pass->trace.report;
}

/* The buffers that tiles must leave in the framebuffer's stores after this round. */
static inline unsigned buffers_to_keep(const struct pass *pass)
{
    if (pass->last_round && pass->transient)
        return 0;
    return pass->framebuffer->samples > 1 ? pass->buffers
                                          : pass->buffers & ~(unsigned)COLOR_BUFFERS;
}

#endif
