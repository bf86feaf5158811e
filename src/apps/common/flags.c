#include "common/flags.h"

#include "common/report.h"
#include "io/nearest_word.h"
#include "platform/error.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_FLAGS = 128, MAX_INTEGERS = 4, HELP_COLUMN = 30 };

static void print_flag(const flag *entry)
{
    const int width =
        printf("  %s%s%s %s", entry->alias ? entry->alias : "", entry->alias ? ", " : "",
               entry->name, entry->value ? entry->value : "");
    printf("%*s%s\n", width < HELP_COLUMN ? HELP_COLUMN - width : 1, "", entry->help);
}

static void print_help(const command_line *line)
{
    printf("Usage: %s %s\n\n%s\n", line->name, line->synopsis, line->summary);
    for (int i = 0; i < MAX_FLAG_GROUPS && line->groups[i].flags; i++) {
        printf("\n%s:\n", line->groups[i].title);
        for (const flag *entry = line->groups[i].flags; entry->name; entry++)
            print_flag(entry);
    }
    printf("\nExamples:\n%s", line->examples);
}

static void report_unknown(const command_line *line, const char *name)
{
    const char *names[MAX_FLAGS + 1] = {"--help"};
    int count = 1;
    for (int i = 0; i < MAX_FLAG_GROUPS && line->groups[i].flags; i++) {
        for (const flag *entry = line->groups[i].flags; entry->name && count < MAX_FLAGS; entry++)
            names[count++] = entry->name;
    }
    char suggestion[SUGGESTION_CAPACITY];
    const bool close = *rsti_suggest_word(name, names, "", "", suggestion);
    report_trouble("unknown flag %s%s See %s --help", name, close ? suggestion : ".", line->name);
}

static const flag *find_flag(const command_line *line, const char *name, void **target)
{
    for (int i = 0; i < MAX_FLAG_GROUPS && line->groups[i].flags; i++) {
        for (const flag *entry = line->groups[i].flags; entry->name; entry++) {
            if (strcmp(name, entry->name) == 0 ||
                (entry->alias && strcmp(name, entry->alias) == 0)) {
                *target = (char *)line->groups[i].target + entry->offset;
                return entry;
            }
        }
    }
    return NULL;
}

/* Returns how many arguments the flag took, or 0 after reporting an error. `next` may be NULL. */
static int read_flag(const command_line *line, const char *argument, const char *next)
{
    const char *equals = strchr(argument, '=');
    char name[64];
    (void)snprintf(name, sizeof name, "%.*s", (int)strcspn(argument, "="), argument);
    void *target = NULL;
    const flag *entry = find_flag(line, name, &target);
    if (!entry) {
        report_unknown(line, name);
        return 0;
    }
    if (!entry->value && equals) {
        report_trouble("%s takes no value", name);
        return 0;
    }
    const char *text = NULL;
    if (entry->value) {
        text = equals ? equals + 1 : next;
        /* A forgotten value must not turn the next flag into a file's name. */
        if (!text || (!equals && strncmp(text, "--", 2) == 0)) {
            report_trouble("%s needs a value: %s %s", name, name, entry->value);
            return 0;
        }
    }
    rst_error error;
    if (entry->read(text, target, &error) != RST_OK) {
        report_trouble("%s \"%s\": %s", name, text ? text : "", error.message);
        return 0;
    }
    return text && !equals ? 2 : 1;
}

static bool answer_request(const command_line *line, const char *argument)
{
    if (strcmp(argument, "--help") == 0 || strcmp(argument, "-h") == 0)
        print_help(line);
    else if (strcmp(argument, "--version") == 0)
        print_version();
    else
        return false;
    return true;
}

