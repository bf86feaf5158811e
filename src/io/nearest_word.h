/* "Did you mean": for keys and words in scene files, and for flags and commands. */
#ifndef RASTRUM_IO_NEAREST_WORD_H
#define RASTRUM_IO_NEAREST_WORD_H

#include <stddef.h>

/* The index of `word` in a list that NULL ends, or -1. */
int rsti_find_word(const char *word, const char *const *words);

/* The first of the words that the fewest edits turn `word` into. The list is not empty. */
const char *rsti_nearest_word(const char *word, const char *const *words);

/* Writes "a, b or c", cut to fit, and returns `text`. */
const char *rsti_list_words(const char *const *words, char *text, size_t size);

#endif
