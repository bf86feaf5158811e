/* Texture objects: their images, parameters and mipmaps, as draws see them. */
#include "opengl/fixture.h"

#include <limits.h>
#include <math.h>

#define RED 0xff0000ff
#define GREEN 0x00ff00ff
#define BLUE 0x0000ffff
#define UNTEXTURED 0xffffffff

/* Large enough for its image to leave its texels to the core's texture. */
enum { LARGE = 256 };

static const uint32_t *filled_with(uint32_t color)
{
    static uint32_t texels[LARGE * LARGE];
    for (int i = 0; i < LARGE * LARGE; i++)
        texels[i] = color;
    return texels;
}

static void give_level(GLenum target, int level, int width, int height, const uint32_t *texels)
{
    glTexImage2D(target, level, GL_RGBA8, width, height, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8,
                 texels);
}

static void set_texel(int x, int y, uint32_t color)
{
    glTexSubImage2D(GL_TEXTURE_2D, 0, x, y, 1, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, &color);
}

static uint32_t texel_of(int level, int index)
{
    static uint32_t texels[LARGE * LARGE];
    texels[index] = 0xbad;
    glGetTexImage(GL_TEXTURE_2D, level, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, texels);
    return texels[index];
}

static GLint level_parameter(GLenum target, int level, GLenum pname)
{
    GLint value = -1;
    glGetTexLevelParameteriv(target, level, pname, &value);
    return value;
}

static GLint integer(GLenum pname)
{
    GLint value = -1;
    glGetIntegerv(pname, &value);
    return value;
}

static void use(GLenum target, GLint minify)
{
    use_window_coordinates();
    glEnable(target);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, minify);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
}

/* Draws a column of pixels that all have these coordinates. */
static void draw_at(int x, float s, float t, float r)
{
    glTexCoord3f(s, t, r);
    glRecti(x, 0, x + 1, SIDE);
}

static uint32_t sample(float s, float t, float r)
{
    draw_at(0, s, t, r);
    return read_pixel(0, 0);
}

/* With the whole texture on a square of that many pixels. */
static uint32_t sample_at_size(int side)
{
    glBegin(GL_QUADS);
    for (int i = 0; i < 4; i++) {
        const int s = i == 1 || i == 2;
        glTexCoord2i(s, i / 2);
        glVertex2i(s * side, i / 2 * side);
    }
    glEnd();
    return read_pixel(0, 0);
}

static void give_three_levels(void)
{
    give_level(GL_TEXTURE_2D, 0, 4, 4, filled_with(RED));
    give_level(GL_TEXTURE_2D, 1, 2, 2, filled_with(GREEN));
    give_level(GL_TEXTURE_2D, 2, 1, 1, filled_with(BLUE));
}

static void names_are_bound_and_deleted(void **state)
{
    (void)state;
    GLuint name = 0;
    glGenTextures(1, &name);
    assert_false(glIsTexture(name));
    glActiveTexture(GL_TEXTURE3);
    glBindTexture(GL_TEXTURE_3D, name);
    assert_true(glIsTexture(name));
    assert_int_equal(integer(GL_TEXTURE_BINDING_3D), name);
    assert_gl_error(glBindTexture(GL_TEXTURE_2D, name), GL_INVALID_OPERATION);
    GLboolean resident = GL_FALSE;
    assert_true(glAreTexturesResident(1, &name, &resident));
    glActiveTexture(GL_TEXTURE0);
    assert_int_equal(integer(GL_TEXTURE_BINDING_3D), 0);
    glDeleteTextures(1, &name);
    glActiveTexture(GL_TEXTURE3);
    assert_int_equal(integer(GL_TEXTURE_BINDING_3D), 0);
    assert_gl_error(glAreTexturesResident(1, &name, &resident), GL_INVALID_VALUE);
}

static void each_target_is_sampled(void **state)
{
    (void)state;
    const uint32_t texels[] = {RED, RED, RED, RED, GREEN, BLUE};
    use(GL_TEXTURE_1D, GL_NEAREST);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGB, 6, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, texels);
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_BORDER);
    assert_int_equal(sample(0.75F, 9, 0), GREEN);

    use(GL_TEXTURE_2D, GL_NEAREST);
    give_level(GL_TEXTURE_2D, 0, 3, 2, texels);
    assert_int_equal(sample(0.9F, 0.9F, 0), BLUE);

    use(GL_TEXTURE_RECTANGLE, GL_NEAREST);
    give_level(GL_TEXTURE_RECTANGLE, 0, 3, 2, texels);
    assert_int_equal(sample(1.5F, 1.5F, 0), GREEN);

    use(GL_TEXTURE_3D, GL_NEAREST);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGB, 1, 2, 3, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8, texels);
    assert_int_equal(sample(0.5F, 0.9F, 0.9F), BLUE);

    use(GL_TEXTURE_CUBE_MAP, GL_NEAREST);
    for (GLenum face = 0; face < 6; face++)
        give_level(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, 2, 2, texels + (face == 2 ? 2 : 0));
    assert_int_equal(sample(-0.5F, 1, 0.5F), GREEN);
    assert_int_equal(sample(0.5F, 1, -0.5F), RED);
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    assert_int_equal(sample(-0.99F, 1, 0.99F), GREEN); /* and nothing of the face's other side */
}

