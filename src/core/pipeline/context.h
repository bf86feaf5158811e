#ifndef RASTRUM_PIPELINE_CONTEXT_H
#define RASTRUM_PIPELINE_CONTEXT_H

#include "pipeline/geometry.h"
#include "pipeline/plan.h"
#include "pipeline/tile.h"
#include "platform/pool.h"

struct worker {
    struct geometry geometry;
    struct tile tile;
};

struct rst_context {
    struct pool *pool;
    struct worker *workers[RST_MAX_THREADS];
    rst_stats stats;
    void (*warn)(const char *message, void *user); /* or NULL */
    void *user;
    unsigned mistakes_reported; /* a bit for each */

    bool pass_is_open;
    struct pass pass;
    rst_error failure; /* the first of the open pass */

    struct draw_queue queue;
    struct bins bins;
    struct plan plan;
    /* The bytes of bins that a round aims at: the full budget, unless rounds have overflowed. */
    uint64_t budget, full_budget;
};

/* round.c: draws the queue and empties it. `last` also finishes the pass's pictures. */
rst_status rsti_draw_in_rounds(rst_context *context, bool last, rst_error *error);

/* pass.c: fails the open pass, if there is one, as a bad draw does. Returns the status. */
rst_status rsti_refuse_draw(rst_context *context, const rst_error *cause, rst_error *error);

enum mistake { MISTAKE_ZERO_MATRIX, MISTAKE_NO_UVS, MISTAKE_BLENDED_DATA };

/* context.c: tells the context's `warn`, unless it has heard of this kind already. */
void rsti_warn_once(rst_context *context, enum mistake kind, uint32_t tag);

#endif
