/* Selection and feedback. */
#include "opengl/fixture.h"

static GLint integer(GLenum name)
{
    GLint value = -1;
    glGetIntegerv(name, &value);
    return value;
}

static void assert_fed(const GLfloat *actual, const GLfloat *expected, int count)
{
    assert_int_equal(glRenderMode(GL_RENDER), count);
    for (int i = 0; i < count; i++)
        assert_near(actual[i], expected[i], 1e-4);
}

static void a_hit_has_its_names_and_its_clipped_depths(void **state)
{
    (void)state;
    GLuint hits[16];
    glSelectBuffer(16, hits);
    glRenderMode(GL_SELECT);
    glPushName(7);
    glPushName(8);
    glBegin(GL_TRIANGLES); /* it leaves the view at x = 1, where z is 0.5 */
    glVertex3f(0, 0, 0);
    glVertex3f(2, 0, 1);
    glVertex3f(0, 1, 0);
    glEnd();
    glLoadName(9);
    glRectf(2, 2, 3, 3);
    glEnable(GL_CULL_FACE);
    glRectf(1, 0, 0, 1);
    glPolygonMode(GL_FRONT, GL_LINE);
    glRectf(-2, -2, 2, 2);
    glPopName();
    assert_int_equal(integer(GL_NAME_STACK_DEPTH), 1);
    glRasterPos3f(0, 0, -1);
    assert_int_equal(glRenderMode(GL_RENDER), 2);
    const GLuint expected[] = {2, 0x80000000, 0xbfffffff, 7, 8, 1, 0, 0, 7};
    for (int i = 0; i < 9; i++)
        assert_near(hits[i], expected[i], i == 1 || i == 2 ? 256 : 0);
    assert_int_equal(count_pixels(0), SIDE * SIDE);
}

static void a_short_buffer_is_filled_and_no_more(void **state)
{
    (void)state;
    GLuint hits[3] = {5, 5, 5};
    glSelectBuffer(2, hits);
    glRenderMode(GL_SELECT);
    glRectf(0, 0, 1, 1);
    assert_int_equal(glRenderMode(GL_SELECT), -1);
    assert_int_equal(hits[0], 0);
    assert_int_equal(hits[2], 5);
    assert_int_equal(glRenderMode(GL_RENDER), 0);
}

static void feedback_has_lit_clipped_and_textured_vertices(void **state)
{
    (void)state;
    GLfloat fed[64];
    glFeedbackBuffer(64, GL_4D_COLOR_TEXTURE, fed);
    glRenderMode(GL_FEEDBACK);
    glEnable(GL_LIGHTING); /* with no light: 0.2 times 0.2 */
    glPassThrough(42);
    glBegin(GL_LINES);
    glTexCoord2f(0, 1);
    glVertex4f(0, 1, 0, 2);
    glTexCoord2f(4, 1);
    glVertex4f(4, 1, 2, 2);
    glEnd();
    const GLfloat expected[2][13] = {
        {GL_LINE_RESET_TOKEN, 16, 24, 0.5F, 2, 0.04F, 0.04F, 0.04F, 1, 0, 1, 0, 1},
        {32, 24, 0.75F, 2, 0.04F, 0.04F, 0.04F, 1, 2, 1, 0, 1}};
    assert_int_equal(glRenderMode(GL_RENDER), 27);
    assert_near(fed[0], GL_PASS_THROUGH_TOKEN, 0);
    assert_near(fed[1], 42, 0);
    for (int i = 0; i < 25; i++)
        assert_near(fed[2 + i], expected[i / 13][i % 13], 1e-4);
}

static void feedback_names_each_kind_of_primitive(void **state)
{
    (void)state;
    static const GLenum modes[] = {GL_LINE_LOOP, GL_TRIANGLES};
    static const GLfloat expected[2][15] = {
        {GL_LINE_RESET_TOKEN, 1, 2, 3, 4, GL_LINE_TOKEN, 3, 4, 1, 6, GL_LINE_TOKEN, 1, 6, 1, 2},
        {GL_POLYGON_TOKEN, 3, 1, 2, 3, 4, 1, 6}};
    GLfloat fed[64];
    use_window_coordinates();
    glFeedbackBuffer(64, GL_2D, fed);
    for (int i = 0; i < 2; i++) {
        glRenderMode(GL_FEEDBACK);
        glBegin(modes[i]);
        glVertex2i(1, 2);
        glVertex2i(3, 4);
        glVertex2i(1, 6);
        glEnd();
        assert_fed(fed, expected[i], i == 0 ? 15 : 8);
    }
    glRenderMode(GL_FEEDBACK);
    glRasterPos2i(5, 6);
    glBitmap(1, 1, 0, 0, 2, 0, (const GLubyte[4]){255});
    glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, (const GLubyte[4]){255});
    assert_fed(fed, (const GLfloat[]){GL_BITMAP_TOKEN, 5, 6, GL_DRAW_PIXEL_TOKEN, 7, 6}, 6);
    assert_int_equal(count_pixels(0), SIDE * SIDE);
}

static void mistakes_get_their_errors(void **state)
{
    (void)state;
    GLuint hits[4];
    GLfloat fed[4];
    assert_gl_error(glRenderMode(GL_SELECT), GL_INVALID_OPERATION);
    assert_gl_error(glRenderMode(GL_FEEDBACK), GL_INVALID_OPERATION);
    assert_gl_error(glRenderMode(GL_POINTS), GL_INVALID_ENUM);
    assert_int_equal(integer(GL_RENDER_MODE), GL_RENDER);
    assert_gl_error(glSelectBuffer(-1, hits), GL_INVALID_VALUE);
    assert_gl_error(glFeedbackBuffer(4, GL_3D, NULL), GL_INVALID_VALUE);
    assert_gl_error(glFeedbackBuffer(4, GL_RGB, fed), GL_INVALID_ENUM);
    assert_gl_error(glPopName(), GL_NO_ERROR);
    glSelectBuffer(4, hits);
    glRenderMode(GL_SELECT);
    assert_gl_error(glSelectBuffer(3, hits), GL_INVALID_OPERATION);
    assert_int_equal(integer(GL_SELECTION_BUFFER_SIZE), 4);
    assert_gl_error(glLoadName(1), GL_INVALID_OPERATION);
    assert_gl_error(glPopName(), GL_STACK_UNDERFLOW);
    for (int i = integer(GL_MAX_NAME_STACK_DEPTH); i > 0; i--)
        assert_gl_error(glPushName(1), GL_NO_ERROR);
    assert_gl_error(glPushName(1), GL_STACK_OVERFLOW);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(a_hit_has_its_names_and_its_clipped_depths),
        gl_test(a_short_buffer_is_filled_and_no_more),
        gl_test(feedback_has_lit_clipped_and_textured_vertices),
        gl_test(feedback_names_each_kind_of_primitive),
        gl_test(mistakes_get_their_errors),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
