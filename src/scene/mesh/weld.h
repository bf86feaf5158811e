/* Finding equal positions. */
#ifndef RASTRUM_MESH_WELD_H
#define RASTRUM_MESH_WELD_H

#include "platform/array.h"

#include <rastrum/math.h>

/* A hash table of numbers of positions. Start from all zero. */
typedef struct welder {
    struct weld_entry *entries;
    size_t capacity, count;
} welder;

/* Makes room for `count` different positions. False if out of memory. */
bool rsti_welder_reserve(welder *self, size_t count);

/* Gives its number in `positions` (rst_vec3), to which it is added if it is new. False if out of
 * memory. */
bool rsti_welder_add(welder *self, array *positions, rst_vec3 position, uint32_t *number);

/* Starts fetching what a later search for it will need. */
void rsti_welder_prefetch(const welder *self, rst_vec3 position);

/* Gives each position the number of the first that is equal to it. False if out of memory. */
bool rsti_weld_all(const rst_vec3 *positions, size_t count, uint32_t *weld_map);

void rsti_welder_free(welder *self);

#endif
