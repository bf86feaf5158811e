/* Rastrum's descriptions in OpenGL's terms.
 * Everything is drawn upside down, which makes Mesa's fill rule and sample pattern those of the
 * picture, and puts its top row first in memory. */
#ifndef TESTS_BENCH_MESA_GL_H
#define TESTS_BENCH_MESA_GL_H

#include "bench/recording.h"

#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>

enum { MOST_LIGHTS = 8 };

/* mesa_state.c */
void set_gl_state(const rst_state *state, int width, int height);
GLuint upload_mesh(const rst_mesh *mesh);
GLuint upload_texture(const rst_texture_desc *desc);

/* mesa_shader.c: a program takes all its uniforms as one array of vec4, named `u`. */
typedef struct gl_shading {
    GLuint program;
    GLint location;
    GLsizei vectors;
    float uniforms[15 + 2 * MOST_LIGHTS][4];
} gl_shading;

gl_shading prepare_shading(const recorded_draw *draw);

#endif
