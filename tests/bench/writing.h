/* Writing the benchmarks' files. Any failure ends the program. */
#ifndef TESTS_BENCH_WRITING_H
#define TESTS_BENCH_WRITING_H

#include <rastrum/rastrum.h>

#include <stdio.h>

FILE *create(const char *path);
void finish(FILE *file, const char *ending);

/* A PNG. u and v run from -1 to 1, and the noise from 0 to 1. */
void write_texture(const char *path, int side,
                   rst_color (*paint)(double u, double v, double noise));

#endif
