/* The built-in functions as instructions. The formulas are the specification's, in the order that
 * optimise/fuse.c looks for: a sum of products runs from left to right, and a clamp is the minimum
 * of a maximum.
 *
 * No expression here builds two operands that are both new. C leaves their order open, and the
 * list of instructions must be the same whichever compiler built this file. */
#include "glsl/library/functions.h"

#include <math.h>

static ir_value add(ir_builder *b, ir_value x, ir_value y)
{
    return ir_binary(b, IR_ADD, x, y);
}

static ir_value subtract(ir_builder *b, ir_value x, ir_value y)
{
    return ir_binary(b, IR_SUBTRACT, x, y);
}

static ir_value multiply(ir_builder *b, ir_value x, ir_value y)
{
    return ir_binary(b, IR_MULTIPLY, x, y);
}

static ir_value scale(ir_builder *b, ir_value x, float factor)
{
    return multiply(b, x, ir_float(b, factor));
}

static ir_value less(ir_builder *b, glsl_base base, ir_value x, ir_value y)
{
    const ir_op op = base == GLSL_FLOAT ? IR_LESS : base == GLSL_INT ? IR_INT_LESS : IR_UINT_LESS;
    return ir_binary(b, op, x, y);
}

static ir_value less_equal(ir_builder *b, glsl_base base, ir_value x, ir_value y)
{
    return base == GLSL_FLOAT ? ir_binary(b, IR_LESS_EQUAL, x, y)
                              : ir_unary(b, IR_NOT, less(b, base, y, x));
}

static ir_value least(ir_builder *b, glsl_base base, ir_value x, ir_value y)
{
    return base == GLSL_FLOAT ? ir_binary(b, IR_MIN, x, y)
                              : ir_select(b, less(b, base, y, x), y, x);
}

static ir_value greatest(ir_builder *b, glsl_base base, ir_value x, ir_value y)
{
    return base == GLSL_FLOAT ? ir_binary(b, IR_MAX, x, y)
                              : ir_select(b, less(b, base, x, y), y, x);
}

static ir_value clamp_between(ir_builder *b, ir_value x, float low, float high)
{
    const ir_value raised = ir_binary(b, IR_MAX, x, ir_float(b, low));
    return ir_binary(b, IR_MIN, raised, ir_float(b, high));
}

/* `size` is not negative. */
static ir_value with_sign_of(ir_builder *b, ir_value size, ir_value x)
{
    return ir_binary(b, IR_OR, size, ir_binary(b, IR_AND, x, ir_int(b, INT32_MIN)));
}

static ir_value whole_part(ir_builder *b, ir_value x)
{
    return with_sign_of(b, ir_unary(b, IR_FLOOR, ir_unary(b, IR_ABS, x)), x);
}

static ir_value sign(ir_builder *b, glsl_base base, ir_value x)
{
    const ir_value is_negative = less(b, base, x, 0);
    const ir_value is_positive = less(b, base, 0, x);
    const ir_value difference = ir_binary(b, IR_INT_SUBTRACT, is_negative, is_positive);
    return base == GLSL_FLOAT ? ir_unary(b, IR_FROM_INT, difference) : difference; /* true is -1 */
}

static ir_value hyperbolic(ir_builder *b, int formula, ir_value x)
{
    const ir_value one = ir_float(b, 1);
    if (formula == FORMULA_SINH || formula == FORMULA_COSH) {
        const ir_value rising = ir_unary(b, IR_EXP, x);
        const ir_value falling = ir_unary(b, IR_EXP, ir_unary(b, IR_NEGATE, x));
        const ir_op op = formula == FORMULA_SINH ? IR_SUBTRACT : IR_ADD;
        return scale(b, ir_binary(b, op, rising, falling), 0.5F);
    }
    if (formula == FORMULA_TANH) {
        /* From 10 on it rounds to 1, and further out it would be one infinity over another. */
        const ir_value power = ir_unary(b, IR_EXP, scale(b, clamp_between(b, x, -10, 10), 2));
        const ir_value above = subtract(b, power, one);
        return ir_binary(b, IR_DIVIDE, above, add(b, power, one));
    }
    if (formula == FORMULA_ATANH) {
        const ir_value above = add(b, one, x);
        const ir_value ratio = ir_binary(b, IR_DIVIDE, above, subtract(b, one, x));
        return scale(b, ir_unary(b, IR_LOG, ratio), 0.5F);
    }
    const ir_value square = multiply(b, x, x);
    if (formula == FORMULA_ACOSH)
        return ir_unary(b, IR_LOG, add(b, x, ir_unary(b, IR_SQRT, subtract(b, square, one))));
    /* asinh is odd. For a negative x the sum would cancel, and lose its digits. */
    const ir_value root = ir_unary(b, IR_SQRT, add(b, square, one));
    return with_sign_of(b, ir_unary(b, IR_LOG, add(b, ir_unary(b, IR_ABS, x), root)), x);
}

