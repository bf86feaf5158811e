/* Occlusion queries. */
#include "opengl/fixture.h"

static GLuint result_of(GLuint query)
{
    GLuint samples = 0;
    glGetQueryObjectuiv(query, GL_QUERY_RESULT, &samples);
    return samples;
}

static void count_rectangle(GLuint query, int width, int height)
{
    glBeginQuery(GL_SAMPLES_PASSED, query);
    glRecti(0, 0, width, height);
    glEndQuery(GL_SAMPLES_PASSED);
}

static void each_query_counts_what_passed_in_its_time(void **state)
{
    (void)state;
    use_window_coordinates();
    glEnable(GL_DEPTH_TEST);
    count_rectangle(1, 4, 5);
    glColorMask(0, 0, 0, 0);
    count_rectangle(2, 10, 10);
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_LESS, 0.5F);
    count_rectangle(3, 20, 20);
    glDisable(GL_ALPHA_TEST);
    glTranslatef(0, 0, 0.5F);
    glRecti(0, 0, SIDE, SIDE);
    assert_int_equal(result_of(2), 80);
    assert_int_equal(result_of(1), 20);
    assert_int_equal(result_of(3), 0);
}

static void a_query_outlasts_a_read_and_counts_pixels_but_not_clears(void **state)
{
    (void)state;
    use_window_coordinates();
    count_rectangle(1, 9, 9);
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    glRecti(0, 0, 2, 3);
    assert_pixel(1, 1, 0xffffffff);
    glClear(GL_COLOR_BUFFER_BIT);
    glBitmap(8, 1, 0, 0, 0, 0, (const GLubyte[4]){0x15});
    glDrawPixels(2, 1, GL_RED, GL_UNSIGNED_BYTE, (const GLubyte[4]){0});
    glEndQuery(GL_SAMPLES_PASSED);
    assert_int_equal(result_of(1), 6 + 3 + 2);
}

static void a_query_may_be_deleted_while_it_counts(void **state)
{
    (void)state;
    GLuint query = 0;
    GLint current = 0;
    glGenQueries(1, &query);
    assert_false(glIsQuery(query));
    glBeginQuery(GL_SAMPLES_PASSED, query);
    assert_true(glIsQuery(query));
    glGetQueryiv(GL_SAMPLES_PASSED, GL_CURRENT_QUERY, &current);
    assert_int_equal(current, query);
    glRectf(-1, -1, 1, 1);
    glDeleteQueries(1, &query);
    assert_false(glIsQuery(query));
    count_rectangle(query, 1, 1);
    assert_int_equal(result_of(query), SIDE * SIDE / 4);
}

static void mistakes_get_their_errors(void **state)
{
    (void)state;
    GLint value = 0;
    assert_gl_error(glBeginQuery(GL_TEXTURE_2D, 1), GL_INVALID_ENUM);
    assert_gl_error(glBeginQuery(GL_SAMPLES_PASSED, 0), GL_INVALID_OPERATION);
    assert_gl_error(glEndQuery(GL_SAMPLES_PASSED), GL_INVALID_OPERATION);
    assert_gl_error(result_of(1), GL_INVALID_OPERATION);
    assert_gl_error(glDeleteQueries(-1, NULL), GL_INVALID_VALUE);
    glBeginQuery(GL_SAMPLES_PASSED, 1);
    assert_gl_error(glBeginQuery(GL_SAMPLES_PASSED, 2), GL_INVALID_OPERATION);
    assert_gl_error(result_of(1), GL_INVALID_OPERATION);
    glEndQuery(GL_SAMPLES_PASSED);
    assert_gl_error(glGetQueryObjectiv(1, GL_CURRENT_QUERY, &value), GL_INVALID_ENUM);
    assert_gl_error(glGetQueryiv(GL_SAMPLES_PASSED, GL_QUERY_RESULT, &value), GL_INVALID_ENUM);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(each_query_counts_what_passed_in_its_time),
        gl_test(a_query_outlasts_a_read_and_counts_pixels_but_not_clears),
        gl_test(a_query_may_be_deleted_while_it_counts),
        gl_test(mistakes_get_their_errors),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
