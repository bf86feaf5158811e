/* What the files that finish a soup share. */
#ifndef RASTRUM_FORMATS_SOUP_STEPS_H
#define RASTRUM_FORMATS_SOUP_STEPS_H

#include "formats/soup.h"

/* Once the positions are floats. */
static inline triangle_list soup_triangles(const soup *self)
{
    const soup_list *list = &self->lists[SOUP_TRIANGLES];
    return (triangle_list){self->values[SOUP_POSITION].items, self->values[SOUP_POSITION].count,
                           soup_positions(list), soup_length(list)};
}

static inline corner_numbers soup_numbers(const soup_list *list, int column)
{
    const soup_column *from = &list->columns[column];
    return (corner_numbers){from->kind == COLUMN_LIKE_POSITION ? soup_positions(list)
                                                               : from->ids.items,
                            from->constant};
}

/* Always false. */
bool rsti_soup_fail_limit(soup *self, const char *what, int limit);

/* The larger steps, in their order. */
void rsti_soup_end_run(soup *self);
bool rsti_soup_triangulate(soup *self);
bool rsti_soup_sort_sides(soup *self);
bool rsti_soup_index(soup *self);

#endif
