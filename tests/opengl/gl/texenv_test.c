/* The fixed fragment stage: texture functions, combiners, lookups, the colour sum and fog. */
#include "opengl/fixture.h"

#define VALUES(...) ((const GLfloat[4]){__VA_ARGS__})

static void use_texture(GLenum unit, GLenum target)
{
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(target, unit + 1);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glEnable(target);
}

static void use_texel(GLenum unit, GLint format, const GLfloat color[4])
{
    use_texture(unit, GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, format, 1, 1, 0, GL_RGBA, GL_FLOAT, color);
}

static void set(GLenum name, GLint value)
{
    glTexEnvi(GL_TEXTURE_ENV, name, value);
}

static uint32_t drawn(void)
{
    glRectf(-1, -1, 1, 1);
    return read_pixel(3, 3);
}

#define assert_drawn(color) assert_true(colors_agree(drawn(), color, 1))

static void every_format_has_its_texture_functions(void **state)
{
    (void)state;
    static const GLint modes[] = {GL_REPLACE, GL_MODULATE, GL_DECAL, GL_BLEND, GL_ADD};
    static const struct {
        GLint format;
        uint32_t results[5];
    } cases[] = {
        {GL_ALPHA, {0xff663399, 0xff66337a, 0xff6633cc, 0xff66337a, 0xff66337a}},
        {GL_LUMINANCE, {0x333333cc, 0x33140acc, 0xff6633cc, 0xcc8529cc, 0xff9966cc}},
        {GL_LUMINANCE_ALPHA, {0x33333399, 0x33140a7a, 0xff6633cc, 0xcc85297a, 0xff99667a}},
        {GL_INTENSITY, {0x33333333, 0x33140a29, 0xff6633cc, 0xcc8529a3, 0xff9966ff}},
        {GL_RGB, {0x3366ffcc, 0x332933cc, 0x3366ffcc, 0xcca300cc, 0xffccffcc}},
        {GL_RGBA, {0x3366ff99, 0x3329337a, 0x8566adcc, 0xcca3007a, 0xffccff7a}},
        {GL_RG, {0x336600cc, 0x332900cc, 0x336600cc, 0xcca333cc, 0xffcc33cc}},
    };
    glColor4f(1, 0.4F, 0.2F, 0.8F);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, VALUES(0, 1, 0, 0));
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        use_texel(0, cases[i].format, VALUES(0.2F, 0.4F, 1, 0.6F));
        for (int m = 0; m < 5; m++) {
            set(GL_TEXTURE_ENV_MODE, modes[m]);
            assert_drawn(cases[i].results[m]);
        }
    }
}

static void combiners_invert_scale_and_clamp(void **state)
{
    (void)state;
    glColor4f(0.2F, 0.4F, 0.8F, 0.2F);
    use_texel(0, GL_RGBA, VALUES(0.4F, 0.8F, 0.4F, 0.6F));
    set(GL_TEXTURE_ENV_MODE, GL_COMBINE);
    set(GL_COMBINE_RGB, GL_SUBTRACT);
    set(GL_RGB_SCALE, 2);
    set(GL_COMBINE_ALPHA, GL_ADD_SIGNED);
    set(GL_OPERAND1_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    assert_drawn(0x66cc00e6);
    set(GL_COMBINE_RGB, GL_DOT3_RGB);
    set(GL_RGB_SCALE, 1);
    set(GL_SRC1_RGB, GL_TEXTURE);
    assert_drawn(0x707070e6); /* 4 (0.01 + 0.09 + 0.01) */
    set(GL_COMBINE_RGB, GL_DOT3_RGBA);
    assert_drawn(0x70707070);
    set(GL_RGB_SCALE, 2);
    assert_drawn(0xe0e0e070);
    set(GL_ALPHA_SCALE, 4);
    assert_drawn(0xe0e0e0ff);
}

static void eight_units_follow_each_other_and_read_across(void **state)
{
    (void)state;
    glColor4f(0, 0, 0, 1);
    for (GLenum unit = 0; unit < 8; unit++) {
        use_texel(unit, GL_RGB, VALUES(2.0F / 255, (float)(1 << unit) / 255, 0, 1));
        set(GL_TEXTURE_ENV_MODE, GL_ADD);
    }
    assert_int_equal(drawn(), 0x10ff00ff);
    glActiveTexture(GL_TEXTURE0);
    set(GL_TEXTURE_ENV_MODE, GL_COMBINE);
    set(GL_COMBINE_RGB, GL_REPLACE);
    set(GL_SRC0_RGB, GL_TEXTURE1);
    glActiveTexture(GL_TEXTURE7);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 2, 2, 0, GL_RGB, GL_FLOAT, NULL); /* incomplete */
    assert_int_equal(drawn(), 0x0e8000ff);
}

