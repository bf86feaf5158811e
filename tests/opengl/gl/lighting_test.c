/* The fixed vertex stage: lighting, generated coordinates, clip planes and the raster position. */
#include "opengl/fixture.h"

#include <math.h>

#define VALUES(...) ((const GLfloat[4]){__VA_ARGS__})

static void assert_raster_values(GLenum name, const GLfloat expected[4])
{
    GLfloat values[4] = {0};
    glGetFloatv(name, values);
    for (int k = 0; k < 4; k++)
        assert_near(values[k], expected[k], 1e-3);
}

/* The raster position shows a lit colour before it is rounded. */
static void assert_lit_at(float x, float y, float z, const GLfloat expected[4])
{
    glRasterPos3f(x, y, z);
    assert_raster_values(GL_CURRENT_RASTER_COLOR, expected);
}

/* One white light, on a material that is red in ambient light, green in diffuse and blue in
 * specular. */
static void light_by_channels(void)
{
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, VALUES(0, 0, 0, 1));
    glLightfv(GL_LIGHT0, GL_AMBIENT, VALUES(1, 1, 1, 1));
    glMaterialfv(GL_FRONT_AND_BACK, GL_AMBIENT, VALUES(1, 0, 0, 1));
    glMaterialfv(GL_FRONT_AND_BACK, GL_DIFFUSE, VALUES(0, 1, 0, 0.4F));
    glMaterialfv(GL_FRONT_AND_BACK, GL_SPECULAR, VALUES(0, 0, 1, 1));
    glMaterialf(GL_FRONT_AND_BACK, GL_SHININESS, 4);
}

static void a_distant_light_follows_the_cosines(void **state)
{
    (void)state;
    light_by_channels();
    glLightfv(GL_LIGHT0, GL_POSITION, VALUES(4, 0, 3, 0));
    /* The half vector is (0.8, 0, 1.6) over its length, so the square of its z is 0.8. */
    assert_lit_at(0, 0, 0, VALUES(1, 0.6F, 0.64F, 0.4F));
    glMaterialf(GL_FRONT, GL_SHININESS, 0);
    assert_lit_at(0, 0, 0, VALUES(1, 0.6F, 1, 0.4F));
    glNormal3f(-0.8F, 0, 0.6F);
    assert_lit_at(0, 0, 0, VALUES(1, 0, 0, 0.4F));
}

static void a_near_light_fades_and_has_a_cone(void **state)
{
    (void)state;
    light_by_channels();
    glMaterialfv(GL_FRONT, GL_SPECULAR, VALUES(0, 0, 0, 1));
    glLightfv(GL_LIGHT0, GL_POSITION, VALUES(0, 0, 0.8F, 2));
    glLightf(GL_LIGHT0, GL_LINEAR_ATTENUATION, 1);
    glLightf(GL_LIGHT0, GL_QUADRATIC_ATTENUATION, 2);
    /* It is 0.5 away, at a cosine of 0.8. */
    assert_lit_at(0.3F, 0, 0, VALUES(0.5F, 0.4F, 0, 0.4F));
    glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 40);
    glLightf(GL_LIGHT0, GL_SPOT_EXPONENT, 2);
    assert_lit_at(0.3F, 0, 0, VALUES(0.32F, 0.256F, 0, 0.4F));
    glLightf(GL_LIGHT0, GL_SPOT_CUTOFF, 35);
    assert_lit_at(0.3F, 0, 0, VALUES(0, 0, 0, 0.4F));
}

static void a_local_viewer_moves_the_highlight(void **state)
{
    (void)state;
    light_by_channels();
    assert_lit_at(0.8F, 0, -0.6F, VALUES(1, 1, 1, 0.4F));
    glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, 1);
    assert_lit_at(0.8F, 0, -0.6F, VALUES(1, 1, 0.64F, 0.4F));
}

static void eight_lights_add_up(void **state)
{
    (void)state;
    light_by_channels();
    for (GLenum light = GL_LIGHT0; light <= GL_LIGHT7; light++) {
        glEnable(light);
        glLightfv(light, GL_AMBIENT, VALUES(0.05F, 0, 0, 1));
        glLightfv(light, GL_DIFFUSE, VALUES(0, 0.1F, 0, 1));
        glLightfv(light, GL_SPECULAR, VALUES(0, 0, 0.2F, 1));
    }
    assert_lit_at(0, 0, 0, VALUES(0.4F, 0.8F, 1, 0.4F));
}

