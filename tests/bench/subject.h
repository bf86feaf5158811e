/* What the programs here share: a scene ready to draw, a clock, and stopping on any failure. */
#ifndef TESTS_BENCH_SUBJECT_H
#define TESTS_BENCH_SUBJECT_H

#include <rastrum/image.h>
#include <rastrum/rastrum.h>
#include <rastrum/scene.h>

#include <time.h>

/* Exits with status 2. */
__attribute__((format(printf, 1, 2))) _Noreturn void die(const char *format, ...);

/* Where every call leaves its message, for `check` to die with. */
extern rst_error last_error;
void check(rst_status status);

/* Zeroed, for free. */
void *allocate(size_t count, size_t size);

/* A whole number from 1, given on the command line. */
int parse_count(const char *text);

/* On the instruction set that the environment variable BENCH_ISA names, or else the fastest. */
rst_context *create_context(int threads);

typedef struct subject {
    rst_scene *scene;
    rst_context *context;
    rst_renderer *renderer;
    rst_render_options options;
    rst_frame frame; /* the last */
} subject;

subject subject_load(const rst_scene_desc *source, int threads);
void subject_destroy(subject *s);
/* Takes a subject, in the form that `race` wants. */
void subject_draw(void *argument);

typedef struct runner {
    void (*draw)(void *argument);
    void *argument;
    double median_ms;
} runner;

double milliseconds_on(clockid_t clock);

/* Times that many frames of each. They take turns, a few frames at a time, so that whatever else
 * the machine does slows both; the first frame of a turn warms the caches and is not counted. */
void race(runner *first, runner *second, int frames);

/* The same for one runner alone, in milliseconds. */
double median_time(void (*draw)(void *argument), void *argument, int frames);

#endif
