/* Drawables, as a door sees them: two buffers, swaps, resizing, and contexts that share one. */
#include "gl/api.h"
#include "gl/door.h"
#include "platform/thread.h"
#include "testing.h"

#include <string.h>

/* As their bytes lie in memory. */
#define RED 0xff0000ffU
#define GREEN 0xff00ff00U
#define BLUE 0xffff0000U

typedef struct window {
    gl_drawable *drawable;
    gl_context *context;
    int side;
    int swaps, flushes;
    uint32_t shown; /* the lower left pixel */
} window;

static void measure(void *user, int *width, int *height)
{
    *width = *height = ((window *)user)->side;
}

static void present(void *user, const rst_image *picture, bool is_swap)
{
    window *w = user;
    w->swaps += is_swap;
    w->flushes += !is_swap;
    memcpy(&w->shown, picture->pixels, sizeof w->shown);
}

static void open_window(window *w, int samples)
{
    *w = (window){.side = 8, .context = gl_context_create(NULL)};
    w->drawable = gl_drawable_create(&(gl_drawable_desc){
        .width = w->side,
        .height = w->side,
        .samples = samples,
        .has_alpha = true,
        .has_depth = true,
        .double_buffered = true,
        .measure = measure,
        .present = present,
        .user = w,
    });
    assert_true(w->context && w->drawable);
    gl_make_current(w->context, w->drawable, w->drawable);
}

static void close_window(window *w)
{
    assert_int_equal(glGetError(), GL_NO_ERROR);
    gl_make_current(NULL, NULL, NULL);
    gl_context_destroy(w->context);
    gl_drawable_destroy(w->drawable);
}

static void clear_to(uint32_t color)
{
    glClearColor(color == RED, color == GREEN, color == BLUE, 1);
    glClear(GL_COLOR_BUFFER_BIT);
}

static void fill_right_half(uint32_t color)
{
    glColor3f(color == RED, color == GREEN, color == BLUE);
    glRectf(0, -1, 1, 1);
}

static uint32_t pixel_of(GLenum buffer, int x)
{
    uint32_t pixel = 0;
    glReadBuffer(buffer);
    glReadPixels(x, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &pixel);
    return pixel;
}

static void the_front_buffer_keeps_what_was_swapped(void **state)
{
    (void)state;
    for (int samples = 1; samples <= 4; samples += 3) {
        window w;
        open_window(&w, samples);
        clear_to(RED);
        gl_swap_buffers(w.drawable);
        assert_int_equal(w.shown, RED);
        clear_to(GREEN);
        assert_int_equal(pixel_of(GL_FRONT, 7), RED);
        gl_swap_buffers(w.drawable);
        assert_int_equal(pixel_of(GL_FRONT, 7), GREEN);
        fill_right_half(BLUE);
        assert_int_equal(pixel_of(GL_FRONT, 7), GREEN);
        assert_int_equal(pixel_of(GL_BACK, 7), BLUE);
        assert_int_equal(pixel_of(GL_BACK, 0), GREEN);
        glFinish();
        assert_true(w.swaps == 2 && w.flushes == 0);
        close_window(&w);
    }
}

static void a_flush_shows_what_was_drawn_in_front(void **state)
{
    (void)state;
    window w;
    open_window(&w, 1);
    clear_to(RED);
    gl_swap_buffers(w.drawable);
    glDrawBuffer(GL_FRONT);
    fill_right_half(BLUE);
    glFlush();
    glFlush();
    assert_true(w.flushes == 1 && w.shown == RED);
    assert_int_equal(pixel_of(GL_FRONT, 7), BLUE);
    assert_int_equal(pixel_of(GL_BACK, 7), RED);
    gl_swap_buffers(w.drawable);
    glDrawBuffer(GL_FRONT_AND_BACK);
    clear_to(GREEN);
    fill_right_half(BLUE);
    for (GLenum buffer = GL_FRONT; buffer <= GL_BACK; buffer++)
        assert_true(pixel_of(buffer, 0) == GREEN && pixel_of(buffer, 7) == BLUE);
    close_window(&w);
}

