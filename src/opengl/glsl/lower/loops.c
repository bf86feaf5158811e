/* Loops. A short one is unrolled, which makes its counter a constant, and with that the indices
 * that it gives. Any other becomes a loop of instructions, whose turn is a branch for the lanes
 * that are still going. In both, the condition comes once before the first turn, and then ends
 * each. */
#include "glsl/lower/lowering.h"

enum {
    MOST_UNROLLED_NODES = 1 << 14,
    /* Each turn that may be the last nests the rest in a branch, whose condition takes a register.
     */
    MOST_UNROLLED_EXITS = 32,
    SHARE_FOR_UNROLLING = 16, /* it stops at this fraction of the compiler's limits */
};

/* What a loop may do, as far as its tree and those of the functions that it calls can tell. */
typedef struct survey {
    glsl_walker walker;
    lowering *l;
    row *assigned; /* of the variables that were declared outside it */
    int assigned_count, node_count, call_depth;
    bool breaks, returns, discards;
} survey;

static void add_assigned(survey *s, row variable)
{
    s->assigned = glsl_grow(s->l->job, s->assigned, s->assigned_count, sizeof(row));
    s->assigned[s->assigned_count++] = variable;
}

static bool is_first_meeting(const survey *s, int *last_survey)
{
    const bool is_first = *last_survey != s->l->survey_count;
    *last_survey = s->l->survey_count;
    return is_first;
}

static bool meet_variable(const survey *s, const glsl_unit *unit, const glsl_variable *variable)
{
    return is_first_meeting(s, &s->l->slot_surveys[glsl_slot_of(unit, variable)]);
}

static void survey_write(glsl_walker *walker, const glsl_variable *variable,
                         const glsl_expression *part)
{
    (void)part;
    survey *s = (survey *)walker;
    if (meet_variable(s, walker->unit, variable))
        add_assigned(s, s->l->rows[glsl_slot_of(walker->unit, variable)]);
}

static void survey_statement(glsl_walker *walker, const glsl_statement *statement)
{
    survey *s = (survey *)walker;
    s->node_count++;
    if (statement->kind == STATEMENT_DECLARATION)
        meet_variable(s, walker->unit, statement->variable);
    s->discards |= statement->kind == STATEMENT_DISCARD;
    s->breaks |= statement->kind == STATEMENT_BREAK && s->call_depth == 0;
    s->returns |= statement->kind == STATEMENT_RETURN && s->call_depth == 0;
}

static void survey_expression(glsl_walker *walker, const glsl_expression *e)
{
    survey *s = (survey *)walker;
    s->node_count++;
    if (e->kind != EXPRESSION_CALL || e->function->built_in)
        return;
    const glsl_definition *callee = walker->unit->definitions[e->function->number];
    if (!is_first_meeting(s, &s->l->definition_surveys[callee->number]))
        return;
    for (int i = 0; i < callee->function->parameter_count; i++)
        meet_variable(s, callee->unit, callee->function->parameters[i]);
    s->call_depth++;
    glsl_walk_function(walker, callee);
    s->call_depth--;
}

static const survey *survey_loop(lowering *l, const glsl_statement *loop)
{
    survey *s = glsl_allocate(l->job, 1, sizeof *s);
    *s = (survey){{l->job, l->unit, survey_statement, survey_expression, survey_write}, l};
    l->survey_count++;
    glsl_walk_statement(&s->walker, loop);
    if (s->discards)
        add_assigned(s, l->discarded);
    for (const construct *left = l->innermost; s->returns; left = left->outer) {
        add_assigned(s, left->inside);
        if (left->kind == IN_FUNCTION) {
            add_assigned(s, left->result);
            break;
        }
    }
    return s;
}

static ir_value lower_condition(lowering *l, const glsl_statement *loop)
{
    return loop->expression ? lower_expression(l, loop->expression)[0] : lower_true(l);
}

static ir_value lower_step(lowering *l, const glsl_statement *loop)
{
    if (loop->step)
        lower_expression(l, loop->step);
    return lower_condition(l, loop);
}

