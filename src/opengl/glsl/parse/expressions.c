/* Expressions, from those that bind most tightly to those that bind least. */
#include "glsl/parse/parser.h"

/* Section 5.1. A greater precedence binds more tightly. */
static const struct binary_operator {
    const char *text, *assigning;
    glsl_operator operation;
    int precedence;
} BINARY[] = {
    {"*", "*=", OPERATOR_MULTIPLY, 11},
    {"/", "/=", OPERATOR_DIVIDE, 11},
    {"%", "%=", OPERATOR_REMAINDER, 11},
    {"+", "+=", OPERATOR_ADD, 10},
    {"-", "-=", OPERATOR_SUBTRACT, 10},
    {"<<", "<<=", OPERATOR_SHIFT_LEFT, 9},
    {">>", ">>=", OPERATOR_SHIFT_RIGHT, 9},
    {"<", "", OPERATOR_LESS, 8},
    {">", "", OPERATOR_GREATER, 8},
    {"<=", "", OPERATOR_LESS_EQUAL, 8},
    {">=", "", OPERATOR_GREATER_EQUAL, 8},
    {"==", "", OPERATOR_EQUAL, 7},
    {"!=", "", OPERATOR_NOT_EQUAL, 7},
    {"&", "&=", OPERATOR_BIT_AND, 6},
    {"^", "^=", OPERATOR_BIT_XOR, 5},
    {"|", "|=", OPERATOR_BIT_OR, 4},
    {"&&", "", OPERATOR_AND, 3},
    {"^^", "", OPERATOR_XOR, 2},
    {"||", "", OPERATOR_OR, 1},
    {"", "=", OPERATOR_NONE, 0},
};

static const struct {
    const char *text;
    glsl_operator operation;
} UNARY[] = {
    {"+", OPERATOR_NONE}, {"-", OPERATOR_NEGATE}, {"!", OPERATOR_NOT}, {"~", OPERATOR_COMPLEMENT}};

static const struct binary_operator *next_operator(const parser *p, bool assigns)
{
    for (size_t i = 0; i < sizeof BINARY / sizeof *BINARY; i++) {
        if (parse_sees(p, assigns ? BINARY[i].assigning : BINARY[i].text))
            return &BINARY[i];
    }
    return NULL;
}

/* call: (type | name) "(" ["void" | assignment {"," assignment}] ")" */
static glsl_expression *parse_call(parser *p)
{
    const glsl_token *start = p->token;
    const glsl_type *type = parse_type_name(p) ? parse_type(p) : NULL;
    if (!type)
        p->token++;
    else if (parse_sees(p, ")"))
        glsl_fail(p->job, start->place, "GLSL has no casts; write %s(x)", type->name);
    parse_expect(p, "(");
    glsl_expression **arguments = NULL;
    int count = 0;
    if (parse_sees(p, "void") && token_is(p->token + 1, ")"))
        p->token++;
    if (!parse_sees(p, ")")) {
        do {
            arguments = glsl_grow(p->job, arguments, count, sizeof(glsl_expression *));
            arguments[count++] = parse_assignment(p);
        } while (parse_accept(p, ","));
    }
    parse_expect(p, ")");
    return type ? check_constructor(p->checker, start->place, type, arguments, count)
                : check_call(p->checker, start->place, start->text, arguments, count);
}

/* primary: number | "true" | "false" | name | call | "(" expression ")" */
static glsl_expression *parse_primary(parser *p)
{
    static const glsl_base NUMBERS[] = {
        [TOKEN_INT] = GLSL_INT, [TOKEN_UINT] = GLSL_UINT, [TOKEN_FLOAT] = GLSL_FLOAT};
    const glsl_token *token = p->token;
    if (parse_accept(p, "(")) {
        glsl_expression *inner = parse_expression(p);
        parse_expect(p, ")");
        return inner;
    }
    if (parse_sees(p, "{"))
        glsl_fail(p->job, token->place,
                  "GLSL has no lists in braces; use a constructor, as in vec2(1.0, 2.0)");
    if (token->kind == TOKEN_END || token->kind == TOKEN_SYMBOL)
        parse_fail(p, "an expression");
    if (token->kind == TOKEN_WORD && (parse_type_name(p) || token_is(token + 1, "(")))
        return parse_call(p);
    p->token++;
    if (token->kind != TOKEN_WORD)
        return check_literal(p->checker, token->place, NUMBERS[token->kind], token->value);
    if (token_is(token, "true") || token_is(token, "false"))
        return check_literal(p->checker, token->place, GLSL_BOOL,
                             (glsl_word){.i = token_is(token, "true") ? -1 : 0});
    return check_variable(p->checker, token->place, token->text);
}

