/* The pictures that show a comparison to a person. */
#include "image/compare.h"

#include "platform/error.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const uint8_t DIFFERING[4] = {255, 0, 0, 255};
static const uint8_t TOLERATED[4] = {255, 200, 0, 255};
static const uint8_t NOT_FINITE[4] = {255, 0, 255, 255};

/* The values that are shown as black and as white. */
typedef struct value_range {
    double low, high;
} value_range;

static int shown_channels(const value_image *image)
{
    return image->channels < 3 ? image->channels : 3;
}

static void widen_range(const value_image *image, value_range *range)
{
    for (int y = 0; y < image->height && !is_8_bit_picture(image); y++) {
        for (int x = 0; x < image->width; x++) {
            for (int channel = 0; channel < shown_channels(image); channel++) {
                const double value = rsti_value_at(image, x, y, channel).most;
                range->low = isfinite(value) && value < range->low ? value : range->low;
                range->high = isfinite(value) && value > range->high ? value : range->high;
            }
        }
    }
}

static value_range find_range(const comparison *pair)
{
    const int white = rsti_comparison_white(pair);
    value_range range = {0};
    if (is_8_bit_picture(&pair->expected) || is_8_bit_picture(&pair->actual))
        range.high = white > 0 ? white : UINT8_MAX;
    widen_range(&pair->expected, &range);
    widen_range(&pair->actual, &range);
    return range;
}

static uint8_t level_within(value_range range, double value)
{
    /* Halved, so that no difference overflows. */
    const double span = range.high / 2 - range.low / 2;
    return (uint8_t)(span > 0 ? floor((value / 2 - range.low / 2) / span * UINT8_MAX + 0.5) : 0);
}

static void show_pixel(const value_image *image, value_range range, int x, int y, uint8_t out[4])
{
    if (is_8_bit_picture(image)) {
        memcpy(out, value_pixel(image, x, y), 4);
        return;
    }
    out[3] = image->is_picture
                 ? level_within((value_range){0, UINT16_MAX}, rsti_value_at(image, x, y, 3).most)
                 : UINT8_MAX;
    for (int channel = 0; channel < 3; channel++) {
        const double value = rsti_value_at(image, x, y, channel % shown_channels(image)).most;
        if (!isfinite(value)) {
            memcpy(out, NOT_FINITE, 4);
            return;
        }
        out[channel] = level_within(range, value);
    }
}

static uint8_t *allocate_picture(int width, int height, rst_image *picture)
{
    uint8_t *pixels = malloc(4 * (size_t)width * (size_t)height);
    *picture = pixels ? (rst_image){width, height, RST_FORMAT_RGBA8, pixels, 4 * (size_t)width}
                      : (rst_image){0};
    return pixels;
}

rst_status rsti_comparison_draw_side(const comparison *pair, const value_image *side,
                                     rst_image *picture, rst_error *error)
{
    uint8_t *out = allocate_picture(side->width, side->height, picture);
    if (!out)
        return rsti_out_of_memory(error);
    const value_range range = find_range(pair);
    for (int y = 0; y < side->height; y++) {
        for (int x = 0; x < side->width; x++, out += 4)
            show_pixel(side, range, x, y, out);
    }
    return RST_OK;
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

rst_status rsti_comparison_draw_diff(const comparison *pair, rst_image *diff, rst_error *error)
{
    const value_image *a = &pair->expected;
    const value_image *b = &pair->actual;
    uint8_t *out = allocate_picture(a->width > b->width ? a->width : b->width,
                                    a->height > b->height ? a->height : b->height, diff);
    if (!out)
        return rsti_out_of_memory(error);
    const value_range range = find_range(pair);
    for (int y = 0; y < diff->height; y++) {
        for (int x = 0; x < diff->width; x++, out += 4) {
            const pixel_verdict verdict = rsti_comparison_judge(pair, x, y);
            if (verdict == PIXEL_SAME || verdict == PIXEL_IGNORED) {
                uint8_t shown[4];
                show_pixel(a, range, x, y, shown);
                paint_faded(out, shown, verdict == PIXEL_IGNORED);
            } else {
                memcpy(out, verdict == PIXEL_DIFFERS ? DIFFERING : TOLERATED, 4);
            }
        }
    }
    return RST_OK;
}

bool rsti_diff_pixel_differs(const void *pixel)
{
    return memcmp(pixel, DIFFERING, sizeof DIFFERING) == 0;
}
