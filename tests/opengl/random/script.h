/* A script is calls as text: each is a name, and then a word for each parameter.
 *
 *     3  -0.5  nan  GL_LINES   a number. GL_RED+GL_GREEN is a sum, as for masks.
 *     [ 1 0 0 ]                an array. For a void pointer, its type leads: [ GLfloat 1 0 0 ]
 *     noise:7  reals:7         memory that is full of random bytes, or of floats from 0 to 1
 *     text:tinted              a string: a shader of that name in session.c, or else the word
 *     offset:16  NULL          a place in a buffer object, and none
 *     out  picture:3           room for results; and for bytes, which may be 3 levels off
 *
 * A line is a step, which the others can do without. */
#ifndef TESTS_OPENGL_RANDOM_SCRIPT_H
#define TESTS_OPENGL_RANDOM_SCRIPT_H

#include "opengl/random/tables.h"

#include <stdbool.h>
#include <stdio.h>

enum { LONGEST_SCRIPT = 1 << 20 };

/* The words lie in the script, so a space or a new line ends each. */
typedef struct call {
    const entry *entry;
    const char *words[MOST_PARAMETERS];
} call;

/* Ends the program, for a mistake in a script or in the grammar. */
_Noreturn void give_up(const char *complaint, const char *word);

static inline void require(bool condition, const char *complaint, const char *word)
{
    if (!condition)
        give_up(complaint, word);
}

/* The file must fit, and end with a new line. */
void read_text(const char *path, char *text, size_t size);

/* Reads a call and moves `script` past it. False at the end. */
bool next_call(const char **script, call *next);
void print_call(FILE *file, const call *c);

bool starts_with(const char *word, const char *start);
bool is_call_of(const call *c, const char *name);

/* The word after this one, which may be within an array. */
const char *next_word(const char *word);
argument number_of(const char *word);

#endif
