#include "image/compare.h"

#include "platform/image.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

int rsti_comparison_white(const comparison *pair)
{
    if (!pair->expected.is_picture || !pair->actual.is_picture)
        return 0;
    return value_white(pair->expected.value_size > 1 ? &pair->expected : &pair->actual);
}

static bool has_channels_for(const value_image *image, const value_image *other)
{
    return image->channels == other->channels || (other->is_picture && image->channels < 4);
}

static bool channels_agree(const comparison *pair)
{
    return has_channels_for(&pair->expected, &pair->actual) ||
           has_channels_for(&pair->actual, &pair->expected);
}

/* The value that stands against that channel of `other`. */
static exact_value counterpart(const value_image *image, const value_image *other, int x, int y,
                               int channel)
{
    if (image->channels < other->channels) {
        if (channel < 3)
            return rsti_value_at(image, x, y, image->channels == 3 ? channel : 0);
        return image->channels == 2 ? rsti_value_at(image, x, y, 1)
                                    : (exact_value){value_white(other), 0};
    }
    exact_value value = rsti_value_at(image, x, y, channel);
    if (is_8_bit_picture(image) && other->is_picture && other->value_size > 1)
        value.most *= (double)UINT16_MAX / UINT8_MAX;
    return value;
}

static double values_apart(exact_value a, exact_value b)
{
    if (isfinite(a.most) && isfinite(b.most))
        return fabs((a.most - b.most) + (a.rest - b.rest));
    return a.most == b.most || (isnan(a.most) && isnan(b.most)) ? 0 : INFINITY;
}

static int levels_apart(const uint8_t *a, const uint8_t *b)
{
    int most = 0;
    for (int channel = 0; channel < 4; channel++) {
        const int levels = abs(a[channel] - b[channel]);
        most = levels > most ? levels : most;
    }
    return most;
}

