/* Large aligned blocks, and an arena for things that all die together. */
#ifndef RASTRUM_PLATFORM_MEMORY_H
#define RASTRUM_PLATFORM_MEMORY_H

#include <stddef.h>
#include <stdint.h>

enum { CACHE_LINE = 64 };

/* Aligned to a cache line, and released with rsti_free_aligned. A large block costs memory only
 * where it is written, and uses huge pages where the system has them. NULL on failure, as for a
 * size beyond WebAssembly's 32 bits. */
void *rsti_allocate_aligned(uint64_t bytes);

/* The same, filled with zeros. */
void *rsti_allocate_zeroed(size_t size);

/* Accepts NULL. On Windows, free cannot release these blocks. */
void rsti_free_aligned(void *block);

/* Starts as all zero. */
struct arena {
    struct arena_page *first, *current;
    size_t used; /* of the current page */
};

/* Aligned to a cache line. NULL on failure. */
void *rsti_arena_allocate(struct arena *arena, size_t size);

/* Forgets the contents and keeps the pages, so the same use again allocates nothing. */
void rsti_arena_reset(struct arena *arena);

void rsti_arena_release(struct arena *arena);

#endif
