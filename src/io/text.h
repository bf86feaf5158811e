/* Text as people save it, made plain; and text from files, made safe to show. */
#ifndef RASTRUM_IO_TEXT_H
#define RASTRUM_IO_TEXT_H

#include "io/file.h"

/* In place: drops a byte-order mark, turns UTF-16 and UTF-32 into UTF-8, and CRLF and CR into LF.
 * Fails only for lack of memory, and the caller frees `text` either way. */
rst_status rsti_text_decode(file_data *text, rst_error *error);

/* Whether it starts as UTF-16 or UTF-32 does. */
bool rsti_text_is_wide(const file_data *text);

/* In place: each byte of a control code, of a line or direction mark, or of broken UTF-8 becomes
 * '?'. The result is safe on a terminal, and Jansson takes it as a string. */
void rsti_text_sanitize(char *text);

/* Copies as much as fits, reading any byte that is not UTF-8 as Latin-1. */
void rsti_text_copy_as_utf8(const char *text, char *out, size_t capacity);

static inline char ascii_lower(char letter)
{
    return (char)(letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter);
}

/* Whether `length` bytes spell `word`, whatever the case of their ASCII letters. */
bool rsti_text_matches(const char *text, size_t length, const char *word);

/* As much as fits, with ASCII letters in lower case. */
void rsti_text_fold_case(const char *text, char *out, size_t capacity);

#endif
