/* The header of a PLY file, which says how to read the rest. */
#ifndef RASTRUM_FORMATS_PLY_HEADER_H
#define RASTRUM_FORMATS_PLY_HEADER_H

#include "formats/scanner.h"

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
} ply_role;

typedef struct ply_property {
    ply_role role;
    const ply_type *type;
    const ply_type *count_type; /* NULL unless it is a list */
} ply_property;

typedef struct ply_element {
    enum { PLY_VERTICES, PLY_FACES, PLY_STRIPS, PLY_EDGES, PLY_OTHERS } kind;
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

void rsti_ply_free_header(ply_header *header);

static inline bool ply_has(uint32_t roles, ply_role first, ply_role last)
{
    const uint32_t wanted = (2U << last) - (1U << first);
    return (roles & wanted) == wanted;
}

#endif
