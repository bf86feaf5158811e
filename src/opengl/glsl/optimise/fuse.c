/* Fusing. An instruction spends most of its time loading and storing lanes, so one that does the
 * work of seven is several times quicker. No rounding changes. */
#include "glsl/optimise/passes.h"

#include <string.h>

enum { ANY = -1 };

/* outer(left(...), right(...)) becomes fused(..., ...). The first that fits is taken. */
static const struct fusion {
    int outer, left, right, fused;
} fusions[] = {
    {IR_ADD, IR_DOT3, IR_MULTIPLY, IR_DOT4},
    {IR_ADD, IR_DOT2, IR_MULTIPLY, IR_DOT3},
    {IR_ADD, IR_MULTIPLY, IR_MULTIPLY, IR_DOT2},
    {IR_ADD, IR_MULTIPLY_ADD, IR_MULTIPLY, IR_MULTIPLY_ADD_TWICE},
    {IR_ADD, IR_DOT3, ANY, IR_DOT3_ADD},
    {IR_ADD, IR_DOT2, ANY, IR_DOT2_ADD},
    {IR_ADD, IR_MULTIPLY, ANY, IR_MULTIPLY_ADD},
    {IR_ADD, IR_ADD, ANY, IR_ADD3},
    {IR_SUBTRACT, IR_MULTIPLY, ANY, IR_MULTIPLY_SUBTRACT},
    {IR_SUBTRACT, ANY, IR_MULTIPLY, IR_SUBTRACT_PRODUCT},
    {IR_SUBTRACT, ANY, IR_FLOOR, IR_SUBTRACT_FLOOR},
    {IR_MULTIPLY, IR_MULTIPLY, ANY, IR_MULTIPLY3},
    {IR_MIN, IR_MAX, ANY, IR_CLAMP},
    {IR_SELECT, IR_LESS, ANY, IR_SELECT_LESS},
    {IR_SELECT, IR_LESS_EQUAL, ANY, IR_SELECT_LESS_EQUAL},
};

/* The inner instruction will be gone, so nothing else may need it. */
static bool fits(ir_list list, const int *uses, const ir_instruction *outer, ir_value value, int op)
{
    const ir_instruction *inner = &list.instructions[value];
    return op == ANY || (inner->op == op && uses[value] == 1 && inner->rate == RATE_LANE &&
                         inner->scope == outer->scope);
}

static bool try_fusion(glsl_job *job, ir_list list, int *uses, ir_instruction *outer,
                       const struct fusion *fusion, bool swapped)
{
    const ir_value sides[2] = {outer->operands[swapped], outer->operands[!swapped]};
    const int ops[2] = {fusion->left, fusion->right};
    if (!fits(list, uses, outer, sides[0], ops[0]) || !fits(list, uses, outer, sides[1], ops[1]))
        return false;
    const ir_instruction unfused = *outer;
    outer->op = (uint8_t)fusion->fused;
    outer->operands = glsl_allocate(job, IR_MOST_OPERANDS, sizeof(ir_value));
    outer->operand_count = 0;
    for (int side = 0; side < 2; side++) {
        const ir_instruction *inner = &list.instructions[sides[side]];
        if (ops[side] == ANY) {
            outer->operands[outer->operand_count++] = sides[side];
            continue;
        }
        memcpy(outer->operands + outer->operand_count, inner->operands,
               (size_t)inner->operand_count * sizeof(ir_value));
        outer->operand_count += inner->operand_count;
        uses[sides[side]] = 0;
    }
    if (unfused.op == IR_SELECT) /* which has a third operand */
        outer->operands[outer->operand_count++] = unfused.operands[2];
    return true;
}

void fuse(glsl_job *job, ir_list list, int *uses)
{
    for (ir_value v = 0; v < list.count; v++) {
        ir_instruction *it = &list.instructions[v];
        for (size_t i = 0; uses[v] && i < sizeof fusions / sizeof *fusions; i++) {
            if (it->op == fusions[i].outer &&
                !try_fusion(job, list, uses, it, &fusions[i], false) &&
                (it->op == IR_ADD || it->op == IR_MULTIPLY))
                try_fusion(job, list, uses, it, &fusions[i], true);
        }
    }
}
