/* Text as people save it, made plain; and text from files, made safe to show. */
#ifndef RASTRUM_IO_TEXT_H
#define RASTRUM_IO_TEXT_H

#include "io/file.h"

enum { REPLACEMENT_CHARACTER = 0xfffd };

/* Writes up to four bytes and counts them. What is no character becomes the replacement. */
size_t rsti_text_put_utf8(uint32_t code, char *out);

/* The length of the character at `text`, or 0 if it is not well-formed UTF-8. */
size_t rsti_text_get_utf8(const char *text, uint32_t *code);

/* If two units of UTF-16 are a pair, makes the first their character. */
bool rsti_text_join_surrogates(uint32_t *code, uint32_t next);

/* In place: drops a byte-order mark, turns UTF-16 and UTF-32 into UTF-8, and CRLF and CR into LF.
 * Fails only for lack of memory, and the caller frees `text` either way. */
rst_status rsti_text_decode(file_data *text, rst_error *error);

/* Whether it starts as UTF-16 or UTF-32 does. */
bool rsti_text_is_wide(const file_data *text);

/* Reads the ASCII of text that is not decoded yet, to tell what it is. */
typedef struct text_cursor {
    const file_data *text;
    size_t width; /* bytes in a code unit */
    bool big_endian;
    size_t at; /* in units */
} text_cursor;

text_cursor rsti_text_cursor(const file_data *text);

/* Skips all that is not ASCII, and gives LF for CR. NUL at the end. */
char rsti_text_next_ascii(text_cursor *cursor);

/* Whether it is all well-formed UTF-8. */
bool rsti_text_is_utf8(const char *text);

/* In place, and returns the length. A % without two hex digits stays as it is, and so does %00
 * unless the result is binary data. */
size_t rsti_text_percent_decode(char *text, bool is_binary);

/* False for a control code, and for a line or direction mark. */
bool rsti_text_is_harmless(uint32_t code);

/* In place: each byte of a control code, of a line or direction mark, or of broken UTF-8 becomes
 * '?'. The result is safe on a terminal. */
void rsti_text_sanitize(char *text);

/* Copies as much as fits, reading any byte that is not UTF-8 as Latin-1. */
void rsti_text_copy_as_utf8(const char *text, char *out, size_t capacity);

static inline char ascii_lower(char letter)
{
    return (char)(letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter);
}

/* Its value, or -1. */
static inline int hex_digit(char letter)
{
    const char lower = ascii_lower(letter);
    if (lower >= 'a' && lower <= 'f')
        return lower - 'a' + 10;
    return letter >= '0' && letter <= '9' ? letter - '0' : -1;
}

/* Whether `length` bytes spell `word`, whatever the case of their ASCII letters. */
bool rsti_text_matches(const char *text, size_t length, const char *word);

/* As much as fits, with ASCII letters in lower case. */
void rsti_text_fold_case(const char *text, char *out, size_t capacity);

#endif
