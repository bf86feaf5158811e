/* Operators and constructors (sections 5.4 and 5.9 of GLSL 1.30), a scalar at a time. */
#include "glsl/lower/lowering.h"

/* The checker has refused those that have no entry. */
static const struct {
    ir_op on_floats, on_ints, on_uints; /* bools go with the ints */
} instructions[] = {
    [OPERATOR_MULTIPLY] = {IR_MULTIPLY, IR_INT_MULTIPLY, IR_INT_MULTIPLY},
    [OPERATOR_DIVIDE] = {IR_DIVIDE, IR_INT_DIVIDE, IR_UINT_DIVIDE},
    [OPERATOR_REMAINDER] = {.on_ints = IR_INT_REMAINDER, IR_UINT_REMAINDER},
    [OPERATOR_ADD] = {IR_ADD, IR_INT_ADD, IR_INT_ADD},
    [OPERATOR_SUBTRACT] = {IR_SUBTRACT, IR_INT_SUBTRACT, IR_INT_SUBTRACT},
    [OPERATOR_SHIFT_LEFT] = {.on_ints = IR_SHIFT_LEFT, IR_SHIFT_LEFT},
    [OPERATOR_SHIFT_RIGHT] = {.on_ints = IR_INT_SHIFT_RIGHT, IR_UINT_SHIFT_RIGHT},
    [OPERATOR_LESS] = {IR_LESS, IR_INT_LESS, IR_UINT_LESS},
    [OPERATOR_EQUAL] = {IR_EQUAL, IR_INT_EQUAL, IR_INT_EQUAL},
    [OPERATOR_BIT_AND] = {.on_ints = IR_AND, IR_AND},
    [OPERATOR_BIT_XOR] = {.on_ints = IR_XOR, IR_XOR},
    [OPERATOR_BIT_OR] = {.on_ints = IR_OR, IR_OR},
    [OPERATOR_AND] = {.on_ints = IR_AND},
    [OPERATOR_XOR] = {.on_ints = IR_XOR},
    [OPERATOR_OR] = {.on_ints = IR_OR},
};

static ir_value apply(ir_builder *b, glsl_operator operation, glsl_base base, ir_value x,
                      ir_value y)
{
    switch (operation) {
    case OPERATOR_GREATER:
        return apply(b, OPERATOR_LESS, base, y, x);
    case OPERATOR_GREATER_EQUAL:
        return apply(b, OPERATOR_LESS_EQUAL, base, y, x);
    case OPERATOR_LESS_EQUAL: /* which is not !(y < x) if either is NaN */
        return base == GLSL_FLOAT ? ir_binary(b, IR_LESS_EQUAL, x, y)
                                  : ir_unary(b, IR_NOT, apply(b, OPERATOR_LESS, base, y, x));
    default:
        return ir_binary(b,
                         base == GLSL_FLOAT  ? instructions[operation].on_floats
                         : base == GLSL_UINT ? instructions[operation].on_uints
                                             : instructions[operation].on_ints,
                         x, y);
    }
}

ir_value *lower_unary(lowering *l, glsl_operator operation, operand x)
{
    ir_value *result = lower_new_values(l, x.type->size);
    for (int i = 0; i < x.type->size; i++) {
        if (operation != OPERATOR_NEGATE)
            result[i] = ir_unary(l->b, IR_NOT, x.values[i]);
        else if (x.type->base == GLSL_FLOAT)
            result[i] = ir_unary(l->b, IR_NEGATE, x.values[i]);
        else
            result[i] = ir_binary(l->b, IR_INT_SUBTRACT, 0, x.values[i]);
    }
    return result;
}

static ir_value are_equal(lowering *l, const glsl_type *type, const ir_value *x, const ir_value *y)
{
    const bool is_aggregate = type->base == GLSL_STRUCT || type->base == GLSL_ARRAY;
    ir_value all = lower_true(l);
    for (int i = 0, at = 0; at < type->size; i++) {
        const glsl_type *part = type->base == GLSL_STRUCT ? type->fields[i].type : type->element;
        const ir_value same = is_aggregate ? are_equal(l, part, x + at, y + at)
                                           : apply(l->b, OPERATOR_EQUAL, type->base, x[at], y[at]);
        all = ir_binary(l->b, IR_AND, all, same);
        at += is_aggregate ? part->size : 1;
    }
    return all;
}

