/* stb_image_write lays out the file and filters its rows, and its hook hands them to deflate.c. */
#include "image/png.h"

#include "image/deflate.h"
#include "image/png_rows.h"
#include "io/output_file.h"
#include "platform/assert.h"
#include "platform/huge_pages.h"
#include "platform/image.h"

#include <libdeflate.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

/* stb counts bytes in ints: here a filter byte and a row, and room for data that grows. */
_Static_assert((4LL * RST_MAX_SIZE + 1) * RST_MAX_SIZE < INT_MAX / 4 * 3, "too large for stb");

static void *allocate(size_t size)
{
    /* NOLINTNEXTLINE(clang-analyzer-optin.portability.UnixAPI): no picture has a side of 0. */
    return prefer_huge_pages(malloc(size), size);
}

/* stb leaks the compressed rows if its next allocation fails, so they are remembered here. Its
 * hook has no user pointer, which is why this is per thread. */
static _Thread_local uint8_t *last_compressed;

static unsigned char *compress_for_stb(unsigned char *rows, int size, int *compressed_size,
                                       int quality)
{
    (void)quality;
    size_t length = 0;
    last_compressed = rsti_deflate_rows(rows, (size_t)size, &length);
    *compressed_size = (int)length;
    return last_compressed;
}

#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STB_IMAGE_WRITE_STATIC
#define STBIWDEF static inline
#define STBIW_ASSERT RSTI_ASSERT
#define STBIW_MALLOC allocate
#define STBIW_REALLOC realloc
#define STBIW_FREE free
#define STBIW_ZLIB_COMPRESS compress_for_stb
#define STBIW_CRC32(data, size) libdeflate_crc32(0, data, (size_t)(size))
#include <stb_image_write.h>

/* Left alone, stb tries all five filters on every row. Up is its quickest that keeps files
 * small. The setting is a variable of this file's
 * own copy of stb. It is assigned once, as the library loads, so threads only ever read it. */
__attribute__((constructor)) static void choose_filter(void)
{
    stbi_write_force_png_filter = FILTER_UP;
}

typedef struct png_file {
    uint8_t *bytes;
    size_t size;
    bool out_of_memory;
} png_file;

static void append(png_file *file, const void *bytes, size_t size)
{
    uint8_t *grown = file->out_of_memory ? NULL : realloc(file->bytes, file->size + size);
    file->out_of_memory = !grown;
    if (grown) {
        memcpy(grown + file->size, bytes, size);
        file->bytes = grown;
        file->size += size;
    }
}

static void append_for_stb(void *file, void *bytes, int size)
{
    append(file, bytes, (size_t)size);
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

/* The pixels without gaps between the rows, which the caller frees. NULL if out of memory. */
static uint8_t *pack_pixels(const rst_image *image, size_t channels)
{
    const size_t width = (size_t)image->width;
    /* Copying four bytes for every pixel is faster than three, and then the last spills by one. */
    uint8_t *packed = allocate(channels * width * (size_t)image->height + 1);
    for (int y = 0; packed && y < image->height; y++) {
        const uint8_t *row = image_row(image, y);
        for (size_t x = 0; x < width; x++)
            memcpy(packed + channels * ((size_t)y * width + x), row + 4 * x, 4);
        for (size_t x = 0; image->format == RST_FORMAT_BGRA8 && x < width; x++) {
            packed[channels * ((size_t)y * width + x)] = row[4 * x + 2];
            packed[channels * ((size_t)y * width + x) + 2] = row[4 * x];
        }
    }
    return packed;
}

rst_status rsti_png_encode(const rst_image *image, rst_png_channels channels, uint8_t **png,
                           size_t *size, rst_error *error)
{
    const rst_status status = image_check_four_bytes(image, error);
    if (status != RST_OK)
        return status;
    if (channels != RST_PNG_RGB && channels != RST_PNG_RGBA)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "the PNG's channels must be RGB or RGBA");
    const int count = channels == RST_PNG_RGB ? 3 : 4;
    uint8_t *pixels = pack_pixels(image, (size_t)count);
    png_file file = {0};
    last_compressed = NULL;
    if (!pixels || !stbi_write_png_to_func(append_for_stb, &file, image->width, image->height,
                                           count, pixels, count * image->width)) {
        free(last_compressed);
        file.out_of_memory = true;
    }
    free(pixels);
    if (file.out_of_memory)
        free(file.bytes);
    *png = file.out_of_memory ? NULL : file.bytes;
    *size = file.size;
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

static void put_big_u32(uint8_t *at, size_t value)
{
    for (int i = 0; i < 4; i++)
        at[i] = (uint8_t)(value >> (24 - 8 * i));
}

/* A chunk is its length, its type, its data, and a checksum of the last two. */
static void append_chunk(png_file *file, const char *type, const void *data, size_t size)
{
    uint8_t length[4];
    uint8_t checksum[4];
    put_big_u32(length, size);
    put_big_u32(checksum, libdeflate_crc32(libdeflate_crc32(0, type, 4), data, size));
    append(file, length, 4);
    append(file, type, 4);
    append(file, data, size);
    append(file, checksum, 4);
}

/* stb writes only 8 bits a channel, so this kind's three chunks are put together here. */
rst_status rsti_png_write_levels(const uint8_t *levels, png_shape shape, const char *path,
                                 rst_error *error)
{
    static const uint8_t COLOR_TYPES[] = {[1] = 0, [2] = 4, [3] = 2, [4] = 6};
    RSTI_ASSERT(int_below(shape.width - 1, RST_MAX_SIZE) &&
                int_below(shape.height - 1, RST_MAX_SIZE));
    RSTI_ASSERT(int_below(shape.channels - 1, 4) && (shape.depth == 8 || shape.depth == 16));
    const size_t row_size = (size_t)shape.width * (size_t)(shape.channels * shape.depth / 8);
    uint8_t *rows = allocate((1 + row_size) * (size_t)shape.height);
    if (!rows)
        return rsti_out_of_memory(error);
    uint8_t *next = rows;
    for (int y = 0; y < shape.height; y++, levels += row_size) {
        *next++ = FILTER_UP;
        for (size_t i = 0; i < row_size; i++)
            *next++ = (uint8_t)(levels[i] - (y > 0 ? (levels - row_size)[i] : 0));
    }
    size_t size = 0;
    uint8_t *compressed = rsti_deflate_rows(rows, (size_t)(next - rows), &size);
    free(rows);
    if (!compressed)
        return rsti_out_of_memory(error);

    /* The size, the depth, the channels, and zeros for the usual methods and no interlacing. */
    uint8_t header[13] = {[8] = (uint8_t)shape.depth, [9] = COLOR_TYPES[shape.channels]};
    put_big_u32(header, (size_t)shape.width);
    put_big_u32(header + 4, (size_t)shape.height);
    png_file file = {0};
    append(&file, "\x89PNG\r\n\x1a\n", 8);
    append_chunk(&file, "IHDR", header, sizeof header);
    append_chunk(&file, "IDAT", compressed, size);
    append_chunk(&file, "IEND", "", 0);
    free(compressed);
    const rst_status status = file.out_of_memory
                                  ? rsti_out_of_memory(error)
                                  : rsti_write_file(path, file.bytes, file.size, error);
    free(file.bytes);
    return status;
}
