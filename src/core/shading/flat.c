/* What a whole primitive shares: the normal of its own plane, for flat shading one point to be lit
 * at, and its index. */
#include "math/floats.h"
#include "shading/uniforms.h"

#include <math.h>
#include <string.h>

static inline rst_vec3 sum_over(const rst_face *face, int first)
{
    const rst_vec3 a = vec3_from_floats(face->varying[0] + first);
    const rst_vec3 b = vec3_from_floats(face->varying[1] + first);
    const rst_vec3 c = vec3_from_floats(face->varying[2] + first);
    return (rst_vec3){a.x + b.x + c.x, a.y + b.y + c.y, a.z + b.z + c.z};
}

/* Zero if it has no area. Written out, because this runs for every face; and products of floats
 * cannot leave the range of a double, so they need no scaling. */
static rst_vec3 unit_normal(const rst_face *face, int position)
{
    const rst_vec3 a = vec3_from_floats(face->varying[0] + position);
    const rst_vec3 b = vec3_from_floats(face->varying[1] + position);
    const rst_vec3 c = vec3_from_floats(face->varying[2] + position);
    const rst_vec3 s = {b.x - a.x, b.y - a.y, b.z - a.z};
    const rst_vec3 t = {c.x - a.x, c.y - a.y, c.z - a.z};
    const rst_vec3 n = {s.y * t.z - s.z * t.y, s.z * t.x - s.x * t.z, s.x * t.y - s.y * t.x};
    const double length = sqrt(n.x * n.x + n.y * n.y + n.z * n.z);
    if (length == 0 || !isfinite(length))
        return (rst_vec3){0, 0, 0};
    return (rst_vec3){n.x / length, n.y / length, n.z / length};
}

static void write_scaled(rst_vec3 v, double factor, float *to)
{
    to[0] = (float)(v.x * factor);
    to[1] = (float)(v.y * factor);
    to[2] = (float)(v.z * factor);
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
    RSTI_ASSERT(at->position != ABSENT && at->normal != ABSENT);
    rst_vec3 normal = unit_normal(face, at->position);
    if (u->material.shading == RST_SHADING_NORMALS)
        normal = eye_to_world(u, normal);
    /* The mesh's normals say which side is out. Failing them, its winding does. */
    const rst_vec3 given = u->has_normals ? sum_over(face, at->normal) : (rst_vec3){0, 0, 0};
    const double agreement = normal.x * given.x + normal.y * given.y + normal.z * given.z;
    const bool reversed = agreement != 0 ? agreement < 0 : object->mirrored || u->clockwise;
    write_scaled(normal, reversed ? -1 : 1, face->flat + at->normal);
    if (at->face_centre != ABSENT)
        write_scaled(sum_over(face, at->position), 1.0 / 3, face->flat + at->face_centre);
}

void rsti_number_primitive(const rst_primitive *primitive, rst_emitter *emitter)
{
    const struct uniforms *u = primitive->uniforms;
    const int at = u->varying.index;
    RSTI_ASSERT(at != ABSENT);
    rst_vertex numbered[3];
    for (int i = 0; i < primitive->vertex_count; i++) {
        /* The index is the last varying, and the many that are unused need no copying. */
        memcpy(&numbered[i], &primitive->vertices[i],
               offsetof(rst_vertex, varying) + (size_t)at * sizeof(float));
        numbered[i].varying[at] = (float)(primitive->index >> 16);
        numbered[i].varying[at + 1] = (float)(primitive->index & 0xffff);
    }
    rst_emit(emitter, numbered, primitive->vertex_count);
}
