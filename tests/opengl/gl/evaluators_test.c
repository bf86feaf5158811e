/* Evaluators: curves, surfaces, their normals, grids, and the queries of maps. */
#include "opengl/fixture.h"

#define WHITE 0xffffffffU

/* The square from (0, 0) to (16, 16), with u along x. */
static const GLfloat patch[2][2][3] = {{{0, 0, 0}, {0, 16, 0}}, {{16, 0, 0}, {16, 16, 0}}};

static void use_patch(void)
{
    use_window_coordinates();
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 6, 2, 0, 1, 3, 2, &patch[0][0][0]);
    glEnable(GL_MAP2_VERTEX_3);
}

/* Half way along, a quadratic has the weights 1/4, 1/2 and 1/4. */
static void a_curve_gives_values_that_do_not_stay_current(void **state)
{
    (void)state;
    static const GLdouble curve[3][4] = {{0, 0}, {9, 21}, {24, 0}};
    static const GLfloat colors[2][4] = {{0.4F, 0, 0, 1}, {0, 0.8F, 0, 1}};
    use_window_coordinates();
    glMap1d(GL_MAP1_VERTEX_3, 2, 6, 4, 3, &curve[0][0]);
    glMap1f(GL_MAP1_COLOR_4, 0, 8, 4, 2, &colors[0][0]);
    glEnable(GL_MAP1_VERTEX_3);
    glEnable(GL_MAP1_COLOR_4);
    glBegin(GL_POINTS);
    glEvalCoord1f(4);
    glVertex2f(0.5F, 0.5F);
    glEnd();
    assert_pixel_near(10, 10, 0x336600ff);
    assert_pixel(0, 0, WHITE);
}

static void a_mesh_covers_its_part_of_the_grid(void **state)
{
    (void)state;
    use_patch();
    glMapGrid2f(4, 0, 1, 2, 0, 1);
    glEvalMesh2(GL_FILL, 1, 4, 0, 1);
    assert_int_equal(count_pixels(WHITE), 12 * 8);
    assert_pixel(15, 7, WHITE);

    glClear(GL_COLOR_BUFFER_BIT);
    glTranslatef(0.5F, 0.5F, 0);
    glEvalMesh2(GL_POINT, 0, 4, 0, 2);
    assert_int_equal(count_pixels(WHITE), 5 * 3);
    glEvalMesh2(GL_LINE, 0, 4, 0, 2);
    assert_pixel(4, 3, WHITE);
    assert_pixel(2, 8, WHITE);
    assert_pixel(2, 4, 0);
}

/* The surface z = 3x / 4 has the normal (-0.6, 0, 0.8), whatever the weights of its points. */
static void normals_are_made_from_the_surface(void **state)
{
    (void)state;
    static const GLfloat slope[2][2][4] = {{{0, 0, 0, 1}, {0, 3, 0, 3}},
                                           {{2, 0, 1.5F, 2}, {1, 1, 0.75F, 1}}};
    glMap2f(GL_MAP2_VERTEX_4, 0, 1, 8, 2, 0, 1, 4, 2, &slope[0][0][0]);
    glEnable(GL_MAP2_VERTEX_4);
    glEnable(GL_AUTO_NORMAL);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glMaterialfv(GL_FRONT, GL_AMBIENT, (GLfloat[]){0, 0, 0, 1});
    glMaterialfv(GL_FRONT, GL_DIFFUSE, (GLfloat[]){1, 1, 1, 1});
    glMapGrid2f(3, 0, 1, 3, 0, 1);
    glEvalMesh2(GL_FILL, 0, 3, 0, 3);
    assert_pixel_near(24, 24, 0xccccccff);
}

static void a_list_keeps_its_own_control_points(void **state)
{
    (void)state;
    GLfloat line[2][3] = {{0.5F, 0.5F}, {8.5F, 0.5F}};
    use_window_coordinates();
    glEnable(GL_MAP1_VERTEX_3);
    glNewList(1, GL_COMPILE);
    glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 2, &line[0][0]);
    glMapGrid1f(4, 0, 1);
    glEvalMesh1(GL_POINT, 0, 1);
    glBegin(GL_POINTS);
    glEvalPoint1(4);
    glEnd();
    glEndList();
    line[1][0] = 0;
    glCallList(1);
    assert_int_equal(count_pixels(WHITE), 3);
    assert_pixel(2, 0, WHITE);
    assert_pixel(8, 0, WHITE);
}

static void maps_can_be_read_back(void **state)
{
    (void)state;
    GLfloat points[12] = {0};
    GLdouble domain[4] = {0};
    GLint order[2] = {0};
    glGetMapfv(GL_MAP1_NORMAL, GL_COEFF, points);
    assert_memory_equal(points, ((GLfloat[]){0, 0, 1}), 3 * sizeof *points);
    glMap2f(GL_MAP2_TEXTURE_COORD_2, 1, 2, 3, 2, 4, 3, 6, 1, &patch[0][0][0]);
    glGetMapfv(GL_MAP2_TEXTURE_COORD_2, GL_COEFF, points);
    glGetMapdv(GL_MAP2_TEXTURE_COORD_2, GL_DOMAIN, domain);
    glGetMapiv(GL_MAP2_TEXTURE_COORD_2, GL_ORDER, order);
    assert_memory_equal(points, ((GLfloat[]){0, 0, 0, 16}), 4 * sizeof *points);
    assert_memory_equal(domain, ((GLdouble[]){1, 2, 4, 3}), sizeof domain);
    assert_memory_equal(order, ((GLint[]){2, 1}), sizeof order);
}

static void mistakes_have_their_errors(void **state)
{
    (void)state;
    const GLfloat *points = &patch[0][0][0];
    GLfloat answer[4];
    assert_gl_error(glMap1f(GL_MAP2_VERTEX_3, 0, 1, 3, 2, points), GL_INVALID_ENUM);
    assert_gl_error(glMap1f(GL_MAP1_VERTEX_3, 1, 1, 3, 2, points), GL_INVALID_VALUE);
    assert_gl_error(glMap1f(GL_MAP1_VERTEX_3, 0, 1, 2, 2, points), GL_INVALID_VALUE);
    assert_gl_error(glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 1000, points), GL_INVALID_VALUE);
    assert_gl_error(glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 2, NULL), GL_INVALID_VALUE);
    assert_gl_error(glMapGrid2f(1, 0, 1, 0, 0, 1), GL_INVALID_VALUE);
    assert_gl_error(glEvalMesh1(GL_FILL, 0, 1), GL_INVALID_ENUM);
    assert_gl_error(glGetMapfv(GL_MAP1_INDEX, GL_FILL, answer), GL_INVALID_ENUM);
    glActiveTexture(GL_TEXTURE1);
    assert_gl_error(glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 2, points), GL_INVALID_OPERATION);
}

static void a_mesh_too_large_to_finish_is_refused(void **state)
{
    (void)state;
    use_patch();
    assert_gl_error(glEvalMesh2(GL_FILL, INT32_MIN, INT32_MAX, INT32_MIN, INT32_MAX),
                    GL_OUT_OF_MEMORY);
    assert_gl_error(glEvalMesh2(GL_LINE, INT32_MAX, INT32_MAX, 0, 1), GL_NO_ERROR);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(a_curve_gives_values_that_do_not_stay_current),
        gl_test(a_mesh_covers_its_part_of_the_grid),
        gl_test(normals_are_made_from_the_surface),
        gl_test(a_list_keeps_its_own_control_points),
        gl_test(maps_can_be_read_back),
        gl_test(mistakes_have_their_errors),
        gl_test(a_mesh_too_large_to_finish_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
