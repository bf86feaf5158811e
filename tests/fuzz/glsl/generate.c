/* Each byte chooses one rule of a grammar, in which $ and a letter stand for another choice. A
 * symbol's first rule has none, and is taken once the bytes run out or the nesting is deep. */
#include "generate.h"

#include <stdbool.h>
#include <string.h>

#define BAR " | " /* between two rules */

enum { DEEPEST = 10, MOST_CHOICES = 400 };

/* A rule that starts with L needs a loop around it, and one with P needs a fragment shader. $l is a
 * statement in a loop, and $c the function before the one that is being written. Capitals are what
 * can be assigned to. $x is never a constant, since one that is out of range would not compile. */
/* NOLINTBEGIN(bugprone-suspicious-missing-comma): a long row of rules takes several lines. */
static const char *const grammar[128] = {
    ['f'] = "x | $F | $F | 0.0 | 1.0 | -0.5 | 3e38 | 1e-40 | scale | weights[$x] | given.y | "
            "($f + $f) | ($f - $f) | ($f * $f) | ($f / $f) | ($f * $f + $f) | (- $f) | "
            "float($i) | float($u) | float($b) | ($b ? $f : $f) | ($F += $f) | $F++ | $1($f) | "
            "$2($f, $f) | $3($f, $f, $f) | dot($v, $v) | length($v) | $v[$x] | $v.z | "
            "$c($f, $V, $I) | modf($f, $F) | float[](1.0, $f, 3.0)[$x] | lights[$x].power[$x] | "
            "PdFdx($f) | Pfwidth($f) | Pgl_FragCoord.x | texture(shadows, $v.xyz)",
    ['v'] = "p | $V | given | vec4(0.0) | vec4($f) | vec4($f, $i, $v.xy) | $v.wzyx | ($v + $v) | "
            "($v * $f) | ($m * $v) | ($v * $m) | ($b ? $v : $v) | $1($v) | $2($v, $v) | "
            "$3($v, $v, $v) | normalize($v) | refract($v, $v, $f) | mix($v, $v, isnan($v)) | "
            "lights[$x].color | texture(flats[1], $v.xy) | textureProj(flats[0], $v) | "
            "textureLod(cube, $v.xyz, $f) | texelFetch(flats[0], ivec2($i), $i) | "
            "textureGrad(flats[1], $v.xy, $v.xy, $v.zw) | Ptexture(cube, $v.xyz, $f) | PdFdy($v)",
    ['m'] = "m | transform | mat4($f) | ($m * $m) | transpose($m) | outerProduct($v, $v) | "
            "gl_TextureMatrix[$x]",
    ['i'] = "i | $I | count | 0 | 1 | -1 | 33 | 2147483647 | -2147483648 | ($i + $i) | "
            "($i - $i) | ($i * $i) | ($i / $x) | ($i % $x) | ($i << $x) | ($i >> $x) | "
            "($i & $i) | ($i ^ $i) | ~$i | int($f) | int($u) | abs($i) | clamp($i, $i, $i) | "
            "($b ? $i : $i) | $I-- | ($f, $i) | textureSize(cube, $i).x",
    ['u'] = "7u | 0xFFFFFFFFu | uint($i) | uint($f) | ($u / uint($x)) | ($u % uint($x)) | "
            "($u >> $x) | min($u, $u)",
    ['b'] = "b | flag | true | false | ($f < $f) | ($f >= $f) | ($i == $i) | ($i < $i) | "
            "($u > $u) | ($v != $v) | ($b && $b) | ($b || $b) | ($b ^^ $b) | !$b | isinf($f) | "
            "any(lessThan($v, $v)) | (own == lights[$x]) | Pgl_FrontFacing",
    ['x'] = "i | count | (i & 3) | (j + $i)",
    ['F'] = "x | y | row[2] | row[$x] | $V.w | $V[$x] | own.power[$x]",
    ['V'] = "p | q | m[$x] | own.color",
    ['I'] = "i | j",
    ['1'] = "abs | sign | floor | ceil | fract | round | trunc | sqrt | inversesqrt | exp | "
            "log2 | sin | tan | acos | atan | sinh | atanh",
    ['2'] = "min | max | mod | pow | step | atan | reflect",
    ['3'] = "mix | clamp | smoothstep | faceforward",
    ['s'] = "; | $s $s | $s $s $s | $F = $f; | $F *= $f; | $V = $v; | $V.zx = $v.xy; | $I = $i; | "
            "b = $b; | m = $m; | own = lights[$x]; | if ($b) { $s } | "
            "if ($b) { $s } else { $s } | for (int k = 0; k < 3; k++) { j += k; $l } | "
            "for (int k = 0; k < ($i & 7); k++) { x += row[k]; $l } | "
            "{ int k = 0; do { $l } while (++k < 40 && $b); } | "
            "switch ($i) { case 0: $s case 1: $s break; default: $s case -1: $s } | Lbreak; | "
            "Lcontinue; | Lif ($b) break; | Lif ($b) continue; | if ($b) return $f; | "
            "return $f; | Pif ($b) discard; | $c($f, $V, $I);",
};
/* NOLINTEND(bugprone-suspicious-missing-comma) */

