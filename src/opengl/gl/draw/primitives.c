/* Primitives one at a time, from vertices to clipped points, lines and polygons. Selection,
 * feedback and the raster position need those at once and in order, and strokes.c needs to know
 * where they lie in the window. Other draws never come here. */
#include "gl/draw/part.h"

#include <math.h>
#include <string.h>

static uint32_t mesh_length(const rst_mesh *mesh)
{
    return mesh->indices || mesh->indices16 ? mesh->index_count : mesh->vertex_count;
}

uint32_t gl_primitive_count(const rst_mesh *mesh)
{
    const uint32_t length = mesh_length(mesh);
    const uint32_t corners = gl_mesh_shape(mesh->mode);
    if (mesh->mode == RST_MODE_TRIANGLES || mesh->mode == RST_MODE_LINES || length < corners)
        return length / corners;
    return mesh->mode == RST_MODE_LINE_LOOP ? length : length - corners + 1;
}

static uint32_t vertex_of(const rst_mesh *mesh, uint32_t primitive, uint32_t corner)
{
    uint32_t place = primitive + corner;
    if (mesh->mode == RST_MODE_TRIANGLES || mesh->mode == RST_MODE_LINES)
        place = primitive * gl_mesh_shape(mesh->mode) + corner;
    else if (mesh->mode == RST_MODE_TRIANGLE_STRIP && primitive % 2 == 1 && corner < 2)
        place = primitive + 1 - corner;
    else if (mesh->mode == RST_MODE_TRIANGLE_FAN ? corner == 0 : place == mesh_length(mesh))
        place = 0;
    if (mesh->indices16)
        return mesh->indices16[place];
    return mesh->indices ? mesh->indices[place] : place;
}

bool gl_continues(const gl_mesh *mesh, uint32_t primitive)
{
    if (mesh->mesh.mode == RST_MODE_LINE_STRIP || mesh->mesh.mode == RST_MODE_LINE_LOOP)
        return primitive > 0;
    return mesh->continues && mesh->continues[primitive];
}

/* A vertex that is not there is not a number, so its primitives are dropped. */
static void fetch(const rst_mesh *mesh, uint32_t vertex, rst_vertex_batch *batch, int lane)
{
    batch->vertex[lane] = vertex;
    for (int slot = 0; slot < RST_MAX_ATTRIBUTES && mesh->attributes[slot].data; slot++) {
        const rst_attribute *attribute = &mesh->attributes[slot];
        const bool bytes = attribute->type == RST_ATTRIBUTE_UNORM8;
        const size_t size = (size_t)attribute->components * (bytes ? 1 : sizeof(float));
        float value[4] = {0, 0, 0, NAN};
        if (vertex < mesh->vertex_count) {
            const uint8_t *element = (const uint8_t *)attribute->data +
                                     (attribute->per_instance ? batch->instance : vertex) *
                                         (attribute->stride ? attribute->stride : size);
            value[3] = 1;
            for (int k = 0; bytes && k < attribute->components; k++)
                value[k] = gl_normalize_GLubyte(element[k]);
            if (!bytes)
                memcpy(value, element, size);
        }
        for (int k = 0; k < 4; k++)
            batch->attribute[slot][k][lane] = value[k];
    }
}

static void visit_instance(const rst_mesh *mesh, rst_vertex_batch *batch,
                           void (*visit)(void *user, const rst_primitive *primitive), void *user)
{
    const draw_uniforms *uniforms = batch->uniforms;
    const draw_kernels *shaders = draw_kernels_for(batch->isa);
    const uint32_t corners = gl_mesh_shape(mesh->mode);
    const uint32_t count = gl_primitive_count(mesh);
    for (uint32_t next = 0; next < count;) {
        batch->count = 0;
        for (uint32_t i = next; i < count && i - next < RST_BATCH / corners; i++)
            for (uint32_t corner = 0; corner < corners; corner++)
                fetch(mesh, vertex_of(mesh, i, corner), batch, batch->count++);
        (uniforms->shaders.vertex.code ? shaders->program_vertex : shaders->vertex)(batch);
        for (int lane = 0; lane < batch->count; next++) {
            rst_vertex vertices[3];
            for (uint32_t corner = 0; corner < corners; corner++, lane++) {
                for (int k = 0; k < 4; k++)
                    vertices[corner].position[k] = batch->position[k][lane];
                for (int k = 0; k < uniforms->at.count; k++)
                    vertices[corner].varying[k] = batch->varying[k][lane];
            }
            visit(user, &(rst_primitive){vertices, (int)corners, next, batch->instance, uniforms,
                                         batch->vertex_uniforms});
        }
    }
}

