#include "cli/commands.h"
#include "image/data_files.h"
#include "options/blank.h"
#include "options/job.h"
#include "options/outputs.h"
#include "options/report.h"
#include "platform/error.h"

#include <limits.h>
#include <string.h>
#include <unistd.h>

enum { COLOR, DEPTH, IDS, OUTPUT_COUNT };

enum { BAR_WIDTH = 40, FRAME_DIGITS = 4 };

typedef struct render_flags {
    const char *outputs[OUTPUT_COUNT];
    int turntable;
    int range[2]; /* the first frame, and the one after the last */
} render_flags;

static rst_status read_range(const char *text, void *target, rst_error *error)
{
    int *range = target;
    if (flag_integers(text, ':', 2, range) && range[0] >= 0 && range[1] > range[0])
        return RST_OK;
    return rsti_fail(error, RST_ERROR_ARGUMENT,
                     "expected A:B with 0 <= A < B, for the frames from A up to but not B");
}

static const flag flags[] = {
    {"--output", "OUT.png", "the picture; - is standard output", flag_text,
     offsetof(render_flags, outputs[COLOR]), "-o"},
    {"--depth", "OUT.pfm", "distances along the view axis; 0 where nothing is", flag_text,
     offsetof(render_flags, outputs[DEPTH]), NULL},
    {"--ids", "OUT.png", "object ids, as R + 256 G + 65536 B; 0 where nothing is", flag_text,
     offsetof(render_flags, outputs[IDS]), NULL},
    {"--turntable", "N", "N frames round the scene, as OUT-0000.png and on", flag_positive,
     offsetof(render_flags, turntable), NULL},
    {"--range", "A:B", "only the frames from A up to but not B", read_range,
     offsetof(render_flags, range), NULL},
    {0},
};

/* Finds a %d or %0Nd, and returns its length or 0. */
static size_t find_number_field(const char *pattern, const char **field, int *digits)
{
    for (const char *at = strchr(pattern, '%'); at; at = strchr(at + 1, '%')) {
        const bool padded = at[1] == '0' && at[2] >= '1' && at[2] <= '9' && at[3] == 'd';
        if (padded || at[1] == 'd') {
            *field = at;
            *digits = padded ? at[2] - '0' : 1;
            return padded ? 4 : 2;
        }
    }
    return 0;
}

/* Puts the frame's number in the pattern's field, or else before its extension. */
static rst_status number_path(const char *pattern, int frame, int frames, char path[PATH_MAX],
                              rst_error *error)
{
    const char *slash = strrchr(pattern, '/');
    const char *dot = strrchr(slash ? slash : pattern, '.');
    const char *field = dot ? dot : pattern + strlen(pattern);
    int digits = snprintf(NULL, 0, "%0*d", FRAME_DIGITS, frames - 1);
    const size_t length = find_number_field(pattern, &field, &digits);
    if (snprintf(path, PATH_MAX, "%.*s%s%0*d%s", (int)(field - pattern), pattern, length ? "" : "-",
                 digits, frame, field + length) >= PATH_MAX)
        return rsti_fail(error, RST_ERROR_LIMIT, "the output's path is too long");
    return RST_OK;
}

/* Where one frame's outputs go. */
typedef struct frame_paths {
    const char *of[OUTPUT_COUNT]; /* NULL for an output that is not wanted */
    char numbered[OUTPUT_COUNT][PATH_MAX];
} frame_paths;

static rst_status choose_paths(const job *work, const render_flags *render, frame_paths *paths,
                               rst_error *error)
{
    rst_status status = RST_OK;
    for (int i = 0; i < OUTPUT_COUNT && status == RST_OK; i++) {
        const char *path = render->outputs[i];
        if (path && render->turntable && !output_is_stream(path)) {
            status = number_path(path, work->options.turntable_frame, render->turntable,
                                 paths->numbered[i], error);
            path = paths->numbered[i];
        }
        paths->of[i] = path;
        if (path && status == RST_OK)
            status = job_check_output(work, path, error);
        for (int other = 0; other < i && status == RST_OK; other++)
            status = output_check_distinct(paths->of[other], path, error);
    }
    return status;
}

