/* The interpreter. Each step is a loop over a whole batch, so choosing the next costs little beside
 * doing it, and no machine code has to be made. */
#include "glsl/ir/operations.h"
#include "glsl/run/code.h"

#include <stdalign.h>

enum { LINE_VECTORS = LINE_LANES / LANES, STEPS_IN_A_TURN = 256 };

/* The next line of a value. The stride is 0 if it has but one. */
typedef struct cursor {
    char *line;
    size_t stride;
} cursor;

typedef struct machine {
    alignas(LINE_SIZE) rst_lanes rooms[LOOKUP_ROOMS][4], spare_room[4], spread[LOOKUP_OPERANDS];
    int32_t turns_left[RST_BATCH];
    const glsl_batch *batch;
    int count;
    size_t size; /* of those lanes, in whole lines */
    cursor areas[AREA_CONNECTIONS + GLSL_MAX_CONNECTIONS];
} machine;

INLINE cursor cursor_at(const machine *m, code_place place)
{
    const cursor area = m->areas[place.area];
    return (cursor){area.line + place.offset, area.stride};
}

/* For steps that are too rare to deserve a cursor's speed. */
INLINE vint load_at(cursor from, size_t offset)
{
    return vi_load(from.line + (from.stride ? offset : 0));
}

INLINE void apply(const machine *m, const code_step *step, int op, int count)
{
    cursor from[IR_MOST_OPERANDS];
    UNROLL
    for (int i = 0; i < count; i++)
        from[i] = cursor_at(m, step->operands[i]);
    char *to = cursor_at(m, step->result).line;
    const char *end = to + m->size;
    do {
        UNROLL
        for (size_t v = 0; v < LINE_VECTORS; v++) {
            vfloat x[IR_MOST_OPERANDS] = {0};
            UNROLL
            for (int i = 0; i < count; i++)
                x[i] = vf_load(from[i].line + v * sizeof(vint));
            vi_store(to + v * sizeof(vint), compute(op, x));
        }
        UNROLL
        for (int i = 0; i < count; i++)
            from[i].line += from[i].stride;
        to += LINE_SIZE;
    } while (to < end);
}

/* The long operations share one loop, and choose inside it. */
__attribute__((noinline)) static void apply_any(const machine *m, const code_step *step)
{
    RSTI_ASSERT(step->op < IR_SELECT);
    const cursor a = cursor_at(m, step->operands[0]);
    const cursor b = cursor_at(m, step->operands[operand_count_of(step->op) - 1]);
    char *to = cursor_at(m, step->result).line;
    for (size_t at = 0; at < m->size; at += sizeof(vint)) {
        vi_store(to + at,
                 step->op < IR_FROM_INT
                     ? compute_on_floats(step->op, (vfloat)load_at(a, at), (vfloat)load_at(b, at))
                     : compute_on_integers(step->op, load_at(a, at), load_at(b, at)));
    }
}

/* Nearly every lit pixel has a power. In one loop its operations would form so long a chain that
 * the CPU could not work on several vectors at once. And away from a highlight it is 0. */
__attribute__((noinline)) static void raise_to_power(const machine *m, const code_step *step)
{
    const cursor base = cursor_at(m, step->operands[0]);
    const cursor exponent = cursor_at(m, step->operands[1]);
    char *to = cursor_at(m, step->result).line;
    const size_t size = m->size;
    vmask negligible = mask_all();
    for (size_t at = 0; at < size; at += sizeof(vint)) {
        const vfloat logarithm =
            log_of_power((vfloat)load_at(base, at), (vfloat)load_at(exponent, at));
        negligible &= is_negligible_log(logarithm);
        vf_store(to + at, logarithm);
    }
    if (mask_every(negligible)) {
        memset(to, 0, size);
        return;
    }
    for (size_t at = 0; at < size; at += sizeof(vint))
        vf_store(to + at, power_from_log(vf_load(to + at)));
}

static bool is_true_anywhere(const machine *m, code_place place)
{
    const cursor from = cursor_at(m, place);
    vint any = vi_splat(0);
    for (size_t at = 0; at < (from.stride ? m->size : LINE_SIZE); at += sizeof(vint))
        any |= vi_load(from.line + at);
    return mask_any(vi_less(any, vi_splat(0)));
}

/* A loop's counter is the same in every lane, and then one entry serves them all. */
INLINE bool is_same_everywhere(const machine *m, cursor from, int32_t *first)
{
    memcpy(first, from.line, sizeof *first);
    if (!from.stride)
        return true;
    vint differences = vi_splat(0);
    for (size_t at = 0; at < m->size; at += sizeof(vint))
        differences |= vi_load(from.line + at) ^ *first;
    return mask_every(vi_equal(differences, vi_splat(0)));
}

