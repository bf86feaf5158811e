#include "options/job.h"

#include "options/outputs.h"
#include "options/report.h"
#include "options/scene_flags.h"
#include "platform/error.h"

#include <rastrum/image.h>

#include <string.h>

rst_status load_input(const char *input, rst_scene **scene, rst_error *error)
{
    return rst_scene_load(&(rst_scene_desc){.path = input, .warn = report_warning}, scene, error);
}

bool job_parse(job *work, command_line *line, int argc, char **argv)
{
    line->groups[1] = scene_flags(&work->options);
    line->groups[2] = context_flags(&work->context_desc);
    line->min_operands = line->max_operands = 1;
    return flags_parse(line, argc, argv);
}

rst_status job_open(job *work, const char *input, rst_error *error)
{
    work->input = input;
    rst_status status = rst_context_create(&work->context_desc, &work->context, error);
    if (status == RST_OK)
        status = load_input(input, &work->scene, error);
    if (status == RST_OK)
        status = rst_renderer_create(work->context, work->scene, &work->renderer, error);
    return status;
}

int job_close(job *work, rst_status status, const rst_error *error)
{
    rst_renderer_destroy(work->renderer);
    rst_scene_destroy(work->scene);
    rst_context_destroy(work->context);
    return status == RST_OK ? report_finish(EXIT_DONE) : report_trouble("%s", error->message);
}

rst_status job_check_output(const job *work, const char *output, rst_error *error)
{
    const rst_scene_info *info = rst_scene_describe(work->scene);
    /* Standard input may be a file too, and is not in the list. */
    bool overwrites = output_overwrites(output, work->input);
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
    return rst_image_write_png(&frame->color, path, frame->opaque ? RST_PNG_RGB : RST_PNG_RGBA,
                               error);
}
