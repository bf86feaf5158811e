/* The bins: what the geometry stages hand to the tiles.
 *
 * Window-space vertices and 16-byte records share one allocation of fixed size, and are named by
 * their offset in it, in words. Threads take pages of it with an atomic addition, and cut those up
 * for themselves.
 *
 * A tile's bin is one list of records for each thread, so adding one takes no lock. A thread takes
 * slices in rising order, so each list is sorted by slice, and merging them gives the tile its
 * primitives in drawing order. */
#ifndef RASTRUM_PIPELINE_BINS_H
#define RASTRUM_PIPELINE_BINS_H

#include "pipeline/grid.h"
#include "simd/simd.h"

#include <rastrum/context.h>

#include <stdatomic.h>
#include <string.h>

/* The words of a vertex. Varyings are padded to a multiple of four. */
enum {
    VERTEX_X, /* snapped, in subpixels */
    VERTEX_Y,
    VERTEX_DEPTH,
    VERTEX_INVERSE_W,
    VERTEX_VARYINGS,
    /* In a traced pass, last: three barycentric weights and the primitive's number. */
    VERTEX_TRACE_WORDS = 4,
};

/* A vertex with this x must be clipped first. Its y has a bit for each plane that it is outside:
 * the RST_PLANE_ bits, and above them one for each clip distance. */
enum { NEEDS_CLIPPING = -(1 << 28), PLANE_OF_FIRST_DISTANCE = RST_PLANE_FAR << 1 };

/* Where shaded vertices are in the bins. Vertex n is at `vertices + n * vertex_words`. Its x and y
 * are also at `positions + 2 * n`, packed so that culling stays in cache. When the first vertex
 * held is not number 0, both offsets are moved back to where that would be, modulo 2^32. */
struct shaded {
    uint32_t vertices, positions;
};

enum {
    RECORD_BACK = 1,
    RECORD_STROKE = 2, /* a line or a point, or half of one */
    /* Kept only to tell a trace why they were not drawn. */
    RECORD_CULLED = 4,
    RECORD_SCISSORED = 8,
    RECORD_REJECTED = RECORD_CULLED | RECORD_SCISSORED,
    RECORD_WHOLE_STROKE = 16, /* not yet made into triangles */
    RECORD_SECOND_HALF = 32,  /* which triangle of a whole line is meant, within a tile */
    RECORD_SLICE_SHIFT = 6,
};

/* A triangle, clockwise in the picture, with the vertex that gives flat varyings first.
 * A whole line has just its start and its end. A whole point has the three words below. */
struct record {
    uint32_t vertex[3];
    uint32_t label; /* its slice and its RECORD_ flags */
};

/* The words of a whole point's record. POINT_PLACE holds the low 16 bits of x and of y, which
 * repeat every 256 pixels. A point of up to LARGEST_RECORDED_POINT pixels that touches a tile is
 * within 128 of the tile's middle, so the tile can work out the other bits. Most points are thus
 * tested, and found hidden, without a look at their vertex. */
enum { POINT_VERTEX, POINT_PLACE, POINT_DEPTH };
enum { LARGEST_RECORDED_POINT = 128 };

enum {
    RECORD_WORDS = 4,
    /* Lists are chains of aligned blocks, in which the first record's place holds the links. */
    BLOCK_WORDS = 128,
};
_Static_assert(sizeof(struct record) == RECORD_WORDS * sizeof(uint32_t) && RECORD_WORDS == 4,
               "a record is a quad");
_Static_assert(BLOCK_WORDS % RECORD_WORDS == 0, "a block is whole records");
_Static_assert(RECORD_SECOND_HALF < 1 << RECORD_SLICE_SHIFT, "a label's flags lie below its slice");
_Static_assert(VERTEX_VARYINGS == 4 && VERTEX_TRACE_WORDS == 4, "a vertex is whole quads");

struct bin_list {
    uint32_t first_block, end; /* both 0 when empty */
};

struct bins {
    uint32_t *words;
    uint32_t capacity;
    struct bin_list *lists; /* for each thread, for each tile */
    int threads, tiles_across, tile_count;
    size_t list_capacity;
    atomic_uint_fast64_t used; /* above the capacity once anything has been refused */
};