static void it_follows_the_window_at_a_swap_or_a_viewport(void **state)
{
    (void)state;
    window w;
    open_window(&w, 1);
    fill_right_half(RED);
    w.side = 100;
    glViewport(0, 0, 100, 100);
    fill_right_half(GREEN);
    assert_int_equal(pixel_of(GL_BACK, 99), GREEN);
    w.side = 0;
    gl_swap_buffers(w.drawable);
    assert_int_equal(gl_drawable_rect(w.drawable).width, 0);
    clear_to(BLUE);
    fill_right_half(BLUE);
    assert_int_equal(pixel_of(GL_FRONT, 0), 0);
    gl_swap_buffers(w.drawable);
    assert_int_equal(w.swaps, 1);
    close_window(&w);
}

static void a_context_outlives_its_drawable_or_has_none(void **state)
{
    (void)state;
    window w;
    open_window(&w, 1);
    glDrawBuffer(GL_FRONT);
    fill_right_half(RED);
    gl_drawable_destroy(w.drawable);
    w.drawable = NULL;
    glFlush();
    assert_int_equal(w.flushes, 0);
    assert_int_equal(pixel_of(GL_FRONT, 7), RED);
    gl_make_current(w.context, NULL, NULL);
    assert_int_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_UNDEFINED);
    clear_to(RED);
    assert_int_equal(glGetError(), GL_INVALID_FRAMEBUFFER_OPERATION);
    close_window(&w);
}

static void unrelated_contexts_take_turns(void **state)
{
    (void)state;
    window w;
    open_window(&w, 1);
    clear_to(RED);
    gl_context *other = gl_context_create(NULL);
    gl_make_current(other, w.drawable, w.drawable);
    fill_right_half(BLUE);
    gl_make_current(NULL, NULL, NULL);
    gl_context_destroy(other);
    gl_swap_buffers(w.drawable);
    assert_int_equal(w.shown, RED);
    gl_make_current(w.context, w.drawable, w.drawable);
    assert_int_equal(pixel_of(GL_FRONT, 7), BLUE);
    close_window(&w);
}

enum { FRAMES = 20 };

static void draw_frames(gl_drawable *drawable)
{
    for (int i = 0; i < FRAMES; i++) {
        clear_to(GREEN);
        fill_right_half(BLUE);
        gl_swap_buffers(drawable);
    }
}

static void *draw_in_new_context(void *drawable)
{
    gl_context *context = gl_context_create(NULL);
    gl_make_current(context, drawable, drawable);
    draw_frames(drawable);
    gl_make_current(NULL, NULL, NULL);
    gl_context_destroy(context);
    return NULL;
}

static void unrelated_contexts_draw_at_once(void **state)
{
    (void)state;
    window w;
    open_window(&w, 1);
    os_thread thread;
    assert_true(thread_start(&thread, draw_in_new_context, w.drawable));
    draw_frames(w.drawable);
    thread_join(&thread);
    assert_true(w.swaps == 2 * FRAMES && w.shown == GREEN);
    close_window(&w);
}

static void *swap_without_context(void *drawable)
{
    gl_swap_buffers(drawable);
    return NULL;
}

static void another_threads_swap_waits_for_a_flush(void **state)
{
    (void)state;
    window w;
    open_window(&w, 1);
    clear_to(BLUE);
    os_thread thread;
    assert_true(thread_start(&thread, swap_without_context, w.drawable));
    thread_join(&thread);
    glFlush();
    assert_true(w.swaps == 1 && w.shown == BLUE);
    close_window(&w);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_front_buffer_keeps_what_was_swapped),
        cmocka_unit_test(a_flush_shows_what_was_drawn_in_front),
        cmocka_unit_test(it_follows_the_window_at_a_swap_or_a_viewport),
        cmocka_unit_test(a_context_outlives_its_drawable_or_has_none),
        cmocka_unit_test(unrelated_contexts_take_turns),
        cmocka_unit_test(unrelated_contexts_draw_at_once),
        cmocka_unit_test(another_threads_swap_waits_for_a_flush),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
