/* How rough a draft keeps a moving view fluent, judged by how long its frames take. */
#ifndef RASTRUM_VIEWER_PACE_H
#define RASTRUM_VIEWER_PACE_H

#include <rastrum/scene.h>

/* Start it as zero. */
typedef struct frame_pace {
    int draft;       /* for the next moving frame */
    int run;         /* frames in a row that were too slow (above 0) or had time to spare */
    int too_slow;    /* the drafts below this have been found so */
    double still_ms; /* what an exact frame took when that was found */
} frame_pace;

void pace_note_still(frame_pace *pace, double ms);
void pace_note_moving(frame_pace *pace, double ms);

#endif
