/* What every door must do, and what the doors' tests have in common. */
#ifndef RASTRUM_TESTS_OPENGL_DOORS_H
#define RASTRUM_TESTS_OPENGL_DOORS_H

#include "testing.h"

#include <GL/gl.h>
#include <stdbool.h>

enum { VIEW_SIDE = 160 }; /* several tiles, so that the workers have a part in it */

/* A view is a context with a surface of its own: VIEW_SIDE pixels square, with alpha. */
typedef struct door {
    void *(*open)(void *share);
    bool (*use)(void *view); /* NULL lets the current one go */
    void (*close)(void *view);
} door;

void check_sharing(const door *d);
void check_threads(const door *d);
void check_fork(const door *d);

/* Colours are 0xRRGGBBAA. */
void clear_to(uint32_t color);
uint32_t color_at(int x, int y);

/* Draws the lower half of the viewport in one colour, and the upper in the other. */
void draw_halves(uint32_t lower, uint32_t upper);

GLint integer_of(GLenum name);
bool renderer_is_ours(void);

/* Whether the process has a library with that in its name. */
bool has_loaded(const char *name);

/* Runs the function, and gives what it wrote to stderr. */
const char *stderr_of(void (*function)(void));

/* Whether the text is one line, which has those words. */
bool is_one_line_with(const char *text, const char *words);

#endif