static void seamless_cubes_are_filtered_across_their_edges(void **state)
{
    (void)state;
    use(GL_TEXTURE_CUBE_MAP, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    for (GLenum face = 0; face < 6; face++)
        give_level(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, 2, 2, filled_with(face ? BLUE : RED));
    draw_at(0, 1, 0.9999F, 0);
    glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
    draw_at(1, 1, 0.9999F, 0);
    assert_pixel(0, 0, RED);
    assert_pixel_near(1, 0, 0x80007fff);
}

static void an_incomplete_texture_is_off(void **state)
{
    (void)state;
    use(GL_TEXTURE_2D, GL_NEAREST_MIPMAP_NEAREST);
    give_level(GL_TEXTURE_2D, 0, 4, 4, filled_with(RED));
    assert_int_equal(sample_at_size(4), UNTEXTURED);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 0);
    assert_int_equal(sample_at_size(1), RED);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, INT_MAX);
    give_three_levels();
    assert_int_equal(sample_at_size(2), GREEN);
    glTexImage2D(GL_TEXTURE_2D, 2, GL_ALPHA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    assert_int_equal(sample_at_size(2), UNTEXTURED);
    use(GL_TEXTURE_2D, GL_NEAREST);
    assert_int_equal(sample_at_size(2), RED);
    give_level(GL_TEXTURE_2D, 0, 0, 4, NULL);
    assert_int_equal(sample_at_size(2), UNTEXTURED);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, INT_MAX);
    assert_int_equal(sample_at_size(2), UNTEXTURED);
}

static void parameters_choose_the_level(void **state)
{
    (void)state;
    use(GL_TEXTURE_2D, GL_NEAREST_MIPMAP_NEAREST);
    give_three_levels();
    assert_int_equal(sample_at_size(1), BLUE);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_LOD_BIAS, -1);
    assert_int_equal(sample_at_size(1), GREEN);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_LOD, -3);
    assert_int_equal(sample_at_size(1), RED);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_LOD, 5);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MIN_LOD, 1);
    assert_int_equal(sample_at_size(SIDE), GREEN);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, 1);
    assert_int_equal(sample_at_size(SIDE), BLUE);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_LOD_BIAS, NAN);
    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MIN_LOD, INFINITY);
    assert_int_equal(sample_at_size(SIDE), BLUE);
}

static void the_border_color_has_the_textures_format(void **state)
{
    (void)state;
    use(GL_TEXTURE_2D, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 1, 1, 0, GL_RED, GL_UNSIGNED_BYTE, "\xcc");
    glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, (float[]){0.4F, 1, 0, 0});
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_BORDER);
    assert_int_equal(sample(2, 0.5F, 0), 0x666666ff);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP);
    assert_int_equal(sample(2, 0.5F, 0), 0xccccccff);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    assert_true(colors_agree(sample(2, 0.5F, 0), 0x999999ff, 1));
}

static void a_border_is_dropped(void **state)
{
    (void)state;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 4, 3, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8,
                 (uint32_t[12]){[5] = GREEN, [6] = BLUE});
    assert_int_equal(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_WIDTH), 2);
    assert_int_equal(texel_of(0, 0), GREEN);
    assert_int_equal(texel_of(0, 1), BLUE);
}

static void queued_draws_keep_the_texture_that_they_had(void **state)
{
    (void)state;
    const GLuint name = 7;
    glBindTexture(GL_TEXTURE_2D, name);
    use(GL_TEXTURE_2D, GL_NEAREST);
    give_level(GL_TEXTURE_2D, 0, 2, 1, (uint32_t[]){RED, BLUE});
    draw_at(0, 1.25F, 0, 0);
    set_texel(0, 0, GREEN);
    draw_at(1, 1.25F, 0, 0);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    draw_at(2, 1.25F, 0, 0);
    give_level(GL_TEXTURE_2D, 0, 2, 1, filled_with(RED));
    draw_at(3, 1.25F, 0, 0);
    give_level(GL_TEXTURE_2D, 0, 5, 5, filled_with(GREEN));
    draw_at(4, 1.25F, 0, 0);
    glDeleteTextures(1, &name);
    draw_at(5, 1.25F, 0, 0);
    const uint32_t expected[] = {RED, GREEN, BLUE, RED, GREEN, UNTEXTURED};
    for (int x = 0; x < 6; x++)
        assert_pixel(x, 0, expected[x]);
}