static void gather(const machine *m, const code_step *step)
{
    const cursor indices = cursor_at(m, step->operands[0]);
    const uint32_t *table = (const void *)cursor_at(m, step->operands[1]).line;
    const int32_t last = step->immediate.word.i - 1;
    char *to = cursor_at(m, step->result).line;
    int32_t first = 0;
    const bool is_same = is_same_everywhere(m, indices, &first);
    const vint entry = vi_splat((int32_t)table[max_int(0, min_int(first, last))]);
    for (size_t at = 0; is_same && at < m->size; at += sizeof(vint))
        vi_store(to + at, entry);
    for (size_t at = 0; !is_same && at < m->size; at += sizeof(vint)) {
        const vint index = vi_min(vi_max(load_at(indices, at), vi_splat(0)), vi_splat(last));
        vi_store(to + at, vi_gather(table, index));
    }
}

static void copy_lanes(const machine *m, void *to, cursor from)
{
    const size_t size = m->size;
    for (size_t at = 0; at < size; at += LINE_SIZE, from.line += from.stride) {
        UNROLL
        for (size_t v = 0; v < LINE_SIZE; v += sizeof(vint))
            vi_store((char *)to + at + v, vi_load(from.line + v));
    }
}

/* With a value in every lane, or NULL. */
INLINE const float *lookup_operand(machine *m, const code_step *step, int i)
{
    if (step->operands[i].area == AREA_NOWHERE)
        return NULL;
    const cursor from = cursor_at(m, step->operands[i]);
    if (from.stride)
        return (const void *)from.line;
    copy_lanes(m, m->spread[i], from);
    return m->spread[i];
}

/* The lanes disagree on their sampler, so each that is named does the whole batch. */
static void look_up_with_each(machine *m, glsl_lookup *lookup, cursor samplers, rst_lanes room[4],
                              const float *channels[4])
{
    uint32_t named = 0;
    for (size_t at = 0; at < m->size; at += sizeof(vint))
        for (int lane = 0; lane < LANES; lane++)
            named |= 1U << (load_at(samplers, at)[lane] & (GLSL_MAX_SAMPLERS - 1));
    for (; named; named &= named - 1) {
        lookup->sampler = __builtin_ctz(named);
        m->batch->look_up(m->batch->user, lookup, m->spare_room, channels);
        for (size_t at = 0; at < m->size; at += sizeof(vint)) {
            const vmask own = vi_equal(load_at(samplers, at) & (GLSL_MAX_SAMPLERS - 1),
                                       vi_splat(lookup->sampler));
            for (int k = 0; k < 4; k++) {
                vi_store_masked((void *)((char *)room[k] + at), own,
                                vi_load((const char *)channels[k] + at));
            }
        }
    }
    for (int k = 0; k < 4; k++)
        channels[k] = room[k];
}

static void look_up(machine *m, const code_step *step)
{
    glsl_lookup lookup; /* not cleared first, which would take longer than filling it in */
    lookup.kind = step->immediate.form.kind;
    lookup.count = m->count;
    lookup.level = lookup_operand(m, step, LOOKUP_LEVEL);
    lookup.bias = lookup_operand(m, step, LOOKUP_BIAS);
    lookup.reference = lookup_operand(m, step, LOOKUP_REFERENCE);
    UNROLL
    for (int k = 0; k < 3; k++) {
        lookup.coordinates[k] = lookup_operand(m, step, LOOKUP_COORDINATES + k);
        lookup.ddx[k] = lookup_operand(m, step, LOOKUP_DDX + k);
        lookup.ddy[k] = lookup_operand(m, step, LOOKUP_DDY + k);
        lookup.offset[k] = step->immediate.form.offset[k];
    }
    rst_lanes *room = m->rooms[(step->result.area - AREA_CHANNELS) / 4];
    const float *channels[4];
    const cursor samplers = cursor_at(m, step->operands[LOOKUP_SAMPLER]);
    if (is_same_everywhere(m, samplers, &lookup.sampler)) {
        lookup.sampler &= GLSL_MAX_SAMPLERS - 1;
        m->batch->look_up(m->batch->user, &lookup, room, channels);
    } else {
        look_up_with_each(m, &lookup, samplers, room, channels);
    }
    for (uint32_t k = 0; k < 4; k++)
        m->areas[step->result.area + k].line = (char *)channels[k];
}

/* Each lane counts its own turns, so where it stops does not depend on the others in its batch. */
static bool turns_again(machine *m, const code_step *step)
{
    const int cost = 1 + step->immediate.word.i / STEPS_IN_A_TURN;
    char *going = cursor_at(m, step->operands[0]).line;
    char *turns_left = (char *)m->turns_left;
    vint any = vi_splat(0);
    for (size_t at = 0, size = m->size; at < size; at += sizeof(vint)) {
        const vint left = vi_load(turns_left + at) - (vi_load(going + at) & cost);
        const vint still = vi_load(going + at) & bool_of(vi_less(vi_splat(0), left));
        vi_store(turns_left + at, vi_max(left, vi_splat(0)));
        vi_store(going + at, still);
        any |= still;
    }
    return mask_any(vi_less(any, vi_splat(0)));
}

/* A case with a loop of its own, in which the operation is known. */
#define OWN_LOOP(op)                                                                               \
    case op:                                                                                       \
        apply(m, step, op, operand_count_of(op));                                                  \
        break

