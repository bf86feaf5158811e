/* Large aligned blocks, and an arena for things that all die together. They are inline, so that
 * every wing has them. */
#ifndef RASTRUM_PLATFORM_MEMORY_H
#define RASTRUM_PLATFORM_MEMORY_H

#include "platform/assert.h"
#include "platform/huge_pages.h"

#include <stdalign.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#if defined(_WIN32)
#include <malloc.h>
#endif

enum { CACHE_LINE = 64, ARENA_PAGE_SIZE = 256 * 1024, PREFETCH_AHEAD = 2048 };

struct arena_page {
    struct arena_page *next;
    size_t size;
    alignas(CACHE_LINE) char bytes[];
};
_Static_assert(offsetof(struct arena_page, bytes) % CACHE_LINE == 0,
               "what an arena hands out is aligned");

static inline size_t round_size_up(size_t size, size_t unit)
{
    return (size + unit - 1) / unit * unit;
}

/* Aligned to a cache line, and released with rsti_free_aligned. A large block costs memory only
 * where it is written, and uses huge pages where the system has them. NULL on failure, as for a
 * size beyond WebAssembly's 32 bits. */
static inline void *rsti_allocate_aligned(uint64_t bytes)
{
    if (bytes > PTRDIFF_MAX)
        return NULL;
    size_t size = (size_t)bytes;
#if defined(_WIN32)
    return _aligned_malloc(round_size_up(size, CACHE_LINE), CACHE_LINE);
#elif defined(MADV_HUGEPAGE)
    const size_t alignment = size >= HUGE_PAGE ? HUGE_PAGE : CACHE_LINE;
    size = round_size_up(size, alignment);
    void *block = aligned_alloc(alignment, size);
    if (block && alignment == HUGE_PAGE)
        (void)madvise(block, size, MADV_HUGEPAGE);
    return block;
#else
    return aligned_alloc(CACHE_LINE, round_size_up(size, CACHE_LINE));
#endif
}

/* The same, filled with zeros. */
static inline void *rsti_allocate_zeroed(size_t size)
{
    void *block = rsti_allocate_aligned(size);
    return block ? memset(block, 0, size) : NULL;
}

/* Accepts NULL. On Windows, free cannot release these blocks. */
static inline void rsti_free_aligned(void *block)
{
#if defined(_WIN32)
    _aligned_free(block);
#else
    free(block);
#endif
}

/* Starts as all zero. */
struct arena {
    struct arena_page *first, *current;
    size_t used;        /* of the current page */
    bool out_of_memory; /* an allocation has failed since the last reset */
};

/* Aligned to a cache line. NULL on failure. */
static inline void *rsti_arena_allocate(struct arena *arena, size_t size)
{
    size = round_size_up(size, CACHE_LINE);
    if (!arena->current || arena->used + size > arena->current->size) {
        struct arena_page **next = arena->current ? &arena->current->next : &arena->first;
        if (!*next || (*next)->size < size) {
            const size_t page_size = size > ARENA_PAGE_SIZE ? size : ARENA_PAGE_SIZE;
            struct arena_page *page = rsti_allocate_aligned(sizeof *page + page_size);
            arena->out_of_memory = arena->out_of_memory || !page;
            if (!page)
                return NULL;
            *page = (struct arena_page){*next ? (*next)->next : NULL, page_size};
            rsti_free_aligned(*next);
            *next = page;
        }
        arena->current = *next;
        arena->used = 0;
    }
    /* These cache lines were last read by other threads, so writing one waits for their caches.
     * Ask for those ahead well before they are needed. */
    for (size_t i = 0; i < size && arena->used + PREFETCH_AHEAD + i < ARENA_PAGE_SIZE;
         i += CACHE_LINE)
        __builtin_prefetch(arena->current->bytes + arena->used + PREFETCH_AHEAD + i, 1);
    arena->used += size;
    RSTI_ASSERT(arena->used <= arena->current->size);
    return arena->current->bytes + arena->used - size;
}

static inline void *rsti_arena_copy(struct arena *arena, const void *source, size_t size)
{
    void *copy = rsti_arena_allocate(arena, size);
    return copy ? memcpy(copy, source, size) : NULL;
}

/* Forgets the contents and keeps the pages, so the same use again allocates nothing. */
static inline void rsti_arena_reset(struct arena *arena)
{
    arena->current = NULL;
    arena->out_of_memory = false;
}

static inline void rsti_arena_release(struct arena *arena)
{
    while (arena->first) {
        struct arena_page *page = arena->first;
        arena->first = page->next;
        rsti_free_aligned(page);
    }
    arena->current = NULL;
}

#endif
