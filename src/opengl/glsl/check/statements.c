/* The rules of conditions, switches and jumps (sections 6.2 to 6.4). */
#include "glsl/check/check.h"

glsl_expression *check_condition(checker *c, glsl_expression *condition, const char *keyword)
{
    const glsl_type *type = condition->type;
    if (type != scalar_type(GLSL_BOOL))
        glsl_fail(c->job, condition->place, "the condition of '%s' must be bool, not %s%s", keyword,
                  type->name, type->base == GLSL_BOOL ? "; use any() or all()" : "");
    return condition;
}

void check_selector(checker *c, const glsl_expression *selector)
{
    if (!is_integral(selector->type) || !is_scalar(selector->type))
        glsl_fail(c->job, selector->place, "a switch needs an integer, not %s",
                  selector->type->name);
}

void check_label(checker *c, const glsl_statement *owner, const glsl_statement *label)
{
    const glsl_expression *value = label->expression;
    const char *text = "default";
    if (value) {
        if (value->kind != EXPRESSION_CONSTANT)
            glsl_fail(c->job, value->place, "a case must be a constant expression");
        if (value->type != owner->expression->type)
            glsl_fail(c->job, value->place, "this case is %s, but the switch is on %s",
                      value->type->name, owner->expression->type->name);
        text = value->type->base == GLSL_UINT ? glsl_format(c->job, "case %uu", value->words[0].u)
                                              : glsl_format(c->job, "case %d", value->words[0].i);
    }
    check_name *name = check_look_up(c, owner, text);
    if (name->is_label)
        glsl_fail(c->job, label->place, "this switch already has '%s'", text);
    name->is_label = true;
}

/* No implicit conversion applies to what is returned. */
static void check_return(checker *c, const glsl_statement *jump)
{
    const glsl_function *function = c->function;
    const glsl_expression *value = jump->expression;
    if (value && function->result->base == GLSL_VOID)
        glsl_fail(c->job, jump->place, "'%s' is void, and so cannot return a value",
                  function->name);
    if (!check_same_type(value ? value->type : scalar_type(GLSL_VOID), function->result))
        glsl_fail(c->job, jump->place, "'%s' must return %s, not %s", function->name,
                  function->result->name, value ? value->type->name : "nothing");
    c->has_returned = true;
}

void check_jump(checker *c, const glsl_statement *jump)
{
    if (jump->kind == STATEMENT_RETURN)
        check_return(c, jump);
    if (jump->kind == STATEMENT_BREAK && c->loop_depth + c->switch_depth == 0)
        glsl_fail(c->job, jump->place, "'break' must be inside a loop or a switch");
    if (jump->kind == STATEMENT_CONTINUE && c->loop_depth == 0)
        glsl_fail(c->job, jump->place, "'continue' must be inside a loop");
    if (jump->kind == STATEMENT_DISCARD && c->dialect.stage != GLSL_FRAGMENT)
        glsl_fail(c->job, jump->place, "only a fragment shader can discard");
}