static ir_value mix(ir_builder *b, ir_value from, ir_value to, ir_value share)
{
    const ir_value kept = multiply(b, from, subtract(b, ir_float(b, 1), share));
    return add(b, kept, multiply(b, to, share));
}

static ir_value smoothstep(ir_builder *b, ir_value low, ir_value high, ir_value x)
{
    const ir_value span = subtract(b, high, low);
    const ir_value t = clamp_between(b, ir_binary(b, IR_DIVIDE, subtract(b, x, low), span), 0, 1);
    const ir_value three = ir_float(b, 3);
    const ir_value factor = subtract(b, three, scale(b, t, 2));
    return multiply(b, multiply(b, t, t), factor);
}

static ir_value relation(ir_builder *b, int formula, glsl_base base, ir_value x, ir_value y)
{
    if (formula == FORMULA_LESS || formula == FORMULA_GREATER)
        return formula == FORMULA_LESS ? less(b, base, x, y) : less(b, base, y, x);
    if (formula == FORMULA_LESS_EQUAL)
        return less_equal(b, base, x, y);
    if (formula == FORMULA_GREATER_EQUAL)
        return less_equal(b, base, y, x);
    const ir_value equal = ir_binary(b, base == GLSL_FLOAT ? IR_EQUAL : IR_INT_EQUAL, x, y);
    return formula == FORMULA_EQUAL ? equal : ir_unary(b, IR_NOT, equal);
}

/* Gives op(x, constant). */
static ir_value against(ir_builder *b, ir_op op, ir_value x, float constant)
{
    return ir_binary(b, op, x, ir_float(b, constant));
}

/* One component of the result, from that component of each argument. */
static ir_value component(ir_builder *b, int formula, glsl_base base, const ir_value arguments[3])
{
    const ir_value x = arguments[0];
    const ir_value y = arguments[1];
    const ir_value z = arguments[2];
    if (formula >= FORMULA_SINH && formula <= FORMULA_ATANH)
        return hyperbolic(b, formula, x);
    if (formula >= FORMULA_LESS && formula <= FORMULA_NOT_EQUAL)
        return relation(b, formula, base, x, y);
    switch (formula) {
    case FORMULA_RADIANS:
        return scale(b, x, 0.017453292519943295F);
    case FORMULA_DEGREES:
        return scale(b, x, 57.29577951308232F);
    case FORMULA_ATAN:
        return against(b, IR_ATAN2, x, 1);
    case FORMULA_ABS:
        return greatest(b, base, x, ir_binary(b, IR_INT_SUBTRACT, 0, x));
    case FORMULA_SIGN:
        return sign(b, base, x);
    case FORMULA_TRUNC:
        return whole_part(b, x);
    case FORMULA_CEIL:
        return ir_unary(b, IR_NEGATE, ir_unary(b, IR_FLOOR, ir_unary(b, IR_NEGATE, x)));
    case FORMULA_FRACT:
        return subtract(b, x, ir_unary(b, IR_FLOOR, x));
    case FORMULA_MOD:
        return subtract(b, x, multiply(b, y, ir_unary(b, IR_FLOOR, ir_binary(b, IR_DIVIDE, x, y))));
    case FORMULA_MIN:
        return least(b, base, x, y);
    case FORMULA_MAX:
        return greatest(b, base, x, y);
    case FORMULA_CLAMP:
        return least(b, base, greatest(b, base, x, y), z);
    case FORMULA_MIX:
        return mix(b, x, y, z);
    case FORMULA_CHOOSE:
        return ir_select(b, z, y, x);
    case FORMULA_STEP:
        return against(b, IR_AND, ir_binary(b, IR_LESS_EQUAL, x, y), 1);
    case FORMULA_SMOOTHSTEP:
        return smoothstep(b, x, y, z);
    case FORMULA_ISNAN:
        return relation(b, FORMULA_NOT_EQUAL, base, x, x);
    case FORMULA_ISINF:
        return against(b, IR_EQUAL, ir_unary(b, IR_ABS, x), INFINITY);
    default: {
        RSTI_ASSERT(formula == FORMULA_FWIDTH);
        const ir_value across = ir_unary(b, IR_ABS, ir_unary(b, IR_DDX, x));
        return add(b, across, ir_unary(b, IR_ABS, ir_unary(b, IR_DDY, x)));
    }
    }
}

/* A scalar argument serves every component. */
static void lower_by_components(ir_builder *b, const glsl_function *function,
                                ir_value *const *arguments, ir_value *result)
{
    const int formula = function->built_in->formula;
    for (int k = 0; k < function->result->size; k++) {
        ir_value x[3] = {0};
        for (int i = 0; i < function->parameter_count; i++)
            x[i] = arguments[i][function->parameters[i]->type->size > 1 ? k : 0];
        if (formula >= IR_FIRST_SPECIAL)
            result[k] = component(b, formula, function->parameters[0]->type->base, x);
        else if (function->parameter_count == 1)
            result[k] = ir_unary(b, (ir_op)formula, x[0]);
        else
            result[k] = ir_binary(b, (ir_op)formula, x[0], x[1]);
    }
}

