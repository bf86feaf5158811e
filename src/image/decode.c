#include "image/decode.h"

#include "io/bytes.h"
#include "platform/error.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#pragma GCC diagnostic ignored "-Wunused-function"

/* stb_image's allocator takes no context, so this is per thread, like its failure reason. It lives
 * for one decode. */
static _Thread_local struct {
    size_t largest; /* stops a small picture whose compressed data unpacks without end */
    bool failed;
} allocations;

static void *noting_failure(void *block)
{
    allocations.failed |= !block;
    return block;
}

/* Zeroed, because a damaged JPEG leaves parts of its picture unwritten. */
#define STBI_MALLOC(size) noting_failure(calloc(1, size))
#define STBI_REALLOC(block, size)                                                                  \
    ((size_t)(size) > allocations.largest ? NULL : noting_failure(realloc(block, size)))
#define STBI_FREE free
#define STBI_ASSERT(condition) ((void)0)
#define STBI_ONLY_PNG
#define STBI_ONLY_JPEG
#define STBI_ONLY_TGA
#define STBI_ONLY_BMP
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
#define STB_IMAGE_STATIC
#ifndef __clang_analyzer__
#define STB_IMAGE_IMPLEMENTATION
#endif
#include <stb_image.h>

/* stb_image reads zeros past the end of its input. Through callbacks we get to know of it. */
typedef struct image_stream {
    const char *bytes;
    size_t size, at;
    bool ran_out;
} image_stream;

static int stream_read(void *user, char *out, int wanted)
{
    image_stream *stream = user;
    const size_t left = stream->size - stream->at;
    const size_t count = (size_t)wanted < left ? (size_t)wanted : left;
    /* A short read into its own buffer is no fault; a short read of a row is, and it counts. */
    const int its_buffer_size = 128;
    stream->ran_out |= count < (size_t)wanted && (count == 0 || wanted != its_buffer_size);
    memcpy(out, stream->bytes + stream->at, count);
    stream->at += count;
    return (int)count;
}

static void stream_skip(void *user, int count)
{
    image_stream *stream = user;
    stream->at =
        (size_t)count < stream->size - stream->at ? stream->at + (size_t)count : stream->size;
}

static int stream_ended(void *user)
{
    const image_stream *stream = user;
    return stream->at == stream->size;
}

/* stb_image will not tell the size of a PNG that it finds too large. */
static bool read_size(const char *bytes, size_t size, int64_t *width, int64_t *height)
{
    if (size >= 24 && memcmp(bytes, "\x89PNG", 4) == 0 && memcmp(bytes + 12, "IHDR", 4) == 0) {
        *width = big_u32(bytes + 16);
        *height = big_u32(bytes + 20);
        return true;
    }
    int x = 0;
    int y = 0;
    if (!stbi_info_from_memory((const stbi_uc *)bytes, (int)size, &x, &y, NULL))
        return false;
    *width = x;
    *height = llabs(y); /* negative in a BMP stored from the top */
    return true;
}

static const char *describe_unread(const char *bytes, size_t size)
{
    if (size >= 4 && memcmp(bytes, "\x89PNG", 4) == 0)
        return "a broken PNG";
    if (size >= 2 && memcmp(bytes, "\xff\xd8", 2) == 0)
        return "a JPEG that is broken, or is 12-bit, lossless or arithmetic-coded";
    if (size >= 2 && memcmp(bytes, "BM", 2) == 0)
        return "a BMP that is broken or compressed";
    return "not a PNG, JPEG, TGA or BMP picture";
}

static rst_status check_size(const char *bytes, size_t size, const char *name, rst_error *error)
{
    int64_t width = 0;
    int64_t height = 0;
    if (size > INT_MAX)
        return rsti_fail_safely(error, RST_ERROR_LIMIT, "%s: is larger than the limit of 2 GiB",
                                name);
    if (!read_size(bytes, size, &width, &height) || width < 1 || height < 1)
        return rsti_fail_safely(error, RST_ERROR_FORMAT, "%s: is %s", name,
                                describe_unread(bytes, size));
    if (width > RST_MAX_SIZE || height > RST_MAX_SIZE)
        return rsti_fail_safely(error, RST_ERROR_LIMIT,
                                "%s: is %lldx%lld, and the limit is %d a side", name,
                                (long long)width, (long long)height, RST_MAX_SIZE);
    /* Deflate at its very best, on one bit a pixel. */
    const int64_t most_pixels_a_byte = 8256;
    if (width * height > (int64_t)size * most_pixels_a_byte)
        return rsti_fail_safely(error, RST_ERROR_FORMAT,
                                "%s: is cut short: %zu bytes cannot hold %dx%d pixels", name, size,
                                (int)width, (int)height);
    allocations.largest = 32 * (size_t)(width * height) + 2 * size + 65536;
    return RST_OK;
}

rst_status rsti_image_decode(const void *bytes, size_t size, const char *name, rst_image *image,
                             rst_error *error)
{
    *image = (rst_image){0};
    allocations.failed = false;
    const rst_status status = check_size(bytes, size, name, error);
    if (status != RST_OK)
        return allocations.failed ? rsti_out_of_memory(error) : status;

    const stbi_io_callbacks callbacks = {stream_read, stream_skip, stream_ended};
    image_stream stream = {.bytes = bytes, .size = size};
    int width = 0;
    int height = 0;
    int channels = 0;
    void *pixels = stbi_load_from_callbacks(&callbacks, &stream, &width, &height, &channels, 4);
    if (pixels && !stream.ran_out && !allocations.failed) {
        *image = (rst_image){width, height, RST_FORMAT_RGBA8, pixels, 4 * (size_t)width};
        return RST_OK;
    }
    free(pixels);
    if (allocations.failed)
        return rsti_out_of_memory(error);
    if (stream.ran_out)
        return rsti_fail_safely(error, RST_ERROR_FORMAT, "%s: is cut short at offset %zu", name,
                                size);
    const char *reason = stbi_failure_reason();
    return rsti_fail_safely(error, RST_ERROR_FORMAT, "%s: is a broken picture (%s)", name,
                            reason && strcmp(reason, "outofmem") != 0 ? reason : "too much data");
}

rst_status rsti_image_read(const char *path, file_origin origin, const load_observer *observer,
                           rst_image *image, rst_error *error)
{
    *image = (rst_image){0};
    file_data data;
    rst_status status = rsti_file_read(path, origin, observer, &data, error);
    if (status == RST_OK)
        status = rsti_image_decode(data.bytes, data.size, path, image, error);
    rsti_file_free(&data);
    return status;
}
