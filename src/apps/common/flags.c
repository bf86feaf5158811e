#include "common/flags.h"

#include "common/report.h"
#include "io/nearest_word.h"
#include "platform/assert.h"

#include <string.h>

enum { MAX_FLAGS = 128, HELP_COLUMN = 30 };

/* A row gives one flag, or for a switch two. */
typedef struct flag {
    char name[FLAG_NAME_CAPACITY];
    const option *row; /* NULL ends a list */
    const flag_group *group;
    bool on;
} flag;

static void list_flags(const command_line *line, flag flags[MAX_FLAGS])
{
    flag *next = flags;
    for (const flag_group *group = line->groups; group->table; group++) {
        for (const option *row = group->table; row->name; row++) {
            for (int i = 0; i < (row->type == OPTION_SWITCH ? 2 : 1); i++, next++) {
                RSTI_ASSERT(next < flags + MAX_FLAGS - 1);
                *next = (flag){.row = row, .group = group, .on = i == 0};
                flag_name(row, next->on, next->name);
            }
        }
    }
    next->row = NULL;
}

static void print_help(const command_line *line, const flag *flags)
{
    printf("Usage: %s %s\n\n%s\n", line->name, line->synopsis, line->summary);
    for (const flag *entry = flags; entry->row; entry++) {
        const option *row = entry->row;
        char words[OPTION_PHRASE_CAPACITY];
        if (row == entry->group->table && entry->on && entry->group->title)
            printf("\n%s:\n", entry->group->title);
        int width = row->letter ? printf("  -%c, ", row->letter) : printf("  ");
        width += printf("%s %s", entry->name, row->placeholder ? row->placeholder : "");
        printf("%*s%s%s%s\n", width < HELP_COLUMN ? HELP_COLUMN - width : 1, "",
               entry->on ? row->help : "do not", row->words ? ": " : "",
               row->words ? rsti_list_words(row->words, words, sizeof words) : "");
    }
    printf("\nExamples:\n%s", line->examples);
}

/* NULL after reporting that there is none. */
static const flag *find_flag(const command_line *line, const flag *flags, const char *name)
{
    const char *names[MAX_FLAGS + 1] = {"--help"};
    for (int i = 0; flags[i].row; i++) {
        const char letter = flags[i].row->letter;
        if (strcmp(name, flags[i].name) == 0 || (letter && name[1] == letter && !name[2]))
            return &flags[i];
        names[i + 1] = flags[i].name;
    }
    char suggestion[SUGGESTION_CAPACITY];
    const bool close = *rsti_suggest_word(name, names, "", "", suggestion);
    report_trouble("unknown flag %s%s See %s --help", name, close ? suggestion : ".", line->name);
    return NULL;
}

/* Returns how many arguments the flag took, or 0 after reporting an error. `next` may be NULL. */
static int read_flag(const command_line *line, const flag *flags, const char *argument,
                     const char *next)
{
    const char *equals = strchr(argument, '=');
    char name[FLAG_NAME_CAPACITY] = "";
    (void)snprintf(name, sizeof name, "%.*s", (int)strcspn(argument, "="), argument);
    const flag *entry = find_flag(line, flags, name);
    if (!entry)
        return 0;
    const option *row = entry->row;
    const char *text = equals ? equals + 1 : next;
    rst_error error;
    if (option_is_on_or_off(row) && !equals)
        return rsti_option_set(row, entry->group->target, option_turned(row, entry->on), NULL) ==
               RST_OK;
    if (option_is_on_or_off(row))
        report_trouble("%s takes no value", name);
    /* A forgotten value must not turn the next flag into a file's name. */
    else if (!text || (!equals && strncmp(text, "--", 2) == 0))
        report_trouble("%s needs a value: %s %s", name, name, row->placeholder);
    else if (rsti_option_set(row, entry->group->target, flag_parse_value(row, text), &error) !=
             RST_OK)
        report_trouble("%s \"%s\": %s", name, text, error.message);
    else
        return equals ? 1 : 2;
    return 0;
}

static bool answer_request(const command_line *line, const flag *flags, const char *argument)
{
    if (strcmp(argument, "--help") == 0 || strcmp(argument, "-h") == 0)
        print_help(line, flags);
    else if (strcmp(argument, "--version") == 0)
        print_version();
    else
        return false;
    return true;
}

bool flags_parse(command_line *line, int argc, char **argv)
{
    flag flags[MAX_FLAGS];
    list_flags(line, flags);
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
        } else if (answer_request(line, flags, argument)) {
            line->exit_status = report_finish(EXIT_DONE);
            return false;
        } else {
            taken = read_flag(line, flags, argument, i + 1 < argc ? argv[i + 1] : NULL);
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
