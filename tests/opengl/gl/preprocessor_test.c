/* GLSL's preprocessor: what a source comes to, and what is said of a wrong one. */
#include "shaders.h"

#include <locale.h>
#include <stdio.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

static void assert_holds(const char *lines, const char *condition)
{
    char source[1024];
    (void)snprintf(source, sizeof source, "%s\nvoid main() { gl_FragColor = vec4(%s); }", lines,
                   condition);
    if (shade_picture(source) != 0xFFFFFFFF)
        fail_msg("this is false:\n%s", source);
}

static void lines_and_macros_give_the_right_values(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"\r\n\n\r\r\n\r", "__LINE__ == 5"},
        {"#define A 1\r#define B 2\r\n#define C 3", "A + B == C && __LINE__ == 4"},
        {"\xEF\xBB\xBF#version 120\n\xEF\xBB\xBF#define A 1", "__VERSION__ == 119 + A"},
        {"/* \xFF\x01 \" ' \n */ // caf\xE9 /*\n#version 130", "__VERSION__ == 130"},
        {"#def\\\nine A 1\\\r\n2", "A == 12 && __LINE__ == 4"},
        {"// goes on \\\n#error", "__LINE__ == 3"},
        {"#define A 1 /*\n*/ + 2", "A == 3"},
        {" \t/**/ # /**/ define A 1\n#\n#pragma any ' thing", "A == 1 && __VERSION__ == 110"},
        {"#line 10", "__LINE__ == 11 && __FILE__ == 0"},
        {"#define N 3\n#line N * 2 N\n#line 20\n", "__LINE__ == 22 && __FILE__ == 3"},
        {"#define HERE __LINE__\n", "HERE == 3"},
        {"#define A (x) + 1\nconst int x = 2;", "A == 3"},
        {"#define F(x, y) x * y", "F(1 + 2, (0, 3)) == 7 && F\n(2,\n2) == 4"},
        {"#define F() 1\n#define G(x) x 2", "F() + G() == 3"},
        {"const int F = 5;\n#define F(x) x", "F + F(1) == 6"},
        {"const int A = 1, B = 10;\n#define A (B + 1)\n#define B (A + 2)", "A == 4 && B == 13"},
        {"const int A = 1;\n#define A A + 1\n#define F(x) x", "F(F(A)) == 2"},
        {"#define F(x) (x + 1)\n#define G F\n#define H(f) f(f(1))", "G(1) == 2 && H(G) == 3"},
        {"const int g = 5;\n#define f(a) a * g\n#define g(a) f(a)", "f(2)(9) == 90"},
        {"#define F(x) x\nconst int a = F(\n#if 0\n1\n#else\n2\n#endif\n);", "a == 2"},
        {"#define J(a, b) a ## b\n#define K(a, b) J(a, b)\n#define A 1\n#define AA 7",
         "J(A, A) == 7 && K(A, A) == 11 && 1 J(<, =) 1"},
        {"#define J(a, b, c) 1 + a ## b ## c",
         "J(, , 2) == 3 && J(2, , 3) == 24 && J(, , ) 1 == 2"},
        {"#define A 1 + 2\n#define A 1  +  2\n#undef A\n#undef A\n#define A 4", "A == 4"},
        {"#if 0\n#if 1 / 0\n#else\n#error\n#endif\n#what\nit's 09\n#elif 1\n#define A 1\n#elif "
         "(\n#else\n#error\n#endif",
         "A == 1"},
        {"#ifndef A\n#define A\n#endif A\n#ifdef A\n#define B 1\n#endif", "B == 1"},
        {"#version 130", "GL_FRAGMENT_PRECISION_HIGH + GL_ARB_shader_texture_lod == 2"},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_holds(cases[i][0], cases[i][1]);
}

static void conditions_are_evaluated_as_in_c(void **state)
{
    (void)state;
    static const char *const truths[] = {
        "1 + 2 * 3 == 7 && 7 - 2 - 1 == 4 && -7 / 2 == -3 && -7 % 2 == -1",
        "(1 | 6 ^ 3 & 5) == 7 && 1 << 2 + 1 == 8 && -8 >> 1 == -4 && ~0 == -1 && +!5 == 0",
        "1 < 2 && !(2 < 2) && 2 <= 2 && 3 > 2 && !(2 > 2) && 2 >= 2 && 1 != 2 && 0x10 == 020",
        "(1 || 1 / 0) && !(0 && 1 % 0) && (2 || 0) == 1",
        "defined A && defined(A) && !defined B && B == 0 && HAS_A && !defined GL_ES",
        "(1 << 63) / -1 < 0 && (1 << 63) % -1 == 0",
    };
    for (size_t i = 0; i < COUNT(truths); i++) {
        char lines[512];
        (void)snprintf(lines, sizeof lines,
                       "#define A\n#define HAS_A defined(A)\n#if %s\n#define R "
                       "true\n#else\n#define R false\n#endif",
                       truths[i]);
        assert_holds(lines, "R");
    }
}

static void numbers_are_rounded_once_in_any_locale(void **state)
{
    (void)state;
    static const char *const truths[] = {
        "010 == 8 && 0xfF == 255 && 0xE+1 == 15 && 0xFFFFFFFF == -1 && 4294967295U == ~0u",
        "1.5 * 2. == 3.0 && .25e+1 == 2.5f && 25E-1 == 2.5 && 09.5 == 9.5",
        /* Halfway between two floats, and then beyond it by less than a double can tell. */
        "16777217.0 == 16777216.0 && 16777217.00000000000000000001 == 16777218.0",
        "isinf(1e99999999999) && 1e-99999999999 == 0.0 && !isinf(3.4028235e38)",
    };
    (void)setlocale(LC_NUMERIC, ""); /* which has a decimal comma in one run of these tests */
    for (size_t i = 0; i < COUNT(truths); i++)
        assert_holds("#version 130", truths[i]);
}

