/* Where a lesson puts its words, for a window that draws over it and takes clicks. Positions are in
 * pixels from the top left, and the options must have their size. */
#ifndef RASTRUM_LESSONS_LAYOUT_H
#define RASTRUM_LESSONS_LAYOUT_H

#include <rastrum/scene.h>

/* The part of the picture that each kind of lesson leaves free of captions and panels. */
rst_rect rsti_stage_room(const rst_render_options *options);
rst_rect rsti_replay_room(const rst_render_options *options);
rst_rect rsti_magnifier_room(const rst_render_options *options);

/* The stage that a click at a pixel asks for, or RST_STAGE_NONE. A bar that has room for only the
 * present stage's name leads on to the next. */
rst_stage rsti_stage_tab_at(const rst_render_options *options, int x, int y);

#endif
