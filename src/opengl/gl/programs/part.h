/* Shaders and programs (section 2.15). A shader holds source, and what the compiler made of it. A
 * program holds shaders, and linking it makes an executable, which has the uniforms' values and is
 * all that a draw sees.
 *
 *   objects.c         their names, attaching, and deleting
 *   shaders.c         source and compiling
 *   linking.c         linking, using and validating
 *   queries.c         what a program may ask about them
 *   uniforms.c        glUniform and glGetUniform
 *   state_uniforms.c  the built-in uniforms
 *   handles.c         ARB_shader_objects, whose commands take either kind of object */
#ifndef RASTRUM_GL_PROGRAMS_PART_H
#define RASTRUM_GL_PROGRAMS_PART_H

#include "gl/programs.h"
#include "platform/array.h"

/* What both kinds start with. The share group's table has the only reference. Unlike other objects,
 * one that is deleted keeps its name for as long as it has users. */
typedef struct shader_object {
    gl_resource resource;
    GLuint name;
    GLenum type; /* GL_VERTEX_SHADER, GL_FRAGMENT_SHADER or GL_PROGRAM_OBJECT_ARB */
    int users;   /* the programs that have a shader attached, or the contexts that use a program */
    bool is_deleted;
    char *log; /* or NULL */
} shader_object;

typedef struct gl_shader {
    shader_object object;
    char *source;          /* or NULL */
    glsl_shader *compiled; /* NULL unless the last compilation succeeded */
} gl_shader;

/* Each element of an array has a location, and they come in a row. */
typedef struct uniform_location {
    const glsl_symbol *uniform;
    int element;
} uniform_location;

/* An executable, with what only this part needs of it. */
typedef struct linked_program {
    gl_executable executable;
    array locations;               /* of uniform_location */
    int *first_locations;          /* for each uniform, or -1 for a built-in one */
    int disputed_unit;             /* one that samplers of two shapes have been given, or -1 */
    uint64_t states;               /* a bit for each glsl_state that it uses */
    const gl_context *loaded_from; /* the last to load the built-in uniforms; never dereferenced */
} linked_program;

typedef struct gl_program {
    shader_object object;
    array shaders;             /* of gl_shader * */
    array attributes, outputs; /* of glsl_binding, for the next link; they own their names */
    bool is_linked, is_valid;
    /* From the last link that succeeded, or NULL. Where the program is in use, that goes on drawing
     * after a link that fails. */
    linked_program *linked;
} gl_program;

/* objects.c. These three give NULL after the error. The last wants one that is linked. */
gl_shader *gl_find_shader(gl_context *c, GLuint name);
gl_program *gl_find_program(gl_context *c, GLuint name);
gl_program *gl_find_linked_program(gl_context *c, GLuint name);

/* Makes `program` the context's current one. NULL returns to the fixed pipeline. */
void gl_change_program(gl_context *c, gl_program *program);

/* shaders.c. After compiling, linking or validating: takes over the log, and prints a failure's for
 * RASTRUM_GL_DEBUG. A failure without one means that memory ran out. */
void gl_conclude(gl_context *c, shader_object *object, bool succeeded, char *log);

/* NULL after the error. */
char *gl_copy_text(gl_context *c, const char *text);

static inline bool is_built_in(const char *name)
{
    return name[0] == 'g' && name[1] == 'l' && name[2] == '_';
}

static inline int element_count(const glsl_symbol *symbol)
{
    return symbol->length > 0 ? symbol->length : 1;
}

/* uniforms.c: a texture unit that samplers of two shapes read, such as 2D and cube, or -1. */
int gl_find_disputed_unit(const gl_executable *executable);

/* state_uniforms.c: sets `states` and `reads_material`. */
void gl_find_state_uniforms(linked_program *linked);

#endif
