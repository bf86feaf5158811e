/* The parser and the checker: what they refuse and in which words, what they accept, and what it
 * then means. */
#include "opengl/gl/shaders.h"

#include <stdio.h>
#include <stdlib.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define V120 "#version 120\n"
#define V130 "#version 130\n"
#define MAIN(statements) "void main() { " statements " }"

typedef struct fault {
    const char *source, *error;
} fault;

static void assert_faults(GLenum stage, const fault *faults, size_t count)
{
    for (size_t i = 0; i < count; i++)
        assert_compile_error(stage, faults[i].source, faults[i].error);
}

static void bad_syntax_is_named_and_placed(void **state)
{
    (void)state;
    static const fault faults[] = {
        {"void main()\n{\n  float x = 1.0\n  x++;\n}", "0:3(13): error: expected ';' after '1.0'"},
        {"void main()\n{\n  if (true) {\n}", "0:2(1): error: this '{' is never closed"},
        {"float x = (1.0 + );", "0:1(18): error: expected an expression, but found ')'"},
        {"float x = 1.0 +", "expected an expression, but the shader ends"},
        {"main() {}", "expected a type, but found 'main'"},
        {"float 3;", "expected a name, but found '3'"},
        {"vec2 v = {1.0, 2.0};", "use a constructor"},
        {"float x = (float)1;", "GLSL has no casts; write float(x)"},
        {MAIN("else {}"), "'else' is a keyword"},
        {"float goto;", "'goto' is a reserved word"},
        {V130 "float filter;", "'filter' is a reserved word"},
        {"float vec2;", "'vec2' is a type"},
        {"float gl_Mine;", "names that start with gl_ are reserved"},
        {V130 "in flat float x;", "'flat' must come before 'in'"},
        {"uniform varying float x;", "'varying' cannot be used with 'uniform'"},
        {V130 "layout(location = 0) out vec4 c;", "use glBindAttribLocation"},
        {"void main() {\n#pragma debug(on)\n}", "must be outside any function"},
    };
    assert_faults(GL_FRAGMENT_SHADER, faults, COUNT(faults));
}

static void a_later_feature_names_its_version(void **state)
{
    (void)state;
    static const fault faults[] = {
        {"float x = 1;", "must be float, not int; an implicit conversion needs #version 120"},
        {"float x = 2.0 * 1;", "mixing integers and floats needs #version 120"},
        {"float x = sin(1);", "(an implicit conversion needs #version 120)"},
        {"mat2x3 m;", "'mat2x3' needs #version 120, and this shader is version 110"},
        {"mat3 m = mat3(mat4(1.0));", "a matrix from a matrix needs #version 120"},
        {"float[2] a;", "needs #version 120"},
        {"uniform float u = 1.0;", "a uniform's initializer needs #version 120"},
        {"float a[2], b[2];" MAIN("a = b;"), "writing a whole array needs #version 120"},
        {"float a[2];" MAIN("a == a;"), "comparing arrays needs #version 120"},
        {"void f(out float a[2]);", "parameter needs #version 120"},
        {"const float x = sin(1.0);", "before #version 120 has no calls"},
        {V120 "int x = 3 % 2;", "'%' needs #version 130, and this shader is version 120"},
        {V120 "in vec4 c;", "'in' on a global variable needs #version 130"},
        {V120 "precision highp float;", "'precision' needs #version 130"},
        {V120 MAIN("uint u;"), "'uint' needs #version 130"},
        {V120 MAIN("switch (1) {}"), "'switch' needs #version 130"},
        {V120 "uniform sampler2D s;" MAIN("texture(s, vec2(0));"), "'texture' needs #version 130"},
        {"uniform sampler2D s;" MAIN("texture2DLod(s, vec2(0), 0.0);"),
         "needs #extension GL_ARB_shader_texture_lod : enable"},
        {MAIN("gl_Position = vec4(0);"), "'gl_Position' exists only in vertex shaders"},
    };
    assert_faults(GL_FRAGMENT_SHADER, faults, COUNT(faults));
}

