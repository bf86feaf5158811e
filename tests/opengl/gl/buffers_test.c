/* Buffer objects: drawing from them, changing them while draws are queued, and mapping them. */
#include "opengl/fixture.h"

#include <string.h>

#define WHITE 0xffffffffU

/* The pixels at the start of the lowest row. */
static const GLfloat points[4][2] = {{0.5F, 0.5F}, {1.5F, 0.5F}, {2.5F, 0.5F}, {3.5F, 0.5F}};

static GLuint make_buffer(GLenum target, GLsizeiptr size, const void *data)
{
    GLuint buffer = 0;
    glGenBuffers(1, &buffer);
    glBindBuffer(target, buffer);
    glBufferData(target, size, data, GL_STATIC_DRAW);
    return buffer;
}

static GLuint use_points(void)
{
    const GLuint buffer = make_buffer(GL_ARRAY_BUFFER, sizeof points, points);
    use_window_coordinates();
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    return buffer;
}

static GLint parameter(GLenum pname)
{
    GLint value = -1;
    glGetBufferParameteriv(GL_ARRAY_BUFFER, pname, &value);
    return value;
}

static void change_first_point(int way, const GLfloat point[2])
{
    const GLsizeiptr size = sizeof *points;
    if (way == 0) {
        glBufferSubData(GL_ARRAY_BUFFER, 0, size, point);
    } else if (way == 1) {
        GLfloat all[4][2];
        memcpy(all, points, sizeof all);
        memcpy(all, point, size);
        glBufferData(GL_ARRAY_BUFFER, sizeof all, all, GL_STREAM_DRAW);
    } else {
        memcpy(glMapBufferRange(GL_ARRAY_BUFFER, 0, size, GL_MAP_WRITE_BIT), point, size);
        assert_true(glUnmapBuffer(GL_ARRAY_BUFFER));
    }
}

static void each_draw_sees_the_buffer_as_it_was(void **state)
{
    (void)state;
    for (int way = 0; way < 3; way++) {
        glClear(GL_COLOR_BUFFER_BIT);
        const GLuint buffer = use_points();
        for (int y = 1; y < 5; y++) {
            /* So many draws with no change that the buffer counts as static again. */
            for (int i = 0; i < (y == 3 ? 100 : 1); i++)
                glDrawArrays(GL_POINTS, 0, 1);
            change_first_point(way, (GLfloat[]){0.5F, (float)y + 0.5F});
        }
        glDrawArrays(GL_POINTS, 0, 4);
        glDeleteBuffers(1, &buffer);
        assert_int_equal(count_pixels(WHITE), 4 + 4);
    }
}

static void the_range_of_indices_follows_their_changes(void **state)
{
    (void)state;
    use_points();
    make_buffer(GL_ELEMENT_ARRAY_BUFFER, 6, (GLushort[]){3, 1, 1});
    glDrawElements(GL_POINTS, 2, GL_UNSIGNED_SHORT, (const void *)2);
    assert_int_equal(count_pixels(WHITE), 1);
    glBufferSubData(GL_ELEMENT_ARRAY_BUFFER, 4, 2, (GLushort[]){2});
    glDrawElements(GL_POINTS, 2, GL_UNSIGNED_SHORT, (const void *)2);
    assert_int_equal(count_pixels(WHITE), 2);
    assert_pixel(2, 0, WHITE);
}

static void a_draw_past_the_end_is_left_out_alone(void **state)
{
    (void)state;
    const GLuint buffer = use_points();
    glDrawArrays(GL_POINTS, 0, 1);
    assert_gl_error(glDrawArrays(GL_POINTS, 1, 4), GL_INVALID_OPERATION);
    assert_gl_error(glDrawArrays(GL_POINTS, INT32_MAX, INT32_MAX), GL_INVALID_OPERATION);
    assert_gl_error(glArrayElement(4), GL_INVALID_OPERATION);
    make_buffer(GL_ELEMENT_ARRAY_BUFFER, 12, (GLuint[]){3, 1, UINT32_MAX});
    assert_gl_error(glDrawElements(GL_POINTS, 3, GL_UNSIGNED_INT, NULL), GL_INVALID_OPERATION);
    assert_gl_error(glDrawElements(GL_POINTS, 1, GL_UNSIGNED_INT, (const void *)12),
                    GL_INVALID_OPERATION);
    assert_gl_error(glDrawRangeElements(GL_POINTS, 0, 0, 1, GL_UNSIGNED_INT, NULL), GL_NO_ERROR);
    glVertexPointer(2, GL_FLOAT, 0, (const void *)0x100000);
    assert_gl_error(glDrawArrays(GL_POINTS, 0, 1), GL_INVALID_OPERATION);
    glDeleteBuffers(1, &buffer);
    assert_gl_error(glDrawArrays(GL_POINTS, 0, 1), GL_INVALID_OPERATION);
    assert_int_equal(count_pixels(WHITE), 2);
    assert_pixel(3, 0, WHITE);
}

