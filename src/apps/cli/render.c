#include "cli/commands.h"
#include "formats/model_load.h"
#include "graph/players.h"
#include "image/data_files.h"
#include "io/file.h"
#include "io/output_file.h"

#include <inttypes.h>
#include <string.h>

enum { FRAME_DIGITS = 4 };

typedef struct render_flags {
    const char *outputs[OUTPUT_COUNT];
    double depth_scale;
    int turntable;
    const char *cameras_path;
    int range[2]; /* the first frame, and the one after the last */
    /* Worked out from those. */
    array cameras;
    bool plays; /* each frame is a moment later */
    int frames; /* that are numbered; 0 for a single picture */
} render_flags;

static bool is_ascending(const double *numbers)
{
    return numbers[0] < numbers[1];
}

static const option flags[] = {
    {"output", OPTION_TEXT, offsetof(render_flags, outputs[OUTPUT_COLOR]), "OUT.png",
     "the picture; - is standard output", .letter = 'o'},
    {"depth", OPTION_TEXT, offsetof(render_flags, outputs[OUTPUT_DEPTH]), "OUT.pfm|npy|png",
     "distances along the view axis; 0 where nothing is"},
    {"depth_scale", OPTION_DOUBLE, offsetof(render_flags, depth_scale), "FACTOR",
     "a depth PNG's 16-bit levels for each unit (1000)", .range = {0, DBL_MAX, EXCEPT_LEAST}},
    {"ids", OPTION_TEXT, offsetof(render_flags, outputs[OUTPUT_IDS]), "OUT.png|npy",
     "object ids, in a PNG as R + 256 G + 65536 B; 0 where nothing is"},
    {"normals", OPTION_TEXT, offsetof(render_flags, outputs[OUTPUT_NORMALS]), "OUT.npy|png",
     "unit normals in world space, on the camera's side"},
    {"faces", OPTION_TEXT, offsetof(render_flags, outputs[OUTPUT_FACES]), "OUT.npy",
     "each pixel's triangle, by its number in its object; -1 where none is"},
    {"barycentrics", OPTION_TEXT, offsetof(render_flags, outputs[OUTPUT_BARYCENTRICS]), "OUT.npy",
     "the weights of that triangle's three corners"},
    {"turntable", OPTION_INT, offsetof(render_flags, turntable), "N",
     "N frames round the scene, as OUT-0000.png and on", .range = {1, DBL_MAX}},
    {"cameras", OPTION_TEXT, offsetof(render_flags, cameras_path), "FILE.json",
     "a frame for each camera of a NeRF transforms.json"},
    {"range", OPTION_INT, offsetof(render_flags, range), "A:B",
     "only the frames from A up to but not B", .range = {0, DBL_MAX}, .count = 2, .separator = ':',
     .allows = is_ascending,
     .expected = "A:B with 0 <= A < B, for the frames from A up to but not B"},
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
static rst_status number_path(const char *pattern, int frame, int frames, char path[PATH_CAPACITY],
                              rst_error *error)
{
    const char *dot = strrchr(rsti_path_name(pattern), '.');
    const char *field = dot ? dot : pattern + strlen(pattern);
    int digits = snprintf(NULL, 0, "%0*d", FRAME_DIGITS, frames - 1);
    const size_t length = find_number_field(pattern, &field, &digits);
    if (snprintf(path, PATH_CAPACITY, "%.*s%s%0*d%s", (int)(field - pattern), pattern,
                 length ? "" : "-", digits, frame, field + length) >= PATH_CAPACITY)
        return rsti_fail(error, RST_ERROR_LIMIT, "the output's path is too long");
    return rsti_check_no_links(path, (size_t)(field - pattern), error);
}

static rst_status choose_paths(const job *work, const render_flags *render, int frame,
                               frame_paths *paths, rst_error *error)
{
    rst_status status = RST_OK;
    for (int i = 0; i < OUTPUT_COUNT && status == RST_OK; i++) {
        const char *pattern = render->outputs[i];
        char *path = paths->of[i];
        if (!pattern)
            continue;
        if (render->frames && !output_is_stream(pattern))
            status = number_path(pattern, frame, render->frames, path, error);
        else if (snprintf(path, PATH_CAPACITY, "%s", pattern) >= PATH_CAPACITY)
            status = rsti_fail(error, RST_ERROR_LIMIT, "the output's path is too long");
        if (status == RST_OK)
            status = job_check_output(work, path, error);
        if (status == RST_OK && render->cameras_path &&
            output_overwrites(path, render->cameras_path))
            status = rsti_fail(error, RST_ERROR_ARGUMENT,
                               "%s: holds the cameras, so it is not overwritten", path);
        for (int other = 0; other < i && status == RST_OK; other++)
            status = output_check_distinct(render->outputs[other] ? paths->of[other] : NULL, path,
                                           error);
    }
    return status;
}

/* What the frames so far give reason to say at the end. */
typedef struct findings {
    bool drawn;
    const char *strays;
} findings;

static rst_status render_frame(const job *work, const render_flags *render, int index,
                               frame_writer *writer, findings *found, rst_error *error)
{
    rst_render_options options =
        render->cameras_path ? views_options(work, &render->cameras, index) : work->options;
    options.turntable_frame = options.turntable ? index : 0;
    options.fps_frame = render->plays ? index : 0;
    frame_paths paths = {0};
    rst_frame frame = {0};
    rst_status status = choose_paths(work, render, index, &paths, error);
    if (status == RST_OK)
        status = rst_renderer_draw(work->renderer, &options, &frame, error);
    if (status == RST_OK)
        status = frame_writer_add(writer, &frame, &paths, index + 1 == render->range[1], error);
    if (status == RST_OK && index == render->range[0])
        found->strays = stray_advice(work->scene, &options, &frame);
    if (status == RST_OK && !found->drawn)
        status = check_drawn(work->renderer, &options, &frame, &found->drawn, error);
    return status;
}

static void warn_of_clamping(const render_flags *render, uint64_t count)
{
    const double scale = render->depth_scale > 0 ? render->depth_scale : DEFAULT_DEPTH_SCALE;
    if (count > 0)
        (void)report_trouble("warning: %s: %" PRIu64
                             " depths are outside %g to %g, which is all that 16 bits hold; change "
                             "--depth-scale, or write a .npy",
                             render->outputs[OUTPUT_DEPTH], count, 0.5 / scale, UINT16_MAX / scale);
}

static rst_status render_frames(const job *work, const render_flags *render, rst_error *error)
{
    const int first = render->range[0];
    const int end = render->range[1];
    frame_writer writer = {work->context, render->depth_scale};
    findings found = {0};
    rst_status status = RST_OK;
    for (int i = first; i < end && status == RST_OK; i++) {
        status = render_frame(work, render, i, &writer, &found, error);
        if (status == RST_OK && render->frames)
            progress_show((size_t)(i - first) + 1, (size_t)(end - first));
    }
    /* The frames before a failure are kept. */
    (void)frame_writer_flush(&writer, &(rst_error){0});
    frame_writer_release(&writer);
    if (render->frames)
        progress_end();
    if (status == RST_OK && (found.strays || !found.drawn))
        warn_about(work->input, found.strays ? found.strays : blank_cause(work->scene));
    warn_of_clamping(render, writer.clamped_depths);
    return status;
}

static const char *output_format(int output, const char *path)
{
    static const char *const usual[OUTPUT_COUNT] = {".png", ".pfm", ".png", ".npy", ".npy", ".npy"};
    if (output >= OUTPUT_FACES)
        return usual[output];
    if (path && output != OUTPUT_COLOR && rsti_path_has_extension(path, ".npy"))
        return ".npy";
    return path && rsti_path_has_extension(path, ".png") ? ".png" : usual[output];
}

static rst_status check_outputs(const render_flags *render, rst_error *error)
{
    const char *const *outputs = render->outputs;
    rst_status status = RST_OK;
    bool any = false;
    for (int i = 0; i < OUTPUT_COUNT && status == RST_OK; i++) {
        status = output_check_name(outputs[i], output_format(i, outputs[i]), error);
        any = any || outputs[i];
    }
    if (!any)
        return rsti_fail(error, RST_ERROR_ARGUMENT,
                         "no output: give -o OUT.png, or -o - for standard output");
    if (render->depth_scale > 0 &&
        strcmp(output_format(OUTPUT_DEPTH, outputs[OUTPUT_DEPTH]), ".png") != 0)
        return rsti_fail(
            error, RST_ERROR_ARGUMENT,
            "--depth-scale needs --depth OUT.png; the other formats hold the depth itself");
    return status;
}

static rst_status count_frames(const job *work, render_flags *render, rst_error *error)
{
    render->plays = work->options.fps != 0 || work->scene->defaults.fps != 0;
    render->frames = render->cameras_path ? (int)render->cameras.count : render->turntable;
    if (render->plays && !render->frames) {
        render->frames = rst_scene_count_frames(work->scene, &work->options);
        /* A clip that is not there has no frames either, and has a better message. */
        if (!render->frames &&
            rsti_check_animation(work->scene, work->options.animation, 0, error) != RST_OK)
            return error->status;
        if (!render->frames)
            return rsti_fail_safely(error, RST_ERROR_ARGUMENT,
                                    "%s: nothing moves, so an fps gives no frames; --turntable N "
                                    "circles a still scene",
                                    input_name(work->input));
    }
    if (render->range[1] && !render->frames)
        return rsti_fail(error, RST_ERROR_ARGUMENT,
                         "--range needs --turntable, --cameras or --fps");
    if (render->range[1] > render->frames)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "--range %d:%d: all the frames are 0:%d",
                         render->range[0], render->range[1], render->frames);
    if (!render->range[1])
        render->range[1] = render->frames ? render->frames : 1;
    return RST_OK;
}

