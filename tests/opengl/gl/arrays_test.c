/* Vertex arrays in the program's memory, their state, and vertex array objects. */
#include "opengl/fixture.h"

#include <string.h>

/* MinGW's headers declare no function of this extension. */
#if defined(_WIN32)
void APIENTRY glVertexPointerEXT(GLint size, GLenum type, GLsizei stride, GLsizei count,
                                 const void *pointer);
#endif

#define RED 0xff0000ffU
#define GREEN 0x00ff00ffU
#define WHITE 0xffffffffU

static const GLfloat square[4][2] = {{0, 0}, {8, 0}, {8, 8}, {0, 8}};

static void use_positions(const void *positions)
{
    use_window_coordinates();
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, positions);
}

static GLint integer(GLenum pname)
{
    GLint value = -1;
    glGetIntegerv(pname, &value);
    return value;
}

/* Each is a fifth of its type's range, which is 0x33 of a byte's. */
static void colours_have_any_type_stride_and_alignment(void **state)
{
    (void)state;
    const struct {
        GLenum type;
        size_t size;
        const void *value;
    } cases[] = {
        {GL_BYTE, 1, &(GLbyte){25}},      {GL_UNSIGNED_BYTE, 1, &(GLubyte){51}},
        {GL_SHORT, 2, &(GLshort){6553}},  {GL_UNSIGNED_SHORT, 2, &(GLushort){13107}},
        {GL_INT, 4, &(GLint){429496729}}, {GL_UNSIGNED_INT, 4, &(GLuint){858993459}},
        {GL_FLOAT, 4, &(GLfloat){0.2F}},  {GL_DOUBLE, 8, &(GLdouble){0.2}},
    };
    use_positions(square);
    glEnableClientState(GL_COLOR_ARRAY);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        for (size_t gap = 0; gap < 2; gap++) {
            uint8_t bytes[128] = {0};
            const size_t stride = 3 * cases[i].size + gap;
            for (size_t k = 0; k < 4; k++)
                memcpy(bytes + 1 + k * stride + cases[i].size, cases[i].value, cases[i].size);
            glClear(GL_COLOR_BUFFER_BIT);
            glColorPointer(3, cases[i].type, gap ? (GLsizei)stride : 0, bytes + 1);
            glDrawArrays(GL_QUADS, 0, 4);
            assert_pixel_near(4, 4, 0x003300ff);
        }
    }
}

static void arrays_may_change_as_soon_as_they_are_drawn(void **state)
{
    (void)state;
    GLshort positions[5][2] = {{9, 9}, {0, 0}, {4, 0}, {0, 4}, {4, 4}};
    GLuint indices[4] = {1, 2, 3, 4};
    use_positions(square);
    glVertexPointerEXT(2, GL_SHORT, 0, 0, positions);
    glDrawArrays(GL_TRIANGLE_STRIP, 1, 4);
    for (int i = 0; i < 5; i++)
        positions[i][0] += 10;
    glDrawElements(GL_TRIANGLE_STRIP, 4, GL_UNSIGNED_INT, indices);
    memset(positions, 0, sizeof positions);
    memset(indices, 0, sizeof indices);
    assert_int_equal(count_pixels(WHITE), 32);
    assert_pixel(13, 3, WHITE);
}

static void indices_have_any_type_and_may_lie_far_apart(void **state)
{
    (void)state;
    static const GLenum modes[] = {GL_TRIANGLE_FAN, GL_QUADS, GL_POLYGON};
    static const GLfloat positions[201][2] = {{0, 0}, {8, 0}, {8, 8},
                                              {0, 8}, {0, 0}, [200] = {0, 8}};
    const struct {
        GLenum type;
        const void *indices;
    } cases[] = {
        {GL_UNSIGNED_BYTE, (GLubyte[]){0, 1, 2, 3}},
        {GL_UNSIGNED_BYTE, (GLubyte[]){0, 1, 2, 200}},
        {GL_UNSIGNED_SHORT, (GLushort[]){0, 1, 2, 3}},
        {GL_UNSIGNED_SHORT, (GLushort[]){4, 1, 2, 3}},
        {GL_UNSIGNED_INT, (GLuint[]){0, 1, 2, 3}},
        {GL_UNSIGNED_INT, (GLuint[]){4, 1, 2, 200}},
    };
    use_positions(positions);
    for (size_t i = 0; i < 3 * sizeof cases / sizeof *cases; i++) {
        glClear(GL_COLOR_BUFFER_BIT);
        glDrawElements(modes[i % 3], 4, cases[i / 3].type, cases[i / 3].indices);
        assert_int_equal(count_pixels(WHITE), 64);
    }
}

