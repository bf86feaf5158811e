/* glBlitFramebuffer. */
#include "opengl/gl/attachments.h"

enum { ALL = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT };

/* Blits from the framebuffer that is bound to the window, and then leaves the window bound. */
static void blit_to_window(const GLint from[4], const GLint to[4], GLbitfield mask, GLenum filter)
{
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(from[0], from[1], from[2], from[3], to[0], to[1], to[2], to[3], mask, filter);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

/* A blue source whose lower left 2 by 1 pixels are red, with depth 0.5 and stencil 9. */
static GLuint new_source(GLenum format, int samples)
{
    const GLuint source = new_whole_framebuffer(format, samples);
    clear_to(BLUE);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_STENCIL_TEST);
    glStencilFunc(GL_ALWAYS, 9, 255);
    glStencilOp(GL_KEEP, GL_KEEP, GL_REPLACE);
    fill(0, 0, 2, 1, RED);
    return source;
}

static void shifts_all_three_buffers_whatever_the_masks(void **state)
{
    (void)state;
    new_source(GL_RGBA8, 0);
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    glDepthMask(GL_FALSE);
    glStencilMask(0);
    blit_to_window((GLint[]){0, 0, 4, 4}, (GLint[]){10, 20, 14, 24}, ALL, GL_NEAREST);
    assert_int_equal(count_pixels(BLUE), 14);
    assert_pixel(11, 20, RED);
    assert_depth(11, 20, 0.5F);
    assert_int_equal(read_stencil(11, 20), 9);
    assert_int_equal(read_stencil(12, 20), 0);
}

static void scales_and_mirrors_within_the_scissor(void **state)
{
    (void)state;
    new_source(GL_RGBA8, 0);
    glEnable(GL_SCISSOR_TEST);
    glScissor(0, 0, 11, SIDE);
    blit_to_window((GLint[]){0, 4, 4, 0}, (GLint[]){12, 0, 0, 8}, ALL, GL_NEAREST);
    assert_int_equal(count_pixels(RED), 5 * 2);
    assert_int_equal(count_pixels(BLUE), 11 * 8 - 5 * 2);
    assert_pixel(6, 6, RED);
    assert_depth(6, 6, 0.5F);
    assert_depth(5, 6, 1);
    assert_int_equal(read_stencil(10, 7), 9);
    assert_int_equal(read_stencil(11, 7), 0);
    assert_int_equal(read_stencil(10, 5), 0);
}

static void filters_linearly_up_to_the_buffers_edge(void **state)
{
    (void)state;
    new_source(GL_RGBA8, 0);
    blit_to_window((GLint[]){0, 0, 2, 1}, (GLint[]){0, 0, 4, 1}, GL_COLOR_BUFFER_BIT, GL_LINEAR);
    assert_pixel(0, 0, RED);
    /* Its centre is at 1.75, a quarter of the way to the blue pixel beyond the rectangle. */
    assert_pixel_near(3, 0, 0xbf0040ff);
    assert_pixel(4, 0, 0);
}