/* Each case needs the image again after a draw has moved its texels away. */
static void a_large_texture_keeps_its_texels(void **state)
{
    (void)state;
    for (GLuint name = 1; name <= 5; name++) {
        glBindTexture(GL_TEXTURE_2D, name);
        use(GL_TEXTURE_2D, GL_NEAREST);
        give_level(GL_TEXTURE_2D, 0, LARGE, LARGE, filled_with(GREEN));
        set_texel(LARGE - 1, LARGE - 1, BLUE);
        assert_int_equal(sample(0, 0, 0), GREEN);
    }
    glBindTexture(GL_TEXTURE_2D, 1);
    assert_int_equal(texel_of(0, LARGE * LARGE - 1), BLUE);

    glBindTexture(GL_TEXTURE_2D, 2);
    set_texel(0, 0, RED);
    assert_int_equal(sample(0, 0, 0), RED);
    assert_int_equal(sample(0.999F, 0.999F, 0), BLUE);

    glBindTexture(GL_TEXTURE_2D, 3);
    glGenerateMipmap(GL_TEXTURE_2D);
    assert_int_equal(texel_of(3, 0), GREEN);
    give_level(GL_TEXTURE_2D, 1, 3, 3, NULL);
    assert_int_equal(texel_of(2, 0), GREEN);
    assert_int_equal(sample(0.999F, 0.999F, 0), BLUE);

    glBindTexture(GL_TEXTURE_2D, 4);
    give_level(GL_TEXTURE_2D, 0, LARGE, LARGE, filled_with(RED));
    assert_int_equal(sample(0.999F, 0.999F, 0), RED);

    glBindFramebufferEXT(GL_FRAMEBUFFER, 1);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 5, 0);
    assert_pixel(LARGE - 1, LARGE - 1, BLUE);
}

static void a_large_depth_texture_is_changed_in_part(void **state)
{
    (void)state;
    use(GL_TEXTURE_2D, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT24, LARGE, LARGE, 0, GL_DEPTH_COMPONENT,
                 GL_UNSIGNED_INT, filled_with(0x33333333));
    assert_int_equal(sample(0.5F, 0.5F, 0), 0x333333ff);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 60, 60, 70, 70, GL_DEPTH_COMPONENT, GL_UNSIGNED_INT,
                    filled_with(0x99999999));
    assert_int_equal(sample(129.5F / LARGE, 129.5F / LARGE, 0), 0x999999ff);
    assert_int_equal(sample(130.5F / LARGE, 129.5F / LARGE, 0), 0x333333ff);
    static uint8_t depths[LARGE][LARGE];
    glGetTexImage(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, GL_UNSIGNED_BYTE, depths);
    assert_true(depths[60][60] == 0x99 && depths[LARGE - 1][LARGE - 1] == 0x33);
}

static void mipmaps_are_averages(void **state)
{
    (void)state;
    const uint32_t texels[] = {0xff000000, 0x000000cc, 0xff000000, 0x000000cc};
    give_level(GL_TEXTURE_2D, 0, 2, 2, texels);
    glGenerateMipmap(GL_TEXTURE_2D);
    assert_true(colors_agree(texel_of(1, 0), 0x80000066, 1));

    glTexParameteri(GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_SRGB8_ALPHA8, 2, 2, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8,
                 texels);
    assert_true(colors_agree(texel_of(1, 0), 0xbc000066, 1));
    set_texel(0, 0, 0x000000cc);
    use(GL_TEXTURE_2D, GL_NEAREST_MIPMAP_NEAREST);
    assert_true(colors_agree(sample_at_size(1), 0x40000099, 1));

    glTexImage3D(GL_TEXTURE_3D, 0, GL_R32F, 1, 1, 4, 0, GL_RED, GL_FLOAT, (float[]){1, 3, -8, 20});
    glGenerateMipmap(GL_TEXTURE_3D);
    float mean = 0;
    glGetTexImage(GL_TEXTURE_3D, 2, GL_RED, GL_FLOAT, &mean);
    assert_true(mean == 4);
}

static void copies_take_what_lies_inside(void **state)
{
    (void)state;
    glClearColor(0.2F, 0.4F, 0.6F, 0.8F);
    glClear(GL_COLOR_BUFFER_BIT);
    use(GL_TEXTURE_2D, GL_NEAREST);
    give_level(GL_TEXTURE_2D, 0, 4, 1, filled_with(GREEN));
    draw_at(9, 0, 0, 0);
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 1, 0, -1, 0, 2, 1);
    glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, INT_MAX - 4, INT_MIN / 2, 4, 1);
    assert_int_equal(sample(0.3F, 0, 0), GREEN);
    assert_int_equal(sample(0.6F, 0, 0), 0x336699cc);

    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_INTENSITY, 5, 5, 1, 1, 0);
    assert_int_equal(sample(0, 0, 0), 0x33333333);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 5, 5, 1, 1, 0);
    assert_int_equal(texel_of(0, 0), 0x336699ff);
    glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RG16F, 9, 5, 1, 1, 0);
    assert_int_equal(sample(0, 0, 0), GREEN);
}

