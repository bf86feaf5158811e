/* bench_scaling THREADS FRAMES SCENE...: how a frame's time falls with threads, and the share of it
 * that no number of threads can shorten. The linker routes the pool's loops through here (--wrap).
 */
#include "bench/subject.h"
#include "platform/pool.h"

#include <stdio.h>
#include <string.h>

__typeof__(rsti_pool_run) __real_rsti_pool_run, __wrap_rsti_pool_run;
__typeof__(rsti_pool_run_rows) __real_rsti_pool_run_rows, __wrap_rsti_pool_run_rows;

/* While it is on, the caller runs every task itself, of loops that were planned for all threads. */
static struct {
    bool on;
    double parallel_ms; /* inside loops of more than one task */
    double longest_ms;  /* the sum of each such loop's longest task */
} meter;

/* The thread's own time, which stands still while another process has the CPU. */
static double now_ms(void)
{
    return milliseconds_on(CLOCK_THREAD_CPUTIME_ID);
}

static void run_metered(int count, pool_task *task, void *argument)
{
    double longest = 0;
    double start = now_ms();
    for (int index = 0; index < count; index++) {
        task(argument, index, 0);
        const double took = now_ms() - start;
        start += took;
        if (count > 1) {
            meter.parallel_ms += took;
            longest = took > longest ? took : longest;
        }
    }
    meter.longest_ms += longest;
}

void __wrap_rsti_pool_run(struct pool *threads, int count, pool_task *task, void *argument)
{
    if (meter.on)
        run_metered(count, task, argument);
    else
        __real_rsti_pool_run(threads, count, task, argument);
}

void __wrap_rsti_pool_run_rows(struct pool *threads, int count, int row, pool_task *task,
                               void *argument)
{
    if (meter.on)
        run_metered(count, task, argument);
    else
        __real_rsti_pool_run_rows(threads, count, row, task, argument);
}

typedef struct shares {
    double serial;   /* outside the loops */
    double critical; /* that, and the longest task of each loop */
} shares;

/* Of the fastest frame, which the rest of the machine disturbed least. */
static shares measure_shares(subject *s, int frames)
{
    shares found = {1, 1};
    double fastest = 0;
    for (int i = 0; i < frames; i++) {
        meter.on = true;
        meter.parallel_ms = meter.longest_ms = 0;
        const double start = now_ms();
        subject_draw(s);
        const double took = now_ms() - start;
        meter.on = false;
        if (i == 0 || took < fastest) {
            fastest = took;
            found.serial = 1 - meter.parallel_ms / took;
            found.critical = found.serial + meter.longest_ms / took;
        }
    }
    return found;
}

int main(int argc, char **argv)
{
    if (argc < 4)
        die("usage: bench_scaling THREADS FRAMES SCENE...");
    const int threads = parse_count(argv[1]);
    const int frames = parse_count(argv[2]);
    printf("| scene            | 1 thread ms | %3d threads ms | speed-up | serial share | with "
           "longest tasks |\n"
           "|------------------|------------:|---------------:|---------:|-------------:|----------"
           "---------:|\n",
           threads);
    for (int i = 3; i < argc; i++) {
        subject alone = subject_load(&(rst_scene_desc){.path = argv[i]}, 1);
        subject together = subject_load(&(rst_scene_desc){.path = argv[i]}, threads);
        runner one = {subject_draw, &alone};
        runner several = {subject_draw, &together};
        race(&one, &several, frames);
        const shares found = measure_shares(&together, frames);
        const char *slash = strrchr(argv[i], '/');
        printf("| %-16s | %11.2f | %14.2f | %7.2fx | %11.2f%% | %17.2f%% |\n",
               slash ? slash + 1 : argv[i], one.median_ms, several.median_ms,
               one.median_ms / several.median_ms, 100 * found.serial, 100 * found.critical);
        fflush(stdout);
        subject_destroy(&alone);
        subject_destroy(&together);
    }
    return 0;
}
