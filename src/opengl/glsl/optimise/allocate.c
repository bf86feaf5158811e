/* Gives every value a place, and writes the steps. A register is free again after its value's last
 * use, and the one that was freed last is taken first, since it is still in the cache. */
#include "glsl/optimise/passes.h"
#include "glsl/run/code.h"

#include <string.h>

typedef struct value_plan {
    code_place place;
    ir_value home;     /* the carried value or the output that it is made straight into, or 0 */
    ir_value last_use; /* which in a loop is the end of that */
    ir_value first_to_free, next_to_free; /* lists those whose last use this is */
    int number;  /* a word of the work; or for a region or a loop, the step after its start */
    int lookups; /* how many there are up to here, and with this */
} value_plan;

typedef struct allocation {
    glsl_job *job;
    ir_list list;
    const int *uses;
    value_plan *plans;
    glsl_code *code;
    glsl_instructions *out;
    code_step *steps;
    code_place *operands; /* the next that is free */
    uint32_t free_registers[GLSL_MAX_LIVE_VALUES];
    int free_count, register_count;
} allocation;

/* The value is needed again in each turn of the loops that began after it was made. */
static ir_value end_of_use(const allocation *a, ir_value value, ir_value user)
{
    ir_value end = user;
    for (ir_value s = a->list.instructions[user].scope; s > value;
         s = a->list.instructions[s].scope) {
        glsl_charge(a->job, 1);
        if (a->list.instructions[s].op == IR_LOOP)
            end = a->list.instructions[s].partner;
    }
    return end;
}

/* A result goes straight to its output; or over a carried value, once nothing more reads that. */
static void find_lives(allocation *a)
{
    ir_value *last_read = glsl_allocate(a->job, (size_t)a->list.count, sizeof *last_read);
    for (ir_value v = 0; v < a->list.count; v++) {
        const ir_instruction *it = &a->list.instructions[v];
        if (!a->uses[v] || it->rate != RATE_LANE)
            continue;
        if (it->op == IR_OUTPUT || it->op == IR_CARRY) {
            const ir_value source = it->operands[it->operand_count - 1];
            const ir_instruction *maker = &a->list.instructions[source];
            if (makes_lanes(maker) && maker->scope == it->scope && !a->plans[source].home &&
                (it->op == IR_OUTPUT || last_read[it->operands[0]] <= source))
                a->plans[source].home = it->op == IR_OUTPUT ? v : it->operands[0];
        }
        for (int i = 0; i < it->operand_count; i++) {
            const ir_value operand = it->operands[i];
            if (operand == IR_NONE)
                continue;
            const ir_value end = end_of_use(a, operand, v);
            last_read[operand] = v;
            if (end > a->plans[operand].last_use)
                a->plans[operand].last_use = end;
        }
    }
}

static void count_lookups(allocation *a)
{
    int count = 0;
    for (ir_value v = 0; v < a->list.count; v++) {
        count += a->uses[v] && a->list.instructions[v].op == IR_LOOKUP;
        a->plans[v].lookups = count;
    }
}

static void place_connections(allocation *a)
{
    glsl_connection *connections = glsl_keep(a->job, GLSL_MAX_CONNECTIONS, sizeof *connections);
    a->code->connections = connections;
    for (ir_value v = 0; v < a->list.count; v++) {
        const ir_instruction *it = &a->list.instructions[v];
        if (!a->uses[v] || (it->op != IR_INPUT && it->op != IR_OUTPUT))
            continue;
        RSTI_ASSERT(a->code->connection_count < GLSL_MAX_CONNECTIONS);
        a->plans[v].place.area = AREA_CONNECTIONS + (uint32_t)a->code->connection_count;
        connections[a->code->connection_count++] =
            (glsl_connection){it->immediate.port.number, it->immediate.port.access};
    }
}

