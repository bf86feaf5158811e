/* Linking: what several shaders share, where their variables go, and what is refused. */
#include "opengl/gl/shaders.h"

#define V120 "#version 120\n"
#define V130 "#version 130\n"
#define VERTEX_MAIN(statements) "void main() { gl_Position = gl_Vertex; " statements " }"
#define FRAGMENT_MAIN(color) "void main() { gl_FragColor = vec4(" color "); }"

static void stages_that_disagree_are_refused(void **state)
{
    (void)state;
    static const struct {
        const char *vertex, *fragment, *error;
    } faults[] = {
        {"void f() {}", NULL, "no vertex shader defines 'void main()'"},
        {NULL, "void f() { if (false) f(); } void main() { f(); }", "no recursion"},
        {"void main() {}", NULL, "must write gl_Position"},
        {NULL, "float f(); " FRAGMENT_MAIN("f()"), "'f' is called, but no fragment shader defines"},
        {NULL, "void g(); void f() { g(); } void g() { f(); } void main() {}", "no recursion"},
        {"uniform vec3 u;" VERTEX_MAIN(""), "uniform vec2 u; void main() {}",
         "'u' is of type vec3 in one shader, but vec2 in another"},
        {"struct S { int a; }; uniform S u;" VERTEX_MAIN(""),
         "struct S { int b; }; uniform S u; void main() {}", "different fields"},
        {V120 "uniform int u = 1;" VERTEX_MAIN(""), V120 "uniform int u = 2; void main() {}",
         "different values"},
        {VERTEX_MAIN(""), "varying float v;" FRAGMENT_MAIN("v"), "has no such output"},
        {"varying float v;" VERTEX_MAIN(""), "varying float v;" FRAGMENT_MAIN("v"), "never writes"},
        {V130 "flat out float v;" VERTEX_MAIN(""), V130 "in float v; void main() {}", "'flat'"},
        {V120 "invariant varying float v;" VERTEX_MAIN(""), "varying float v; void main() {}",
         "'invariant'"},
        {V130 "flat out vec4 gl_FrontColor;" VERTEX_MAIN("gl_FrontColor = vec4(1);"),
         FRAGMENT_MAIN("gl_Color"), "same interpolation"},
        {"varying float v[65];" VERTEX_MAIN("v[0] = 1.0;"),
         "varying float v[65];" FRAGMENT_MAIN("v[0]"), "more than 64 scalars"},
        {NULL, "uniform float u[4097];" FRAGMENT_MAIN("u[4096]"), "more than 4096 scalars"},
        {NULL, "uniform sampler1D s[17];" FRAGMENT_MAIN("texture1D(s[16], 0.0)"),
         "more than 16 samplers"},
        {"attribute mat4 a, b, c, d;" VERTEX_MAIN("gl_Position *= a * b * c * d;"), NULL,
         "no room for the attribute 'd'"},
    };
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++)
        assert_link_error(faults[i].vertex, faults[i].fragment, faults[i].error);
}

static GLuint two_fragment_shaders(const char *first, const char *second)
{
    const GLuint program = new_program(NULL, first);
    glAttachShader(program, compile_shader(GL_FRAGMENT_SHADER, second));
    return program;
}

static void shaders_of_one_stage_that_disagree_are_refused(void **state)
{
    (void)state;
    static const struct {
        const char *first, *second, *error;
    } faults[] = {
        {"void main() {}", "void main() {}", "'main' is defined in two shaders"},
        {"int f(); void main() {}", "float f() { return 1.0; }", "declared to return int"},
        {"void f(int x); void main() {}", "void f(out int x) {}", "its parameter 1"},
        {"void f(); void main() { f(); }", "void g(); void f() { g(); } void g() { f(); }",
         "no recursion"},
        {"uniform float x; void main() {}", "float x;", "different storage"},
        {"float a[2]; void main() {}", "float a[]; void f() { a[2] = 1.0; }", "uses the index 2"},
        {"uniform float u; float x = u; void main() {}", "float x = 1.0;", "must be constant"},
        {FRAGMENT_MAIN("1"), "void f() { gl_FragData[0] = vec4(1); }", "only one of gl_FragColor"},
    };
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++) {
        const GLuint program = two_fragment_shaders(faults[i].first, faults[i].second);
        glLinkProgram(program);
        assert_log_has(program, program_value(program, GL_LINK_STATUS), faults[i].first,
                       faults[i].error);
    }
}

