/* Operations, as the builder takes them. Those on constants are folded, and those that change
 * nothing are left out. As in the compilers for GPUs, x * 0 is 0 and x + 0 is x whatever x is. */
#include "glsl/ir/operations.h"

enum { TRUE_BITS = -1, LINEAR_DEPTH = 8 };

glsl_word ir_fold(ir_op op, glsl_word x, glsl_word y, glsl_word z)
{
    RSTI_ASSERT(op <= IR_SELECT);
    const vfloat operands[IR_MOST_OPERANDS] = {(vfloat)vi_splat(x.i), (vfloat)vi_splat(y.i),
                                               (vfloat)vi_splat(z.i)};
    return (glsl_word){.i = compute((int)op, operands)[0]};
}

/* x op neutral = x, and x op absorbing = absorbing. */
static const struct law {
    bool commutes, has_neutral, has_absorbing;
    int32_t neutral, absorbing;
} laws[IR_SELECT] = {
    [IR_ADD] = {true, true},
    [IR_SUBTRACT] = {false, true},
    [IR_MULTIPLY] = {true, true, true, FLOAT_ONE_BITS},
    [IR_DIVIDE] = {false, true, false, FLOAT_ONE_BITS},
    [IR_POW] = {false, true, false, FLOAT_ONE_BITS},
    [IR_EQUAL] = {true},
    [IR_INT_ADD] = {true, true},
    [IR_INT_SUBTRACT] = {false, true},
    [IR_INT_MULTIPLY] = {true, true, true, 1},
    [IR_INT_EQUAL] = {true},
    [IR_AND] = {true, true, true, TRUE_BITS},
    [IR_OR] = {true, true, true, 0, TRUE_BITS},
    [IR_XOR] = {true, true},
};

static bool is_bits(const ir_builder *b, ir_value value, int32_t bits)
{
    glsl_word word;
    return ir_is_constant(b, value, &word) && word.i == bits;
}

static bool varies(const ir_builder *b, ir_value value)
{
    return ir_at(b, value)->rate == RATE_LANE;
}

/* The core gives the derivatives of varyings, and most texture coordinates are one of those, scaled
 * and moved. Whatever else is left to optimise/differentiate.c. */
static ir_value derivative(ir_builder *b, ir_op op, ir_value x, int depth)
{
    const ir_instruction it = *ir_at(b, x);
    if (!varies(b, x) || it.op == IR_DDX || it.op == IR_DDY)
        return 0;
    if (it.op == IR_INPUT) {
        const ir_immediate change = {
            .port = {it.immediate.port.number, op == IR_DDX ? GLSL_READ_DDX : GLSL_READ_DDY, true}};
        return it.immediate.port.is_flat ? 0 : ir_share(b, IR_INPUT, change, NULL, 0);
    }
    if (depth < LINEAR_DEPTH && it.op >= IR_ADD && it.op <= IR_DIVIDE) {
        const ir_value left = it.operands[0];
        const ir_value right = it.operands[1];
        if (!varies(b, right)) {
            const ir_value inner = derivative(b, op, left, depth + 1);
            return it.op <= IR_SUBTRACT ? inner : ir_binary(b, it.op, inner, right);
        }
        if (!varies(b, left) && it.op == IR_SUBTRACT)
            return ir_unary(b, IR_NEGATE, derivative(b, op, right, depth + 1));
    }
    return ir_share(b, (int)op, (ir_immediate){0}, &x, 1);
}

ir_value ir_unary(ir_builder *b, ir_op op, ir_value x)
{
    if (op == IR_DDX || op == IR_DDY)
        return derivative(b, op, x, 0);
    RSTI_ASSERT(op < IR_SELECT && operand_count_of((int)op) == 1);
    glsl_word word;
    if (ir_is_constant(b, x, &word))
        return ir_constant(b, ir_fold(op, word, word, word));
    if ((op == IR_NOT || op == IR_NEGATE) && ir_at(b, x)->op == op)
        return ir_at(b, x)->operands[0];
    return ir_share(b, (int)op, (ir_immediate){0}, &x, 1);
}

/* A few squarings are far quicker than a logarithm. Like Mesa's, they take a negative base too. */
static bool is_small_whole_number(const ir_builder *b, ir_value value, int *number)
{
    glsl_word word;
    if (!ir_is_constant(b, value, &word) || !(word.f >= 2 && word.f <= 8))
        return false;
    *number = (int)word.f;
    return (float)*number == word.f;
}

