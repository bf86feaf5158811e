/* The EGL door with no X server, through glvnd's libEGL. */
#include "opengl/doors.h"
#include "platform/thread.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <stdlib.h>

#define assert_egl_error(call, error) assert_int_equal((call) ? EGL_SUCCESS : eglGetError(), error)

static EGLDisplay display;

static int open_display(void **state)
{
    (void)state;
    display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    return eglInitialize(display, NULL, NULL) && eglBindAPI(EGL_OPENGL_API) ? 0 : -1;
}

static int close_display(void **state)
{
    (void)state;
    return eglTerminate(display) && eglReleaseThread() && !has_loaded("libX11") &&
                   !has_loaded("libxcb")
               ? 0
               : -1;
}

static EGLConfig config_with(EGLint name, EGLint value)
{
    EGLConfig config = NULL;
    EGLint count = 0;
    eglChooseConfig(display, (EGLint[]){EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, name, value, EGL_NONE},
                    &config, 1, &count);
    return count ? config : NULL;
}

static EGLint attribute_of(EGLConfig config, EGLint name)
{
    EGLint value = -1;
    assert_true(eglGetConfigAttrib(display, config, name, &value));
    return value;
}

static EGLSurface pbuffer(EGLConfig config, int width, int height)
{
    return eglCreatePbufferSurface(display, config,
                                   (EGLint[]){EGL_WIDTH, width, EGL_HEIGHT, height, EGL_NONE});
}

typedef struct view {
    EGLContext context;
    EGLSurface surface;
} view;

static void *open_view(void *share)
{
    eglBindAPI(EGL_OPENGL_API); /* which libEGL forgets at a fork */
    EGLConfig config = config_with(EGL_ALPHA_SIZE, 8);
    view *v = malloc(sizeof *v);
    if (v)
        *v =
            (view){eglCreateContext(display, config, share ? ((view *)share)->context : NULL, NULL),
                   pbuffer(config, VIEW_SIDE, VIEW_SIDE)};
    return v;
}

static bool use_view(void *opened)
{
    const view v = opened ? *(view *)opened : (view){0};
    return eglMakeCurrent(display, v.surface, v.surface, v.context);
}

static void close_view(void *opened)
{
    view *v = opened;
    assert_true(eglDestroyContext(display, v->context) && eglDestroySurface(display, v->surface));
    free(v);
}

static const door egl = {open_view, use_view, close_view};

static void contexts_share_objects(void **state)
{
    (void)state;
    check_sharing(&egl);
}

static void contexts_run_on_any_thread(void **state)
{
    (void)state;
    check_threads(&egl);
}

static void contexts_work_after_a_fork(void **state)
{
    (void)state;
    check_fork(&egl);
}

static void the_device_and_the_default_display_need_no_server(void **state)
{
    (void)state;
    EGLDeviceEXT devices[4];
    EGLint count = 0;
    assert_true(
        ((PFNEGLQUERYDEVICESEXTPROC)eglGetProcAddress("eglQueryDevicesEXT"))(4, devices, &count));
    assert_int_equal(count, 1);
    const PFNEGLQUERYDEVICESTRINGEXTPROC describe =
        (PFNEGLQUERYDEVICESTRINGEXTPROC)eglGetProcAddress("eglQueryDeviceStringEXT");
    assert_string_equal(describe(devices[0], EGL_EXTENSIONS), "EGL_MESA_device_software");
    assert_egl_error(describe(devices[0], EGL_DRM_DEVICE_FILE_EXT), EGL_BAD_PARAMETER);

    const EGLDisplay others[] = {eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, devices[0], NULL),
                                 eglGetDisplay(EGL_DEFAULT_DISPLAY)};
    for (int i = 0; i < 2; i++) {
        EGLint major = 0, minor = 0;
        assert_egl_error(eglQueryString(others[i], EGL_VENDOR), EGL_NOT_INITIALIZED);
        assert_true(eglInitialize(others[i], &major, &minor));
        assert_true(major == 1 && minor == 5);
        EGLContext context = eglCreateContext(others[i], EGL_NO_CONFIG_KHR, NULL, NULL);
        assert_true(eglMakeCurrent(others[i], NULL, NULL, context));
        assert_true(renderer_is_ours());
        assert_egl_error(eglDestroyContext(display, context), EGL_BAD_CONTEXT);
        assert_true(eglTerminate(others[i]));
        assert_true(eglMakeCurrent(others[i], NULL, NULL, NULL));
    }
    assert_ptr_equal(eglGetDisplay(EGL_DEFAULT_DISPLAY), others[1]);
    assert_egl_error(
        eglInitialize(eglGetPlatformDisplay(EGL_PLATFORM_X11_KHR, NULL, NULL), NULL, NULL),
        EGL_NOT_INITIALIZED);
}

