/* Which pixels points, lines, polygons and pixel rectangles cover, and what they leave there. */
#include "opengl/fixture.h"

#include <math.h>

#define VALUES(...) ((const GLfloat[4]){__VA_ARGS__})
#define WHITE 0xffffffff

static void clear(void)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

static void draw(GLenum mode, int count, const float *positions)
{
    glBegin(mode);
    for (int i = 0; i < count; i++, positions += 2)
        glVertex2fv(positions);
    glEnd();
}

/* Bit x is set where that row's pixel is white. */
static uint32_t row_bits(int y)
{
    uint32_t bits = 0;
    for (int x = 0; x < SIDE; x++)
        bits |= (uint32_t)(read_pixel(x, y) == WHITE) << x;
    return bits;
}

static void use_target(GLenum format, GLsizei samples)
{
    GLuint names[2];
    glGenFramebuffers(1, &names[0]);
    glGenRenderbuffers(1, &names[1]);
    glBindFramebuffer(GL_FRAMEBUFFER, names[0]);
    glBindRenderbuffer(GL_RENDERBUFFER, names[1]);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, SIDE, SIDE);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, names[1]);
    clear();
}

static void points_have_whole_sizes_that_shrink_with_distance(void **state)
{
    (void)state;
    use_window_coordinates();
    glPointSize(3.3F);
    draw(GL_POINTS, 1, VALUES(5.9F, 5.1F));
    assert_int_equal(row_bits(4), 0x70);
    assert_int_equal(count_pixels(WHITE), 9);
    clear();
    glPointSize(12);
    glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, VALUES(2, 2, 4));
    glTranslatef(0, 0, -0.5F);
    draw(GL_POINTS, 1, VALUES(16.2F, 16.2F));
    assert_int_equal(count_pixels(WHITE), 36);
    glPointParameterf(GL_POINT_SIZE_MIN, 8);
    draw(GL_POINTS, 1, VALUES(16.2F, 16.2F));
    assert_int_equal(count_pixels(WHITE), 64);
}

static void a_sprite_starts_at_its_top_or_its_bottom(void **state)
{
    (void)state;
    static const uint8_t texels[] = {0x11, 0x22, 0, 0, 0x33, 0x44, 0, 0};
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RED, 2, 2, 0, GL_RED, GL_UNSIGNED_BYTE, texels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_POINT_SPRITE);
    glTexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, GL_TRUE);
    glTexCoord4f(0, 0, 0, 5);
    glPointSize(8);
    draw(GL_POINTS, 1, VALUES(0, 0));
    assert_pixel(13, 18, 0x110000ff);
    assert_pixel(18, 13, 0x440000ff);
    glPointParameteri(GL_POINT_SPRITE_COORD_ORIGIN, GL_LOWER_LEFT);
    draw(GL_POINTS, 1, VALUES(0, 0));
    assert_pixel(18, 13, 0x220000ff);
}

static void smooth_points_and_lines_put_their_coverage_in_alpha(void **state)
{
    (void)state;
    use_window_coordinates();
    glEnable(GL_POINT_SMOOTH);
    glPointSize(9);
    draw(GL_POINTS, 1, VALUES(8.5F, 8.75F));
    assert_pixel(8, 12, WHITE);
    assert_pixel_near(8, 13, 0xffffff40);
    assert_pixel_near(8, 4, 0xffffffbf);
    assert_pixel(12, 12, 0);
    glEnable(GL_LINE_SMOOTH);
    glEnable(GL_CULL_FACE);
    glLineWidth(2);
    draw(GL_LINES, 2, VALUES(4, 20.3F, 28, 20.3F));
    assert_pixel_near(10, 19, 0xffffffb3);
    assert_pixel(10, 20, WHITE);
    assert_pixel_near(10, 21, 0xffffff4c);
    assert_pixel(10, 22, 0);
    /* None is narrower than a pixel, but one may be shorter. */
    glLineWidth(0.5F);
    draw(GL_LINES, 2, VALUES(4, 26.5F, 8, 26.5F));
    draw(GL_LINES, 2, VALUES(10.25F, 26.5F, 10.5F, 26.5F));
    assert_pixel(6, 26, WHITE);
    assert_pixel_near(10, 26, 0xffffff40);
}

