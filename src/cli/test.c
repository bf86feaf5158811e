/* rastrum test */
#include "cli/clock.h"
#include "cli/commands.h"
#include "cli/test_report.h"
#include "cli/tolerance_flags.h"
#include "image/png.h"
#include "io/path.h"
#include "options/job.h"
#include "options/outputs.h"
#include "options/report.h"
#include "options/scene_flags.h"
#include "platform/image.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

typedef struct test_options {
    bool update;
    const char *report, *junit, *reference;
    char page[PATH_CAPACITY]; /* the report's index.html */
    tolerance_options limits;
    rst_render_options render;
    rst_context_desc context;
} test_options;

static const flag FLAGS[] = {
    {"--update", NULL, "write the references that are missing or differ", flag_switch,
     offsetof(test_options, update), NULL},
    {"--report", "DIR", "write DIR/index.html, with the pictures of each failure", flag_text,
     offsetof(test_options, report), NULL},
    {"--junit", "FILE", "write the results as JUnit XML", flag_text, offsetof(test_options, junit),
     NULL},
    {"--reference", "FILE", "for a single INPUT: its reference, instead of NAME.png", flag_text,
     offsetof(test_options, reference), NULL},
    {0},
};

static rst_status check_outputs(test_options *options, rst_error *error)
{
    if (options->report &&
        snprintf(options->page, PATH_CAPACITY, "%s/index.html", options->report) >= PATH_CAPACITY)
        return rsti_fail(error, RST_ERROR_LIMIT, "the report's path is too long");
    rst_status status = output_check_name(options->junit, ".xml", error);
    if (status == RST_OK && options->update)
        status = output_check_name(options->reference, ".png", error);
    if (status == RST_OK && options->report)
        status = output_check_distinct(options->junit, options->page, error);
    return status == RST_OK ? output_check_distinct(options->junit, options->reference, error)
                            : status;
}

static bool add_case(test_suite *suite, const char *folder, const char *file)
{
    const size_t length = strlen(folder);
    const size_t size = length + strlen(file) + 2;
    test_case *test = &suite->cases[suite->count];
    test->path = malloc(size);
    if (!test->path)
        return false;
    snprintf(test->path, size, "%s%s%s", folder,
             length == 0 || folder[length - 1] == '/' ? "" : "/", file);
    const char *slash = strrchr(test->path, '/');
    test->name = slash ? slash + 1 : test->path;
    suite->count++;
    return true;
}

static int is_scene_file(const struct dirent *entry)
{
    return entry->d_name[0] != '.' && rsti_path_has_extension(entry->d_name, ".json");
}

static rst_status find_cases(const test_options *options, test_suite *suite, rst_error *error)
{
    /* The program never leaves the C locale, where alphasort is the order of the bytes. */
    struct dirent **entries = NULL;
    const bool from_stdin = strcmp(suite->name, "-") == 0;
    if (from_stdin && !options->reference)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "standard input needs a --reference");
    const int count = from_stdin ? -1 : scandir(suite->name, &entries, is_scene_file, alphasort);
    if (count < 0 && !from_stdin && errno != ENOTDIR)
        return rsti_fail(error, RST_ERROR_SYSTEM, "%s: %s", suite->name, strerror(errno));

    suite->cases = calloc(count > 0 ? (size_t)count : 1, sizeof *suite->cases);
    bool added = suite->cases && (count >= 0 || add_case(suite, "", suite->name));
    for (int i = 0; i < count; i++) {
        added = added && add_case(suite, suite->name, entries[i]->d_name);
        free(entries[i]);
    }
    free(entries);
    if (!added)
        return rsti_out_of_memory(error);
    if (count == 0)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "%s: no scenes (*.json) in this folder",
                         suite->name);
    if (count > 0 && options->reference)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "%s: --reference needs a file, not a folder",
                         suite->name);
    return RST_OK;
}

static rst_status name_reference(const test_case *test, const char *given, char path[PATH_CAPACITY],
                                 rst_error *error)
{
    const char *dot = strrchr(test->name, '.');
    const int stem = (int)(dot ? (size_t)(dot - test->path) : strlen(test->path));
    const int length = given ? snprintf(path, PATH_CAPACITY, "%s", given)
                             : snprintf(path, PATH_CAPACITY, "%.*s.png", stem, test->path);
    if (length >= PATH_CAPACITY)
        return rsti_fail(error, RST_ERROR_LIMIT, "the reference's path is too long");
    return RST_OK;
}

static void make_opaque(const rst_image *image)
{
    for (int y = 0; y < image->height; y++) {
        uint8_t *row = image_row(image, y);
        for (int x = 0; x < image->width; x++)
            row[4 * x + 3] = UINT8_MAX;
    }
}

static void keep_for_report(const rst_image *image, encoded_png *png)
{
    rst_error error;
    if (image->pixels && rsti_png_encode(image, rsti_png_channels_needed(image), &png->bytes,
                                         &png->size, &error) != RST_OK)
        report_warning("out of memory: the report lacks a picture", NULL);
}