/* postfix: primary {"[" expression "]" | "." name ["(" ")"] | "++" | "--"} */
static glsl_expression *parse_postfix(parser *p)
{
    glsl_expression *value = parse_primary(p);
    for (;;) {
        const glsl_token *token = p->token;
        if (parse_accept(p, "[")) {
            value = check_index(p->checker, token->place, value, parse_expression(p));
            parse_expect(p, "]");
        } else if (parse_accept(p, ".")) {
            const char *name = parse_name(p);
            if (parse_accept(p, "(")) {
                value = check_method(p->checker, token->place, value, name);
                parse_expect(p, ")");
            } else {
                value = check_selection(p->checker, token->place, value, name);
            }
        } else if (parse_accept(p, "++") || parse_accept(p, "--")) {
            value = check_increment(p->checker, token, EXPRESSION_POSTFIX, value);
        } else {
            return value;
        }
    }
}

static glsl_expression *parse_unary(parser *p);

static glsl_expression *parse_operand(parser *p)
{
    parse_descend(p, "expressions");
    glsl_expression *operand = parse_unary(p);
    glsl_ascend(p->job);
    return operand;
}

/* unary: ("++" | "--" | "+" | "-" | "!" | "~") unary | postfix */
static glsl_expression *parse_unary(parser *p)
{
    const glsl_token *token = p->token;
    if (parse_accept(p, "++") || parse_accept(p, "--"))
        return check_increment(p->checker, token, EXPRESSION_ASSIGN, parse_operand(p));
    for (size_t i = 0; i < sizeof UNARY / sizeof *UNARY; i++) {
        if (parse_accept(p, UNARY[i].text))
            return check_unary(p->checker, token, UNARY[i].operation, parse_operand(p));
    }
    return parse_postfix(p);
}

/* binary: unary {operator unary}
 *
 * By precedence climbing: it takes the operators that bind more tightly than `floor`. The right
 * operand of each takes only tighter ones still, so equals group from the left. */
static glsl_expression *parse_binary(parser *p, int floor)
{
    glsl_expression *left = parse_unary(p);
    for (;;) {
        const struct binary_operator *next = next_operator(p, false);
        if (!next || next->precedence <= floor)
            return left;
        const glsl_token *token = p->token++;
        glsl_expression *right = parse_binary(p, next->precedence);
        left = check_binary(p->checker, token, next->operation, left, right);
    }
}

/* assignment: binary ["?" expression ":" assignment | ("=" | "+=" | ...) assignment]
 *
 * The grammar allows only a unary before "=", but nothing more is an l-value anyway. */
glsl_expression *parse_assignment(parser *p)
{
    parse_descend(p, "expressions");
    glsl_expression *value = parse_binary(p, 0);
    const glsl_token *token = p->token;
    const struct binary_operator *assigning = next_operator(p, true);
    if (assigning) {
        p->token++;
        value =
            check_assignment(p->checker, token, assigning->operation, value, parse_assignment(p));
    } else if (parse_accept(p, "?")) {
        glsl_expression *if_true = parse_expression(p);
        parse_expect(p, ":");
        value = check_conditional(p->checker, token->place, value, if_true, parse_assignment(p));
    }
    glsl_ascend(p->job);
    return value;
}

/* expression: assignment {"," assignment} */
glsl_expression *parse_expression(parser *p)
{
    glsl_expression *value = parse_assignment(p);
    while (parse_accept(p, ",")) {
        const glsl_place place = p->token[-1].place;
        value = check_sequence(p->checker, place, value, parse_assignment(p));
    }
    return value;
}
