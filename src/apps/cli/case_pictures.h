/* The pictures that a report keeps of a case, and the places where they differ. */
#ifndef RASTRUM_CLI_CASE_PICTURES_H
#define RASTRUM_CLI_CASE_PICTURES_H

#include "cli/commands.h"

enum { PICTURE_EXPECTED, PICTURE_ACTUAL, PICTURE_DIFF, PICTURE_KINDS };

enum { MOST_REGIONS = 8 };

/* Rectangles are in pixels from the top left. */
typedef struct changed_region {
    rst_rect box;
    uint64_t pixels;   /* that differ */
    rst_rect close_up; /* all of the box with a margin, or a part of a large one */
    encoded_png close_ups[PICTURE_KINDS];
} changed_region;

/* All zero is none. */
typedef struct case_pictures {
    encoded_png whole[PICTURE_KINDS];
    rst_rect sizes[PICTURE_KINDS];
    changed_region regions[MOST_REGIONS + 1]; /* from the top; the last is only room to work in */
    int region_count;
} case_pictures;

/* Takes RGBA8 pictures, any of which may have no pixels. What there is no memory for is left out,
 * with a warning. */
void case_pictures_keep(case_pictures *kept, const rst_image pictures[PICTURE_KINDS]);

void case_pictures_release(case_pictures *kept);

#endif
