/* Between directions and the faces of a cube map, in OpenGL's orientations. */
#ifndef RASTRUM_TEXTURE_CUBE_H
#define RASTRUM_TEXTURE_CUBE_H

#include "simd/math.h"

/* s runs rightwards and t down the face's picture, each from -1 to 1. */
struct cube_point {
    vint face;
    vfloat s, t;
};

INLINE vint cube_face_of(vfloat3 direction)
{
    const vfloat3 size = {vf_abs(direction.x), vf_abs(direction.y), vf_abs(direction.z)};
    const vmask on_y = vf_less(size.x, size.y);
    const vmask on_z = vf_less(vf_max(size.x, size.y), size.z);
    const vfloat major = vf_select(on_z, direction.z, vf_select(on_y, direction.y, direction.x));
    return vi_select(on_z, vi_splat(4), vi_select(on_y, vi_splat(2), vi_splat(0))) +
           vi_select(vf_less(major, vf_splat(0.0F)), vi_splat(1), vi_splat(0));
}

/* A vector along a face's s and t, and outwards. */
INLINE vfloat3 in_face_axes(vint face, vfloat3 d)
{
    const vmask on_x = vi_less(face, vi_splat(2));
    const vmask on_y = vi_has_bit(face, 2);
    const vfloat sign = (vfloat)(FLOAT_ONE_BITS | vi_shift_left(face, 31));
    return (vfloat3){vf_select(on_y, d.x, vf_select(on_x, -d.z, d.x) * sign),
                     vf_select(on_y, d.z * sign, -d.y),
                     vf_select(on_x, d.x, vf_select(on_y, d.y, d.z)) * sign};
}

INLINE struct cube_point cube_point_of(vfloat3 direction)
{
    const vint face = cube_face_of(direction);
    const vfloat3 local = in_face_axes(face, direction);
    const vfloat inverse = 1.0F / local.z;
    return (struct cube_point){face, local.x * inverse, local.y * inverse};
}

/* Not of unit length. */
INLINE vfloat3 cube_direction(int face, vfloat s, vfloat t)
{
    RSTI_ASSERT(int_below(face, 6));
    const vfloat sign = vf_splat(face & 1 ? -1.0F : 1.0F);
    if (face < 2)
        return (vfloat3){sign, -t, -s * sign};
    return face < 4 ? (vfloat3){s, sign, t * sign} : (vfloat3){s * sign, -t, sign};
}

/* The s or t of texel centres. */
INLINE vfloat cube_coordinate(vint texel, int size)
{
    return (vf_from_int(texel) + 0.5F) * (2.0F / (float)size) - 1.0F;
}

#endif
