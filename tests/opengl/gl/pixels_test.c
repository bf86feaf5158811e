/* Pixels to and from the program's memory: formats, types, the store, the transfer and its maps. */
#include "opengl/fixture.h"

#include <limits.h>
#include <math.h>
#include <string.h>

static void upload(GLint internal, int width, int height, GLenum format, GLenum type,
                   const void *pixels)
{
    glTexImage2D(GL_TEXTURE_2D, 0, internal, width, height, 0, format, type, pixels);
    assert_int_equal(glGetError(), GL_NO_ERROR);
}

static void download(GLenum format, GLenum type, void *pixels)
{
    glGetTexImage(GL_TEXTURE_2D, 0, format, type, pixels);
    assert_int_equal(glGetError(), GL_NO_ERROR);
}

/* The one texel of the bound texture, as 0xRRGGBBAA. */
static uint32_t only_texel(void)
{
    uint32_t texel = 0;
    download(GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, &texel);
    return texel;
}

static void clear_to(float red, float green, float blue, float alpha)
{
    glClearColor(red, green, blue, alpha);
    glClear(GL_COLOR_BUFFER_BIT);
}

static void formats_put_components_in_their_channels(void **state)
{
    (void)state;
    const struct {
        GLenum format;
        uint32_t color;
    } cases[] = {
        {GL_RGBA, 0x11223344},
        {GL_BGRA, 0x33221144},
        {GL_RGB, 0x112233ff},
        {GL_BGR, 0x332211ff},
        {GL_RG, 0x112200ff},
        {GL_RED, 0x110000ff},
        {GL_GREEN, 0x001100ff},
        {GL_BLUE, 0x000011ff},
        {GL_ALPHA, 0x00000011},
        {GL_LUMINANCE, 0x111111ff},
        {GL_LUMINANCE_ALPHA, 0x11111122},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        upload(GL_RGBA8, 1, 1, cases[i].format, GL_UNSIGNED_BYTE, "\x11\x22\x33\x44");
        assert_int_equal(only_texel(), cases[i].color);
        upload(GL_RGBA16F, 1, 1, cases[i].format, GL_UNSIGNED_SHORT,
               (uint16_t[]){0x1111, 0x2222, 0x3333, 0x4444});
        assert_int_equal(only_texel(), cases[i].color);
    }
}

static void base_formats_keep_their_channels(void **state)
{
    (void)state;
    const struct {
        GLint formats[3];
        uint32_t color;
    } cases[] = {
        {{GL_RGB, GL_RGB16, GL_RGB16F}, 0x112233ff},
        {{GL_RG, GL_RG16, GL_RG32F}, 0x112200ff},
        {{GL_RED, GL_R16, GL_R16F}, 0x110000ff},
        {{GL_ALPHA, GL_ALPHA16, GL_ALPHA32F_ARB}, 0x00000044},
        {{1, GL_SLUMINANCE8, GL_LUMINANCE16F_ARB}, 0x110000ff},
        {{2, GL_LUMINANCE16_ALPHA16, GL_LUMINANCE_ALPHA32F_ARB}, 0x11000044},
        {{GL_INTENSITY, GL_INTENSITY12, GL_INTENSITY16F_ARB}, 0x110000ff},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        for (int k = 0; k < 3; k++) {
            upload(cases[i].formats[k], 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, "\x11\x22\x33\x44");
            assert_int_equal(only_texel(), cases[i].color);
        }
    }
}

