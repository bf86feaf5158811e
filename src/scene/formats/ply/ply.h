/* A PLY file: its header, which says how to read the rest, and its records in any of the three
 * encodings. */
#ifndef RASTRUM_FORMATS_PLY_PLY_H
#define RASTRUM_FORMATS_PLY_PLY_H

#include "formats/scanner.h"
#include "platform/assert.h"

typedef enum ply_encoding { PLY_TEXT, PLY_LITTLE_ENDIAN, PLY_BIG_ENDIAN } ply_encoding;

typedef struct ply_type {
    const char *names[2];
    size_t size;
    enum { PLY_SIGNED, PLY_UNSIGNED, PLY_REAL } kind;
} ply_type;

/* What a property is to us. The lists come last. */
typedef enum ply_role {
    PLY_X,
    PLY_Y,
    PLY_Z,
    PLY_NX,
    PLY_NY,
    PLY_NZ,
    PLY_U,
    PLY_V,
    PLY_RED,
    PLY_GREEN,
    PLY_BLUE,
    PLY_ALPHA,
    PLY_SPLAT_RED, /* the constant term of spherical harmonics */
    PLY_SPLAT_GREEN,
    PLY_SPLAT_BLUE,
    PLY_FROM,
    PLY_TO,
    PLY_TEXTURE,
    PLY_UNUSED,
    PLY_INDICES,
    PLY_CORNER_UVS,
    PLY_ROLES,
} ply_role;

_Static_assert(PLY_ROLES <= 32, "an element has a bit for each role");

static inline bool ply_role_is_list(ply_role role)
{
    return role > PLY_UNUSED;
}

typedef enum ply_kind { PLY_VERTICES, PLY_FACES, PLY_STRIPS, PLY_EDGES, PLY_OTHERS } ply_kind;

typedef struct ply_property {
    ply_role role;
    const ply_type *type;
    const ply_type *count_type; /* NULL unless it is a list */
} ply_property;

typedef struct ply_element {
    ply_kind kind;
    word name;
    size_t count;
    size_t first_property, property_count;
    uint32_t roles; /* a bit for each that it has */
} ply_element;

/* Start from all zero. The words point into the scanner's text. */
typedef struct ply_header {
    ply_encoding encoding;
    array elements;   /* ply_element */
    array properties; /* ply_property */
    array textures;   /* const char *, where each name starts */
    size_t vertex_count;
    uint32_t vertex_roles;
} ply_header;

/* Leaves the scanner just after "end_header". */
bool rsti_ply_read_header(scanner *text, ply_header *header);

/* Whether `roles` has all those from `first` to `last`. */
static inline bool ply_has(uint32_t roles, ply_role first, ply_role last)
{
    RSTI_ASSERT(first <= last);
    const uint32_t wanted = (2U << last) - (1U << first);
    return (roles & wanted) == wanted;
}

typedef struct ply_body {
    ply_header header;
    scanner text;
    file_data header_text; /* of a binary file */
    const char *start, *at, *end;
    bool warned; /* of values left over */
    /* The record last read. */
    const ply_element *element;
    size_t record;
    double values[PLY_UNUSED + 1];
    array indices, corner_uvs; /* double */
} ply_body;

/* Reads the header. Start from all zero. */
bool rsti_ply_open(ply_body *self, model_reader *reader, file_data *data);

bool rsti_ply_read_record(ply_body *self, const ply_element *element, size_t record);

/* With the line or the offset, and the record. */
__attribute__((format(printf, 2, 3))) bool rsti_ply_fail(const ply_body *self, const char *format,
                                                         ...);

void rsti_ply_close(ply_body *self);

#endif
