/* Collecting a soup, and the order in which it is finished. */
#include "formats/soup.h"

#include "mesh/weld.h"
#include "platform/huge_pages.h"

#include <math.h>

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

model_material rsti_soup_white_material(void)
{
    model_material material = rsti_soup_plain_material();
    material.surface.color = (rst_color){1, 1, 1, 1};
    material.surface.specular = (rst_rgb){0, 0, 0};
    return material;
}

void rsti_soup_set_alpha(model_material *material, alpha_use texture_alpha)
{
    material->blended = material->surface.color.a < 1 || texture_alpha == ALPHA_BLENDS;
    material->surface.opaque = !material->blended;
    if (!material->blended && texture_alpha == ALPHA_CUTS_OUT)
        material->surface.alpha_cutoff = 0.5F;
}

bool rsti_soup_add_node(soup *self, const char *name, uint32_t *node)
{
    if (self->node_names.count < SOUP_MAX_NODES) {
        const char **entry = reader_extend(self->reader, &self->node_names, 1, sizeof(char *));
        if (!entry)
            return false;
        *entry = rsti_model_reader_name(self->reader, name);
        if (!*entry)
            return false;
    }
    *node = (uint32_t)self->node_names.count - 1;
    return true;
}

static void end_run(soup *self)
{
    if (self->runs.count == 0)
        return;
    soup_run *last = (soup_run *)self->runs.items + self->runs.count - 1;
    for (int list = 0; list < SOUP_LISTS; list++)
        last->end[list] = (uint32_t)soup_length(&self->lists[list]);
}

bool rsti_soup_use(soup *self, uint32_t node, uint32_t material)
{
    end_run(self);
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

static bool fail_limit(soup *self, const char *what, int limit)
{
    (void)rsti_fail_safely(&self->reader->error, RST_ERROR_LIMIT,
                           "%s: has more than the limit of %d %s", self->reader->source.path, limit,
                           what);
    return false;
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
        return fail_limit(self, "corners", SOUP_MAX_COUNT);
    if (first == 0)
        start_list(to, corners, count);
    if (list == SOUP_TRIANGLES && count > 3) {
        if (count > SOUP_MAX_FACE_CORNERS)
            return fail_limit(self, "corners in one face", SOUP_MAX_FACE_CORNERS);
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

/* A triangle gets a copy of the code, in which all the loops unroll. */
bool rsti_soup_add(soup *self, int list, const soup_corner *corners, size_t count)
{
    return list == SOUP_TRIANGLES && count == 3 ? add(self, SOUP_TRIANGLES, corners, 3)
                                                : add(self, list, corners, count);
}

/* A round number near the range if that lies far from zero for its size, or else zero. */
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

static bool narrow_positions(soup *self, rst_vec3 origin)
{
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
        !((self->node_names.count > 0 || rsti_soup_add_node(self, "", &node)) &&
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

bool rsti_soup_finish(soup *self)
{
    if (self->exact_positions.count > SOUP_MAX_COUNT)
        return fail_limit(self, "vertices", SOUP_MAX_COUNT);
    if (!add_points_if_bare(self))
        return false;
    end_run(self);
    const rst_vec3 origin = choose_origin(self);
    uint32_t *weld_map = NULL;
    const bool ok = rsti_soup_triangulate(self) && drop_useless_normals(self) &&
                    find_weld_map(self, &weld_map) && narrow_positions(self, origin) &&
                    rsti_soup_make_normals(self, weld_map);
    free(weld_map);
    return ok && rsti_soup_make_meshes(self, origin) && rsti_model_reader_finish(self->reader);
}

void rsti_soup_drop(soup *self, int column)
{
    array_free(&self->values[column]);
    for (int list = 0; list < SOUP_LISTS; list++)
        soup_column_clear(&self->lists[list].columns[column]);
}

void rsti_soup_free(soup *self)
{
    for (int column = 0; column < SOUP_SMOOTHING; column++)
        rsti_soup_drop(self, column);
    for (int list = 0; list < SOUP_LISTS; list++)
        soup_column_clear(&self->lists[list].columns[SOUP_SMOOTHING]);
    array_free(&self->exact_positions);
    array_free(&self->faces);
    array_free(&self->runs);
    array_free(&self->node_names);
}