/* In each, red is the greatest, green is 1 and blue is 2, and any alpha is the greatest. */
static void packed_types_have_their_fields(void **state)
{
    (void)state;
    const struct {
        GLenum type, format;
        uint32_t word;
        float greatest_green, greatest_blue;
    } cases[] = {
        {GL_UNSIGNED_BYTE_3_3_2, GL_RGB, 0xe6, 7, 3},
        {GL_UNSIGNED_BYTE_2_3_3_REV, GL_RGB, 0x8f, 7, 3},
        {GL_UNSIGNED_SHORT_5_6_5, GL_RGB, 0xf822, 63, 31},
        {GL_UNSIGNED_SHORT_5_6_5_REV, GL_RGB, 0x103f, 63, 31},
        {GL_UNSIGNED_SHORT_4_4_4_4, GL_RGBA, 0xf12f, 15, 15},
        {GL_UNSIGNED_SHORT_4_4_4_4_REV, GL_BGRA, 0xff12, 15, 15},
        {GL_UNSIGNED_SHORT_5_5_5_1, GL_RGBA, 0xf845, 31, 31},
        {GL_UNSIGNED_SHORT_1_5_5_5_REV, GL_BGRA, 0xfc22, 31, 31},
        {GL_UNSIGNED_INT_8_8_8_8, GL_BGRA, 0x0201ffff, 255, 255},
        {GL_UNSIGNED_INT_8_8_8_8_REV, GL_RGBA, 0xff0201ff, 255, 255},
        {GL_UNSIGNED_INT_10_10_10_2, GL_RGBA, 0xffc0100b, 1023, 1023},
        {GL_UNSIGNED_INT_2_10_10_10_REV, GL_RGBA, 0xc02007ff, 1023, 1023},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        upload(GL_RGBA32F, 1, 1, cases[i].format, cases[i].type, &cases[i].word);
        const float expected[] = {1, 1 / cases[i].greatest_green, 2 / cases[i].greatest_blue, 1};
        float color[4];
        download(GL_RGBA, GL_FLOAT, color);
        for (int k = 0; k < 4; k++)
            assert_true(fabsf(color[k] - expected[k]) < 1e-6F);
        uint32_t word = 0;
        download(cases[i].format, cases[i].type, &word);
        assert_int_equal(word, cases[i].word);
    }
}

static void only_float_formats_keep_what_is_out_of_range(void **state)
{
    (void)state;
    const float given[] = {-2, 0.5F, 1000, 1};
    float color[4];
    upload(GL_RGBA16, 1, 1, GL_RGBA, GL_FLOAT, given);
    download(GL_RGBA, GL_FLOAT, color);
    assert_true(color[0] == 0 && color[2] == 1);

    upload(GL_RGBA16F, 1, 1, GL_RGBA, GL_FLOAT, given);
    uint16_t halves[4];
    download(GL_RGBA, GL_HALF_FLOAT, halves);
    assert_memory_equal(halves, ((uint16_t[]){0xc000, 0x3800, 0x63d0, 0x3c00}), sizeof halves);
    assert_int_equal(only_texel(), 0x0080ffff);

    upload(GL_RGBA32F, 1, 1, GL_RGBA, GL_BYTE, (int8_t[]){-128, -127, 0, 127});
    download(GL_RGBA, GL_FLOAT, color);
    assert_true(color[0] <= -1 && color[1] == -1 && color[2] == 0 && color[3] == 1);

    upload(GL_RGBA8, 1, 1, GL_RGBA, GL_FLOAT, (float[]){NAN, INFINITY, -INFINITY, 1});
    assert_int_equal(only_texel(), 0x00ff00ff);
}

static void sixteen_bits_come_back_exactly(void **state)
{
    (void)state;
    enum { COUNT = 256 * 256 };
    static uint16_t given[COUNT];
    static uint16_t taken[COUNT];
    for (int i = 0; i < COUNT; i++)
        given[i] = (uint16_t)i;
    upload(GL_LUMINANCE16, 256, 256, GL_LUMINANCE, GL_UNSIGNED_SHORT, given);
    download(GL_LUMINANCE, GL_UNSIGNED_SHORT, taken);
    assert_memory_equal(given, taken, sizeof given);
}

static void depth_and_stencil_come_back_exactly(void **state)
{
    (void)state;
    const uint32_t given[] = {0x00000100, 0x7fffff80, 0x80000101, 0xfffffeff};
    upload(GL_DEPTH24_STENCIL8, 4, 1, GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, given);
    uint32_t taken[4];
    download(GL_DEPTH_STENCIL, GL_UNSIGNED_INT_24_8, taken);
    assert_memory_equal(given, taken, sizeof given);

    struct {
        float depth;
        uint32_t stencil;
    } wide = {0.25F, 0x5a};
    upload(GL_DEPTH32F_STENCIL8, 1, 1, GL_DEPTH_STENCIL, GL_FLOAT_32_UNSIGNED_INT_24_8_REV, &wide);
    memset(&wide, 0, sizeof wide);
    download(GL_DEPTH_STENCIL, GL_FLOAT_32_UNSIGNED_INT_24_8_REV, &wide);
    assert_true(wide.depth == 0.25F && (wide.stencil & 0xff) == 0x5a);
}

