#include "frame/postprocess.h"

#include "frame/scales.h"
#include "platform/assert.h"
#include "platform/image.h"
#include "platform/integer.h"

#include <math.h>
#include <string.h>

/* The background's pixel as it is cleared, premultiplied, and as the picture shows it. Dividing the
 * first by its alpha would not give the second exactly, and with an alpha of 0 not at all. */
typedef struct backdrop {
    uint8_t cleared[4], shown[4];
} backdrop;

static uint8_t to_byte(double channel)
{
    return (uint8_t)(channel * 255 + 0.5);
}

rst_color rsti_premultiplied(rst_color color)
{
    /* Whole levels, so that the cleared pixel is known whichever way ties round. */
    const double alpha = to_byte(color.a) / 255.0;
    if (color.a >= 1)
        return color;
    return (rst_color){(float)to_byte(color.r * alpha) / 255, (float)to_byte(color.g * alpha) / 255,
                       (float)to_byte(color.b * alpha) / 255, (float)alpha};
}

static backdrop make_backdrop(rst_color shown)
{
    const rst_color cleared = rsti_premultiplied(shown);
    return (backdrop){
        {to_byte(cleared.r), to_byte(cleared.g), to_byte(cleared.b), to_byte(cleared.a)},
        {to_byte(shown.r), to_byte(shown.g), to_byte(shown.b), to_byte(shown.a)},
    };
}

static void straighten(uint8_t pixel[4], const backdrop *background)
{
    const unsigned alpha = pixel[3];
    if (memcmp(pixel, background->cleared, 4) == 0) {
        memcpy(pixel, background->shown, 4);
    } else if (alpha > 0 && alpha < UINT8_MAX) {
        for (int i = 0; i < 3; i++) {
            const unsigned straight = (pixel[i] * 255U + alpha / 2) / alpha;
            pixel[i] = (uint8_t)(straight < UINT8_MAX ? straight : UINT8_MAX);
        }
    }
}

void rsti_unpremultiply_pixel(uint8_t pixel[4], rst_color background)
{
    const backdrop made = make_backdrop(background);
    if (background.a < 1)
        straighten(pixel, &made);
    else
        pixel[3] = UINT8_MAX;
}

void rsti_unpremultiply(const rst_image *color, rst_color background)
{
    const backdrop made = make_backdrop(background);
    for (int y = 0; y < color->height; y++) {
        uint8_t *pixel = image_row(color, y);
        for (int x = 0; x < color->width; x++, pixel += 4)
            straighten(pixel, &made);
    }
}

/* The sum of a block's bytes fits in 16 bits, so each addition does every other channel. */
static inline __attribute__((always_inline)) void
average_blocks(const rst_image *large, const rst_image *small, int y, int scale)
{
    const uint32_t even = 0x00ff00ff;
    const uint32_t count = (uint32_t)(scale * scale);
    const rst_image from = *large; /* a copy, which the stores cannot be changing */
    uint32_t *to = image_row(small, y);
    const int width = small->width;
    for (int x = 0; x < width; x++) {
        uint32_t evens = count / 2 * 0x10001; /* for rounding */
        uint32_t odds = evens;
        for (int down = 0; down < scale; down++) {
            const uint32_t *row = image_row(&from, y * scale + down);
            for (int across = 0; across < scale; across++) {
                const uint32_t pixel = row[x * scale + across];
                evens += pixel & even;
                odds += pixel >> 8 & even;
            }
        }
        to[x] = (evens & 0xffff) / count | (odds & 0xffff) / count << 8 |
                (evens >> 16) / count << 16 | (odds >> 16) / count << 24;
    }
}

static void downsample_row(void *user, int y, int thread)
{
    (void)thread;
    const rst_image *images = user;
    const int scale = images[0].width / images[1].width;
    RSTI_ASSERT(scale >= 1 && scale * scale * (UINT8_MAX + 1) <= UINT16_MAX);
    if (scale == 2) /* the usual one: as a constant, it makes the divisions shifts */
        average_blocks(&images[0], &images[1], y, 2);
    else
        average_blocks(&images[0], &images[1], y, scale);
}

