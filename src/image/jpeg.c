/* JPEG is stb_image's work. This gets it past the padding that cameras and editors leave. */
#include "image/decoders.h"

#include "platform/error.h"

#include <stdlib.h>

enum {
    MARKER = 0xff,
    FIRST_CODE = 0xc0,
    FIRST_RESTART = 0xd0,
    START_OF_IMAGE = 0xd8,
    END_OF_IMAGE = 0xd9,
    START_OF_SCAN = 0xda,
};

size_t rsti_jpeg_find_marker(const encoded_image *file, size_t at)
{
    for (; at + 1 < file->size; at++) {
        const uint8_t code = file->bytes[at + 1];
        if (file->bytes[at] == MARKER && code >= FIRST_CODE && code != MARKER)
            return at;
    }
    return file->size;
}

/* Copies the segments and the scans, and nothing that lies between them. Returns the length. */
static size_t copy_segments(const encoded_image *file, uint8_t *out)
{
    size_t length = 0;
    for (size_t at = 0; (at = rsti_jpeg_find_marker(file, at)) < file->size;) {
        const uint8_t code = file->bytes[at + 1];
        size_t end = at + 2;
        if ((code < FIRST_RESTART || code > END_OF_IMAGE) && end + 2 <= file->size)
            end += (size_t)file->bytes[end] << 8 | file->bytes[end + 1];
        if (code == START_OF_SCAN || (code >= FIRST_RESTART && code < START_OF_IMAGE))
            end = rsti_jpeg_find_marker(file, end);
        end = end < file->size ? end : file->size;
        memcpy(out + length, file->bytes + at, end - at);
        length += end - at;
        at = code == END_OF_IMAGE ? file->size : end;
    }
    return length;
}

rst_status rsti_jpeg_decode(const encoded_image *file, uint8_t **rgba, rst_error *error)
{
    rst_error first;
    rst_status status = rsti_stb_decode(file, STB_8_BITS, rgba, &first);
    if (status == RST_ERROR_FORMAT) {
        uint8_t *segments = malloc(file->size);
        if (!segments)
            return rsti_out_of_memory(error);
        encoded_image tidy = *file;
        tidy.bytes = segments;
        tidy.size = copy_segments(file, segments);
        status = rsti_stb_decode(&tidy, STB_SKIP_JPEG_PADDING, rgba, NULL);
        free(segments);
    }
    if (status == RST_ERROR_MEMORY)
        return rsti_out_of_memory(error);
    if (status != RST_OK && error)
        *error = first;
    return status;
}
