#include "io/nearest_word.h"

#include <stdio.h>
#include <string.h>

#include "io/text.h"

enum { LONGEST_WORD = 40 };

int rsti_find_word(const char *word, const char *const *words)
{
    for (int i = 0; words[i]; i++) {
        if (rsti_text_matches(word, strlen(word), words[i]))
            return i;
    }
    return -1;
}

static int smaller(int a, int b)
{
    return a < b ? a : b;
}

static int same_letter(char a, char b)
{
    return (a | ' ') == (b | ' ');
}

/* Insertions, deletions and swaps of neighbours cost 2, and a replacement 3, so that a word's
 * beginning is nearer to it than an unrelated short word is. Letter case is free. */
static int edit_distance(const char *a, const char *b)
{
    const int rows = (int)strnlen(a, LONGEST_WORD);
    const int columns = (int)strnlen(b, LONGEST_WORD);
    int cost[LONGEST_WORD + 1][LONGEST_WORD + 1] = {{0}};
    for (int i = 0; i <= rows; i++) {
        for (int j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = 2 * (i + j);
                continue;
            }
            int best = cost[i - 1][j - 1] + (same_letter(a[i - 1], b[j - 1]) ? 0 : 3);
            best = smaller(best, smaller(cost[i - 1][j], cost[i][j - 1]) + 2);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = smaller(best, cost[i - 2][j - 2] + 2);
            cost[i][j] = best;
        }
    }
    return cost[rows][columns];
}

/* A slip in about every third letter, or one word the beginning or the end of the other. */
static bool is_close(const char *a, const char *b)
{
    a += strspn(a, "-");
    b += strspn(b, "-");
    const size_t length =
        (size_t)smaller((int)strnlen(a, LONGEST_WORD), (int)strnlen(b, LONGEST_WORD));
    const bool contained =
        strncmp(a, b, length) == 0 || strcmp(a + strlen(a) - length, b + strlen(b) - length) == 0;
    return (contained && length >= 3) || (size_t)edit_distance(a, b) <= (length < 3 ? 0 : length);
}

const char *rsti_suggest_word(const char *word, const char *const *words, const char *opening,
                              const char *closing, char text[SUGGESTION_CAPACITY])
{
    const char *nearest = NULL;
    for (int i = 0; words[i]; i++) {
        if (is_close(word, words[i]) &&
            (!nearest || edit_distance(word, words[i]) < edit_distance(word, nearest)))
            nearest = words[i];
    }
    text[0] = '\0';
    if (nearest)
        (void)snprintf(text, SUGGESTION_CAPACITY, "; did you mean %s%s%s?", opening, nearest,
                       closing);
    return text;
}

const char *rsti_list_words(const char *const *words, char *text, size_t size)
{
    text[0] = '\0';
    for (int i = 0; words[i]; i++) {
        const size_t used = strlen(text);
        const char *joint = words[i + 1] ? ", " : " or ";
        (void)snprintf(text + used, size - used, "%s%s", i == 0 ? "" : joint, words[i]);
    }
    return text;
}
