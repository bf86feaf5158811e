/* rastrum compare */
#include "cli/commands.h"
#include "cli/tolerance_flags.h"
#include "image/decode.h"
#include "image/golden.h"
#include "options/outputs.h"
#include "options/report.h"

#include <inttypes.h>
#include <string.h>

enum { PNG_DEPTH_OFFSET = 24 };

typedef struct compare_options {
    const char *diff;
    bool json;
} compare_options;

typedef struct comparison {
    rst_image a, b, diff;
    rst_difference difference;
} comparison;

static const flag FLAGS[] = {
    {"--diff", "OUT.png", "write a picture: differing pixels red, tolerated yellow, ignored blue",
     flag_text, offsetof(compare_options, diff), NULL},
    {"--json", NULL, "print the result as JSON", flag_switch, offsetof(compare_options, json),
     NULL},
    {0},
};

static void print_json(FILE *out, const comparison *result)
{
    const rst_difference *difference = &result->difference;
    fprintf(out, "{\"match\": %s, \"same_size\": %s, \"sizes\": [[%d, %d], [%d, %d]], ",
            difference->match ? "true" : "false", difference->same_size ? "true" : "false",
            result->a.width, result->a.height, result->b.width, result->b.height);
    if (difference->same_size)
        fprintf(out, "\"differing_pixels\": %" PRIu64 ", \"max_difference\": %d, ",
                difference->pixels, difference->largest);
    else
        fputs("\"differing_pixels\": null, \"max_difference\": null, ", out);
    if (difference->largest > 0)
        fprintf(out, "\"at\": [%d, %d]}\n", difference->x, difference->y);
    else
        fputs("\"at\": null}\n", out);
}

static void print_words(FILE *out, const comparison *result)
{
    char text[DIFFERENCE_TEXT_SIZE];
    rsti_difference_describe(&result->difference, &result->a, &result->b, text);
    fprintf(out, "%s: %s\n", result->difference.match ? "match" : "different", text);
}

/* rst_image_load, but a match must not hide that half of each channel went unread. */
static rst_status load_picture(const char *path, rst_image *image, rst_error *error)
{
    file_data file;
    rst_status status = rsti_file_read(path, FILE_NAMED_BY_USER, NULL, &file, error);
    const char *name = strcmp(path, "-") == 0 ? "standard input" : path;
    if (status == RST_OK)
        status = rsti_image_decode(file.bytes, file.size, name, image, error);
    if (status == RST_OK && file.size > PNG_DEPTH_OFFSET && memcmp(file.bytes, "\x89PNG", 4) == 0 &&
        file.bytes[PNG_DEPTH_OFFSET] == 16)
        (void)report_trouble("warning: %s: has 16 bits a channel; only the high 8 are compared",
                             name);
    rsti_file_free(&file);
    return status;
}

static int compare_files(const char *a, const char *b, const rst_tolerance *tolerance,
                         const compare_options *options, comparison *result)
{
    if (strcmp(a, "-") == 0 && strcmp(b, "-") == 0)
        return report_trouble("only one of the pictures can come from standard input");
    if (options->diff &&
        (output_overwrites(options->diff, a) || output_overwrites(options->diff, b)))
        return report_trouble("%s: --diff would overwrite a picture being compared", options->diff);

    rst_error error;
    if (output_check_name(options->diff, ".png", &error) != RST_OK ||
        load_picture(a, &result->a, &error) != RST_OK ||
        load_picture(b, &result->b, &error) != RST_OK ||
        rst_image_compare(&result->a, &result->b, tolerance, &result->difference,
                          options->diff ? &result->diff : NULL, &error) != RST_OK ||
        (options->diff &&
         rst_image_write_png(&result->diff, options->diff, RST_PNG_RGB, &error) != RST_OK))
        return report_trouble("%s", error.message);

    (options->json ? print_json : print_words)(output_stream_beside(options->diff), result);
    return report_finish(result->difference.match ? EXIT_DONE : EXIT_DIFFERENT);
}

int command_compare(int argc, char **argv)
{
    compare_options options = {0};
    tolerance_options limits = {0};
    command_line line = {
        .name = "rastrum compare",
        .synopsis = "A.png B.png [FLAG...]",
        .summary = "Compares two pictures in all four channels. Exits 0 if they match, and 1 if "
                   "they differ.",
        .examples = "  rastrum compare expected.png actual.png --diff diff.png\n"
                    "  rastrum compare a.png b.png --tolerance 2 --ignore 0,0,200,20\n"
                    "  rastrum render scene.json -o - | rastrum compare scene.png -\n",
        .groups = {{"Output", FLAGS, &options}, tolerance_flags(&limits)},
        .min_operands = 2,
        .max_operands = 2,
    };
    if (!flags_parse(&line, argc, argv))
        return line.exit_status;

    comparison result = {0};
    const int exit_status =
        compare_files(line.operands[0], line.operands[1], &limits.tolerance, &options, &result);
    rst_image_free(&result.a);
    rst_image_free(&result.b);
    rst_image_free(&result.diff);
    return exit_status;
}
