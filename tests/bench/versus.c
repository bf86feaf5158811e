/* bench_versus THREADS FRAMES CHART.svg SCENE...: times Rastrum beside Mesa, and prints a table.
 * It exits with 1 if the two draw different pictures, since the times would then mean nothing. */
#include "bench/mesa.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { AGREEING_LEVELS = 8 };
static const double most_disagreement = 0.005;

typedef struct result {
    char name[32];
    double mesa_ms, rastrum_ms, disagreement;
} result;

/* The file's name without its extension, in characters that are plain text in SVG and Markdown. */
static void name_after(const char *path, result *r)
{
    const char *slash = strrchr(path, '/');
    snprintf(r->name, sizeof r->name, "%s", slash ? slash + 1 : path);
    char *dot = strrchr(r->name, '.');
    if (dot)
        *dot = 0;
    for (char *p = r->name; *p; p++)
        if (*p < ' ' || *p > '~' || strchr("<>&|", *p))
            *p = '_';
}

static result measure(const char *path, int threads, int frames)
{
    subject s = subject_load(&(rst_scene_desc){.path = path}, threads);
    mesa_scene *scene = mesa_load(&s);
    runner theirs = {mesa_draw, scene};
    runner ours = {subject_draw, &s};
    race(&theirs, &ours, frames);
    result r = {.mesa_ms = theirs.median_ms,
                .rastrum_ms = ours.median_ms,
                .disagreement = mesa_disagreement(scene, &s, AGREEING_LEVELS)};
    name_after(path, &r);
    mesa_destroy(scene);
    subject_destroy(&s);
    return r;
}

static void write_bar(FILE *file, int y, double length, const char *color, double ms)
{
    fprintf(file, "<rect x='130' y='%d' width='%.1f' height='15' fill='%s'/>\n", y, length, color);
    fprintf(file, "<text x='%.1f' y='%d'>%.1f ms", 136 + length, y + 12, ms);
}

/* Each scene's bars are to its own scale, since the times differ a hundredfold. */
static void write_chart(const char *path, const result *results, int count, int threads)
{
    FILE *file = fopen(path, "w");
    if (!file)
        die("cannot write %s", path);
    fprintf(
        file,
        "<svg xmlns='http://www.w3.org/2000/svg' width='720' height='%d' font-family='sans-serif' "
        "font-size='13' fill='#222'>\n<rect width='100%%' height='100%%' fill='#fff'/>\n"
        "<text x='20' y='26'>Time for a frame with %d threads: <tspan fill='#777' "
        "font-weight='bold'>"
        "llvmpipe</tspan> and <tspan fill='#1769aa' font-weight='bold'>Rastrum</tspan>. "
        "Each scene has its own scale.</text>\n",
        50 + 46 * count, threads);
    for (int i = 0; i < count; i++) {
        const result *r = &results[i];
        const double scale = 460 / fmax(r->mesa_ms, r->rastrum_ms);
        const int y = 46 + 46 * i;
        fprintf(file, "<text x='120' y='%d' text-anchor='end'>%s</text>\n", y + 20, r->name);
        write_bar(file, y, r->mesa_ms * scale, "#aaa", r->mesa_ms);
        fputs("</text>\n", file);
        write_bar(file, y + 17, r->rastrum_ms * scale, "#1769aa", r->rastrum_ms);
        fprintf(file, ", <tspan font-weight='bold'>%.1f&#215;</tspan></text>\n",
                r->mesa_ms / r->rastrum_ms);
    }
    fputs("</svg>\n", file);
    if (fclose(file) != 0)
        die("cannot write %s", path);
}

int main(int argc, char **argv)
{
    if (argc < 5)
        die("usage: bench_versus THREADS FRAMES CHART.svg SCENE...");
    const int threads = parse_count(argv[1]);
    const int frames = parse_count(argv[2]);
    const int count = argc - 4;
    printf("%s; threads: %d; median of %d frames\n\n", mesa_start(threads), threads, frames);
    printf("| scene        | llvmpipe ms | Rastrum ms | speed-up | pixels over %d levels apart |\n"
           "|--------------|------------:|-----------:|---------:|---------------------------:|\n",
           AGREEING_LEVELS);
    result *results = allocate((size_t)count, sizeof *results);
    double logarithms = 0;
    bool agree = true;
    for (int i = 0; i < count; i++) {
        const result r = results[i] = measure(argv[4 + i], threads, frames);
        printf("| %-12s | %11.2f | %10.2f | %7.2fx | %25.4f%% |\n", r.name, r.mesa_ms, r.rastrum_ms,
               r.mesa_ms / r.rastrum_ms, 100 * r.disagreement);
        fflush(stdout);
        logarithms += log(r.mesa_ms / r.rastrum_ms);
        agree = agree && r.disagreement <= most_disagreement;
    }
    printf("\nGeometric mean: %.2fx. The pictures %s.\n", exp(logarithms / count),
           agree ? "agree" : "DO NOT AGREE");
    write_chart(argv[3], results, count, threads);
    free(results);
    return agree ? 0 : 1;
}
