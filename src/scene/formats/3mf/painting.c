/* Triangles that were painted with filaments in a slicer.
 *
 * A triangle's paint is a tree, written depth first in hexadecimal digits from the text's end to
 * its start. The low two bits of a digit count the sides that are cut at their middles:
 *
 * - If some are, the high two bits name the corner to count from, and the pieces follow.
 * - If none is, the high two bits are the filament, or 0 for the object's own. 3 says that the next
 *   digit is the filament less 3. Past 16 the slicers differ: see read_filament.
 *
 * A cut ends in the middle of a neighbour's side, where a crack would open. So the pieces are then
 * cut again, until each side is whole for both of its triangles. */
#include "formats/3mf/package.h"

#include "io/text.h"

enum { MAX_CUT_DEPTH = 64 };

/* Of the load's budget: the bytes that half a vertex and a triangle take until they are a mesh. */
enum { COST_OF_PIECE = 150 };

typedef struct painter {
    package *package;
    package_object *object;
    welder side_numbers;   /* into `sides` */
    array sides;           /* rst_vec3: the two ends of each side that is cut, and 0 */
    uint32_t first_middle; /* the vertex in the middle of the first of them; the rest follow */
    array triangles;       /* package_triangle */
    size_t most;           /* that there may be */
    bool too_fine;
    /* What is left of the text being read. */
    const char *start, *end;
    bool prusa, broken;
} painter;

static rst_vec3 side_between(uint32_t a, uint32_t b)
{
    return (rst_vec3){a < b ? a : b, a < b ? b : a, 0};
}

static bool cut_side(painter *self, uint32_t a, uint32_t b, uint32_t *middle)
{
    array *positions = &self->object->positions;
    RSTI_ASSERT(positions->items && a < positions->count && b < positions->count);
    const rst_vec3 from = ((const rst_vec3 *)positions->items)[a];
    const rst_vec3 to = ((const rst_vec3 *)positions->items)[b];
    if (!array_reserve(positions, 1, sizeof(rst_vec3)) ||
        !rsti_welder_add(&self->side_numbers, &self->sides, side_between(a, b), middle))
        return reader_out_of_memory(self->package->reader);
    *middle += self->first_middle;
    rst_vec3 *at = positions->items;
    if (*middle == positions->count)
        at[positions->count++] =
            (rst_vec3){from.x / 2 + to.x / 2, from.y / 2 + to.y / 2, from.z / 2 + to.z / 2};
    return true;
}

/* A piece has its triangle's first property all over. */
static package_triangle piece_of(const package_triangle *whole, uint32_t a, uint32_t b, uint32_t c)
{
    const uint32_t first = whole->properties[0];
    return (package_triangle){{a, b, c}, whole->group, {first, first, first}};
}

static bool add_triangle(painter *self, package_triangle triangle)
{
    self->too_fine = self->triangles.count == self->most;
    package_triangle *added =
        self->too_fine ? NULL
                       : reader_extend(self->package->reader, &self->triangles, 1, sizeof *added);
    if (added)
        *added = triangle;
    return added != NULL;
}

/* 0 once the text is found broken, which leaves the rest unpainted. */
static uint32_t read_digit(painter *self)
{
    const int digit = !self->broken && self->end > self->start ? hex_digit(*--self->end) : -1;
    self->broken = digit < 0;
    return self->broken ? 0 : (uint32_t)digit;
}

/* In PrusaSlicer, E says that two more digits are the filament less 17. In the others, each F adds
 * 15, and another digit follows it. */
static uint32_t read_filament(painter *self, uint32_t high_bits)
{
    if (high_bits < 3)
        return high_bits;
    uint32_t filament = 3;
    uint32_t digit = read_digit(self);
    if (self->prusa && digit == 14) {
        filament = 17 + read_digit(self);
        digit = 16 * read_digit(self);
    }
    for (; digit == 15 && filament <= MAX_FILAMENTS; digit = read_digit(self))
        filament += digit;
    return self->broken ? 0 : filament + digit;
}

