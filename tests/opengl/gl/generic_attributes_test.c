/* Generic attributes and instanced draws. A vertex shader's value is read back as a point's colour.
 */
#include "opengl/gl/attachments.h"
#include "opengl/gl/shaders.h"

static const char show_value[] = "#version 130\n"
                                 "flat in vec4 shown;\n"
                                 "void main() { gl_FragColor = shown; }";

/* The declarations, and then statements that set `shown`, and may move `x` from pixel 0. The inputs
 * `a` and `b` have the locations 3 and 15. */
static void use_statements(const char *declarations, const char *statements)
{
    char source[512];
    (void)snprintf(source, sizeof source,
                   "#version 130\n%s\nflat out vec4 shown;\n"
                   "void main() { int x = 0; %s\n"
                   "gl_Position = vec4((x + 0.5) / 16 - 1, 0.5 / 16 - 1, 0, 1); }",
                   declarations, statements);
    const GLuint program = new_program(source, show_value);
    glBindAttribLocation(program, 3, "a");
    glBindAttribLocation(program, 15, "b");
    link_and_use(program);
    new_whole_framebuffer(GL_RGBA32F, 0);
}

static void assert_shown(int x, float r, float g, float b, float a)
{
    const float expected[4] = {r, g, b, a};
    float shown[4];
    glReadPixels(x, 0, 1, 1, GL_RGBA, GL_FLOAT, shown);
    for (int k = 0; k < 4; k++)
        assert_float_equal(shown[k], expected[k], 1e-6F);
}

#define assert_draws(call, ...)                                                                    \
    ((call), glDrawArrays(GL_POINTS, 0, 1), assert_shown(0, __VA_ARGS__))

static GLint array_state(GLuint index, GLenum pname)
{
    GLint value = -1;
    glGetVertexAttribiv(index, pname, &value);
    return value;
}

static void every_form_converts_and_completes_its_numbers(void **state)
{
    (void)state;
    use_statements("in vec4 a;", "shown = a;");
    assert_draws((void)0, 0, 0, 0, 1);
    assert_draws(glVertexAttrib1s(3, -7), -7, 0, 0, 1);
    assert_draws(glVertexAttrib2dARB(3, 0.5, 2), 0.5F, 2, 0, 1);
    assert_draws(glVertexAttrib3fv(3, (const GLfloat[]){1, 2, 3}), 1, 2, 3, 1);
    assert_draws(glVertexAttrib4ubv(3, (const GLubyte[]){1, 2, 3, 255}), 1, 2, 3, 255);
    assert_draws(glVertexAttrib4Nub(3, 0, 51, 102, 255), 0, 0.2F, 0.4F, 1);
    assert_draws(glVertexAttrib4Nbv(3, (const GLbyte[]){-128, 127, 25, -26}), -1, 1, 0.2F, -0.2F);

    const GLshort shorts[] = {-32768, 32767};
    glEnableVertexAttribArray(3);
    assert_draws(glVertexAttribPointer(3, 2, GL_SHORT, GL_TRUE, 0, shorts), -1, 1, 0, 1);
    assert_draws(glVertexAttribPointer(3, 1, GL_SHORT, GL_FALSE, 0, shorts), -32768, 0, 0, 1);
    const GLubyte bytes[] = {255, 51, 0};
    assert_draws(glVertexAttribPointer(3, 3, GL_UNSIGNED_BYTE, GL_TRUE, 0, bytes), 1, 0.2F, 0, 1);
    assert_draws(glVertexAttribPointer(3, 3, GL_UNSIGNED_BYTE, GL_FALSE, 0, bytes), 255, 51, 0, 1);
}

/* As floats, small integers are denormal and 0x7f800001 is a signalling NaN. */
static void integers_keep_their_bits(void **state)
{
    (void)state;
    use_statements("in ivec4 a;", "shown = vec4(a.xy, a.z - 0x7f800000, a.w);");
    const GLint integers[] = {3, -2, 0x7f800001, 9};
    assert_draws(glVertexAttribI3iv(3, integers), 3, -2, 1, 1);
    GLint current[4];
    glGetVertexAttribIiv(3, GL_CURRENT_VERTEX_ATTRIB, current);
    assert_memory_equal(current, ((const GLint[]){3, -2, 0x7f800001, 1}), sizeof current);
    glEnableVertexAttribArray(3);
    for (GLuint divisor = 0; divisor < 3; divisor++) {
        glVertexAttribDivisor(3, divisor);
        assert_draws(glVertexAttribIPointer(3, 4, GL_INT, 0, integers), 3, -2, 1, 9);
        assert_draws(glVertexAttribIPointer(3, 3, GL_INT, 0, integers), 3, -2, 1, 1);
    }
    assert_draws(glVertexAttribIPointer(3, 2, GL_BYTE, 0, (const GLbyte[]){-5, 6}), -5, 6,
                 -0x7f800000, 1);
}

