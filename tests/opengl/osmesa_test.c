/* The OSMesa door: what reaches the program's memory, and when. */
#include "opengl/doors.h"

#include <GL/osmesa.h>

#include <GL/glext.h>
#include <stdlib.h>
#include <string.h>

typedef struct view {
    OSMesaContext context;
    uint32_t pixels[VIEW_SIDE * VIEW_SIDE];
} view;

static void *open_view(void *share)
{
    view *v = malloc(sizeof *v);
    if (v)
        v->context = OSMesaCreateContext(OSMESA_RGBA, share ? ((view *)share)->context : NULL);
    return v;
}

static bool use_view(void *opened)
{
    view *v = opened;
    return v ? OSMesaMakeCurrent(v->context, v->pixels, GL_UNSIGNED_BYTE, VIEW_SIDE, VIEW_SIDE)
             : OSMesaMakeCurrent(NULL, NULL, 0, 0, 0);
}

static void close_view(void *opened)
{
    OSMesaDestroyContext(((view *)opened)->context);
    free(opened);
}

static const door osmesa = {open_view, use_view, close_view};

static void contexts_share_objects(void **state)
{
    (void)state;
    check_sharing(&osmesa);
#ifndef _WIN32
    assert_false(has_loaded("libX11"));
#endif
}

static void contexts_run_on_any_thread(void **state)
{
    (void)state;
    check_threads(&osmesa);
}

static void contexts_work_after_a_fork(void **state)
{
    (void)state;
    check_fork(&osmesa);
}

static void check_layout(GLenum format, GLenum type, const void *expected, size_t size)
{
    uint8_t memory[2 * 16 + 1];
    memset(memory, 0xee, sizeof memory);
    OSMesaContext context = OSMesaCreateContext(format, NULL);
    assert_true(OSMesaMakeCurrent(context, memory, type, 2, 1));
    glClearColor(0.2f, 0.4f, 1, 0.6f);
    glClear(GL_COLOR_BUFFER_BIT);
    glFinish();
    assert_memory_equal(memory, expected, size);
    assert_memory_equal(memory + size, expected, size);
    assert_int_equal(memory[2 * size], 0xee);
    OSMesaDestroyContext(context);
}

static void each_format_has_its_order_in_each_type(void **state)
{
    (void)state;
    static const struct {
        GLenum format;
        size_t count;
        int fifths[4];
    } formats[] = {
        {OSMESA_RGBA, 4, {1, 2, 5, 3}}, {OSMESA_BGRA, 4, {5, 2, 1, 3}},
        {OSMESA_ARGB, 4, {3, 1, 2, 5}}, {OSMESA_RGB, 3, {1, 2, 5}},
        {OSMESA_BGR, 3, {5, 2, 1}},
    };
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        uint8_t bytes[4];
        uint16_t shorts[4];
        float floats[4];
        for (int c = 0; c < 4; c++) {
            bytes[c] = (uint8_t)(formats[i].fifths[c] * (255 / 5));
            shorts[c] = (uint16_t)(formats[i].fifths[c] * (65535 / 5));
            floats[c] = (float)formats[i].fifths[c] / 5;
        }
        check_layout(formats[i].format, GL_UNSIGNED_BYTE, bytes, formats[i].count);
        check_layout(formats[i].format, GL_UNSIGNED_SHORT, shorts, 2 * formats[i].count);
        check_layout(formats[i].format, GL_FLOAT, floats, 4 * formats[i].count);
    }
    check_layout(OSMESA_RGB_565, GL_UNSIGNED_SHORT_5_6_5, &(uint16_t){6 << 11 | 25 << 5 | 31}, 2);
}

static void wide_types_have_more_than_eight_bits(void **state)
{
    (void)state;
    uint16_t pixel[4];
    OSMesaContext context = OSMesaCreateContext(OSMESA_RGBA, NULL);
    assert_true(OSMesaMakeCurrent(context, pixel, GL_UNSIGNED_SHORT, 1, 1));
    glColor3us(1000, 1001, 1002);
    glRectf(-1, -1, 1, 1);
    glFinish();
    assert_memory_equal(pixel, ((uint16_t[]){1000, 1001, 1002, 65535}), sizeof pixel);
    OSMesaDestroyContext(context);
}

static GLint setting(GLint name)
{
    GLint value = -1;
    OSMesaGetIntegerv(name, &value);
    return value;
}

