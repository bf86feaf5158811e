/* Display lists. A list must do what its commands would do, wherever it is called. */
#include "opengl/fixture.h"

#define RED 0xff0000ffU
#define GREEN 0x00ff00ffU
#define BLUE 0x0000ffffU
#define WHITE 0xffffffffU

static void point(int x, int y)
{
    glVertex2f((float)x + 0.5F, (float)y + 0.5F);
}

static GLint integer(GLenum pname)
{
    GLint value = -1;
    glGetIntegerv(pname, &value);
    return value;
}

static uint32_t next_random(uint32_t *seed, uint32_t count)
{
    *seed = *seed * 1664525 + 1013904223;
    return (*seed >> 16) % count;
}

/* Mostly in good order, but with no promise of that. A list may give a filled quad the other
 * diagonal, so quads come only as outlines. */
static void random_command(uint32_t *seed, bool outlines, bool *inside)
{
    static const GLfloat positions[4][2] = {{3, 3}, {29, 5}, {27, 28}, {6, 22}};
    const uint32_t choice = next_random(seed, 40);
    GLfloat v[4] = {0, 0, 0, 1};
    for (int k = 0; k < 3; k++)
        v[k] = (GLfloat)next_random(seed, 3) / 2;
    if (choice == 0 || (choice < 24 && !*inside)) {
        const GLenum mode = next_random(seed, 10);
        glBegin(mode == GL_QUADS && !outlines ? GL_QUAD_STRIP : mode);
        *inside = true;
    } else if (choice < 5) {
        glEnd();
        *inside = false;
    } else if (choice < 26) {
        glVertex2f(2.25F + v[0] * 26, 2.25F + v[1] * 26);
    } else if (choice < 30) {
        glColor4fv(v);
    } else if (choice < 33) {
        glNormal3fv(v);
    } else if (choice < 35) {
        glEdgeFlag(v[0] > 0);
    } else if (choice < 37) {
        glMaterialfv(GL_FRONT, v[0] > 0 ? GL_DIFFUSE : GL_EMISSION, v);
    } else if (choice == 37) {
        glRectf(v[0] * 8, v[1] * 8, 20, 20);
    } else if (choice == 38) {
        glVertexPointer(2, GL_FLOAT, 0, positions);
        glDrawArrays(next_random(seed, 10), 0, 4);
    } else {
        glShadeModel(v[0] > 0 ? GL_SMOOTH : GL_FLAT);
    }
}

struct outcome {
    uint32_t pixels[SIDE * SIDE];
    GLfloat color[4], emission[4];
    GLint edge_flag;
};

/* Runs three stretches of random commands, directly or as three lists. */
static void run_program(uint32_t program, bool as_lists, struct outcome *outcome)
{
    uint32_t seed = program;
    bool inside = false;
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glClear(GL_COLOR_BUFFER_BIT);
    if (program & 1)
        glEnable(GL_LIGHTING);
    if (program & 2)
        glEnable(GL_COLOR_MATERIAL);
    glPolygonMode(GL_FRONT_AND_BACK, program & 4 ? GL_LINE : GL_FILL);
    for (GLuint list = 1; list <= 3; list++) {
        if (as_lists)
            glNewList(list, GL_COMPILE);
        for (uint32_t left = next_random(&seed, 40); left > 0; left--)
            random_command(&seed, program & 4, &inside);
        if (as_lists)
            glEndList();
    }
    if (as_lists)
        glCallLists(3, GL_BYTE, (GLbyte[]){1, 2, 3});
    glEnd();
    glGetError();
    glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, outcome->pixels);
    glGetFloatv(GL_CURRENT_COLOR, outcome->color);
    glGetMaterialfv(GL_FRONT, GL_EMISSION, outcome->emission);
    outcome->edge_flag = integer(GL_EDGE_FLAG);
    glPopAttrib();
}

static void lists_do_what_their_commands_do(void **state)
{
    (void)state;
    use_window_coordinates();
    glEnable(GL_LIGHT0);
    glEnableClientState(GL_VERTEX_ARRAY);
    for (uint32_t program = 0; program < 400; program++) {
        struct outcome direct, listed;
        run_program(program, false, &direct);
        run_program(program, true, &listed);
        for (int i = 0; i < SIDE * SIDE; i++)
            if (!colors_agree(listed.pixels[i], direct.pixels[i], 1))
                fail_msg("program %u differs at pixel %d", program, i);
        assert_memory_equal(listed.color, direct.color, sizeof direct.color);
        assert_memory_equal(listed.emission, direct.emission, sizeof direct.emission);
        assert_int_equal(listed.edge_flag, direct.edge_flag);
    }
}

