/* STL, text and binary. The stored normals are so often wrong that they are never read. */
#include "formats/formats.h"

#include "formats/scanner.h"
#include "formats/soup.h"
#include "io/bytes.h"

enum { STL_HEADER_SIZE = 84, STL_COUNT_OFFSET = 80, STL_TRIANGLE_SIZE = 50, NORMAL_SIZE = 12 };
enum { LOOK_AHEAD = 8, FLAG = 0x8000 };

/* Two conventions keep a colour in a binary triangle's last two bytes, as five bits a channel and a
 * flag on top. Magics says "COLOR=" and a default in the header, puts red lowest, and sets the flag
 * to use the default. VisCAM says nothing, puts blue lowest, and sets the flag on a colour. Other
 * programs leave whatever was in memory. */
typedef struct stl_colors {
    enum { STL_UNCOLORED, STL_MAGICS, STL_VISCAM } convention;
    bool per_triangle;
    uint8_t fallback[3]; /* for a triangle without a colour of its own */
} stl_colors;

typedef struct stl_reader {
    soup soup;
    welder welder;
    scanner text;
    array corners; /* soup_corner, of the facet being read */
} stl_reader;

static uint64_t stated_size(const file_data *data)
{
    return STL_HEADER_SIZE +
           (uint64_t)STL_TRIANGLE_SIZE * little_u32(data->bytes + STL_COUNT_OFFSET);
}

bool rsti_is_binary_stl(const file_data *data)
{
    return data->size >= STL_HEADER_SIZE && stated_size(data) == data->size;
}

static bool add_corner(stl_reader *self, rst_vec3 position, soup_corner *corner)
{
    *corner = soup_corner_at(0);
    return rsti_welder_add(&self->welder, &self->soup.exact_positions, position,
                           &corner->ids[SOUP_POSITION]) ||
           reader_out_of_memory(self->soup.reader);
}

static bool start_solid(stl_reader *self, const char *name)
{
    uint32_t node = 0;
    return rsti_soup_add_node(&self->soup, name, &node) &&
           rsti_soup_use(&self->soup, node, self->soup.materials ? 0 : SOUP_NONE);
}

/* Writers that stream leave the count at zero, and some leave bytes after the last triangle. */
static bool count_triangles(model_reader *reader, const file_data *data, size_t *count)
{
    if (data->size < STL_HEADER_SIZE)
        return rsti_model_reader_fail(reader, RST_ERROR_FORMAT,
                                      "offset %zu: the file ends inside the header", data->size);
    const size_t stated = little_u32(data->bytes + STL_COUNT_OFFSET);
    const size_t held = (data->size - STL_HEADER_SIZE) / STL_TRIANGLE_SIZE;
    if (stated > held)
        return rsti_model_reader_fail(reader, RST_ERROR_FORMAT,
                                      "offset %zu: the file ends after %zu of its %zu triangles",
                                      data->size, held, stated);
    *count = stated == 0 && (data->size - STL_HEADER_SIZE) % STL_TRIANGLE_SIZE == 0 ? held : stated;
    if (*count < held)
        rsti_warn(reader->source.observer, "%s: offset %zu: ignoring what follows triangle %zu",
                  reader->source.path, STL_HEADER_SIZE + *count * STL_TRIANGLE_SIZE, *count);
    return true;
}

static rst_vec3 position_at(const char *at)
{
    return (rst_vec3){float_from_bits(little_u32(at)), float_from_bits(little_u32(at + 4)),
                      float_from_bits(little_u32(at + 8))};
}

static uint32_t attribute_of(const char *file, size_t triangle)
{
    return little_u16(file + STL_HEADER_SIZE + (triangle + 1) * STL_TRIANGLE_SIZE - 2);
}

/* Zeros, spaces, and what allocators and debuggers fill memory with. */
static bool is_filler(uint32_t bits)
{
    return bits >> 8 == (bits & 255) || bits == 0xfeee || bits == 0xbaad || bits == 0xf00d ||
           bits == 0xdead || bits == 0xbeef;
}

static bool is_all_filler(const char *file, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!is_filler(attribute_of(file, i)))
            return false;
    return true;
}

/* A flag with never a colour beside it is not VisCAM's black. It is Magics's "use the default",
 * from a program that leaves the default out of the header. */
