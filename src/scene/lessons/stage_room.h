/* For whoever else draws over a stage. */
#ifndef RASTRUM_LESSONS_STAGE_ROOM_H
#define RASTRUM_LESSONS_STAGE_ROOM_H

#include <rastrum/base.h>

/* stage_captions.c: the part of a picture that the captions leave, in pixels from the top left. */
rst_rect rsti_stage_room(int width, int height);

#endif
