/* What each operation computes. Folding, preparing and running all use this one definition, so a
 * value has the same bits whichever of them works it out. */
#ifndef RASTRUM_GLSL_IR_OPERATIONS_H
#define RASTRUM_GLSL_IR_OPERATIONS_H

#include "glsl/ir/instructions.h"
#include "simd/elementary.h"

INLINE int operand_count_of(int op)
{
    if (op <= IR_TO_UINT || op == IR_FROM_INT || op == IR_FROM_UINT || op == IR_NOT ||
        op == IR_COPY)
        return 1;
    if (op >= IR_DOT2)
        return 4 + op - IR_DOT2;
    if (op == IR_MULTIPLY_ADD_TWICE)
        return 5;
    if (op == IR_SELECT_LESS || op == IR_SELECT_LESS_EQUAL)
        return 4;
    return op < IR_SELECT || op == IR_SUBTRACT_FLOOR ? 2 : 3;
}

INLINE vint bool_of(vmask mask)
{
    return vi_select(mask, vi_splat(-1), vi_splat(0));
}

/* GPUs flush subnormal numbers to 0, and shaders count on x > 0.0 to mean that 1.0 / x is finite.
 * It is enough, and far cheaper, to compare as if they were flushed. That makes a difference only
 * between two numbers whose exponents are both 0, which are then equal. */
INLINE vmask both_flush_to_zero(vfloat a, vfloat b)
{
    return vi_equal(((vint)a | (vint)b) & FLOAT_INFINITY_BITS, vi_splat(0));
}

INLINE vmask is_less(vfloat a, vfloat b)
{
    return vf_less(a, b) & mask_not(both_flush_to_zero(a, b));
}

INLINE vmask is_less_or_equal(vfloat a, vfloat b)
{
    return vf_less_equal(a, b) | both_flush_to_zero(a, b);
}

INLINE vfloat least_number(vfloat a, vfloat b)
{
    return vf_select(vf_is_number(b), vf_min(a, b), a);
}

INLINE vfloat greatest_number(vfloat a, vfloat b)
{
    return vf_select(vf_is_number(b), vf_max(a, b), a);
}

/* Adding 2^23 pushes the fraction out of a float, and rounds as it does so. */
INLINE vfloat round_to_even(vfloat x)
{
    const vfloat size = vf_abs(x);
    return vf_select(vf_less(size, vf_splat(0x1p23F)),
                     vf_flip_sign(size + 0x1p23F - 0x1p23F, (vint)x), x);
}

INLINE vint float_to_int(vfloat x)
{
    const vint held = vi_truncate(vf_clamp(vf_where(vf_is_number(x), x), -0x1p31F, 0x1.fffffep30F));
    return vi_select(vf_less_equal(vf_splat(0x1p31F), x), vi_splat(INT32_MAX), held);
}

INLINE vint float_to_uint(vfloat x)
{
    return vi_select(vf_less_equal(vf_splat(0x1p31F), x), float_to_int(x - 0x1p31F) | INT32_MIN,
                     float_to_int(x));
}

/* Both halves convert exactly, so only their sum is rounded. */
INLINE vfloat uint_to_float(vint x)
{
    return vf_from_int(vi_shift_right_unsigned(x, 16)) * 0x1p16F + vf_from_int(x & 0xffff);
}

/* To base 2. Anything to the power of 0 is 1, even if its logarithm is infinite or NaN. */
INLINE vfloat log_of_power(vfloat base, vfloat exponent)
{
    return vf_where(mask_not(vi_equal((vint)vf_abs(exponent), vi_splat(0))),
                    vf_precise_log2(base) * exponent);
}

/* A result below 2^-100 is 0. Highlights make such numbers all the time, and x86 is very slow on
 * the subnormals that their products would be. */
INLINE vmask is_negligible_log(vfloat logarithm)
{
    return vf_less(logarithm, vf_splat(-100.0F));
}

INLINE vfloat power_from_log(vfloat logarithm)
{
    const vmask counts = mask_not(is_negligible_log(logarithm));
    return vf_where(counts, vf_precise_exp2(vf_where(counts, logarithm)));
}

/* Doubles hold any 32-bit number exactly, and their quotient is never rounded up to the next whole
 * number. They also divide in vectors, which integers do not. */
INLINE vint divide_ints(vint a, vint b)
{
    typedef double vdouble __attribute__((vector_size(8 * LANES)));
    const vmask by_zero = vi_equal(b, vi_splat(0));
    const vmask overflows = vi_equal(a, vi_splat(INT32_MIN)) & vi_equal(b, vi_splat(-1));
    const vint divisor = vi_select(by_zero | overflows, vi_splat(1), b);
    const vdouble quotient =
        __builtin_convertvector(a, vdouble) / __builtin_convertvector(divisor, vdouble);
    return __builtin_convertvector(quotient, vint) | bool_of(by_zero);
}

INLINE vint divide_uints(vint a, vint b)
{
    const vint by_zero = bool_of(vi_equal(b, vi_splat(0)));
    return (vint)((vuint)a / (vuint)(b | by_zero)) | by_zero;
}

INLINE vint remainder_of(vint a, vint b, vint quotient)
{
    return (vint)((vuint)a - (vuint)quotient * (vuint)b) | bool_of(vi_equal(b, vi_splat(0)));
}

INLINE vfloat compute_function(int op, vfloat a, vfloat b)
{
    switch (op) {
    case IR_EXP:
        return vf_exp(a);
    case IR_EXP2:
        return vf_precise_exp2(a);
    case IR_LOG:
        return vf_log(a);
    case IR_LOG2:
        return vf_precise_log2(a);
    case IR_SIN:
        return vf_sin(a);
    case IR_COS:
        return vf_cos(a);
    case IR_TAN:
        return vf_tan(a);
    case IR_ASIN:
        return vf_asin(a);
    case IR_ACOS:
        return vf_acos(a);
    case IR_POW:
        return power_from_log(log_of_power(a, b));
    default:
        RSTI_ASSERT(op == IR_ATAN2);
        return vf_atan2(a, b);
    }
}

