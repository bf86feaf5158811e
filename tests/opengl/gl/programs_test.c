/* Shader and program objects: their lives, what may be asked of them, and ARB_shader_objects. */
#include "opengl/gl/attachments.h"
#include "opengl/gl/shaders.h"

static const char red[] = "void main() { gl_FragColor = vec4(1, 0, 0, 1); }";
static const char green[] = "void main() { gl_FragColor = vec4(0, 1, 0, 1); }";

static GLuint first_shader(GLuint program)
{
    GLuint shader = 0;
    glGetAttachedShaders(program, 1, NULL, &shader);
    return shader;
}

static void relink_with(GLuint program, const char *source)
{
    glShaderSource(first_shader(program), 1, &source, NULL);
    glCompileShader(first_shader(program));
    glLinkProgram(program);
}

static void the_driver_has_the_versions_and_limits_that_shaders_see(void **state)
{
    (void)state;
    assert_memory_equal(glGetString(GL_VERSION), "2.1 ", 4);
    assert_string_equal((const char *)glGetString(GL_SHADING_LANGUAGE_VERSION), "1.30");
    static const struct {
        GLenum pname;
        const char *constant;
    } limits[] = {
        {GL_MAX_TEXTURE_UNITS, "gl_MaxTextureUnits"},
        {GL_MAX_TEXTURE_COORDS, "gl_MaxTextureCoords"},
        {GL_MAX_TEXTURE_IMAGE_UNITS, "gl_MaxTextureImageUnits"},
        {GL_MAX_VERTEX_TEXTURE_IMAGE_UNITS, "gl_MaxVertexTextureImageUnits"},
        {GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS, "gl_MaxCombinedTextureImageUnits"},
        {GL_MAX_VERTEX_ATTRIBS, "gl_MaxVertexAttribs"},
        {GL_MAX_VERTEX_UNIFORM_COMPONENTS, "gl_MaxVertexUniformComponents"},
        {GL_MAX_FRAGMENT_UNIFORM_COMPONENTS, "gl_MaxFragmentUniformComponents"},
        {GL_MAX_VARYING_FLOATS, "gl_MaxVaryingFloats"},
        {GL_MAX_DRAW_BUFFERS, "gl_MaxDrawBuffers"},
    };
    for (size_t i = 0; i < sizeof limits / sizeof *limits; i++) {
        char source[128];
        (void)snprintf(source, sizeof source, "void main() { gl_FragColor = vec4(%s == %d); }",
                       limits[i].constant, get_integer(limits[i].pname));
        if (shade_picture(source) != WHITE)
            fail_msg("%s", source);
    }
}

static void source_is_joined_and_given_back(void **state)
{
    (void)state;
    const GLuint shader = glCreateShader(GL_FRAGMENT_SHADER);
    assert_int_equal(shader_value(shader, GL_SHADER_SOURCE_LENGTH), 0);
    glCompileShader(shader);
    assert_false(shader_value(shader, GL_COMPILE_STATUS));
    glShaderSource(shader, 3, (const char *[]){"void mainly", "()", "{}"}, (GLint[]){9, -1, 3});
    char text[16];
    GLsizei length = 0;
    glGetShaderSource(shader, sizeof text, &length, text);
    assert_string_equal(text, "void main(){}");
    glGetShaderSource(shader, 4, &length, text);
    assert_string_equal(text, "voi");
    assert_int_equal(length, 3);
    assert_int_equal(shader_value(shader, GL_SHADER_SOURCE_LENGTH), 14);
    glCompileShader(shader);
    glShaderSource(shader, 1, (const char *[]){"nonsense"}, NULL);
    assert_true(shader_value(shader, GL_COMPILE_STATUS));
    assert_int_equal(shader_value(shader, GL_INFO_LOG_LENGTH), 0);
    glCompileShader(shader);
    assert_false(shader_value(shader, GL_COMPILE_STATUS));
    assert_int_equal(shader_value(shader, GL_INFO_LOG_LENGTH), strlen(log_of(shader)) + 1);
}

static void what_is_deleted_lasts_while_it_is_attached_or_in_use(void **state)
{
    (void)state;
    const GLuint program = use_shaders(NULL, red);
    const GLuint shader = first_shader(program);
    glDeleteShader(shader);
    glDeleteProgram(program);
    glDeleteProgram(program);
    assert_true(shader_value(shader, GL_DELETE_STATUS) && program_value(program, GL_DELETE_STATUS));
    glUseProgram(program);
    draw_whole_picture();
    glUseProgram(0);
    assert_false(glIsProgram(program) || glIsShader(shader));
    assert_int_equal(count_pixels(RED), SIDE * SIDE);

    const GLuint other = use_shaders(NULL, green);
    const GLuint detached = first_shader(other);
    glDeleteShader(detached);
    glDetachShader(other, detached);
    assert_false(glIsShader(detached));
    draw_whole_picture();
    assert_pixel(1, 1, GREEN);
}

