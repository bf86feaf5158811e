/* glDrawPixels, glCopyPixels and glBitmap, and glReadPixels's choice of buffer. */
#include "opengl/gl/attachments.h"

#include <math.h>

/* Red and green, below blue and white. */
static const uint8_t four_colors[] = {255, 0, 0,   255, 0,   255, 0,   255,
                                      0,   0, 255, 255, 255, 255, 255, 255};

static void draw_four_colors(void)
{
    glDrawPixels(2, 2, GL_RGBA, GL_UNSIGNED_BYTE, four_colors);
}

static void draws_colors_with_zoom_and_scissor(void **state)
{
    (void)state;
    glWindowPos2i(10, 10);
    glPixelZoom(3, -2);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, 15, SIDE);
    draw_four_colors();
    assert_int_equal(count_pixels(RED), 6);
    assert_int_equal(count_pixels(WHITE), 4);
    assert_pixel(10, 9, RED);
    assert_pixel(14, 8, GREEN);
    assert_pixel(12, 6, BLUE);
}

static void colors_are_fragments(void **state)
{
    (void)state;
    glEnable(GL_DEPTH_TEST);
    fill(0, 0, 1, 2, 0x000080ff);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glWindowPos3f(0, 0, 0.75F);
    draw_four_colors();
    assert_pixel(0, 0, 0x000080ff);
    assert_pixel(1, 0, GREEN);
    assert_depth(1, 0, 0.75F);
    glWindowPos3f(0, 0, 0.25F);
    draw_four_colors();
    assert_pixel(0, 0, 0xff0080ff);
}

static void depths_are_fragments_of_the_raster_color(void **state)
{
    (void)state;
    glClearDepth(0.5);
    glClear(GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glColor3f(0, 1, 0);
    glWindowPos2i(4, 5);
    glDrawPixels(2, 1, GL_DEPTH_COMPONENT, GL_FLOAT, (float[]){0.25F, 0.75F});
    assert_int_equal(count_pixels(GREEN), 1);
    assert_depth(4, 5, 0.25F);
    assert_depth(5, 5, 0.5F);
}

static void stencil_meets_only_the_scissor_and_its_mask(void **state)
{
    (void)state;
    glClearStencil(0x30);
    glClear(GL_STENCIL_BUFFER_BIT);
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(GL_NEVER, 0, 255);
    glStencilMask(0x0f);
    glEnable(GL_SCISSOR_TEST);
    glScissor(5, 0, SIDE, SIDE);
    glWindowPos2i(8, 0);
    glPixelZoom(-2, 1);
    glDrawPixels(2, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, (uint8_t[]){0xc1, 0xc2});
    static const int expected[] = {0x30, 0x32, 0x31, 0x31, 0x30};
    for (int i = 0; i < 5; i++)
        assert_int_equal(read_stencil(4 + i, 0), expected[i]);
    assert_int_equal(count_pixels(0), SIDE * SIDE);
}

static void stencil_and_colors_break_ties_alike(void **state)
{
    (void)state;
    glWindowPos2f(8.5F, 8.5F);
    glPixelZoom(-1, 1);
    draw_four_colors();
    glDrawPixels(2, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, (uint8_t[]){1, 2});
    assert_pixel(7, 8, RED);
    assert_int_equal(read_stencil(7, 8), 1);
    assert_int_equal(read_stencil(6, 8), 2);
}

static void draws_and_copies_depth_with_stencil(void **state)
{
    (void)state;
    glWindowPos2i(1, 2);
    glDrawPixels(1, 1, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, &(GLuint){0x40000077});
    glWindowPos2i(20, 21);
    glCopyPixels(1, 2, 1, 1, GL_DEPTH_STENCIL);
    assert_depth(20, 21, 0.25F);
    assert_int_equal(read_stencil(20, 21), 0x77);
    glDepthMask(GL_FALSE);
    glCopyPixels(0, 0, 1, 1, GL_DEPTH_STENCIL);
    assert_depth(20, 21, 0.25F);
    assert_int_equal(read_stencil(20, 21), 0);
}

static void copies_over_its_own_source(void **state)
{
    (void)state;
    glWindowPos2i(0, 0);
    draw_four_colors();
    glWindowPos2i(1, 1);
    glCopyPixels(0, 0, 2, 2, GL_COLOR);
    assert_pixel(1, 1, RED);
    assert_pixel(2, 2, WHITE);
    glPixelTransferf(GL_GREEN_SCALE, 0);
    glWindowPos2i(8, 8);
    glCopyPixels(2, 2, 1, 1, GL_COLOR);
    glPixelTransferf(GL_GREEN_SCALE, 1);
    assert_pixel(8, 8, 0xff00ffff);
}

/* An alpha test that always passes changes nothing, but needs fragments. */
static void draw_and_copy(bool as_fragments, uint32_t result[SIDE * SIDE])
{
    uint8_t picture[20 * 20 * 3];
    for (size_t i = 0; i < sizeof picture; i++)
        picture[i] = (uint8_t)(i * 7);
    glDisable(GL_SCISSOR_TEST);
    clear_to(BLUE);
    if (as_fragments)
        glEnable(GL_ALPHA_TEST);
    glEnable(GL_SCISSOR_TEST);
    glScissor(1, 0, 28, 30);
    glWindowPos2f(-3.5F, -2.25F);
    glDrawPixels(20, 20, GL_BGR, GL_UNSIGNED_BYTE, picture);
    glWindowPos2f(10.75F, -4.5F);
    glCopyPixels(-2, 3, 25, 25, GL_COLOR);
    glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, result);
}

