/* GLSL's built-in functions and variables: their values, and which shaders have them. */
#include "opengl/gl/shaders.h"

#include <stdio.h>

#define GREEN 0x00ff00ff

/* Each is worked out three times, in which `one` is a constant, a uniform and a varying. */
static void functions_have_their_values(void **state)
{
    (void)state;
    static const struct {
        const char *expression, *value;
    } cases[] = {
        {"radians(180 * one), degrees(one), sin(one), cos(one)",
         "3.141593, 57.29578, .841471, .540302"},
        {"tan(one), asin(.5 * one), acos(.5 * one), atan(2 * one)",
         "1.557408, .523599, 1.047198, 1.107149"},
        {"atan(vec2(one, -one), vec2(-1, 0)), sinh(one), cosh(-one)",
         "2.356194, -1.570796, 1.175201, 1.543081"},
        {"tanh(vec4(one, -one, 1000 * one, -1000 * one))", ".761594, -.761594, 1, -1"},
        {"asinh(vec2(one, -1e4 * one)), acosh(2 * one), atanh(.5 * one)",
         ".881374, -9.903488, 1.316958, .549306"},
        {"pow(2 * one, 2.5), exp(one), log(2 * one), exp2(-one)",
         "5.656854, 2.718282, .693147, .5"},
        {"pow(vec4(0, 0, -1, 1e-9) * one, vec4(0, 2.5, 0, 30) * one)", "1, 0, 1, 0"},
        {"vec4(1e-40 * one < 2e-40, 2e-40 * one <= -1e-40, 1e-40 * one == 0, 1e-40 * one < 2e-38)",
         "0, 1, 1, 1"},
        {"one < 1 ? 2 : 3, one <= 1 ? 4 : 5, sqrt(-one) < 1 ? 6 : 7, sqrt(-one) <= 2 ? 8 : 9",
         "3, 4, 7, 9"},
        {"log2(8 * one), sqrt(9 * one), inversesqrt(4 * one), abs(-one)", "3, 3, .5, 1"},
        {"sign(vec3(-3, 0, 3) * one), abs(int(-3 * one))", "-1, 0, 1, 3"},
        {"sign(ivec3(-3, 0, 3) * int(one)), fract(-1.25 * one)", "-1, 0, 1, .75"},
        {"floor(vec2(-1.5, 1.5) * one), ceil(vec2(-1.5, 1.5) * one)", "-2, 1, -1, 2"},
        {"trunc(vec2(-1.7, 1.7) * one), roundEven(2.5 * one), round(-3.6 * one)", "-1, 1, 2, -4"},
        {"mod(vec2(-1, 7) * one, 3.), mod(vec2(5, 6) * one, vec2(-3, 3))", "2, 1, -1, 0"},
        {"modf(vec2(-2.25, 3.5) * one, whole), whole", "-.25, .5, -2, 3"},
        {"min(vec2(0, 2), one), max(ivec2(-2, 2), int(one))", "0, 1, 1, 2"},
        {"min(0xffffffffu, uint(one)), clamp(ivec3(-5, 0, 5), -int(one), 2)", "1, -1, 0, 2"},
        {"clamp(vec2(-5, 5) * one, -1., 2.), mix(vec2(1, 2), vec2(5, 10), .25 * one)",
         "-1, 2, 2, 4"},
        {"mix(vec2(1, 2), vec2(3, 4), bvec2(one, 0)), step(one, vec2(.5, 1))", "3, 2, 0, 1"},
        {"smoothstep(one, 5., vec4(0, 2, 3, 9))", "0, .15625, .5, 1"},
        {"isnan(vec2(one, sqrt(-one))), isinf(vec2(one, -exp(200 * one)))", "0, 1, 0, 1"},
        {"length(-one), length(vec2(3, 4) * one), distance(vec3(one), vec3(3, 4, 7)), dot(vec4(1, "
         "2, 3, 4), vec4(one))",
         "1, 5, 7, 10"},
        {"cross(vec3(one, 2, 3), vec3(4, 5, 7)), normalize(-3 * one)", "-1, 5, -3, -1"},
        {"normalize(vec2(3, -4) * one), reflect(vec2(one, -2), vec2(0, 1))", ".6, -.8, 1, 2"},
        {"faceforward(vec2(1, 2), vec2(one), vec2(-1)), faceforward(vec2(1, 2), vec2(one), "
         "vec2(1))",
         "1, 2, -1, -2"},
        {"refract(vec2(.6, -.8), vec2(0, 1), one * 4 / 3), refract(vec2(.6, -.8), vec2(0, 1), 2 * "
         "one)",
         ".8, -.6, 0, 0"},
        {"matrixCompMult(mat2(one, 2, 3, 4), mat2(5, 6, 7, 8))", "5, 12, 21, 32"},
        {"outerProduct(vec3(one, 2, 3), vec2(4, 5))[1], noise1(one)", "5, 10, 15, 0"},
        {"transpose(mat2x3(one, 2, 3, 4, 5, 6))", "1, 4, 2, 5"},
        {"lessThan(vec2(0, 1), vec2(one)), lessThanEqual(ivec2(1, 2), ivec2(one))", "1, 0, 1, 0"},
        {"greaterThan(uvec2(1, -1), uvec2(one)), greaterThanEqual(vec2(0, 1), vec2(one))",
         "0, 1, 0, 1"},
        {"equal(bvec2(0, 1), bvec2(one)), notEqual(vec2(0, 1), vec2(one))", "0, 1, 1, 0"},
        {"any(bvec3(0, 0, one)), all(bvec3(1, one, 0)), not(bvec2(0, one))", "1, 0, 1, 0"},
        {"dFdx(gl_FragCoord.xy * one), dFdy(3 * gl_FragCoord.y), fwidth(gl_FragCoord.x - 2 * "
         "gl_FragCoord.y)",
         "1, 0, 3, 3"},
        {"gl_MaxLights, gl_MaxDrawBuffers, gl_MinProgramTexelOffset, gl_DepthRange.diff",
         "8, 4, -8, 1"},
    };
    static const char *const ones[] = {"const float one = 1;", "uniform float one = 1;",
                                       "float one = gl_TexCoord[0].q;"};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        for (int k = 0; k < 3; k++) {
            char source[1024];
            snprintf(source, sizeof source,
                     "#version 130\n%s vec2 whole; void main() { vec4 error = vec4(%s) - vec4(%s);"
                     "gl_FragColor = vec4(0, dot(error, error) < 1e-9, 0, 1); }",
                     ones[k], cases[i].expression, cases[i].value);
            if (shade_picture(source) != GREEN)
                fail_msg("with %s these are not %s: %s", ones[k], cases[i].value,
                         cases[i].expression);
        }
    }
}

