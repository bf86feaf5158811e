/* A model's vertices and triangles as plain arrays, and a model like it with other vertices. */
#include "model/pose.h"

#include "mesh/triangles.h"
#include "model/bounds.h"
#include "model/primitives.h"
#include "platform/error.h"
#include "platform/float_mode.h"

#include <string.h>

static bool is_of(const model_part *part, size_t node)
{
    return node == RST_NO_NODE || part->node == node;
}

static void read_part(const model_part *part, uint32_t first_face, size_t first_vertex,
                      const rst_triangles *out)
{
    const float *positions = part->mesh->attributes[RST_SLOT_POSITION].data;
    for (size_t v = 0; out->vertices && v < part->mesh->vertex_count; v++)
        out->vertices[first_vertex + v] =
            rst_mat4_transform_point(part->transform, vec3_from_floats(positions + 3 * v));
    for (uint32_t t = 0, count = rsti_triangle_count(part->mesh); out->faces && t < count; t++) {
        uint32_t *corners = out->faces + 3 * (size_t)face_number(part, first_face, t);
        rsti_primitive_vertices(part->mesh, t, corners);
        for (int k = 0; k < 3; k++)
            corners[k] += (uint32_t)first_vertex;
    }
}

rst_status rst_model_read_triangles(const rst_model *self, size_t node, rst_triangles *out,
                                    rst_error *error)
{
    if (!self || !out || (node != RST_NO_NODE && node >= self->node_count))
        return rsti_fail(error, RST_ERROR_ARGUMENT,
                         "reading triangles needs a model, one of its nodes or RST_NO_NODE, and a "
                         "place for them");
    mesh_counts counts = {0};
    for (const model_part *part = self->parts; part < self->parts + self->part_count; part++)
        if (is_of(part, node))
            rsti_mesh_count(part->mesh, &counts);
    if (counts.vertices > UINT32_MAX)
        return rsti_fail(error, RST_ERROR_LIMIT, "the model has more than %u vertices", UINT32_MAX);
    if ((out->vertices && out->vertex_count < counts.vertices) ||
        (out->faces && out->face_count < counts.triangles))
        return rsti_fail(error, RST_ERROR_ARGUMENT, "the arrays are too short for the model");
    out->vertex_count = (size_t)counts.vertices;
    out->face_count = (size_t)counts.triangles;

    const float_mode callers = float_mode_enter();
    face_counter counter = {self->parts, .by_node = node != RST_NO_NODE};
    size_t first_vertex = 0;
    for (const model_part *part = self->parts; part < self->parts + self->part_count; part++) {
        if (!is_of(part, node))
            continue;
        read_part(part, rsti_first_face(&counter, part), first_vertex, out);
        first_vertex += part->mesh->vertex_count;
    }
    float_mode_restore(callers);
    return RST_OK;
}

/* A double holds all of the one float's bits, and the first 21 of the other's. */
static double pack(float position, float normal)
{
    uint32_t bits[2];
    memcpy(bits, (float[]){position + 0.0F, normal + 0.0F}, sizeof bits);
    return (double)((uint64_t)bits[0] << 21 | bits[1] >> 11);
}

/* Vertices that differ only in their texture coordinates or colours must go on sharing a normal.
 * Gives each the first with its position and normal. The caller frees the result. */
static uint32_t *find_smooth_seams(const rst_mesh *mesh)
{
    const float *p = mesh->attributes[RST_SLOT_POSITION].data;
    const float *n = mesh->attributes[RST_SLOT_NORMAL].data;
    rst_vec3 *keys = malloc(mesh->vertex_count * sizeof *keys);
    uint32_t *firsts = malloc(mesh->vertex_count * sizeof *firsts);
    for (size_t v = 0; keys && v < mesh->vertex_count; v++, p += 3, n += 3)
        keys[v] = (rst_vec3){pack(p[0], n[0]), pack(p[1], n[1]), pack(p[2], n[2])};
    const bool ok = keys && firsts && rsti_weld_all(keys, mesh->vertex_count, firsts);
    free(keys);
    if (ok)
        return firsts;
    free(firsts);
    return NULL;
}

