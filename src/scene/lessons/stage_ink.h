/* What is drawn with ink at a stage. */
#ifndef RASTRUM_LESSONS_STAGE_INK_H
#define RASTRUM_LESSONS_STAGE_INK_H

#include "lessons/page.h"
#include "lessons/spaces.h"
#include "lessons/stage_room.h"

/* stage_captions.c: the list of stages, what this one does, and its matrix. */
void rsti_stage_captions(page *sheet, const stage_subject *subject, const frame_setup *setup);

/* stage_guides.c: the edges of the view volume that go behind the scene. */
void rsti_stage_guides_behind(page *sheet, const stage_subject *subject, const stage_pose *pose);

/* Its other edges, the axes, and their labels. */
void rsti_stage_guides_in_front(page *sheet, const stage_subject *subject, const stage_pose *pose);

#endif