void gl_visit_primitives(gl_context *c, const gl_mesh *mesh, const draw_uniforms *uniforms,
                         const vertex_inputs *inputs,
                         void (*visit)(void *user, const rst_primitive *primitive), void *user)
{
    rst_vertex_batch *batch = &c->draw->batch;
    batch->uniforms = uniforms;
    batch->vertex_uniforms = inputs;
    batch->isa = RST_ISA_PORTABLE;
    for (batch->instance = 0; batch->instance < gl_instance_count(mesh); batch->instance++)
        visit_instance(&mesh->mesh, batch, visit, user);
}

enum { VIEW_PLANES = 6 };

static double distance_inside(const draw_uniforms *u, const rst_vertex *vertex, int plane)
{
    if (plane >= VIEW_PLANES)
        return vertex->varying[u->at.clip_distance + plane - VIEW_PLANES];
    const int axis = 2 - plane / 2; /* near and far go first, to leave only what is in front */
    const double place = vertex->position[axis];
    const double w = vertex->position[3];
    return plane % 2 ? w - place : place - w * (axis == 2 ? u->primitives.near_z : -1.0F);
}

static void cut_edge(const draw_uniforms *u, const rst_vertex *a, const rst_vertex *b, int plane,
                     rst_vertex *cut)
{
    const double from_a = distance_inside(u, a, plane);
    const double from_b = distance_inside(u, b, plane);
    const double of_a = from_b / (from_b - from_a);
    const double of_b = from_a / (from_a - from_b);
    /* In the window each end counts for its weight in clip space times its w. */
    const double w = of_a * a->position[3] + of_b * b->position[3];
    const double linear_a = of_a * a->position[3] / w;
    for (int k = 0; k < 4; k++)
        cut->position[k] = (float)(of_a * a->position[k] + of_b * b->position[k]);
    for (int k = 0; k < u->at.count; k++) {
        if (u->primitives.flat >> k & 1) /* the ends agree, and it may be an integer's bits */
            cut->varying[k] = a->varying[k];
        else if (u->primitives.linear >> k & 1)
            cut->varying[k] = (float)(linear_a * a->varying[k] + (1 - linear_a) * b->varying[k]);
        else
            cut->varying[k] = (float)(of_a * a->varying[k] + of_b * b->varying[k]);
    }
}

static int clip_by_plane(const draw_uniforms *u, rst_vertex *vertices, int count, int plane)
{
    bool inside[MAX_CLIPPED] = {false};
    int inside_count = 0;
    for (int i = 0; i < count; i++) {
        inside[i] = distance_inside(u, &vertices[i], plane) >= 0;
        inside_count += inside[i];
    }
    if (inside_count == 0 || inside_count == count)
        return inside_count;
    if (count == 2) {
        cut_edge(u, &vertices[0], &vertices[1], plane, &vertices[inside[0]]);
        return 2;
    }
    rst_vertex kept[2 * MAX_CLIPPED];
    int left = 0;
    for (int i = 0; i < count; i++) {
        const int next = (i + 1) % count;
        if (inside[i])
            kept[left++] = vertices[i];
        if (inside[i] != inside[next])
            cut_edge(u, &vertices[i], &vertices[next], plane, &kept[left++]);
    }
    if (left > MAX_CLIPPED) /* a sliver that rounding has bent */
        return 0;
    memcpy(vertices, kept, (size_t)left * sizeof *kept);
    return left;
}

int gl_clip(const draw_uniforms *uniforms, rst_vertex *vertices, int count)
{
    for (int plane = 0; plane < VIEW_PLANES + uniforms->at.clip_count; plane++)
        count = clip_by_plane(uniforms, vertices, count, plane);
    for (int i = 0; i < count; i++) {
        const float *p = vertices[i].position;
        if (!(p[3] > 0) || !isfinite((double)p[0] + p[1] + p[2] + p[3]))
            return 0;
    }
    return count;
}

void gl_to_window(const primitive_rules *rules, const rst_vertex *vertex, float window[3])
{
    for (int k = 0; k < 3; k++) {
        const double device = gl_clamp((double)vertex->position[k] / vertex->position[3], -1, 1);
        window[k] = (float)(device * rules->scale[k] + rules->centre[k]);
    }
}

/* Of the matrix whose rows are the triangle's clip positions on the axes a and b, and their w. For
 * x and y it has the sign of the visible part's area, even if a vertex is behind the eye. */
static double determinant(const rst_vertex triangle[3], int a, int b)
{
    rst_vec3 rows[3];
    for (int i = 0; i < 3; i++) {
        const float *p = triangle[i].position;
        rows[i] = (rst_vec3){p[a], p[b], p[3]};
    }
    return rst_vec3_dot(rows[0], rst_vec3_cross(rows[1], rows[2]));
}

/* In device coordinates. The triangle's plane is z = A x + B y + C w, and Cramer's rule gives the
 * slopes A and B. */
