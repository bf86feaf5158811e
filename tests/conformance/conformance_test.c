/* test_conformance SCENES PICTURES: each scene of one folder is within its limits of Mesa's picture
 * in the other, and has the same bits for every instruction set with 1, 2 and 7 threads. */
#include "testing.h"

#include <rastrum/image.h>
#include <rastrum/scene.h>

#include <stdio.h>
#include <string.h>

enum { MOST_SCENES = 200, LONGEST_PATH = 4096 };

static const char *scenes, *pictures;

typedef struct limits {
    char name[100];
    rst_tolerance tolerance;
} limits;

static void check(rst_status status, const rst_error *error)
{
    if (status != RST_OK)
        fail_msg("%s", error->message);
}

/* Colour, made opaque as the PNG would be, and then depth. For test_free. */
static uint8_t *render(rst_scene *scene, rst_context_desc how)
{
    rst_error error;
    rst_context *context = NULL;
    rst_renderer *renderer = NULL;
    rst_frame frame;
    const rst_scene_info *info = rst_scene_describe(scene);
    const size_t row = 4 * (size_t)info->width;
    const size_t height = (size_t)info->height;
    uint8_t *copy = test_malloc(2 * row * height);
    check(rst_context_create(&how, &context, &error), &error);
    check(rst_renderer_create(context, scene, &renderer, &error), &error);
    for (size_t part = 0; part < 2; part++) {
        check(rst_renderer_draw(renderer, &(rst_render_options){.depth = part}, &frame, &error),
              &error);
        const rst_image image = part ? frame.depth : frame.color;
        for (size_t y = 0; y < height; y++)
            memcpy(copy + (part * height + y) * row, (uint8_t *)image.pixels + y * image.stride,
                   row);
    }
    for (size_t i = 3; frame.opaque && i < row * height; i += 4)
        copy[i] = 255;
    rst_renderer_destroy(renderer);
    rst_context_destroy(context);
    return copy;
}

static void expect_near_mesa(const limits *allowed, const rst_image *actual)
{
    char path[LONGEST_PATH];
    snprintf(path, sizeof path, "%s/%s.png", pictures, allowed->name);
    rst_error error;
    rst_image expected;
    rst_difference difference;
    check(rst_image_load(path, &expected, &error), &error);
    check(rst_image_compare(&expected, actual, &allowed->tolerance, &difference, NULL, &error),
          &error);
    rst_image_free(&expected);
    print_message("%d pixels of %d allowed are more than %d levels off\n", (int)difference.pixels,
                  (int)allowed->tolerance.max_pixels, allowed->tolerance.levels);
    assert_true(difference.match);
}

static void conforms(void **state)
{
    static const int thread_counts[] = {1, 2, 7};
    const limits *allowed = *state;
    char path[LONGEST_PATH];
    snprintf(path, sizeof path, "%s/%s.json", scenes, allowed->name);
    rst_error error;
    rst_scene *scene = NULL;
    check(rst_scene_load(&(rst_scene_desc){.path = path}, &scene, &error), &error);
    const rst_scene_info *info = rst_scene_describe(scene);
    const rst_image first = {info->width, info->height, RST_FORMAT_RGBA8,
                             render(scene, (rst_context_desc){0})};
    expect_near_mesa(allowed, &first);
    for (rst_isa isa = RST_ISA_PORTABLE; rst_isa_name(isa); isa++) {
        for (int i = 0; i < 3 && rst_isa_available(isa); i++) {
            uint8_t *other = render(scene, (rst_context_desc){thread_counts[i], isa});
            if (memcmp(first.pixels, other, 8 * (size_t)info->width * (size_t)info->height) != 0)
                fail_msg("other bits from %s with %d threads", rst_isa_name(isa), thread_counts[i]);
            test_free(other);
        }
    }
    test_free(first.pixels);
    rst_scene_destroy(scene);
}

/* After a heading, each line has a scene's name, its levels and its pixels. */
static size_t read_limits(limits all[MOST_SCENES])
{
    char path[LONGEST_PATH];
    snprintf(path, sizeof path, "%s/limits.tsv", scenes);
    FILE *file = fopen(path, "r");
    if (!file)
        return 0;
    char line[sizeof all->name];
    size_t count = 0;
    for (bool heading = true; count < MOST_SCENES && fgets(line, sizeof line, file);
         heading = false) {
        char *rest = strchr(line, '\t');
        if (heading || !rest)
            continue;
        memcpy(all[count].name, line, (size_t)(rest - line));
        all[count].tolerance.levels = (int)strtol(rest, &rest, 10);
        all[count++].tolerance.max_pixels = strtoul(rest, NULL, 10);
    }
    fclose(file);
    return count;
}

int main(int argc, char **argv)
{
    if (argc != 3)
        return 2;
    scenes = argv[1];
    pictures = argv[2];
    static limits all[MOST_SCENES];
    static struct CMUnitTest tests[MOST_SCENES];
    const size_t count = read_limits(all);
    if (count == 0) {
        print_error("%s/limits.tsv names no scenes\n", scenes);
        return 1;
    }
    for (size_t i = 0; i < count; i++)
        tests[i] = (struct CMUnitTest){all[i].name, conforms, .initial_state = &all[i]};
    return _cmocka_run_group_tests("conformance", tests, count, NULL, NULL);
}
