/* The colours that two conventions keep in a binary STL's attribute bytes. */
#ifndef RASTRUM_FORMATS_STL_COLORS_H
#define RASTRUM_FORMATS_STL_COLORS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { STL_HEADER_SIZE = 84, STL_COUNT_OFFSET = 80, STL_TRIANGLE_SIZE = 50 };

typedef struct stl_colors {
    enum { STL_UNCOLORED, STL_MAGICS, STL_VISCAM } convention;
    bool per_triangle;
    uint8_t fallback[3]; /* for a triangle without a colour of its own */
} stl_colors;

/* `file` must hold `count` triangles. */
stl_colors rsti_stl_find_colors(const char *file, size_t count);

void rsti_stl_color(const stl_colors *colors, const char *file, size_t triangle, uint8_t rgb[3]);

#endif