static void coordinates_are_divided_by_q_and_so_are_their_derivatives(void **state)
{
    (void)state;
    static const uint8_t levels[][4] = {{0, 51, 102, 153}, {200, 210}, {255}};
    use_texture(0, GL_TEXTURE_1D);
    glTexParameteri(GL_TEXTURE_1D, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);
    for (int i = 0; i < 3; i++)
        glTexImage1D(GL_TEXTURE_1D, i, GL_RED, 4 >> i, 0, GL_RED, GL_UNSIGNED_BYTE, levels[i]);
    glTexCoord4f(2.5F, 77, 0, 4);
    assert_drawn(0x660000ff);
    /* Two texels to a pixel once it is divided, and eight before. */
    glEnable(GL_TEXTURE_GEN_S);
    glTexGenfv(GL_S, GL_EYE_PLANE, VALUES(SIDE, 0, 0, 0));
    assert_drawn(0xd20000ff);
    glTexEnvf(GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, 1);
    assert_drawn(0xff0000ff);
}

static void rectangles_volumes_and_cubes_are_sampled(void **state)
{
    (void)state;
    static const float texels[] = {0, 0.2F, 0.4F, 0.6F, 0.8F, 1};
    glTexCoord3f(2.5F, 1.5F, -2.6F);
    use_texture(0, GL_TEXTURE_RECTANGLE);
    glTexImage2D(GL_TEXTURE_RECTANGLE, 0, GL_RED, 3, 2, 0, GL_RED, GL_FLOAT, texels);
    assert_drawn(0xff0000ff);
    use_texture(1, GL_TEXTURE_3D);
    glMultiTexCoord3f(GL_TEXTURE1, 0, 0, 0.6F);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RED, 1, 1, 4, 0, GL_RED, GL_FLOAT, texels);
    assert_drawn(0x660000ff);
    use_texture(2, GL_TEXTURE_CUBE_MAP);
    glMultiTexCoord4f(GL_TEXTURE2, 0.1F, -3, 0.2F, -1);
    for (GLenum face = 0; face < 6; face++) {
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RED, 1, 1, 0, GL_RED, GL_FLOAT,
                     &texels[face]);
    }
    assert_drawn(0x3d0000ff);
}

static void depths_are_compared_with_r_over_q(void **state)
{
    (void)state;
    use_texture(0, GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 1, 1, 0, GL_DEPTH_COMPONENT, GL_FLOAT,
                 &(float){0.4F});
    assert_drawn(0x666666ff);
    glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, GL_ALPHA);
    assert_drawn(0xffffff66);
    glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, GL_INTENSITY);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    glTexCoord4f(0, 0, 0.7F, 2);
    assert_drawn(0xffffffff);
    glTexCoord4f(0, 0, 0.9F, 2);
    assert_drawn(0);
}

static void the_secondary_colour_is_added_after_texturing(void **state)
{
    (void)state;
    use_texel(0, GL_RGB, VALUES(0.2F, 0, 0, 1));
    glSecondaryColor3f(0.2F, 0.8F, 0);
    assert_drawn(0x330000ff);
    glEnable(GL_COLOR_SUM);
    assert_drawn(0x66cc00ff);
    glDisable(GL_COLOR_SUM);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glMaterialfv(GL_FRONT, GL_DIFFUSE, VALUES(1, 1, 1, 1));
    glMaterialfv(GL_FRONT, GL_SPECULAR, VALUES(0, 0, 0.6F, 1));
    assert_drawn(0x330000ff);
    glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
    assert_drawn(0x330099ff);
}

static void fog_has_three_curves_and_two_sources(void **state)
{
    (void)state;
    glEnable(GL_FOG);
    glFogfv(GL_FOG_COLOR, VALUES(0, 1, 0, 0));
    glColor4f(1, 0, 0, 0.8F);
    glTranslatef(0, 0, -0.5F);
    assert_drawn(0x9b6400cc); /* e^-0.5 */
    glFogi(GL_FOG_MODE, GL_EXP2);
    assert_drawn(0xc73800cc); /* e^-0.25 */
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glFogf(GL_FOG_START, 0.25F);
    glFogf(GL_FOG_END, 1.5F);
    assert_drawn(0xcc3300cc);
    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    glFogCoordf(1);
    assert_drawn(0x669900cc);
}

static void what_fails_the_alpha_test_hides_nothing(void **state)
{
    (void)state;
    static const uint8_t texels[] = {255, 0, 0, 127, 0, 255, 0, 129};
    use_texture(0, GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glEnable(GL_TEXTURE_GEN_S);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_GREATER, 0.5F);
    glRectf(-1, -1, 1, 1);
    glDisable(GL_TEXTURE_2D);
    glTranslatef(0, 0, 0.5F);
    glRectf(-1, -1, 1, 1);
    assert_int_equal(count_pixels(0x00ff0081), SIDE * SIDE / 2);
    assert_int_equal(count_pixels(0xffffffff), SIDE * SIDE / 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(every_format_has_its_texture_functions),
        gl_test(combiners_invert_scale_and_clamp),
        gl_test(eight_units_follow_each_other_and_read_across),
        gl_test(coordinates_are_divided_by_q_and_so_are_their_derivatives),
        gl_test(rectangles_volumes_and_cubes_are_sampled),
        gl_test(depths_are_compared_with_r_over_q),
        gl_test(the_secondary_colour_is_added_after_texturing),
        gl_test(fog_has_three_curves_and_two_sources),
        gl_test(what_fails_the_alpha_test_hides_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
