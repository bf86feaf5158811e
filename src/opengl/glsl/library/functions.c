/* The built-in functions (chapter 8 of GLSL 1.30). A row of the table stands for many overloads, as
 * the specification's genType does, and they are written out only for the names that a shader
 * calls. A call is later replaced by its formula, from formulas.c or texture_functions.c. */
#include "glsl/library/functions.h"

#include <string.h>

enum {
    BOOLS = 1 << GLSL_BOOL,
    INTS = 1 << GLSL_INT,
    UINTS = 1 << GLSL_UINT,
    FLOATS = 1 << GLSL_FLOAT,
    NUMBERS = INTS | UINTS | FLOATS,
};

enum { NO_VERSION = 1000 };

/* A signature is a result and its parameters, with a letter for each type. It is repeated for each
 * of the row's bases, and for every number of rows and columns with which its types exist.
 *
 *   T  a scalar or a vector    B  as many bools    M  a matrix          1 to 4  float to vec4
 *   V  a vector                S  a scalar         N  its transpose     R  one of its rows      */
static const struct family {
    const char *name, *signatures;
    int formula;
    unsigned bases;
    int version;
    bool needs_fragments;
    unsigned extension; /* which gives it in any version */
} families[] = {
    /* 8.1: angles and trigonometry */
    {"radians", "T(T)", FORMULA_RADIANS, FLOATS},
    {"degrees", "T(T)", FORMULA_DEGREES, FLOATS},
    {"sin", "T(T)", IR_SIN, FLOATS},
    {"cos", "T(T)", IR_COS, FLOATS},
    {"tan", "T(T)", IR_TAN, FLOATS},
    {"asin", "T(T)", IR_ASIN, FLOATS},
    {"acos", "T(T)", IR_ACOS, FLOATS},
    {"atan", "T(T)", FORMULA_ATAN, FLOATS},
    {"atan", "T(TT)", IR_ATAN2, FLOATS},
    {"sinh", "T(T)", FORMULA_SINH, FLOATS, 130},
    {"cosh", "T(T)", FORMULA_COSH, FLOATS, 130},
    {"tanh", "T(T)", FORMULA_TANH, FLOATS, 130},
    {"asinh", "T(T)", FORMULA_ASINH, FLOATS, 130},
    {"acosh", "T(T)", FORMULA_ACOSH, FLOATS, 130},
    {"atanh", "T(T)", FORMULA_ATANH, FLOATS, 130},
    /* 8.2: exponentials */
    {"pow", "T(TT)", IR_POW, FLOATS},
    {"exp", "T(T)", IR_EXP, FLOATS},
    {"log", "T(T)", IR_LOG, FLOATS},
    {"exp2", "T(T)", IR_EXP2, FLOATS},
    {"log2", "T(T)", IR_LOG2, FLOATS},
    {"sqrt", "T(T)", IR_SQRT, FLOATS},
    {"inversesqrt", "T(T)", IR_INVERSE_SQRT, FLOATS},
    /* 8.3: common functions. Those of ints came with GLSL 1.30, but Mesa has them in every version,
     * and shaders rely on that. */
    {"abs", "T(T)", IR_ABS, FLOATS},
    {"abs", "T(T)", FORMULA_ABS, INTS},
    {"sign", "T(T)", FORMULA_SIGN, FLOATS},
    {"sign", "T(T)", FORMULA_SIGN, INTS},
    {"floor", "T(T)", IR_FLOOR, FLOATS},
    {"trunc", "T(T)", FORMULA_TRUNC, FLOATS, 130},
    {"truncate", "T(T)", FORMULA_TRUNC, FLOATS, NO_VERSION, .extension = EXTENSION_GPU_SHADER4},
    {"round", "T(T)", IR_ROUND_EVEN, FLOATS, 130, .extension = EXTENSION_GPU_SHADER4},
    {"roundEven", "T(T)", IR_ROUND_EVEN, FLOATS, 130},
    {"ceil", "T(T)", FORMULA_CEIL, FLOATS},
    {"fract", "T(T)", FORMULA_FRACT, FLOATS},
    {"mod", "T(TT) T(TS)", FORMULA_MOD, FLOATS},
    {"modf", "T(TT)", FORMULA_MODF, FLOATS, 130},
    {"min", "T(TT) T(TS)", FORMULA_MIN, FLOATS},
    {"min", "T(TT) T(TS)", FORMULA_MIN, INTS | UINTS},
    {"max", "T(TT) T(TS)", FORMULA_MAX, FLOATS},
    {"max", "T(TT) T(TS)", FORMULA_MAX, INTS | UINTS},
    {"clamp", "T(TTT) T(TSS)", FORMULA_CLAMP, FLOATS},
    {"clamp", "T(TTT) T(TSS)", FORMULA_CLAMP, INTS | UINTS},
    {"mix", "T(TTT) T(TTS)", FORMULA_MIX, FLOATS},
    {"mix", "T(TTB)", FORMULA_CHOOSE, FLOATS, 130},
    {"step", "T(TT) T(ST)", FORMULA_STEP, FLOATS},
    {"smoothstep", "T(TTT) T(SST)", FORMULA_SMOOTHSTEP, FLOATS},
    {"isnan", "B(T)", FORMULA_ISNAN, FLOATS, 130},
    {"isinf", "B(T)", FORMULA_ISINF, FLOATS, 130},
    /* 8.4: geometry */
    {"length", "S(T)", FORMULA_LENGTH, FLOATS},
    {"distance", "S(TT)", FORMULA_DISTANCE, FLOATS},
    {"dot", "S(TT)", FORMULA_DOT, FLOATS},
    {"cross", "3(33)", FORMULA_CROSS, FLOATS},
    {"normalize", "T(T)", FORMULA_NORMALIZE, FLOATS},
    {"faceforward", "T(TTT)", FORMULA_FACEFORWARD, FLOATS},
    {"reflect", "T(TT)", FORMULA_REFLECT, FLOATS},
    {"refract", "T(TTS)", FORMULA_REFRACT, FLOATS},
    /* 8.5: matrices */
    {"matrixCompMult", "M(MM)", IR_MULTIPLY, FLOATS},
    {"outerProduct", "M(VR)", FORMULA_OUTER_PRODUCT, FLOATS, 120},
    {"transpose", "N(M)", FORMULA_TRANSPOSE, FLOATS, 120},
    /* 8.6: relations between vectors */
    {"lessThan", "B(VV)", FORMULA_LESS, NUMBERS},
    {"lessThanEqual", "B(VV)", FORMULA_LESS_EQUAL, NUMBERS},
    {"greaterThan", "B(VV)", FORMULA_GREATER, NUMBERS},
    {"greaterThanEqual", "B(VV)", FORMULA_GREATER_EQUAL, NUMBERS},
    {"equal", "B(VV)", FORMULA_EQUAL, NUMBERS | BOOLS},
    {"notEqual", "B(VV)", FORMULA_NOT_EQUAL, NUMBERS | BOOLS},
    {"any", "S(V)", FORMULA_ANY, BOOLS},
    {"all", "S(V)", FORMULA_ALL, BOOLS},
    {"not", "V(V)", IR_NOT, BOOLS},
    /* 8.8: derivatives */
    {"dFdx", "T(T)", IR_DDX, FLOATS, .needs_fragments = true},
    {"dFdy", "T(T)", IR_DDY, FLOATS, .needs_fragments = true},
    {"fwidth", "T(T)", FORMULA_FWIDTH, FLOATS, .needs_fragments = true},
    /* 8.9: noise */
    {"noise1", "1(T)", FORMULA_NOISE, FLOATS},
    {"noise2", "2(T)", FORMULA_NOISE, FLOATS},
    {"noise3", "3(T)", FORMULA_NOISE, FLOATS},
    {"noise4", "4(T)", FORMULA_NOISE, FLOATS},
};

