/* The EGL door's windows, on an X server. */
#include "opengl/x11.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>

typedef struct view {
    Window window;
    EGLConfig config;
    EGLSurface surface;
} view;

static view open_view(Display *x, EGLDisplay display)
{
    view v = {0};
    EGLint count = 0, visual = 0;
    assert_true(eglInitialize(display, NULL, NULL) && eglBindAPI(EGL_OPENGL_API));
    assert_true(
        eglChooseConfig(display, (EGLint[]){EGL_SAMPLES, 4, EGL_NONE}, &v.config, 1, &count));
    assert_true(eglGetConfigAttrib(display, v.config, EGL_NATIVE_VISUAL_ID, &visual));
    v.window = open_window(x, (VisualID)visual, 20, 10);
    v.surface = eglCreatePlatformWindowSurface(display, v.config, &v.window, NULL);
    assert_true(eglMakeCurrent(display, v.surface, v.surface,
                               eglCreateContext(display, v.config, NULL, NULL)));
    assert_true(renderer_is_ours());
    return v;
}

static void check_window(Display *x, EGLDisplay display)
{
    const view v = open_view(x, display);
    draw_halves(RED, CYAN);
    glFinish();
    assert_int_equal(shown_at(x, v.window, 19, 9), 0xff);
    assert_true(eglSwapBuffers(display, v.surface));
    assert_int_equal(shown_at(x, v.window, 19, 9), RED);
    assert_int_equal(shown_at(x, v.window, 0, 4), CYAN);
    assert_null(eglCreateWindowSurface(display, v.config, v.window, NULL));
    assert_int_equal(eglGetError(), EGL_BAD_ALLOC);

    EGLint width = 0;
    XResizeWindow(x, v.window, 50, 40);
    XSync(x, False);
    assert_true(eglSwapBuffers(display, v.surface));
    assert_true(eglQuerySurface(display, v.surface, EGL_WIDTH, &width));
    assert_int_equal(width, 50);
    clear_to(BLUE);
    assert_true(eglSwapBuffers(display, v.surface));
    assert_int_equal(shown_at(x, v.window, 49, 39), BLUE);

    XDestroyWindow(x, v.window);
    XSync(x, False);
    assert_false(eglSwapBuffers(display, v.surface));
    assert_int_equal(eglGetError(), EGL_BAD_NATIVE_WINDOW);
    assert_true(eglTerminate(display) && eglReleaseThread());
}

static void a_window_shows_what_is_swapped(void **state)
{
    (void)state;
    Display *x = XOpenDisplay(NULL);
    assert_non_null(x);
    check_window(x, eglGetPlatformDisplay(EGL_PLATFORM_X11_KHR, x, NULL));
    check_window(x, eglGetDisplay(x));
    check_window(x, eglGetDisplay(EGL_DEFAULT_DISPLAY));
    XCloseDisplay(x);
}

static void the_x_display_may_close_first(void **state)
{
    (void)state;
    for (int round = 0; round < 3; round++) {
        Display *x = XOpenDisplay(NULL);
        EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_X11_KHR, x, NULL);
        const view v = open_view(x, display);
        clear_to(RED);
        assert_true(eglSwapBuffers(display, v.surface));
        assert_int_equal(shown_at(x, v.window, 0, 0), RED);
        XCloseDisplay(x);
        assert_false(eglSwapBuffers(display, v.surface));
        assert_true(eglTerminate(display) && eglReleaseThread());
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_window_shows_what_is_swapped),
        cmocka_unit_test(the_x_display_may_close_first),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
