/* Uniforms. The active ones lie end to end in one array of words, which both stages read. */
#include "glsl/link/linker.h"

#include <string.h>

static bool is_active_uniform(const glsl_global *global)
{
    return global->variable.storage == STORAGE_UNIFORM && global->is_active;
}

/* An array ends with its last active element (section 2.15.3 of OpenGL 2.1). */
static const glsl_type *active_part(linker *k, const glsl_global *global)
{
    const glsl_variable *variable = &global->variable;
    if (variable->type->base != GLSL_ARRAY || variable->initializer)
        return variable->type;
    const int length =
        max_int(global->used_length, global->across ? global->across->used_length : 0);
    return glsl_array_type(k->job, variable->place, variable->type->element, length);
}

static int count_samplers(linker *k, const glsl_type *type)
{
    glsl_charge(k->job, 1);
    if (type->base == GLSL_ARRAY)
        return type->length * count_samplers(k, type->element);
    int count = type->base == GLSL_SAMPLER;
    for (int i = 0; type->base == GLSL_STRUCT && i < type->length; i++)
        count += count_samplers(k, type->fields[i].type);
    return count;
}

static void check_limits(linker *k, const glsl_linked_stage *stage)
{
    int scalars = 0;
    int samplers = 0;
    for (int i = 0; i < stage->global_count; i++) {
        const glsl_variable *variable = &stage->globals[i]->variable;
        if (!is_active_uniform(stage->globals[i]) || variable->is_built_in)
            continue;
        const glsl_type *type = active_part(k, stage->globals[i]);
        scalars += type->size;
        samplers += count_samplers(k, type);
        if (samplers > GLSL_MAX_STAGE_SAMPLERS) {
            LINK_FAIL(k, "with '%s', the %s shader has more than %d samplers", variable->name,
                      link_stage_name(stage->stage), GLSL_MAX_STAGE_SAMPLERS);
        }
        if (scalars - samplers > GLSL_MAX_UNIFORMS) {
            LINK_FAIL(k, "with '%s', the %s shader's uniforms have more than %d scalars",
                      variable->name, link_stage_name(stage->stage), GLSL_MAX_UNIFORMS);
        }
    }
}

/* OpenGL names each field of a struct, and each element of an array of structs, by itself. */
static void add_symbols(linker *k, const char *name, const glsl_type *type, int word)
{
    glsl_program *program = k->program;
    const int length = type->base == GLSL_ARRAY ? type->length : 0;
    const glsl_type *element = length ? type->element : type;
    if (type->base == GLSL_STRUCT) {
        for (const glsl_field *field = type->fields; field < type->fields + type->length; field++) {
            add_symbols(k, glsl_format(k->job, "%s.%s", name, field->name), field->type,
                        word + field->offset);
        }
    } else if (element->base == GLSL_STRUCT) {
        for (int i = 0; i < length; i++)
            add_symbols(k, glsl_format(k->job, "%s[%d]", name, i), element,
                        word + i * element->size);
    } else {
        link_add_symbol(k, &program->uniforms,
                        (glsl_symbol){name, element, length, word, program->sampler_count});
        for (int i = 0; element->base == GLSL_SAMPLER && i < type->size; i++) {
            RSTI_ASSERT(program->sampler_count < GLSL_MAX_SAMPLERS);
            program->samplers[program->sampler_count++] = (glsl_sampler){element, word + i};
        }
    }
}

static void place_uniform(linker *k, glsl_global *global)
{
    glsl_variable *variable = &global->variable;
    const glsl_type *type = active_part(k, global);
    global->first = k->program->word_count;
    if (variable->is_built_in) /* which OpenGL loads whole */
        k->program->state_words[variable->state] = global->first;
    else
        variable->type = type;
    if (global->across) {
        global->across->first = global->first;
        global->across->variable.type = variable->type;
    }
    k->program->word_count += variable->type->size;
    add_symbols(k, variable->name, type, global->first);
}

static void initialize(const glsl_linked_stage *stage, glsl_word *words)
{
    for (int i = 0; i < stage->global_count; i++) {
        const glsl_global *global = stage->globals[i];
        if (is_active_uniform(global) && global->variable.initializer) {
            memcpy(words + global->first, global->variable.initializer->words,
                   (size_t)global->variable.type->size * sizeof *words);
        }
    }
}

void link_uniforms(linker *k)
{
    for (int i = 0; i < STATE_COUNT; i++)
        k->program->state_words[i] = -1;
    for (const glsl_linked_stage *stage = k->stages; stage < k->stages + GLSL_STAGES; stage++) {
        check_limits(k, stage);
        for (int i = 0; i < stage->global_count; i++)
            if (is_active_uniform(stage->globals[i]) && stage->globals[i]->first < 0)
                place_uniform(k, stage->globals[i]);
    }
    glsl_word *words = glsl_keep(k->job, (size_t)k->program->word_count, sizeof *words);
    initialize(&k->stages[GLSL_VERTEX], words);
    initialize(&k->stages[GLSL_FRAGMENT], words);
    k->program->first_words = words;
}