static bool is_viscam(const char *file, size_t count)
{
    bool has_color = false;
    for (size_t i = 0; i < count; i++) {
        if (attribute_of(file, i) != 0 && !(attribute_of(file, i) & FLAG))
            return false;
        has_color |= attribute_of(file, i) > FLAG;
    }
    return has_color;
}

/* What follows "COLOR=", or NULL. */
static const char *header_color(const char *file)
{
    static const char key[] = "COLOR=";
    for (const char *at = file; at + strlen(key) + 4 <= file + STL_COUNT_OFFSET; at++)
        if (memcmp(at, key, strlen(key)) == 0)
            return at + strlen(key);
    return NULL;
}

/* `file` holds `count` triangles. */
static stl_colors find_colors(const char *file, size_t count)
{
    const rst_color plain = rsti_soup_plain_material().surface.color;
    stl_colors found = {
        .per_triangle = !is_all_filler(file, count),
        .fallback = {soup_color_byte(plain.r), soup_color_byte(plain.g), soup_color_byte(plain.b)}};
    const char *color = header_color(file);
    const bool has_default = color && memcmp(color, "    ", 4) != 0 && little_u32(color) != 0;
    if (has_default)
        memcpy(found.fallback, color, sizeof found.fallback);
    if (color && (has_default || found.per_triangle))
        found.convention = STL_MAGICS;
    else if (found.per_triangle && is_viscam(file, count))
        found.convention = STL_VISCAM;
    return found;
}

static void color_of(const stl_colors *colors, const char *file, size_t triangle, uint8_t rgb[3])
{
    const uint32_t bits = attribute_of(file, triangle);
    const bool viscam = colors->convention == STL_VISCAM;
    memcpy(rgb, colors->fallback, sizeof colors->fallback);
    for (int k = 0; k < 3 && colors->per_triangle && (bits >= FLAG) == viscam; k++)
        rgb[viscam ? 2 - k : k] = soup_color_byte((bits >> 5 * k & 31) / 31.0);
}

static bool add_color(stl_reader *self, const stl_colors *colors, const file_data *data,
                      size_t triangle, soup_corner corners[3])
{
    array *values = &self->soup.values[SOUP_COLOR];
    uint8_t *added = reader_extend(self->soup.reader, values, 1, 4);
    if (!added)
        return false;
    color_of(colors, data->bytes, triangle, added);
    added[3] = 255;
    values->count -= values->count > 1 && memcmp(added, added - 4, 4) == 0;
    for (int k = 0; k < 3; k++)
        corners[k].ids[SOUP_COLOR] = (uint32_t)values->count - 1;
    return true;
}

static bool make_material(stl_reader *self)
{
    model_material *material = rsti_model_reader_alloc(self->soup.reader, 1, sizeof *material);
    if (material)
        *material = rsti_soup_glossy_white_material();
    self->soup.materials = material;
    return material != NULL;
}

static bool read_binary(stl_reader *self, const file_data *data)
{
    size_t count = 0;
    if (!count_triangles(self->soup.reader, data, &count))
        return false;
    const stl_colors colors = find_colors(data->bytes, count);
    if ((colors.convention != STL_UNCOLORED && !make_material(self)) || !start_solid(self, ""))
        return false;
    if (!rsti_welder_reserve(&self->welder, count / 2))
        return reader_out_of_memory(self->soup.reader);
    for (size_t i = 0; i < count; i++) {
        const char *at = data->bytes + STL_HEADER_SIZE + i * STL_TRIANGLE_SIZE + NORMAL_SIZE;
        soup_corner corners[3];
        for (int k = 0; k < 3; k++, at += 3 * sizeof(float)) {
            if (i + LOOK_AHEAD < count)
                rsti_welder_prefetch(&self->welder,
                                     position_at(at + LOOK_AHEAD * STL_TRIANGLE_SIZE));
            if (!add_corner(self, position_at(at), &corners[k]))
                return false;
        }
        if ((colors.convention != STL_UNCOLORED && !add_color(self, &colors, data, i, corners)) ||
            !rsti_soup_add(&self->soup, SOUP_TRIANGLES, corners, 3))
            return false;
    }
    return true;
}

