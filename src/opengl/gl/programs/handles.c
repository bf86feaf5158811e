/* The commands of ARB_shader_objects that are more than other names for OpenGL 2.0's. A handle is
 * the name of a shader or of a program, and the extension's enums have 2.0's values. */
#include "gl/programs/part.h"

void gl_DeleteObjectARB(gl_context *c, GLuint object)
{
    (gl_IsProgram(c, object) ? gl_DeleteProgram : gl_DeleteShader)(c, object);
}

GLuint gl_GetHandleARB(gl_context *c, GLenum pname)
{
    if (pname != GL_PROGRAM_OBJECT_ARB)
        return gl_bad_enum(c, "the parameter", pname);
    return c->program ? c->program->object.name : 0;
}

void gl_ShaderSourceARB(gl_context *c, GLuint shader, GLsizei count, const GLchar **string,
                        const GLint *length)
{
    gl_ShaderSource(c, shader, count, string, length);
}

void gl_GetInfoLogARB(gl_context *c, GLuint object, GLsizei bufSize, GLsizei *length,
                      GLchar *infoLog)
{
    (gl_IsProgram(c, object) ? gl_GetProgramInfoLog : gl_GetShaderInfoLog)(c, object, bufSize,
                                                                           length, infoLog);
}

void gl_GetObjectParameterivARB(gl_context *c, GLuint object, GLenum pname, GLint *params)
{
    const bool is_program = gl_IsProgram(c, object);
    if (pname != GL_OBJECT_TYPE_ARB)
        (is_program ? gl_GetProgramiv : gl_GetShaderiv)(c, object, pname, params);
    else if ((is_program || gl_find_shader(c, object)) && params)
        *params = is_program ? GL_PROGRAM_OBJECT_ARB : GL_SHADER_OBJECT_ARB;
}

void gl_GetObjectParameterfvARB(gl_context *c, GLuint object, GLenum pname, GLfloat *params)
{
    GLint value = -1; /* which no parameter has */
    gl_GetObjectParameterivARB(c, object, pname, &value);
    if (params && value != -1)
        *params = (GLfloat)value;
}
