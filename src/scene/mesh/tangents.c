/* Tangents are made as MikkTSpace makes them: each triangle's direction of growing u, laid into the
 * vertex's tangent plane and weighted by the corner's angle. */
#include "mesh/tangents.h"

#include "math/floats.h"
#include "platform/assert.h"

#include <stdlib.h>
#include <string.h>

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
    RSTI_ASSERT(mesh->mode == RST_MODE_TRIANGLES && !mesh->indices);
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

static void read_uv(const rst_mesh *mesh, const rst_map *map, size_t v, float uv[2])
{
    const float *given = (const float *)mesh->attributes[RST_SLOT_UV + map->uv_set].data + 2 * v;
    for (int k = 0; k < 2; k++)
        uv[k] = map->transformed ? map->transform[k][0] * given[0] + map->transform[k][1] * given[1]
                                 : given[k];
}

static void add_triangle(const rst_mesh *mesh, const rst_map *map, const size_t v[3],
                         const uint32_t *weld, float *tangents)
{
    float a[2];
    float b[2];
    float c[2];
    read_uv(mesh, map, v[0], a);
    read_uv(mesh, map, v[1], b);
    read_uv(mesh, map, v[2], c);
    const double handedness = rsti_uvs_mirrored(a, b, c) ? -1 : 1;
    const rst_vec3 along_u =
        rst_vec3_sub(rst_vec3_scale(edge(mesh, v[0], v[1]), handedness * (c[1] - a[1])),
                     rst_vec3_scale(edge(mesh, v[0], v[2]), handedness * (b[1] - a[1])));
    for (size_t k = 0; k < 3; k++) {
        const rst_vec3 normal = rst_vec3_normalize(vector_at(mesh, RST_SLOT_NORMAL, v[k]));
        const double angle =
            rst_acos(rst_vec3_dot(unit_in_plane(edge(mesh, v[k], v[(k + 1) % 3]), normal),
                                  unit_in_plane(edge(mesh, v[k], v[(k + 2) % 3]), normal)));
        float *tangent = tangents + 4 * (size_t)weld[v[k]];
        const rst_vec3 share = rst_vec3_scale(unit_in_plane(along_u, normal), angle);
        vec3_to_floats(rst_vec3_add(vec3_from_floats(tangent), share), tangent);
        tangent[3] = (float)handedness;
    }
}

static size_t corner_count(const rst_mesh *mesh)
{
    return mesh->indices ? mesh->index_count : mesh->vertex_count;
}

static void read_triangle(const rst_mesh *mesh, size_t first, size_t vertices[3])
{
    for (size_t k = 0; k < 3; k++)
        vertices[k] = mesh->indices ? mesh->indices[first + k] : first + k;
}

enum { KEY_WORDS = 9, MOST_PROBES = 64 };

static uint32_t make_key(const rst_mesh *mesh, int uv_slot, const bool *mirrored, size_t v,
                         uint32_t key[KEY_WORDS])
{
    const int slots[3] = {RST_SLOT_POSITION, RST_SLOT_NORMAL, uv_slot};
    uint64_t hash = key[KEY_WORDS - 1] = mirrored[v];
    for (size_t i = 0; i < KEY_WORDS - 1; i++) {
        const rst_attribute *from = &mesh->attributes[slots[i / 3]];
        const float value =
            ((const float *)from->data)[v * (size_t)from->components + i % 3] + 0.0F; /* not -0 */
        memcpy(&key[i], &value, sizeof value);
        hash = (hash ^ hash >> 29 ^ key[i]) * UINT64_C(0x9e3779b97f4a7c15);
    }
    return (uint32_t)(hash >> 32);
}

static uint32_t first_alike(const rst_mesh *mesh, int uv_slot, const bool *mirrored, uint32_t v,
                            uint32_t *table, size_t size)
{
    uint32_t key[KEY_WORDS];
    uint32_t other[KEY_WORDS];
    const size_t start = (size_t)((uint64_t)make_key(mesh, uv_slot, mirrored, v, key) * size >> 32);
    for (size_t probe = 0; probe < MOST_PROBES; probe++) {
        uint32_t *entry = &table[start + probe];
        if (*entry == 0) {
            *entry = v + 1;
            break;
        }
        (void)make_key(mesh, uv_slot, mirrored, *entry - 1, other);
        if (memcmp(key, other, sizeof key) == 0)
            return *entry - 1;
    }
    return v;
}

uint32_t *rsti_mesh_weld_for_tangents(const rst_mesh *mesh, int uv_slot)
{
    const size_t size = 2 * (size_t)mesh->vertex_count;
    uint32_t *table = calloc(size + MOST_PROBES, sizeof *table);
    bool *mirrored = calloc(mesh->vertex_count, sizeof *mirrored);
    uint32_t *weld = table && mirrored ? malloc(mesh->vertex_count * sizeof *weld) : NULL;
    const float *uvs = mesh->attributes[uv_slot].data;
    for (size_t first = 0; weld && first + 3 <= corner_count(mesh); first += 3) {
        size_t v[3];
        read_triangle(mesh, first, v);
        mirrored[v[0]] = mirrored[v[1]] = mirrored[v[2]] =
            rsti_uvs_mirrored(uvs + 2 * v[0], uvs + 2 * v[1], uvs + 2 * v[2]);
    }
    for (uint32_t v = 0; weld && v < mesh->vertex_count; v++)
        weld[v] = first_alike(mesh, uv_slot, mirrored, v, table, size);
    free(table);
    free(mirrored);
    return weld;
}

void rsti_mesh_tangents(const rst_mesh *mesh, const rst_map *map, const uint32_t *weld,
                        float *tangents)
{
    RSTI_ASSERT(mesh->mode == RST_MODE_TRIANGLES && mesh->attributes[RST_SLOT_NORMAL].data);
    memset(tangents, 0, 4 * sizeof *tangents * mesh->vertex_count);
    for (size_t first = 0; first + 3 <= corner_count(mesh); first += 3) {
        size_t vertices[3];
        read_triangle(mesh, first, vertices);
        add_triangle(mesh, map, vertices, weld, tangents);
    }
    for (size_t v = 0; v < mesh->vertex_count; v++) {
        if (weld[v] != v) {
            memcpy(tangents + 4 * v, tangents + 4 * (size_t)weld[v], 4 * sizeof *tangents);
            continue;
        }
        rst_vec3 tangent = vec3_from_floats(tangents + 4 * v);
        if (!(rst_vec3_length(tangent) > 0)) {
            /* The texture does not vary here, so any perpendicular will do. */
            const rst_vec3 normal = vector_at(mesh, RST_SLOT_NORMAL, v);
            tangent = normal.x == 0 ? (rst_vec3){1, 0, 0} : (rst_vec3){normal.y, -normal.x, 0};
        }
        vec3_to_floats(rst_vec3_normalize(tangent), tangents + 4 * v);
    }
}