static void normals_shrink_unless_they_are_restored(void **state)
{
    (void)state;
    light_by_channels();
    glScalef(2, 2, 2);
    glNormal3f(0, 0, 0.8F);
    glMaterialf(GL_FRONT, GL_SHININESS, 1);
    assert_lit_at(0, 0, 0, VALUES(1, 0.4F, 0.4F, 0.4F));
    glEnable(GL_RESCALE_NORMAL);
    assert_lit_at(0, 0, 0, VALUES(1, 0.8F, 0.8F, 0.4F));
    glEnable(GL_NORMALIZE);
    glScalef(1, 1, -3);
    glNormal3f(0, 0, -5);
    assert_lit_at(0, 0, 0, VALUES(1, 1, 1, 0.4F));
}

static void each_face_has_its_own_material_and_normal(void **state)
{
    (void)state;
    light_by_channels();
    glMaterialfv(GL_BACK, GL_AMBIENT, VALUES(0.2F, 0, 0, 1));
    glNormal3f(0, 0, -1);
    glRectf(1, -1, -1, 1);
    assert_pixel(5, 5, 0xff000066);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, 1);
    glRectf(0, -1, -1, 1);
    glRectf(0, -1, 1, 1);
    assert_pixel(5, 5, 0x33ffff66);
    assert_pixel(20, 5, 0xff000066);
    glColorMaterial(GL_BACK, GL_SPECULAR);
    glEnable(GL_COLOR_MATERIAL);
    glColor3f(0.4F, 0, 0.6F);
    glRectf(0, -1, -1, 1);
    assert_pixel(5, 5, 0x99ff9966);
}

static void materials_change_between_vertices(void **state)
{
    (void)state;
    use_window_coordinates();
    light_by_channels();
    glColorMaterial(GL_FRONT, GL_AMBIENT);
    glEnable(GL_COLOR_MATERIAL);
    glBegin(GL_POINTS);
    for (int i = 0; i < 6; i++) {
        glColor3f(0.2F * (float)i, 0, 0);
        glMaterialfv(GL_FRONT, GL_DIFFUSE, VALUES(0, 1 - 0.2F * (float)i, 0, 1));
        glVertex2f((float)i + 0.5F, 0.5F);
    }
    glEnd();
    for (uint32_t i = 0; i < 6; i++)
        assert_pixel((int)i, 0, 0x33 * i << 24 | 0x33 * (5 - i) << 16 | 0xffff);
}

static void flat_shading_takes_the_last_vertex(void **state)
{
    (void)state;
    glShadeModel(GL_FLAT);
    glBegin(GL_TRIANGLES);
    glVertex2f(-1, -1);
    glVertex2f(3, -1);
    glColor3f(0, 1, 0);
    glVertex2f(-1, 3);
    glEnd();
    assert_int_equal(count_pixels(0x00ff00ff), SIDE * SIDE);
}

static void generate(GLint mode, int count)
{
    for (GLenum k = 0; k < (GLenum)count; k++) {
        glTexGeni(GL_S + k, GL_TEXTURE_GEN_MODE, mode);
        glEnable(GL_TEXTURE_GEN_S + k);
    }
    glRasterPos3f(0, 0, 0.25F);
}

static void coordinates_are_generated_and_transformed(void **state)
{
    (void)state;
    glTexCoord4f(9, 9, 7, 2);
    glTexGenfv(GL_S, GL_OBJECT_PLANE, VALUES(0, 0, 4, 1));
    glTexGenfv(GL_S, GL_EYE_PLANE, VALUES(0, 0, 4, 1));
    glTranslatef(0, 0, -1);
    glNormal3f(0.6F, 0, 0.8F);
    generate(GL_OBJECT_LINEAR, 1);
    assert_raster_values(GL_CURRENT_RASTER_TEXTURE_COORDS, VALUES(2, 9, 7, 2));
    generate(GL_EYE_LINEAR, 1);
    assert_raster_values(GL_CURRENT_RASTER_TEXTURE_COORDS, VALUES(-2, 9, 7, 2));
    generate(GL_SPHERE_MAP, 2);
    assert_raster_values(GL_CURRENT_RASTER_TEXTURE_COORDS, VALUES(0.8F, 0.5F, 7, 2));
    generate(GL_REFLECTION_MAP, 3);
    assert_raster_values(GL_CURRENT_RASTER_TEXTURE_COORDS, VALUES(0.96F, 0, 0.28F, 2));
    glMatrixMode(GL_TEXTURE);
    glTranslatef(1, 2, 3);
    generate(GL_NORMAL_MAP, 3);
    assert_raster_values(GL_CURRENT_RASTER_TEXTURE_COORDS, VALUES(2.6F, 4, 6.8F, 2));
}

