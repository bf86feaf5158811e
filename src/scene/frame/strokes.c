/* Inking lines. A pixel takes the most that any one stroke covers it, so lines that meet or
 * coincide are no heavier than one. */
#include "frame/drawing.h"

#include "platform/image.h"

/* In widths of a visible line. */
static const double hidden_width = 0.6;
static const double dash_length = 4.5;
static const double dash_period = 7;
static const double hatch_width = 0.45;
static const double hatch_spacing = 4;

/* A slanting line goes in pieces, whose boxes hold far fewer pixels than its own. */
static const double longest_piece = 8;

/* The share of a pixel that a band covers, if its middle is at this distance. */
static double band_coverage(double distance, double width)
{
    return saturated(smaller(width / 2 + 0.5 - distance, width));
}

/* From the nearest multiple of the period. */
static double distance_from_beat(double position, double period)
{
    return fabs(position - period * floor(position / period + 0.5));
}

static void add_ink(const pen *with, int x, int y, double coverage)
{
    uint8_t *pixel = (uint8_t *)image_row(&with->ink, y) + x;
    const uint8_t level = (uint8_t)(coverage * 255 + 0.5);
    *pixel = level > *pixel ? level : *pixel;
}

/* Dashes are counted along the picture's x or y, and not along the line. They then carry on through
 * the short segments of a curve, and lines that lie behind one another agree on them. */
static double dash_coverage(rst_vec2 on_line, rst_vec2 along, double width)
{
    const bool is_steep = fabs(along.y) > 1.02 * fabs(along.x);
    const double distance =
        distance_from_beat(is_steep ? on_line.y : on_line.x, dash_period * width);
    return band_coverage(distance, dash_length * width);
}

static void stroke_piece(const pen *with, rst_vec2 from, rst_vec2 to, bool dashed)
{
    const double width = with->width * (dashed ? hidden_width : 1);
    const double reach = width / 2 + 0.5;
    const rst_rect clip = with->clip;
    const int left = (int)larger(clip.x, floor(smaller(from.x, to.x) - reach));
    const int right = (int)smaller(clip.x + clip.width, ceil(larger(from.x, to.x) + reach));
    const int top = (int)larger(clip.y, floor(smaller(from.y, to.y) - reach));
    const int bottom = (int)smaller(clip.y + clip.height, ceil(larger(from.y, to.y) + reach));
    const rst_vec2 along = {to.x - from.x, to.y - from.y};
    const double per_length_squared = 1 / larger(along.x * along.x + along.y * along.y, 1e-30);
    for (int y = top; y < bottom; y++) {
        for (int x = left; x < right; x++) {
            const rst_vec2 out = {x + 0.5 - from.x, y + 0.5 - from.y};
            const double share =
                saturated((out.x * along.x + out.y * along.y) * per_length_squared);
            const rst_vec2 off = {out.x - share * along.x, out.y - share * along.y};
            const double distance = sqrt(off.x * off.x + off.y * off.y);
            if (distance >= reach)
                continue;
            const rst_vec2 nearest = {x + 0.5 - off.x, y + 0.5 - off.y};
            add_ink(with, x, y,
                    band_coverage(distance, width) *
                        (dashed ? dash_coverage(nearest, along, with->width) : 1));
        }
    }
}

void rsti_stroke(const pen *with, rst_vec2 from, rst_vec2 to, bool dashed)
{
    const rst_vec2 along = {to.x - from.x, to.y - from.y};
    RSTI_ASSERT(fabs(along.x) + fabs(along.y) <= 4 * RST_MAX_SIZE);
    const int pieces = 1 + (int)(larger(fabs(along.x), fabs(along.y)) / longest_piece);
    for (int i = 0; i < pieces; i++) {
        const double start = (double)i / pieces;
        const double end = (double)(i + 1) / pieces;
        stroke_piece(with, (rst_vec2){from.x + start * along.x, from.y + start * along.y},
                     (rst_vec2){from.x + end * along.x, from.y + end * along.y}, dashed);
    }
}

void rsti_hatch_pixel(const pen *with, int x, int y, size_t solid)
{
    /* A whole number of pixels along a row, so that every line of the hatch looks the same. */
    const double period = larger(floor(hatch_spacing * with->width * sqrt(2) + 0.5), 4);
    const double distance = distance_from_beat(solid % 2 ? x - y : x + y, period) / sqrt(2);
    add_ink(with, x, y, band_coverage(distance, hatch_width * with->width));
}

static void apply_to_row(void *user, int y, int thread)
{
    (void)thread;
    const rst_image *images = user;
    const uint8_t *ink = image_row(&images[0], y);
    uint8_t *pixel = image_row(&images[1], y);
    for (int x = 0, width = images[1].width; x < width; x++, pixel += 4) {
        const int covered = ink[x];
        for (int k = 0; covered && k < 4; k++)
            pixel[k] = (uint8_t)((pixel[k] * (255 - covered) + 127) / 255 + (k == 3 ? covered : 0));
    }
}

void rsti_apply_ink(rst_context *context, const rst_image *ink, const rst_image *color)
{
    RSTI_ASSERT(ink->width == color->width && ink->height == color->height);
    rst_parallel_for(context, color->height, apply_to_row, (rst_image[]){*ink, *color});
}
