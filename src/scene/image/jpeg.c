/* JPEG is stb_image's work. This gets it past the padding that cameras and editors leave, and
 * keeps from it the tables that it would overflow on. The markers are those of ITU T.81, annex B.
 */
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

enum { MAX_PADDINGS = 64 };

/* From its marker on. A scan, and each restart in it, has its coded data too. */
typedef struct jpeg_segment {
    size_t start, end;
    uint8_t code;
} jpeg_segment;

/* The offset of the first marker from `at` on, or the file's size. */
static size_t find_marker(const encoded_image *file, size_t at)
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

static bool has_coded_data(uint8_t code)
{
    return code == START_OF_SCAN || (code >= FIRST_RESTART && code < START_OF_IMAGE);
}

/* Start from all zero. False after the last. */
static bool next_segment(const encoded_image *file, jpeg_segment *segment)
{
    const size_t start = find_marker(file, segment->end);
    if (segment->code == END_OF_IMAGE || start == file->size)
        return false;
    const uint8_t code = file->bytes[start + 1];
    size_t end = start + 2;
    if ((code < FIRST_RESTART || code > END_OF_IMAGE) && end + 2 <= file->size)
        end += (size_t)file->bytes[end] << 8 | file->bytes[end + 1];
    if (has_coded_data(code))
        end = find_marker(file, end);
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

/* Copies the segments to `out` for the stream, without whatever lies between them. False if the end
 * marker is missing. */
static bool copy_segments(const encoded_image *file, uint8_t *out, jpeg_stream *stream)
{
    size_t size = 0;
    size_t scan = 0;
    jpeg_segment segment = {0};
    while (next_segment(file, &segment)) {
        scan = scan == 0 && segment.code == START_OF_SCAN ? size : scan;
        memcpy(out + size, file->bytes + segment.start, segment.end - segment.start);
        size += segment.end - segment.start;
        /* Coded data never ends in 0xff, so any there only fill the space before a marker. */
        while (has_coded_data(segment.code) && out[size - 1] == MARKER)
            size--;
    }
    *stream = (jpeg_stream){*file, scan > 0 ? scan : size};
    stream->file.bytes = out;
    stream->file.size = size;
    return segment.code == END_OF_IMAGE;
}

/* Overwrites from each of `starts` to the next marker, and decodes again. */
static rst_status decode_overwritten(jpeg_stream *stream, uint8_t *bytes, const size_t *starts,
                                     size_t count, uint8_t filler, uint8_t **rgba)
{
    for (size_t i = 0; i < count; i++)
        memset(bytes + starts[i], filler, find_marker(&stream->file, starts[i]) - starts[i]);
    return check_tables(&stream->file, false, NULL) == RST_OK
               ? rsti_stb_decode_jpeg(stream, rgba, NULL)
               : RST_ERROR_FORMAT;
}

/* Padding may follow a scan's coded data directly, and stb_image takes an 0xff in it for a marker.
 * Only a decoder can tell where the data ends. So each false marker that stops the decoder is
 * overwritten, up to the next true one. If that was padding, the picture is the same whatever it is
 * overwritten with; if the pictures differ, it was damaged data. */
static rst_status decode_past_padding(jpeg_stream *stream, uint8_t *bytes, uint8_t **rgba)
{
    size_t starts[MAX_PADDINGS];
    size_t count = 0;
    uint8_t *first = NULL;
    rst_status status = RST_ERROR_FORMAT;
    while (status == RST_ERROR_FORMAT && count < MAX_PADDINGS && stream->at > stream->scan + 2 &&
           bytes[stream->at - 2] == MARKER && bytes[stream->at - 1] < FIRST_CODE) {
        size_t start = stream->at - 2;
        while (start > stream->scan + 2 && bytes[start - 1] == MARKER)
            start--;
        starts[count++] = start;
        status = decode_overwritten(stream, bytes, starts, count, 0x00, &first);
    }
    uint8_t *second = NULL;
    if (status == RST_OK)
        status = decode_overwritten(stream, bytes, starts, count, 0xa5, &second);
    const size_t size = 4 * (size_t)(stream->file.width * stream->file.height);
    if (status == RST_OK && memcmp(first, second, size) != 0)
        status = RST_ERROR_FORMAT;
    free(second);
    if (status == RST_OK)
        *rgba = first;
    else
        free(first);
    return status;
}

rst_status rsti_jpeg_decode(const encoded_image *file, uint8_t **rgba, rst_error *error)
{
    if (check_tables(file, false, error) != RST_OK)
        return RST_ERROR_FORMAT;
    uint8_t *bytes = malloc(file->size);
    if (!bytes)
        return rsti_out_of_memory(error);
    jpeg_stream stream;
    rst_error cause;
    rst_status status = copy_segments(file, bytes, &stream)
                            ? check_tables(&stream.file, false, &cause)
                            : fail_cut_short(file, &cause);
    if (status == RST_OK)
        status = rsti_stb_decode_jpeg(&stream, rgba, &cause);
    if (status == RST_ERROR_FORMAT)
        status = decode_past_padding(&stream, bytes, rgba);
    free(bytes);
    if (status == RST_ERROR_MEMORY)
        return rsti_out_of_memory(error);
    if (status != RST_OK && error)
        *error = cause;
    return status;
}