static void a_vertex_array_object_keeps_a_deleted_buffer(void **state)
{
    (void)state;
    GLuint object = 0;
    glGenVertexArrays(1, &object);
    glBindVertexArray(object);
    const GLuint buffer = use_points();
    glBindVertexArray(0);
    assert_true(glIsBuffer(buffer));
    glDeleteBuffers(1, &buffer);
    assert_false(glIsBuffer(buffer));
    glBindVertexArray(object);
    glDrawArrays(GL_POINTS, 0, 4);
    assert_int_equal(count_pixels(WHITE), 4);
}

static void a_mapping_has_its_state_and_its_errors(void **state)
{
    (void)state;
    const GLenum target = GL_ARRAY_BUFFER;
    const GLbitfield flushed = GL_MAP_WRITE_BIT | GL_MAP_FLUSH_EXPLICIT_BIT;
    GLfloat read[2] = {0};
    void *pointer = NULL;
    use_points();
    assert_gl_error(glMapBufferRange(target, 8, 25, flushed), GL_INVALID_VALUE);
    assert_gl_error(glMapBufferRange(target, 0, 8, 0), GL_INVALID_OPERATION);
    assert_gl_error(glMapBufferRange(target, 0, 8, GL_MAP_READ_BIT | GL_MAP_INVALIDATE_RANGE_BIT),
                    GL_INVALID_OPERATION);
    assert_gl_error(glUnmapBuffer(target), GL_INVALID_OPERATION);

    GLfloat *mapped = glMapBufferRange(target, 8, 16, flushed);
    mapped[1] = 7;
    glGetBufferPointerv(target, GL_BUFFER_MAP_POINTER, &pointer);
    assert_ptr_equal(pointer, mapped);
    assert_int_equal(parameter(GL_BUFFER_MAP_OFFSET), 8);
    assert_int_equal(parameter(GL_BUFFER_MAP_LENGTH), 16);
    assert_int_equal(parameter(GL_BUFFER_ACCESS), GL_WRITE_ONLY);
    assert_gl_error(glFlushMappedBufferRange(target, 4, 4), GL_NO_ERROR);
    assert_gl_error(glFlushMappedBufferRange(target, 4, 13), GL_INVALID_VALUE);
    assert_gl_error(glMapBuffer(target, GL_READ_ONLY), GL_INVALID_OPERATION);
    assert_gl_error(glBufferSubData(target, 8, 4, read), GL_INVALID_OPERATION);
    assert_gl_error(glDrawArrays(GL_POINTS, 0, 1), GL_INVALID_OPERATION);
    assert_true(glUnmapBuffer(target));

    assert_false(parameter(GL_BUFFER_MAPPED));
    glGetBufferSubData(target, 12, 4, read);
    assert_true(read[0] == 7);
}

static void pixels_go_through_buffers(void **state)
{
    (void)state;
    GLubyte read[4] = {0};
    const GLuint buffer = use_points();
    glColor3ub(1, 2, 3);
    glDrawArrays(GL_POINTS, 0, 4);
    glBindBuffer(GL_PIXEL_PACK_BUFFER, buffer);
    assert_gl_error(glReadPixels(0, 0, 2, 1, GL_RGBA, GL_UNSIGNED_BYTE, (void *)28),
                    GL_INVALID_OPERATION);
    glReadPixels(3, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, (void *)28);
    glGetBufferSubData(GL_PIXEL_PACK_BUFFER, 28, 4, read);
    assert_memory_equal(read, ((GLubyte[]){1, 2, 3, 255}), 4);
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);

    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, buffer);
    glWindowPos2i(5, 5);
    glDrawPixels(1, 1, GL_BGRA, GL_UNSIGNED_BYTE, (const void *)28);
    assert_pixel(5, 5, 0x030201ff);
}

