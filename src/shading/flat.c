/* Gives each triangle the normal of its own plane, and for flat shading one point to be lit at. */
#include "math/floats.h"
#include "shading/uniforms.h"

static rst_vec3 read_vector(const float *varyings, int first)
{
    return (rst_vec3){varyings[first], varyings[first + 1], varyings[first + 2]};
}

static rst_vec3 sum_over(const rst_face *face, int first)
{
    return rst_vec3_add(
        rst_vec3_add(read_vector(face->varying[0], first), read_vector(face->varying[1], first)),
        read_vector(face->varying[2], first));
}

static rst_vec3 eye_to_world(const struct uniforms *u, rst_vec3 v)
{
    const double(*m)[4] = u->world_to_eye;
    return (rst_vec3){m[0][0] * v.x + m[1][0] * v.y + m[2][0] * v.z,
                      m[0][1] * v.x + m[1][1] * v.y + m[2][1] * v.z,
                      m[0][2] * v.x + m[1][2] * v.y + m[2][2] * v.z};
}

void rsti_flatten(const rst_face *face)
{
    const struct uniforms *u = face->uniforms;
    const struct object_uniforms *object = face->vertex_uniforms;
    const struct layout *at = &u->varying;
    const rst_vec3 first = read_vector(face->varying[0], at->position);
    rst_vec3 normal = rst_vec3_normalize(
        rst_vec3_cross(rst_vec3_sub(read_vector(face->varying[1], at->position), first),
                       rst_vec3_sub(read_vector(face->varying[2], at->position), first)));
    if (u->material.shading == RST_SHADING_NORMALS)
        normal = eye_to_world(u, normal);
    /* The mesh's normals say which side is out. Failing them, its winding does. */
    const double agreement = u->has_normals ? rst_vec3_dot(normal, sum_over(face, at->normal)) : 0;
    const bool reversed = agreement != 0 ? agreement < 0 : object->mirrored || u->clockwise;
    vec3_to_floats(rst_vec3_scale(normal, reversed ? -1 : 1), face->flat + at->normal);
    if (at->face_centre != ABSENT)
        vec3_to_floats(rst_vec3_scale(sum_over(face, at->position), 1.0 / 3),
                       face->flat + at->face_centre);
}
