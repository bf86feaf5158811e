/* Setting state and getting it back: types, errors, matrices, attribute stacks and names. */
#include "opengl/fixture.h"
#include "support/random.h"

#include <string.h>

static GLint integer(GLenum name)
{
    GLint values[16] = {0};
    glGetIntegerv(name, values);
    return values[0];
}

static void assert_floats(const GLfloat *actual, const GLfloat *expected, int count)
{
    for (int i = 0; i < count; i++)
        assert_float_equal(actual[i], expected[i], 1e-6);
}

static void values_convert_between_types(void **state)
{
    (void)state;
    glLineWidth(2.6F);
    assert_int_equal(integer(GL_LINE_WIDTH), 3);
    glColor4f(1, 0.5F, -1, 0);
    GLint color[4];
    glGetIntegerv(GL_CURRENT_COLOR, color);
    assert_memory_equal(color, ((GLint[]){INT32_MAX, INT32_MAX / 2, -INT32_MAX, 0}), sizeof color);
    GLboolean booleans[4];
    glGetBooleanv(GL_CURRENT_COLOR, booleans);
    assert_memory_equal(booleans, "\1\1\1", 4);

    /* A colour's integers are fractions, and a position's are not. */
    GLfloat floats[4];
    glLightiv(GL_LIGHT3, GL_DIFFUSE, (GLint[]){INT32_MAX, 0, INT32_MIN, INT32_MAX});
    glGetLightfv(GL_LIGHT3, GL_DIFFUSE, floats);
    assert_floats(floats, (GLfloat[]){1, 0, -1, 1}, 4);
    glLightiv(GL_LIGHT3, GL_POSITION, (GLint[]){1, 2, 3, 4});
    glGetLightfv(GL_LIGHT3, GL_POSITION, floats);
    assert_floats(floats, (GLfloat[]){1, 2, 3, 4}, 4);

    glStencilFunc(GL_LESS, 1000, 0xffffffff);
    assert_int_equal(integer(GL_STENCIL_REF), 255);
    assert_int_equal(integer(GL_STENCIL_BACK_VALUE_MASK), -1);
}

static void an_error_is_kept_until_read_and_changes_nothing(void **state)
{
    (void)state;
    glDepthFunc(GL_LINES);
    glLineWidth(0);
    assert_int_equal(glGetError(), GL_INVALID_ENUM);
    assert_int_equal(glGetError(), GL_NO_ERROR);
    assert_int_equal(integer(GL_DEPTH_FUNC), GL_LESS);

    GLint untouched = 77;
    assert_gl_error(glGetIntegerv(GL_TRIANGLES, &untouched), GL_INVALID_ENUM);
    assert_int_equal(untouched, 77);
    assert_gl_error(glEnable(GL_LIGHT0 + 8), GL_INVALID_ENUM);
    assert_gl_error(glLightf(GL_LIGHT0, GL_POSITION, 1), GL_INVALID_ENUM);
    assert_gl_error(glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 91), GL_INVALID_VALUE);
    assert_gl_error(glLightf(GL_LIGHT0, GL_SPOT_EXPONENT, 129), GL_INVALID_VALUE);
    assert_gl_error(glFogf(GL_FOG_DENSITY, -1), GL_INVALID_VALUE);
    assert_gl_error(glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP), GL_INVALID_ENUM);
    assert_gl_error(glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_ALPHA, GL_DOT3_RGB), GL_INVALID_ENUM);
    assert_gl_error(glTexEnvf(GL_TEXTURE_ENV, GL_RGB_SCALE, 3), GL_INVALID_VALUE);
    assert_gl_error(glFrustum(-1, 1, -1, 1, 0, 1), GL_INVALID_VALUE);
    assert_gl_error(glOrtho(1, 1, -1, 1, 0, 1), GL_INVALID_VALUE);
    assert_gl_error(glViewport(0, 0, -1, 1), GL_INVALID_VALUE);
    glBegin(GL_POINTS);
    glEnable(GL_FOG);
    assert_gl_error(glEnd(), GL_INVALID_OPERATION);
    assert_false(glIsEnabled(GL_FOG));
}

