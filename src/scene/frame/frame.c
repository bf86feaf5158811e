#include "frame/frame.h"

#include "frame/postprocess.h"
#include "platform/error.h"

rst_status rsti_frames_create(frame_renderer *frames, rst_context *context, rst_scene *scene,
                              rst_error *error)
{
    *frames = (frame_renderer){
        .context = context,
        .setup = {scene, .viewpoints = calloc(scene->camera_count, sizeof(viewpoint))},
        .shadows = calloc(scene->camera_count, sizeof(shadow_maps)),
    };
    frames->camera_count = frames->shadows ? scene->camera_count : 0;
    return frames->setup.viewpoints && frames->shadows ? RST_OK : rsti_out_of_memory(error);
}

void rsti_frames_release(frame_renderer *frames)
{
    for (size_t i = 0; i < frames->camera_count; i++) {
        rst_framebuffer_destroy(frames->shadows[i].flat.framebuffer);
        rst_framebuffer_destroy(frames->shadows[i].cube.framebuffer);
        for (int light = 0; light < SCENE_MAX_SHADOWS; light++)
            rst_texture_destroy(frames->shadows[i].textures[light].texture);
    }
    free(frames->shadows);
    rst_framebuffer_destroy(frames->colors.framebuffer);
    rst_framebuffer_destroy(frames->data.framebuffer);
    rst_texture_destroy(frames->behind_glass.texture);
    array_free(&frames->downsampled);
    array_free(&frames->normals);
    array_free(&frames->faces);
    array_free(&frames->weights);

    rst_framebuffer_destroy(frames->triangles.target.framebuffer);
    array_free(&frames->triangles.counts_before);
    array_free(&frames->drawing.lines);
    array_free(&frames->drawing.caps);
    array_free(&frames->drawing.ink);

    rst_framebuffer_destroy(frames->occlusion.data.framebuffer);
    rst_texture_destroy(frames->occlusion.shares.texture);
    rst_texture_destroy(frames->occlusion.distances.texture);
    array_free(&frames->occlusion.scratch);

    rst_framebuffer_destroy(frames->ground.heights.framebuffer);
    rst_texture_destroy(frames->ground.texture.texture);
    free(frames->ground.job);

    rsti_draft_release(&frames->draft);
    rsti_arena_release(&frames->store.memory);
    free(frames->setup.viewpoints);
    array_free(&frames->setup.lights);
}

rst_status rsti_frame_prepare(frame_renderer *frames, const rst_render_options *options,
                              rst_frame *frame, rst_error *error)
{
    const rst_status status = rsti_frame_setup_prepare(&frames->setup, options, error);
    const viewpoint *first = &frames->setup.viewpoints[0];
    if (status == RST_OK)
        frame->camera = rsti_camera_describe(&first->camera, first->viewport);
    frames->ground.present = false;
    return status;
}

rst_status rsti_frame_list_draws(frame_renderer *frames, rst_error *error)
{
    bool made = true;
    if (rsti_draft_shrink(frames->setup.options.draft) > 1)
        made = rsti_draft_list_draws(frames);
    else
        frames->list = rsti_draw_list_build(&frames->store, &frames->setup);
    made = made && !frames->store.memory.out_of_memory;
    if (made && rsti_has_drawing(&frames->setup))
        made = rsti_find_outlines(&frames->drawing, &frames->store, &frames->setup, &frames->list);
    return made ? rsti_draw_shadow_maps(frames, error) : rsti_out_of_memory(error);
}

rst_status rsti_frame_draw_list(frame_renderer *frames, rst_frame *frame, rst_error *error)
{
    const rst_render_options *options = &frames->setup.options;
    if (options->outside)
        rsti_outside_prepare(&frames->setup, &frames->list);
    rst_status status = rsti_draw_colors(frames, frame, error);
    if (status == RST_OK && options->show == RST_SHOW_DEPTH)
        status = rsti_draw_data(frames, PASS_Z_BUFFER, frame, error);
    if (status == RST_OK && (options->depth || options->ids || options->normals))
        status = rsti_draw_data(frames, PASS_DATA, frame, error);
    if (status == RST_OK && (options->faces || options->barycentrics))
        status = rsti_draw_faces(frames, frame, error);
    return status;
}

rst_status rsti_frame_draw(frame_renderer *frames, const rst_render_options *options,
                           rst_frame *frame, rst_error *error)
{
    rst_status status = rsti_frame_prepare(frames, options, frame, error);
    const rst_render_options *complete = &frames->setup.options;
    rst_image whole = {complete->width, complete->height, RST_FORMAT_RGBA8, NULL,
                       4 * (size_t)complete->width};
    if (status == RST_OK)
        status = rsti_frame_list_draws(frames, error);
    if (status == RST_OK)
        status = rsti_frame_draw_list(frames, frame, error);
    if (status != RST_OK || complete->draft == 0)
        return status;
    /* Even a draft of the full size is copied, so that it outlasts the exact frame that may follow
     * it for the data pictures. */
    if (!array_resize(&frames->draft.enlarged, (size_t)whole.width * (size_t)whole.height, 4))
        return rsti_out_of_memory(error);
    whole.pixels = frames->draft.enlarged.items;
    rsti_enlarge(frames->context, &frame->color, &whole, rsti_draft_shrink(complete->draft), 1);
    frame->color = whole;
    return RST_OK;
}