static void bad_expressions_name_their_types(void **state)
{
    (void)state;
    static const fault faults[] = {
        {MAIN("x = 1;"), "0:1(15): error: 'x' is not declared"},
        {"vec3 v = vec4(1);", "the initializer of 'v' must be vec3, not vec4"},
        {MAIN("mat4(1) * vec3(1);"), "0:1(23): error: '*' cannot take mat4 and vec3"},
        {MAIN("vec2(1) + vec3(1);"), "'+' cannot take vec2 and vec3"},
        {MAIN("vec2(1) < vec2(1);"), "lessThan()"},
        {MAIN("!1;"), "'!' cannot take int"},
        {MAIN("true ? 1.0 : vec2(1);"), "cannot choose between float and vec2"},
        {V130 MAIN("1 + 1u;"), "signed and unsigned integers do not mix"},
        {V130 MAIN("1 << ivec2(1);"), "'<<' cannot take int and ivec2"},
        {V120 MAIN("int i; i *= 0.5;"), "'*=' of int and float gives float"},
        {MAIN("vec2(1).z;"), "vec2 has no component 'z'"},
        {MAIN("vec4(1).xg;"), "'.xg' is not a swizzle"},
        {MAIN("float x; x.x;"), "needs a struct or a vector, not float"},
        {MAIN("gl_DepthRange.size;"), "has no field 'size'; it has near, far, diff"},
        {MAIN("vec2(1)[1.0];"), "an index must be an integer, not float"},
        {MAIN("mat3(1)[3];"), "the index 3 is outside mat3, which goes from 0 to 2"},
        {MAIN("gl_TexCoord[8];"), "outside gl_TexCoord, which goes from 0 to 7"},
        {"uniform int i;" MAIN("gl_TexCoord[i];"), "can only be indexed by constants"},
        {"float a[];" MAIN("for (;; a) {}"), "'a' has no length"},
        {V130 "uniform sampler2D s[2]; uniform int i;" MAIN("s[i];"), "must be a constant"},
        {MAIN("vec4(1.0, 2.0);"), "vec4 needs 4 components, but is given 2"},
        {MAIN("vec2(1, 2, 3);"), "0:1(26): error: too many arguments"},
        {"struct S { int a; };" MAIN("S(true);"), "argument 1 of S must be int, not bool"},
        {V120 MAIN("int[3](1, 2);"), "int[3] needs 3 arguments, but is given 2"},
        {MAIN("1.0 = 2.0;"), "'=' needs a variable to change, not a constant"},
        {MAIN("float x; +x = 2.0;"), "not a computed value"},
        {MAIN("vec2 v; v.xx = v;"), "repeats a component"},
        {"uniform vec2 u;" MAIN("u.x++;"), "'++' cannot change 'u': a uniform is read-only"},
        {"void f(const int i) { i = 1; }", "a const parameter is read-only"},
        {MAIN("gl_FragColor = gl_FragData[0] = vec4(1);"), "cannot write both"},
    };
    assert_faults(GL_FRAGMENT_SHADER, faults, COUNT(faults));
}

static void bad_calls_list_the_candidates(void **state)
{
    (void)state;
    static const fault faults[] = {
        {"void f(int a); int f(out vec2 b, bool c);" MAIN("f(1.0);"),
         "no function matches f(float); the candidates are:\n"
         "    void f(int)\n    int f(out vec2, bool)\n"},
        {V120 "void f(int a, float b); void f(); void f(float a, int b);" MAIN("f(1, 1);"),
         "more than one function matches f(int, int); the candidates are:\n"
         "    void f(int, float)\n    void f(float, int)\n"},
        {MAIN("cross(vec2(1), vec2(1));"), "vec3 cross(vec3, vec3)"},
        {"float sin(int i);" MAIN("sin(1.0);"), "hides the built-in ones"},
        {V120 "void f(inout float x);" MAIN("int i; f(i);"), "no function matches f(int)"},
        {"void f(out float x);" MAIN("f(1.0);"), "parameter 1 of 'f' needs a variable"},
        {MAIN("g();") "void g() {}", "no function 'g' is declared before this call"},
        {V120 MAIN("float sin; sin(1.0);"), "'sin' is a variable here"},
        {V130 "uniform sampler1D s;" MAIN("textureOffset(s, 0.0, 8);"), "from -8 to 7, not 8"},
        {V130 "uniform sampler1D s;" MAIN("int i; textureOffset(s, 0.0, i);"), "a constant"},
    };
    assert_faults(GL_FRAGMENT_SHADER, faults, COUNT(faults));
}

