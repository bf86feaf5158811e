/* Primitives in clip space: which vertices make each, and what the clip distances leave of it. */
#ifndef TESTS_PIPELINE_REFERENCE_ASSEMBLY_H
#define TESTS_PIPELINE_REFERENCE_ASSEMBLY_H

#include "core/pipeline/reference/reference.h"

typedef struct clip_vertex {
    double position[4], color[4], distances[MOST_DISTANCES], size;
    bool starts_edge;
    bool made_by_cut;
} clip_vertex;

/* A point, a line or a convex polygon. */
typedef struct figure {
    int count;
    clip_vertex vertices[3 + MOST_DISTANCES];
    uint32_t provoking; /* that vertex's index in the mesh */
} figure;

/* Its count is 0 past the last primitive. */
figure assemble(const plain_draw *draw, uint32_t number, uint32_t instance);

/* Sutherland and Hodgman's method, starting from vertex `first`. */
figure cut_by_distances(const figure *whole, const shading *how, int first);

#endif