INLINE vint compute_on_floats(int op, vfloat a, vfloat b)
{
    switch (op) {
    case IR_NEGATE:
        return (vint)a ^ INT32_MIN;
    case IR_ABS:
        return (vint)vf_abs(a);
    case IR_FLOOR:
        return (vint)vf_floor(a);
    case IR_ROUND_EVEN:
        return (vint)round_to_even(a);
    case IR_SQRT:
        return (vint)vf_sqrt(a);
    case IR_INVERSE_SQRT:
        return (vint)(1.0F / vf_sqrt(a));
    case IR_TO_INT:
        return float_to_int(a);
    case IR_TO_UINT:
        return float_to_uint(a);
    case IR_ADD:
        return (vint)(a + b);
    case IR_SUBTRACT:
        return (vint)(a - b);
    case IR_MULTIPLY:
        return (vint)(a * b);
    case IR_DIVIDE:
        return (vint)(a / b);
    case IR_MIN:
        return (vint)least_number(a, b);
    case IR_MAX:
        return (vint)greatest_number(a, b);
    case IR_LESS:
        return bool_of(is_less(a, b));
    case IR_LESS_EQUAL:
        return bool_of(is_less_or_equal(a, b));
    case IR_EQUAL:
        return bool_of((vf_less_equal(a, b) & vf_less_equal(b, a)) | both_flush_to_zero(a, b));
    default:
        return (vint)compute_function(op, a, b);
    }
}

INLINE vint compute_on_integers(int op, vint a, vint b)
{
    switch (op) {
    case IR_FROM_INT:
        return (vint)vf_from_int(a);
    case IR_FROM_UINT:
        return (vint)uint_to_float(a);
    case IR_INT_ADD:
        return vi_wrapping_add(a, b);
    case IR_INT_SUBTRACT:
        return (vint)((vuint)a - (vuint)b);
    case IR_INT_MULTIPLY:
        return vi_wrapping_multiply(a, b);
    case IR_INT_DIVIDE:
        return divide_ints(a, b);
    case IR_INT_REMAINDER:
        return remainder_of(a, b, divide_ints(a, b));
    case IR_UINT_DIVIDE:
        return divide_uints(a, b);
    case IR_UINT_REMAINDER:
        return remainder_of(a, b, divide_uints(a, b));
    case IR_SHIFT_LEFT:
        return (vint)((vuint)a << (vuint)(b & 31));
    case IR_INT_SHIFT_RIGHT:
        return a >> (b & 31);
    case IR_UINT_SHIFT_RIGHT:
        return (vint)((vuint)a >> (vuint)(b & 31));
    case IR_INT_LESS:
        return bool_of(vi_less(a, b));
    case IR_UINT_LESS:
        return bool_of(vi_less(a ^ INT32_MIN, b ^ INT32_MIN));
    case IR_INT_EQUAL:
        return bool_of(vi_equal(a, b));
    case IR_NOT:
        return ~a;
    case IR_AND:
        return a & b;
    case IR_OR:
        return a | b;
    default:
        RSTI_ASSERT(op == IR_XOR);
        return a ^ b;
    }
}

INLINE vfloat compute_fused(int op, const vfloat *x)
{
    switch (op) {
    case IR_ADD3:
        return x[0] + x[1] + x[2];
    case IR_MULTIPLY3:
        return x[0] * x[1] * x[2];
    case IR_MULTIPLY_ADD:
        return x[0] * x[1] + x[2];
    case IR_MULTIPLY_SUBTRACT:
        return x[0] * x[1] - x[2];
    case IR_SUBTRACT_PRODUCT:
        return x[0] - x[1] * x[2];
    case IR_SUBTRACT_FLOOR:
        return x[0] - vf_floor(x[1]);
    case IR_CLAMP:
        return least_number(greatest_number(x[0], x[1]), x[2]);
    case IR_SELECT_LESS:
        return vf_select(is_less(x[0], x[1]), x[2], x[3]);
    case IR_SELECT_LESS_EQUAL:
        return vf_select(is_less_or_equal(x[0], x[1]), x[2], x[3]);
    case IR_MULTIPLY_ADD_TWICE:
        return x[0] * x[1] + x[2] + x[3] * x[4];
    case IR_DOT2:
        return x[0] * x[1] + x[2] * x[3];
    case IR_DOT2_ADD:
        return x[0] * x[1] + x[2] * x[3] + x[4];
    case IR_DOT3:
        return x[0] * x[1] + x[2] * x[3] + x[4] * x[5];
    case IR_DOT3_ADD:
        return x[0] * x[1] + x[2] * x[3] + x[4] * x[5] + x[6];
    default:
        RSTI_ASSERT(op == IR_DOT4);
        return x[0] * x[1] + x[2] * x[3] + x[4] * x[5] + x[6] * x[7];
    }
}

/* Operands and result are bits, whatever their type. */
INLINE vint compute(int op, const vfloat x[IR_MOST_OPERANDS])
{
    if (op < IR_FROM_INT)
        return compute_on_floats(op, x[0], x[1]);
    if (op < IR_SELECT)
        return compute_on_integers(op, (vint)x[0], (vint)x[1]);
    if (op == IR_SELECT)
        return vi_select_by_sign((vint)x[0], (vint)x[1], (vint)x[2]);
    return op == IR_COPY ? (vint)x[0] : (vint)compute_fused(op, x);
}

#endif
