/* The decoders that decode.c chooses among. Their callers release the pixels with free. */
#ifndef RASTRUM_IMAGE_DECODERS_H
#define RASTRUM_IMAGE_DECODERS_H

#include "io/file.h"

#include <string.h>

typedef struct encoded_image {
    const uint8_t *bytes;
    size_t size;
    const char *name;
    /* Filled in by measuring, which comes before decoding. */
    int64_t width, height;
    bool may_have_alpha;
    bool has_16_bits;
} encoded_image;

static inline bool has_signature(const encoded_image *file, size_t offset, const char *signature)
{
    const size_t length = strlen(signature);
    return file->size >= offset + length && memcmp(file->bytes + offset, signature, length) == 0;
}

static inline rst_status fail_cut_short(const encoded_image *file, rst_error *error)
{
    return rsti_fail_safely(error, RST_ERROR_FORMAT, "%s: is cut short at offset %zu", file->name,
                            file->size);
}

static inline rst_status fail_broken(const encoded_image *file, const char *reason,
                                     rst_error *error)
{
    return rsti_fail_safely(error, RST_ERROR_FORMAT, "%s: is a broken picture (%s)", file->name,
                            reason);
}

/* Tells the format, measures, and checks the size against the limits and the file's length. */
rst_status rsti_encoded_image_measure(encoded_image *file, rst_error *error);

rst_status rsti_png_measure(encoded_image *file, rst_error *error);
rst_status rsti_png_decode(const encoded_image *file, uint8_t **rgba, rst_error *error);
/* Four channels of uint16_t, for a PNG that has 16 bits. */
rst_status rsti_png_decode_16(const encoded_image *file, uint8_t **rgba, rst_error *error);

rst_status rsti_jpeg_measure(encoded_image *file, rst_error *error);
rst_status rsti_jpeg_decode(const encoded_image *file, uint8_t **rgba, rst_error *error);

rst_status rsti_webp_measure(encoded_image *file, rst_error *error);
rst_status rsti_webp_decode(const encoded_image *file, uint8_t **rgba, rst_error *error);

/* Leaves the size at zero if stb_image does not know the file. Fails only for lack of memory. */
rst_status rsti_stb_measure(encoded_image *file, rst_error *error);
/* To four channels of 8 or 16 bits. The file must have been measured, and be known to be whole. */
rst_status rsti_stb_decode(const encoded_image *file, int bits, uint8_t **rgba, rst_error *error);

/* A JPEG that ends with its end marker, as it is fed to stb_image. */
typedef struct jpeg_stream {
    encoded_image file;
    size_t scan; /* the offset of the first scan */
    size_t at;   /* how far the decoder has read */
} jpeg_stream;

/* Fails unless the decoder gets to the end. */
rst_status rsti_stb_decode_jpeg(jpeg_stream *stream, uint8_t **rgba, rst_error *error);

#endif
