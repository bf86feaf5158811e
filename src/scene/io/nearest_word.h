/* "Did you mean": for keys and words in scene files, and for flags and commands. */
#ifndef RASTRUM_IO_NEAREST_WORD_H
#define RASTRUM_IO_NEAREST_WORD_H

#include <stddef.h>

/* The index of `word`, in any letter case, in a list that NULL ends; or -1. */
int rsti_find_word(const char *word, const char *const *words);

enum { SUGGESTION_CAPACITY = 80 };

/* Writes "; did you mean X?", with X between `opening` and `closing`, if one of the words is close
 * to `word`, and otherwise nothing. Returns `text`. */
const char *rsti_suggest_word(const char *word, const char *const *words, const char *opening,
                              const char *closing, char text[SUGGESTION_CAPACITY]);

/* Writes "a, b or c", cut to fit, and returns `text`. */
const char *rsti_list_words(const char *const *words, char *text, size_t size);

#endif
