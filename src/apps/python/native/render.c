/* A frame, from the command's own flags into Python's arrays. */
#include "native.h"

#include "common/scene_flags.h"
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

static rst_status read_flag(rst_render_options *options, const char *name, const char *value,
                            rst_error *error)
{
    const flag *entry = scene_flags(options).flags;
    while (entry->name && strcmp(entry->name + strlen("--"), name) != 0)
        entry++;
    if (!entry->name)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "there is no option %s", name);
    if (*value && !entry->value)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "%s: expected True or False", name);
    rst_error cause;
    if (entry->read(entry->value ? value : NULL, (char *)options + entry->offset, &cause) == RST_OK)
        return RST_OK;
    return rsti_fail(error, cause.status, "%s %s: %s", name, value, cause.message);
}

rst_status rstpy_configure(rstpy_renderer *renderer, const char *flags, size_t count,
                           const rst_mat4 *camera, const rst_environment *environment, int size[2],
                           rst_error *error)
{
    rst_render_options *options = &renderer->options;
    *options = (rst_render_options){.environment = environment};
    rst_status status = RST_OK;
    for (size_t i = 0; i < count && status == RST_OK; i++) {
        const char *value = flags + strlen(flags) + 1;
        status = read_flag(options, flags, value, error);
        flags = value + strlen(value) + 1;
    }
    options->camera.has_matrix = camera != NULL;
    if (camera)
        options->camera.matrix = *camera;
    size[0] = options->width ? options->width : renderer->own_size[0];
    size[1] = options->height ? options->height : renderer->own_size[1];
    return status;
}

typedef struct copying {
    const rst_frame *frame;
    uint32_t *color, *ids;
    float *depth, *normals;
} copying;

static void copy_colors(uint32_t *restrict to, const uint32_t *restrict from, size_t count,
                        bool opaque)
{
    const uint32_t alpha = opaque ? 0xff000000 : 0;
    for (size_t x = 0; x < count; x++)
        to[x] = from[x] | alpha;
}

static void copy_rows(void *user, int task, int thread)
{
    (void)thread;
    const copying *job = user;
    const rst_frame *frame = job->frame;
    const size_t width = (size_t)frame->color.width;
    const int first = task * ROWS_PER_TASK;
    for (int y = first; y < first + ROWS_PER_TASK && y < frame->color.height; y++) {
        const size_t at = (size_t)y * width;
        copy_colors(job->color + at, image_row(&frame->color, y), width, frame->opaque);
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
