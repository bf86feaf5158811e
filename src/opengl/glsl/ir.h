/* The intermediate form: one list of scalar instructions, each of which makes a value that never
 * changes. There are no vectors, variables or calls left, and no jumps but for loops. Both sides of
 * an `if` are computed, and ir_merge then chooses for each lane.
 *
 * The builder folds constants, drops what changes nothing, such as x * 1, and gives the same value
 * for the same work, so its callers need not. What no output needs is dropped later. */
#ifndef RASTRUM_GLSL_IR_H
#define RASTRUM_GLSL_IR_H

#include "glsl/job.h"

/* An instruction's place in the list. The first is the constant 0, which is also 0.0 and false. */
typedef int32_t ir_value;

/* Every one of these has a result for any operands. */
typedef enum ir_op {
    /* On floats. */
    IR_NEGATE,
    IR_ABS,
    IR_FLOOR,
    IR_ROUND_EVEN,
    IR_SQRT, /* this and the next ten give what C's functions give */
    IR_INVERSE_SQRT,
    IR_EXP,
    IR_EXP2,
    IR_LOG,
    IR_LOG2,
    IR_SIN,
    IR_COS,
    IR_TAN,
    IR_ASIN,
    IR_ACOS,
    IR_TO_INT,  /* towards 0, and held to the range; NaN gives 0 */
    IR_TO_UINT, /* likewise, but what is negative goes through an int */
    IR_ADD,
    IR_SUBTRACT,
    IR_MULTIPLY,
    IR_DIVIDE,
    IR_MIN, /* if one is NaN, these two give the other */
    IR_MAX,
    IR_POW,   /* 1 if the exponent is 0; or else NaN if the base is negative */
    IR_ATAN2, /* y, x */
    IR_LESS,  /* these three take subnormal numbers for 0 */
    IR_LESS_EQUAL,
    IR_EQUAL,

    /* On integers, which wrap around. Dividing by 0 gives all bits set, as does its remainder. A
     * shift takes its count modulo 32. */
    IR_FROM_INT,
    IR_FROM_UINT,
    IR_INT_ADD,
    IR_INT_SUBTRACT,
    IR_INT_MULTIPLY,
    IR_INT_DIVIDE,
    IR_INT_REMAINDER,
    IR_UINT_DIVIDE,
    IR_UINT_REMAINDER,
    IR_SHIFT_LEFT,
    IR_INT_SHIFT_RIGHT,
    IR_UINT_SHIFT_RIGHT,
    IR_INT_LESS,
    IR_UINT_LESS,
    IR_INT_EQUAL, /* for bools too */

    /* On bits, and so on bools. A bool becomes a float by IR_AND with 1.0, and an int with 1. */
    IR_NOT,
    IR_AND,
    IR_OR,
    IR_XOR,
    IR_SELECT, /* a bool; if true; if false */

    /* The change of a float from this pixel to the next, rightwards and upwards. */
    IR_DDX,
    IR_DDY,

    IR_FIRST_SPECIAL, /* ir/instructions.h has the rest, which the functions below make */
} ir_op;

typedef struct ir_builder ir_builder;

/* It lasts as long as the job. */
ir_builder *ir_start(glsl_job *job);
glsl_job *ir_job(const ir_builder *b);
int ir_instruction_count(const ir_builder *b);

ir_value ir_constant(ir_builder *b, glsl_word word);

static inline ir_value ir_float(ir_builder *b, float value)
{
    return ir_constant(b, (glsl_word){.f = value});
}

static inline ir_value ir_int(ir_builder *b, int32_t value)
{
    return ir_constant(b, (glsl_word){.i = value});
}

/* `word` may be NULL. */
bool ir_is_constant(const ir_builder *b, ir_value value, glsl_word *word);

/* That word of the program's uniforms. What is made of only these and constants is worked out once
 * for a draw. */
ir_value ir_uniform(ir_builder *b, int word);

/* A flat one is the same at the neighbouring pixels, as every int and bool must be. */
ir_value ir_input(ir_builder *b, int port, bool is_flat);

/* Once for a port, outside any region or loop. */
void ir_output(ir_builder *b, int port, ir_value value);

ir_value ir_unary(ir_builder *b, ir_op op, ir_value x);
ir_value ir_binary(ir_builder *b, ir_op op, ir_value x, ir_value y);
ir_value ir_select(ir_builder *b, ir_value condition, ir_value if_true, ir_value if_false);

/* values[index * stride], where the index is an int that is first held between 0 and count - 1. */
ir_value ir_pick(ir_builder *b, ir_value index, const ir_value *values, int count, int stride);

/* What a lookup lacks. */
enum { IR_NONE = -1 };

/* As glsl_lookup. For implicit derivatives, give IR_DDX and IR_DDY of the coordinates: those are
 * dropped from the draws whose texture has no use for them. */
typedef struct ir_lookup {
    glsl_lookup_kind kind;
    int8_t offset[3];
    ir_value sampler;
    ir_value coordinates[3], ddx[3], ddy[3];
    ir_value level, bias, reference;
} ir_lookup;

/* One that lacks everything else. */
ir_lookup ir_start_lookup(glsl_lookup_kind kind, ir_value sampler);
void ir_look_up(ir_builder *b, const ir_lookup *lookup, ir_value results[4]);

/* A region is skipped when `active` is false in every lane, which must mean that no lane needs it.
 * What is made inside has any bits at all in the other lanes. So after its end, use that only
 * through ir_merge, or where those lanes do not matter. Regions and loops nest. */
void ir_begin_region(ir_builder *b, ir_value active);
void ir_end_region(ir_builder *b);

/* As ir_select, for a condition that chose between statements. The neighbouring pixels, which
 * derivatives look at, are taken to have made the same choice. */
ir_value ir_merge(ir_builder *b, ir_value condition, ir_value if_true, ir_value if_false);

/* A loop turns until `going` is false in every lane:
 *
 *     x = ir_carried(first)      for each value that a turn may change, and for `going`
 *     ir_begin_loop()
 *     ...                        a lane that has stopped must come out with x as it was
 *     ir_carry(x, next)          for each of them; all take effect together
 *     ir_end_loop(going)         which also stops the lanes that have used up GLSL_MAX_TURNS
 *
 * After it, the carried values are the last ones, and nothing else from inside may be used. */
ir_value ir_carried(ir_builder *b, ir_value first);
void ir_begin_loop(ir_builder *b);
void ir_carry(ir_builder *b, ir_value carried, ir_value next);
void ir_end_loop(ir_builder *b, ir_value going);

/* Gives what glsl_program keeps of a stage, in the job's kept memory. It fails if that could not
 * run. */
struct ir_stage *ir_finish(ir_builder *b);

/* Frees what glsl_code_for has made since. Accepts NULL. */
void ir_release(struct ir_stage *stage);

#endif
