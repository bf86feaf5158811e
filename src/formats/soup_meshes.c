/* Turning a soup into indexed meshes: one for each node, material and kind of primitive, with a
 * vertex for each different corner, in the order of first use. */
#include "formats/soup.h"

#include "platform/huge_pages.h"

#include <string.h>

/* Older vertices at the same position are not looked for. A few repeats do no harm. */
enum { MAX_VARIANTS = 16 };

typedef struct mesh_vertex {
    uint32_t position;
    uint32_t corner;  /* its first */
    uint32_t variant; /* 1 + the vertex before it at the same position */
} mesh_vertex;

typedef struct mesh_maker {
    soup *soup;
    uint32_t *newest; /* for each position, 1 + its last vertex in this mesh */
    array vertices;   /* mesh_vertex */
    array meshes;     /* model_mesh */
    const model_material *plain, *tinted;
} mesh_maker;

/* Runs of one node and material, and the list that is wanted from them. */
typedef struct batch {
    const soup_run *runs;
    size_t run_count;
    int list;
} batch;

static int compare_runs(const void *left, const void *right)
{
    const soup_run *a = left;
    const soup_run *b = right;
    if (a->node != b->node)
        return a->node < b->node ? -1 : 1;
    if (a->material != b->material)
        return a->material < b->material ? -1 : 1;
    return a->rank < b->rank ? -1 : a->rank > b->rank;
}

/* Only stored columns can tell two corners at one position apart. */
typedef struct stored_columns {
    const uint32_t *ids[SOUP_SMOOTHING];
    int count;
} stored_columns;

static bool are_alike(const stored_columns *stored, size_t a, size_t b)
{
    for (int i = 0; i < stored->count; i++)
        if (stored->ids[i][a] != stored->ids[i][b])
            return false;
    return true;
}

static bool index_run(mesh_maker *self, const soup_list *list, size_t begin, size_t end,
                      uint32_t *out)
{
    if (!array_reserve(&self->vertices, 1, sizeof(mesh_vertex)))
        return false;
    stored_columns stored = {0};
    for (int column = SOUP_NORMAL; column < SOUP_SMOOTHING; column++)
        if (list->columns[column].kind == COLUMN_STORED)
            stored.ids[stored.count++] = list->columns[column].ids.items;

    for (size_t corner = begin; corner < end; corner++) {
        const uint32_t position = soup_positions(list)[corner];
        uint32_t found = self->newest[position];
        const mesh_vertex *vertices = self->vertices.items;
        for (int tries = 1; stored.count > 0 && found; tries++) {
            if (are_alike(&stored, corner, vertices[found - 1].corner))
                break;
            found = tries < MAX_VARIANTS ? vertices[found - 1].variant : 0;
        }
        if (!found) {
            mesh_vertex *added = array_extend(&self->vertices, 1, sizeof *added);
            if (!added)
                return false;
            *added = (mesh_vertex){position, (uint32_t)corner, self->newest[position]};
            found = self->newest[position] = (uint32_t)self->vertices.count;
        }
        *out++ = found - 1;
    }
    return true;
}

/* The corners' positions may have become indices by now, so they are not looked at. */
static uint32_t value_of(const soup_list *list, int column, const mesh_vertex *vertex)
{
    if (column == SOUP_POSITION || list->columns[column].kind == COLUMN_LIKE_POSITION)
        return vertex->position;
    return soup_id(list, column, vertex->corner);
}

static inline void gather(const mesh_maker *self, const soup_list *list, int column, size_t size,
                          char *out)
{
    static const float any_normal[3] = {0, 0, 1};
    const mesh_vertex *vertices = self->vertices.items;
    const array *values = &self->soup->values[column];
    for (size_t v = 0; v < self->vertices.count; v++, out += size) {
        const uint32_t id = value_of(list, column, &vertices[v]);
        if (id < values->count)
            memcpy(out, (const char *)values->items + id * size, size);
        else if (column == SOUP_COLOR)
            memset(out, 255, size);
        else if (column == SOUP_NORMAL)
            memcpy(out, any_normal, size);
    }
}

static bool add_attribute(const mesh_maker *self, const soup_list *list, int column, rst_mesh *mesh)
{
    static const int components[] = {3, 3, 4, 2};
    const mesh_vertex *vertices = self->vertices.items;
    if (self->soup->values[column].count == 0)
        return true;
    size_t given = 0;
    for (size_t v = 0; v < self->vertices.count; v++)
        given += value_of(list, column, &vertices[v]) < self->soup->values[column].count;
    /* Only points and lines can lack normals by now. A few such must not leave a scan unlit. */
    if (given == 0 || (column == SOUP_NORMAL && given <= self->vertices.count / 2))
        return true;

    const bool bytes = column == SOUP_COLOR;
    const size_t size = (size_t)components[column] * (bytes ? 1 : sizeof(float));
    char *data = rsti_model_alloc(self->soup->reader->model, self->vertices.count, size);
    if (!prefer_huge_pages(data, self->vertices.count * size))
        return false;
    /* A constant size makes each copy a move or two. */
    if (size == 3 * sizeof(float))
        gather(self, list, column, 3 * sizeof(float), data);
    else
        gather(self, list, column, size, data);
    mesh->attributes[column] = (rst_attribute){
        .data = data,
        .components = components[column],
        .type = bytes ? RST_ATTRIBUTE_UNORM8 : RST_ATTRIBUTE_FLOAT,
    };
    return true;
}

