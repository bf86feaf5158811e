/* Uniforms: their locations, setting and reading them, samplers' units, and the built-in ones. */
#include "opengl/gl/attachments.h"
#include "opengl/gl/shaders.h"

static const char of_all_kinds[] =
    "#version 130\n"
    "struct Lamp { vec3 color; float power[2]; };\n"
    "uniform Lamp lamps[2]; uniform float f = 2.5, idle; uniform ivec2 i; uniform uvec3 u;\n"
    "uniform bvec2 b; uniform mat2x3 m[2]; uniform vec4 v[3]; uniform sampler2D s;\n"
    "void main() {\n"
    "    gl_FragColor = v[i.x] + texture(s, vec2(b)) + vec4(m[i.y] * vec2(u), f) +\n"
    "                   vec4(lamps[i.x].color, lamps[i.x].power[i.y]);\n"
    "}";

static const char flat_color[] = "uniform vec4 color; void main() { gl_FragColor = color; }";

static void assert_uniform(const char *name, const float *expected, size_t size)
{
    float values[16] = {0};
    glGetUniformfv((GLuint)get_integer(GL_CURRENT_PROGRAM), uniform_location(name), values);
    assert_memory_equal(values, expected, size);
}

#define assert_holds(name, ...)                                                                    \
    assert_uniform(name, (float[]){__VA_ARGS__}, sizeof(float[]){__VA_ARGS__})

static void only_a_whole_active_value_has_a_location(void **state)
{
    (void)state;
    const GLuint program = use_shaders(NULL, of_all_kinds);
    assert_int_equal(uniform_location("v[0]"), uniform_location("v"));
    assert_int_equal(uniform_location("v[2]"), uniform_location("v") + 2);
    assert_int_equal(uniform_location("lamps[1].power[1]"), uniform_location("lamps[1].power") + 1);
    static const char *const none[] = {"idle", "lamps",       "lamps[0]", "lamps[2].color",
                                       "v[3]", "v[-1]",       "v[01]",    "v[]",
                                       "v[",   "v[1] ",       "v[1][0]",  "v.x",
                                       "f[0]", "lamps.color", "",         "v[4294967296]"};
    for (size_t i = 0; i < sizeof none / sizeof *none; i++)
        if (glGetUniformLocation(program, none[i]) != -1)
            fail_msg("%s has a location", none[i]);
}

static void active_uniforms_have_names_sizes_and_types(void **state)
{
    (void)state;
    const GLuint program = use_shaders(NULL, of_all_kinds);
    static const struct {
        const char *name;
        GLint size;
        GLenum type;
    } expected[] = {{"f", 1, GL_FLOAT},
                    {"i", 1, GL_INT_VEC2},
                    {"u", 1, GL_UNSIGNED_INT_VEC3},
                    {"b", 1, GL_BOOL_VEC2},
                    {"m[0]", 2, GL_FLOAT_MAT2x3},
                    {"v[0]", 3, GL_FLOAT_VEC4},
                    {"s", 1, GL_SAMPLER_2D},
                    {"lamps[0].color", 1, GL_FLOAT_VEC3},
                    {"lamps[1].color", 1, GL_FLOAT_VEC3},
                    {"lamps[0].power[0]", 2, GL_FLOAT},
                    {"lamps[1].power[0]", 2, GL_FLOAT}};
    enum { COUNT = sizeof expected / sizeof *expected };
    assert_int_equal(program_value(program, GL_ACTIVE_UNIFORMS), COUNT);
    assert_int_equal(program_value(program, GL_ACTIVE_UNIFORM_MAX_LENGTH),
                     sizeof "lamps[0].power[0]");
    unsigned found = 0;
    for (GLuint index = 0; index < COUNT; index++) {
        char name[32];
        GLint size = 0;
        GLenum type = 0;
        glGetActiveUniform(program, index, sizeof name, NULL, &size, &type, name);
        for (int i = 0; i < COUNT; i++)
            if (strcmp(name, expected[i].name) == 0 && size == expected[i].size &&
                type == expected[i].type)
                found |= 1U << i;
    }
    assert_int_equal(found, (1U << COUNT) - 1);
}

