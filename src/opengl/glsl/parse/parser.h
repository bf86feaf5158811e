/* A recursive-descent parser: each rule of the grammar (chapter 9 of the specification) is a
 * function that reads its tokens, calls those of its parts, and hands the phrase to check/. The
 * comment above such a function gives its rule, where [x] is optional and {x} repeats.
 *
 * The next token or two decide every choice, so nothing is read twice. As in C, that takes knowing
 * which names are types, and the checker is asked. */
#ifndef RASTRUM_GLSL_PARSER_H
#define RASTRUM_GLSL_PARSER_H

#include "glsl/check/check.h"

#include <string.h>

typedef struct parser {
    glsl_job *job;
    checker *checker;
    const glsl_token *first, *token; /* the second is the next to be read */
    int struct_depth;
} parser;

/* Statements, as they are chained together. */
typedef struct parse_list {
    glsl_statement *first, *last;
} parse_list;

static inline bool token_is(const glsl_token *token, const char *text)
{
    return token->kind != TOKEN_END && token->text[0] == text[0] && strcmp(token->text, text) == 0;
}

static inline bool parse_sees(const parser *p, const char *text)
{
    return token_is(p->token, text);
}

static inline bool parse_accept(parser *p, const char *text)
{
    const bool found = parse_sees(p, text);
    p->token += found;
    return found;
}

/* parser.c */
bool parse_sees_keyword(const parser *p, const char *word); /* and it is one in this version */
__attribute__((noreturn)) void parse_fail(parser *p, const char *expected);
void parse_expect(parser *p, const char *text);
const char *parse_name(parser *p);
void parse_descend(parser *p, const char *what); /* glsl_ascend undoes it */
glsl_statement *parse_append(parser *p, parse_list *list, glsl_place place,
                             glsl_statement_kind kind);

/* expressions.c */
glsl_expression *parse_expression(parser *p);
glsl_expression *parse_assignment(parser *p);

/* declarations.c. Those that take a list add the statements that declare local variables. */
const glsl_type *parse_type_name(const parser *p); /* NULL if the next token is none; not read */
const glsl_type *parse_type(parser *p);
bool parse_sees_declaration(const parser *p);
void parse_declaration(parser *p, parse_list *list);
glsl_expression *parse_declared_condition(parser *p, parse_list *list);

/* statements.c. The braces open no scope. */
glsl_statement *parse_block(parser *p);

#endif