static void bad_declarations_and_statements_are_refused(void **state)
{
    (void)state;
    static const fault faults[] = {
        {"int a;\nfloat a;", "'a' is already declared in this scope, on line 1"},
        {"void f(int a) { int a; }", "already declared"},
        {"const int a;", "needs an initializer"},
        {"uniform int u; const int a = u;", "must be a constant expression"},
        {"int n = 2; float a[n];", "length must be a constant expression"},
        {"float a[0];", "at least 1, not 0"},
        {"float a[2][2];", "no arrays of arrays"},
        {"float a[];" MAIN("a[2];") "float a[2];", "since [2] has been used"},
        {"varying vec4 gl_TexCoord[9];", "a length of at most 8"},
        {"uniform vec4 gl_TexCoord[2];", "must keep its storage qualifier"},
        {"varying vec4 gl_Color;", "'gl_Color' is built in"},
        {"struct S { int a; float a; };", "S has two fields named 'a'"},
        {V120 "struct S { struct T { int a; } t; };", "inside another"},
        {"attribute float a;", "only a vertex shader has attributes"},
        {"varying bool b;", "'b' is a varying, and so cannot be bool"},
        {V130 "in int i;", "'i' must be 'flat'"},
        {V130 "out mat2 m;", "a fragment's output, and so cannot be mat2"},
        {V130 "flat out vec4 c;", "'flat' is only for"},
        {V130 "highp bool b;", "'highp' is for floats and integers, not bool"},
        {V120 "uniform float u; invariant u;", "not a varying"},
        {"sampler2D s;", "must be a uniform"},
        {MAIN("uniform float u;"), "outside any function"},
        {"int main() { return 0; }", "'void main()'"},
        {"void f() {}\nvoid f() {}", "already defined with these parameters, on line 1"},
        {"void f(); int f();", "returns void on line 1, and so cannot return int"},
        {"void f(int a); void f(out int a);", "parameter 1 of 'f' has other qualifiers"},
        {"int f() {}", "has no return statement"},
        {V120 "float f() { return 1; }", "'f' must return float, not int"},
        {MAIN("return 1;"), "cannot return a value"},
        {MAIN("if (1) {}"), "the condition of 'if' must be bool, not int"},
        {MAIN("break;"), "inside a loop or a switch"},
        {V130 MAIN("switch (1) { default: continue; }"), "'continue' must be inside a loop"},
        {V130 MAIN("switch (1.0) {}"), "a switch needs an integer, not float"},
        {V130 MAIN("switch (1) { case 2: case 1 + 1: break; }"), "already has 'case 2'"},
        {V130 MAIN("switch (1) { case 1u: break; }"), "is uint, but the switch is on int"},
        {V130 MAIN("switch (1) { break; }"), "expected 'case' or 'default'"},
        {V130 MAIN("switch (1) { case 1: }"), "the last label needs a statement"},
        {V130 MAIN("switch (1) { case 1: { case 2: break; } }"), "directly inside a switch"},
    };
    static const fault vertex_faults[] = {
        {MAIN("discard;"), "only a fragment shader can discard"},
        {"attribute vec4 a[2];", "an attribute, and so cannot be vec4[2]"},
        {"attribute int a;", "needs #version 130"},
        {V130 "centroid in vec4 a;", "'centroid' is only for"},
        {V120 MAIN("gl_Position = vec4(0);") "invariant gl_Position;", "before it is used"},
    };
    assert_faults(GL_FRAGMENT_SHADER, faults, COUNT(faults));
    assert_faults(GL_VERTEX_SHADER, vertex_faults, COUNT(vertex_faults));
}

#define HOLDS(statements, truth) MAIN(statements " gl_FragColor = vec4(" truth ");")

