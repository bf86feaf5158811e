/* The integer expressions of #if and #line, by precedence climbing. */
#include "glsl/preprocess/part.h"

typedef struct expression {
    preprocessor *pp;
    pp_list list;
    int next;
} expression;

/* The operators with two operands, from those that bind loosest. */
static const char *const levels[][4] = {
    {"||"},       {"&&"},     {"|"},           {"^"}, {"&"}, {"==", "!="}, {"<", ">", "<=", ">="},
    {"<<", ">>"}, {"+", "-"}, {"*", "/", "%"},
};

/* From 1, or 0 if it is not such an operator. */
static int precedence(const pp_token *token)
{
    for (int level = 0; level < (int)(sizeof levels / sizeof *levels); level++) {
        for (int i = 0; i < 4 && levels[level][i]; i++) {
            if (pp_is(token, levels[level][i]))
                return level + 1;
        }
    }
    return 0;
}

/* Overflow wraps around, and a division by zero that is not evaluated gives 0. */
static int64_t apply(const char *symbol, int64_t a, int64_t b)
{
    const uint64_t x = (uint64_t)a, y = (uint64_t)b;
    const bool is_doubled = symbol[1] == symbol[0], or_equal = symbol[1] == '=';
    switch (symbol[0]) {
    case '|':
        return is_doubled ? a || b : a | b;
    case '&':
        return is_doubled ? a && b : a & b;
    case '^':
        return a ^ b;
    case '=':
        return a == b;
    case '!':
        return a != b;
    case '<':
        return is_doubled ? (int64_t)(x << (y & 63)) : a < b || (or_equal && a == b);
    case '>':
        return is_doubled ? a >> (y & 63) : a > b || (or_equal && a == b);
    case '+':
        return (int64_t)(x + y);
    case '-':
        return (int64_t)(x - y);
    case '*':
        return (int64_t)(x * y);
    case '/':
        return b == 0 ? 0 : b == -1 ? (int64_t)-x : a / b;
    default:
        return b == 0 || b == -1 ? 0 : a % b;
    }
}

static int64_t evaluate(expression *e, int least_precedence, bool matters);

static int64_t operand(expression *e, bool matters)
{
    glsl_job *job = e->pp->job;
    const pp_token *token = pp_at(e->pp, e->list, e->next++);
    const pp_spelling *spelling = token->spelling;
    if (spelling->kind == PP_END)
        glsl_fail(job, token->place, "expected an integer before the end of the line");
    if (spelling->kind == PP_WORD && e->pp->is_in_condition)
        return 0; /* it is no macro, or it would have been replaced */
    if (spelling->kind == PP_NUMBER) {
        const glsl_token number = pp_read_number(e->pp, token);
        if (number.kind != TOKEN_FLOAT)
            return number.value.u;
    }
    if (spelling->length != 1 || !strchr("(+-~!", spelling->text[0]))
        glsl_fail(job, token->place, "expected an integer, but found '%.64s'", spelling->text);

    const char symbol = spelling->text[0];
    glsl_descend(job, token->place, GLSL_MAX_NESTING, "expressions");
    const int64_t value = symbol == '(' ? evaluate(e, 1, matters) : operand(e, matters);
    glsl_ascend(job);
    if (symbol == '(' && !pp_is(pp_at(e->pp, e->list, e->next++), ")"))
        glsl_fail(job, token->place, "this '(' has no ')' after its expression");
    return symbol == '-'   ? apply("-", 0, value)
           : symbol == '~' ? ~value
           : symbol == '!' ? !value
                           : value;
}

/* What follows `0 &&` or `1 ||` does not matter, and so may divide by zero. */
static int64_t evaluate(expression *e, int least_precedence, bool matters)
{
    int64_t left = operand(e, matters);
    for (;;) {
        const pp_token *token = pp_at(e->pp, e->list, e->next);
        const int level = precedence(token);
        if (level < least_precedence)
            return left;
        e->next++;
        const bool is_settled = pp_is(token, left ? "||" : "&&");
        const int64_t right = evaluate(e, level + 1, matters && !is_settled);
        if (matters && right == 0 && (pp_is(token, "/") || pp_is(token, "%")))
            glsl_fail(e->pp->job, token->place, "this divides by zero");
        left = apply(token->spelling->text, left, right);
    }
}

int64_t pp_evaluate(preprocessor *pp, pp_list list, int *next)
{
    expression e = {pp, list, *next};
    const int64_t value = evaluate(&e, 1, true);
    *next = e.next;
    return value;
}
