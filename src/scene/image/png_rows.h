/* A PNG's rows: undoing their filters, and widening them to RGBA8. */
#ifndef RASTRUM_IMAGE_PNG_ROWS_H
#define RASTRUM_IMAGE_PNG_ROWS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* These functions read and write up to this many bytes past a stored row's end. */
enum { PNG_ROW_SLACK = 16 };

enum { FILTER_NONE, FILTER_SUB, FILTER_UP, FILTER_AVERAGE, FILTER_PAETH };

typedef struct png_layout {
    size_t width;
    size_t channels, depth;  /* as stored; the depth is in bits */
    uint8_t palette[256][4]; /* for one channel of up to 8 bits, grey or not */
} png_layout;

static inline size_t png_row_size(const png_layout *layout)
{
    return (layout->width * layout->channels * layout->depth + 7) / 8;
}

/* `filtered` starts with the filter's number; false if there is no such filter. `above` is the
 * last result, or zeros. The three do not overlap. */
bool rsti_png_unfilter(const png_layout *layout, const uint8_t *filtered, const uint8_t *above,
                       uint8_t *row);

void rsti_png_widen(const png_layout *layout, const uint8_t *row, uint8_t *rgba);

#endif
