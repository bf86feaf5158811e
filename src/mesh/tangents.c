/* Tangents are made as MikkTSpace makes them: each triangle's direction of growing u, laid into the
 * vertex's tangent plane and weighted by the corner's angle. */
#include "mesh/tangents.h"

#include "math/floats.h"

static rst_vec3 vector_at(const rst_mesh *mesh, int slot, size_t vertex)
{
    return vec3_from_floats((const float *)mesh->attributes[slot].data + 3 * vertex);
}

static rst_vec3 edge(const rst_mesh *mesh, size_t from, size_t to)
{
    return rst_vec3_sub(vector_at(mesh, RST_SLOT_POSITION, to),
                        vector_at(mesh, RST_SLOT_POSITION, from));
}

void rsti_mesh_flat_normals(const rst_mesh *mesh, float *normals)
{
    for (size_t v = 0; v + 3 <= mesh->vertex_count; v += 3) {
        const rst_vec3 normal =
            rst_vec3_normalize(rst_vec3_cross(edge(mesh, v, v + 1), edge(mesh, v, v + 2)));
        for (size_t corner = v; corner < v + 3; corner++)
            vec3_to_floats(normal, normals + 3 * corner);
    }
}

static rst_vec3 unit_in_plane(rst_vec3 v, rst_vec3 normal)
{
    return rst_vec3_normalize(rst_vec3_sub(v, rst_vec3_scale(normal, rst_vec3_dot(v, normal))));
}

static void add_triangle(const rst_mesh *mesh, const float *uvs, const size_t v[3], float *tangents)
{
    const float *a = uvs + 2 * v[0];
    const float *b = uvs + 2 * v[1];
    const float *c = uvs + 2 * v[2];
    const double handedness = rsti_uvs_mirrored(a, b, c) ? -1 : 1;
    const rst_vec3 along_u =
        rst_vec3_sub(rst_vec3_scale(edge(mesh, v[0], v[1]), handedness * (c[1] - a[1])),
                     rst_vec3_scale(edge(mesh, v[0], v[2]), handedness * (b[1] - a[1])));
    for (size_t k = 0; k < 3; k++) {
        const rst_vec3 normal = rst_vec3_normalize(vector_at(mesh, RST_SLOT_NORMAL, v[k]));
        const double angle =
            rst_acos(rst_vec3_dot(unit_in_plane(edge(mesh, v[k], v[(k + 1) % 3]), normal),
                                  unit_in_plane(edge(mesh, v[k], v[(k + 2) % 3]), normal)));
        float *tangent = tangents + 4 * v[k];
        const rst_vec3 share = rst_vec3_scale(unit_in_plane(along_u, normal), angle);
        vec3_to_floats(rst_vec3_add(vec3_from_floats(tangent), share), tangent);
        tangent[3] = (float)handedness;
    }
}

void rsti_mesh_tangents(const rst_mesh *mesh, int uv_slot, float *tangents)
{
    const size_t corners = mesh->indices ? mesh->index_count : mesh->vertex_count;
    for (size_t first = 0; first + 3 <= corners; first += 3) {
        size_t vertices[3];
        for (size_t k = 0; k < 3; k++)
            vertices[k] = mesh->indices ? mesh->indices[first + k] : first + k;
        add_triangle(mesh, mesh->attributes[uv_slot].data, vertices, tangents);
    }
    for (size_t v = 0; v < mesh->vertex_count; v++) {
        rst_vec3 tangent = vec3_from_floats(tangents + 4 * v);
        if (!(rst_vec3_length(tangent) > 0)) {
            /* The texture does not vary here, so any perpendicular will do. */
            const rst_vec3 normal = vector_at(mesh, RST_SLOT_NORMAL, v);
            tangent = normal.x == 0 ? (rst_vec3){1, 0, 0} : (rst_vec3){normal.y, -normal.x, 0};
        }
        vec3_to_floats(rst_vec3_normalize(tangent), tangents + 4 * v);
    }
}
