/* What a draw needs of the program in use, whichever stages that has: its textures, and what its
 * codes work out from its uniforms.
 *
 * Both go into blocks of the pass's memory, and the uniforms of the core only point at those. A
 * block that would equal the one before is that one, so draws that agree still share a pipeline. */
#include "gl/draw/part.h"

#include <string.h>

static glsl_program *program_with(const gl_executable *executable, glsl_stage stage)
{
    return executable && executable->linked->has_stage[stage] ? executable->linked : NULL;
}

bool gl_has_vertex_shader(const gl_context *c)
{
    return program_with(gl_current_executable(c), GLSL_VERTEX) != NULL;
}

bool gl_has_fragment_shader(const gl_context *c)
{
    return program_with(gl_current_executable(c), GLSL_FRAGMENT) != NULL;
}

bool gl_has_flat_values(const gl_context *c)
{
    const gl_executable *executable = gl_current_executable(c);
    return c->state.lighting.shade_model == GL_FLAT ||
           (executable && memchr(&executable->linked->interpolations[PORT_BACK_COLOR], GLSL_FLAT,
                                 PORT_FRAG_COORD - PORT_BACK_COLOR));
}

bool gl_follow_program(gl_context *c)
{
    program_plan *plan = &c->draw->program;
    gl_executable *executable = gl_current_executable(c);
    if (executable != plan->executable) {
        gl_release(plan->executable);
        plan->executable = gl_retain(executable);
        for (glsl_stage stage = 0; stage < GLSL_STAGES; stage++)
            plan->stages[stage] = program_with(executable, stage);
        for (int i = 0; i < PROGRAM_CODES; i++)
            plan->prepared[i].code = NULL;
        c->changed |= CHANGED_STATE;
    }
    if (!executable)
        return true;
    gl_load_state_uniforms(c, executable);
    return gl_check_samplers(c, executable);
}

shader_stage gl_plan_shader(glsl_program *program, glsl_stage which, const glsl_needs *needs)
{
    shader_stage stage = {glsl_code_for(program, which, needs), .unwritten = needs->outputs};
    for (int i = 0; i < stage.code->connection_count; i++) {
        const glsl_connection it = stage.code->connections[i];
        if (it.access == GLSL_WRITE)
            remove_port(&stage.unwritten, it.port);
    }
    return stage;
}

/* A depth-only pass may well have the texture that it draws still bound, and sampling that would
 * end the pass. So only the samplers that lead to some output count. */
void gl_choose_samplers(program_plan *plan)
{
    glsl_needs needs;
    memset(&needs, UINT8_MAX, sizeof needs);
    plan->used_samplers = 0;
    if (plan->stages[GLSL_VERTEX])
        plan->used_samplers =
            glsl_code_for(plan->stages[GLSL_VERTEX], GLSL_VERTEX, &needs)->samplers;
    needs.outputs = plan->fragment_outputs;
    if (plan->stages[GLSL_FRAGMENT])
        plan->used_samplers |=
            glsl_code_for(plan->stages[GLSL_FRAGMENT], GLSL_FRAGMENT, &needs)->samplers;
}

/* TEXTURE_KINDS for a sampler of integers or of an array, since there are no such textures. */
static gl_texture_kind kind_for(const glsl_type *sampler)
{
    static const gl_texture_kind kinds[] = {
        [GLSL_1D] = TEXTURE_1D,
        [GLSL_2D] = TEXTURE_2D,
        [GLSL_RECTANGLE] = TEXTURE_RECTANGLE,
        [GLSL_3D] = TEXTURE_3D,
        [GLSL_CUBE] = TEXTURE_CUBE,
        [GLSL_1D_ARRAY] = TEXTURE_KINDS,
        [GLSL_2D_ARRAY] = TEXTURE_KINDS,
    };
    return sampler->texel == GLSL_FLOAT ? kinds[sampler->shape] : TEXTURE_KINDS;
}

void gl_sample_for_program(gl_context *c, uint32_t used)
{
    program_plan *plan = &c->draw->program;
    const glsl_program *program = plan->executable->linked;
    uint64_t mipmapped = 0;
    for (int i = 0; i < program->sampler_count; i++) {
        const int unit = plan->executable->words[program->samplers[i].word].i;
        const gl_texture_kind kind = kind_for(program->samplers[i].type);
        gl_sampled sampled;
        plan->samplers[i] = (stage_sampler){0};
        plan->textures[i] = NULL;
        if (!(used >> i & 1) || kind == TEXTURE_KINDS ||
            !gl_sample_texture(c, unit, kind, &sampled))
            continue;
        plan->samplers[i] = plan_sampler(&sampled, c->state.texture.units[unit].level_bias);
        plan->textures[i] = sampled.resource;
        mipmapped |= (uint64_t)sampled.needs_derivatives << i;
    }
    if (mipmapped != plan->mipmapped)
        c->changed |= CHANGED_STATE;
    plan->mipmapped = mipmapped;
}

/* False after the error. */
static bool keep(gl_context *c, const void *bytes, size_t size, pass_block *last)
{
    const uint64_t pass = gl_pass_number(c);
    if (last->pass == pass && last->size == size && memcmp(last->bytes, bytes, size) == 0)
        return true;
    void *copy = gl_pass_allocate(c, size);
    if (copy)
        *last = (pass_block){memcpy(copy, bytes, size), size, pass};
    return copy != NULL;
}

bool gl_use_program(gl_context *c)
{
    program_plan *plan = &c->draw->program;
    const int count = plan->executable->linked->sampler_count;
    for (int i = 0; i < count; i++)
        if (plan->textures[i] && !gl_use(c, plan->textures[i]))
            return false;
    return gl_use(c, plan->executable) &&
           (count == 0 ||
            keep(c, plan->samplers, (size_t)count * sizeof *plan->samplers, &plan->kept_samplers));
}

const glsl_word *gl_prepare_code(gl_context *c, const glsl_code *code)
{
    program_plan *plan = &c->draw->program;
    const size_t count = (size_t)code->prepared_count + (size_t)code->work_count;
    if (!array_resize(&plan->work, count + 1, sizeof(glsl_word))) {
        gl_out_of_memory(c);
        return NULL;
    }
    glsl_word *prepared = plan->work.items;
    glsl_prepare(code, plan->executable->words, prepared + code->prepared_count, prepared);
    return prepared;
}

static bool load_code(gl_context *c, const glsl_code *code, prepared_code *last,
                      const glsl_word **prepared)
{
    const uint64_t version = c->draw->program.executable->version;
    if (!code || code->prepared_count == 0)
        return true;
    if (code != last->code || version != last->version || last->block.pass != gl_pass_number(c)) {
        const glsl_word *words = gl_prepare_code(c, code);
        if (!words || !keep(c, words, (size_t)code->prepared_count * sizeof *words, &last->block))
            return false;
        last->code = code;
        last->version = version;
    }
    *prepared = last->block.bytes;
    return true;
}

bool gl_load_program(gl_context *c)
{
    gl_draw_part *part = c->draw;
    program_plan *plan = &part->program;
    shader_stages *stages = &part->uniforms.shaders;
    stages->sampler_count = plan->executable->linked->sampler_count;
    stages->samplers = stages->sampler_count ? plan->kept_samplers.bytes : NULL;
    return load_code(c, stages->vertex.code, &plan->prepared[0], &part->inputs.prepared) &&
           load_code(c, stages->fragment.code, &plan->prepared[1], &stages->fragment.prepared) &&
           load_code(c, stages->cut_out.code, &plan->prepared[2], &stages->cut_out.prepared);
}
