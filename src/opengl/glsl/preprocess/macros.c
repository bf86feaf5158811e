/* Defining and expanding macros, by the rules of C (section 6.10.3 of C11).
 *
 * A macro's name is replaced by putting its expansion on a stack of inputs, so that it is read
 * again for more macros. The macro is switched off until that input is used up, which ends
 * recursion. */
#include "glsl/preprocess/part.h"

#include <stdio.h>

/* A long token costs more at each later step, so it counts as several. */
enum { BYTES_OF_A_TOKEN = 32 };

void pp_charge(preprocessor *pp, const pp_token *token)
{
    pp->token_count += 1 + token->spelling->length / BYTES_OF_A_TOKEN;
    if (pp->token_count > GLSL_MAX_TOKENS)
        glsl_fail(pp->job, token->place,
                  "there are more than %d tokens, counting those that macros make",
                  GLSL_MAX_TOKENS);
}

void pp_append(preprocessor *pp, pp_list *list, pp_token token)
{
    pp_charge(pp, &token);
    list->tokens = glsl_grow(pp->job, list->tokens, list->count, sizeof token);
    list->tokens[list->count++] = token;
}

/* `line` starts with the name and a bracket. It gives the index of the body's first token. */
static int read_parameters(preprocessor *pp, pp_list line, pp_list *parameters)
{
    if (pp_is(pp_at(pp, line, 2), ")"))
        return 3;
    for (int i = 2;; i += 2) {
        const pp_token *name = pp_at(pp, line, i), *after = pp_at(pp, line, i + 1);
        if (name->spelling->kind != PP_WORD)
            glsl_fail(pp->job, name->place, "expected the name of a macro's parameter");
        if (name->spelling->parameter)
            glsl_fail(pp->job, name->place, "two parameters are called '%.64s'",
                      name->spelling->text);
        pp_append(pp, parameters, *name);
        name->spelling->parameter = parameters->count;
        if (pp_is(after, ")"))
            return i + 2;
        if (!pp_is(after, ","))
            glsl_fail(pp->job, after->place, "expected ',' or ')' after a macro's parameter");
    }
}

static bool same_tokens(pp_list a, pp_list b)
{
    bool same = a.count == b.count;
    for (int i = 0; same && i < a.count; i++)
        same = a.tokens[i].spelling == b.tokens[i].spelling;
    return same;
}

void pp_define(preprocessor *pp, pp_list line)
{
    RSTI_ASSERT(line.count > 0);
    pp_macro *macro = glsl_allocate(pp->job, 1, sizeof *macro);
    const pp_token *name = line.tokens, *second = pp_at(pp, line, 1);
    macro->kind = pp_is(second, "(") && !second->follows_space ? MACRO_FUNCTION : MACRO_OBJECT;
    const int first =
        macro->kind == MACRO_OBJECT ? 1 : read_parameters(pp, line, &macro->parameters);
    macro->body = (pp_list){line.tokens + first, line.count - first};
    for (int i = first; i < line.count; i++) {
        pp_token *token = &line.tokens[i];
        token->parameter = token->spelling->parameter;
        if (pp_is(token, "#"))
            glsl_fail(pp->job, token->place, "GLSL has no strings, so a macro cannot hold '#'");
        if (pp_is(token, "##") && (i == first || i == line.count - 1 || pp_is(token - 1, "##")))
            glsl_fail(pp->job, token->place, "'##' needs a token on each side");
    }
    for (int i = 0; i < macro->parameters.count; i++)
        macro->parameters.tokens[i].spelling->parameter = 0;

    const pp_macro *old = name->spelling->macro;
    if (old && (old->kind != macro->kind || !same_tokens(old->parameters, macro->parameters) ||
                !same_tokens(old->body, macro->body)))
        glsl_fail(pp->job, name->place, "'%.64s' is already defined differently: #undef it first",
                  name->spelling->text);
    name->spelling->macro = macro;
}

static void push(preprocessor *pp, pp_list list, pp_macro *macro, glsl_place place)
{
    glsl_descend(pp->job, place, GLSL_MAX_NESTING, "macros");
    pp_input *input = glsl_allocate(pp->job, 1, sizeof *input);
    *input = (pp_input){list, 0, macro, pp->input};
    pp->input = input;
    if (macro)
        macro->is_expanding = true;
}

static void pop(preprocessor *pp)
{
    if (pp->input->macro)
        pp->input->macro->is_expanding = false;
    pp->input = pp->input->outer;
    glsl_ascend(pp->job);
}

static const pp_token *peek(preprocessor *pp)
{
    while (pp->input && pp->input->macro && pp->input->next >= pp->input->list.count)
        pop(pp);
    if (pp->input)
        return pp_at(pp, pp->input->list, pp->input->next);
    if (!pp->ahead.spelling)
        pp->ahead = pp_read(pp);
    return &pp->ahead;
}

static pp_token take(preprocessor *pp)
{
    pp_token token = *peek(pp);
    if (pp->input)
        pp->input->next++;
    else
        pp->ahead.spelling = NULL;
    token.is_final |= token.spelling->macro && token.spelling->macro->is_expanding;
    return token;
}

