#include "image/decode.h"

#include "image/decoders.h"
#include "platform/error.h"

#include <limits.h>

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

/* stb_image heeds only the descriptor's bit for the order of the rows. */
static rst_status decode_tga(const encoded_image *file, uint8_t **rgba, rst_error *error)
{
    const rst_status status = rsti_stb_decode(file, STB_8_BITS, rgba, error);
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
        return rsti_stb_decode(file, STB_8_BITS, rgba, error);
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
