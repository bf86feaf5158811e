#include "formats/ply/ply.h"

#include "formats/formats.h"
#include "formats/soup.h"

static const ply_type *read_type(scanner *text)
{
    static const ply_type types[] = {
        {{"char", "int8"}, 1, PLY_SIGNED},   {{"uchar", "uint8"}, 1, PLY_UNSIGNED},
        {{"short", "int16"}, 2, PLY_SIGNED}, {{"ushort", "uint16"}, 2, PLY_UNSIGNED},
        {{"int", "int32"}, 4, PLY_SIGNED},   {{"uint", "uint32"}, 4, PLY_UNSIGNED},
        {{"int64", "int64"}, 8, PLY_SIGNED}, {{"uint64", "uint64"}, 8, PLY_UNSIGNED},
        {{"float", "float32"}, 4, PLY_REAL}, {{"double", "float64"}, 8, PLY_REAL},
    };
    for (size_t i = 0; i < sizeof types / sizeof *types; i++)
        if (scanner_take(text, types[i].names[0]) || scanner_take(text, types[i].names[1]))
            return &types[i];
    (void)rsti_scanner_expected(text, "a type such as float or uchar");
    return NULL;
}

static ply_role role_of(word name, bool is_list)
{
    static const char *const names[PLY_ROLES][5] = {
        [PLY_X] = {"x"},
        [PLY_Y] = {"y"},
        [PLY_Z] = {"z"},
        [PLY_NX] = {"nx", "normal_x"},
        [PLY_NY] = {"ny", "normal_y"},
        [PLY_NZ] = {"nz", "normal_z"},
        [PLY_U] = {"s", "u", "texture_u", "texture_s"},
        [PLY_V] = {"t", "v", "texture_v", "texture_t"},
        [PLY_RED] = {"red", "r", "diffuse_red"},
        [PLY_GREEN] = {"green", "g", "diffuse_green"},
        [PLY_BLUE] = {"blue", "b", "diffuse_blue"},
        [PLY_ALPHA] = {"alpha", "diffuse_alpha"},
        [PLY_SPLAT_RED] = {"f_dc_0"},
        [PLY_SPLAT_GREEN] = {"f_dc_1"},
        [PLY_SPLAT_BLUE] = {"f_dc_2"},
        [PLY_FROM] = {"vertex1"},
        [PLY_TO] = {"vertex2"},
        [PLY_TEXTURE] = {"texnumber"},
        [PLY_INDICES] = {"vertex_indices", "vertex_index"},
        [PLY_CORNER_UVS] = {"texcoord"},
    };
    for (ply_role role = 0; role < PLY_ROLES; role++)
        if (is_list == ply_role_is_list(role) && word_is_one_of(name, names[role]))
            return role;
    return PLY_UNUSED;
}

static bool read_property(scanner *text, ply_header *header)
{
    if (header->elements.count == 0)
        return rsti_scanner_fail(text, RST_ERROR_FORMAT, "a property comes before any element");
    ply_property *property = reader_extend(text->reader, &header->properties, 1, sizeof *property);
    if (!property)
        return false;
    const bool is_list = scanner_take(text, "list");
    property->count_type = is_list ? read_type(text) : NULL;
    property->type = is_list && !property->count_type ? NULL : read_type(text);
    if (!property->type)
        return false;
    const word name = scanner_word(text);
    if (word_is(name, "packed_position")) /* of PlayCanvas and SuperSplat */
        return rsti_foreign_refuse(text->reader, rsti_foreign_by_extension(".spz"));
    property->role = role_of(name, is_list);
    ply_element *element = (ply_element *)header->elements.items + header->elements.count - 1;
    element->property_count++;
    element->roles |= 1U << property->role;
    return true;
}

static bool read_element(scanner *text, ply_header *header)
{
    static const char *const kinds[] = {"vertex", "face", "tristrips", "edge", [PLY_OTHERS] = NULL};
    ply_element *element = reader_extend(text->reader, &header->elements, 1, sizeof *element);
    if (!element)
        return false;
    *element =
        (ply_element){.name = scanner_word(text), .first_property = header->properties.count};
    element->kind = (ply_kind)word_find(element->name, kinds);
    scanner ahead = *text;
    double count = 0;
    const bool is_count = scanner_try_number(&ahead, &count) && count >= 0;
    if (is_count && count > SOUP_MAX_COUNT)
        return rsti_scanner_fail(text, RST_ERROR_LIMIT, "the count is above the limit of %d",
                                 SOUP_MAX_COUNT);
    if (!is_count || count != (double)(size_t)count)
        return rsti_scanner_expected(text, "a count");
    element->count = (size_t)count;
    return true;
}

static bool read_format(scanner *text, ply_header *header)
{
    static const char *const encodings[] = {"ascii", "binary_little_endian", "binary_big_endian"};
    for (header->encoding = 0; header->encoding < sizeof encodings / sizeof *encodings;
         header->encoding++)
        if (scanner_take(text, encodings[header->encoding]))
            return true;
    return rsti_scanner_expected(text, "ascii, binary_little_endian or binary_big_endian");
}

static bool read_comment(scanner *text, ply_header *header)
{
    if (!word_is(scanner_word(text), "TextureFile"))
        return true;
    const char **name = reader_extend(text->reader, &header->textures, 1, sizeof(char *));
    if (name)
        *name = text->at;
    return name != NULL;
}

/* An element is skipped if it is empty, is a second set of vertices, or has edges without ends. */
static bool check_elements(scanner *text, ply_header *header)
{
    ply_element *elements = header->elements.items;
    for (size_t i = 0; i < header->elements.count; i++) {
        ply_element *element = &elements[i];
        if (element->count == 0 || (element->kind == PLY_VERTICES && header->vertex_count > 0) ||
            (element->kind == PLY_EDGES && !ply_has(element->roles, PLY_FROM, PLY_TO)))
            element->kind = PLY_OTHERS;
        if (element->kind == PLY_VERTICES) {
            if (!ply_has(element->roles, PLY_X, PLY_Y))
                return rsti_scanner_fail(text, RST_ERROR_FORMAT, "the vertices have no x and y");
            header->vertex_count = element->count;
            header->vertex_roles = element->roles;
        }
        if ((element->kind == PLY_FACES || element->kind == PLY_STRIPS) &&
            !ply_has(element->roles, PLY_INDICES, PLY_INDICES))
            return rsti_scanner_fail(text, RST_ERROR_FORMAT,
                                     "the faces have no list called vertex_indices");
    }
    return true;
}

bool rsti_ply_read_header(scanner *text, ply_header *header)
{
    (void)scanner_skip_space(text);
    if (!scanner_take(text, "ply"))
        return rsti_scanner_expected(text, "\"ply\"");
    bool has_format = false;
    /* Any other line is taken for a comment: some programs leave out the word. */
    for (; scanner_skip_space(text); scanner_skip_line(text)) {
        const word key = scanner_word(text);
        if (word_is(key, "end_header"))
            return has_format
                       ? check_elements(text, header)
                       : rsti_scanner_fail(text, RST_ERROR_FORMAT, "the header has no format");
        has_format |= word_is(key, "format");
        if ((word_is(key, "format") && !read_format(text, header)) ||
            (word_is(key, "element") && !read_element(text, header)) ||
            (word_is(key, "property") && !read_property(text, header)) ||
            (word_is(key, "comment") && !read_comment(text, header)))
            return false;
    }
    return rsti_scanner_expected(text, "\"end_header\"");
}
