#include "glsl/run/code.h"

void glsl_prepare(const glsl_code *code, const glsl_word *uniforms, glsl_word *work,
                  glsl_word *prepared)
{
    const glsl_instructions *instructions = code->instructions;
    for (int i = 0; i < code->work_count; i++) {
        const draw_step *step = &instructions->draw_steps[i];
        const glsl_word *x = step->operands;
        if (step->op == IR_UNIFORM)
            work[i] = uniforms[x[0].i];
        else if (step->op == IR_CONSTANT)
            work[i] = x[0];
        else
            work[i] = ir_fold((ir_op)step->op, work[x[0].i], work[x[1].i], work[x[2].i]);
    }
    const glsl_word *end = prepared + code->prepared_count;
    const int *source = instructions->sources;
    for (int line = 0; line < instructions->line_count; line++) {
        const glsl_word word = work[*source++];
        for (int lane = 0; lane < LINE_LANES; lane++)
            *prepared++ = word;
    }
    while (prepared < end)
        *prepared++ = work[*source++];
}

/* kernels/interpret.c, for each instruction set. */
typedef void interpreter(const glsl_code *code, const glsl_batch *batch);
interpreter rsti_portable_glsl_interpret, rsti_avx2_glsl_interpret, rsti_avx512_glsl_interpret;

void glsl_run(const glsl_code *code, const glsl_batch *batch, rst_isa isa)
{
    RSTI_ASSERT(batch->count > 0 && batch->count <= RST_BATCH);
#if defined(RSTI_X86_KERNELS)
    if (isa == RST_ISA_AVX2 || isa == RST_ISA_AVX512) {
        (isa == RST_ISA_AVX2 ? rsti_avx2_glsl_interpret : rsti_avx512_glsl_interpret)(code, batch);
        return;
    }
#endif
    (void)isa;
    rsti_portable_glsl_interpret(code, batch);
}
