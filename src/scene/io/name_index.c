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

/* One of an entry's two children. */
typedef struct branch {
    size_t parent, side;
} branch;

/* The name's entry; or else NULL, with the branch that would lead to it. */
static name_entry *search(const name_index *self, const char *name, uint64_t hash, branch *last)
{
    name_entry *entries = self->entries.items;
    uint64_t bits = hash;
    for (uint32_t next = self->entries.count > 0; next; bits <<= 1) {
        name_entry *entry = &entries[next - 1];
        if (entry->hash == hash && strcmp(entry->name, name) == 0)
            return entry;
        *last = (branch){next - 1, bits >> 63};
        next = entry->children[last->side];
    }
    return NULL;
}

bool rsti_name_index_find(const name_index *self, const char *name, size_t *number)
{
    const name_entry *entry = search(self, name, hash_of(name), &(branch){0});
    if (entry)
        *number = entry->number;
    return entry != NULL;
}

bool rsti_name_index_set(name_index *self, const char *name, size_t number)
{
    const uint64_t hash = hash_of(name);
    branch last = {0};
    name_entry *entry = search(self, name, hash, &last);
    if (entry) {
        entry->number = number;
        return true;
    }
    const size_t size = strlen(name) + 1;
    char *copy = self->entries.count < UINT32_MAX ? malloc(size) : NULL;
    entry = copy ? array_extend(&self->entries, 1, sizeof *entry) : NULL;
    if (!entry) {
        free(copy);
        return false;
    }
    *entry = (name_entry){.name = memcpy(copy, name, size), .number = number, .hash = hash};
    name_entry *entries = self->entries.items;
    if (self->entries.count > 1)
        entries[last.parent].children[last.side] = (uint32_t)self->entries.count;
    return true;
}

void rsti_name_index_free(name_index *self)
{
    for (size_t i = 0; i < self->entries.count; i++)
        free(name_index_entry(self, i)->name);
    array_free(&self->entries);
}
