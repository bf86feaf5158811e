/* Declaring variables and functions, and declaring them again. */
#include "glsl/check/check.h"

#include <string.h>

/* Gives the value, converted to the variable's type. */
static glsl_expression *initialize(checker *c, glsl_variable *variable, glsl_expression *value)
{
    const glsl_storage storage = variable->storage;
    if (storage == STORAGE_INPUT || storage == STORAGE_OUTPUT)
        glsl_fail(c->job, variable->place, "'%s' is an %s, and so cannot have an initializer",
                  variable->name, storage == STORAGE_INPUT ? "input" : "output");
    if (storage == STORAGE_UNIFORM)
        check_version(c, variable->place, 120, "a uniform's initializer");
    if (variable->type->base == GLSL_ARRAY)
        check_version(c, variable->place, 120, "an array's initializer");
    check_has_length(c, value);
    if (is_unsized(variable->type) && value->type->element == variable->type->element)
        variable->type = value->type;
    const char *what = glsl_format(c->job, "the initializer of '%s'", variable->name);
    value = check_convert(c, value, variable->type, what);
    /* The specification asks this of every global too, but shaders rely on Mesa's not asking. */
    if ((storage == STORAGE_CONSTANT || storage == STORAGE_UNIFORM) &&
        value->kind != EXPRESSION_CONSTANT)
        glsl_fail(c->job, value->place, "%s must be a constant expression%s", what,
                  c->dialect.version == 110 ? ", which before #version 120 has no calls" : "");
    if (storage != STORAGE_LOCAL)
        variable->initializer = value;
    return value;
}

/* An array with no length may be declared again, to give it one (section 4.1.9). */
static void give_length(checker *c, glsl_variable *array, const glsl_variable *again)
{
    const int length = again->type->length;
    if (again->type->element != array->type->element)
        glsl_fail(c->job, again->place, "'%s' is an array of %s, and cannot become %s", array->name,
                  array->type->element->name, again->type->name);
    if (length > 0 && length < array->least_length)
        glsl_fail(c->job, again->place, "'%s' cannot have a length of %d, since [%d] has been used",
                  array->name, length, array->least_length - 1);
    if (array->most_length && length > array->most_length)
        glsl_fail(c->job, again->place, "'%s' can have a length of at most %d, not %d", array->name,
                  array->most_length, length);
    array->type = again->type;
    array->initializer = again->initializer;
}

/* The colours that pass between the stages may be given an interpolation (section 4.3.7). */
static bool is_varying_color(const checker *c, const glsl_variable *variable)
{
    return glsl_has_full_integers(&c->dialect) && variable->port >= PORT_BACK_COLOR &&
           variable->port <= PORT_FRONT_SECONDARY_COLOR;
}

static void redeclare(checker *c, glsl_variable *variable, const glsl_variable *again)
{
    if (!is_unsized(variable->type) && !is_varying_color(c, variable))
        glsl_fail(c->job, again->place, "'%s' is built in, and cannot be declared %s",
                  variable->name, variable->is_redeclared ? "twice" : "by this shader");
    if (again->storage != variable->storage)
        glsl_fail(c->job, again->place, "'%s' must keep its storage qualifier when declared again",
                  variable->name);
    if (is_unsized(variable->type))
        give_length(c, variable, again);
    else if (again->type != variable->type)
        glsl_fail(c->job, again->place, "'%s' is %s, and cannot become %s", variable->name,
                  variable->type->name, again->type->name);
    variable->interpolation = again->interpolation;
    variable->is_centroid = again->is_centroid;
    variable->is_invariant |= again->is_invariant;
    variable->is_redeclared = true;
}

glsl_variable *check_declare(checker *c, const check_declaration *declaration,
                             glsl_expression **initializer)
{
    const char *name = declaration->name;
    glsl_variable *variable = check_qualified_variable(c, declaration);
    if (*initializer)
        *initializer = initialize(c, variable, *initializer);
    else if (variable->storage == STORAGE_CONSTANT)
        glsl_fail(c->job, variable->place, "the constant '%s' needs an initializer", name);

    glsl_variable *earlier = check_find_in_this_scope(c, name);
    if (earlier && (earlier->is_built_in ||
                    (is_unsized(earlier->type) && variable->type->base == GLSL_ARRAY))) {
        redeclare(c, earlier, variable);
        return earlier->storage == STORAGE_LOCAL && *initializer ? earlier : NULL;
    }
    check_new_name(c, variable->place, name);
    check_bind(c, variable->place, name, variable, NULL);
    check_add_variable(c, variable, c->scope == SCOPE_GLOBAL);
    return variable->storage == STORAGE_LOCAL ? variable : NULL;
}

