/* The GLX door, through glvnd's libGL, on an X server. */
#include "opengl/x11.h"

#include <GL/glx.h>
#include <X11/Xproto.h>
#include <stdlib.h>
#include <unistd.h>

/* This needs the types of Xproto.h. */
#include <GL/glxproto.h>

static Display *display;
static int first_glx_error, last_error;

static int keep_error(Display *unused, XErrorEvent *event)
{
    (void)unused;
    last_error = event->error_code;
    return 0;
}

static int take_error(void)
{
    XSync(display, False);
    const int error = last_error;
    last_error = Success;
    return error;
}

#define assert_x_error(call, error) assert_int_equal(((void)(call), take_error()), error)

static int open_display(void **state)
{
    (void)state;
    int first_event;
    display = XOpenDisplay(NULL);
    XSetErrorHandler(keep_error);
    return display && glXQueryExtension(display, &first_glx_error, &first_event) ? 0 : -1;
}

/* Whatever the test left current is still so as the display closes. */
static int close_display(void **state)
{
    (void)state;
    const int error = take_error();
    XCloseDisplay(display);
    return error == Success ? 0 : -1;
}

static GLXFBConfig config_with(int name, int value)
{
    int count = 0;
    GLXFBConfig *configs =
        glXChooseFBConfig(display, 0, (int[]){GLX_DOUBLEBUFFER, True, name, value, None}, &count);
    GLXFBConfig first = count ? configs[0] : NULL;
    XFree(configs);
    return first;
}

static int attribute_of(GLXFBConfig config, int name)
{
    int value = -1;
    assert_int_equal(glXGetFBConfigAttrib(display, config, name, &value), Success);
    return value;
}

static unsigned query(GLXDrawable drawable, int name)
{
    unsigned value = ~0U;
    glXQueryDrawable(display, drawable, name, &value);
    return value;
}

typedef struct view {
    GLXContext context;
    GLXDrawable drawable;
} view;

static void *open_view(void *share)
{
    GLXFBConfig config = config_with(GLX_ALPHA_SIZE, 8);
    view *v = malloc(sizeof *v);
    if (v)
        *v = (view){glXCreateNewContext(display, config, GLX_RGBA_TYPE,
                                        share ? ((view *)share)->context : NULL, True),
                    glXCreatePbuffer(display, config,
                                     (int[]){GLX_PBUFFER_WIDTH, VIEW_SIDE, GLX_PBUFFER_HEIGHT,
                                             VIEW_SIDE, None})};
    return v;
}

static bool use_view(void *opened)
{
    const view v = opened ? *(view *)opened : (view){0};
    return glXMakeContextCurrent(display, v.drawable, v.drawable, v.context);
}

static void close_view(void *opened)
{
    view *v = opened;
    glXDestroyContext(display, v->context);
    glXDestroyPbuffer(display, v->drawable);
    free(v);
}

static const door glx = {open_view, use_view, close_view};

/* A plain window, as programs made them before GLX 1.3. */
static Window use_window(int *attributes, unsigned width, unsigned height)
{
    XVisualInfo *visual = glXChooseVisual(display, 0, attributes);
    assert_non_null(visual);
    const Window window = open_window(display, visual->visualid, width, height);
    GLXContext context = glXCreateContext(display, visual, NULL, True);
    XFree(visual);
    assert_true(glXMakeCurrent(display, window, context));
    glXDestroyContext(display, context);
    assert_true(renderer_is_ours());
    return window;
}

static void contexts_share_objects(void **state)
{
    (void)state;
    check_sharing(&glx);
}

static void contexts_run_on_any_thread(void **state)
{
    (void)state;
    check_threads(&glx);
}

static pid_t parent;

/* A child may not use its parent's connection, so it makes its own. */
static void *open_view_in_any_process(void *share)
{
    if (getpid() == parent)
        return open_view(share);
    display = XOpenDisplay(NULL);
    return open_view(NULL);
}

static void contexts_work_after_a_fork(void **state)
{
    (void)state;
    parent = getpid();
    check_fork(&(door){open_view_in_any_process, use_view, close_view});
}

