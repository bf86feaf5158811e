/* Vectors and matrices: right-handed, column vectors, double precision, angles in degrees.
 * Every function works on its arguments alone, keeps no pointer and is safe on any thread. In the
 * default floating-point mode it gives the same bits on every machine. */
#ifndef RASTRUM_MATH_H
#define RASTRUM_MATH_H

#include <rastrum/base.h>

#define RST_PI 3.14159265358979323846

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

/* A rotation, in glTF's order. The identity is (0, 0, 0, 1). */
typedef struct rst_quat {
    double x, y, z, w;
} rst_quat;

/* Stand-ins for libm's functions, whose last bits differ from one C library to the next. They treat
 * infinities and NaN as libm does, and are within a few units in the last place. */

/* Of an angle in degrees, however large. Exact at multiples of 90, and the tangent of 45 too. */
RST_API double rst_sin(double degrees);
RST_API double rst_cos(double degrees);
RST_API double rst_tan(double degrees);

/* In degrees, from -180 to 180. */
RST_API double rst_atan2(double y, double x);

/* In degrees, from 0 to 180. The cosine is first clamped to -1..1, which rounding can leave. */
RST_API double rst_acos(double cosine);

/* Exact for whole powers of two. */
RST_API double rst_exp2(double exponent);
RST_API double rst_log2(double value);

/* The relative error is below 1e-15 * (1 + |log2(result)|). */
RST_API double rst_pow(double base, double exponent);

RST_API rst_vec3 rst_vec3_add(rst_vec3 a, rst_vec3 b);
RST_API rst_vec3 rst_vec3_sub(rst_vec3 a, rst_vec3 b);
RST_API rst_vec3 rst_vec3_scale(rst_vec3 v, double factor);
RST_API double rst_vec3_dot(rst_vec3 a, rst_vec3 b);
RST_API rst_vec3 rst_vec3_cross(rst_vec3 a, rst_vec3 b);

/* a at t = 0 and b at t = 1. */
RST_API rst_vec3 rst_vec3_lerp(rst_vec3 a, rst_vec3 b, double t);

/* These two work at any magnitude. A vector that is zero or not finite normalises to zero. */
RST_API double rst_vec3_length(rst_vec3 v);
RST_API rst_vec3 rst_vec3_normalize(rst_vec3 v);

RST_API rst_vec3 rst_mat3_transform(rst_mat3 m, rst_vec3 v);

RST_API rst_mat4 rst_mat4_identity(void);
RST_API rst_mat4 rst_mat4_translation(rst_vec3 offset);
RST_API rst_mat4 rst_mat4_scaling(rst_vec3 factors);

/* x gains xy * y + xz * z, y gains yx * x + yz * z, and z gains zx * x + zy * y. */
RST_API rst_mat4 rst_mat4_shear(double xy, double xz, double yx, double yz, double zx, double zy);

/* glRotate: anticlockwise when the axis points at you. An axis of zero gives the identity. */
RST_API rst_mat4 rst_mat4_rotation(double degrees, rst_vec3 axis);

/* The quaternion is normalised first. */
RST_API rst_mat4 rst_mat4_from_quat(rst_quat rotation);

/* Scales, then rotates, then translates, as a glTF node does. */
RST_API rst_mat4 rst_mat4_from_trs(rst_vec3 translation, rst_quat rotation, rst_vec3 scale);

/* a * b, in which b acts first. */
RST_API rst_mat4 rst_mat4_multiply(rst_mat4 a, rst_mat4 b);

/* Also converts to and from OpenGL's column-by-column arrays. */
RST_API rst_mat4 rst_mat4_transpose(rst_mat4 m);

RST_API rst_vec4 rst_mat4_transform(rst_mat4 m, rst_vec4 v);

/* m * (point, 1), divided by its w. */
RST_API rst_vec3 rst_mat4_transform_point(rst_mat4 m, rst_vec3 point);

/* m * (direction, 0), without its w. */
RST_API rst_vec3 rst_mat4_transform_direction(rst_mat4 m, rst_vec3 direction);

/* Returns false, and leaves `inverse` alone, if the matrix is singular or not finite. */
RST_API bool rst_mat4_inverse(rst_mat4 m, rst_mat4 *inverse);

/* Whether the upper 3x3 has a negative determinant, and so turns front faces into back faces. */
RST_API bool rst_mat4_mirrors(rst_mat4 m);

/* The inverse transpose of the upper 3x3, up to a positive factor: normalise what it gives.
 * A rotation with any uniform scale gives the rotation, and no entry is above 1, so it fits a float
 * at any scale. A matrix that flattens space to a plane gives that plane's normal, and one that
 * flattens it further, or is not finite, gives the identity. */
RST_API rst_mat3 rst_mat4_normal_matrix(rst_mat4 m);

/* As rst_mat4_rotation. */
RST_API rst_quat rst_quat_rotation(double degrees, rst_vec3 axis);

/* a * b, in which b acts first. */
RST_API rst_quat rst_quat_multiply(rst_quat a, rst_quat b);

/* The opposite rotation. */
RST_API rst_quat rst_quat_conjugate(rst_quat q);

/* One that is zero or not finite gives the identity. */
RST_API rst_quat rst_quat_normalize(rst_quat q);

/* Turns from a at t = 0 to b at t = 1, the short way and at a steady speed. Of length 1. */
RST_API rst_quat rst_quat_slerp(rst_quat a, rst_quat b, double t);

RST_API rst_vec3 rst_quat_rotate(rst_quat q, rst_vec3 v);

enum { RST_MATRIX_STACK_DEPTH = 64 };

/* OpenGL's matrix stack, as a plain value that one thread at a time may change. */
typedef struct rst_matrix_stack {
    rst_mat4 top; /* the current matrix: read it, or assign to it as glLoadMatrix does */
    int depth;    /* how many are saved */
    rst_mat4 saved[RST_MATRIX_STACK_DEPTH];
} rst_matrix_stack;

/* Empties the stack and makes the top the identity. */
RST_API void rst_matrix_stack_init(rst_matrix_stack *stack);

/* top = top * m, as glMultMatrix: the matrix given last acts first. */
RST_API void rst_matrix_stack_multiply(rst_matrix_stack *stack, rst_mat4 m);

/* Save and restore the top. On a full or an empty stack they return false and change nothing. */
RST_API bool rst_matrix_stack_push(rst_matrix_stack *stack);
RST_API bool rst_matrix_stack_pop(rst_matrix_stack *stack);

#endif
