/* Seeded random shaders, which are mostly branches, loops, calls and indexing. Each works on values
 * that it makes from its pixel's place, and gives a hash of them all as its colour. */
#ifndef TESTS_OPENGL_RANDOM_SHADERS_H
#define TESTS_OPENGL_RANDOM_SHADERS_H

#include "opengl/random/grammar.h"
#include "opengl/random/session.h"

/* An odd seed gives a fragment shader, and an even one a vertex shader. A SPECIFIED one rounds
 * nowhere, so every driver must give the same picture. The result lasts until the next call. */
const char *write_shader(uint64_t seed, licence allowed);

/* Leaves that shader's picture in the driver's pixels. It ends the program if it cannot. */
void draw_shader(driver *d, uint64_t seed, licence allowed);

uint64_t hash_shader(uint64_t seed, licence allowed);

#endif
