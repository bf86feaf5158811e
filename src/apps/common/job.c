#include "common/job.h"

#include "common/outputs.h"
#include "common/report.h"
#include "common/scene_flags.h"
#include "platform/error.h"

#include <string.h>

bool job_parse(job *work, command_line *line, int argc, char **argv)
{
    flag_group *next = line->groups;
    while (next->flags)
        next++;
    next[0] = scene_flags(&work->options);
    next[1] = load_flags(&work->loading);
    next[2] = context_flags(&work->context_desc);
    line->min_operands = 1;
    line->max_operands = line->max_operands ? line->max_operands : 1;
    return flags_parse(line, argc, argv);
}

rst_status job_start(job *work, rst_error *error)
{
    rst_status status = rst_context_create(&work->context_desc, &work->context, error);
    if (status == RST_OK)
        status = load_environment(&work->loading, work->context, &work->environment, error);
    work->options.environment = work->environment;
    return status;
}

bool job_warn_of_cropping(const job *work, const rst_render_options *options,
                          void (*warn)(const char *, void *), void *user)
{
    const rst_scene_info *info = rst_scene_describe(work->scene);
    const rst_camera_options *camera = &options->camera;
    const int width = options->width ? options->width : info->width;
    const int height = options->height ? options->height : info->height;
    rst_error warning = {0};
    if (camera->has_intrinsics &&
        (camera->intrinsics.cx >= width || camera->intrinsics.cy >= height))
        (void)rsti_fail(&warning, RST_OK,
                        "a size of %dx%d crops the picture of these intrinsics: their principal "
                        "point is outside it",
                        width, height);
    else if (info->has_intrinsics && !camera->has_intrinsics && camera->fovy == 0 &&
             camera->which == 0 && (width != info->width || height != info->height))
        (void)rsti_fail(&warning, RST_OK, "%s: " CROPPING_ADVICE, input_name(work->input),
                        info->width, info->height, width, height);
    if (warning.message[0])
        warn(warning.message, user);
    return warning.message[0] != '\0';
}

rst_status job_load(job *work, const char *input, void (*warn)(const char *, void *), void *user,
                    rst_error *error)
{
    rst_load_desc desc = work->loading.desc;
    desc.path = work->input = input;
    desc.warn = warn;
    desc.user = user;
    desc.context = work->context;
    const rst_status status = rst_scene_load(&desc, &work->scene, error);
    if (status != RST_OK)
        return status;
    return rst_renderer_create(work->context, work->scene, &work->renderer, error);
}

void job_unload(job *work)
{
    rst_renderer_destroy(work->renderer);
    rst_scene_destroy(work->scene);
    work->renderer = NULL;
    work->scene = NULL;
}

rst_status job_open(job *work, const char *input, rst_error *error)
{
    rst_status status = job_start(work, error);
    if (status == RST_OK)
        status = job_load(work, input, report_warning, NULL, error);
    if (status == RST_OK)
        (void)job_warn_of_cropping(work, &work->options, report_warning, NULL);
    return status;
}

void job_release(job *work)
{
    job_unload(work);
    rst_environment_destroy(work->environment);
    rst_context_destroy(work->context);
}

int job_close(job *work, rst_status status, const rst_error *error)
{
    job_release(work);
    return status == RST_OK ? report_finish(EXIT_DONE) : report_trouble("%s", error->message);
}

rst_status job_check_output(const job *work, const char *output, rst_error *error)
{
    const rst_scene_info *info = rst_scene_describe(work->scene);
    /* Standard input may be a file too, and is not in the list. */
    const char *panorama = work->loading.environment;
    bool overwrites =
        output_overwrites(output, work->input) || (panorama && output_overwrites(output, panorama));
    for (size_t i = 0; i < info->file_count && !overwrites; i++)
        overwrites = output_overwrites(output, info->files[i]);
    if (overwrites)
        return rsti_fail(error, RST_ERROR_ARGUMENT,
                         "%s: is one of the input's own files, so it is not overwritten",
                         strcmp(output, "-") == 0 ? "standard output" : output);
    return RST_OK;
}

rst_status write_frame(const rst_frame *frame, const char *path, rst_error *error)
{
    return rst_image_write_png(&frame->color, path, frame_channels(frame), error);
}