/* Takes the next word if it is this one. Line breaks mean nothing inside a facet. */
static bool take(scanner *text, const char *keyword)
{
    (void)scanner_skip_space(text);
    return scanner_take(text, keyword);
}

static bool read_vertex(stl_reader *self)
{
    double xyz[3];
    for (int axis = 0; axis < 3; axis++) {
        scanner ahead = self->text;
        (void)scanner_skip_space(&ahead);
        if (!scanner_try_number(&ahead, &xyz[axis]))
            return rsti_scanner_expected(&self->text, "a number");
        self->text = ahead;
    }
    soup_corner *corner = reader_extend(self->soup.reader, &self->corners, 1, sizeof *corner);
    return corner && add_corner(self, (rst_vec3){xyz[0], xyz[1], xyz[2]}, corner);
}

static bool read_facet(stl_reader *self)
{
    scanner *text = &self->text;
    /* "normal", its three numbers in whatever state, "outer" and "loop". */
    for (int skipped = 0; !take(text, "vertex"); skipped++) {
        if (skipped == 6 || !*text->at)
            return rsti_scanner_expected(text, "\"vertex\"");
        (void)scanner_word(text);
    }
    self->corners.count = 0;
    do {
        if (!read_vertex(self))
            return false;
    } while (take(text, "vertex"));
    if (self->corners.count < 3)
        return rsti_scanner_expected(text, "\"vertex\"");
    (void)take(text, "endloop");
    if (!take(text, "endfacet"))
        return rsti_scanner_expected(text, "\"endfacet\"");
    return rsti_soup_add(&self->soup, SOUP_TRIANGLES, self->corners.items, self->corners.count);
}

/* The rest of the line, or up to the first facet in a file that is all on one line. */
static void read_name(scanner *text, char *name, size_t capacity)
{
    scanner_skip_blanks(text);
    const char *start = text->at;
    for (scanner ahead = *text;; *text = ahead) {
        const word next = scanner_word(&ahead);
        scanner further = ahead;
        if (next.length == 0 ||
            (word_is(next, "facet") && word_is(scanner_word(&further), "normal")))
            break;
    }
    const size_t length = (size_t)(text->at - start);
    (void)snprintf(name, capacity, "%.*s", (int)(length < capacity ? length : capacity), start);
}

static bool read_text(stl_reader *self, file_data *data)
{
    model_reader *reader = self->soup.reader;
    scanner *text = &self->text;
    if (!rsti_scanner_open(text, reader, reader->source.path, data))
        return false;
    bool open = false;
    char name[256];
    while (scanner_skip_space(text)) {
        bool ok = true;
        if (take(text, "facet")) {
            ok = (open || start_solid(self, "")) && read_facet(self);
            open = true;
        } else if (take(text, "solid")) {
            read_name(text, name, sizeof name);
            ok = open = start_solid(self, name);
        } else if (take(text, "endsolid") || take(text, "end")) {
            read_name(text, name, sizeof name);
            open = false;
        } else if (take(text, "color") || *text->at == '#') {
            scanner_skip_line(text);
        } else {
            ok = rsti_scanner_expected(text, open ? "\"facet\" or \"endsolid\"" : "\"solid\"");
        }
        if (!ok)
            return false;
    }
    if (open)
        rsti_warn(reader->source.observer, "%s: has no \"endsolid\", so it may be cut short",
                  text->path);
    return true;
}

bool rsti_stl_starts_binary(const file_data *data)
{
    const size_t head = STL_HEADER_SIZE + STL_TRIANGLE_SIZE;
    return !rsti_text_is_wide(data) &&
           memchr(data->bytes, 0, data->size < head ? data->size : head);
}

bool rsti_read_stl(model_reader *reader, file_data *data)
{
    stl_reader self = {.soup = {.reader = reader, .welded = true}};
    reader->model->z_up = true;
    const bool binary = rsti_is_binary_stl(data) || rsti_stl_starts_binary(data);
    bool ok = binary ? read_binary(&self, data) : read_text(&self, data);
    rsti_file_free(data);
    rsti_welder_free(&self.welder);
    array_free(&self.corners);
    ok = ok && rsti_soup_finish(&self.soup);
    rsti_soup_free(&self.soup);
    return ok;
}
