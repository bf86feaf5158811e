/* A walk over a tree, for the questions that only ask what it contains. */
#include "glsl/linked.h"

static bool writes_operand(const glsl_expression *e, int i)
{
    if (e->kind == EXPRESSION_CALL)
        return e->function->parameters[i]->storage != STORAGE_PARAMETER_IN;
    return i == 0 && (e->kind == EXPRESSION_ASSIGN || e->kind == EXPRESSION_POSTFIX);
}

static void visit_target(glsl_walker *walker, const glsl_expression *target)
{
    const glsl_expression *part = NULL;
    for (; target->kind != EXPRESSION_VARIABLE; target = target->operands[0])
        part = target;
    walker->visit_write(walker, target->variable, part);
}

void glsl_walk_expression(glsl_walker *walker, const glsl_expression *e)
{
    if (!e)
        return;
    glsl_descend_inlined(walker->job, e->place);
    walker->visit_expression(walker, e);
    for (int i = 0; i < e->operand_count; i++) {
        if (writes_operand(e, i))
            visit_target(walker, e->operands[i]);
        glsl_walk_expression(walker, e->operands[i]);
    }
    glsl_ascend(walker->job);
}

/* Gives the part that is still to be walked: its `else`, or the side that a constant chooses. */
static const glsl_statement *walk_up_to_else(glsl_walker *walker, const glsl_statement *s)
{
    if (walker->visit_statement)
        walker->visit_statement(walker, s);
    glsl_walk_expression(walker, s->expression);
    glsl_walk_expression(walker, s->step);
    if (s->kind == STATEMENT_IF && s->expression->kind == EXPRESSION_CONSTANT &&
        !walker->visits_dead_code)
        return s->expression->words[0].i ? s->body : s->other;
    for (const glsl_statement *inner = s->body; inner; inner = inner->next)
        glsl_walk_statement(walker, inner);
    return s->other;
}

void glsl_walk_statement(glsl_walker *walker, const glsl_statement *s)
{
    while (s) {
        glsl_descend_inlined(walker->job, s->place);
        s = walk_up_to_else(walker, s);
        glsl_ascend(walker->job);
    }
}

void glsl_walk_function(glsl_walker *walker, const glsl_definition *definition)
{
    const glsl_unit *caller = walker->unit;
    walker->unit = definition->unit;
    glsl_walk_statement(walker, definition->function->body);
    walker->unit = caller;
}
