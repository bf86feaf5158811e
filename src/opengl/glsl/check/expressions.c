/* Nodes and their folding; and the expressions that name a variable or a part of a value. */
#include "glsl/check/check.h"

#include <string.h>

/* An array of unknown length has no value as a whole, so all that can be done is to index it. */
void check_has_length(checker *c, const glsl_expression *value)
{
    if (!is_unsized(value->type))
        return;
    RSTI_ASSERT(value->kind == EXPRESSION_VARIABLE);
    glsl_fail(c->job, value->place,
              "'%s' has no length, so it can only be indexed by constants; declare it with one",
              value->variable->name);
}

glsl_expression *check_node(checker *c, glsl_place place, glsl_expression_kind kind,
                            const glsl_type *type, glsl_expression *const *operands, int count)
{
    glsl_expression *node = glsl_allocate(c->job, 1, sizeof *node);
    *node = (glsl_expression){
        .kind = kind, .type = type, .place = place, .height = 1, .operand_count = count};
    if (count > 0)
        node->operands = glsl_allocate(c->job, (size_t)count, sizeof(glsl_expression *));
    for (int i = 0; i < count; i++) {
        if (kind != EXPRESSION_INDEX)
            check_has_length(c, operands[i]);
        node->operands[i] = operands[i];
        if (operands[i]->height >= node->height)
            node->height = operands[i]->height + 1;
    }
    if (node->height > GLSL_MAX_HEIGHT)
        glsl_fail(c->job, place, "this expression is more than %d operations deep; split it up",
                  GLSL_MAX_HEIGHT);
    return node;
}

static glsl_expression *constant(checker *c, glsl_place place, const glsl_type *type,
                                 const glsl_word *words)
{
    glsl_expression *node = check_node(c, place, EXPRESSION_CONSTANT, type, NULL, 0);
    node->words = words;
    return node;
}

/* Folding as each node is made means that "is a constant expression" (section 4.3.3) is the same
 * as "is an EXPRESSION_CONSTANT". */
glsl_expression *check_fold(checker *c, glsl_expression *node)
{
    glsl_expression *const *operands = node->operands;
    for (int i = 0; i < node->operand_count; i++) {
        if (operands[i]->kind != EXPRESSION_CONSTANT)
            return node;
    }
    switch (node->kind) {
    case EXPRESSION_SEQUENCE:
        return operands[1];
    case EXPRESSION_CONDITIONAL:
        return operands[operands[0]->words[0].i ? 1 : 2];
    case EXPRESSION_FIELD:
        return constant(c, node->place, node->type, operands[0]->words + node->field->offset);
    case EXPRESSION_INDEX:
        return constant(c, node->place, node->type,
                        operands[0]->words + operands[1]->words[0].i * node->type->size);
    default:
        return constant(c, node->place, node->type, glsl_evaluate(c->job, node));
    }
}

glsl_expression *check_literal(checker *c, glsl_place place, glsl_base base, glsl_word value)
{
    glsl_word *word = glsl_allocate(c->job, 1, sizeof *word);
    *word = value;
    return constant(c, place, scalar_type(base), word);
}

glsl_expression *check_variable(checker *c, glsl_place place, const char *name)
{
    glsl_variable *variable = check_find_variable(c, name);
    if (!variable) {
        if (check_sees_functions(c, name))
            glsl_fail(c->job, place, "'%s' is a function; call it with ( )", name);
        check_other_dialects(c, place, name);
        check_not_reserved(c, place, name);
        glsl_fail(c->job, place, "'%s' is not declared", name);
    }
    variable->is_used = true;
    if (variable->storage == STORAGE_CONSTANT)
        return constant(c, place, variable->type, variable->initializer->words);
    glsl_expression *node = check_node(c, place, EXPRESSION_VARIABLE, variable->type, NULL, 0);
    node->variable = variable;
    return node;
}

/* Section 5.5. */
static glsl_expression *swizzle(checker *c, glsl_place place, glsl_expression *vector,
                                const char *letters)
{
    const size_t count = strlen(letters);
    const char *set = strchr("rgba", *letters)   ? "rgba"
                      : strchr("stpq", *letters) ? "stpq"
                                                 : "xyzw";
    if (count > 4 || strspn(letters, set) != count)
        glsl_fail(c->job, place,
                  "'.%s' is not a swizzle: that is up to four letters, all from xyzw, all from "
                  "rgba or all from stpq",
                  letters);
    const glsl_type *type = glsl_numeric_type(vector->type->base, (int)count, 1);
    glsl_expression *node = check_node(c, place, EXPRESSION_SWIZZLE, type, &vector, 1);
    for (size_t i = 0; i < count; i++) {
        node->components[i] = (uint8_t)(strchr(set, letters[i]) - set);
        if (node->components[i] >= vector->type->rows)
            glsl_fail(c->job, place, "%s has no component '%c'", vector->type->name, letters[i]);
    }
    return check_fold(c, node);
}

glsl_expression *check_selection(checker *c, glsl_place place, glsl_expression *whole,
                                 const char *name)
{
    if (whole->type->rows > 1 && !is_matrix(whole->type))
        return swizzle(c, place, whole, name);
    if (whole->type->base != GLSL_STRUCT)
        glsl_fail(c->job, place, "'.%s' needs a struct or a vector, not %s", name,
                  whole->type->name);
    const glsl_field *field = check_find_field(c, place, whole->type, name);
    glsl_expression *node = check_node(c, place, EXPRESSION_FIELD, field->type, &whole, 1);
    node->field = field;
    return check_fold(c, node);
}

