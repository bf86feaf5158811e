/* The common kinds of PNG, through libdeflate. The rest go to stb_image, which gives the same
 * pixels more slowly: those that are interlaced, have a clear colour, or break a rule. */
#include "image/decoders.h"

#include "image/png_rows.h"
#include "io/bytes.h"
#include "platform/error.h"
#include "platform/huge_pages.h"

#include <libdeflate.h>
#include <stdlib.h>

enum { SIGNATURE_SIZE = 8, CHUNK_HEAD = 8, CHUNK_TAIL = 4, HEADER_SIZE = 13, ZLIB_HEAD = 2 };
enum { DEPTH_OFFSET = 8, COLOR_TYPE_OFFSET = 9, METHODS_OFFSET = 10 };
enum { GREY = 0, RGB = 2, INDEXED = 3, GREY_ALPHA = 4, RGBA = 6 };

typedef struct png_chunk {
    const uint8_t *data; /* after its type; NULL for none */
    size_t size;
} png_chunk;

typedef struct png_contents {
    png_chunk header, palette, transparency, first_data;
    size_t data_size; /* of all the IDAT chunks */
} png_contents;

static bool is_type(png_chunk chunk, const char *type)
{
    return chunk.data && memcmp(chunk.data - 4, type, 4) == 0;
}

/* The first, after none. It may reach past the file's end. */
static png_chunk next_chunk(const encoded_image *file, png_chunk last)
{
    const uint64_t at =
        last.data ? (uint64_t)(last.data - file->bytes) + last.size + CHUNK_TAIL : SIGNATURE_SIZE;
    if (at + CHUNK_HEAD > file->size)
        return (png_chunk){0};
    return (png_chunk){file->bytes + at + CHUNK_HEAD, big_u32(file->bytes + at)};
}

static bool is_whole(const encoded_image *file, png_chunk chunk)
{
    return chunk.data && (uint64_t)(chunk.data - file->bytes) + chunk.size <= file->size;
}

rst_status rsti_png_measure(encoded_image *file, rst_error *error)
{
    (void)error;
    png_chunk chunk = next_chunk(file, (png_chunk){0});
    if (is_type(chunk, "CgBI")) /* Apple's variant */
        chunk = next_chunk(file, chunk);
    if (!is_type(chunk, "IHDR") || chunk.size != HEADER_SIZE || !is_whole(file, chunk))
        return RST_OK;
    file->width = big_u32(chunk.data);
    file->height = big_u32(chunk.data + 4);
    file->has_16_bits = chunk.data[DEPTH_OFFSET] == 16;
    file->may_have_alpha = chunk.data[COLOR_TYPE_OFFSET] >= GREY_ALPHA;
    for (; chunk.data && !is_type(chunk, "IDAT"); chunk = next_chunk(file, chunk))
        file->may_have_alpha |= is_type(chunk, "tRNS");
    return RST_OK;
}

/* Also keeps unknown chunks from stb_image, which reports them through a buffer that all threads
 * share. */
static rst_status find_chunks(const encoded_image *file, png_contents *found, rst_error *error)
{
    *found = (png_contents){0};
    for (png_chunk chunk = {0}; !is_type(chunk = next_chunk(file, chunk), "IEND");) {
        if (!is_whole(file, chunk))
            return fail_cut_short(file, error);
        const bool is_optional = chunk.data[-4] & 0x20;
        if (is_type(chunk, "IDAT")) {
            found->first_data = found->first_data.data ? found->first_data : chunk;
            found->data_size += chunk.size;
        } else if (is_type(chunk, "IHDR") && !found->header.data) {
            found->header = chunk;
        } else if (is_type(chunk, "PLTE")) {
            found->palette = chunk;
        } else if (is_type(chunk, "tRNS") && !found->first_data.data) {
            found->transparency = chunk;
        } else if (!is_optional && !is_type(chunk, "CgBI")) {
            return rsti_fail_safely(error, RST_ERROR_FORMAT,
                                    "%s: is a broken PNG: the chunk at offset %td is unknown or "
                                    "out of place",
                                    file->name, chunk.data - CHUNK_HEAD - file->bytes);
        }
    }
    return RST_OK;
}

static bool fill_palette(const png_contents *contents, png_layout *layout)
{
    const size_t count = contents->palette.size / 3;
    for (size_t i = 0; i < 256; i++) {
        if (i < count)
            memcpy(layout->palette[i], contents->palette.data + 3 * i, 3);
        layout->palette[i][3] =
            i < contents->transparency.size ? contents->transparency.data[i] : UINT8_MAX;
    }
    return count >= 1 && count <= 256 && contents->palette.size % 3 == 0;
}

static void fill_greys(png_layout *layout)
{
    const unsigned white = (1U << layout->depth) - 1;
    for (unsigned i = 0; i <= white; i++) {
        memset(layout->palette[i], (int)(i * UINT8_MAX / white), 3);
        layout->palette[i][3] = UINT8_MAX;
    }
}

