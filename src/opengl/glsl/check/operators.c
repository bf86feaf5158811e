/* What each operator takes and gives (sections 5.8 to 5.10). */
#include "glsl/check/check.h"

typedef enum family {
    ARITHMETIC,
    BITWISE, /* and %, which has the same rules */
    SHIFT,
    RELATIONAL,
    EQUALITY,
    LOGICAL,
} family;

static const family FAMILIES[] = {
    [OPERATOR_NONE] = ARITHMETIC,
    [OPERATOR_NEGATE] = ARITHMETIC,
    [OPERATOR_NOT] = LOGICAL,
    [OPERATOR_COMPLEMENT] = BITWISE,
    [OPERATOR_MULTIPLY] = ARITHMETIC,
    [OPERATOR_DIVIDE] = ARITHMETIC,
    [OPERATOR_REMAINDER] = BITWISE,
    [OPERATOR_ADD] = ARITHMETIC,
    [OPERATOR_SUBTRACT] = ARITHMETIC,
    [OPERATOR_SHIFT_LEFT] = SHIFT,
    [OPERATOR_SHIFT_RIGHT] = SHIFT,
    [OPERATOR_LESS] = RELATIONAL,
    [OPERATOR_GREATER] = RELATIONAL,
    [OPERATOR_LESS_EQUAL] = RELATIONAL,
    [OPERATOR_GREATER_EQUAL] = RELATIONAL,
    [OPERATOR_EQUAL] = EQUALITY,
    [OPERATOR_NOT_EQUAL] = EQUALITY,
    [OPERATOR_BIT_AND] = BITWISE,
    [OPERATOR_BIT_XOR] = BITWISE,
    [OPERATOR_BIT_OR] = BITWISE,
    [OPERATOR_AND] = LOGICAL,
    [OPERATOR_XOR] = LOGICAL,
    [OPERATOR_OR] = LOGICAL,
};

static const char *quoted(checker *c, const glsl_token *token)
{
    return glsl_format(c->job, "'%s'", token->text);
}

static family family_of(checker *c, const glsl_token *token, glsl_operator operation)
{
    if ((FAMILIES[operation] == BITWISE || FAMILIES[operation] == SHIFT) &&
        !glsl_has_gpu_shader4(&c->dialect))
        check_version(c, token->place, 130, quoted(c, token));
    return FAMILIES[operation];
}

/* Each function that gives a "fault" gives the reason why something is not allowed, or NULL. */
static const char *operand_fault(family kind, const glsl_type *type)
{
    const bool is_number = is_integral(type) || type->base == GLSL_FLOAT;
    switch (kind) {
    case ARITHMETIC:
        return is_number ? NULL : "it takes numbers, or vectors or matrices of them";
    case BITWISE:
    case SHIFT:
        return is_integral(type) ? NULL : "it takes integers, or vectors of them";
    case RELATIONAL:
        return is_number && is_scalar(type)
                   ? NULL
                   : "it takes single numbers; lessThan() and its like compare vectors";
    case EQUALITY:
        return type->base != GLSL_VOID && !glsl_type_holds(type, GLSL_SAMPLER)
                   ? NULL
                   : "void and samplers cannot be compared";
    case LOGICAL:
        break;
    }
    return type == scalar_type(GLSL_BOOL) ? NULL : "it takes a single bool";
}

/* Converts an operand of integers to floats, if the other is of floats. */
static const char *balance(checker *c, glsl_expression *operands[2])
{
    for (int i = 0; i < 2; i++) {
        const glsl_type *type = operands[i]->type;
        if (!is_integral(type) || operands[1 - i]->type->base != GLSL_FLOAT)
            continue;
        if (c->dialect.version < 120)
            return "mixing integers and floats needs #version 120; write 1.0 for 1, or use float()";
        operands[i] =
            check_convert(c, operands[i], glsl_numeric_type(GLSL_FLOAT, type->rows, 1), "it");
    }
    return NULL;
}

/* A vector is a row on the left of a matrix, and a column on its right. */
static const char *product_fault(const glsl_type *a, const glsl_type *b, const glsl_type **result)
{
    if ((is_matrix(a) ? a->columns : a->rows) != b->rows)
        return "the left must have as many columns as the right has rows";
    *result = is_matrix(a) ? glsl_numeric_type(GLSL_FLOAT, a->rows, b->columns)
                           : glsl_numeric_type(GLSL_FLOAT, b->columns, 1);
    return NULL;
}

static const char *pair_fault(glsl_operator operation, const glsl_type *a, const glsl_type *b,
                              const glsl_type **result)
{
    const family kind = FAMILIES[operation];
    if (kind == SHIFT) {
        *result = a;
        return is_scalar(b) || a->rows == b->rows
                   ? NULL
                   : "the count must be a scalar, or a vector as long as what it shifts";
    }
    if (is_integral(a) && is_integral(b) && a->base != b->base)
        return "signed and unsigned integers do not mix; use int() or uint()";
    if (kind != ARITHMETIC && kind != BITWISE) {
        *result = scalar_type(GLSL_BOOL);
        return check_same_type(a, b) ? NULL : "both must have the same type";
    }
    *result = is_scalar(a) ? b : a;
    if (is_scalar(a) || is_scalar(b))
        return NULL;
    if (operation == OPERATOR_MULTIPLY && (is_matrix(a) || is_matrix(b)))
        return product_fault(a, b, result);
    return a == b ? NULL : "both must have the same size, or one must be a scalar";
}

