/* Gives each triangle the normal of its own plane, and for flat shading one point to be lit at. */
#include "shading/uniforms.h"

static rst_vec3 read_vector(const rst_vertex *vertex, int first)
{
    const float *v = &vertex->varying[first];
    return (rst_vec3){v[0], v[1], v[2]};
}

static rst_vec3 sum_over(const rst_vertex vertices[3], int first)
{
    return rst_vec3_add(
        rst_vec3_add(read_vector(&vertices[0], first), read_vector(&vertices[1], first)),
        read_vector(&vertices[2], first));
}

static void write_to_all(rst_vertex vertices[3], int first, rst_vec3 value)
{
    for (int i = 0; i < 3; i++) {
        vertices[i].varying[first] = (float)value.x;
        vertices[i].varying[first + 1] = (float)value.y;
        vertices[i].varying[first + 2] = (float)value.z;
    }
}

static rst_vec3 eye_to_world(const struct uniforms *u, rst_vec3 v)
{
    const double(*m)[4] = u->world_to_eye;
    return (rst_vec3){m[0][0] * v.x + m[1][0] * v.y + m[2][0] * v.z,
                      m[0][1] * v.x + m[1][1] * v.y + m[2][1] * v.z,
                      m[0][2] * v.x + m[1][2] * v.y + m[2][2] * v.z};
}

void rsti_flatten(const rst_primitive *primitive, rst_emitter *emitter)
{
    const struct uniforms *u = primitive->uniforms;
    const struct object_uniforms *object = primitive->vertex_uniforms;
    const struct layout *at = &u->varying;
    rst_vertex vertices[3] = {primitive->vertices[0], primitive->vertices[1],
                              primitive->vertices[2]};
    const rst_vec3 first = read_vector(&vertices[0], at->position);
    rst_vec3 normal = rst_vec3_normalize(
        rst_vec3_cross(rst_vec3_sub(read_vector(&vertices[1], at->position), first),
                       rst_vec3_sub(read_vector(&vertices[2], at->position), first)));
    if (u->material.shading == RST_SHADING_NORMALS)
        normal = eye_to_world(u, normal);
    /* The mesh's normals say which side is out. Failing them, its winding does. */
    const double agreement =
        u->has_normals ? rst_vec3_dot(normal, sum_over(vertices, at->normal)) : 0;
    const bool reversed = agreement != 0 ? agreement < 0 : object->mirrored || u->clockwise;
    write_to_all(vertices, at->normal, rst_vec3_scale(normal, reversed ? -1 : 1));
    if (at->face_centre != ABSENT) {
        write_to_all(vertices, at->face_centre,
                     rst_vec3_scale(sum_over(vertices, at->position), 1.0 / 3));
    }
    rst_emit(emitter, vertices, 3);
}
