/* glBegin and glEnd, and the values that vertices get one at a time. */
#include "opengl/fixture.h"

#define RED 0xff0000ffU
#define GREEN 0x00ff00ffU
#define BLUE 0x0000ffffU
#define WHITE 0xffffffffU

static void square(int x, int y, int side)
{
    glVertex2i(x, y);
    glVertex2i(x + side, y);
    glVertex2i(x + side, y + side);
    glVertex2i(x, y + side);
}

static void point(int x, int y)
{
    glVertex2f((float)x + 0.5F, (float)y + 0.5F);
}

static uint32_t red_level(int level)
{
    return (uint32_t)level << 24 | 0xff;
}

/* Table 2.12. Vertex n has a red of n + 1. */
static void each_mode_has_its_provoking_vertex(void **state)
{
    (void)state;
    static const float around[][2] = {{0, 0}, {16, 0}, {16, 16}, {0, 16}};
    static const float zigzag[][2] = {{0, 0}, {16, 0}, {0, 16}, {16, 16}};
    static const float path[][2] = {{1.5F, 1.5F}, {9.5F, 1.5F}, {9.5F, 9.5F}, {1.5F, 9.5F}};
    static const struct {
        const float (*corners)[2];
        GLenum mode;
        int probes[2][3]; /* x, y, and the red there, or 0 where nothing is drawn */
    } cases[] = {
        {path, GL_POINTS, {{1, 1, 1}, {1, 9, 4}}},
        {path, GL_LINES, {{5, 1, 2}, {9, 5, 0}}},
        {path, GL_LINE_STRIP, {{9, 5, 3}, {1, 5, 0}}},
        {path, GL_LINE_LOOP, {{5, 9, 4}, {1, 5, 1}}},
        {around, GL_TRIANGLES, {{12, 2, 3}, {2, 12, 0}}},
        {zigzag, GL_TRIANGLE_STRIP, {{2, 2, 3}, {14, 14, 4}}},
        {around, GL_TRIANGLE_FAN, {{12, 2, 3}, {2, 12, 4}}},
        {around, GL_QUADS, {{2, 2, 4}, {14, 14, 4}}},
        {zigzag, GL_QUAD_STRIP, {{12, 2, 4}, {2, 12, 4}}},
        {around, GL_POLYGON, {{12, 2, 1}, {2, 12, 1}}},
    };
    use_window_coordinates();
    glShadeModel(GL_FLAT);
    glEnable(GL_CULL_FACE);
    glClearColor(0, 0, 0, 1);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        glClear(GL_COLOR_BUFFER_BIT);
        glBegin(cases[i].mode);
        for (int k = 0; k < 4; k++) {
            glColor3ub((GLubyte)(k + 1), 0, 0);
            glVertex2fv(cases[i].corners[k]);
        }
        glEnd();
        for (int k = 0; k < 2; k++)
            assert_pixel(cases[i].probes[k][0], cases[i].probes[k][1],
                         red_level(cases[i].probes[k][2]));
    }
}

static void neighbours_keep_their_values_and_their_order(void **state)
{
    (void)state;
    use_window_coordinates();
    glColor3f(1, 0, 0);
    glBegin(GL_QUADS);
    square(0, 0, 8);
    glVertex2i(30, 30); /* left over, and no part of the next primitive */
    glEnd();
    glColor3f(0, 1, 0);
    glBegin(GL_POLYGON);
    square(0, 0, 4);
    glEnd();
    glBegin(GL_POINTS);
    point(20, 0);
    glColor3f(0, 0, 1);
    point(0, 0);
    glEnd();
    glRecti(10, 10, 12, 13);
    glColor3f(1, 1, 1);
    assert_int_equal(count_pixels(RED), 64 - 16);
    assert_int_equal(count_pixels(GREEN), 16 - 1 + 1);
    assert_int_equal(count_pixels(BLUE), 1 + 6);
    GLfloat color[4] = {0};
    glGetFloatv(GL_CURRENT_COLOR, color);
    assert_memory_equal(color, ((GLfloat[]){1, 1, 1, 1}), sizeof color);
}

/* The first and third corners are red, so the middle is red only if the diagonal joins them. */
static void smooth_quads_have_mesas_diagonals(void **state)
{
    (void)state;
    static const GLfloat corners[4][2] = {{2, 2}, {19, 2}, {19, 19}, {2, 19}};
    static const GLfloat colors[4][3] = {{1, 0, 0}, {0, 1, 0}, {1, 0, 0}, {0, 1, 0}};
    use_window_coordinates();
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_COLOR_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, corners);
    glColorPointer(3, GL_FLOAT, 0, colors);
    glDrawArrays(GL_QUADS, 0, 4);
    assert_pixel_near(10, 10, RED);
    glDrawElements(GL_QUADS, 4, GL_UNSIGNED_BYTE, (GLubyte[]){0, 1, 2, 3});
    assert_pixel_near(10, 10, GREEN);
    glBegin(GL_QUADS);
    for (int i = 0; i < 4; i++)
        glArrayElement(i);
    glEnd();
    assert_pixel_near(10, 10, RED);
}

