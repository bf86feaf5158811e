#include "cli/test_suite.h"

#include "common/system/program.h"
#include "io/file.h"

#include <string.h>

const option suite_report_flags[] = {
    {"report", OPTION_TEXT, offsetof(test_suite, report), "DIR",
     "write DIR/index.html, with the pictures of each failure"},
    {"junit", OPTION_TEXT, offsetof(test_suite, junit), "FILE", "write the results as JUnit XML"},
    {0},
};

const char *test_outcome_word(golden_outcome outcome)
{
    static const char *const words[] = {
        [GOLDEN_ERROR] = "ERROR",     [GOLDEN_MISSING] = "MISSING", [GOLDEN_DIFFERS] = "DIFFERS",
        [GOLDEN_SKIPPED] = "skipped", [GOLDEN_MATCHES] = "ok",      [GOLDEN_UPDATED] = "updated",
    };
    return words[outcome];
}

void suite_print_totals(FILE *out, const test_suite *suite)
{
    const size_t *counts = suite->outcomes;
    fprintf(out, "%zu passed, %zu failed", counts[GOLDEN_MATCHES],
            counts[GOLDEN_ERROR] + counts[GOLDEN_MISSING] + counts[GOLDEN_DIFFERS]);
    if (counts[GOLDEN_UPDATED] > 0)
        fprintf(out, ", %zu updated", counts[GOLDEN_UPDATED]);
    if (counts[GOLDEN_SKIPPED] > 0)
        fprintf(out, ", %zu skipped", counts[GOLDEN_SKIPPED]);
    if (suite->warnings > 0)
        fprintf(out, ", %zu warning%s", suite->warnings, suite->warnings == 1 ? "" : "s");
}

typedef struct arguments {
    int count;
    char **words;
} arguments;

static void print_update_command(FILE *out, const void *given)
{
    const arguments *line = given;
    print_shell_word(out, command_as_typed());
    fprintf(out, " %s --update", line->words[0]);
    for (int i = 1; i < line->count; i++) {
        fputc(' ', out);
        print_shell_word(out, line->words[i]);
    }
}

static const char *find_flag_value(int argc, char **argv, const char *flag)
{
    const size_t length = strlen(flag);
    const char *value = NULL;
    for (int i = 1; i < argc && strcmp(argv[i], "--") != 0; i++) {
        if (strcmp(argv[i], flag) == 0 && i + 1 < argc)
            value = argv[i + 1];
        else if (strncmp(argv[i], flag, length) == 0 && argv[i][length] == '=')
            value = argv[i] + length + 1;
    }
    return value;
}

void suite_note_command(test_suite *suite, int argc, char **argv)
{
    suite->accept =
        program_collect_text(print_update_command, &(arguments){argc, argv}, &(size_t){0});
    suite->report = find_flag_value(argc, argv, "--report");
    suite->junit = find_flag_value(argc, argv, "--junit");
}

int suite_stop_at_flags(test_suite *suite, const command_line *line)
{
    if (line->exit_status != EXIT_DONE)
        suite_retract_reports(suite, "its command line has a mistake, which it printed");
    suite_release(suite);
    return line->exit_status;
}

rst_status suite_name_page(test_suite *suite, rst_error *error)
{
    return rsti_folder_join(suite->report, "index.html", suite->page, error);
}

rst_status suite_open(test_suite *suite, rst_error *error)
{
    suite->out = output_stream_beside(suite->junit);
    rst_status status = output_check_name(suite->junit, ".xml", error);
    if (status == RST_OK && suite->report)
        status = suite_name_page(suite, error);
    if (status == RST_OK && suite->report)
        status = output_check_distinct(suite->junit, suite->page, error);
    suite_retract_reports(suite, "it is still running, or it was stopped");
    return status;
}

int suite_abandon(const test_suite *suite, const rst_error *error)
{
    suite_retract_reports(suite, error->message);
    return report_trouble("%s", error->message);
}

test_case *suite_add_case(test_suite *suite, const char *name)
{
    char *copy = strdup(name);
    test_case *test = copy ? array_extend(&suite->cases, 1, sizeof *test) : NULL;
    if (test)
        *test = (test_case){.name = copy, .outcome = GOLDEN_ERROR, .seconds = -clock_seconds()};
    else
        free(copy);
    return test;
}

void test_case_warn(const char *message, void *test)
{
    test_case *warned = test;
    rst_error *warning = array_extend(&warned->warnings, 1, sizeof *warning);
    warned->lost_warning |= !warning;
    (void)rsti_fail_safely(warning, RST_OK, "%s", message);
}