static void attribute_zero_makes_vertices_at_once_and_in_lists(void **state)
{
    (void)state;
    use_statements("in float a;", "x = int(gl_Vertex.x); shown = vec4(a);");
    glNewList(1, GL_COMPILE);
    glVertexAttrib1f(3, 30);
    glVertexAttrib1f(0, 3);
    glEndList();
    glNewList(2, GL_COMPILE_AND_EXECUTE);
    glBegin(GL_POINTS);
    for (int x = 1; x < 3; x++) {
        glVertexAttrib1f(3, 10 * (float)x);
        glVertexAttrib1f(0, (float)x);
    }
    glCallList(1);
    glEnd();
    glEndList();
    for (int pass = 0; pass < 2; pass++) {
        for (int x = 0; x < 4; x++)
            assert_shown(x, 10 * (float)x, 10 * (float)x, 10 * (float)x, 10 * (float)x);
        glClear(GL_COLOR_BUFFER_BIT);
        glCallList(2);
    }
}

static void array_zero_replaces_the_vertex_array_while_it_is_enabled(void **state)
{
    (void)state;
    use_window_coordinates();
    const float conventional[] = {1.5F, 0.5F};
    const float generic[] = {2.5F, 0.5F};
    glVertexPointer(2, GL_FLOAT, 0, conventional);
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, generic);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableVertexAttribArray(0);
    glDrawArrays(GL_POINTS, 0, 1);
    assert_pixel(2, 0, WHITE);
    assert_int_equal(count_pixels(WHITE), 1);
    glDisableVertexAttribArray(0);
    glDrawArrays(GL_POINTS, 0, 1);
    assert_pixel(1, 0, WHITE);
}

static void vertices_keep_their_numbers_however_they_are_copied(void **state)
{
    (void)state;
    use_statements("in float a;", "x = gl_VertexID % 32; shown = vec4(gl_VertexID, a, 0, 0);");
    GLshort values[100];
    for (int i = 0; i < 100; i++)
        values[i] = (GLshort)-i;
    glVertexAttribPointer(3, 1, GL_SHORT, GL_FALSE, 0, values);
    glEnableVertexAttribArray(3);
    glDrawArrays(GL_POINTS, 40, 2);
    glDrawElements(GL_POINTS, 2, GL_UNSIGNED_BYTE, (const GLubyte[]){99, 20});
    const int numbers[] = {40, 41, 99, 20};
    for (int i = 0; i < 4; i++)
        assert_shown(numbers[i] % 32, (float)numbers[i], (float)-numbers[i], 0, 0);
}

static void instances_share_elements_by_their_divisors(void **state)
{
    (void)state;
    use_statements("#extension GL_ARB_draw_instanced : require\nin float a, b;",
                   "x = gl_InstanceIDARB; shown = vec4(a, b, gl_VertexID, 1);");
    const float values[] = {10, 11, 12, 13, 14, 15};
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, sizeof values, values, GL_STATIC_DRAW);
    for (GLuint index = 3; index < 16; index += 12) {
        glVertexAttribPointer(index, 1, GL_FLOAT, GL_FALSE, 0, NULL);
        glEnableVertexAttribArray(index);
    }
    glVertexAttribDivisorARB(3, 1);
    glVertexAttribDivisor(15, 4);
    glDrawArraysInstanced(GL_POINTS, 50, 1, 0);
    assert_shown(0, 0, 0, 0, 0);
    glDrawElementsInstancedARB(GL_POINTS, 1, GL_UNSIGNED_BYTE, &(GLubyte){50}, 6);
    for (int x = 0; x < 6; x++)
        assert_shown(x, values[x], values[x / 4], 50, 1);
    assert_gl_error(glDrawArraysInstancedARB(GL_POINTS, 0, 1, 7), GL_INVALID_OPERATION);
}