static void values_come_back_until_the_next_link(void **state)
{
    (void)state;
    const GLuint program = use_shaders(NULL, of_all_kinds);
    const float counting[] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12};
    glUniform1f(uniform_location("f"), -1.75F);
    glUniform2i(uniform_location("i"), -3, 4);
    glUniform3ui(uniform_location("u"), 1, 2, 4000000000U);
    glUniform2f(uniform_location("b"), -0.0F, 0.25F);
    glUniformMatrix2x3fv(uniform_location("m"), 2, GL_TRUE, counting);
    glUniformMatrix2x3fv(uniform_location("m"), 1, GL_FALSE, counting);
    glUniform4fv(uniform_location("v[1]"), 1000, counting);
    assert_holds("i", -3, 4);
    assert_holds("b", 0, 1);
    assert_holds("m[0]", 1, 2, 3, 4, 5, 6);
    assert_holds("m[1]", 7, 9, 11, 8, 10, 12);
    assert_holds("v[0]", 0, 0, 0, 0);
    assert_holds("v[2]", 5, 6, 7, 8);
    assert_holds("s", 0);
    GLint rounded = 0;
    glGetUniformiv(program, uniform_location("f"), &rounded);
    assert_int_equal(rounded, -2);
    GLuint large[3];
    glGetUniformuiv(program, uniform_location("u"), large);
    assert_int_equal(large[2], 4000000000U);
    glLinkProgram(program);
    assert_holds("f", 2.5F);
    assert_holds("i", 0, 0);
}

static void any_value_but_zero_is_the_same_truth(void **state)
{
    (void)state;
    use_shaders(NULL, "uniform bvec3 b;"
                      "void main() { gl_FragColor = vec4(b.x == b.y, !b.x, b.z, b.y); }");
    glUniform3i(uniform_location("b"), 2, 1, 0);
    draw_whole_picture();
    assert_pixel(1, 1, RED);
}

static void each_draw_has_the_values_of_its_time_even_in_a_list(void **state)
{
    (void)state;
    use_window_coordinates();
    const GLuint program = use_shaders(NULL, flat_color);
    const GLint color = uniform_location("color");
    float kept[4] = {0, 0, 1, 1};
    glUseProgram(0);
    glNewList(1, GL_COMPILE);
    glUseProgram(program);
    glUniform4fv(color, 1, kept);
    glRecti(0, 0, 1, 1);
    glUniform4f(color, 0, 1, 0, 1);
    glEndList();
    assert_int_equal(get_integer(GL_CURRENT_PROGRAM), 0);
    kept[0] = 1;
    glCallList(1);
    glRecti(1, 0, 2, 1);
    glUniform4f(color, 1, 0, 0, 1);
    glRecti(2, 0, 3, 1);
    assert_pixel(0, 0, BLUE);
    assert_pixel(1, 0, GREEN);
    assert_pixel(2, 0, RED);
}

static void mistakes_get_their_errors_and_change_nothing(void **state)
{
    (void)state;
    assert_gl_error(glUniform1f(-1, 0), GL_INVALID_OPERATION);
    const GLuint program = use_shaders(NULL, of_all_kinds);
    const GLint f = uniform_location("f");
    const GLint s = uniform_location("s");
    float values[16] = {0};
    assert_gl_error(glUniform4f(-1, 0, 0, 0, 0), GL_NO_ERROR);
    assert_gl_error(glUniform1f(-2, 0), GL_INVALID_OPERATION);
    assert_gl_error(glUniform1f(9999, 0), GL_INVALID_OPERATION);
    assert_gl_error(glUniform1i(f, 0), GL_INVALID_OPERATION);
    assert_gl_error(glUniform2f(f, 0, 0), GL_INVALID_OPERATION);
    assert_gl_error(glUniform1fv(f, 2, values), GL_INVALID_OPERATION);
    assert_gl_error(glUniform1fv(f, -1, values), GL_INVALID_VALUE);
    assert_gl_error(glUniform2ui(uniform_location("i"), 0, 0), GL_INVALID_OPERATION);
    assert_gl_error(glUniform3i(uniform_location("u"), 0, 0, 0), GL_INVALID_OPERATION);
    assert_gl_error(glUniform3fv(uniform_location("m"), 2, values), GL_INVALID_OPERATION);
    assert_gl_error(glUniformMatrix3x2fv(uniform_location("m"), 1, 0, values),
                    GL_INVALID_OPERATION);
    assert_gl_error(glUniformMatrix2fv(uniform_location("v"), 1, 0, values), GL_INVALID_OPERATION);
    assert_gl_error(glUniform1f(s, 0), GL_INVALID_OPERATION);
    assert_gl_error(glUniform1i(s, -1), GL_INVALID_VALUE);
    assert_gl_error(glUniform1i(s, GL_TEXTURE0), GL_INVALID_VALUE);
    assert_gl_error(glGetUniformfv(program, -1, values), GL_INVALID_OPERATION);
    assert_holds("f", 2.5F);
    assert_holds("s", 0);
}

