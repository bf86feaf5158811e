/* The passes from a stage's instructions to its code, in their order. */
#ifndef RASTRUM_GLSL_OPTIMISE_PASSES_H
#define RASTRUM_GLSL_OPTIMISE_PASSES_H

#include "glsl/ir/instructions.h"

/* prune.c. Counts the uses of each value on the way to the outputs that are needed. An instruction
 * that is kept for another reason has 1, and one with 0 is dead. */
int *count_uses(glsl_job *job, ir_list list, const glsl_needs *needs);

/* A bit for each. */
uint32_t possible_samplers(ir_list list, const ir_instruction *lookup);

/* Its first operands. The rest are a lookup's derivatives, which its texture has no use for. */
int operands_in_use(ir_list list, const ir_instruction *it, const glsl_needs *needs);

/* differentiate.c. A new list of what is needed, without IR_DDX, IR_DDY or IR_MERGE. */
ir_list differentiate(glsl_job *job, ir_list list, const glsl_needs *needs);

/* fuse.c. It changes the list and the counts. */
void fuse(glsl_job *job, ir_list list, int *uses);

/* prune.c. A region that is too short to be worth skipping loses its operand, so that nothing is
 * computed only to be tested there. Afterwards the uses must be counted again. */
void open_short_regions(ir_list list, const int *uses);

/* allocate.c. The code is in the job's kept memory. */
glsl_code *allocate(glsl_job *job, ir_list list, const int *uses);

static inline bool makes_lanes(const ir_instruction *it)
{
    return it->rate == RATE_LANE &&
           (it->op <= IR_SELECT || it->op == IR_COPY || it->op == IR_GATHER ||
            it->op == IR_CHANNEL || it->op >= IR_ADD3);
}

#endif
