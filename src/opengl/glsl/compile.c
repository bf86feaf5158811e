#include "glsl/tree.h"

typedef struct compilation {
    glsl_stage stage;
    const char *source;
    size_t length;
    glsl_shader *shader;
} compilation;

static void compile(glsl_job *job, void *user)
{
    compilation *given = user;
    glsl_shader *shader = given->shader = glsl_allocate(job, 1, sizeof *shader);
    shader->dialect.stage = given->stage;
    const glsl_token *tokens = glsl_preprocess(job, given->source, given->length, &shader->dialect);
    glsl_parse(job, tokens, shader);
    glsl_keep_all(job);
}

glsl_shader *glsl_compile(glsl_stage stage, const char *source, size_t length, glsl_log *log)
{
    compilation given = {stage, source, length, NULL};
    glsl_memory *memory = glsl_do_job(compile, &given, log);
    if (!memory)
        return NULL;
    given.shader->memory = memory;
    return given.shader;
}

void glsl_shader_destroy(glsl_shader *shader)
{
    if (shader)
        glsl_memory_free(shader->memory);
}
