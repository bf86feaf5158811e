/* rastrum thumbnail. Loading is most of the work and is serial, so each thread takes whole files.
 * The main thread writes them, since only it can hold back an interrupt while a file is replaced.
 */
#include "cli/commands.h"
#include "cli/used_files.h"
#include "io/file.h"
#include "io/output_file.h"
#include "io/system/files.h"
#include "platform/integer.h"

#include <limits.h>
#include <stdatomic.h>
#include <string.h>

enum { FILES_A_THREAD = 16, LARGEST_BATCH = 1024 };

typedef struct thumbnail_run {
    const char *folder, *file;
    bool no_budget;
    job work;
    thumbnail_list list;
    int threads;
    rst_context *contexts[RST_MAX_THREADS]; /* each thread's own, of one thread */
    used_files used[RST_MAX_THREADS];       /* by the inputs that each thread has loaded */
    const thumbnail_entry *batch;
    int batch_size;
    bool surveyed;                   /* the inputs after the batch are in `used` too */
    encoded_png pngs[LARGEST_BATCH]; /* for each of the batch */
    atomic_size_t done, failures;
} thumbnail_run;

static const option flags[] = {
    {"output", OPTION_TEXT, offsetof(thumbnail_run, folder), "DIR", "the folder for the pictures",
     .letter = 'o'},
    {"file", OPTION_TEXT, offsetof(thumbnail_run, file), "OUT.png",
     "instead, for a single INPUT: the picture itself"},
    {"no_budget", OPTION_BOOL, offsetof(thumbnail_run, no_budget),
     .help = "draw even a file that asks for far more work than its size suggests"},
    {0},
};

static void count_failure(thumbnail_run *run, const rst_error *error)
{
    progress_clear();
    (void)report_trouble("%s", error->message);
    run->failures++;
}

static void make_thumbnail(thumbnail_run *run, int index, int thread, rst_context *context)
{
    const thumbnail_entry *entry = &run->batch[index];
    job work = run->work;
    work.context = context;
    encoded_png png = {0};
    rst_error error;
    if (thumbnail_make(&work, entry->input, &png, &error) == RST_OK &&
        job_check_output(&work, entry->output, &error) == RST_OK) {
        run->pngs[index] = png;
    } else {
        free(png.bytes);
        count_failure(run, &error);
    }
    if (run->list.entries.count > 1)
        used_files_note(&run->used[thread], &work);
    job_unload(&work);
    progress_show(++run->done, run->list.entries.count);
}

static void make_on_one_thread(void *user, int index, int thread)
{
    thumbnail_run *run = user;
    make_thumbnail(run, index, thread, run->contexts[thread]);
}

static void survey_on_one_thread(void *user, int index, int thread)
{
    thumbnail_run *run = user;
    const job work = {.loading = run->work.loading, .context = run->contexts[thread]};
    used_files_survey(&run->used[thread], &work, run->batch[run->batch_size + index].input);
}

/* Whether writing the picture would lose what is there now. */
static bool replaces_other_bytes(const char *path, const encoded_png *png)
{
    file_facts facts;
    if (!rsti_os_path_facts(path, &facts))
        return false;
    file_data old = {0};
    const bool same =
        facts.size == png->size &&
        rsti_file_read(path, FILE_NAMED_BY_FILE, NULL, &old, &(rst_error){0}) == RST_OK &&
        old.size == png->size && memcmp(old.bytes, png->bytes, old.size) == 0;
    rsti_file_free(&old);
    return !same;
}

/* The inputs of later batches have to be loaded an extra time for this, so it is asked only when
 * there is something to lose. */
static rst_status check_unused(thumbnail_run *run, const char *output, rst_error *error)
{
    const thumbnail_entry *end =
        (const thumbnail_entry *)run->list.entries.items + run->list.entries.count;
    const int later = (int)(end - run->batch) - run->batch_size;
    if (later > 0 && !run->surveyed)
        rst_parallel_for(run->work.context, later, survey_on_one_thread, run);
    run->surveyed = true;
    rst_status status = RST_OK;
    for (int i = 0; i < run->threads && status == RST_OK; i++)
        status = used_files_check(&run->used[i], output, error);
    return status;
}

static rst_status write_thumbnail(thumbnail_run *run, const char *output, const encoded_png *png,
                                  rst_error *error)
{
    rst_status status =
        run->folder ? rsti_check_derived_path(output, strlen(run->folder), error) : RST_OK;
    if (status == RST_OK && run->list.entries.count > 1 && replaces_other_bytes(output, png))
        status = check_unused(run, output, error);
    if (status == RST_OK)
        status = rsti_make_folders_for(output, error);
    return status == RST_OK ? rsti_write_file(output, png->bytes, png->size, error) : status;
}

static void make_batch(thumbnail_run *run)
{
    if (run->batch_size >= run->threads) {
        rst_parallel_for(run->work.context, run->batch_size, make_on_one_thread, run);
    } else {
        for (int i = 0; i < run->batch_size; i++)
            make_thumbnail(run, i, 0, run->work.context);
    }
    for (int i = 0; i < run->batch_size; i++) {
        encoded_png *png = &run->pngs[i];
        rst_error error;
        if (png->bytes && write_thumbnail(run, run->batch[i].output, png, &error) != RST_OK)
            count_failure(run, &error);
        free(png->bytes);
        *png = (encoded_png){0};
    }
}

static rst_status make_all(thumbnail_run *run, rst_error *error)
{
    const int count = (int)run->list.entries.count;
    run->threads = rst_context_stats(run->work.context).threads;
    const rst_context_desc single = {1, run->work.context_desc.isa};
    const int full_batch = min_int(run->threads * FILES_A_THREAD, LARGEST_BATCH);
    rst_status status = RST_OK;
    for (int i = 0; count >= run->threads && i < run->threads && status == RST_OK; i++)
        status = rst_context_create(&single, &run->contexts[i], error);
    for (int first = 0; first < count && status == RST_OK; first += full_batch) {
        run->batch = (const thumbnail_entry *)run->list.entries.items + first;
        run->batch_size = min_int(count - first, full_batch);
        make_batch(run);
    }
    for (int i = 0; i < run->threads; i++) {
        rst_context_destroy(run->contexts[i]);
        used_files_free(&run->used[i]);
    }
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
                    "  rastrum thumbnail *.stl -o . --size 256 --background transparent\n",
        .groups = {{"Outputs", flags, &run}},
        .max_operands = INT_MAX,
    };
    if (!job_parse(&run.work, &line, argc, argv))
        return line.exit_status;

    run.work.loading.desc.budgeted = !run.no_budget;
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
