/* A map from strings of any bytes to numbers, on Jansson's hash table. All zero is empty. */
#ifndef RASTRUM_IO_NAME_INDEX_H
#define RASTRUM_IO_NAME_INDEX_H

#include <jansson.h>
#include <stdbool.h>

typedef struct name_index {
    json_t *table;
} name_index;

static inline size_t name_index_count(const name_index *self)
{
    return json_object_size(self->table);
}

static inline bool name_index_find(const name_index *self, const char *name, size_t *number)
{
    const json_t *found = json_object_get(self->table, name);
    if (found)
        *number = (size_t)json_integer_value(found);
    return found != NULL;
}

/* False if out of memory. */
static inline bool name_index_set(name_index *self, const char *name, size_t number)
{
    if (!self->table)
        self->table = json_object();
    return json_object_set_new_nocheck(self->table, name, json_integer((json_int_t)number)) == 0;
}

static inline void name_index_free(name_index *self)
{
    json_decref(self->table);
    self->table = NULL;
}

#endif
