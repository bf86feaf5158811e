/* Matrices between two others. */
#include "lessons/stages.h"

rst_mat4 rsti_mix_matrices(rst_mat4 a, rst_mat4 b, double weight_a, double weight_b)
{
    for (int i = 0; i < 16; i++)
        a.m[i / 4][i % 4] = a.m[i / 4][i % 4] * weight_a + b.m[i / 4][i % 4] * weight_b;
    return a;
}

/* The rotation that turns x and y most nearly as the matrix does. */
static rst_quat rotation_of(rst_mat4 m)
{
    const rst_vec3 x = rst_vec3_normalize(matrix_column(m, 0));
    const rst_vec3 z =
        rst_vec3_normalize(rst_vec3_cross(x, rst_vec3_normalize(matrix_column(m, 1))));
    const rst_vec3 y = rst_vec3_cross(z, x);
    /* Four multiples of the quaternion; the one with the largest own term is the most exact. */
    const rst_quat forms[4] = {{1 + x.x - y.y - z.z, x.y + y.x, z.x + x.z, y.z - z.y},
                               {x.y + y.x, 1 - x.x + y.y - z.z, y.z + z.y, z.x - x.z},
                               {z.x + x.z, y.z + z.y, 1 - x.x - y.y + z.z, x.y - y.x},
                               {y.z - z.y, z.x - x.z, x.y - y.x, 1 + x.x + y.y + z.z}};
    const double own[4] = {forms[0].x, forms[1].y, forms[2].z, forms[3].w};
    int best = 3;
    for (int i = 0; i < 3; i++)
        best = own[i] > own[best] ? i : best;
    return rst_quat_normalize(forms[best]);
}

rst_mat4 rsti_partway(rst_mat4 m, double t)
{
    const rst_quat rotation = rotation_of(m);
    const rst_vec3 offset = matrix_column(m, 3);
    m.m[0][3] = m.m[1][3] = m.m[2][3] = 0;
    const rst_mat4 rest = rst_mat4_multiply(rst_mat4_from_quat(rst_quat_conjugate(rotation)), m);
    const rst_mat4 rigid =
        rst_mat4_from_trs(rst_vec3_scale(offset, t),
                          rst_quat_slerp((rst_quat){0, 0, 0, 1}, rotation, t), (rst_vec3){1, 1, 1});
    return rst_mat4_multiply(rigid, rsti_mix_matrices(rst_mat4_identity(), rest, 1 - t, t));
}
