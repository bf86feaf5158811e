/* Giving runs of their own to the triangles that have a twin or reversed normals. */
#include "formats/soup.h"

/* In one smoothing group, the normals of two sides would cancel. */
static bool ungroup_joined_twins(soup *self, const uint8_t *sides)
{
    soup_list *list = &self->lists[SOUP_TRIANGLES];
    for (size_t corner = 0; corner < soup_length(list); corner++) {
        if (!(sides[corner / 3] & SIDE_JOINED) ||
            soup_id(list, SOUP_SMOOTHING, corner) == SOUP_NONE)
            continue;
        if (!rsti_soup_store_column(self, list, SOUP_SMOOTHING))
            return false;
        ((uint32_t *)list->columns[SOUP_SMOOTHING].ids.items)[corner] = SOUP_NONE;
    }
    return true;
}

/* The run itself keeps only its lines and points. */
static bool split_run(soup *self, size_t index, const uint8_t *sides)
{
    soup_run *run = (soup_run *)self->runs.items + index;
    const soup_run whole = *run;
    run->end[SOUP_TRIANGLES] = run->begin[SOUP_TRIANGLES];
    for (uint32_t first = whole.begin[SOUP_TRIANGLES]; first < whole.end[SOUP_TRIANGLES];
         first += 3) {
        const uint32_t kind = sides[first / 3] & (SIDE_REVERSED | SIDE_TWIN);
        if (first == whole.begin[SOUP_TRIANGLES] || kind != run->sides) {
            run = reader_extend(self->reader, &self->runs, 1, sizeof *run);
            if (!run)
                return false;
            *run = (soup_run){.node = whole.node,
                              .material = whole.material,
                              .begin[SOUP_TRIANGLES] = first,
                              .rank = (uint32_t)self->runs.count,
                              .sides = kind};
        }
        run->end[SOUP_TRIANGLES] = first + 3;
    }
    return true;
}

bool rsti_soup_sort_sides(soup *self)
{
    const triangle_list mesh = soup_triangles(self);
    const array *normals = &self->values[SOUP_NORMAL];
    const corner_numbers ids = soup_numbers(&self->lists[SOUP_TRIANGLES], SOUP_NORMAL);
    if (mesh.corner_count == 0)
        return true;
    uint8_t *sides = NULL;
    bool ok = (rsti_find_twins(&mesh, self->welded, &sides) &&
               (normals->count == 0 || rsti_find_reversed(&mesh, normals->items, ids, &sides))) ||
              reader_out_of_memory(self->reader);
    ok = ok && (!sides || ungroup_joined_twins(self, sides));
    for (size_t i = 0, count = self->runs.count; ok && sides && i < count; i++)
        ok = split_run(self, i, sides);
    free(sides);
    return ok;
}
