/* The shaders of one stage, once their names have been matched: what link/ gives lower/. The trees
 * cannot be changed, so all that linking finds out is kept beside them. */
#ifndef RASTRUM_GLSL_LINKED_H
#define RASTRUM_GLSL_LINKED_H

#include "glsl/tree.h"

/* Of statements and expressions together, counted through calls. */
enum { GLSL_MAX_INLINED_DEPTH = GLSL_MAX_HEIGHT + 2 * GLSL_MAX_NESTING };

/* All the declarations of one name in a stage. */
typedef struct glsl_global {
    glsl_variable variable;     /* what they say together; an array has its length */
    struct glsl_global *across; /* the same uniform or varying in the other stage, or NULL */
    bool is_active;             /* named by something that main can reach */
    int used_length;            /* of an array: as far as the last element that main can reach */
    int first;                  /* its first port, or a uniform's first word; or -1 */
    int slot;
} glsl_global;

typedef struct glsl_definition {
    const glsl_function *function;
    const struct glsl_unit *unit;
    int number; /* among its stage's */
} glsl_definition;

/* One shader. */
typedef struct glsl_unit {
    const glsl_shader *shader;
    glsl_global **globals;               /* by the variables' numbers; NULL for a local */
    const glsl_definition **definitions; /* by the functions' numbers; NULL if there is none */
    int first_slot;
} glsl_unit;

typedef struct glsl_linked_stage {
    glsl_stage stage;
    glsl_unit *units;
    glsl_global **globals; /* in the order of their first declarations */
    const glsl_definition *main;
    int unit_count, global_count, definition_count, slot_count;
} glsl_linked_stage;

/* A variable's number among all those of its stage. */
static inline int glsl_slot_of(const glsl_unit *unit, const glsl_variable *variable)
{
    const glsl_global *global = unit->globals[variable->number];
    return global ? global->slot : unit->first_slot + variable->number;
}

/* link/globals.c. An array that was never given a length is as long as its indices need. */
const glsl_type *glsl_sized_type(glsl_job *job, const glsl_variable *variable);

/* link/ports.c. The port of one scalar of an input or an output. */
int glsl_port_of(const glsl_global *global, glsl_stage stage, int scalar);

/* link/walk.c. Visits every node, before those below it. It does not follow calls. */
typedef struct glsl_walker glsl_walker;
struct glsl_walker {
    glsl_job *job;
    const glsl_unit *unit;
    void (*visit_statement)(glsl_walker *walker, const glsl_statement *statement); /* optional */
    void (*visit_expression)(glsl_walker *walker, const glsl_expression *expression);
    /* For what is assigned to. `part` is the selection that applies to it first, or NULL. */
    void (*visit_write)(glsl_walker *walker, const glsl_variable *variable,
                        const glsl_expression *part);
    bool visits_dead_code; /* the side of an `if` that its constant condition rules out */
};

/* These two accept NULL. */
void glsl_walk_statement(glsl_walker *walker, const glsl_statement *statement);
void glsl_walk_expression(glsl_walker *walker, const glsl_expression *expression);
void glsl_walk_function(glsl_walker *walker, const glsl_definition *definition);

static inline void glsl_descend_inlined(glsl_job *job, glsl_place place)
{
    glsl_charge(job, 1);
    glsl_descend(job, place, GLSL_MAX_INLINED_DEPTH, "calls, statements and expressions");
}

/* lower/. The program must have all but its stages. This adds PORT_DISCARD to what is written,
 * if any lane can reach a discard. */
struct ir_stage *glsl_lower(glsl_job *job, glsl_program *program, const glsl_linked_stage *stage);

#endif