/* Each triangle counts by its area. The sums are doubles, so that their order hardly matters. */
static bool smooth_normals(const rst_mesh *mesh, const rst_mesh *source, double sign,
                           float *normals)
{
    const float *positions = mesh->attributes[RST_SLOT_POSITION].data;
    uint32_t *shared = find_smooth_seams(source);
    rst_vec3 *sums = shared ? calloc(mesh->vertex_count, sizeof *sums) : NULL;
    for (uint32_t t = 0, count = rsti_triangle_count(mesh); sums && t < count; t++) {
        uint32_t v[3];
        rsti_primitive_vertices(mesh, t, v);
        const rst_vec3 normal =
            face_normal(&(triangle_list){positions, mesh->vertex_count, v, 3}, 0);
        for (int k = 0; k < 3; k++)
            sums[shared[v[k]]] = rst_vec3_add(sums[shared[v[k]]], normal);
    }
    for (size_t v = 0; sums && v < mesh->vertex_count; v++)
        vec3_to_floats(rst_vec3_scale(rst_vec3_normalize(sums[shared[v]]), sign), normals + 3 * v);
    const bool ok = sums != NULL;
    free(sums);
    free(shared);
    return ok;
}

static float *replace_attribute(model *to, rst_mesh *mesh, int slot, int components)
{
    float *data = rsti_model_alloc(to, mesh->vertex_count, (size_t)components * sizeof *data);
    mesh->attributes[slot] = (rst_attribute){data, components};
    return data;
}

static bool turn_normals(model *to, const model_part *part, const rst_mat4 *to_mesh,
                         const rst_vec3 *given, rst_mesh *mesh)
{
    const bool remade = mesh->attributes[RST_SLOT_NORMAL].data && rsti_triangle_count(mesh) > 0;
    if (!given && !remade)
        return true;
    float *normals = replace_attribute(to, mesh, RST_SLOT_NORMAL, 3);
    if (!normals || !given)
        return normals &&
               smooth_normals(mesh, part->mesh, part->material->reversed ? -1 : 1, normals);
    const rst_mat3 turn = rst_mat4_normal_matrix(*to_mesh);
    for (size_t v = 0; v < mesh->vertex_count; v++)
        vec3_to_floats(rst_vec3_normalize(rst_mat3_transform(turn, given[v])), normals + 3 * v);
    return true;
}

/* What a pose has rewritten, or what the source has itself replaced, goes with the source. */
static bool keep_own_attributes(model *to, uint8_t own_slots, rst_mesh *mesh)
{
    for (int slot = RST_SLOT_NORMAL; slot < MODEL_SLOTS; slot++) {
        const rst_attribute posed = mesh->attributes[slot];
        if (!(own_slots >> slot & 1) || !posed.data)
            continue;
        float *copy = replace_attribute(to, mesh, slot, posed.components);
        if (!copy)
            return false;
        memcpy(copy, posed.data, mesh->vertex_count * (size_t)posed.components * sizeof *copy);
    }
    return true;
}

static bool move_part(model *to, const model_part *part, uint8_t replaced, const rst_mat4 *to_mesh,
                      const rst_vec3 *vertices, const rst_vec3 *normals, model_mesh *made)
{
    *made = (model_mesh){*part->mesh, part->material, .face_numbers = part->face_numbers};
    rst_mesh *mesh = &made->mesh;
    float *positions = replace_attribute(to, mesh, RST_SLOT_POSITION, 3);
    made->replaced_slots = replaced | part->deformed_slots;
    if (!positions || !keep_own_attributes(to, made->replaced_slots, mesh))
        return false;
    for (size_t v = 0; v < mesh->vertex_count; v++)
        vec3_to_floats(rst_mat4_transform_point(*to_mesh, vertices[v]), positions + 3 * v);
    made->bounds = rsti_mesh_bounds(mesh, NULL);
    made->replaced_slots |=
        (uint8_t)(normals || rsti_triangle_count(mesh) > 0 ? 1 << RST_SLOT_NORMAL : 0);
    return turn_normals(to, part, to_mesh, normals, mesh);
}