static bool index_batch(mesh_maker *self, const batch *from, rst_mesh *mesh)
{
    const soup_list *list = &self->soup->lists[from->list];
    /* The indices of a single run take the place of its corners' positions. */
    uint32_t *out = from->run_count == 1 ? soup_positions(list) + from->runs->begin[from->list]
                                         : rsti_model_alloc(self->soup->reader->model,
                                                            mesh->index_count, sizeof *out);
    mesh->indices = out;
    self->vertices.count = 0;
    for (const soup_run *run = from->runs; run < from->runs + from->run_count; run++) {
        if (!out || !index_run(self, list, run->begin[from->list], run->end[from->list], out))
            return false;
        out += run->end[from->list] - run->begin[from->list];
    }
    const mesh_vertex *vertices = self->vertices.items;
    for (size_t v = 0; v < self->vertices.count; v++)
        self->newest[vertices[v].position] = 0;
    mesh->vertex_count = (uint32_t)self->vertices.count;
    if (mesh->vertex_count == mesh->index_count) {
        mesh->indices = NULL;
        mesh->index_count = 0;
    }
    return true;
}

static bool add_mesh(mesh_maker *self, const batch *from)
{
    static const rst_mode modes[] = {RST_MODE_TRIANGLES, RST_MODE_LINES, RST_MODE_POINTS};
    rst_mesh mesh = {.mode = modes[from->list]};
    for (size_t i = 0; i < from->run_count; i++)
        mesh.index_count += from->runs[i].end[from->list] - from->runs[i].begin[from->list];
    if (mesh.index_count == 0)
        return true;
    if (!index_batch(self, from, &mesh))
        return false;
    for (int column = 0; column < SOUP_SMOOTHING; column++)
        if (!add_attribute(self, &self->soup->lists[from->list], column, &mesh))
            return false;

    model_mesh *added = array_extend(&self->meshes, 1, sizeof *added);
    if (!added)
        return false;
    *added = (model_mesh){.mesh = mesh};
    added->bounds = rsti_mesh_bounds(&mesh, &self->soup->reader->not_finite);
    if (from->runs->material != SOUP_NONE)
        added->material = &self->soup->materials[from->runs->material];
    else
        added->material = mesh.attributes[RST_SLOT_COLOR].data ? self->tinted : self->plain;
    self->soup->reader->model->data->nodes[from->runs->node].mesh_count++;
    return true;
}

static bool add_meshes(mesh_maker *self)
{
    soup_run *runs = self->soup->runs.items;
    const size_t count = self->soup->runs.count;
    if (count > 1)
        qsort(runs, count, sizeof *runs, compare_runs);
    for (size_t first = 0, next = 0; first < count; first = next) {
        while (next < count && runs[next].node == runs[first].node &&
               runs[next].material == runs[first].material)
            next++;
        for (int list = 0; list < SOUP_LISTS; list++)
            if (!add_mesh(self, &(batch){runs + first, next - first, list}))
                return false;
    }
    return true;
}

/* Gives the model the meshes, and the lists that hold their indices. */
static bool hand_over(mesh_maker *self, rst_vec3 origin)
{
    model *to = self->soup->reader->model;
    const model_mesh *meshes = self->meshes.items;
    bool ok = rsti_model_adopt(to, self->meshes.items);
    self->meshes = (array){0};
    for (int list = 0; list < SOUP_LISTS; list++) {
        array *indices = &self->soup->lists[list].columns[SOUP_POSITION].ids;
        ok &= rsti_model_adopt(to, indices->items);
        *indices = (array){0};
    }
    const char *const *names = self->soup->node_names.items;
    for (size_t n = 0, first = 0; ok && n < to->node_count; n++) {
        model_node *node = &to->data->nodes[n];
        node->name = names[n];
        node->translation[0] = origin.x;
        node->translation[1] = origin.y;
        node->translation[2] = origin.z;
        node->meshes = node->mesh_count > 0 ? meshes + first : NULL;
        first += node->mesh_count;
    }
    return ok;
}

bool rsti_soup_make_meshes(soup *self, rst_vec3 origin)
{
    model *to = self->reader->model;
    model_material *defaults = rsti_model_alloc(to, 2, sizeof *defaults);
    if (!defaults || !rsti_model_create_nodes(to, self->node_names.count))
        return reader_out_of_memory(self->reader);
    defaults[0] = rsti_soup_plain_material();
    defaults[1] = rsti_soup_white_material();

    mesh_maker maker = {.soup = self, .plain = &defaults[0], .tinted = &defaults[1]};
    maker.newest = calloc(self->values[SOUP_POSITION].count + 1, sizeof *maker.newest);
    const bool ok = maker.newest && add_meshes(&maker) && hand_over(&maker, origin);
    free(maker.newest);
    array_free(&maker.vertices);
    array_free(&maker.meshes);
    return ok || reader_out_of_memory(self->reader);
}
