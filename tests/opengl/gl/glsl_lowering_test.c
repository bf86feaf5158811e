/* What statements and expressions compute, where neighbouring pixels take different paths. */
#include "opengl/gl/shaders.h"

#include <stdio.h>
#include <stdlib.h>

enum { CASES = 6 };

/* The body of `int f(int n)`, what it gives for each n from 0, and what is declared before it. */
typedef struct example {
    const char *body;
    int results[CASES];
    const char *declarations;
} example;

/* The argument differs between lanes; or is a uniform; or is a constant, which is folded. */
static const char *const calls[] = {
    "f(column)",
    "column == 0 ? f(zero) : column == 1 ? f(zero + 1) : column == 2 ? f(zero + 2) :"
    "column == 3 ? f(zero + 3) : column == 4 ? f(zero + 4) : f(zero + 5)",
    "column == 0 ? f(0) : column == 1 ? f(1) : column == 2 ? f(2) :"
    "column == 3 ? f(3) : column == 4 ? f(4) : f(5)",
};

/* A pixel that is discarded gives -1. */
static void check_example(const example *it, const char *call)
{
    char source[2048];
    snprintf(source, sizeof source,
             "#version 130\nuniform int zero;\n%s\nint f(int n) { %s }\n"
             "void main() { int column = int(gl_FragCoord.x) %% %d; int result = %s;"
             "gl_FragColor = vec4(ivec4(result) >> ivec4(24, 16, 8, 0) & 255) / 255.0; }",
             it->declarations ? it->declarations : "", it->body, CASES, call);
    glClearColor(1, 1, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    shade_picture(source);
    for (int n = 0; n < CASES; n++) {
        const int result = (int)read_pixel(n, 1);
        if (result != it->results[n])
            fail_msg("f(%d) is %d, and not %d:\n%s", n, result, it->results[n], source);
    }
}

static void check_examples(const example *examples, size_t count)
{
    for (size_t i = 0; i < count; i++)
        for (size_t k = 0; k < sizeof calls / sizeof *calls; k++)
            check_example(&examples[i], calls[k]);
}

static void branches_change_only_their_own_lanes(void **state)
{
    (void)state;
    static const example examples[] = {
        {"int a = 1, b = 2; if (n < 2) a = 5; else b = a + 6; return 10 * a + b;",
         {52, 52, 17, 17, 17, 17}},
        {"int a; if (n > 0) { a = 1; if (n > 2) { if (n == 4) a += 5; } else a = 2; } return a;",
         {0, 2, 2, 1, 6, 1}},
        {"if (n == 1) return 7; n *= 2; if (n > 6) return n; n++; return -n - 1;",
         {-2, 7, -6, -8, 8, 10}},
        {"if (n < 3) return 9;", {9, 9, 9, 0, 0, 0}},
        {"if (n == 2) discard; return n;", {0, 1, -1, 3, 4, 5}},
        {"int a = 0; bool b = n > 2 && ++a > 0; b = n > 3 || (a += 2) < 0; return 2 * a + int(b);",
         {4, 4, 4, 6, 3, 3}},
        {"int a = 1, b = 1; int c = n < 2 ? a++ : (b += 2); return 100 * a + 10 * b + c;",
         {211, 211, 133, 133, 133, 133}},
        {"int a = 0; switch (n) { case 1: a += 1; default: a += 10; case 2: a += 100; break;"
         "case 3: case 4: if (n == 3) break; a = 7; } return a;",
         {110, 111, 100, 0, 7, 110}},
        {"switch (n) { case 0: int a = 4, b = 1; case 1: a += 2; return a + b; case 2: break; }"
         "return 9;",
         {7, 2, 9, 9, 9, 9}},
    };
    check_examples(examples, sizeof examples / sizeof *examples);
}

static void loops_stop_in_each_lane_by_itself(void **state)
{
    (void)state;
    static const example examples[] = {
        {"int s = 0; for (int i = 0; i <= n; i++) s += i; return s;", {0, 1, 3, 6, 10, 15}},
        {"int s = 0; do s += 2; while (s < n); return s;", {2, 2, 2, 4, 4, 6}},
        {"int i, s = 0; for (i = 0; i < 4; i++) { if (i == 1) continue; if (i == n) break; s++; }"
         "return 10 * s + i;",
         {0, 34, 12, 23, 34, 34}},
        {"int s = 0; for (int i = 0; i < 6; i++) { if (i == n) i += 2; s++; } return s;",
         {4, 4, 4, 4, 5, 6}},
        {"int a = 0, b = 1; while (n-- > 0) { int t = a; a = b; b = t; } return 10 * a + b;",
         {1, 10, 1, 10, 1, 10}},
        {"for (int i = 0; i < n; i++) for (int j = 0; j < n; j++) if (i * j == 6) return 10 * i + "
         "j;"
         "return 99;",
         {99, 99, 99, 99, 23, 23}},
        {"int s = 0; for (int i = 0; i < n; i++) { switch (i) { case 0: continue; case 2: break;"
         "default: s += 10; } s++; } return s;",
         {0, 0, 11, 12, 23, 34}},
        {"int s = 0; while (bool more = s < n) { int fresh; fresh += 2; s += fresh; } return s;",
         {0, 2, 2, 4, 4, 6}},
        {"total = 0; while (add(1) < n) add(1); return total;",
         {1, 1, 3, 3, 5, 5},
         "int total; int add(int x) { total += x; return total; }"},
        {"for (int i = 0;; i++) { if (n == 3) discard; if (i == n) return i; }",
         {0, 1, 2, -1, 4, 5}},
        {"int s = 0; while (n != 2) s++; return s;", {65536, 65536, 0, 65536, 65536, 65536}},
    };
    check_examples(examples, sizeof examples / sizeof *examples);
}

static void indices_are_evaluated_once_and_held_in_range(void **state)
{
    (void)state;
    static const example examples[] = {
        {"const int a[3] = int[](4, 5, 6); return a[n - 1];", {4, 4, 5, 6, 6, 6}},
        {"int a[3]; a[n - 1] = 1; return 100 * a[0] + 10 * a[1] + a[2];", {100, 100, 10, 1, 1, 1}},
        {"int a[2] = int[](3, 4); int i = n % 2; a[i++] += 5; return 100 * i + 10 * a[0] + a[1];",
         {184, 239, 184, 239, 184, 239}},
        {"ivec4 v = ivec4(1, 2, 3, 4); v.wxz[n] = 0; return 10 * v.zyx.zx[n] + v.w;",
         {10, 34, 4, 4, 4, 4}},
        {"S s[2]; s[n / 3].m[n % 3].y = 5.0; return int(s[1].m[n - 3][1] + s[0].m[2].y * 2.0);",
         {0, 0, 10, 5, 5, 5},
         "struct S { int pad; mat3 m; };"},
        {"return int(table[n / 2][n % 2].y);",
         {2, 4, 6, 8, 10, 12},
         "uniform mat2 table[3] = mat2[](mat2(1, 2, 3, 4), mat2(5, 6, 7, 8), mat2(9, 10, 11, "
         "12));"},
    };
    check_examples(examples, sizeof examples / sizeof *examples);
}

static void arguments_are_copied_in_and_out(void **state)
{
    (void)state;
    static const example examples[] = {
        {"return g(n, g(1, n));",
         {10, 21, 32, 43, 54, 65},
         "int g(int a, int b) { return 10 * a + b; }"},
        {"int a[2]; int i = 0; g(a[i], i, n); return 10 * a[0] + a[1] + 100 * i;",
         {100, 110, 120, 130, 140, 150},
         "void g(out int x, inout int i, int n) { i++; x = n; }"},
        {"float x = 9.0; g(x, n); return int(x * 2.0);",
         {0, 0, 0, 6, 8, 10},
         "void g(out int x, int n) { if (n < 3) return; x = n; }"},
        {"int a = n + n++; return 10 * a + n;", {1, 22, 43, 64, 85, 106}},
    };
    check_examples(examples, sizeof examples / sizeof *examples);
}

static void operators_and_constructors_follow_their_types(void **state)
{
    (void)state;
    static const example examples[] = {
        {"mat3x2 m = mat3x2(1, 2, 3, 4, 5, n); return int((m * vec3(1, 10, 100)).y);",
         {42, 142, 242, 342, 442, 542}},
        {"mat3x2 m = mat3x2(1, 2, 3, 4, 5, n); return int((vec2(1, 10) * m).z);",
         {5, 15, 25, 35, 45, 55}},
        {"mat2 m = mat2(n); m *= mat2(1, 2, 3, 4); mat3 w = mat3(m); return int(w[1].x + w[2].z);",
         {1, 4, 7, 10, 13, 16}},
        {"return int(S(n, -float(n - 2)) == S(2, 0.0)) + 2 * int(ivec2(n, 1) != ivec2(1));",
         {2, 0, 3, 2, 2, 2},
         "struct S { int i; float x; };"},
        {"float x = float(n) * 4e-20 * 1e-19; return int(x > 0.0) + 2 * int(x == 0.0);",
         {2, 2, 2, 1, 1, 1}},
        {"return int(uint(n - 2) >= 2u) + 2 * int(n - 2 <= 1) + 4 * int(bool(float(n)));",
         {3, 7, 6, 6, 5, 5}},
    };
    check_examples(examples, sizeof examples / sizeof *examples);
}

static void what_is_written_on_only_some_paths_has_a_fixed_value(void **state)
{
    (void)state;
    glEnable(GL_DEPTH_TEST);
    glClearColor(1, 1, 1, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    shade_picture("void main() { if (gl_FragCoord.x < 1.0) {"
                  "gl_FragColor = vec4(0, 1, 0, 1); gl_FragDepth = 0.25; } }");
    float depths[2];
    glReadPixels(0, 0, 2, 1, GL_DEPTH_COMPONENT, GL_FLOAT, depths);
    assert_pixel(0, 0, 0x00ff00ff);
    assert_pixel(1, 0, 0);
    assert_float_equal(depths[0], 0.25F, 1e-6F);
    assert_float_equal(depths[1], 0.5F, 1e-6F);
}

/* Each function's body is `before`, a call of the one before it, and `after`, `calls_each` times.
 */
static char *chain_of_calls(int length, int calls_each, const char *before, const char *after)
{
    char *source = malloc((size_t)length * 256 + 256);
    assert_non_null(source);
    char *end = source + sprintf(source, "uniform float u; float x; void f0() { x = x * x + u; }");
    for (int i = 1; i <= length; i++) {
        end += sprintf(end, "void f%d() {", i);
        for (int k = 0; k < calls_each; k++)
            end += sprintf(end, "%s f%d(); %s", before, i - 1, after);
        end += sprintf(end, "}\n");
    }
    sprintf(end, "void main() { f%d(); gl_FragColor = vec4(x + 1.0); }", length);
    return source;
}

static void inlining_has_limits(void **state)
{
    (void)state;
    static const struct {
        int length, calls_each;
        const char *before, *after, *error;
    } chains[] = {
        {200, 1, "", "", NULL},
        {30, 1, "for (int i = 0; i < 2; i++)", "", NULL},
        {2000, 1, "", "", "nested more than"},
        {40, 2, "", "", "once its calls are inlined"},
        {40, 2, "{ float huge[60000];", "}", "too much work to compile"},
    };
    for (size_t i = 0; i < sizeof chains / sizeof *chains; i++) {
        char *source = chain_of_calls(chains[i].length, chains[i].calls_each, chains[i].before,
                                      chains[i].after);
        if (chains[i].error)
            assert_link_error(NULL, source, chains[i].error);
        else
            use_shaders(NULL, source);
        free(source);
    }
}

static void a_chain_of_else_ifs_is_not_nesting(void **state)
{
    (void)state;
    static char source[1 << 17];
    char *end =
        source + sprintf(source, "uniform int n; void main() { int i = n + int(gl_FragCoord.x);");
    for (int i = 0; i < 2000; i++)
        end += sprintf(end, "if (i == %d) gl_FragColor = vec4(%d.0 / 255.0); else ", i, i % 100);
    sprintf(end, "gl_FragColor = vec4(1.0); }");
    use_shaders(NULL, source);
    glUniform1i(uniform_location("n"), 1998);
    draw_whole_picture();
    assert_int_equal(read_pixel(0, 0), 98 * 0x01010101U);
    assert_int_equal(read_pixel(1, 0), 99 * 0x01010101U);
    assert_int_equal(read_pixel(2, 0), UINT32_MAX);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(branches_change_only_their_own_lanes),
        gl_test(loops_stop_in_each_lane_by_itself),
        gl_test(indices_are_evaluated_once_and_held_in_range),
        gl_test(arguments_are_copied_in_and_out),
        gl_test(operators_and_constructors_follow_their_types),
        gl_test(what_is_written_on_only_some_paths_has_a_fixed_value),
        gl_test(inlining_has_limits),
        gl_test(a_chain_of_else_ifs_is_not_nesting),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