static void a_window_shows_what_is_swapped_and_follows_its_size(void **state)
{
    (void)state;
    const Window window = use_window((int[]){GLX_RGBA, GLX_DOUBLEBUFFER, None}, 21, 10);
    draw_halves(RED, CYAN);
    glFinish();
    assert_int_equal(shown_at(display, window, 20, 9), 0xff);
    glXSwapBuffers(display, window);
    assert_int_equal(shown_at(display, window, 20, 5), RED);
    assert_int_equal(shown_at(display, window, 0, 4), CYAN);

    XResizeWindow(display, window, 401, 300);
    glViewport(0, 0, 401, 300);
    assert_int_equal(query(window, GLX_WIDTH), 401);
    draw_halves(BLUE, RED);
    glXSwapBuffers(display, window);
    assert_int_equal(shown_at(display, window, 400, 299), BLUE);
    assert_int_equal(shown_at(display, window, 400, 149), RED);
}

static void one_buffer_is_shown_at_a_flush(void **state)
{
    (void)state;
    const Window window = use_window((int[]){GLX_RGBA, None}, 8, 8);
    assert_int_equal(integer_of(GL_DOUBLEBUFFER), GL_FALSE);
    draw_halves(RED, CYAN);
    glFlush();
    assert_int_equal(shown_at(display, window, 0, 7), RED);
}

static void a_window_may_be_destroyed_under_us(void **state)
{
    (void)state;
    const Window window = use_window((int[]){GLX_RGBA, GLX_DOUBLEBUFFER, None}, 8, 8);
    glXSwapBuffers(display, window); /* libGLX itself refuses a dead window that is new to it */
    XDestroyWindow(display, window);
    glViewport(0, 0, 8, 8);
    draw_halves(RED, CYAN);
    assert_x_error(glXSwapBuffers(display, window), Success);
    assert_int_equal(color_at(0, 0), RED);
}

static void each_config_gives_its_window_what_it_says(void **state)
{
    (void)state;
    int count = 0;
    GLXFBConfig *configs = glXGetFBConfigs(display, 0, &count);
    assert_true(count >= 24);
    for (int i = 0; i < count; i++) {
        XVisualInfo *visual = glXGetVisualFromFBConfig(display, configs[i]);
        int id = 0;
        assert_int_equal(glXGetConfig(display, visual, GLX_FBCONFIG_ID, &id), Success);
        assert_int_equal(id, attribute_of(configs[i], GLX_FBCONFIG_ID));
        const Window window = open_window(display, visual->visualid, 4, 4);
        const GLXWindow drawable = glXCreateWindow(display, configs[i], window, NULL);
        GLXContext context = glXCreateNewContext(display, configs[i], GLX_RGBA_TYPE, NULL, True);
        assert_true(glXMakeContextCurrent(display, drawable, drawable, context));
        assert_int_equal(integer_of(GL_DOUBLEBUFFER), attribute_of(configs[i], GLX_DOUBLEBUFFER));
        assert_int_equal(integer_of(GL_ALPHA_BITS), attribute_of(configs[i], GLX_ALPHA_SIZE));
        assert_int_equal(integer_of(GL_DEPTH_BITS), attribute_of(configs[i], GLX_DEPTH_SIZE));
        assert_int_equal(integer_of(GL_STENCIL_BITS), attribute_of(configs[i], GLX_STENCIL_SIZE));
        assert_int_equal(integer_of(GL_SAMPLES), attribute_of(configs[i], GLX_SAMPLES));
        draw_halves(0xff000080, CYAN);
        glXSwapBuffers(display, drawable);
        assert_int_equal(shown_at(display, window, 0, 3), visual->depth == 32 ? 0xff000080 : RED);
        assert_true(use_view(NULL));
        glXDestroyContext(display, context);
        glXDestroyWindow(display, drawable);
        XDestroyWindow(display, window);
        XFree(visual);
    }
    XFree(configs);
}

