/* rastrum compare */
#include "cli/test_suite.h"

#include "common/system/program.h"

#include <inttypes.h>
#include <string.h>

static const option FLAGS[] = {
    {"diff", OPTION_TEXT, offsetof(compare_run, diff), "OUT.png",
     "write a picture: differing pixels red, tolerated yellow, ignored blue"},
    {"json", OPTION_BOOL, offsetof(compare_run, json), .help = "print the result as JSON"},
    {"update", OPTION_BOOL, offsetof(compare_run, update),
     .help = "for folders: copy to A the pictures of B that are new or differ"},
    {"strict", OPTION_BOOL, offsetof(compare_run, suite.strict),
     .help = "for folders: a picture that is passed over is an error"},
    {0},
};

rst_status compare_pair(const compare_run *run, const char *a, const char *b, comparison *pair,
                        value_difference *difference, rst_error *error)
{
    *pair = (comparison){.limits = run->limits.tolerance, .tolerance = run->limits.amount};
    *difference = (value_difference){0};
    rst_status status =
        a ? rsti_values_read(a, FILE_NAMED_BY_USER, &pair->expected, error) : RST_OK;
    if (status == RST_OK && b)
        status = rsti_values_read(b, FILE_NAMED_BY_USER, &pair->actual, error);
    /* A tolerance meant for other files would let any two of these pass. */
    const int white = rsti_comparison_white(pair);
    if (white > 0 && pair->tolerance > white)
        status = tolerance_check_levels(pair->tolerance, white, error);
    if (status == RST_OK && a && b)
        *difference = rsti_comparison_measure(pair);
    return status;
}

static void keep_pictures(const test_suite *suite, const comparison *pair, test_case *test)
{
    const value_image *sides[] = {&pair->expected, &pair->actual};
    rst_image pictures[PICTURE_KINDS] = {0};
    rst_status status = RST_OK;
    for (int kind = PICTURE_EXPECTED; kind <= PICTURE_ACTUAL && status == RST_OK; kind++)
        if (sides[kind]->first)
            status = rsti_comparison_draw_side(pair, sides[kind], &pictures[kind], NULL);
    if (status == RST_OK && pair->expected.first && pair->actual.first)
        status = rsti_comparison_draw_diff(pair, &pictures[PICTURE_DIFF], NULL);
    if (status != RST_OK)
        report_warning("out of memory: the report lacks a picture", NULL);
    suite_keep_pictures(suite, test, pictures);
    for (int kind = 0; kind < PICTURE_KINDS; kind++)
        rst_image_free(&pictures[kind]);
}

void compare_record(compare_run *run, const comparison *pair, const value_difference *difference,
                    test_case *test)
{
    const bool has_both = pair->expected.first && pair->actual.first;
    test->outcome = !has_both           ? GOLDEN_MISSING
                    : difference->match ? GOLDEN_MATCHES
                                        : GOLDEN_DIFFERS;
    if (has_both) {
        char text[DIFFERENCE_TEXT_SIZE];
        rsti_comparison_describe(pair, difference, text);
        (void)rsti_fail(&test->error, RST_ERROR_MISMATCH, "%s", text);
    }
    run->suite.acceptable += !difference->match && pair->actual.first && !run->update;
    if (!difference->match && run->suite.report)
        keep_pictures(&run->suite, pair, test);
}

void compare_release(comparison *pair)
{
    rsti_values_free(&pair->expected);
    rsti_values_free(&pair->actual);
}

void compare_print_json(FILE *out, const compare_run *run, const comparison *pair,
                        const value_difference *difference)
{
    fprintf(out, "\"match\": %s, \"same_size\": %s, \"sizes\": [[%d, %d], [%d, %d]], ",
            difference->match ? "true" : "false", difference->same_size ? "true" : "false",
            pair->expected.width, pair->expected.height, pair->actual.width, pair->actual.height);
    if (run->limits.tolerance.ignore_antialiasing)
        fprintf(out, "\"antialiased_pixels\": %" PRIu64 ", ", difference->antialiased);
    if (difference->same_size) {
        fprintf(out, "\"differing_pixels\": %" PRIu64 ", \"max_difference\": ", difference->pixels);
        print_number(out, difference->largest);
    } else {
        fputs("\"differing_pixels\": null, \"max_difference\": null", out);
    }
    if (difference->largest > 0)
        fprintf(out, ", \"at\": [%d, %d]", difference->x, difference->y);
    else
        fputs(", \"at\": null", out);
}

