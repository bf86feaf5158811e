/* Statements. Each function adds what it reads to a list, since a declaration may come to any
 * number of statements. Those for a keyword's statement start after the keyword. */
#include "glsl/parse/parser.h"

static void parse_statement(parser *p, parse_list *list);

static glsl_statement *block_of(parser *p, glsl_place place, const parse_list *list)
{
    glsl_statement *block = parse_append(p, &(parse_list){0}, place, STATEMENT_BLOCK);
    block->body = list->first;
    return block;
}

/* Whether a list in braces goes on. If not, it reads the closing one. */
static bool goes_on(parser *p, glsl_place opening)
{
    if (p->token->kind == TOKEN_END)
        glsl_fail(p->job, opening, "this '{' is never closed");
    return !parse_accept(p, "}");
}

/* block: "{" {statement} "}" */
glsl_statement *parse_block(parser *p)
{
    const glsl_place place = p->token->place;
    parse_list list = {0};
    parse_expect(p, "{");
    while (goes_on(p, place))
        parse_statement(p, &list);
    return block_of(p, place, &list);
}

/* A statement that is part of another, as a block in the scope that is open. */
static glsl_statement *parse_body(parser *p)
{
    if (parse_sees(p, "{"))
        return parse_block(p);
    const glsl_place place = p->token->place;
    parse_list list = {0};
    parse_statement(p, &list);
    return block_of(p, place, &list);
}

static glsl_statement *parse_scoped_body(parser *p)
{
    check_open_scope(p->checker);
    glsl_statement *body = parse_body(p);
    check_close_scope(p->checker);
    return body;
}

/* An expression whose value is thrown away. It must still have one. */
static glsl_expression *parse_effect(parser *p)
{
    glsl_expression *expression = parse_expression(p);
    check_has_length(p->checker, expression);
    return expression;
}

/* simple: declaration | [expression] ";" */
static void parse_simple(parser *p, parse_list *list)
{
    const glsl_place place = p->token->place;
    if (parse_sees_declaration(p)) {
        parse_declaration(p, list);
    } else if (!parse_accept(p, ";")) {
        parse_append(p, list, place, STATEMENT_EXPRESSION)->expression = parse_effect(p);
        parse_expect(p, ";");
    }
}

static glsl_expression *parse_parenthesized(parser *p)
{
    parse_expect(p, "(");
    glsl_expression *inner = parse_expression(p);
    parse_expect(p, ")");
    return inner;
}

/* if: "if" "(" expression ")" statement ["else" statement]
 *
 * A chain of `else if` is followed by a loop, here and in the later passes, so it is not nesting.
 */
static void parse_if(parser *p, glsl_statement *statement)
{
    for (;;) {
        statement->expression = check_condition(p->checker, parse_parenthesized(p), "if");
        statement->body = parse_scoped_body(p);
        if (!parse_accept(p, "else"))
            return;
        if (!parse_accept(p, "if"))
            break;
        glsl_statement *next = parse_append(p, &(parse_list){0}, p->token[-1].place, STATEMENT_IF);
        statement->other = next;
        statement = next;
    }
    statement->other = parse_scoped_body(p);
}

/* loop: "while" "(" condition ")" statement
 *     | "for" "(" simple [condition] ";" [expression] ")" statement
 *
 * The heading and the body share one scope. */
static void parse_loop(parser *p, glsl_statement *around)
{
    const char *keyword = p->token[-1].text;
    const bool is_for = strcmp(keyword, "for") == 0;
    parse_list list = {0};
    glsl_expression *condition = NULL;
    check_open_scope(p->checker);
    parse_expect(p, "(");
    if (is_for)
        parse_simple(p, &list);
    if (!is_for || !parse_sees(p, ";")) {
        condition =
            parse_sees_declaration(p) ? parse_declared_condition(p, &list) : parse_expression(p);
        check_condition(p->checker, condition, keyword);
    }
    glsl_statement *loop = parse_append(p, &list, around->place, STATEMENT_LOOP);
    loop->expression = condition;
    if (is_for) {
        parse_expect(p, ";");
        loop->step = parse_sees(p, ")") ? NULL : parse_effect(p);
    }
    parse_expect(p, ")");
    p->checker->loop_depth++;
    loop->body = parse_body(p);
    p->checker->loop_depth--;
    check_close_scope(p->checker);
    around->body = list.first;
}

