/* A map from strings of any bytes to numbers. All zero is empty. */
#ifndef RASTRUM_IO_NAME_INDEX_H
#define RASTRUM_IO_NAME_INDEX_H

#include "platform/array.h"
#include "platform/assert.h"

typedef struct name_entry {
    char *name;
    size_t number;
    uint64_t hash;
    uint32_t children[2]; /* counted from 1 */
} name_entry;

typedef struct name_index {
    array entries; /* name_entry, in the order first set */
} name_index;

bool rsti_name_index_find(const name_index *self, const char *name, size_t *number);

/* Copies the name. False if out of memory. */
bool rsti_name_index_set(name_index *self, const char *name, size_t number);

void rsti_name_index_free(name_index *self);

static inline size_t name_index_count(const name_index *self)
{
    return self->entries.count;
}

static inline const name_entry *name_index_entry(const name_index *self, size_t index)
{
    RSTI_ASSERT(index < self->entries.count);
    return (const name_entry *)self->entries.items + index;
}

#endif
