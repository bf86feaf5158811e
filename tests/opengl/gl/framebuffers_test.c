/* Framebuffer objects and renderbuffers, the choice of buffers, and when the open pass ends. */
#include "opengl/gl/attachments.h"
#include "platform/thread.h"

#include <string.h>

#define assert_status(status) assert_int_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER), status)

static GLuint new_texture(GLenum target)
{
    GLuint name = 0;
    glGenTextures(1, &name);
    glBindTexture(target, name);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    return name;
}

static void specify(GLenum target, int level, int side)
{
    glTexImage2D(target, level, GL_RGBA8, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
}

static GLint attachment_value(GLenum attachment, GLenum pname)
{
    GLint value = -1;
    glGetFramebufferAttachmentParameteriv(GL_FRAMEBUFFER, attachment, pname, &value);
    return value;
}

static void state_describes_what_is_bound(void **state)
{
    (void)state;
    assert_int_equal(get_integer(GL_DRAW_BUFFER), GL_FRONT);
    assert_int_equal(get_integer(GL_DOUBLEBUFFER), 0);
    assert_int_equal(get_integer(GL_ALPHA_BITS), 8);
    assert_int_equal(get_integer(GL_DEPTH_BITS), 24);
    assert_int_equal(get_integer(GL_SAMPLES), 0);
    assert_int_equal(attachment_value(GL_STENCIL, GL_FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE), 8);
    const GLuint name = new_framebuffer();
    const GLuint colors = attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA16F, 8, 2);
    assert_int_equal(get_integer(GL_READ_FRAMEBUFFER_BINDING), name);
    assert_int_equal(get_integer(GL_RENDERBUFFER_BINDING), colors);
    assert_int_equal(get_integer(GL_READ_BUFFER), GL_COLOR_ATTACHMENT0);
    assert_int_equal(get_integer(GL_DRAW_BUFFER1), GL_NONE);
    assert_int_equal(get_integer(GL_RED_BITS), 16);
    assert_int_equal(get_integer(GL_DEPTH_BITS), 0);
    assert_int_equal(get_integer(GL_SAMPLES), 4);
    assert_int_equal(get_integer(GL_RGBA_FLOAT_MODE_ARB), 1);
    assert_int_equal(
        attachment_value(GL_COLOR_ATTACHMENT0, GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE), GL_FLOAT);
    GLint samples = 0;
    glGetRenderbufferParameteriv(GL_RENDERBUFFER, GL_RENDERBUFFER_SAMPLES, &samples);
    assert_int_equal(samples, 4);
}

static void a_single_buffer_answers_to_either_name(void **state)
{
    (void)state;
    glDrawBuffer(GL_BACK);
    clear_to(RED);
    assert_pixel(0, 0, RED);
    glReadBuffer(GL_BACK_LEFT);
    assert_pixel(0, 0, RED);
}

static void completeness_follows_the_attachments(void **state)
{
    (void)state;
    new_framebuffer();
    assert_status(GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT);
    assert_gl_error(fill(0, 0, 1, 1, RED), GL_INVALID_FRAMEBUFFER_OPERATION);
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_DEPTH_COMPONENT24, 8, 0);
    assert_status(GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, 8, 8);
    assert_status(GL_FRAMEBUFFER_COMPLETE);
    attach_renderbuffer(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT24, 8, 4);
    assert_status(GL_FRAMEBUFFER_INCOMPLETE_MULTISAMPLE);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT24, 0, 8);
    assert_status(GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
    new_framebuffer();
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D,
                           new_texture(GL_TEXTURE_2D), 0);
    assert_status(GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
    specify(GL_TEXTURE_2D, 0, 8);
    assert_status(GL_FRAMEBUFFER_COMPLETE);
}

static void a_chosen_buffer_need_not_be_attached(void **state)
{
    (void)state;
    new_framebuffer();
    attach_renderbuffer(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT24, 8, 0);
    assert_status(GL_FRAMEBUFFER_COMPLETE);
    glBindFramebufferEXT(GL_FRAMEBUFFER, 77);
    attach_renderbuffer(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT24, 8, 0);
    assert_status(GL_FRAMEBUFFER_COMPLETE);
}

