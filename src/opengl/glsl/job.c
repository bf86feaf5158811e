#include "glsl/job.h"

#include <stdalign.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifndef __has_feature /* Clang's way to tell of a sanitizer */
#define __has_feature(name) 0
#endif

enum { BLOCK_SIZE = 16 << 10, LONGEST_MESSAGE = 2048, MOST_WARNINGS = 32 };

/* A list of blocks. Only the first is still being filled. */
struct glsl_memory {
    glsl_memory *next;
    size_t size, used;
    alignas(max_align_t) char bytes[];
};

void glsl_memory_free(glsl_memory *memory)
{
    while (memory) {
        glsl_memory *next = memory->next;
        free(memory);
        memory = next;
    }
}

/* The job lives in the caller, since a long jump may lose changes to this function's variables. */
static bool succeeds(glsl_job *job, void (*work)(glsl_job *job, void *user), void *user)
{
    if (setjmp(job->failure))
        return false;
    work(job, user);
    return true;
}

glsl_memory *glsl_do_job(void (*work)(glsl_job *job, void *user), void *user, glsl_log *log)
{
    glsl_job job = {.log = log};
    if (log)
        log->text = NULL;
    const bool ok = succeeds(&job, work, user);
    glsl_memory_free(job.memory);
    RSTI_ASSERT(!ok || job.kept);
    if (ok)
        return job.kept;
    glsl_memory_free(job.kept);
    return NULL;
}

__attribute__((noreturn)) static void run_out_of_memory(glsl_job *job)
{
    if (job->log) {
        free(job->log->text);
        job->log->text = NULL;
    }
    longjmp(job->failure, 1);
}

static void *allocate_from(glsl_job *job, glsl_memory **blocks, size_t count, size_t item_size)
{
    RSTI_ASSERT(item_size > 0);
    if (count > GLSL_MAX_MEMORY / item_size || job->allocated + count * item_size > GLSL_MAX_MEMORY)
        glsl_fail(job, (glsl_place){0}, "it needs more than %d MB to compile",
                  GLSL_MAX_MEMORY >> 20);
    const size_t size = (count * item_size + alignof(max_align_t) - 1) & -alignof(max_align_t);
    glsl_memory *block = *blocks;
    if (!block || size > block->size - block->used) {
#if defined(__SANITIZE_ADDRESS__) || __has_feature(address_sanitizer)
        const size_t room = size; /* so that it sees where each allocation ends */
#else
        const size_t room = size > BLOCK_SIZE ? size : BLOCK_SIZE;
#endif
        block = calloc(1, sizeof *block + room);
        if (!block)
            run_out_of_memory(job);
        job->allocated += room;
        block->size = room;
        block->next = *blocks;
        *blocks = block;
    }
    block->used += size;
    return block->bytes + block->used - size;
}

void *glsl_allocate(glsl_job *job, size_t count, size_t size)
{
    return allocate_from(job, &job->memory, count, size);
}

void *glsl_keep(glsl_job *job, size_t count, size_t size)
{
    return allocate_from(job, &job->kept, count, size);
}

void glsl_keep_all(glsl_job *job)
{
    glsl_memory **end = &job->kept;
    while (*end)
        end = &(*end)->next;
    *end = job->memory;
    job->memory = NULL;
}

/* Its room is 4, or the least power of two that holds it, and so need not be stored. */
void *glsl_grow(glsl_job *job, void *items, int count, size_t size)
{
    RSTI_ASSERT(count >= 0);
    if (items && (count < 4 || (count & (count - 1)) != 0))
        return items;
    void *grown = glsl_allocate(job, count < 4 ? 4 : 2 * (size_t)count, size);
    return items ? memcpy(grown, items, (size_t)count * size) : grown;
}

char *glsl_format(glsl_job *job, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *text = glsl_allocate(job, size, 1);
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

/* In Mesa's form, which editors and engines know how to read. */
static void add_to_log(glsl_job *job, glsl_place place, const char *kind, const char *message)
{
    if (!job->log)
        return;
    const size_t used = job->log->text ? strlen(job->log->text) : 0;
    const size_t room = strlen(message) + 64;
    char *text = realloc(job->log->text, used + room);
    if (!text)
        run_out_of_memory(job);
    job->log->text = text;
    if (place.line == 0 && place.column == 0) {
        snprintf(text + used, room, "%s: %s\n", kind, message);
    } else {
        snprintf(text + used, room, "%d:%d(%d): %s: %s\n", place.source, place.line, place.column,
                 kind, message);
    }
}

void glsl_fail(glsl_job *job, glsl_place place, const char *format, ...)
{
    char message[LONGEST_MESSAGE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    add_to_log(job, place, "error", message);
    longjmp(job->failure, 1);
}

void glsl_warn(glsl_job *job, glsl_place place, const char *format, ...)
{
    char message[LONGEST_MESSAGE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    if (job->warning_count++ < MOST_WARNINGS)
        add_to_log(job, place, "warning", message);
}

void glsl_descend(glsl_job *job, glsl_place place, int limit, const char *what)
{
    if (++job->depth > limit)
        glsl_fail(job, place, "%s are nested more than %d deep", what, limit);
}

void glsl_charge(glsl_job *job, size_t steps)
{
    job->steps += steps;
    if (job->steps > GLSL_MAX_STEPS)
        glsl_fail(
            job, (glsl_place){0},
            "it is too much work to compile (over %d steps): look for huge arrays, structs or "
            "constant expressions, or for calls that multiply when they are inlined",
            GLSL_MAX_STEPS);
}
