/* Where things are at a stage, or on the way to the next.
 *
 * Every stage is laid out in one display space, which an observer with a parallel projection looks
 * at: lines that meet in the picture then really do. It is eye space, scaled so that the frustum is
 * about as large as the cube that it becomes. NDC and window space have z turned round in it, so
 * that the near plane stays where it was. */
#ifndef RASTRUM_LESSONS_STAGES_H
#define RASTRUM_LESSONS_STAGES_H

#include "lessons/layout.h"
#include "lessons/lesson.h"

/* What the stages are of: one object, and its camera. */
typedef struct stage_subject {
    const placement *focus; /* NULL in an empty scene */
    uint32_t camera;
    const resolved_camera *lens;
    rst_rect viewport;
    rst_mat4 model, view, projection;
    rst_mat4 from_model, from_view, from_projection; /* their inverses */
    rst_mat4 level;          /* world to display, for a camera that only turned left or right */
    rst_mat4 normalize;      /* eye to display */
    model_bounds object_box; /* in object space */
    model_bounds scene_box;  /* in eye space */
    double depth;            /* the far plane's, or the scene's if that is much less */
    bool cut;                /* clipping takes something away */
} stage_subject;

typedef struct stage_pose {
    double stage;
    rst_mat4 model;    /* of the subject, on its way into the world */
    rst_mat4 from_eye; /* to the display */
    rst_mat4 axes;     /* the space's own, in the display */
    rst_mat4 observer; /* from the display to the observer's clip space */
} stage_pose;

/* spaces.c */
void rsti_stage_subject(const frame_setup *setup, const placement *focus, stage_subject *subject);

/* Framed for `room`, a part of the picture, in pixels from the top left. */
stage_pose rsti_stage_pose(const stage_subject *subject, const rst_render_options *options,
                           rst_rect room);

/* From 0 at the stage `from` to 1 at the next. */
static inline double stage_progress(double stage, int from)
{
    return smaller(larger(stage - from, 0), 1);
}

/* between.c: a mix of two matrices, entry by entry. */
rst_mat4 rsti_mix_matrices(rst_mat4 a, rst_mat4 b, double weight_a, double weight_b);

/* From the identity at 0 to `m` at 1. Its rotation goes round, since a straight way would flatten
 * whatever turns far. */
rst_mat4 rsti_partway(rst_mat4 m, double t);

static inline rst_vec3 matrix_column(rst_mat4 m, int index)
{
    return (rst_vec3){m.m[0][index], m.m[1][index], m.m[2][index]};
}

/* stage_captions.c: what a stage does, and its matrix. */
rst_stage_caption rsti_stage_caption(const stage_subject *subject, double stage);

/* Writes that under the diagram, and the list of stages over it. */
void rsti_stage_draw_captions(page *sheet, const rst_stage_caption *caption,
                              const frame_setup *setup);

/* stage_guides.c: the edges of the view volume that go behind the scene. */
void rsti_stage_guides_behind(page *sheet, const stage_subject *subject, const stage_pose *pose);

/* Its other edges, the axes, and their labels. */
void rsti_stage_guides_in_front(page *sheet, const stage_subject *subject, const stage_pose *pose);

#endif
