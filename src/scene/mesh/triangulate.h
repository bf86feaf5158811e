/* Cutting a polygon into triangles. */
#ifndef RASTRUM_MESH_TRIANGULATE_H
#define RASTRUM_MESH_TRIANGULATE_H

#include <rastrum/math.h>

/* Twice the signed area: positive if a, b, c run anticlockwise. */
static inline double turn(rst_vec2 a, rst_vec2 b, rst_vec2 c)
{
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/* Writes 3 * (count - 2) corner numbers. The points are finite and run anticlockwise. They may
 * repeat, and the outline may touch itself, as it does to reach a hole; what is left of one that
 * crosses itself becomes a fan. Fails with RST_ERROR_LIMIT rather than take quadratic time. */
rst_status rsti_triangulate(const rst_vec2 *points, uint32_t count, uint32_t *triangles);

#endif
