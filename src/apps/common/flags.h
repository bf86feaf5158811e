/* Command lines, from tables: one table gives a command its parser, its errors and its --help. */
#ifndef RASTRUM_COMMON_FLAGS_H
#define RASTRUM_COMMON_FLAGS_H

#include "options/table.h"

#include <stdio.h>

enum { EXIT_DONE = 0, EXIT_DIFFERENT = 1, EXIT_TROUBLE = 2 };

enum { MAX_FLAG_GROUPS = 8, FLAG_NAME_CAPACITY = 64, FLAG_VALUE_CAPACITY = 128 };

typedef struct flag_group {
    const char *title; /* NULL to go on under the last group's */
    const option *table;
    void *target; /* the struct that the table is about */
} flag_group;

typedef struct command_line {
    const char *name;     /* "rastrum render" */
    const char *synopsis; /* "INPUT -o OUT.png [FLAG...]" */
    const char *summary;
    const char *examples;                   /* whole lines, each indented by two spaces */
    flag_group groups[MAX_FLAG_GROUPS + 1]; /* the last stays empty */
    int min_operands, max_operands;
    /* Filled in by flags_parse. */
    char **operands; /* in argv, which is rearranged */
    int operand_count;
    int exit_status;
} command_line;

/* Reads argv[1] onwards: "--flag value", "--flag=value", operands anywhere, and only operands after
 * "--". False means that it has printed the help, the version or an error, and that the program
 * should end with `exit_status`. */
bool flags_parse(command_line *line, int argc, char **argv);

/* flag_values.c */

/* "--tone-map" for the row "tone_map". `on` is false for the opposite of a switch. Returns `name`.
 */
const char *flag_name(const option *row, bool on, char name[FLAG_NAME_CAPACITY]);

/* What a flag's text says, for rsti_option_set to judge. */
option_value flag_parse_value(const option *row, const char *text);

/* The reverse: the value's own text, or its numbers written to `text`. */
const char *flag_format_value(const option *row, const option_value *value,
                              char text[FLAG_VALUE_CAPACITY]);

/* Prints the flags that parse back to exactly the options that are set, each after a space. */
void flags_print(FILE *out, const option *table, const void *source);

/* As one word of a shell command, with nothing in it that a terminal would act on. */
void print_shell_word(FILE *out, const char *word);

#endif
