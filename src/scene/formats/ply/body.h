/* The records of a PLY file, in any of its three encodings. */
#ifndef RASTRUM_FORMATS_PLY_BODY_H
#define RASTRUM_FORMATS_PLY_BODY_H

#include "formats/ply/header.h"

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
