/* The scene at a stage of the pipeline, seen from outside. Only the projection is replaced, so
 * every surface keeps the light that the real camera sees on it. What comes or goes between two
 * stages fades: the scene is drawn with it and without, and the two pictures are mixed. */
#include "lessons/stages.h"

#include "frame/postprocess.h"
#include "platform/error.h"

/* How much stays to be seen of what clipping took. */
static const double ghost = 0.13;

typedef struct stage_view {
    frame_renderer *frames;
    page *sheet;
    stage_subject subject;
    stage_pose pose;
    rst_color backdrop;
    int shrink;          /* of a draft */
    rst_mat4 projection; /* the camera's, for the pipeline's own eye space */
    rst_mat4 observed;   /* the same for the observer */
} stage_view;

/* The subject camera's draws, freed from their places in the picture. */
static draw_list list_draws(const stage_view *view, bool focus_only)
{
    frame_renderer *frames = view->frames;
    const stage_subject *subject = &view->subject;
    const rst_mat4 on_its_way = rst_mat4_multiply(view->pose.model, subject->from_model);
    draw_list list = rsti_draw_list_reserve(&frames->store, frames->list.count);
    for (size_t i = 0; i < frames->list.count; i++) {
        const placement *item = frames->list.draws[i].item;
        const bool is_focus = item->id == subject->focus->id;
        if (item->object->camera != subject->camera || (focus_only && !is_focus))
            continue;
        part_state given = *item->object->state;
        given.state.viewport = (rst_rect){0};
        given.state.scissor_test = given.state.depth_range.enabled = false;
        if (is_focus && view->pose.stage < RST_STAGE_WORLD) {
            placement moved = *item;
            moved.to_world = rst_mat4_multiply(on_its_way, item->to_world);
            item = rsti_arena_copy(&frames->store.memory, &moved, sizeof moved);
            /* Alone, it has none of the stencil and the depth that others would leave for it. */
            given.state.stencil = (rst_stencil){0};
            given.state.depth_test = RST_COMPARE_DEFAULT;
        }
        if (item)
            rsti_draw_list_add(&list, &frames->store, &frames->setup, item,
                               frames->list.draws[i].mesh, &given);
    }
    return list;
}

/* Onto the page, of which it takes `share`. */
static rst_status draw_scene(const stage_view *view, bool focus_only, bool clipped, double share,
                             rst_frame *frame, rst_error *error)
{
    frame_renderer *frames = view->frames;
    page *sheet = view->sheet;
    viewpoint *point = &frames->setup.viewpoints[view->subject.camera];
    point->view.projection = point->pbr_view.projection =
        clipped ? view->projection : view->observed;
    rst_mat4 observer = rst_mat4_identity();
    (void)rst_mat4_inverse(view->projection, &observer);
    observer = rst_mat4_multiply(view->observed, observer);

    rst_pass_desc pass = {frames->colors.framebuffer, .clear_color = view->backdrop,
                          .transient = true, .opaque = true};
    sheet->pen.scale = (double)sheet->scale / view->shrink;
    rsti_stage_guides_behind(sheet, &view->subject, &view->pose);
    sheet->pen.scale = sheet->scale;
    rst_status status = rsti_ink_draw(&sheet->pen, frames->context, &pass, error);
    pass.keep_color = true;
    pass.observer = clipped ? &observer : NULL;
    const draw_list list = list_draws(view, focus_only);
    if (status == RST_OK)
        status = rsti_color_pass(frames, &list, &pass, error);
    frame->stats = rst_context_stats(frames->context);
    const rst_image drawn = rst_framebuffer_image(pass.framebuffer, 0);
    rsti_enlarge(frames->context, &drawn, &sheet->image, view->shrink, share);
    return status;
}

static rst_status draw_mixed(const stage_view *view, rst_frame *frame, rst_error *error)
{
    const double stage = view->pose.stage;
    const bool entering = stage < RST_STAGE_WORLD;
    double whole = 1; /* the share of the picture that has everything */
    if (entering)
        whole = stage_progress(stage, RST_STAGE_OBJECT);
    else if (view->subject.cut)
        whole = 1 - (1 - ghost) * stage_progress(stage, RST_STAGE_EYE) -
                4 * ghost * stage_progress(stage, RST_STAGE_CLIPPED);
    rst_status status = RST_OK;
    if (whole < 1)
        status = draw_scene(view, entering, !entering, 1, frame, error);
    if (status == RST_OK && whole > 0)
        status = draw_scene(view, false, false, whole, frame, error);
    return status;
}

static void prepare_view(stage_view *view, const placement *focus)
{
    frame_setup *setup = &view->frames->setup;
    rst_render_options *options = &setup->options;
    rsti_stage_subject(setup, focus, &view->subject);
    view->pose = rsti_stage_pose(&view->subject, options, rsti_stage_room(options));

    viewpoint *point = &setup->viewpoints[view->subject.camera];
    const double unit = 1 / point->space.scale;
    view->projection = rsti_camera_projection(&point->camera, view->subject.viewport, point->space);
    view->observed = rst_mat4_multiply(rst_mat4_multiply(view->pose.observer, view->pose.from_eye),
                                       rst_mat4_scaling((rst_vec3){unit, unit, unit}));
    /* The shaders take a zero here for a viewer at infinity, which would move the highlights. */
    if (!point->camera.parallel && view->observed.m[3][2] == 0)
        view->observed.m[3][2] = -1e-30;

    const float own =
        (float)stage_progress(options->stage, RST_STAGE_WINDOW) * options->background.a;
    const rst_color from = PAGE_BACKDROP;
    const rst_color to = options->background;
    view->backdrop = (rst_color){from.r + (to.r - from.r) * own, from.g + (to.g - from.g) * own,
                                 from.b + (to.b - from.b) * own, 1};
}

rst_status rsti_stage_draw(lesson *self, rst_frame *frame, rst_error *error)
{
    frame_renderer *frames = self->frames;
    frame_setup *setup = &frames->setup;
    rst_render_options *options = &setup->options;
    page *sheet = &self->sheet;
    const placement *focus = rsti_most_detailed(setup->scene, options->stage_object);
    if (!focus && options->stage_object != 0)
        return rsti_fail(error, RST_ERROR_ARGUMENT,
                         "there is no object %u to show the stages of: the last is %u",
                         (unsigned)options->stage_object, (unsigned)setup->scene->greatest_id);
    stage_view view = {frames, sheet};
    prepare_view(&view, focus);
    view.shrink = rsti_draft_shrink(options->draft);
    options->background = view.backdrop;
    rst_status status = rsti_frame_list_draws(frames, error);
    setup->viewpoints[view.subject.camera].viewport =
        (rst_rect){0, 0, options->width, options->height};
    const rst_framebuffer_desc desc = {options->width, options->height, options->samples};
    if (status == RST_OK)
        status = rsti_canvas_fit(&frames->colors, &desc, error);
    if (status == RST_OK)
        status = draw_mixed(&view, frame, error);
    rsti_stage_guides_in_front(sheet, &view.subject, &view.pose);
    frame->caption = rsti_stage_caption(&view.subject, options->stage);
    if (options->captions != RST_SWITCH_OFF)
        rsti_stage_draw_captions(sheet, &frame->caption, setup);
    frame->opaque = true;
    return status;
}
