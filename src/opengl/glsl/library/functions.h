/* What the files of built-in functions share. */
#ifndef RASTRUM_GLSL_LIBRARY_FUNCTIONS_H
#define RASTRUM_GLSL_LIBRARY_FUNCTIONS_H

#include "glsl/library.h"

/* How a function is worked out. These go on from ir_op, since many are just one instruction. */
enum {
    /* For each component by itself. */
    FORMULA_RADIANS = IR_FIRST_SPECIAL,
    FORMULA_DEGREES,
    FORMULA_ATAN,
    FORMULA_SINH,
    FORMULA_COSH,
    FORMULA_TANH,
    FORMULA_ASINH,
    FORMULA_ACOSH,
    FORMULA_ATANH,
    FORMULA_ABS,
    FORMULA_SIGN,
    FORMULA_TRUNC,
    FORMULA_CEIL,
    FORMULA_FRACT,
    FORMULA_MOD,
    FORMULA_MIN,
    FORMULA_MAX,
    FORMULA_CLAMP,
    FORMULA_MIX,
    FORMULA_CHOOSE,
    FORMULA_STEP,
    FORMULA_SMOOTHSTEP,
    FORMULA_ISNAN,
    FORMULA_ISINF,
    FORMULA_LESS,
    FORMULA_LESS_EQUAL,
    FORMULA_GREATER,
    FORMULA_GREATER_EQUAL,
    FORMULA_EQUAL,
    FORMULA_NOT_EQUAL,
    FORMULA_FWIDTH,
    /* On whole vectors and matrices. */
    FORMULA_MODF,
    FIRST_WHOLE_FORMULA = FORMULA_MODF,
    FORMULA_LENGTH,
    FORMULA_DISTANCE,
    FORMULA_DOT,
    FORMULA_CROSS,
    FORMULA_NORMALIZE,
    FORMULA_FACEFORWARD,
    FORMULA_REFLECT,
    FORMULA_REFRACT,
    FORMULA_OUTER_PRODUCT,
    FORMULA_TRANSPOSE,
    FORMULA_ANY,
    FORMULA_ALL,
    FORMULA_NOISE,
    FORMULA_LOOKUP,
};

struct glsl_built_in {
    int formula;
    unsigned form; /* of a lookup: see texture_functions.c */
};

enum { MOST_PARAMETERS = 5 };

typedef struct signature {
    const glsl_type *result, *parameters[MOST_PARAMETERS];
    int count;
} signature;

/* The overloads of one name, as they are gathered. */
typedef struct overload_list {
    glsl_job *job;
    const glsl_dialect *dialect;
    const char *name;
    glsl_function **items;
    int count;
} overload_list;

/* functions.c. Its parameters are all `in`, and it does not fold. */
glsl_function *glsl_add_overload(overload_list *list, const signature *types,
                                 struct glsl_built_in built_in);

/* texture_functions.c. The first adds none unless the list's name is that of a lookup. */
void glsl_add_texture_overloads(overload_list *list);
void glsl_lower_lookup(ir_builder *b, const glsl_function *function, ir_value *const *arguments,
                       ir_value *result);

#endif
