/* Runs a program on values that no sane application would give it. */
#ifndef TESTS_FUZZ_GLSL_EXECUTE_H
#define TESTS_FUZZ_GLSL_EXECUTE_H

#include "glsl/glsl.h"

/* Gives the promise that was broken, or NULL. */
const char *execute_stage(glsl_program *program, glsl_stage stage, uint64_t seed);

#endif
