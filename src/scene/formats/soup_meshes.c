/* Turning a soup into indexed meshes: one for each node, material and kind of primitive, with a
 * vertex for each different corner, in the order of first use. */
#include "formats/soup.h"

#include "model/primitives.h"
#include "platform/assert.h"
#include "platform/huge_pages.h"

#include <string.h>

/* Older vertices at the same position are not looked for. A few repeats do no harm. */
enum { MAX_VARIANTS = 16 };

typedef struct mesh_vertex {
    uint32_t position;
    uint32_t corner;  /* the one that gives its values */
    uint32_t variant; /* 1 + the vertex before it at the same position */
} mesh_vertex;

typedef struct mesh_maker {
    soup *soup;
    uint32_t *newest;    /* for each position, 1 + its last vertex in this mesh */
    array vertices;      /* mesh_vertex */
    array meshes;        /* model_mesh */
    size_t corners_left; /* to index, in all lists */
    const model_material *plain, *tinted;
} mesh_maker;

/* Runs of one node, material and kind of side, and the list that is wanted from them. */
typedef struct batch {
    const soup_run *runs;
    size_t run_count;
    int list;
    bool flat_colors;
} batch;

static int compare_runs(const void *left, const void *right)
{
    const soup_run *a = left;
    const soup_run *b = right;
    if (a->node != b->node)
        return a->node < b->node ? -1 : 1;
    if (a->material != b->material)
        return a->material < b->material ? -1 : 1;
    if (a->sides != b->sides)
        return a->sides < b->sides ? -1 : 1;
    return a->rank < b->rank ? -1 : a->rank > b->rank;
}

/* Only stored columns can tell two corners at one position apart. */
typedef struct stored_columns {
    const uint32_t *ids[SOUP_VALUES];
    int count;
} stored_columns;

static bool are_alike(const stored_columns *stored, size_t a, size_t b)
{
    for (int i = 0; i < stored->count; i++)
        if (stored->ids[i][a] != stored->ids[i][b])
            return false;
    return true;
}

/* Where each triangle has one colour, only its last vertex need carry it, and the other two can be
 * shared with its neighbours. That is a third of the vertices. */
static bool has_flat_colors(const soup *from, const batch *triangles)
{
    const uint32_t *ids = from->lists[SOUP_TRIANGLES].columns[SOUP_COLOR].ids.items;
    for (size_t i = 0; ids && i < triangles->run_count; i++) {
        const soup_run *run = &triangles->runs[i];
        for (size_t at = run->begin[SOUP_TRIANGLES]; at < run->end[SOUP_TRIANGLES]; at += 3)
            if (ids[at] != ids[at + 1] || ids[at] != ids[at + 2] || ids[at] == SOUP_NONE)
                return false;
    }
    return ids != NULL;
}

/* For a triangle's last corner: takes the vertex if it carries no colour yet, or the same one. */
static bool claim_color(const soup *from, mesh_vertex *vertex, size_t corner)
{
    const uint32_t *ids = from->lists[SOUP_TRIANGLES].columns[SOUP_COLOR].ids.items;
    const uint8_t(*colors)[4] = (const uint8_t(*)[4])from->values[SOUP_COLOR].items;
    if (vertex->corner % 3 != 2)
        vertex->corner = (uint32_t)corner;
    return memcmp(colors[ids[corner]], colors[ids[vertex->corner]], sizeof *colors) == 0;
}

