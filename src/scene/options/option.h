/* An option is described once, by a row of a table. Flags, a scene file's keys and Python's
 * keywords are three doors to the same rows: a door only turns what it is given into an
 * option_value. */
#ifndef RASTRUM_OPTIONS_OPTION_H
#define RASTRUM_OPTIONS_OPTION_H

#include <rastrum/scene.h>

#include <float.h>

enum { OPTION_MOST_NUMBERS = 4, OPTION_PHRASE_CAPACITY = 256 };

/* What the member is. */
typedef enum option_type {
    OPTION_BOOL,
    OPTION_SWITCH, /* rst_switch: it has a --no- flag too */
    OPTION_WORD,   /* an enum */
    OPTION_INT,
    OPTION_FLOAT,
    OPTION_DOUBLE,
    OPTION_RGB,
    OPTION_COLOR, /* rst_color, opaque unless an alpha is given */
    OPTION_TEXT,  /* const char *: a name, or the digits of a number from 1 */
    OPTION_NAMES, /* const char *[RST_MAX_HIDDEN], up to a NULL: each value adds one */
} option_type;

/* The doors that a row is closed to. */
enum { NO_KEY = 1, NO_KEYWORD = 2, FLAG_ONLY = NO_KEY | NO_KEYWORD };

enum { EXCEPT_LEAST = 1, EXCEPT_MOST = 2 };

/* All zero allows any finite number, and messages leave out a `most` of FLT_MAX or more. */
typedef struct option_range {
    double least, most;
    unsigned except;
} option_range;

/* Some numbers, or else a text. */
typedef struct option_value {
    int count;
    double numbers[OPTION_MOST_NUMBERS];
    const char *text; /* not copied */
} option_value;

typedef struct option {
    const char *name; /* the key and the keyword; "tone_map" is --tone-map. NULL ends a table. */
    option_type type;
    size_t offset;           /* of the member, in the struct that the table is about */
    const char *placeholder; /* for the value, in the help */
    const char *help;
    option_range range; /* of each number */
    int count;          /* of the numbers, if several lie side by side from `offset` on */
    bool last_optional; /* the last number may be left out, and is then 0 */
    /* A list that NULL ends. Word i stands for the number first_word + i. */
    const char *const *words;
    int first_word;
    /* These are made by BOOL_AT. `given` says whether the option is set; without one, a member that
     * is zero is not set. Setting the option clears `displaces`. */
    size_t given, displaces;
    unsigned closed;
    char letter;       /* of a short flag */
    char separator;    /* between a flag's numbers, if not a comma */
    bool one_for_both; /* a flag may give one number for the two */
    /* For a rule that a range cannot state. `expected` then says it in messages. */
    bool (*allows)(const double *numbers);
    const char *expected;
    /* For a shorthand, which has no member of its own. Returns false to refuse the value. */
    bool (*expand)(void *target, const option_value *value);
} option;

/* One more than the offset, so that zero means that there is no such member. */
#define BOOL_AT(type, member) (offsetof(type, member) + 1)

static inline bool option_is_on_or_off(const option *row)
{
    return row->type == OPTION_BOOL || row->type == OPTION_SWITCH;
}

static inline bool option_takes_text(const option *row)
{
    return row->type == OPTION_TEXT || row->type == OPTION_NAMES;
}

/* NULL past the last. */
static inline const char *option_name_at(const option *row, const void *source, int index)
{
    return index < RST_MAX_HIDDEN
               ? ((const char *const *)((const char *)source + row->offset))[index]
               : NULL;
}

static inline option_value option_turned(const option *row, bool on)
{
    return (option_value){1, {!on && row->type == OPTION_SWITCH ? RST_SWITCH_OFF : on}};
}

static inline int option_most_numbers(const option *row)
{
    return row->type == OPTION_COLOR ? 4
           : row->type == OPTION_RGB ? 3
           : row->count              ? row->count
                                     : 1;
}

static inline int option_fewest_numbers(const option *row)
{
    return option_most_numbers(row) - (row->last_optional || row->type == OPTION_COLOR);
}

/* The word that stands for a number, or NULL. */
const char *rsti_option_word(const option *row, double number);

/* NULL for a number that suits the row. Otherwise what it must be, such as "from 1 to 4". */
const char *rsti_option_fault(const option *row, double number,
                              char phrase[OPTION_PHRASE_CAPACITY]);

/* Checks and stores numbers, a word or a text. The error is "expected ...", without the name. */
rst_status rsti_option_set(const option *row, void *target, option_value value, rst_error *error);

/* Stores a value that is known to suit the row. Only a shorthand or a full list can refuse it. */
bool rsti_option_store(const option *row, void *target, const option_value *value);

/* Returns whether the option is set. An optional last number is not counted when it is 0, and of
 * several names it gives the first. */
bool rsti_option_get(const option *row, const void *source, option_value *value);

/* Fills in, from what a scene file gave, the options that are not set in `target`. Lists of names
 * stay apart, since both count. */
void rsti_options_merge(const option *table, void *target, const void *from_file);

/* Adds the options that are set to a hash. */
uint64_t rsti_options_hash(const option *table, const void *source, uint64_t hash);

/* For a struct that came through no door, but from a C caller. */
rst_status rsti_options_check(const option *table, const void *source, rst_error *error);

#endif
