/* What the entry points that entry_points.cmake writes have in common. */
#ifndef RASTRUM_GL_ENTRY_H
#define RASTRUM_GL_ENTRY_H

#include "gl/door.h"
#include "gl/textures.h"
#include "gl/vertices.h"
#include "platform/float_mode.h"

/* The calling thread's context, or NULL. */
extern _Thread_local gl_context *gl_current;

static inline float_mode gl_enter(gl_context *c)
{
    lock_acquire(&c->shared->lock);
    return float_mode_enter();
}

static inline void gl_leave(gl_context *c, float_mode callers)
{
    float_mode_restore(callers);
    lock_release(&c->shared->lock);
}

/* values.c. They read as many numbers as the parameter has; `single` says that there is but one. */
gl_values gl_values_from_GLfloat(GLenum pname, const GLfloat *numbers, bool single);
gl_values gl_values_from_GLdouble(GLenum pname, const GLdouble *numbers, bool single);
gl_values gl_values_from_GLint(GLenum pname, const GLint *numbers, bool single);

/* By section 6.1.2 of the specification. */
void gl_values_to_GLboolean(const gl_values *values, GLboolean *numbers);
void gl_values_to_GLint(const gl_values *values, GLint *numbers);
void gl_values_to_GLfloat(const gl_values *values, GLfloat *numbers);
void gl_values_to_GLdouble(const gl_values *values, GLdouble *numbers);

#endif