static void a_drawn_depth_texture_is_compared(void **state)
{
    (void)state;
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, LARGE, LARGE, 0, GL_DEPTH_COMPONENT,
                 GL_FLOAT, NULL);
    use(GL_TEXTURE_2D, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_FUNC, GL_GEQUAL);
    for (int frame = 0; frame < 2; frame++) {
        glBindFramebufferEXT(GL_FRAMEBUFFER, 1);
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, 1, 0);
        glDrawBuffer(GL_NONE);
        glReadBuffer(GL_NONE);
        glClearDepth(frame ? 0.6 : 0.4);
        glClear(GL_DEPTH_BUFFER_BIT);
        glBindFramebufferEXT(GL_FRAMEBUFFER, 0);
        assert_int_equal(sample(0, 0, 0.5F), frame ? 0x000000ff : 0xffffffff);
    }
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_NONE);
    glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, GL_ALPHA);
    assert_int_equal(sample(0, 0, 0), 0xffffff99);
}

/* The specification leaves this undefined. A texel that no draw writes is safe everywhere. */
static void a_texture_may_be_sampled_while_it_is_drawn_into(void **state)
{
    (void)state;
    glBindTexture(GL_TEXTURE_2D, 1);
    use(GL_TEXTURE_2D, GL_NEAREST);
    give_level(GL_TEXTURE_2D, 0, SIDE, SIDE, filled_with(RED));
    set_texel(SIDE - 1, 0, GREEN);
    glBindFramebufferEXT(GL_FRAMEBUFFER, 1);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
    for (int x = 0; x < 3; x++) {
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, x == 2 ? GL_REPEAT : GL_CLAMP);
        draw_at(x, 0.99F, 0, 0);
    }
    assert_int_equal(count_pixels(GREEN), 3 * SIDE + 1);
    glBindFramebufferEXT(GL_FRAMEBUFFER, 0);
    assert_int_equal(sample(2.5F / SIDE, 0.5F, 0), GREEN);
}

static void contexts_share_textures(void **state)
{
    glBindTexture(GL_TEXTURE_2D, 1);
    use(GL_TEXTURE_2D, GL_NEAREST);
    give_level(GL_TEXTURE_2D, 0, 2, 1, filled_with(RED));
    assert_int_equal(sample(0, 0, 0), RED);

    static uint32_t pixels[SIDE * SIDE];
    OSMesaContext other = OSMesaCreateContext(OSMESA_RGBA, *state);
    assert_true(OSMesaMakeCurrent(other, pixels, GL_UNSIGNED_BYTE, SIDE, SIDE));
    glBindTexture(GL_TEXTURE_2D, 1);
    give_level(GL_TEXTURE_2D, 0, 3, 3, filled_with(GREEN));
    glDeleteTextures(1, (GLuint[]){1});
    assert_true(OSMesaMakeCurrent(*state, pixels, GL_UNSIGNED_BYTE, SIDE, SIDE));
    OSMesaDestroyContext(other);
    assert_false(glIsTexture(1));
    assert_int_equal(sample(0, 0, 0), GREEN);
}

static void the_attribute_stack_restores_bindings_and_parameters(void **state)
{
    (void)state;
    glBindTexture(GL_TEXTURE_1D, 2);
    glBindTexture(GL_TEXTURE_2D, 1);
    use(GL_TEXTURE_2D, GL_NEAREST_MIPMAP_NEAREST);
    give_three_levels();
    glPushAttrib(GL_TEXTURE_BIT);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, 2);
    assert_int_equal(sample_at_size(4), BLUE);
    glBindTexture(GL_TEXTURE_2D, 3);
    glDeleteTextures(1, (GLuint[]){2});
    glPopAttrib();
    assert_int_equal(sample_at_size(4), RED);
    assert_int_equal(integer(GL_TEXTURE_BINDING_1D), 0);
}

static void levels_and_proxies_describe_themselves(void **state)
{
    (void)state;
    const GLenum proxy = GL_PROXY_TEXTURE_2D;
    glTexImage2D(proxy, 1, GL_LUMINANCE_ALPHA16F_ARB, 66, 10, 1, GL_RGB, GL_FLOAT, NULL);
    assert_int_equal(level_parameter(proxy, 1, GL_TEXTURE_WIDTH), 66);
    assert_int_equal(level_parameter(proxy, 1, GL_TEXTURE_LUMINANCE_SIZE), 16);
    assert_int_equal(level_parameter(proxy, 1, GL_TEXTURE_RED_SIZE), 0);
    assert_int_equal(level_parameter(proxy, 1, GL_TEXTURE_ALPHA_TYPE), GL_FLOAT);
    assert_int_equal(level_parameter(GL_TEXTURE_2D, 1, GL_TEXTURE_WIDTH), 0);
    const GLint most = integer(GL_MAX_TEXTURE_SIZE);
    give_level(proxy, 1, most, 1, NULL);
    assert_int_equal(level_parameter(proxy, 1, GL_TEXTURE_WIDTH), 0);
    glTexImage2D(proxy, 0, GL_RGBA32F, most, most, 0, GL_RGB, GL_FLOAT, NULL);
    assert_int_equal(level_parameter(proxy, 0, GL_TEXTURE_WIDTH), 0);

    glTexImage1D(GL_TEXTURE_1D, 0, GL_COMPRESSED_RGB, 4, 0, GL_RGB, GL_FLOAT, NULL);
    assert_int_equal(level_parameter(GL_TEXTURE_1D, 0, GL_TEXTURE_INTERNAL_FORMAT), GL_RGB);
    assert_int_equal(level_parameter(GL_TEXTURE_1D, 0, GL_TEXTURE_COMPRESSED), GL_FALSE);
}