static void only_a_buffer_without_alpha_blends_as_opaque(void **state)
{
    (void)state;
    new_framebuffer();
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, 8, 0);
    attach_renderbuffer(GL_COLOR_ATTACHMENT1, GL_RGB8, 8, 0);
    glDrawBuffers(2, (GLenum[]){GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT1});
    glClearColor(0, 0, 0, 0.2F);
    glClear(GL_COLOR_BUFFER_BIT);
    glEnable(GL_BLEND);
    glBlendFunc(GL_DST_ALPHA, GL_ZERO);
    glViewport(0, 0, 8, 8);
    glRectf(-1e3F, -1e3F, 1e3F, 1e3F);
    GLubyte reds[2];
    for (GLenum i = 0; i < 2; i++) {
        glReadBuffer(GL_COLOR_ATTACHMENT0 + i);
        glReadPixels(1, 1, 1, 1, GL_RED, GL_UNSIGNED_BYTE, &reds[i]);
    }
    assert_int_equal(reds[0], 51);
    assert_int_equal(reds[1], 255);
}

static void draws_to_a_level_of_a_face(void **state)
{
    (void)state;
    const GLenum face = GL_TEXTURE_CUBE_MAP_NEGATIVE_Y;
    const GLuint cube = new_texture(GL_TEXTURE_CUBE_MAP);
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);
    for (GLenum i = 0; i < 6; i++)
        for (int level = 0; level < 3; level++)
            specify(GL_TEXTURE_CUBE_MAP_POSITIVE_X + i, level, 4 >> level);
    new_framebuffer();
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, face, cube, 1);
    clear_to(BLUE);
    fill(0, 1, 1, 1, RED);
    uint8_t reds[4] = {0};
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glGetTexImage(face, 1, GL_RED, GL_UNSIGNED_BYTE, reds);
    assert_memory_equal(reds, ((uint8_t[]){0, 0, 255, 0}), 4);
    assert_int_equal(
        attachment_value(GL_COLOR_ATTACHMENT0, GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE),
        face);
}

/* There are more slices than framebuffers in the cache. */
static void draws_to_each_slice(void **state)
{
    (void)state;
    enum { SLICES = 40 };
    const GLuint texture = new_texture(GL_TEXTURE_3D);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA8, 1, 1, SLICES, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    new_framebuffer();
    for (int i = 0; i < 2 * SLICES; i++) {
        glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 0, i % SLICES);
        fill(0, 0, 1, 1, (uint32_t)i << 24);
    }
    uint8_t texels[SLICES][4] = {0};
    glGetTexImage(GL_TEXTURE_3D, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    for (int i = 0; i < SLICES; i++)
        assert_int_equal(texels[i][0], SLICES + i);
    glFramebufferTextureLayer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, texture, 0, SLICES);
    assert_status(GL_FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
}

static void a_draw_samples_what_was_drawn_before_it(void **state)
{
    (void)state;
    const GLuint texture = new_texture(GL_TEXTURE_2D);
    const GLuint name = new_framebuffer();
    specify(GL_TEXTURE_2D, 0, 4);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
    static const uint32_t colors[] = {RED, GREEN, BLUE, WHITE};
    for (int i = 0; i < 4; i++) {
        glBindFramebuffer(GL_FRAMEBUFFER, name);
        glDisable(GL_TEXTURE_2D);
        if (i == 3)
            specify(GL_TEXTURE_2D, 0, 8);
        if (i == 1)
            clear_to(colors[i]);
        else
            fill(0, 0, SIDE, SIDE, colors[i]);
        glBindFramebuffer(GL_FRAMEBUFFER, 0);
        glEnable(GL_TEXTURE_2D);
        fill(i, 0, 1, 1, WHITE);
    }
    for (int i = 0; i < 4; i++)
        assert_pixel(i, 0, colors[i]);
}

static void attachments_of_other_sizes_meet_at_the_lower_left(void **state)
{
    (void)state;
    static const GLenum buffers[] = {GL_COLOR_ATTACHMENT3, GL_NONE, GL_COLOR_ATTACHMENT0};
    new_whole_framebuffer(GL_RGBA8, 0);
    attach_renderbuffer(GL_COLOR_ATTACHMENT3, GL_RGBA32F, 100, 0);
    attach_renderbuffer(GL_DEPTH_STENCIL_ATTACHMENT, GL_DEPTH24_STENCIL8, 16, 0);
    glDrawBuffers(3, buffers);
    clear_to(BLUE);
    glClear(GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    fill(2, 3, 4, 5, RED);
    fill(0, 0, 16, 16, GREEN);
    for (int i = 0; i <= 2; i += 2) {
        glReadBuffer(buffers[i]);
        assert_int_equal(count_pixels(RED), 20);
        assert_int_equal(count_pixels(GREEN), 16 * 16 - 20);
        assert_pixel(2, 3, RED);
    }
}

static void two_framebuffers_share_a_depth_buffer(void **state)
{
    (void)state;
    new_framebuffer();
    const GLuint depth = attach_renderbuffer(GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT24, SIDE, 0);
    glDrawBuffer(GL_NONE);
    glClear(GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    fill(0, 0, 4, 4, RED);
    new_framebuffer();
    attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, SIDE, 0);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, depth);
    clear_to(BLUE);
    fill(0, 0, SIDE, SIDE, GREEN);
    assert_int_equal(count_pixels(BLUE), 16);
}

