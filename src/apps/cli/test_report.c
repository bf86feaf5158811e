#include "cli/test_suite.h"

#include "common/system/program.h"
#include "io/output_file.h"
#include "io/text.h"

#include <stdlib.h>
#include <string.h>

static const char PAGE_HEAD[] =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<title>Rastrum golden tests</title>\n<style>\n"
    ":root { color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif }\n"
    "body { max-width: 72rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }\n"
    "h1 { margin-bottom: 0 } h2 { font-size: 1rem; margin: 0; white-space: pre-wrap }\n"
    "section { border-top: 1px solid #8885; padding: .6rem 0 } section p { margin: .4rem 0 }\n"
    "h2 span { display: inline-block; width: 5.5rem; margin-right: .7rem; border-radius: 4px;\n"
    "  text-align: center; color: #fff; background: #c62828 }\n"
    ".passed h2 span { background: #2e7d32 } .warned h2 span { background: #a85f00 }\n"
    ".row { display: grid; grid-template-columns: repeat(3, 1fr); gap: .7rem }\n"
    "figure { margin: .4rem 0 } img { display: block; width: 100% }\n"
    "img, .pane { background: repeating-conic-gradient(#bbb 0 25%, #eee 0 50%) 0 0 / 16px 16px }\n"
    ".wipe { position: relative; display: grid; overflow: hidden }\n"
    ".pane { grid-area: 1 / 1 } .pane img { image-rendering: pixelated }\n"
    ".pane + .pane { clip-path: inset(0 0 0 var(--at)) }\n"
    ".wipe::after { content: ''; position: absolute; inset: 0 auto 0 var(--at); width: 2px;\n"
    "  background: #f0f; pointer-events: none }\n"
    ".wipe input { position: absolute; inset: 0; width: 100%; height: 100%; margin: 0; opacity: "
    "0;\n"
    "  cursor: ew-resize }\n"
    ".wipe:focus-within { outline: 2px solid #f0f }\n"
    "</style>\n";

static const char WIPE[] =
    "<figure><figcaption>Drag to wipe: expected on the left, actual on the right</figcaption>\n"
    "<div class=\"wipe\" style=\"--at: 50%\"><div class=\"pane\"><img alt=\"expected\"></div>"
    "<div class=\"pane\"><img alt=\"actual\"></div>\n"
    "<input type=\"range\" min=\"0\" max=\"100\" step=\"any\" value=\"50\" aria-label=\"Wipe\">"
    "</div></figure>\n";

/* The wipe borrows its pictures from the row above it, so that the page holds each only once. */
static const char PAGE_TAIL[] =
    "<script>\n"
    "for (const wipe of document.querySelectorAll('.wipe')) {\n"
    "  const row = wipe.closest('section').querySelectorAll('.row img');\n"
    "  const panes = wipe.querySelectorAll('img');\n"
    "  panes.forEach((pane, i) => { pane.src = row[i].src; });\n"
    "  addEventListener('load', () => {\n"
    "    const widest = Math.max(row[0].naturalWidth, row[1].naturalWidth);\n"
    "    panes.forEach((pane, i) => { pane.style.width = 100 * row[i].naturalWidth / widest + "
    "'%'; });\n"
    "  });\n"
    "  wipe.oninput = event => wipe.style.setProperty('--at', event.target.value + '%');\n"
    "}\n"
    "</script>\n</html>\n";

const char *test_outcome_word(golden_outcome outcome)
{
    static const char *const words[] = {
        [GOLDEN_ERROR] = "ERROR",     [GOLDEN_MISSING] = "MISSING", [GOLDEN_DIFFERS] = "DIFFERS",
        [GOLDEN_SKIPPED] = "skipped", [GOLDEN_MATCHES] = "ok",      [GOLDEN_UPDATED] = "updated",
    };
    return words[outcome];
}

void test_report_totals(FILE *out, const test_suite *suite)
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