static void the_last_unit_has_an_image_but_no_coordinates(void **state)
{
    (void)state;
    const GLint last = get_integer(GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS) - 1;
    assert_gl_error(glActiveTexture(GL_TEXTURE1 + (GLenum)last), GL_INVALID_ENUM);
    glActiveTexture(GL_TEXTURE0 + (GLenum)last);
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_FLOAT, (float[]){0, 1, 0});
    use_shaders(NULL, "uniform sampler2D s; void main() { gl_FragColor = texture2D(s, vec2(0)); }");
    glUniform1i(uniform_location("s"), last);
    draw_whole_picture();
    assert_pixel(1, 1, GREEN);
    glMatrixMode(GL_TEXTURE);
    assert_gl_error(glTranslatef(1, 0, 0), GL_INVALID_OPERATION);
    assert_gl_error(glPushMatrix(), GL_INVALID_OPERATION);
    assert_gl_error(get_integer(GL_TEXTURE_STACK_DEPTH), GL_INVALID_OPERATION);
    assert_gl_error(glEnable(GL_TEXTURE_GEN_S), GL_INVALID_OPERATION);
    assert_gl_error(glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_EYE_LINEAR), GL_INVALID_OPERATION);
    assert_gl_error(glTexEnvi(GL_POINT_SPRITE, GL_COORD_REPLACE, 1), GL_INVALID_OPERATION);
}

static void samplers_of_two_shapes_cannot_be_given_one_unit(void **state)
{
    (void)state;
    const GLuint program = use_shaders(
        NULL, "uniform sampler2D a; uniform samplerCube b;"
              "void main() { gl_FragColor = texture2D(a, vec2(0)) + textureCube(b, vec3(1)); }");
    glValidateProgram(program);
    assert_false(program_value(program, GL_VALIDATE_STATUS));
    glUniform1i(uniform_location("a"), 3);
    glValidateProgram(program);
    assert_true(program_value(program, GL_VALIDATE_STATUS));
    glUniform1i(uniform_location("b"), 3);
    glValidateProgram(program);
    assert_log_has(program, program_value(program, GL_VALIDATE_STATUS), "a and b", "unit 3");
    assert_gl_error(draw_whole_picture(), GL_INVALID_OPERATION);
    glUniform1i(uniform_location("b"), 4);
    assert_gl_error(draw_whole_picture(), GL_NO_ERROR);
}

static void a_sampler_that_changes_no_output_may_share_a_unit(void **state)
{
    (void)state;
    const uint32_t expected = shade_picture("void main() { gl_FragColor = vec4(0, 1, 0, 1); }");
    glClear(GL_COLOR_BUFFER_BIT);
    const GLuint program = use_shaders(
        NULL, "uniform sampler2D a; uniform samplerCube sky; const bool reflects = false;"
              "void main() { vec4 unused = textureCube(sky, vec3(1));"
              "  gl_FragColor = texture2D(a, vec2(0)) + vec4(0, 1, 0, 0);"
              "  if (reflects) gl_FragColor += textureCube(sky, vec3(-1)); }");
    glValidateProgram(program);
    assert_true(program_value(program, GL_VALIDATE_STATUS));
    assert_gl_error(draw_whole_picture(), GL_NO_ERROR);
    assert_int_equal(read_pixel(SIDE / 2, SIDE / 2), expected);
}

