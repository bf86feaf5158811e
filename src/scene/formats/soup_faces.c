/* Replacing the fans that stand for a soup's concave faces with triangles that stay inside them. */
#include "formats/soup.h"

#include "platform/assert.h"

#include <math.h>

typedef struct face_scratch {
    array points;  /* rst_vec2 */
    array numbers; /* uint32_t */
} face_scratch;

/* Where the fan has a face's corner. Its first triangle has corners 0 to 2, and corner k after
 * those is the last of triangle k - 2, at 3 * (k - 2) + 2. */
static size_t fan_corner(const soup_face *face, size_t corner)
{
    RSTI_ASSERT(corner < face->corner_count);
    return face->first + (corner < 3 ? corner : 3 * corner - 4);
}

/* From the face's first corner, so that far-off coordinates cancel. */
static rst_vec3 offset_of(const soup *self, const soup_face *face, size_t corner)
{
    const rst_vec3 *positions = self->exact_positions.items;
    const uint32_t *ids = soup_positions(&self->lists[SOUP_TRIANGLES]);
    const rst_vec3 from = positions[ids[face->first]];
    const rst_vec3 to = positions[ids[fan_corner(face, corner)]];
    return (rst_vec3){to.x - from.x, to.y - from.y, to.z - from.z};
}

/* Lays the face anticlockwise on the axis plane that shows most of it. False if the fan will do:
 * when none of its triangles is turned over, or when the face has no area. */
static bool flatten(const soup *self, const soup_face *face, rst_vec2 *points)
{
    rst_vec3 normal = {0, 0, 0};
    rst_vec3 a = offset_of(self, face, 1);
    for (size_t i = 2; i < face->corner_count; i++) {
        const rst_vec3 b = offset_of(self, face, i);
        normal.x += a.y * b.z - a.z * b.y;
        normal.y += a.z * b.x - a.x * b.z;
        normal.z += a.x * b.y - a.y * b.x;
        a = b;
    }
    const rst_vec3 size = {fabs(normal.x), fabs(normal.y), fabs(normal.z)};
    if (!(size.x + size.y + size.z > 0) || !isfinite(size.x + size.y + size.z))
        return false;
    bool turned_over = false;
    for (size_t i = 0; i < face->corner_count; i++) {
        const rst_vec3 p = offset_of(self, face, i);
        if (size.z >= size.x && size.z >= size.y)
            points[i] = (rst_vec2){p.x, normal.z > 0 ? p.y : -p.y};
        else if (size.x >= size.y)
            points[i] = (rst_vec2){p.y, normal.x > 0 ? p.z : -p.z};
        else
            points[i] = (rst_vec2){p.z, normal.y > 0 ? p.x : -p.x};
        turned_over |= i >= 2 && turn(points[0], points[i - 1], points[i]) < 0;
    }
    return turned_over;
}

static void rewrite(soup_column *column, const soup_face *face, const uint32_t *triangles,
                    uint32_t *outline)
{
    uint32_t *ids = column->ids.items;
    for (size_t i = 0; i < face->corner_count; i++)
        outline[i] = ids[fan_corner(face, i)];
    for (size_t i = 0; i < 3 * ((size_t)face->corner_count - 2); i++)
        ids[face->first + i] = outline[triangles[i]];
}

static rst_status triangulate_face(soup *self, const soup_face *face, face_scratch *scratch)
{
    const size_t count = face->corner_count;
    if (!array_reserve(&scratch->points, count, sizeof(rst_vec2)) ||
        !array_reserve(&scratch->numbers, 4 * count, sizeof(uint32_t)))
        return RST_ERROR_MEMORY;
    if (!flatten(self, face, scratch->points.items))
        return RST_OK;
    uint32_t *outline = scratch->numbers.items;
    uint32_t *triangles = outline + count;
    const rst_status status =
        rsti_triangulate(scratch->points.items, face->corner_count, triangles);
    soup_column *columns = self->lists[SOUP_TRIANGLES].columns;
    for (int column = 0; status == RST_OK && column < SOUP_COLUMNS; column++)
        if (columns[column].kind == COLUMN_STORED)
            rewrite(&columns[column], face, triangles, outline);
    return status;
}

bool rsti_soup_triangulate(soup *self)
{
    const soup_face *faces = self->faces.items;
    face_scratch scratch = {0};
    rst_status status = RST_OK;
    for (size_t i = 0; i < self->faces.count && status == RST_OK; i++) {
        status = triangulate_face(self, &faces[i], &scratch);
        if (status == RST_ERROR_LIMIT)
            (void)rsti_model_reader_fail(self->reader, status,
                                         "a face of %u corners is too tangled to triangulate",
                                         faces[i].corner_count);
    }
    array_free(&scratch.points);
    array_free(&scratch.numbers);
    array_free(&self->faces);
    return status == RST_ERROR_MEMORY ? reader_out_of_memory(self->reader) : status == RST_OK;
}