/* Floats would lose the detail of vertices that are far from their origin, so it moves to them. */
static void bring_origin_near(rst_mat4 *place, const rst_vec3 *vertices, size_t count)
{
    model_bounds box = EMPTY_BOUNDS;
    for (size_t v = 0; v < count; v++)
        if (isfinite(vertices[v].x + vertices[v].y + vertices[v].z))
            bounds_take_in(&box, vertices[v]);
    const rst_vec3 origin = rst_mat4_transform_point(*place, (rst_vec3){0, 0, 0});
    if (box.min.x <= box.max.x && rst_vec3_length(rst_vec3_sub(box.min, origin)) >
                                      64 * rst_vec3_length(rst_vec3_sub(box.max, box.min))) {
        place->m[0][3] = box.min.x;
        place->m[1][3] = box.min.y;
        place->m[2][3] = box.min.z;
    }
}

/* A node with parts keeps the matrix of its first part, so that a mirror still holds.
 * The tree is flattened, and keeps only its names and what hangs from what. */
static bool move_parts(model *to, const model *source, const rst_vec3 *vertices,
                       const rst_vec3 *normals)
{
    model_mesh *meshes = rsti_model_alloc(to, source->part_count, sizeof *meshes);
    if (!meshes || !rsti_model_create_nodes(to, source->node_count))
        return false;
    for (size_t n = 0; n < source->node_count; n++) {
        to->data->nodes[n].name = source->data->nodes[n].name;
        to->data->nodes[n].parent = source->data->nodes[n].parent;
    }
    to->data->order = source->data->order;
    rst_mat4 to_mesh = rst_mat4_identity();
    for (size_t i = 0, first = 0; i < source->part_count; i++) {
        const model_part *part = &source->parts[i];
        model_node *node = &to->data->nodes[part->node];
        if (node->mesh_count++ == 0) {
            rst_mat4 *place = rsti_model_alloc(to, 1, sizeof *place);
            if (!place)
                return false;
            *place = part->transform;
            bring_origin_near(place, vertices + first, part->mesh->vertex_count);
            if (!rst_mat4_inverse(*place, &to_mesh))
                *place = to_mesh = rst_mat4_identity();
            node->meshes = &meshes[i];
            node->instances = place;
            node->instance_count = 1;
        }
        const uint8_t replaced =
            source->data->base
                ? source->data->nodes[part->node].meshes[node->mesh_count - 1].replaced_slots
                : 0;
        if (!move_part(to, part, replaced, &to_mesh, vertices + first,
                       normals ? normals + first : NULL, &meshes[i]))
            return false;
        first += part->mesh->vertex_count;
    }
    return true;
}

rst_status rst_model_with_vertices(const rst_model *source, const rst_vec3 *vertices,
                                   const rst_vec3 *normals, size_t count, rst_model **made,
                                   rst_error *error)
{
    if (made)
        *made = NULL;
    if (!source || !made || (!vertices && count > 0))
        return rsti_fail(error, RST_ERROR_ARGUMENT,
                         "new vertices need a model, a list, and a place for the result");
    rst_triangles own = {0};
    rst_status status = rst_model_read_triangles(source, RST_NO_NODE, &own, error);
    if (status != RST_OK)
        return status;
    if (own.vertex_count != count)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "the model has %zu vertices, not %zu",
                         own.vertex_count, count);
    const float_mode callers = float_mode_enter();
    model *to = rsti_model_derive(source);
    status = to && move_parts(to, source, vertices, normals) ? rsti_model_finish(to, error)
                                                             : rsti_out_of_memory(error);
    float_mode_restore(callers);
    if (status == RST_OK)
        *made = to;
    else
        rst_model_destroy(to);
    return status;
}
