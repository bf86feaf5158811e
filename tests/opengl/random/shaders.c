#include "opengl/random/shaders.h"

#include <string.h>

/* `tame` keeps floats to quarters between -8 and 8, whose sums and products are exact. */
static const char prelude[] =
    "#version 130\n"
    "uniform int n; uniform vec3 w[3];\n"
    "const int primes[5] = int[](2, 3, 5, 7, 11);\n"
    "struct S { int n; vec3 p[2]; };\n"
    "int i0, i1, k, a[4]; float x0, x1; bool b0; vec3 v0, v1; mat3 m; S s, t[2];\n"
    "float tame(float x) { return mod(floor(x * 4.0), 64.0) / 4.0 - 8.0; }\n"
    "vec3 tame(vec3 x) { return mod(floor(x * 4.0), 64.0) / 4.0 - 8.0; }\n"
    "int hash(vec3 v) { return int(dot(v, vec3(4, 292, 21316))); }\n";

static const char start[] = "i0 = p.x; i1 = p.y * 7 - 99; k = 1; a = int[](p.x, p.y, n, 3);\n"
                            "x0 = tame(float(p.x) / 4.0); x1 = w[0].y; b0 = p.x < p.y;\n"
                            "v0 = tame(vec3(p, 1) / 2.0); v1 = w[1]; m = mat3(v0, w[2], v0.zxy);\n"
                            "s = S(p.y, vec3[](v0, v1)); t[0] = s; t[1] = s;\n";

static const char finish[] =
    "int h = i0 + 3 * i1 + int(b0) + hash(vec3(x0, x1, 0)) + 5 * hash(v0) + 7 * hash(v1) + s.n;\n"
    "for (int j = 0; j < 3; j++)\n"
    "    h = h * 31 + a[j + 1] - a[0] + hash(m[j] + s.p[j & 1] - t[j / 2].p[j & 1]) + t[j & 1].n;\n"
    "color = vec4(ivec4(h, h >> 8, h >> 16, h >> 24) & 255) / 255.0;\n";

/* The choices for each $letter, each after an @. The leaves end the recursion, and the loose ones
 * are left to the driver. A choice that starts with L needs a loop around it, with R a function
 * other than main, with C an earlier function, and with F a fragment shader. */