static void matrices_multiply_on_the_right_and_stack(void **state)
{
    (void)state;
    GLfloat m[16];
    glTranslatef(1, 2, 3);
    glPushMatrix();
    glRotatef(90, 0, 0, 5);
    glScalef(2, 3, 4);
    glGetFloatv(GL_TRANSPOSE_MODELVIEW_MATRIX, m);
    assert_floats(m, (GLfloat[]){0, -3, 0, 1, 2, 0, 0, 2, 0, 0, 4, 3, 0, 0, 0, 1}, 16);
    glPopMatrix();
    glGetFloatv(GL_MODELVIEW_MATRIX, m);
    assert_floats(m + 12, (GLfloat[]){1, 2, 3, 1}, 4);
    assert_gl_error(glPopMatrix(), GL_STACK_UNDERFLOW);
    for (GLint i = 1; i < integer(GL_MAX_MODELVIEW_STACK_DEPTH); i++)
        assert_gl_error(glPushMatrix(), GL_NO_ERROR);
    assert_gl_error(glPushMatrix(), GL_STACK_OVERFLOW);

    glMatrixMode(GL_TEXTURE);
    glActiveTexture(GL_TEXTURE2);
    glPushMatrix();
    assert_int_equal(integer(GL_TEXTURE_STACK_DEPTH), 2);
    glActiveTexture(GL_TEXTURE0);
    assert_int_equal(integer(GL_TEXTURE_STACK_DEPTH), 1);
}

static void a_matrix_that_is_saved_as_floats_comes_back_whole(void **state)
{
    (void)state;
    glFrustum(-0.1, 0.2, -0.1, 0.1, 0.3, 70);
    glRotated(33, 1, 2, 3);
    GLdouble before[16];
    GLdouble after[16];
    GLfloat saved[16];
    glGetDoublev(GL_MODELVIEW_MATRIX, before);
    glGetFloatv(GL_MODELVIEW_MATRIX, saved);
    glLoadMatrixf(saved);
    glGetDoublev(GL_MODELVIEW_MATRIX, after);
    assert_memory_equal(before, after, sizeof before);
}

static void lights_and_planes_are_kept_in_eye_space(void **state)
{
    (void)state;
    glTranslatef(0, 0, -5);
    glScalef(2, 2, 2);
    glLightfv(GL_LIGHT0, GL_POSITION, (GLfloat[]){1, 0, 0, 1});
    glLightfv(GL_LIGHT0, GL_SPOT_DIRECTION, (GLfloat[]){0, 1, 0});
    glClipPlane(GL_CLIP_PLANE5, (GLdouble[]){0, 0, 1, 0});
    glTexGenfv(GL_T, GL_EYE_PLANE, (GLfloat[]){0, 0, 1, 1});
    glLoadIdentity();
    GLfloat floats[4];
    glGetLightfv(GL_LIGHT0, GL_POSITION, floats);
    assert_floats(floats, (GLfloat[]){2, 0, -5, 1}, 4);
    glGetLightfv(GL_LIGHT0, GL_SPOT_DIRECTION, floats);
    assert_floats(floats, (GLfloat[]){0, 2, 0}, 3);
    glGetTexGenfv(GL_T, GL_EYE_PLANE, floats);
    assert_floats(floats, (GLfloat[]){0, 0, 0.5F, 3.5F}, 4);
    GLdouble plane[4];
    glGetClipPlane(GL_CLIP_PLANE5, plane);
    assert_true(plane[2] == 0.5 && plane[3] == 2.5);
}

static void a_material_keeps_the_last_colour_that_it_followed(void **state)
{
    (void)state;
    glColorMaterial(GL_BACK, GL_EMISSION);
    glEnable(GL_COLOR_MATERIAL);
    glColor3f(0.25F, 0.5F, 0.75F);
    glDisable(GL_COLOR_MATERIAL);
    glColor3f(1, 1, 1);
    GLfloat color[4];
    glGetMaterialfv(GL_BACK, GL_EMISSION, color);
    assert_floats(color, (GLfloat[]){0.25F, 0.5F, 0.75F, 1}, 4);
    glGetMaterialfv(GL_FRONT, GL_EMISSION, color);
    assert_floats(color, (GLfloat[]){0, 0, 0, 1}, 4);
}

