/* Command lines, from tables: one table gives a command its parser, its errors and its --help. */
#ifndef RASTRUM_COMMON_FLAGS_H
#define RASTRUM_COMMON_FLAGS_H

#include <rastrum/math.h>

enum { EXIT_DONE = 0, EXIT_DIFFERENT = 1, EXIT_TROUBLE = 2 };

enum { MAX_FLAG_GROUPS = 6 };

/* Stores what `text` says at `target`. An error says what was expected, as in "expected a number";
 * the parser adds the flag and the text. */
typedef rst_status flag_reader(const char *text, void *target, rst_error *error);

typedef struct flag {
    const char *name;  /* "--size"; NULL ends a table */
    const char *value; /* "WxH"; NULL for a switch, whose reader gets NULL */
    const char *help;
    flag_reader *read;
    size_t offset;     /* of the reader's target in the group's */
    const char *alias; /* "-o", or NULL */
} flag;

typedef struct flag_group {
    const char *title;
    const flag *flags;
    void *target;
} flag_group;

typedef struct command_line {
    const char *name;     /* "rastrum render" */
    const char *synopsis; /* "INPUT -o OUT.png [FLAG...]" */
    const char *summary;
    const char *examples; /* whole lines, each indented by two spaces */
    flag_group groups[MAX_FLAG_GROUPS];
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

flag_reader flag_switch;     /* bool: true */
flag_reader flag_text;       /* const char *, not empty */
flag_reader flag_count;      /* int: 0 or more */
flag_reader flag_positive;   /* int: 1 or more */
flag_reader flag_vector;     /* rst_vec3 */
flag_reader flag_above_zero; /* double */

/* For readers: fails with "expected WHAT". */
rst_status flag_expected(const char *what, rst_error *error);

/* For readers: any finite number, which sets `given`. */
rst_status flag_optional_number(const char *text, double *number, bool *given, rst_error *error);

/* For readers: from `least` to `most` finite numbers with `separator` between them. Returns how
 * many, or 0 when the text is anything else. */
int flag_numbers(const char *text, char separator, int least, int most, double *numbers);

/* The same for exactly `count` whole numbers that fit an int. */
bool flag_integers(const char *text, char separator, int count, int *integers);

/* For readers: which of the words, a list that NULL ends, the text is. */
rst_status flag_word(const char *text, const char *const *words, int *index, rst_error *error);

#endif