static void configs_are_filtered_and_sorted(void **state)
{
    (void)state;
    EGLConfig configs[64];
    EGLint count = 0;
    assert_true(eglChooseConfig(display, (EGLint[]){EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_NONE},
                                configs, 64, &count));
    assert_int_equal(count, 12);
    /* The keys of section 3.4.1.2, as the digits of one number. */
    static const EGLint keys[] = {EGL_BUFFER_SIZE, EGL_SAMPLES, EGL_DEPTH_SIZE, EGL_STENCIL_SIZE};
    for (int i = 0, last = 0; i < count; i++) {
        int rank = 0;
        for (int key = 0; key < 4; key++)
            rank = rank * 64 + attribute_of(configs[i], keys[key]);
        assert_true(rank > last);
        last = rank;
    }
    assert_ptr_equal(config_with(EGL_CONFIG_ID, attribute_of(configs[7], EGL_CONFIG_ID)),
                     configs[7]);
    assert_int_equal(attribute_of(config_with(EGL_DEPTH_SIZE, 1), EGL_DEPTH_SIZE), 24);
    assert_null(config_with(EGL_SAMPLES, 5));
    assert_null(config_with(EGL_SURFACE_TYPE, EGL_WINDOW_BIT));
    assert_egl_error(eglChooseConfig(display, (EGLint[]){EGL_WIDTH, 1, EGL_NONE}, NULL, 0, &count),
                     EGL_BAD_ATTRIBUTE);
    assert_egl_error(eglGetConfigs(display, configs, 1, NULL), EGL_BAD_PARAMETER);
    assert_egl_error(eglGetConfigAttrib(display, &count, EGL_SAMPLES, &count), EGL_BAD_CONFIG);
}

static void a_pbuffer_has_what_its_config_says(void **state)
{
    (void)state;
    EGLConfig configs[64];
    EGLint count = 0;
    assert_true(eglGetConfigs(display, configs, 64, &count));
    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, NULL, NULL);
    for (int i = 0; i < count; i++) {
        EGLSurface surface = pbuffer(configs[i], 4, 6);
        assert_true(eglMakeCurrent(display, surface, surface, context));
        assert_int_equal(integer_of(GL_ALPHA_BITS), attribute_of(configs[i], EGL_ALPHA_SIZE));
        assert_int_equal(integer_of(GL_DEPTH_BITS), attribute_of(configs[i], EGL_DEPTH_SIZE));
        assert_int_equal(integer_of(GL_STENCIL_BITS), attribute_of(configs[i], EGL_STENCIL_SIZE));
        assert_int_equal(integer_of(GL_SAMPLES), attribute_of(configs[i], EGL_SAMPLES));
        draw_halves(0x102030ff, 0x405060ff);
        assert_true(eglSwapBuffers(display, surface));
        assert_int_equal(color_at(3, 2), 0x102030ff);
        assert_int_equal(color_at(3, 3), 0x405060ff);
    }
}

static void one_surface_is_drawn_and_another_read(void **state)
{
    (void)state;
    view *a = open_view(NULL);
    view *b = open_view(NULL);
    assert_true(use_view(b));
    clear_to(0x01020304);
    assert_true(eglMakeCurrent(display, a->surface, b->surface, a->context));
    clear_to(0x05060708);
    assert_int_equal(color_at(0, 0), 0x01020304);
    assert_egl_error(eglSwapBuffers(display, b->surface), EGL_BAD_SURFACE);

    /* Without surfaces there is no default framebuffer. */
    assert_true(eglMakeCurrent(display, NULL, NULL, a->context));
    glClear(GL_COLOR_BUFFER_BIT);
    assert_int_equal(glGetError(), GL_INVALID_FRAMEBUFFER_OPERATION);

    /* What is destroyed while it is current goes on working. */
    assert_true(use_view(a));
    const view stale = *a;
    close_view(a);
    assert_int_equal(color_at(0, 0), 0x05060708);
    assert_egl_error(eglMakeCurrent(display, stale.surface, stale.surface, b->context),
                     EGL_BAD_SURFACE);
    assert_egl_error(eglMakeCurrent(display, b->surface, b->surface, stale.context),
                     EGL_BAD_CONTEXT);
    close_view(b);
}

static EGLint error_on_thread;

static void *take_view(void *opened)
{
    error_on_thread = use_view(opened) ? EGL_SUCCESS : eglGetError();
    return NULL;
}

