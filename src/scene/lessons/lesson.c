#include "lessons/lesson.h"

#include "platform/error.h"

void rsti_lesson_destroy(lesson *kept)
{
    if (!kept)
        return;
    rsti_page_release(&kept->sheet);
    rsti_draft_release(&kept->rough);
    array_free(&kept->depths);
    free(kept);
}

/* What the frame under a lesson is drawn with. */
static rst_render_options options_beneath(const rst_render_options *given)
{
    rst_render_options o = *given;
    o.depth = o.ids = o.normals = false;
    o.trace = NULL;
    o.supersample = 1;
    if (shows_stage(&o) || o.replay != 0) {
        o.show = RST_SHOW_COLOR;
        o.outside = false;
        o.skybox = o.occlusion = o.ground = RST_SWITCH_OFF;
    }
    /* Shadows belong to the world. */
    if (shows_stage(&o) && o.stage < RST_STAGE_WORLD)
        o.shadows = RST_SWITCH_OFF;
    if (o.replay == 0 && !o.magnify)
        rsti_draft_options(&o);
    return o;
}

static rst_status draw_draft(rst_renderer *renderer, rst_frame *frame, rst_error *error)
{
    const int shrink = rsti_draft_shrink(renderer->setup.options.draft);
    rst_status status = rsti_draft_apply(&renderer->lesson->rough, &renderer->setup, error);
    if (status == RST_OK)
        status = rsti_draw_frame(renderer, frame, error);
    if (status == RST_OK)
        rsti_page_cover(&renderer->lesson->sheet, renderer->context, &frame->color, shrink, 1);
    return status;
}

static rst_status draw_page(rst_renderer *renderer, rst_frame *frame, rst_error *error)
{
    const rst_render_options *options = &renderer->setup.options;
    if (shows_stage(options))
        return rsti_stage_draw(renderer, frame, error);
    if (options->replay != 0)
        return rsti_replay_draw(renderer, frame, error);
    return (options->magnify ? rsti_magnifier_draw : draw_draft)(renderer, frame, error);
}

rst_status rsti_lesson_draw(rst_renderer *renderer, const rst_render_options *options,
                            rst_frame *frame, rst_error *error)
{
    /* Also the options that are about to be overruled. */
    rst_render_options checked = *options;
    rst_status status = rsti_complete_options(renderer->setup.scene, &checked, error);
    if (status != RST_OK)
        return status;
    if (!renderer->lesson)
        renderer->lesson = calloc(1, sizeof *renderer->lesson);
    if (!renderer->lesson)
        return rsti_out_of_memory(error);
    page *sheet = &renderer->lesson->sheet;
    const rst_render_options beneath = options_beneath(options);
    frame_setup *setup = &renderer->setup;
    rst_scene *scene = setup->scene;
    (void)rst_scene_describe(scene); /* brings its names and bounds up to date */
    status = rsti_prepare_frame(renderer, &beneath, frame, error);
    if (status == RST_OK)
        status = rsti_page_begin(sheet, setup->options.width, setup->options.height, error);
    if (status == RST_OK)
        status = draw_page(renderer, frame, error);
    if (status == RST_OK)
        status = rsti_page_flush(sheet, renderer->context, error);
    setup->scene = scene; /* a draft puts its own there */
    frame->color = sheet->image;
    return status;
}
