#include "image/fit.h"

#include "platform/image.h"

#include <math.h>

/* The source pixels that a target pixel takes, along one axis. Their weights are a tent as wide as
 * two pixels of the coarser picture, so it interpolates when enlarging and averages when shrinking.
 */
typedef struct footprint {
    double centre, radius;
    int first, end;
} footprint;

/* Empty for a pixel outside the `length` that the source is scaled to. */
static footprint find_footprint(int pixel, int length, int source_length)
{
    if (!int_below(pixel, length))
        return (footprint){0};
    const double step = (double)source_length / length;
    const double centre = (pixel + 0.5) * step - 0.5;
    const double radius = step > 1 ? step : 1;
    return (footprint){centre, radius, max_int((int)ceil(centre - radius), 0),
                       min_int((int)floor(centre + radius) + 1, source_length)};
}

static double weight_at(footprint span, int pixel)
{
    return 1 - fabs(pixel - span.centre) / span.radius;
}

/* From 0 to 1 and premultiplied, so that the colour of a transparent pixel leaves no fringe. */
static void average(const rst_image *source, footprint across, footprint down, double mean[4])
{
    double sums[4] = {0};
    double total = 0;
    for (int y = down.first; y < down.end; y++) {
        for (int x = across.first; x < across.end; x++) {
            const uint8_t *pixel = image_pixel(source, x, y);
            const double weight = weight_at(across, x) * weight_at(down, y);
            for (int channel = 0; channel < 4; channel++)
                sums[channel] += weight * pixel[3] * (channel < 3 ? pixel[channel] : UINT8_MAX);
            total += weight * UINT8_MAX * UINT8_MAX;
        }
    }
    for (int channel = 0; channel < 4; channel++)
        mean[channel] = total > 0 ? sums[channel] / total : 0;
}

static uint8_t to_level(double value)
{
    return (uint8_t)(value >= 1 ? UINT8_MAX : value > 0 ? value * UINT8_MAX + 0.5 : 0);
}

static void store_over(const double color[4], rst_color background, uint8_t *pixel)
{
    const double behind[3] = {background.r, background.g, background.b};
    const double showing = (1 - color[3]) * background.a;
    const double alpha = color[3] + showing;
    for (int channel = 0; channel < 3; channel++)
        pixel[channel] =
            to_level(alpha > 0 ? (color[channel] + showing * behind[channel]) / alpha : 0);
    pixel[3] = to_level(alpha);
}

void rsti_image_fit(const rst_image *source, rst_color background, const rst_image *target)
{
    const int width =
        min_int(target->width, max_int(source->width * target->height / source->height, 1));
    const int height =
        min_int(target->height, max_int(source->height * target->width / source->width, 1));
    const int left = (target->width - width) / 2;
    const int top = (target->height - height) / 2;
    for (int y = 0; y < target->height; y++) {
        const footprint down = find_footprint(y - top, height, source->height);
        for (int x = 0; x < target->width; x++) {
            double color[4];
            average(source, find_footprint(x - left, width, source->width), down, color);
            store_over(color, background, image_pixel(target, x, y));
        }
    }
}