static void mistakes_get_their_errors(void **state)
{
    (void)state;
    EGLConfig config = config_with(EGL_STENCIL_SIZE, 8);
    view *v = open_view(NULL);
    assert_egl_error(pbuffer(config, -1, 1), EGL_BAD_PARAMETER);
    assert_egl_error(pbuffer(config, 1, INT32_MAX), EGL_BAD_ALLOC);
    assert_egl_error(pbuffer(NULL, 1, 1), EGL_BAD_CONFIG);
    assert_egl_error(eglCreateWindowSurface(display, config, 1, NULL), EGL_BAD_NATIVE_WINDOW);
    assert_egl_error(eglCreateContext(display, config, v, NULL), EGL_BAD_CONTEXT);
    assert_egl_error(eglCreateContext(display, config, NULL, (EGLint[]){EGL_WIDTH, 1, EGL_NONE}),
                     EGL_BAD_ATTRIBUTE);
    assert_egl_error(eglMakeCurrent(display, v->surface, NULL, v->context), EGL_BAD_MATCH);
    EGLSurface other = pbuffer(config, 0, 0);
    assert_non_null(other);
    assert_egl_error(eglMakeCurrent(display, other, other, v->context), EGL_BAD_MATCH);

    EGLint height = 0;
    other = eglCreatePbufferSurface(
        display, config,
        (EGLint[]){EGL_WIDTH, 1, EGL_HEIGHT, INT32_MAX, EGL_LARGEST_PBUFFER, 1, EGL_NONE});
    assert_true(eglQuerySurface(display, other, EGL_HEIGHT, &height));
    assert_int_equal(height, attribute_of(config, EGL_MAX_PBUFFER_HEIGHT));

    os_thread thread;
    assert_true(use_view(v));
    assert_true(thread_start(&thread, take_view, v));
    thread_join(&thread);
    assert_int_equal(error_on_thread, EGL_BAD_ACCESS);
    close_view(v);
}

static void a_fence_is_signalled(void **state)
{
    (void)state;
    assert_egl_error(eglCreateSync(display, EGL_SYNC_FENCE, NULL), EGL_BAD_MATCH);
    view *v = open_view(NULL);
    assert_true(use_view(v));
    clear_to(0x01020304);
    EGLSync fence = ((PFNEGLCREATESYNCKHRPROC)eglGetProcAddress("eglCreateSyncKHR"))(
        display, EGL_SYNC_FENCE, NULL);
    assert_int_equal(eglClientWaitSync(display, fence, 0, EGL_FOREVER), EGL_CONDITION_SATISFIED);
    EGLAttrib status = 0;
    assert_true(eglGetSyncAttrib(display, fence, EGL_SYNC_STATUS, &status));
    assert_int_equal(status, EGL_SIGNALED);
    assert_true(eglDestroySync(display, fence));
    assert_egl_error(eglWaitSync(display, fence, 0), EGL_BAD_PARAMETER);
    close_view(v);
}

static bool refused;

static bool refuses(EGLint major, EGLint minor)
{
    const EGLint version[] = {EGL_CONTEXT_MAJOR_VERSION, major, EGL_CONTEXT_MINOR_VERSION, minor,
                              EGL_NONE};
    return !eglCreateContext(display, EGL_NO_CONFIG_KHR, NULL, version) &&
           eglGetError() == EGL_BAD_MATCH;
}

static void ask_for_too_much(void)
{
    refused = refuses(4, 1) && refuses(3, 0) && refuses(1, 9) && !refuses(2, 1) &&
              !config_with(EGL_RENDERABLE_TYPE, EGL_OPENGL_ES2_BIT);
}

static void a_version_that_we_lack_is_refused_in_one_line(void **state)
{
    (void)state;
    assert_true(is_one_line_with(stderr_of(ask_for_too_much), "core profile of OpenGL 4.1"));
    assert_true(refused);
    assert_egl_error(eglBindAPI(EGL_OPENGL_ES_API), EGL_BAD_PARAMETER);
}

#define egl_test(function) cmocka_unit_test_setup_teardown(function, open_display, close_display)

int main(void)
{
    unsetenv("DISPLAY");
    unsetenv("EGL_PLATFORM");
    const struct CMUnitTest tests[] = {
        egl_test(contexts_share_objects),
        egl_test(contexts_run_on_any_thread),
        egl_test(contexts_work_after_a_fork),
        egl_test(the_device_and_the_default_display_need_no_server),
        egl_test(configs_are_filtered_and_sorted),
        egl_test(a_pbuffer_has_what_its_config_says),
        egl_test(one_surface_is_drawn_and_another_read),
        egl_test(mistakes_get_their_errors),
        egl_test(a_fence_is_signalled),
        egl_test(a_version_that_we_lack_is_refused_in_one_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
