/* Beyond what the sanitizers see, a lane's results must not depend on the instruction set, on the
 * other lanes, or on which outputs the code was made for. Every array is as short as it may be. */
#include "execute.h"

#include "glsl/run/code.h"
#include "platform/cpu.h"
#include "support/random.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { GROUP = 16 /* lanes are touched in these */, MOST_LOOPING_LANES = 20 };

static glsl_word hostile_word(generator *random)
{
    static const float floats[] = {0,       -0.0F,    1,       -1,       1e-42F,    3e38F,
                                   0x1p31F, -0x1p31F, 0x1p32F, INFINITY, -INFINITY, NAN};
    static const int32_t integers[] = {-1, 1, 2, 3, 31, 32, 65536, INT32_MAX, INT32_MIN};
    switch (random_int(random, 0, 5)) {
    case 0:
        return (glsl_word){.f = floats[random_int(random, 0, sizeof floats / sizeof *floats - 1)]};
    case 1:
        return (glsl_word){
            .i = integers[random_int(random, 0, sizeof integers / sizeof *integers - 1)]};
    case 2:
        return (glsl_word){.u = random_bits(random)};
    default:
        return (glsl_word){.f = random_float(random, -4, 4)};
    }
}

static glsl_word *new_words(int count)
{
    glsl_word *words = calloc(count > 0 ? (size_t)count : 1, sizeof *words);
    if (!words)
        abort();
    return words;
}

/* The driver never stores a bool as anything but 0 or -1. */
static glsl_word *hostile_uniforms(const glsl_program *program, generator random)
{
    glsl_word *words = new_words(program->word_count);
    for (int i = 0; i < program->word_count; i++)
        words[i] = hostile_word(&random);
    for (int i = 0; i < program->uniforms.count; i++) {
        const glsl_symbol *uniform = &program->uniforms.items[i];
        const int size = uniform->type->size * (uniform->length ? uniform->length : 1);
        for (int k = 0; uniform->type->base == GLSL_BOOL && k < size; k++)
            words[uniform->place + k].i = -one_in(&random, 2);
    }
    return words;
}

/* It reads all that it is given, but ignores derivatives, which not every code works out. */
static void mock_look_up(const void *user, const glsl_lookup *lookup, rst_lanes room[4],
                         const float *channels[4])
{
    (void)user;
    if (lookup->sampler < 0 || lookup->sampler >= GLSL_MAX_SAMPLERS)
        abort();
    for (int k = 0; k < 4; k++) {
        const float *source = k < 3 ? lookup->coordinates[k] : lookup->reference;
        for (int lane = 0; lane < (lookup->count + GROUP - 1) / GROUP * GROUP; lane++)
            room[k][lane] = source && source[lane] < 1 ? 0.25F : (float)(lookup->sampler + k);
        channels[k] = room[k];
    }
    const float *const others[] = {lookup->level,  lookup->bias,   lookup->ddx[0], lookup->ddx[1],
                                   lookup->ddx[2], lookup->ddy[0], lookup->ddy[1], lookup->ddy[2]};
    for (size_t i = 0; i < sizeof others / sizeof *others; i++)
        if (others[i])
            (void)((const volatile float *)others[i])[lookup->count - 1];
}

typedef struct trial {
    const glsl_code *code;
    rst_isa isa;
    int first, count; /* of the lanes */
    glsl_lanes lanes[GLSL_MAX_CONNECTIONS];
    const glsl_word *outputs[PORT_COUNT];
} trial;

/* An input depends on nothing but the seed, the port and the lane. */
static glsl_lanes connect_port(const trial *t, glsl_connection connection, uint64_t seed)
{
    generator random = {seed + 4U * connection.port + connection.access};
    const bool is_single = connection.access != GLSL_WRITE && one_in(&random, 4);
    const int count = is_single ? 1 : (t->count + GROUP - 1) / GROUP * GROUP;
    glsl_word *words = new_words(count);
    for (int lane = is_single ? 0 : -t->first; lane < count; lane++) {
        glsl_word word = hostile_word(&random);
        if (connection.port == PORT_FRONT_FACING)
            word.i = -(word.i < 0);
        if (lane >= 0)
            words[lane] = word;
    }
    return (glsl_lanes){words, is_single};
}

static void run(trial *t, const glsl_word *uniforms, uint64_t seed)
{
    glsl_word *work = new_words(t->code->work_count),
              *prepared = new_words(t->code->prepared_count);
    glsl_prepare(t->code, uniforms, work, prepared);
    free(work);
    for (int i = 0; i < t->code->connection_count; i++) {
        const glsl_connection connection = t->code->connections[i];
        t->lanes[i] = connect_port(t, connection, seed);
        if (connection.access == GLSL_WRITE)
            t->outputs[connection.port] = t->lanes[i].values;
    }
    glsl_run(t->code, &(glsl_batch){t->count, t->lanes, prepared, mock_look_up, NULL}, t->isa);
    free(prepared);
}

static void release(trial *t)
{
    for (int i = 0; i < t->code->connection_count; i++)
        free(t->lanes[i].values);
}

/* One NaN is as good as another, and of a discarded fragment nothing else matters. */
static bool agree(const trial *whole, const trial *part, const glsl_ports *needed)
{
    const glsl_word *discarded = whole->outputs[PORT_DISCARD];
    for (int port = 0; port < PORT_COUNT; port++) {
        if (!whole->outputs[port] || !glsl_has_port(needed, port))
            continue;
        if (!part->outputs[port])
            return false;
        for (int lane = part->first; lane < part->first + part->count; lane++) {
            const glsl_word a = whole->outputs[port][lane],
                            b = part->outputs[port][lane - part->first];
            const bool matters = port == PORT_DISCARD || !discarded || !discarded[lane].u;
            if (matters && a.u != b.u && !(isnan(a.f) && isnan(b.f))) {
                fprintf(stderr, "port %d, lane %d: %a, but then %a\n", port, lane, a.f, b.f);
                return false;
            }
        }
    }
    return true;
}

const char *execute_stage(glsl_program *program, glsl_stage stage, uint64_t seed)
{
    generator random = {seed};
    glsl_needs all, some = {.mipmapped = random_bits(&random)};
    memset(&all, 0xff, sizeof all);
    for (int port = 0; port < PORT_COUNT; port++)
        glsl_add_ports(&some.outputs, port, port == PORT_DISCARD || one_in(&random, 2));

    trial whole = {.code = glsl_code_for(program, stage, &all), .isa = RST_ISA_PORTABLE};
    whole.count = random_int(&random, 1,
                             whole.code->instructions->has_loops ? MOST_LOOPING_LANES : RST_BATCH);
    trial part = {.code = glsl_code_for(program, stage, &some),
                  .isa = rsti_cpu_has_avx2() ? RST_ISA_AVX2 : RST_ISA_PORTABLE};
    if (one_in(&random, 2) && rsti_cpu_has_avx512())
        part.isa = RST_ISA_AVX512;
    part.first = random_int(&random, 0, whole.count - 1);
    part.count = one_in(&random, 2) ? 1 : whole.count - part.first;

    glsl_word *uniforms = hostile_uniforms(program, random);
    run(&whole, uniforms, seed);
    run(&part, uniforms, seed);
    const bool ok = agree(&whole, &part, &some.outputs);
    release(&whole);
    release(&part);
    free(uniforms);
    return ok ? NULL : "a lane's results depend on nothing but its inputs";
}