static void first_vertices_take_the_callers_values(void **state)
{
    (void)state;
    use_window_coordinates();
    glNewList(1, GL_COMPILE);
    glBegin(GL_POINTS);
    point(0, 0);
    glColor3f(0, 1, 0);
    point(1, 0);
    glEnd();
    glColor3f(0, 0, 1);
    glEndList();
    assert_int_equal(count_pixels(0), SIDE * SIDE);
    glColor3f(1, 0, 0);
    glCallList(1);
    glRecti(2, 0, 3, 1);
    assert_pixel(0, 0, RED);
    assert_pixel(1, 0, GREEN);
    assert_pixel(2, 0, BLUE);
}

static void arrays_are_read_as_the_list_is_compiled(void **state)
{
    (void)state;
    GLint positions[4][2] = {{0, 0}, {4, 0}, {4, 4}, {0, 4}};
    const GLubyte colors[4][3] = {{255}, {255}, {255}, {255}};
    use_window_coordinates();
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_COLOR_ARRAY);
    glVertexPointer(2, GL_INT, 0, positions);
    glColorPointer(3, GL_UNSIGNED_BYTE, 0, colors);
    glNewList(1, GL_COMPILE);
    glDrawElements(GL_TRIANGLES, 6, GL_UNSIGNED_BYTE, (GLubyte[]){0, 1, 2, 0, 2, 3});
    glDisableClientState(GL_COLOR_ARRAY);
    for (int i = 0; i < 4; i++)
        positions[i][0] += 8;
    glDrawArrays(GL_QUADS, 0, 4);
    glEndList();
    positions[2][1] = 0;
    glCallList(1);
    assert_int_equal(count_pixels(RED), 16);
    assert_int_equal(count_pixels(WHITE), 16);
}

static void compiling_and_executing_does_each_once(void **state)
{
    (void)state;
    use_window_coordinates();
    glNewList(1, GL_COMPILE);
    glRecti(0, 0, 1, 1);
    glTranslatef(1, 0, 0);
    glEndList();
    glNewList(2, GL_COMPILE_AND_EXECUTE);
    assert_int_equal(integer(GL_LIST_INDEX), 2);
    glCallList(1);
    assert_int_equal(integer(GL_LIST_MODE), GL_COMPILE_AND_EXECUTE);
    glRecti(0, 1, 1, 2);
    glEndList();
    assert_int_equal(count_pixels(WHITE), 2);
    glCallList(2);
    assert_int_equal(count_pixels(WHITE), 4);
    assert_pixel(2, 1, WHITE);
}

static void a_queued_list_may_be_replaced_or_deleted(void **state)
{
    use_window_coordinates();
    for (int x = 0; x < 3; x++) {
        glNewList(1, GL_COMPILE);
        glRecti(x, 0, x + 1, 1);
        glEndList();
        glCallList(1);
    }
    static uint8_t pixels[2][SIDE * SIDE * 4];
    OSMesaContext other = OSMesaCreateContext(OSMESA_RGBA, *state);
    assert_int_equal(count_pixels(WHITE), 3);
    assert_true(OSMesaMakeCurrent(other, pixels[0], GL_UNSIGNED_BYTE, SIDE, SIDE));
    use_window_coordinates();
    glClear(GL_COLOR_BUFFER_BIT);
    glCallList(1);
    glDeleteLists(1, 1);
    glCallList(1);
    assert_int_equal(count_pixels(WHITE), 1);
    assert_true(OSMesaMakeCurrent(*state, pixels[1], GL_UNSIGNED_BYTE, SIDE, SIDE));
    OSMesaDestroyContext(other);
    assert_false(glIsList(1));
}

static void offsets_have_any_type(void **state)
{
    (void)state;
    const struct {
        GLenum type;
        GLuint base;
        const void *offsets;
    } cases[] = {
        {GL_BYTE, 302, (GLbyte[]){-2, -1}},
        {GL_UNSIGNED_BYTE, 100, (GLubyte[]){200, 201}},
        {GL_SHORT, 1300, (GLshort[]){-1000, -999}},
        {GL_UNSIGNED_SHORT, 0, (GLushort[]){300, 301}},
        {GL_INT, 100300, (GLint[]){-100000, -99999}},
        {GL_UNSIGNED_INT, 0, (GLuint[]){300, 301}},
        {GL_FLOAT, 301, (GLfloat[]){-1, 0}},
        {GL_2_BYTES, 0, (GLubyte[]){1, 44, 1, 45}},
        {GL_3_BYTES, 0, (GLubyte[]){0, 1, 44, 0, 1, 45}},
        {GL_4_BYTES, 0, (GLubyte[]){0, 0, 1, 44, 0, 0, 1, 45}},
    };
    use_window_coordinates();
    for (int i = 0; i < 2; i++) {
        glNewList(300 + (GLuint)i, GL_COMPILE);
        glRecti(i, 0, i + 1, i + 1);
        glEndList();
    }
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        glClear(GL_COLOR_BUFFER_BIT);
        glNewList(1, GL_COMPILE);
        glCallLists(2, cases[i].type, cases[i].offsets);
        glEndList();
        glListBase(cases[i].base);
        glCallList(1);
        assert_int_equal(count_pixels(WHITE), 3);
    }
}