static void a_new_link_takes_effect_at_once_and_a_failed_one_never(void **state)
{
    (void)state;
    use_window_coordinates();
    const GLuint program = use_shaders(NULL, red);
    glRecti(0, 0, 1, 1);
    relink_with(program, green);
    glRecti(1, 0, 2, 1);
    relink_with(program, "nonsense");
    assert_false(program_value(program, GL_LINK_STATUS));
    assert_non_null(strstr(log_of(program), "compile"));
    glRecti(2, 0, 3, 1);
    assert_gl_error(glUseProgram(program), GL_INVALID_OPERATION);
    assert_pixel(0, 0, RED);
    assert_pixel(1, 0, GREEN);
    assert_pixel(2, 0, GREEN);
}

static void contexts_share_programs_but_not_their_use_or_their_state(void **state)
{
    static uint8_t pixels[2][SIDE][SIDE][4];
    const GLuint program = use_shaders(NULL, "void main() { gl_FragColor = gl_Fog.color; }");
    glFogfv(GL_FOG_COLOR, (float[]){0, 0, 1, 1});
    OSMesaContext other = OSMesaCreateContext(OSMESA_RGBA, *state);
    assert_true(OSMesaMakeCurrent(other, pixels[0], GL_UNSIGNED_BYTE, SIDE, SIDE));
    assert_int_equal(get_integer(GL_CURRENT_PROGRAM), 0);
    glUseProgram(program);
    glFogfv(GL_FOG_COLOR, (float[]){1, 0, 0, 1});
    draw_whole_picture();
    assert_pixel(1, 1, RED);
    glDeleteProgram(program);

    assert_true(OSMesaMakeCurrent(*state, pixels[1], GL_UNSIGNED_BYTE, SIDE, SIDE));
    draw_whole_picture();
    assert_pixel(1, 1, BLUE);
    glUseProgram(0);
    assert_true(glIsProgram(program));
    OSMesaDestroyContext(other);
    assert_false(glIsProgram(program));
}

static void attributes_and_outputs_are_bound_at_the_next_link(void **state)
{
    (void)state;
    const GLuint program = new_program(
        "#version 130\nin mat3x4 m; in vec3 v; in float idle; void main() { gl_Position = m * v; }",
        "#version 130\nout vec4 one, two[2]; void main() { one = two[0] = two[1] = vec4(1); }");
    glBindAttribLocation(program, 9, "m");
    glBindAttribLocation(program, 5, "m");
    glBindAttribLocation(program, 0, "v");
    glBindFragDataLocation(program, 0, "one");
    glBindFragDataLocation(program, 2, "two");
    link_and_use(program);
    glBindAttribLocation(program, 2, "m");
    assert_int_equal(glGetAttribLocation(program, "m"), 5);
    assert_int_equal(glGetAttribLocation(program, "idle"), -1);
    assert_int_equal(glGetFragDataLocation(program, "two[1]"), 3);
    assert_int_equal(glGetFragDataLocation(program, "gl_FragColor"), -1);
    assert_int_equal(program_value(program, GL_ACTIVE_ATTRIBUTES), 2);
    assert_int_equal(program_value(program, GL_ACTIVE_ATTRIBUTE_MAX_LENGTH), 2);
    for (GLuint i = 0; i < 2; i++) {
        char name[4];
        GLenum type = 0;
        GLint size = 0;
        glGetActiveAttrib(program, i, sizeof name, NULL, &size, &type, name);
        assert_int_equal(type, name[0] == 'm' ? GL_FLOAT_MAT3x4 : GL_FLOAT_VEC3);
    }
    link_and_use(program);
    assert_int_equal(glGetAttribLocation(program, "m"), 2);
}