static double pixels_apart(const value_image *a, const value_image *b, int x, int y)
{
    if (is_8_bit_picture(a) && is_8_bit_picture(b))
        return levels_apart(value_pixel(a, x, y), value_pixel(b, x, y));
    double most = 0;
    for (int channel = 0; channel < a->channels || channel < b->channels; channel++) {
        const double apart =
            values_apart(counterpart(a, b, x, y, channel), counterpart(b, a, x, y, channel));
        most = apart > most ? apart : most;
    }
    return most;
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

static pixel_verdict judge(const comparison *pair, int x, int y, double apart)
{
    if (is_ignored(&pair->limits, x, y))
        return PIXEL_IGNORED;
    if (apart <= pair->tolerance)
        return apart == 0 ? PIXEL_SAME : PIXEL_TOLERATED;
    const value_image *a = &pair->expected;
    const value_image *b = &pair->actual;
    const bool may_smooth = pair->limits.ignore_antialiasing && a->is_picture && b->is_picture &&
                            a->width == b->width && a->height == b->height;
    return may_smooth && rsti_is_antialiased(a, b, x, y) ? PIXEL_ANTIALIASED : PIXEL_DIFFERS;
}

pixel_verdict rsti_comparison_judge(const comparison *pair, int x, int y)
{
    const value_image *a = &pair->expected;
    const value_image *b = &pair->actual;
    if (x >= a->width || x >= b->width || y >= a->height || y >= b->height || !channels_agree(pair))
        return PIXEL_DIFFERS;
    return judge(pair, x, y, pixels_apart(a, b, x, y));
}

static bool rows_are_stored_alike(const value_image *a, const value_image *b)
{
    return a->kind == b->kind && a->value_size == b->value_size && a->big_endian == b->big_endian &&
           a->channels == b->channels && values_have_packed_rows(a) && values_have_packed_rows(b);
}

value_difference rsti_comparison_measure(const comparison *pair)
{
    const value_image *a = &pair->expected;
    const value_image *b = &pair->actual;
    if (a->width != b->width || a->height != b->height || !channels_agree(pair))
        return (value_difference){0};
    value_difference found = {.same_size = true};
    const size_t row_size = rows_are_stored_alike(a, b) ? (size_t)(a->x_step * a->width) : 0;
    for (int y = 0; y < a->height; y++) {
        if (row_size > 0 && memcmp(value_pixel(a, 0, y), value_pixel(b, 0, y), row_size) == 0)
            continue;
        for (int x = 0; x < a->width; x++) {
            const double apart = pixels_apart(a, b, x, y);
            const pixel_verdict verdict = apart == 0 ? PIXEL_SAME : judge(pair, x, y, apart);
            found.pixels += verdict == PIXEL_DIFFERS;
            found.antialiased += verdict == PIXEL_ANTIALIASED;
            if (apart > found.largest && (verdict == PIXEL_DIFFERS || verdict == PIXEL_TOLERATED)) {
                found.largest = apart;
                found.x = x;
                found.y = y;
            }
        }
    }
    /* In binary, 0.29 * 100 is just under 29. */
    const double rounding = 1e-6;
    const double share = pair->limits.max_share * a->width * a->height + rounding;
    found.match = found.pixels <= pair->limits.max_pixels || (double)found.pixels <= share;
    return found;
}

void rsti_comparison_describe(const comparison *pair, const value_difference *difference,
                              char text[DIFFERENCE_TEXT_SIZE])
{
    const value_image *a = &pair->expected;
    const value_image *b = &pair->actual;
    if (a->width != b->width || a->height != b->height) {
        snprintf(text, DIFFERENCE_TEXT_SIZE, "the sizes differ: %dx%d and %dx%d", a->width,
                 a->height, b->width, b->height);
        return;
    }
    if (!difference->same_size) {
        snprintf(text, DIFFERENCE_TEXT_SIZE, "the numbers of channels differ: %d and %d",
                 a->channels, b->channels);
        return;
    }
    size_t length = (size_t)snprintf(text, DIFFERENCE_TEXT_SIZE,
                                     "%" PRIu64 " of %d pixels differ%s", difference->pixels,
                                     a->width * a->height, difference->pixels == 1 ? "s" : "");
    if (difference->antialiased > 0)
        length +=
            (size_t)snprintf(text + length, DIFFERENCE_TEXT_SIZE - length,
                             ", not counting %" PRIu64 " anti-aliased", difference->antialiased);
    if (isinf(difference->largest))
        snprintf(text + length, DIFFERENCE_TEXT_SIZE - length,
                 "; a NaN or an infinity is unmatched at %d,%d", difference->x, difference->y);
    else if (difference->largest > 0)
        snprintf(text + length, DIFFERENCE_TEXT_SIZE - length,
                 "; the largest difference is %.10g%s, at %d,%d", difference->largest,
                 rsti_comparison_white(pair) == UINT16_MAX ? " of 65535" : "", difference->x,
                 difference->y);
}

rst_status rsti_tolerance_check(const rst_tolerance *tolerance, rst_error *error)
{
    if (tolerance->levels < 0 || tolerance->levels > UINT8_MAX)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "the tolerance is %d levels, not 0 to 255",
                         tolerance->levels);
    if (!(tolerance->amount >= 0 && isfinite(tolerance->amount)))
        return rsti_fail(error, RST_ERROR_ARGUMENT, "the tolerance is %g, not a number from 0 up",
                         tolerance->amount);
    if (!(tolerance->max_share >= 0 && tolerance->max_share <= 1))
        return rsti_fail(error, RST_ERROR_ARGUMENT, "the share of pixels is %g, not 0 to 1",
                         tolerance->max_share);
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

    rst_status status = image_check_four_bytes(expected, error);
    if (status == RST_OK)
        status = image_check_four_bytes(actual, error);
    if (status == RST_OK)
        status = rsti_tolerance_check(tolerance, error);
    if (status != RST_OK)
        return status;
    comparison pair = {.limits = *tolerance, .tolerance = tolerance_amount(tolerance)};
    status = rsti_values_from_image(expected, &pair.expected, error);
    if (status == RST_OK)
        status = rsti_values_from_image(actual, &pair.actual, error);
    if (status == RST_OK && diff)
        status = rsti_comparison_draw_diff(&pair, diff, error);
    if (status == RST_OK) {
        const value_difference found = rsti_comparison_measure(&pair);
        *difference =
            (rst_difference){found.match, found.same_size, found.pixels,     (int)found.largest,
                             found.x,     found.y,         found.antialiased};
    }
    rsti_values_free(&pair.expected);
    rsti_values_free(&pair.actual);
    return status;
}
