/* Making matrices, multiplying them, applying them, and keeping a stack of them. */
#include <rastrum/math.h>

rst_vec3 rst_mat3_transform(rst_mat3 m, rst_vec3 v)
{
    double out[3];
    for (int row = 0; row < 3; row++)
        out[row] = m.m[row][0] * v.x + m.m[row][1] * v.y + m.m[row][2] * v.z;
    return (rst_vec3){out[0], out[1], out[2]};
}

rst_mat4 rst_mat4_identity(void)
{
    return rst_mat4_scaling((rst_vec3){1, 1, 1});
}

rst_mat4 rst_mat4_translation(rst_vec3 offset)
{
    return (rst_mat4){{
        {1, 0, 0, offset.x},
        {0, 1, 0, offset.y},
        {0, 0, 1, offset.z},
        {0, 0, 0, 1},
    }};
}

rst_mat4 rst_mat4_scaling(rst_vec3 factors)
{
    return (rst_mat4){{
        {factors.x, 0, 0, 0},
        {0, factors.y, 0, 0},
        {0, 0, factors.z, 0},
        {0, 0, 0, 1},
    }};
}

rst_mat4 rst_mat4_shear(double xy, double xz, double yx, double yz, double zx, double zy)
{
    return (rst_mat4){{
        {1, xy, xz, 0},
        {yx, 1, yz, 0},
        {zx, zy, 1, 0},
        {0, 0, 0, 1},
    }};
}

/* Rodrigues' formula. Going by way of a quaternion would make quarter turns inexact. */
rst_mat4 rst_mat4_rotation(double degrees, rst_vec3 axis)
{
    const rst_vec3 u = rst_vec3_normalize(axis);
    if (rst_vec3_dot(u, u) == 0)
        return rst_mat4_identity();
    const double c = rst_cos(degrees);
    const rst_vec3 s = rst_vec3_scale(u, rst_sin(degrees));
    const rst_vec3 sq = {u.x * u.x, u.y * u.y, u.z * u.z};
    const double xy = u.x * u.y * (1 - c);
    const double xz = u.x * u.z * (1 - c);
    const double yz = u.y * u.z * (1 - c);
    return (rst_mat4){{
        {sq.x + (1 - sq.x) * c, xy - s.z, xz + s.y, 0},
        {xy + s.z, sq.y + (1 - sq.y) * c, yz - s.x, 0},
        {xz - s.y, yz + s.x, sq.z + (1 - sq.z) * c, 0},
        {0, 0, 0, 1},
    }};
}

rst_mat4 rst_mat4_from_quat(rst_quat rotation)
{
    const rst_quat q = rst_quat_normalize(rotation);
    const double xx = q.x * q.x, yy = q.y * q.y, zz = q.z * q.z;
    const double xy = q.x * q.y, xz = q.x * q.z, yz = q.y * q.z;
    const double wx = q.w * q.x, wy = q.w * q.y, wz = q.w * q.z;
    return (rst_mat4){{
        {1 - 2 * (yy + zz), 2 * (xy - wz), 2 * (xz + wy), 0},
        {2 * (xy + wz), 1 - 2 * (xx + zz), 2 * (yz - wx), 0},
        {2 * (xz - wy), 2 * (yz + wx), 1 - 2 * (xx + yy), 0},
        {0, 0, 0, 1},
    }};
}

rst_mat4 rst_mat4_from_trs(rst_vec3 translation, rst_quat rotation, rst_vec3 scale)
{
    const double offset[3] = {translation.x, translation.y, translation.z};
    rst_mat4 m = rst_mat4_from_quat(rotation);
    for (int row = 0; row < 3; row++) {
        m.m[row][0] *= scale.x;
        m.m[row][1] *= scale.y;
        m.m[row][2] *= scale.z;
        m.m[row][3] = offset[row];
    }
    return m;
}

rst_mat4 rst_mat4_multiply(rst_mat4 a, rst_mat4 b)
{
    rst_mat4 product;
    for (int row = 0; row < 4; row++)
        for (int column = 0; column < 4; column++)
            product.m[row][column] = a.m[row][0] * b.m[0][column] + a.m[row][1] * b.m[1][column] +
                                     a.m[row][2] * b.m[2][column] + a.m[row][3] * b.m[3][column];
    return product;
}

rst_mat4 rst_mat4_transpose(rst_mat4 m)
{
    rst_mat4 transpose;
    for (int row = 0; row < 4; row++)
        for (int column = 0; column < 4; column++)
            transpose.m[row][column] = m.m[column][row];
    return transpose;
}

rst_vec4 rst_mat4_transform(rst_mat4 m, rst_vec4 v)
{
    double out[4];
    for (int row = 0; row < 4; row++)
        out[row] = m.m[row][0] * v.x + m.m[row][1] * v.y + m.m[row][2] * v.z + m.m[row][3] * v.w;
    return (rst_vec4){out[0], out[1], out[2], out[3]};
}

rst_vec3 rst_mat4_transform_point(rst_mat4 m, rst_vec3 point)
{
    const rst_vec4 v = rst_mat4_transform(m, (rst_vec4){point.x, point.y, point.z, 1});
    return (rst_vec3){v.x / v.w, v.y / v.w, v.z / v.w};
}

rst_vec3 rst_mat4_transform_direction(rst_mat4 m, rst_vec3 direction)
{
    const rst_vec4 v = rst_mat4_transform(m, (rst_vec4){direction.x, direction.y, direction.z, 0});
    return (rst_vec3){v.x, v.y, v.z};
}

void rst_matrix_stack_init(rst_matrix_stack *stack)
{
    stack->top = rst_mat4_identity();
    stack->depth = 0;
}

void rst_matrix_stack_multiply(rst_matrix_stack *stack, rst_mat4 m)
{
    stack->top = rst_mat4_multiply(stack->top, m);
}

bool rst_matrix_stack_push(rst_matrix_stack *stack)
{
    if (stack->depth == RST_MATRIX_STACK_DEPTH)
        return false;
    stack->saved[stack->depth++] = stack->top;
    return true;
}

bool rst_matrix_stack_pop(rst_matrix_stack *stack)
{
    if (stack->depth == 0)
        return false;
    stack->top = stack->saved[--stack->depth];
    return true;
}