/* False if it is not of a common kind. */
static bool lay_out(const encoded_image *file, const png_contents *contents, png_layout *layout)
{
    static const uint8_t channels[] = {
        [GREY] = 1, [RGB] = 3, [INDEXED] = 1, [GREY_ALPHA] = 2, [RGBA] = 4};
    const uint8_t *header = contents->header.data;
    if (!header || !has_signature(file, 4, "\r\n\x1a\n") || !has_signature(file, 12, "IHDR") ||
        contents->data_size <= ZLIB_HEAD || header[COLOR_TYPE_OFFSET] > RGBA ||
        memcmp(header + METHODS_OFFSET, "\0\0\0", 3) != 0)
        return false;
    const uint8_t type = header[COLOR_TYPE_OFFSET];
    const uint8_t depth = header[DEPTH_OFFSET];
    *layout =
        (png_layout){.width = (size_t)file->width, .channels = channels[type], .depth = depth};
    const bool is_packed = depth == 1 || depth == 2 || depth == 4;
    if (type == INDEXED)
        return (is_packed || depth == 8) && fill_palette(contents, layout);
    if (contents->transparency.data)
        return false;
    if (type == GREY && (is_packed || depth == 8))
        fill_greys(layout);
    return layout->channels > 0 && (depth == 8 || depth == 16 || (type == GREY && is_packed));
}

static uint8_t *join_data(const encoded_image *file, const png_contents *contents)
{
    uint8_t *joined = prefer_huge_pages(malloc(contents->data_size), contents->data_size);
    png_chunk chunk = contents->first_data;
    for (size_t at = 0; joined && at < contents->data_size; chunk = next_chunk(file, chunk)) {
        if (is_type(chunk, "IDAT")) {
            memcpy(joined + at, chunk.data, chunk.size);
            at += chunk.size;
        }
    }
    return joined;
}

/* Like stb_image, this heeds no checksum. */
static rst_status inflate_rows(const encoded_image *file, const png_contents *contents,
                               uint8_t *rows, size_t size)
{
    const bool in_one_piece = contents->first_data.size == contents->data_size;
    uint8_t *joined = in_one_piece ? NULL : join_data(file, contents);
    const uint8_t *data = in_one_piece ? contents->first_data.data : joined;
    struct libdeflate_decompressor *inflater = data ? libdeflate_alloc_decompressor() : NULL;
    rst_status status = RST_ERROR_MEMORY;
    if (inflater) {
        const enum libdeflate_result result = libdeflate_deflate_decompress(
            inflater, data + ZLIB_HEAD, contents->data_size - ZLIB_HEAD, rows, size, NULL);
        status = result == LIBDEFLATE_SUCCESS ? RST_OK : RST_ERROR_FORMAT;
        libdeflate_free_decompressor(inflater);
    }
    free(joined);
    return status;
}

/* One block serves for all: the rows are inflated into its end, and the pixels, written from its
 * start, never catch up with them. After them come the two rows that unfiltering goes between. */
static rst_status decode_rows(const encoded_image *file, const png_contents *contents,
                              const png_layout *layout, uint8_t **rgba)
{
    const size_t height = (size_t)file->height;
    const size_t filtered_size = 1 + png_row_size(layout);
    const size_t widened_size = 4 * layout->width;
    const size_t body = height * (filtered_size > widened_size ? filtered_size : widened_size);
    const size_t spare_size = filtered_size + PNG_ROW_SLACK;
    const size_t tail = PNG_ROW_SLACK + 2 * spare_size;
    uint8_t *block = prefer_huge_pages(malloc(body + tail), body + tail);
    if (!block)
        return RST_ERROR_MEMORY;
    memset(block + body, 0, tail);
    uint8_t *filtered = block + body - height * filtered_size;
    uint8_t *spare = block + body + PNG_ROW_SLACK;

    rst_status status = inflate_rows(file, contents, filtered, height * filtered_size);
    for (size_t y = 0; y < height && status == RST_OK; y++, filtered += filtered_size) {
        uint8_t *row = spare + y % 2 * spare_size;
        if (rsti_png_unfilter(layout, filtered, spare + (y + 1) % 2 * spare_size, row))
            rsti_png_widen(layout, row, block + y * widened_size);
        else
            status = RST_ERROR_FORMAT;
    }
    /* With 16 bits a channel the pixels may fill only half of the block. */
    if (status == RST_OK)
        *rgba = layout->depth == 16 ? realloc(block, height * widened_size + PNG_ROW_SLACK) : block;
    if (status == RST_OK && *rgba)
        return RST_OK;
    free(block);
    return status == RST_OK ? RST_ERROR_MEMORY : status;
}

rst_status rsti_png_decode(const encoded_image *file, uint8_t **rgba, rst_error *error)
{
    png_contents contents;
    png_layout layout;
    rst_status status = find_chunks(file, &contents, error);
    if (status != RST_OK)
        return status;
    status = lay_out(file, &contents, &layout) ? decode_rows(file, &contents, &layout, rgba)
                                               : RST_ERROR_FORMAT;
    if (status == RST_ERROR_FORMAT)
        return rsti_stb_decode(file, 8, rgba, error);
    return status == RST_OK ? RST_OK : rsti_out_of_memory(error);
}

rst_status rsti_png_decode_16(const encoded_image *file, uint8_t **rgba, rst_error *error)
{
    png_contents contents;
    const rst_status status = find_chunks(file, &contents, error);
    return status == RST_OK ? rsti_stb_decode(file, 16, rgba, error) : status;
}
