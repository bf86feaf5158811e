#include "image/png.h"

#include "io/output_file.h"
#include "platform/huge_pages.h"
#include "platform/image.h"

#include <libdeflate.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { COMPRESSION_LEVEL = 1, FILTER_UP = 2 };

/* stb counts bytes in ints: here a filter byte and a row, and room for data that grows. */
_Static_assert((4LL * RST_MAX_SIZE + 1) * RST_MAX_SIZE < INT_MAX / 4 * 3, "too large for stb");

/* stb drops the compressed rows if its next allocation fails, and its hook has no user pointer. */
static _Thread_local unsigned char *compressed_rows;

static void *allocate(size_t size)
{
    return prefer_huge_pages(malloc(size), size);
}

static unsigned char *compress_rows(unsigned char *rows, int size, int *compressed_size, int level)
{
    (void)level;
    *compressed_size = 0;
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(COMPRESSION_LEVEL);
    if (!compressor)
        return NULL;
    const size_t bound = libdeflate_zlib_compress_bound(compressor, (size_t)size);
    compressed_rows = malloc(bound);
    if (compressed_rows)
        *compressed_size =
            (int)libdeflate_zlib_compress(compressor, rows, (size_t)size, compressed_rows, bound);
    libdeflate_free_compressor(compressor);
    return compressed_rows;
}

/* stb takes its row filter from a variable that a program is meant to assign. The macro turns
 * stb's definition of that variable into one more declaration of this one, which nothing writes,
 * and stb's one use of it into a read of this one. */
static int row_filter = FILTER_UP;
#define stbi_write_force_png_filter row_filter, stb_unused_filter /* NOLINT */

#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STB_IMAGE_WRITE_STATIC
#define STBIWDEF static inline
#define STBIW_ASSERT(condition) ((void)0)
#define STBIW_MALLOC allocate
#define STBIW_REALLOC realloc
#define STBIW_FREE free
#define STBIW_ZLIB_COMPRESS compress_rows
#define STBIW_CRC32(data, size) libdeflate_crc32(0, data, (size_t)(size))
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wshadow"
#pragma GCC diagnostic ignored "-Wunused-variable"
#include <stb_image_write.h>
#pragma GCC diagnostic pop

/* Rows with no gaps between them, since stb's int offsets cannot span every stride. */
static uint8_t *pack_rows(const rst_image *image, size_t channels)
{
    const size_t width = (size_t)image->width;
    /* Each pixel is copied as four bytes, so the last of three channels spills by one. */
    uint8_t *packed = allocate(width * channels * (size_t)image->height + 1);
    uint8_t *next = packed;
    for (int y = 0; packed && y < image->height; y++) {
        const uint8_t *row = image_row(image, y);
        for (size_t x = 0; x < width; x++, next += channels)
            memcpy(next, row + 4 * x, 4);
    }
    return packed;
}

/* NULL if out of memory. */
static uint8_t *encode_rows(const uint8_t *rows, int width, int height, int channels, size_t *size)
{
    int length = 0;
    uint8_t *png = stbi_write_png_to_mem(rows, 0, width, height, channels, &length);
    *size = (size_t)length;
    if (!png)
        free(compressed_rows);
    compressed_rows = NULL;
    return png;
}

rst_png_channels rsti_png_channels_needed(const rst_image *image)
{
    for (int y = 0; y < image->height; y++) {
        const uint8_t *row = image_row(image, y);
        for (int x = 0; x < image->width; x++) {
            if (row[4 * x + 3] != UINT8_MAX)
                return RST_PNG_RGBA;
        }
    }
    return RST_PNG_RGB;
}

rst_status rsti_png_encode(const rst_image *image, rst_png_channels channels, uint8_t **png,
                           size_t *size, rst_error *error)
{
    const rst_status status = image_check_rgba8(image, error);
    if (status != RST_OK)
        return status;
    if (channels != RST_PNG_RGB && channels != RST_PNG_RGBA)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "the PNG's channels must be RGB or RGBA");
    const int count = channels == RST_PNG_RGB ? 3 : 4;
    uint8_t *packed = pack_rows(image, (size_t)count);
    if (!packed)
        return rsti_out_of_memory(error);

    *png = encode_rows(packed, image->width, image->height, count, size);
    free(packed);
    return *png ? RST_OK : rsti_out_of_memory(error);
}

rst_status rst_image_write_png(const rst_image *image, const char *path, rst_png_channels channels,
                               rst_error *error)
{
    if (!path)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "the PNG needs a path");
    uint8_t *png = NULL;
    size_t size = 0;
    rst_status status = rsti_png_encode(image, channels, &png, &size, error);
    if (status == RST_OK)
        status = rsti_write_file(path, png, size, error);
    free(png);
    return status;
}

/* stb writes only 8 bits a channel. Grey with alpha has rows of the same bytes, filtered the same
 * way, so only the header needs correcting. */
rst_status rsti_png_write_grey_16(const uint8_t *levels, int width, int height, const char *path,
                                  rst_error *error)
{
    enum { HEADER_TYPE = 12, DEPTH = 24, COLOR_TYPE = 25, HEADER_CHECKSUM = 29 };
    size_t size = 0;
    uint8_t *png = encode_rows(levels, width, height, 2, &size);
    if (!png)
        return rsti_out_of_memory(error);
    png[DEPTH] = 16;
    png[COLOR_TYPE] = 0;
    const uint32_t checksum = libdeflate_crc32(0, png + HEADER_TYPE, HEADER_CHECKSUM - HEADER_TYPE);
    for (int i = 0; i < 4; i++)
        png[HEADER_CHECKSUM + i] = (uint8_t)(checksum >> (24 - 8 * i));
    const rst_status status = rsti_write_file(path, png, size, error);
    free(png);
    return status;
}
