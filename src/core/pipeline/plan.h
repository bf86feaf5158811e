/* Cuts the queued draws into rounds, and a round into jobs for the threads.
 *
 * A round is as much geometry as should be binned before the tiles are drawn. It takes a piece of
 * each instance that it reaches: all of it, but for the first and the last. Pieces are cut into
 * slices, so that several threads can share one, and small slices are gathered into jobs, so that
 * taking one is worth the trouble.
 *
 * Where the cuts fall changes the speed and the memory, and never the picture. A sorted group is
 * never divided between rounds. */
#ifndef RASTRUM_PIPELINE_PLAN_H
#define RASTRUM_PIPELINE_PLAN_H

#include "pipeline/pass.h"

enum {
    MAX_BUDGET = 64 * 1024 * 1024,
    MAX_PIECES = 16384,
    /* A piece is cut into full slices and at most one that is not. A round takes at most twice the
     * budget and a full slice over 16 KiB of it, which limits the full ones. */
    MAX_FULL_SLICES = 2 * MAX_BUDGET / 16384,
    MAX_SORTED_PIECES = 1 << 24,
};
_Static_assert(MAX_SORTED_PIECES + MAX_FULL_SLICES <= INT32_MAX >> RECORD_SLICE_SHIFT,
               "a slice's number fits a label");

/* A primitive among the queued draws. */
struct place {
    int draw;
    uint32_t instance, primitive;
};

/* Vertices that several slices share. */
struct vertex_job {
    int slice;
    uint32_t first, count;
};

struct plan {
    int piece_count, slice_count, vertex_job_count, job_count;
    uint64_t bytes; /* that the round is expected to take in the bins */
    size_t piece_capacity;
    struct slice *pieces, *slices;
    struct vertex_job *vertex_jobs;
    int *job_starts; /* job n is the slices from its start to the next job's */
};

/* False when memory runs out. */
bool rsti_plan_reserve(struct plan *plan, size_t pieces);
void rsti_plan_release(struct plan *plan);

/* Consecutive sorted draws, which are composited together. Each instance is one piece. */
struct sorted_group {
    int end;
    uint64_t pieces;
    double bytes;
};

struct sorted_group rsti_measure_sorted_group(const struct draw_queue *queue, int first);

/* Plans a round of just the group that starts at draw `first`. Its pieces must be reserved. */
void rsti_plan_sorted_group(struct plan *plan, const struct draw_queue *queue, int first,
                            struct bins *bins);

/* Plans a round from `start` that should take about `budget` bytes of the bins, or twice that for
 * one large mesh, and holds at least one primitive, unless it starts with sorted draws that are
 * too much for it. Gives the place after it. */
struct place rsti_plan_round(struct plan *plan, const struct draw_queue *queue, struct place start,
                             uint64_t budget, struct bins *bins);

#endif