static void a_long_row_of_primitives_loses_none(void **state)
{
    (void)state;
    use_window_coordinates();
    for (int i = 0; i < 5 * SIDE * SIDE; i++) {
        glColor3f(0, i >= 4 * SIDE * SIDE ? 1 : 0, 0);
        glRecti(i % SIDE, i / SIDE % SIDE, i % SIDE + 1, i / SIDE % SIDE + 1);
    }
    assert_int_equal(count_pixels(GREEN), SIDE * SIDE);
}

static void use_emission_alone(void)
{
    glEnable(GL_LIGHTING);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, (GLfloat[]){0, 0, 0, 1});
}

static void materials_change_between_vertices(void **state)
{
    (void)state;
    use_window_coordinates();
    use_emission_alone();
    glMaterialfv(GL_FRONT, GL_EMISSION, (GLfloat[]){1, 0, 0, 1});
    glBegin(GL_POINTS);
    point(0, 0);
    glMaterialfv(GL_FRONT_AND_BACK, GL_EMISSION, (GLfloat[]){0, 1, 0, 1});
    point(1, 0);
    glEnd();
    glMaterialfv(GL_FRONT, GL_EMISSION, (GLfloat[]){0, 0, 1, 1});
    glRecti(2, 0, 3, 1);
    assert_pixel(0, 0, RED);
    assert_pixel(1, 0, GREEN);
    assert_pixel(2, 0, BLUE);
}

static void a_material_that_follows_the_colour_ignores_glMaterial(void **state)
{
    (void)state;
    use_window_coordinates();
    use_emission_alone();
    glColorMaterial(GL_FRONT, GL_EMISSION);
    glEnable(GL_COLOR_MATERIAL);
    glBegin(GL_POINTS);
    glColor3f(1, 0, 0);
    point(0, 0);
    glColor3f(0, 1, 0);
    glMaterialfv(GL_FRONT, GL_EMISSION, (GLfloat[]){0, 0, 1, 1});
    point(1, 0);
    glEnd();
    glDisable(GL_COLOR_MATERIAL);
    glRecti(2, 0, 3, 1);
    assert_pixel(0, 0, RED);
    assert_pixel(1, 0, GREEN);
    assert_pixel(2, 0, GREEN);
}

static void outlines_have_flagged_edges_and_no_diagonals(void **state)
{
    (void)state;
    static const GLenum modes[] = {GL_QUADS, GL_POLYGON, GL_QUAD_STRIP};
    use_window_coordinates();
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    for (int i = 0; i < 3; i++) {
        const bool is_strip = modes[i] == GL_QUAD_STRIP;
        glClear(GL_COLOR_BUFFER_BIT);
        glBegin(modes[i]);
        point(2, 2);
        glEdgeFlag(GL_FALSE);
        point(12, 2);
        glEdgeFlag(GL_TRUE);
        point(is_strip ? 2 : 12, 12);
        point(is_strip ? 12 : 2, 12);
        glEnd();
        assert_pixel(7, 2, WHITE);
        assert_pixel(12, 7, is_strip ? WHITE : 0); /* strips ignore the flags */
        assert_pixel(7, 12, WHITE);
        assert_pixel(2, 7, WHITE);
        assert_pixel(7, 7, 0);
    }
}

static void the_stipple_runs_along_a_strip_and_restarts_with_the_next(void **state)
{
    (void)state;
    use_window_coordinates();
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(1, 0x0003);
    for (int y = 0; y < 2; y++) {
        glBegin(GL_LINE_STRIP);
        for (int x = 0; x <= 24; x += 6)
            glVertex2f((float)x + 0.25F, (float)y + 0.5F);
        glEnd();
    }
    assert_int_equal(count_pixels(WHITE), 8);
    assert_pixel(17, 0, WHITE);
    assert_pixel(0, 1, WHITE);
}

static void mistakes_have_their_errors(void **state)
{
    (void)state;
    const GLfloat color[4] = {0};
    assert_gl_error(glEnd(), GL_INVALID_OPERATION);
    assert_gl_error(glBegin(0x100), GL_INVALID_ENUM);
    assert_gl_error((glBegin(GL_LINES), glBegin(GL_LINES), glEnd()), GL_INVALID_OPERATION);
    assert_gl_error((glBegin(GL_QUADS), glRecti(-1, -1, 1, 1), glEnd()), GL_INVALID_OPERATION);
    assert_gl_error(glMaterialfv(GL_LEFT, GL_AMBIENT, color), GL_INVALID_ENUM);
    assert_gl_error(glMaterialfv(GL_FRONT, GL_POSITION, color), GL_INVALID_ENUM);
    assert_gl_error(glMaterialf(GL_FRONT, GL_SHININESS, 129), GL_INVALID_VALUE);
    assert_gl_error(glVertex2i(0, 0), GL_NO_ERROR);
    assert_int_equal(count_pixels(0), SIDE * SIDE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(each_mode_has_its_provoking_vertex),
        gl_test(neighbours_keep_their_values_and_their_order),
        gl_test(smooth_quads_have_mesas_diagonals),
        gl_test(a_long_row_of_primitives_loses_none),
        gl_test(materials_change_between_vertices),
        gl_test(a_material_that_follows_the_colour_ignores_glMaterial),
        gl_test(outlines_have_flagged_edges_and_no_diagonals),
        gl_test(the_stipple_runs_along_a_strip_and_restarts_with_the_next),
        gl_test(mistakes_have_their_errors),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
