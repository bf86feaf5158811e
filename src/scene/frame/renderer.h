/* What a renderer keeps from frame to frame. */
#ifndef RASTRUM_FRAME_RENDERER_H
#define RASTRUM_FRAME_RENDERER_H

#include "frame/ground.h"
#include "frame/occlusion.h"
#include "frame/shadows.h"
#include "options/options.h"

struct rst_renderer {
    rst_context *context;
    frame_setup setup;
    canvas colors, data;
    array downsampled, normals; /* pixels */
    kept_texture behind_glass;
    occlusion_maps occlusion;
    ground_shadow ground;
    struct lesson *lesson; /* NULL until one is asked for */
    size_t camera_count;
    shadow_maps shadows[]; /* for each camera */
};

/* Fills in the setup, and the frame's camera. */
rst_status rsti_prepare_frame(rst_renderer *renderer, const rst_render_options *options,
                              rst_frame *frame, rst_error *error);

/* These two draw what the setup says. The second includes the first. */
rst_status rsti_draw_shadow_maps(rst_renderer *renderer, rst_error *error);
rst_status rsti_draw_frame(rst_renderer *renderer, rst_frame *frame, rst_error *error);

/* lesson/lesson.c: gives the frame all but its data pictures. */
rst_status rsti_lesson_draw(rst_renderer *renderer, const rst_render_options *options,
                            rst_frame *frame, rst_error *error);
void rsti_lesson_destroy(struct lesson *kept);

#endif