static void bad_images_get_their_errors(void **state)
{
    (void)state;
    const struct {
        GLenum target;
        GLint level, internal, width, border;
        GLenum format, error;
    } cases[] = {
        {GL_TEXTURE_3D, 0, GL_RGB, 4, 0, GL_RGB, GL_INVALID_ENUM},
        {GL_TEXTURE_CUBE_MAP, 0, GL_RGB, 4, 0, GL_RGB, GL_INVALID_ENUM},
        {GL_TEXTURE_2D, -1, GL_RGB, 4, 0, GL_RGB, GL_INVALID_VALUE},
        {GL_TEXTURE_2D, 15, GL_RGB, 4, 0, GL_RGB, GL_INVALID_VALUE},
        {GL_TEXTURE_2D, 0, 5, 4, 0, GL_RGB, GL_INVALID_VALUE},
        {GL_TEXTURE_2D, 0, GL_RGB, INT_MIN, 1, GL_RGB, GL_INVALID_VALUE},
        {GL_TEXTURE_2D, 0, GL_RGB, INT_MAX, 0, GL_RGB, GL_INVALID_VALUE},
        {GL_TEXTURE_2D, 0, GL_RGB, 1, 1, GL_RGB, GL_INVALID_VALUE},
        {GL_TEXTURE_2D, 0, GL_RGB, 8, 2, GL_RGB, GL_INVALID_VALUE},
        {GL_TEXTURE_2D, 0, GL_RGB, 4, 0, GL_DEPTH_COMPONENT, GL_INVALID_OPERATION},
        {GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 4, 0, GL_RGB, GL_INVALID_OPERATION},
        {GL_TEXTURE_2D, 0, GL_DEPTH_STENCIL, 4, 0, GL_STENCIL_INDEX, GL_INVALID_OPERATION},
        {GL_TEXTURE_RECTANGLE, 1, GL_RGB, 4, 0, GL_RGB, GL_INVALID_VALUE},
        {GL_TEXTURE_RECTANGLE, 0, GL_RGB, 4, 1, GL_RGB, GL_INVALID_VALUE},
        {GL_TEXTURE_CUBE_MAP_NEGATIVE_Y, 0, GL_RGB, 2, 0, GL_RGB, GL_INVALID_VALUE},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_gl_error(glTexImage2D(cases[i].target, cases[i].level, cases[i].internal,
                                     cases[i].width, 4, cases[i].border, cases[i].format, GL_FLOAT,
                                     NULL),
                        cases[i].error);
    }
    assert_gl_error(set_texel(0, 0, RED), GL_INVALID_OPERATION);
    give_level(GL_TEXTURE_2D, 0, 2, 2, NULL);
    assert_gl_error(set_texel(2, 0, RED), GL_INVALID_VALUE);
    assert_gl_error(set_texel(0, -1, RED), GL_INVALID_VALUE);
    assert_gl_error(glCopyTexImage2D(GL_TEXTURE_2D, 0, 3, 0, 0, 1, 1, 0), GL_INVALID_ENUM);
    assert_gl_error(glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB, 4, 4, 0, 0, NULL),
                    GL_INVALID_ENUM);
    assert_gl_error(glGetCompressedTexImage(GL_TEXTURE_2D, 0, NULL), GL_INVALID_OPERATION);
    assert_gl_error(glGenerateMipmap(GL_TEXTURE_RECTANGLE), GL_INVALID_ENUM);
    assert_gl_error(glGenerateMipmap(GL_TEXTURE_CUBE_MAP), GL_INVALID_OPERATION);
}

static void bad_parameters_get_their_errors(void **state)
{
    (void)state;
    const struct {
        GLenum target, pname;
        GLint value;
        GLenum error;
    } cases[] = {
        {GL_PROXY_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR, GL_INVALID_ENUM},
        {GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR, GL_INVALID_ENUM},
        {GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, 2, GL_INVALID_ENUM},
        {GL_TEXTURE_2D, GL_TEXTURE_RESIDENT, 1, GL_INVALID_ENUM},
        {GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, 1, GL_INVALID_ENUM},
        {GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, -1, GL_INVALID_VALUE},
        {GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 0, GL_INVALID_VALUE},
        {GL_TEXTURE_RECTANGLE, GL_TEXTURE_WRAP_T, GL_REPEAT, GL_INVALID_ENUM},
        {GL_TEXTURE_RECTANGLE, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR, GL_INVALID_ENUM},
        {GL_TEXTURE_RECTANGLE, GL_TEXTURE_BASE_LEVEL, 1, GL_INVALID_OPERATION},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_gl_error(glTexParameteri(cases[i].target, cases[i].pname, cases[i].value),
                        cases[i].error);
    }
    GLint value = 0;
    glGetTexParameteriv(GL_TEXTURE_RECTANGLE, GL_TEXTURE_WRAP_T, &value);
    assert_int_equal(value, GL_CLAMP_TO_EDGE);
}