static void popping_restores_only_the_groups_that_were_pushed(void **state)
{
    (void)state;
    glPushAttrib(GL_ENABLE_BIT | GL_LINE_BIT);
    glActiveTexture(GL_TEXTURE3);
    glEnable(GL_TEXTURE_GEN_Q);
    glEnable(GL_LIGHT7);
    glLineWidth(4);
    glPointSize(5);
    glPushAttrib(GL_TEXTURE_BIT);
    glBindTexture(GL_TEXTURE_2D, 9);
    glActiveTexture(GL_TEXTURE1);
    assert_int_equal(integer(GL_ATTRIB_STACK_DEPTH), 2);
    glPopAttrib();
    glPopAttrib();
    assert_int_equal(integer(GL_ACTIVE_TEXTURE), GL_TEXTURE3);
    assert_int_equal(integer(GL_TEXTURE_BINDING_2D), 0);
    assert_false(glIsEnabled(GL_TEXTURE_GEN_Q) || glIsEnabled(GL_LIGHT7));
    assert_int_equal(integer(GL_LINE_WIDTH), 1);
    assert_int_equal(integer(GL_POINT_SIZE), 5);
    assert_gl_error(glPopAttrib(), GL_STACK_UNDERFLOW);

    glPushClientAttrib(GL_CLIENT_PIXEL_STORE_BIT);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glEnableClientState(GL_NORMAL_ARRAY);
    glPopClientAttrib();
    assert_int_equal(integer(GL_PACK_ALIGNMENT), 4);
    assert_true(glIsEnabled(GL_NORMAL_ARRAY));

    /* What is still on the stacks is freed with the context. */
    for (GLint i = 0; i < integer(GL_MAX_ATTRIB_STACK_DEPTH); i++)
        glPushAttrib(GL_ALL_ATTRIB_BITS);
    assert_gl_error(glPushAttrib(GL_FOG_BIT), GL_STACK_OVERFLOW);
}

static void any_number_may_be_a_name(void **state)
{
    (void)state;
    enum { COUNT = 300 };
    GLuint names[COUNT];
    bool alive[COUNT] = {false};
    generator random = {1};
    for (GLuint i = 0; i < COUNT; i++)
        names[i] = i % 2 ? i : UINT32_MAX - i * 4096;
    for (int step = 0; step < 3000; step++) {
        const int i = random_int(&random, 0, COUNT - 1);
        assert_int_equal(glIsTexture(names[i]), alive[i]);
        if (alive[i])
            glDeleteTextures(1, &names[i]);
        else
            glBindTexture(GL_TEXTURE_2D, names[i]);
        alive[i] = !alive[i];
    }
    /* The greatest name is taken, so new ones must be found among the others. */
    glBindTexture(GL_TEXTURE_2D, UINT32_MAX);
    GLuint generated[50];
    glGenTextures(50, generated);
    for (int i = 0; i < 50; i++)
        assert_true(generated[i] != 0 && !glIsTexture(generated[i]));
}

static void it_says_what_it_is(void **state)
{
    (void)state;
    assert_memory_equal(glGetString(GL_RENDERER), "Rastrum", 7);
    assert_non_null(strstr((const char *)glGetString(GL_EXTENSIONS), "GL_ARB_framebuffer_object "));
    assert_gl_error(assert_null(glGetString(GL_FOG)), GL_INVALID_ENUM);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(values_convert_between_types),
        gl_test(an_error_is_kept_until_read_and_changes_nothing),
        gl_test(matrices_multiply_on_the_right_and_stack),
        gl_test(a_matrix_that_is_saved_as_floats_comes_back_whole),
        gl_test(lights_and_planes_are_kept_in_eye_space),
        gl_test(a_material_keeps_the_last_colour_that_it_followed),
        gl_test(popping_restores_only_the_groups_that_were_pushed),
        gl_test(any_number_may_be_a_name),
        gl_test(it_says_what_it_is),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