/* do: "do" statement "while" "(" expression ")" ";" */
static void parse_do(parser *p, glsl_statement *statement)
{
    p->checker->loop_depth++;
    statement->body = parse_scoped_body(p);
    p->checker->loop_depth--;
    parse_expect(p, "while");
    statement->expression = check_condition(p->checker, parse_parenthesized(p), "while");
    parse_expect(p, ";");
}

static bool sees_label(const parser *p)
{
    return parse_sees_keyword(p, "case") || parse_sees_keyword(p, "default");
}

/* label: ("case" expression | "default") ":" */
static void parse_label(parser *p, parse_list *list, const glsl_statement *owner)
{
    const glsl_token *keyword = p->token++;
    glsl_statement *label = parse_append(p, list, keyword->place, STATEMENT_LABEL);
    if (token_is(keyword, "case"))
        label->expression = parse_expression(p);
    parse_expect(p, ":");
    check_label(p->checker, owner, label);
    if (parse_sees(p, "}"))
        glsl_fail(p->job, label->place, "the last label needs a statement, such as 'break;'");
}

/* switch: "switch" "(" expression ")" "{" {label {label} statement {statement}} "}" */
static void parse_switch(parser *p, glsl_statement *statement)
{
    statement->expression = parse_parenthesized(p);
    check_selector(p->checker, statement->expression);
    const glsl_place opening = p->token->place;
    parse_list list = {0};
    parse_expect(p, "{");
    check_open_scope(p->checker);
    p->checker->switch_depth++;
    while (goes_on(p, opening)) {
        if (sees_label(p))
            parse_label(p, &list, statement);
        else if (list.first)
            parse_statement(p, &list);
        else
            parse_fail(p, "'case' or 'default'");
    }
    p->checker->switch_depth--;
    check_close_scope(p->checker);
    statement->body = list.first;
}

/* jump: ("break" | "continue" | "discard" | "return" [expression]) ";" */
static void parse_jump(parser *p, glsl_statement *statement)
{
    if (statement->kind == STATEMENT_RETURN && !parse_sees(p, ";"))
        statement->expression = parse_expression(p);
    check_jump(p->checker, statement);
    parse_expect(p, ";");
}

static const struct keyword_statement {
    const char *keyword;
    glsl_statement_kind kind;
    void (*parse)(parser *p, glsl_statement *statement);
} STATEMENTS[] = {
    {"if", STATEMENT_IF, parse_if},
    {"for", STATEMENT_BLOCK, parse_loop},
    {"while", STATEMENT_BLOCK, parse_loop},
    {"do", STATEMENT_DO, parse_do},
    {"switch", STATEMENT_SWITCH, parse_switch},
    {"break", STATEMENT_BREAK, parse_jump},
    {"continue", STATEMENT_CONTINUE, parse_jump},
    {"return", STATEMENT_RETURN, parse_jump},
    {"discard", STATEMENT_DISCARD, parse_jump},
};

static const struct keyword_statement *next_keyword(const parser *p)
{
    for (size_t i = 0; i < sizeof STATEMENTS / sizeof *STATEMENTS; i++) {
        if (parse_sees_keyword(p, STATEMENTS[i].keyword))
            return &STATEMENTS[i];
    }
    return NULL;
}

/* statement: if | loop | do | switch | jump | block | simple */
static void parse_statement(parser *p, parse_list *list)
{
    const glsl_place place = p->token->place;
    const struct keyword_statement *known = next_keyword(p);
    parse_descend(p, "statements");
    if (known) {
        p->token++;
        known->parse(p, parse_append(p, list, place, known->kind));
    } else if (parse_sees(p, "{")) {
        parse_append(p, list, place, STATEMENT_BLOCK)->body = parse_scoped_body(p)->body;
    } else if (sees_label(p)) {
        glsl_fail(p->job, place, "'%s' must be directly inside a switch", p->token->text);
    } else {
        parse_simple(p, list);
    }
    glsl_ascend(p->job);
}
