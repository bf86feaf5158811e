/* Linking a program, using it, and validating it (section 2.15.2). */
#include "gl/programs/part.h"

#include <stdio.h>
#include <string.h>

enum { LOG_CAPACITY = 128 };

/* A name may be bound before any shader declares it, and to the same location as another. */
static void bind_name(gl_context *c, array *bindings, const char *name, GLuint location,
                      GLuint location_count)
{
    if (!name)
        return;
    if (location >= location_count) {
        gl_error(c, GL_INVALID_VALUE, "the location is %u, and must be below %u", location,
                 location_count);
        return;
    }
    if (is_built_in(name)) {
        gl_error(c, GL_INVALID_OPERATION, "%s cannot be bound, since it starts with gl_", name);
        return;
    }
    glsl_binding *binding = bindings->items;
    for (size_t i = 0; i < bindings->count; i++) {
        if (strcmp(binding[i].name, name) == 0) {
            binding[i].location = (int)location;
            return;
        }
    }
    if (!array_reserve(bindings, 1, sizeof *binding)) {
        gl_out_of_memory(c);
        return;
    }
    binding = (glsl_binding *)bindings->items + bindings->count;
    *binding = (glsl_binding){gl_copy_text(c, name), (int)location};
    bindings->count += binding->name != NULL;
}

void gl_BindAttribLocation(gl_context *c, GLuint program, GLuint index, const GLchar *name)
{
    gl_program *object = gl_find_program(c, program);
    if (object)
        bind_name(c, &object->attributes, name, index, GLSL_MAX_ATTRIBUTES);
}

void gl_BindFragDataLocation(gl_context *c, GLuint program, GLuint color, const GLchar *name)
{
    gl_program *object = gl_find_program(c, program);
    if (object)
        bind_name(c, &object->outputs, name, color, GLSL_MAX_DRAW_BUFFERS);
}

static void destroy_linked(gl_resource *resource)
{
    linked_program *linked = (linked_program *)resource;
    glsl_program_destroy(linked->executable.linked);
    free(linked->executable.words);
    free(linked->first_locations);
    array_free(&linked->locations);
    free(linked);
}

/* False when out of memory. */
static bool number_locations(linked_program *linked, const glsl_symbols *uniforms)
{
    linked->first_locations = calloc((size_t)uniforms->count + 1, sizeof(int));
    for (int i = 0; linked->first_locations && i < uniforms->count; i++) {
        const glsl_symbol *uniform = &uniforms->items[i];
        const int count = is_built_in(uniform->name) ? 0 : element_count(uniform);
        linked->first_locations[i] = count > 0 ? (int)linked->locations.count : -1;
        uniform_location *added = array_extend(&linked->locations, (size_t)count, sizeof *added);
        if (!added)
            return false;
        for (int element = 0; element < count; element++)
            added[element] = (uniform_location){uniform, element};
    }
    return linked->first_locations != NULL;
}

/* Takes over `program`. NULL when out of memory. */
static linked_program *make_executable(glsl_program *program)
{
    linked_program *linked = calloc(1, sizeof *linked);
    if (!linked) {
        glsl_program_destroy(program);
        return NULL;
    }
    glsl_word *words = calloc((size_t)program->word_count + 1, sizeof *words);
    linked->executable = (gl_executable){{destroy_linked, 1}, program, words, .version = 1};
    if (!words || !number_locations(linked, &program->uniforms)) {
        gl_release(linked);
        return NULL;
    }
    for (int i = 0; i < program->word_count; i++)
        words[i] = program->first_words[i];
    linked->disputed_unit = gl_find_disputed_unit(&linked->executable);
    gl_find_state_uniforms(linked);
    return linked;
}

/* As glsl_link. */
static glsl_program *link_shaders(gl_context *c, const gl_program *program, glsl_log *log)
{
    gl_shader *const *shaders = program->shaders.items;
    for (size_t i = 0; i < program->shaders.count; i++) {
        if (!shaders[i]->compiled) {
            char words[LOG_CAPACITY];
            (void)snprintf(words, sizeof words,
                           "error: shader %u has not been compiled, or failed to compile\n",
                           shaders[i]->object.name);
            log->text = gl_copy_text(c, words);
            return NULL;
        }
    }
    const glsl_shader **compiled = calloc(program->shaders.count + 1, sizeof(glsl_shader *));
    if (!compiled)
        return NULL;
    for (size_t i = 0; i < program->shaders.count; i++)
        compiled[i] = shaders[i]->compiled;
    const glsl_link_desc desc = {
        .shaders = compiled,
        .attributes = program->attributes.items,
        .outputs = program->outputs.items,
        .shader_count = (int)program->shaders.count,
        .attribute_count = (int)program->attributes.count,
        .output_count = (int)program->outputs.count,
    };
    glsl_program *result = glsl_link(&desc, log);
    free((void *)compiled);
    return result;
}

void gl_LinkProgram(gl_context *c, GLuint program)
{
    gl_program *object = gl_find_program(c, program);
    if (!object)
        return;
    glsl_log log = {0};
    glsl_program *result = link_shaders(c, object, &log);
    linked_program *linked = result ? make_executable(result) : NULL;
    if (result && !linked)
        gl_out_of_memory(c);
    object->is_linked = linked != NULL;
    object->is_valid = false;
    gl_conclude(c, &object->object, object->is_linked, log.text);
    if (!linked)
        return;
    gl_release(object->linked);
    object->linked = linked;
    for (gl_context *user = c->shared->contexts; user; user = user->next_sharing)
        if (user->program == object)
            user->changed |= CHANGED_STATE;
}

void gl_UseProgram(gl_context *c, GLuint program)
{
    gl_program *object = program ? gl_find_linked_program(c, program) : NULL;
    if (object || !program)
        gl_change_program(c, object);
}

gl_executable *gl_current_executable(const gl_context *c)
{
    return c->program ? &c->program->linked->executable : NULL;
}

#define DISPUTE "samplers of two types both use texture unit %d"

bool gl_check_samplers(gl_context *c, const gl_executable *executable)
{
    const int unit = ((const linked_program *)executable)->disputed_unit;
    return unit < 0 || gl_error(c, GL_INVALID_OPERATION, DISPUTE, unit);
}

void gl_ValidateProgram(gl_context *c, GLuint program)
{
    gl_program *object = gl_find_program(c, program);
    if (!object)
        return;
    object->is_valid = object->is_linked && object->linked->disputed_unit < 0;
    if (object->is_linked) {
        char words[LOG_CAPACITY] = "";
        if (!object->is_valid)
            (void)snprintf(words, sizeof words, "error: " DISPUTE "\n",
                           object->linked->disputed_unit);
        gl_conclude(c, &object->object, object->is_valid, gl_copy_text(c, words));
    } else if (!object->object.log) { /* or else the failed link's log says why */
        gl_conclude(c, &object->object, false,
                    gl_copy_text(c, "error: the program has not been linked\n"));
    }
}
