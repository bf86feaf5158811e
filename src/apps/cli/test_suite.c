#include "cli/test_suite.h"

#include "common/system/program.h"
#include "image/png.h"
#include "io/file.h"

#include <string.h>

const option suite_report_flags[] = {
    {"report", OPTION_TEXT, offsetof(test_suite, report), "DIR",
     "write DIR/index.html, with the pictures of each failure"},
    {"junit", OPTION_TEXT, offsetof(test_suite, junit), "FILE", "write the results as JUnit XML"},
    {0},
};

rst_status suite_open(test_suite *suite, rst_error *error)
{
    suite->out = output_stream_beside(suite->junit);
    rst_status status = output_check_name(suite->junit, ".xml", error);
    if (status == RST_OK && suite->report)
        status = rsti_folder_join(suite->report, "index.html", suite->page, error);
    if (status == RST_OK && suite->report)
        status = output_check_distinct(suite->junit, suite->page, error);
    return status;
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

void suite_keep_picture(const test_suite *suite, const rst_image *image, encoded_png *png)
{
    rst_error error;
    if (suite->report && image->pixels &&
        rsti_png_encode(image, rsti_png_channels_needed(image), &png->bytes, &png->size, &error) !=
            RST_OK)
        report_warning("out of memory: the report lacks a picture", NULL);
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

int suite_finish(const test_suite *suite)
{
    if (suite->out) {
        test_report_totals(suite->out, suite);
        fputc('\n', suite->out);
    }
    int exit_status = suite->outcomes[GOLDEN_DIFFERS] > 0 ? EXIT_DIFFERENT : EXIT_DONE;
    if (suite->outcomes[GOLDEN_ERROR] > 0 || suite->outcomes[GOLDEN_MISSING] > 0)
        exit_status = EXIT_TROUBLE;
    rst_error error;
    if (suite->junit && test_report_junit(suite, suite->junit, &error) != RST_OK)
        exit_status = report_trouble("%s", error.message);
    if (suite->report && test_report_html(suite, suite->page, &error) != RST_OK) {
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
        free(test->expected.bytes);
        free(test->actual.bytes);
        free(test->diff.bytes);
    }
    array_free(&suite->cases);
}
