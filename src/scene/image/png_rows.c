/* Three of the filters predict a pixel from the one to its left, so a row cannot be undone in
 * parallel; but a pixel's bytes can. A vector holds the eight bytes that start at a pixel, which
 * serves every pixel size: the lanes past the pixel hold rubbish, which the next one overwrites. */
#include "image/png_rows.h"

#include "platform/assert.h"

#include <string.h>

typedef uint8_t pixel_bytes __attribute__((vector_size(16)));
typedef int16_t pixel_lanes __attribute__((vector_size(16)));

enum { LANES = 8 };

_Static_assert(sizeof(pixel_bytes) <= PNG_ROW_SLACK, "a load at the last pixel stays in the slack");

static inline pixel_lanes load_pixel(const uint8_t *at)
{
    pixel_bytes bytes;
    memcpy(&bytes, at, sizeof bytes);
    return (pixel_lanes)__builtin_shufflevector(bytes, (pixel_bytes){0}, 0, 16, 1, 17, 2, 18, 3, 19,
                                                4, 20, 5, 21, 6, 22, 7, 23);
}

static inline void store_pixel(uint8_t *at, pixel_lanes pixel)
{
    typedef uint8_t low_bytes __attribute__((vector_size(LANES)));
    const low_bytes bytes = __builtin_convertvector(pixel, low_bytes);
    memcpy(at, &bytes, sizeof bytes);
}

static inline pixel_lanes choose(pixel_lanes mask, pixel_lanes yes, pixel_lanes no)
{
    return (mask & yes) | (~mask & no);
}

/* Whichever of the three is nearest to left + above - corner. That is the corner only if it lies
 * in the middle third between the other two; otherwise it is the one farther from the corner.
 * The corner is past the first third when 3 corner > 2 low + high, which is mark > low. */
static inline pixel_lanes paeth(pixel_lanes left, pixel_lanes above, pixel_lanes corner)
{
    const pixel_lanes low = choose(left < above, left, above);
    const pixel_lanes high = low ^ left ^ above;
    const pixel_lanes mark = 3 * corner - above - left;
    return choose(mark > low, choose(high > mark, corner, low), high);
}

static inline void add_predictions(int filter, size_t step, size_t size, const uint8_t *in,
                                   const uint8_t *above, uint8_t *out)
{
    RSTI_ASSERT(step >= 1 && step <= LANES);
    pixel_lanes left = {0};
    pixel_lanes corner = {0};
    for (size_t i = 0; i < size; i += step) {
        const pixel_lanes up = load_pixel(above + i);
        const pixel_lanes prediction = filter == FILTER_SUB       ? left
                                       : filter == FILTER_AVERAGE ? (left + up) >> 1
                                                                  : paeth(left, up, corner);
        left = (pixel_lanes)((pixel_bytes)load_pixel(in + i) + (pixel_bytes)prediction);
        corner = up;
        store_pixel(out + i, left);
    }
}

bool rsti_png_unfilter(const png_layout *layout, const uint8_t *restrict filtered,
                       const uint8_t *restrict above, uint8_t *restrict row)
{
    const size_t size = png_row_size(layout);
    const size_t step = (layout->channels * layout->depth + 7) / 8;
    const uint8_t *in = filtered + 1;
    switch (filtered[0]) {
    case FILTER_NONE:
        memcpy(row, in, size);
        return true;
    case FILTER_UP:
        for (size_t i = 0; i < size; i++)
            row[i] = (uint8_t)(in[i] + above[i]);
        return true;
    case FILTER_SUB:
        add_predictions(FILTER_SUB, step, size, in, above, row);
        return true;
    case FILTER_AVERAGE:
        add_predictions(FILTER_AVERAGE, step, size, in, above, row);
        return true;
    case FILTER_PAETH:
        add_predictions(FILTER_PAETH, step, size, in, above, row);
        return true;
    default:
        return false;
    }
}

static void look_up(const png_layout *layout, const uint8_t *row, uint8_t *restrict rgba)
{
    const size_t depth = layout->depth;
    for (size_t x = 0, bit = 0; x < layout->width; x++, bit += depth) {
        const unsigned index =
            (unsigned)row[bit / 8] >> (8 - depth - bit % 8) & ((1U << depth) - 1);
        memcpy(rgba + 4 * x, layout->palette[index], 4);
    }
}

static void add_alpha(size_t width, const uint8_t *row, uint8_t *restrict rgba)
{
    for (size_t x = 0; x < width; x++) {
        uint32_t pixel = 0;
        memcpy(&pixel, row + 3 * x, sizeof pixel);
        pixel |= UINT32_C(0xff) << 24;
        memcpy(rgba + 4 * x, &pixel, sizeof pixel);
    }
}

/* A channel's first byte is its highest. */
static void take_high_bytes(const png_layout *layout, const uint8_t *row, uint8_t *restrict rgba)
{
    const size_t channel_size = layout->depth / 8;
    const size_t pixel_size = layout->channels * channel_size;
    const size_t to_next_color = layout->channels >= 3 ? channel_size : 0;
    const bool has_alpha = layout->channels % 2 == 0;
    for (size_t x = 0; x < layout->width; x++, row += pixel_size, rgba += 4) {
        for (size_t color = 0; color < 3; color++)
            rgba[color] = row[color * to_next_color];
        rgba[3] = has_alpha ? row[pixel_size - channel_size] : UINT8_MAX;
    }
}

void rsti_png_widen(const png_layout *layout, const uint8_t *row, uint8_t *rgba)
{
    if (layout->depth == 16 || layout->channels == 2)
        take_high_bytes(layout, row, rgba);
    else if (layout->channels == 1)
        look_up(layout, row, rgba);
    else if (layout->channels == 3)
        add_alpha(layout->width, row, rgba);
    else
        memcpy(rgba, row, 4 * layout->width);
}