static rst_status render_frame(const job *work, const render_flags *render, rst_frame *frame,
                               rst_error *error)
{
    static rst_status (*const writers[OUTPUT_COUNT])(const rst_frame *, const char *,
                                                     rst_error *) = {write_frame, rsti_write_depth,
                                                                     rsti_write_ids};
    frame_paths paths = {0};
    rst_status status = choose_paths(work, render, &paths, error);
    if (status == RST_OK)
        status = rst_renderer_draw(work->renderer, &work->options, frame, error);
    for (int i = 0; i < OUTPUT_COUNT && status == RST_OK; i++) {
        if (paths.of[i])
            status = writers[i](frame, paths.of[i], error);
    }
    return status;
}

static void show_progress(int done, int total)
{
    char bar[BAR_WIDTH + 1] = {0};
    memset(bar, '.', BAR_WIDTH);
    memset(bar, '#', (size_t)((int64_t)done * BAR_WIDTH / total));
    (void)fprintf(stderr, "\r[%s] %d/%d", bar, done, total);
}

static rst_status render_frames(job *work, const render_flags *render, rst_error *error)
{
    const int first = render->range[0];
    const int end = render->range[1];
    const bool progress = render->turntable && isatty(STDERR_FILENO);
    bool drawn = false;
    rst_status status = RST_OK;
    for (int i = first; i < end && status == RST_OK; i++) {
        rst_frame frame = {0};
        work->options.turntable_frame = i;
        status = render_frame(work, render, &frame, error);
        if (status == RST_OK && progress)
            show_progress(i + 1 - first, end - first);
        if (status == RST_OK && !drawn)
            status = check_drawn(work->renderer, &work->options, &frame, &drawn, error);
    }
    if (progress)
        (void)fputc('\n', stderr);
    if (status == RST_OK && !drawn)
        warn_about(work->input, blank_cause(work->scene));
    return status;
}

static rst_status check_flags(render_flags *render, rst_error *error)
{
    const char *const *outputs = render->outputs;
    if (!outputs[COLOR] && !outputs[DEPTH] && !outputs[IDS])
        return rsti_fail(error, RST_ERROR_ARGUMENT,
                         "no output: give -o OUT.png, or -o - for standard output");
    for (int i = 0; i < OUTPUT_COUNT; i++) {
        const rst_status status =
            output_check_name(outputs[i], i == DEPTH ? ".pfm" : ".png", error);
        if (status != RST_OK)
            return status;
    }
    if (render->range[1] && !render->turntable)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "--range needs --turntable");
    if (render->range[1] > render->turntable)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "--range %d:%d: all the frames are 0:%d",
                         render->range[0], render->range[1], render->turntable);
    if (!render->range[1])
        render->range[1] = render->turntable ? render->turntable : 1;
    return RST_OK;
}

int command_render(int argc, char **argv)
{
    job work = {0};
    render_flags render = {0};
    command_line line = {
        .name = "rastrum render",
        .synopsis = "INPUT -o OUT.png [FLAG...]",
        .summary = "Draws a scene file, or an OBJ, STL, PLY or glTF model; - is standard input.\n"
                   "A model is framed and lit for you.",
        .examples = "  rastrum render scene.json -o scene.png\n"
                    "  rastrum render model.glb -o model.png --background transparent --shadows\n"
                    "  rastrum render part.stl -o top.png --view top --ortho --edges\n"
                    "  rastrum render model.glb -o model.png --depth depth.pfm --ids ids.png\n"
                    "  rastrum render model.glb -o turn.png --turntable 120 --range 0:60\n",
        .groups = {{"Outputs", flags, &render}},
    };
    if (!job_parse(&work, &line, argc, argv))
        return line.exit_status;
    work.options.turntable = render.turntable;
    work.options.depth = render.outputs[DEPTH] != NULL;
    work.options.ids = render.outputs[IDS] != NULL;

    rst_error error;
    rst_status status = check_flags(&render, &error);
    if (status == RST_OK)
        status = job_open(&work, line.operands[0], &error);
    if (status == RST_OK)
        status = render_frames(&work, &render, &error);
    return job_close(&work, status, &error);
}
