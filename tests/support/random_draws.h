/* Seeded random framebuffers and draws, and the way to give such a draw to the library. */
#ifndef TESTS_SUPPORT_RANDOM_DRAWS_H
#define TESTS_SUPPORT_RANDOM_DRAWS_H

#include "core/pipeline/reference/reference.h"
#include "support/random.h"

/* What the random draws may use, beyond opaque triangles. */
enum {
    WITH_SAMPLES = 1,
    WITH_LINES = 2, /* and points, and the polygon modes */
    WITH_TESTS = 4, /* viewport, scissor, depth, stencil and alpha */
    WITH_MERGING = 8,
    WITH_TARGETS = 16,
    WITH_SHADERS = 32, /* that discard, write depth or are absent */
    /* Clip distances, sized points, sprites, edge flags, both conventions for depth and for the
     * provoking vertex, a geometry shader, and high slots and varyings. */
    WITH_GEOMETRY = 64,
    WITH_EVERYTHING = 127,
};

enum { WIDEST_STRIDE = sizeof(vertex) + 7 };

/* A draw, and the same again as the arrays that the library reads. */
typedef struct random_draw {
    plain_draw plain;
    uint8_t bytes[1 + MOST_VERTICES * WIDEST_STRIDE];
    uint16_t indices16[MOST_VERTICES];
    rst_mesh mesh;
    /* These change the library's route, and not the picture. */
    int first_varying, extras_slot;
    uint16_t copied_attributes;
    bool has_geometry_shader;
} random_draw;

rst_framebuffer_desc random_framebuffer(generator *random, unsigned features);
void make_random_draw(generator *random, const rst_framebuffer_desc *target, unsigned features,
                      random_draw *made);
void submit(canvas *c, const rst_framebuffer_desc *target, const random_draw *made);

/* random_state.c */
rst_state random_state(generator *random, const rst_framebuffer_desc *target, unsigned features);

#endif
