/* Comparing vectors and matrices. */
#ifndef TESTS_SUPPORT_NEAR_H
#define TESTS_SUPPORT_NEAR_H

#include <rastrum/math.h>

#include "testing.h"

#define assert_vec3(actual, x, y, z, tolerance)                                                    \
    check_vec3(actual, (rst_vec3){x, y, z}, tolerance, __FILE__, __LINE__)
#define assert_mat4(actual, expected, tolerance)                                                   \
    check_mat4(actual, expected, tolerance, __FILE__, __LINE__)

static inline void check_vec3(rst_vec3 actual, rst_vec3 expected, double tolerance,
                              const char *file, int line)
{
    check_near(actual.x, expected.x, tolerance, file, line);
    check_near(actual.y, expected.y, tolerance, file, line);
    check_near(actual.z, expected.z, tolerance, file, line);
}

static inline void check_mat4(rst_mat4 actual, rst_mat4 expected, double tolerance,
                              const char *file, int line)
{
    for (int i = 0; i < 16; i++)
        check_near(actual.m[i / 4][i % 4], expected.m[i / 4][i % 4], tolerance, file, line);
}

#endif