static void each_dialect_has_its_own(void **state)
{
    (void)state;
    static const char lod[] = "110\n#extension GL_ARB_shader_texture_lod : require";
    static const char instanced[] = "110\n#extension GL_ARB_draw_instanced : require";
    enum { NEITHER, VERTEX, FRAGMENT, BOTH };
    static const struct {
        const char *version, *sampler, *expression;
        int stages;
    } cases[] = {
        {"120", "2D", "trunc(1.)", NEITHER},
        {"110", "2D", "transpose(mat2(1.))", NEITHER},
        {"120", "2D", "transpose(mat2(1.))", BOTH},
        {"110", "2D", "dFdx(1.)", FRAGMENT},
        {"130", "2D", "lessThan(1., 2.)", NEITHER},
        {"130", "2D", "gl_VertexID", VERTEX},
        {"120", "2D", "gl_VertexID", NEITHER},
        {"130", "2D", "gl_InstanceID", NEITHER},
        {instanced, "2D", "gl_InstanceID + gl_InstanceIDARB", VERTEX},
        {"110", "2D", "gl_FragCoord", FRAGMENT},
        {"110", "2D", "gl_TextureMatrixInverseTranspose[7] * gl_EyePlaneQ[7]", BOTH},
        {"110", "2D", "gl_NormalMatrixInverse", NEITHER},
        {"110", "2D", "texture2D(s, vec2(0), 1.)", FRAGMENT},
        {"110", "2D", "texture2DLod(s, vec2(0), 1.)", VERTEX},
        {lod, "2D", "texture2DLod(s, vec2(0), 1.)", BOTH},
        {lod, "2DRectShadow", "shadow2DRectProjGradARB(s, vec4(1), vec2(0), vec2(0)).w", BOTH},
        {"130", "2D", "texture2DGradARB(s, vec2(0), vec2(0), vec2(0))", NEITHER},
        {"110", "2DRect", "texture2DRect(s, vec2(0), 1.)", NEITHER},
        {"110", "1D", "texture1DProj(s, vec2(1)) + texture1DProj(s, vec4(1))", BOTH},
        {"110", "1D", "texture1DProj(s, vec3(1))", NEITHER},
        {"120", "2D", "texture(s, vec2(0))", NEITHER},
        {"130", "Cube", "textureProj(s, vec4(1))", NEITHER},
        {"130", "CubeShadow", "textureLod(s, vec4(1), 0.)", NEITHER},
        {"130", "2DShadow", "texelFetch(s, ivec2(0), 0)", NEITHER},
        {"130", "2DArrayShadow", "textureGradOffset(s, vec4(1), vec2(0), vec2(0), ivec2(7))", BOTH},
        {"130", "2D", "textureOffset(s, vec2(0), ivec2(8))", NEITHER},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char source[512];
        snprintf(source, sizeof source, "#version %s\nuniform sampler%s s; void main() { %s; }",
                 cases[i].version, cases[i].sampler, cases[i].expression);
        const int stages =
            VERTEX * shader_value(try_shader(GL_VERTEX_SHADER, source), GL_COMPILE_STATUS) +
            FRAGMENT * shader_value(try_shader(GL_FRAGMENT_SHADER, source), GL_COMPILE_STATUS);
        if (stages != cases[i].stages)
            fail_msg("it compiles in stages %d, not %d:\n%s", stages, cases[i].stages, source);
    }
}