static const char declarations[] =
    "struct Light { vec4 color; float power[2]; };\n"
    "uniform Light lights[3]; uniform float scale, weights[5]; uniform int count; uniform bool "
    "flag;\n"
    "uniform mat4 transform; uniform sampler2D flats[2]; uniform samplerCube cube;\n"
    "uniform sampler2DShadow shadows;\n"
    "vec4 given, p; mat4 m; Light own; float y, row[4]; int i; bool b;\n"
    "float f0(float x, inout vec4 q, out int j) { j = int(x); q.x += x; return q.y; }\n";

typedef struct writer {
    const uint8_t *bytes, *end;
    char *text;
    size_t length;
    bool is_fragment;
    int depth, loops, function;
} writer;

static void put(writer *w, char c)
{
    if (w->length < LONGEST_GENERATED)
        w->text[w->length++] = c;
}

static const char *choose(writer *w, const char *rules)
{
    if (w->bytes == w->end || w->depth >= DEEPEST)
        return rules;
    int count = 1;
    for (const char *bar = rules; (bar = strstr(bar + 1, BAR));)
        count++;
    const char *rule = rules;
    for (int skipped = *w->bytes++ % count; skipped > 0; skipped--)
        rule = strstr(rule, BAR) + strlen(BAR);
    if (*rule == 'L' || *rule == 'P')
        return (*rule == 'L' ? w->loops > 0 : w->is_fragment) ? rule + 1 : rules;
    return rule;
}

static void expand(writer *w, const char *rule)
{
    w->depth++;
    for (; *rule && strncmp(rule, BAR, strlen(BAR)) != 0; rule++) {
        if (*rule != '$') {
            put(w, *rule);
        } else if (*++rule == 'c') {
            put(w, 'f');
            put(w, (char)('0' + w->function - 1));
        } else {
            w->loops += *rule == 'l';
            expand(w, choose(w, grammar[*rule == 'l' ? 's' : *rule]));
            w->loops -= *rule == 'l';
        }
    }
    w->depth--;
}

size_t generate_shader(const uint8_t *bytes, size_t size, char text[LONGEST_GENERATED])
{
    writer w = {bytes, bytes + (size < MOST_CHOICES ? size : MOST_CHOICES), .text = text};
    w.is_fragment = size > 0 && *w.bytes++ % 2;
    expand(&w, w.is_fragment ? "#version 130\n" : "// vertex\n#version 130\n");
    expand(&w, declarations);
    w.function = 1;
    expand(&w, "float f1(float x, inout vec4 q, out int j) {\n$s\nreturn $f;\n}\n");
    w.function = 2;
    expand(&w, "float f2(float x, inout vec4 q, out int j) {\n$s\n$s\n$s\n$s\nreturn $f;\n}\n");
    expand(&w, "void main() {\n"
               "given = p = gl_Color; i = int(p.z); b = p.w < 1.0; vec4 q = p.yzwx; int j;\n"
               "float x = f2(p.x, q, j);\n"
               "vec4 rest = vec4(x, y + own.power[1], row[j] + m[1].y, b ? i : j);\n");
    expand(&w, w.is_fragment ? "gl_FragData[0] = p; gl_FragData[1] = q; gl_FragData[2] = rest;\n}\n"
                             : "gl_Position = p; gl_FrontColor = q; gl_TexCoord[0] = rest;\n}\n");
    return w.length;
}
