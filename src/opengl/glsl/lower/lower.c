/* Lowering turns the tree into scalar instructions by running it on symbols: a variable holds, for
 * each of its scalars, the instruction that made its present value. So an assignment makes no
 * instruction, and nothing is ever loaded or stored.
 *
 *   expressions.c  evaluates operands in order, and inlines calls
 *   operators.c    takes operators and constructors apart into scalars
 *   references.c   reads and writes fields, swizzles and elements
 *   branches.c     lowers both sides of a choice, and merges what they assigned
 *   statements.c   turns jumps into bools, and those into branches
 *   loops.c        unrolls a loop, or else finds what it carries from turn to turn */
#include "glsl/lower/lowering.h"

/* A sampler's word holds a texture unit, which is for the caller to look up. */
static void read_uniform(lowering *l, const glsl_program *program, int first, const row *uniform)
{
    for (int i = 0; i < uniform->size; i++)
        uniform->values[i] = ir_uniform(l->b, first + i);
    for (int i = 0; i < program->sampler_count; i++)
        if (int_below(program->samplers[i].word - first, uniform->size))
            uniform->values[program->samplers[i].word - first] = ir_int(l->b, i);
}

static void start_global(lowering *l, const glsl_program *program, glsl_stage stage,
                         const glsl_global *global)
{
    const glsl_variable *variable = &global->variable;
    const row *made = &l->rows[global->slot];
    l->rows[global->slot] = lower_new_row(l, variable->type->size);
    if (variable->storage == STORAGE_UNIFORM) {
        read_uniform(l, program, global->first, made);
    } else if (variable->storage == STORAGE_INPUT && global->first >= 0) {
        const bool is_flat =
            variable->interpolation == GLSL_FLAT || !glsl_type_holds(variable->type, GLSL_FLOAT);
        for (int i = 0; i < made->size; i++)
            made->values[i] = ir_input(l->b, glsl_port_of(global, stage, i), is_flat);
    } else if (variable->storage == STORAGE_OUTPUT && global->first == PORT_FRAG_DEPTH) {
        made->values[0] = ir_input(l->b, PORT_FRAG_COORD + 2, false);
    }
}

static void initialize_globals(lowering *l, const glsl_linked_stage *stage, bool constants)
{
    for (l->unit = stage->units; l->unit < stage->units + stage->unit_count; l->unit++) {
        for (int i = 0; i < l->unit->shader->global_count; i++) {
            const glsl_variable *variable = l->unit->shader->globals[i];
            const row *global = lower_row_of(l, variable);
            if (variable->storage == STORAGE_GLOBAL && variable->initializer && global->values &&
                (variable->initializer->kind == EXPRESSION_CONSTANT) == constants)
                lower_set_all(l, global, lower_expression(l, variable->initializer));
        }
    }
}

static void write_outputs(lowering *l, glsl_program *program, const glsl_linked_stage *stage)
{
    ir_value values[PORT_COUNT] = {[PORT_DISCARD] = l->discarded.values[0]};
    if (values[PORT_DISCARD])
        glsl_add_ports(&program->written[stage->stage], PORT_DISCARD, 1);
    for (int i = 0; i < stage->global_count; i++) {
        const glsl_global *global = stage->globals[i];
        const glsl_variable *variable = &global->variable;
        const row *output = &l->rows[global->slot];
        if (variable->storage != STORAGE_OUTPUT || !variable->is_written || global->first < 0)
            continue;
        for (int k = 0; k < output->size; k++)
            values[glsl_port_of(global, stage->stage, k)] = output->values[k];
    }
    for (int port = 0; port < PORT_COUNT; port++)
        if (glsl_has_port(&program->written[stage->stage], port))
            ir_output(l->b, port, values[port]);
}

struct ir_stage *glsl_lower(glsl_job *job, glsl_program *program, const glsl_linked_stage *stage)
{
    lowering l = {
        .job = job,
        .b = ir_start(job),
        .rows = glsl_allocate(job, (size_t)stage->slot_count, sizeof(row)),
        .slot_surveys = glsl_allocate(job, (size_t)stage->slot_count, sizeof(int)),
        .definition_surveys = glsl_allocate(job, (size_t)stage->definition_count, sizeof(int)),
        .copies = 1,
    };
    l.active = lower_true(&l);
    l.discarded = lower_new_row(&l, 1);
    for (int i = 0; i < stage->global_count; i++)
        if (stage->globals[i]->is_active)
            start_global(&l, program, stage->stage, stage->globals[i]);
    /* Constants come first, since one shader's initializer may read another shader's global. */
    initialize_globals(&l, stage, true);
    initialize_globals(&l, stage, false);
    lower_body(&l, stage->main);
    write_outputs(&l, program, stage);
    return ir_finish(l.b);
}

/* The builder folds whatever has constant operands, so to evaluate is only to lower. */
const glsl_word *glsl_evaluate(glsl_job *job, const glsl_expression *expression)
{
    if (!job->folder)
        job->folder = ir_start(job);
    lowering l = {.job = job, .b = job->folder};
    const ir_value *values = lower_expression(&l, expression);
    glsl_word *words = glsl_allocate(job, (size_t)expression->type->size, sizeof *words);
    for (int i = 0; i < expression->type->size; i++) {
        if (!ir_is_constant(l.b, values[i], &words[i]))
            glsl_fail(job, expression->place, "this is not a constant expression");
    }
    return words;
}
