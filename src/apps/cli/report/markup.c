#include "cli/report/report.h"

#include "io/text.h"

#include <string.h>

void print_markup(FILE *out, const char *before, const char *text, const char *after)
{
    fputs(before, out);
    while (*text) {
        uint32_t code = 0;
        const size_t length = rsti_text_get_utf8(text, &code);
        /* U+FFFE and U+FFFF are valid UTF-8, but XML forbids them. */
        if (length == 0 || !rsti_text_is_harmless(code) || code == 0xfffe || code == 0xffff)
            fputc('?', out);
        else if (strchr("&<>\"'", *text))
            fprintf(out, "&#%d;", *text);
        else
            fwrite(text, 1, length, out);
        text += length > 0 ? length : 1;
    }
    fputs(after, out);
}