glsl_function *glsl_add_overload(overload_list *list, const signature *types,
                                 struct glsl_built_in built_in)
{
    glsl_job *job = list->job;
    const size_t count = (size_t)types->count;
    struct glsl_built_in *kept = glsl_allocate(job, 1, sizeof *kept);
    *kept = built_in;
    glsl_function *function = glsl_allocate(job, 1, sizeof *function);
    *function = (glsl_function){list->name, types->result,
                                .parameters = glsl_allocate(job, count, sizeof(glsl_variable *)),
                                .parameter_count = types->count, .built_in = kept};
    glsl_variable *parameters = glsl_allocate(job, count, sizeof *parameters);
    for (size_t i = 0; i < count; i++) {
        parameters[i] = (glsl_variable){"", types->parameters[i], .storage = STORAGE_PARAMETER_IN};
        function->parameters[i] = &parameters[i];
    }
    list->items = glsl_grow(job, list->items, list->count, sizeof(glsl_function *));
    list->items[list->count++] = function;
    return function;
}

/* NULL if there is none. */
static const glsl_type *type_for(char letter, glsl_base base, int rows, int columns)
{
    const bool is_matrix = rows > 1 && columns > 1;
    switch (letter) {
    case 'T':
        return glsl_numeric_type(base, rows, 1);
    case 'V':
        return rows > 1 ? glsl_numeric_type(base, rows, 1) : NULL;
    case 'B':
        return glsl_numeric_type(GLSL_BOOL, rows, 1);
    case 'S':
        return glsl_numeric_type(base, 1, 1);
    case 'M':
        return is_matrix ? glsl_numeric_type(base, rows, columns) : NULL;
    case 'N':
        /* NOLINTNEXTLINE(readability-suspicious-call-argument): they change places. */
        return is_matrix ? glsl_numeric_type(base, columns, rows) : NULL;
    case 'R':
        return glsl_numeric_type(base, columns, 1);
    default:
        return glsl_numeric_type(GLSL_FLOAT, letter - '0', 1);
    }
}