static void deleting_detaches_only_from_what_is_bound(void **state)
{
    (void)state;
    const GLuint first = new_framebuffer();
    const GLuint colors = attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, SIDE, 0);
    const GLuint second = new_framebuffer();
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, colors);
    fill(0, 0, SIDE, SIDE, RED);
    glDeleteRenderbuffers(1, &colors);
    assert_false(glIsRenderbuffer(colors));
    assert_int_equal(get_integer(GL_RENDERBUFFER_BINDING), 0);
    assert_status(GL_FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT);
    glDeleteFramebuffers(1, &second);
    assert_int_equal(get_integer(GL_FRAMEBUFFER_BINDING), 0);
    glBindFramebuffer(GL_FRAMEBUFFER, first);
    assert_int_equal(count_pixels(RED), SIDE * SIDE);
    fill(0, 0, SIDE, SIDE, GREEN);
    glDeleteFramebuffers(1, &first);
    assert_int_equal(count_pixels(0), SIDE * SIDE);
}

static void a_sharing_context_sees_what_was_drawn(void **state)
{
    new_framebuffer();
    const GLuint colors = attach_renderbuffer(GL_COLOR_ATTACHMENT0, GL_RGBA8, SIDE, 0);
    fill(0, 0, SIDE, SIDE, GREEN);
    static uint32_t pixels[1];
    OSMesaContext other = OSMesaCreateContext(OSMESA_RGBA, *state);
    assert_true(OSMesaMakeCurrent(other, pixels, GL_UNSIGNED_BYTE, 1, 1));
    new_framebuffer();
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, colors);
    assert_int_equal(count_pixels(GREEN), SIDE * SIDE);
    assert_true(OSMesaMakeCurrent(*state, pixels, GL_UNSIGNED_BYTE, 1, 1));
    OSMesaDestroyContext(other);
}

/* Each image takes 4 MB of the pass's memory, so the pass must end on the way. */
static void a_pass_that_grows_large_loses_nothing(void **state)
{
    (void)state;
    enum { LARGE = 512 };
    static uint8_t ones[LARGE * LARGE];
    memset(ones, 1, sizeof ones);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glWindowPos2i(0, 0);
    for (int i = 0; i < 20; i++)
        glDrawPixels(LARGE, LARGE, GL_RED, GL_UNSIGNED_BYTE, ones);
    assert_int_equal(count_pixels(0x140000ff), SIDE * SIDE);
}

static void the_choice_of_buffers_has_its_errors(void **state)
{
    (void)state;
    assert_gl_error(glDrawBuffer(GL_FRONT_AND_BACK), GL_NO_ERROR);
    assert_gl_error(glDrawBuffer(GL_AUX0), GL_INVALID_OPERATION);
    assert_gl_error(glDrawBuffer(GL_COLOR_ATTACHMENT0), GL_INVALID_OPERATION);
    assert_gl_error(glReadBuffer(GL_RIGHT), GL_INVALID_OPERATION);
    assert_gl_error(glReadBuffer(GL_DEPTH), GL_INVALID_ENUM);
    assert_gl_error(glDrawBuffers(1, (GLenum[]){GL_FRONT}), GL_INVALID_ENUM);
    assert_gl_error(glDrawBuffers(-1, NULL), GL_INVALID_VALUE);
    new_framebuffer();
    const GLenum twice[] = {GL_COLOR_ATTACHMENT1, GL_COLOR_ATTACHMENT1};
    assert_gl_error(glDrawBuffers(2, twice), GL_INVALID_OPERATION);
    assert_gl_error(glDrawBuffer(GL_FRONT), GL_INVALID_OPERATION);
    assert_gl_error(glDrawBuffer(GL_COLOR_ATTACHMENT15), GL_INVALID_OPERATION);
    assert_int_equal(get_integer(GL_DRAW_BUFFER), GL_COLOR_ATTACHMENT0);
}

static GLenum error_of_storage(int samples, GLenum format, int side)
{
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, side, 1);
    return glGetError();
}

static GLenum error_of_attaching(GLenum attachment, GLenum target, GLuint texture, int level)
{
    glFramebufferTexture2D(GL_FRAMEBUFFER, attachment, target, texture, level);
    return glGetError();
}