typedef struct argument {
    pp_list given, expanded;
    bool is_expanded;
} argument;

static argument *read_arguments(preprocessor *pp, const pp_token *name, int expected)
{
    argument *arguments = glsl_allocate(pp->job, (size_t)expected + 1, sizeof *arguments);
    int commas = 0;
    take(pp);
    for (int depth = 0;;) {
        const pp_token token = take(pp);
        if (token.spelling->kind == PP_END)
            glsl_fail(pp->job, name->place, "the arguments of the macro '%.64s' have no ')'",
                      name->spelling->text);
        depth += pp_is(&token, "(") - pp_is(&token, ")");
        if (depth < 0)
            break;
        if (depth == 0 && pp_is(&token, ",")) {
            pp_charge(pp, &token);
            commas++;
        } else {
            pp_append(pp, &arguments[commas < expected ? commas : expected].given, token);
        }
    }
    /* Empty brackets hold one empty argument, or none, as the macro needs. */
    const int count = expected == 0 && commas == 0 ? arguments[0].given.count > 0 : commas + 1;
    if (count != expected)
        glsl_fail(pp->job, name->place, "the macro '%.64s' takes %d argument%s, but is given %d",
                  name->spelling->text, expected, expected == 1 ? "" : "s", count);
    return arguments;
}

static void paste(preprocessor *pp, pp_token *left, const pp_token *right)
{
    const pp_spelling *a = left->spelling, *b = right->spelling;
    left->spelling = pp_spell(pp, glsl_format(pp->job, "%s%s", a->text, b->text));
    left->is_final = false;
    pp_charge(pp, left);
    if (left->spelling->length != a->length + b->length)
        glsl_fail(pp->job, left->place, "'##' cannot make one token of '%.64s' and '%.64s'",
                  a->text, b->text);
}

/* An argument's own macros are expanded before it goes in, unless it is next to a ##. */
static pp_list substitute(preprocessor *pp, pp_list body, argument *arguments, glsl_place place)
{
    pp_list result = {0};
    int chain_start = 0; /* in the result, of what a row of ## joins: all of that may be empty */
    for (int i = 0; i < body.count; i++) {
        const bool is_joined = pp_is(&body.tokens[i], "##");
        i += is_joined;
        pp_token token = body.tokens[i];
        token.place = place;
        pp_list piece = {&token, 1};
        if (arguments && token.parameter) {
            pp_charge(pp, &token);
            argument *given = &arguments[token.parameter - 1];
            const bool is_raw = is_joined || pp_is(pp_at(pp, body, i + 1), "##");
            if (!is_raw && !given->is_expanded) {
                given->expanded = pp_expand_list(pp, given->given, place);
                given->is_expanded = true;
            }
            piece = is_raw ? given->given : given->expanded;
        }
        if (!is_joined)
            chain_start = result.count;
        for (int j = 0; j < piece.count; j++) {
            if (j == 0 && result.count > chain_start)
                paste(pp, &result.tokens[result.count - 1], piece.tokens);
            else
                pp_append(pp, &result, piece.tokens[j]);
        }
    }
    return result;
}

/* What follows `defined` is not expanded. */
static bool read_defined(preprocessor *pp, glsl_place place)
{
    pp_token name = take(pp);
    const bool has_brackets = pp_is(&name, "(");
    if (has_brackets)
        name = take(pp);
    if (name.spelling->kind != PP_WORD || (has_brackets && !pp_is(peek(pp), ")")))
        glsl_fail(pp->job, place, "'defined' needs one name, with or without brackets");
    if (has_brackets)
        take(pp);
    return name.spelling->macro != NULL;
}

static pp_token as_number(preprocessor *pp, pp_token token, int value)
{
    RSTI_ASSERT(value >= 0);
    char digits[sizeof "-2147483648"];
    snprintf(digits, sizeof digits, "%d", value);
    token.spelling = pp_spell(pp, digits);
    return token;
}

pp_token pp_next_expanded(preprocessor *pp)
{
    for (;;) {
        const pp_token token = take(pp);
        pp_macro *macro = token.spelling->macro;
        if (pp->is_in_condition && pp_is(&token, "defined"))
            return as_number(pp, token, read_defined(pp, token.place));
        if (!macro || token.is_final || (macro->kind == MACRO_FUNCTION && !pp_is(peek(pp), "(")))
            return token;
        if (macro->kind == MACRO_LINE || macro->kind == MACRO_FILE)
            return as_number(pp, token,
                             macro->kind == MACRO_LINE ? token.place.line : token.place.source);
        pp_charge(pp, &token);
        argument *arguments = NULL;
        if (macro->kind == MACRO_FUNCTION)
            arguments = read_arguments(pp, &token, macro->parameters.count);
        push(pp, substitute(pp, macro->body, arguments, token.place), macro, token.place);
    }
}

pp_list pp_expand_list(preprocessor *pp, pp_list list, glsl_place place)
{
    pp_list result = {0};
    push(pp, list, NULL, place);
    for (pp_token token; (token = pp_next_expanded(pp)).spelling->kind != PP_END;)
        pp_append(pp, &result, token);
    pop(pp);
    return result;
}