static void one_command_makes_several_draws(void **state)
{
    (void)state;
    static const GLfloat points[4][2] = {{0.5F, 0.5F}, {1.5F, 0.5F}, {2.5F, 0.5F}, {3.5F, 0.5F}};
    use_positions(points);
    glMultiDrawArrays(GL_POINTS, (GLint[]){0, 1, 2}, (GLsizei[]){1, 0, 2}, 3);
    assert_int_equal(count_pixels(WHITE), 3);
    glColor3f(1, 0, 0);
    glMultiDrawElements(GL_POINTS, (GLsizei[]){1, 1}, GL_UNSIGNED_BYTE,
                        (const void *[]){(GLubyte[]){3}, (GLubyte[]){1}}, 2);
    assert_int_equal(count_pixels(RED), 2);
    assert_pixel(1, 0, RED);
}

static void interleaved_elements_come_one_by_one(void **state)
{
    (void)state;
    static const struct {
        GLfloat texcoord[2];
        GLubyte color[4];
        GLfloat position[3];
    } vertices[2] = {{{0, 0}, {255, 0, 0, 255}, {0.5F, 0.5F}},
                     {{3, 4}, {0, 255, 0, 255}, {1.5F, 0.5F}}};
    use_window_coordinates();
    glEnableClientState(GL_NORMAL_ARRAY);
    glInterleavedArrays(GL_T2F_C4UB_V3F, 0, vertices);
    assert_false(glIsEnabled(GL_NORMAL_ARRAY));
    assert_int_equal(integer(GL_COLOR_ARRAY_STRIDE), 24);
    glBegin(GL_POINTS);
    glArrayElement(0);
    glArrayElement(1);
    glEnd();
    assert_pixel(0, 0, RED);
    assert_pixel(1, 0, GREEN);
}

static void edge_flags_come_from_an_array(void **state)
{
    (void)state;
    use_positions(square);
    glTranslatef(2.5F, 2.5F, 0);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    glEnableClientState(GL_EDGE_FLAG_ARRAY);
    glEdgeFlagPointer(0, (GLboolean[]){GL_TRUE, GL_FALSE, GL_TRUE, GL_TRUE});
    glDrawElements(GL_QUADS, 4, GL_UNSIGNED_BYTE, (GLubyte[]){2, 3, 0, 1});
    assert_pixel(6, 2, WHITE);
    assert_pixel(10, 6, 0);
    assert_pixel(6, 10, WHITE);
    assert_pixel(6, 6, 0);
}

static void objects_and_the_stack_keep_the_arrays(void **state)
{
    (void)state;
    GLuint object = 0;
    void *pointer = NULL;
    glGenVertexArrays(1, &object);
    assert_false(glIsVertexArray(object));
    glBindVertexArray(object);
    assert_true(glIsVertexArray(object));
    use_positions(square);
    glClientActiveTexture(GL_TEXTURE2);
    glTexCoordPointer(3, GL_SHORT, 10, square);

    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    glTexCoordPointer(1, GL_INT, 0, NULL);
    glBindVertexArray(0);
    glClientActiveTexture(GL_TEXTURE0);
    assert_false(glIsEnabled(GL_VERTEX_ARRAY));
    glPopClientAttrib();

    assert_int_equal(integer(GL_VERTEX_ARRAY_BINDING), object);
    assert_int_equal(integer(GL_CLIENT_ACTIVE_TEXTURE), GL_TEXTURE2);
    assert_int_equal(integer(GL_TEXTURE_COORD_ARRAY_SIZE), 3);
    assert_int_equal(integer(GL_TEXTURE_COORD_ARRAY_TYPE), GL_SHORT);
    glGetPointerv(GL_TEXTURE_COORD_ARRAY_POINTER, &pointer);
    assert_ptr_equal(pointer, square);
    glDrawArrays(GL_QUADS, 0, 4);
    assert_int_equal(count_pixels(WHITE), 64);

    glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT);
    glDeleteVertexArrays(1, &object);
    glPopClientAttrib();
    assert_int_equal(integer(GL_VERTEX_ARRAY_BINDING), 0);
    assert_gl_error(glBindVertexArray(object), GL_INVALID_OPERATION);
}

