/* The inverse of a matrix, and the normal matrix. Both work at any scale. */
#include <rastrum/math.h>

#include "math/magnitude.h"

#include <float.h>

/* One row of [matrix | identity] during Gauss-Jordan elimination. */
typedef struct equation {
    double value[8];
    /* The size of the terms that were summed into each of the first four. A value that is tiny
     * beside them is only what rounding left of a zero. */
    double terms[4];
} equation;

/* The row, from `column` down, with the largest true value in that column; -1 for none. */
static int choose_pivot(const equation rows[4], int column)
{
    int pivot = -1;
    double largest = 0;
    for (int row = column; row < 4; row++) {
        const double size = fabs(rows[row].value[column]);
        if (size > largest && size > 4 * DBL_EPSILON * rows[row].terms[column]) {
            pivot = row;
            largest = size;
        }
    }
    return pivot;
}

static void eliminate(equation *row, const equation *pivot, int column)
{
    RSTI_ASSERT(pivot->value[column] != 0);
    const double factor = row->value[column] / pivot->value[column];
    for (int i = 0; i < 8; i++)
        row->value[i] -= factor * pivot->value[i];
    for (int i = 0; i < 4; i++)
        row->terms[i] += fabs(factor) * pivot->terms[i];
    row->value[column] = 0;
}

static bool make_diagonal(equation rows[4])
{
    for (int column = 0; column < 4; column++) {
        const int chosen = choose_pivot(rows, column);
        if (chosen < 0)
            return false;
        const equation pivot = rows[chosen];
        rows[chosen] = rows[column];
        rows[column] = pivot;
        for (int row = 0; row < 4; row++)
            if (row != column)
                eliminate(&rows[row], &pivot, column);
    }
    return true;
}

static bool is_finite(const rst_mat4 *m)
{
    for (int i = 0; i < 16; i++)
        if (!isfinite(m->m[i / 4][i % 4]))
            return false;
    return true;
}

bool rst_mat4_inverse(rst_mat4 m, rst_mat4 *inverse)
{
    equation rows[4];
    for (int row = 0; row < 4; row++) {
        for (int column = 0; column < 4; column++) {
            rows[row].value[column] = m.m[row][column];
            rows[row].value[4 + column] = row == column;
            rows[row].terms[column] = fabs(m.m[row][column]);
        }
    }
    if (!is_finite(&m) || !make_diagonal(rows))
        return false;
    rst_mat4 result;
    for (int row = 0; row < 4; row++)
        for (int column = 0; column < 4; column++)
            result.m[row][column] = rows[row].value[4 + column] / rows[row].value[row];
    if (!is_finite(&result))
        return false;
    *inverse = result;
    return true;
}

/* The columns of the upper 3x3's cofactor matrix, which is its inverse transpose times its
 * determinant and exists even when that is 0. Returns the determinant. Both are up to a positive
 * factor. */
static double cofactors(const rst_mat4 *m, rst_vec3 columns[3])
{
    double largest = 0;
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 3; column++)
            largest = larger_magnitude(largest, m->m[row][column]);
    const double scale = moderating_scale(largest);
    rst_vec3 axes[3];
    for (int i = 0; i < 3; i++)
        axes[i] = (rst_vec3){m->m[0][i] * scale, m->m[1][i] * scale, m->m[2][i] * scale};
    columns[0] = rst_vec3_cross(axes[1], axes[2]);
    columns[1] = rst_vec3_cross(axes[2], axes[0]);
    columns[2] = rst_vec3_cross(axes[0], axes[1]);
    return rst_vec3_dot(axes[0], columns[0]);
}

bool rst_mat4_mirrors(rst_mat4 m)
{
    rst_vec3 columns[3];
    return cofactors(&m, columns) < 0;
}

rst_mat3 rst_mat4_normal_matrix(rst_mat4 m)
{
    rst_vec3 columns[3];
    const double determinant = cofactors(&m, columns);
    double longest_squared = 0;
    for (int i = 0; i < 3; i++)
        longest_squared = larger_magnitude(longest_squared, rst_vec3_dot(columns[i], columns[i]));
    if (longest_squared == 0 || !isfinite(determinant))
        return (rst_mat3){{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};

    const double factor = (determinant < 0 ? -1 : 1) / sqrt(longest_squared);
    rst_mat3 normal;
    for (int i = 0; i < 3; i++) {
        normal.m[0][i] = columns[i].x * factor;
        normal.m[1][i] = columns[i].y * factor;
        normal.m[2][i] = columns[i].z * factor;
    }
    return normal;
}