/* The width is odd, and the picture is several strips. Nothing may be written between the rows. */
static void bytes_take_any_order_and_alignment(void **state)
{
    (void)state;
    enum { WIDTH = 301, HEIGHT = 40, STRIDE = 904 };
    static uint8_t given[1 + 3 * WIDTH * HEIGHT];
    for (int i = 0; i < 3 * WIDTH * HEIGHT; i++)
        given[1 + i] = (uint8_t)(i % 251);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    upload(GL_RGB8, WIDTH, HEIGHT, GL_RGB, GL_UNSIGNED_BYTE, given + 1);
    static uint8_t bgr[HEIGHT][STRIDE];
    static uint8_t bgra[HEIGHT][WIDTH][4];
    memset(bgr, 0xfe, sizeof bgr);
    download(GL_BGR, GL_UNSIGNED_BYTE, bgr);
    download(GL_BGRA, GL_UNSIGNED_BYTE, bgra);
    for (int y = 0; y < HEIGHT; y++) {
        for (int i = 0; i < 3 * WIDTH; i++) {
            const int expected = (3 * WIDTH * y + i / 3 * 3 + 2 - i % 3) % 251;
            assert_int_equal(bgr[y][i], expected);
            assert_int_equal(bgra[y][i / 3][i % 3], expected);
            assert_int_equal(bgra[y][i / 3][3], 255);
        }
        assert_int_equal(bgr[y][STRIDE - 1], 0xfe);
    }
}

static void the_store_picks_a_box_and_swaps_bytes(void **state)
{
    (void)state;
    uint16_t given[3][4][8]; /* rows of 5, aligned to 8 bytes */
    for (int i = 0; i < 3 * 4 * 8; i++)
        given[i / 32][i / 8 % 4][i % 8] = (uint16_t)(i << 8);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 8);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 5);
    glPixelStorei(GL_UNPACK_IMAGE_HEIGHT, 4);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 3);
    glPixelStoref(GL_UNPACK_SKIP_ROWS, 1.7F);
    glPixelStorei(GL_UNPACK_SKIP_IMAGES, 1);
    glPixelStoref(GL_UNPACK_SWAP_BYTES, 0.9F);
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_R16, 2, 2, 2, 0, GL_RED, GL_UNSIGNED_SHORT, given);
    glEndList();
    const uint16_t expected[] = {51, 52, 59, 60, 83, 84, 91, 92};
    for (int pass = 0; pass < 2; pass++) {
        uint16_t taken[8];
        glGetTexImage(GL_TEXTURE_3D, 0, GL_RED, GL_UNSIGNED_SHORT, taken);
        assert_memory_equal(taken, expected, sizeof taken);
        memset(given, 0, sizeof given);
        glTexImage3D(GL_TEXTURE_3D, 0, GL_RGB, 1, 1, 1, 0, GL_RGB, GL_BYTE, NULL);
        glCallList(1);
    }
}

static void reading_leaves_what_lies_outside(void **state)
{
    (void)state;
    clear_to(0.2F, 0.4F, 0.6F, 0.8F);
    uint32_t taken[] = {1, 2, 3, 4};
    glReadPixels(-1, SIDE - 1, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, taken);
    assert_memory_equal(taken, ((uint32_t[]){1, 0xcc996633, 3, 4}), sizeof taken);
    glReadPixels(INT_MAX - 1, INT_MIN, 1, 2, GL_RGBA, GL_UNSIGNED_BYTE, taken);
    assert_int_equal(taken[0], 1);
}

static void a_luminance_that_is_read_is_a_sum(void **state)
{
    (void)state;
    clear_to(0.2F, 0.4F, 0.2F, 1);
    uint8_t luminance = 0;
    glReadPixels(0, 0, 1, 1, GL_LUMINANCE, GL_UNSIGNED_BYTE, &luminance);
    assert_int_equal(luminance, 0xcc);
}

