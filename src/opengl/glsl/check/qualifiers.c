/* What a declaration's qualifiers mean, and where and on which types they may stand (sections 4.3
 * to 4.6). The parser has seen to their order. */
#include "glsl/check/check.h"

#include <string.h>

static bool has(const check_declaration *declaration, check_qualifier_kind kind, const char *word)
{
    return declaration->qualifiers[kind] && strcmp(declaration->qualifiers[kind], word) == 0;
}

static void forbid_before(checker *c, const check_declaration *declaration,
                          check_qualifier_kind first_allowed, const char *what)
{
    for (check_qualifier_kind kind = 0; kind < first_allowed; kind++) {
        if (declaration->qualifiers[kind])
            glsl_fail(c->job, declaration->place, "%s cannot be '%s'", what,
                      declaration->qualifiers[kind]);
    }
}

/* Precision changes nothing here, but only some types may be given one. */
void check_precision(checker *c, const check_declaration *declaration)
{
    const char *precision = declaration->qualifiers[QUALIFIER_PRECISION];
    const glsl_type *type = without_array(declaration->type);
    if (precision && !is_integral(type) && type->base != GLSL_FLOAT && type->base != GLSL_SAMPLER)
        glsl_fail(c->job, declaration->place, "'%s' is for floats and integers, not %s", precision,
                  type->name);
}

void check_default_precision(checker *c, glsl_place place, const glsl_type *type)
{
    if (type != scalar_type(GLSL_FLOAT) && type != scalar_type(GLSL_INT) &&
        type->base != GLSL_SAMPLER)
        glsl_fail(c->job, place, "a default precision is for float or int, not %s", type->name);
}

void check_unqualified(checker *c, const check_declaration *declaration, const char *what)
{
    forbid_before(c, declaration, QUALIFIER_PRECISION, what);
    check_precision(c, declaration);
}

static glsl_storage storage_of(checker *c, const check_declaration *declaration)
{
    const char *word = declaration->qualifiers[QUALIFIER_STORAGE];
    const glsl_place place = declaration->place;
    const bool is_vertex = c->dialect.stage == GLSL_VERTEX;
    if (declaration->qualifiers[QUALIFIER_CONST]) {
        if (word)
            glsl_fail(c->job, place, "a variable cannot be both 'const' and '%s'", word);
        return STORAGE_CONSTANT;
    }
    if (!word)
        return c->scope == SCOPE_GLOBAL ? STORAGE_GLOBAL : STORAGE_LOCAL;
    if (strcmp(word, "inout") == 0)
        glsl_fail(c->job, place, "'inout' is only for a function's parameters");
    if (c->scope != SCOPE_GLOBAL)
        glsl_fail(c->job, place, "'%s' variables must be declared outside any function", word);
    if (strcmp(word, "uniform") == 0)
        return STORAGE_UNIFORM;
    if (strcmp(word, "varying") == 0)
        return is_vertex ? STORAGE_OUTPUT : STORAGE_INPUT;
    if (strcmp(word, "varying out") == 0) {
        if (is_vertex)
            glsl_fail(c->job, place, "'varying out' is for a fragment shader; use 'varying'");
        return STORAGE_OUTPUT;
    }
    if (strcmp(word, "attribute") == 0) {
        if (!is_vertex)
            glsl_fail(c->job, place, "only a vertex shader has attributes; use a varying");
        return STORAGE_INPUT;
    }
    if (!glsl_has_gpu_shader4(&c->dialect)) /* with which Mesa allows them, and shaders use them */
        check_version(c, place, 130, glsl_format(c->job, "'%s' on a global variable", word));
    return strcmp(word, "in") == 0 ? STORAGE_INPUT : STORAGE_OUTPUT;
}

/* Whether it passes from the vertex stage to the fragment stage. */
static bool is_varying(const checker *c, const glsl_variable *variable)
{
    return variable->storage == (c->dialect.stage == GLSL_VERTEX ? STORAGE_OUTPUT : STORAGE_INPUT);
}

/* Sections 4.3.4 and 4.3.6. */
static void check_interface_type(checker *c, const glsl_variable *variable)
{
    const glsl_type *type = variable->type, *element = without_array(type);
    const bool varies = is_varying(c, variable);
    const bool is_attribute = !varies && variable->storage == STORAGE_INPUT;
    const char *what = varies ? "a varying" : is_attribute ? "an attribute" : "a fragment's output";
    if ((element->base != GLSL_FLOAT && !is_integral(element)) ||
        (is_attribute && type->base == GLSL_ARRAY) ||
        (!varies && !is_attribute && is_matrix(element)))
        glsl_fail(c->job, variable->place, "'%s' is %s, and so cannot be %s", variable->name, what,
                  type->name);
    if (!is_integral(element))
        return;
    if (!glsl_has_gpu_shader4(&c->dialect))
        check_version(c, variable->place, 130, glsl_format(c->job, "%s of integers", what));
    /* GLSL 1.30 asks this of the vertex stage. Later versions and Mesa ask it of the reader. */
    if (varies && variable->storage == STORAGE_INPUT && variable->interpolation != GLSL_FLAT)
        glsl_fail(c->job, variable->place,
                  "'%s' must be 'flat', since integers cannot be interpolated", variable->name);
}

