/* What the files of lower/ share. lower.c says how they work together. */
#ifndef RASTRUM_GLSL_LOWER_LOWERING_H
#define RASTRUM_GLSL_LOWER_LOWERING_H

#include "glsl/library.h"
#include "glsl/linked.h"
#include "platform/integer.h"

/* A variable: the value that each of its scalars has at this point of the source. */
typedef struct row {
    ir_value *values;
    int *depths; /* for each: how many branches were open when it was made or last assigned */
    int size;
} row;

typedef enum construct_kind { IN_FUNCTION, IN_LOOP, IN_TURN, IN_SWITCH } construct_kind;

/* What a jump can leave: return a function, break a loop or a switch, and continue a turn. */
typedef struct construct {
    construct_kind kind;
    row inside; /* a bool, which is false in the lanes that have jumped out */
    row result; /* of a function */
    struct construct *outer;
} construct;

typedef struct lowering {
    glsl_job *job;
    ir_builder *b;
    const glsl_unit *unit; /* of the function that is being lowered */
    row *rows;             /* by slot */
    row discarded;
    construct *innermost;

    /* branches.c */
    ir_value active; /* the lanes that reach this point */
    struct branch *branches;
    struct change *changes;
    int depth, branch_room, change_count, change_room;

    /* loops.c */
    int *slot_surveys, *definition_surveys; /* the last survey that met each */
    int survey_count;
    int copies; /* how many times the unrolled loops around this point repeat it */
} lowering;

static inline ir_value lower_true(const lowering *l)
{
    return ir_int(l->b, -1);
}

/* All 0. */
static inline ir_value *lower_new_values(const lowering *l, int count)
{
    glsl_charge(l->job, (size_t)count);
    return glsl_allocate(l->job, (size_t)count, sizeof(ir_value));
}

static inline row *lower_row_of(const lowering *l, const glsl_variable *variable)
{
    return &l->rows[glsl_slot_of(l->unit, variable)];
}

/* branches.c. A new row is all 0, and must not be used after the branch that it was made in. */
row lower_new_row(lowering *l, int size);
void lower_set(lowering *l, const row *variable, int scalar, ir_value value);
void lower_set_all(lowering *l, const row *variable, const ir_value *values);

/* What is assigned in a branch takes effect only where its condition is true. The last of these
 * ends all that have begun since `l->depth` was `depth`. */
void lower_begin_branch(lowering *l, ir_value condition);
void lower_begin_else(lowering *l);
void lower_end_branches(lowering *l, int depth);

/* What is assigned between these two is undone. */
void lower_begin_trial(lowering *l);
void lower_end_trial(lowering *l);

/* references.c. Part of a variable or of a value, with its indices evaluated. */
typedef struct reference {
    const glsl_type *type;
    row whole;
    const glsl_word *words;             /* of a constant, which has no row until it needs one */
    int offset;                         /* as if every subscript were 0 */
    const struct subscript *subscripts; /* the indices that are not constant, from the last */
    bool is_swizzled;
    uint8_t components[4];
} reference;

reference *lower_reference(lowering *l, const glsl_expression *e);
ir_value *lower_read(lowering *l, const reference *from);
void lower_write(lowering *l, const reference *to, const ir_value *values);

/* operators.c. These take values that have been lowered already. */
typedef struct operand {
    const glsl_type *type;
    const ir_value *values;
} operand;

ir_value *lower_unary(lowering *l, glsl_operator operation, operand x);
ir_value *lower_binary(lowering *l, glsl_operator operation, const glsl_type *result, operand x,
                       operand y);
ir_value *lower_constructor(lowering *l, const glsl_type *type, const operand *arguments,
                            int count);

/* expressions.c. The scalars are the caller's own: no later assignment changes them. */
ir_value *lower_expression(lowering *l, const glsl_expression *e);

/* statements.c. The first accepts NULL. */
void lower_statement(lowering *l, const glsl_statement *s);
construct *lower_enter(lowering *l, construct_kind kind);
void lower_leave(lowering *l);

/* Gives the result. The parameters must have their rows. */
ir_value *lower_body(lowering *l, const glsl_definition *definition);

/* After something that may have jumped, given what the innermost construct's `inside` was before
 * it. False if every lane has; or else it begins a branch, if need be, for those that have not. */
bool lower_go_on(lowering *l, ir_value was_inside);

/* loops.c */
void lower_loop(lowering *l, const glsl_statement *loop);

#endif