static void write_draw_steps(allocation *a)
{
    size_t count = 0;
    for (ir_value v = 0; v < a->list.count; v++)
        count += a->uses[v] && a->list.instructions[v].rate != RATE_LANE;
    draw_step *steps = glsl_keep(a->job, count, sizeof *steps);
    a->out->draw_steps = steps;
    bool *feeds = glsl_allocate(a->job, (size_t)a->list.count, sizeof *feeds);
    for (ir_value v = 0; v < a->list.count; v++) {
        const ir_instruction *it = &a->list.instructions[v];
        for (int i = 0; a->uses[v] && it->rate == RATE_DRAW && i < it->operand_count; i++)
            feeds[it->operands[i]] = true;
    }
    for (ir_value v = 0; v < a->list.count; v++) {
        const ir_instruction *it = &a->list.instructions[v];
        if (!a->uses[v] || it->op == IR_TABLE || (it->rate != RATE_DRAW && !feeds[v]))
            continue;
        a->plans[v].number = a->code->work_count;
        draw_step *step = &steps[a->code->work_count++];
        *step = (draw_step){it->op, {it->immediate.word}};
        for (int i = 0; i < it->operand_count; i++)
            step->operands[i].i = a->plans[it->operands[i]].number;
    }
}

/* Those of the constants and the draw's values that a step reads. Tables come last. */
static void place_single_values(allocation *a)
{
    size_t constant_count = 0;
    size_t source_count = 0;
    for (ir_value v = 0; v < a->list.count; v++) {
        const ir_instruction *it = &a->list.instructions[v];
        if (a->plans[v].last_use && it->rate == RATE_CONSTANT)
            constant_count++;
        else if (a->plans[v].last_use && it->rate == RATE_DRAW)
            source_count += it->op == IR_TABLE ? (size_t)it->operand_count : 1;
    }
    char *room = glsl_keep(a->job, constant_count + 1, LINE_SIZE);
    glsl_word *constant = (void *)(room + -(uintptr_t)room % LINE_SIZE);
    int *source = glsl_keep(a->job, source_count, sizeof *source);
    a->out->constants = constant;
    a->out->sources = source;
    for (int tables = 0; tables < 2; tables++) {
        for (ir_value v = 0; v < a->list.count; v++) {
            const ir_instruction *it = &a->list.instructions[v];
            value_plan *plan = &a->plans[v];
            if (!plan->last_use || it->rate == RATE_LANE || (it->op == IR_TABLE) != tables)
                continue;
            if (it->rate == RATE_CONSTANT) {
                plan->place =
                    (code_place){AREA_CONSTANTS, 4 * (uint32_t)(constant - a->out->constants)};
                for (int lane = 0; lane < LINE_LANES; lane++)
                    *constant++ = it->immediate.word;
                continue;
            }
            plan->place = (code_place){AREA_PREPARED, 4 * (uint32_t)a->code->prepared_count};
            a->code->prepared_count += tables ? it->operand_count : LINE_LANES;
            a->out->line_count += !tables;
            for (int i = 0; i < (tables ? it->operand_count : 1); i++)
                *source++ = a->plans[tables ? it->operands[i] : v].number;
        }
    }
}

/* Until their width is known, registers have their numbers for offsets. */
static code_place take_register(allocation *a, ir_value v)
{
    value_plan *plan = &a->plans[v];
    if (plan->home)
        return a->plans[plan->home].place;
    if (a->free_count == 0) {
        if (a->register_count == GLSL_MAX_LIVE_VALUES) {
            glsl_fail(a->job, (glsl_place){0}, "it holds more than %d scalars at one time",
                      GLSL_MAX_LIVE_VALUES);
        }
        a->free_registers[a->free_count++] = (uint32_t)a->register_count++;
    }
    RSTI_ASSERT(plan->last_use > v);
    plan->next_to_free = a->plans[plan->last_use].first_to_free;
    a->plans[plan->last_use].first_to_free = v;
    return (code_place){AREA_REGISTERS, a->free_registers[--a->free_count]};
}

static code_step *add_step(allocation *a, int op, const ir_value *operands, int count)
{
    code_step *step = &a->steps[a->out->step_count++];
    *step = (code_step){.op = op, .operands = a->operands};
    for (int i = 0; i < count; i++)
        *a->operands++ = operands[i] == IR_NONE ? (code_place){0} : a->plans[operands[i]].place;
    return step;
}

static void write_channel(allocation *a, ir_value v)
{
    const ir_instruction *it = &a->list.instructions[v];
    value_plan *plan = &a->plans[v];
    plan->place = a->plans[it->operands[0]].place;
    plan->place.area += it->immediate.word.u;
    if (plan->home || a->plans[plan->last_use].lookups - plan->lookups >= LOOKUP_ROOMS) {
        code_step *step = add_step(a, IR_COPY, &v, 1);
        step->result = plan->place = take_register(a, v);
    }
}

