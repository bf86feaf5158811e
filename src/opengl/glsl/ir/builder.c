/* The list itself, with its regions and loops. A hash table finds work that has been done before,
 * which is known as value numbering. */
#include "glsl/ir/instructions.h"

#include <string.h>

typedef struct pending_carry {
    ir_value carried, next;
} pending_carry;

struct ir_builder {
    glsl_job *job;
    ir_list list;
    ir_value scope;
    ir_value *known; /* open addressing; 0 is an empty slot */
    uint32_t known_size;
    pending_carry *carries;
    int carry_count;
};

glsl_job *ir_job(const ir_builder *b)
{
    return b->job;
}

int ir_instruction_count(const ir_builder *b)
{
    return b->list.count;
}

ir_list ir_list_of(const ir_builder *b)
{
    return b->list;
}

static ir_rate rate_of(const ir_builder *b, int op, const ir_value *operands, int count)
{
    if (op == IR_CONSTANT)
        return RATE_CONSTANT;
    if (op > IR_SELECT && op != IR_UNIFORM && op != IR_TABLE && op != IR_MERGE)
        return RATE_LANE;
    for (int i = 0; i < count; i++)
        if (ir_at(b, operands[i])->rate == RATE_LANE)
            return RATE_LANE;
    return RATE_DRAW;
}

static ir_value append(ir_builder *b, int op, ir_immediate immediate, const ir_value *operands,
                       int count)
{
    ir_list *list = &b->list;
    if (list->count == GLSL_MAX_INSTRUCTIONS) {
        glsl_fail(b->job, (glsl_place){0},
                  "it has more than %d instructions once its calls are inlined",
                  GLSL_MAX_INSTRUCTIONS);
    }
    ir_value *kept = glsl_allocate(b->job, (size_t)count, sizeof *kept);
    for (int i = 0; i < count; i++)
        kept[i] = operands[i];
    const ir_rate rate = rate_of(b, op, operands, count);
    list->instructions = glsl_grow(b->job, list->instructions, list->count, sizeof(ir_instruction));
    /* What is the same in every lane is worked out before any region can be skipped. */
    list->instructions[list->count] = (ir_instruction){
        (uint8_t)op, (uint8_t)rate, immediate, count, kept, rate == RATE_LANE ? b->scope : 0, 0};
    return list->count++;
}

static ir_value append_plain(ir_builder *b, int op, const ir_value *operands, int count)
{
    return append(b, op, (ir_immediate){0}, operands, count);
}

ir_builder *ir_start(glsl_job *job)
{
    ir_builder *b = glsl_allocate(job, 1, sizeof *b);
    b->job = job;
    append_plain(b, IR_CONSTANT, NULL, 0);
    return b;
}

/* The slot that has such an instruction, or else the one that it would take. */
static ir_value *slot_for(ir_builder *b, int op, ir_immediate immediate, const ir_value *operands,
                          int count)
{
    const uint64_t golden_ratio = 0x9e3779b97f4a7c15;
    uint64_t hash = ((uint64_t)immediate.word.u << 8 | (uint8_t)op) * golden_ratio;
    for (int i = 0; i < count; i++)
        hash = (hash ^ hash >> 32 ^ (uint32_t)operands[i]) * golden_ratio;
    for (uint32_t at = (uint32_t)(hash >> 40);; at++) {
        glsl_charge(b->job, 1 + (size_t)count / 16);
        ir_value *slot = &b->known[at & (b->known_size - 1)];
        const ir_instruction *found = ir_at(b, *slot);
        if (!*slot ||
            (found->op == op && found->immediate.word.u == immediate.word.u &&
             found->operand_count == count &&
             (!count || memcmp(found->operands, operands, (size_t)count * sizeof *operands) == 0)))
            return slot;
    }
}

static void keep_table_sparse(ir_builder *b)
{
    if (2 * (uint32_t)b->list.count < b->known_size)
        return;
    const ir_value *old = b->known;
    const uint32_t old_size = b->known_size;
    while (b->known_size <= 4 * (uint32_t)b->list.count)
        b->known_size = b->known_size ? 2 * b->known_size : 32;
    b->known = glsl_allocate(b->job, b->known_size, sizeof *b->known);
    for (uint32_t i = 0; i < old_size; i++) {
        const ir_instruction *it = ir_at(b, old[i]);
        if (old[i])
            *slot_for(b, it->op, it->immediate, it->operands, it->operand_count) = old[i];
    }
}

ir_value ir_share(ir_builder *b, int op, ir_immediate immediate, const ir_value *operands,
                  int count)
{
    keep_table_sparse(b);
    ir_value *slot = slot_for(b, op, immediate, operands, count);
    /* A scope that has a partner has ended, and what it made may have been skipped. */
    if (!*slot || ir_at(b, ir_at(b, *slot)->scope)->partner) {
        *slot = append(b, op, immediate, operands, count);
        for (int k = 0; op == IR_LOOKUP && k < 4; k++)
            append(b, IR_CHANNEL, (ir_immediate){.word.i = k}, slot, 1);
        if (op == IR_INPUT) /* which is read where it lies, and so cannot be skipped */
            b->list.instructions[*slot].scope = 0;
    }
    return *slot;
}

