/* rastrum test */
#include "cli/test_suite.h"

#include "cli/drivers.h"
#include "cli/used_files.h"
#include "common/system/program.h"
#include "io/output_file.h"
#include "io/system/files.h"

#include <errno.h>
#include <limits.h>
#include <string.h>

typedef struct test_run {
    bool update, runs_program;
    capture_desc capture;
    const char *reference;
    tolerance_options limits;
    job work;
    test_folder folder;
    test_suite suite;
    used_files used;
    bool surveyed; /* the inputs that are yet to run are in `used` too */
} test_run;

static const option FLAGS[] = {
    {"update", OPTION_BOOL, offsetof(test_run, update),
     .help = "write the references that are missing or differ"},
    {"recursive", OPTION_BOOL, offsetof(test_run, folder.recursive),
     .help = "run the subfolders too"},
    {"models", OPTION_BOOL, offsetof(test_run, folder.models),
     .help = "run the models too: NAME.stl against NAME.stl.png"},
    {"reference", OPTION_TEXT, offsetof(test_run, reference), "FILE",
     "for a single INPUT: its reference, instead of NAME.png"},
    {"strict", OPTION_BOOL, offsetof(test_run, suite.strict),
     .help = "make every warning an error, and update nothing that has one"},
    {"program", OPTION_BOOL, offsetof(test_run, runs_program),
     .help = "run the OpenGL program that follows --, and check a frame of that"},
    {"frame", OPTION_INT, offsetof(test_run, capture.frame), "N",
     "with --program: which buffer swap (1)", .range = {1, INT_MAX}},
    {0},
};

/* The inputs that are yet to run have to be loaded an extra time for this, so they are left alone
 * unless there is a file to lose. */
static rst_status check_unused(test_run *run, const char *path, rst_error *error)
{
    if (!rsti_path_exists(path))
        return RST_OK;
    const test_folder *folder = &run->folder;
    for (size_t i = 0; i < folder->listing.count && !run->surveyed; i++) {
        const folder_entry *entry = &folder->listing.entries[i];
        char input[PATH_CAPACITY];
        if (test_folder_runs(folder, entry) &&
            rsti_folder_join(folder->path, entry->path, input, NULL) == RST_OK)
            used_files_survey(&run->used, &run->work, input);
    }
    run->surveyed = true;
    return used_files_check(&run->used, path, error);
}

/* For a reference, or a file beside it. */
static rst_status check_replaceable(test_run *run, const char *path, rst_error *error)
{
    const size_t typed =
        run->folder.path ? strlen(run->folder.path) : (size_t)(rsti_path_name(path) - path);
    const rst_status status =
        path == run->reference ? RST_OK : rsti_check_derived_path(path, typed, error);
    return status == RST_OK ? check_unused(run, path, error) : status;
}

static rst_status write_values(test_run *run, const value_image *values, const char *path,
                               rst_error *error)
{
    const rst_status status = check_replaceable(run, path, error);
    return status == RST_OK ? rsti_golden_update(values, path, error) : status;
}

/* NAME.actual.png lies beside a reference for as long as that is missing. */
static void offer_or_withdraw(test_run *run, const value_image *values, const char *reference,
                              test_case *test)
{
    const int stem = (int)strlen(reference) - (rsti_path_has_extension(reference, ".png") ? 4 : 0);
    char path[PATH_CAPACITY + sizeof ".actual.png"];
    snprintf(path, sizeof path, "%.*s.actual.png", stem, reference);
    rst_error cause;
    if (test->outcome == GOLDEN_MISSING) {
        const bool written = write_values(run, values, path, &cause) == RST_OK;
        const rst_error missing = test->error;
        (void)rsti_fail_safely(&test->error, missing.status, "%s; %s%s", missing.message,
                               written ? "see " : "", written ? path : cause.message);
    } else if (test->outcome != GOLDEN_ERROR && rsti_path_exists(path) &&
               check_replaceable(run, path, &cause) == RST_OK) {
        (void)rsti_os_remove_file(path);
    }
}