static ir_value dot(ir_builder *b, int size, const ir_value *x, const ir_value *y)
{
    ir_value sum = 0;
    for (int k = 0; k < size; k++)
        sum = add(b, sum, multiply(b, x[k], y[k]));
    return sum;
}

static ir_value length(ir_builder *b, int size, const ir_value *x)
{
    return size == 1 ? ir_unary(b, IR_ABS, x[0]) : ir_unary(b, IR_SQRT, dot(b, size, x, x));
}

static void refract(ir_builder *b, int size, const ir_value *incident, const ir_value *normal,
                    ir_value eta, ir_value *result)
{
    const ir_value one = ir_float(b, 1);
    const ir_value cosine = dot(b, size, normal, incident);
    const ir_value squared_sine = subtract(b, one, multiply(b, cosine, cosine));
    const ir_value k = subtract(b, one, multiply(b, multiply(b, eta, eta), squared_sine));
    const ir_value root = ir_unary(b, IR_SQRT, k);
    const ir_value bend = add(b, multiply(b, eta, cosine), root);
    const ir_value is_reflected = ir_binary(b, IR_LESS, k, 0); /* wholly, so that nothing passes */
    for (int i = 0; i < size; i++) {
        const ir_value straight = multiply(b, eta, incident[i]);
        const ir_value bent = subtract(b, straight, multiply(b, bend, normal[i]));
        result[i] = ir_select(b, is_reflected, 0, bent);
    }
}

/* What is the same for every component is asked for each time. The builder makes it only once. */
static ir_value of_whole(ir_builder *b, int formula, const glsl_type *type,
                         ir_value *const *arguments, int k)
{
    const int size = type->size;
    const ir_value *x = arguments[0];
    switch (formula) {
    case FORMULA_MODF:
        arguments[1][k] = whole_part(b, x[k]);
        return subtract(b, x[k], arguments[1][k]);
    case FORMULA_LENGTH:
        return length(b, size, x);
    case FORMULA_DISTANCE: {
        ir_value difference[4] = {0};
        for (int i = 0; i < size; i++)
            difference[i] = subtract(b, x[i], arguments[1][i]);
        return length(b, size, difference);
    }
    case FORMULA_DOT:
        return dot(b, size, x, arguments[1]);
    case FORMULA_CROSS: {
        const ir_value first = multiply(b, x[(k + 1) % 3], arguments[1][(k + 2) % 3]);
        return subtract(b, first, multiply(b, x[(k + 2) % 3], arguments[1][(k + 1) % 3]));
    }
    case FORMULA_NORMALIZE:
        return size == 1 ? sign(b, GLSL_FLOAT, x[0])
                         : multiply(b, x[k], ir_unary(b, IR_INVERSE_SQRT, dot(b, size, x, x)));
    case FORMULA_FACEFORWARD: {
        const ir_value faces = ir_binary(b, IR_LESS, dot(b, size, arguments[2], arguments[1]), 0);
        return ir_select(b, faces, x[k], ir_unary(b, IR_NEGATE, x[k]));
    }
    case FORMULA_REFLECT: {
        const ir_value *normal = arguments[1];
        return subtract(b, x[k], multiply(b, scale(b, dot(b, size, normal, x), 2), normal[k]));
    }
    case FORMULA_OUTER_PRODUCT:
        return multiply(b, x[k % size], arguments[1][k / size]);
    case FORMULA_TRANSPOSE:
        return x[k % type->columns * type->rows + k / type->columns];
    case FORMULA_ANY:
    case FORMULA_ALL: {
        ir_value verdict = x[0];
        for (int i = 1; i < size; i++)
            verdict = ir_binary(b, formula == FORMULA_ANY ? IR_OR : IR_AND, verdict, x[i]);
        return verdict;
    }
    default: /* as in Mesa, and as GLSL 4.40 came to define it */
        RSTI_ASSERT(formula == FORMULA_NOISE);
        return 0;
    }
}

void glsl_lower_built_in(ir_builder *b, const glsl_function *function, ir_value *const *arguments,
                         ir_value *result)
{
    const int formula = function->built_in->formula;
    const glsl_type *first = function->parameters[0]->type;
    if (formula < FIRST_WHOLE_FORMULA) {
        lower_by_components(b, function, arguments, result);
    } else if (formula == FORMULA_LOOKUP) {
        glsl_lower_lookup(b, function, arguments, result);
    } else if (formula == FORMULA_REFRACT) {
        refract(b, first->size, arguments[0], arguments[1], arguments[2][0], result);
    } else {
        for (int k = 0; k < function->result->size; k++)
            result[k] = of_whole(b, formula, first, arguments, k);
    }
}
