/* A suite's results, as JUnit XML and as one self-contained HTML page. */
#ifndef RASTRUM_CLI_REPORT_REPORT_H
#define RASTRUM_CLI_REPORT_REPORT_H

#include "cli/test_suite.h"

/* Each prints a whole file about a test_suite, and fits program_collect_text. */
void report_print_junit(FILE *out, const void *subject);
void report_print_page(FILE *out, const void *suite);

/* Whether a file that starts with this text is one that they printed. */
bool report_is_junit(const char *start);
bool report_is_page(const char *start);

/* markup.c: `text` is made safe as text or as a quoted attribute, in both XML and HTML. */
void print_markup(FILE *out, const char *before, const char *text, const char *after);

/* page_pictures.c: a case's pictures, with their changes marked and enlarged. */
void report_print_pictures(FILE *out, const case_pictures *pictures);

/* The build makes these from page.css and page.js. */
extern const char REPORT_STYLE[], REPORT_SCRIPT[];

#endif
