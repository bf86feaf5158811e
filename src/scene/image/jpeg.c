/* JPEG is stb_image's work. This gets it past the padding that cameras and editors leave, and
 * keeps from it the tables that it would overflow on. */
#include "image/decoders.h"

#include "platform/error.h"

#include <stdlib.h>

enum {
    MARKER = 0xff,
    FIRST_CODE = 0xc0,
    HUFFMAN_TABLES = 0xc4,
    FIRST_RESTART = 0xd0,
    START_OF_IMAGE = 0xd8,
    END_OF_IMAGE = 0xd9,
    START_OF_SCAN = 0xda,
};

/* From its marker on. A scan, and each restart in it, has its coded data too. */
typedef struct jpeg_segment {
    size_t start, end;
    uint8_t code;
} jpeg_segment;

size_t rsti_jpeg_find_marker(const encoded_image *file, size_t at)
{
    for (; at + 1 < file->size; at++) {
        const uint8_t *found = memchr(file->bytes + at, MARKER, file->size - 1 - at);
        if (!found)
            break;
        at = (size_t)(found - file->bytes);
        if (found[1] >= FIRST_CODE && found[1] != MARKER)
            return at;
    }
    return file->size;
}

/* Start from all zero. False after the last. */
static bool next_segment(const encoded_image *file, jpeg_segment *segment)
{
    const size_t start = rsti_jpeg_find_marker(file, segment->end);
    if (segment->code == END_OF_IMAGE || start == file->size)
        return false;
    const uint8_t code = file->bytes[start + 1];
    size_t end = start + 2;
    if ((code < FIRST_RESTART || code > END_OF_IMAGE) && end + 2 <= file->size)
        end += (size_t)file->bytes[end] << 8 | file->bytes[end + 1];
    if (code == START_OF_SCAN || (code >= FIRST_RESTART && code < START_OF_IMAGE))
        end = rsti_jpeg_find_marker(file, end);
    *segment = (jpeg_segment){start, end < file->size ? end : file->size, code};
    return true;
}

/* A table is a byte that names it, the number of codes of each length, and their symbols. */
static bool tables_fit(const encoded_image *file, const jpeg_segment *segment)
{
    const size_t longest_code = 16;
    for (size_t at = segment->start + 4; at < segment->end;) {
        size_t symbols = 0;
        for (size_t i = 1; i <= longest_code && at + i < file->size; i++)
            symbols += file->bytes[at + i];
        if (symbols > 256)
            return false;
        at += 1 + longest_code + symbols;
    }
    return true;
}

static rst_status check_tables(const encoded_image *file, bool only_header, rst_error *error)
{
    for (jpeg_segment segment = {0}; next_segment(file, &segment);) {
        if (segment.code == HUFFMAN_TABLES && !tables_fit(file, &segment))
            return rsti_fail_safely(
                error, RST_ERROR_FORMAT,
                "%s: is a broken JPEG: the table at offset %zu has too many codes", file->name,
                segment.start);
        if (only_header && segment.code == START_OF_SCAN)
            break;
    }
    return RST_OK;
}

rst_status rsti_jpeg_measure(encoded_image *file, rst_error *error)
{
    const rst_status status = check_tables(file, true, error);
    return status == RST_OK ? rsti_stb_measure(file, error) : status;
}

/* Leaves out whatever lies between them. Returns the length. */
static size_t copy_segments(const encoded_image *file, uint8_t *out)
{
    size_t length = 0;
    for (jpeg_segment segment = {0}; next_segment(file, &segment);) {
        memcpy(out + length, file->bytes + segment.start, segment.end - segment.start);
        length += segment.end - segment.start;
    }
    return length;
}

rst_status rsti_jpeg_decode(const encoded_image *file, uint8_t **rgba, rst_error *error)
{
    if (check_tables(file, false, error) != RST_OK)
        return RST_ERROR_FORMAT;
    rst_error first;
    rst_status status = rsti_stb_decode(file, STB_8_BITS, rgba, &first);
    if (status == RST_ERROR_FORMAT) {
        uint8_t *segments = malloc(file->size);
        if (!segments)
            return rsti_out_of_memory(error);
        encoded_image tidy = *file;
        tidy.bytes = segments;
        tidy.size = copy_segments(file, segments);
        if (check_tables(&tidy, false, NULL) == RST_OK)
            status = rsti_stb_decode(&tidy, STB_SKIP_JPEG_PADDING, rgba, NULL);
        free(segments);
    }
    if (status == RST_ERROR_MEMORY)
        return rsti_out_of_memory(error);
    if (status != RST_OK && error)
        *error = first;
    return status;
}
