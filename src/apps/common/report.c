#include "common/report.h"

#include "common/flags.h"
#include "io/path.h"
#include "io/system/files.h"
#include "io/text.h"
#include "platform/assert.h"

#include <errno.h>
#include <float.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_TEXT = 2 * PATH_CAPACITY };

static const char *made_safe(const char *text, char safe[LONGEST_TEXT])
{
    (void)snprintf(safe, LONGEST_TEXT, "%s", text);
    rsti_text_sanitize(safe);
    return safe;
}

int report_trouble(const char *format, ...)
{
    char message[LONGEST_TEXT];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    rsti_text_sanitize(message);
    (void)fprintf(stderr, "rastrum: %s\n", message);
    return EXIT_TROUBLE;
}

void report_warning(const char *message, void *unused)
{
    (void)unused;
    (void)report_trouble("warning: %s", message);
}

const char *input_name(const char *input)
{
    return strcmp(input, "-") == 0 ? "(standard input)" : input;
}

void warn_about(const char *input, const char *message)
{
    (void)report_trouble("warning: %s: %s", input_name(input), message);
}

int report_finish(int exit_status)
{
    if (fflush(stdout) != 0 || ferror(stdout))
        return report_trouble("cannot write to standard output: %s", strerror(errno));
    return exit_status;
}

void print_version(void)
{
    printf("rastrum %s\noptional libraries: %s\nOpenGL through: %s\n", rst_version(),
           FORMAT_LIBRARIES[0] ? FORMAT_LIBRARIES : "none",
           OPENGL_DOORS[0] ? OPENGL_DOORS : "none");
    if (LACKING[0])
        printf("this build lacks: %s\n", LACKING);
}

void print_text(FILE *out, const char *text)
{
    char safe[LONGEST_TEXT];
    (void)fputs(made_safe(text, safe), out);
}

void print_json_text(FILE *out, const char *text)
{
    char safe[LONGEST_TEXT];
    print_json_path(out, made_safe(text, safe));
}

void print_json_path(FILE *out, const char *path)
{
    (void)fputc('"', out);
    while (*path) {
        uint32_t code = 0;
        const size_t length = rsti_text_get_utf8(path, &code);
        if (length == 0)
            (void)fprintf(out, "\\udc%02x", (unsigned char)*path);
        else if (!rsti_text_is_harmless(code))
            (void)fprintf(out, "\\u%04x", (unsigned)code);
        else
            (void)fprintf(out, "%s%.*s", code == '"' || code == '\\' ? "\\" : "", (int)length,
                          path);
        path += length > 0 ? length : 1;
    }
    (void)fputc('"', out);
}

const char *format_number(double number, char text[NUMBER_CAPACITY])
{
    for (int digits = DBL_DIG; digits <= DBL_DECIMAL_DIG; digits++) {
        (void)snprintf(text, NUMBER_CAPACITY, "%.*g", digits, number == 0 ? 0 : number);
        if (strtod(text, NULL) == number)
            break;
    }
    return text;
}

void print_number(FILE *out, double number)
{
    char text[NUMBER_CAPACITY];
    (void)fputs(isfinite(number) ? format_number(number, text) : "null", out);
}

void print_json_numbers(FILE *out, const double *numbers, int count)
{
    for (int i = 0; i < count; i++) {
        (void)fputs(i == 0 ? "[" : ", ", out);
        print_number(out, numbers[i]);
    }
    (void)fputc(']', out);
}

void print_json_vector(FILE *out, rst_vec3 vector)
{
    print_json_numbers(out, (double[]){vector.x, vector.y, vector.z}, 3);
}

enum { BAR_WIDTH = 40, LINE_WIDTH = 64 };

void progress_show(size_t done, size_t total)
{
    RSTI_ASSERT(total > 0 && done <= total);
    char bar[BAR_WIDTH + 1] = {0};
    memset(bar, '.', BAR_WIDTH);
    memset(bar, '#', (size_t)((double)done * BAR_WIDTH / (double)total));
    if (rsti_os_is_terminal(STANDARD_ERROR))
        (void)fprintf(stderr, "\r[%s] %zu/%zu", bar, done, total);
}

void progress_clear(void)
{
    if (rsti_os_is_terminal(STANDARD_ERROR))
        (void)fprintf(stderr, "\r%*s\r", LINE_WIDTH, "");
}

void progress_end(void)
{
    if (rsti_os_is_terminal(STANDARD_ERROR))
        (void)fputc('\n', stderr);
}
