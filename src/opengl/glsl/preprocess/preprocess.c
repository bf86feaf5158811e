/* The preprocessor (section 3.3 of GLSL 1.30), which is C's without strings and #include.
 *
 * Tokens are pulled one at a time through three steps:
 *
 *   scan.c        cuts the text into tokens, and drops the comments
 *   directives.c  obeys the lines that start with #, and drops what #if skips; expressions.c
 *                 evaluates its conditions
 *   macros.c      replaces the names of macros
 *
 * A number is only text until it has come through all three, since ## may add to it and #if may
 * skip a wrong one. Then numbers.c gives it its value.
 *
 * The first two steps take time in proportion to the source. Macros can make any number of tokens
 * from a few lines, so each token that is stored anywhere counts towards GLSL_MAX_TOKENS. */
#include "glsl/preprocess/part.h"

#include <string.h>

static glsl_token finish(preprocessor *pp, const pp_token *token)
{
    const char *text = token->spelling->text;
    const unsigned char first = (unsigned char)text[0];
    switch (token->spelling->kind) {
    case PP_END:
        return (glsl_token){.kind = TOKEN_END, .text = text, .place = token->place};
    case PP_WORD:
        return (glsl_token){.kind = TOKEN_WORD, .text = text, .place = token->place};
    case PP_NUMBER:
        return pp_read_number(pp, token);
    case PP_SYMBOL:
        if (first == '#')
            glsl_fail(pp->job, token->place, "'#' must be the first thing on its line");
        pp->brace_depth += (first == '{') - (first == '}');
        return (glsl_token){.kind = TOKEN_SYMBOL, .text = text, .place = token->place};
    case PP_STRAY:
        break;
    }
    if (first == '\\')
        glsl_fail(pp->job, token->place, "'\\' must be the very last character of its line");
    if (first > ' ' && first <= '~')
        glsl_fail(pp->job, token->place, "the character %c is allowed only in a comment", first);
    glsl_fail(pp->job, token->place,
              "the byte 0x%02X is not printable ASCII, and is allowed only in a comment", first);
}

/* EXT_gpu_shader4 has two keywords of two words each. The parser sees either as one token. */
static bool join_keyword(glsl_token *first, const glsl_token *second)
{
    if (strcmp(first->text, "unsigned") == 0 && strcmp(second->text, "int") == 0)
        first->text = "unsigned int";
    else if (strcmp(first->text, "varying") == 0 && strcmp(second->text, "out") == 0)
        first->text = "varying out";
    else
        return false;
    return true;
}

const glsl_token *glsl_preprocess(glsl_job *job, const char *source, size_t length,
                                  glsl_dialect *dialect)
{
    preprocessor pp = {.job = job, .dialect = dialect};
    pp_open(&pp, source, length);
    pp_predefine(&pp);
    dialect->extensions = 0;

    glsl_token *tokens = NULL;
    for (int count = 0;; count++) {
        const pp_token token = pp_next_expanded(&pp);
        tokens = glsl_grow(job, tokens, count, sizeof *tokens);
        tokens[count] = finish(&pp, &token);
        dialect->extensions |= pp.extensions;
        if (tokens[count].kind == TOKEN_END)
            return tokens;
        pp_charge(&pp, &token);
        if (count > 0 && glsl_has_gpu_shader4(dialect) &&
            join_keyword(&tokens[count - 1], &tokens[count]))
            count--;
    }
}