static void what_is_accepted_has_the_right_meaning(void **state)
{
    (void)state;
    static const char *const sources[] = {
        /* precedence and grouping */
        HOLDS("", "2 + 3 * 4 == 14 && 20 - 5 - 3 == 12 && 24 / 4 / 2 == 3 && -2 * -3 == 6"),
        HOLDS("", "(true || false && false) && (true ^^ true && false) && 1 < 2 == 3 < 4"),
        V130 HOLDS("", "(1 | 6 ^ 3 & 5) == 7 && 1 << 1 + 2 == 8 && 7 % 4 * 2 == 6 && ~0 == -1"),
        HOLDS("int a, b; a = b = 2; a += b *= 3;", "a == 8 && b == 6"),
        HOLDS("int a = 0;", "(false ? 1 : true ? 2 : 3) == 2 && (a++, a++, a) == 2"),
        HOLDS("int a = 0; if (false) if (true) a = 1; else a = 2;", "a == 0"),
        /* scopes */
        "int x = 2;" HOLDS("int x = x + 1; { int x = 9; }", "x == 3"),
        "struct S { int a; };" HOLDS("S S = S(4); S.a++;", "S.a == 5"),
        HOLDS("int n = 0; while (bool more = n < 3) n += int(more);", "n == 3"),
        "float f() { return 2.0; }" HOLDS("float f = f(), sin = sin(0.0);", "f + f() == 4.0"),
        "float a[];" HOLDS("float a(); float a[2]; a[1] = 1.0;", "a[1] == 1.0") "float a[1];",
        HOLDS("int flat = 1, uint = 2, filter = 3, lowp = 4;", "flat + uint + filter + lowp == 10"),
        /* overloads and conversions */
        "float sin(float x) { return 7.0; }" HOLDS("", "sin(0.0) == 7.0"),
        V120 "int f(float x) { return 1; } int f(int x) { return 2; }" HOLDS("", "f(0) == 2"),
        V120 "void f(out int i) { i = 3; }" HOLDS("float x; f(x);", "x == 3.0"),
        V120 HOLDS("vec2 v = ivec2(1, 2); v += 1;", "v == vec2(2, 3) && 1 / 2 + 1 / 2.0 == 0.5"),
        V120 HOLDS("", "(mat2x3(1) * mat4x2(1) * vec4(1, 2, 3, 4)) * mat2x3(2) == vec2(2, 4)"),
        HOLDS("mat2 m = mat2(1, 2, 3, 4);", "+m == m"),
        HOLDS("int i = clamp(abs(-7), min(1, 2), max(3, 4));", "i * sign(-5) == -4"),
        /* constants and arrays */
        V120 "struct S { int a, b[2]; }; const S s = S(1, int[](2, 3));"
             "float a[s.b[1] + ivec2(4, 5).y + int(sqrt(4.0))];" HOLDS("", "a.length() == 10"),
        V120 HOLDS("int[] a = int[](1), b = int[](2, 3); int[2](4, 5);", "b.length() == 2"),
        V120 HOLDS("int a[]; a[1] = 5; int a[3];", "a.length() == 3 && a[1] == 5"),
        "uniform float u; float g = u + 2.0;;" HOLDS("", "g == 2.0"),
    };
    for (size_t i = 0; i < COUNT(sources); i++) {
        if (shade_picture(sources[i]) != 0xFFFFFFFF)
            fail_msg("this does not hold:\n%s", sources[i]);
    }
}

/* The caller frees it. A # in `repeated` becomes the number of the repetition. */
static char *repeat(const char *start, const char *repeated, int count, const char *end)
{
    char *text = malloc(strlen(start) + 8 * strlen(repeated) * (size_t)count + strlen(end) + 1);
    assert_non_null(text);
    char *at = text + sprintf(text, "%s", start);
    for (int i = 0; i < count; i++) {
        for (const char *from = repeated; *from; from++)
            at += *from == '#' ? sprintf(at, "%d", i + 1) : sprintf(at, "%c", *from);
    }
    sprintf(at, "%s", end);
    return text;
}

static void size_and_depth_have_limits(void **state)
{
    (void)state;
    static const struct {
        const char *start, *repeated;
        int count;
        const char *end, *error;
    } cases[] = {
        {"int x = ", "(", 10000, "", "nested more than 256 deep"},
        {"int x = ", "- ", 10000, "", "nested more than 256 deep"},
        {"int x; int y = ", "x = ", 10000, "", "nested more than 256 deep"},
        {"int x = ", "true ? 1 : ", 10000, "", "nested more than 256 deep"},
        {"", "float[", 10000, "", "needs #version 120"},
        {V120, "float[", 10000, "", "nested more than 256 deep"},
        {"", "struct { ", 10000, "", "nested more than 256 deep"},
        {"void main() ", "{", 10000, "", "nested more than 256 deep"},
        {"void main() {", "if (true) ", 10000, "", "nested more than 256 deep"},
        {"void main() {", "if (true) ; else ", 10000, "; }", NULL},
        {"int x; int y = x", " + x", 1023, ";", NULL},
        {"int x; int y = x", " + x", 1024, ";", "more than 1024 operations deep"},
        {"vec2 v; vec2 w = v", ".yx", 1024, ";", "more than 1024 operations deep"},
        {"int x = 0", " + 1", 5000, ";", NULL},
        {"int ", "x", 20000, ";", NULL},
        {"", "void f(int a[#]);", 256, "", NULL},
        {"", "void f(int a[#]);", 257, "", "more than 256 functions are named 'f'"},
        {"", "int x# = #; int f#() { return x#; }", 5000, "", NULL},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        char *source = repeat(cases[i].start, cases[i].repeated, cases[i].count, cases[i].end);
        if (cases[i].error)
            assert_compile_error(GL_FRAGMENT_SHADER, source, cases[i].error);
        else
            glDeleteShader(compile_shader(GL_FRAGMENT_SHADER, source));
        free(source);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(bad_syntax_is_named_and_placed),
        gl_test(a_later_feature_names_its_version),
        gl_test(bad_expressions_name_their_types),
        gl_test(bad_calls_list_the_candidates),
        gl_test(bad_declarations_and_statements_are_refused),
        gl_test(what_is_accepted_has_the_right_meaning),
        gl_test(size_and_depth_have_limits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
