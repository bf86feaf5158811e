#include "viewer/pace.h"

/* One slow frame proves nothing: the first at a level also makes its meshes. */
enum { SLOW_RUN = 2, QUICK_RUN = 8, FIRST_COARSE_DRAFT = 3 };

/* Of the 33 ms of a frame at 30 a second. The rest is for presenting it. */
static const double BUDGET_MS = 22;

void pace_note_still(frame_pace *pace, double ms)
{
    /* The machine may only have been busy, so the next move may try one level finer. */
    pace->too_slow -= pace->too_slow > 0;
    if (ms < 1.5 * pace->still_ms && 1.5 * ms > pace->still_ms)
        return;
    *pace = (frame_pace){.still_ms = ms};
    /* Each level is guessed to be twice as quick. */
    while (pace->draft < FIRST_COARSE_DRAFT && ms > BUDGET_MS * (1 << pace->draft))
        pace->draft++;
}

void pace_note_moving(frame_pace *pace, double ms)
{
    if (ms > BUDGET_MS)
        pace->run = pace->run > 0 ? pace->run + 1 : 1;
    else if (ms < BUDGET_MS / 3)
        pace->run = pace->run < 0 ? pace->run - 1 : -1;
    else
        pace->run = 0;

    if (pace->run == SLOW_RUN) {
        pace->draft += pace->draft < RST_MAX_DRAFT;
        pace->too_slow = pace->draft;
        pace->run = 0;
    } else if (pace->run == -QUICK_RUN) {
        pace->draft -= pace->draft > pace->too_slow;
        pace->run = 0;
    }
}
