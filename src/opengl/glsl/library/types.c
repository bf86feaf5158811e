/* The types (section 4.1 of GLSL 1.30). Those that every shader knows are constants here, and
 * arrays and structs are made by the job that declares them. */
#include "glsl/library.h"

#include <string.h>

#define NUMBERS(name, base, rows, columns)                                                         \
    {                                                                                              \
        name, base, (rows) * (columns), rows, columns                                              \
    }
#define VECTORS(base, scalar, vector)                                                              \
    {                                                                                              \
        NUMBERS(scalar, base, 1, 1), NUMBERS(vector "2", base, 2, 1),                              \
            NUMBERS(vector "3", base, 3, 1), NUMBERS(vector "4", base, 4, 1)                       \
    }

static const glsl_type void_type = {"void", GLSL_VOID};

static const glsl_type vectors[GLSL_FLOAT + 1][4] = {
    [GLSL_BOOL] = VECTORS(GLSL_BOOL, "bool", "bvec"),
    [GLSL_INT] = VECTORS(GLSL_INT, "int", "ivec"),
    [GLSL_UINT] = VECTORS(GLSL_UINT, "uint", "uvec"),
    [GLSL_FLOAT] = VECTORS(GLSL_FLOAT, "float", "vec"),
};

/* By columns and then rows, from 2. */
static const glsl_type matrices[3][3] = {
    {NUMBERS("mat2", GLSL_FLOAT, 2, 2), NUMBERS("mat2x3", GLSL_FLOAT, 3, 2),
     NUMBERS("mat2x4", GLSL_FLOAT, 4, 2)},
    {NUMBERS("mat3x2", GLSL_FLOAT, 2, 3), NUMBERS("mat3", GLSL_FLOAT, 3, 3),
     NUMBERS("mat3x4", GLSL_FLOAT, 4, 3)},
    {NUMBERS("mat4x2", GLSL_FLOAT, 2, 4), NUMBERS("mat4x3", GLSL_FLOAT, 3, 4),
     NUMBERS("mat4", GLSL_FLOAT, 4, 4)},
};

#define SAMPLER(name, ...)                                                                         \
    {                                                                                              \
        name, GLSL_SAMPLER, 1, .shape = __VA_ARGS__                                                \
    }
#define SAMPLERS(name, shape)                                                                      \
    SAMPLER(name, shape, GLSL_FLOAT), SAMPLER("i" name, shape, GLSL_INT),                          \
        SAMPLER("u" name, shape, GLSL_UINT), SAMPLER(name "Shadow", shape, GLSL_FLOAT, true)

static const glsl_type samplers[GLSL_2D_ARRAY + 1][4] = {
    [GLSL_1D] = {SAMPLERS("sampler1D", GLSL_1D)},
    [GLSL_2D] = {SAMPLERS("sampler2D", GLSL_2D)},
    [GLSL_RECTANGLE] = {SAMPLERS("sampler2DRect", GLSL_RECTANGLE)},
    [GLSL_3D] = {SAMPLERS("sampler3D", GLSL_3D)},
    [GLSL_CUBE] = {SAMPLERS("samplerCube", GLSL_CUBE)},
    [GLSL_1D_ARRAY] = {SAMPLERS("sampler1DArray", GLSL_1D_ARRAY)},
    [GLSL_2D_ARRAY] = {SAMPLERS("sampler2DArray", GLSL_2D_ARRAY)},
};

/* Those of the built-in uniforms (section 7.5 of GLSL 1.20). */
#define FLOAT (&vectors[GLSL_FLOAT][0])
#define VEC3 (&vectors[GLSL_FLOAT][2])
#define VEC4 (&vectors[GLSL_FLOAT][3])
#define STRUCT(name, size, ...)                                                                    \
    {                                                                                              \
        name, GLSL_STRUCT, size,                                                                   \
            .inner_bases = 1u << GLSL_FLOAT,                                                       \
            .length = sizeof((glsl_field[]){__VA_ARGS__}) / sizeof(glsl_field),                    \
            .fields = (const glsl_field[])                                                         \
        {                                                                                          \
            __VA_ARGS__                                                                            \
        }                                                                                          \
    }

