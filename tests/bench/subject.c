#include "bench/subject.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FRAMES_A_TURN = 5 };

rst_error last_error;

void die(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
    exit(2);
}

void check(rst_status status)
{
    if (status != RST_OK)
        die("%s", last_error.message);
}

void *allocate(size_t count, size_t size)
{
    void *memory = calloc(count ? count : 1, size);
    if (!memory)
        die("out of memory");
    return memory;
}

int parse_count(const char *text)
{
    char *end = NULL;
    const long count = strtol(text, &end, 10);
    if (*end || count < 1 || count > 1000000)
        die("expected a count from 1, not '%s'", text);
    return (int)count;
}

rst_context *create_context(int threads)
{
    const char *name = getenv("BENCH_ISA"); /* NOLINT(concurrency-mt-unsafe) */
    rst_isa isa = RST_ISA_AUTO;
    while (name && rst_isa_name(isa) && strcmp(name, rst_isa_name(isa)) != 0)
        isa++;
    if (!rst_isa_name(isa))
        die("there is no instruction set '%s'", name);
    rst_context *context = NULL;
    check(rst_context_create(&(rst_context_desc){.threads = threads, .isa = isa}, &context,
                             &last_error));
    return context;
}

static void refuse_warning(const char *message, void *user)
{
    (void)user;
    die("%s", message);
}

subject subject_load(const rst_scene_desc *source, int threads)
{
    subject s = {0};
    /* A scene that lost its texture would be timed as a lighter one. */
    rst_scene_desc whole = *source;
    whole.warn = refuse_warning;
    check(rst_scene_load(&whole, &s.scene, &last_error));
    s.context = create_context(threads);
    check(rst_renderer_create(s.context, s.scene, &s.renderer, &last_error));
    return s;
}

void subject_destroy(subject *s)
{
    rst_renderer_destroy(s->renderer);
    rst_context_destroy(s->context);
    rst_scene_destroy(s->scene);
}

void subject_draw(void *argument)
{
    subject *s = argument;
    check(rst_renderer_draw(s->renderer, &s->options, &s->frame, &last_error));
}

double milliseconds_on(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static int by_size(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

void race(runner *first, runner *second, int frames)
{
    runner *const both[] = {first, second};
    double *times[] = {allocate((size_t)frames, sizeof(double)),
                       allocate((size_t)frames, sizeof(double))};
    for (int done = 0; done < frames; done += FRAMES_A_TURN) {
        for (int k = 0; k < 2; k++) {
            both[k]->draw(both[k]->argument);
            for (int i = done; i < done + FRAMES_A_TURN && i < frames; i++) {
                const double start = milliseconds_on(CLOCK_MONOTONIC);
                both[k]->draw(both[k]->argument);
                times[k][i] = milliseconds_on(CLOCK_MONOTONIC) - start;
            }
        }
    }
    for (int k = 0; k < 2; k++) {
        qsort(times[k], (size_t)frames, sizeof(double), by_size);
        both[k]->median_ms = (times[k][(frames - 1) / 2] + times[k][frames / 2]) / 2;
        free(times[k]);
    }
}

static void rest(void *argument)
{
    (void)argument;
}

double median_time(void (*draw)(void *argument), void *argument, int frames)
{
    runner only = {draw, argument};
    race(&only, &(runner){rest}, frames);
    return only.median_ms;
}