static void mistakes_have_their_errors(void **state)
{
    (void)state;
    const GLubyte indices[3] = {0, 1, 2};
    use_positions(square);
    assert_gl_error(glVertexPointer(1, GL_FLOAT, 0, square), GL_INVALID_VALUE);
    assert_gl_error(glVertexPointer(2, GL_UNSIGNED_BYTE, 0, square), GL_INVALID_ENUM);
    assert_gl_error(glNormalPointer(GL_FLOAT, -1, square), GL_INVALID_VALUE);
    assert_gl_error(glFogCoordPointer(GL_INT, 0, square), GL_INVALID_ENUM);
    assert_gl_error(glVertexPointerEXT(3, GL_FLOAT, 0, -1, square), GL_INVALID_VALUE);
    assert_gl_error(glInterleavedArrays(GL_FLOAT, 0, square), GL_INVALID_ENUM);
    assert_gl_error(glEnableClientState(GL_LIGHTING), GL_INVALID_ENUM);
    assert_gl_error(glClientActiveTexture(GL_TEXTURE0 - 1), GL_INVALID_ENUM);
    assert_gl_error(glDrawArrays(0x100, 0, 3), GL_INVALID_ENUM);
    assert_gl_error(glDrawArrays(GL_TRIANGLES, -1, 3), GL_INVALID_VALUE);
    assert_gl_error(glDrawArrays(GL_TRIANGLES, 0, -3), GL_INVALID_VALUE);
    assert_gl_error(glDrawElements(GL_TRIANGLES, 3, GL_BYTE, indices), GL_INVALID_ENUM);
    assert_gl_error(glDrawRangeElements(GL_TRIANGLES, 2, 0, 3, GL_UNSIGNED_BYTE, indices),
                    GL_INVALID_VALUE);
    assert_gl_error((glBegin(GL_LINES), glDrawArrays(GL_QUADS, 0, 4), glEnd()),
                    GL_INVALID_OPERATION);
    assert_int_equal(count_pixels(0), SIDE * SIDE);
}

static void an_array_without_memory_matters_only_if_it_is_read(void **state)
{
    (void)state;
    use_positions(square);
    assert_gl_error(glDrawElements(GL_QUADS, 4, GL_UNSIGNED_INT, NULL), GL_INVALID_OPERATION);
    glEnableClientState(GL_COLOR_ARRAY);
    assert_gl_error(glDrawArrays(GL_QUADS, 0, 4), GL_INVALID_OPERATION);
    glDisableClientState(GL_COLOR_ARRAY);
    glEnableClientState(GL_NORMAL_ARRAY);
    glDrawArrays(GL_QUADS, 0, 4);
    assert_int_equal(count_pixels(WHITE), 64);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(colours_have_any_type_stride_and_alignment),
        gl_test(arrays_may_change_as_soon_as_they_are_drawn),
        gl_test(indices_have_any_type_and_may_lie_far_apart),
        gl_test(one_command_makes_several_draws),
        gl_test(interleaved_elements_come_one_by_one),
        gl_test(edge_flags_come_from_an_array),
        gl_test(objects_and_the_stack_keep_the_arrays),
        gl_test(mistakes_have_their_errors),
        gl_test(an_array_without_memory_matters_only_if_it_is_read),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
