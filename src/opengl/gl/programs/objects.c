/* The lives of shaders and programs, which share one set of names. */
#include "gl/programs/part.h"

#include <string.h>

static shader_object *named(const gl_context *c, GLuint name)
{
    return name ? gl_named_object(&c->shared->programs, name) : NULL;
}

static void *find_object(gl_context *c, GLuint name, bool wants_program)
{
    static const char *const kinds[] = {"shader", "program"};
    shader_object *object = named(c, name);
    if (!object)
        gl_error(c, GL_INVALID_VALUE, "%u is not the name of a %s", name, kinds[wants_program]);
    else if ((object->type == GL_PROGRAM_OBJECT_ARB) != wants_program)
        gl_error(c, GL_INVALID_OPERATION, "%u is a %s, and not a %s", name, kinds[!wants_program],
                 kinds[wants_program]);
    else
        return object;
    return NULL;
}

gl_shader *gl_find_shader(gl_context *c, GLuint name)
{
    return find_object(c, name, false);
}

gl_program *gl_find_program(gl_context *c, GLuint name)
{
    return find_object(c, name, true);
}

gl_program *gl_find_linked_program(gl_context *c, GLuint name)
{
    gl_program *program = gl_find_program(c, name);
    if (!program || program->is_linked)
        return program;
    gl_error(c, GL_INVALID_OPERATION, "program %u has not been linked, or its last link failed",
             name);
    return NULL;
}

GLboolean gl_IsProgram(gl_context *c, GLuint program)
{
    const shader_object *object = named(c, program);
    return object && object->type == GL_PROGRAM_OBJECT_ARB;
}

GLboolean gl_IsShader(gl_context *c, GLuint shader)
{
    return named(c, shader) && !gl_IsProgram(c, shader);
}

static void destroy_shader(gl_resource *resource)
{
    gl_shader *shader = (gl_shader *)resource;
    glsl_shader_destroy(shader->compiled);
    free(shader->source);
    free(shader->object.log);
    free(shader);
}

static void free_bindings(array *bindings)
{
    for (size_t i = 0; i < bindings->count; i++)
        free((void *)((glsl_binding *)bindings->items)[i].name);
    array_free(bindings);
}

/* It leaves its shaders alone: at the end of a share group they may have gone first. */
static void destroy_program(gl_resource *resource)
{
    gl_program *program = (gl_program *)resource;
    gl_release(program->linked);
    free_bindings(&program->attributes);
    free_bindings(&program->outputs);
    array_free(&program->shaders);
    free(program->object.log);
    free(program);
}

/* Gives its name, or 0 after the error. */
static GLuint create_object(gl_context *c, GLenum type, size_t size, void (*destroy)(gl_resource *))
{
    shader_object *object = calloc(1, size);
    if (!object)
        return gl_out_of_memory(c);
    const GLuint name = gl_take_names(c, &c->shared->programs, 1);
    *object = (shader_object){{destroy, 1}, name, type};
    if (name)
        gl_name_object(c, &c->shared->programs, name, object);
    else
        free(object);
    return name;
}

GLuint gl_CreateShader(gl_context *c, GLenum type)
{
    if (type != GL_VERTEX_SHADER && type != GL_FRAGMENT_SHADER)
        return gl_bad_enum(c, "the type", type);
    return create_object(c, type, sizeof(gl_shader), destroy_shader);
}

GLuint gl_CreateProgram(gl_context *c)
{
    return create_object(c, GL_PROGRAM_OBJECT_ARB, sizeof(gl_program), destroy_program);
}

static void let_go(gl_context *c, shader_object *object);

static void end_if_unwanted(gl_context *c, shader_object *object)
{
    if (!object->is_deleted || object->users > 0)
        return;
    if (object->type == GL_PROGRAM_OBJECT_ARB) {
        const array *shaders = &((gl_program *)object)->shaders;
        for (size_t i = 0; i < shaders->count; i++)
            let_go(c, &((gl_shader **)shaders->items)[i]->object);
    }
    gl_free_name(&c->shared->programs, object->name);
}

static void let_go(gl_context *c, shader_object *object)
{
    RSTI_ASSERT(object->users > 0);
    object->users--;
    end_if_unwanted(c, object);
}

static void delete_object(gl_context *c, GLuint name, bool is_program)
{
    shader_object *object = name ? find_object(c, name, is_program) : NULL;
    if (object) {
        object->is_deleted = true;
        end_if_unwanted(c, object);
    }
}

void gl_DeleteShader(gl_context *c, GLuint shader)
{
    delete_object(c, shader, false);
}

void gl_DeleteProgram(gl_context *c, GLuint program)
{
    delete_object(c, program, true);
}

void gl_change_program(gl_context *c, gl_program *program)
{
    gl_program *previous = c->program;
    c->program = program;
    if (program)
        program->object.users++;
    if (previous)
        let_go(c, &previous->object);
}

void gl_program_part_destroy(gl_context *c)
{
    gl_change_program(c, NULL);
}

/* The count of the program's shaders, if it is not among them. */
static size_t place_of(const gl_program *program, const gl_shader *shader)
{
    size_t place = 0;
    while (place < program->shaders.count &&
           ((gl_shader *const *)program->shaders.items)[place] != shader)
        place++;
    return place;
}

void gl_AttachShader(gl_context *c, GLuint program, GLuint shader)
{
    gl_program *owner = gl_find_program(c, program);
    gl_shader *attached = owner ? gl_find_shader(c, shader) : NULL;
    if (!attached)
        return;
    if (place_of(owner, attached) < owner->shaders.count) {
        gl_error(c, GL_INVALID_OPERATION, "program %u has shader %u already", program, shader);
        return;
    }
    gl_shader **added = array_extend(&owner->shaders, 1, sizeof(gl_shader *));
    if (!added) {
        gl_out_of_memory(c);
        return;
    }
    *added = attached;
    attached->object.users++;
}

void gl_DetachShader(gl_context *c, GLuint program, GLuint shader)
{
    gl_program *owner = gl_find_program(c, program);
    gl_shader *attached = owner ? gl_find_shader(c, shader) : NULL;
    if (!attached)
        return;
    const size_t place = place_of(owner, attached);
    if (place == owner->shaders.count) {
        gl_error(c, GL_INVALID_OPERATION, "program %u does not have shader %u", program, shader);
        return;
    }
    gl_shader **gap = (gl_shader **)owner->shaders.items + place;
    owner->shaders.count--;
    memmove(gap, gap + 1, (owner->shaders.count - place) * sizeof(gl_shader *));
    let_go(c, &attached->object);
}