static ir_value raise(ir_builder *b, ir_value base, int exponent)
{
    if (exponent == 1)
        return base;
    const ir_value root = raise(b, base, exponent / 2);
    return ir_binary(b, IR_MULTIPLY, ir_binary(b, IR_MULTIPLY, root, root),
                     exponent % 2 ? base : ir_float(b, 1));
}

/* Operands that commute go in one order, so that a + b is found again as b + a: the one that
 * changes more often comes first. */
static bool belongs_first(const ir_builder *b, ir_value x, ir_value y)
{
    const int difference = ir_at(b, x)->rate - ir_at(b, y)->rate;
    return difference != 0 ? difference > 0 : x <= y;
}

ir_value ir_binary(ir_builder *b, ir_op op, ir_value x, ir_value y)
{
    RSTI_ASSERT(op < IR_SELECT && operand_count_of((int)op) == 2);
    const struct law *law = &laws[op];
    if (law->commutes && !belongs_first(b, x, y))
        return ir_binary(b, op, y, x);
    int exponent = 0;
    if (op == IR_POW && is_small_whole_number(b, y, &exponent))
        return raise(b, x, exponent);
    glsl_word words[2];
    if (ir_is_constant(b, x, &words[0]) && ir_is_constant(b, y, &words[1]))
        return ir_constant(b, ir_fold(op, words[0], words[1], words[1]));
    if (law->has_neutral && is_bits(b, y, law->neutral))
        return x;
    if ((law->has_absorbing && is_bits(b, y, law->absorbing)) ||
        (x == y && (op == IR_AND || op == IR_OR)))
        return y;
    return ir_share(b, (int)op, (ir_immediate){0}, (const ir_value[]){x, y}, 2);
}

static ir_value choose(ir_builder *b, int op, ir_value condition, ir_value yes, ir_value no)
{
    glsl_word word;
    if (ir_is_constant(b, condition, &word))
        return word.i ? yes : no;
    if (yes == no)
        return yes;
    if (ir_at(b, condition)->op == IR_NOT)
        return choose(b, op, ir_at(b, condition)->operands[0], no, yes);
    if (is_bits(b, yes, TRUE_BITS) && no == 0)
        return condition;
    if (!varies(b, condition))
        op = IR_SELECT;
    return ir_share(b, op, (ir_immediate){0}, (const ir_value[]){condition, yes, no}, 3);
}

ir_value ir_select(ir_builder *b, ir_value condition, ir_value if_true, ir_value if_false)
{
    return choose(b, IR_SELECT, condition, if_true, if_false);
}

ir_value ir_merge(ir_builder *b, ir_value condition, ir_value if_true, ir_value if_false)
{
    return choose(b, IR_MERGE, condition, if_true, if_false);
}

/* Uniforms and constants can lie in a table. What differs between lanes is in registers, which have
 * no addresses, so each is tried in turn. */
ir_value ir_pick(ir_builder *b, ir_value index, const ir_value *values, int count, int stride)
{
    RSTI_ASSERT(count > 0 && stride > 0);
    glsl_word word;
    if (ir_is_constant(b, index, &word))
        return values[(ptrdiff_t)max_int(0, min_int(word.i, count - 1)) * stride];
    glsl_charge(ir_job(b), (size_t)count / 4);
    bool fits_table = count > 2 && varies(b, index);
    for (ptrdiff_t i = 0; fits_table && i < count; i++)
        fits_table = !varies(b, values[i * stride]);
    if (fits_table) {
        ir_value *entries = glsl_allocate(ir_job(b), (size_t)count, sizeof *entries);
        for (ptrdiff_t i = 0; i < count; i++)
            entries[i] = values[i * stride];
        const ir_value table = ir_share(b, IR_TABLE, (ir_immediate){0}, entries, count);
        return ir_share(b, IR_GATHER, (ir_immediate){0}, (const ir_value[]){index, table}, 2);
    }
    ir_value picked = values[0];
    for (int i = 1; i < count; i++) {
        const ir_value is_below = ir_binary(b, IR_INT_LESS, index, ir_int(b, i));
        picked = ir_select(b, is_below, picked, values[(ptrdiff_t)i * stride]);
    }
    return picked;
}