static const struct rule {
    char letter;
    const char *leaves, *branches, *loose;
} rules[] = {
    {'i', "@ i0 @ i1 @ k @ n @ $c @ s.n @ a[2] ",
     "@ ($i + $i) @ ($i - $i) @ ($i * $i) @ ($i ^ $i) @ ($i & $i) @ (~$i) @ ($i >> ($i & 7)) "
     "@ (($i & 4095) / $c) @ (($i & 4095) % $c) @ int(uint($i) / $cu) @ min($i, $i) "
     "@ ($b ? $i : $i) @ a[$i & 3] @ primes[$3] @ t[$i & 1].n @ int($x) @ int($b) ",
     "@ ($i / $i) @ ($i % $i) @ a[$i + i0] @ ($i << $i) "},
    {'3', "@ 1 @ (k & 1) ", "@ (($i & 255) % 3) ", ""},
    {'c', "@ 1 @ 2 @ 3 @ 5 @ 12 ", "", ""},
    {'x', "@ x0 @ x1 @ v0.y @ $c.25 @ w[2].x ",
     "@ tame($x + $x) @ tame($x * $x - $x) @ tame(dot($v, $v)) @ max($x, $x) @ abs($x) "
     "@ (-($x)) @ fract($x) @ step($x, $x) @ clamp($x, -2.0, 3.5) @ float($i & 7) "
     "@ ($b ? $x : $x) @ $v[$3] @ m[$3][$3] ",
     "@ sin($x) @ pow($x, $x) @ ($x / $x) @ log($x) @ atan($x, $x) @ length($v) "
     "@ smoothstep($x, $x, $x) @ F(9.0 * dFdx($x)) @ Ffwidth($x * gl_FragCoord.y) "},
    {'v', "@ v0 @ v1 @ w[1] @ s.p[1] ",
     "@ vec3($x, $x, $x) @ $v.zxy @ tame($v * $x + $v) @ tame(m * $v) @ tame($v * m) "
     "@ tame(cross($v, $v)) @ tame(mix($v, $v, 0.25)) @ min($v, $x) @ ($b ? $v : $v) @ w[$3] "
     "@ m[$3] @ t[$i & 1].p[$i & 1] ",
     "@ normalize($v) @ refract($v, $v, $x) @ w[$i - i1] "},
    {'b', "@ b0 @ (n > 2) @ ((i0 & 3) == k) @ (x0 < v1.x) ",
     "@ ($i < $i) @ (($i & 2) == 0) @ ($x <= $x) @ ($b && $b) @ ($b || $b) @ ($b ^^ $b) @ (!$b) "
     "@ (s == t[$i & 1]) @ any(lessThan($v, $v)) ",
     ""},
    {'s',
     "@ i0 = $i; @ i1 += $i; @ i0++; @ x0 = $x; @ x1 = $x; @ b0 = $b; @ v0 = $v; "
     "@ v1.zx = $v.xy; @ a[$i & 3] ^= $i; @ m[$3][$3] = $x; @ t[$i & 1].p[$i & 1] = $v; "
     "@ { S old = s; s = t[i0 & 1]; t[1] = old; } @ b0 = $b && i1++ > 0; "
     "@ Ci1 = $f($i, v1, x1); ",
     "@ Lif ($b) { $s break; } @ Lif ($b) continue; @ Rif ($b) { $s return $i; } "
     "@ Fif ($b && (i1 & 31) == 3) discard; @ if ($b) { $s $s } @ if ($b) { $s $s } else { $s } "
     "@ if ($b) { $s } else if ($b) { $s } else { $s $s } "
     "@ for (int k = 0; k < 3; k++) { $l $l } @ for (int k = $i & 3; k > 0; k--) { $l $l } "
     "@ for (int k = 0; k < n; k += 2) { $l $l } "
     "@ { int k = 0; while (true) { if (++k > 2) break; $l $l } } "
     "@ { int k = 0; do { $l $l } while (++k < 3 && $b); } "
     "@ switch ($i & 3) { case 0: $s case 1: $s break; default: $s case 5: $s } ",
     ""},
};

enum { FUNCTIONS = 2, STATEMENT_DEPTH = 3, EXPRESSION_DEPTH = 2 };

typedef struct writer {
    generator random;
    bool is_loose, is_fragment;
    int function, loops;
    size_t length;
    char text[1 << 17];
} writer;

static void write_text(writer *w, const char *text, size_t length)
{
    require(w->length + length < sizeof w->text, "no room for", "the shader");
    memcpy(w->text + w->length, text, length);
    w->text[w->length += length] = '\0';
}

static bool is_allowed(const writer *w, char need)
{
    return (need != 'L' || w->loops > 0) && (need != 'R' || w->function < FUNCTIONS) &&
           (need != 'C' || w->function > 0) && (need != 'F' || w->is_fragment);
}

/* By reservoir sampling: the nth that is allowed replaces the choice with odds of 1 in n. */
static const char *choose(writer *w, char letter, int depth)
{
    const struct rule *rule = rules;
    while (rule->letter != letter)
        rule++;
    const char *lists[] = {rule->leaves, depth > 0 ? rule->branches : "",
                           depth > 0 && w->is_loose ? rule->loose : ""};
    const char *choice = "";
    for (int i = 0, count = 0; i < 3; i++)
        for (const char *at = lists[i]; (at = strchr(at, '@')); at++)
            if (is_allowed(w, at[2]) && one_in(&w->random, ++count))
                choice = at + (strchr("LRCF", at[2]) ? 3 : 2);
    return choice;
}

/* $l is a statement in a loop, and $f the name of an earlier function. */
static void expand(writer *w, const char *pattern, int statements, int expressions)
{
    for (const char *at = pattern; *at && strncmp(at, " @", 2) != 0 && strcmp(at, " ") != 0; at++) {
        if (*at != '$') {
            write_text(w, at, 1);
        } else if (*++at == 'f') {
            write_text(
                w, (const char[]){'f', (char)('0' + random_int(&w->random, 0, w->function - 1))},
                2);
        } else if (*at == 's' || *at == 'l') {
            w->loops += *at == 'l';
            expand(w, choose(w, 's', statements), statements - 1, EXPRESSION_DEPTH);
            w->loops -= *at == 'l';
            write_text(w, "\n", 1);
        } else {
            expand(w, choose(w, *at, expressions), 0, expressions - 1);
        }
    }
}