static void a_volume_can_be_given_by_the_extensions_names(void **state)
{
    (void)state;
    const GLenum type = GL_UNSIGNED_INT_8_8_8_8;
    use(GL_TEXTURE_3D_EXT, GL_NEAREST);
    glTexImage3DEXT(GL_TEXTURE_3D_EXT, 0, GL_RGBA8, 1, 1, 2, 0, GL_RGBA, type, filled_with(RED));
    glTexSubImage3DEXT(GL_TEXTURE_3D_EXT, 0, 0, 0, 1, 1, 1, 1, GL_RGBA, type, filled_with(BLUE));
    assert_int_equal(sample(0, 0, 0.25F), RED);
    assert_int_equal(sample(0, 0, 0.75F), BLUE);
    glCopyTexSubImage3DEXT(GL_TEXTURE_3D_EXT, 0, 0, 0, 0, 0, 0, 1, 1);
    assert_int_equal(sample(0, 0, 0.25F), BLUE);
}

static void a_swizzle_follows_the_base_format_and_the_depth_mode(void **state)
{
    (void)state;
    const GLenum target = GL_TEXTURE_2D;
    use(target, GL_NEAREST);
    give_level(target, 0, 1, 1, filled_with(0x10203040));
    assert_int_equal(sample(0, 0, 0), 0x10203040);
    glTexParameteriv(target, GL_TEXTURE_SWIZZLE_RGBA,
                     (GLint[]){GL_ALPHA, GL_RED, GL_ONE, GL_GREEN});
    assert_int_equal(sample(0, 0, 0), 0x4010ff20);
    glTexImage2D(target, 0, GL_RG8, 1, 1, 0, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8,
                 filled_with(0x10203040));
    assert_int_equal(sample(0, 0, 0), 0xff10ffff); /* the environment takes no alpha from GL_RG */

    glTexImage2D(target, 0, GL_DEPTH_COMPONENT, 1, 1, 0, GL_DEPTH_COMPONENT, GL_FLOAT,
                 &(float){0.2F});
    glTexParameteri(target, GL_DEPTH_TEXTURE_MODE, GL_ALPHA);
    assert_int_equal(sample(0, 0, 0), 0xffffff00);
    glTexParameteri(target, GL_TEXTURE_SWIZZLE_A, GL_ALPHA);
    assert_int_equal(sample(0, 0, 0), 0xffffff33);
}

static void a_bad_swizzle_changes_nothing(void **state)
{
    (void)state;
    const GLenum pname = GL_TEXTURE_SWIZZLE_RGBA;
    GLint swizzle[] = {GL_ZERO, GL_ONE, GL_RED, GL_RGB};
    assert_gl_error(glTexParameteriv(GL_TEXTURE_2D, pname, swizzle), GL_INVALID_ENUM);
    assert_gl_error(glTexParameteri(GL_TEXTURE_2D, pname, GL_RED), GL_INVALID_ENUM);
    glGetTexParameteriv(GL_TEXTURE_2D, pname, swizzle);
    assert_memory_equal(swizzle, ((GLint[]){GL_RED, GL_GREEN, GL_BLUE, GL_ALPHA}), sizeof swizzle);
}