static void set_all_state(void)
{
    glLightfv(GL_LIGHT7, GL_POSITION, (float[]){5, 0, 0, 0});
    glLightfv(GL_LIGHT7, GL_SPECULAR, (float[]){1, 2, 3, 1});
    glLightf(GL_LIGHT7, GL_SPOT_CUTOFF, 60);
    glLightf(GL_LIGHT7, GL_QUADRATIC_ATTENUATION, 7);
    glMaterialfv(GL_BACK, GL_SPECULAR, (float[]){0.5F, 0.5F, 0.25F, 0.75F});
    glMaterialfv(GL_BACK, GL_EMISSION, (float[]){0.1F, 0.2F, 0.3F, 1});
    glMaterialf(GL_BACK, GL_SHININESS, 9);
    glColorMaterial(GL_FRONT, GL_DIFFUSE);
    glEnable(GL_COLOR_MATERIAL);
    glColor4f(0.1F, 0.3F, 0.5F, 0.7F);
    glClipPlane(GL_CLIP_PLANE5, (double[]){1, 2, 3, 4});
    glDepthRange(0.25, 1);
    glPointSize(3);
    glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, (float[]){4, 5, 6});
    glFogf(GL_FOG_START, 2);
    glFogf(GL_FOG_END, 6);
    glActiveTexture(GL_TEXTURE1);
    glTexEnvfv(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, (float[]){0.5F, 2, 0, 1});
    glTexGenfv(GL_R, GL_EYE_PLANE, (float[]){2, 3, 4, 5});
    glTexGenfv(GL_Q, GL_OBJECT_PLANE, (float[]){3, 4, 5, 6});
    glMatrixMode(GL_TEXTURE);
    glTranslatef(7, 8, 9);
    glMatrixMode(GL_PROJECTION);
    glScalef(3, 3, 3);
    glMatrixMode(GL_MODELVIEW);
    glTranslatef(1, 2, 3);
    glRotatef(90, 0, 0, 1);
    glScalef(2, 4, 8);
}

static void built_in_uniforms_hold_the_state(void **state)
{
    (void)state;
    static const char *const rows[][2] = {
        {"gl_ModelViewMatrix[3]", "1, 2, 3, 1"},
        {"gl_ModelViewMatrixInverse[3]", "-1, .25, -.375, 1"},
        {"gl_ModelViewMatrixTranspose[0]", "0, -4, 0, 1"},
        {"gl_ModelViewMatrixInverseTranspose[0]", "0, .5, 0, -1"},
        {"gl_ProjectionMatrixInverse[1]", "0, 1. / 3., 0, 0"},
        {"gl_ModelViewProjectionMatrix[3]", "3, 6, 9, 1"},
        {"gl_TextureMatrixInverse[1][3]", "-7, -8, -9, 1"},
        {"gl_NormalMatrix[1], gl_NormalScale", "-.25, 0, 0, 8"},
        {"gl_DepthRange.near, gl_DepthRange.far, gl_DepthRange.diff, 0", ".25, 1, .75, 0"},
        {"gl_ClipPlane[5]", "1, 2, 3, 4"},
        {"gl_Point.size, gl_Point.distanceQuadraticAttenuation, 0, 0", "3, 6, 0, 0"},
        {"gl_FrontMaterial.diffuse", ".1, .3, .5, .7"},
        {"gl_BackMaterial.diffuse.rgb, gl_BackMaterial.shininess", ".8, .8, .8, 9"},
        {"gl_LightSource[7].halfVector", "sqrt(.5), 0, sqrt(.5), 1"},
        {"gl_LightSource[7].spotDirection, gl_LightSource[7].spotCosCutoff", "0, 0, -1, .5"},
        {"gl_LightSource[7].quadraticAttenuation", "7"},
        {"gl_LightModel.ambient", ".2, .2, .2, 1"},
        {"gl_BackLightModelProduct.sceneColor", ".14, .24, .34, 1"},
        {"gl_BackLightProduct[7].specular", ".5, 1, .75, .75"},
        {"gl_FrontLightProduct[0].diffuse", ".1, .3, .5, .7"},
        {"gl_TextureEnvColor[1]", ".5, 1, 0, 1"},
        {"gl_EyePlaneR[1]", "2, 3, 4, 5"},
        {"gl_ObjectPlaneQ[1]", "3, 4, 5, 6"},
        {"gl_Fog.density, gl_Fog.start, gl_Fog.end, gl_Fog.scale", "1, 2, 6, .25"},
    };
    set_all_state();
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        char source[256];
        (void)snprintf(source, sizeof source,
                       "void main() { gl_FragColor = vec4(distance(vec4(%s), vec4(%s)) < 1e-5); }",
                       rows[i][0], rows[i][1]);
        use_shaders("void main() { gl_Position = gl_Vertex; }", source);
        draw_whole_picture();
        if (read_pixel(1, 1) != WHITE)
            fail_msg("%s is not %s", rows[i][0], rows[i][1]);
    }
}

