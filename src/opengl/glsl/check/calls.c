/* Which of a name's functions a call means (section 6.1). */
#include "glsl/check/check.h"

#include <string.h>

typedef struct call {
    glsl_place place;
    const char *name;
    glsl_expression **arguments;
    int count;
} call;

typedef enum match { MATCH_NONE, MATCH_CONVERTED, MATCH_EXACT } match;

/* A value is converted on its way in, and on its way out. No type converts both ways. */
static match match_of(const checker *c, const call *made, const glsl_function *function)
{
    if (function->parameter_count != made->count)
        return MATCH_NONE;
    match result = MATCH_EXACT;
    for (int i = 0; i < made->count; i++) {
        const glsl_variable *parameter = function->parameters[i];
        const glsl_type *given = made->arguments[i]->type;
        if (check_same_type(given, parameter->type))
            continue;
        if (parameter->storage != STORAGE_PARAMETER_OUT &&
            !check_converts(c, given, parameter->type))
            return MATCH_NONE;
        if (parameter->storage != STORAGE_PARAMETER_IN &&
            !check_converts(c, parameter->type, given))
            return MATCH_NONE;
        result = MATCH_CONVERTED;
    }
    return result;
}

enum { MOST_PARAMETERS_LISTED = 12, MOST_CANDIDATES_LISTED = 24 };

/* Adds item number `i` to a list of arguments or parameters. */
static const char *extend(checker *c, const char *list, int i, const char *prefix, const char *item)
{
    if (i >= MOST_PARAMETERS_LISTED)
        return i == MOST_PARAMETERS_LISTED ? glsl_format(c->job, "%s, ...", list) : list;
    return glsl_format(c->job, "%s%s%s%s", list, i > 0 ? ", " : "", prefix, item);
}

static const char *signature_of(checker *c, const glsl_function *function)
{
    const char *list = "";
    for (int i = 0; i < function->parameter_count; i++) {
        const glsl_variable *parameter = function->parameters[i];
        const char *direction = parameter->storage == STORAGE_PARAMETER_OUT     ? "out "
                                : parameter->storage == STORAGE_PARAMETER_INOUT ? "inout "
                                                                                : "";
        list = extend(c, list, i, direction, parameter->type->name);
    }
    return glsl_format(c->job, "%s %s(%s)", function->result->name, function->name, list);
}

__attribute__((noreturn)) static void fail_to_choose(checker *c, const call *made,
                                                     check_overloads overloads, bool is_ambiguous)
{
    checker converting = *c;
    converting.dialect.version = 120;
    const char *types = "", *candidates = "", *hint = "";
    for (int i = 0; i < made->count; i++)
        types = extend(c, types, i, "", made->arguments[i]->type->name);
    for (int i = 0, listed = 0; i < overloads.count; i++) {
        const bool would_match = match_of(&converting, made, overloads.items[i]) != MATCH_NONE;
        if (would_match && !is_ambiguous)
            hint = " (an implicit conversion needs #version 120)";
        if ((would_match || !is_ambiguous) && listed++ <= MOST_CANDIDATES_LISTED)
            candidates = glsl_format(
                c->job, "%s\n    %s", candidates,
                listed > MOST_CANDIDATES_LISTED ? "..." : signature_of(c, overloads.items[i]));
    }
    glsl_function **hidden;
    if (!*hint && !is_ambiguous && !overloads.items[0]->built_in &&
        glsl_built_in_overloads(c->job, &c->dialect, made->name, &hidden) > 0)
        hint = " (this shader's own hides the built-in ones)";
    glsl_fail(c->job, made->place, "%s function matches %s(%s)%s; the candidates are:%s",
              is_ambiguous ? "more than one" : "no", made->name, types, hint, candidates);
}

/* An exact match wins. Failing that, conversions must lead to just one function. */
static const glsl_function *choose(checker *c, const call *made, check_overloads overloads)
{
    const glsl_function *converted = NULL;
    int converted_count = 0;
    for (int i = 0; i < overloads.count; i++) {
        const match found = match_of(c, made, overloads.items[i]);
        if (found == MATCH_EXACT)
            return overloads.items[i];
        if (found == MATCH_CONVERTED) {
            converted = overloads.items[i];
            converted_count++;
        }
    }
    if (converted_count != 1)
        fail_to_choose(c, made, overloads, converted_count > 1);
    return converted;
}

/* The built-in functions are in a scope outside the global one, so a shader's own function hides
 * all of those that have its name. */
static check_overloads visible_overloads(checker *c, const call *made)
{
    check_name *name = check_look_up(c, NULL, made->name);
    if (check_sees_functions(c, made->name))
        return name->declared;
    if (!name->built_in.count)
        name->built_in.count =
            glsl_built_in_overloads(c->job, &c->dialect, made->name, &name->built_in.items);
    if (name->binding && (c->dialect.version > 110 || !name->built_in.count))
        glsl_fail(c->job, made->place, "'%s' is a variable here, not a function", made->name);
    return name->built_in;
}

static void check_texel_offset(checker *c, const glsl_expression *offset)
{
    if (offset->kind != EXPRESSION_CONSTANT)
        glsl_fail(c->job, offset->place, "a texel offset must be a constant expression");
    for (int i = 0; i < offset->type->size; i++) {
        const int texels = offset->words[i].i;
        if (texels < -GLSL_MAX_TEXEL_OFFSET - 1 || texels > GLSL_MAX_TEXEL_OFFSET)
            glsl_fail(c->job, offset->place, "a texel offset must be from %d to %d, not %d",
                      -GLSL_MAX_TEXEL_OFFSET - 1, GLSL_MAX_TEXEL_OFFSET, texels);
    }
}

static glsl_expression *fixed_transform(checker *c, const call *made)
{
    if (made->count != 0)
        glsl_fail(c->job, made->place, "ftransform takes no arguments");
    const glsl_token times = {.kind = TOKEN_SYMBOL, .text = "*", .place = made->place};
    glsl_expression *matrix = check_variable(c, made->place, "gl_ModelViewProjectionMatrix");
    return check_binary(c, &times, OPERATOR_MULTIPLY, matrix,
                        check_variable(c, made->place, "gl_Vertex"));
}

glsl_expression *check_call(checker *c, glsl_place place, const char *name,
                            glsl_expression **arguments, int count)
{
    const call made = {place, name, arguments, count};
    const check_overloads overloads = visible_overloads(c, &made);
    if (overloads.count == 0) {
        if (c->dialect.stage == GLSL_VERTEX && strcmp(name, "ftransform") == 0)
            return fixed_transform(c, &made);
        check_other_dialects(c, place, name);
        check_not_reserved(c, place, name);
        glsl_fail(c->job, place, "no function '%s' is declared before this call", name);
    }
    const glsl_function *function = choose(c, &made, overloads);
    for (int i = 0; i < count; i++) {
        const glsl_variable *parameter = function->parameters[i];
        if (parameter->storage == STORAGE_PARAMETER_IN)
            arguments[i] = check_convert(c, arguments[i], parameter->type, "the argument");
        else
            check_target(c, arguments[i], glsl_format(c->job, "parameter %d of '%s'", i + 1, name));
        if (function->built_in && function->constant_offsets >> i & 1)
            check_texel_offset(c, arguments[i]);
    }
    glsl_expression *node =
        check_node(c, place, EXPRESSION_CALL, function->result, arguments, count);
    node->function = function;
    /* GLSL 1.10 counts no call as a constant expression. */
    return function->folds && c->dialect.version >= 120 ? check_fold(c, node) : node;
}