static void mistakes_have_their_errors(void **state)
{
    (void)state;
    const GLenum target = GL_ARRAY_BUFFER;
    assert_gl_error(glBufferData(target, 4, NULL, GL_STATIC_DRAW), GL_INVALID_OPERATION);
    assert_gl_error(glBindBuffer(GL_TEXTURE_2D, 1), GL_INVALID_ENUM);
    assert_gl_error(glDeleteBuffers(-1, NULL), GL_INVALID_VALUE);
    use_points();
    assert_gl_error(glBufferData(target, -1, NULL, GL_STATIC_DRAW), GL_INVALID_VALUE);
    assert_gl_error(glBufferData(target, 4, NULL, GL_STATIC_DRAW - 1), GL_INVALID_ENUM);
    assert_gl_error(glBufferSubData(target, PTRDIFF_MAX, PTRDIFF_MAX, points), GL_INVALID_VALUE);
    assert_int_equal(parameter(GL_BUFFER_SIZE), sizeof points);
    assert_gl_error(glBufferData(target, PTRDIFF_MAX, NULL, GL_STATIC_DRAW), GL_OUT_OF_MEMORY);
}

static void a_copy_changes_only_later_draws(void **state)
{
    (void)state;
    use_points();
    glDrawArrays(GL_POINTS, 0, 1);
    const GLsizeiptr size = sizeof *points;
    glCopyBufferSubData(GL_ARRAY_BUFFER, GL_ARRAY_BUFFER, 2 * size, 0, size);
    glDrawArrays(GL_POINTS, 0, 1);
    make_buffer(GL_COPY_READ_BUFFER, size, points[3]);
    glCopyBufferSubData(GL_COPY_READ_BUFFER, GL_ARRAY_BUFFER, 0, size, size);
    glDrawArrays(GL_POINTS, 1, 1);
    for (int x = 0; x < 4; x++)
        assert_int_equal(read_pixel(x, 0) == WHITE, x != 1);
}

static void bad_copies_have_their_errors(void **state)
{
    (void)state;
    const GLenum from = GL_COPY_READ_BUFFER;
    const GLenum to = GL_COPY_WRITE_BUFFER;
    const GLuint buffer = make_buffer(from, 8, NULL);
    make_buffer(to, 4, NULL);
    assert_gl_error(glCopyBufferSubData(from, to, 4, 0, 4), GL_NO_ERROR);
    assert_gl_error(glCopyBufferSubData(from, to, 5, 0, 4), GL_INVALID_VALUE);
    assert_gl_error(glCopyBufferSubData(from, to, 0, 1, 4), GL_INVALID_VALUE);
    assert_gl_error(glCopyBufferSubData(from, from, 0, 3, 4), GL_INVALID_VALUE);
    assert_non_null(glMapBuffer(to, GL_READ_ONLY));
    assert_gl_error(glCopyBufferSubData(from, to, 0, 0, 4), GL_INVALID_OPERATION);
    glDeleteBuffers(1, &buffer);
    assert_gl_error(glCopyBufferSubData(from, from, 0, 4, 4), GL_INVALID_OPERATION);
}

static void an_offset_with_no_pixel_buffer_is_an_error(void **state)
{
    (void)state;
    void *offset = (void *)16;
    assert_gl_error(glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, offset),
                    GL_INVALID_OPERATION);
    assert_gl_error(glDrawPixels(1, 1, GL_RGBA, GL_UNSIGNED_BYTE, offset), GL_INVALID_OPERATION);
    assert_gl_error(glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_FLOAT, offset),
                    GL_INVALID_OPERATION);
    assert_gl_error(glPolygonStipple(offset), GL_INVALID_OPERATION);
    assert_gl_error(glGetPixelMapfv(GL_PIXEL_MAP_R_TO_R, offset), GL_INVALID_OPERATION);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(an_offset_with_no_pixel_buffer_is_an_error),
        gl_test(each_draw_sees_the_buffer_as_it_was),
        gl_test(the_range_of_indices_follows_their_changes),
        gl_test(a_draw_past_the_end_is_left_out_alone),
        gl_test(a_vertex_array_object_keeps_a_deleted_buffer),
        gl_test(a_mapping_has_its_state_and_its_errors),
        gl_test(pixels_go_through_buffers),
        gl_test(mistakes_have_their_errors),
        gl_test(a_copy_changes_only_later_draws),
        gl_test(bad_copies_have_their_errors),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
