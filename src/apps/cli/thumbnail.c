/* rastrum thumbnail. Loading is most of the work and is serial, so each thread takes whole files.
 * The main thread writes them, since only it can hold back an interrupt while a file is replaced.
 */
#include "cli/commands.h"
#include "image/png.h"
#include "io/output_file.h"
#include "platform/integer.h"

#include <limits.h>
#include <stdatomic.h>
#include <string.h>

enum { USUAL_SIDE = 512, USUAL_SUPERSAMPLE = 2, FILES_A_THREAD = 16, LARGEST_BATCH = 1024 };

/* Far from both black and white, and cooler than the grey of a model without colours. */
static const rst_color backdrop = {0.44F, 0.52F, 0.63F, 1};

typedef struct thumbnail_run {
    const char *folder, *file;
    job work;
    thumbnail_list list;
    rst_context *contexts[RST_MAX_THREADS]; /* each thread's own, of one thread */
    const thumbnail_entry *batch;
    encoded_png pngs[LARGEST_BATCH]; /* for each of the batch */
    atomic_size_t done, failures;
} thumbnail_run;

static const option flags[] = {
    {"output", OPTION_TEXT, offsetof(thumbnail_run, folder), "DIR", "the folder for the pictures",
     .letter = 'o'},
    {"file", OPTION_TEXT, offsetof(thumbnail_run, file), "OUT.png",
     "instead, for a single INPUT: the picture itself"},
    {0},
};

static void warn_over_bar(const char *message, void *unused)
{
    progress_clear();
    report_warning(message, unused);
}

/* A scene file is a picture that somebody has composed, and only gets the size. */
static void fill_in_look(const rst_scene_info *info, rst_render_options *options)
{
    if (!options->width)
        options->width = options->height = USUAL_SIDE;
    if (strcmp(info->format, "scene") == 0)
        return;
    if (!options->supersample && options->samples != 1 &&
        max_int(options->width, options->height) * USUAL_SUPERSAMPLE <= RST_MAX_SIZE)
        options->supersample = USUAL_SUPERSAMPLE;
    options->camera.which = options->camera.which ? options->camera.which : RST_CAMERA_BULK;
    options->occlusion = options->occlusion ? options->occlusion : RST_SWITCH_ON;
    options->ground = options->ground ? options->ground : RST_SWITCH_ON;
    options->background = options->has_background ? options->background : backdrop;
    options->has_background = true;
}

/* A glTF file's own lights are made for its own camera, and often leave the model dim. */
static bool wants_studio_alone(const rst_scene_info *info, const rst_render_options *options)
{
    return strcmp(info->format, "gltf") == 0 && !options->environment && !options->has_shading &&
           options->shadows != RST_SWITCH_ON;
}

static rst_status draw_and_encode(job *work, const char *output, encoded_png *png, rst_error *error)
{
    const rst_scene_info *info = rst_scene_describe(work->scene);
    fill_in_look(info, &work->options);
    (void)job_warn_of_cropping(work, &work->options, warn_over_bar, NULL);
    if (wants_studio_alone(info, &work->options))
        (void)rst_scene_set_lighting(work->scene, &(rst_lighting){.environment = 1}, NULL);
    rst_frame frame;
    rst_error cause;
    bool drawn = true;
    if (rst_renderer_draw(work->renderer, &work->options, &frame, &cause) != RST_OK ||
        check_drawn(work->renderer, &work->options, &frame, &drawn, &cause) != RST_OK)
        return rsti_fail(error, cause.status, "%s: %s", input_name(work->input), cause.message);
    if (!drawn) {
        progress_clear();
        warn_about(work->input, blank_cause(work->scene));
    }
    const rst_status status = job_check_output(work, output, error);
    return status == RST_OK ? rsti_png_encode(&frame.color, frame_channels(&frame), &png->bytes,
                                              &png->size, error)
                            : status;
}

static void count_failure(thumbnail_run *run, const rst_error *error)
{
    progress_clear();
    (void)report_trouble("%s", error->message);
    run->failures++;
}