static void the_line_stipple_runs_along_a_strip_and_restarts_for_each_line(void **state)
{
    (void)state;
    static const float positions[] = {0.5F, 0.5F, 5.5F, 0.5F, 5.5F, 0.5F, 31.5F, 0.5F};
    use_window_coordinates();
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(2, 0x1c47);
    draw(GL_LINE_STRIP, 4, positions);
    assert_int_equal(row_bits(0), 0x03f0303f);
    glTranslatef(0, 1, 0);
    draw(GL_LINES, 4, positions);
    assert_int_equal(row_bits(1), 0x7e0607ff);
    glLineWidth(3);
    draw(GL_LINES, 2, VALUES(31.5F, 9.5F, 20.5F, 9.5F));
    assert_int_equal(row_bits(9), 0xfc000000);
    assert_int_equal(row_bits(11), 0xfc000000);
}

static void the_polygon_stipple_is_fixed_to_the_window(void **state)
{
    (void)state;
    GLubyte mask[32][4] = {[3] = {0xc0, 0, 0, 0x01}};
    glPolygonStipple(mask[0]);
    glEnable(GL_POLYGON_STIPPLE);
    glRectf(-1, -1, 1, 1);
    assert_int_equal(row_bits(3), 0x80000003);
    assert_int_equal(count_pixels(WHITE), 3);
    glPolygonMode(GL_FRONT, GL_POINT);
    glRectf(-0.5F, -0.5F, 0.5F, 0.5F);
    assert_int_equal(count_pixels(WHITE), 7);
}

static void two_polygon_modes_keep_their_order_and_their_edges(void **state)
{
    (void)state;
    use_window_coordinates();
    glPolygonMode(GL_BACK, GL_LINE);
    glBegin(GL_QUADS);
    for (int i = 0; i < 3; i++) { /* a back face, a front one over its left side, and another */
        const float left = i == 1 ? 0 : 2.5F + 2 * (float)i;
        const float right = i == 1 ? 10 : 20.5F + (float)i;
        glColor3f(1, i != 1, 1);
        glVertex2f(i == 1 ? left : right, 2.5F);
        glVertex2f(i == 1 ? right : left, 2.5F);
        glVertex2f(i == 1 ? right : left, 20.5F);
        glVertex2f(i == 1 ? left : right, 20.5F);
    }
    glEnd();
    assert_int_equal(row_bits(10), 1 << 6 | 1 << 20 | 1 << 22);
    assert_pixel(2, 10, 0xff00ffff);
    clear();
    glEnable(GL_CULL_FACE);
    glCullFace(GL_FRONT_AND_BACK);
    glRecti(1, 1, 9, 9);
    glRecti(9, 1, 1, 9);
    draw(GL_POINTS, 1, VALUES(3.5F, 3.5F));
    assert_int_equal(count_pixels(WHITE), 1);
}

static void an_outline_shows_where_a_plane_cuts_it(void **state)
{
    (void)state;
    use_window_coordinates();
    glClipPlane(GL_CLIP_PLANE0, (const GLdouble[4]){-1, 0, 0, 10.5});
    glEnable(GL_CLIP_PLANE0);
    glPolygonMode(GL_FRONT, GL_LINE);
    for (GLenum back = GL_LINE; back <= GL_FILL; back++) {
        clear();
        glPolygonMode(GL_BACK, back);
        glRectf(2.5F, 2.5F, 20.5F, 20.5F);
        assert_int_equal(row_bits(5), 1 << 2 | 1 << 10);
        assert_int_equal(row_bits(18), 1 << 2 | 1 << 10);
    }
}