/* Each view has a size of its own. views_load has judged the lenses that the file gives. */
static void warn_of_cropped_views(const job *work, const render_flags *render)
{
    for (int i = render->range[0]; i < render->range[1]; i++) {
        const rst_render_options view = views_options(work, &render->cameras, i);
        const bool listed_lens = view.camera.has_intrinsics && !work->options.camera.has_intrinsics;
        if (!listed_lens && job_warn_of_cropping(work, &view, report_warning, NULL))
            break;
    }
}

static rst_status open_input(job *work, render_flags *render, const char *input, rst_error *error)
{
    rst_status status = RST_OK;
    if (render->cameras_path)
        status = views_load(render->cameras_path, &work->options, &render->cameras, error);
    if (status == RST_OK)
        status = job_start(work, error);
    if (status == RST_OK)
        status = job_load(work, input, report_warning, NULL, error);
    if (status == RST_OK)
        status = count_frames(work, render, error);
    if (status == RST_OK && render->cameras_path)
        warn_of_cropped_views(work, render);
    else if (status == RST_OK)
        (void)job_warn_of_cropping(work, &work->options, report_warning, NULL);
    return status;
}

int command_render(int argc, char **argv)
{
    job work = {0};
    render_flags render = {0};
    command_line line = {
        .name = "rastrum render",
        .synopsis = "INPUT -o OUT.png [FLAG...]",
        .summary = "Draws a scene file or a model: " MODEL_FORMATS ".\n"
                   "A model is framed and lit for you. - is standard input.",
        .examples =
            "  rastrum render scene.json -o scene.png\n"
            "  rastrum render model.glb -o model.png --background transparent --shadows\n"
            "  rastrum render part.stl -o top.png --view top --ortho --drawing --hidden-lines\n"
            "  rastrum render model.glb -o walk.png --fps 30 --animation walk\n"
            "  rastrum render model.glb -o model.png --depth depth.pfm --ids ids.png\n"
            "  rastrum render model.glb -o turn.png --turntable 120 --range 0:60\n"
            "  rastrum render model.glb -o view.png --cameras transforms.json --depth depth.npy\n",
        .groups = {{"Outputs", flags, &render}},
    };
    if (!job_parse(&work, &line, argc, argv))
        return line.exit_status;
    work.options.turntable = render.turntable;
    work.options.depth = render.outputs[OUTPUT_DEPTH] != NULL;
    work.options.ids = render.outputs[OUTPUT_IDS] != NULL;
    work.options.normals = render.outputs[OUTPUT_NORMALS] != NULL;
    work.options.faces = render.outputs[OUTPUT_FACES] != NULL;
    work.options.barycentrics = render.outputs[OUTPUT_BARYCENTRICS] != NULL;

    rst_error error;
    rst_status status = check_outputs(&render, &error);
    if (status == RST_OK)
        status = open_input(&work, &render, line.operands[0], &error);
    if (status == RST_OK)
        status = render_frames(&work, &render, &error);
    array_free(&render.cameras);
    return job_close(&work, status, &error);
}
