/* Wavefront OBJ. */
#include "formats/formats.h"

#include "formats/obj/mtl.h"
#include "formats/scanner.h"
#include "formats/soup.h"

#include <string.h>

enum { MAX_INDEX_LENGTH = 19 }; /* more digits may wrap round */

/* The highest number that corners give for one kind of value. It may be defined further down. */
typedef struct highest_use {
    size_t count;
    const char *at;
} highest_use;

/* A kind of line that is skipped, to be warned of once. */
typedef struct skipped_lines {
    size_t count;
    const char *first;
} skipped_lines;

typedef struct obj_reader {
    soup soup;
    scanner text;
    mtl_library library;
    array corners; /* soup_corner, of the line being read */
    array colors;  /* float[3] for each position, up to the last that has one */
    highest_use highest[SOUP_VALUES];
    name_index nodes, materials;
    char node_name[256];
    uint32_t material, smoothing;
    bool has_objects; /* then groups are not nodes */
    bool run_is_open;
    skipped_lines unknown, curves, short_faces;
} obj_reader;

static void skip(skipped_lines *lines, const char *at)
{
    if (lines->count++ == 0)
        lines->first = at;
}

static bool add_color(obj_reader *self, const double rgb[3])
{
    const size_t missing = self->soup.exact_positions.count - self->colors.count;
    float *out = reader_extend(self->soup.reader, &self->colors, missing, 3 * sizeof *out);
    if (!out)
        return false;
    for (size_t i = 0; i < 3 * (missing - 1); i++)
        *out++ = 1;
    vec3_to_floats((rst_vec3){rgb[0], rgb[1], rgb[2]}, out);
    return true;
}

/* After x, y and z come a weight for curves, or a colour, or a colour and its alpha. */
static bool read_position(obj_reader *self)
{
    scanner *text = &self->text;
    rst_vec3 *out = reader_extend(self->soup.reader, &self->soup.exact_positions, 1, sizeof *out);
    if (!out || !scanner_number(text, &out->x) || !scanner_number(text, &out->y) ||
        !scanner_number(text, &out->z))
        return false;
    double extra[3];
    int count = 0;
    for (; count < 3 && scanner_has_more(text); count++)
        if (!scanner_number(text, &extra[count]))
            return false;
    return count < 3 || add_color(self, extra);
}

static bool read_floats(obj_reader *self, int column, size_t required, size_t count)
{
    float *out =
        reader_extend(self->soup.reader, &self->soup.values[column], 1, count * sizeof *out);
    for (size_t i = 0; out && i < count; i++) {
        double value = 0;
        if ((i < required || scanner_has_more(&self->text)) && !scanner_number(&self->text, &value))
            return false;
        out[i] = (float)value;
    }
    return out != NULL;
}

static size_t defined_count(const obj_reader *self, int column)
{
    return column == SOUP_POSITION ? self->soup.exact_positions.count
                                   : self->soup.values[column].count;
}

static const char *noun(int column)
{
    if (column == SOUP_POSITION)
        return "vertex";
    return column == SOUP_NORMAL ? "normal" : "texture coordinate";
}

static bool fail_index(obj_reader *self, int column, const char *at)
{
    const word index = {at, strspn(at, "+-0123456789")};
    self->text.at = at;
    return rsti_scanner_fail(&self->text, RST_ERROR_FORMAT,
                             "there is no %s %.*s: the file has %zu%s", noun(column),
                             word_width(index), at, defined_count(self, column),
                             *at == '-' ? " so far" : ", counted from 1");
}

/* An index with a sign, or one that is left out or is wrong. */
static const char *read_odd_index(obj_reader *self, int column, const char *at, uint64_t *number)
{
    const bool relative = *at == '-';
    const char *digits = at + (relative || *at == '+');
    *number = 0;
    const char *end = append_digits(digits, number);
    if (end == digits && (column == SOUP_POSITION || digits != at)) {
        self->text.at = at;
        (void)rsti_scanner_expected(&self->text, "the number of a vertex");
        return NULL;
    }
    /* Some programs write 0 for a normal or texture coordinate that is not there. */
    if (end - at > MAX_INDEX_LENGTH || *number > SOUP_MAX_COUNT ||
        (*number == 0 && (relative || column == SOUP_POSITION)) ||
        (relative && *number > defined_count(self, column))) {
        (void)fail_index(self, column, at);
        return NULL;
    }
    if (relative)
        *number = defined_count(self, column) + 1 - *number;
    return end;
}

/* Returns what follows it, or NULL. */
static inline const char *read_index(obj_reader *self, int column, const char *at,
                                     soup_corner *corner)
{
    uint64_t number = 0;
    const char *end = append_digits(at, &number);
    if (number - 1 >= SOUP_MAX_COUNT || end - at > MAX_INDEX_LENGTH)
        end = read_odd_index(self, column, at, &number);
    if (number > self->highest[column].count)
        self->highest[column] = (highest_use){(size_t)number, at};
    corner->ids[column] = (uint32_t)number - 1; /* SOUP_NONE for 0 */
    return end;
}

