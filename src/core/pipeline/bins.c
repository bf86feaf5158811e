/* A list is a chain of blocks that lie wherever their thread's page happened to be. The CPU cannot
 * foresee such jumps, so each block names the one that is LINKS_AHEAD further on, and the reader
 * prefetches that. The backward links are only there for the writer to find the block that is to
 * name a new one. */
#include "pipeline/bins.h"

#include "pipeline/framebuffer.h"
#include "platform/memory.h"

#include <stdlib.h>

enum {
    PAGE_WORDS = 16384,
    /* Every thread may start a block in every tile. Allowing for this many covers usual scenes. */
    LISTS_ALLOWED_FOR = 8,
};

/* The words that start a block. */
enum { LINK_NEXT, LINK_BACK, LINK_AHEAD, LINKS_AHEAD = 4 };
_Static_assert((int)LINK_AHEAD < (int)RECORD_WORDS, "a block's links take the place of one record");
_Static_assert(PAGE_WORDS % BLOCK_WORDS == 0, "blocks that are cut from a page stay aligned");

bool rsti_bins_reserve(struct bins *bins, size_t bytes, int threads,
                       const rst_framebuffer *framebuffer)
{
    const size_t tiles = (size_t)framebuffer->tile_count;
    const size_t words = bytes / 4 + (size_t)threads * 2 * PAGE_WORDS +
                         (size_t)min_int(threads, LISTS_ALLOWED_FOR) * tiles * BLOCK_WORDS;
    RSTI_ASSERT(words <= INT32_MAX);
    if (words > bins->capacity) {
        rsti_free_aligned(bins->words);
        bins->words = rsti_allocate_aligned(words * 4);
        bins->capacity = bins->words ? (uint32_t)words : 0;
    }
    const size_t lists = (size_t)threads * tiles;
    if (lists > bins->list_capacity) {
        rsti_free_aligned(bins->lists);
        bins->lists = rsti_allocate_zeroed(lists * sizeof(struct bin_list));
        bins->list_capacity = bins->lists ? lists : 0;
    }
    bins->threads = threads;
    bins->tiles_across = framebuffer->tiles_across;
    bins->tile_count = framebuffer->tile_count;
    return bins->words && bins->lists;
}

void rsti_bins_release(struct bins *bins)
{
    rsti_free_aligned(bins->words);
    rsti_free_aligned(bins->lists);
}

void rsti_bins_rewind(struct bins *bins)
{
    bins->used = BLOCK_WORDS; /* so that offset 0 can mean nothing */
}

void rsti_bins_discard(struct bins *bins)
{
    memset(bins->lists, 0,
           (size_t)bins->threads * (size_t)bins->tile_count * sizeof(struct bin_list));
}

struct bin_writer rsti_bins_writer(struct bins *bins, int thread)
{
    RSTI_ASSERT(int_below(thread, bins->threads));
    return (struct bin_writer){.bins = bins,
                               .words = bins->words,
                               .lists = bins->lists + (ptrdiff_t)thread * bins->tile_count,
                               .tiles_across = bins->tiles_across};
}

uint32_t rsti_bins_allocate(struct bins *bins, uint64_t words)
{
    words = (words + BLOCK_WORDS - 1) / BLOCK_WORDS * BLOCK_WORDS;
    const uint64_t start = atomic_fetch_add_explicit(&bins->used, words, memory_order_relaxed);
    return start + words <= bins->capacity ? (uint32_t)start : 0;
}

static uint32_t allocate_from_page(struct bins *bins, struct bin_page *page, uint32_t words)
{
    RSTI_ASSERT(words <= PAGE_WORDS && page->next <= page->end);
    if (page->end - page->next < words) {
        const uint32_t start = rsti_bins_allocate(bins, PAGE_WORDS);
        if (!start)
            return 0;
        *page = (struct bin_page){start, start + PAGE_WORDS};
    }
    page->next += words;
    return page->next - words;
}

uint32_t rsti_bin_allocate_vertices(struct bin_writer *writer, uint64_t words)
{
    RSTI_ASSERT(words > 0 && words % 4 == 0);
    if (words > PAGE_WORDS / 8)
        return rsti_bins_allocate(writer->bins, words);
    return allocate_from_page(writer->bins, &writer->vertices, (uint32_t)words);
}

__attribute__((always_inline)) static inline void prefetch_block(const uint32_t *block)
{
    for (int word = 0; word < BLOCK_WORDS; word += CACHE_LINE / 4)
        __builtin_prefetch(block + word);
}

