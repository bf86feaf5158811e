/* The order in which a soup is finished, and the smaller steps. */
#include "formats/soup.h"

#include "platform/huge_pages.h"

/* Floats are too coarse for a small model far from zero, so its positions are stored from an origin
 * nearby: a multiple of a power of two, which subtracts without rounding. Other models keep zero.
 */
static double origin_for(double low, double high, double extent)
{
    const double far_in_extents = 16;
    const double middle = low / 2 + high / 2;
    if (!(low <= high) || fabs(middle) <= far_in_extents * extent)
        return 0;
    if (extent == 0)
        return middle;
    const double step = rst_exp2(floor(rst_log2(extent)));
    return floor(middle / step) * step;
}

/* Any point near the model will do, so a sample of the corners is enough. */
static rst_vec3 choose_origin(const soup *self)
{
    const size_t samples = 1024;
    const rst_vec3 *positions = self->exact_positions.items;
    double low[3] = {INFINITY, INFINITY, INFINITY};
    double high[3] = {-INFINITY, -INFINITY, -INFINITY};
    for (const soup_list *list = self->lists; list < self->lists + SOUP_LISTS; list++) {
        for (size_t i = 0; i < soup_length(list); i += soup_length(list) / samples + 1) {
            const rst_vec3 p = positions[soup_positions(list)[i]];
            const double xyz[3] = {p.x, p.y, p.z};
            for (int axis = 0; axis < 3 && isfinite(p.x + p.y + p.z); axis++) {
                low[axis] = xyz[axis] < low[axis] ? xyz[axis] : low[axis];
                high[axis] = xyz[axis] > high[axis] ? xyz[axis] : high[axis];
            }
        }
    }
    double extent = 0;
    for (int axis = 0; axis < 3; axis++)
        extent = high[axis] - low[axis] > extent ? high[axis] - low[axis] : extent;
    return (rst_vec3){origin_for(low[0], high[0], extent), origin_for(low[1], high[1], extent),
                      origin_for(low[2], high[2], extent)};
}

static bool narrow_positions(soup *self)
{
    const rst_vec3 origin = self->origin;
    const size_t count = self->exact_positions.count;
    const rst_vec3 *exact = self->exact_positions.items;
    float *out = reader_extend(self->reader, &self->values[SOUP_POSITION], count, 3 * sizeof *out);
    if (!prefer_huge_pages(out, count * 3 * sizeof *out))
        return false;
    for (size_t i = 0; i < count; i++, out += 3)
        vec3_to_floats(
            (rst_vec3){exact[i].x - origin.x, exact[i].y - origin.y, exact[i].z - origin.z}, out);
    array_free(&self->exact_positions);
    return true;
}

static bool is_useless(const float *normal)
{
    const float size = fabsf(normal[0]) + fabsf(normal[1]) + fabsf(normal[2]);
    return !(size > 0 && size < INFINITY);
}

/* A normal that is zero or not finite counts as missing. */
static bool drop_useless_normals(soup *self)
{
    const float *normals = self->values[SOUP_NORMAL].items;
    size_t useless = 0;
    for (size_t i = 0; i < self->values[SOUP_NORMAL].count; i++)
        useless += is_useless(normals + 3 * i);
    if (useless == self->values[SOUP_NORMAL].count) {
        rsti_soup_drop(self, SOUP_NORMAL);
        return true;
    }
    for (soup_list *list = self->lists; useless > 0 && list < self->lists + SOUP_LISTS; list++) {
        if (!rsti_soup_store_column(self, list, SOUP_NORMAL))
            return false;
        uint32_t *ids = list->columns[SOUP_NORMAL].ids.items;
        for (size_t i = 0; i < soup_length(list); i++)
            if (ids[i] != SOUP_NONE && is_useless(normals + 3 * (size_t)ids[i]))
                ids[i] = SOUP_NONE;
    }
    return true;
}