static GLuint bind_new_sampler(GLuint unit, GLint minify, GLint wrap)
{
    GLuint sampler = 0;
    glGenSamplers(1, &sampler);
    glSamplerParameteri(sampler, GL_TEXTURE_MIN_FILTER, minify);
    glSamplerParameteri(sampler, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glSamplerParameteri(sampler, GL_TEXTURE_WRAP_S, wrap);
    glBindSampler(unit, sampler);
    return sampler;
}

static void a_sampler_overrides_the_texture_while_it_is_bound(void **state)
{
    (void)state;
    use(GL_TEXTURE_2D, GL_NEAREST);
    give_level(GL_TEXTURE_2D, 0, 2, 1, (uint32_t[]){RED, GREEN});
    const GLuint sampler = bind_new_sampler(0, GL_NEAREST, GL_CLAMP_TO_EDGE);
    assert_int_equal(integer(GL_SAMPLER_BINDING), sampler);
    draw_at(0, 1.25F, 0, 0);
    glSamplerParameteri(sampler, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);
    draw_at(1, 1.25F, 0, 0);
    glDeleteSamplers(1, &sampler);
    draw_at(2, 1.25F, 0, 0);
    assert_pixel(0, 0, GREEN);
    assert_pixel(1, 0, UNTEXTURED);
    assert_pixel(2, 0, RED);

    use(GL_TEXTURE_RECTANGLE, GL_NEAREST);
    give_level(GL_TEXTURE_RECTANGLE, 0, 1, 1, filled_with(BLUE));
    glSamplerParameteri(bind_new_sampler(0, GL_NEAREST, GL_CLAMP), GL_TEXTURE_WRAP_T, GL_CLAMP);
    assert_int_equal(sample(0, 0, 0), BLUE);
    bind_new_sampler(0, GL_NEAREST, GL_REPEAT);
    assert_int_equal(sample(0, 0, 0), UNTEXTURED);
}

static void one_draw_reads_a_texture_with_two_samplers(void **state)
{
    (void)state;
    use(GL_TEXTURE_2D, GL_NEAREST);
    give_level(GL_TEXTURE_2D, 0, LARGE, LARGE, filled_with(GREEN));
    set_texel(0, 0, RED);
    assert_int_equal(sample(1, 0, 0), RED);
    glActiveTexture(GL_TEXTURE1);
    glEnable(GL_TEXTURE_2D);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
    glMultiTexCoord2f(GL_TEXTURE1, 1, 0);
    bind_new_sampler(1, GL_NEAREST, GL_CLAMP_TO_EDGE);
    assert_int_equal(sample(1, 0, 0), RED | GREEN);
    set_texel(LARGE - 1, 0, BLUE);
    assert_int_equal(sample(1, 0, 0), RED | BLUE);
    give_level(GL_TEXTURE_2D, 0, 2, 1, (uint32_t[]){BLUE, GREEN});
    assert_int_equal(sample(1, 0, 0), BLUE | GREEN);
}

static void samplers_have_their_values_and_errors(void **state)
{
    (void)state;
    const GLuint sampler = bind_new_sampler(0, GL_LINEAR, GL_REPEAT);
    const GLint border[] = {-1, 0, 2, 300};
    GLint values[4] = {0};
    glSamplerParameterIiv(sampler, GL_TEXTURE_BORDER_COLOR, border);
    glGetSamplerParameterIiv(sampler, GL_TEXTURE_BORDER_COLOR, values);
    assert_memory_equal(values, border, sizeof border);
    assert_gl_error(glSamplerParameteri(sampler, GL_TEXTURE_BASE_LEVEL, 0), GL_INVALID_ENUM);
    assert_gl_error(glBindSampler((GLuint)integer(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS), sampler),
                    GL_INVALID_VALUE);
    assert_gl_error(glBindSampler(0, sampler + 1), GL_INVALID_OPERATION);
    assert_gl_error(glGetSamplerParameteriv(0, GL_TEXTURE_WRAP_S, values), GL_INVALID_OPERATION);
    assert_int_equal(integer(GL_SAMPLER_BINDING), sampler);
}

static void signed_texels_are_rounded_and_keep_their_sign(void **state)
{
    (void)state;
    use(GL_TEXTURE_2D, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8_SNORM, 1, 1, 0, GL_RGBA, GL_FLOAT,
                 (float[]){-3, -0.2F, 0, 2});
    assert_int_equal(level_parameter(GL_TEXTURE_2D, 0, GL_TEXTURE_RED_TYPE), GL_SIGNED_NORMALIZED);
    float texel[4] = {0};
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_FLOAT, texel);
    assert_memory_equal(texel, ((float[]){-1, -25.0F / 127, 0, 1}), sizeof texel);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_ADD);
    assert_int_equal(sample(0, 0, 0), 0x00cdffff);
}

static void a_signed_texture_is_drawn_into(void **state)
{
    (void)state;
    GLuint framebuffer = 0;
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8_SNORM, 1, 1, 0, GL_RGBA, GL_BYTE, NULL);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
    for (GLenum clamp = GL_CLAMP_VERTEX_COLOR; clamp <= GL_CLAMP_READ_COLOR; clamp++)
        glClampColorARB(clamp, GL_FALSE);
    glClearColor(0.25F, -5, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ONE, GL_ONE);
    glColor4f(-5, 0.75F, 0, 5);
    glRecti(-1, -1, 1, 1);
    GLbyte pixel[4] = {0};
    glReadPixels(0, 0, 1, 1, GL_RGBA, GL_BYTE, pixel);
    assert_memory_equal(pixel, ((GLbyte[]){-95, -32, 0, 127}), sizeof pixel);
}

static void storage_fixes_the_levels(void **state)
{
    (void)state;
    glBindTexture(GL_TEXTURE_2D, 1);
    give_level(GL_TEXTURE_2D, 3, 1, 1, filled_with(RED));
    glTexStorage2D(GL_TEXTURE_2D, 2, GL_RGBA8, 8, 2);
    GLint is_immutable = 0;
    glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_IMMUTABLE_FORMAT, &is_immutable);
    assert_true(is_immutable);
    for (int level = 0; level < 4; level++)
        assert_int_equal(level_parameter(GL_TEXTURE_2D, level, GL_TEXTURE_WIDTH),
                         level < 2 ? 8 >> level : 0);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 8, 2, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8,
                    filled_with(GREEN));
    glGenerateMipmap(GL_TEXTURE_2D);
    assert_int_equal(texel_of(1, 3), GREEN);
    assert_int_equal(level_parameter(GL_TEXTURE_2D, 2, GL_TEXTURE_WIDTH), 0);

    /* It is complete without its smallest levels, and a base level beyond the last means that. */
    glTexSubImage2D(GL_TEXTURE_2D, 1, 0, 0, 4, 1, GL_RGBA, GL_UNSIGNED_INT_8_8_8_8,
                    filled_with(BLUE));
    use(GL_TEXTURE_2D, GL_NEAREST_MIPMAP_NEAREST);
    for (int base = 0; base <= 5; base += 5) {
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, base);
        glRecti(0, 0, SIDE, SIDE);
        assert_pixel(1, 1, base ? BLUE : GREEN);
    }
    assert_gl_error(give_level(GL_TEXTURE_2D, 0, 8, 2, NULL), GL_INVALID_OPERATION);
    assert_gl_error(glCopyTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 0, 0, 8, 2, 0),
                    GL_INVALID_OPERATION);
    assert_gl_error(glTexStorage2D(GL_TEXTURE_2D, 2, GL_RGBA8, 8, 2), GL_INVALID_OPERATION);
}

