/* What a frame is to show. */
#ifndef RASTRUM_OPTIONS_OPTIONS_H
#define RASTRUM_OPTIONS_OPTIONS_H

#include <rastrum/scene.h>

/* Fills in from the scene what the caller left out, and checks the result. */
rst_status rsti_complete_options(const rst_scene *scene, rst_render_options *options,
                                 rst_error *error);

static inline bool draws_outlines(const rst_render_options *options)
{
    return options->outline == RST_SWITCH_ON || options->drawing == RST_SWITCH_ON ||
           options->hidden_lines == RST_SWITCH_ON;
}

static inline bool shows_stage(const rst_render_options *options)
{
    return options->stage != 0 && options->stage != RST_STAGE_PICTURE;
}

#endif