static bool index_run(mesh_maker *self, const batch *from, const soup_run *run, uint32_t *out)
{
    if (!array_reserve(&self->vertices, 1, sizeof(mesh_vertex)))
        return false;
    const soup_list *list = &self->soup->lists[from->list];
    const bool flat = from->flat_colors;
    stored_columns stored = {0};
    for (int column = SOUP_NORMAL; column < SOUP_VALUES; column++)
        if (list->columns[column].kind == COLUMN_STORED && !(flat && column == SOUP_COLOR))
            stored.ids[stored.count++] = list->columns[column].ids.items;

    const bool may_differ = stored.count > 0 || flat;
    for (size_t corner = run->begin[from->list], end = run->end[from->list]; corner < end;
         corner++) {
        const uint32_t position = soup_positions(list)[corner];
        RSTI_ASSERT(position < self->soup->values[SOUP_POSITION].count);
        uint32_t found = self->newest[position];
        mesh_vertex *vertices = self->vertices.items;
        for (int tries = 1; may_differ && found; tries++) {
            mesh_vertex *vertex = &vertices[found - 1];
            if (are_alike(&stored, corner, vertex->corner) &&
                (!flat || corner % 3 != 2 || claim_color(self->soup, vertex, corner)))
                break;
            found = tries < MAX_VARIANTS ? vertex->variant : 0;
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

/* index_batch may have overwritten the corners' positions with indices, so the vertex's own copy of
 * its position is used. */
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
        if (!out || !index_run(self, from, run, out))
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

static const model_material *material_for(const mesh_maker *self, const batch *from, bool colored)
{
    const soup_run *run = from->runs;
    const model_material *material = colored ? self->tinted : self->plain;
    if (run->material != SOUP_NONE)
        material = &self->soup->materials[run->material];
    if (!run->sides && !from->flat_colors)
        return material;
    model_material *variant = rsti_model_alloc(self->soup->reader->model, 1, sizeof *variant);
    if (variant) {
        *variant = *material;
        variant->cull_back = run->sides & SIDE_TWIN;
        variant->reversed = run->sides & SIDE_REVERSED;
        variant->flat_colors = from->flat_colors;
    }
    return variant;
}

static uint32_t triangles_in(const soup_run *run)
{
    return (run->end[SOUP_TRIANGLES] - run->begin[SOUP_TRIANGLES]) / 3;
}

/* Sorting by material and side has changed the order of the triangles, unless the batch has all of
 * its node's. */
static bool number_faces(const mesh_maker *self, const batch *from, model_mesh *mesh)
{
    const uint32_t count = rsti_triangle_count(&mesh->mesh);
    const soup_node *node = (const soup_node *)self->soup->nodes.items + from->runs->node;
    if (count == 0 || count == node->triangle_count)
        return true;
    uint32_t *numbers = rsti_model_alloc(self->soup->reader->model, count, sizeof *numbers);
    mesh->face_numbers = numbers;
    for (const soup_run *run = from->runs; numbers && run < from->runs + from->run_count; run++)
        for (uint32_t t = 0; t < triangles_in(run); t++)
            *numbers++ = run->first_face + t;
    return numbers != NULL;
}

static bool add_mesh(mesh_maker *self, batch *from)
{
    static const rst_mode modes[] = {RST_MODE_TRIANGLES, RST_MODE_LINES, RST_MODE_POINTS};
    rst_mesh mesh = {.mode = modes[from->list]};
    for (size_t i = 0; i < from->run_count; i++)
        mesh.index_count += from->runs[i].end[from->list] - from->runs[i].begin[from->list];
    if (mesh.index_count == 0)
        return true;
    self->corners_left -= mesh.index_count;
    from->flat_colors = from->list == SOUP_TRIANGLES && has_flat_colors(self->soup, from);
    if (!index_batch(self, from, &mesh))
        return false;
    /* Memory peaks here, so the last mesh frees each column as it goes. */
    for (int column = SOUP_UV; column >= SOUP_POSITION; column--) {
        if (!add_attribute(self, &self->soup->lists[from->list], column, &mesh))
            return false;
        if (self->corners_left == 0 && column != SOUP_POSITION)
            rsti_soup_drop(self->soup, column);
    }

    model_mesh *added = array_extend(&self->meshes, 1, sizeof *added);
    if (!added)
        return false;
    *added = (model_mesh){.mesh = mesh};
    added->bounds = rsti_mesh_bounds(&mesh, &self->soup->reader->not_finite);
    added->material = material_for(self, from, mesh.attributes[RST_SLOT_COLOR].data != NULL);
    ((soup_node *)self->soup->nodes.items)[from->runs->node].mesh_count++;
    return added->material && number_faces(self, from, added);
}

static bool add_meshes(mesh_maker *self)
{
    soup_run *runs = self->soup->runs.items;
    const size_t count = self->soup->runs.count;
    /* The runs that have triangles are still in the file's order. */
    for (size_t i = 0; i < count; i++) {
        soup_node *node = (soup_node *)self->soup->nodes.items + runs[i].node;
        runs[i].first_face = node->triangle_count;
        node->triangle_count += triangles_in(&runs[i]);
    }
    if (count > 1)
        qsort(runs, count, sizeof *runs, compare_runs);
    for (size_t first = 0, next = 0; first < count; first = next) {
        while (next < count && runs[next].node == runs[first].node &&
               runs[next].material == runs[first].material && runs[next].sides == runs[first].sides)
            next++;
        for (int list = 0; list < SOUP_LISTS; list++)
            if (!add_mesh(self, &(batch){runs + first, next - first, list, false}))
                return false;
    }
    return true;
}

/* Gives the model the meshes, and the lists that hold their indices. */
static bool hand_over(mesh_maker *self)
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
    for (size_t n = 0, first = 0; ok && n < self->soup->nodes.count; n++) {
        soup_node *node = (soup_node *)self->soup->nodes.items + n;
        node->meshes = node->mesh_count > 0 ? meshes + first : NULL;
        first += node->mesh_count;
    }
    return ok;
}

bool rsti_soup_index(soup *self)
{
    model *to = self->reader->model;
    model_material *defaults = rsti_model_alloc(to, 2, sizeof *defaults);
    if (!defaults)
        return reader_out_of_memory(self->reader);
    defaults[0] = rsti_soup_plain_material();
    defaults[1] = rsti_soup_white_material();

    mesh_maker maker = {.soup = self, .plain = &defaults[0], .tinted = &defaults[1]};
    for (int list = 0; list < SOUP_LISTS; list++)
        maker.corners_left += soup_length(&self->lists[list]);
    maker.newest = calloc(self->values[SOUP_POSITION].count + 1, sizeof *maker.newest);
    const bool ok = maker.newest && add_meshes(&maker) && hand_over(&maker);
    free(maker.newest);
    array_free(&maker.vertices);
    array_free(&maker.meshes);
    return ok || reader_out_of_memory(self->reader);
}
