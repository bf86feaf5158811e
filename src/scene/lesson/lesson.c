#include "scene/lesson/lesson.h"

#include "platform/error.h"

void rsti_lesson_destroy(lesson *kept)
{
    if (!kept)
        return;
    rsti_page_release(&kept->sheet);
    free(kept);
}

/* What the frame under a lesson is drawn with. */
static rst_render_options options_beneath(const rst_render_options *given)
{
    rst_render_options o = *given;
    o.depth = o.ids = o.normals = false;
    o.trace = NULL;
    o.supersample = 1;
    o.show = RST_SHOW_COLOR;
    o.outside = false;
    /* Shadows belong to the world. */
    if (o.stage < RST_STAGE_WORLD)
        o.shadows = RST_SWITCH_OFF;
    return o;
}

rst_status rsti_lesson_draw(rst_renderer *renderer, const rst_render_options *options,
                            rst_frame *frame, rst_error *error)
{
    if (!renderer->lesson)
        renderer->lesson = calloc(1, sizeof *renderer->lesson);
    if (!renderer->lesson)
        return rsti_out_of_memory(error);
    page *sheet = &renderer->lesson->sheet;
    const rst_render_options beneath = options_beneath(options);
    rst_render_options *complete = &renderer->setup.options;
    rst_status status = rsti_prepare_frame(renderer, &beneath, frame, error);
    if (status == RST_OK)
        status = rsti_page_begin(sheet, complete->width, complete->height, error);
    if (status == RST_OK)
        status = rsti_stage_draw(renderer, frame, error);
    if (status == RST_OK)
        status = rsti_page_end(sheet, renderer->context, error);
    frame->color = sheet->image;
    return status;
}
