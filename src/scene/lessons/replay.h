/* A frame stopped part of the way through. */
#ifndef RASTRUM_LESSONS_REPLAY_H
#define RASTRUM_LESSONS_REPLAY_H

#include "lessons/outline.h"
#include "lessons/page.h"

typedef struct replay_moment {
    uint64_t count, done;  /* the frame's primitives, and those that are finished */
    const placement *item; /* of the one that is being drawn; NULL after the last */
    uint32_t primitive;    /* in that placement */
    outline shape;
    bool culled;
    int first_row, rows, rows_done;
} replay_moment;

/* replay_page.c: the two pictures side by side, each over a close-up of the scanline. */
void rsti_replay_page(page *sheet, const rst_scene *scene, const replay_moment *moment,
                      const rst_image *colors, const rst_image *greys);

#endif