static void check_frame(const test_options *options, const rst_frame *frame, const char *reference,
                        test_case *test)
{
    if (frame->opaque)
        make_opaque(&frame->color);
    golden_result result;
    (void)rsti_golden_check(&frame->color, reference, &options->limits.tolerance, options->update,
                            &result, &test->error);
    test->outcome = result.outcome;
    if (options->report && test->outcome != GOLDEN_MATCHES) {
        keep_for_report(&result.expected, &test->expected);
        keep_for_report(&frame->color, &test->actual);
        keep_for_report(&result.diff, &test->diff);
    }
    rsti_golden_release(&result);
}

static void run_case(const test_options *options, rst_context *context, test_case *test)
{
    const double start = clock_seconds();
    job work = {.input = test->path, .context = context};
    rst_frame frame;
    char reference[PATH_CAPACITY];
    test->outcome = GOLDEN_ERROR;
    if (name_reference(test, options->reference, reference, &test->error) == RST_OK &&
        load_input(test->path, &work.scene, &test->error) == RST_OK &&
        job_check_output(&work, reference, &test->error) == RST_OK &&
        rst_renderer_create(context, work.scene, &work.renderer, &test->error) == RST_OK &&
        rst_renderer_draw(work.renderer, &options->render, &frame, &test->error) == RST_OK)
        check_frame(options, &frame, reference, test);
    rst_renderer_destroy(work.renderer);
    rst_scene_destroy(work.scene);
    test->seconds = clock_seconds() - start;
}

static void print_case(FILE *out, const test_case *test)
{
    fprintf(out, "%-8s ", test_outcome_word(test->outcome));
    print_text(out, test->name);
    if (!test_case_passed(test)) {
        fputs("\n         ", out);
        print_text(out, test->error.message);
    }
    fputs(test->outcome == GOLDEN_MISSING ? "; --update writes it\n" : "\n", out);
    fflush(out);
}

static int run_suite(const test_options *options, rst_context *context, test_suite *suite)
{
    FILE *out = output_stream_beside(options->junit);
    for (size_t i = 0; i < suite->count; i++) {
        run_case(options, context, &suite->cases[i]);
        suite->outcomes[suite->cases[i].outcome]++;
        print_case(out, &suite->cases[i]);
    }
    test_report_totals(out, suite);
    fputc('\n', out);

    int exit_status = suite->outcomes[GOLDEN_DIFFERS] > 0 ? EXIT_DIFFERENT : EXIT_DONE;
    if (suite->outcomes[GOLDEN_ERROR] > 0 || suite->outcomes[GOLDEN_MISSING] > 0)
        exit_status = EXIT_TROUBLE;
    rst_error error;
    if (options->junit && test_report_junit(suite, options->junit, &error) != RST_OK)
        exit_status = report_trouble("%s", error.message);
    if (options->report && test_report_html(suite, options->page, &error) != RST_OK) {
        exit_status = report_trouble("%s", error.message);
    } else if (options->report && exit_status != EXIT_DONE) {
        fputs("see ", out);
        print_text(out, options->page);
        fputc('\n', out);
    }
    return report_finish(exit_status);
}

static void release_suite(test_suite *suite)
{
    for (size_t i = 0; i < suite->count; i++) {
        free(suite->cases[i].path);
        free(suite->cases[i].expected.bytes);
        free(suite->cases[i].actual.bytes);
        free(suite->cases[i].diff.bytes);
    }
    free(suite->cases);
}

int command_test(int argc, char **argv)
{
    test_options options = {.update = rsti_golden_update_requested()};
    command_line line = {
        .name = "rastrum test",
        .synopsis = "DIR|INPUT [FLAG...]",
        .summary = "Renders each NAME.json in a folder, or one input, and compares it with "
                   "NAME.png beside it.",
        .examples = "  rastrum test tests/golden --update\n"
                    "  rastrum test tests/golden --report report --junit results.xml\n"
                    "  rastrum test part.stl --view top --reference part-top.png\n",
        .groups = {{"Test", FLAGS, &options},
                   tolerance_flags(&options.limits),
                   scene_flags(&options.render),
                   context_flags(&options.context)},
        .min_operands = 1,
        .max_operands = 1,
    };
    if (!flags_parse(&line, argc, argv))
        return line.exit_status;

    test_suite suite = {.name = line.operands[0]};
    rst_context *context = NULL;
    rst_error error;
    const bool ready = check_outputs(&options, &error) == RST_OK &&
                       find_cases(&options, &suite, &error) == RST_OK &&
                       rst_context_create(&options.context, &context, &error) == RST_OK;
    const int exit_status =
        ready ? run_suite(&options, context, &suite) : report_trouble("%s", error.message);
    rst_context_destroy(context);
    release_suite(&suite);
    return exit_status;
}
