#include "image/decode.h"

#include "image/decoders.h"
#include "io/bytes.h"
#include "platform/error.h"

#include <limits.h>
#include <rastrum/image.h>
#include <stdlib.h>

enum { TGA_DESCRIPTOR_OFFSET = 17, TGA_ALPHA_BITS = 0x0f, TGA_RIGHT_TO_LEFT = 0x10 };

/* A TGA has no signature, so it is whatever is none of the others. */
typedef enum image_format { PNG, JPEG, WEBP, BMP, TGA } image_format;

static image_format tell_format(const encoded_image *file)
{
    if (has_signature(file, 0, "\x89PNG"))
        return PNG;
    /* Any marker may have more 0xff before it. */
    if (has_signature(file, 0, "\xff\xd8") || has_signature(file, 0, "\xff\xff"))
        return JPEG;
    if (has_signature(file, 0, "RIFF") && has_signature(file, 8, "WEBP"))
        return WEBP;
    return has_signature(file, 0, "BM") ? BMP : TGA;
}

static const char *name_foreign_format(const encoded_image *file)
{
    static const struct {
        size_t offset;
        const char *signature, *name;
    } formats[] = {
        {0, "\xabKTX 20", "KTX2"},
        {0, "\xabKTX 11", "KTX"},
        {0, "DDS ", "DDS"},
        {0, "sB\x13", "Basis"},
        {0, "\x13\xab\xa1\\", "ASTC"},
        {0, "PVR\3", "PVR"},
        {4, "ftypavi", "AVIF"},
        {4, "ftyphei", "HEIC"},
        {4, "ftypmif1", "HEIF"},
        {0, "v/1\1", "OpenEXR"},
        {0, "II*", "TIFF"},
        {0, "II+", "TIFF"},
        {0, "MM", "TIFF"},
        {0, "GIF8", "GIF"},
        {0, "8BPS", "Photoshop"},
        {4, "JXL ", "JPEG XL"},
        {0, "\xff\x0a", "JPEG XL"},
        {4, "jP  ", "JPEG 2000"},
        {0, "qoif", "QOI"},
        {0, "#?R", "Radiance HDR"},
        {0, "P5\n", "PGM"},
        {0, "P6\n", "PPM"},
        {0, "Pf\n", "PFM"},
        {0, "PF\n", "PFM"},
        {0, "\x93NUMPY", "NumPy"},
        {0, "<svg", "SVG"},
    };
    const size_t shortest_header = 6;
    for (size_t i = 0; i < sizeof formats / sizeof *formats && file->size >= shortest_header; i++) {
        if (has_signature(file, formats[i].offset, formats[i].signature))
            return formats[i].name;
    }
    return NULL;
}

static rst_status refuse(const encoded_image *file, rst_error *error)
{
    static const char *const faults[] = {
        [PNG] = "a broken PNG",
        [JPEG] = "a JPEG that is broken, or is 12-bit, lossless or arithmetic-coded",
        [WEBP] = "a broken WebP picture",
        [BMP] = "a BMP that is broken or compressed",
        [TGA] = "not a PNG, JPEG, WebP, TGA or BMP picture",
    };
    const char *foreign = name_foreign_format(file);
    if (foreign)
        return rsti_fail_safely(error, RST_ERROR_UNSUPPORTED,
                                "%s: is in the %s format, which is not read as a picture; convert "
                                "it to PNG",
                                file->name, foreign);
    if (has_signature(file, 0, "version https://git-lfs"))
        return rsti_fail_safely(error, RST_ERROR_FORMAT,
                                "%s: is a Git LFS pointer; `git lfs pull` fetches the picture",
                                file->name);
    return rsti_fail_safely(error, RST_ERROR_FORMAT, "%s: is %s", file->name,
                            faults[tell_format(file)]);
}

