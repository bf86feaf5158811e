/* What the preprocessor's files share. preprocess.c says how they work together. */
#ifndef RASTRUM_GLSL_PREPROCESS_PART_H
#define RASTRUM_GLSL_PREPROCESS_PART_H

#include "glsl/tokens.h"

#include <string.h>

typedef enum pp_kind { PP_END, PP_WORD, PP_NUMBER, PP_SYMBOL, PP_STRAY } pp_kind;

/* The text of a token. Each is stored once, so what is known of it needs no second search. */
typedef struct pp_spelling {
    pp_kind kind;
    int length;
    struct pp_macro *macro;
    int parameter;           /* counting from 1, while a #define that has this one is being read */
    const glsl_token *value; /* of a number, once it has been read */
    struct pp_spelling *children[2];
    int level; /* in the search tree */
    char text[];
} pp_spelling;

typedef struct pp_token {
    pp_spelling *spelling;
    glsl_place place;
    int parameter; /* in a macro's body: which one it names, counting from 1; or 0 */
    bool starts_line, follows_space;
    bool is_final; /* it named a macro inside that macro's own expansion, so it never expands */
} pp_token;

typedef struct pp_list {
    pp_token *tokens;
    int count;
} pp_list;

typedef struct pp_macro {
    enum { MACRO_OBJECT, MACRO_FUNCTION, MACRO_LINE, MACRO_FILE } kind;
    pp_list parameters, body;
    bool is_expanding;
} pp_macro;

/* Tokens that are read before any more of the source: a macro's expansion, or else a list that is
 * being expanded by itself, beyond which nothing may be read. */
typedef struct pp_input {
    pp_list list;
    int next;
    pp_macro *macro;
    struct pp_input *outer;
} pp_input;

/* From an #if to its #endif. */
typedef struct pp_conditional {
    glsl_place place;
    bool is_skipping, is_decided, has_else;
} pp_conditional;

typedef struct preprocessor {
    glsl_job *job;
    glsl_dialect *dialect;
    pp_spelling *spellings;
    pp_token end;
    int token_count, brace_depth;

    const char *text, *at;
    int *line_starts, line_count, line; /* of the source as it was given; `line` counts from 0 */
    int source_number, line_offset;     /* from #line */

    pp_conditional conditionals[GLSL_MAX_NESTING];
    int conditional_count;
    bool has_begun; /* so it is too late for #version */
    unsigned extensions;

    pp_input *input;
    pp_token ahead; /* the source's next token, if it has a spelling */
    bool is_in_condition;
} preprocessor;

static inline bool pp_is(const pp_token *token, const char *text)
{
    return strcmp(token->spelling->text, text) == 0;
}

static inline bool pp_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

/* A list's token, or beyond the last an empty one of kind PP_END. */
static inline const pp_token *pp_at(const preprocessor *pp, pp_list list, int index)
{
    return index < list.count ? &list.tokens[index] : &pp->end;
}

/* scan.c. pp_spell gives the first token of a text. */
void pp_open(preprocessor *pp, const char *source, size_t length);
pp_spelling *pp_spell(preprocessor *pp, const char *text);
pp_token pp_scan(preprocessor *pp);
bool pp_line_has_ended(preprocessor *pp);

/* numbers.c */
glsl_token pp_read_number(preprocessor *pp, const pp_token *token);

/* directives.c. pp_read obeys directives until it comes to a token of the shader itself. */
void pp_predefine(preprocessor *pp);
pp_token pp_read(preprocessor *pp);

/* macros.c. pp_charge counts a token towards GLSL_MAX_TOKENS, which pp_append does as well. */
void pp_charge(preprocessor *pp, const pp_token *token);
void pp_append(preprocessor *pp, pp_list *list, pp_token token);
void pp_define(preprocessor *pp, pp_list line);
pp_token pp_next_expanded(preprocessor *pp);
pp_list pp_expand_list(preprocessor *pp, pp_list list, glsl_place place);

/* expressions.c. Evaluates the one that starts at `*next`, and moves that past it. */
int64_t pp_evaluate(preprocessor *pp, pp_list list, int *next);

#endif