glsl_expression *check_method(checker *c, glsl_place place, const glsl_expression *whole,
                              const char *name)
{
    if (strcmp(name, "length") != 0 || whole->type->base != GLSL_ARRAY)
        glsl_fail(c->job, place, "%s has no method '%s'; the only method is an array's length()",
                  whole->type->name, name);
    check_version(c, place, 120, "an array's length()");
    check_has_length(c, whole);
    return check_literal(c, place, GLSL_INT, (glsl_word){.i = whole->type->length});
}

/* An array with no length grows to hold its greatest index (section 4.1.9). */
static void check_constant_index(checker *c, const glsl_expression *whole,
                                 const glsl_expression *index)
{
    const glsl_type *type = whole->type;
    glsl_variable *growing = is_unsized(type) ? whole->variable : NULL;
    int count = is_matrix(type) ? type->columns : type->rows;
    if (growing)
        count =
            growing->most_length ? growing->most_length : GLSL_MAX_TYPE_SIZE / type->element->size;
    else if (type->base == GLSL_ARRAY)
        count = type->length;
    const glsl_word word = index->words[0];
    if (word.i < 0 || word.i >= count)
        glsl_fail(c->job, index->place, "the index %lld is outside %s, which goes from 0 to %d",
                  index->type->base == GLSL_UINT ? (long long)word.u : (long long)word.i,
                  growing ? growing->name : type->name, count - 1);
    if (growing && word.i >= growing->least_length)
        growing->least_length = word.i + 1;
}

glsl_expression *check_index(checker *c, glsl_place place, glsl_expression *whole,
                             glsl_expression *index)
{
    const glsl_type *type = whole->type;
    if (type->base != GLSL_ARRAY && type->rows < 2)
        glsl_fail(c->job, place, "only an array, a matrix or a vector can be indexed, not %s",
                  type->name);
    if (!is_integral(index->type) || !is_scalar(index->type))
        glsl_fail(c->job, index->place, "an index must be an integer, not %s", index->type->name);
    const glsl_type *element =
        type->base == GLSL_ARRAY
            ? type->element
            : glsl_numeric_type(type->base, is_matrix(type) ? type->rows : 1, 1);
    if (index->kind == EXPRESSION_CONSTANT) {
        check_constant_index(c, whole, index);
    } else {
        check_has_length(c, whole);
        if (element->base == GLSL_SAMPLER && c->dialect.version >= 130)
            glsl_fail(c->job, index->place,
                      "in GLSL 1.30 the index of an array of samplers must be a constant");
    }
    glsl_expression *operands[] = {whole, index};
    return check_fold(c, check_node(c, place, EXPRESSION_INDEX, element, operands, 2));
}

static bool repeats_a_component(const glsl_expression *node)
{
    unsigned seen = 0;
    for (int i = 0; i < node->type->rows; i++) {
        if (seen >> node->components[i] & 1)
            return true;
        seen |= 1u << node->components[i];
    }
    return false;
}

/* A fragment's colours go through gl_FragColor, or gl_FragData, or the shader's own outputs
 * (section 7.2). */
static void check_color_output(checker *c, glsl_place place, const glsl_variable *output)
{
    if (output->is_built_in && output->port != PORT_FRAG_DATA)
        return;
    const glsl_variable *first = c->color_output ? c->color_output : output;
    if (first != output && (first->is_built_in || output->is_built_in))
        glsl_fail(c->job, place, "a shader cannot write both '%s' and '%s'", first->name,
                  output->name);
    c->color_output = first;
}

/* An l-value is a variable that may be written, or a part of an l-value (section 5.8). */
void check_target(checker *c, const glsl_expression *target, const char *writer)
{
    const glsl_place place = target->place;
    if (target->type->base == GLSL_ARRAY)
        check_version(c, place, 120, "writing a whole array");
    if (glsl_type_holds(target->type, GLSL_SAMPLER))
        glsl_fail(c->job, place, "%s cannot change a sampler", writer);
    for (; target->kind == EXPRESSION_FIELD || target->kind == EXPRESSION_INDEX ||
           target->kind == EXPRESSION_SWIZZLE;
         target = target->operands[0]) {
        if (target->kind == EXPRESSION_SWIZZLE && repeats_a_component(target))
            glsl_fail(c->job, place, "%s cannot change a swizzle that repeats a component", writer);
    }
    if (target->kind != EXPRESSION_VARIABLE)
        glsl_fail(c->job, place, "%s needs a variable to change, not %s", writer,
                  target->kind == EXPRESSION_CONSTANT ? "a constant" : "a computed value");
    glsl_variable *variable = target->variable;
    if (variable->is_read_only)
        glsl_fail(c->job, place, "%s cannot change '%s': %s is read-only", writer, variable->name,
                  variable->storage == STORAGE_UNIFORM ? "a uniform"
                  : variable->storage == STORAGE_INPUT ? "a shader's input"
                                                       : "a const parameter");
    variable->is_written = true;
    if (variable->storage == STORAGE_OUTPUT && c->dialect.stage == GLSL_FRAGMENT)
        check_color_output(c, place, variable);
}