ir_value ir_constant(ir_builder *b, glsl_word word)
{
    return word.u ? ir_share(b, IR_CONSTANT, (ir_immediate){word}, NULL, 0) : 0;
}

bool ir_is_constant(const ir_builder *b, ir_value value, glsl_word *word)
{
    const ir_instruction *it = ir_at(b, value);
    if (word && it->op == IR_CONSTANT)
        *word = it->immediate.word;
    return it->op == IR_CONSTANT;
}

ir_value ir_uniform(ir_builder *b, int word)
{
    return ir_share(b, IR_UNIFORM, (ir_immediate){.word.i = word}, NULL, 0);
}

ir_value ir_input(ir_builder *b, int port, bool is_flat)
{
    RSTI_ASSERT(port >= 0 && port < PORT_COUNT);
    const ir_immediate immediate = {.port = {(uint16_t)port, GLSL_READ, is_flat}};
    return ir_share(b, IR_INPUT, immediate, NULL, 0);
}

void ir_output(ir_builder *b, int port, ir_value value)
{
    RSTI_ASSERT(port >= 0 && port < PORT_COUNT && !b->scope);
    append(b, IR_OUTPUT, (ir_immediate){.port = {(uint16_t)port, GLSL_WRITE}}, &value, 1);
}

ir_lookup ir_start_lookup(glsl_lookup_kind kind, ir_value sampler)
{
    ir_lookup lookup = {
        kind, {0}, sampler, .level = IR_NONE, .bias = IR_NONE, .reference = IR_NONE};
    for (int k = 0; k < 3; k++)
        lookup.coordinates[k] = lookup.ddx[k] = lookup.ddy[k] = IR_NONE;
    return lookup;
}

void ir_look_up(ir_builder *b, const ir_lookup *lookup, ir_value results[4])
{
    ir_immediate immediate = {.form.kind = (uint8_t)lookup->kind};
    ir_value operands[LOOKUP_OPERANDS] = {[LOOKUP_SAMPLER] = lookup->sampler,
                                          [LOOKUP_LEVEL] = lookup->level,
                                          [LOOKUP_BIAS] = lookup->bias,
                                          [LOOKUP_REFERENCE] = lookup->reference};
    for (int k = 0; k < 3; k++) {
        immediate.form.offset[k] = lookup->offset[k];
        operands[LOOKUP_COORDINATES + k] = lookup->coordinates[k];
        operands[LOOKUP_DDX + k] = lookup->ddx[k];
        operands[LOOKUP_DDY + k] = lookup->ddy[k];
    }
    const ir_value made = ir_share(b, IR_LOOKUP, immediate, operands, LOOKUP_OPERANDS);
    for (int k = 0; k < 4; k++)
        results[k] = made + 1 + k;
}

static void end_scope(ir_builder *b, int op, const ir_value *operands, int count)
{
    const ir_value end = append_plain(b, op, operands, count);
    b->list.instructions[b->scope].partner = end;
    b->scope = ir_at(b, b->scope)->scope;
}

void ir_begin_region(ir_builder *b, ir_value active)
{
    b->scope = append_plain(b, IR_REGION, &active, 1);
}

void ir_end_region(ir_builder *b)
{
    RSTI_ASSERT(ir_at(b, b->scope)->op == IR_REGION);
    end_scope(b, IR_END_REGION, NULL, 0);
}

ir_value ir_carried(ir_builder *b, ir_value first)
{
    return append_plain(b, IR_CARRIED, &first, 1);
}

void ir_begin_loop(ir_builder *b)
{
    RSTI_ASSERT(b->carry_count == 0);
    b->scope = append_plain(b, IR_LOOP, NULL, 0);
}

/* The carries run one after another, so one that reads a carried value must have a copy of it. */
void ir_carry(ir_builder *b, ir_value carried, ir_value next)
{
    RSTI_ASSERT(ir_at(b, carried)->op == IR_CARRIED && ir_at(b, b->scope)->op == IR_LOOP);
    if (next == carried)
        return;
    if (ir_at(b, next)->op == IR_CARRIED)
        next = append_plain(b, IR_COPY, &next, 1);
    b->carries = glsl_grow(b->job, b->carries, b->carry_count, sizeof *b->carries);
    b->carries[b->carry_count++] = (pending_carry){carried, next};
}

void ir_end_loop(ir_builder *b, ir_value going)
{
    RSTI_ASSERT(ir_at(b, going)->op == IR_CARRIED && ir_at(b, b->scope)->op == IR_LOOP);
    for (int i = 0; i < b->carry_count; i++) {
        const ir_value operands[] = {b->carries[i].carried, b->carries[i].next};
        const ir_value carry = append_plain(b, IR_CARRY, operands, 2);
        b->list.instructions[operands[0]].partner = carry;
    }
    b->carry_count = 0;
    end_scope(b, IR_END_LOOP, &going, 1);
}
