/* The built-in vertex shader: object space to clip space, and the varyings of the layout. */
#include "shading/lighting.h"

static void transform_points(const float (*matrix)[4], int rows, rst_lanes *in, int vectors,
                             rst_lanes *out)
{
    for (int v = 0; v < vectors; v++) {
        const vfloat3 p = load_three(in, v);
        store_three(out, v,
                    (vfloat3){transform_row(matrix[0], p), transform_row(matrix[1], p),
                              transform_row(matrix[2], p)});
        if (rows == 4)
            store_lanes(out[3], v, transform_row(matrix[3], p));
    }
}

static void transform_normals(const struct object_uniforms *object, rst_lanes *in, int vectors,
                              rst_lanes *out)
{
    for (int v = 0; v < vectors; v++)
        store_three(out, v, turn(object->normal_matrix, load_three(in, v)));
}

static void transform_tangents(const struct object_uniforms *object, rst_lanes *in, int vectors,
                               rst_lanes *out)
{
    const float(*m)[4] = object->object_to_eye;
    for (int v = 0; v < vectors; v++) {
        const vfloat3 t = load_three(in, v);
        store_three(
            out, v,
            v3_normalize((vfloat3){turn_row(m[0], t), turn_row(m[1], t), turn_row(m[2], t)}));
        store_lanes(out[3], v, load_lanes(in[3], v) * (object->mirrored ? -1.0F : 1.0F));
    }
}

static void pass_on(rst_vertex_batch *batch, int slot, int components, int varying)
{
    for (int k = 0; varying != ABSENT && k < components; k++)
        for (int v = 0; v < vectors_in(batch->count); v++)
            store_lanes(batch->varying[varying + k], v, load_lanes(batch->attribute[slot][k], v));
}

/* Gouraud's lighting, for the front and then, if it is two-sided, the back. */
static void light_vertices(rst_vertex_batch *batch, const struct uniforms *u)
{
    const struct object_uniforms *object = batch->vertex_uniforms;
    rst_lanes position[3];
    rst_lanes normal[3];
    RSTI_ASSERT(u->has_normals && u->varying.vertex_light != ABSENT);
    struct lit_points points;
    points.vectors = vectors_in(batch->count);
    points.position = position;
    points.shadow_position = NULL;
    transform_points(object->object_to_eye, 3, batch->attribute[RST_SLOT_POSITION], points.vectors,
                     position);
    transform_normals(object, batch->attribute[RST_SLOT_NORMAL], points.vectors, normal);

    rst_lanes *out = &batch->varying[u->varying.vertex_light];
    for (int side = 0; side <= u->material.two_sided; side++, out += 6) {
        for (int v = 0; v < points.vectors; v++) {
            const vfloat3 given = load_three(normal, v);
            points.normal[v] = v3_normalize(v3_scale(given, vf_splat(side == 0 ? 1.0F : -1.0F)));
            points.to_eye[v] = v3_toward_origin(load_three(points.position, v));
        }
        struct light_sums sums;
        sum_lights(u, &points, &sums);
        for (int v = 0; v < points.vectors; v++) {
            store_three(out, v, sums.diffuse[v]);
            store_three(out + 3, v, sums.specular[v]);
        }
    }
}

void shade_surface_vertices(rst_vertex_batch *batch)
{
    const struct uniforms *u = batch->uniforms;
    const struct object_uniforms *object = batch->vertex_uniforms;
    const struct layout *at = &u->varying;
    const int vectors = vectors_in(batch->count);
    rst_lanes *position = batch->attribute[RST_SLOT_POSITION];
    transform_points(object->object_to_clip, 4, position, vectors, batch->position);
    if (at->position != ABSENT) {
        transform_points(object->object_to_eye, 3, position, vectors,
                         &batch->varying[at->position]);
    }
    if (at->normal != ABSENT && u->has_normals) {
        transform_normals(object, batch->attribute[RST_SLOT_NORMAL], vectors,
                          &batch->varying[at->normal]);
    }
    if (at->tangent != ABSENT) {
        transform_tangents(object, batch->attribute[RST_SLOT_TANGENT], vectors,
                           &batch->varying[at->tangent]);
    }
    if (at->vertex_light != ABSENT)
        light_vertices(batch, u);
    for (int v = 0; at->clip_distance != ABSENT && v < vectors; v++)
        store_lanes(batch->varying[at->clip_distance], v,
                    transform_row(object->clip_plane, load_three(position, v)));
    pass_on(batch, RST_SLOT_COLOR, 4, at->color);
    pass_on(batch, RST_SLOT_UV, 2, at->uv[0]);
    pass_on(batch, RST_SLOT_UV2, 2, at->uv[1]);
}
