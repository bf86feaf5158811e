/* What the files of link/ share. link.c says how they work together. */
#ifndef RASTRUM_GLSL_LINK_LINKER_H
#define RASTRUM_GLSL_LINK_LINKER_H

#include "glsl/library.h"
#include "glsl/linked.h"
#include "platform/integer.h"

typedef struct linker {
    glsl_job *job;
    const glsl_link_desc *desc;
    glsl_program *program;
    glsl_linked_stage stages[GLSL_STAGES]; /* one that is absent has no units */
    int version;                           /* the latest of any shader */
    bool is_all_invariant;                 /* by a pragma, and then the qualifiers need not agree */
} linker;

/* Most faults lie between two shaders, and so have no one place. */
#define LINK_FAIL(k, ...) glsl_fail((k)->job, (glsl_place){0}, __VA_ARGS__)

static inline const char *link_stage_name(glsl_stage stage)
{
    return stage == GLSL_VERTEX ? "vertex" : "fragment";
}

/* link.c. The name is copied. */
void link_add_symbol(linker *k, glsl_symbols *symbols, glsl_symbol symbol);

/* The steps, in their order. */
void link_globals(linker *k);
void link_functions(linker *k, glsl_linked_stage *stage);
void link_ports(linker *k);
void link_uniforms(linker *k);

#endif
