/* Pictures of the pipeline at work. A lesson is a client of frame/: it makes a draw list of its own
 * from the frame's, has that drawn, and lays the result out on a page. */
#ifndef RASTRUM_LESSONS_LESSON_H
#define RASTRUM_LESSONS_LESSON_H

#include "frame/frame.h"
#include "lessons/page.h"
#include "options/options.h"

/* What is kept for them from frame to frame. */
typedef struct lesson {
    frame_renderer *frames;
    page sheet;
    array depths; /* of a replay: floats, and then their greys */
} lesson;

static inline bool asks_for_lesson(const rst_render_options *options)
{
    return shows_stage(options) || options->replay != 0 || options->magnify;
}

/* Gives the frame all but its data pictures. The options must have been checked. */
rst_status rsti_lesson_draw(lesson *self, rst_render_options options, rst_frame *frame,
                            rst_error *error);
void rsti_lesson_release(lesson *self);

/* Each kind starts from a prepared frame and an open page. */
rst_status rsti_stage_draw(lesson *self, rst_frame *frame, rst_error *error);
rst_status rsti_replay_draw(lesson *self, rst_frame *frame, rst_error *error);
rst_status rsti_magnifier_draw(lesson *self, rst_frame *frame, rst_error *error);

/* A frame stopped part of the way through. */
typedef struct replay_moment {
    uint64_t count, done;   /* the frame's primitives, and those that are finished */
    const scene_draw *draw; /* that has the one being drawn; NULL after the last */
    uint32_t primitive;     /* in that draw */
    outline shape;
    bool culled;
    int first_row, rows, rows_done;
} replay_moment;

/* replay_page.c: the two pictures side by side, each over a close-up of the scanline. */
void rsti_replay_page(page *sheet, const rst_scene *scene, const replay_moment *moment,
                      const rst_image *colors, const rst_image *greys);

/* The placement with the most primitives among those with this id, or among all for 0. Faces come
 * before lines and points. NULL if there is none. */
const placement *rsti_most_detailed(const rst_scene *scene, uint32_t id);

typedef struct object_label {
    char text[64];
} object_label;

/* Its name if it has one, and otherwise its id, which is shorter than its place in the file. */
object_label rsti_object_label(const rst_scene *scene, uint32_t id);

#endif
