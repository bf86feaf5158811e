/* A stage's codes. A draw seldom needs all that a stage can do: a shadow map needs no colour, and a
 * texture without mipmaps no derivatives. So a code is made for each need, when it is first met. */
#include "glsl/optimise/passes.h"

#include <string.h>

enum { MOST_VARIANTS = 16 };

typedef struct variant {
    glsl_needs needs;
    const glsl_code *code;
    glsl_memory *memory; /* NULL if it is the program's */
} variant;

struct ir_stage {
    ir_list list;
    variant variants[MOST_VARIANTS]; /* the first serves every need */
    int variant_count;
};

static const glsl_code *make_code(glsl_job *job, ir_list given, const glsl_needs *needs)
{
    const ir_list list = differentiate(job, given, needs);
    int *uses = count_uses(job, list, needs);
    fuse(job, list, uses);
    open_short_regions(list, uses);
    /* A comparison that such a region tested may now have only one use, and fuse with that. */
    uses = count_uses(job, list, needs);
    fuse(job, list, uses);
    return allocate(job, list, uses);
}

static ir_list keep_list(glsl_job *job, ir_list list)
{
    ir_instruction *kept = glsl_keep(job, (size_t)list.count, sizeof *kept);
    for (ir_value v = 0; v < list.count; v++) {
        const ir_instruction *it = &list.instructions[v];
        const size_t count = (size_t)it->operand_count;
        kept[v] = *it;
        kept[v].operands = glsl_keep(job, count, sizeof(ir_value));
        memcpy(kept[v].operands, it->operands, count * sizeof(ir_value));
    }
    return (ir_list){kept, list.count};
}

struct ir_stage *ir_finish(ir_builder *b)
{
    glsl_job *job = ir_job(b);
    struct ir_stage *stage = glsl_keep(job, 1, sizeof *stage);
    stage->list = keep_list(job, ir_list_of(b));
    variant *general = &stage->variants[stage->variant_count++];
    memset(&general->needs, 0xff, sizeof general->needs);
    general->code = make_code(job, stage->list, &general->needs);

    /* Only what this code has can tell one need from another. */
    general->needs = (glsl_needs){.mipmapped = general->code->samplers};
    for (int i = 0; i < general->code->connection_count; i++)
        if (general->code->connections[i].access == GLSL_WRITE)
            glsl_add_ports(&general->needs.outputs, general->code->connections[i].port, 1);
    return stage;
}

void ir_release(struct ir_stage *stage)
{
    for (int i = 0; stage && i < stage->variant_count; i++)
        glsl_memory_free(stage->variants[i].memory);
}

static void make_next_variant(glsl_job *job, void *user)
{
    struct ir_stage *stage = user;
    variant *next = &stage->variants[stage->variant_count];
    next->code = make_code(job, stage->list, &next->needs);
}

const glsl_code *glsl_code_for(glsl_program *program, glsl_stage stage, const glsl_needs *needs)
{
    RSTI_ASSERT(program->has_stage[stage]);
    struct ir_stage *kept = program->stages[stage];
    const variant *general = &kept->variants[0];
    glsl_needs relevant = {.mipmapped = needs->mipmapped & general->needs.mipmapped};
    for (size_t i = 0; i < sizeof relevant.outputs.bits / sizeof *relevant.outputs.bits; i++)
        relevant.outputs.bits[i] = needs->outputs.bits[i] & general->needs.outputs.bits[i];
    for (int i = 0; i < kept->variant_count; i++)
        if (memcmp(&relevant, &kept->variants[i].needs, sizeof relevant) == 0)
            return kept->variants[i].code;
    if (kept->variant_count == MOST_VARIANTS)
        return general->code;
    variant *next = &kept->variants[kept->variant_count];
    next->needs = relevant;
    next->memory = glsl_do_job(make_next_variant, kept, NULL);
    if (!next->memory)
        next->code = general->code;
    kept->variant_count++;
    return next->code;
}