static void a_handle_is_either_kind_of_object(void **state)
{
    (void)state;
    const GLhandleARB shader = glCreateShaderObjectARB(GL_FRAGMENT_SHADER_ARB);
    const GLhandleARB program = glCreateProgramObjectARB();
    glShaderSourceARB(shader, 1, (const char *[]){green}, NULL);
    glCompileShaderARB(shader);
    glAttachObjectARB(program, shader);
    glLinkProgramARB(program);
    glUseProgramObjectARB(program);
    assert_int_equal(glGetHandleARB(GL_PROGRAM_OBJECT_ARB), program);
    GLint value = 0;
    glGetObjectParameterivARB(shader, GL_OBJECT_TYPE_ARB, &value);
    assert_int_equal(value, GL_SHADER_OBJECT_ARB);
    glGetObjectParameterivARB(shader, GL_OBJECT_SUBTYPE_ARB, &value);
    assert_int_equal(value, GL_FRAGMENT_SHADER_ARB);
    GLfloat count = 0;
    glGetObjectParameterfvARB(program, GL_OBJECT_ATTACHED_OBJECTS_ARB, &count);
    assert_true(count == 1);
    glDeleteObjectARB(shader);
    glDeleteObjectARB(program);
    draw_whole_picture();
    assert_pixel(1, 1, GREEN);
    glUseProgramObjectARB(0);
    assert_gl_error(glGetInfoLogARB(shader, 0, NULL, NULL), GL_INVALID_VALUE);
    assert_gl_error(glGetHandleARB(GL_SHADER_OBJECT_ARB), GL_INVALID_ENUM);
}

static void mistakes_get_their_errors(void **state)
{
    (void)state;
    const GLuint program = new_program(NULL, red);
    const GLuint shader = first_shader(program);
    GLint value = 0;
    assert_gl_error(glCreateShader(GL_TEXTURE_2D), GL_INVALID_ENUM);
    assert_gl_error(glDeleteShader(0), GL_NO_ERROR);
    assert_gl_error(glDeleteShader(99), GL_INVALID_VALUE);
    assert_gl_error(glDeleteShader(program), GL_INVALID_OPERATION);
    assert_gl_error(glLinkProgram(shader), GL_INVALID_OPERATION);
    assert_gl_error(glCompileShader(0), GL_INVALID_VALUE);
    assert_gl_error(glShaderSource(shader, -1, (const char *[]){red}, NULL), GL_INVALID_VALUE);
    assert_gl_error(glShaderSource(shader, 1, NULL, NULL), GL_INVALID_VALUE);
    assert_gl_error(glShaderSource(shader, 1, (const char *[]){NULL}, NULL), GL_INVALID_OPERATION);
    assert_gl_error(glAttachShader(program, shader), GL_INVALID_OPERATION);
    assert_gl_error(glDetachShader(glCreateProgram(), shader), GL_INVALID_OPERATION);
    assert_gl_error(glUseProgram(program), GL_INVALID_OPERATION);
    assert_gl_error(glGetUniformLocation(program, "u"), GL_INVALID_OPERATION);
    assert_gl_error(glGetAttribLocation(program, "a"), GL_INVALID_OPERATION);
    assert_gl_error(glBindAttribLocation(program, 16, "a"), GL_INVALID_VALUE);
    assert_gl_error(glBindAttribLocation(program, 1, "gl_Normal"), GL_INVALID_OPERATION);
    assert_gl_error(glBindFragDataLocation(program, 16, "a"), GL_INVALID_VALUE);
    assert_gl_error(glGetShaderiv(shader, GL_LINK_STATUS, &value), GL_INVALID_ENUM);
    assert_gl_error(glGetProgramiv(program, GL_COMPILE_STATUS, &value), GL_INVALID_ENUM);
    assert_gl_error(glGetShaderInfoLog(shader, -1, NULL, NULL), GL_INVALID_VALUE);
    assert_gl_error(glGetAttachedShaders(program, -1, NULL, NULL), GL_INVALID_VALUE);
    assert_gl_error(glGetActiveUniform(program, 0, 0, NULL, NULL, NULL, NULL), GL_INVALID_VALUE);
    glValidateProgram(program);
    assert_false(program_value(program, GL_VALIDATE_STATUS));
    glBegin(GL_POINTS);
    glLinkProgram(program);
    assert_gl_error(glEnd(), GL_INVALID_OPERATION);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(the_driver_has_the_versions_and_limits_that_shaders_see),
        gl_test(source_is_joined_and_given_back),
        gl_test(what_is_deleted_lasts_while_it_is_attached_or_in_use),
        gl_test(a_new_link_takes_effect_at_once_and_a_failed_one_never),
        gl_test(contexts_share_programs_but_not_their_use_or_their_state),
        gl_test(attributes_and_outputs_are_bound_at_the_next_link),
        gl_test(a_handle_is_either_kind_of_object),
        gl_test(mistakes_get_their_errors),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