static void a_stage_shares_its_globals_and_functions(void **state)
{
    (void)state;
    link_and_use(two_fragment_shaders(
        "float start, twice = 2.0 * start, a[]; void fill(float x);"
        "void main() { fill(twice); gl_FragColor = vec4(a[0], a[1], start, 1); }",
        "float start = 0.2, a[]; void fill(int x) {}"
        "void fill(float x) { a[3] = 1.0; a[0] = a[3]; a[1] = x; }"));
    draw_whole_picture();
    assert_pixel(1, 1, 0xff6633ff);
}

static void only_what_main_reaches_is_active(void **state)
{
    (void)state;
    const GLuint program = use_shaders(
        "uniform float huge[5000]; attribute float idle; varying vec4 many[40]; void missing();"
        "float unused() { missing(); return huge[4999] + idle; }" VERTEX_MAIN(
            "many[39] = vec4(1);"),
        "struct S { float x; vec2 y[2]; }; uniform S s[2]; varying vec4 many[40];" FRAGMENT_MAIN(
            "s[1].y[1], s[0].x, 1"));
    assert_int_equal(glGetUniformLocation(program, "huge"), -1);
    assert_int_equal(glGetAttribLocation(program, "idle"), -1);
    glUniform2f(uniform_location("s[1].y[1]"), 0.2F, 0.4F);
    glUniform1f(uniform_location("s[0].x"), 0.6F);
    draw_whole_picture();
    assert_pixel(1, 1, 0x336699ff);
}

static void an_array_of_uniforms_ends_with_its_last_active_element(void **state)
{
    (void)state;
    const GLuint program = use_shaders(
        V120 "uniform float u[5000], given = 2.0;" VERTEX_MAIN("gl_Position.z = u[2];"),
        "uniform float u[5000]; float missing(); void main() { gl_FragColor = vec4(u[1]);"
        "if (false) gl_FragColor.x = u[9] + missing(); }");
    assert_int_equal(glGetUniformLocation(program, "u[3]"), -1);
    glUniform1fv(uniform_location("u"), 3, (const float[]){0, 0.2F, 0.5F});
    float given = 0;
    glGetUniformfv(program, uniform_location("given"), &given);
    assert_float_equal(given, 2, 0);
    draw_whole_picture();
    assert_pixel(1, 1, 0x33333333);
}

static void varyings_are_packed_by_scalars(void **state)
{
    (void)state;
    use_shaders(V130 "out vec3 a[21]; out float b, never;" VERTEX_MAIN(
                    "a[20] = vec3(1, 0.2, 0.4); b = 0.6;"),
                V130 "in float never, b; in vec3 a[21];" FRAGMENT_MAIN("a[20].yz, b, never"));
    draw_whole_picture();
    assert_pixel(1, 1, 0x33669900);
}

static void attributes_go_around_those_that_are_bound(void **state)
{
    (void)state;
    const GLuint program = new_program("attribute vec4 a, bound; attribute mat3 m;" VERTEX_MAIN(
                                           "gl_Position += a + bound; gl_Position.xyz *= m;"),
                                       NULL);
    glBindAttribLocation(program, 3, "bound");
    link_and_use(program);
    assert_int_equal(glGetAttribLocation(program, "a"), 1);
    assert_int_equal(glGetAttribLocation(program, "bound"), 3);
    assert_int_equal(glGetAttribLocation(program, "m"), 4);
    glBindAttribLocation(program, 14, "m");
    glLinkProgram(program);
    assert_log_has(program, program_value(program, GL_LINK_STATUS), "m at 14", "no room");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(stages_that_disagree_are_refused),
        gl_test(shaders_of_one_stage_that_disagree_are_refused),
        gl_test(a_stage_shares_its_globals_and_functions),
        gl_test(only_what_main_reaches_is_active),
        gl_test(an_array_of_uniforms_ends_with_its_last_active_element),
        gl_test(varyings_are_packed_by_scalars),
        gl_test(attributes_go_around_those_that_are_bound),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