static bool has_parameter_types(const glsl_function *function, glsl_variable *const *parameters,
                                int count)
{
    if (function->parameter_count != count)
        return false;
    for (int i = 0; i < count; i++) {
        if (!check_same_type(function->parameters[i]->type, parameters[i]->type))
            return false;
    }
    return true;
}

/* Overloads differ in their parameters' types, so all else must agree (section 6.1). */
static void check_agreement(checker *c, const glsl_function *earlier,
                            const check_declaration *declaration, glsl_variable *const *parameters)
{
    if (!check_same_type(earlier->result, declaration->type))
        glsl_fail(c->job, declaration->place,
                  "'%s' with these parameters returns %s on line %d, and so cannot return %s",
                  earlier->name, earlier->result->name, earlier->place.line,
                  declaration->type->name);
    for (int i = 0; i < earlier->parameter_count; i++) {
        if (parameters[i]->storage != earlier->parameters[i]->storage ||
            parameters[i]->is_read_only != earlier->parameters[i]->is_read_only)
            glsl_fail(c->job, parameters[i]->place,
                      "parameter %d of '%s' has other qualifiers on line %d", i + 1, earlier->name,
                      earlier->place.line);
    }
}

static void check_heading(checker *c, const check_declaration *declaration, int parameter_count)
{
    const glsl_place place = declaration->place;
    const glsl_type *result = declaration->type;
    check_new_name(c, place, declaration->name);
    check_unqualified(c, declaration, "a function's result");
    if (c->scope != SCOPE_GLOBAL && c->dialect.version >= 120)
        glsl_fail(c->job, place, "'%s' must be declared outside any function", declaration->name);
    if (result->base == GLSL_ARRAY)
        check_version(c, place, 120, "returning an array");
    if (is_unsized(result))
        glsl_fail(c->job, place, "an array that is returned needs a length");
    if (glsl_type_holds(result, GLSL_SAMPLER))
        glsl_fail(c->job, place, "a function cannot return a sampler");
    if (strcmp(declaration->name, "main") == 0 && (result->base != GLSL_VOID || parameter_count))
        glsl_fail(c->job, place, "main must be declared as 'void main()'");
}

glsl_function *check_function(checker *c, const check_declaration *declaration,
                              glsl_variable **parameters, int count)
{
    check_heading(c, declaration, count);
    check_bind(c, declaration->place, declaration->name, NULL, NULL);
    check_overloads *overloads = &check_look_up(c, NULL, declaration->name)->declared;
    for (int i = 0; i < overloads->count; i++) {
        if (has_parameter_types(overloads->items[i], parameters, count)) {
            check_agreement(c, overloads->items[i], declaration, parameters);
            return overloads->items[i];
        }
    }
    if (overloads->count == GLSL_MAX_OVERLOADS)
        glsl_fail(c->job, declaration->place, "more than %d functions are named '%s'",
                  GLSL_MAX_OVERLOADS, declaration->name);

    glsl_shader *shader = c->shader;
    glsl_function *function = glsl_allocate(c->job, 1, sizeof *function);
    *function = (glsl_function){.name = declaration->name,
                                .result = declaration->type,
                                .place = declaration->place,
                                .parameters = parameters,
                                .parameter_count = count,
                                .number = shader->function_count};
    overloads->items =
        glsl_grow(c->job, overloads->items, overloads->count, sizeof(glsl_function *));
    overloads->items[overloads->count++] = function;
    shader->functions =
        glsl_grow(c->job, shader->functions, shader->function_count, sizeof(glsl_function *));
    shader->functions[shader->function_count++] = function;
    return function;
}

/* The parameters and the body's outermost declarations share one scope. */
void check_begin_body(checker *c, glsl_place place, glsl_function *function,
                      glsl_variable **parameters)
{
    if (c->scope != SCOPE_GLOBAL)
        glsl_fail(c->job, place, "'%s' cannot be defined inside another function", function->name);
    if (function->body)
        glsl_fail(c->job, place, "'%s' is already defined with these parameters, on line %d",
                  function->name, function->place.line);
    function->place = place;
    function->parameters = parameters;
    c->function = function;
    c->has_returned = false;
    check_open_scope(c);
    for (int i = 0; i < function->parameter_count; i++) {
        if (!parameters[i]->name)
            glsl_fail(c->job, parameters[i]->place, "parameter %d of '%s' needs a name", i + 1,
                      function->name);
        check_bind(c, parameters[i]->place, parameters[i]->name, parameters[i], NULL);
    }
}

void check_end_body(checker *c, glsl_function *function, const glsl_statement *body)
{
    if (function->result->base != GLSL_VOID && !c->has_returned)
        glsl_fail(c->job, function->place, "'%s' must return %s, but has no return statement",
                  function->name, function->result->name);
    function->body = body;
    c->function = NULL;
    check_close_scope(c);
}
