/* Indexed triangles, as the algorithms of this folder take them. */
#ifndef RASTRUM_MESH_TRIANGLES_H
#define RASTRUM_MESH_TRIANGLES_H

#include "math/floats.h"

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
    return vec3_from_floats(mesh->positions + 3 * (size_t)mesh->corners[corner]);
}

static inline double dot(rst_vec3 a, rst_vec3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

/* Twice the area long, and zero if the triangle is not finite. `first` is its first corner. */
static inline rst_vec3 face_normal(const triangle_list *mesh, size_t first)
{
    const rst_vec3 a = position_of(mesh, first);
    const rst_vec3 b = position_of(mesh, first + 1);
    const rst_vec3 c = position_of(mesh, first + 2);
    const rst_vec3 u = {b.x - a.x, b.y - a.y, b.z - a.z};
    const rst_vec3 v = {c.x - a.x, c.y - a.y, c.z - a.z};
    const rst_vec3 n = {u.y * v.z - u.z * v.y, u.z * v.x - u.x * v.z, u.x * v.y - u.y * v.x};
    return isfinite(n.x + n.y + n.z) ? n : (rst_vec3){0, 0, 0};
}

#endif
