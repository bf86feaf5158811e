/* The fixed vertex stage (sections 2.11 and 2.12). The clip position is always found in the same
 * way, straight from object space, so no other state can move a vertex. */
#include "gl/draw/kernels/shaders.h"

static void transform(const float matrix[4][4], rst_lanes in[4], int vectors, rst_lanes out[4])
{
    for (int row = 0; row < 4; row++)
        dot_with(matrix[row], in, vectors, out[row]);
}

static void pass_on(input in, int component, int vectors, rst_lanes out)
{
    if (in.constant)
        fill_lanes(out, vectors, in.constant[component]);
    else
        copy_lanes(out, vectors, in.lanes[component]);
}

static void find_normals(rst_vertex_batch *batch, const vertex_stage *stage, eye_space *eye)
{
    const vertex_inputs *inputs = batch->vertex_uniforms;
    const input given = input_of(batch, ATTRIBUTE_NORMAL);
    for (int v = 0; v < vectors_in(batch->count); v++) {
        vfloat3 normal = turn(inputs->normal_matrix, load_three_inputs(given, v));
        if (stage->normalizes)
            normal = v3_normalize(normal);
        store_three(eye->normal, v, normal);
        if (stage->reflects) {
            const vfloat3 sight = v3_normalize(load_three(eye->position, v));
            store_three(eye->reflection, v,
                        v3_sub(sight, v3_scale(normal, 2.0F * v3_dot(normal, sight))));
        }
    }
}

static void find_colors(rst_vertex_batch *batch, const draw_uniforms *u, eye_space *eye, int face)
{
    const int vectors = vectors_in(batch->count);
    const int secondary = u->at.secondary_color[face];
    rst_lanes *color = &batch->varying[u->at.color[face]];
    if (u->vertex.lit) {
        light_vertices(batch, eye, face);
    } else {
        for (int k = 0; k < 4; k++)
            pass_on(input_of(batch, ATTRIBUTE_COLOR), k, vectors, color[k]);
        for (int k = 0; secondary != ABSENT && k < 3; k++) {
            pass_on(input_of(batch, ATTRIBUTE_SECONDARY_COLOR), k, vectors,
                    batch->varying[secondary + k]);
        }
    }
    if (u->vertex.clamps_colors)
        saturate_lanes(color, 4, vectors);
    if (u->vertex.clamps_colors && secondary != ABSENT)
        saturate_lanes(&batch->varying[secondary], 3, vectors);
}

static void map_to_sphere(eye_space *eye, int component, int vectors, rst_lanes out)
{
    for (int v = 0; v < vectors; v++) {
        const vfloat3 half = v3_add(load_three(eye->reflection, v), v3_splat(0, 0, 1));
        const vfloat scale = 0.5F * vf_inverse_sqrt(v3_dot(half, half));
        store_lanes(out, v, load_lanes(eye->reflection[component], v) * scale + 0.5F);
    }
}

/* One of a unit's coordinates, before its matrix. */
static void find_coordinate(rst_vertex_batch *batch, eye_space *eye, int unit, int k, rst_lanes out)
{
    const stage_texgen *texgen = &((const draw_uniforms *)batch->uniforms)->vertex.texgen[unit];
    const int vectors = vectors_in(batch->count);
    switch (texgen->modes[k]) {
    case GL_OBJECT_LINEAR:
        dot_with(texgen->planes[k], batch->attribute[0], vectors, out);
        break;
    case GL_EYE_LINEAR:
        dot_with(texgen->planes[k], eye->position, vectors, out);
        break;
    case GL_SPHERE_MAP:
        map_to_sphere(eye, k, vectors, out);
        break;
    case GL_REFLECTION_MAP:
        copy_lanes(out, vectors, eye->reflection[k]);
        break;
    case GL_NORMAL_MAP:
        copy_lanes(out, vectors, eye->normal[k]);
        break;
    default:
        pass_on(input_of(batch, ATTRIBUTE_TEXCOORD + unit), k, vectors, out);
    }
}

