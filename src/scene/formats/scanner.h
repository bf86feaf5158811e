/* Reading decoded text word by word. A function that returns false has filled in the reader's
 * error, with the line. */
#ifndef RASTRUM_FORMATS_SCANNER_H
#define RASTRUM_FORMATS_SCANNER_H

#include "formats/reader.h"
#include "io/number.h"
#include "io/text.h"

#include <string.h>

/* Decoded text has no CR, so one can stand for the end of a line that is continued. */
enum { SCANNER_JOINT = '\r' };

typedef struct scanner {
    model_reader *reader;
    const char *path;
    const char *start; /* the text ends at its only NUL */
    const char *at;
} scanner;

typedef struct word {
    const char *text;
    size_t length;
} word;

/* Decodes the text in place, and refuses binary data. */
bool rsti_scanner_open(scanner *self, model_reader *reader, const char *path, file_data *text);

/* Joins each line that ends in a backslash to the next, unless it is a comment. */
void rsti_scanner_join_lines(file_data *text);

size_t rsti_scanner_line(const scanner *self, const char *at);

__attribute__((format(printf, 3, 4))) bool rsti_scanner_fail(const scanner *self, rst_status status,
                                                             const char *format, ...);

/* "expected `what`, found" the next word. */
bool rsti_scanner_expected(const scanner *self, const char *what);

/* As much as fits of the rest of the line, without the blanks around it. */
void rsti_scanner_rest(scanner *self, char *out, size_t capacity);

/* For scanner_number: a decimal comma, and the spellings of NaN and infinity. */
bool rsti_scanner_odd_number(scanner *self, double *value);

static inline bool is_blank(char letter)
{
    return (unsigned char)letter <= ' ' && letter != '\n' && letter != '\0';
}

static inline bool ends_word(char letter)
{
    return (unsigned char)letter <= ' ';
}

static inline void scanner_skip_blanks(scanner *self)
{
    const char *at = self->at;
    while (is_blank(*at))
        at++;
    self->at = at;
}

/* Skips newlines too. False at the end of the text. */
static inline bool scanner_skip_space(scanner *self)
{
    const char *at = self->at;
    while (ends_word(*at) && *at)
        at++;
    self->at = at;
    return *at != '\0';
}

/* Stops at the newline. */
static inline void scanner_skip_line(scanner *self)
{
    if (*self->at != '\n')
        self->at += strcspn(self->at, "\n");
}

/* Whether the line has more than blanks and a # comment left. */
static inline bool scanner_has_more(scanner *self)
{
    scanner_skip_blanks(self);
    return !ends_word(*self->at) && *self->at != '#';
}

/* Empty at the end of the line. */
static inline word scanner_word(scanner *self)
{
    scanner_skip_blanks(self);
    const char *start = self->at;
    const char *end = start;
    while (!ends_word(*end))
        end++;
    self->at = end;
    return (word){start, (size_t)(end - start)};
}

/* The first word of a line. Files that were joined end to end have byte-order marks before some. */
static inline word scanner_key(scanner *self)
{
    if (self->at[0] == '\xef' && self->at[1] == '\xbb' && self->at[2] == '\xbf')
        self->at += 3;
    return scanner_word(self);
}

static inline bool word_is(word found, const char *wanted)
{
    return rsti_text_matches(found.text, found.length, wanted);
}

/* Its place in a list that ends with NULL, or else that of the NULL. */
static inline size_t word_find(word found, const char *const *words)
{
    size_t i = 0;
    while (words[i] && !word_is(found, words[i]))
        i++;
    return i;
}

static inline bool word_is_one_of(word found, const char *const *words)
{
    return words[word_find(found, words)] != NULL;
}

/* Takes the next word of this line if it is that one. */
static inline bool scanner_take(scanner *self, const char *wanted)
{
    scanner ahead = *self;
    const bool found = word_is(scanner_word(&ahead), wanted);
    self->at = found ? ahead.at : self->at;
    return found;
}

/* For "%.*s" in a message. */
static inline int word_width(word found)
{
    return found.length < 40 ? (int)found.length : 40;
}

/* Takes the next word of this line if it is a number. Reports nothing. */
static inline bool scanner_try_number(scanner *self, double *value)
{
    scanner_skip_blanks(self);
    const char *end = rsti_number_parse(self->at, value);
    if (!end || !(ends_word(*end) || (*end == '#' && end[-1] != '.')))
        return rsti_scanner_odd_number(self, value);
    self->at = end;
    return true;
}

static inline bool scanner_number(scanner *self, double *value)
{
    return scanner_try_number(self, value) || rsti_scanner_expected(self, "a number");
}

#endif
