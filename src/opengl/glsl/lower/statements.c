/* Statements. A batch cannot jump, since only some of its lanes may want to. So each construct has
 * a bool, a jump clears those of the constructs that it leaves, and what follows is a branch:
 *
 *     if (c) return;        if (c) inside = false;
 *     x = 1.0;              if (inside) x = 1.0;
 *
 * `discard` is not a jump. Nothing that such a lane goes on to compute is ever seen, so it is
 * cheaper to let it run along, and to stop only its loops. */
#include "glsl/lower/lowering.h"

construct *lower_enter(lowering *l, construct_kind kind)
{
    construct *entered = glsl_allocate(l->job, 1, sizeof *entered);
    *entered = (construct){kind, lower_new_row(l, 1), .outer = l->innermost};
    entered->inside.values[0] = lower_true(l);
    return l->innermost = entered;
}

void lower_leave(lowering *l)
{
    l->innermost = l->innermost->outer;
}

bool lower_go_on(lowering *l, ir_value was_inside)
{
    const ir_value inside = l->innermost->inside.values[0];
    if (inside && inside != was_inside)
        lower_begin_branch(l, inside);
    return inside != 0;
}

static bool is_target(const construct *c, glsl_statement_kind jump)
{
    if (jump == STATEMENT_BREAK)
        return c->kind == IN_LOOP || c->kind == IN_SWITCH;
    return c->kind == (jump == STATEMENT_CONTINUE ? IN_TURN : IN_FUNCTION);
}

static void lower_jump(lowering *l, const glsl_statement *s)
{
    const ir_value *result = s->expression ? lower_expression(l, s->expression) : NULL;
    const construct *left = l->innermost;
    for (; !is_target(left, s->kind); left = left->outer)
        lower_set(l, &left->inside, 0, 0);
    lower_set(l, &left->inside, 0, 0);
    if (result)
        lower_set_all(l, &left->result, result);
}

static void declare(lowering *l, const glsl_variable *variable)
{
    *lower_row_of(l, variable) = lower_new_row(l, glsl_sized_type(l->job, variable)->size);
}

static void initialize(lowering *l, const glsl_statement *s)
{
    if (s->expression)
        lower_set_all(l, lower_row_of(l, s->variable), lower_expression(l, s->expression));
}

/* A variable is in scope in the later cases of a switch too, so it must outlast its own branch. */
static void declare_all(lowering *l, const glsl_statement *s)
{
    for (; s; s = s->next)
        if (s->kind == STATEMENT_DECLARATION)
            declare(l, s->variable);
}

/* As far as the next label. False if every lane jumps. */
static bool lower_list(lowering *l, const glsl_statement *s, bool declares)
{
    const int depth = l->depth;
    bool goes_on = true;
    for (; s && s->kind != STATEMENT_LABEL && goes_on; s = s->next) {
        const ir_value was_inside = l->innermost->inside.values[0];
        if (s->kind == STATEMENT_DECLARATION && !declares)
            initialize(l, s);
        else
            lower_statement(l, s);
        goes_on = s->next ? lower_go_on(l, was_inside) : l->innermost->inside.values[0] != 0;
    }
    lower_end_branches(l, depth);
    return goes_on;
}

/* Each link of an `else if` chain lies in the other side of the one before, and all end together.
 */
static void lower_if(lowering *l, const glsl_statement *s)
{
    const int depth = l->depth;
    while (s && s->kind == STATEMENT_IF) {
        const ir_value condition = lower_expression(l, s->expression)[0];
        if (ir_is_constant(l->b, condition, NULL)) {
            s = condition ? s->body : s->other;
            continue;
        }
        lower_begin_branch(l, condition);
        lower_statement(l, s->body);
        s = s->other;
        if (s)
            lower_begin_else(l);
    }
    lower_statement(l, s);
    lower_end_branches(l, depth);
}

static ir_value matches(lowering *l, ir_value selector, const glsl_statement *label)
{
    return ir_binary(l->b, IR_INT_EQUAL, selector, ir_constant(l->b, label->expression->words[0]));
}

static ir_value matches_none(lowering *l, ir_value selector, const glsl_statement *s)
{
    ir_value any = 0;
    for (; s; s = s->next)
        if (s->kind == STATEMENT_LABEL && s->expression)
            any = ir_binary(l->b, IR_OR, any, matches(l, selector, s));
    return ir_unary(l->b, IR_NOT, any);
}

/* Each case is a branch, for the lanes that match its label or fall through from the one before. */
static void lower_switch(lowering *l, const glsl_statement *s)
{
    const ir_value selector = lower_expression(l, s->expression)[0];
    construct *whole = lower_enter(l, IN_SWITCH);
    declare_all(l, s->body);
    ir_value taken = 0;
    for (const glsl_statement *label = s->body; label; label = label->next) {
        glsl_charge(l->job, 1);
        if (label->kind != STATEMENT_LABEL)
            continue;
        taken = ir_binary(l->b, IR_OR, taken,
                          label->expression ? matches(l, selector, label)
                                            : matches_none(l, selector, s->body));
        if (!taken || !label->next || label->next->kind == STATEMENT_LABEL)
            continue;
        lower_begin_branch(l, taken);
        const bool falls_through = lower_list(l, label->next, false);
        lower_end_branches(l, l->depth - 1);
        taken = falls_through ? ir_binary(l->b, IR_AND, taken, whole->inside.values[0]) : 0;
    }
    lower_leave(l);
}

void lower_statement(lowering *l, const glsl_statement *s)
{
    if (!s)
        return;
    glsl_descend_inlined(l->job, s->place);
    switch (s->kind) {
    case STATEMENT_BLOCK:
        lower_list(l, s->body, true);
        break;
    case STATEMENT_EXPRESSION:
        lower_expression(l, s->expression);
        break;
    case STATEMENT_DECLARATION:
        declare(l, s->variable);
        initialize(l, s);
        break;
    case STATEMENT_IF:
        lower_if(l, s);
        break;
    case STATEMENT_LOOP:
    case STATEMENT_DO:
        lower_loop(l, s);
        break;
    case STATEMENT_SWITCH:
        lower_switch(l, s);
        break;
    case STATEMENT_DISCARD:
        lower_set(l, &l->discarded, 0, lower_true(l));
        break;
    default:
        lower_jump(l, s);
    }
    glsl_ascend(l->job);
}

ir_value *lower_body(lowering *l, const glsl_definition *definition)
{
    l->unit = definition->unit;
    construct *function = lower_enter(l, IN_FUNCTION);
    function->result = lower_new_row(l, definition->function->result->size);
    lower_statement(l, definition->function->body);
    lower_leave(l);
    return function->result.values;
}
