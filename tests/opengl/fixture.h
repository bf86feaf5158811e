/* A fresh OSMesa context for each test, with RGBA8, depth and stencil. */
#ifndef RASTRUM_TESTS_OPENGL_FIXTURE_H
#define RASTRUM_TESTS_OPENGL_FIXTURE_H

#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>

#include <GL/glext.h>

#include "testing.h"

enum { SIDE = 32 };

/* The test's state is its OSMesaContext. An error that it leaves unread fails it. */
#define gl_test(function) cmocka_unit_test_setup_teardown(function, open_context, close_context)

int open_context(void **state);
int close_context(void **state);

/* Makes the present matrices take vertices in pixels, with z from -1 to 1. */
void use_window_coordinates(void);

/* Of the read buffer, from its lower left, as 0xRRGGBBAA. */
uint32_t read_pixel(int x, int y);

/* How many of the SIDE by SIDE pixels have that value. */
int count_pixels(uint32_t color);

/* Whether no channel differs by more than `levels`. It prints the two if one does. */
int colors_agree(uint32_t actual, uint32_t expected, int levels);

#define assert_pixel(x, y, color) assert_int_equal(read_pixel(x, y), color)
#define assert_pixel_near(x, y, color) assert_true(colors_agree(read_pixel(x, y), color, 1))
#define assert_gl_error(call, error) assert_int_equal(((call), glGetError()), error)

#endif