static void clip_planes_cut_polygons_and_the_raster_position(void **state)
{
    (void)state;
    use_window_coordinates();
    glClipPlane(GL_CLIP_PLANE1, (const GLdouble[4]){1, 0, 0, -4});
    glClipPlane(GL_CLIP_PLANE0 + 7, (const GLdouble[4]){0, -1, 0, 10});
    glEnable(GL_CLIP_PLANE1);
    glEnable(GL_CLIP_PLANE0 + 7);
    glRecti(0, 0, SIDE, SIDE);
    assert_int_equal(count_pixels(0xffffffff), (SIDE - 4) * 10);
    GLint valid = 0;
    glRasterPos3f(5, 9, 0.5F);
    assert_raster_values(GL_CURRENT_RASTER_POSITION, VALUES(5, 9, 0.25F, 1));
    glRasterPos2f(3, 9);
    glGetIntegerv(GL_CURRENT_RASTER_POSITION_VALID, &valid);
    assert_false(valid);
    glDepthRange(0.5, 1);
    glWindowPos3f(-7, 90, 0.5F);
    glGetIntegerv(GL_CURRENT_RASTER_POSITION_VALID, &valid);
    assert_true(valid);
    assert_raster_values(GL_CURRENT_RASTER_POSITION, VALUES(-7, 90, 0.75F, 1));
    glRasterPos2f(NAN, 9);
    glGetIntegerv(GL_CURRENT_RASTER_POSITION_VALID, &valid);
    assert_false(valid);
}

/* As triangles, since a quad's diagonal depends on the polygon mode, here as in Mesa. */
static void draw_square(void)
{
    glBegin(GL_TRIANGLE_FAN);
    glVertex2f(-4, -4);
    glVertex2f(4, -4);
    glVertex2f(4, 4);
    glVertex2f(-4, 4);
    glEnd();
}

static void no_other_state_moves_a_depth(void **state)
{
    (void)state;
    glMatrixMode(GL_PROJECTION);
    glFrustum(-0.3, 0.3, -0.3, 0.3, 0.7, 50);
    glMatrixMode(GL_MODELVIEW);
    glTranslatef(0.1F, 0.2F, -3.3F);
    glRotatef(23, 1, 2, 3);
    glEnable(GL_DEPTH_TEST);
    glColorMask(0, 0, 0, 0);
    draw_square();
    glColorMask(1, 1, 1, 1);
    glDepthFunc(GL_EQUAL);
    light_by_channels();
    glMaterialfv(GL_FRONT, GL_EMISSION, VALUES(1, 1, 1, 1));
    glLightfv(GL_LIGHT0, GL_POSITION, VALUES(0, 0, 2, 1));
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_GREATER, 0.1F);
    glPolygonMode(GL_BACK, GL_LINE);
    draw_square();
    assert_int_equal(count_pixels(0xffffff66), SIDE * SIDE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(a_distant_light_follows_the_cosines),
        gl_test(a_near_light_fades_and_has_a_cone),
        gl_test(a_local_viewer_moves_the_highlight),
        gl_test(eight_lights_add_up),
        gl_test(normals_shrink_unless_they_are_restored),
        gl_test(each_face_has_its_own_material_and_normal),
        gl_test(materials_change_between_vertices),
        gl_test(flat_shading_takes_the_last_vertex),
        gl_test(coordinates_are_generated_and_transformed),
        gl_test(clip_planes_cut_polygons_and_the_raster_position),
        gl_test(no_other_state_moves_a_depth),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