/* Words that one thread has taken, and hands out to itself. */
struct bin_page {
    uint32_t next, end;
};

/* One thread's end of the bins. */
struct bin_writer {
    struct bins *bins;
    uint32_t *words;
    struct bin_list *lists;
    int tiles_across;
    struct bin_page vertices, blocks;
};

/* A tile's lists, being merged. */
struct bin_reader {
    const uint32_t *words;
    int list_count;
    struct bin_cursor {
        uint32_t next, end;
    } lists[RST_MAX_THREADS];
    int current;
    uint32_t label_limit;         /* at this label, another list has its turn */
    const struct record *records; /* the next in drawing order */
    int unread;
};

/* Makes room for `bytes` of geometry and the lists of a framebuffer, all empty. False when memory
 * runs out. */
bool rsti_bins_reserve(struct bins *bins, size_t bytes, int threads,
                       const rst_framebuffer *framebuffer);

void rsti_bins_release(struct bins *bins);

/* Forgets the vertices and records. Reading a tile empties its lists; if the tiles are not going
 * to be read, rsti_bins_discard does that. */
void rsti_bins_rewind(struct bins *bins);
void rsti_bins_discard(struct bins *bins);

struct bin_writer rsti_bins_writer(struct bins *bins, int thread);

/* Both give 0 when the bins are full. */
uint32_t rsti_bins_allocate(struct bins *bins, uint64_t words);
uint32_t rsti_bin_allocate_vertices(struct bin_writer *writer, uint64_t words);

/* Starts a new block in a list. False when the bins are full. */
bool rsti_bin_grow(struct bin_writer *writer, struct bin_list *list);

/* Takes over a tile's lists. False if they are all empty. */
bool rsti_bin_open(struct bins *bins, int tile, struct bin_reader *reader);

/* Refills the reader's `records` and `unread`. False at the end. */
bool rsti_bin_read(struct bin_reader *reader);

/* geometry/bin.c: each adds a record to those of `tiles` that the primitive touches. */
void rsti_bin_point(struct bin_writer *writer, struct record point, struct box tiles);
void rsti_bin_line(struct bin_writer *writer, struct record line, float width, struct box tiles);
void rsti_bin_triangle(struct bin_writer *writer, struct record triangle, struct box tiles);

static inline bool bins_overflowed(const struct bins *bins)
{
    return atomic_load_explicit(&bins->used, memory_order_relaxed) > bins->capacity;
}

/* For assertions: the offset after all that has been handed out. */
static inline int32_t bins_end(const struct bins *bins)
{
    const uint64_t used = atomic_load_explicit(&bins->used, memory_order_relaxed);
    return (int32_t)(used < bins->capacity ? used : bins->capacity);
}

/* Whether so many words from each offset on are part of that. */
INLINE bool bins_hold(const struct bins *bins, vint offsets, uint32_t words)
{
    return vi_between(offsets, BLOCK_WORDS, bins_end(bins) - (int32_t)words);
}

/* Appends a record, or drops it if the bins are full, as the round is then planned again. An `end`
 * at the start of a block means that the list is empty or its last block is full. `words` is the
 * writer's, passed apart so that a caller's loop can keep it in a register. */
static inline void bin_add(struct bin_writer *writer, uint32_t *words, struct bin_list *list,
                           const struct record *record)
{
    RSTI_ASSERT(int_below(list - writer->lists, writer->bins->tile_count));
    /* Merging the lists relies on this: the last word of a list is its last record's label. */
    RSTI_ASSERT(!list->end ||
                words[list->end - 1] >> RECORD_SLICE_SHIFT <= record->label >> RECORD_SLICE_SHIFT);
    if (list->end % BLOCK_WORDS != 0 || rsti_bin_grow(writer, list)) {
        const uint32_t end = list->end;
        RSTI_ASSERT(end % RECORD_WORDS == 0 && (int32_t)end < bins_end(writer->bins));
        list->end = end + RECORD_WORDS;
        memcpy(words + end, record, sizeof *record);
    }
}

/* Copies all the records of a bin that has just been opened, in no set order, and leaves them
 * unread. It counts them, or gives 0 if they are more than `most`. */
int rsti_bin_peek(const struct bin_reader *reader, struct record *records, int most);

#endif
