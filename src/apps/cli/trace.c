#include "cli/commands.h"

#include <string.h>

typedef struct trace_flags {
    bool has_point, has_pixel;
    rst_vec3 point;
    int object; /* -1 until given */
    pixel_query query;
} trace_flags;

static const char *const plane_names[] = {"left", "right", "bottom", "top", "near", "far", NULL};

static const option flags[] = {
    {"point", OPTION_DOUBLE, offsetof(trace_flags, point), "X,Y,Z",
     "follow a point from object space to the window", .count = 3,
     .given = BOOL_AT(trace_flags, has_point)},
    {"object", OPTION_INT, offsetof(trace_flags, object), "ID",
     "whose point it is (a scene's first); 0 is the world", .range = {0, DBL_MAX}},
    {"pixel", OPTION_INT, offsetof(trace_flags, query.x), "X,Y",
     "list what covers a pixel, counted from the top left", .count = 2,
     .given = BOOL_AT(trace_flags, has_pixel)},
    {"json", OPTION_BOOL, offsetof(trace_flags, query.json), .help = "print it as JSON"},
    {0},
};

static void print_planes(unsigned planes, const char *quote)
{
    const char *joint = "";
    for (int i = 0; plane_names[i]; i++) {
        if (planes & (1U << i)) {
            printf("%s%s%s%s", joint, quote, plane_names[i], quote);
            joint = ", ";
        }
    }
}

static void print_row(const char *label, const double *numbers, int count)
{
    printf("%-11s", label);
    for (int i = 0; i < count; i++)
        printf(" %14.8g", numbers[i] + 0.0); /* adding zero turns -0 into 0 */
    printf("\n");
}

static void print_matrix(const char *name, const rst_mat4 *matrix, bool json)
{
    if (json)
        printf("\"%s\": [", name);
    for (int row = 0; row < 4; row++) {
        if (json) {
            print_json_numbers(stdout, matrix->m[row], 4);
            printf("%s", row < 3 ? ", " : "], ");
        } else {
            print_row(row == 0 ? name : "", matrix->m[row], 4);
        }
    }
}

static void print_numbers(const char *name, const double *numbers, int count, bool json)
{
    if (json) {
        printf("\"%s\": ", name);
        print_json_numbers(stdout, numbers, count);
        printf(", ");
    } else {
        print_row(name, numbers, count);
    }
}

static void print_position(const char *space, rst_vec3 position, bool json)
{
    print_numbers(space, (double[]){position.x, position.y, position.z}, 3, json);
}

static void print_path(const rst_point_path *path, bool json)
{
    const rst_rect box = path->viewport;
    const rst_vec4 clip = path->clip;
    printf("%s", json ? "{" : "");
    print_matrix("model", &path->model, json);
    print_matrix("view", &path->view, json);
    print_matrix("projection", &path->projection, json);
    print_numbers("viewport", (double[]){box.x, box.y, box.width, box.height}, 4, json);
    printf("%s", json ? "" : "\n");
    print_position("object", path->object, json);
    print_position("world", path->world, json);
    print_position("eye", path->eye, json);
    print_numbers("clip", (double[]){clip.x, clip.y, clip.z, clip.w}, 4, json);
    print_position("ndc", path->traced.ndc, json);
    print_position("window", path->traced.window, json);
    if (json) {
        printf("\"clipped_by\": [");
        print_planes(path->traced.outside, "\"");
        printf("]}\n");
    } else {
        printf("\nclipped by  %s", path->traced.outside ? "" : "nothing");
        print_planes(path->traced.outside, "");
        printf("\n");
    }
}

static rst_status trace_point(const job *work, const trace_flags *trace, rst_error *error)
{
    const rst_scene_info *info = rst_scene_describe(work->scene);
    /* A model's coordinates, as `info` prints them, are those of its world. */
    const uint32_t usual =
        strcmp(info->format, "scene") == 0 && info->objects > 0 ? info->ids[0] : 0;
    const uint32_t id = trace->object < 0 ? usual : (uint32_t)trace->object;
    rst_point_path path;
    const rst_status status =
        rst_renderer_trace_point(work->renderer, &work->options, id, trace->point, &path, error);
    if (status == RST_OK)
        print_path(&path, trace->query.json);
    return status;
}

int command_trace(int argc, char **argv)
{
    job work = {0};
    trace_flags trace = {.object = -1};
    command_line line = {
        .name = "rastrum trace",
        .synopsis = "INPUT --point X,Y,Z | --pixel X,Y [FLAG...]",
        .summary = "Asks the pipeline why the picture looks as it does: where a point lands, or\n"
                   "which primitives cover a pixel and what became of each.",
        .examples = "  rastrum trace scene.json --point 1,1,1\n"
                    "  rastrum trace model.glb --pixel 640,360 --json\n",
        .groups = {{"Flags", flags, &trace}},
    };
    if (!job_parse(&work, &line, argc, argv))
        return line.exit_status;
    if (trace.has_point == trace.has_pixel)
        return report_trouble("trace needs either --point X,Y,Z or --pixel X,Y");
    if (trace.has_pixel && trace.object >= 0)
        return report_trouble("--object goes with --point");

    rst_error error;
    rst_status status = job_open(&work, line.operands[0], &error);
    if (status == RST_OK && trace.has_point)
        status = trace_point(&work, &trace, &error);
    else if (status == RST_OK)
        status = pixel_trace_print(stdout, work.renderer, work.scene, &work.options, trace.query,
                                   &error);
    return job_close(&work, status, &error);
}
