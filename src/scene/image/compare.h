/* Comparing pictures and arrays in their own units. Against 16 bits, an 8-bit level counts 257.
 * Against a picture, an array of one channel is grey, one of two is grey and alpha, and one without
 * alpha is opaque. NaN equals NaN and an infinity itself, and either is infinitely far from
 * anything else. */
#ifndef RASTRUM_IMAGE_COMPARE_H
#define RASTRUM_IMAGE_COMPARE_H

#include "image/values.h"

#include <rastrum/image.h>

enum { DIFFERENCE_TEXT_SIZE = 200 };

typedef struct comparison {
    value_image expected, actual;
    rst_tolerance limits;
    double tolerance; /* stands for the levels and the amount of `limits` */
} comparison;

/* rst_difference, with room for any amount. */
typedef struct value_difference {
    bool match, same_size;
    uint64_t pixels, antialiased;
    double largest;
    int x, y;
} value_difference;

typedef enum pixel_verdict {
    PIXEL_SAME,
    PIXEL_IGNORED,
    PIXEL_TOLERATED,
    PIXEL_ANTIALIASED,
    PIXEL_DIFFERS,
} pixel_verdict;

/* What the pair's levels go up to, or 0 unless both are pictures. */
int rsti_comparison_white(const comparison *pair);

rst_status rsti_tolerance_check(const rst_tolerance *tolerance, rst_error *error);

static inline double tolerance_amount(const rst_tolerance *tolerance)
{
    return tolerance->amount > tolerance->levels ? tolerance->amount : tolerance->levels;
}

value_difference rsti_comparison_measure(const comparison *pair);

/* For a pixel that either has. */
pixel_verdict rsti_comparison_judge(const comparison *pair, int x, int y);

/* The count, the largest difference and where it is, or else the two sizes. */
void rsti_comparison_describe(const comparison *pair, const value_difference *difference,
                              char text[DIFFERENCE_TEXT_SIZE]);

/* The caller frees these RGBA8 pictures. The first is rst_image_compare's `diff`. The second shows
 * one of the pair; more than 8 bits are spread over the range that the two have together. */
rst_status rsti_comparison_draw_diff(const comparison *pair, rst_image *diff, rst_error *error);
rst_status rsti_comparison_draw_side(const comparison *pair, const value_image *side,
                                     rst_image *picture, rst_error *error);

/* Whether a pixel of such a diff is one that differs. */
bool rsti_diff_pixel_differs(const void *pixel);

/* Whether a pixel only smooths an edge, in either picture. They have the same size. */
bool rsti_is_antialiased(const value_image *a, const value_image *b, int x, int y);

#endif