/* Safe as text or as a quoted attribute, in both XML and HTML. */
static void print_markup(FILE *out, const char *before, const char *text, const char *after)
{
    char clean[PATH_CAPACITY];
    snprintf(clean, sizeof clean, "%s", text);
    rsti_text_sanitize(clean);
    fputs(before, out);
    for (const char *next = clean; *next; next++) {
        /* U+FFFE and U+FFFF are valid UTF-8, but XML forbids them. */
        if (strncmp(next, "\xef\xbf\xbe", 3) == 0 || strncmp(next, "\xef\xbf\xbf", 3) == 0) {
            fputc('?', out);
            next += 2;
        } else if (strchr("&<>\"'", *next)) {
            fprintf(out, "&#%d;", *next);
        } else {
            fputc(*next, out);
        }
    }
    fputs(after, out);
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

static void print_junit(FILE *out, const void *argument)
{
    const test_suite *suite = argument;
    double seconds = 0;
    for (size_t i = 0; i < suite->cases.count; i++)
        seconds += suite_case(suite, i)->seconds;
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n", out);
    print_markup(out, "  <testsuite name=\"", suite->name, "\"");
    fprintf(out, " tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" skipped=\"%zu\" time=\"%.3f\">\n",
            suite->cases.count, suite->outcomes[GOLDEN_DIFFERS] + suite->outcomes[GOLDEN_MISSING],
            suite->outcomes[GOLDEN_ERROR], suite->outcomes[GOLDEN_SKIPPED], seconds);
    for (size_t i = 0; i < suite->cases.count; i++)
        print_junit_case(out, suite, suite_case(suite, i));
    fputs("  </testsuite>\n</testsuites>\n", out);
}

static void print_base64(FILE *out, const uint8_t *bytes, size_t size)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < size; at += 3) {
        const size_t count = size - at < 3 ? size - at : 3;
        uint32_t group = 0;
        for (size_t i = 0; i < count; i++)
            group |= (uint32_t)bytes[at + i] << (16 - 8 * i);
        char text[] = "====";
        for (size_t i = 0; i <= count; i++)
            text[i] = digits[group >> (18 - 6 * i) & 63];
        fputs(text, out);
    }
}

static void print_figure(FILE *out, const char *caption, const encoded_png *png)
{
    if (!png->bytes)
        return;
    fprintf(out, "<figure><figcaption>%s</figcaption><img alt=\"%s\" src=\"data:image/png;base64,",
            caption, caption);
    print_base64(out, png->bytes, png->size);
    fputs("\"></figure>\n", out);
}

static void print_section(FILE *out, const test_case *test)
{
    const char *look = test_case_failed(test) ? "failed"
                       : test->warnings.count ? "warned"
                                              : "passed";
    fprintf(out, "<section class=\"%s\"><h2><span>%s</span>", look,
            test_outcome_word(test->outcome));
    print_markup(out, "", test->name, "</h2>\n");
    if (test_case_failed(test))
        print_markup(out, "<p>", test->error.message, "</p>\n");
    for (size_t i = 0; i < test->warnings.count; i++) {
        const char *warning = test_case_warning(test, i);
        if (!test_case_failed(test) || !strstr(test->error.message, warning))
            print_markup(out, "<p><b>Warning:</b> ", warning, "</p>\n");
    }
    fputs("<div class=\"row\">", out);
    print_figure(out, "Expected", &test->expected);
    print_figure(out, "Actual", &test->actual);
    print_figure(out, "Diff", &test->diff);
    fputs("</div>\n", out);
    if (test->expected.bytes && test->actual.bytes)
        fputs(WIPE, out);
    fputs("</section>\n", out);
}

/* Cases are listed in the order of golden_outcome, so failures come first. One that only has a
 * warning goes with the skipped ones. */
static int place_on_page(const test_case *test)
{
    const bool only_warned = !test_case_failed(test) && test->warnings.count > 0;
    return only_warned ? GOLDEN_SKIPPED : (int)test->outcome;
}

static void print_page(FILE *out, const void *argument)
{
    const test_suite *suite = argument;
    fputs(PAGE_HEAD, out);
    print_markup(out, "<h1>", suite->name, "</h1>\n<p>");
    test_report_totals(out, suite);
    fputs("</p>\n", out);
    for (int place = GOLDEN_ERROR; place <= GOLDEN_UPDATED; place++) {
        for (size_t i = 0; i < suite->cases.count; i++) {
            if (place_on_page(suite_case(suite, i)) == place)
                print_section(out, suite_case(suite, i));
        }
    }
    fputs(PAGE_TAIL, out);
}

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

rst_status test_report_junit(const test_suite *suite, const char *path, rst_error *error)
{
    return write_report(print_junit, suite, path, error);
}

rst_status test_report_html(const test_suite *suite, const char *path, rst_error *error)
{
    const rst_status status = rsti_check_derived_path(path, strlen(suite->report), error);
    return status == RST_OK ? write_report(print_page, suite, path, error) : status;
}