static void colors_are_scaled_biased_and_mapped(void **state)
{
    (void)state;
    glPixelTransferf(GL_RED_SCALE, 2);
    glPixelTransferf(GL_GREEN_BIAS, 0.2F);
    glPixelTransferi(GL_ALPHA_SCALE, 9);
    upload(GL_RGBA8, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, "\x11\x22\x33\x44");
    assert_int_equal(only_texel(), 0x225533ff);

    clear_to(0.2F, 0.2F, 0.2F, 0.2F);
    assert_pixel(0, 0, 0x666633ff);
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, 1, 1);
    assert_int_equal(only_texel(), 0x666633ff);

    glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
    glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 3, (float[]){1, 0.6F, 0});
    glPixelMapusv(GL_PIXEL_MAP_A_TO_A, 2, (GLushort[]){0, 0x1212});
    assert_pixel(0, 0, 0x99000012);
}

static void indices_become_colors(void **state)
{
    (void)state;
    glPixelMapfv(GL_PIXEL_MAP_I_TO_G, 4, (float[]){0, 0.2F, 0.4F, 0.6F});
    glPixelMapuiv(GL_PIXEL_MAP_I_TO_A, 1, (GLuint[]){UINT_MAX});
    glPixelTransferi(GL_INDEX_SHIFT, -1);
    glPixelTransferi(GL_INDEX_OFFSET, 3);
    upload(GL_RGBA8, 1, 1, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, "\x06");
    assert_int_equal(only_texel(), 0x006600ff);

    glPixelTransferi(GL_INDEX_SHIFT, 1);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 2);
    upload(GL_RGBA8, 1, 1, GL_COLOR_INDEX, GL_BITMAP, "\x20");
    assert_int_equal(only_texel(), 0x003300ff);
}

static void depths_and_stencil_indices_are_transferred(void **state)
{
    (void)state;
    glClearDepth(0.5);
    glClearStencil(0x81);
    glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    glPixelTransferf(GL_DEPTH_SCALE, 0.5F);
    glPixelTransferf(GL_DEPTH_BIAS, 0.125F);
    float depth = 0;
    glReadPixels(0, 0, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    assert_true(fabsf(depth - 0.375F) < 1e-6F);

    glPixelTransferi(GL_INDEX_OFFSET, 2);
    uint16_t index = 0;
    glReadPixels(0, 0, 1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_SHORT, &index);
    assert_int_equal(index, 0x83);
    glPixelTransferi(GL_MAP_STENCIL, GL_TRUE);
    glPixelMapusv(GL_PIXEL_MAP_S_TO_S, 2, (GLushort[]){5, 77});
    glReadPixels(0, 0, 1, 1, GL_STENCIL_INDEX, GL_UNSIGNED_SHORT, &index);
    assert_int_equal(index, 77);
}

static void maps_are_compiled_and_read_back(void **state)
{
    (void)state;
    glNewList(1, GL_COMPILE);
    glPixelMapfv(GL_PIXEL_MAP_B_TO_B, 3, (float[]){-1, 0.2F, 2});
    glEndList();
    GLint size = 0;
    glGetIntegerv(GL_PIXEL_MAP_B_TO_B_SIZE, &size);
    assert_int_equal(size, 1);
    glCallList(1);
    GLushort values[3];
    glGetPixelMapusv(GL_PIXEL_MAP_B_TO_B, values);
    assert_memory_equal(values, ((GLushort[]){0, 0x3333, 0xffff}), sizeof values);
}

static void the_stipple_goes_through_the_store(void **state)
{
    (void)state;
    uint8_t given[32 * 5] = {[3 * 5] = 0x10, 0x00, 0x00, 0x00, 0x04};
    glPixelStorei(GL_UNPACK_LSB_FIRST, GL_TRUE);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 40);
    glPixelStorei(GL_UNPACK_SKIP_PIXELS, 3);
    glPolygonStipple(given);
    uint8_t taken[32 * 4] = {0xff};
    glGetPolygonStipple(taken);
    assert_memory_equal(taken, ((uint8_t[32 * 4]){[3 * 4] = 0x40, 0, 0, 0x01}), sizeof taken);
}

