/* Branches. The lanes of a batch may disagree on a condition, so both sides are lowered, and then
 * each scalar that either has assigned is merged:
 *
 *     if (c) x = a; else y = b;        x = merge(c, a, x);  y = merge(c, y, b)
 *
 * A scalar's first assignment in a branch goes into a log. So a branch costs as much as it changes,
 * however much is in scope. */
#include "glsl/lower/lowering.h"

typedef struct branch {
    ir_value condition; /* of the side that is being lowered */
    ir_value outer_active;
    int first_change;
    bool has_region;
} branch;

typedef struct change {
    ir_value *value;
    int *depth;
    ir_value old_value, otherwise; /* the second is what the other side leaves */
    int old_depth;
} change;

row lower_new_row(lowering *l, int size)
{
    const row made = {lower_new_values(l, size), glsl_allocate(l->job, (size_t)size, sizeof(int)),
                      size};
    for (int i = 0; i < size; i++)
        made.depths[i] = l->depth;
    return made;
}

static void assign(lowering *l, ir_value *scalar, int *depth, ir_value value)
{
    RSTI_ASSERT(*depth <= l->depth);
    glsl_charge(l->job, 1);
    if (*depth < l->depth && *scalar != value) {
        if (l->change_count == l->change_room)
            l->changes = glsl_grow(l->job, l->changes, l->change_room++, sizeof(change));
        l->changes[l->change_count++] = (change){scalar, depth, *scalar, *scalar, *depth};
        *depth = l->depth;
    }
    *scalar = value;
}

void lower_set(lowering *l, const row *variable, int scalar, ir_value value)
{
    RSTI_ASSERT(int_below(scalar, variable->size));
    assign(l, &variable->values[scalar], &variable->depths[scalar], value);
}

void lower_set_all(lowering *l, const row *variable, const ir_value *values)
{
    for (int i = 0; i < variable->size; i++)
        lower_set(l, variable, i, values[i]);
}

static void begin_side(lowering *l, branch *it, ir_value condition)
{
    it->condition = condition;
    it->has_region = condition != lower_true(l);
    l->active = ir_binary(l->b, IR_AND, it->outer_active, condition);
    if (it->has_region)
        ir_begin_region(l->b, l->active);
}

static void end_side(lowering *l, const branch *it)
{
    if (it->has_region)
        ir_end_region(l->b);
    l->active = it->outer_active;
}

void lower_begin_branch(lowering *l, ir_value condition)
{
    if (l->depth == l->branch_room)
        l->branches = glsl_grow(l->job, l->branches, l->branch_room++, sizeof(branch));
    branch *it = &l->branches[l->depth++];
    *it = (branch){.outer_active = l->active, .first_change = l->change_count};
    begin_side(l, it, condition);
}

void lower_begin_else(lowering *l)
{
    branch *it = &l->branches[l->depth - 1];
    end_side(l, it);
    for (int i = it->first_change; i < l->change_count; i++) {
        change *c = &l->changes[i];
        c->otherwise = *c->value;
        *c->value = c->old_value;
    }
    begin_side(l, it, ir_unary(l->b, IR_NOT, it->condition));
}

/* A merge is an assignment in the branch around this one, and so may go into the log again. It
 * then takes the place of a change that has been read already. */
static void end_branch(lowering *l, bool merges)
{
    const branch *it = &l->branches[--l->depth];
    const int end = l->change_count;
    end_side(l, it);
    l->change_count = it->first_change;
    for (int i = it->first_change; i < end; i++) {
        const change c = l->changes[i];
        const ir_value taken = *c.value;
        const ir_value otherwise = c.otherwise == it->condition ? 0 : c.otherwise;
        *c.value = c.old_value;
        *c.depth = c.old_depth;
        if (merges)
            assign(l, c.value, c.depth, ir_merge(l->b, it->condition, taken, otherwise));
    }
}

void lower_end_branches(lowering *l, int depth)
{
    while (l->depth > depth)
        end_branch(l, true);
}

void lower_begin_trial(lowering *l)
{
    lower_begin_branch(l, lower_true(l));
}

void lower_end_trial(lowering *l)
{
    end_branch(l, false);
}
