#include "image/data_files.h"

#include "image/png.h"
#include "io/output_file.h"
#include "io/path.h"
#include "platform/huge_pages.h"
#include "platform/image.h"

#include <stdlib.h>
#include <string.h>

/* NumPy pads its header to a multiple of 64 bytes. */
enum { HEADER_SIZE = 128, NPY_PREAMBLE_SIZE = 10 };

/* `words` has 32 bits a value, and Rastrum runs only where those are little-endian. */
static rst_status write_words(const char *header, size_t header_size, const rst_image *words,
                              bool from_bottom, const char *path, rst_error *error)
{
    const size_t row_size = 4 * (size_t)words->width;
    const size_t size = header_size + row_size * (size_t)words->height;
    char *file = prefer_huge_pages(malloc(size), size);
    if (!file)
        return rsti_out_of_memory(error);
    memcpy(file, header, header_size);
    for (int y = 0; y < words->height; y++)
        memcpy(file + header_size + (size_t)y * row_size,
               image_row(words, from_bottom ? words->height - 1 - y : y), row_size);
    const rst_status status = rsti_write_file(path, file, size, error);
    free(file);
    return status;
}

static rst_status write_pfm(const rst_image *floats, const char *path, rst_error *error)
{
    char header[HEADER_SIZE];
    const int size =
        snprintf(header, sizeof header, "Pf\n%d %d\n-1.0\n", floats->width, floats->height);
    return write_words(header, (size_t)size, floats, true, path, error);
}

/* The width of `words` counts every channel. */
static rst_status write_npy(const rst_image *words, const char *type, int channels,
                            const char *path, rst_error *error)
{
    char text[HEADER_SIZE - NPY_PREAMBLE_SIZE];
    const int length = snprintf(
        text, sizeof text, "{'descr': '%s', 'fortran_order': False, 'shape': (%d, %d%s), }", type,
        words->height, words->width / channels, channels == 3 ? ", 3" : "");
    char header[HEADER_SIZE] = {'\x93', 'N', 'U', 'M', 'P', 'Y', 1, 0, sizeof text, 0};
    memset(header + NPY_PREAMBLE_SIZE, ' ', sizeof text);
    memcpy(header + NPY_PREAMBLE_SIZE, text, (size_t)length);
    header[HEADER_SIZE - 1] = '\n';
    return write_words(header, sizeof header, words, false, path, error);
}

static rst_status write_depth_png(const rst_image *depth, const char *path, double scale,
                                  uint64_t *clamped, rst_error *error)
{
    uint8_t *levels = malloc(2 * (size_t)depth->width * (size_t)depth->height);
    if (!levels)
        return rsti_out_of_memory(error);
    uint8_t *next = levels;
    for (int y = 0; y < depth->height; y++) {
        const float *row = image_row(depth, y);
        for (int x = 0; x < depth->width; x++) {
            const double rounded = row[x] * scale + 0.5;
            /* 0 stays the sign that nothing was drawn. */
            const bool fits = row[x] == 0 || (rounded >= 1 && rounded < UINT16_MAX + 1);
            const unsigned level = fits ? (unsigned)rounded : rounded < 1 ? 1 : UINT16_MAX;
            *clamped += !fits;
            *next++ = (uint8_t)(level >> 8);
            *next++ = (uint8_t)level;
        }
    }
    const rst_status status =
        rsti_png_write_grey_16(levels, depth->width, depth->height, path, error);
    free(levels);
    return status;
}

rst_status rsti_depth_file_write(const rst_image *depth, const char *path, double scale,
                                 uint64_t *clamped, rst_error *error)
{
    uint64_t unwanted = 0;
    clamped = clamped ? clamped : &unwanted;
    *clamped = 0;
    if (rsti_path_has_extension(path, ".npy"))
        return write_npy(depth, "<f4", 1, path, error);
    if (rsti_path_has_extension(path, ".png"))
        return write_depth_png(depth, path, scale > 0 ? scale : DEFAULT_DEPTH_SCALE, clamped,
                               error);
    return write_pfm(depth, path, error);
}

rst_status rsti_ids_file_write(const rst_image *ids, const char *path, rst_error *error)
{
    if (rsti_path_has_extension(path, ".npy"))
        return write_npy(ids, "<u4", 1, path, error);
    rst_image bytes = *ids;
    bytes.format = RST_FORMAT_RGBA8;
    return rst_image_write_png(&bytes, path, RST_PNG_RGB, error);
}

static uint8_t encode_component(float component)
{
    const float level = (component * 0.5F + 0.5F) * UINT8_MAX + 0.5F;
    return (uint8_t)(level >= UINT8_MAX ? UINT8_MAX : level > 0 ? level : 0);
}

rst_status rsti_normals_file_write(const float *normals, int width, int height, const char *path,
                                   rst_error *error)
{
    if (!rsti_path_has_extension(path, ".png")) {
        const rst_image words = {.width = 3 * width, .height = height, .pixels = (void *)normals};
        return write_npy(&words, "<f4", 3, path, error);
    }
    const size_t count = (size_t)width * (size_t)height;
    uint8_t *colors = calloc(count, 4);
    if (!colors)
        return rsti_out_of_memory(error);
    for (size_t i = 0; i < count; i++, normals += 3) {
        const bool is_zero = normals[0] == 0 && normals[1] == 0 && normals[2] == 0;
        for (size_t axis = 0; axis < 3 && !is_zero; axis++)
            colors[4 * i + axis] = encode_component(normals[axis]);
    }
    const rst_image picture = {.width = width, .height = height, .pixels = colors};
    const rst_status status = rst_image_write_png(&picture, path, RST_PNG_RGB, error);
    free(colors);
    return status;
}