static void a_plain_copy_gives_what_fragments_do(void **state)
{
    (void)state;
    uint32_t results[2][SIDE * SIDE];
    draw_and_copy(false, results[0]);
    assert_pixel(1, 0, 0xbfb8b1ff); /* column 5 of row 2, whose first byte is the 135th */
    draw_and_copy(true, results[1]);
    assert_memory_equal(results[0], results[1], sizeof *results);
}

static void a_copy_from_beyond_the_edge_keeps_its_place(void **state)
{
    (void)state;
    glWindowPos2i(0, 0);
    draw_four_colors();
    glWindowPos2i(10, 10);
    glPixelZoom(2, 2);
    glCopyPixels(-3, -1, 5, 3, GL_COLOR);
    assert_pixel(16, 12, RED);
    assert_pixel(19, 15, WHITE);
    glCopyPixels(INT32_MAX, INT32_MIN, INT32_MAX, INT32_MAX, GL_COLOR);
    assert_int_equal(count_pixels(WHITE), 1 + 4);
}

static void a_bitmap_is_not_zoomed_and_moves_the_raster_position(void **state)
{
    (void)state;
    static const GLubyte bits[] = {0xa0, 0, 0, 0, 0x40, 0, 0, 0};
    glColor3f(1, 0, 0);
    glWindowPos2f(10.75F, 10);
    glPixelZoom(2, 2);
    glBitmap(3, 2, 1, 2, 5, -1, bits);
    glBitmap(0, 0, 0, 0, 0.25F, 0, NULL);
    assert_int_equal(count_pixels(RED), 3);
    assert_pixel(9, 8, RED);
    assert_pixel(11, 8, RED);
    assert_pixel(10, 9, RED);
    float position[4] = {0};
    glGetFloatv(GL_CURRENT_RASTER_POSITION, position);
    assert_true(position[0] == 16 && position[1] == 9);
}

static void nothing_is_drawn_from_a_place_that_makes_no_sense(void **state)
{
    (void)state;
    static const float odd[] = {NAN, INFINITY, -1e30F, 0};
    glRasterPos2f(5, 0);
    draw_four_colors();
    for (int i = 0; i < 4; i++) {
        glWindowPos2i(4, 4);
        glPixelZoom(odd[i], 0);
        draw_four_colors();
        glDrawPixels(1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, four_colors);
        glPixelZoom(1, 1);
        glBitmap(0, 0, 0, 0, odd[i] - 100, 0, NULL);
        glBitmap(8, 1, 0, 0, 0, 0, four_colors);
        glDrawPixels(1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_BYTE, four_colors);
        draw_four_colors();
    }
    assert_int_equal(count_pixels(0), SIDE * SIDE);
    assert_int_equal(read_stencil(4, 4), 0);
}

static void they_have_their_errors(void **state)
{
    (void)state;
    GLuint pixel = 0;
    assert_gl_error(glDrawPixels(-1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &pixel), GL_INVALID_VALUE);
    assert_gl_error(glReadPixels(0, 0, 1, -1, GL_RED, GL_FLOAT, &pixel), GL_INVALID_VALUE);
    assert_gl_error(glBitmap(-1, 1, 0, 0, 0, 0, NULL), GL_INVALID_VALUE);
    assert_gl_error(glCopyPixels(0, 0, 1, 1, GL_RGBA), GL_INVALID_ENUM);
    assert_gl_error(glReadPixels(0, 0, 1, 1, GL_COLOR_INDEX, GL_INT, &pixel), GL_INVALID_OPERATION);
    new_framebuffer();
    assert_gl_error(draw_four_colors(), GL_INVALID_FRAMEBUFFER_OPERATION);
    assert_gl_error(read_pixel(0, 0), GL_INVALID_FRAMEBUFFER_OPERATION);
    assert_gl_error(glBitmap(0, 0, 0, 0, 0, 0, NULL), GL_INVALID_FRAMEBUFFER_OPERATION);
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, SIDE, 0);
    assert_gl_error(read_depth(0, 0), GL_INVALID_OPERATION);
    assert_gl_error(glCopyPixels(0, 0, 1, 1, GL_STENCIL), GL_INVALID_OPERATION);
    assert_gl_error(glDrawPixels(1, 1, GL_STENCIL_INDEX, GL_INT, &pixel), GL_INVALID_OPERATION);
    glReadBuffer(GL_NONE);
    assert_gl_error(read_pixel(0, 0), GL_INVALID_OPERATION);
    new_whole_framebuffer(GL_RGBA8, 4);
    assert_gl_error(read_pixel(0, 0), GL_INVALID_OPERATION);
    assert_gl_error(glCopyPixels(0, 0, 1, 1, GL_COLOR), GL_INVALID_OPERATION);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(draws_colors_with_zoom_and_scissor),
        gl_test(colors_are_fragments),
        gl_test(depths_are_fragments_of_the_raster_color),
        gl_test(stencil_meets_only_the_scissor_and_its_mask),
        gl_test(stencil_and_colors_break_ties_alike),
        gl_test(draws_and_copies_depth_with_stencil),
        gl_test(copies_over_its_own_source),
        gl_test(a_plain_copy_gives_what_fragments_do),
        gl_test(a_copy_from_beyond_the_edge_keeps_its_place),
        gl_test(a_bitmap_is_not_zoomed_and_moves_the_raster_position),
        gl_test(nothing_is_drawn_from_a_place_that_makes_no_sense),
        gl_test(they_have_their_errors),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
