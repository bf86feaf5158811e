/* Matrices between two others. */
#ifndef RASTRUM_LESSONS_BETWEEN_H
#define RASTRUM_LESSONS_BETWEEN_H

#include <rastrum/math.h>

/* Entry by entry. */
rst_mat4 rsti_mix_matrices(rst_mat4 a, rst_mat4 b, double weight_a, double weight_b);

/* From the identity at 0 to `m` at 1. Its rotation goes round, since a straight way would flatten
 * whatever turns far. */
rst_mat4 rsti_partway(rst_mat4 m, double t);

static inline rst_vec3 matrix_column(rst_mat4 m, int index)
{
    return (rst_vec3){m.m[0][index], m.m[1][index], m.m[2][index]};
}

#endif
