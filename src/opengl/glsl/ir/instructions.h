/* The list of instructions, as the builder makes it and optimise/ reads it. */
#ifndef RASTRUM_GLSL_IR_INSTRUCTIONS_H
#define RASTRUM_GLSL_IR_INSTRUCTIONS_H

#include "glsl/ir.h"

/* The comments give the immediate, and then the operands. */
enum {
    IR_CONSTANT = IR_FIRST_SPECIAL, /* its bits */
    IR_UNIFORM,                     /* the word */
    IR_INPUT,                       /* an ir_port */
    IR_OUTPUT,                      /* an ir_port; the value */
    IR_COPY,                        /* -; the value */
    IR_MERGE,                       /* -; as IR_SELECT */
    IR_TABLE,                       /* -; the entries, none of which differs between lanes */
    IR_GATHER,                      /* -; the index, the table */
    IR_LOOKUP,                      /* an ir_lookup_form; as below. Its four channels follow it. */
    IR_CHANNEL,                     /* which; the lookup */
    IR_REGION,                      /* -; active, or nothing if it is never skipped */
    IR_END_REGION,
    IR_CARRIED, /* -; the first value */
    IR_LOOP,
    IR_CARRY,    /* -; the carried value, the next */
    IR_END_LOOP, /* -; going */

    /* What fuse.c makes. Each rounds as its parts would, from left to right. */
    IR_ADD3,               /* a + b + c */
    IR_MULTIPLY3,          /* a * b * c */
    IR_MULTIPLY_ADD,       /* a * b + c */
    IR_MULTIPLY_SUBTRACT,  /* a * b - c */
    IR_SUBTRACT_PRODUCT,   /* a - b * c */
    IR_SUBTRACT_FLOOR,     /* a - floor(b) */
    IR_CLAMP,              /* min(max(a, b), c) */
    IR_SELECT_LESS,        /* a < b ? c : d */
    IR_SELECT_LESS_EQUAL,  /* a <= b ? c : d */
    IR_MULTIPLY_ADD_TWICE, /* a * b + c + d * e */
    IR_DOT2,               /* a * b + c * d, and so on */
    IR_DOT2_ADD,
    IR_DOT3,
    IR_DOT3_ADD,
    IR_DOT4,
};

enum { IR_MOST_OPERANDS = 8 }; /* but for tables and lookups */

enum {
    LOOKUP_SAMPLER,
    LOOKUP_COORDINATES,
    LOOKUP_LEVEL = LOOKUP_COORDINATES + 3,
    LOOKUP_BIAS,
    LOOKUP_REFERENCE,
    LOOKUP_DDX,
    LOOKUP_DDY = LOOKUP_DDX + 3,
    LOOKUP_OPERANDS = LOOKUP_DDY + 3,
};

typedef union ir_immediate {
    glsl_word word;
    struct ir_port {
        uint16_t number;
        uint8_t access;
        bool is_flat;
    } port;
    struct ir_lookup_form {
        uint8_t kind;
        int8_t offset[3];
    } form;
} ir_immediate;

/* How often a value changes. */
typedef enum ir_rate { RATE_CONSTANT, RATE_DRAW, RATE_LANE } ir_rate;

typedef struct ir_instruction {
    uint8_t op, rate;
    ir_immediate immediate;
    int operand_count;
    ir_value *operands; /* only a lookup's may be IR_NONE */
    ir_value scope;     /* the innermost IR_REGION or IR_LOOP around it, or 0 */
    ir_value partner;   /* the end of a region or a loop; a carried value's IR_CARRY; or 0 */
} ir_instruction;

typedef struct ir_list {
    ir_instruction *instructions;
    int count;
} ir_list;

/* builder.c */
ir_list ir_list_of(const ir_builder *b);

/* Gives an earlier instruction that is the same and may be used here, or else adds it. */
ir_value ir_share(ir_builder *b, int op, ir_immediate immediate, const ir_value *operands,
                  int count);

static inline const ir_instruction *ir_at(const ir_builder *b, ir_value value)
{
    RSTI_ASSERT(value >= 0 && value < ir_list_of(b).count);
    return &ir_list_of(b).instructions[value];
}

/* simplify.c. One lane of an operation that comes before IR_DDX. */
glsl_word ir_fold(ir_op op, glsl_word x, glsl_word y, glsl_word z);

#endif