/* Red, green and blue are the texel's x, y and z or face, and alpha is its level. */
static void give_numbered_levels(GLenum target, int width, int height, int depth, int levels)
{
    for (int level = 0; level < levels; level++) {
        const int sides[3] = {width >> level, height > 1 ? height >> level : 1,
                              depth > 1 ? depth >> level : 1};
        const int face = (int)target - GL_TEXTURE_CUBE_MAP_POSITIVE_X;
        uint8_t texels[512][4];
        for (int i = 0; i < sides[0] * sides[1] * sides[2]; i++) {
            texels[i][0] = (uint8_t)(i % sides[0]);
            texels[i][1] = (uint8_t)(i / sides[0] % sides[1]);
            texels[i][2] = (uint8_t)(face >= 0 ? face : i / sides[0] / sides[1]);
            texels[i][3] = (uint8_t)level;
        }
        if (target == GL_TEXTURE_1D)
            glTexImage1D(target, level, GL_RGBA, sides[0], 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
        else if (target == GL_TEXTURE_3D)
            glTexImage3D(target, level, GL_RGBA, sides[0], sides[1], sides[2], 0, GL_RGBA,
                         GL_UNSIGNED_BYTE, texels);
        else
            glTexImage2D(target, level, GL_RGBA, sides[0], sides[1], 0, GL_RGBA, GL_UNSIGNED_BYTE,
                         texels);
    }
}

static void filter_nearest(GLenum target)
{
    glTexParameteri(target, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexParameteri(target, GL_TEXTURE_MIN_FILTER,
                    target == GL_TEXTURE_RECTANGLE ? GL_NEAREST : GL_NEAREST_MIPMAP_NEAREST);
}

struct lookup_case {
    const char *sampler, *expression;
    uint32_t color;
};

/* At the centre, `p` is 0.52 and changes by 1/32 from pixel to pixel. */
static void check_lookups(const struct lookup_case *cases, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        char source[512];
        snprintf(source, sizeof source,
                 "#version 130\nuniform %s s;"
                 "void main() { vec2 p = gl_TexCoord[0].st; gl_FragColor = vec4(%s); }",
                 cases[i].sampler, cases[i].expression);
        const uint32_t color = shade_picture(source);
        if (color != cases[i].color)
            fail_msg("%s gives %08x, not %08x", cases[i].expression, color, cases[i].color);
    }
}

static void lookups_find_their_texels(void **state)
{
    (void)state;
    give_numbered_levels(GL_TEXTURE_1D, 8, 1, 1, 4);
    give_numbered_levels(GL_TEXTURE_2D, 8, 8, 1, 4);
    give_numbered_levels(GL_TEXTURE_RECTANGLE, 41, 3, 1, 1);
    give_numbered_levels(GL_TEXTURE_3D, 8, 8, 8, 4);
    for (GLenum face = 0; face < 6; face++)
        give_numbered_levels(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 8, 8, 1, 4);
    const GLenum targets[] = {GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_RECTANGLE, GL_TEXTURE_3D,
                              GL_TEXTURE_CUBE_MAP};
    for (int i = 0; i < 5; i++)
        filter_nearest(targets[i]);
    static const struct lookup_case cases[] = {
        {"sampler1D", "texture1D(s, .3)", 0x02000000},
        {"sampler1D", "texture1DProj(s, vec4(1.2, 9, 9, 2), 0.)", 0x04000000},
        {"sampler2D", "texture2D(s, p)", 0x04040000},
        {"sampler2D", "texture2D(s, p, 3.)", 0x02020001},
        {"sampler2D", "texture2D(s, p * vec2(16, 1))", 0x00010002},
        {"sampler2D", "texture2D(s, p * p * 8.)", 0x00000001},
        {"sampler2D", "texture2DProj(s, vec3(.6, 1.4, 2))", 0x02050000},
        {"sampler2D", "texture2DLod(s, vec2(.3, .8), 1.)", 0x01030001},
        {"sampler2D", "textureGrad(s, vec2(.3, .8), vec2(0), vec2(0, .5))", 0x00010002},
        {"sampler2D", "textureOffset(s, p, ivec2(-5, 2))", 0x07060000},
        {"sampler2D", "textureOffset(s, p, ivec2(1, -1), 3.)", 0x03010001},
        {"sampler2D", "texelFetch(s, ivec2(3, 2), 1)", 0x03020001},
        {"sampler2D", "texelFetchOffset(s, ivec2(3, 2), 0, ivec2(2, -1))", 0x05010000},
        {"sampler2D", "texelFetch(s, ivec2(4, 0), 1) + texelFetch(s, ivec2(1), 9)", 0},
        {"sampler2D", "textureSize(s, 1) / 255., textureSize(s, 99) / 255.", 0x04040101},
        {"sampler2DRect", "texture2DRect(s, vec2(1, 2))", 0x01020000}, /* 1 / 41 * 41 < 1 */
        {"sampler2DRect", "texture2DRect(s, gl_FragCoord.xy)", 0x10020000},
        {"sampler2DRect", "textureSize(s) / 255., texelFetch(s, ivec2(40, 1))", 0x29032801},
        {"sampler3D", "texture3D(s, vec3(.2, .4, .9))", 0x01030700},
        {"sampler3D", "textureProjLodOffset(s, vec4(.2, .2, .2, 2), 1., ivec3(1, 2, -1))",
         0x01020301},
        {"samplerCube", "textureCube(s, vec3(.3, -1, .6))", 0x05010300},
        {"samplerCube", "textureCubeLod(s, vec3(.3, .6, 1), 2.)", 0x01000402},
        {"sampler2DArray", "texture(s, vec3(p, 0))", 0x000000ff},
        {"isampler2D", "texture(s, p) / 255.", 0x00000001},
    };
    check_lookups(cases, sizeof cases / sizeof *cases);
}

/* Lookups share a few rooms for their results, which later ones write over. */
static void a_lookup_s_result_outlasts_any_number_of_others(void **state)
{
    (void)state;
    give_numbered_levels(GL_TEXTURE_2D, 8, 8, 1, 4);
    filter_nearest(GL_TEXTURE_2D);
    for (uint32_t others = 1; others < 8; others++) {
        for (int is_unrolled = 0; is_unrolled < 2; is_unrolled++) {
            char source[512];
            snprintf(source, sizeof source,
                     "uniform sampler2D s; uniform int zero; void main() {"
                     "vec2 p = gl_TexCoord[0].st; vec4 first = texture2D(s, p), last = first;"
                     "for (int i = 0; i < %u + %s; i++) last = texture2D(s, last.xy * 32. + .13);"
                     "gl_FragColor = vec4(first.xy, last.xy); }",
                     others, is_unrolled ? "0" : "zero");
            const uint32_t last = (4 + others) % 8;
            assert_int_equal(shade_picture(source), 0x04040000 | last << 8 | last);
        }
    }
}

static void lookups_compare_swizzle_and_may_find_nothing(void **state)
{
    (void)state;
    const struct lookup_case incomplete[] = {{"sampler2D", "texture2D(s, p)", 0x000000ff},
                                             {"sampler2D", "textureSize(s, 0), 1, 0", 0x0000ff00}};
    check_lookups(incomplete, 2);

    glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 1, 1, 0, GL_DEPTH_COMPONENT, GL_FLOAT,
                 (float[]){1});
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_FUNC, GL_GEQUAL);
    const struct lookup_case luminance[] = {
        {"sampler2DShadow", "shadow2D(s, vec3(p, 1))", 0xffffffff},
        {"sampler2DShadow", "shadow2DProj(s, vec4(p, 1, 2))", 0x000000ff}};
    check_lookups(luminance, 2);

    /* The reference is held to 1, like the texels. */
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_FUNC, GL_EQUAL);
    glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, GL_ALPHA);
    const struct lookup_case alpha[] = {{"sampler2DShadow", "shadow2D(s, vec3(p, 7))", 0x000000ff},
                                        {"sampler2DShadow", "texture(s, vec3(p, 7))", 0xffffffff}};
    check_lookups(alpha, 2);

    give_numbered_levels(GL_TEXTURE_2D, 8, 8, 1, 4);
    glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_RGBA,
                     (GLint[]){GL_ONE, GL_ALPHA, GL_RED, GL_ZERO});
    check_lookups(&(struct lookup_case){"sampler2D", "texelFetch(s, ivec2(3, 2), 1)", 0xff010300},
                  1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        gl_test(functions_have_their_values),
        gl_test(each_dialect_has_its_own),
        gl_test(lookups_find_their_texels),
        gl_test(a_lookup_s_result_outlasts_any_number_of_others),
        gl_test(lookups_compare_swizzle_and_may_find_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