static void run_steps(machine *m, const code_step *step, const code_step *end)
{
    for (; step < end; step++) {
        switch (step->op) {
            OWN_LOOP(IR_NEGATE);
            OWN_LOOP(IR_ABS);
            OWN_LOOP(IR_FLOOR);
            OWN_LOOP(IR_SQRT);
            OWN_LOOP(IR_INVERSE_SQRT);
            OWN_LOOP(IR_ADD);
            OWN_LOOP(IR_SUBTRACT);
            OWN_LOOP(IR_MULTIPLY);
            OWN_LOOP(IR_DIVIDE);
            OWN_LOOP(IR_MIN);
            OWN_LOOP(IR_MAX);
            OWN_LOOP(IR_LESS);
            OWN_LOOP(IR_LESS_EQUAL);
            OWN_LOOP(IR_EQUAL);
            OWN_LOOP(IR_FROM_INT);
            OWN_LOOP(IR_INT_ADD);
            OWN_LOOP(IR_INT_LESS);
            OWN_LOOP(IR_INT_EQUAL);
            OWN_LOOP(IR_NOT);
            OWN_LOOP(IR_AND);
            OWN_LOOP(IR_OR);
            OWN_LOOP(IR_SELECT);
            OWN_LOOP(IR_COPY);
            OWN_LOOP(IR_ADD3);
            OWN_LOOP(IR_MULTIPLY3);
            OWN_LOOP(IR_MULTIPLY_ADD);
            OWN_LOOP(IR_MULTIPLY_SUBTRACT);
            OWN_LOOP(IR_SUBTRACT_PRODUCT);
            OWN_LOOP(IR_SUBTRACT_FLOOR);
            OWN_LOOP(IR_CLAMP);
            OWN_LOOP(IR_SELECT_LESS);
            OWN_LOOP(IR_SELECT_LESS_EQUAL);
            OWN_LOOP(IR_MULTIPLY_ADD_TWICE);
            OWN_LOOP(IR_DOT2);
            OWN_LOOP(IR_DOT2_ADD);
            OWN_LOOP(IR_DOT3);
            OWN_LOOP(IR_DOT3_ADD);
            OWN_LOOP(IR_DOT4);
        case IR_POW:
            raise_to_power(m, step);
            break;
        case IR_GATHER:
            gather(m, step);
            break;
        case IR_LOOKUP:
            look_up(m, step);
            break;
        case IR_REGION:
            step += is_true_anywhere(m, step->operands[0]) ? 0 : step->immediate.word.i;
            break;
        case IR_END_LOOP:
            step -= turns_again(m, step) ? step->immediate.word.i : 0;
            break;
        default:
            apply_any(m, step);
        }
    }
}

void interpret(const glsl_code *code, const glsl_batch *batch) KERNEL(glsl_interpret);

void interpret(const glsl_code *code, const glsl_batch *batch)
{
    const glsl_instructions *instructions = code->instructions;
    /* After the registers comes a line for each connection, in case it has but one value. */
    const size_t lines = (size_t)instructions->register_lines + (size_t)code->connection_count;
    char *memory = __builtin_alloca((lines + 1) * LINE_SIZE);
    memory += -(uintptr_t)memory % LINE_SIZE;
    machine m;
    m.batch = batch;
    m.areas[AREA_REGISTERS] = (cursor){memory, LINE_SIZE};
    m.areas[AREA_CONSTANTS] = (cursor){(char *)instructions->constants, 0};
    m.areas[AREA_PREPARED] = (cursor){(char *)batch->prepared, 0};
    /* A merge reads a channel even if its lookup was skipped, though it takes nothing from it. */
    for (int area = AREA_CHANNELS; code->samplers && area < AREA_CONNECTIONS; area++)
        m.areas[area] = (cursor){(char *)m.spare_room[0], LINE_SIZE};
    for (int first = 0; first < batch->count; first += instructions->width) {
        m.count = min_int(instructions->width, batch->count - first);
        m.size = (size_t)(m.count + LINE_LANES - 1) / LINE_LANES * LINE_SIZE;
        char *spare = memory + (size_t)instructions->register_lines * LINE_SIZE;
        for (int i = 0; i < code->connection_count; i++) {
            const glsl_lanes *lanes = &batch->lanes[i];
            cursor *area = &m.areas[AREA_CONNECTIONS + i];
            if (!lanes->is_single) {
                *area = (cursor){(char *)lanes->values + (size_t)first * sizeof(float), LINE_SIZE};
                continue;
            }
            int32_t single = 0;
            memcpy(&single, lanes->values, sizeof single);
            *area = (cursor){spare, 0};
            for (int v = 0; v < LINE_VECTORS; v++, spare += sizeof(vint))
                vi_store(spare, vi_splat(single));
        }
        for (int lane = 0; instructions->has_loops && lane < RST_BATCH; lane++)
            m.turns_left[lane] = GLSL_MAX_TURNS;
        run_steps(&m, instructions->steps, instructions->steps + instructions->step_count);
    }
}
