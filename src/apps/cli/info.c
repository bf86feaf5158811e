#include "cli/commands.h"

#include <inttypes.h>

enum { MOST_NAMES_LISTED = 20 };

typedef struct info_flags {
    bool json;
    rst_load_desc load;
} info_flags;

static const option flags[] = {
    {"json", OPTION_BOOL, offsetof(info_flags, json), .help = "print it as JSON"},
    {"part_ids", OPTION_BOOL, offsetof(info_flags, load.part_ids),
     .help = "list an id for each part of the models in a scene file"},
    {0},
};

static void print_json_list(void (*print)(FILE *, const char *), const char *const *texts,
                            size_t count)
{
    printf("[");
    for (size_t i = 0; i < count; i++) {
        printf("%s", i ? ", " : "");
        print(stdout, texts[i]);
    }
    printf("]");
}

static void print_json_clips(const rst_scene_info *info)
{
    printf("[");
    for (size_t i = 0; i < info->clip_count; i++) {
        printf("%s{\"name\": ", i ? ", " : "");
        print_json_text(stdout, info->clips[i].name);
        printf(", \"duration\": ");
        print_number(stdout, info->clips[i].duration);
        printf("}");
    }
    printf("]");
}

static void print_json(const rst_scene_info *info)
{
    printf("{\"format\": \"%s\", \"triangles\": %" PRIu64 ", \"vertices\": %" PRIu64
           ", \"lines\": %" PRIu64 ", \"points\": %" PRIu64 ", \"bounds\": ",
           info->format, info->triangles, info->vertices, info->lines, info->points);
    if (info->empty) {
        printf("null");
    } else {
        printf("[");
        print_json_vector(stdout, info->min);
        printf(", ");
        print_json_vector(stdout, info->max);
        printf("]");
    }
    printf(", \"size\": [%d, %d], \"samples\": %d, \"animated\": %s, \"duration\": ", info->width,
           info->height, info->samples, info->animated ? "true" : "false");
    print_number(stdout, info->duration);
    printf(", \"cameras\": %d, \"objects\": %" PRIu32 ", \"names\": ", info->cameras,
           info->objects);
    print_json_list(print_json_text, info->names, info->objects);
    printf(", \"ids\": [");
    for (uint32_t i = 0; i < info->objects; i++)
        printf("%s%" PRIu32, i ? ", " : "", info->ids[i]);
    printf("], \"files\": ");
    print_json_list(print_json_path, info->files, info->file_count);
    printf(", \"clips\": ");
    print_json_clips(info);
    printf(", \"variants\": ");
    print_json_list(print_json_text, info->variants, info->variant_count);
    printf("}\n");
}

/* Adding zero turns -0 into 0. */
static void print_corner(const char *label, rst_vec3 corner)
{
    printf("%-10s %.9g, %.9g, %.9g\n", label, corner.x + 0.0, corner.y + 0.0, corner.z + 0.0);
}

static void print_column(const char *label, const char *const *texts, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        printf("%-10s ", i ? "" : label);
        print_text(stdout, texts[i]);
        printf("\n");
    }
}

static void print_choices(const rst_scene_info *info)
{
    for (size_t i = 0; i < info->clip_count; i++) {
        printf("  clip %-3zu ", i + 1);
        print_text(stdout, info->clips[i].name[0] ? info->clips[i].name : "no name");
        printf(" (%.6g s)\n", info->clips[i].duration);
    }
    print_column("variants", info->variants, info->variant_count);
}

static void print_table(const rst_scene_info *info)
{
    printf("format     %s\n", info->format);
    printf("triangles  %" PRIu64 "\n", info->triangles);
    printf("vertices   %" PRIu64 "\n", info->vertices);
    if (info->lines)
        printf("lines      %" PRIu64 "\n", info->lines);
    if (info->points)
        printf("points     %" PRIu64 "\n", info->points);
    if (!info->empty) {
        print_corner("min", info->min);
        print_corner("max", info->max);
        print_corner("extent", rst_vec3_sub(info->max, info->min));
    }
    if (info->duration > 0 || info->clip_count > 0)
        printf("animation  %.6g s\n", info->duration);
    print_choices(info);
    if (info->cameras)
        printf("cameras    %d\n", info->cameras);
    printf("objects    %" PRIu32 "\n", info->objects);
    for (uint32_t i = 0; i < info->objects && i < MOST_NAMES_LISTED; i++) {
        printf("  id %-5" PRIu32 " ", info->ids[i]);
        print_text(stdout, info->names[i]);
        printf("\n");
    }
    if (info->objects > MOST_NAMES_LISTED)
        printf("  ...      --json lists them all\n");
    print_column("files", info->files, info->file_count);
}

int command_info(int argc, char **argv)
{
    job work = {0};
    info_flags info = {.load = {.warn = report_warning}};
    command_line line = {
        .name = "rastrum info",
        .synopsis = "INPUT [--json]",
        .summary = "Prints what a scene file or a model holds: its counts, its bounds in its own\n"
                   "coordinates, the ids of its objects, its clips and the files that it needs.",
        .examples = "  rastrum info model.glb\n"
                    "  rastrum info part.stl --json\n",
        .groups = {{"Flags", flags, &info}},
        .min_operands = 1,
        .max_operands = 1,
    };
    if (!flags_parse(&line, argc, argv))
        return line.exit_status;

    rst_error error;
    info.load.path = line.operands[0];
    const rst_status status = rst_scene_load(&info.load, &work.scene, &error);
    if (status == RST_OK)
        (info.json ? print_json : print_table)(rst_scene_describe(work.scene));
    return job_close(&work, status, &error);
}