bool flags_parse(command_line *line, int argc, char **argv)
{
    line->exit_status = EXIT_TROUBLE;
    line->operands = argv + 1;
    bool flags_ended = false;
    for (int i = 1, taken = 0; i < argc; i += taken) {
        char *argument = argv[i];
        taken = 1;
        if (flags_ended || argument[0] != '-' || argument[1] == '\0') {
            if (line->operand_count == line->max_operands) {
                report_trouble("unexpected \"%s\". Usage: %s %s", argument, line->name,
                               line->synopsis);
                return false;
            }
            line->operands[line->operand_count++] = argument;
        } else if (strcmp(argument, "--") == 0) {
            flags_ended = true;
        } else if (answer_request(line, argument)) {
            line->exit_status = report_finish(EXIT_DONE);
            return false;
        } else {
            taken = read_flag(line, argument, i + 1 < argc ? argv[i + 1] : NULL);
            if (taken == 0)
                return false;
        }
    }
    if (line->operand_count < line->min_operands) {
        report_trouble("too few arguments. Usage: %s %s", line->name, line->synopsis);
        return false;
    }
    return true;
}

int flag_numbers(const char *text, char separator, int least, int most, double *numbers)
{
    for (int count = 1; count <= most; count++) {
        text += strspn(text, " ");
        /* strtod reads every printed double back exactly, but would take a size for hexadecimal. */
        char digits[64];
        const size_t length = strspn(text, "0123456789+-.eE");
        if (length == 0 || length >= sizeof digits)
            return 0;
        memcpy(digits, text, length);
        digits[length] = '\0';
        char *end = NULL;
        numbers[count - 1] = strtod(digits, &end);
        if (*end != '\0' || !isfinite(numbers[count - 1]))
            return 0;
        text += length + strspn(text + length, " ");
        if (*text == '\0')
            return count >= least ? count : 0;
        if (*text++ != separator)
            return 0;
    }
    return 0;
}

bool flag_integers(const char *text, char separator, int count, int *integers)
{
    double numbers[MAX_INTEGERS] = {0};
    if (count > MAX_INTEGERS || !flag_numbers(text, separator, count, count, numbers))
        return false;
    for (int i = 0; i < count; i++) {
        if (numbers[i] != floor(numbers[i]) || fabs(numbers[i]) > INT_MAX)
            return false;
        integers[i] = (int)numbers[i];
    }
    return true;
}

rst_status flag_word(const char *text, const char *const *words, int *index, rst_error *error)
{
    *index = rsti_find_word(text, words);
    if (*index >= 0)
        return RST_OK;
    char list[256];
    char suggestion[SUGGESTION_CAPACITY];
    return rsti_fail(error, RST_ERROR_ARGUMENT, "expected %s%s",
                     rsti_list_words(words, list, sizeof list),
                     rsti_suggest_word(text, words, "", "", suggestion));
}

rst_status flag_switch(const char *text, void *target, rst_error *error)
{
    (void)text;
    (void)error;
    *(bool *)target = true;
    return RST_OK;
}

rst_status flag_text(const char *text, void *target, rst_error *error)
{
    *(const char **)target = text;
    return text[0] ? RST_OK : flag_expected("a name", error);
}

static rst_status read_at_least(const char *text, int least, int *integer, rst_error *error)
{
    if (flag_integers(text, ',', 1, integer) && *integer >= least)
        return RST_OK;
    return rsti_fail(error, RST_ERROR_ARGUMENT, "expected a whole number, %d or more", least);
}

rst_status flag_count(const char *text, void *target, rst_error *error)
{
    return read_at_least(text, 0, target, error);
}

rst_status flag_positive(const char *text, void *target, rst_error *error)
{
    return read_at_least(text, 1, target, error);
}

rst_status flag_vector(const char *text, void *target, rst_error *error)
{
    double numbers[3] = {0};
    if (!flag_numbers(text, ',', 3, 3, numbers))
        return flag_expected("three numbers, as in 1,2.5,-3", error);
    *(rst_vec3 *)target = (rst_vec3){numbers[0], numbers[1], numbers[2]};
    return RST_OK;
}

rst_status flag_above_zero(const char *text, void *target, rst_error *error)
{
    double *number = target;
    if (flag_numbers(text, ',', 1, 1, number) && *number > 0)
        return RST_OK;
    return flag_expected("a number above 0", error);
}

rst_status flag_expected(const char *what, rst_error *error)
{
    return rsti_fail(error, RST_ERROR_ARGUMENT, "expected %s", what);
}

rst_status flag_optional_number(const char *text, double *number, bool *given, rst_error *error)
{
    *given = flag_numbers(text, ',', 1, 1, number) != 0;
    return *given ? RST_OK : flag_expected("a number", error);
}