/* A vector on the left is one row, and on the right one column. The terms are summed from the left,
 * as the fixed pipeline sums them, so that ftransform gives the same bits. */
static void multiply_matrices(ir_builder *b, operand x, operand y, ir_value *product)
{
    const int terms = y.type->rows;
    const int rows = x.type->size / terms;
    for (int column = 0; column < y.type->columns; column++) {
        for (int i = 0; i < rows; i++) {
            ir_value sum = 0;
            for (int k = 0; k < terms; k++) {
                const ir_value term =
                    ir_binary(b, IR_MULTIPLY, x.values[k * rows + i], y.values[column * terms + k]);
                sum = k == 0 ? term : ir_binary(b, IR_ADD, sum, term);
            }
            product[column * rows + i] = sum;
        }
    }
}

ir_value *lower_binary(lowering *l, glsl_operator operation, const glsl_type *result, operand x,
                       operand y)
{
    ir_value *values = lower_new_values(l, result->size);
    if (operation == OPERATOR_EQUAL || operation == OPERATOR_NOT_EQUAL) {
        const ir_value equal = are_equal(l, x.type, x.values, y.values);
        values[0] = operation == OPERATOR_EQUAL ? equal : ir_unary(l->b, IR_NOT, equal);
    } else if (operation == OPERATOR_MULTIPLY && x.type->size > 1 && y.type->size > 1 &&
               (x.type->columns > 1 || y.type->columns > 1)) {
        multiply_matrices(l->b, x, y, values);
    } else {
        for (int i = 0; i < result->size; i++) {
            values[i] = apply(l->b, operation, x.type->base, x.values[x.type->size > 1 ? i : 0],
                              y.values[y.type->size > 1 ? i : 0]);
        }
    }
    return values;
}

static ir_value convert(ir_builder *b, ir_value x, glsl_base from, glsl_base to)
{
    if (from == to || to == GLSL_STRUCT || to == GLSL_ARRAY)
        return x;
    if (to == GLSL_BOOL)
        return ir_unary(b, IR_NOT, apply(b, OPERATOR_EQUAL, from, x, 0));
    if (from == GLSL_BOOL)
        return ir_binary(b, IR_AND, x, to == GLSL_FLOAT ? ir_float(b, 1) : ir_int(b, 1));
    if (to == GLSL_FLOAT)
        return ir_unary(b, from == GLSL_INT ? IR_FROM_INT : IR_FROM_UINT, x);
    if (from == GLSL_FLOAT)
        return ir_unary(b, to == GLSL_INT ? IR_TO_INT : IR_TO_UINT, x);
    return x;
}

/* A scalar fills a vector, or a matrix's diagonal. A matrix is laid over the identity. */
static ir_value spread(ir_builder *b, const glsl_type *type, operand x, int column, int i)
{
    if (x.type->size == 1)
        return type->columns == 1 || i == column ? convert(b, x.values[0], x.type->base, type->base)
                                                 : 0;
    if (column < x.type->columns && i < x.type->rows)
        return x.values[column * x.type->rows + i];
    return i == column ? ir_float(b, 1) : 0;
}

ir_value *lower_constructor(lowering *l, const glsl_type *type, const operand *arguments, int count)
{
    ir_value *values = lower_new_values(l, type->size);
    const glsl_type *first = arguments[0].type;
    if (count == 1 && type->rows > 0 &&
        (first->size == 1 || (type->columns > 1 && first->columns > 1))) {
        for (int i = 0; i < type->size; i++)
            values[i] = spread(l->b, type, arguments[0], i / type->rows, i % type->rows);
        return values;
    }
    int filled = 0;
    for (const operand *x = arguments; x < arguments + count; x++)
        for (int i = 0; i < x->type->size && filled < type->size; i++)
            values[filled++] = convert(l->b, x->values[i], x->type->base, type->base);
    return values;
}
