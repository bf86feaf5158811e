/* Writing a suite's reports, and seeing to it that those of an earlier run never pass for its own.
 */
#include "cli/report/report.h"

#include "common/system/program.h"
#include "io/output_file.h"
#include "io/system/files.h"

#include <string.h>

static rst_status write_report(void (*print)(FILE *, const void *), const test_suite *suite,
                               const char *path, rst_error *error)
{
    size_t size = 0;
    char *text = program_collect_text(print, suite, &size);
    rst_status status = text ? rsti_make_folders_for(path, error) : rsti_out_of_memory(error);
    if (status == RST_OK)
        status = rsti_write_file(path, text, size, error);
    free(text);
    return status;
}

rst_status suite_write_junit(const test_suite *suite, rst_error *error)
{
    return write_report(report_print_junit, suite, suite->junit, error);
}

rst_status suite_write_page(const test_suite *suite, rst_error *error)
{
    const rst_status status = rsti_check_derived_path(suite->page, strlen(suite->report), error);
    return status == RST_OK ? write_report(report_print_page, suite, suite->page, error) : status;
}

static bool holds_report(const char *path, bool (*is_report)(const char *start))
{
    file_facts facts;
    const bool is_file =
        !output_is_stream(path) && rsti_os_path_facts(path, &facts) && facts.kind == FILE_REGULAR;
    const int file = is_file ? rsti_os_open(path, OPEN_TO_READ_AT_ONCE) : -1;
    if (file < 0)
        return false;
    char start[512] = "";
    (void)rsti_os_read(file, start, sizeof start - 1);
    (void)rsti_os_close(file);
    return is_report(start);
}

/* A failure to write is left for the end of the run to report. */
void suite_retract_reports(const test_suite *suite, const char *reason)
{
    char name[] = "the run did not finish";
    test_case only = {.name = name, .outcome = GOLDEN_ERROR};
    (void)rsti_fail_safely(&only.error, RST_ERROR_SYSTEM, "%s", reason);
    test_suite unfinished = {.name = suite->name ? suite->name : "rastrum",
                             .report = suite->report,
                             .junit = suite->junit,
                             .cases = {&only, 1},
                             .outcomes[GOLDEN_ERROR] = 1};
    if (suite->junit && holds_report(suite->junit, report_is_junit))
        (void)suite_write_junit(&unfinished, NULL);
    if (suite->report && suite_name_page(&unfinished, NULL) == RST_OK &&
        holds_report(unfinished.page, report_is_page))
        (void)suite_write_page(&unfinished, NULL);
}