static void rows_have_a_length_and_a_direction(void **state)
{
    (void)state;
    uint32_t rows[2][3] = {0};
    OSMesaContext context = OSMesaCreateContext(OSMESA_RGBA, NULL);
    assert_true(OSMesaMakeCurrent(context, rows, GL_UNSIGNED_BYTE, 2, 2));
    OSMesaPixelStore(OSMESA_ROW_LENGTH, 3);
    draw_halves(0x11111111, 0x22222222);
    glFlush();
    assert_memory_equal(rows, ((uint32_t[]){0x11111111, 0x11111111, 0, 0x22222222, 0x22222222, 0}),
                        sizeof rows);
    OSMesaPixelStore(OSMESA_Y_UP, 0);
    OSMesaPixelStore(OSMESA_ROW_LENGTH, -1);
    draw_halves(0x33333333, 0x44444444);
    glFinish();
    assert_memory_equal(rows, ((uint32_t[]){0x44444444, 0x44444444, 0, 0x33333333, 0x33333333, 0}),
                        sizeof rows);
    assert_int_equal(color_at(0, 0), 0x33333333);
    assert_int_equal(setting(OSMESA_ROW_LENGTH), 3);
    assert_int_equal(setting(OSMESA_Y_UP), 0);
    assert_int_equal(setting(OSMESA_WIDTH), 2);
    assert_int_equal(setting(OSMESA_FORMAT), OSMESA_RGBA);
    assert_int_equal(setting(OSMESA_TYPE), GL_UNSIGNED_BYTE);
    OSMesaDestroyContext(context);
}

static void a_new_buffer_keeps_the_picture_and_a_new_size_the_viewport(void **state)
{
    (void)state;
    uint32_t first[2] = {0};
    uint32_t second[2] = {0};
    uint32_t larger[4] = {0};
    OSMesaContext context = OSMesaCreateContext(OSMESA_RGBA, NULL);
    assert_true(OSMesaMakeCurrent(context, first, GL_UNSIGNED_BYTE, 1, 2));
    glClear(GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    draw_halves(0x11111111, 0x22222222);

    /* The old buffer may have been freed, so nothing more goes there. */
    assert_true(OSMesaMakeCurrent(context, second, GL_UNSIGNED_BYTE, 1, 2));
    draw_halves(0x33333333, 0x44444444);
    glFinish();
    assert_memory_equal(second, ((uint32_t[]){0x11111111, 0x22222222}), sizeof second);
    assert_int_equal(first[0], 0);

    clear_to(0x55555555);
    assert_true(OSMesaMakeCurrent(context, larger, GL_UNSIGNED_BYTE, 2, 2));
    assert_int_equal(second[0], 0x11111111);
    glDisable(GL_DEPTH_TEST);
    clear_to(0x66666666);
    draw_halves(0x77777777, 0x88888888);
    assert_true(OSMesaMakeCurrent(NULL, NULL, 0, 0, 0));
    assert_memory_equal(larger, ((uint32_t[]){0x77777777, 0x66666666, 0x88888888, 0x66666666}),
                        sizeof larger);
    assert_null(OSMesaGetCurrentContext());

    GLint width, height, format;
    void *buffer;
    assert_true(OSMesaGetColorBuffer(context, &width, &height, &format, &buffer));
    assert_true(width == 2 && height == 2 && format == OSMESA_RGBA && buffer == larger);
    OSMesaDestroyContext(context);
}

static void the_depth_buffer_follows_the_picture(void **state)
{
    (void)state;
    uint32_t pixels[2];
    GLint width, height, size;
    void *depths;
    OSMesaContext context = OSMesaCreateContextExt(OSMESA_RGBA, 24, 8, 0, NULL);
    assert_false(OSMesaGetDepthBuffer(context, &width, &height, &size, &depths));
    assert_true(OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, 1, 2));
    glClearStencil(0x5a);
    glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    assert_true(OSMesaGetDepthBuffer(context, &width, &height, &size, &depths));
    assert_true(width == 1 && height == 2 && size == 4);
    assert_memory_equal(depths, ((uint32_t[]){0x5affffff, 0x5affffff}), 8);
    glEnable(GL_DEPTH_TEST);
    glTranslatef(0, 0, -0.5f);
    glRectf(-1, -1, 1, 0);
    glFinish();
    assert_memory_equal(depths, ((uint32_t[]){0x5a400000, 0x5affffff}), 8);
    OSMesaDestroyContext(context);

    context = OSMesaCreateContextExt(OSMESA_RGB, 16, 0, 0, NULL);
    assert_true(OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, 1, 2));
    glClearDepth(0.2);
    glClear(GL_DEPTH_BUFFER_BIT);
    assert_true(OSMesaGetDepthBuffer(context, &width, &height, &size, &depths));
    assert_int_equal(size, 2);
    assert_memory_equal(depths, ((uint16_t[]){13107, 13107}), 4);
    assert_int_equal(integer_of(GL_STENCIL_BITS), 0);
    assert_int_equal(integer_of(GL_ALPHA_BITS), 0);
    OSMesaDestroyContext(context);
}

