/* Polygon soup: what OBJ, STL, PLY and 3MF have in common, and how it becomes a model.
 *
 * A reader adds values (positions, normals, colours, texture coordinates), and primitives whose
 * corners name them by number. Finishing triangulates the faces, makes the missing normals, and
 * gives each node an indexed mesh for each of its materials. */
#ifndef RASTRUM_FORMATS_SOUP_H
#define RASTRUM_FORMATS_SOUP_H

#include "formats/reader.h"
#include "mesh/triangles.h"

#define SOUP_NONE MESH_NONE

enum {
    SOUP_MAX_COUNT = 1500000000, /* of corners, and of each kind of value */
    SOUP_MAX_FACE_CORNERS = 1 << 20,
    SOUP_MAX_NODES = 1 << 18,
};

/* What a corner names. The first SOUP_VALUES are attributes, and a smoothing group is only a
 * number. */
enum { SOUP_POSITION, SOUP_NORMAL, SOUP_COLOR, SOUP_UV, SOUP_SMOOTHING, SOUP_COLUMNS };
enum { SOUP_VALUES = SOUP_SMOOTHING };
enum { SOUP_TRIANGLES, SOUP_LINES, SOUP_POINTS, SOUP_LISTS };

_Static_assert(SOUP_POSITION == (int)RST_SLOT_POSITION && SOUP_NORMAL == (int)RST_SLOT_NORMAL &&
                   SOUP_COLOR == (int)RST_SLOT_COLOR && SOUP_UV == (int)RST_SLOT_UV,
               "a column is a slot");
_Static_assert(SOUP_LISTS - SOUP_TRIANGLES == 3 && SOUP_LISTS - SOUP_LINES == 2,
               "a list's number gives the corners of its primitives");

/* Any but the position may be SOUP_NONE. */
typedef struct soup_corner {
    uint32_t ids[SOUP_COLUMNS];
} soup_corner;

/* One number for each corner. Most columns never need storing. */
typedef struct soup_column {
    enum { COLUMN_CONSTANT, COLUMN_LIKE_POSITION, COLUMN_STORED } kind;
    uint32_t constant;
    array ids;
} soup_column;

/* The positions are always stored. */
typedef struct soup_list {
    soup_column columns[SOUP_COLUMNS];
} soup_list;

/* Consecutive primitives of one node and material. */
typedef struct soup_run {
    uint32_t node, material;
    uint32_t begin[SOUP_LISTS], end[SOUP_LISTS]; /* corners */
    uint32_t rank;
    uint32_t first_face; /* the number of its first triangle in its node, once finishing */
    uint32_t sides;      /* SIDE_REVERSED and SIDE_TWIN */
} soup_run;

typedef struct soup_node {
    const char *name; /* the model's, like the meshes */
    const model_mesh *meshes;
    size_t mesh_count;
    uint32_t triangle_count; /* once finishing */
} soup_node;

/* A face of more than three corners, which stands among the triangles as a fan for now. */
typedef struct soup_face {
    uint32_t first, corner_count;
} soup_face;

/* Start from all zero but the reader. */
typedef struct soup {
    model_reader *reader;
    array exact_positions;     /* rst_vec3 */
    array values[SOUP_VALUES]; /* float[3] once finishing, float[3], uint8_t[4], float[2] */
    soup_list lists[SOUP_LISTS];
    array faces;                     /* soup_face */
    array runs;                      /* soup_run */
    array nodes;                     /* soup_node */
    const model_material *materials; /* the model's, by the runs' numbers */
    bool welded;                     /* no two positions are equal */
    rst_vec3 origin;                 /* of the finished meshes */
} soup;

static inline soup_corner soup_corner_at(uint32_t position)
{
    return (soup_corner){{position, SOUP_NONE, SOUP_NONE, SOUP_NONE, SOUP_NONE}};
}

static inline uint32_t *soup_positions(const soup_list *list)
{
    return list->columns[SOUP_POSITION].ids.items;
}

static inline size_t soup_length(const soup_list *list)
{
    return list->columns[SOUP_POSITION].ids.count;
}

static inline uint32_t soup_id(const soup_list *list, int column, size_t corner)
{
    const soup_column *from = &list->columns[column];
    if (from->kind == COLUMN_STORED)
        return ((const uint32_t *)from->ids.items)[corner];
    return from->kind == COLUMN_CONSTANT ? from->constant : soup_positions(list)[corner];
}

/* Whether any corner has SOUP_NONE in a column. */
static inline bool soup_lacks(const soup_list *list, int column)
{
    const soup_column *from = &list->columns[column];
    for (size_t i = 0; i < from->ids.count; i++)
        if (((const uint32_t *)from->ids.items)[i] == SOUP_NONE)
            return true;
    return from->kind == COLUMN_CONSTANT && from->constant == SOUP_NONE && soup_length(list) > 0;
}

static inline void soup_column_clear(soup_column *column)
{
    array_free(&column->ids);
    *column = (soup_column){.kind = COLUMN_CONSTANT, .constant = SOUP_NONE};
}

/* Rounds to the nearest of 0 to 255. NaN gives 255. */
static inline uint8_t soup_color_byte(double fraction)
{
    return fraction < 1 ? (uint8_t)((unsigned)((fraction > 0 ? fraction : 0) * 510 + 1) / 2) : 255;
}

/* Phong for both sides, in the colour that a model without materials gets. */
model_material rsti_soup_plain_material(void);

/* The same for a model that brings its own colours. */
model_material rsti_soup_glossy_white_material(void);

/* Without the highlight, since the colours of a scan or a photograph have their own. */
model_material rsti_soup_white_material(void);

/* Sets how a material is drawn from its colour's alpha and its vertices'. */
void rsti_soup_set_alpha(model_material *material, bool translucent_vertices);

/* Adds a node, and gives its number. Past SOUP_MAX_NODES the last one takes the rest. */
bool rsti_soup_add_node(soup *self, const char *name, uint32_t *node);

/* For the primitives that follow. The material may be SOUP_NONE. */
bool rsti_soup_use(soup *self, uint32_t node, uint32_t material);

/* Three corners or more for a face, any number for a strip of lines or for points. */
bool rsti_soup_add(soup *self, int list, const soup_corner *corners, size_t count);

/* Makes a column COLUMN_STORED. */
bool rsti_soup_store_column(soup *self, soup_list *list, int column);

/* Forgets one kind of value, and the corners' numbers for it. */
void rsti_soup_drop(soup *self, int column);

/* Gives the nodes their meshes, which follow one another in one list, for a reader that places them
 * itself. It must have checked that every corner names values that exist. */
bool rsti_soup_make_meshes(soup *self);

/* The same, and then the soup is the whole model. */
bool rsti_soup_finish(soup *self);

void rsti_soup_free(soup *self);

/* The exact sRGB curve, for colours that are converted once, as they are read. */
static inline double srgb_encoded(double linear)
{
    return linear <= 0.0031308 ? 12.92 * linear : 1.055 * rst_pow(linear, 1 / 2.4) - 0.055;
}

static inline double srgb_decoded(double encoded)
{
    return encoded <= 0.04045 ? encoded / 12.92 : rst_pow((encoded + 0.055) / 1.055, 2.4);
}

/* The rest is for the files that finish a soup. */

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
