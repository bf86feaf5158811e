/* Constructors (section 5.4). */
#include "glsl/check/check.h"

/* A scalar, vector or matrix takes its components in order from any numbers or bools. The last
 * argument may have some to spare, but none may go wholly unused. */
static void check_components(checker *c, glsl_place place, const glsl_type *type,
                             glsl_expression *const *arguments, int count)
{
    int given = 0;
    for (int i = 0; i < count; i++) {
        const glsl_type *from = arguments[i]->type;
        const glsl_place at = arguments[i]->place;
        if (from->rows == 0 || from->base == GLSL_VOID)
            glsl_fail(c->job, at, "%s cannot be made from %s", type->name, from->name);
        if (given >= type->size)
            glsl_fail(c->job, at, "too many arguments: %s is already full before this one",
                      type->name);
        if (is_matrix(type) && is_matrix(from)) {
            check_version(c, at, 120, "making a matrix from a matrix");
            if (count > 1)
                glsl_fail(c->job, at, "a matrix must be the only argument of %s", type->name);
            return;
        }
        given += from->size;
    }
    /* A lone scalar fills a vector, or a matrix's diagonal. */
    if (given < type->size && given != 1)
        glsl_fail(c->job, place, "%s needs %d component%s, but is given %d", type->name, type->size,
                  type->size == 1 ? "" : "s", given);
}

/* A struct or an array takes one argument for each field or element. */
static void check_members(checker *c, glsl_place place, const glsl_type *type,
                          glsl_expression **arguments, int count)
{
    if (count != type->length)
        glsl_fail(c->job, place, "%s needs %d argument%s, but is given %d", type->name,
                  type->length, type->length == 1 ? "" : "s", count);
    for (int i = 0; i < count; i++) {
        const glsl_type *member = type->base == GLSL_ARRAY ? type->element : type->fields[i].type;
        if (!check_same_type(arguments[i]->type, member))
            arguments[i] =
                check_convert(c, arguments[i], member,
                              glsl_format(c->job, "argument %d of %s", i + 1, type->name));
    }
}

glsl_expression *check_constructor(checker *c, glsl_place place, const glsl_type *type,
                                   glsl_expression **arguments, int count)
{
    if (type->base == GLSL_VOID || glsl_type_holds(type, GLSL_SAMPLER))
        glsl_fail(c->job, place, "%s has no constructor", type->name);
    if (count == 0)
        glsl_fail(c->job, place, "the constructor of %s needs arguments", type->name);
    if (is_unsized(type))
        type = glsl_array_type(c->job, place, type->element, count);
    if (type->base == GLSL_ARRAY || type->base == GLSL_STRUCT)
        check_members(c, place, type, arguments, count);
    else
        check_components(c, place, type, arguments, count);
    return check_fold(c, check_node(c, place, EXPRESSION_CONSTRUCT, type, arguments, count));
}