static bool read_tree(painter *self, package_triangle whole, int depth)
{
    /* For one, two and three cuts: which sides they are in, and the pieces in the text's order. */
    enum { A, B, C, AB, BC, CA, POINTS };
    static const bool is_cut[3][3] = {{0, 1, 0}, {1, 0, 1}, {1, 1, 1}};
    static const uint8_t pieces[3][4][3] = {
        {{BC, C, A}, {A, B, BC}},
        {{B, C, CA}, {AB, B, CA}, {A, AB, CA}},
        {{AB, BC, CA}, {BC, C, CA}, {AB, B, BC}, {A, AB, CA}},
    };
    self->broken |= depth > MAX_CUT_DEPTH;
    const uint32_t digit = read_digit(self);
    const uint32_t cuts = digit & 3;
    if (cuts == 0) {
        rsti_3mf_use_filament(self->package, &whole, read_filament(self, digit >> 2));
        return add_triangle(self, whole);
    }
    uint32_t points[POINTS] = {0};
    for (uint32_t k = 0; k < 3; k++)
        points[k] = whole.vertices[((digit >> 2) + k) % 3];
    for (int k = 0; k < 3; k++)
        if (is_cut[cuts - 1][k] && !cut_side(self, points[k], points[(k + 1) % 3], &points[AB + k]))
            return false;
    for (uint32_t i = 0; i <= cuts; i++) {
        const uint8_t *at = pieces[cuts - 1][i];
        if (!read_tree(self, piece_of(&whole, points[at[0]], points[at[1]], points[at[2]]),
                       depth + 1))
            return false;
    }
    return true;
}

static bool read_trees(painter *self)
{
    const package_object *object = self->object;
    const package_triangle *triangles = object->triangles.items;
    const triangle_paint *paint = object->paints.items;
    const triangle_paint *past_paints = paint + object->paints.count;
    const char *text = object->paint_text.items;
    for (size_t i = 0; i < object->triangles.count; i++) {
        const bool painted = paint < past_paints && paint->triangle == i;
        if (painted) {
            self->start = text;
            self->end = text += paint->length;
            self->prusa = paint++->prusa;
        }
        self->broken = false;
        if (triangles[i].vertices[0] != NO_ID &&
            !(painted ? read_tree(self, triangles[i], 0) : add_triangle(self, triangles[i])))
            return false;
        if (self->broken)
            rsti_3mf_warn(self->package, WARN_BAD_PAINT);
    }
    return true;
}

/* Each of the three sides can be cut as deep as a tree goes. */
static bool add_without_cracks(painter *self, package_triangle whole, int depth)
{
    for (int k = 0; k < 3 && depth < 3 * MAX_CUT_DEPTH; k++) {
        const uint32_t a = whole.vertices[k];
        const uint32_t b = whole.vertices[(k + 1) % 3];
        const uint32_t c = whole.vertices[(k + 2) % 3];
        uint32_t side = 0;
        if (!rsti_welder_find(&self->side_numbers, self->sides.items, side_between(a, b), &side))
            continue;
        const uint32_t middle = self->first_middle + side;
        return add_without_cracks(self, piece_of(&whole, a, middle, c), depth + 1) &&
               add_without_cracks(self, piece_of(&whole, middle, b, c), depth + 1);
    }
    return add_triangle(self, whole);
}

static bool close_cracks(painter *self)
{
    if (self->sides.count == 0)
        return true;
    array pieces = self->triangles;
    self->triangles = (array){0};
    bool ok = true;
    for (size_t i = 0; ok && i < pieces.count; i++)
        ok = add_without_cracks(self, ((const package_triangle *)pieces.items)[i], 0);
    array_free(&pieces);
    return ok;
}

bool rsti_3mf_paint(package *self, package_object *object)
{
    if (object->paints.count == 0 || self->filaments.count == 0)
        return true;
    const size_t count = object->triangles.count;
    painter work = {.package = self,
                    .object = object,
                    .first_middle = (uint32_t)object->positions.count,
                    .most = count + self->pieces_left};
    const bool ok = read_trees(&work) && close_cracks(&work);
    rsti_welder_free(&work.side_numbers);
    array_free(&work.sides);
    if (ok) {
        const size_t added = work.triangles.count > count ? work.triangles.count - count : 0;
        self->pieces_left -= added;
        array_free(&object->triangles);
        object->triangles = work.triangles;
        return rsti_model_reader_spend(self->reader, (double)added * COST_OF_PIECE,
                                       "painted faces");
    }
    array_free(&work.triangles);
    object->positions.count = work.first_middle;
    self->pieces_left = 0;
    if (work.too_fine)
        rsti_3mf_warn(self, WARN_FINE_PAINT);
    return work.too_fine;
}