static void recursion_stops_at_the_limit(void **state)
{
    (void)state;
    GLfloat matrix[16] = {0};
    glNewList(1, GL_COMPILE);
    glTranslatef(1, 0, 0);
    glCallList(1);
    glEndList();
    glCallList(1);
    glGetFloatv(GL_MODELVIEW_MATRIX, matrix);
    assert_int_equal((GLint)matrix[12], integer(GL_MAX_LIST_NESTING));
}

static void endless_branching_is_given_up(void **state)
{
    (void)state;
    glNewList(1, GL_COMPILE);
    glCallList(1);
    glCallList(1);
    glEndList();
    glNewList(2, GL_COMPILE);
    glRecti(-1, -1, 1, 1);
    glEndList();
    assert_gl_error(glCallList(1), GL_OUT_OF_MEMORY);
    glCallList(2);
    assert_int_equal(count_pixels(WHITE), SIDE * SIDE);
}

static void errors_wait_for_the_call(void **state)
{
    (void)state;
    static const GLenum errors[] = {GL_INVALID_ENUM, GL_INVALID_OPERATION, GL_INVALID_VALUE,
                                    GL_INVALID_ENUM, GL_INVALID_VALUE};
    for (int i = 0; i < 5; i++) {
        glNewList(1, GL_COMPILE);
        if (i == 0)
            glBegin(0x100);
        else if (i == 1)
            glEnd();
        else if (i == 2)
            glDrawArrays(GL_POINTS, 0, -1);
        else if (i == 3)
            glCullFace(GL_LEFT);
        else
            glMaterialf(GL_FRONT, GL_SHININESS, -1);
        assert_gl_error(glEndList(), GL_NO_ERROR);
        assert_gl_error(glCallList(1), errors[i]);
    }
}

static void a_draw_of_nothing_is_still_out_of_place(void **state)
{
    (void)state;
    glNewList(1, GL_COMPILE);
    glDrawArrays(GL_POINTS, 0, 0);
    glEndList();
    assert_gl_error(glCallList(1), GL_NO_ERROR);
    assert_gl_error((glBegin(GL_POINTS), glCallList(1), glEnd()), GL_INVALID_OPERATION);
}

static void names_come_in_a_row(void **state)
{
    (void)state;
    assert_int_equal(glGenLists(0), 0);
    const GLuint first = glGenLists(3);
    assert_true(glIsList(first + 2));
    assert_gl_error(glCallList(first), GL_NO_ERROR);
    glDeleteLists(first + 1, 1000);
    assert_true(glIsList(first));
    assert_false(glIsList(first + 1));
    assert_gl_error(glGenLists(-1), GL_INVALID_VALUE);
    assert_gl_error(glDeleteLists(1, -1), GL_INVALID_VALUE);
    assert_gl_error(glNewList(0, GL_COMPILE), GL_INVALID_VALUE);
    assert_gl_error(glNewList(1, GL_FILL), GL_INVALID_ENUM);
    assert_gl_error(glEndList(), GL_INVALID_OPERATION);
    assert_gl_error(glCallLists(1, GL_DOUBLE, &first), GL_INVALID_ENUM);
    glNewList(50, GL_COMPILE);
    assert_false(glIsList(50));
    assert_gl_error(glNewList(2, GL_COMPILE), GL_INVALID_OPERATION);
    glEndList();
    assert_true(glIsList(50));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(lists_do_what_their_commands_do),
        gl_test(first_vertices_take_the_callers_values),
        gl_test(arrays_are_read_as_the_list_is_compiled),
        gl_test(compiling_and_executing_does_each_once),
        gl_test(a_queued_list_may_be_replaced_or_deleted),
        gl_test(offsets_have_any_type),
        gl_test(recursion_stops_at_the_limit),
        gl_test(endless_branching_is_given_up),
        gl_test(errors_wait_for_the_call),
        gl_test(a_draw_of_nothing_is_still_out_of_place),
        gl_test(names_come_in_a_row),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
