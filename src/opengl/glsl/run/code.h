/* A stage's code, as optimise/ leaves it for glsl_prepare and glsl_run.
 *
 * Lanes lie in lines of 16. A value that is the same in all lanes has one line, which is read again
 * and again, so an instruction need not ask what kind its operands are. */
#ifndef RASTRUM_GLSL_RUN_CODE_H
#define RASTRUM_GLSL_RUN_CODE_H

#include "glsl/ir/instructions.h"

enum { LINE_LANES = 16, LINE_SIZE = LINE_LANES * sizeof(glsl_word) };

/* Registers are on the stack. A stage that has too many for this takes a batch in several parts. */
enum { MOST_REGISTER_LINES = GLSL_MAX_LIVE_VALUES };

/* Lookups take turns with a few rooms for their results. A channel is read where it lies, and is
 * copied to a register only if it is still needed when its room is used again. */
enum { LOOKUP_ROOMS = 4 };

enum {
    AREA_NOWHERE,
    AREA_REGISTERS,
    AREA_CONSTANTS,
    AREA_PREPARED,
    AREA_CHANNELS,                                       /* four for each room */
    AREA_CONNECTIONS = AREA_CHANNELS + 4 * LOOKUP_ROOMS, /* one for each */
};

typedef struct code_place {
    uint32_t area, offset; /* in bytes */
} code_place;

typedef struct code_step {
    int op;
    /* As the instruction's; but a gather has its table's length, and the start of a region and the
     * end of a loop have how many steps away their partner is. */
    ir_immediate immediate;
    code_place result; /* of a lookup, the area of its first channel */
    const code_place *operands;
} code_step;

/* One operation on single words. Each leaves its result in the next word of the work. */
typedef struct draw_step {
    int op;
    glsl_word operands[3]; /* words of the work; or a constant's bits; or a word of the uniforms */
} draw_step;

typedef struct glsl_instructions {
    const code_step *steps;
    int step_count;
    int register_lines; /* in all */
    int width;          /* the lanes of a register */
    bool has_loops;
    const glsl_word *constants;

    /* What is prepared is a line for each of the first `sources`, and then a word for each other.
     */
    const draw_step *draw_steps;
    const int *sources; /* words of the work */
    int line_count;
} glsl_instructions;

#endif