/* Faces outside a smoothing group are joined wherever they touch, whatever numbers they use. */
static bool find_weld_map(soup *self, uint32_t **weld_map)
{
    const soup_list *triangles = &self->lists[SOUP_TRIANGLES];
    if (self->welded || !soup_lacks(triangles, SOUP_NORMAL) ||
        !soup_lacks(triangles, SOUP_SMOOTHING))
        return true;
    const size_t count = self->exact_positions.count;
    *weld_map = malloc(count * sizeof **weld_map);
    if (!*weld_map || !rsti_weld_all(self->exact_positions.items, count, *weld_map))
        return reader_out_of_memory(self->reader);
    for (size_t i = 0; i < count; i++)
        if ((*weld_map)[i] != i)
            return true;
    free(*weld_map);
    *weld_map = NULL;
    self->welded = true;
    return true;
}

/* A file with vertices and nothing else is a point cloud. */
static bool add_points_if_bare(soup *self)
{
    for (int list = 0; list < SOUP_LISTS; list++)
        if (soup_length(&self->lists[list]) > 0)
            return true;
    uint32_t node = 0;
    if (self->exact_positions.count > 0 &&
        !((self->nodes.count > 0 || rsti_soup_add_node(self, "", &node)) &&
          rsti_soup_use(self, node, SOUP_NONE)))
        return false;
    for (uint32_t i = 0; i < self->exact_positions.count; i++) {
        soup_corner point = soup_corner_at(i);
        for (int column = SOUP_NORMAL; column <= SOUP_COLOR; column++)
            if (self->values[column].count == self->exact_positions.count)
                point.ids[column] = i;
        if (!rsti_soup_add(self, SOUP_POINTS, &point, 1))
            return false;
    }
    return true;
}

static bool make_normals(soup *self, const uint32_t *weld_map)
{
    soup_list *list = &self->lists[SOUP_TRIANGLES];
    soup_column *column = &list->columns[SOUP_NORMAL];
    array *normals = &self->values[SOUP_NORMAL];
    if (!soup_lacks(list, SOUP_NORMAL))
        return true;
    if (normals->count > 0 && !rsti_soup_store_column(self, list, SOUP_NORMAL))
        return false;
    const triangle_list mesh = soup_triangles(self);
    const smoothing rules = {soup_numbers(list, SOUP_SMOOTHING), weld_map};
    if (!rsti_make_normals(&mesh, rules, normals, &column->ids))
        return reader_out_of_memory(self->reader);
    if (normals->count > 0)
        column->kind = column->ids.count > 0 ? COLUMN_STORED : COLUMN_LIKE_POSITION;
    return true;
}

bool rsti_soup_make_meshes(soup *self)
{
    if (self->exact_positions.count > SOUP_MAX_COUNT)
        return rsti_soup_fail_limit(self, "vertices", SOUP_MAX_COUNT);
    rsti_soup_end_run(self);
    self->origin = choose_origin(self);
    uint32_t *weld_map = NULL;
    const bool ok = rsti_soup_triangulate(self) && drop_useless_normals(self) &&
                    find_weld_map(self, &weld_map) && narrow_positions(self) &&
                    rsti_soup_sort_sides(self) && make_normals(self, weld_map);
    free(weld_map);
    return ok && rsti_soup_index(self);
}

bool rsti_soup_finish(soup *self)
{
    model *to = self->reader->model;
    if (!add_points_if_bare(self) || !rsti_soup_make_meshes(self))
        return false;
    if (!rsti_model_create_nodes(to, self->nodes.count))
        return reader_out_of_memory(self->reader);
    const soup_node *from = self->nodes.items;
    for (size_t n = 0; n < self->nodes.count; n++) {
        model_node *node = &to->data->nodes[n];
        node->name = from[n].name;
        node->meshes = from[n].meshes;
        node->mesh_count = from[n].mesh_count;
        node->translation[0] = self->origin.x;
        node->translation[1] = self->origin.y;
        node->translation[2] = self->origin.z;
    }
    return rsti_model_reader_finish(self->reader);
}
