/* The benchmarks' geometry. Meshes have packed positions, normals and texture coordinates. */
#ifndef TESTS_BENCH_SHAPES_H
#define TESTS_BENCH_SHAPES_H

#include "bench/subject.h"
#include "support/random.h"

typedef struct shape {
    float (*positions)[3], (*normals)[3], (*uvs)[2];
    uint32_t *indices;
    uint32_t vertex_count, index_count;
} shape;

enum { BOX_VERTICES = 24, BOX_INDICES = 36 };

/* A fat trefoil knot within 1 of the origin, which hides parts of itself as a scanned figure does.
 */
shape make_knot(uint32_t triangles);

/* Boxes with sides from `smallest` to `largest`, whose middles are within `spread` of the origin.
 */
shape make_boxes(uint32_t count, rst_vec3 spread, double smallest, double largest);

/* A room with two rows of fluted columns. It is 24 long, along x, 8 high and 10 wide, and the
 * origin is the middle of its floor. */
shape make_hall(void);

void shape_free(shape *s);

/* For the built-in shaders, without the texture coordinates. */
rst_mesh shape_mesh(const shape *s);

#endif