static bool is_listed(const overload_list *list, const signature *types)
{
    for (int i = 0; i < list->count; i++) {
        bool is_same = list->items[i]->parameter_count == types->count;
        for (int k = 0; is_same && k < types->count; k++)
            is_same = list->items[i]->parameters[k]->type == types->parameters[k];
        if (is_same)
            return true;
    }
    return false;
}

static void add_instance(overload_list *list, int formula, const char *text, glsl_base base,
                         int rows, int columns)
{
    signature types = {type_for(text[0], base, rows, columns)};
    bool exists = types.result;
    for (const char *letter = text + 2; exists && *letter != ')'; letter++)
        exists = (types.parameters[types.count++] = type_for(*letter, base, rows, columns));
    if (!exists || is_listed(list, &types))
        return;
    glsl_function *function = glsl_add_overload(list, &types, (struct glsl_built_in){formula});
    function->folds = formula != FORMULA_MODF && formula != FORMULA_NOISE;
    if (formula == FORMULA_MODF)
        function->parameters[1]->storage = STORAGE_PARAMETER_OUT;
}

static void add_family(overload_list *list, const struct family *family, glsl_base base)
{
    /* Before GLSL 1.20 every matrix was square. */
    const bool any_shape = list->dialect->version >= 120;
    for (const char *text = family->signatures; text; text = strchr(text, ' ')) {
        text += *text == ' ';
        for (int rows = 1; rows <= 4; rows++)
            for (int columns = 1; columns <= 4; columns++)
                if (any_shape || rows == columns)
                    add_instance(list, family->formula, text, base, rows, columns);
    }
}

int glsl_built_in_overloads(glsl_job *job, const glsl_dialect *dialect, const char *name,
                            glsl_function ***overloads)
{
    overload_list list = {job, dialect, name};
    const glsl_base order[] = {GLSL_FLOAT, GLSL_INT, GLSL_UINT, GLSL_BOOL};
    for (size_t i = 0; i < sizeof families / sizeof *families; i++) {
        const struct family *family = &families[i];
        if (family->name[0] != name[0] || strcmp(family->name, name) != 0 ||
            (dialect->version < family->version && !(dialect->extensions & family->extension)) ||
            (family->needs_fragments && dialect->stage != GLSL_FRAGMENT))
            continue;
        const unsigned bases =
            glsl_has_full_integers(dialect) ? family->bases : family->bases & ~(unsigned)UINTS;
        for (int k = 0; k < 4; k++)
            if (bases >> order[k] & 1)
                add_family(&list, family, order[k]);
    }
    glsl_add_texture_overloads(&list);
    *overloads = list.items;
    return list.count;
}
