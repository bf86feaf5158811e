/* A frame, from Python's keywords into its arrays. */
#include "native.h"

#include "platform/error.h"
#include "platform/image.h"

#include <stdlib.h>
#include <string.h>

enum { ROWS_PER_TASK = 32 };

struct rstpy_renderer {
    rst_context *context;
    rst_renderer *renderer;
    int own_size[2]; /* the scene's */
    rst_render_options options;
};

rst_status rstpy_create_renderer(rst_scene *scene, int threads, rstpy_renderer **renderer,
                                 rst_error *error)
{
    rstpy_renderer *made = calloc(1, sizeof *made);
    if (!made)
        return rsti_out_of_memory(error);
    const rst_scene_info *info = rst_scene_describe(scene);
    made->own_size[0] = info->width;
    made->own_size[1] = info->height;
    rst_status status =
        rst_context_create(&(rst_context_desc){.threads = threads}, &made->context, error);
    if (status == RST_OK)
        status = rst_renderer_create(made->context, scene, &made->renderer, error);
    if (status == RST_OK)
        *renderer = made;
    else
        rstpy_destroy_renderer(made);
    return status;
}

void rstpy_destroy_renderer(rstpy_renderer *renderer)
{
    rst_renderer_destroy(renderer->renderer);
    rst_context_destroy(renderer->context);
    free(renderer);
}

rst_status rstpy_configure(rstpy_renderer *renderer, rstpy_setting *settings,
                           rstpy_setting *camera_settings, const rst_mat4 *pose,
                           const rst_environment *environment, int size[2], rst_error *error)
{
    rst_render_options *options = &renderer->options;
    *options = (rst_render_options){.environment = environment, .camera.has_matrix = pose != NULL};
    if (pose)
        options->camera.matrix = *pose;
    rst_status status = rstpy_apply(settings, rsti_render_table, options, error);
    if (status == RST_OK)
        status = rstpy_apply(camera_settings, rsti_camera_table, &options->camera, error);
    size[0] = options->width ? options->width : renderer->own_size[0];
    size[1] = options->height ? options->height : renderer->own_size[1];
    return status;
}

typedef struct copying {
    const rst_frame *frame;
    uint32_t *color, *ids;
    float *depth, *normals;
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
    }
}

rst_status rstpy_draw(rstpy_renderer *renderer, uint8_t *color, float *depth, uint32_t *ids,
                      float *normals, rst_mat4 matrices[2], rst_error *error)
{
    renderer->options.depth = depth != NULL;
    renderer->options.ids = ids != NULL;
    renderer->options.normals = normals != NULL;
    rst_frame frame;
    const rst_status status =
        rst_renderer_draw(renderer->renderer, &renderer->options, &frame, error);
    if (status != RST_OK)
        return status;
    rst_parallel_for(renderer->context, (frame.color.height + ROWS_PER_TASK - 1) / ROWS_PER_TASK,
                     copy_rows, &(copying){&frame, (uint32_t *)color, ids, depth, normals});
    matrices[0] = frame.camera.view;
    matrices[1] = frame.camera.projection;
    return RST_OK;
}

rst_status rstpy_draw_again(rstpy_renderer *renderer, rst_error *error)
{
    return rst_renderer_draw(renderer->renderer, &renderer->options, &(rst_frame){0}, error);
}