static void make_thumbnail(thumbnail_run *run, int index, rst_context *context)
{
    const thumbnail_entry *entry = &run->batch[index];
    job work = run->work;
    work.context = context;
    rst_error error;
    if (job_load(&work, entry->input, warn_over_bar, NULL, &error) != RST_OK ||
        draw_and_encode(&work, entry->output, &run->pngs[index], &error) != RST_OK)
        count_failure(run, &error);
    job_unload(&work);
    progress_show(++run->done, run->list.entries.count);
}

static void make_on_one_thread(void *user, int index, int thread)
{
    thumbnail_run *run = user;
    make_thumbnail(run, index, run->contexts[thread]);
}

static void make_batch(thumbnail_run *run, int count, int threads)
{
    if (count >= threads)
        rst_parallel_for(run->work.context, count, make_on_one_thread, run);
    for (int i = 0; i < count; i++) {
        if (count < threads)
            make_thumbnail(run, i, run->work.context);
        const char *output = run->batch[i].output;
        encoded_png *png = &run->pngs[i];
        rst_error error;
        if (png->bytes && (rsti_make_folders_for(output, &error) != RST_OK ||
                           rsti_write_file(output, png->bytes, png->size, &error) != RST_OK))
            count_failure(run, &error);
        free(png->bytes);
        *png = (encoded_png){0};
    }
}

static rst_status make_all(thumbnail_run *run, rst_error *error)
{
    const int count = (int)run->list.entries.count;
    const int threads = rst_context_stats(run->work.context).threads;
    const rst_context_desc single = {1, run->work.context_desc.isa};
    const int batch_size = min_int(threads * FILES_A_THREAD, LARGEST_BATCH);
    rst_status status = RST_OK;
    for (int i = 0; count >= threads && i < threads && status == RST_OK; i++)
        status = rst_context_create(&single, &run->contexts[i], error);
    for (int first = 0; first < count && status == RST_OK; first += batch_size) {
        run->batch = (const thumbnail_entry *)run->list.entries.items + first;
        make_batch(run, min_int(count - first, batch_size), threads);
    }
    for (int i = 0; i < threads; i++)
        rst_context_destroy(run->contexts[i]);
    if (run->done > 0)
        progress_end();
    return status;
}

static rst_status list_inputs(thumbnail_run *run, const command_line *line, rst_error *error)
{
    if (!run->folder == !run->file)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "give -o DIR, or for one input --file OUT.png");
    if (run->file && line->operand_count > 1)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "--file takes one input; -o DIR takes many");
    rst_status status = output_check_name(run->file, ".png", error);
    if (status == RST_OK && run->file)
        return thumbnail_list_add(&run->list, line->operands[0], run->file, error);
    for (int i = 0; i < line->operand_count && status == RST_OK; i++)
        status = thumbnail_list_find(&run->list, line->operands[i], run->folder, error);
    thumbnail_list_sort(&run->list);
    return status;
}

int command_thumbnail(int argc, char **argv)
{
    thumbnail_run run = {0};
    command_line line = {
        .name = "rastrum thumbnail",
        .synopsis = "INPUT... -o DIR [FLAG...]",
        .summary = "Draws a 512x512 picture of each file, and of each model in each folder:\n"
                   "FOLDER/a/b.glb gives DIR/a/b.glb.png. One that fails does not stop the rest.",
        .examples = "  rastrum thumbnail models -o thumbnails\n"
                    "  rastrum thumbnail *.stl -o . --size 256x256 --background transparent\n",
        .groups = {{"Outputs", flags, &run}},
        .max_operands = INT_MAX,
    };
    if (!job_parse(&run.work, &line, argc, argv))
        return line.exit_status;

    rst_error error;
    rst_status status = list_inputs(&run, &line, &error);
    if (status == RST_OK)
        status = job_start(&run.work, &error);
    if (status == RST_OK)
        status = make_all(&run, &error);
    const size_t failures = run.failures + run.list.failures;
    if (status == RST_OK && failures > 0)
        status = rsti_fail(&error, RST_ERROR_FORMAT, "thumbnails: %zu made, %zu failed",
                           run.done - run.failures, failures);
    thumbnail_list_free(&run.list);
    return job_close(&run.work, status, &error);
}