bool suite_rejects(const test_suite *suite, const test_case *test)
{
    return test->lost_warning || (suite->strict && test->warnings.count > 0);
}

void suite_keep_pictures(const test_suite *suite, test_case *test,
                         const rst_image pictures[PICTURE_KINDS])
{
    if (!suite->report)
        return;
    test->pictures = calloc(1, sizeof *test->pictures);
    if (test->pictures)
        case_pictures_keep(test->pictures, pictures);
    else
        report_warning("out of memory: the report lacks a case's pictures", NULL);
}

static void print_case(const test_suite *suite, const test_case *test)
{
    FILE *out = suite->out;
    fprintf(out, "%-8s ", test_outcome_word(test->outcome));
    print_text(out, test->name);
    if (test_case_failed(test)) {
        fputs("\n         ", out);
        print_text(out, test->error.message);
    }
    if (test->outcome == GOLDEN_MISSING && suite->advice_if_missing)
        fprintf(out, "; %s", suite->advice_if_missing);
    fputc('\n', out);
    fflush(out);
}

static void reject(test_case *test)
{
    const bool failed_already = test_case_failed(test);
    const rst_error cause = test->error;
    test->outcome = GOLDEN_ERROR;
    if (test->lost_warning)
        (void)rsti_out_of_memory(&test->error);
    else
        (void)rsti_fail(&test->error, RST_ERROR_MISMATCH, "--strict: %s%s%s",
                        test_case_warning(test, 0), failed_already ? "; and " : "",
                        failed_already ? cause.message : "");
}

void suite_close_case(test_suite *suite, test_case *test)
{
    test->seconds += clock_seconds();
    if (test->outcome != GOLDEN_ERROR && suite_rejects(suite, test))
        reject(test);
    suite->outcomes[test->outcome]++;
    suite->warnings += test->warnings.count;
    if (suite->out)
        print_case(suite, test);
    for (size_t i = 0; i < test->warnings.count; i++)
        report_warning(test_case_warning(test, i), NULL);
}

rst_status suite_pass_over(test_suite *suite, const char *folder, const char *name,
                           golden_outcome outcome, const char *reason, rst_error *error)
{
    char path[PATH_CAPACITY];
    (void)rsti_folder_join(folder, name, path, NULL);
    test_case *test = suite_add_case(suite, name);
    if (!test)
        return rsti_out_of_memory(error);
    test->outcome = outcome;
    (void)rsti_fail_safely(&test->error, RST_ERROR_SYSTEM, "%s: %s", path, reason);
    if (outcome == GOLDEN_SKIPPED)
        test_case_warn(test->error.message, test);
    suite_close_case(suite, test);
    return RST_OK;
}

void suite_print_acceptance(FILE *out, const test_suite *suite)
{
    if (suite_can_accept(suite))
        fprintf(out, "if the new pictures are right, accept them with:\n  %s\n", suite->accept);
}

int suite_finish(const test_suite *suite)
{
    if (suite->out) {
        suite_print_acceptance(suite->out, suite);
        suite_print_totals(suite->out, suite);
        fputc('\n', suite->out);
    }
    int exit_status = suite->outcomes[GOLDEN_DIFFERS] > 0 ? EXIT_DIFFERENT : EXIT_DONE;
    if (suite->outcomes[GOLDEN_ERROR] > 0 || suite->outcomes[GOLDEN_MISSING] > 0)
        exit_status = EXIT_TROUBLE;
    rst_error error;
    if (suite->junit && suite_write_junit(suite, &error) != RST_OK)
        exit_status = report_trouble("%s", error.message);
    if (suite->report && suite_write_page(suite, &error) != RST_OK) {
        exit_status = report_trouble("%s", error.message);
    } else if (suite->report && suite->out && (exit_status != EXIT_DONE || suite->warnings > 0)) {
        fputs("see ", suite->out);
        print_text(suite->out, suite->page);
        fputc('\n', suite->out);
    }
    return report_finish(exit_status);
}

void suite_release(test_suite *suite)
{
    for (size_t i = 0; i < suite->cases.count; i++) {
        test_case *test = suite_case(suite, i);
        free(test->name);
        array_free(&test->warnings);
        if (test->pictures)
            case_pictures_release(test->pictures);
        free(test->pictures);
    }
    array_free(&suite->cases);
    free(suite->accept);
}