static void pixel_buffers_hold_pixels_at_offsets(void **state)
{
    (void)state;
    clear_to(0.2F, 0.4F, 0.6F, 0.8F);
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 1);
    glBufferData(GL_PIXEL_PACK_BUFFER, 12, NULL, GL_STREAM_COPY);
    glReadPixels(0, 0, 1, 1, GL_BGRA, GL_UNSIGNED_BYTE, (void *)8);
    assert_gl_error(glReadPixels(0, 0, 1, 1, GL_BGRA, GL_UNSIGNED_BYTE, (void *)9),
                    GL_INVALID_OPERATION);
    assert_gl_error(glReadPixels(0, 0, 1, 1, GL_RED, GL_FLOAT, (void *)2), GL_INVALID_OPERATION);
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 1);
    upload(GL_RGBA8, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, (void *)8);
    assert_int_equal(only_texel(), 0x996633cc);

    /* 2^30 images of 2^30 rows of 2^32 bytes would wrap around to offset 0. */
    glPixelStorei(GL_UNPACK_ROW_LENGTH, 1 << 30);
    glPixelStorei(GL_UNPACK_IMAGE_HEIGHT, 1 << 30);
    glPixelStorei(GL_UNPACK_SKIP_IMAGES, 1 << 30);
    assert_gl_error(glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA, 1, 1, 1, 0, GL_RGBA, GL_BYTE, NULL),
                    GL_INVALID_OPERATION);
}

static void bad_arguments_get_their_errors(void **state)
{
    (void)state;
    float values[4] = {0};
    assert_gl_error(glPixelStorei(GL_PACK_ALIGNMENT, 3), GL_INVALID_VALUE);
    assert_gl_error(glPixelStorei(GL_UNPACK_SKIP_ROWS, -1), GL_INVALID_VALUE);
    assert_gl_error(glPixelStorei(GL_RED_SCALE, 1), GL_INVALID_ENUM);
    assert_gl_error(glPixelTransferi(GL_PACK_ALIGNMENT, 1), GL_INVALID_ENUM);
    assert_gl_error(glPixelMapfv(GL_PIXEL_MAP_I_TO_R, 3, values), GL_INVALID_VALUE);
    assert_gl_error(glPixelMapfv(GL_PIXEL_MAP_R_TO_R, 0, values), GL_INVALID_VALUE);
    assert_gl_error(glPixelMapfv(GL_PIXEL_MAP_R_TO_R, INT_MAX, values), GL_INVALID_VALUE);
    assert_gl_error(glGetPixelMapfv(GL_RED, values), GL_INVALID_ENUM);
    assert_gl_error(glReadPixels(0, 0, 1, 1, GL_INTENSITY, GL_FLOAT, values), GL_INVALID_ENUM);
    assert_gl_error(glReadPixels(0, 0, 1, 1, GL_RGB, GL_DOUBLE, values), GL_INVALID_ENUM);
    assert_gl_error(glReadPixels(0, 0, 1, 1, GL_RGB, GL_BITMAP, values), GL_INVALID_ENUM);
    assert_gl_error(glReadPixels(0, 0, 1, 1, GL_DEPTH_STENCIL, GL_INT, values), GL_INVALID_ENUM);
    assert_gl_error(glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_SHORT_5_6_5, values),
                    GL_INVALID_OPERATION);
    assert_gl_error(glReadPixels(0, 0, 1, 1, GL_COLOR_INDEX, GL_INT, values), GL_INVALID_OPERATION);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(formats_put_components_in_their_channels),
        gl_test(base_formats_keep_their_channels),
        gl_test(packed_types_have_their_fields),
        gl_test(only_float_formats_keep_what_is_out_of_range),
        gl_test(sixteen_bits_come_back_exactly),
        gl_test(depth_and_stencil_come_back_exactly),
        gl_test(bytes_take_any_order_and_alignment),
        gl_test(the_store_picks_a_box_and_swaps_bytes),
        gl_test(reading_leaves_what_lies_outside),
        gl_test(a_luminance_that_is_read_is_a_sum),
        gl_test(colors_are_scaled_biased_and_mapped),
        gl_test(indices_become_colors),
        gl_test(depths_and_stencil_indices_are_transferred),
        gl_test(maps_are_compiled_and_read_back),
        gl_test(the_stipple_goes_through_the_store),
        gl_test(pixel_buffers_hold_pixels_at_offsets),
        gl_test(bad_arguments_get_their_errors),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