static void make_invariant(checker *c, glsl_place place, glsl_variable *variable)
{
    const bool is_result = variable->storage == STORAGE_OUTPUT && c->dialect.version >= 130;
    if (!is_varying(c, variable) && !is_result)
        glsl_fail(c->job, place, "'%s' cannot be invariant, since it is not a varying",
                  variable->name);
    if (variable->is_used)
        glsl_fail(c->job, place, "'%s' must be made invariant before it is used", variable->name);
    variable->is_invariant = true;
}

void check_invariant(checker *c, glsl_place place, const char *name)
{
    if (c->scope != SCOPE_GLOBAL)
        glsl_fail(c->job, place, "'invariant' must be outside any function");
    glsl_variable *variable = check_find_variable(c, name);
    if (!variable)
        glsl_fail(c->job, place, "'%s' must be declared before it is made invariant", name);
    make_invariant(c, place, variable);
}

static void set_interpolation(checker *c, const check_declaration *declaration,
                              glsl_variable *variable)
{
    const char *word = declaration->qualifiers[QUALIFIER_INTERPOLATION];
    variable->is_centroid = declaration->qualifiers[QUALIFIER_CENTROID] != NULL;
    if ((word || variable->is_centroid) && !is_varying(c, variable))
        glsl_fail(c->job, variable->place,
                  "'%s' is only for a vertex shader's outputs and a fragment shader's inputs",
                  word ? word : "centroid");
    if (!word)
        return;
    if (has(declaration, QUALIFIER_STORAGE, "varying") && !glsl_has_gpu_shader4(&c->dialect))
        glsl_fail(c->job, variable->place, "'%s' goes with 'in' or 'out', not with 'varying'",
                  word);
    variable->interpolation = strcmp(word, "flat") == 0     ? GLSL_FLAT
                              : strcmp(word, "smooth") == 0 ? GLSL_SMOOTH
                                                            : GLSL_NOPERSPECTIVE;
}

static glsl_variable *new_variable(checker *c, const check_declaration *declaration,
                                   glsl_storage storage)
{
    const glsl_type *type = declaration->type;
    if (type->base == GLSL_VOID)
        glsl_fail(c->job, declaration->place, "a variable or a parameter cannot be void");
    if (storage != STORAGE_UNIFORM && storage != STORAGE_PARAMETER_IN &&
        glsl_type_holds(type, GLSL_SAMPLER))
        glsl_fail(c->job, declaration->place,
                  "%s must be a uniform or an 'in' parameter, as must all that holds a sampler",
                  type->name);
    glsl_variable *variable = glsl_allocate(c->job, 1, sizeof *variable);
    *variable = (glsl_variable){
        .name = declaration->name,
        .type = type,
        .place = declaration->place,
        .storage = storage,
        .is_read_only = declaration->qualifiers[QUALIFIER_CONST] || storage == STORAGE_UNIFORM ||
                        storage == STORAGE_INPUT,
    };
    return variable;
}

glsl_variable *check_qualified_variable(checker *c, const check_declaration *declaration)
{
    glsl_variable *variable = new_variable(c, declaration, storage_of(c, declaration));
    set_interpolation(c, declaration, variable);
    if (declaration->qualifiers[QUALIFIER_INVARIANT])
        make_invariant(c, variable->place, variable);
    if (variable->storage == STORAGE_INPUT || variable->storage == STORAGE_OUTPUT)
        check_interface_type(c, variable);
    return variable;
}

glsl_variable *check_parameter(checker *c, const check_declaration *declaration)
{
    const char *word = declaration->qualifiers[QUALIFIER_STORAGE];
    const glsl_storage storage = has(declaration, QUALIFIER_STORAGE, "out") ? STORAGE_PARAMETER_OUT
                                 : has(declaration, QUALIFIER_STORAGE, "inout")
                                     ? STORAGE_PARAMETER_INOUT
                                     : STORAGE_PARAMETER_IN;
    if (storage != STORAGE_PARAMETER_IN)
        forbid_before(c, declaration, QUALIFIER_STORAGE, "an 'out' or 'inout' parameter");
    forbid_before(c, declaration, QUALIFIER_CONST, "a parameter");
    if (storage == STORAGE_PARAMETER_IN && word && strcmp(word, "in") != 0)
        glsl_fail(c->job, declaration->place, "a parameter cannot be '%s'", word);
    if (is_unsized(declaration->type))
        glsl_fail(c->job, declaration->place, "a parameter that is an array needs a length");
    if (storage != STORAGE_PARAMETER_IN && declaration->type->base == GLSL_ARRAY)
        check_version(c, declaration->place, 120, "an array as an 'out' or 'inout' parameter");
    check_precision(c, declaration);
    if (declaration->name)
        check_new_name(c, declaration->place, declaration->name);
    glsl_variable *parameter = new_variable(c, declaration, storage);
    check_add_variable(c, parameter, false);
    return parameter;
}
