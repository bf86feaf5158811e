/* The limits that keep a shader from harming its host. Every shader here is compiled, linked and
 * drawn on a thread that has the small stack of a Windows program. */
#include "shaders.h"

#if !defined(_WIN32)
#include <pthread.h>
#endif
#include <stdio.h>

#ifndef __has_feature
#define __has_feature(name) 0
#endif

#if defined(__SANITIZE_ADDRESS__) || __has_feature(address_sanitizer)
enum { STACK_SIZE = 8 << 20 }; /* it pads every frame */
#else
enum { STACK_SIZE = 1 << 20 };
#endif

enum { ROOM = 5 << 20 };

/* The source is `parts`, of which the second and the fourth are repeated. In those @ is the number
 * of the repetition and $ is one more. Elsewhere @ is how many there are. */
typedef struct limit {
    const char *name;
    const char *parts[5];
    int allowed, refused; /* repetitions */
    const char *error;
} limit;

/* What is allowed must give white. `one` is a uniform, so nothing is known while compiling. */
#define START "#version 130\nuniform float one = 1.0;\n"
#define MAIN "void main() { float x = one; "
#define END " gl_FragColor = vec4(x == 1.0); }\n"
#define TOKENS "more than 1048576 tokens"

/* NOLINTBEGIN(bugprone-suspicious-missing-comma): the parts are joined on purpose. */
static const limit limits[] = {
    {"source", {START MAIN END, "               \n"}, 262000, 262144, "longer than 4 MB"},
    {"tokens", {START MAIN, ";", END}, 100000, 1 << 20, TOKENS},
    {"doubling macros",
     {START "#define A0 ;\n", "#define A$ A@ A@\n", MAIN "A@" END},
     12,
     60,
     TOKENS},
    {"doubling nothing",
     {START "#define A0\n", "#define A$ A@ A@\n", MAIN "A@" END},
     12,
     60,
     TOKENS},
    {"doubling arguments", {START "#define F(a) a a\n" MAIN, "F(", ";", ")", END}, 12, 60, TOKENS},
    {"doubling a name",
     {START "#define J(a) a ## a\n#define F(a) J(a)\n" MAIN "float ", "F(", "y", ")", ";" END},
     10,
     60,
     TOKENS},
    {"many macros", {START, "#define A@ @\n", MAIN END}, 100000, 300000, "longer than 4 MB"},
    {"overloads",
     {START, "void f(float a[$]) {}\n", MAIN END},
     256,
     257,
     "more than 256 functions"},

    {"macros in macros",
     {START "#define A0 x\n", "#define A$ A@\n", MAIN "A@;" END},
     255,
     256,
     "macros are nested more than 256"},
    {"macros in arguments",
     {START "#define F(a) a\n" MAIN, "F(", "x", ")", ";" END},
     256,
     257,
     "macros are nested more than 256"},
    {"#if", {START, "#if 1\n", MAIN END, "#endif\n"}, 256, 257, "#if is nested more than 256"},
    {"brackets in #if",
     {START "#if ", "1||1&&1|1^1&1==1<1<<1+1*(", "1", ")", "\n" MAIN END "#endif"},
     256,
     257,
     "nested more than 256"},
    {"brackets", {START MAIN "x = ", "(", "x", ")", ";" END}, 250, 257, "nested more than 256"},
    {"signs", {START MAIN "x = ", "+ ", "x;" END}, 250, 257, "nested more than 256"},
    {"assignments", {START MAIN, "x = ", "one;" END}, 250, 257, "nested more than 256"},
    {"choices",
     {START MAIN "x = ", "x < -$.0 ? 0.0 : ", "x;" END},
     250,
     257,
     "nested more than 256"},
    {"arguments",
     {START "float f(float a) { return a; }" MAIN "x = ", "f(abs(", "x", "))", ";" END},
     120,
     129,
     "nested more than 256"},
    {"indices",
     {START "uniform int a[2];" MAIN "x += ", "a[", "0", "]", ";" END},
     250,
     257,
     "nested more than 256"},
    {"blocks", {START MAIN, "{", "", "}", END}, 250, 257, "nested more than 256"},
    {"ifs",
     {START MAIN "x = 0.0;", "if (one > -$.0) ", "x = one;" END},
     250,
     257,
     "nested more than 256"},
    {"loops",
     {START MAIN "x = 0.0;", "while (x < one) ", "x++;" END},
     250,
     257,
     "nested more than 256"},
    {"structs",
     {START "struct S0 { float a; };", "struct S$ { S@ a; };",
      "uniform S@ s, t;" MAIN "x = float(s == t);" END},
     250,
     257,
     "nested more than 256"},
    {"calls",
     {START "float f0(float a) { return a; }", "float f$(float a) { return f@(a); }",
      MAIN "x = f@(x);" END},
     256,
     2000,
     "nested more than"},
    {"a tall expression",
     {START MAIN "x = x", " * one", ";" END},
     1020,
     1024,
     "more than 1024 operations deep"},
    {"a tall target",
     {START MAIN "vec2 v; v", ".yx", " = vec2(x); x = v.x;" END},
     1020,
     1024,
     "more than 1024 operations deep"},

    {"a type's size",
     {START, "", "void f(vec4 a[@]) {}" MAIN END},
     16384,
     16385,
     "more than 65536 scalars"},
    {"fields",
     {START "struct S {", "float a@;", "};" MAIN END},
     4096,
     4097,
     "more than 4096 fields"},
    {"steps",
     {START MAIN, "float a@[65536]; a@[1] = x; x = a@[1];", END},
     4,
     20000,
     "too much work to compile"},
    {"memory",
     {START "void f0() {}", "void f$() { f@(); f@(); }", MAIN "f@();" END},
     10,
     60,
     "more than 256 MB"},
    {"instructions",
     {START "void f0(inout vec4 a) { a = sqrt(a * a + a - one); }",
      "void f$(inout vec4 a) { f@(a); f@(a); }", MAIN "vec4 a = vec4(x); f@(a); x = a.x;" END},
     10,
     60,
     "more than 524288 instructions"},
    {"live values",
     {START MAIN "float ", "a@ = gl_FragCoord.x + $.0, ",
      "z; while (x < gl_FragCoord.x) { x += 0.0", "; x += a@", "; } x = float(x > 0.0);" END},
     2000,
     4100,
     "more than 4096 scalars at one time"},
};
/* NOLINTEND(bugprone-suspicious-missing-comma) */

