/* Vectors and matrices: right-handed, column vectors, double precision, angles in degrees.
 * Every function is pure, safe on any thread, and gives the same bits on every machine. */
#ifndef RASTRUM_MATH_H
#define RASTRUM_MATH_H

#include <rastrum/base.h>

typedef struct rst_vec2 {
    double x, y;
} rst_vec2;

typedef struct rst_vec3 {
    double x, y, z;
} rst_vec3;

typedef struct rst_vec4 {
    double x, y, z, w;
} rst_vec4;

/* Matrices are stored as they are printed: m[row][column]. */
typedef struct rst_mat3 {
    double m[3][3];
} rst_mat3;

typedef struct rst_mat4 {
    double m[4][4];
} rst_mat4;

#endif