static void the_least_config_that_serves_comes_first(void **state)
{
    (void)state;
    GLXFBConfig config = config_with(GLX_DEPTH_SIZE, 1);
    assert_int_equal(attribute_of(config, GLX_DEPTH_SIZE), 24);
    assert_int_equal(attribute_of(config, GLX_STENCIL_SIZE) + attribute_of(config, GLX_SAMPLES) +
                         attribute_of(config, GLX_ALPHA_SIZE),
                     0);
    assert_int_equal(attribute_of(config_with(GLX_SAMPLES, 2), GLX_SAMPLES), 4);
    assert_null(config_with(GLX_ACCUM_RED_SIZE, 1));
    assert_null(config_with(GLX_STEREO, True));
    assert_null(glXChooseVisual(display, 0, (int[]){GLX_DOUBLEBUFFER, None}));
}

static void a_pixmap_gets_the_picture(void **state)
{
    (void)state;
    GLXFBConfig config = config_with(GLX_DRAWABLE_TYPE, GLX_PIXMAP_BIT);
    const Pixmap pixmap = XCreatePixmap(display, DefaultRootWindow(display), 6, 6,
                                        (unsigned)DefaultDepth(display, 0));
    const GLXPixmap drawable = glXCreatePixmap(display, config, pixmap, NULL);
    GLXContext context = glXCreateNewContext(display, config, GLX_RGBA_TYPE, NULL, True);
    assert_true(glXMakeCurrent(display, drawable, context));
    draw_halves(RED, CYAN);
    glXWaitGL();
    assert_int_equal(shown_at(display, pixmap, 5, 5), RED);
    assert_int_equal(shown_at(display, pixmap, 5, 0), CYAN);
    assert_x_error(glXCreateWindow(display, config, pixmap, NULL), BadWindow);
    glXDestroyPixmap(display, drawable);
    glXDestroyContext(display, context);
}

static void a_font_draws_as_the_server_draws_it(void **state)
{
    (void)state;
    enum { WIDTH = 40, HEIGHT = 20, BASELINE = 14 };
    const Window window = use_window((int[]){GLX_RGBA, None}, WIDTH, HEIGHT);
    const Font font = XLoadFont(display, "fixed");
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 99);
    glXUseXFont(font, ' ', 96, 1000 + ' ');
    assert_int_equal(integer_of(GL_UNPACK_ROW_LENGTH), 99);
    clear_to(0xff);
    glRasterPos2f(-1, 1 - 2.0f * BASELINE / HEIGHT);
    glListBase(1000);
    glCallLists(5, GL_UNSIGNED_BYTE, "Rg j,");

    GC pen = XCreateGC(display, window, GCFont | GCForeground,
                       &(XGCValues){.font = font, .foreground = WhitePixel(display, 0)});
    XDrawString(display, window, pen, 0, BASELINE, "Rg j,", 5);
    XFreeGC(display, pen);
    int lit = 0;
    for (int y = 0; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            assert_int_equal(color_at(x, HEIGHT - 1 - y), shown_at(display, window, x, y));
            lit += color_at(x, y) != 0xff;
        }
    }
    assert_true(lit > 20);
}

static void state_is_copied_by_groups(void **state)
{
    (void)state;
    view *from = open_view(NULL);
    view *to = open_view(NULL);
    assert_true(use_view(from));
    glDepthFunc(GL_GREATER);
    glCullFace(GL_FRONT);
    glXCopyContext(display, from->context, to->context, GL_DEPTH_BUFFER_BIT);
    assert_true(use_view(to));
    assert_int_equal(integer_of(GL_DEPTH_FUNC), GL_GREATER);
    assert_int_equal(integer_of(GL_CULL_FACE_MODE), GL_BACK);
    assert_x_error(glXCopyContext(display, from->context, to->context, 1), BadAccess);
    close_view(from);
    close_view(to);
}

static __GLXextFuncPtr function(const char *name)
{
    return glXGetProcAddress((const GLubyte *)name);
}

static void a_window_keeps_its_swap_interval(void **state)
{
    (void)state;
    const Window window = use_window((int[]){GLX_RGBA, GLX_DOUBLEBUFFER, None}, 8, 8);
    const PFNGLXSWAPINTERVALEXTPROC set = (PFNGLXSWAPINTERVALEXTPROC)function("glXSwapIntervalEXT");
    set(display, window, 2);
    assert_int_equal(((PFNGLXGETSWAPINTERVALMESAPROC)function("glXGetSwapIntervalMESA"))(), 2);
    assert_int_equal(((PFNGLXSWAPINTERVALSGIPROC)function("glXSwapIntervalSGI"))(1), Success);
    assert_x_error(set(display, window, -1), BadValue);
    assert_int_equal(query(window, GLX_SWAP_INTERVAL_EXT), 1);
    clear_to(RED);
    glXSwapBuffers(display, window);
    glXSwapBuffers(display, window);
    assert_int_equal(shown_at(display, window, 0, 0), RED);
}

