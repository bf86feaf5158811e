#include "image/data_files.h"

#include "image/png.h"
#include "image/values.h"
#include "io/path.h"
#include "platform/image.h"

#include <stdlib.h>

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
    const png_shape shape = {depth->width, depth->height, .channels = 1, .depth = 16};
    const rst_status status = rsti_png_write_levels(levels, shape, path, error);
    free(levels);
    return status;
}

rst_status rsti_depth_file_write(const rst_image *depth, const char *path, double scale,
                                 uint64_t *clamped, rst_error *error)
{
    uint64_t unwanted = 0;
    clamped = clamped ? clamped : &unwanted;
    *clamped = 0;
    const value_image values = rsti_values_view(depth);
    if (rsti_path_has_extension(path, ".npy"))
        return rsti_npy_write(&values, path, error);
    if (rsti_path_has_extension(path, ".png"))
        return write_depth_png(depth, path, scale > 0 ? scale : DEFAULT_DEPTH_SCALE, clamped,
                               error);
    return rsti_pfm_write(&values, path, error);
}

rst_status rsti_ids_file_write(const rst_image *ids, const char *path, rst_error *error)
{
    const value_image values = rsti_values_view(ids);
    if (rsti_path_has_extension(path, ".npy"))
        return rsti_npy_write(&values, path, error);
    for (int y = 0; y < ids->height; y++) {
        const uint32_t *row = image_row(ids, y);
        for (int x = 0; x < ids->width; x++)
            if (row[x] >> 24)
                return rsti_fail_safely(error, RST_ERROR_ARGUMENT,
                                        "%s: the id %u is more than a PNG holds; write a .npy",
                                        path, (unsigned)row[x]);
    }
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
    if (!rsti_path_has_extension(path, ".png"))
        return rsti_triples_file_write(normals, width, height, path, error);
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

rst_status rsti_faces_file_write(const int32_t *faces, int width, int height, const char *path,
                                 rst_error *error)
{
    const value_image values =
        rsti_values_view_array(faces, width, height, 1, VALUE_SIGNED, sizeof *faces);
    return rsti_npy_write(&values, path, error);
}

rst_status rsti_triples_file_write(const float *triples, int width, int height, const char *path,
                                   rst_error *error)
{
    const value_image values =
        rsti_values_view_array(triples, width, height, 3, VALUE_FLOAT, sizeof *triples);
    return rsti_npy_write(&values, path, error);
}