rst_status rsti_encoded_image_measure(encoded_image *file, rst_error *error)
{
    if (file->size > INT_MAX)
        return rsti_fail_safely(error, RST_ERROR_LIMIT, "%s: is larger than the limit of 2 GiB",
                                file->name);
    const image_format format = tell_format(file);
    const rst_status status = format == PNG    ? rsti_png_measure(file, error)
                              : format == JPEG ? rsti_jpeg_measure(file, error)
                              : format == WEBP ? rsti_webp_measure(file, error)
                                               : rsti_stb_measure(file, error);
    if (status != RST_OK)
        return status;
    if (file->width < 1 || file->height < 1)
        return refuse(file, error);
    if (file->width > RST_MAX_SIZE || file->height > RST_MAX_SIZE)
        return rsti_fail_safely(error, RST_ERROR_LIMIT,
                                "%s: is %lldx%lld, and the limit is %d a side", file->name,
                                (long long)file->width, (long long)file->height, RST_MAX_SIZE);
    /* Deflate at its very best, on one bit a pixel. WebP has no such bound. */
    const int64_t most_pixels_a_byte = 8256;
    if (format != WEBP && file->width * file->height > (int64_t)file->size * most_pixels_a_byte)
        return rsti_fail_safely(error, RST_ERROR_FORMAT,
                                "%s: is cut short: %zu bytes cannot hold %dx%d pixels", file->name,
                                file->size, (int)file->width, (int)file->height);
    return RST_OK;
}

rst_status rsti_image_measure(const void *bytes, size_t size, const char *name, int *width,
                              int *height, bool *may_have_alpha, rst_error *error)
{
    encoded_image file = {.bytes = bytes, .size = size, .name = name};
    const rst_status status = rsti_encoded_image_measure(&file, error);
    *width = status == RST_OK ? (int)file.width : 0;
    *height = status == RST_OK ? (int)file.height : 0;
    *may_have_alpha = status == RST_OK && file.may_have_alpha;
    return status;
}

static void mirror_rows(uint8_t *rgba, size_t width, size_t height)
{
    for (uint8_t *row = rgba; row < rgba + 4 * width * height; row += 4 * width) {
        for (uint8_t *left = row, *right = row + 4 * (width - 1); left < right;
             left += 4, right -= 4) {
            uint8_t kept[4];
            memcpy(kept, left, 4);
            memcpy(left, right, 4);
            memcpy(right, kept, 4);
        }
    }
}

static void make_opaque_if_all_clear(uint8_t *rgba, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (rgba[4 * i + 3] != 0)
            return;
    }
    for (size_t i = 0; i < count; i++)
        rgba[4 * i + 3] = UINT8_MAX;
}

/* After the header come a name, a palette, and the pixels. Compressed, those are in packets: a byte
 * that counts up to 128 pixels, and then either all of them or one that is repeated. */
static bool tga_is_whole(const encoded_image *file)
{
    enum { HAS_PALETTE = 1, TYPE = 2, FIRST_COLOR = 3, COLORS = 5, COLOR_BITS = 7, BITS = 16 };
    enum { HEADER_SIZE = 18, TYPE_COMPRESSED = 8, PACKET_REPEATS = 0x80 };
    const uint8_t *bytes = file->bytes;
    if (file->size < HEADER_SIZE)
        return false;
    uint64_t at = (uint64_t)HEADER_SIZE + bytes[0];
    if (bytes[HAS_PALETTE]) /* stb_image also skips as many bytes as the first colour's number */
        at += little_u16(bytes + FIRST_COLOR) +
              little_u16(bytes + COLORS) * ((bytes[COLOR_BITS] + 7U) / 8);
    const uint64_t pixel_size = (bytes[BITS] + 7U) / 8;
    uint64_t left = (uint64_t)(file->width * file->height);
    while (bytes[TYPE] & TYPE_COMPRESSED && left > 0 && at < file->size) {
        const uint64_t stated = bytes[at] % PACKET_REPEATS + 1U;
        const uint64_t count = stated < left ? stated : left;
        at += 1 + (bytes[at] & PACKET_REPEATS ? 1 : count) * pixel_size;
        left -= count;
    }
    return at + left * pixel_size <= file->size;
}

/* Besides a file that is cut short, this refuses pixels that are not where the header ends, but for
 * a palette between. stb_image 2.28 to 2.30 skip such a gap twice. */
