#include "cli/commands.h"
#include "common/system/program.h"

#include <inttypes.h>
#include <stdlib.h>

enum { DEFAULT_FRAMES = 30, WARM_UP_FRAMES = 2 };

typedef struct bench_flags {
    int frames;
    bool json;
    const char *output;
} bench_flags;

static const option flags[] = {
    {"frames", OPTION_INT, offsetof(bench_flags, frames), "N",
     "how many to time (30), after two that warm up", .range = {1, DBL_MAX}},
    {"json", OPTION_BOOL, offsetof(bench_flags, json), .help = "print the result as JSON"},
    {"output", OPTION_TEXT, offsetof(bench_flags, output), "OUT.png", "save the last frame",
     .letter = 'o'},
    {0},
};

static int by_value(const void *left, const void *right)
{
    const double a = *(const double *)left;
    const double b = *(const double *)right;
    return (a > b) - (a < b);
}

static void print_result(const bench_flags *bench, const double *sorted, const rst_frame *frame)
{
    const int count = bench->frames;
    const double median = (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
    const rst_stats *stats = &frame->stats;
    if (bench->json) {
        printf("{\"median_ms\": %.4f, \"min_ms\": %.4f, \"max_ms\": %.4f, \"frames\": %d, "
               "\"size\": [%d, %d], \"threads\": %d, \"isa\": \"%s\", \"draws\": %" PRIu64
               ", \"primitives\": %" PRIu64 ", \"rasterized\": %" PRIu64 ", \"fragments\": %" PRIu64
               "}\n",
               median, sorted[0], sorted[count - 1], count, frame->color.width, frame->color.height,
               stats->threads, rst_isa_name(stats->isa), stats->draws, stats->primitives,
               stats->triangles, stats->fragments);
        return;
    }
    printf("median      %.3f ms (%.1f frames a second)\n", median, 1e3 / median);
    printf("range       %.3f to %.3f ms\n", sorted[0], sorted[count - 1]);
    printf("frames      %d of %dx%d\n", count, frame->color.width, frame->color.height);
    printf("threads     %d, %s\n", stats->threads, rst_isa_name(stats->isa));
    printf("draws       %" PRIu64 "\n", stats->draws);
    printf("primitives  %" PRIu64 " given, %" PRIu64 " triangles rasterized\n", stats->primitives,
           stats->triangles);
    printf("fragments   %" PRIu64 " shaded\n", stats->fragments);
}

static rst_status run_bench(job *work, const bench_flags *bench, rst_error *error)
{
    double *times = calloc((size_t)bench->frames, sizeof *times);
    if (!times)
        return rsti_out_of_memory(error);
    rst_frame frame = {0};
    rst_status status = RST_OK;
    for (int i = -WARM_UP_FRAMES; i < bench->frames && status == RST_OK; i++) {
        const double start = clock_seconds();
        status = rst_renderer_draw(work->renderer, &work->options, &frame, error);
        times[i < 0 ? 0 : i] = 1e3 * (clock_seconds() - start);
    }
    if (status == RST_OK && bench->output)
        status = write_frame(&frame, bench->output, error);
    if (status == RST_OK) {
        qsort(times, (size_t)bench->frames, sizeof *times, by_value);
        print_result(bench, times, &frame);
    }
    free(times);
    return status;
}

int command_bench(int argc, char **argv)
{
    job work = {0};
    bench_flags bench = {.frames = DEFAULT_FRAMES};
    command_line line = {
        .name = "rastrum bench",
        .synopsis = "INPUT [FLAG...]",
        .summary = "Times whole frames of a scene file or a model, from the clear to the resolved\n"
                   "picture in memory. Loading and writing files are not timed.",
        .examples = "  rastrum bench scene.json\n"
                    "  rastrum bench model.glb --samples 1 --frames 100 --threads 2 --json\n",
        .groups = {{"Flags", flags, &bench}},
    };
    if (!job_parse(&work, &line, argc, argv))
        return line.exit_status;
    if (output_is_stdout(bench.output))
        return report_trouble("-o %s: standard output is taken by the timings; name a file",
                              bench.output);

    rst_error error;
    rst_status status = output_check_name(bench.output, ".png", &error);
    if (status == RST_OK)
        status = job_open(&work, line.operands[0], &error);
    if (status == RST_OK && bench.output)
        status = job_check_output(&work, bench.output, &error);
    if (status == RST_OK)
        status = run_bench(&work, &bench, &error);
    return job_close(&work, status, &error);
}
