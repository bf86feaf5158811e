/* What a renderer keeps from frame to frame. */
#ifndef RASTRUM_SCENE_FRAME_RENDERER_H
#define RASTRUM_SCENE_FRAME_RENDERER_H

#include "scene/frame/ground.h"
#include "scene/frame/occlusion.h"
#include "scene/frame/shadows.h"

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

static inline bool shows_stage(const rst_render_options *options)
{
    return options->stage != 0 && options->stage != RST_STAGE_PICTURE;
}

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
