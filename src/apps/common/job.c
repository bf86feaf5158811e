#include "common/job.h"

#include <string.h>

/* To the library an environment is an object, so only the programs have a row for its file. */
static const option environment_table[] = {
    {"environment", OPTION_TEXT, offsetof(load_options, environment), "FILE.hdr|studio",
     "the panorama that lights pbr"},
    {0},
};

void add_scene_flags(command_line *line, rst_render_options *options, load_options *loading,
                     rst_context_desc *context)
{
    const flag_group groups[] = {
        {"Scene flags, which override the scene", rsti_render_table, options},
        {"Scene flags for the camera", rsti_camera_table, &options->camera},
        {"Scene flags for loading", environment_table, loading},
        {NULL, rsti_load_table, &loading->desc},
        {"Speed flags, which never change a pixel", rsti_context_table, context},
    };
    size_t used = 0;
    while (line->groups[used].table)
        used++;
    RSTI_ASSERT(used + sizeof groups / sizeof groups[0] <= MAX_FLAG_GROUPS);
    memcpy(&line->groups[used], groups, sizeof groups);
}

void print_scene_flags(FILE *out, rst_render_options options, const load_options *loading)
{
    /* --outside-orbit also turns the view of a stage. Without a stage, its flags would be noise. */
    if (options.stage != 0)
        options.outside |= options.outside_yaw != 0 || options.outside_pitch != 0;
    else
        options.stage_zoom = 0;
    if (options.stage == 0 && !options.outside)
        options.stage_object = 0;
    flags_print(out, environment_table, loading);
    flags_print(out, rsti_load_table, &loading->desc);
    flags_print(out, rsti_render_table, &options);
    flags_print(out, rsti_camera_table, &options.camera);
}

rst_status load_environment(const load_options *options, rst_context *context,
                            rst_environment **environment, rst_error *error)
{
    *environment = NULL;
    if (!options->environment)
        return RST_OK;
    if (strcmp(options->environment, "studio") == 0)
        return rst_environment_create(NULL, context, environment, error);
    const rst_load_desc desc = {
        .path = options->environment, .warn = report_warning, .context = context};
    return rst_environment_load(&desc, environment, error);
}

bool job_parse(job *work, command_line *line, int argc, char **argv)
{
    add_scene_flags(line, &work->options, &work->loading, &work->context_desc);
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
    RSTI_ASSERT(work->context && !work->scene);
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
    const rst_scene_info *info = work->scene ? rst_scene_describe(work->scene) : NULL;
    /* Standard input may be a file too, and is not in the list. */
    const char *panorama = work->loading.environment;
    bool overwrites =
        output_overwrites(output, work->input) || (panorama && output_overwrites(output, panorama));
    for (size_t i = 0; info && i < info->file_count && !overwrites; i++)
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
