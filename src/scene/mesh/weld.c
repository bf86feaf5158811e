#include "mesh/triangles.h"

#include "platform/assert.h"
#include "platform/huge_pages.h"

#include <stdlib.h>
#include <string.h>

/* After this many collisions a position is left unwelded, so that no input takes quadratic time.
 * The table has as many entries past its capacity, so a search never wraps round. */
enum { MAX_PROBES = 256 };

struct weld_entry {
    uint32_t hash;
    uint32_t index_plus_one;
};

static uint64_t mix(uint64_t hash, double coordinate)
{
    const double without_negative_zero = coordinate + 0.0;
    uint64_t bits = 0;
    memcpy(&bits, &without_negative_zero, sizeof bits);
    hash = (hash ^ bits ^ (bits >> 32)) * UINT64_C(0x9e3779b97f4a7c15);
    return hash ^ (hash >> 29);
}

static uint32_t hash_of(const rst_vec3 *position)
{
    return (uint32_t)(mix(mix(mix(0, position->x), position->y), position->z) >> 32);
}

static size_t home_of(const welder *self, uint32_t hash)
{
    return (size_t)(((uint64_t)hash * self->capacity) >> 32);
}

bool rsti_welder_reserve(welder *self, size_t count)
{
    if (count + count / 3 < self->capacity)
        return true;
    const size_t least = count + count / 2 + 1;
    welder grown = {NULL, least > 2 * self->capacity ? least : 2 * self->capacity, self->count};
    grown.entries = calloc(grown.capacity + MAX_PROBES, sizeof *grown.entries);
    if (!grown.entries)
        return false;
    (void)prefer_huge_pages(grown.entries, grown.capacity * sizeof *grown.entries);
    for (size_t i = 0; self->entries && i < self->capacity + MAX_PROBES; i++) {
        if (!self->entries[i].index_plus_one)
            continue;
        struct weld_entry *entry = grown.entries + home_of(&grown, self->entries[i].hash);
        for (int probe = 1; probe < MAX_PROBES && entry->index_plus_one; probe++)
            entry++;
        *entry = self->entries[i];
    }
    free(self->entries);
    *self = grown;
    return true;
}

/* The entry that has the position, or else the free one where it belongs, or else NULL. */
static inline struct weld_entry *search(const welder *self, const rst_vec3 *positions,
                                        const rst_vec3 *wanted, uint32_t hash)
{
    struct weld_entry *entry = self->entries + home_of(self, hash);
    for (int probe = 0; probe < MAX_PROBES; probe++, entry++) {
        if (!entry->index_plus_one)
            return entry;
        const rst_vec3 *known = &positions[entry->index_plus_one - 1];
        if (entry->hash == hash && known->x == wanted->x && known->y == wanted->y &&
            known->z == wanted->z)
            return entry;
    }
    return NULL;
}

/* The number of an earlier position equal to positions[index], or else `index`, which it then
 * remembers. There must be room for it. */
static uint32_t find_or_remember(welder *self, const rst_vec3 *positions, uint32_t index)
{
    RSTI_ASSERT(self->entries && self->count < self->capacity);
    const uint32_t hash = hash_of(&positions[index]);
    struct weld_entry *entry = search(self, positions, &positions[index], hash);
    if (entry && !entry->index_plus_one) {
        *entry = (struct weld_entry){hash, index + 1};
        self->count++;
    }
    return entry ? entry->index_plus_one - 1 : index;
}

bool rsti_welder_find(const welder *self, const rst_vec3 *positions, rst_vec3 position,
                      uint32_t *number)
{
    const struct weld_entry *entry =
        self->entries ? search(self, positions, &position, hash_of(&position)) : NULL;
    if (!entry || !entry->index_plus_one)
        return false;
    *number = entry->index_plus_one - 1;
    return true;
}

bool rsti_welder_add(welder *self, array *positions, rst_vec3 position, uint32_t *number)
{
    if (!array_reserve(positions, 1, sizeof position) ||
        !rsti_welder_reserve(self, positions->count + 1))
        return false;
    const uint32_t index = (uint32_t)positions->count;
    ((rst_vec3 *)positions->items)[index] = position;
    *number = find_or_remember(self, positions->items, index);
    positions->count += *number == index;
    return true;
}

void rsti_welder_prefetch(const welder *self, rst_vec3 position)
{
    __builtin_prefetch(self->entries + home_of(self, hash_of(&position)));
}

bool rsti_weld_all(const rst_vec3 *positions, size_t count, uint32_t *weld_map)
{
    const size_t ahead = 16;
    welder table = {0};
    if (!rsti_welder_reserve(&table, count) || !table.entries)
        return false;
    for (size_t i = 0; i < count; i++) {
        if (i + ahead < count)
            rsti_welder_prefetch(&table, positions[i + ahead]);
        weld_map[i] = find_or_remember(&table, positions, (uint32_t)i);
    }
    rsti_welder_free(&table);
    return true;
}

void rsti_welder_free(welder *self)
{
    free(self->entries);
    *self = (welder){0};
}