static void find_texcoords(rst_vertex_batch *batch, const draw_uniforms *u, eye_space *eye,
                           int unit)
{
    const vertex_inputs *inputs = batch->vertex_uniforms;
    const int matrix = inputs->texture_matrices[unit];
    rst_lanes before[4];
    for (int k = 0; matrix != ABSENT && k < 4; k++)
        find_coordinate(batch, eye, unit, k, before[k]);
    rst_lanes *out = &batch->varying[u->at.texcoord[unit]];
    for (int k = 0; k < 4; k++) {
        if (!(u->at.coords[unit] >> k & 1))
            continue;
        if (matrix == ABSENT)
            find_coordinate(batch, eye, unit, k, *out++);
        else
            dot_with(inputs->constants[matrix + k], before, vectors_in(batch->count), *out++);
    }
}

/* Here and for points, the distance from the eye is taken along z alone, as Mesa does. */
static void find_fog(rst_vertex_batch *batch, const draw_uniforms *u, eye_space *eye)
{
    const bool from_depth = u->vertex.fog_from_depth;
    const input in =
        from_depth ? (input){&eye->position[2], NULL} : input_of(batch, ATTRIBUTE_FOG_COORD);
    for (int v = 0; v < vectors_in(batch->count); v++)
        store_lanes(batch->varying[u->at.fog], v, vf_abs(load_input(in, 0, v)));
}

static void find_point_sizes(rst_vertex_batch *batch, const draw_uniforms *u, eye_space *eye)
{
    const float *terms = u->vertex.point_attenuation;
    for (int v = 0; v < vectors_in(batch->count); v++) {
        const vfloat distance = vf_abs(load_lanes(eye->position[2], v));
        const vfloat divisor = vf_sqrt(terms[0] + distance * (terms[1] + distance * terms[2]));
        store_lanes(batch->varying[u->at.point_size], v, u->vertex.point_size / divisor);
    }
}

void finish_vertices(rst_vertex_batch *batch)
{
    const draw_uniforms *u = batch->uniforms;
    const primitive_rules *rules = &u->primitives;
    const int vectors = vectors_in(batch->count);
    for (int v = 0; u->at.point_size != ABSENT && v < vectors; v++) {
        float *sizes = batch->varying[u->at.point_size];
        const vfloat size =
            vf_clamp(load_lanes(sizes, v), rules->least_point_size, rules->most_point_size);
        store_lanes(sizes, v, rules->whole_points ? -vf_floor(0.5F - size) : size);
    }
    for (int k = 0; u->at.point_coord != ABSENT && k < 2; k++) /* which only points replace */
        fill_lanes(batch->varying[u->at.point_coord + k], vectors, 0);
    for (int k = 0; u->at.clip_position != ABSENT && k < 2; k++)
        copy_lanes(batch->varying[u->at.clip_position + k], vectors, batch->position[2 + k]);
}

void shade_fixed_vertices(rst_vertex_batch *batch)
{
    const draw_uniforms *u = batch->uniforms;
    const vertex_inputs *inputs = batch->vertex_uniforms;
    const int vectors = vectors_in(batch->count);
    RSTI_ASSERT(inputs->sources[ATTRIBUTE_POSITION] == 0);
    transform(inputs->object_to_clip, batch->attribute[0], vectors, batch->position);
    eye_space eye;
    if (u->vertex.needs_eye)
        transform(inputs->object_to_eye, batch->attribute[0], vectors, eye.position);
    if (u->vertex.needs_normal)
        find_normals(batch, &u->vertex, &eye);
    for (int face = 0; face < FACES; face++)
        if (u->at.color[face] != ABSENT)
            find_colors(batch, u, &eye, face);
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
        if (u->at.coords[unit])
            find_texcoords(batch, u, &eye, unit);
    if (u->at.fog != ABSENT)
        find_fog(batch, u, &eye);
    if (u->at.point_size != ABSENT)
        find_point_sizes(batch, u, &eye);
    for (int i = 0; i < u->at.clip_count; i++) {
        dot_with(u->vertex.clip_planes[i], eye.position, vectors,
                 batch->varying[u->at.clip_distance + i]);
    }
    finish_vertices(batch);
}