void rsti_downsample(rst_context *context, const rst_image *large, const rst_image *small)
{
    RSTI_ASSERT(large->width % small->width == 0 &&
                large->height == large->width / small->width * small->height);
    rst_parallel_for(context, small->height, downsample_row, (rst_image[]){*large, *small});
}

typedef struct enlarging {
    const rst_image *from, *to;
    int shrink, share; /* of 256 */
} enlarging;

static void enlarge_row(void *user, int y, int thread)
{
    (void)thread;
    const enlarging job = *(const enlarging *)user;
    const int width = job.to->width;
    const uint32_t *in = image_row(job.from, y / job.shrink);
    uint32_t *out = image_row(job.to, y);
    if (job.shrink == 1 && job.share == 256) {
        memcpy(out, in, 4 * (size_t)width);
        return;
    }
    /* A product of two bytes fits in 16 bits, so each multiplication does every other channel. */
    const uint32_t even = 0x00ff00ff;
    const uint32_t taken = (uint32_t)job.share;
    const uint32_t kept = 256 - taken;
    for (int x = 0; x < width; in++) {
        for (const int end = min_int(x + job.shrink, width); x < end; x++)
            out[x] = kept == 0
                         ? *in
                         : (((*in & even) * taken + (out[x] & even) * kept) >> 8 & even) |
                               (((*in >> 8 & even) * taken + (out[x] >> 8 & even) * kept) & ~even);
    }
}

void rsti_enlarge(rst_context *context, const rst_image *small, const rst_image *large, int shrink,
                  double share)
{
    RSTI_ASSERT(small->width * shrink >= large->width && small->height * shrink >= large->height);
    rst_parallel_for(context, large->height, enlarge_row,
                     &(enlarging){small, large, shrink, (int)(share * 256)});
}

void rsti_scale_depth(const rst_image *depth, double factor)
{
    for (int y = 0; y < depth->height; y++) {
        float *row = image_row(depth, y);
        for (int x = 0; x < depth->width; x++)
            row[x] = (float)(row[x] * factor);
    }
}

static void find_range(const rst_image *depth, const rst_image *ids, double *min, double *max)
{
    *min = INFINITY;
    *max = -INFINITY;
    for (int y = 0; y < depth->height; y++) {
        const float *distance = image_row(depth, y);
        const uint32_t *id = image_row(ids, y);
        for (int x = 0; x < depth->width; x++) {
            if (id[x] != 0 && distance[x] < *min)
                *min = distance[x];
            if (id[x] != 0 && distance[x] > *max)
                *max = distance[x];
        }
    }
}

void rsti_visualize_depth(const rst_image *color, const rst_image *depth, const rst_image *ids,
                          double *white, double *dark)
{
    double min = 0;
    double max = 0;
    find_range(depth, ids, &min, &max);
    /* The span has a floor, or the rounding errors of a wall that faces the camera would fill it.
     */
    const double span = max - min + (fabs(min) + fabs(max)) * 1e-4;
    *white = min <= max ? min : 0;
    *dark = min <= max ? min + span : 0;
    for (int y = 0; y < color->height; y++) {
        const float *distance = image_row(depth, y);
        const uint32_t *id = image_row(ids, y);
        uint8_t *pixel = image_row(color, y);
        for (int x = 0; x < color->width; x++, pixel += 4) {
            const double away = (distance[x] - min) / span;
            const double grey = away > 0 && away <= 1 ? 1 - away * (1 - DEPTH_DARKEST_GREY) : 1;
            memset(pixel, id[x] != 0 ? to_byte(grey) : 0, 3);
            pixel[3] = UINT8_MAX;
        }
    }
}