static void leaves_alone_what_has_no_source(void **state)
{
    (void)state;
    new_source(GL_RGBA8, 0);
    blit_to_window((GLint[]){-2, -1, 2, 1}, (GLint[]){0, 0, 8, 4}, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    assert_int_equal(count_pixels(RED), 4 * 2);
    assert_int_equal(count_pixels(0), SIDE * SIDE - 4 * 2);
    assert_pixel(4, 2, RED);
}

static void takes_any_coordinates(void **state)
{
    (void)state;
    const GLint widest[] = {INT32_MIN, INT32_MIN, INT32_MAX, INT32_MAX};
    const GLuint source = new_source(GL_RGBA8, 0);
    blit_to_window((GLint[]){0, 0, 0, 5}, widest, ALL, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, source);
    blit_to_window(widest, (GLint[]){3, 3, 3, 3}, ALL, GL_NEAREST);
    assert_int_equal(count_pixels(0), SIDE * SIDE);
    glBindFramebuffer(GL_FRAMEBUFFER, source);
    blit_to_window(widest, widest, ALL, GL_NEAREST);
    assert_int_equal(count_pixels(RED), 2);
    assert_int_equal(count_pixels(BLUE), SIDE * SIDE - 2);
    glBindFramebuffer(GL_FRAMEBUFFER, source);
    blit_to_window((GLint[]){0, 0, 1, 1}, widest, ALL, GL_NEAREST);
    assert_int_equal(count_pixels(RED), SIDE * SIDE);
}

static void converts_for_each_draw_buffer(void **state)
{
    (void)state;
    static const GLenum buffers[] = {GL_COLOR_ATTACHMENT1, GL_COLOR_ATTACHMENT0};
    const GLuint source = new_whole_framebuffer(GL_RGB32F, 0);
    glClearColor(4, 0.2F, -1, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    const GLuint destination = new_whole_framebuffer(GL_RGBA8, 0);
    attach_renderbuffer(GL_COLOR_ATTACHMENT1, GL_RGBA16F, SIDE, 0);
    glDrawBuffers(2, buffers);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, source);
    glBlitFramebuffer(0, 0, 4, 4, 0, 0, 4, 4, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, destination);
    assert_int_equal(count_pixels(0xff3300ff), 16);
    float color[4] = {0};
    glReadBuffer(GL_COLOR_ATTACHMENT1);
    glReadPixels(3, 3, 1, 1, GL_RGBA, GL_FLOAT, color);
    assert_true(color[0] == 4 && color[2] == -1 && color[3] == 1);
}

static void gives_an_alpha_of_one_to_a_source_without_it(void **state)
{
    (void)state;
    new_whole_framebuffer(GL_RGB8, 0);
    fill(0, 0, SIDE, SIDE, 0x10203040);
    blit_to_window((GLint[]){0, 0, 4, 4}, (GLint[]){0, 0, 4, 4}, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    assert_int_equal(count_pixels(0x102030ff), 16);
}

static void resolves(void **state)
{
    (void)state;
    const GLint all[] = {0, 0, SIDE, SIDE};
    const GLuint source = new_source(GL_RGBA8, 4);
    glRectf(8, 8, 9.5F, 9);
    blit_to_window(all, all, ALL, GL_NEAREST);
    assert_pixel(8, 8, RED);
    assert_pixel_near(9, 8, 0x800080ff);
    assert_depth(8, 8, 0.5F);
    assert_int_equal(read_stencil(8, 8), 9);
    glBindFramebuffer(GL_FRAMEBUFFER, source);
    blit_to_window(all, (GLint[]){0, SIDE, SIDE, 0}, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    assert_pixel_near(9, SIDE - 9, 0x800080ff);
}

static void two_blits_in_one_pass_keep_their_sources(void **state)
{
    (void)state;
    new_source(GL_RGBA8, 0);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, 1, 1, 0, 0, 2, 2, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBlitFramebuffer(8, 8, 9, 9, 4, 4, 7, 7, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    assert_int_equal(count_pixels(RED), 4);
    assert_int_equal(count_pixels(BLUE), 9);
}

static GLenum error_of_blit(int side, GLbitfield mask, GLenum filter)
{
    glBlitFramebuffer(0, 0, 4, 4, 0, 0, side, side, mask, filter);
    return glGetError();
}

static void has_its_errors(void **state)
{
    (void)state;
    assert_int_equal(error_of_blit(4, GL_ACCUM_BUFFER_BIT, GL_NEAREST), GL_INVALID_VALUE);
    assert_int_equal(error_of_blit(4, ALL, GL_LINEAR), GL_INVALID_OPERATION);
    assert_int_equal(error_of_blit(4, ALL, GL_NONE), GL_INVALID_ENUM);
    new_framebuffer();
    glBindFramebuffer(GL_READ_FRAMEBUFFER, 0);
    assert_int_equal(error_of_blit(4, ALL, GL_NEAREST), GL_INVALID_FRAMEBUFFER_OPERATION);
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, SIDE, 4);
    assert_int_equal(error_of_blit(4, ALL, GL_NEAREST), GL_NO_ERROR);
    assert_int_equal(error_of_blit(8, ALL, GL_NEAREST), GL_INVALID_OPERATION);
    attach_renderbuffer(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT32F, SIDE, 4);
    assert_int_equal(error_of_blit(4, ALL, GL_NEAREST), GL_INVALID_OPERATION);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(shifts_all_three_buffers_whatever_the_masks),
        gl_test(scales_and_mirrors_within_the_scissor),
        gl_test(filters_linearly_up_to_the_buffers_edge),
        gl_test(leaves_alone_what_has_no_source),
        gl_test(takes_any_coordinates),
        gl_test(converts_for_each_draw_buffer),
        gl_test(gives_an_alpha_of_one_to_a_source_without_it),
        gl_test(resolves),
        gl_test(two_blits_in_one_pass_keep_their_sources),
        gl_test(has_its_errors),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
