/* An input is up to four shaders, parted by form feeds. One that starts with "// vertex" is a
 * vertex shader, and any other is a fragment shader. */
#include "fuzz/targets.h"
#include "execute.h"
#include "generate.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_SHADERS = 4 };

typedef struct source {
    const char *text;
    size_t length;
    bool is_valid;
} source;

static void require(bool promise, const char *what, source given)
{
    if (!promise) {
        fprintf(stderr, "%.*s\nbroken promise: %s\n", (int)given.length, given.text, what);
        abort();
    }
}

static void check_log(glsl_log log, bool succeeded, source given)
{
    const char *text = log.text ? log.text : "";
    require(succeeded || strstr(text, "error: "), "a failure says why", given);
    const bool is_past_a_limit = strstr(text, "too large") || strstr(text, "more than");
    require(succeeded || !given.is_valid || is_past_a_limit, text, given);
    free(log.text);
}

/* From a copy, so that the sanitizer sees any use of the source beyond its end, or afterwards. */
static glsl_shader *compile(source given)
{
    static const char mark[] = "// vertex";
    const bool is_vertex =
        given.length >= strlen(mark) && memcmp(given.text, mark, strlen(mark)) == 0;
    char *copy = malloc(given.length ? given.length : 1);
    require(copy != NULL, "there is memory", given);
    memcpy(copy, given.text, given.length);
    glsl_log log;
    glsl_shader *shader =
        glsl_compile(is_vertex ? GLSL_VERTEX : GLSL_FRAGMENT, copy, given.length, &log);
    free(copy);
    check_log(log, shader != NULL, given);
    return shader;
}

static glsl_program *build(source given)
{
    static const glsl_binding attributes[] = {{"position", 0}, {"bones", 13}},
                              outputs[] = {{"glow", 1}};
    glsl_shader *shaders[MOST_SHADERS];
    int count = 0;
    bool ok = true;
    for (size_t start = 0; ok && start <= given.length && count < MOST_SHADERS; count++) {
        const char *text = given.text + start, *end = memchr(text, '\f', given.length - start);
        const size_t length = end ? (size_t)(end - text) : given.length - start;
        shaders[count] = compile((source){text, length, given.is_valid});
        ok = shaders[count] != NULL;
        start += length + 1;
    }
    glsl_program *program = NULL;
    if (ok) {
        glsl_log log;
        program = glsl_link(&(glsl_link_desc){(const glsl_shader *const *)shaders, attributes,
                                              outputs, count, 2, 1},
                            &log);
        check_log(log, program != NULL, given);
    }
    for (int i = 0; i < count; i++)
        glsl_shader_destroy(shaders[i]);
    return program;
}

static void check_symbols(const glsl_program *program, source given)
{
    const glsl_symbols lists[] = {program->uniforms, program->attributes, program->outputs};
    const int room[] = {program->word_count, GLSL_MAX_ATTRIBUTES, GLSL_MAX_DRAW_BUFFERS};
    for (int list = 0; list < 3; list++) {
        for (int i = 0; i < lists[list].count; i++) {
            const glsl_symbol *symbol = &lists[list].items[i];
            const int each = list == 0 ? symbol->type->size : symbol->type->columns;
            require(symbol->name[0] && symbol->type->name[0], "a symbol has a name and a type",
                    given);
            require(symbol->place + each * (symbol->length ? symbol->length : 1) <= room[list],
                    "a symbol fits where it is put", given);
        }
    }
    for (int i = 0; i < program->sampler_count; i++)
        require(program->samplers[i].word < program->word_count, "a sampler has a word", given);
}

bool fuzz_glsl(const char *target, const void *bytes, size_t size)
{
    static char generated[LONGEST_GENERATED];
    source given = {size ? bytes : "", size, strcmp(target, "glsl_generated") == 0};
    uint64_t seed = 0;
    for (size_t i = 0; i < size; i++)
        seed = seed * 31 + (uint8_t)given.text[i];
    if (given.is_valid)
        given = (source){generated, generate_shader((const uint8_t *)given.text, size, generated),
                         true};

    glsl_program *program = build(given);
    if (!program)
        return false;
    check_symbols(program, given);
    for (int stage = 0; stage < GLSL_STAGES && strcmp(target, "glsl_compile") != 0; stage++) {
        const char *broken =
            program->has_stage[stage] ? execute_stage(program, (glsl_stage)stage, seed) : NULL;
        require(!broken, broken, given);
    }
    glsl_program_destroy(program);
    return true;
}