bool rsti_bin_grow(struct bin_writer *writer, struct bin_list *list)
{
    const uint32_t block = allocate_from_page(writer->bins, &writer->blocks, BLOCK_WORDS);
    if (!block)
        return false;
    RSTI_ASSERT(block % BLOCK_WORDS == 0 && list->end % BLOCK_WORDS == 0);
    uint32_t *words = writer->words;
    uint32_t earlier = list->end ? list->end - BLOCK_WORDS : 0;
    if (earlier)
        words[earlier + LINK_NEXT] = block;
    else
        list->first_block = block;
    words[block + LINK_BACK] = earlier;
    words[block + LINK_AHEAD] = block;
    for (int link = 1; earlier && link < LINKS_AHEAD; link++)
        earlier = words[earlier + LINK_BACK];
    if (earlier)
        words[earlier + LINK_AHEAD] = block;
    if (writer->blocks.next + LINKS_AHEAD * BLOCK_WORDS < writer->blocks.end)
        prefetch_block(words + writer->blocks.next + (ptrdiff_t)LINKS_AHEAD * BLOCK_WORDS);
    list->end = block + RECORD_WORDS;
    return true;
}

bool rsti_bin_open(struct bins *bins, int tile, struct bin_reader *reader)
{
    RSTI_ASSERT(int_below(tile, bins->tile_count) && bins->threads <= RST_MAX_THREADS);
    reader->words = bins->words;
    reader->list_count = 0;
    reader->label_limit = 0;
    reader->current = 0;
    reader->unread = 0;
    for (int thread = 0; thread < bins->threads; thread++) {
        struct bin_list *list = &bins->lists[(ptrdiff_t)thread * bins->tile_count + tile];
        if (list->end) {
            reader->lists[reader->list_count++] =
                (struct bin_cursor){list->first_block + RECORD_WORDS, list->end};
            *list = (struct bin_list){0};
        }
    }
    return reader->list_count > 0;
}

int rsti_bin_peek(const struct bin_reader *reader, struct record *records, int most)
{
    int count = 0;
    for (int list = 0; list < reader->list_count; list++) {
        const uint32_t end = reader->lists[list].end;
        for (uint32_t next = reader->lists[list].next; next != end;) {
            const uint32_t block = next / BLOCK_WORDS * BLOCK_WORDS;
            const bool last_block = end - block <= BLOCK_WORDS;
            const uint32_t words = (last_block ? end : block + BLOCK_WORDS) - next;
            if (count + (int)(words / RECORD_WORDS) > most)
                return 0;
            memcpy(records + count, reader->words + next, words * sizeof(uint32_t));
            count += (int)(words / RECORD_WORDS);
            next = last_block ? end : reader->words[block + LINK_NEXT] + RECORD_WORDS;
        }
    }
    return count;
}

static const struct record *next_record(const struct bin_reader *reader, int list)
{
    RSTI_ASSERT(int_below(list, reader->list_count) && reader->lists[list].next % BLOCK_WORDS != 0);
    return (const struct record *)(reader->words + reader->lists[list].next);
}

/* Picks the list whose next record comes first, and notes the label at which the runner-up takes
 * over. No two lists share a slice, so the flags in the labels' low bits never decide. */
static void choose_earliest_list(struct bin_reader *reader)
{
    uint32_t earliest = UINT32_MAX;
    reader->label_limit = UINT32_MAX;
    for (int list = 0; list < reader->list_count; list++) {
        const uint32_t label = next_record(reader, list)->label;
        if (label < earliest) {
            reader->label_limit = earliest;
            earliest = label;
            reader->current = list;
        } else if (label < reader->label_limit) {
            reader->label_limit = label;
        }
    }
}

bool rsti_bin_read(struct bin_reader *reader)
{
    RSTI_ASSERT(reader->unread == 0);
    if (reader->list_count == 0)
        return false;
    if (next_record(reader, reader->current)->label >= reader->label_limit)
        choose_earliest_list(reader);
    struct bin_cursor *cursor = &reader->lists[reader->current];
    const uint32_t block = cursor->next / BLOCK_WORDS * BLOCK_WORDS;
    const bool last_block = cursor->end - block <= BLOCK_WORDS;
    const uint32_t block_end = last_block ? cursor->end : block + BLOCK_WORDS;

    reader->records = next_record(reader, reader->current);
    int count = (int)((block_end - cursor->next) / RECORD_WORDS);
    RSTI_ASSERT(count > 0 && reader->records[0].label < reader->label_limit);
    while (reader->records[count - 1].label >= reader->label_limit)
        count--;
    cursor->next += (uint32_t)count * RECORD_WORDS;
    if (cursor->next == cursor->end) {
        *cursor = reader->lists[--reader->list_count];
        reader->current = 0;
        reader->label_limit = 0;
    } else if (cursor->next == block_end) {
        cursor->next = reader->words[block + LINK_NEXT] + RECORD_WORDS;
        prefetch_block(reader->words + reader->words[block + LINK_NEXT]);
        prefetch_block(reader->words + reader->words[block + LINK_AHEAD]);
    }
    reader->unread = count;
    return true;
}