static void objects_and_stacks_keep_the_generic_state(void **state)
{
    (void)state;
    const float values[4] = {0};
    glVertexAttribPointer(5, 2, GL_SHORT, GL_TRUE, 12, values);
    glVertexAttribDivisor(5, 7);
    glEnableVertexAttribArray(5);
    glVertexAttrib1f(5, 8);
    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    glPushAttrib(GL_CURRENT_BIT | GL_ENABLE_BIT);
    glVertexAttribIPointer(5, 1, GL_INT, 0, NULL);
    assert_true(array_state(5, GL_VERTEX_ATTRIB_ARRAY_INTEGER));
    glDisableVertexAttribArray(5);
    glVertexAttrib1f(5, 9);
    glEnable(GL_VERTEX_PROGRAM_TWO_SIDE);
    glPopAttrib();
    glPopClientAttrib();
    assert_false(glIsEnabled(GL_VERTEX_PROGRAM_TWO_SIDE));
    double current[4];
    glGetVertexAttribdv(5, GL_CURRENT_VERTEX_ATTRIB, current);
    assert_memory_equal(current, ((const double[]){8, 0, 0, 1}), sizeof current);
    void *pointer = NULL;
    glGetVertexAttribPointerv(5, GL_VERTEX_ATTRIB_ARRAY_POINTER, &pointer);
    assert_ptr_equal(pointer, values);

    static const struct {
        GLenum pname;
        GLint set, fresh;
    } answers[] = {
        {GL_VERTEX_ATTRIB_ARRAY_ENABLED, 1, 0},
        {GL_VERTEX_ATTRIB_ARRAY_SIZE, 2, 4},
        {GL_VERTEX_ATTRIB_ARRAY_STRIDE, 12, 0},
        {GL_VERTEX_ATTRIB_ARRAY_TYPE, GL_SHORT, GL_FLOAT},
        {GL_VERTEX_ATTRIB_ARRAY_NORMALIZED, 1, 0},
        {GL_VERTEX_ATTRIB_ARRAY_INTEGER, 0, 0},
        {GL_VERTEX_ATTRIB_ARRAY_DIVISOR, 7, 0},
    };
    GLuint object = 0;
    glGenVertexArrays(1, &object);
    for (size_t i = 0; i < sizeof answers / sizeof *answers; i++) {
        glBindVertexArray(object);
        assert_int_equal(array_state(5, answers[i].pname), answers[i].fresh);
        glBindVertexArray(0);
        assert_int_equal(array_state(5, answers[i].pname), answers[i].set);
    }
}

static void bad_arguments_are_refused(void **state)
{
    (void)state;
    float values[4];
    assert_gl_error(glVertexAttrib1f(16, 0), GL_INVALID_VALUE);
    assert_gl_error(glEnableVertexAttribArray(16), GL_INVALID_VALUE);
    assert_gl_error(glVertexAttribDivisor(16, 1), GL_INVALID_VALUE);
    assert_gl_error(glVertexAttribPointer(1, 5, GL_FLOAT, 0, 0, NULL), GL_INVALID_VALUE);
    assert_gl_error(glVertexAttribPointer(1, 4, GL_RGB, 0, 0, NULL), GL_INVALID_ENUM);
    assert_gl_error(glVertexAttribIPointer(1, 4, GL_FLOAT, 0, NULL), GL_INVALID_ENUM);
    assert_gl_error(glGetVertexAttribfv(0, GL_CURRENT_VERTEX_ATTRIB, values), GL_INVALID_OPERATION);
    assert_gl_error(glGetVertexAttribfv(1, GL_RGB, values), GL_INVALID_ENUM);
    assert_gl_error(glDrawArraysInstanced(GL_POINTS, 0, 1, -1), GL_INVALID_VALUE);
    glNewList(1, GL_COMPILE);
    assert_gl_error(glDrawArraysInstanced(GL_POINTS, 0, 1, 1), GL_INVALID_OPERATION);
    glEndList();
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(every_form_converts_and_completes_its_numbers),
        gl_test(integers_keep_their_bits),
        gl_test(attribute_zero_makes_vertices_at_once_and_in_lists),
        gl_test(array_zero_replaces_the_vertex_array_while_it_is_enabled),
        gl_test(vertices_keep_their_numbers_however_they_are_copied),
        gl_test(instances_share_elements_by_their_divisors),
        gl_test(objects_and_stacks_keep_the_generic_state),
        gl_test(bad_arguments_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
