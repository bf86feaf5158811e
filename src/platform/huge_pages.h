/* Page faults and TLB misses are a fifth of the time that a large file takes to read or write. */
#ifndef RASTRUM_PLATFORM_HUGE_PAGES_H
#define RASTRUM_PLATFORM_HUGE_PAGES_H

#include <stddef.h>
#include <stdint.h>

#if defined(__linux__)
#include <sys/mman.h>
#endif

/* A hint, for a new block that will be filled and never resized. Returns the block. */
static inline void *prefer_huge_pages(void *block, size_t size)
{
#ifdef MADV_HUGEPAGE
    const size_t page = (size_t)2 << 20;
    const size_t skipped = (page - (uintptr_t)block % page) % page;
    if (block && size >= 2 * page)
        (void)madvise((char *)block + skipped, (size - skipped) / page * page, MADV_HUGEPAGE);
#else
    (void)size;
#endif
    return block;
}

#endif