static void asking_for_depths_gives_the_latest_and_keeps_the_picture(void **state)
{
    (void)state;
    uint8_t pixel[4] = {0};
    void *depths;
    OSMesaContext context = OSMesaCreateContextExt(OSMESA_RGBA, 16, 0, 0, NULL);
    assert_true(OSMesaMakeCurrent(context, pixel, GL_UNSIGNED_BYTE, 1, 1));
    clear_to(0x11223344);
    assert_true(OSMesaGetDepthBuffer(context, NULL, NULL, NULL, &depths));
    glFinish();
    assert_memory_equal(pixel, "\x11\x22\x33\x44", 4);
    glDrawBuffer(GL_NONE);
    glClearDepth(0.2);
    glClear(GL_DEPTH_BUFFER_BIT);
    assert_true(OSMesaGetDepthBuffer(context, NULL, NULL, NULL, &depths));
    assert_int_equal(*(uint16_t *)depths, 13107);
    OSMesaDestroyContext(context);
}

static void bad_arguments_change_nothing(void **state)
{
    (void)state;
    uint32_t pixel;
    assert_null(OSMesaCreateContext(OSMESA_COLOR_INDEX, NULL));
    assert_null(OSMesaCreateContextAttribs((int[]){OSMESA_DEPTH_BITS, -1, 0}, NULL));
    assert_null(OSMesaCreateContextAttribs((int[]){OSMESA_WIDTH, 1, 0}, NULL));
    OSMesaPixelStore(OSMESA_Y_UP, 0);
    OSMesaGetIntegerv(OSMESA_WIDTH, NULL);
    OSMesaDestroyContext(NULL);
    OSMesaContext context = OSMesaCreateContextAttribs(NULL, NULL);
    assert_true(OSMesaMakeCurrent(context, &pixel, GL_UNSIGNED_BYTE, 1, 1));
    assert_int_equal(integer_of(GL_DEPTH_BITS), 0);
    assert_false(OSMesaMakeCurrent(context, NULL, GL_UNSIGNED_BYTE, 1, 1));
    assert_false(OSMesaMakeCurrent(context, &pixel, GL_UNSIGNED_BYTE, 0, 1));
    assert_false(
        OSMesaMakeCurrent(context, &pixel, GL_UNSIGNED_BYTE, 1, setting(OSMESA_MAX_HEIGHT) + 1));
    assert_false(OSMesaMakeCurrent(context, &pixel, GL_UNSIGNED_SHORT_5_6_5, 1, 1));
    assert_ptr_equal(OSMesaGetCurrentContext(), context);
    assert_int_equal(setting(OSMESA_HEIGHT), 1);
    OSMesaDestroyContext(context);
    assert_null(glGetString(GL_RENDERER));
}

static void functions_are_found_by_name(void **state)
{
    (void)state;
    assert_null(OSMesaGetProcAddress("glNoSuchThing"));
    assert_null(OSMesaGetProcAddress(NULL));
    uint32_t pixel = 0;
    OSMesaContext context = OSMesaCreateContext(OSMESA_RGBA, NULL);
    assert_true(OSMesaMakeCurrent(context, &pixel, GL_UNSIGNED_BYTE, 1, 1));
    clear_to(0x42424242);
    OSMesaGetProcAddress("glFinish")();
    assert_int_equal(pixel, 0x42424242);
    assert_non_null(OSMesaGetProcAddress("OSMesaPixelStore"));
    OSMesaDestroyContext(context);
}

static bool refused;

static void ask_for_too_much(void)
{
    refused = !OSMesaCreateContextAttribs((int[]){OSMESA_PROFILE, OSMESA_CORE_PROFILE,
                                                  OSMESA_CONTEXT_MAJOR_VERSION, 3,
                                                  OSMESA_CONTEXT_MINOR_VERSION, 3, 0},
                                          NULL) &&
              !OSMesaCreateContextAttribs((int[]){OSMESA_CONTEXT_MAJOR_VERSION, 3, 0}, NULL);
}

static void a_version_that_we_lack_is_refused_in_one_line(void **state)
{
    (void)state;
    assert_true(is_one_line_with(stderr_of(ask_for_too_much), "core profile of OpenGL 3.3"));
    assert_true(refused);
    OSMesaContext context = OSMesaCreateContextAttribs(
        (int[]){OSMESA_CONTEXT_MAJOR_VERSION, 2, OSMESA_CONTEXT_MINOR_VERSION, 1, 0}, NULL);
    assert_non_null(context);
    OSMesaDestroyContext(context);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(contexts_share_objects),
        cmocka_unit_test(contexts_run_on_any_thread),
        cmocka_unit_test(contexts_work_after_a_fork),
        cmocka_unit_test(each_format_has_its_order_in_each_type),
        cmocka_unit_test(wide_types_have_more_than_eight_bits),
        cmocka_unit_test(rows_have_a_length_and_a_direction),
        cmocka_unit_test(a_new_buffer_keeps_the_picture_and_a_new_size_the_viewport),
        cmocka_unit_test(the_depth_buffer_follows_the_picture),
        cmocka_unit_test(asking_for_depths_gives_the_latest_and_keeps_the_picture),
        cmocka_unit_test(bad_arguments_change_nothing),
        cmocka_unit_test(functions_are_found_by_name),
        cmocka_unit_test(a_version_that_we_lack_is_refused_in_one_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
