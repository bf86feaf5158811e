/* Shaders and programs for the tests of GLSL. A source that is NULL leaves its stage to the fixed
 * pipeline. The objects go when the test's context does. */
#ifndef RASTRUM_TESTS_OPENGL_SHADERS_H
#define RASTRUM_TESTS_OPENGL_SHADERS_H

#include "opengl/fixture.h"

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

/* The info log of a shader or of a program. It lasts until the next call. */
static inline const char *log_of(GLuint object)
{
    static char log[4096];
    log[0] = '\0';
    if (glIsShader(object))
        glGetShaderInfoLog(object, sizeof log, NULL, log);
    else
        glGetProgramInfoLog(object, sizeof log, NULL, log);
    return log;
}

static inline GLint shader_value(GLuint shader, GLenum pname)
{
    GLint value = -1;
    glGetShaderiv(shader, pname, &value);
    return value;
}

static inline GLint program_value(GLuint program, GLenum pname)
{
    GLint value = -1;
    glGetProgramiv(program, pname, &value);
    return value;
}

/* Whether or not it compiles. */
static inline GLuint try_shader(GLenum type, const char *source)
{
    const GLuint shader = glCreateShader(type);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    return shader;
}

/* It must compile. */
static inline GLuint compile_shader(GLenum type, const char *source)
{
    const GLuint shader = try_shader(type, source);
    if (!shader_value(shader, GL_COMPILE_STATUS))
        fail_msg("this did not compile:\n%s\n%s", source, log_of(shader));
    return shader;
}

/* Not yet linked, so that more may be attached or bound. */
static inline GLuint new_program(const char *vertex, const char *fragment)
{
    const GLuint program = glCreateProgram();
    if (vertex)
        glAttachShader(program, compile_shader(GL_VERTEX_SHADER, vertex));
    if (fragment)
        glAttachShader(program, compile_shader(GL_FRAGMENT_SHADER, fragment));
    return program;
}

/* It must link. */
static inline GLuint link_and_use(GLuint program)
{
    glLinkProgram(program);
    if (!program_value(program, GL_LINK_STATUS))
        fail_msg("the program did not link:\n%s", log_of(program));
    glUseProgram(program);
    return program;
}

static inline GLuint use_shaders(const char *vertex, const char *fragment)
{
    return link_and_use(new_program(vertex, fragment));
}

/* Of the program in use. The uniform must be active. */
static inline GLint uniform_location(const char *name)
{
    GLint program = 0;
    glGetIntegerv(GL_CURRENT_PROGRAM, &program);
    const GLint location = glGetUniformLocation((GLuint)program, name);
    if (location < 0)
        fail_msg("there is no active uniform %s", name);
    return location;
}

static inline void assert_log_has(GLuint object, bool succeeded, const char *source,
                                  const char *words)
{
    if (succeeded)
        fail_msg("this should fail with \"%s\":\n%s", words, source);
    if (!strstr(log_of(object), words))
        fail_msg("this should fail with \"%s\":\n%s\nbut the log is:\n%s", words, source,
                 log_of(object));
}

static inline void assert_compile_error(GLenum type, const char *source, const char *words)
{
    const GLuint shader = try_shader(type, source);
    assert_log_has(shader, shader_value(shader, GL_COMPILE_STATUS), source, words);
    glDeleteShader(shader);
}

/* Both must compile. */
static inline void assert_link_error(const char *vertex, const char *fragment, const char *words)
{
    const GLuint program = new_program(vertex, fragment);
    glLinkProgram(program);
    assert_log_has(program, program_value(program, GL_LINK_STATUS), vertex ? vertex : fragment,
                   words);
    glDeleteProgram(program);
}

/* A quad from -1 to 1, which fills the picture unless something moves it. Its first texture
 * coordinates run from 0 to 1. */
static inline void draw_whole_picture(void)
{
    static const float corners[4][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    glBegin(GL_QUADS);
    for (int i = 0; i < 4; i++) {
        glTexCoord2fv(corners[i]);
        glVertex2f(2 * corners[i][0] - 1, 2 * corners[i][1] - 1);
    }
    glEnd();
}

/* Draws that quad with a fragment shader, which stays in use. Gives the pixel at the centre. */
static inline uint32_t shade_picture(const char *fragment)
{
    use_shaders(NULL, fragment);
    draw_whole_picture();
    return read_pixel(SIDE / 2, SIDE / 2);
}

#endif
