/* Objects by their names: a hash table with linear probing, at most half full. A program may bind
 * any number that it likes, so an array would not do. */
#include "gl/context.h"

#include <stdlib.h>

struct gl_named {
    GLuint name; /* 0 in an empty slot */
    void *object;
};

/* Fibonacci hashing, which spreads names that come in a row (Knuth, section 6.4). */
static size_t home_of(const gl_names *names, GLuint name)
{
    return (size_t)((uint64_t)(GLuint)(name * 2654435769U) * names->capacity >> 32);
}

/* Where the name is, or else the empty slot in which it belongs. */
static struct gl_named *slot_of(const gl_names *names, GLuint name)
{
    RSTI_ASSERT(names->used < names->capacity);
    size_t at = home_of(names, name);
    while (names->entries[at].name != 0 && names->entries[at].name != name)
        at = (at + 1) & (names->capacity - 1);
    return &names->entries[at];
}

bool gl_name_is_taken(const gl_names *names, GLuint name)
{
    return names->used > 0 && slot_of(names, name)->name != 0;
}

void *gl_named_object(const gl_names *names, GLuint name)
{
    return names->used > 0 ? slot_of(names, name)->object : NULL;
}

static bool make_room(gl_names *names, size_t extra)
{
    if (extra > MAX_NAMES - names->used)
        return false;
    gl_names grown = *names;
    while (grown.capacity < 2 * (names->used + extra))
        grown.capacity = grown.capacity ? 2 * grown.capacity : 16;
    if (grown.capacity == names->capacity)
        return true;
    grown.entries = calloc(grown.capacity, sizeof *grown.entries);
    if (!grown.entries)
        return false;
    for (size_t i = 0; i < names->capacity; i++)
        if (names->entries[i].name != 0)
            *slot_of(&grown, names->entries[i].name) = names->entries[i];
    free(names->entries);
    *names = grown;
    return true;
}

bool gl_name_object(gl_context *c, gl_names *names, GLuint name, void *object)
{
    RSTI_ASSERT(name != 0);
    if (!gl_name_is_taken(names, name) && !make_room(names, 1)) {
        gl_release(object);
        return gl_out_of_memory(c);
    }
    struct gl_named *slot = slot_of(names, name);
    void *replaced = slot->object;
    names->used += slot->name == 0;
    names->greatest = name > names->greatest ? name : names->greatest;
    *slot = (struct gl_named){name, object};
    gl_release(replaced);
    return true;
}

/* The entries after it that were pushed past their homes move back, so that no search stops short
 * at the gap. */
void gl_free_name(gl_names *names, GLuint name)
{
    if (!gl_name_is_taken(names, name))
        return;
    const size_t mask = names->capacity - 1;
    struct gl_named *entries = names->entries;
    size_t gap = (size_t)(slot_of(names, name) - entries);
    void *object = entries[gap].object;
    for (size_t at = (gap + 1) & mask; entries[at].name != 0; at = (at + 1) & mask) {
        const size_t from_home = (at - home_of(names, entries[at].name)) & mask;
        if (from_home >= ((at - gap) & mask)) {
            entries[gap] = entries[at];
            gap = at;
        }
    }
    entries[gap] = (struct gl_named){0};
    names->used--;
    gl_release(object);
}

/* A name is not given again until the numbers run out, so a stale one seldom finds a new object. */
static GLuint find_free_names(const gl_names *names, GLuint count)
{
    if (count <= UINT32_MAX - names->greatest)
        return names->greatest + 1;
    GLuint first = 1;
    for (GLuint name = 1; name != 0; name++) {
        if (gl_name_is_taken(names, name))
            first = name + 1;
        else if (name - first + 1 == count)
            return first;
    }
    return 0;
}

GLuint gl_take_names(gl_context *c, gl_names *names, GLsizei count)
{
    if (count < 0)
        gl_bad_value(c, "the count", count);
    if (count <= 0)
        return 0;
    const GLuint first =
        make_room(names, (size_t)count) ? find_free_names(names, (GLuint)count) : 0;
    if (first == 0)
        gl_out_of_memory(c);
    for (GLuint i = 0; first != 0 && i < (GLuint)count; i++)
        (void)gl_name_object(c, names, first + i, NULL);
    return first;
}

void gl_generate_names(gl_context *c, gl_names *names, GLsizei count, GLuint *generated)
{
    const GLuint first = generated || count < 0 ? gl_take_names(c, names, count) : 0;
    for (GLuint i = 0; generated && first != 0 && i < (GLuint)count; i++)
        generated[i] = first + i;
}

void gl_free_names(gl_names *names, GLuint first, GLuint count)
{
    if (first > 0 && count > UINT32_MAX - first)
        count = UINT32_MAX - first + 1;
    if (count <= names->capacity) {
        for (GLuint i = 0; i < count; i++)
            gl_free_name(names, first + i);
        return;
    }
    /* Freeing one may move another into its slot. */
    for (size_t i = 0; i < names->capacity; i++)
        while (names->entries[i].name != 0 && names->entries[i].name - first < count)
            gl_free_name(names, names->entries[i].name);
}

void gl_names_release(gl_names *names)
{
    for (size_t i = 0; i < names->capacity; i++)
        gl_release(names->entries[i].object);
    free(names->entries);
    *names = (gl_names){0};
}
