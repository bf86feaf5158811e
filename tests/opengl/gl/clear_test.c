/* glClear: whole, scissored, masked, and between draws. */
#include "opengl/gl/attachments.h"

enum { ALL = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT };

static void sets_only_the_buffers_that_it_names(void **state)
{
    (void)state;
    clear_to(0x10203040);
    glClearDepth(0.25);
    glClearStencil(0x1a5);
    glClear(GL_DEPTH_BUFFER_BIT | GL_ACCUM_BUFFER_BIT);
    assert_int_equal(count_pixels(0x10203040), SIDE * SIDE);
    assert_depth(3, 30, 0.25F);
    assert_int_equal(read_stencil(3, 30), 0);
    glClear(GL_STENCIL_BUFFER_BIT);
    assert_int_equal(read_stencil(3, 30), 0xa5);
}

static void check_scissor(void)
{
    glEnable(GL_SCISSOR_TEST);
    glScissor(-5, 28, 8, INT32_MAX);
    glClearColor(1, 0, 0, 1);
    glClearDepth(0.3);
    glClearStencil(7);
    glClear(ALL);
    assert_int_equal(count_pixels(RED), 3 * 4);
    assert_pixel(2, 28, RED);
    assert_depth(2, 28, 0.3F);
    assert_depth(2, 27, 1);
    assert_int_equal(read_stencil(2, 31), 7);
    assert_int_equal(read_stencil(3, 31), 0);
    glScissor(INT32_MAX, INT32_MIN, INT32_MAX, 4);
    clear_to(GREEN);
    assert_int_equal(count_pixels(GREEN), 0);
}

static void keeps_to_the_scissor(void **state)
{
    (void)state;
    check_scissor();
}

static void keeps_to_the_scissor_within_a_pass(void **state)
{
    (void)state;
    fill(8, 8, 1, 1, BLUE);
    check_scissor();
}

static void keeps_to_the_masks(void **state)
{
    (void)state;
    glClearStencil(0x3c);
    glClear(GL_STENCIL_BUFFER_BIT);
    clear_to(0x10203040);
    glColorMask(GL_TRUE, GL_FALSE, GL_FALSE, GL_TRUE);
    glDepthMask(GL_FALSE);
    glStencilMask(0x0f);
    glClearColor(1, 1, 1, 1);
    glClearDepth(0);
    glClearStencil(0xa5);
    glClear(ALL);
    assert_int_equal(count_pixels(0xff2030ff), SIDE * SIDE);
    assert_depth(0, 0, 1);
    assert_int_equal(read_stencil(0, 0), 0x35);
}

static void between_draws_it_ignores_their_state(void **state)
{
    (void)state;
    glEnable(GL_DEPTH_TEST);
    fill(0, 0, SIDE, SIDE, RED);
    glClear(GL_DEPTH_BUFFER_BIT);
    fill(0, 0, 4, 4, GREEN);
    fill(0, 0, 8, 4, BLUE);
    glDepthFunc(GL_NEVER);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ZERO, GL_ONE);
    glViewport(0, 0, 1, 1);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 16, SIDE, 16);
    clear_to(WHITE);
    assert_int_equal(count_pixels(GREEN), 16);
    assert_int_equal(count_pixels(BLUE), 16);
    assert_int_equal(count_pixels(WHITE), SIDE * 16);
    assert_depth(7, 3, 0.5F);
    assert_depth(8, 3, 1);
}

/* A later draw with GL_EQUAL or GL_LEQUAL must not be able to tell the two ways apart. */
static void gives_the_same_bits_within_a_pass(void **state)
{
    (void)state;
    for (int i = 0; i <= 30; i++) {
        const float value = (float)i / 30;
        glClearColor(value, value / 7, 0.5F, 1 - value);
        glClearDepth(value);
        glDisable(GL_SCISSOR_TEST);
        glClear(ALL);
        glEnable(GL_SCISSOR_TEST);
        glScissor(3, 5, 21, 9);
        fill(0, 0, SIDE, SIDE, RED);
        glClear(ALL);
        assert_int_equal(count_pixels(read_pixel(0, 0)), SIDE * SIDE);
        assert_true(read_depth(0, 0) == read_depth(20, 11));
    }
}

static void clamps_for_each_draw_buffer_that_is_fixed_point(void **state)
{
    (void)state;
    static const GLenum buffers[] = {GL_COLOR_ATTACHMENT0, GL_NONE, GL_COLOR_ATTACHMENT2};
    new_framebuffer();
    attach_renderbuffer(buffers[0], GL_RGBA16, SIDE, 0);
    attach_renderbuffer(buffers[2], GL_RGBA32F, SIDE, 0);
    glDrawBuffers(3, buffers);
    glClampColor(GL_CLAMP_READ_COLOR, GL_FALSE);
    glScissor(0, 0, 1, 1);
    for (int round = 1; round <= 2; round++) {
        glClearColor(2.0F * (float)round, -3, 0, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        float fixed[4] = {0};
        float floating[4] = {0};
        glReadBuffer(buffers[0]);
        glReadPixels(0, 0, 1, 1, GL_RGBA, GL_FLOAT, fixed);
        glReadBuffer(buffers[2]);
        glReadPixels(0, 0, 1, 1, GL_RGBA, GL_FLOAT, floating);
        assert_true(fixed[0] == 1 && fixed[1] == 0);
        assert_true(floating[0] == 2.0F * (float)round && floating[1] == -3);
        glEnable(GL_SCISSOR_TEST);
        fill(0, 0, SIDE, SIDE, BLUE); /* so that the next clear joins a pass */
    }
}

static void does_nothing_while_selecting(void **state)
{
    (void)state;
    GLuint hits[4];
    glSelectBuffer(4, hits);
    glRenderMode(GL_SELECT);
    clear_to(RED);
    glRenderMode(GL_RENDER);
    assert_int_equal(count_pixels(RED), 0);
}

static void has_its_errors(void **state)
{
    (void)state;
    assert_gl_error(glClear(GL_COLOR_BUFFER_BIT | 1), GL_INVALID_VALUE);
    assert_gl_error(glAccum(GL_LOAD, 1), GL_INVALID_OPERATION);
    assert_gl_error(glAccum(GL_ONE, 1), GL_INVALID_ENUM);
    new_framebuffer();
    assert_gl_error(glClear(GL_COLOR_BUFFER_BIT), GL_INVALID_FRAMEBUFFER_OPERATION);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(sets_only_the_buffers_that_it_names),
        gl_test(keeps_to_the_scissor),
        gl_test(keeps_to_the_scissor_within_a_pass),
        gl_test(keeps_to_the_masks),
        gl_test(between_draws_it_ignores_their_state),
        gl_test(gives_the_same_bits_within_a_pass),
        gl_test(clamps_for_each_draw_buffer_that_is_fixed_point),
        gl_test(does_nothing_while_selecting),
        gl_test(has_its_errors),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