static float polygon_offset(const primitive_rules *rules, const rst_vertex triangle[3], double area)
{
    const double depth_scale = rules->scale[2];
    if (depth_scale == 0)
        return 0;
    const double across = fabs(determinant(triangle, 2, 1) / rules->scale[0]);
    const double up = fabs(determinant(triangle, 0, 2) / rules->scale[1]);
    const double slope = area != 0 ? fabs((across > up ? across : up) / area * depth_scale) : 0;
    const double offset = rules->offset_factor * slope + rules->offset_units * 0x1p-24;
    return (float)(gl_clamp(offset, -1, 1) / depth_scale);
}

static void choose_colors(const draw_uniforms *u, bool back, rst_vertex *vertices, int count)
{
    const varying_layout *at = &u->at;
    for (int i = 0; i < count; i++) {
        float *values = vertices[i].varying;
        for (uint64_t left = u->primitives.flat; left; left &= left - 1)
            values[__builtin_ctzll(left)] = vertices[count - 1].varying[__builtin_ctzll(left)];
        if (back && at->color[FACE_BACK] != ABSENT)
            memcpy(values + at->color[FACE_FRONT], values + at->color[FACE_BACK], sizeof(float[4]));
        if (back && at->secondary_color[FACE_BACK] != ABSENT) {
            memcpy(values + at->secondary_color[FACE_FRONT],
                   values + at->secondary_color[FACE_BACK],
                   (size_t)at->secondary_size * sizeof(float));
        }
        if (at->facing != ABSENT)
            values[at->facing] = back ? -1.0F : 1.0F;
    }
}

/* Gives the two ends of each edge that shows, not yet clipped, and counts the ends. Starting from
 * the last vertex takes the triangles of a quad or a polygon round it in order. The cut that a clip
 * plane makes is an edge too (section 2.12). */
static int find_outline(const draw_uniforms *u, const rst_vertex triangle[3], unsigned edge_flags,
                        rst_vertex *ends)
{
    int count = 0;
    for (int i = 2; i < 5; i++) {
        if (edge_flags >> i % 3 & 1) {
            ends[count++] = triangle[i % 3];
            ends[count++] = triangle[(i + 1) % 3];
        }
    }
    for (int k = u->at.clip_distance; k < u->at.clip_distance + u->at.clip_count; k++) {
        bool is_cut = false;
        for (int i = 0; i < 3; i++) {
            const rst_vertex *next = &triangle[(i + 1) % 3];
            const bool enters = next->varying[k] >= 0;
            if (enters != (triangle[i].varying[k] >= 0)) {
                rst_vertex *end = &ends[count + enters];
                cut_edge(u, &triangle[i], next, VIEW_PLANES + k - u->at.clip_distance, end);
                end->varying[k] = 0;
                is_cut = true;
            }
        }
        count += 2 * is_cut;
    }
    return count;
}

void gl_split_primitive(const rst_primitive *primitive,
                        void (*take)(void *user, rst_vertex *vertices, int count), void *user)
{
    const draw_uniforms *u = primitive->uniforms;
    const primitive_rules *rules = &u->primitives;
    const int count = primitive->vertex_count;
    const double area = count == 3 ? determinant(primitive->vertices, 0, 1) : 0;
    const bool back = count == 3 && !(rules->front_is_ccw ? area > 0 : area < 0);
    if (count == 3 && rules->culls[back])
        return;
    rst_vertex vertices[MAX_CLIPPED];
    memcpy(vertices, primitive->vertices, (size_t)count * sizeof *vertices);
    choose_colors(u, back, vertices, count);
    if (count < 3) {
        if (gl_clip(u, vertices, count))
            take(user, vertices, count);
        return;
    }
    const float offset = rules->offsets[back] ? polygon_offset(rules, vertices, area) : 0;
    if (rules->modes[back] == GL_FILL) {
        for (int i = 0; i < 3; i++)
            vertices[i].position[2] += offset * vertices[i].position[3];
        take(user, vertices, 3);
        return;
    }
    const uint8_t *flags = ((const vertex_inputs *)primitive->vertex_uniforms)->edge_flags;
    rst_vertex ends[2 * (3 + MAX_CLIP_PLANES)];
    const int end_count = find_outline(u, vertices, flags ? flags[primitive->index] : 7, ends);
    const int size = rules->modes[back] == GL_LINE ? 2 : 1;
    for (int first = 0; first < end_count; first += 2) {
        if (!gl_clip(u, &ends[first], size))
            continue;
        for (int i = first; i < first + size; i++) {
            float *p = ends[i].position;
            p[2] = (float)gl_clamp(p[2] + offset * p[3], rules->near_z * p[3], p[3]);
        }
        take(user, &ends[first], size);
    }
}