/* It leaves a branch open for the lanes that have not jumped out, and gives their condition. */
static ir_value lower_turn(lowering *l, const glsl_statement *loop)
{
    const ir_value was_inside = l->innermost->inside.values[0];
    lower_enter(l, IN_TURN);
    lower_statement(l, loop->body);
    lower_leave(l);
    return lower_go_on(l, was_inside) ? lower_step(l, loop) : 0;
}

static bool can_unroll(const lowering *l, ir_value condition)
{
    return condition == lower_true(l) && l->job->steps < GLSL_MAX_STEPS / SHARE_FOR_UNROLLING &&
           ir_instruction_count(l->b) < GLSL_MAX_INSTRUCTIONS / SHARE_FOR_UNROLLING;
}

/* Tries the loop without its body. That is only a guess, since the body may change the counter, but
 * a wrong one does no harm: whatever turns are left over go into a loop. */
static int count_turns_to_unroll(lowering *l, const glsl_statement *loop, const survey *s,
                                 ir_value condition)
{
    int most = MOST_UNROLLED_NODES / l->copies / s->node_count;
    if (s->breaks || s->returns)
        most = min_int(most, MOST_UNROLLED_EXITS);
    int turns = 0;
    lower_begin_trial(l);
    for (; turns < most && can_unroll(l, condition); turns++)
        condition = lower_step(l, loop);
    lower_end_trial(l);
    return condition ? 0 : turns;
}

static ir_value unless_discarded(lowering *l, ir_value condition)
{
    return ir_binary(l->b, IR_AND, condition, ir_unary(l->b, IR_NOT, l->discarded.values[0]));
}

typedef struct carried_scalar {
    const row *variable;
    int scalar;
    ir_value first, carried;
} carried_scalar;

static void lower_rolled(lowering *l, const glsl_statement *loop, const survey *s,
                         ir_value condition)
{
    const ir_value outer_active = l->active;
    const ir_value going =
        ir_carried(l->b, unless_discarded(l, ir_binary(l->b, IR_AND, outer_active, condition)));
    const row *inside = &l->innermost->inside;
    lower_set(l, inside, 0, going);
    carried_scalar *scalars = NULL;
    int count = 0;
    for (int k = 0; k < s->assigned_count; k++) {
        const row *variable = &s->assigned[k];
        for (int i = 0; i < variable->size; i++) {
            const ir_value first = variable->values[i];
            scalars = glsl_grow(l->job, scalars, count, sizeof *scalars);
            scalars[count] = (carried_scalar){variable, i, first, ir_carried(l->b, first)};
            lower_set(l, variable, i, scalars[count++].carried);
        }
    }

    ir_begin_loop(l->b);
    const int depth = l->depth;
    l->active = lower_true(l); /* `going` has the outer conditions in it already */
    lower_begin_branch(l, going);
    const ir_value again = lower_turn(l, loop);
    lower_set(l, inside, 0, s->discards ? unless_discarded(l, again) : again);
    lower_end_branches(l, depth);
    l->active = outer_active;

    ir_carry(l->b, going, inside->values[0]);
    for (int i = 0; i < count; i++) {
        const carried_scalar *it = &scalars[i];
        const ir_value next = it->variable->values[it->scalar];
        ir_carry(l->b, it->carried, next);
        lower_set(l, it->variable, it->scalar, next == it->carried ? it->first : it->carried);
    }
    ir_end_loop(l->b, going);
    lower_set(l, inside, 0, 0);
}

void lower_loop(lowering *l, const glsl_statement *loop)
{
    const survey *s = survey_loop(l, loop);
    const int depth = l->depth;
    const int outer_copies = l->copies;
    lower_enter(l, IN_LOOP);
    ir_value condition = loop->kind == STATEMENT_DO ? lower_true(l) : lower_condition(l, loop);
    const int turns = count_turns_to_unroll(l, loop, s, condition);
    l->copies *= max_int(turns, 1);
    for (int i = 0; i < turns && can_unroll(l, condition); i++)
        condition = lower_turn(l, loop);
    l->copies = outer_copies;
    if (condition)
        lower_rolled(l, loop, s, condition);
    lower_end_branches(l, depth);
    lower_leave(l);
}
