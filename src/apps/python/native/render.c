/* A frame, from Python's keywords into its arrays. */
#include "native.h"

#include "frame/frame.h"
#include "platform/error.h"
#include "platform/float_mode.h"
#include "platform/image.h"

#include <stdlib.h>
#include <string.h>

enum { ROWS_PER_TASK = 32 };

/* An rst_renderer is tied to one scene and one context, and this is lent to any. Python has no
 * keywords for the lessons and drafts that rst_renderer adds to a frame_renderer. */
struct rstpy_renderer {
    frame_renderer frames; /* all zero until its first frame */
    rst_render_options options;
};

rst_status rstpy_create_context(int threads, rst_context **context, rst_error *error)
{
    return rst_context_create(&(rst_context_desc){.threads = threads}, context, error);
}

rst_status rstpy_create_renderer(rstpy_renderer **renderer, rst_error *error)
{
    *renderer = calloc(1, sizeof **renderer);
    return *renderer ? RST_OK : rsti_out_of_memory(error);
}

void rstpy_destroy_renderer(rstpy_renderer *renderer)
{
    rsti_frames_release(&renderer->frames);
    free(renderer);
}

/* A frame depends on no earlier one, so all that carries over from the last scene is memory, and of
 * that only the lists of cameras have a fixed length. The last scene may be gone. */
static rst_status turn_to_scene(frame_renderer *frames, rst_context *context, rst_scene *scene,
                                rst_error *error)
{
    if (frames->setup.viewpoints && frames->camera_count == scene->camera_count) {
        frames->context = context;
        frames->setup.scene = scene;
        return RST_OK;
    }
    rsti_frames_release(frames);
    return rsti_frames_create(frames, context, scene, error);
}

rst_status rstpy_configure(rstpy_renderer *renderer, rst_context *context, rst_scene *scene,
                           rstpy_setting *settings, rstpy_setting *camera_settings,
                           const rst_mat4 *pose, const rst_environment *environment, int fps_frame,
                           int size[2], rst_error *error)
{
    rst_render_options *options = &renderer->options;
    *options = (rst_render_options){
        .environment = environment, .fps_frame = fps_frame, .camera.has_matrix = pose != NULL};
    if (pose)
        options->camera.matrix = *pose;
    rst_status status = rstpy_apply(settings, rsti_render_table, options, error);
    if (status == RST_OK)
        status = rstpy_apply(camera_settings, rsti_camera_table, &options->camera, error);
    size[0] = options->width ? options->width : scene->info.width;
    size[1] = options->height ? options->height : scene->info.height;
    return status == RST_OK ? turn_to_scene(&renderer->frames, context, scene, error) : status;
}

static rst_status draw_frame(rstpy_renderer *renderer, rst_frame *frame, rst_error *error)
{
    const float_mode callers = float_mode_enter();
    const rst_status status = rsti_frame_draw(&renderer->frames, &renderer->options, frame, error);
    float_mode_restore(callers);
    return status;
}

typedef struct copying {
    const rst_frame *frame;
    uint32_t *color, *ids;
    float *depth, *normals, *barycentrics;
    int32_t *faces;
} copying;

static void copy_rows(void *user, int task, int thread)
{
    (void)thread;
    const copying *job = user;
    const rst_frame *frame = job->frame;
    const size_t width = (size_t)frame->color.width;
    const int first = task * ROWS_PER_TASK;
    for (int y = first; y < first + ROWS_PER_TASK && y < frame->color.height; y++) {
        const size_t at = (size_t)y * width;
        memcpy(job->color + at, image_row(&frame->color, y), width * sizeof(uint32_t));
        if (job->depth)
            memcpy(job->depth + at, image_row(&frame->depth, y), width * sizeof(float));
        if (job->ids)
            memcpy(job->ids + at, image_row(&frame->ids, y), width * sizeof(uint32_t));
        if (job->normals)
            memcpy(job->normals + 3 * at, frame->normals + 3 * at, 3 * width * sizeof(float));
        if (job->faces)
            memcpy(job->faces + at, frame->faces + at, width * sizeof(int32_t));
        if (job->barycentrics)
            memcpy(job->barycentrics + 3 * at, frame->barycentrics + 3 * at,
                   3 * width * sizeof(float));
    }
}

rst_status rstpy_draw(rstpy_renderer *renderer, uint8_t *color, float *depth, uint32_t *ids,
                      float *normals, int32_t *faces, float *barycentrics, rst_mat4 matrices[2],
                      rst_error *error)
{
    renderer->options.depth = depth != NULL;
    renderer->options.ids = ids != NULL;
    renderer->options.normals = normals != NULL;
    renderer->options.faces = faces != NULL;
    renderer->options.barycentrics = barycentrics != NULL;
    rst_frame frame = {0};
    const rst_status status = draw_frame(renderer, &frame, error);
    if (status != RST_OK)
        return status;
    rst_parallel_for(
        renderer->frames.context, (frame.color.height + ROWS_PER_TASK - 1) / ROWS_PER_TASK,
        copy_rows, &(copying){&frame, (uint32_t *)color, ids, depth, normals, barycentrics, faces});
    matrices[0] = frame.camera.view;
    matrices[1] = frame.camera.projection;
    return RST_OK;
}

rst_status rstpy_draw_again(rstpy_renderer *renderer, rst_error *error)
{
    return draw_frame(renderer, &(rst_frame){0}, error);
}
