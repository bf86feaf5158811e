/* Linking makes one program of several shaders, each of which was compiled alone.
 *
 *   globals.c    matches the variables of one name, within a stage and between the two
 *   functions.c  matches calls with definitions, and finds what main can reach
 *   ports.c      gives places to the attributes, the varyings and the fragment's outputs
 *   uniforms.c   and to the uniforms and the samplers
 *
 * Then lower/ turns each stage into instructions. Only what main can reach is active: the rest has
 * no place, and counts against no limit. */
#include "glsl/link/linker.h"

#include <string.h>

void link_add_symbol(linker *k, glsl_symbols *symbols, glsl_symbol symbol)
{
    const size_t size = strlen(symbol.name) + 1;
    symbol.name = memcpy(glsl_keep(k->job, size, 1), symbol.name, size);
    glsl_symbol *items = glsl_grow(k->job, (void *)symbols->items, symbols->count, sizeof *items);
    items[symbols->count++] = symbol;
    symbols->items = items;
}

static void keep_symbols(linker *k, glsl_symbols *symbols)
{
    glsl_symbol *kept = glsl_keep(k->job, (size_t)symbols->count, sizeof *kept);
    for (int i = 0; i < symbols->count; i++)
        kept[i] = symbols->items[i];
    symbols->items = kept;
}

static void add_unit(linker *k, const glsl_shader *shader)
{
    glsl_linked_stage *stage = &k->stages[shader->dialect.stage];
    stage->stage = shader->dialect.stage;
    stage->units = glsl_grow(k->job, stage->units, stage->unit_count, sizeof(glsl_unit));
    stage->units[stage->unit_count++] = (glsl_unit){
        .shader = shader,
        .globals = glsl_allocate(k->job, (size_t)shader->variable_count, sizeof(glsl_global *)),
        .definitions =
            glsl_allocate(k->job, (size_t)shader->function_count, sizeof(glsl_definition *)),
        .first_slot = stage->slot_count,
    };
    stage->slot_count += shader->variable_count;
    k->program->has_stage[stage->stage] = true;
    k->version = max_int(k->version, shader->dialect.version);
    k->is_all_invariant |= shader->dialect.is_all_invariant;
}

static void link_program(glsl_job *job, void *user)
{
    linker *k = user;
    k->job = job;
    glsl_program *program = k->program = glsl_keep(job, 1, sizeof *program);
    for (int i = 0; i < k->desc->shader_count; i++)
        add_unit(k, k->desc->shaders[i]);
    link_globals(k);
    for (glsl_stage stage = 0; stage < GLSL_STAGES; stage++)
        if (program->has_stage[stage])
            link_functions(k, &k->stages[stage]);
    link_ports(k);
    link_uniforms(k);
    keep_symbols(k, &program->uniforms);
    keep_symbols(k, &program->attributes);
    keep_symbols(k, &program->outputs);
    for (glsl_stage stage = 0; stage < GLSL_STAGES; stage++)
        if (program->has_stage[stage])
            program->stages[stage] = glsl_lower(job, program, &k->stages[stage]);
}

glsl_program *glsl_link(const glsl_link_desc *desc, glsl_log *log)
{
    linker k = {.desc = desc};
    glsl_memory *memory = glsl_do_job(link_program, &k, log);
    if (!memory)
        return NULL;
    k.program->memory = memory;
    return k.program;
}

void glsl_program_destroy(glsl_program *program)
{
    if (!program)
        return;
    for (glsl_stage stage = 0; stage < GLSL_STAGES; stage++)
        ir_release(program->stages[stage]);
    glsl_memory_free(program->memory);
}