static void bad_storage_gets_its_errors(void **state)
{
    (void)state;
    static const struct {
        GLenum target, format;
        int levels, width, height;
        GLenum error;
    } cases[] = {
        {GL_TEXTURE_2D, GL_RGBA, 1, 4, 4, GL_INVALID_ENUM},
        {GL_TEXTURE_2D, GL_RG_SNORM, 1, 4, 4, GL_INVALID_ENUM},
        {GL_TEXTURE_3D, GL_RGBA8, 1, 4, 4, GL_INVALID_ENUM},
        {GL_TEXTURE_CUBE_MAP_POSITIVE_X, GL_RGBA8, 1, 4, 4, GL_INVALID_ENUM},
        {GL_TEXTURE_2D, GL_RGBA8, 0, 4, 4, GL_INVALID_VALUE},
        {GL_TEXTURE_2D, GL_RGBA8, 1, 4, 0, GL_INVALID_VALUE},
        {GL_TEXTURE_2D, GL_RGBA8, 1, INT_MAX, 1, GL_INVALID_VALUE},
        {GL_TEXTURE_CUBE_MAP, GL_RGBA8, 1, 4, 2, GL_INVALID_VALUE},
        {GL_TEXTURE_2D, GL_RGBA8, 4, 7, 4, GL_INVALID_OPERATION},
        {GL_TEXTURE_RECTANGLE, GL_RGBA8, 1, 4, 4, GL_INVALID_OPERATION}, /* the default texture */
        {GL_PROXY_TEXTURE_2D, GL_RGBA8, 3, 7, 4, GL_NO_ERROR},
        {GL_TEXTURE_CUBE_MAP, GL_RGBA8, 3, 4, 4, GL_NO_ERROR},
    };
    glBindTexture(GL_TEXTURE_2D, 1);
    glBindTexture(GL_TEXTURE_CUBE_MAP, 2);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_gl_error(glTexStorage2D(cases[i].target, cases[i].levels, cases[i].format,
                                       cases[i].width, cases[i].height),
                        cases[i].error);
    }
    assert_int_equal(level_parameter(GL_PROXY_TEXTURE_2D, 1, GL_TEXTURE_WIDTH), 3);
    assert_int_equal(level_parameter(GL_TEXTURE_CUBE_MAP_NEGATIVE_Z, 1, GL_TEXTURE_WIDTH), 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(names_are_bound_and_deleted),
        gl_test(each_target_is_sampled),
        gl_test(seamless_cubes_are_filtered_across_their_edges),
        gl_test(an_incomplete_texture_is_off),
        gl_test(parameters_choose_the_level),
        gl_test(the_border_color_has_the_textures_format),
        gl_test(a_border_is_dropped),
        gl_test(queued_draws_keep_the_texture_that_they_had),
        gl_test(a_large_texture_keeps_its_texels),
        gl_test(a_large_depth_texture_is_changed_in_part),
        gl_test(mipmaps_are_averages),
        gl_test(copies_take_what_lies_inside),
        gl_test(a_drawn_depth_texture_is_compared),
        gl_test(a_texture_may_be_sampled_while_it_is_drawn_into),
        gl_test(contexts_share_textures),
        gl_test(the_attribute_stack_restores_bindings_and_parameters),
        gl_test(levels_and_proxies_describe_themselves),
        gl_test(storage_fixes_the_levels),
        gl_test(bad_storage_gets_its_errors),
        gl_test(bad_images_get_their_errors),
        gl_test(bad_parameters_get_their_errors),
        gl_test(a_volume_can_be_given_by_the_extensions_names),
        gl_test(a_swizzle_follows_the_base_format_and_the_depth_mode),
        gl_test(a_bad_swizzle_changes_nothing),
        gl_test(a_sampler_overrides_the_texture_while_it_is_bound),
        gl_test(one_draw_reads_a_texture_with_two_samplers),
        gl_test(samplers_have_their_values_and_errors),
        gl_test(signed_texels_are_rounded_and_keep_their_sign),
        gl_test(a_signed_texture_is_drawn_into),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