static void objects_have_their_errors(void **state)
{
    (void)state;
    assert_int_equal(error_of_storage(0, GL_RGBA8, 1), GL_INVALID_OPERATION);
    assert_gl_error(glBindRenderbuffer(GL_RENDERBUFFER, 77), GL_INVALID_OPERATION);
    assert_gl_error(glBindRenderbufferEXT(GL_RENDERBUFFER, 77), GL_NO_ERROR);
    assert_int_equal(error_of_storage(0, 4, 1), GL_INVALID_ENUM);
    assert_int_equal(error_of_storage(0, GL_RGBA8, INT32_MAX), GL_INVALID_VALUE);
    assert_int_equal(error_of_storage(-1, GL_RGBA8, 1), GL_INVALID_VALUE);
    const GLuint texture = new_texture(GL_TEXTURE_2D);
    const GLenum color = GL_COLOR_ATTACHMENT0;
    assert_int_equal(error_of_attaching(color, GL_TEXTURE_2D, texture, 0), GL_INVALID_OPERATION);
    assert_gl_error(glBindFramebuffer(GL_RENDERBUFFER, 0), GL_INVALID_ENUM);
    assert_gl_error(glBindFramebuffer(GL_FRAMEBUFFER, 77), GL_INVALID_OPERATION);
    assert_gl_error(glBindFramebufferEXT(GL_FRAMEBUFFER, 77), GL_NO_ERROR);
    assert_int_equal(error_of_attaching(GL_BACK, GL_TEXTURE_2D, texture, 0), GL_INVALID_ENUM);
    assert_int_equal(error_of_attaching(color, GL_TEXTURE_2D, 99, 0), GL_INVALID_OPERATION);
    assert_int_equal(error_of_attaching(color, GL_TEXTURE_RECTANGLE, texture, 0),
                     GL_INVALID_OPERATION);
    assert_int_equal(error_of_attaching(color, GL_TEXTURE_2D, texture, 15), GL_INVALID_VALUE);
    assert_gl_error(attachment_value(color, GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE),
                    GL_INVALID_OPERATION);
    assert_int_equal(error_of_attaching(GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, texture, 14), 0);
    assert_gl_error(
        attachment_value(GL_DEPTH_STENCIL_ATTACHMENT, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME),
        GL_INVALID_OPERATION);
}

typedef struct painter {
    OSMesaContext context;
    GLuint texture;
    uint32_t pixel;
} painter;

/* It leaves its context current and only flushes, so the draw stays queued. */
static void *paint_green(void *argument)
{
    painter *self = argument;
    GLuint framebuffer = 0;
    OSMesaMakeCurrent(self->context, &self->pixel, GL_UNSIGNED_BYTE, 1, 1);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, self->texture, 0);
    glColor3f(0, 1, 0);
    glRectf(-1, -1, 1, 1);
    glFlush();
    return NULL;
}

static void a_texture_shows_what_another_thread_drew_and_flushed(void **state)
{
    painter other = {OSMesaCreateContext(OSMESA_RGBA, *state)};
    glGenTextures(1, &other.texture);
    glBindTexture(GL_TEXTURE_2D, other.texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, "\xff\0\0\xff");
    glEnable(GL_TEXTURE_2D);
    glRectf(-1, -1, 1, 0);
    glBindTexture(GL_TEXTURE_2D, 0);
    os_thread thread;
    assert_true(thread_start(&thread, paint_green, &other));
    thread_join(&thread);
    glBindTexture(GL_TEXTURE_2D, other.texture);
    glRectf(-1, 0, 1, 1);
    assert_pixel(0, 0, 0xff0000ff);
    assert_pixel(0, SIDE - 1, 0x00ff00ff);
    OSMesaDestroyContext(other.context);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(a_texture_shows_what_another_thread_drew_and_flushed),
        gl_test(state_describes_what_is_bound),
        gl_test(a_single_buffer_answers_to_either_name),
        gl_test(completeness_follows_the_attachments),
        gl_test(a_chosen_buffer_need_not_be_attached),
        gl_test(only_a_buffer_without_alpha_blends_as_opaque),
        gl_test(draws_to_a_level_of_a_face),
        gl_test(draws_to_each_slice),
        gl_test(a_draw_samples_what_was_drawn_before_it),
        gl_test(attachments_of_other_sizes_meet_at_the_lower_left),
        gl_test(two_framebuffers_share_a_depth_buffer),
        gl_test(deleting_detaches_only_from_what_is_bound),
        gl_test(a_sharing_context_sees_what_was_drawn),
        gl_test(a_pass_that_grows_large_loses_nothing),
        gl_test(the_choice_of_buffers_has_its_errors),
        gl_test(objects_have_their_errors),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
