/* How fast models load, whether that is linear in their size, and how much memory it takes to
 * render a huge one. It writes its own files into a folder, and removes them.
 *
 * Usage: bench_loading RASTRUM FOLDER [MILLIONS_OF_TRIANGLES] */
#include <rastrum/scene.h>

#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { PATH_SIZE = 4096, RUNS = 5 };

/* A square of hills, with a cliff so that it has creases. */
typedef struct terrain {
    int side; /* in cells of two triangles */
    FILE *file;
} terrain;

typedef struct file_kind {
    const char *title, *extension;
    void (*write)(const terrain *land);
} file_kind;

static int vertex_count(const terrain *land)
{
    return (land->side + 1) * (land->side + 1);
}

static int triangle_count(const terrain *land)
{
    return 2 * land->side * land->side;
}

static void position_of(const terrain *land, int vertex, float xyz[3])
{
    const int row = vertex / (land->side + 1);
    const double x = (double)(vertex % (land->side + 1)) / land->side;
    const double y = (double)row / land->side;
    xyz[0] = (float)(2 * x - 1);
    xyz[1] = (float)(2 * y - 1);
    xyz[2] = (float)(0.1 * rst_sin(900 * x) * rst_cos(700 * y) + (x > 0.7 ? 0.2 : 0));
}

static int corner_of(const terrain *land, int triangle, int corner)
{
    const int cell = triangle / 2;
    const int row = land->side + 1;
    const int steps[2][3] = {{0, 1, row + 1}, {0, row + 1, row}};
    return cell + cell / land->side + steps[triangle % 2][corner];
}

static void write_obj(const terrain *land, const char *heading, bool full)
{
    fputs(heading, land->file);
    for (int v = 0; v < vertex_count(land); v++) {
        float p[3];
        position_of(land, v, p);
        fprintf(land->file, "v %f %f %f\n", p[0], p[1], p[2]);
        if (full)
            fprintf(land->file, "vt %f %f\nvn %.4f %.4f 1\n", p[0] / 2, p[1] / 2, p[2], -p[2]);
    }
    for (int t = 0; t < triangle_count(land); t++) {
        fputc('f', land->file);
        for (int k = 0; k < 3; k++) {
            const int v = corner_of(land, t, k) + 1;
            fprintf(land->file, full ? " %d/%d/%d" : " %d", v, v, v);
        }
        fputc('\n', land->file);
    }
}

static void write_creased_obj(const terrain *land)
{
    write_obj(land, "", false);
}

static void write_smooth_obj(const terrain *land)
{
    write_obj(land, "s 1\n", false);
}

static void write_full_obj(const terrain *land)
{
    write_obj(land, "", true);
}

static void write_stl(const terrain *land)
{
    const uint32_t header[21] = {[20] = (uint32_t)triangle_count(land)};
    fwrite(header, sizeof header, 1, land->file);
    for (int t = 0; t < triangle_count(land); t++) {
        float record[13] = {0};
        for (int k = 0; k < 3; k++)
            position_of(land, corner_of(land, t, k), &record[3 + 3 * k]);
        fwrite(record, 50, 1, land->file);
    }
}

static void write_ply(const terrain *land)
{
    fprintf(land->file,
            "ply\nformat binary_little_endian 1.0\nelement vertex %d\nproperty float x\n"
            "property float y\nproperty float z\nelement face %d\n"
            "property list uchar int vertex_indices\nend_header\n",
            vertex_count(land), triangle_count(land));
    for (int v = 0; v < vertex_count(land); v++) {
        float p[3];
        position_of(land, v, p);
        fwrite(p, sizeof p, 1, land->file);
    }
    for (int t = 0; t < triangle_count(land); t++) {
        const int32_t face[3] = {corner_of(land, t, 0), corner_of(land, t, 1),
                                 corner_of(land, t, 2)};
        fputc(3, land->file);
        fwrite(face, sizeof face, 1, land->file);
    }
}

static _Noreturn void give_up(const char *what)
{
    fprintf(stderr, "bench_loading: %s\n", what);
    exit(2);
}

