/* Page faults and TLB misses are a fifth of the time that a large file takes to read or write. */
#ifndef RASTRUM_PLATFORM_HUGE_PAGES_H
#define RASTRUM_PLATFORM_HUGE_PAGES_H

#include "platform/assert.h"

#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#if defined(__linux__)
#include <sys/mman.h>
#endif
#if defined(__GLIBC__)
#include <malloc.h>
#endif

enum { HUGE_PAGE = 2 << 20 };

#ifdef MADV_HUGEPAGE
/* Returns where the last whole page ends, or `block` if there is none. */
static inline char *advise_whole_pages(char *block, size_t size, size_t page, int advice)
{
    const size_t skipped = (page - (uintptr_t)block % page) % page;
    if (size < skipped + page)
        return block;
    const size_t whole = (size - skipped) / page * page;
    (void)madvise(block + skipped, whole, advice);
    return block + skipped + whole;
}

static inline void advise_if_large(void *block, size_t size, size_t page, int advice)
{
    if (block && size >= 2 * (size_t)HUGE_PAGE)
        (void)advise_whole_pages(block, size, page, advice);
}
#endif

/* A hint, for a new block that will be filled and never resized. Returns the block. */
static inline void *prefer_huge_pages(void *block, size_t size)
{
#ifdef MADV_HUGEPAGE
    advise_if_large(block, size, HUGE_PAGE, MADV_HUGEPAGE);
#else
    (void)size;
#endif
    return block;
}

/* Gives back the huge pages that lie within bytes that are no longer needed. Returns where the last
 * page that went back ends, or `start` if none did. */
static inline char *discard_huge_pages(char *start, const char *end)
{
    RSTI_ASSERT(start <= end);
#ifdef MADV_HUGEPAGE
    return advise_whole_pages(start, (size_t)(end - start), HUGE_PAGE, MADV_DONTNEED);
#else
    (void)end;
    return start;
#endif
}

/* As free, but a large block's pages go back to the system. glibc would keep them for each thread.
 */
static inline void free_pages(void *block)
{
#if defined(MADV_HUGEPAGE) && defined(__GLIBC__)
    const size_t largest_ordinary_page = 65536;
    advise_if_large(block, malloc_usable_size(block), largest_ordinary_page, MADV_DONTNEED);
#endif
    free(block);
}

#endif
