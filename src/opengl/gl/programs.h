/* programs/: shader and program objects, and their uniforms. */
#ifndef RASTRUM_GL_PROGRAMS_H
#define RASTRUM_GL_PROGRAMS_H

#include "gl/context.h"
#include "glsl/glsl.h"

void gl_program_part_destroy(gl_context *c);
bool gl_program_part_get(gl_context *c, GLenum pname, gl_values *values);

/* What one successful link made. A queued draw holds this, and not the program, which may be linked
 * again meanwhile. */
typedef struct gl_executable {
    gl_resource resource;
    glsl_program *linked;
    glsl_word *words;    /* the uniforms' values */
    uint64_t version;    /* rises whenever any of those changes */
    bool reads_material; /* so the material, or a colour that it follows, cannot vary in a draw */
} gl_executable;

/* That of the program in use, or NULL. It may be another after any command of any context that
 * shares it, and no `changed` bit tells of its uniforms. */
gl_executable *gl_current_executable(const gl_context *c);

/* Gives the built-in uniforms that it uses this context's state. It goes by the context's
 * `changed`, so every draw must call it before clearing that. */
void gl_load_state_uniforms(gl_context *c, gl_executable *executable);

/* False, after the error, if samplers of two types share a texture unit. */
bool gl_check_samplers(gl_context *c, const gl_executable *executable);

#endif
