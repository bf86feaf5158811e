/* A growable array. Its user knows the type of the items. All zero is empty. */
#ifndef RASTRUM_PLATFORM_ARRAY_H
#define RASTRUM_PLATFORM_ARRAY_H

#include "platform/assert.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

typedef struct array {
    void *items;
    size_t count, capacity;
} array;

/* Makes room for `extra` more items. On failure the array is as it was. */
static inline bool array_reserve(array *self, size_t extra, size_t item_size)
{
    RSTI_ASSERT(item_size > 0 && self->count <= self->capacity);
    if (self->items && extra <= self->capacity - self->count)
        return true;
    const size_t most = SIZE_MAX / 4 / item_size; /* the last growth may have gone past it */
    if (self->count > most || extra > most - self->count)
        return false;
    const size_t grown = self->capacity + self->capacity / 2 + 8;
    const size_t capacity = self->count + extra > grown ? self->count + extra : grown;
    void *items = realloc(self->items, capacity * item_size);
    if (!items)
        return false;
    self->items = items;
    self->capacity = capacity;
    return true;
}

/* Adds `count` items for the caller to fill in. Returns the first, or NULL if out of memory. */
static inline void *array_extend(array *self, size_t count, size_t item_size)
{
    if (!array_reserve(self, count, item_size))
        return NULL;
    self->count += count;
    return (char *)self->items + (self->count - count) * item_size;
}

/* Items that it gains are for the caller to fill in. On failure the array is as it was. */
static inline bool array_resize(array *self, size_t count, size_t item_size)
{
    if (count > self->count && !array_reserve(self, count - self->count, item_size))
        return false;
    self->count = count;
    return true;
}

static inline void array_free(array *self)
{
    free(self->items);
    *self = (array){0};
}

#endif