static void write_step(allocation *a, ir_value v)
{
    const ir_instruction *it = &a->list.instructions[v];
    value_plan *plan = &a->plans[v];
    const int start = a->plans[it->scope].number;
    if (it->op == IR_OUTPUT || it->op == IR_CARRY) {
        const ir_value *source = &it->operands[it->operand_count - 1];
        const ir_value target = it->op == IR_OUTPUT ? v : it->operands[0];
        if (a->plans[*source].home != target)
            add_step(a, IR_COPY, source, 1)->result = a->plans[target].place;
    } else if (it->op == IR_LOOP) {
        plan->number = a->out->step_count;
        a->out->has_loops = true;
    } else if (it->op == IR_END_LOOP) {
        code_step *step = add_step(a, it->op, it->operands, 1);
        step->immediate.word.i = a->out->step_count - start;
    } else if (it->op == IR_REGION) {
        if (it->operand_count > 0)
            plan->number = (int)(add_step(a, it->op, it->operands, 1) + 1 - a->steps);
    } else if (it->op == IR_END_REGION) {
        if (start > 0)
            a->steps[start - 1].immediate.word.i = a->out->step_count - start;
    } else if (it->op == IR_CHANNEL) {
        write_channel(a, v);
    } else if (it->op != IR_INPUT) {
        code_step *step =
            add_step(a, it->op == IR_CARRIED ? IR_COPY : it->op, it->operands, it->operand_count);
        step->immediate = it->immediate;
        if (it->op == IR_GATHER)
            step->immediate.word.i = a->list.instructions[it->operands[1]].operand_count;
        const code_place room = {AREA_CHANNELS + 4 * (uint32_t)(plan->lookups % LOOKUP_ROOMS)};
        step->result = plan->place = it->op == IR_LOOKUP ? room : take_register(a, v);
    }
}

static void widen_registers(allocation *a, code_place *operands)
{
    glsl_instructions *out = a->out;
    int lines = RST_BATCH / LINE_LANES;
    while (lines * a->register_count > MOST_REGISTER_LINES)
        lines /= 2;
    out->width = lines * LINE_LANES;
    out->register_lines = lines * a->register_count;
    for (code_place *place = operands; place < a->operands; place++)
        if (place->area == AREA_REGISTERS)
            place->offset *= (uint32_t)lines * LINE_SIZE;
    for (int i = 0; i < out->step_count; i++)
        if (a->steps[i].result.area == AREA_REGISTERS)
            a->steps[i].result.offset *= (uint32_t)lines * LINE_SIZE;
}

glsl_code *allocate(glsl_job *job, ir_list list, const int *uses)
{
    allocation *a = glsl_allocate(job, 1, sizeof *a);
    a->job = job;
    a->list = list;
    a->uses = uses;
    a->plans = glsl_allocate(job, (size_t)list.count, sizeof *a->plans);
    a->code = glsl_keep(job, 1, sizeof *a->code);
    a->code->instructions = a->out = glsl_keep(job, 1, sizeof *a->out);
    find_lives(a);
    count_lookups(a);
    place_connections(a);
    write_draw_steps(a);
    place_single_values(a);

    size_t step_count = 0;
    size_t operand_count = 0;
    for (ir_value v = 0; v < list.count; v++) {
        const ir_instruction *it = &list.instructions[v];
        if (!uses[v] || it->rate != RATE_LANE)
            continue;
        step_count++;
        operand_count += (size_t)it->operand_count;
        if (it->op == IR_LOOKUP)
            a->code->samplers |= possible_samplers(list, it);
    }
    a->out->steps = a->steps = glsl_keep(job, step_count, sizeof *a->steps);
    code_place *operands = a->operands = glsl_keep(job, operand_count, sizeof *operands);
    for (ir_value v = 0; v < list.count; v++) {
        /* A step reads each line before it writes it, so its result may take an operand's place. */
        for (ir_value dead = a->plans[v].first_to_free; dead; dead = a->plans[dead].next_to_free)
            a->free_registers[a->free_count++] = a->plans[dead].place.offset;
        if (uses[v] && list.instructions[v].rate == RATE_LANE)
            write_step(a, v);
    }
    widen_registers(a, operands);
    return a->code;
}