static void mistakes_get_their_errors(void **state)
{
    (void)state;
    view *v = open_view(NULL);
    GLXFBConfig config = config_with(GLX_RED_SIZE, 1);
    const Window window = open_window(display, (VisualID)attribute_of(config, GLX_VISUAL_ID), 4, 4);
    assert_x_error(glXMakeCurrent(display, window + 99, v->context),
                   first_glx_error + GLXBadDrawable);
    assert_x_error(glXCreateNewContext(display, config, GLX_COLOR_INDEX_TYPE, NULL, True),
                   BadMatch);
    assert_x_error(glXCreatePbuffer(display, config, (int[]){GLX_PBUFFER_WIDTH, INT32_MAX, None}),
                   BadAlloc);
    assert_x_error(glXCreateWindow(display, config, window, NULL), Success);
    assert_x_error(glXCreateWindow(display, config, window, NULL), BadAlloc);
    assert_x_error(glXDestroyWindow(display, v->drawable), first_glx_error + GLXBadWindow);
    int value;
    assert_int_equal(glXQueryContext(display, v->context, GLX_WIDTH, &value), GLX_BAD_ATTRIBUTE);
    v->drawable = glXCreatePbuffer(display, config, NULL);
    assert_int_equal(query(v->drawable, GLX_WIDTH), 0);
    close_view(v);
}

static int error_of_version(int major, int minor, int profile)
{
    const int attributes[] = {GLX_CONTEXT_MAJOR_VERSION_ARB,
                              major,
                              GLX_CONTEXT_MINOR_VERSION_ARB,
                              minor,
                              GLX_CONTEXT_PROFILE_MASK_ARB,
                              profile,
                              None};
    GLXContext context =
        ((PFNGLXCREATECONTEXTATTRIBSARBPROC)function("glXCreateContextAttribsARB"))(
            display, config_with(GLX_RED_SIZE, 1), NULL, True, attributes);
    if (context)
        glXDestroyContext(display, context);
    return take_error();
}

static bool refused;

static void ask_for_too_much(void)
{
    const int core = GLX_CONTEXT_CORE_PROFILE_BIT_ARB;
    refused = error_of_version(4, 6, core) == first_glx_error + GLXBadFBConfig &&
              error_of_version(3, 0, core) == first_glx_error + GLXBadFBConfig &&
              error_of_version(2, 0, GLX_CONTEXT_ES2_PROFILE_BIT_EXT) ==
                  first_glx_error + GLXBadProfileARB &&
              error_of_version(1, 6, core) == BadMatch && error_of_version(2, 1, core) == Success;
}

static void a_version_that_we_lack_is_refused_in_one_line(void **state)
{
    (void)state;
    assert_true(is_one_line_with(stderr_of(ask_for_too_much), "core profile of OpenGL 4.6"));
    assert_true(refused);
}

#define glx_test(function) cmocka_unit_test_setup_teardown(function, open_display, close_display)

int main(void)
{
    XInitThreads();
    const struct CMUnitTest tests[] = {
        glx_test(contexts_share_objects),
        glx_test(contexts_run_on_any_thread),
        glx_test(contexts_work_after_a_fork),
        glx_test(a_window_shows_what_is_swapped_and_follows_its_size),
        glx_test(one_buffer_is_shown_at_a_flush),
        glx_test(a_window_may_be_destroyed_under_us),
        glx_test(each_config_gives_its_window_what_it_says),
        glx_test(the_least_config_that_serves_comes_first),
        glx_test(a_pixmap_gets_the_picture),
        glx_test(a_font_draws_as_the_server_draws_it),
        glx_test(state_is_copied_by_groups),
        glx_test(a_window_keeps_its_swap_interval),
        glx_test(mistakes_get_their_errors),
        glx_test(a_version_that_we_lack_is_refused_in_one_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