static void check_picture(test_run *run, const rst_image *picture, const char *reference,
                          test_case *test)
{
    const bool approve = run->update && !suite_rejects(&run->suite, test);
    golden_result result;
    const value_image values = rsti_values_view(picture);
    (void)rsti_golden_compare(&values, reference, &run->limits.tolerance, &result, &test->error);
    test->outcome = result.outcome;
    if (approve && result.is_stale)
        test->outcome = write_values(run, &values, reference, &test->error) == RST_OK
                            ? GOLDEN_UPDATED
                            : GOLDEN_ERROR;
    offer_or_withdraw(run, &values, reference, test);
    run->suite.acceptable += result.is_stale && !run->update && !suite_rejects(&run->suite, test);
    if (test->outcome != GOLDEN_MATCHES || test->warnings.count > 0)
        suite_keep_pictures(&run->suite, test,
                            (rst_image[]){result.expected, *picture, result.diff});
    rsti_golden_release(&result);
}

static rst_status account_for_files(test_folder *folder, const rst_scene *scene, rst_error *error)
{
    const rst_scene_info *info = rst_scene_describe(scene);
    rst_status status = RST_OK;
    for (size_t i = 0; i < info->file_count && status == RST_OK; i++)
        status = test_folder_account_for(folder, info->files[i], error);
    return status;
}

static rst_status warn_of_frame(const job *work, const rst_frame *frame, test_case *test)
{
    (void)job_warn_of_cropping(work, &work->options, test_case_warn, test);
    bool drawn = false;
    const rst_status status =
        check_drawn(work->renderer, &work->options, frame, &drawn, &test->error);
    if (status == RST_OK && !drawn) {
        rst_error warning;
        (void)rsti_fail(&warning, RST_OK, "%s: %s", input_name(work->input),
                        blank_cause(work->scene));
        test_case_warn(warning.message, test);
    }
    return status;
}

static void render_and_check(test_run *run, const char *input, const char *reference,
                             test_case *test)
{
    job *work = &run->work;
    rst_error *error = &test->error;
    rst_frame frame;
    const rst_status status = job_load(work, input, test_case_warn, test, error);
    used_files_note(&run->used, work);
    if (status == RST_OK && account_for_files(&run->folder, work->scene, error) == RST_OK &&
        job_check_output(work, reference, error) == RST_OK &&
        rst_renderer_draw(work->renderer, &work->options, &frame, error) == RST_OK &&
        warn_of_frame(work, &frame, test) == RST_OK)
        check_picture(run, &frame.color, reference, test);
    job_unload(work);
}

/* Fails only if the case cannot even be recorded. */
static rst_status run_case(test_run *run, const char *input, const char *name, rst_error *error)
{
    test_case *test = suite_add_case(&run->suite, name);
    if (!test)
        return rsti_out_of_memory(error);
    char beside[PATH_CAPACITY];
    if (run->reference)
        render_and_check(run, input, run->reference, test);
    else if (test_folder_name_reference(&run->folder, input, beside, &test->error) == RST_OK &&
             test_folder_account_for(&run->folder, beside, &test->error) == RST_OK)
        render_and_check(run, input, beside, test);
    suite_close_case(&run->suite, test);
    return RST_OK;
}

static rst_status run_folder(test_run *run, rst_error *error)
{
    test_folder *folder = &run->folder;
    folder->path = run->suite.name;
    if (run->reference)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "%s: --reference needs a file, not a folder",
                         folder->path);
    rst_status status = test_folder_open(folder, error);
    for (size_t i = 0; i < folder->listing.count && status == RST_OK; i++) {
        const folder_entry *entry = &folder->listing.entries[i];
        if (!test_folder_runs(folder, entry))
            continue;
        char input[PATH_CAPACITY];
        (void)rsti_folder_join(folder->path, entry->path, input, NULL);
        status = entry->fault ? suite_pass_over(&run->suite, folder->path, entry->path,
                                                GOLDEN_ERROR, entry->fault, error)
                              : run_case(run, input, entry->path, error);
    }
    return status == RST_OK ? test_folder_report_rest(folder, &run->suite, error) : status;
}

static rst_status run_file(test_run *run, rst_error *error)
{
    const char *input = run->suite.name;
    const bool from_stdin = strcmp(input, "-") == 0;
    if (from_stdin && !run->reference)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "standard input needs a --reference");
    if (!from_stdin && !rsti_path_exists(input))
        return rsti_fail(error, RST_ERROR_SYSTEM, "%s: %s", input, strerror(errno));
    return run_case(run, input, rsti_path_name(input), error);
}

