/* Dead code: works back from the outputs, to find what they need. */
#include "glsl/optimise/passes.h"

uint32_t possible_samplers(ir_list list, const ir_instruction *lookup)
{
    const ir_instruction *sampler = &list.instructions[lookup->operands[LOOKUP_SAMPLER]];
    return sampler->op == IR_CONSTANT ? 1U << sampler->immediate.word.u % GLSL_MAX_SAMPLERS
                                      : UINT32_MAX;
}

int operands_in_use(ir_list list, const ir_instruction *it, const glsl_needs *needs)
{
    const bool has_one_level =
        it->op == IR_LOOKUP && !(needs->mipmapped & possible_samplers(list, it));
    return has_one_level ? LOOKUP_DDX : it->operand_count;
}

typedef struct search {
    int *uses;
    ir_value *waiting;
    int waiting_count;
} search;

static void use(search *s, ir_value value)
{
    if (value != IR_NONE && s->uses[value]++ == 0)
        s->waiting[s->waiting_count++] = value;
}

int *count_uses(glsl_job *job, ir_list list, const glsl_needs *needs)
{
    search s = {glsl_allocate(job, (size_t)list.count, sizeof(int)),
                glsl_allocate(job, (size_t)list.count, sizeof(ir_value)), 0};
    for (ir_value v = 0; v < list.count; v++) {
        const ir_instruction *it = &list.instructions[v];
        if (it->op == IR_OUTPUT && glsl_has_port(&needs->outputs, it->immediate.port.number))
            use(&s, v);
    }
    while (s.waiting_count > 0) {
        const ir_instruction *it = &list.instructions[s.waiting[--s.waiting_count]];
        for (int i = operands_in_use(list, it, needs) - 1; i >= 0; i--)
            use(&s, it->operands[i]);
        if (it->scope && !s.uses[it->scope])
            use(&s, it->scope);
        if (it->partner)
            use(&s, it->partner);
    }
    return s.uses;
}

/* Testing a region's lanes costs about one step, so one that is this short is never skipped. */
enum { SHORTEST_REGION = 4, LOOKUP_WEIGHT = 32 };

static bool is_worth_skipping(ir_list list, const int *uses, ir_value region)
{
    int weight = 0;
    for (ir_value v = region + 1; v < list.instructions[region].partner; v++) {
        const ir_instruction *it = &list.instructions[v];
        if (uses[v] && it->scope)
            weight += makes_lanes(it) ? 1 : LOOKUP_WEIGHT;
        if (weight >= SHORTEST_REGION)
            return true;
    }
    return false;
}

void open_short_regions(ir_list list, const int *uses)
{
    for (ir_value v = 0; v < list.count; v++)
        if (uses[v] && list.instructions[v].op == IR_REGION && !is_worth_skipping(list, uses, v))
            list.instructions[v].operand_count = 0;
}
