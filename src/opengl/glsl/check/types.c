/* The types that a shader makes for itself, and when one type may stand for another. */
#include "glsl/check/check.h"

/* Within a shader, two structs are the same only if they come from one declaration. */
bool check_same_type(const glsl_type *a, const glsl_type *b)
{
    return a == b || (a->base == GLSL_ARRAY && b->base == GLSL_ARRAY && a->element == b->element &&
                      a->length == b->length);
}

/* The only implicit conversions are from integers to floats (section 4.1.10). */
static bool becomes_float(const glsl_type *from, const glsl_type *to)
{
    return is_integral(from) && to == glsl_numeric_type(GLSL_FLOAT, from->rows, 1);
}

bool check_converts(const checker *c, const glsl_type *from, const glsl_type *to)
{
    return check_same_type(from, to) || (c->dialect.version >= 120 && becomes_float(from, to));
}

glsl_expression *check_convert(checker *c, glsl_expression *value, const glsl_type *to,
                               const char *what)
{
    const glsl_type *from = value->type;
    if (check_same_type(from, to))
        return value;
    if (!check_converts(c, from, to))
        glsl_fail(c->job, value->place, "%s must be %s, not %s%s", what, to->name, from->name,
                  becomes_float(from, to) ? "; an implicit conversion needs #version 120" : "");
    return check_fold(c, check_node(c, value->place, EXPRESSION_CONSTRUCT, to, &value, 1));
}

const glsl_type *check_array_type(checker *c, glsl_place place, const glsl_type *element,
                                  const glsl_expression *length, int commas)
{
    if (element->base == GLSL_ARRAY || element->base == GLSL_VOID)
        glsl_fail(c->job, place, "there are no arrays of %s",
                  element->base == GLSL_ARRAY ? "arrays" : "void");
    if (!length)
        return glsl_array_type(c->job, place, element, 0);
    if (!is_integral(length->type) || !is_scalar(length->type))
        glsl_fail(c->job, length->place, "an array's length must be an integer, not %s",
                  length->type->name);
    /* As in Mesa, a comma between constants gives a constant, except here from 1.20 on. */
    if (length->kind != EXPRESSION_CONSTANT ||
        (c->dialect.version >= 120 && c->sequence_count != commas))
        glsl_fail(c->job, length->place, "an array's length must be a constant expression");
    const glsl_word word = length->words[0];
    if (word.i == 0 || (word.i < 0 && length->type->base == GLSL_INT))
        glsl_fail(c->job, length->place, "an array's length must be at least 1, not %d", word.i);
    return glsl_array_type(c->job, place, element, word.i < 0 ? INT32_MAX : word.i);
}

glsl_field check_field(checker *c, const check_declaration *declaration)
{
    const char *name = declaration->name;
    check_new_name(c, declaration->place, name);
    check_unqualified(c, declaration, "a struct's field");
    if (declaration->type->base == GLSL_VOID)
        glsl_fail(c->job, declaration->place, "the field '%s' cannot be void", name);
    if (is_unsized(declaration->type))
        glsl_fail(c->job, declaration->place, "the field '%s' needs a length", name);
    return (glsl_field){.name = name, .type = declaration->type};
}

static void index_fields(checker *c, glsl_place place, const glsl_type *type)
{
    for (int i = 0; i < type->length; i++) {
        check_name *name = check_look_up(c, type, type->fields[i].name);
        if (name->field)
            glsl_fail(c->job, place, "%s has two fields named '%s'", type->name, name->text);
        name->field = &type->fields[i];
    }
}

const glsl_type *check_struct(checker *c, glsl_place place, const char *name, glsl_field *fields,
                              int count)
{
    if (count == 0)
        glsl_fail(c->job, place, "a struct needs at least one field");
    const glsl_type *type =
        glsl_struct_type(c->job, place, name ? name : "an unnamed struct", fields, count);
    index_fields(c, place, type);
    if (name) {
        check_new_name(c, place, name);
        check_bind(c, place, name, NULL, type);
    }
    return type;
}

const glsl_field *check_find_field(checker *c, glsl_place place, const glsl_type *type,
                                   const char *name)
{
    enum { MOST_LISTED = 16 };
    const check_name *sought = check_look_up(c, type, name);
    if (!sought->field && !check_look_up(c, type, type->fields[0].name)->field)
        index_fields(c, place, type); /* a built-in struct, on its first use */
    if (sought->field)
        return sought->field;
    const char *list = type->fields[0].name;
    for (int i = 1; i < type->length && i <= MOST_LISTED; i++)
        list = glsl_format(c->job, "%s, %s", list, i < MOST_LISTED ? type->fields[i].name : "...");
    glsl_fail(c->job, place, "%s has no field '%s'; it has %s", type->name, name, list);
}