static void mistakes_are_named_and_placed(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"#version 330 core",
         "0:1(10): error: #version 330 core is not supported: the versions are 110, 120 and 130"},
        {"#version 100", "#version 100 is not supported"},
        {"int a;\n#version 120", "0:2(2): error: #version must come once, before everything"},
        {"\xFF\xFE#", "UTF-16"},
        {"int a;\r\n  /* open", "0:2(3): error: this comment has no */"},
        {"int\xC2\xA0z;", "0:1(4): error: the byte 0xC2 is not printable ASCII"},
        {"int \\\n a = \"b\";", "0:2(6): error: the character \" is allowed only in a comment"},
        {"#define A \\ \n1\nA", "must be the very last character of its line"},
        {"int a; #define A", "'#' must be the first thing on its line"},
        {"#include <a>", "GLSL has no directive #include"},
        {"#line 7 3\n#error don't, 1+1", "3:8(2): error: #error don't, 1+1"},
        {"#line -1", "#line needs numbers from 0"},
        {"#line a", "expected an integer, but found 'a'"},
        {"int a = 09;", "octal and cannot have the digit 9"},
        {"float a = 1e;", "'1e' is not a number"},
        {"float a = 1f;", "'1f' is not a number"},
        {"int a = 0x;", "'0x' is not a number"},
        {"#version 130\nint a = 4294967296;", "does not fit in 32 bits"},
        {"#define", "#define needs the name of a macro"},
        {"#define GL_A", "reserved"},
        {"#define A 1\n#define A 2", "0:2(9): error: 'A' is already defined differently"},
        {"#define F(a, a)", "two parameters are called 'a'"},
        {"#define F(a,", "expected the name of a macro's parameter"},
        {"#define F(a b)", "expected ',' or ')'"},
        {"#define F(a) #a", "GLSL has no strings"},
        {"#define F(a) a ##", "'##' needs a token on each side"},
        {"#define A / ## /\n A", "0:2(2): error: '##' cannot make one token of '/' and '/'"},
        {"#define F(a) a\nF(1, 2)", "'F' takes 1 argument, but is given 2"},
        {"#define F() a\nF(1)", "'F' takes 0 arguments, but is given 1"},
        {"#define F(a) a\nF((1)", "0:2(1): error: the arguments of the macro 'F' have no ')'"},
        {"#if 1\n#if 1\n#endif", "0:1(2): error: this #if has no #endif"},
        {"#endif", "this #endif has no #if"},
        {"#if 1\n#else\n#elif 1", "#elif cannot come after #else"},
        {"#if 1\n#else if 1", "write #elif"},
        {"#if 1 +", "0:1(8): error: expected an integer before the end of the line"},
        {"#if 1.0", "expected an integer, but found '1.0'"},
        {"#if (1", "has no ')'"},
        {"#if 1 2", "expected the end of the #if, but found '2'"},
        {"#if 1 % 0", "divides by zero"},
        {"#if defined(A", "'defined' needs one name"},
        {"#extension GL_no_such : require", "the extension GL_no_such is not supported"},
        {"#extension all : enable", "can only be warn or disable"},
        {"#extension GL_ARB_draw_buffers", "#extension needs a name, ':'"},
        {"#version 120\n#pragma STDGL invariant(all)", "only in a vertex shader"},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        assert_compile_error(GL_FRAGMENT_SHADER, cases[i][0], cases[i][1]);
}

static void extensions_are_switched_on_and_off(void **state)
{
    (void)state;
    compile_shader(GL_VERTEX_SHADER,
                   "#version 120\n#pragma STDGL invariant(all)\nuniform sampler2DRect a;");
    assert_compile_error(GL_VERTEX_SHADER, "#extension all : disable\nuniform sampler2DRect a;",
                         "sampler2DRect");
    assert_compile_error(GL_VERTEX_SHADER, "int f() { return gl_InstanceIDARB; }",
                         "gl_InstanceIDARB");
    const GLuint shader = compile_shader(
        GL_VERTEX_SHADER, "#extension GL_no_such : enable\n#extension GL_ARB_draw_instanced : "
                          "require\nint f() { return gl_InstanceIDARB; }");
    assert_string_equal(log_of(shader),
                        "0:1(12): warning: the extension GL_no_such is not supported\n");
}

static void a_pragma_makes_outputs_invariant(void **state)
{
    (void)state;
    use_shaders("#version 120\n#pragma STDGL invariant(all)\n"
                "varying float v; void main() { v = 1; gl_Position = gl_Vertex; }",
                "#version 120\ninvariant varying float v; void main() { gl_FragColor = vec4(v); }");
    draw_whole_picture();
    assert_pixel(3, 3, 0xFFFFFFFF);
}

static void a_length_may_count_the_last_zero(void **state)
{
    (void)state;
    static const char text[] = "void main() {}";
    const GLuint shader = glCreateShader(GL_FRAGMENT_SHADER);
    glShaderSource(shader, 1, &(const char *){text}, &(GLint){sizeof text});
    glCompileShader(shader);
    assert_true(shader_value(shader, GL_COMPILE_STATUS));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(lines_and_macros_give_the_right_values), gl_test(conditions_are_evaluated_as_in_c),
        gl_test(numbers_are_rounded_once_in_any_locale), gl_test(mistakes_are_named_and_placed),
        gl_test(extensions_are_switched_on_and_off),     gl_test(a_pragma_makes_outputs_invariant),
        gl_test(a_length_may_count_the_last_zero),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
