/* Pictures to and from files. */
#include "native.h"

#include "image/png.h"
#include "platform/error.h"

#include <stdlib.h>

rst_status rstpy_load_image(const char *path, int size[2], rstpy_hear_bytes *hear, rst_error *error)
{
    rst_image image;
    const rst_status status = rst_image_load(path, &image, error);
    size[0] = image.width;
    size[1] = image.height;
    if (status == RST_OK)
        hear(image.pixels, 4 * (size_t)image.width * (size_t)image.height);
    rst_image_free(&image);
    return status;
}

rst_status rstpy_write_png(void *pixels, int width, int height, const char *path,
                           rstpy_hear_bytes *hear, rst_error *error)
{
    if (width < 1 || height < 1 || width > RST_MAX_SIZE || height > RST_MAX_SIZE)
        return rsti_fail(error, RST_ERROR_LIMIT, "each side must be from 1 to %d", RST_MAX_SIZE);
    const rst_image image = {width, height, RST_FORMAT_RGBA8, pixels, 4 * (size_t)width};
    const rst_png_channels channels = rsti_png_channels_needed(&image);
    if (path)
        return rst_image_write_png(&image, path, channels, error);
    uint8_t *png = NULL;
    size_t size = 0;
    const rst_status status = rsti_png_encode(&image, channels, &png, &size, error);
    if (status == RST_OK)
        hear(png, size);
    free(png);
    return status;
}

rst_status rstpy_check_golden(void *pixels, int width, int height, const char *path, int levels,
                              size_t max_pixels, size_t ignore_count, const rst_rect *ignore,
                              rst_error *error)
{
    const rst_image image = {.width = width, .height = height, .pixels = pixels};
    const rst_tolerance tolerance = {levels, max_pixels, ignore, ignore_count};
    return rst_image_check_golden(&image, path, &tolerance, error);
}
