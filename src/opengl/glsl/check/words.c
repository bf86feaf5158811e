/* The words that a shader may not take for its own (sections 3.6 and 3.7), and what to say of one
 * that belongs to another dialect. The keywords of types are in library/types.c. */
#include "glsl/check/check.h"

#include <string.h>

enum { NEVER = 1000 };

/* From which version each word is set aside, and from which it has a meaning. */
static const struct word_group {
    int reserved, keyword;
    const char *words;
} GROUPS[] = {
    {110, 110,
     "attribute const uniform varying break continue do for while if else in out inout true false "
     "discard return struct"},
    {120, 120, "centroid invariant"},
    {130, 130, "flat smooth noperspective case"},
    {110, 130, "switch default"},
    {120, 130, "lowp mediump highp precision"},
    {110, NEVER,
     "asm class union enum typedef template this packed goto inline noinline volatile public "
     "static extern external interface long short double half fixed unsigned input output hvec2 "
     "hvec3 hvec4 dvec2 dvec3 dvec4 fvec2 fvec3 fvec4 sampler2DRect sampler3DRect "
     "sampler2DRectShadow sizeof cast namespace using"},
    {130, NEVER,
     "common partition active superp filter row_major image1D image2D image3D imageCube iimage1D "
     "iimage2D iimage3D iimageCube uimage1D uimage2D uimage3D uimageCube image1DArray "
     "image2DArray iimage1DArray iimage2DArray uimage1DArray uimage2DArray image1DShadow "
     "image2DShadow image1DArrayShadow image2DArrayShadow imageBuffer iimageBuffer uimageBuffer "
     "samplerBuffer isamplerBuffer usamplerBuffer"},
};

static const struct {
    unsigned bit;
    const char *name;
} EXTENSIONS[] = {
    {EXTENSION_TEXTURE_RECTANGLE, "GL_ARB_texture_rectangle"},
    {EXTENSION_DRAW_INSTANCED, "GL_ARB_draw_instanced"},
    {EXTENSION_SHADER_TEXTURE_LOD, "GL_ARB_shader_texture_lod"},
};

static struct word_group group_of(const char *word)
{
    const size_t length = strlen(word);
    RSTI_ASSERT(length > 0);
    for (size_t i = 0; i < sizeof GROUPS / sizeof *GROUPS; i++) {
        const char *words = GROUPS[i].words;
        for (const char *at = strstr(words, word); at; at = strstr(at + 1, word)) {
            if ((at == words || at[-1] == ' ') && (at[length] == ' ' || at[length] == '\0'))
                return GROUPS[i];
        }
    }
    return (struct word_group){NEVER, NEVER, NULL};
}

static bool is_keyword(const glsl_dialect *dialect, const char *word)
{
    static const char *const of_gpu_shader4[] = {"flat", "noperspective", "centroid",
                                                 "varying out"};
    for (size_t i = 0; i < sizeof of_gpu_shader4 / sizeof *of_gpu_shader4; i++) {
        if (glsl_has_gpu_shader4(dialect) && strcmp(word, of_gpu_shader4[i]) == 0)
            return true;
    }
    return group_of(word).keyword <= dialect->version;
}

bool check_is_keyword(const checker *c, const char *word)
{
    return is_keyword(&c->dialect, word);
}

void check_not_reserved(checker *c, glsl_place place, const char *word)
{
    if (check_is_keyword(c, word))
        glsl_fail(c->job, place, "'%s' is a keyword, and cannot stand here", word);
    if (group_of(word).reserved <= c->dialect.version)
        glsl_fail(c->job, place, "'%s' is a reserved word, which a shader may not use", word);
}

void check_new_name(checker *c, glsl_place place, const char *word)
{
    if (strncmp(word, "gl_", 3) == 0)
        glsl_fail(c->job, place, "'%s' cannot be declared: names that start with gl_ are reserved",
                  word);
    if (check_look_up(c, NULL, word)->built_in_type)
        glsl_fail(c->job, place, "'%s' is a type, and cannot be a name", word);
    check_not_reserved(c, place, word);
    /* These are reserved too, but shaders use them and other compilers allow it. */
    if (strstr(word, "__"))
        glsl_warn(c->job, place, "names with two underscores in a row, as '%s', are reserved",
                  word);
}

void check_version(checker *c, glsl_place place, int version, const char *feature)
{
    if (c->dialect.version < version)
        glsl_fail(c->job, place, "%s needs #version %d, and this shader is version %d", feature,
                  version, c->dialect.version);
}

static bool is_built_in(checker *c, glsl_dialect dialect, const char *word)
{
    glsl_function **overloads;
    return is_keyword(&dialect, word) || glsl_type_named(&dialect, word) ||
           glsl_built_in_variable(c->job, &dialect, word) ||
           glsl_built_in_overloads(c->job, &dialect, word, &overloads) > 0 ||
           (dialect.stage == GLSL_VERTEX && strcmp(word, "ftransform") == 0);
}

void check_other_dialects(checker *c, glsl_place place, const char *word)
{
    if (is_built_in(c, c->dialect, word))
        return;
    for (size_t i = 0; i < sizeof EXTENSIONS / sizeof *EXTENSIONS; i++) {
        glsl_dialect extended = c->dialect;
        extended.extensions |= EXTENSIONS[i].bit;
        if (is_built_in(c, extended, word))
            glsl_fail(c->job, place, "'%s' needs #extension %s : enable", word, EXTENSIONS[i].name);
    }
    for (glsl_dialect later = c->dialect; later.version <= 130; later.version += 10) {
        if (is_built_in(c, later, word))
            check_version(c, place, later.version, glsl_format(c->job, "'%s'", word));
    }
    /* A later version is the better advice, where it has the word too. */
    glsl_dialect extended = c->dialect;
    extended.extensions |= EXTENSION_GPU_SHADER4;
    if (is_built_in(c, extended, word))
        glsl_fail(c->job, place, "'%s' needs #extension GL_EXT_gpu_shader4 : enable", word);
    glsl_dialect other = c->dialect;
    other.stage = other.stage == GLSL_VERTEX ? GLSL_FRAGMENT : GLSL_VERTEX;
    if (is_built_in(c, other, word))
        glsl_fail(c->job, place, "'%s' exists only in %s shaders", word,
                  other.stage == GLSL_VERTEX ? "vertex" : "fragment");
    if (strcmp(word, "layout") == 0)
        glsl_fail(c->job, place,
                  "'layout' is not in GLSL 1.30 or earlier; use glBindAttribLocation or "
                  "glBindFragDataLocation");
}
