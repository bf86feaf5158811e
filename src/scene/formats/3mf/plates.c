/* Which build items are on the plate that is shown. A project lays its plates side by side in one
 * space. Bambu Studio and OrcaSlicer list the items of each, but in PrusaSlicer only an item's
 * position tells. */
#include "formats/3mf/package.h"

enum { PRUSA_BEDS = 9 };

/* The components have been counted, so all are there and none is in a cycle. */
static const model_bounds *bounds_of(const package *self, resource_id id);

static void take_in_component(const package *self, const component *from, model_bounds *box)
{
    const model_bounds *inner = bounds_of(self, from->object);
    if (!from->left_out && inner->min.x <= inner->max.x)
        bounds_take_in_box(box, from->transform, inner);
}

static const model_bounds *bounds_of(const package *self, resource_id id)
{
    package_object *object = &rsti_3mf_object(self, id)->object;
    if (object->measured)
        return &object->bounds;
    object->measured = true;
    object->bounds = EMPTY_BOUNDS;
    const rst_vec3 *positions = object->positions.items;
    const package_triangle *triangles = object->triangles.items;
    for (size_t i = 0; i < object->triangles.count; i++)
        for (int k = 0; k < 3 && triangles[i].vertices[0] != NO_ID; k++)
            bounds_take_in(&object->bounds, positions[triangles[i].vertices[k]]);
    for (size_t i = 0; i < object->components.count; i++)
        take_in_component(self, (const component *)object->components.items + i, &object->bounds);
    return &object->bounds;
}

/* How far a plate is from the first. */
static rst_vec2 offset_of(const package *self, uint32_t plate)
{
    static const uint8_t shells[PRUSA_BEDS][2] = {{0, 0}, {1, 0}, {0, 1}, {1, 1}, {2, 0},
                                                  {2, 1}, {0, 2}, {1, 2}, {2, 2}};
    const double width = self->bed.max.x - self->bed.min.x;
    const double depth = self->bed.max.y - self->bed.min.y;
    const double stride = 1.2; /* in beds */
    const uint32_t index = plate - 1;
    if (self->layout == BEDS_IN_A_ROW)
        return (rst_vec2){index * stride * width, 0};
    if (self->layout == BEDS_IN_SHELLS) {
        RSTI_ASSERT(index < PRUSA_BEDS);
        const double gap = smaller(100, 0.3 * sqrt(width * width + depth * depth));
        return (rst_vec2){shells[index][0] * (width + gap), shells[index][1] * (depth + gap)};
    }
    const uint32_t columns = (uint32_t)ceil(sqrt(self->plate_count));
    const uint32_t row = index / columns;
    return (rst_vec2){index % columns * stride * width, row * -stride * depth};
}

/* The plate that the item's box covers most of, or 0 if it touches none. */
static uint32_t plate_under(const package *self, const component *item, uint32_t plates)
{
    model_bounds box = EMPTY_BOUNDS;
    take_in_component(self, item, &box);
    const model_bounds *bed = &self->bed;
    uint32_t best = 0;
    double most = -1;
    for (uint32_t plate = 1; plate <= plates; plate++) {
        const rst_vec2 at = offset_of(self, plate);
        const double width =
            smaller(box.max.x, bed->max.x + at.x) - larger(box.min.x, bed->min.x + at.x);
        const double depth =
            smaller(box.max.y, bed->max.y + at.y) - larger(box.min.y, bed->min.y + at.y);
        if (width >= 0 && depth >= 0 && width * depth > most) {
            most = width * depth;
            best = plate;
        }
    }
    return best;
}

/* Gives a plate to the items that none lists, and says whether the project is divided into plates.
 * Before 2.9, PrusaSlicer had one bed, and arranged in a row what did not fit on it. An item that
 * is off that row shows that they were put aside by hand instead. */
static bool find_plates(package *self)
{
    component *items = self->items.items;
    const bool listed = self->plate_count > 0;
    if (listed)
        self->layout = BEDS_OF_BAMBU;
    const uint32_t beds = self->layout == BEDS_OF_BAMBU ? self->plate_count : PRUSA_BEDS;
    const bool has_bed = self->bed.min.x < self->bed.max.x && self->bed.min.y < self->bed.max.y;
    uint32_t last = 0;
    for (size_t i = 0; i < self->items.count; i++) {
        if (!items[i].plate && has_bed && beds > 0)
            items[i].plate = plate_under(self, &items[i], beds);
        if (!items[i].plate && self->layout == BEDS_IN_A_ROW)
            return false;
        last = items[i].plate > last ? items[i].plate : last;
    }
    if (!listed)
        self->plate_count = last;
    return last > (listed ? 0 : 1);
}

/* A project that has nothing printable is shown as it stands, and not as an empty picture. */
static void leave_out_unprintable(package *self)
{
    component *items = self->items.items;
    bool any_printable = false;
    for (size_t i = 0; i < self->items.count; i++)
        any_printable |= !items[i].unprintable;
    for (size_t i = 0; any_printable && i < self->items.count; i++)
        items[i].left_out |= items[i].unprintable;
}

/* 0 if all that there is to show is off the plates. */
static uint32_t first_plate_in_use(const package *self)
{
    const component *items = self->items.items;
    uint32_t first = 0;
    for (size_t i = 0; i < self->items.count; i++)
        if (!items[i].left_out && items[i].plate && (!first || items[i].plate < first))
            first = items[i].plate;
    return first;
}

bool rsti_3mf_choose_items(package *self)
{
    const int asked = self->reader->source.plate;
    leave_out_unprintable(self);
    if (asked == RST_PLATE_ALL)
        return true;
    if (!rsti_model_reader_spend(self->reader, (double)self->items.count * self->plate_count,
                                 "plates"))
        return false;
    const bool divided = find_plates(self);
    const uint32_t count = divided ? self->plate_count : 1;
    if ((uint32_t)asked > count)
        return rsti_model_reader_fail(self->reader, RST_ERROR_ARGUMENT,
                                      "there is no plate %d: the file has %u", asked, count);
    const uint32_t shown = asked > 0 ? (uint32_t)asked : first_plate_in_use(self);
    component *items = self->items.items;
    for (size_t i = 0; divided && i < self->items.count; i++)
        items[i].left_out |= items[i].plate != shown;
    return true;
}