static void each_polygon_mode_has_its_own_offset(void **state)
{
    (void)state;
    glEnable(GL_DEPTH_TEST);
    glMultMatrixf((const GLfloat[16]){1, 0, 0.5F, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1});
    glPolygonOffset(4, 0); /* 4 times 1/64 */
    glEnable(GL_POLYGON_OFFSET_LINE);
    static const GLenum modes[][2] = {
        {GL_FILL, GL_FILL}, {GL_FILL, GL_LINE}, {GL_LINE, GL_LINE}, {GL_LINE, GL_POINT}};
    for (int i = 0; i < 4; i++) {
        float depth = 0;
        clear();
        glPolygonMode(GL_FRONT, modes[i][0]);
        glPolygonMode(GL_BACK, modes[i][1]);
        glRectf(-0.5F, 0.02F, 0.5F, 0.5F);
        glReadPixels(16, 16, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
        assert_near(depth, 0.5 + 0.5 / 64 + (i < 2 ? 0 : 4.0 / 64), 1e-4);
    }
}

static void clip_control_turns_the_picture_but_not_the_faces(void **state)
{
    (void)state;
    float depth = 0;
    glClipControl(GL_UPPER_LEFT, GL_ZERO_TO_ONE);
    glEnable(GL_CULL_FACE);
    glEnable(GL_DEPTH_TEST);
    glTranslatef(0, 0, 0.25F);
    glRectf(-1, 0, 1, 1);
    glTranslatef(0, 0, -0.5F);
    glRectf(-1, -1, 1, 0);
    assert_pixel(3, 3, WHITE);
    assert_pixel(3, 20, 0);
    glReadPixels(3, 3, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    assert_near(depth, 0.25, 1e-6);
}

static void viewport_and_scissor_count_from_the_bottom(void **state)
{
    (void)state;
    glViewport(2, 1, 8, 4);
    glScissor(4, -1000000000, INT32_MAX, 1000000003);
    glEnable(GL_SCISSOR_TEST);
    glRectf(-9, -9, 9, 9);
    assert_int_equal(row_bits(2), 0x3f0);
    assert_int_equal(count_pixels(WHITE), 12);
    glDisable(GL_SCISSOR_TEST);
    glViewport(0, 0, 0, 0);
    glRectf(-9, -9, 9, 9);
    glViewport(0, INT32_MAX, 50, 50);
    glRectf(-9, -9, 9, 9);
    assert_int_equal(count_pixels(WHITE), 12);
}

static void zoomed_pixels_cover_the_centres_inside_them(void **state)
{
    (void)state;
    static const uint32_t pixels[] = {WHITE, 0, WHITE, WHITE, 0, 0};
    glViewport(9, 9, 1, 1);
    glWindowPos2f(1.5F, 2);
    glPixelZoom(2.5F, 1);
    glDrawPixels(3, 2, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    assert_int_equal(row_bits(2), 0x1ce);
    assert_int_equal(row_bits(3), 0x00e);
    glWindowPos2f(5, 10);
    glPixelZoom(-2, -2);
    glDrawPixels(3, 2, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    assert_int_equal(row_bits(9), 0x19);
    assert_int_equal(row_bits(6), 0x18);
    glPixelZoom(NAN, INFINITY);
    glDrawPixels(3, 2, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    assert_int_equal(count_pixels(WHITE), 19);
}

static void bitmaps_have_the_raster_colour_depth_and_fog(void **state)
{
    (void)state;
    static const GLubyte bits[] = {0xa5, 0, 0, 0, 0xff, 0, 0, 0};
    float depth = 0;
    glEnable(GL_DEPTH_TEST);
    glWindowPos3f(-1, SIDE - 1, 0.25F);
    glColor3f(1, 0, 0);
    glBitmap(8, 2, 0, 0, 0, 0, bits);
    assert_int_equal(row_bits(SIDE - 1), 0xa5 >> 1);
    glReadPixels(1, SIDE - 1, 1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, &depth);
    assert_near(depth, 0.25, 1e-6);
    glEnable(GL_FOG);
    glRasterPos3f(0, 0, -0.5F);
    glBitmap(8, 2, 0, 0, 0, 0, bits);
    assert_pixel_near(16, 16, 0x9b0000ff);
}

static void a_target_without_alpha_blends_as_if_it_were_one(void **state)
{
    (void)state;
    use_target(GL_RGB8, 0);
    glEnable(GL_DEPTH_TEST); /* which passes, since there is no depth */
    glDepthFunc(GL_NEVER);
    glColor4f(0, 1, 0, 0);
    glRectf(-1, -1, 1, 1);
    glEnable(GL_BLEND);
    glBlendFunc(GL_DST_ALPHA, GL_ONE_MINUS_DST_ALPHA);
    glColor4f(0.4F, 0, 0, 0);
    glRectf(-1, -1, 1, 1);
    assert_pixel(3, 3, 0x660000ff);
}

static void floats_are_clamped_where_the_program_says(void **state)
{
    (void)state;
    static const GLenum clamps[][2] = {
        {GL_TRUE, GL_FALSE}, {GL_FALSE, GL_TRUE}, {GL_FIXED_ONLY, GL_FIXED_ONLY}};
    use_target(GL_RGBA32F, 0);
    glColor4f(3, -2, 0.5F, 1);
    for (int i = 0; i < 3; i++) {
        float color[4];
        glClampColor(GL_CLAMP_VERTEX_COLOR, clamps[i][0]);
        glClampColor(GL_CLAMP_FRAGMENT_COLOR, clamps[i][1]);
        glRectf(-1, -1, 1, 1);
        glReadPixels(3, 3, 1, 1, GL_RGBA, GL_FLOAT, color);
        assert_near(color[0], i < 2 ? 1 : 3, 0);
        assert_near(color[1], i < 2 ? 0 : -2, 0);
    }
    float red = 0;
    glClampColor(GL_CLAMP_FRAGMENT_COLOR, GL_TRUE);
    glEnable(GL_BLEND);
    glBlendColor(5, 0, 0, 0); /* which is never clamped for floats */
    glBlendFunc(GL_CONSTANT_COLOR, GL_ONE);
    glRectf(-1, -1, 1, 1);
    glReadPixels(3, 3, 1, 1, GL_RED, GL_FLOAT, &red);
    assert_near(red, 8, 0);
}

static uint32_t resolved_pixel(int x, int y)
{
    GLint drawn = 0;
    glGetIntegerv(GL_DRAW_FRAMEBUFFER_BINDING, &drawn);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, SIDE, SIDE, 0, 0, SIDE, SIDE, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    const uint32_t color = read_pixel(x, y);
    glBindFramebuffer(GL_FRAMEBUFFER, (GLuint)drawn);
    clear();
    return color;
}

static void samples_are_covered_masked_or_all_taken_at_the_centre(void **state)
{
    (void)state;
    use_target(GL_RGBA8, 4);
    use_window_coordinates();
    glRectf(0, 0, 3.7F, 9);
    assert_true(colors_agree(resolved_pixel(3, 3), 0xbfbfbfbf, 1));
    glEnable(GL_SAMPLE_COVERAGE);
    glSampleCoverage(0.75F, GL_TRUE);
    glRectf(0, 0, 9, 9);
    assert_true(colors_agree(resolved_pixel(3, 3), 0x40404040, 1));
    glDisable(GL_MULTISAMPLE);
    glRectf(0, 0, 3.7F, 9);
    assert_int_equal(resolved_pixel(3, 3), WHITE);
    glEnable(GL_MULTISAMPLE);
    glDisable(GL_SAMPLE_COVERAGE);
    glPointSize(2);
    glPointParameterf(GL_POINT_FADE_THRESHOLD_SIZE, 4);
    draw(GL_POINTS, 1, VALUES(5, 5));
    assert_true(colors_agree(resolved_pixel(3, 3), 0xffffff40, 1));
}

static void numbers_that_make_no_sense_draw_nothing(void **state)
{
    (void)state;
    static const float positions[] = {NAN, 0, 0.5F, INFINITY, 0, NAN, -INFINITY, 1e38F};
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(3, 0x5555);
    glEnable(GL_LINE_SMOOTH);
    glEnable(GL_POINT_SMOOTH);
    glLineWidth(1e30F);
    glPointSize(1e30F);
    glPolygonMode(GL_FRONT, GL_POINT);
    glPolygonMode(GL_BACK, GL_LINE);
    glEnable(GL_POLYGON_OFFSET_LINE);
    glPolygonOffset(NAN, INFINITY);
    for (GLenum mode = GL_POINTS; mode <= GL_POLYGON; mode++)
        draw(mode, 4, positions);
    assert_int_equal(count_pixels(0), SIDE * SIDE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(points_have_whole_sizes_that_shrink_with_distance),
        gl_test(a_sprite_starts_at_its_top_or_its_bottom),
        gl_test(smooth_points_and_lines_put_their_coverage_in_alpha),
        gl_test(the_line_stipple_runs_along_a_strip_and_restarts_for_each_line),
        gl_test(the_polygon_stipple_is_fixed_to_the_window),
        gl_test(two_polygon_modes_keep_their_order_and_their_edges),
        gl_test(an_outline_shows_where_a_plane_cuts_it),
        gl_test(each_polygon_mode_has_its_own_offset),
        gl_test(clip_control_turns_the_picture_but_not_the_faces),
        gl_test(viewport_and_scissor_count_from_the_bottom),
        gl_test(zoomed_pixels_cover_the_centres_inside_them),
        gl_test(bitmaps_have_the_raster_colour_depth_and_fog),
        gl_test(a_target_without_alpha_blends_as_if_it_were_one),
        gl_test(floats_are_clamped_where_the_program_says),
        gl_test(samples_are_covered_masked_or_all_taken_at_the_centre),
        gl_test(numbers_that_make_no_sense_draw_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