static const glsl_type structs[] = {
    STRUCT("gl_DepthRangeParameters", 3, {"near", FLOAT, 0}, {"far", FLOAT, 1}, {"diff", FLOAT, 2}),
    STRUCT("gl_PointParameters", 7, {"size", FLOAT, 0}, {"sizeMin", FLOAT, 1},
           {"sizeMax", FLOAT, 2}, {"fadeThresholdSize", FLOAT, 3},
           {"distanceConstantAttenuation", FLOAT, 4}, {"distanceLinearAttenuation", FLOAT, 5},
           {"distanceQuadraticAttenuation", FLOAT, 6}),
    STRUCT("gl_MaterialParameters", 17, {"emission", VEC4, 0}, {"ambient", VEC4, 4},
           {"diffuse", VEC4, 8}, {"specular", VEC4, 12}, {"shininess", FLOAT, 16}),
    STRUCT("gl_LightSourceParameters", 29, {"ambient", VEC4, 0}, {"diffuse", VEC4, 4},
           {"specular", VEC4, 8}, {"position", VEC4, 12}, {"halfVector", VEC4, 16},
           {"spotDirection", VEC3, 20}, {"spotExponent", FLOAT, 23}, {"spotCutoff", FLOAT, 24},
           {"spotCosCutoff", FLOAT, 25}, {"constantAttenuation", FLOAT, 26},
           {"linearAttenuation", FLOAT, 27}, {"quadraticAttenuation", FLOAT, 28}),
    STRUCT("gl_LightModelParameters", 4, {"ambient", VEC4, 0}),
    STRUCT("gl_LightModelProducts", 4, {"sceneColor", VEC4, 0}),
    STRUCT("gl_LightProducts", 12, {"ambient", VEC4, 0}, {"diffuse", VEC4, 4},
           {"specular", VEC4, 8}),
    STRUCT("gl_FogParameters", 8, {"color", VEC4, 0}, {"density", FLOAT, 4}, {"start", FLOAT, 5},
           {"end", FLOAT, 6}, {"scale", FLOAT, 7}),
};

const glsl_type *glsl_numeric_type(glsl_base base, int rows, int columns)
{
    if (base == GLSL_VOID)
        return &void_type;
    RSTI_ASSERT(base <= GLSL_FLOAT && rows >= 1 && rows <= 4 && columns >= 1 && columns <= 4);
    RSTI_ASSERT(columns == 1 || (base == GLSL_FLOAT && rows > 1));
    return columns == 1 ? &vectors[base][rows - 1] : &matrices[columns - 2][rows - 2];
}

static bool has_sampler(const glsl_dialect *dialect, const glsl_type *type)
{
    const bool is_float = type->texel == GLSL_FLOAT;
    if (type->shape == GLSL_RECTANGLE)
        return (is_float || glsl_has_gpu_shader4(dialect)) &&
               dialect->extensions & EXTENSION_TEXTURE_RECTANGLE;
    if (type->is_shadow && type->shape == GLSL_3D)
        return false;
    if (type->shape > GLSL_CUBE)
        return dialect->version >= 130;
    return glsl_has_full_integers(dialect) ||
           (is_float && !(type->is_shadow && type->shape == GLSL_CUBE));
}

static const glsl_type *find(const glsl_type *types, size_t count, const char *name)
{
    for (size_t i = 0; i < count; i++)
        if (types[i].name[0] == name[0] && strcmp(types[i].name, name) == 0)
            return &types[i];
    return NULL;
}

/* "matC", or from GLSL 1.20 "matCxR", which for a square one is a second name. */
static const glsl_type *find_matrix(const glsl_dialect *dialect, const char *name)
{
    if (strncmp(name, "mat", 3) != 0 || name[3] < '2' || name[3] > '4')
        return NULL;
    if (!name[4])
        return &matrices[name[3] - '2'][name[3] - '2'];
    if (dialect->version < 120 || name[4] != 'x' || name[5] < '2' || name[5] > '4' || name[6])
        return NULL;
    return &matrices[name[3] - '2'][name[5] - '2'];
}

