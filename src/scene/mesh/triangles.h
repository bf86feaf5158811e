/* Indexed triangles, and what makes a mesh of them: triangulating, welding, finding two-sided faces
 * and making normals. */
#ifndef RASTRUM_MESH_TRIANGLES_H
#define RASTRUM_MESH_TRIANGLES_H

#include "math/floats.h"
#include "platform/array.h"
#include "platform/assert.h"

#include <math.h>

#define MESH_NONE UINT32_MAX

typedef struct triangle_list {
    const float *positions; /* x, y, z */
    size_t position_count;
    const uint32_t *corners; /* three positions for each triangle */
    size_t corner_count;
} triangle_list;

/* A number for each corner of a triangle_list. */
typedef struct corner_numbers {
    const uint32_t *each; /* or NULL, if they share one */
    uint32_t shared;
} corner_numbers;

static inline uint32_t number_at(corner_numbers numbers, size_t corner)
{
    return numbers.each ? numbers.each[corner] : numbers.shared;
}

static inline rst_vec3 position_of(const triangle_list *mesh, size_t corner)
{
    RSTI_ASSERT(corner < mesh->corner_count && mesh->corners[corner] < mesh->position_count);
    return vec3_from_floats(mesh->positions + 3 * (size_t)mesh->corners[corner]);
}

static inline double dot(rst_vec3 a, rst_vec3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

/* Twice the area long, and zero if the triangle is not finite. `first` is its first corner. */
static inline rst_vec3 face_normal(const triangle_list *mesh, size_t first)
{
    RSTI_ASSERT(first % 3 == 0);
    const rst_vec3 a = position_of(mesh, first);
    const rst_vec3 b = position_of(mesh, first + 1);
    const rst_vec3 c = position_of(mesh, first + 2);
    const rst_vec3 u = {b.x - a.x, b.y - a.y, b.z - a.z};
    const rst_vec3 v = {c.x - a.x, c.y - a.y, c.z - a.z};
    const rst_vec3 n = {u.y * v.z - u.z * v.y, u.z * v.x - u.x * v.z, u.x * v.y - u.y * v.x};
    return isfinite(n.x + n.y + n.z) ? n : (rst_vec3){0, 0, 0};
}

/* Twice the signed area: positive if a, b, c run anticlockwise. */
static inline double turn(rst_vec2 a, rst_vec2 b, rst_vec2 c)
{
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/* Cuts a polygon into triangles. Writes 3 * (count - 2) corner numbers. The points are finite and
 * run anticlockwise. They may repeat, and the outline may touch itself, as it does to reach a hole;
 * what is left of one that crosses itself becomes a fan. Fails with RST_ERROR_LIMIT rather than
 * take quadratic time. */
rst_status rsti_triangulate(const rst_vec2 *points, uint32_t count, uint32_t *triangles);

/* Finds equal positions, by a hash table of their numbers. Start from all zero. */
typedef struct welder {
    struct weld_entry *entries;
    size_t capacity, count;
} welder;

/* Makes room for `count` different positions. False if out of memory. */
bool rsti_welder_reserve(welder *self, size_t count);

/* Gives its number in `positions` (rst_vec3), to which it is added if it is new. False if out of
 * memory. */
bool rsti_welder_add(welder *self, array *positions, rst_vec3 position, uint32_t *number);

/* The same without adding it. False if it is not there. */
bool rsti_welder_find(const welder *self, const rst_vec3 *positions, rst_vec3 position,
                      uint32_t *number);

/* Starts fetching what a later search for it will need. */
void rsti_welder_prefetch(const welder *self, rst_vec3 position);

/* Gives each position the number of the first that is equal to it. False if out of memory. */
bool rsti_weld_all(const rst_vec3 *positions, size_t count, uint32_t *weld_map);

void rsti_welder_free(welder *self);

/* Of a triangle whose two sides are not what they seem. */
enum {
    SIDE_REVERSED = 1, /* its stored normals oppose its winding */
    SIDE_TWIN = 2,     /* faces that coincide with it look the other way */
    SIDE_JOINED = 4,   /* a twin, on the same numbered positions as those faces */
};

/* Each sets its flags in `*sides`, a byte for each triangle. That stays NULL until there is one to
 * set, and the caller frees it. False if out of memory. */
bool rsti_find_reversed(const triangle_list *mesh, const float *normals, corner_numbers ids,
                        uint8_t **sides);

/* `welded` says that no two positions are equal. */
bool rsti_find_twins(const triangle_list *mesh, bool welded, uint8_t **sides);

static inline bool mark_side(const triangle_list *mesh, size_t first, uint8_t flags,
                             uint8_t **sides)
{
    if (!*sides)
        *sides = calloc(mesh->corner_count / 3, 1);
    if (*sides)
        (*sides)[first / 3] |= flags;
    return *sides != NULL;
}

typedef struct smoothing {
    corner_numbers groups;    /* MESH_NONE for the crease angle */
    const uint32_t *weld_map; /* NULL, or for each position the first one equal to it */
} smoothing;

/* Makes the normals that a mesh lacks. Appends to `normals` (float[3]), and replaces each MESH_NONE
 * in `ids` (uint32_t, one for each corner). Both may start empty. Then `ids` stays empty if the
 * normals are numbered like the positions, and both do if the mesh is nearly all creases. False if
 * out of memory. */
bool rsti_make_normals(const triangle_list *mesh, smoothing rules, array *normals, array *ids);

#endif
