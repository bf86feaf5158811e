/* Collecting a soup, and the materials of formats that say little about them. */
#include "formats/soup.h"

#include "platform/assert.h"
#include "platform/huge_pages.h"

bool rsti_soup_add_node(soup *self, const char *name, uint32_t *node)
{
    if (self->nodes.count < SOUP_MAX_NODES) {
        soup_node *added = reader_extend(self->reader, &self->nodes, 1, sizeof *added);
        if (!added)
            return false;
        *added = (soup_node){.name = rsti_model_reader_name(self->reader, name)};
        if (!added->name)
            return false;
    }
    *node = (uint32_t)self->nodes.count - 1;
    return true;
}

void rsti_soup_end_run(soup *self)
{
    if (self->runs.count == 0)
        return;
    soup_run *last = (soup_run *)self->runs.items + self->runs.count - 1;
    for (int list = 0; list < SOUP_LISTS; list++)
        last->end[list] = (uint32_t)soup_length(&self->lists[list]);
}

bool rsti_soup_use(soup *self, uint32_t node, uint32_t material)
{
    RSTI_ASSERT(node < self->nodes.count);
    rsti_soup_end_run(self);
    soup_run *run = reader_extend(self->reader, &self->runs, 1, sizeof *run);
    if (!run)
        return false;
    *run = (soup_run){.node = node, .material = material, .rank = (uint32_t)self->runs.count};
    for (int list = 0; list < SOUP_LISTS; list++)
        run->begin[list] = (uint32_t)soup_length(&self->lists[list]);
    return true;
}

bool rsti_soup_store_column(soup *self, soup_list *list, int column)
{
    soup_column *to = &list->columns[column];
    if (to->kind == COLUMN_STORED)
        return true;
    uint32_t *ids = reader_extend(self->reader, &to->ids, soup_length(list), sizeof *ids);
    if (!ids)
        return false;
    (void)prefer_huge_pages(ids, soup_length(list) * sizeof *ids);
    const uint32_t *positions = to->kind == COLUMN_LIKE_POSITION ? soup_positions(list) : NULL;
    const uint32_t constant = to->constant;
    for (size_t corner = 0; corner < soup_length(list); corner++)
        ids[corner] = positions ? positions[corner] : constant;
    to->kind = COLUMN_STORED;
    return true;
}

/* Guesses from the first corners how each column can do without storage. */
static void start_list(soup_list *list, const soup_corner *corners, size_t count)
{
    list->columns[SOUP_POSITION].kind = COLUMN_STORED;
    for (int column = SOUP_NORMAL; column < SOUP_COLUMNS; column++) {
        const soup_corner *last = &corners[count - 1];
        const bool like_position = column != SOUP_SMOOTHING &&
                                   corners->ids[column] == corners->ids[SOUP_POSITION] &&
                                   last->ids[column] == last->ids[SOUP_POSITION];
        list->columns[column].kind = like_position ? COLUMN_LIKE_POSITION : COLUMN_CONSTANT;
        list->columns[column].constant = corners->ids[column];
    }
}

static inline bool needs_storing(const soup_column *to, int column, const soup_corner *corners,
                                 size_t count)
{
    if (to->kind == COLUMN_STORED)
        return true;
    uint32_t difference = 0;
    for (size_t i = 0; i < count; i++)
        difference |= corners[i].ids[column] ^
                      (to->kind == COLUMN_CONSTANT ? to->constant : corners[i].ids[SOUP_POSITION]);
    return difference != 0;
}

/* Writes a face as a fan, a strip as separate lines, and points as they are. */
static void unroll(int list, const soup_corner *corners, size_t count, int column, uint32_t *out)
{
    if (list == SOUP_TRIANGLES) {
        for (size_t i = 2; i < count; i++) {
            *out++ = corners[0].ids[column];
            *out++ = corners[i - 1].ids[column];
            *out++ = corners[i].ids[column];
        }
        return;
    }
    for (size_t i = list == SOUP_LINES; i < count; i++) {
        if (list == SOUP_LINES)
            *out++ = corners[i - 1].ids[column];
        *out++ = corners[i].ids[column];
    }
}