/* The type of the result. It converts the operands as it needs. */
static const glsl_type *binary_type(checker *c, const glsl_token *token, glsl_operator operation,
                                    glsl_expression *operands[2])
{
    const family kind = family_of(c, token, operation);
    const glsl_type *left = operands[0]->type, *right = operands[1]->type, *result = NULL;
    const char *fault = operand_fault(kind, left);
    fault = fault ? fault : operand_fault(kind, right);
    fault = fault ? fault : balance(c, operands);
    fault = fault ? fault : pair_fault(operation, operands[0]->type, operands[1]->type, &result);
    if (fault)
        glsl_fail(c->job, token->place, "'%s' cannot take %s and %s: %s", token->text, left->name,
                  right->name, fault);
    if (left->base == GLSL_ARRAY)
        check_version(c, token->place, 120, "comparing arrays");
    return result;
}

static glsl_expression *operator_node(checker *c, const glsl_token *token,
                                      glsl_expression_kind kind, glsl_operator operation,
                                      const glsl_type *type, glsl_expression *const *operands)
{
    glsl_expression *node =
        check_node(c, token->place, kind, type, operands, kind == EXPRESSION_UNARY ? 1 : 2);
    node->operation = operation;
    return check_fold(c, node);
}

static void check_operand(checker *c, const glsl_token *token, glsl_operator operation,
                          const glsl_type *type)
{
    const char *fault = operand_fault(family_of(c, token, operation), type);
    if (fault)
        glsl_fail(c->job, token->place, "'%s' cannot take %s: %s", token->text, type->name, fault);
}

glsl_expression *check_unary(checker *c, const glsl_token *token, glsl_operator operation,
                             glsl_expression *operand)
{
    check_operand(c, token, operation, operand->type);
    if (operation == OPERATOR_NONE) /* +x is a copy, since it is not an l-value */
        return check_fold(
            c, check_node(c, token->place, EXPRESSION_CONSTRUCT, operand->type, &operand, 1));
    return operator_node(c, token, EXPRESSION_UNARY, operation, operand->type, &operand);
}

glsl_expression *check_binary(checker *c, const glsl_token *token, glsl_operator operation,
                              glsl_expression *left, glsl_expression *right)
{
    glsl_expression *operands[] = {left, right};
    const glsl_type *type = binary_type(c, token, operation, operands);
    return operator_node(c, token, EXPRESSION_BINARY, operation, type, operands);
}

glsl_expression *check_assignment(checker *c, const glsl_token *token, glsl_operator operation,
                                  glsl_expression *target, glsl_expression *value)
{
    check_target(c, target, quoted(c, token));
    glsl_expression *operands[] = {target, value};
    if (operation == OPERATOR_NONE) {
        operands[1] = check_convert(c, value, target->type, "the value assigned");
    } else {
        const glsl_type *type = binary_type(c, token, operation, operands);
        if (type != target->type)
            glsl_fail(c->job, token->place,
                      "'%s' of %s and %s gives %s, which the left cannot hold", token->text,
                      target->type->name, value->type->name, type->name);
    }
    return operator_node(c, token, EXPRESSION_ASSIGN, operation, target->type, operands);
}

glsl_expression *check_increment(checker *c, const glsl_token *token, glsl_expression_kind kind,
                                 glsl_expression *target)
{
    const glsl_operator operation = token->text[0] == '+' ? OPERATOR_ADD : OPERATOR_SUBTRACT;
    check_operand(c, token, operation, target->type);
    check_target(c, target, quoted(c, token));
    const glsl_base base = target->type->base;
    const glsl_word one = base == GLSL_FLOAT ? (glsl_word){.f = 1} : (glsl_word){.i = 1};
    glsl_expression *operands[] = {target, check_literal(c, token->place, base, one)};
    return operator_node(c, token, kind, operation, target->type, operands);
}

glsl_expression *check_conditional(checker *c, glsl_place place, glsl_expression *condition,
                                   glsl_expression *if_true, glsl_expression *if_false)
{
    glsl_expression *operands[] = {check_condition(c, condition, "?:"), if_true, if_false};
    const char *fault = balance(c, operands + 1);
    const glsl_type *type = operands[1]->type;
    if (!fault && !check_same_type(type, operands[2]->type))
        fault = "both must have the same type";
    if (!fault && glsl_type_holds(type, GLSL_SAMPLER))
        fault = "a sampler can only be passed to a function";
    if (fault)
        glsl_fail(c->job, place, "'?:' cannot choose between %s and %s: %s", if_true->type->name,
                  if_false->type->name, fault);
    if (type->base == GLSL_ARRAY)
        check_version(c, place, 120, "choosing between arrays");
    return check_fold(c, check_node(c, place, EXPRESSION_CONDITIONAL, type, operands, 3));
}

glsl_expression *check_sequence(checker *c, glsl_place place, glsl_expression *left,
                                glsl_expression *right)
{
    glsl_expression *operands[] = {left, right};
    c->sequence_count++;
    return check_fold(c, check_node(c, place, EXPRESSION_SEQUENCE, right->type, operands, 2));
}
