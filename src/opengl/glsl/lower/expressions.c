/* Expressions. Each operand is evaluated once, from left to right, and every call is inlined. */
#include "glsl/lower/lowering.h"

enum { TALLEST_CHEAP_EXPRESSION = 4 };

static operand lower_operand(lowering *l, const glsl_expression *e, int i)
{
    return (operand){e->operands[i]->type, lower_expression(l, e->operands[i])};
}

/* Whether it has no effects, and takes so little work that a branch would save none. */
static bool is_cheap(lowering *l, const glsl_expression *e)
{
    glsl_charge(l->job, 1);
    bool cheap = e->kind == EXPRESSION_CONSTANT ||
                 (e->height <= TALLEST_CHEAP_EXPRESSION && e->kind != EXPRESSION_ASSIGN &&
                  e->kind != EXPRESSION_POSTFIX && e->kind != EXPRESSION_CALL);
    for (int i = 0; cheap && i < e->operand_count; i++)
        cheap = is_cheap(l, e->operands[i]);
    return cheap;
}

/* x && y evaluates y only where x is true, and x || y only where it is false. */
static ir_value *lower_short_circuit(lowering *l, const glsl_expression *e)
{
    const bool is_and = e->operation == OPERATOR_AND;
    ir_value *result = lower_expression(l, e->operands[0]);
    const ir_value undecided = is_and ? result[0] : ir_unary(l->b, IR_NOT, result[0]);
    if (!undecided)
        return result;
    lower_begin_branch(l, undecided);
    const ir_value second = lower_expression(l, e->operands[1])[0];
    lower_end_branches(l, l->depth - 1);
    result[0] = ir_merge(l->b, undecided, second, is_and ? 0 : lower_true(l));
    return result;
}

static ir_value *lower_operator(lowering *l, const glsl_expression *e)
{
    if ((e->operation == OPERATOR_AND || e->operation == OPERATOR_OR) &&
        !is_cheap(l, e->operands[1]))
        return lower_short_circuit(l, e);
    const operand x = lower_operand(l, e, 0);
    if (e->kind == EXPRESSION_UNARY)
        return lower_unary(l, e->operation, x);
    return lower_binary(l, e->operation, e->type, x, lower_operand(l, e, 1));
}

static ir_value *lower_conditional(lowering *l, const glsl_expression *e)
{
    const ir_value condition = lower_expression(l, e->operands[0])[0];
    if (ir_is_constant(l->b, condition, NULL))
        return lower_expression(l, e->operands[condition ? 1 : 2]);
    const int depth = l->depth;
    const bool branches = !is_cheap(l, e->operands[1]) || !is_cheap(l, e->operands[2]);
    if (branches)
        lower_begin_branch(l, condition);
    ir_value *result = lower_expression(l, e->operands[1]);
    if (branches)
        lower_begin_else(l);
    const ir_value *otherwise = lower_expression(l, e->operands[2]);
    lower_end_branches(l, depth);
    for (int i = 0; i < e->type->size; i++)
        result[i] = (branches ? ir_merge : ir_select)(l->b, condition, result[i], otherwise[i]);
    return result;
}

static ir_value *lower_assignment(lowering *l, const glsl_expression *e)
{
    const reference *target = lower_reference(l, e->operands[0]);
    ir_value *value = lower_expression(l, e->operands[1]);
    ir_value *old = NULL;
    if (e->operation != OPERATOR_NONE) {
        old = lower_read(l, target);
        value = lower_binary(l, e->operation, e->type, (operand){e->type, old},
                             (operand){e->operands[1]->type, value});
    }
    lower_write(l, target, value);
    return e->kind == EXPRESSION_POSTFIX ? old : value;
}

static ir_value *lower_construction(lowering *l, const glsl_expression *e)
{
    operand *arguments = glsl_allocate(l->job, (size_t)e->operand_count, sizeof *arguments);
    for (int i = 0; i < e->operand_count; i++)
        arguments[i] = lower_operand(l, e, i);
    return lower_constructor(l, e->type, arguments, e->operand_count);
}

/* There is no recursion, so each variable needs only one row at a time. */
static ir_value *inline_function(lowering *l, const glsl_definition *callee, ir_value **arguments)
{
    const glsl_unit *caller = l->unit;
    l->unit = callee->unit;
    for (int i = 0; i < callee->function->parameter_count; i++) {
        const glsl_variable *parameter = callee->function->parameters[i];
        row *copy = lower_row_of(l, parameter);
        *copy = lower_new_row(l, parameter->type->size);
        lower_set_all(l, copy, arguments[i]);
        arguments[i] = copy->values;
    }
    ir_value *result = lower_body(l, callee);
    l->unit = caller;
    return result;
}

/* Arguments are copied in before the call, and out after it (section 6.1.1 of GLSL 1.30). */
static ir_value *lower_call(lowering *l, const glsl_expression *e)
{
    const glsl_function *function = e->function;
    ir_value **arguments = glsl_allocate(l->job, (size_t)e->operand_count, sizeof(ir_value *));
    reference **targets = glsl_allocate(l->job, (size_t)e->operand_count, sizeof(reference *));
    for (int i = 0; i < e->operand_count; i++) {
        const glsl_variable *parameter = function->parameters[i];
        targets[i] = lower_reference(l, e->operands[i]);
        arguments[i] = parameter->storage == STORAGE_PARAMETER_OUT
                           ? lower_new_values(l, parameter->type->size)
                           : lower_read(l, targets[i]);
    }
    ir_value *result = NULL;
    if (function->built_in) {
        result = lower_new_values(l, e->type->size);
        glsl_lower_built_in(l->b, function, arguments, result);
    } else {
        result = inline_function(l, l->unit->definitions[function->number], arguments);
    }
    for (int i = 0; i < e->operand_count; i++) {
        const glsl_variable *parameter = function->parameters[i];
        if (parameter->storage == STORAGE_PARAMETER_IN)
            continue;
        if (targets[i]->type->base != parameter->type->base) {
            arguments[i] = lower_constructor(l, targets[i]->type,
                                             &(operand){parameter->type, arguments[i]}, 1);
        }
        lower_write(l, targets[i], arguments[i]);
    }
    return result;
}

static ir_value *lower_sequence(lowering *l, const glsl_expression *e)
{
    lower_expression(l, e->operands[0]);
    return lower_expression(l, e->operands[1]);
}

static ir_value *lower_selection(lowering *l, const glsl_expression *e)
{
    return lower_read(l, lower_reference(l, e));
}

ir_value *lower_expression(lowering *l, const glsl_expression *e)
{
    static ir_value *(*const lower_kind[])(lowering *, const glsl_expression *) = {
        [EXPRESSION_CONSTANT] = lower_selection, [EXPRESSION_VARIABLE] = lower_selection,
        [EXPRESSION_FIELD] = lower_selection,    [EXPRESSION_SWIZZLE] = lower_selection,
        [EXPRESSION_INDEX] = lower_selection,    [EXPRESSION_UNARY] = lower_operator,
        [EXPRESSION_BINARY] = lower_operator,    [EXPRESSION_ASSIGN] = lower_assignment,
        [EXPRESSION_POSTFIX] = lower_assignment, [EXPRESSION_CONDITIONAL] = lower_conditional,
        [EXPRESSION_SEQUENCE] = lower_sequence,  [EXPRESSION_CONSTRUCT] = lower_construction,
        [EXPRESSION_CALL] = lower_call,
    };
    glsl_descend_inlined(l->job, e->place);
    ir_value *values = lower_kind[e->kind](l, e);
    glsl_ascend(l->job);
    return values;
}
