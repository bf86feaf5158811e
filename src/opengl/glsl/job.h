/* One compilation or link. Its memory is freed all at once, and its first error ends it by a long
 * jump, so no step has to check what another returns. */
#ifndef RASTRUM_GLSL_JOB_H
#define RASTRUM_GLSL_JOB_H

#include "glsl/glsl.h"
#include "platform/assert.h"

#include <setjmp.h>

/* Lines and columns count from 1. A line of 0 is no place, as for most faults of linking. */
typedef struct glsl_place {
    int source, line, column;
} glsl_place;

typedef struct glsl_memory glsl_memory;

typedef struct glsl_job {
    glsl_memory *memory; /* of what the job is working with */
    glsl_memory *kept;   /* of its result */
    size_t allocated, steps;
    int depth, warning_count;
    glsl_log *log;             /* optional */
    struct ir_builder *folder; /* for glsl_evaluate, once it has been called */
    jmp_buf failure;
} glsl_job;

/* Calls `work` with a new job, and gives the memory that it kept, or NULL if it failed. */
glsl_memory *glsl_do_job(void (*work)(glsl_job *job, void *user), void *user, glsl_log *log);
void glsl_memory_free(glsl_memory *memory);

/* Both give zeros. The first lasts until the job ends, and the second as long as its result. */
void *glsl_allocate(glsl_job *job, size_t count, size_t size);
void *glsl_keep(glsl_job *job, size_t count, size_t size);

/* Makes all that the job has allocated last as long as its result. */
void glsl_keep_all(glsl_job *job);

/* For an array that grows by one item at a time, from NULL: gives it with room for one more than
 * `count`. It may have moved. */
void *glsl_grow(glsl_job *job, void *items, int count, size_t size);

__attribute__((format(printf, 2, 3))) char *glsl_format(glsl_job *job, const char *format, ...);

/* A message starts in lower case, says what is wrong and, where it can, what would be right. */
__attribute__((format(printf, 3, 4), noreturn)) void glsl_fail(glsl_job *job, glsl_place place,
                                                               const char *format, ...);
__attribute__((format(printf, 3, 4))) void glsl_warn(glsl_job *job, glsl_place place,
                                                     const char *format, ...);

/* Around each step that may recurse. It fails beyond a depth of `limit`, and names `what`, as in
 * "statements". */
void glsl_descend(glsl_job *job, glsl_place place, int limit, const char *what);

static inline void glsl_ascend(glsl_job *job)
{
    job->depth--;
}

/* For work that the source's length does not bound. It fails beyond GLSL_MAX_STEPS. */
void glsl_charge(glsl_job *job, size_t steps);

#endif
