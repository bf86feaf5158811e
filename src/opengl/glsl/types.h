/* GLSL's types, and the limits of this compiler. */
#ifndef RASTRUM_GLSL_TYPES_H
#define RASTRUM_GLSL_TYPES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* What a shader may use. It reads most of these as gl_MaxLights and the like. */
enum {
    GLSL_MAX_LIGHTS = 8,
    GLSL_MAX_CLIP_PLANES = 8,
    GLSL_MAX_TEXTURE_COORDS = 8,
    GLSL_MAX_ATTRIBUTES = 16,
    GLSL_MAX_VARYINGS = 64,   /* scalars */
    GLSL_MAX_UNIFORMS = 4096, /* scalars in a stage, without the built-in ones */
    GLSL_MAX_STAGE_SAMPLERS = 16,
    GLSL_MAX_SAMPLERS = 32, /* in a program */
    GLSL_MAX_DRAW_BUFFERS = 4,
    GLSL_MAX_TEXEL_OFFSET = 7, /* and the least is -8 */
};

/* What keeps a shader from harming its host. Past any but the last, compiling or linking fails. */
enum {
    GLSL_MAX_SOURCE = 4 << 20,    /* bytes */
    GLSL_MAX_TOKENS = 1 << 20,    /* counting all that macros make on the way */
    GLSL_MAX_OVERLOADS = 256,     /* of one name, since a call is compared with them all */
    GLSL_MAX_NESTING = 256,       /* of macros, #if, brackets, statements, structs and calls */
    GLSL_MAX_HEIGHT = 1024,       /* of an expression's tree: a + b + c has 3 */
    GLSL_MAX_TYPE_SIZE = 1 << 16, /* scalars */
    GLSL_MAX_FIELDS = 4096,       /* of a struct, with those of the structs in it */
    GLSL_MAX_MEMORY = 256 << 20,  /* bytes, for one compilation or link */
    GLSL_MAX_STEPS = 1 << 24,     /* of folding, linking and lowering: see glsl_charge */
    GLSL_MAX_INSTRUCTIONS = 1 << 19,
    GLSL_MAX_LIVE_VALUES = 4096, /* scalars that a stage holds at one time */
    /* All the loops of one vertex or fragment together. A turn of more than 256 instructions counts
     * as several. When they are used up, every loop exits at the end of its turn. */
    GLSL_MAX_TURNS = 1 << 16,
};

typedef enum glsl_stage { GLSL_VERTEX, GLSL_FRAGMENT, GLSL_STAGES } glsl_stage;

/* One scalar. True is -1, which has every bit set, and false is 0. A sampler is its place in the
 * program's list of samplers. */
typedef union glsl_word {
    int32_t i;
    uint32_t u;
    float f;
} glsl_word;

typedef enum glsl_base {
    GLSL_VOID,
    GLSL_BOOL,
    GLSL_INT,
    GLSL_UINT,
    GLSL_FLOAT,
    GLSL_SAMPLER,
    GLSL_STRUCT,
    GLSL_ARRAY,
} glsl_base;

typedef enum glsl_texture_shape {
    GLSL_1D,
    GLSL_2D,
    GLSL_RECTANGLE,
    GLSL_3D,
    GLSL_CUBE,
    GLSL_1D_ARRAY,
    GLSL_2D_ARRAY,
} glsl_texture_shape;

typedef struct glsl_field {
    const char *name;
    const struct glsl_type *type;
    int offset; /* in scalars */
} glsl_field;

/* A value is a row of scalars with no gaps: a matrix by columns, a struct by fields and an array by
 * elements. Each type that has a keyword exists once, so those compare as pointers. */
typedef struct glsl_type {
    const char *name; /* as a message would give it: "vec3", "Light" or "float[4]" */
    glsl_base base;
    int size; /* in scalars */
    int rows,
        columns; /* 1 and 1 for a scalar, n and 1 for a vector; 0 unless it is made of numbers */

    const struct glsl_type *element; /* of an array */
    int length;                      /* of an array, or 0 while that is not known; or of `fields` */
    const glsl_field *fields;
    unsigned inner_bases; /* a bit for that of each element or field, at any depth */

    glsl_texture_shape shape; /* these three are a sampler's */
    glsl_base texel;
    bool is_shadow;
} glsl_type;

/* library/types.c. For GLSL_VOID it ignores the rest. */
const glsl_type *glsl_numeric_type(glsl_base base, int rows, int columns);

/* By their contents, so that two shaders may each declare the same struct. */
bool glsl_same_type(const glsl_type *a, const glsl_type *b);

/* Whether it is of that base, or has an element or a field that is, at any depth. */
bool glsl_type_holds(const glsl_type *type, glsl_base base);

#endif
