/* Pictures of the pipeline at work. Each kind starts from a prepared frame and an open page. */
#ifndef RASTRUM_LESSONS_LESSON_H
#define RASTRUM_LESSONS_LESSON_H

#include "frame/renderer.h"
#include "lessons/draft.h"
#include "lessons/page.h"

/* What a renderer keeps for them. */
typedef struct lesson {
    page sheet;
    draft rough;
    array depths; /* of a replay: floats, and then their greys */
} lesson;

rst_status rsti_stage_draw(rst_renderer *renderer, rst_frame *frame, rst_error *error);
rst_status rsti_replay_draw(rst_renderer *renderer, rst_frame *frame, rst_error *error);
rst_status rsti_magnifier_draw(rst_renderer *renderer, rst_frame *frame, rst_error *error);

#endif
