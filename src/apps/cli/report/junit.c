#include "cli/report/report.h"

#include <string.h>

static const char OPENING[] = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n";

bool report_is_junit(const char *start)
{
    return strncmp(start, OPENING, strlen(OPENING)) == 0;
}

static void print_junit_case(FILE *out, const test_suite *suite, const test_case *test)
{
    print_markup(out, "    <testcase classname=\"", suite->name, "\"");
    print_markup(out, " name=\"", test->name, "\"");
    fprintf(out, " time=\"%.3f\"", test->seconds);
    if (!test_case_failed(test) && test->warnings.count == 0) {
        fputs("/>\n", out);
        return;
    }
    fputs(">\n", out);
    if (test_case_failed(test) || test->outcome == GOLDEN_SKIPPED) {
        fprintf(out, "      <%s",
                test->outcome == GOLDEN_ERROR     ? "error"
                : test->outcome == GOLDEN_SKIPPED ? "skipped"
                                                  : "failure");
        print_markup(out, " message=\"", test->error.message, "\"/>\n");
    }
    if (test->warnings.count > 0) {
        fputs("      <system-err>", out);
        for (size_t i = 0; i < test->warnings.count; i++)
            print_markup(out, "warning: ", test_case_warning(test, i), "\n");
        fputs("</system-err>\n", out);
    }
    fputs("    </testcase>\n", out);
}

void report_print_junit(FILE *out, const void *subject)
{
    const test_suite *suite = subject;
    double seconds = 0;
    for (size_t i = 0; i < suite->cases.count; i++)
        seconds += suite_case(suite, i)->seconds;
    fputs(OPENING, out);
    print_markup(out, "  <testsuite name=\"", suite->name, "\"");
    fprintf(out, " tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" skipped=\"%zu\" time=\"%.3f\">\n",
            suite->cases.count, suite->outcomes[GOLDEN_DIFFERS] + suite->outcomes[GOLDEN_MISSING],
            suite->outcomes[GOLDEN_ERROR], suite->outcomes[GOLDEN_SKIPPED], seconds);
    for (size_t i = 0; i < suite->cases.count; i++)
        print_junit_case(out, suite, suite_case(suite, i));
    fputs("  </testsuite>\n</testsuites>\n", out);
}