static rst_status check_files(const compare_run *run, const char *a, const char *b,
                              rst_error *error)
{
    if (run->update)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "--update is for two folders");
    if (strcmp(a, "-") == 0 && strcmp(b, "-") == 0)
        return rsti_fail(error, RST_ERROR_ARGUMENT,
                         "only one of the pictures can come from standard input");
    const char *const flags[] = {"--diff", "--junit"};
    const char *const outputs[] = {run->diff, run->suite.junit};
    for (size_t i = 0; i < 2; i++) {
        if (outputs[i] && (output_overwrites(outputs[i], a) || output_overwrites(outputs[i], b)))
            return rsti_fail(error, RST_ERROR_ARGUMENT,
                             "%s: %s would overwrite a picture being compared", outputs[i],
                             flags[i]);
    }
    rst_status status = output_check_distinct(run->diff, run->suite.junit, error);
    if (status == RST_OK && run->suite.report)
        status = output_check_distinct(run->diff, run->suite.page, error);
    return status == RST_OK ? output_check_name(run->diff, ".png", error) : status;
}

static rst_status write_diff(const comparison *pair, const char *path, rst_error *error)
{
    rst_image diff;
    rst_status status = rsti_comparison_draw_diff(pair, &diff, error);
    if (status == RST_OK)
        status = rst_image_write_png(&diff, path, RST_PNG_RGB, error);
    rst_image_free(&diff);
    return status;
}

static void print_result(FILE *out, const compare_run *run, const comparison *pair,
                         const value_difference *difference, const test_case *test)
{
    if (run->json) {
        fputc('{', out);
        compare_print_json(out, run, pair, difference);
        fputs("}\n", out);
    } else {
        fprintf(out, "%s: %s\n", difference->match ? "match" : "different", test->error.message);
        if (run->suite.report)
            suite_print_acceptance(out, &run->suite);
    }
}

static void print_copy_command(FILE *out, const void *paths)
{
    fputs("cp --", out);
    for (const char *const *path = paths; *path; path++) {
        fputc(' ', out);
        print_shell_word(out, *path);
    }
}

/* A suite of one case, which is printed in its own way. */
static int compare_files(compare_run *run, const char *a, const char *b)
{
    rst_error refusal;
    if (check_files(run, a, b, &refusal) != RST_OK)
        return suite_abandon(&run->suite, &refusal);
    /* --update is for folders. */
    free(run->suite.accept);
    run->suite.accept =
        is_regular_input(a) && is_regular_input(b)
            ? program_collect_text(print_copy_command, (const char *[]){b, a, NULL}, &(size_t){0})
            : NULL;
    FILE *out = output_is_stdout(run->diff) ? stderr : run->suite.out;
    run->suite.out = NULL;
    test_case *test = suite_add_case(&run->suite, b);
    if (!test)
        return report_trouble("out of memory");

    comparison pair;
    value_difference difference;
    rst_status status = compare_pair(run, a, b, &pair, &difference, &test->error);
    if (status == RST_OK && rsti_comparison_white(&pair) > 0)
        status = tolerance_check_levels(pair.tolerance, rsti_comparison_white(&pair), &test->error);
    if (status == RST_OK && run->diff)
        status = write_diff(&pair, run->diff, &test->error);
    if (status == RST_OK) {
        compare_record(run, &pair, &difference, test);
        print_result(out, run, &pair, &difference, test);
    } else {
        (void)report_trouble("%s", test->error.message);
    }
    compare_release(&pair);
    suite_close_case(&run->suite, test);
    return suite_finish(&run->suite);
}

int command_compare(int argc, char **argv)
{
    compare_run run = {0};
    command_line line = {
        .name = "rastrum compare",
        .synopsis = "A B [FLAG...]",
        .summary =
            "Compares two pictures, PFM or .npy files, or folders of them, in every channel. "
            "Exits 0 if they match, and 1 if they differ.",
        .examples = "  rastrum compare expected.png actual.png --diff diff.png\n"
                    "  rastrum compare a.png b.png --tolerance 2 --ignore 0,0,200,20\n"
                    "  rastrum compare a.npy b.npy --tolerance 0.001\n"
                    "  rastrum compare expected actual --max-pixels 0.5% --report report\n"
                    "  rastrum render scene.json -o - | rastrum compare scene.png -\n",
        .groups = {{"Output", FLAGS, &run},
                   {NULL, suite_report_flags, &run.suite},
                   tolerance_flags(&run.limits)},
        .min_operands = 2,
        .max_operands = 2,
    };
    suite_note_command(&run.suite, argc, argv);
    if (!flags_parse(&line, argc, argv))
        return suite_stop_at_flags(&run.suite, &line);

    const char *a = line.operands[0];
    const char *b = line.operands[1];
    char name[2 * PATH_CAPACITY];
    snprintf(name, sizeof name, "%s against %s", b, a);
    run.suite.name = name;
    rst_error error;
    const bool has_folder = rsti_is_folder(a) || rsti_is_folder(b);
    const int exit_status = suite_open(&run.suite, &error) == RST_OK
                                ? (has_folder ? compare_folders : compare_files)(&run, a, b)
                                : suite_abandon(&run.suite, &error);
    suite_release(&run.suite);
    return exit_status;
}