/* Returns the size in MB. */
static double make_file(const file_kind *kind, double triangles, const char *folder, char *path)
{
    (void)snprintf(path, PATH_SIZE, "%s/terrain-%d.%s", folder, (int)getpid(), kind->extension);
    terrain land = {1, fopen(path, "wb")};
    if (!land.file)
        give_up("cannot write into the folder");
    while (triangle_count(&land) < triangles)
        land.side++;
    kind->write(&land);
    const double size = (double)ftello(land.file) / 1e6;
    if (fclose(land.file) != 0)
        give_up("the disk is full");
    return size;
}

static double seconds_on(clockid_t clock)
{
    struct timespec now;
    (void)clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* Loading is one thread's work, so its processor time is its time on an idle machine. */
static double best_load_time(const char *path)
{
    double best = 1e9;
    for (int run = 0; run < RUNS; run++) {
        rst_scene *scene = NULL;
        rst_error error;
        const double start = seconds_on(CLOCK_PROCESS_CPUTIME_ID);
        if (rst_scene_load(&(rst_scene_desc){.path = path}, &scene, &error) != RST_OK)
            give_up(error.message);
        const double taken = seconds_on(CLOCK_PROCESS_CPUTIME_ID) - start;
        best = taken < best ? taken : best;
        rst_scene_destroy(scene);
    }
    return best;
}

static void measure_speed(const file_kind *kind, const char *folder, double triangles)
{
    char path[PATH_SIZE];
    double rates[2];
    printf("| %s |", kind->title);
    for (int large = 0; large < 2; large++) {
        const double size = make_file(kind, large ? triangles : triangles / 10, folder, path);
        rates[large] = size / best_load_time(path);
        printf(" %.0f MB at %.0f MB/s |", size, rates[large]);
        (void)remove(path);
    }
    printf(" %.2f |\n", rates[0] / rates[1]);
}

static void measure_memory(const file_kind *kind, char *rastrum, const char *folder,
                           double triangles)
{
    char path[PATH_SIZE];
    char picture[PATH_SIZE + 4];
    const double size = make_file(kind, triangles, folder, path);
    (void)snprintf(picture, sizeof picture, "%s.png", path);
    char *arguments[] = {rastrum, "render", path, "-o", picture, NULL};
    const double start = seconds_on(CLOCK_MONOTONIC);
    pid_t child = 0;
    int status = -1;
    struct rusage usage = {0};
    if (posix_spawnp(&child, rastrum, NULL, NULL, arguments, environ) == 0)
        (void)wait4(child, &status, 0, &usage);
    const double taken = seconds_on(CLOCK_MONOTONIC) - start;
    (void)remove(path);
    (void)remove(picture);
    if (status != 0)
        give_up("rastrum render failed");
    printf("| %s | %.0f MB | %.1f s | %.0f MB | %.0f MB |\n", kind->title, size, taken,
           (double)usage.ru_maxrss * 1024 / 1e6, 3 * size + 200);
}

int main(int count, char **arguments)
{
    static const file_kind kinds[] = {
        {"binary STL", "stl", write_stl},
        {"binary PLY", "ply", write_ply},
        {"OBJ with normals and UVs", "obj", write_full_obj},
        {"OBJ, normals by smoothing group", "obj", write_smooth_obj},
        {"OBJ, normals by crease angle", "obj", write_creased_obj},
    };
    const double triangles = 1e6 * (count > 3 ? strtod(arguments[3], NULL) : 10);
    if (count < 3 || !(triangles >= 1000 && triangles <= 1e8))
        give_up("usage: bench_loading RASTRUM FOLDER [MILLIONS_OF_TRIANGLES]");

    /* First, because a child's peak counts from this process's. */
    printf("| %g million triangles | file | `rastrum render` | peak memory | 3 x file + 200 MB |\n"
           "|---|---|---|---|---|\n",
           triangles / 1e6);
    for (size_t i = 0; i < 2; i++)
        measure_memory(&kinds[i], arguments[1], arguments[2], triangles);

    printf("\n| loading | %.0f triangles | ten times as many | time a byte, large to small |\n"
           "|---|---|---|---|\n",
           triangles / 20);
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
        measure_speed(&kinds[i], arguments[2], triangles / 2);
    return 0;
}
