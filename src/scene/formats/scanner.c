#include "formats/scanner.h"

#include "platform/assert.h"

#include <math.h>
#include <string.h>

bool rsti_scanner_open(scanner *self, model_reader *reader, const char *path, file_data *text)
{
    if (rsti_text_decode(text, &reader->error) != RST_OK)
        return false;
    *self = (scanner){reader, path, text->bytes, text->bytes};
    const char *zero = memchr(text->bytes, '\0', text->size);
    if (!zero)
        return true;
    self->at = zero;
    return rsti_scanner_fail(self, RST_ERROR_FORMAT, "expected text, found binary data");
}

static bool is_in_comment(const char *start, const char *at)
{
    while (at > start && at[-1] != '\n' && at[-1] != SCANNER_JOINT)
        at--;
    return at[strspn(at, " \t")] == '#';
}

void rsti_scanner_join_lines(file_data *text)
{
    for (char *slash = strchr(text->bytes, '\\'); slash; slash = strchr(slash + 1, '\\')) {
        char *end = slash + 1 + strspn(slash + 1, " \t");
        if (*end == '\0') {
            *slash = ' ';
        } else if (*end == '\n' && !is_in_comment(text->bytes, slash)) {
            *slash = ' ';
            *end = SCANNER_JOINT;
        }
    }
}

size_t rsti_scanner_line(const scanner *self, const char *at)
{
    RSTI_ASSERT(at >= self->start);
    size_t line = 1;
    for (const char *letter = self->start; letter < at; letter++)
        line += *letter == '\n' || *letter == SCANNER_JOINT;
    return line;
}

bool rsti_scanner_fail(const scanner *self, rst_status status, const char *format, ...)
{
    char cause[512];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    (void)rsti_fail_safely(&self->reader->error, status, "%s:%zu: %s", self->path,
                           rsti_scanner_line(self, self->at), cause);
    return false;
}

bool rsti_scanner_expected(const scanner *self, const char *what)
{
    scanner ahead = *self;
    const word found = scanner_word(&ahead);
    if (found.length == 0)
        return rsti_scanner_fail(self, RST_ERROR_FORMAT, "expected %s, found the end of the %s",
                                 what, *found.text ? "line" : "file");
    return rsti_scanner_fail(&ahead, RST_ERROR_FORMAT, "expected %s, found \"%.*s\"", what,
                             word_width(found), found.text);
}

void rsti_scanner_rest(scanner *self, char *out, size_t capacity)
{
    RSTI_ASSERT(capacity > 0);
    size_t size = 0;
    scanner_skip_blanks(self);
    for (; *self->at && *self->at != '\n'; self->at++) {
        if (*self->at == SCANNER_JOINT) {
            while (size > 0 && out[size - 1] == ' ')
                size--;
            while (is_blank(self->at[1]))
                self->at++;
        }
        if (size + 1 < capacity)
            out[size++] = (char)(*self->at == '\t' || *self->at == SCANNER_JOINT ? ' ' : *self->at);
    }
    while (size > 0 && is_blank(out[size - 1]))
        size--;
    out[size] = '\0';
}

static bool is_not_finite(word found)
{
    static const char *const spellings[] = {"nan",    "nan(ind)", "inf",     "infinity", "1.#ind",
                                            "1.#inf", "1.#qnan",  "1.#snan", NULL};
    const size_t sign = *found.text == '-' || *found.text == '+';
    word bare = {found.text + sign, found.length - sign};
    while (bare.length > 0 && bare.text[bare.length - 1] == '0')
        bare.length--;
    return word_is_one_of(bare, spellings);
}

bool rsti_scanner_odd_number(scanner *self, double *value)
{
    scanner ahead = *self;
    const word found = scanner_word(&ahead);
    if (found.length == 0)
        return false;
    if (is_not_finite(found))
        *value = NAN;
    else if (found.text[found.length - 1] == ',' ||
             rsti_number_parse_with(found.text, ',', value) != ahead.at)
        return false;
    *self = ahead;
    return true;
}
