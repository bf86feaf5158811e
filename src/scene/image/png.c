#include "image/png.h"

#include "image/deflate.h"
#include "image/png_rows.h"
#include "io/output_file.h"
#include "platform/huge_pages.h"
#include "platform/image.h"

#include <libdeflate.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

/* stb counts bytes in ints: here a filter byte and a row, and room for data that grows. */
_Static_assert((4LL * RST_MAX_SIZE + 1) * RST_MAX_SIZE < INT_MAX / 4 * 3, "too large for stb");

/* stb's hook has no user pointer, so this is per thread. It lives for one picture. */
static _Thread_local struct {
    size_t row_size;
    unsigned char *compressed; /* stb drops it if its next allocation fails */
} writing;

static void *allocate(size_t size)
{
    return prefer_huge_pages(malloc(size), size);
}

/* stb's own Paeth filter takes longer than compressing, so it gets the rows filtered already and is
 * told to apply none. Here each row gets its true filter's number. */
static unsigned char *compress_rows(unsigned char *rows, int size, int *compressed_size, int level)
{
    (void)level;
    for (size_t at = 0; at < (size_t)size; at += 1 + writing.row_size)
        rows[at] = FILTER_PAETH;
    size_t length = 0;
    writing.compressed = rsti_deflate_rows(rows, (size_t)size, &length);
    *compressed_size = (int)length;
    return writing.compressed;
}

/* stb takes its row filter from a variable that a program is meant to assign. The macro turns
 * stb's definition of that variable into one more declaration of this one, which nothing writes,
 * and stb's one use of it into a read of this one. */
static int row_filter = FILTER_NONE;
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

/* A picture whose pixels have `channels` bytes, or four of which three are kept. */
typedef struct png_source {
    rst_image image;
    size_t channels;
} png_source;

static void pack_row(const png_source *source, int y, uint8_t *restrict packed)
{
    const size_t width = (size_t)source->image.width;
    const uint8_t *row = image_row(&source->image, y);
    if (source->channels != 3) {
        memcpy(packed, row, width * source->channels);
        return;
    }
    /* Each pixel is copied as four bytes, so the last spills by one. */
    for (size_t x = 0; x < width; x++)
        memcpy(packed + 3 * x, row + 4 * x, 4);
}

static uint8_t *filter_rows(const png_source *source, size_t row_size)
{
    const size_t body = row_size * (size_t)source->image.height;
    const size_t spare_size = PNG_ROW_SLACK + row_size + PNG_ROW_SLACK;
    uint8_t *rows = allocate(body + PNG_ROW_SLACK + 2 * spare_size);
    if (!rows)
        return NULL;
    uint8_t *spares = memset(rows + body + PNG_ROW_SLACK, 0, 2 * spare_size);
    for (int y = 0; y < source->image.height; y++) {
        uint8_t *row = spares + PNG_ROW_SLACK + (y % 2 ? spare_size : 0);
        const uint8_t *above = spares + PNG_ROW_SLACK + (y % 2 ? 0 : spare_size);
        pack_row(source, y, row);
        rsti_png_filter_paeth(row, above, source->channels, row_size, rows + (size_t)y * row_size);
    }
    return rows;
}

/* NULL if out of memory. */
static uint8_t *encode(const png_source *source, size_t *size)
{
    writing.row_size = (size_t)source->image.width * source->channels;
    writing.compressed = NULL;
    uint8_t *rows = filter_rows(source, writing.row_size);
    if (!rows)
        return NULL;
    int length = 0;
    uint8_t *png = stbi_write_png_to_mem(rows, 0, source->image.width, source->image.height,
                                         (int)source->channels, &length);
    *size = (size_t)length;
    if (!png)
        free(writing.compressed);
    free(rows);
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
    *png = encode(&(png_source){*image, channels == RST_PNG_RGB ? 3 : 4}, size);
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
    const rst_image rows = {width, height, .pixels = (void *)levels, .stride = 2 * (size_t)width};
    uint8_t *png = encode(&(png_source){rows, 2}, &size);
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
