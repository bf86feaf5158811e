/* Valid shaders from any bytes, which reach the optimiser far more often than damaged text does. */
#ifndef TESTS_FUZZ_GLSL_GENERATE_H
#define TESTS_FUZZ_GLSL_GENERATE_H

#include <stddef.h>
#include <stdint.h>

enum { LONGEST_GENERATED = 1 << 17 };

/* Writes one shader, as the other targets' seeds are written, and gives its length. */
size_t generate_shader(const uint8_t *bytes, size_t size, char text[LONGEST_GENERATED]);

#endif