bool rsti_soup_fail_limit(soup *self, const char *what, int limit)
{
    return rsti_model_reader_fail(self->reader, RST_ERROR_LIMIT, "has more than the limit of %d %s",
                                  limit, what);
}

__attribute__((always_inline)) static inline bool add(soup *self, int list,
                                                      const soup_corner *corners, size_t count)
{
    const size_t size = (size_t)(SOUP_LISTS - list); /* the corners of one primitive */
    if (count < size)
        return true;
    soup_list *to = &self->lists[list];
    const size_t first = soup_length(to);
    const size_t added = size * (count + 1 - size);
    if (first + added > SOUP_MAX_COUNT)
        return rsti_soup_fail_limit(self, "corners", SOUP_MAX_COUNT);
    if (first == 0)
        start_list(to, corners, count);
    if (list == SOUP_TRIANGLES && count > 3) {
        if (count > SOUP_MAX_FACE_CORNERS)
            return rsti_soup_fail_limit(self, "corners in one face", SOUP_MAX_FACE_CORNERS);
        soup_face *face = reader_extend(self->reader, &self->faces, 1, sizeof *face);
        if (!face)
            return false;
        *face = (soup_face){(uint32_t)first, (uint32_t)count};
    }
    /* The positions go last, since they give the list its length. */
#pragma GCC unroll 5
    for (int column = SOUP_COLUMNS - 1; column >= 0; column--) {
        if (!needs_storing(&to->columns[column], column, corners, count))
            continue;
        if (to->columns[column].kind != COLUMN_STORED && !rsti_soup_store_column(self, to, column))
            return false;
        uint32_t *out = reader_extend(self->reader, &to->columns[column].ids, added, sizeof *out);
        if (!out)
            return false;
        unroll(list, corners, count, column, out);
    }
    return true;
}

/* `add` is inlined a second time for a plain triangle, where constant counts unroll its loops. */
bool rsti_soup_add(soup *self, int list, const soup_corner *corners, size_t count)
{
    RSTI_ASSERT(list >= 0 && list < SOUP_LISTS);
    RSTI_ASSERT(self->runs.count > 0);
    return list == SOUP_TRIANGLES && count == 3 ? add(self, SOUP_TRIANGLES, corners, 3)
                                                : add(self, list, corners, count);
}

void rsti_soup_drop(soup *self, int column)
{
    RSTI_ASSERT(column < SOUP_VALUES);
    array_free(&self->values[column]);
    for (int list = 0; list < SOUP_LISTS; list++)
        soup_column_clear(&self->lists[list].columns[column]);
}

void rsti_soup_free(soup *self)
{
    for (int column = 0; column < SOUP_VALUES; column++)
        rsti_soup_drop(self, column);
    for (int list = 0; list < SOUP_LISTS; list++)
        soup_column_clear(&self->lists[list].columns[SOUP_SMOOTHING]);
    array_free(&self->exact_positions);
    array_free(&self->faces);
    array_free(&self->runs);
    array_free(&self->nodes);
}

model_material rsti_soup_plain_material(void)
{
    model_material material = {.surface = rst_material_default()};
    material.surface.color = (rst_color){0.74F, 0.76F, 0.80F, 1};
    material.surface.specular = (rst_rgb){0.16F, 0.16F, 0.16F};
    material.surface.shininess = 48;
    material.surface.two_sided = true;
    material.surface.opaque = true;
    return material;
}

model_material rsti_soup_glossy_white_material(void)
{
    model_material material = rsti_soup_plain_material();
    material.surface.color = (rst_color){1, 1, 1, 1};
    return material;
}

model_material rsti_soup_white_material(void)
{
    model_material material = rsti_soup_glossy_white_material();
    material.surface.specular = (rst_rgb){0, 0, 0};
    return material;
}

void rsti_soup_set_alpha(model_material *material, bool translucent_vertices)
{
    material->blended = material->surface.color.a < 1 || translucent_vertices;
    material->surface.opaque = !material->blended;
}
