#include <rastrum/image.h>

#include "platform/image.h"

#include <stdlib.h>
#include <string.h>

static const uint8_t DIFFERING[4] = {255, 0, 0, 255};
static const uint8_t TOLERATED[4] = {255, 200, 0, 255};

static int larger(int a, int b)
{
    return a > b ? a : b;
}

static int levels_apart(const uint8_t *a, const uint8_t *b)
{
    int levels = 0;
    for (int channel = 0; channel < 4; channel++)
        levels = larger(levels, abs(a[channel] - b[channel]));
    return levels;
}

static bool is_ignored(const rst_tolerance *tolerance, int64_t x, int64_t y)
{
    for (size_t i = 0; i < tolerance->ignore_count; i++) {
        const rst_rect *region = &tolerance->ignore[i];
        if (x >= region->x && x - region->x < region->width && y >= region->y &&
            y - region->y < region->height)
            return true;
    }
    return false;
}

static const uint8_t *pixel_at(const rst_image *image, int x, int y)
{
    return x < image->width && y < image->height ? image_pixel(image, x, y) : NULL;
}

static rst_difference measure(const rst_image *expected, const rst_image *actual,
                              const rst_tolerance *tolerance)
{
    if (expected->width != actual->width || expected->height != actual->height)
        return (rst_difference){0};
    rst_difference found = {.same_size = true};
    for (int y = 0; y < expected->height; y++) {
        if (memcmp(pixel_at(expected, 0, y), pixel_at(actual, 0, y), 4 * (size_t)actual->width) ==
            0)
            continue;
        for (int x = 0; x < expected->width; x++) {
            const int levels = levels_apart(pixel_at(expected, x, y), pixel_at(actual, x, y));
            if (levels == 0 || is_ignored(tolerance, x, y))
                continue;
            found.pixels += levels > tolerance->levels;
            if (levels > found.largest) {
                found.largest = levels;
                found.x = x;
                found.y = y;
            }
        }
    }
    found.match = found.pixels <= tolerance->max_pixels;
    return found;
}

/* The pixel over white, in grey, at a quarter of its contrast. */
static void paint_faded(uint8_t *out, const uint8_t *pixel, bool blue)
{
    const int darkness = (255 - (pixel[0] + 2 * pixel[1] + pixel[2]) / 4) * pixel[3] / 255;
    const int grey = 255 - darkness / 4;
    out[0] = (uint8_t)(blue ? grey - 100 : grey);
    out[1] = (uint8_t)(blue ? grey - 60 : grey);
    out[2] = (uint8_t)grey;
    out[3] = 255;
}

static rst_status draw_diff(const rst_image *expected, const rst_image *actual,
                            const rst_tolerance *tolerance, rst_image *diff, rst_error *error)
{
    const int width = larger(expected->width, actual->width);
    const int height = larger(expected->height, actual->height);
    uint8_t *out = malloc(4 * (size_t)width * (size_t)height);
    if (!out)
        return rsti_out_of_memory(error);
    *diff =
        (rst_image){.width = width, .height = height, .pixels = out, .stride = 4 * (size_t)width};
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++, out += 4) {
            const uint8_t *a = pixel_at(expected, x, y);
            const uint8_t *b = pixel_at(actual, x, y);
            if (!a || !b) {
                memcpy(out, DIFFERING, 4);
                continue;
            }
            const int levels = levels_apart(a, b);
            const bool ignored = is_ignored(tolerance, x, y);
            if (levels == 0 || ignored)
                paint_faded(out, a, ignored);
            else
                memcpy(out, levels > tolerance->levels ? DIFFERING : TOLERATED, 4);
        }
    }
    return RST_OK;
}

static rst_status check_tolerance(const rst_tolerance *tolerance, rst_error *error)
{
    if (tolerance->levels < 0 || tolerance->levels > UINT8_MAX)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "the tolerance is %d levels, not 0 to 255",
                         tolerance->levels);
    for (size_t i = 0; i < tolerance->ignore_count; i++) {
        if (!tolerance->ignore || tolerance->ignore[i].width < 0 || tolerance->ignore[i].height < 0)
            return rsti_fail(error, RST_ERROR_ARGUMENT,
                             "ignored region %zu is missing or has a negative size", i);
    }
    return RST_OK;
}

rst_status rst_image_compare(const rst_image *expected, const rst_image *actual,
                             const rst_tolerance *tolerance, rst_difference *difference,
                             rst_image *diff, rst_error *error)
{
    static const rst_tolerance exact = {0};
    if (!tolerance)
        tolerance = &exact;
    if (diff)
        *diff = (rst_image){0};
    if (!difference)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "the comparison has nowhere to put its result");
    *difference = (rst_difference){0};

    rst_status status = image_check_rgba8(expected, error);
    if (status == RST_OK)
        status = image_check_rgba8(actual, error);
    if (status == RST_OK)
        status = check_tolerance(tolerance, error);
    if (status == RST_OK && diff)
        status = draw_diff(expected, actual, tolerance, diff, error);
    if (status == RST_OK)
        *difference = measure(expected, actual, tolerance);
    return status;
}
