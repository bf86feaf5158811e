/* Derivatives. A GPU shades pixels in squares of four, and subtracts its neighbours' values. Here a
 * batch is any 128 fragments, so a value whose derivative is wanted gets a twin: the same work, on
 * the varyings of the pixel that such a square would have beside it, or above or below it. Only the
 * instructions that lead to it are repeated. Twins take the branches and the turns that the pixel
 * itself takes, so a derivative is defined inside them too. */
#include "glsl/optimise/passes.h"

typedef enum pixel { HERE, IN_ROW, IN_COLUMN, PIXELS } pixel;

typedef struct rewrite {
    ir_list list;
    const glsl_needs *needs;
    ir_builder *b;
    bool (*wanted)[PIXELS];
    ir_value (*made)[PIXELS];
    ir_value steps[PIXELS]; /* from here to there: 1 or -1 */
} rewrite;

/* Whether a twin has that operand's twin, and not the operand itself. */
static bool follows(const ir_instruction *it, int operand)
{
    if (it->op == IR_LOOKUP)
        return operand != LOOKUP_SAMPLER && operand < LOOKUP_DDX;
    return it->op != IR_MERGE || operand > 0;
}

/* A second derivative is 0, as it is within a GPU's square. */
static bool has_twins(const ir_instruction *it)
{
    return it->rate == RATE_LANE && it->op != IR_DDX && it->op != IR_DDY;
}

static void find_twins(rewrite *r, pixel at, ir_value *waiting)
{
    int count = 0;
    for (ir_value v = 0; v < r->list.count; v++) {
        const ir_instruction *it = &r->list.instructions[v];
        if (r->wanted[v][HERE] && it->op == (at == IN_ROW ? IR_DDX : IR_DDY))
            waiting[count++] = v;
    }
    while (count > 0) {
        const ir_instruction *it = &r->list.instructions[waiting[--count]];
        for (int i = 0; i <= it->operand_count; i++) {
            const ir_value v = i == it->operand_count ? it->partner
                               : follows(it, i)       ? it->operands[i]
                                                      : IR_NONE;
            if (v != IR_NONE && !r->wanted[v][at] && has_twins(&r->list.instructions[v])) {
                r->wanted[v][at] = true;
                waiting[count++] = v;
            }
        }
    }
}

static ir_value operand_at(const rewrite *r, const ir_instruction *it, int i, pixel at)
{
    const ir_value v = it->operands[i];
    return v == IR_NONE ? v : r->made[v][follows(it, i) && r->wanted[v][at] ? at : HERE];
}

static ir_value copy_as_it_is(const rewrite *r, const ir_instruction *it, pixel at)
{
    const int used = operands_in_use(r->list, it, r->needs);
    ir_value *operands = glsl_allocate(ir_job(r->b), (size_t)it->operand_count, sizeof *operands);
    for (int i = 0; i < it->operand_count; i++)
        operands[i] = i < used ? operand_at(r, it, i, at) : IR_NONE;
    return ir_share(r->b, it->op, it->immediate, operands, it->operand_count);
}

static ir_value copy(const rewrite *r, const ir_instruction *it, pixel at)
{
    ir_builder *b = r->b;
    const ir_value x = it->operand_count > 0 ? operand_at(r, it, 0, at) : IR_NONE;
    switch (it->op) {
    case IR_CONSTANT:
        return ir_constant(b, it->immediate.word);
    case IR_INPUT: {
        const ir_value here = copy_as_it_is(r, it, HERE);
        const ir_value slope = at == HERE ? 0 : ir_unary(b, at == IN_ROW ? IR_DDX : IR_DDY, here);
        return ir_binary(b, IR_ADD, here, ir_binary(b, IR_MULTIPLY, slope, r->steps[at]));
    }
    case IR_DDX:
    case IR_DDY: {
        const pixel there = it->op == IR_DDX ? IN_ROW : IN_COLUMN;
        return ir_binary(b, IR_MULTIPLY, ir_binary(b, IR_SUBTRACT, operand_at(r, it, 0, there), x),
                         r->steps[there]);
    }
    case IR_SELECT:
    case IR_MERGE:
        return ir_select(b, x, operand_at(r, it, 1, at), operand_at(r, it, 2, at));
    case IR_COPY:
        return x;
    case IR_CHANNEL:
        return x + 1 + it->immediate.word.i;
    case IR_CARRIED:
        return ir_carried(b, x);
    case IR_OUTPUT:
        ir_output(b, it->immediate.port.number, x);
        return IR_NONE;
    case IR_REGION:
        ir_begin_region(b, x);
        return IR_NONE;
    case IR_END_REGION:
        ir_end_region(b);
        return IR_NONE;
    case IR_LOOP:
        ir_begin_loop(b);
        return IR_NONE;
    case IR_CARRY:
        ir_carry(b, x, operand_at(r, it, 1, at));
        return IR_NONE;
    case IR_END_LOOP:
        ir_end_loop(b, x);
        return IR_NONE;
    default:
        return copy_as_it_is(r, it, at);
    }
}

/* Half a pixel's centre is 1/4 past a whole number where the pixel is the first of its square, and
 * 3/4 past where it is the second. */
static ir_value step_within_square(ir_builder *b, int axis)
{
    const ir_value centre = ir_input(b, PORT_FRAG_COORD + axis, false);
    const ir_value half = ir_binary(b, IR_MULTIPLY, centre, ir_float(b, 0.5F));
    const ir_value past = ir_binary(b, IR_SUBTRACT, half, ir_unary(b, IR_FLOOR, half));
    return ir_binary(b, IR_SUBTRACT, ir_float(b, 2),
                     ir_binary(b, IR_MULTIPLY, past, ir_float(b, 4)));
}

ir_list differentiate(glsl_job *job, ir_list list, const glsl_needs *needs)
{
    const size_t count = (size_t)list.count;
    rewrite r = {list, needs, ir_start(job), glsl_allocate(job, count, sizeof *r.wanted),
                 glsl_allocate(job, count, sizeof *r.made)};
    const int *uses = count_uses(job, list, needs);
    for (ir_value v = 0; v < list.count; v++)
        r.wanted[v][HERE] = uses[v] > 0;
    ir_value *waiting = glsl_allocate(job, count, sizeof *waiting);
    for (pixel at = IN_ROW; at < PIXELS; at++) {
        find_twins(&r, at, waiting);
        r.steps[at] = step_within_square(r.b, (int)(at - IN_ROW));
    }
    for (ir_value v = 0; v < list.count; v++)
        for (pixel at = HERE; at < PIXELS; at++)
            if (r.wanted[v][at])
                r.made[v][at] = copy(&r, &list.instructions[v], at);
    return ir_list_of(r.b);
}