static rst_status decode_bmp(const encoded_image *file, uint8_t **rgba, rst_error *error)
{
    enum { PIXELS_OFFSET = 10, HEADER = 14, OLD_BITS = 24, BITS = 28, COMPRESSION = 30 };
    enum { OLD_HEADER_SIZE = 12, FIRST_WITH_MASKS = 108, BIT_FIELDS = 3, MASKS_SIZE = 12 };
    const uint8_t *bytes = file->bytes;
    if (file->size < OLD_BITS + 2 || file->size - HEADER < little_u32(bytes + HEADER))
        return fail_cut_short(file, error);
    const int64_t header_size = little_u32(bytes + HEADER);
    const bool is_old = header_size == OLD_HEADER_SIZE;
    const int64_t bits = little_u16(bytes + (is_old ? OLD_BITS : BITS));
    const bool masks_follow =
        !is_old && header_size < FIRST_WITH_MASKS && bytes[COMPRESSION] == BIT_FIELDS;
    const int64_t start = little_u32(bytes + PIXELS_OFFSET);
    const int64_t gap = start - HEADER - header_size - (masks_follow ? MASKS_SIZE : 0);
    if (bits >= 16 ? gap != 0 : gap < (is_old ? OLD_HEADER_SIZE : 0))
        return fail_broken(file, "bad offset", error);
    /* Rows are padded to four bytes, but the last one's padding may be missing. */
    const int64_t row = (file->width * bits + 7) / 8;
    if (start + (file->height - 1) * ((row + 3) / 4 * 4) + row > (int64_t)file->size)
        return fail_cut_short(file, error);
    return rsti_stb_decode(file, 8, rgba, error);
}

/* Of a TGA's descriptor, stb_image heeds only the bit that says whether rows run from the top. */
static rst_status decode_tga(const encoded_image *file, uint8_t **rgba, rst_error *error)
{
    const rst_status status =
        tga_is_whole(file) ? rsti_stb_decode(file, 8, rgba, error) : fail_cut_short(file, error);
    if (status != RST_OK)
        return status;
    const uint8_t descriptor = file->bytes[TGA_DESCRIPTOR_OFFSET];
    if (descriptor & TGA_RIGHT_TO_LEFT)
        mirror_rows(*rgba, (size_t)file->width, (size_t)file->height);
    /* Many writers that store alpha forget to declare it, so only all zeros are taken as filler. */
    if ((descriptor & TGA_ALPHA_BITS) == 0)
        make_opaque_if_all_clear(*rgba, (size_t)(file->width * file->height));
    return RST_OK;
}

static rst_status decode_pixels(const encoded_image *file, uint8_t **rgba, rst_error *error)
{
    switch (tell_format(file)) {
    case PNG:
        return rsti_png_decode(file, rgba, error);
    case JPEG:
        return rsti_jpeg_decode(file, rgba, error);
    case WEBP:
        return rsti_webp_decode(file, rgba, error);
    case BMP:
        return decode_bmp(file, rgba, error);
    default:
        return decode_tga(file, rgba, error);
    }
}

rst_status rsti_image_decode(const void *bytes, size_t size, const char *name, rst_image *image,
                             rst_error *error)
{
    *image = (rst_image){0};
    encoded_image file = {.bytes = bytes, .size = size, .name = name};
    uint8_t *rgba = NULL;
    rst_status status = rsti_encoded_image_measure(&file, error);
    if (status == RST_OK)
        status = decode_pixels(&file, &rgba, error);
    if (status == RST_OK)
        *image = (rst_image){(int)file.width, (int)file.height, RST_FORMAT_RGBA8, rgba,
                             4 * (size_t)file.width};
    return status;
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

rst_status rst_image_load(const char *path, rst_image *image, rst_error *error)
{
    if (image)
        *image = (rst_image){0};
    if (!path || !image)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "loading needs a path and a picture to fill");
    const rst_status status = rsti_image_read(path, FILE_NAMED_BY_USER, NULL, image, error);
    return rsti_name_memory_failure(error, status, path);
}

void rst_image_free(rst_image *image)
{
    if (image) {
        free(image->pixels);
        *image = (rst_image){0};
    }
}