static bool read_corner(obj_reader *self, soup_corner *corner)
{
    *corner = soup_corner_at(0);
    corner->ids[SOUP_SMOOTHING] = self->smoothing;
    const char *at = read_index(self, SOUP_POSITION, self->text.at, corner);
    if (at && *at == '/')
        at = at[1] == '/' ? at + 1 : read_index(self, SOUP_UV, at + 1, corner);
    if (at && *at == '/')
        at = read_index(self, SOUP_NORMAL, at + 1, corner);
    if (!at)
        return false;
    if (!ends_word(*at) && *at != '#')
        return rsti_scanner_expected(&self->text, "a corner such as 1, 1/2, 1//3 or 1/2/3");
    self->text.at = at;
    return true;
}

/* Nodes and runs start at their first primitive, so that none is empty. */
static bool open_run(obj_reader *self)
{
    size_t known = 0;
    uint32_t node = 0;
    if (rsti_name_index_find(&self->nodes, self->node_name, &known))
        node = (uint32_t)known;
    else if (!rsti_soup_add_node(&self->soup, self->node_name, &node))
        return false;
    else if (!rsti_name_index_set(&self->nodes, self->node_name, node))
        return reader_out_of_memory(self->soup.reader);
    self->run_is_open = true;
    return rsti_soup_use(&self->soup, node, self->material);
}

static bool read_primitive(obj_reader *self, int list)
{
    self->corners.count = 0;
    while (scanner_has_more(&self->text)) {
        soup_corner *corner = reader_extend(self->soup.reader, &self->corners, 1, sizeof *corner);
        if (!corner || !read_corner(self, corner))
            return false;
    }
    if (list == SOUP_TRIANGLES && self->corners.count < 3) {
        skip(&self->short_faces, self->text.at);
        return true;
    }
    return (self->run_is_open || open_run(self)) &&
           rsti_soup_add(&self->soup, list, self->corners.items, self->corners.count);
}

static bool use_material(obj_reader *self, const char *name)
{
    size_t index = name_index_count(&self->materials);
    if (!rsti_name_index_find(&self->materials, name, &index) &&
        !rsti_name_index_set(&self->materials, name, index))
        return reader_out_of_memory(self->soup.reader);
    self->run_is_open &= self->material == index;
    self->material = (uint32_t)index;
    return true;
}

static void read_smoothing(obj_reader *self)
{
    double group = 0;
    if (!scanner_try_number(&self->text, &group))
        group = word_is(scanner_word(&self->text), "on");
    self->smoothing = group >= 1 && group < SOUP_NONE ? (uint32_t)group : SOUP_NONE;
}

static bool read_rare_statement(obj_reader *self, word key)
{
    static const char *const curves[] = {"curv", "curv2", "surf", NULL};
    static const char *const harmless[] = {
        "vp",    "cstype", "deg",    "bmat",     "step",     "parm",       "trim",      "hole",
        "scrv",  "sp",     "end",    "con",      "mg",       "bevel",      "lod",       "ctech",
        "stech", "maplib", "usemap", "c_interp", "d_interp", "shadow_obj", "trace_obj", NULL};
    if (word_is(key, "usemtl") || word_is(key, "mtllib")) {
        char line[PATH_CAPACITY];
        rsti_scanner_rest(&self->text, line, sizeof line);
        return word_is(key, "usemtl") ? use_material(self, line)
                                      : rsti_mtl_read(&self->library, line);
    }
    if (word_is(key, "l") || word_is(key, "p"))
        return read_primitive(self, word_is(key, "l") ? SOUP_LINES : SOUP_POINTS);
    self->has_objects |= word_is(key, "o");
    if (word_is(key, self->has_objects ? "o" : "g")) {
        rsti_scanner_rest(&self->text, self->node_name, sizeof self->node_name);
        self->run_is_open = false;
    } else if (word_is(key, "s")) {
        read_smoothing(self);
    } else if (word_is_one_of(key, curves)) {
        skip(&self->curves, key.text);
    } else if (!word_is(key, "g") && !word_is_one_of(key, harmless)) {
        skip(&self->unknown, key.text);
    }
    return true;
}

static bool read_statement(obj_reader *self)
{
    const word key = scanner_key(&self->text);
    const char first = ascii_lower(key.text[0]);
    if (key.length == 1 && first == 'v')
        return read_position(self);
    if (key.length == 1 && first == 'f')
        return read_primitive(self, SOUP_TRIANGLES);
    if (key.length == 2 && first == 'v' && ascii_lower(key.text[1]) == 'n')
        return read_floats(self, SOUP_NORMAL, 3, 3);
    if (key.length == 2 && first == 'v' && ascii_lower(key.text[1]) == 't')
        return read_floats(self, SOUP_UV, 1, 2);
    return first == '#' || key.length == 0 || read_rare_statement(self, key);
}

