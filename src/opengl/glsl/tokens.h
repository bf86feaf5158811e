/* What preprocess/ gives parse/. */
#ifndef RASTRUM_GLSL_TOKENS_H
#define RASTRUM_GLSL_TOKENS_H

#include "glsl/job.h"

/* Those that a shader can name in #extension. */
enum {
    EXTENSION_TEXTURE_RECTANGLE = 1, /* on unless it is disabled, as shaders expect */
    EXTENSION_DRAW_BUFFERS = 2,      /* likewise */
    EXTENSION_DRAW_INSTANCED = 4,
    EXTENSION_SHADER_TEXTURE_LOD = 8,
    EXTENSION_GPU_SHADER4 = 16,
};

/* Which language a shader is written in. */
typedef struct glsl_dialect {
    glsl_stage stage;
    int version;           /* 110, 120 or 130 */
    unsigned extensions;   /* that are enabled anywhere in it */
    bool is_all_invariant; /* by #pragma STDGL invariant(all) */
} glsl_dialect;

static inline bool glsl_has_gpu_shader4(const glsl_dialect *dialect)
{
    return dialect->extensions & EXTENSION_GPU_SHADER4;
}

/* Whether it has what EXT_gpu_shader4 brought and GLSL 1.30 took over: unsigned integers, bit
 * operators, integers between the stages, and a choice of interpolation. */
static inline bool glsl_has_full_integers(const glsl_dialect *dialect)
{
    return dialect->version >= 130 || glsl_has_gpu_shader4(dialect);
}

typedef enum glsl_token_kind {
    TOKEN_END,
    TOKEN_WORD,   /* an identifier or a keyword */
    TOKEN_SYMBOL, /* an operator or punctuation */
    TOKEN_INT,
    TOKEN_UINT,
    TOKEN_FLOAT,
} glsl_token_kind;

typedef struct glsl_token {
    glsl_token_kind kind;
    glsl_word value;  /* of a number */
    const char *text; /* ends with a 0 */
    glsl_place place; /* for what a macro made, where that was used */
} glsl_token;

/* The last token is TOKEN_END. It sets the dialect's version and extensions. */
const glsl_token *glsl_preprocess(glsl_job *job, const char *source, size_t length,
                                  glsl_dialect *dialect);

#endif
