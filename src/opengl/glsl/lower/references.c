/* Fields, swizzles and elements. A constant selection only moves an offset along the row. An index
 * that is not constant may mean any element, so a read picks among them all, and a write gives each
 * a choice between its old value and the new. Every index is held within its array. */
#include "glsl/lower/lowering.h"

#include <string.h>

typedef struct subscript {
    ir_value index;
    int count, stride;
    const struct subscript *earlier;
} subscript;

static int component_of(const reference *r, int i)
{
    return r->is_swizzled ? r->components[i] : i;
}

static void select_components(reference *r, const glsl_expression *swizzle)
{
    uint8_t components[4] = {0};
    for (int i = 0; i < swizzle->type->size; i++)
        components[i] = (uint8_t)component_of(r, swizzle->components[i]);
    memcpy(r->components, components, sizeof components);
    r->is_swizzled = true;
}

static void select_element(lowering *l, reference *r, int stride, ir_value index)
{
    int count = r->type->size / stride;
    glsl_word constant = {0};
    if (count == 1 || ir_is_constant(l->b, index, &constant)) {
        r->offset += stride * component_of(r, max_int(0, min_int(constant.i, count - 1)));
        r->is_swizzled = false;
        return;
    }
    if (r->words) {
        r->whole = (row){lower_read(l, r), .size = r->type->size};
        *r = (reference){r->type, r->whole};
    } else if (r->is_swizzled) { /* v.zx[i] is v[int[](2, 0)[i]] */
        ir_value components[4];
        int last = 0;
        for (int i = 0; i < count; i++) {
            components[i] = ir_int(l->b, r->components[i]);
            last = max_int(last, r->components[i]);
        }
        index = ir_pick(l->b, index, components, count, 1);
        count = last + 1;
        r->is_swizzled = false;
    }
    subscript *added = glsl_allocate(l->job, 1, sizeof *added);
    *added = (subscript){index, count, stride, r->subscripts};
    r->subscripts = added;
}

static reference *refer_to_whole(lowering *l, const glsl_expression *e)
{
    reference *r = glsl_allocate(l->job, 1, sizeof *r);
    r->type = e->type;
    if (e->kind == EXPRESSION_CONSTANT) {
        r->words = e->words;
    } else if (e->kind == EXPRESSION_VARIABLE) {
        r->whole = *lower_row_of(l, e->variable);
        RSTI_ASSERT(r->whole.values);
        if (r->type->size == 0) /* an array whose length was not known there */
            r->type = glsl_array_type(l->job, e->place, r->type->element,
                                      r->whole.size / r->type->element->size);
    } else {
        r->whole = (row){lower_expression(l, e), .size = e->type->size};
    }
    return r;
}

reference *lower_reference(lowering *l, const glsl_expression *e)
{
    if (e->kind != EXPRESSION_FIELD && e->kind != EXPRESSION_SWIZZLE && e->kind != EXPRESSION_INDEX)
        return refer_to_whole(l, e);
    glsl_descend_inlined(l->job, e->place);
    reference *r = lower_reference(l, e->operands[0]);
    if (e->kind == EXPRESSION_FIELD)
        r->offset += e->field->offset;
    else if (e->kind == EXPRESSION_SWIZZLE)
        select_components(r, e);
    else
        select_element(l, r, e->type->size, lower_expression(l, e->operands[1])[0]);
    r->type = e->type;
    glsl_ascend(l->job);
    return r;
}

/* The first subscript is applied first, so that an array of uniforms is read as a table. */
static ir_value pick(lowering *l, const ir_value *values, const subscript *s)
{
    if (!s)
        return values[0];
    if (!s->earlier)
        return ir_pick(l->b, s->index, values, s->count, s->stride);
    ir_value *candidates = lower_new_values(l, s->count);
    for (int i = 0; i < s->count; i++)
        candidates[i] = pick(l, &values[(ptrdiff_t)i * s->stride], s->earlier);
    return ir_pick(l->b, s->index, candidates, s->count, 1);
}

ir_value *lower_read(lowering *l, const reference *from)
{
    ir_value *values = lower_new_values(l, from->type->size);
    for (int i = 0; i < from->type->size; i++) {
        const int at = from->offset + component_of(from, i);
        values[i] = from->words ? ir_constant(l->b, from->words[at])
                                : pick(l, &from->whole.values[at], from->subscripts);
    }
    return values;
}

static ir_value is_chosen(lowering *l, const subscript *s, int element)
{
    if (element == 0)
        return ir_binary(l->b, IR_INT_LESS, s->index, ir_int(l->b, 1));
    if (element == s->count - 1)
        return ir_binary(l->b, IR_INT_LESS, ir_int(l->b, element - 1), s->index);
    return ir_binary(l->b, IR_INT_EQUAL, s->index, ir_int(l->b, element));
}

static void write_where(lowering *l, const reference *to, const ir_value *values,
                        const subscript *s, int offset, ir_value chosen)
{
    for (int i = 0; s && i < s->count; i++) {
        write_where(l, to, values, s->earlier, offset + i * s->stride,
                    ir_binary(l->b, IR_AND, chosen, is_chosen(l, s, i)));
    }
    for (int i = 0; !s && i < to->type->size; i++) {
        const int at = offset + component_of(to, i);
        lower_set(l, &to->whole, at, ir_select(l->b, chosen, values[i], to->whole.values[at]));
    }
}

void lower_write(lowering *l, const reference *to, const ir_value *values)
{
    RSTI_ASSERT(to->whole.depths);
    write_where(l, to, values, to->subscripts, to->offset, lower_true(l));
}
