/* Options as the text of a command line, in both directions. */
#include "common/flags.h"

#include "common/report.h"
#include "io/number.h"
#include "io/path.h"
#include "io/text.h"
#include "platform/assert.h"

#include <string.h>

const char *flag_name(const option *row, bool on, char name[FLAG_NAME_CAPACITY])
{
    RSTI_ASSERT(on || row->type == OPTION_SWITCH);
    (void)snprintf(name, FLAG_NAME_CAPACITY, "--%s%s", on ? "" : "no-", row->name);
    for (char *at = strchr(name, '_'); at; at = strchr(at, '_'))
        *at = '-';
    return name;
}

static char separator_of(const option *row)
{
    return row->separator ? row->separator : ',';
}

/* This and the next return how many numbers the text is, or 0. */
static int parse_numbers(const char *text, char separator, double numbers[OPTION_MOST_NUMBERS])
{
    for (int count = 1; count <= OPTION_MOST_NUMBERS; count++) {
        text = rsti_number_parse_nearest(text + strspn(text, " "), &numbers[count - 1]);
        if (!text)
            return 0;
        text += strspn(text, " ");
        if (ascii_lower(*text) != separator)
            return *text ? 0 : count;
        text++;
    }
    return 0;
}

static int parse_hex_color(const char *digits, double channels[4])
{
    const size_t length = strlen(digits);
    const size_t width = length > 4 ? 2 : 1;
    if (strspn(digits, "0123456789abcdefABCDEF") != length || length % width != 0 || length > 8)
        return 0;
    for (size_t i = 0; i < length; i += width)
        channels[i / width] =
            (16 * hex_digit(digits[i]) + hex_digit(digits[i + width - 1])) / 255.0;
    return (int)(length / width);
}

option_value flag_parse_value(const option *row, const char *text)
{
    option_value value = {.text = text};
    if (row->type == OPTION_COLOR && strcmp(text, "transparent") == 0)
        value.count = 4;
    else if (row->type == OPTION_COLOR && text[0] == '#')
        value.count = parse_hex_color(text + 1, value.numbers);
    else
        value.count = parse_numbers(text, separator_of(row), value.numbers);
    if (row->one_for_both && value.count == 1)
        value.numbers[value.count++] = value.numbers[0];
    return value;
}

const char *flag_format_value(const option *row, const option_value *value,
                              char text[FLAG_VALUE_CAPACITY])
{
    _Static_assert(OPTION_MOST_NUMBERS * NUMBER_CAPACITY <= FLAG_VALUE_CAPACITY, "all must fit");
    char *end = text;
    for (int i = 0; i < value->count && i < OPTION_MOST_NUMBERS; i++) {
        if (i > 0)
            *end++ = separator_of(row);
        end += strlen(format_number(value->numbers[i], end));
    }
    *end = '\0';
    return value->text ? value->text : text;
}

void print_shell_word(FILE *out, const char *word)
{
    static const char plain[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-+./,:@";
    if (word[strspn(word, plain)] == '\0') {
        (void)fputs(word, out);
        return;
    }
    char safe[PATH_CAPACITY];
    (void)snprintf(safe, sizeof safe, "%s", word);
    rsti_text_sanitize(safe);
    (void)fputc('\'', out);
    for (size_t i = 0; safe[i]; i++) {
        if (word[i] != safe[i])
            (void)fprintf(out, "'$'\\%03o''", (unsigned char)word[i]);
        else if (word[i] == '\'')
            (void)fputs("'\\''", out);
        else
            (void)fputc(word[i], out);
    }
    (void)fputc('\'', out);
}

static void print_flag(FILE *out, const option *row, const option_value *value)
{
    char text[FLAG_VALUE_CAPACITY];
    const bool off = row->type == OPTION_SWITCH && value->numbers[0] == RST_SWITCH_OFF;
    (void)fprintf(out, " %s", flag_name(row, !off, text));
    if (option_is_on_or_off(row))
        return;
    const char *word = rsti_option_word(row, value->numbers[0]);
    /* A name that starts with a dash would be taken for the next flag. */
    (void)fputc(value->text && value->text[0] == '-' ? '=' : ' ', out);
    print_shell_word(out, word ? word : flag_format_value(row, value, text));
}

void flags_print(FILE *out, const option *table, const void *source)
{
    for (const option *row = table; row->name; row++) {
        option_value value;
        if (!rsti_option_get(row, source, &value))
            continue;
        print_flag(out, row, &value);
        for (int i = 1; row->type == OPTION_NAMES && option_name_at(row, source, i); i++)
            print_flag(out, row, &(option_value){.text = option_name_at(row, source, i)});
    }
}