static char *write_part(char *to, const char *part, int number)
{
    for (; part && *part; part++) {
        if (*part == '@' || *part == '$')
            to += sprintf(to, "%d", number + (*part == '$'));
        else
            *to++ = *part;
    }
    *to = '\0';
    return to;
}

typedef struct attempt {
    const char *source;
    GLint is_linked;
    uint32_t pixel;
    char log[512];
} attempt;

static void *compile_and_draw(void *user)
{
    attempt *tried = user;
    void *context = NULL;
    if (open_context(&context) != 0)
        abort();
    const GLuint shader = try_shader(GL_FRAGMENT_SHADER, tried->source),
                 program = glCreateProgram();
    glAttachShader(program, shader);
    glLinkProgram(program);
    tried->is_linked = program_value(program, GL_LINK_STATUS);
    (void)snprintf(tried->log, sizeof tried->log, "%.500s",
                   log_of(shader_value(shader, GL_COMPILE_STATUS) ? program : shader));
    if (tried->is_linked) {
        glUseProgram(program);
        glEnable(GL_SCISSOR_TEST);
        glScissor(4, 4, 2, 2);
        draw_whole_picture();
        tried->pixel = read_pixel(4, 4);
    }
    if (close_context(&context) != 0)
        abort();
    return NULL;
}

static attempt try_on_small_stack(const char *source)
{
    attempt tried = {.source = source};
#if defined(_WIN32) /* where a program's own stack is 2 MB */
    compile_and_draw(&tried);
#else
    pthread_attr_t attributes;
    pthread_t thread;
    assert_int_equal(pthread_attr_init(&attributes), 0);
    assert_int_equal(pthread_attr_setstacksize(&attributes, STACK_SIZE), 0);
    assert_int_equal(pthread_create(&thread, &attributes, compile_and_draw, &tried), 0);
    assert_int_equal(pthread_join(thread, NULL), 0);
    pthread_attr_destroy(&attributes);
#endif
    return tried;
}

/* Either it draws the right colour, or the error names the limit. */
static bool is_allowed(const limit *tested, int count)
{
    static char source[2 * ROOM];
    char *end = source;
    for (int part = 0; part < 5; part++)
        for (int i = 0; i < (part % 2 ? count : 1) && end < source + ROOM; i++)
            end = write_part(end, tested->parts[part], part % 2 ? i : count);
    const attempt tried = try_on_small_stack(source);
    if (tried.is_linked ? tried.pixel != 0xFFFFFFFF : !strstr(tried.log, tested->error))
        fail_msg("with %d repetitions the pixel is %08X, and the log is: %s", count, tried.pixel,
                 tried.log);
    return tried.is_linked;
}

/* What is around a nesting uses up a little of it, so a search finds the very deepest. */
static void it_holds_up_to_the_limit(void **state)
{
    const limit *tested = *state;
    int allowed = tested->allowed, refused = tested->refused;
    assert_true(is_allowed(tested, allowed));
    assert_false(is_allowed(tested, refused));
    while ((strstr(tested->error, "nested") || strstr(tested->error, "deep")) &&
           allowed + 1 < refused) {
        const int middle = (allowed + refused) / 2;
        *(is_allowed(tested, middle) ? &allowed : &refused) = middle;
    }
}

static void endless_loops_exit(void **state)
{
    (void)state;
    static const char *const sources[] = {
        START MAIN "int n = 0; while (one > 0.0) n++; x = float(n == 65536);" END,
        START MAIN "int n = 0; for (;;) n++; x = float(n >= 65536 && n < 70000);" END,
        /* The loops share their turns, and what comes after them still runs. */
        START MAIN "int n = 0; do { while (one > 0.0) for (int i = 0; i < 1; i *= n) n++; } while "
                   "(true); x = float(n >= 65536 && n < 70000);" END,
    };
    for (size_t i = 0; i < sizeof sources / sizeof *sources; i++) {
        const attempt tried = try_on_small_stack(sources[i]);
        if (tried.pixel != 0xFFFFFFFF)
            fail_msg("this gives %08X:\n%s%s", tried.pixel, sources[i], tried.log);
    }
}

int main(void)
{
    enum { COUNT = sizeof limits / sizeof *limits };
    struct CMUnitTest tests[COUNT + 1] = {[COUNT] = cmocka_unit_test(endless_loops_exit)};
    for (int i = 0; i < COUNT; i++)
        tests[i] = (struct CMUnitTest){limits[i].name, it_holds_up_to_the_limit,
                                       .initial_state = (void *)&limits[i]};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