static rst_status run_program(test_run *run, rst_error *error)
{
    const rst_status status = drivers_select(&run->work.context_desc, NULL, error);
    if (status != RST_OK)
        return status;
    test_case *test = suite_add_case(&run->suite, rsti_path_name(run->suite.name));
    if (!test)
        return rsti_out_of_memory(error);
    rst_image picture;
    run->capture.needs_stdout = output_is_stdout(run->suite.junit);
    if (drivers_capture(&run->capture, &picture, &test->error) == RST_OK)
        check_picture(run, &picture, run->reference, test);
    rst_image_free(&picture);
    suite_close_case(&run->suite, test);
    return RST_OK;
}

static rst_status run_inputs(test_run *run, rst_error *error)
{
    const rst_status status = job_start(&run->work, error);
    if (status != RST_OK)
        return status;
    return rsti_is_folder(run->suite.name) ? run_folder(run, error) : run_file(run, error);
}

static void print_flags_of_job(FILE *out, const void *argument)
{
    const job *work = argument;
    print_scene_flags(out, work->options, &work->loading);
}

static rst_status check_operands(const test_run *run, const command_line *line, rst_error *error)
{
    if (!run->runs_program && line->operand_count > 1)
        return rsti_fail_safely(error, RST_ERROR_ARGUMENT, "unexpected \"%s\". Usage: %s %s",
                                line->operands[1], line->name, line->synopsis);
    if (!run->runs_program)
        return run->capture.frame ? rsti_fail(error, RST_ERROR_ARGUMENT, "--frame needs --program")
                                  : RST_OK;
    if (!run->reference)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "--program needs a --reference");
    size_t size = 0;
    char *unused = program_collect_text(print_flags_of_job, &run->work, &size);
    if (unused && size > 0)
        (void)rsti_fail_safely(error, RST_ERROR_ARGUMENT, "a program takes no scene flags:%s",
                               unused);
    free(unused);
    return size > 0 ? RST_ERROR_ARGUMENT : RST_OK;
}

static rst_status check_flags(test_run *run, rst_error *error)
{
    rst_status status = tolerance_check_levels(run->limits.amount, UINT8_MAX, error);
    if (status == RST_OK) {
        run->limits.tolerance.levels = (int)run->limits.amount;
        status = suite_open(&run->suite, error);
    }
    if (status == RST_OK && run->update && run->reference)
        status = output_check_name(run->reference, rsti_values_extension(run->reference), error);
    return status == RST_OK ? output_check_distinct(run->suite.junit, run->reference, error)
                            : status;
}

int command_test(int argc, char **argv)
{
    test_run run = {.update = rsti_golden_update_requested(),
                    .suite.advice_if_missing = "--update writes the reference"};
    command_line line = {
        .name = "rastrum test",
        .synopsis = "DIR|INPUT [FLAG...]",
        .summary = "Renders each NAME.json in a folder, or one input, and compares it with "
                   "NAME.png beside it.",
        .examples = "  rastrum test tests/golden --strict --update\n"
                    "  rastrum test tests/golden --strict --report report --junit results.xml\n"
                    "  rastrum test part.stl --view top --reference part-top.png\n"
                    "  xvfb-run rastrum test --program --reference teapot.png -- ./teapot\n",
        .max_operands = INT_MAX,
        .groups = {{"Test", FLAGS, &run},
                   {NULL, suite_report_flags, &run.suite},
                   tolerance_flags(&run.limits)},
    };
    suite_note_command(&run.suite, argc, argv);
    if (!job_parse(&run.work, &line, argc, argv))
        return suite_stop_at_flags(&run.suite, &line);

    run.suite.name = line.operands[0];
    run.folder.updates = run.update;
    line.operands[line.operand_count] = NULL;
    run.capture.program = line.operands;
    run.suite.needs_display = run.runs_program;
    rst_error error;
    const bool done =
        check_operands(&run, &line, &error) == RST_OK && check_flags(&run, &error) == RST_OK &&
        (run.runs_program ? run_program : run_inputs)(&run, &error) == RST_OK &&
        (!run.suite.junit || used_files_check(&run.used, run.suite.junit, &error) == RST_OK);
    const int exit_status = done ? suite_finish(&run.suite) : suite_abandon(&run.suite, &error);
    job_release(&run.work);
    test_folder_release(&run.folder);
    used_files_free(&run.used);
    suite_release(&run.suite);
    return exit_status;
}