static void warn_of(const obj_reader *self, const skipped_lines *lines, const char *what)
{
    if (lines->count > 0)
        rsti_warn(self->soup.reader->source.observer, "%s:%zu: skipping %s (%zu in all)",
                  self->text.path, rsti_scanner_line(&self->text, lines->first), what,
                  lines->count);
}

static bool check_whole(obj_reader *self)
{
    if (self->unknown.count > 0 && self->soup.exact_positions.count == 0) {
        self->text.at = self->unknown.first;
        return rsti_scanner_expected(&self->text, "an OBJ statement");
    }
    for (int column = 0; column < SOUP_VALUES; column++) {
        if (self->highest[column].count <= defined_count(self, column))
            continue;
        if (column == SOUP_POSITION || defined_count(self, column) > 0)
            return fail_index(self, column, self->highest[column].at);
        /* Programs that strip the vn or vt lines leave the faces as they were. */
        rsti_soup_drop(&self->soup, column);
    }
    warn_of(self, &self->unknown, "a statement that is not OBJ");
    warn_of(self, &self->curves, "a free-form curve or surface");
    warn_of(self, &self->short_faces, "a face with fewer than three corners");
    return true;
}

/* They run to 1, or in some files to 255. */
static bool convert_colors(obj_reader *self)
{
    const size_t count = self->colors.count;
    const float *colors = self->colors.items;
    if (count == 0)
        return true;
    double scale = 1;
    for (size_t i = 0; i < 3 * count; i++)
        scale = colors[i] >= 2 ? 1.0 / 255 : scale;
    uint8_t *out = reader_extend(self->soup.reader, &self->soup.values[SOUP_COLOR],
                                 self->soup.exact_positions.count, 4);
    if (!out)
        return false;
    memset(out, 255, 4 * self->soup.exact_positions.count);
    for (size_t i = 0; i < 3 * count; i++)
        out[i / 3 * 4 + i % 3] = soup_color_byte(colors[i] * scale);
    for (int list = 0; list < SOUP_LISTS; list++)
        self->soup.lists[list].columns[SOUP_COLOR].kind = COLUMN_LIKE_POSITION;
    return true;
}

/* Some scanners write one material and never say to use it. */
static bool use_only_material(obj_reader *self)
{
    model_material *only = rsti_model_reader_alloc(self->soup.reader, 1, sizeof *only);
    soup_run *runs = self->soup.runs.items;
    for (size_t i = 0; i < self->soup.runs.count; i++)
        runs[i].material = 0;
    self->soup.materials = only;
    return only && rsti_mtl_take_only(&self->library, only);
}

static bool make_materials(obj_reader *self)
{
    model_reader *reader = self->soup.reader;
    const size_t count = name_index_count(&self->materials);
    if (count == 0 && self->library.definitions.count == 1 && self->colors.count == 0)
        return use_only_material(self);
    if (count > 0 && self->library.definitions.count == 0 &&
        !rsti_mtl_read_namesake(&self->library))
        return false;
    model_material *materials = rsti_model_reader_alloc(reader, count, sizeof *materials);
    if (!materials)
        return false;
    self->soup.materials = materials;
    for (size_t i = 0; i < count; i++) {
        const name_entry *entry = name_index_entry(&self->materials, i);
        model_material *material = &materials[entry->number];
        *material = self->colors.count ? rsti_soup_white_material() : rsti_soup_plain_material();
        if (!rsti_mtl_find(&self->library, entry->name, material))
            return false;
    }
    return true;
}

static bool read_all(obj_reader *self, file_data *data)
{
    model_reader *reader = self->soup.reader;
    if (!rsti_scanner_open(&self->text, reader, reader->source.path, data))
        return false;
    rsti_scanner_join_lines(data);
    self->library.model_writer = rsti_mtl_find_writer(data->bytes);
    for (; scanner_skip_space(&self->text); scanner_skip_line(&self->text))
        if (!read_statement(self))
            return false;
    return check_whole(self) && convert_colors(self) && make_materials(self);
}

bool rsti_read_obj(model_reader *reader, file_data *data)
{
    obj_reader self = {.soup = {.reader = reader},
                       .library = {.reader = reader},
                       .material = SOUP_NONE,
                       .smoothing = SOUP_NONE};
    bool ok = read_all(&self, data);
    rsti_file_free(data);
    rsti_mtl_free(&self.library);
    rsti_name_index_free(&self.nodes);
    rsti_name_index_free(&self.materials);
    array_free(&self.corners);
    array_free(&self.colors);
    ok = ok && rsti_soup_finish(&self.soup);
    rsti_soup_free(&self.soup);
    return ok;
}
