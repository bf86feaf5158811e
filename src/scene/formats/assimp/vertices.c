/* Assimp gives each corner a vertex of its own. Its step that joins them ignores the bones, so they
 * are joined here. */
#include "formats/assimp/importer.h"

#include <string.h>

_Static_assert(sizeof(imported_vertex) == 11 * sizeof(float) + 6 * MOST_INFLUENCES + 4,
               "a vertex is compared as bytes");

void rsti_vertex_list_start(const importer *self, vertex_list *list, size_t corners)
{
    size_t slots = 4;
    while (slots < 2 * corners)
        slots *= 2;
    list->vertices.count = list->indices.count = 0;
    import_needs(self, array_reserve(&list->vertices, corners, sizeof(imported_vertex)) &&
                           array_reserve(&list->indices, corners, sizeof(uint32_t)) &&
                           array_resize(&list->table, slots, sizeof(uint32_t)));
    memset(list->table.items, 0, slots * sizeof(uint32_t));
}

static size_t hash_of(const imported_vertex *vertex)
{
    uint64_t words[sizeof *vertex / sizeof(uint64_t)];
    memcpy(words, vertex, sizeof words);
    uint64_t hash = 0;
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        hash = (hash ^ words[i]) * UINT64_C(0x9e3779b97f4a7c15);
        hash ^= hash >> 32;
    }
    return (size_t)hash;
}

static bool has_same_bytes(const void *a, const void *b)
{
    return memcmp(a, b, sizeof(imported_vertex)) == 0;
}

void rsti_vertex_list_add(vertex_list *list, const imported_vertex *corner)
{
    RSTI_ASSERT(2 * list->indices.count < list->table.count);
    imported_vertex *vertices = list->vertices.items;
    uint32_t *table = list->table.items;
    const size_t mask = list->table.count - 1;
    size_t slot = hash_of(corner) & mask;
    while (table[slot] && !has_same_bytes(&vertices[table[slot] - 1], corner))
        slot = (slot + 1) & mask;
    if (!table[slot]) {
        vertices[list->vertices.count++] = *corner;
        table[slot] = (uint32_t)list->vertices.count;
    }
    ((uint32_t *)list->indices.items)[list->indices.count++] = table[slot] - 1;
}

/* One member of every vertex, packed. */
static void *gather(importer *self, const vertex_list *list, size_t offset, size_t size)
{
    const imported_vertex *vertices = list->vertices.items;
    char *packed = rsti_import_alloc(self, list->vertices.count, size);
    for (size_t v = 0; v < list->vertices.count; v++)
        memcpy(packed + v * size, (const char *)&vertices[v] + offset, size);
    return packed;
}

static void gather_influences(importer *self, const vertex_list *list, model_mesh *mesh)
{
    const imported_vertex *vertices = list->vertices.items;
    for (size_t v = 0; v < list->vertices.count; v++) {
        const influences *skin = &vertices[v].skin;
        for (size_t i = 0; i < MOST_INFLUENCES && skin->weights[i] > 0; i++) {
            mesh->influences = i < mesh->influences ? mesh->influences : i + 1;
            if (skin->joints[i] >= mesh->joints_needed)
                mesh->joints_needed = (size_t)skin->joints[i] + 1;
        }
    }
    if (mesh->influences == 0)
        return;
    mesh->weights = gather(self, list, offsetof(imported_vertex, skin.weights),
                           mesh->influences * sizeof(float));
    mesh->joints = gather(self, list, offsetof(imported_vertex, skin.joints),
                          mesh->influences * sizeof(uint16_t));
}

void rsti_vertex_list_finish(importer *self, const vertex_list *list, unsigned slots,
                             model_mesh *mesh)
{
    static const struct {
        size_t offset;
        int components;
    } members[] = {[RST_SLOT_POSITION] = {offsetof(imported_vertex, position), 3},
                   [RST_SLOT_NORMAL] = {offsetof(imported_vertex, normal), 3},
                   [RST_SLOT_COLOR] = {offsetof(imported_vertex, color), 3},
                   [RST_SLOT_UV] = {offsetof(imported_vertex, uv), 2}};
    for (int slot = 0; slot <= RST_SLOT_UV; slot++) {
        const int components = members[slot].components;
        if (slots >> slot & 1)
            mesh->mesh.attributes[slot] = (rst_attribute){
                gather(self, list, members[slot].offset, (size_t)components * sizeof(float)),
                components};
    }
    const size_t count = list->indices.count;
    mesh->mesh.vertex_count = (uint32_t)list->vertices.count;
    mesh->mesh.index_count = (uint32_t)count;
    mesh->mesh.indices = memcpy(rsti_import_alloc(self, count, sizeof(uint32_t)),
                                list->indices.items, count * sizeof(uint32_t));
    gather_influences(self, list, mesh);
}
