#include "cli/report/report.h"

#include <string.h>

static const char OPENING[] =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<title>Rastrum golden tests</title>\n";

static const char LEGEND[] =
    "<p class=\"legend\"><b>In a diff:</b>"
    "<span><i style=\"background: #f00\"></i>differs</span>"
    "<span><i style=\"background: #ffc800\"></i>tolerated</span>"
    "<span><i style=\"background: #87afeb\"></i>ignored</span>"
    "<span><i style=\"background: #e0e0e0\"></i>the same</span>"
    "<span><i style=\"border: 2px solid #f0f\"></i>a change that is enlarged below</span></p>\n";

static const char FULL_SIZE_VIEW[] =
    "<dialog aria-label=\"At full size\"><nav><span id=\"tabs\"></span>"
    "<button id=\"close\">Close</button></nav><div id=\"full-size\" "
    "tabindex=\"0\"></div></dialog>\n";

bool report_is_page(const char *start)
{
    return strncmp(start, OPENING, strlen(OPENING)) == 0;
}

static void print_outcome(FILE *out, const test_case *test)
{
    fprintf(out, "<span class=\"outcome\">%s</span>", test_outcome_word(test->outcome));
}

static void print_link(FILE *out, const test_case *test, size_t index)
{
    if (!test_case_failed(test))
        return;
    fputs("<li>", out);
    print_outcome(out, test);
    fprintf(out, "<a href=\"#case-%zu\">", index + 1);
    print_markup(out, "", test->name, "</a></li>\n");
}

static void print_section(FILE *out, const test_case *test, size_t index)
{
    const char *look = test_case_failed(test) ? "failed"
                       : test->warnings.count ? "warned"
                                              : "passed";
    fprintf(out, "<section class=\"%s\" id=\"case-%zu\"><h2>", look, index + 1);
    print_outcome(out, test);
    print_markup(out, "", test->name, "</h2>\n");
    if (test_case_failed(test))
        print_markup(out, "<p>", test->error.message, "</p>\n");
    for (size_t i = 0; i < test->warnings.count; i++) {
        const char *warning = test_case_warning(test, i);
        if (!test_case_failed(test) || !strstr(test->error.message, warning))
            print_markup(out, "<p><b>Warning:</b> ", warning, "</p>\n");
    }
    if (test->pictures)
        report_print_pictures(out, test->pictures);
    fputs("</section>\n", out);
}

/* Cases are listed in the order of golden_outcome, so failures come first. One that only has a
 * warning goes with the skipped ones. */
static int place_on_page(const test_case *test)
{
    const bool only_warned = !test_case_failed(test) && test->warnings.count > 0;
    return only_warned ? GOLDEN_SKIPPED : (int)test->outcome;
}

static void print_each_case(FILE *out, const test_suite *suite,
                            void (*print)(FILE *, const test_case *, size_t))
{
    for (int place = GOLDEN_ERROR; place <= GOLDEN_UPDATED; place++) {
        for (size_t i = 0; i < suite->cases.count; i++) {
            if (place_on_page(suite_case(suite, i)) == place)
                print(out, suite_case(suite, i), i);
        }
    }
}

static bool has_a_diff(const test_suite *suite)
{
    for (size_t i = 0; i < suite->cases.count; i++) {
        const case_pictures *pictures = suite_case(suite, i)->pictures;
        if (pictures && pictures->whole[PICTURE_DIFF].bytes)
            return true;
    }
    return false;
}

static void print_summary(FILE *out, const test_suite *suite)
{
    print_markup(out, "<h1>", suite->name, "</h1>\n<p>");
    suite_print_totals(out, suite);
    fputs("</p>\n<ul aria-label=\"Failures\">\n", out);
    print_each_case(out, suite, print_link);
    fputs("</ul>\n", out);
    if (suite_can_accept(suite)) {
        fprintf(out,
                "<p>If the new pictures are right, accept them by running this in the folder "
                "where the tests ran%s:</p>\n",
                suite->needs_display ? ", on the same kind of display" : "");
        print_markup(out, "<pre id=\"accept\">", suite->accept, "</pre>\n");
    }
    if (has_a_diff(suite))
        fputs(LEGEND, out);
}

void report_print_page(FILE *out, const void *suite)
{
    fprintf(out, "%s<style>\n%s</style>\n", OPENING, REPORT_STYLE);
    print_summary(out, suite);
    print_each_case(out, suite, print_section);
    fprintf(out, "%s<script>\n%s</script>\n</html>\n", FULL_SIZE_VIEW, REPORT_SCRIPT);
}