const glsl_type *glsl_type_named(const glsl_dialect *dialect, const char *name)
{
    /* EXT_gpu_shader4 spells uint out, and leaves that word to the shader. */
    if (strcmp(name, "unsigned int") == 0)
        return &vectors[GLSL_UINT][0];
    if (strcmp(name, "uint") == 0 && dialect->version < 130)
        return NULL;
    const glsl_type *found = find(&void_type, 1, name);
    for (int base = GLSL_BOOL; !found && base <= GLSL_FLOAT; base++)
        if (base != GLSL_UINT || glsl_has_full_integers(dialect))
            found = find(vectors[base], 4, name);
    for (int shape = 0; !found && shape <= GLSL_2D_ARRAY; shape++)
        found = find(samplers[shape], 4, name);
    found = found ? found : find_matrix(dialect, name);
    found = found ? found : find(structs, sizeof structs / sizeof *structs, name);
    return found && found->base == GLSL_SAMPLER && !has_sampler(dialect, found) ? NULL : found;
}

static unsigned bases_of(const glsl_type *type)
{
    return 1u << type->base | type->inner_bases;
}

static int checked_size(glsl_job *job, glsl_place place, const char *name, int64_t size)
{
    if (size > GLSL_MAX_TYPE_SIZE)
        glsl_fail(job, place, "'%s' has more than %d scalars", name, GLSL_MAX_TYPE_SIZE);
    return (int)size;
}

const glsl_type *glsl_array_type(glsl_job *job, glsl_place place, const glsl_type *element,
                                 int length)
{
    RSTI_ASSERT(length >= 0);
    const char *name = length ? glsl_format(job, "%s[%d]", element->name, length)
                              : glsl_format(job, "%s[]", element->name);
    const int size = checked_size(job, place, name, (int64_t)element->size * length);
    glsl_type *type = glsl_allocate(job, 1, sizeof *type);
    *type = (glsl_type){name,
                        GLSL_ARRAY,
                        size,
                        .element = element,
                        .length = length,
                        .inner_bases = bases_of(element)};
    return type;
}

/* Every later walk over a type is bounded by what this one has allowed. */
static int count_fields(glsl_job *job, glsl_place place, const glsl_type *type, int depth)
{
    while (type->base == GLSL_ARRAY)
        type = type->element;
    if (type->base != GLSL_STRUCT)
        return 0;
    if (depth > GLSL_MAX_NESTING)
        glsl_fail(job, place, "structs are nested more than %d deep", GLSL_MAX_NESTING);
    glsl_charge(job, (size_t)type->length);
    int count = 0;
    for (int i = 0; i < type->length; i++) {
        count += 1 + count_fields(job, place, type->fields[i].type, depth + 1);
        if (count > GLSL_MAX_FIELDS)
            glsl_fail(job, place, "'%s' has more than %d fields, with those of the structs in it",
                      type->name, GLSL_MAX_FIELDS);
    }
    return count;
}

const glsl_type *glsl_struct_type(glsl_job *job, glsl_place place, const char *name,
                                  glsl_field *fields, int count)
{
    glsl_type *type = glsl_allocate(job, 1, sizeof *type);
    *type = (glsl_type){name, GLSL_STRUCT, .length = count, .fields = fields};
    for (int i = 0; i < count; i++) {
        fields[i].offset = type->size;
        type->inner_bases |= bases_of(fields[i].type);
        type->size = checked_size(job, place, name, type->size + fields[i].type->size);
    }
    count_fields(job, place, type, 1);
    return type;
}

bool glsl_same_type(const glsl_type *a, const glsl_type *b)
{
    if (a == b)
        return true;
    if (a->base != b->base || a->length != b->length)
        return false;
    if (a->base == GLSL_ARRAY)
        return glsl_same_type(a->element, b->element);
    if (a->base != GLSL_STRUCT || strcmp(a->name, b->name) != 0)
        return false;
    for (int i = 0; i < a->length; i++) {
        if (strcmp(a->fields[i].name, b->fields[i].name) != 0 ||
            !glsl_same_type(a->fields[i].type, b->fields[i].type))
            return false;
    }
    return true;
}

bool glsl_type_holds(const glsl_type *type, glsl_base base)
{
    return bases_of(type) >> base & 1;
}