const char *write_shader(uint64_t seed, licence allowed)
{
    static writer w;
    w = (writer){{seed}, allowed != SPECIFIED, seed % 2};
    expand(&w, prelude, 0, 0);
    for (; w.function < FUNCTIONS; w.function++) {
        expand(&w, w.function ? "int f1" : "int f0", 0, 0);
        expand(&w, "(int i0, inout vec3 v0, out float x0) { x0 = 1.5; $s $s $s return $i; }\n",
               STATEMENT_DEPTH - 1, EXPRESSION_DEPTH);
    }
    expand(&w,
           w.is_fragment
               ? "#define color gl_FragColor\n"
                 "void main() { ivec2 p = ivec2(gl_FragCoord.xy);\n"
               : "#define color gl_FrontColor\n"
                 "void main() { ivec2 p = ivec2(gl_Vertex.xy); gl_Position = ftransform();\n",
           0, 0);
    expand(&w, start, 0, 0);
    expand(&w, "$s $s $s i0 += f1(i1, v1, x1); $s $s $s", STATEMENT_DEPTH, 0);
    expand(&w, finish, 0, 0);
    expand(&w, "}\n", 0, 0);
    return w.text;
}

#define CALL(name) ((__typeof__(name) *)d->find(#name))

static void use_shader(driver *d, GLenum stage, const char *source)
{
    const GLuint shader = CALL(glCreateShader)(stage);
    const GLuint program = CALL(glCreateProgram)();
    CALL(glShaderSource)(shader, 1, &source, NULL);
    CALL(glCompileShader)(shader);
    CALL(glAttachShader)(program, shader);
    CALL(glLinkProgram)(program);
    GLint linked = 0;
    char log[512] = "";
    CALL(glGetProgramiv)(program, GL_LINK_STATUS, &linked);
    CALL(glGetShaderInfoLog)(shader, sizeof log, NULL, log);
    if (!*log)
        CALL(glGetProgramInfoLog)(program, sizeof log, NULL, log);
    if (!linked)
        (void)fprintf(stderr, "%s%s", source, log);
    require(linked, "cannot link", "that");
    CALL(glUseProgram)(program);
    const GLfloat w[] = {1, -2.5F, 0.25F, 3, 0, -1, 0.5F, 7, -4.75F};
    CALL(glUniform1i)(CALL(glGetUniformLocation)(program, "n"), 5);
    CALL(glUniform3fv)(CALL(glGetUniformLocation)(program, "w"), 3, w);
}

void draw_shader(driver *d, uint64_t seed, licence allowed)
{
    session s = open_session(d, false);
    require(s.context, "cannot make", "a context");
    use_shader(d, seed % 2 ? GL_FRAGMENT_SHADER : GL_VERTEX_SHADER, write_shader(seed, allowed));
    CALL(glClear)(GL_COLOR_BUFFER_BIT);
    CALL(glOrtho)(0, WIDTH, 0, HEIGHT, -1, 1);
    if (seed % 2) {
        CALL(glRecti)(0, 0, WIDTH, HEIGHT);
    } else {
        __typeof__(glVertex2f) *vertex = CALL(glVertex2f);
        CALL(glBegin)(GL_POINTS);
        for (int y = 0; y < HEIGHT; y++)
            for (int x = 0; x < WIDTH; x++)
                vertex((float)x + 0.5F, (float)y + 0.5F);
        CALL(glEnd)();
    }
    CALL(glFinish)();
    require(take_error(&s) == GL_NO_ERROR, "an error in", "drawing a shader");
    close_session(&s);
}

uint64_t hash_shader(uint64_t seed, licence allowed)
{
    driver *d = our_driver();
    draw_shader(d, seed, allowed);
    uint64_t hash = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        hash = hash * 1000003 + d->pixels[i / WIDTH][i % WIDTH];
    return hash;
}
