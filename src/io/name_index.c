/* A digital search tree: each bit of a name's hash chooses a child. It never needs rehashing, and
 * no choice of names short of whole collisions makes it deeper than the hash is long. */
#include "io/name_index.h"

#include <string.h>

/* FNV-1a, whose high bits are the well-mixed ones. */
static uint64_t hash_of(const char *name)
{
    uint64_t hash = UINT64_C(0xcbf29ce484222325);
    for (; *name; name++)
        hash = (hash ^ (uint8_t)*name) * UINT64_C(0x100000001b3);
    return (hash ^ hash >> 32) * UINT64_C(0x9e3779b97f4a7c15);
}

/* The name's entry; or else NULL, with the link that would lead to it. */
static name_entry *search(const name_index *self, const char *name, uint64_t hash, uint32_t **link)
{
    name_entry *entries = self->entries.items;
    *link = NULL;
    uint64_t bits = hash;
    for (uint32_t next = self->entries.count > 0; next; next = **link, bits <<= 1) {
        name_entry *entry = &entries[next - 1];
        // NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): realloc keeps them
        if (entry->hash == hash && strcmp(entry->name, name) == 0)
            return entry;
        *link = &entry->children[bits >> 63];
    }
    return NULL;
}

bool rsti_name_index_find(const name_index *self, const char *name, size_t *number)
{
    uint32_t *link = NULL;
    const name_entry *entry = search(self, name, hash_of(name), &link);
    if (entry)
        *number = entry->number;
    return entry != NULL;
}

bool rsti_name_index_set(name_index *self, const char *name, size_t number)
{
    if (self->entries.count == UINT32_MAX || !array_reserve(&self->entries, 1, sizeof(name_entry)))
        return false;
    const uint64_t hash = hash_of(name);
    uint32_t *link = NULL;
    name_entry *entry = search(self, name, hash, &link);
    if (!entry) {
        const size_t size = strlen(name) + 1;
        char *copy = malloc(size);
        if (!copy)
            return false;
        entry = (name_entry *)self->entries.items + self->entries.count++;
        *entry = (name_entry){.name = memcpy(copy, name, size), .hash = hash};
        if (link)
            *link = (uint32_t)self->entries.count;
    }
    entry->number = number;
    return true;
}

void rsti_name_index_free(name_index *self)
{
    for (size_t i = 0; i < self->entries.count; i++)
        free(name_index_entry(self, i)->name);
    array_free(&self->entries);
}