static void built_in_uniforms_follow_changes_between_draws(void **state)
{
    (void)state;
    static const uint32_t expected[] = {0x000000ff, RED, 0xffff00ff, WHITE, 0xff00ffff};
    use_window_coordinates();
    use_shaders(NULL, "void main() { gl_FragColor = vec4(gl_ModelViewMatrix[3].z,"
                      "    gl_FrontMaterial.emission.g, gl_FrontLightProduct[0].specular.b, 1); }");
    glColorMaterial(GL_FRONT, GL_EMISSION);
    glColor3f(0, 0, 0);
    glEnable(GL_COLOR_MATERIAL);
    glRecti(0, 0, 1, 1);
    glTranslatef(0, 0, 1);
    glRecti(1, 0, 2, 1);
    glColor3f(0, 1, 0);
    glRecti(2, 0, 3, 1);
    glMaterialfv(GL_FRONT, GL_SPECULAR, (float[]){1, 1, 1, 1});
    glRecti(3, 0, 4, 1);
    glColor3f(0, 0, 0);
    glRecti(4, 0, 5, 1);
    for (int x = 0; x < 5; x++)
        assert_pixel(x, 0, expected[x]);
}

static void ftransform_gives_the_fixed_pipelines_very_depths(void **state)
{
    (void)state;
    glMatrixMode(GL_PROJECTION);
    glFrustum(-0.3, 0.3, -0.3, 0.3, 0.7, 9);
    glMatrixMode(GL_MODELVIEW);
    glTranslatef(0.1F, 0.2F, -3.3F);
    glRotatef(37, 1, 2, 3);
    glEnable(GL_DEPTH_TEST);
    draw_whole_picture();
    const int covered = count_pixels(WHITE);
    assert_true(covered > SIDE * SIDE / 4);
    glDepthFunc(GL_EQUAL);
    use_shaders("void main() { gl_Position = ftransform(); }",
                "void main() { gl_FragColor = vec4(1, 0, 0, 1); }");
    draw_whole_picture();
    assert_int_equal(count_pixels(RED), covered);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(only_a_whole_active_value_has_a_location),
        gl_test(active_uniforms_have_names_sizes_and_types),
        gl_test(values_come_back_until_the_next_link),
        gl_test(any_value_but_zero_is_the_same_truth),
        gl_test(each_draw_has_the_values_of_its_time_even_in_a_list),
        gl_test(mistakes_get_their_errors_and_change_nothing),
        gl_test(the_last_unit_has_an_image_but_no_coordinates),
        gl_test(samplers_of_two_shapes_cannot_be_given_one_unit),
        gl_test(a_sampler_that_changes_no_output_may_share_a_unit),
        gl_test(built_in_uniforms_hold_the_state),
        gl_test(built_in_uniforms_follow_changes_between_draws),
        gl_test(ftransform_gives_the_fixed_pipelines_very_depths),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
