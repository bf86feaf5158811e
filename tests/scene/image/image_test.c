#include "testing.h"

#include <rastrum/image.h>

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { WIDTH = 7, HEIGHT = 5, PADDED = 9 };

typedef struct picture {
    uint8_t pixels[HEIGHT][PADDED][4];
    rst_image image;
} picture;

static void paint(picture *result)
{
    uint8_t *bytes = (uint8_t *)result->pixels;
    for (size_t i = 0; i < sizeof result->pixels; i++)
        bytes[i] = (uint8_t)(i * 37 % 200);
    result->image = (rst_image){WIDTH, HEIGHT, RST_FORMAT_RGBA8, bytes, sizeof result->pixels[0]};
}

static rst_difference compare(const rst_image *a, const rst_image *b, rst_tolerance tolerance)
{
    rst_difference difference;
    assert_int_equal(rst_image_compare(a, b, &tolerance, &difference, NULL, NULL), RST_OK);
    return difference;
}

static bool file_holds(const char *path, const rst_image *image)
{
    rst_image loaded;
    assert_int_equal(rst_image_load(path, &loaded, NULL), RST_OK);
    const bool match = compare(&loaded, image, (rst_tolerance){0}).match;
    rst_image_free(&loaded);
    return match;
}

static void a_png_reads_back(void **state)
{
    (void)state;
    picture a;
    paint(&a);
    assert_int_equal(rst_image_write_png(&a.image, "rgba.png", RST_PNG_RGBA, NULL), RST_OK);
    assert_int_equal(rst_image_write_png(&a.image, "rgb.png", RST_PNG_RGB, NULL), RST_OK);
    assert_true(file_holds("rgba.png", &a.image));
    assert_false(file_holds("rgb.png", &a.image));
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        a.pixels[i / WIDTH][i % WIDTH][3] = 255;
    assert_true(file_holds("rgb.png", &a.image));

    static uint8_t line[4 * RST_MAX_SIZE] = {1, 2, 3, 4, 5};
    const int sizes[][2] = {{1, 1}, {RST_MAX_SIZE, 1}, {1, RST_MAX_SIZE}};
    for (int i = 0; i < 3; i++) {
        const rst_image thin = {.width = sizes[i][0], .height = sizes[i][1], .pixels = line};
        assert_int_equal(rst_image_write_png(&thin, "thin.png", RST_PNG_RGBA, NULL), RST_OK);
        assert_true(file_holds("thin.png", &thin));
    }
}

static void bad_pictures_are_refused(void **state)
{
    (void)state;
    uint8_t pixels[16] = {0};
    const rst_image bad[] = {
        {.width = 1, .height = 1},
        {.width = 0, .height = 1, .pixels = pixels},
        {.width = 1, .height = RST_MAX_SIZE + 1, .pixels = pixels},
        {.width = 2, .height = 1, .pixels = pixels, .stride = 4},
        {.width = 1, .height = 1, .pixels = pixels, .format = RST_FORMAT_FLOAT32},
    };
    rst_difference difference;
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        assert_int_not_equal(rst_image_write_png(&bad[i], "bad.png", RST_PNG_RGB, NULL), RST_OK);
        assert_int_not_equal(rst_image_compare(&bad[i], &bad[i], NULL, &difference, NULL, NULL),
                             RST_OK);
        assert_false(difference.match);
    }
    assert_int_not_equal(access("bad.png", F_OK), 0);
}

static void comparison_is_exact_unless_told(void **state)
{
    (void)state;
    picture a;
    picture b;
    paint(&a);
    paint(&b);
    b.pixels[0][WIDTH][0]++; /* between rows */
    assert_true(compare(&a.image, &b.image, (rst_tolerance){0}).match);
    b.pixels[1][2][3] += 1;
    b.pixels[4][6][1] += 9;
    const rst_difference found = compare(&a.image, &b.image, (rst_tolerance){0});
    assert_true(!found.match && found.same_size && found.pixels == 2);
    assert_true(found.largest == 9 && found.x == 6 && found.y == 4);

    assert_int_equal(compare(&b.image, &a.image, (rst_tolerance){.levels = 8}).pixels, 1);
    assert_true(compare(&a.image, &b.image, (rst_tolerance){.levels = 9}).match);
    assert_false(compare(&a.image, &b.image, (rst_tolerance){.max_pixels = 1}).match);
    assert_true(compare(&a.image, &b.image, (rst_tolerance){.max_pixels = 2}).match);

    const rst_rect regions[] = {{0, 0, 2, 9}, {0, 0, 9, 1}, {6, 4, INT_MAX, INT_MAX}, {2, 1, 1, 1}};
    const uint64_t left[] = {2, 2, 1, 0};
    for (size_t i = 0; i < 4; i++) {
        const rst_tolerance ignoring = {.ignore = regions, .ignore_count = i + 1};
        assert_int_equal(compare(&a.image, &b.image, ignoring).pixels, left[i]);
    }
    b.image.height--;
    assert_false(
        compare(&a.image, &b.image, (rst_tolerance){.levels = 255, .max_pixels = 99}).match);
}

static void the_diff_marks_each_kind_of_pixel(void **state)
{
    (void)state;
    uint8_t a[4][4] = {{0, 0, 0, 255}, {0}, {0}, {0}};
    uint8_t b[5][4] = {{0, 0, 0, 255}, {2}, {3}, {9}, {0}};
    const uint8_t expected[5][4] = {{192, 192, 192, 255},
                                    {255, 200, 0, 255},
                                    {255, 0, 0, 255},
                                    {155, 195, 255, 255},
                                    {255, 0, 0, 255}};
    const rst_image first = {.width = 4, .height = 1, .pixels = a};
    const rst_image second = {.width = 5, .height = 1, .pixels = b};
    const rst_tolerance tolerance = {
        .levels = 2, .ignore = &(rst_rect){3, 0, 1, 1}, .ignore_count = 1};
    rst_difference difference;
    rst_image diff;
    assert_int_equal(rst_image_compare(&first, &second, &tolerance, &difference, &diff, NULL),
                     RST_OK);
    assert_int_equal(diff.width, 5);
    assert_memory_equal(diff.pixels, expected, sizeof expected);
    rst_image_free(&diff);
}

static void a_golden_check_fails_until_updated(void **state)
{
    (void)state;
    picture a;
    paint(&a);
    rst_error error;
    (void)unlink("gold.png");
    (void)unlink("gold.diff.png");
    set_golden_update(false);
    assert_int_not_equal(rst_image_check_golden(&a.image, "gold.png", NULL, &error), RST_OK);
    assert_non_null(strstr(error.message, "gold.png: the reference is missing"));
    assert_non_null(strstr(error.message, "see gold.actual.png"));
    assert_true(file_holds("gold.actual.png", &a.image));

    set_golden_update(true);
    assert_int_equal(rst_image_check_golden(&a.image, "gold.png", NULL, NULL), RST_OK);
    set_golden_update(false);
    assert_int_equal(rst_image_check_golden(&a.image, "gold.png", NULL, NULL), RST_OK);

    a.pixels[3][2][0] += 4;
    assert_int_equal(rst_image_check_golden(&a.image, "gold.png", NULL, &error),
                     RST_ERROR_MISMATCH);
    assert_string_equal(error.message,
                        "gold.png: 1 of 35 pixels differs; the largest difference is "
                        "4, at 2,3; see gold.actual.png; see gold.diff.png");
    assert_true(file_holds("gold.actual.png", &a.image));
    assert_false(file_holds("gold.png", &a.image));
    assert_int_equal(access("gold.diff.png", F_OK), 0);
    const rst_tolerance loose = {.levels = 4};
    assert_int_equal(rst_image_check_golden(&a.image, "gold.png", &loose, NULL), RST_OK);
    assert_int_not_equal(access("gold.actual.png", F_OK), 0);
    assert_int_not_equal(access("gold.diff.png", F_OK), 0);
    assert_int_not_equal(access(".gold.golden", F_OK), 0);
}

static void references_of_one_name_keep_their_own_evidence(void **state)
{
    (void)state;
    const char *const references[] = {"light/button.png", "dark/button.png", "b/dark/button.png"};
    const char *const evidence[] = {"button.actual.png", "dark-button.actual.png",
                                    "dark-button-2.actual.png"};
    picture pictures[3];
    rst_error error;
    for (int run = 0; run < 2 * 3; run++) {
        const int i = run % 3;
        paint(&pictures[i]);
        set_golden_update(true);
        assert_int_equal(rst_image_check_golden(&pictures[i].image, references[i], NULL, NULL),
                         RST_OK);
        set_golden_update(false);
        pictures[i].pixels[0][run][0]++;
        assert_int_equal(rst_image_check_golden(&pictures[i].image, references[i], NULL, &error),
                         RST_ERROR_MISMATCH);
        assert_non_null(strstr(error.message, evidence[i]));
    }
    for (int passed = 0; passed < 3; passed++) {
        for (int i = passed; i < 3; i++)
            assert_true(file_holds(evidence[i], &pictures[i].image));
        paint(&pictures[passed]);
        assert_int_equal(
            rst_image_check_golden(&pictures[passed].image, references[passed], NULL, NULL),
            RST_OK);
        assert_int_not_equal(access(evidence[passed], F_OK), 0);
    }
}

static void a_share_of_the_pixels_may_differ(void **state)
{
    (void)state;
    uint32_t a[100] = {0};
    uint32_t b[100] = {0};
    memset(b, 1, 29 * sizeof *b);
    const rst_image first = {.width = 10, .height = 10, .pixels = a};
    const rst_image second = {.width = 10, .height = 10, .pixels = b};
    assert_true(compare(&first, &second, (rst_tolerance){.max_share = 0.29}).match);
    assert_false(compare(&first, &second, (rst_tolerance){.max_share = 0.2899}).match);
    rst_difference difference;
    assert_int_equal(rst_image_compare(&first, &second, &(rst_tolerance){.max_share = 5},
                                       &difference, NULL, NULL),
                     RST_ERROR_ARGUMENT);
}

/* Black on the left, white on the right, and a column of this grey between them. */
static void paint_edge(picture *result, uint8_t grey)
{
    paint(result);
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        const int x = i % WIDTH;
        uint8_t *pixel = result->pixels[i / WIDTH][x];
        memset(pixel, x < 3 ? 0 : x > 3 ? 255 : grey, 3);
        pixel[3] = 255;
    }
}

static void only_the_smoothing_of_an_edge_is_ignored(void **state)
{
    (void)state;
    const rst_tolerance lenient = {.ignore_antialiasing = true};
    picture hard;
    picture other;
    paint_edge(&hard, 0);
    paint_edge(&other, 100);
    const rst_difference found = compare(&hard.image, &other.image, lenient);
    assert_true(found.match && found.antialiased == HEIGHT && found.largest == 0);
    assert_true(compare(&other.image, &hard.image, lenient).match);
    assert_int_equal(compare(&hard.image, &other.image, (rst_tolerance){0}).pixels, HEIGHT);

    other.pixels[2][0][1] = 100; /* a speck */
    assert_int_equal(compare(&hard.image, &other.image, lenient).pixels, 1);
    paint_edge(&other, 255); /* the edge has moved */
    assert_int_equal(compare(&hard.image, &other.image, lenient).pixels, HEIGHT);
}

/* On Windows it takes a privilege to make a link. */
#if !defined(_WIN32)
static void a_failure_picture_is_not_written_through_a_link(void **state)
{
    (void)state;
    picture kept;
    picture other;
    paint(&kept);
    paint_edge(&other, 9);
    set_golden_update(false);
    assert_int_equal(rst_image_write_png(&kept.image, "kept.png", RST_PNG_RGBA, NULL), RST_OK);
    (void)unlink("absent.actual.png");
    assert_int_equal(symlink("kept.png", "absent.actual.png"), 0);
    assert_int_equal(rst_image_check_golden(&other.image, "absent.png", NULL, NULL),
                     RST_ERROR_SYSTEM);
    assert_true(file_holds("kept.png", &kept.image));
    assert_true(file_holds("absent.actual.png", &other.image));
}
#endif

static void bgra_from_the_bottom_is_the_same_picture(void **state)
{
    (void)state;
    picture rgba;
    picture bgra;
    paint(&rgba);
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        const uint8_t *p = rgba.pixels[i / WIDTH][i % WIDTH];
        memcpy(bgra.pixels[HEIGHT - 1 - i / WIDTH][i % WIDTH], (uint8_t[]){p[2], p[1], p[0], p[3]},
               4);
    }
    bgra.image = (rst_image){WIDTH, HEIGHT, RST_FORMAT_BGRA8, bgra.pixels[HEIGHT - 1],
                             0 - sizeof bgra.pixels[0]};
    assert_true(compare(&bgra.image, &rgba.image, (rst_tolerance){0}).match);
    assert_int_equal(rst_image_write_png(&bgra.image, "bgra.png", RST_PNG_RGBA, NULL), RST_OK);
    assert_true(file_holds("bgra.png", &rgba.image));
    set_golden_update(false);
    assert_int_equal(rst_image_check_golden(&bgra.image, "bgra.png", NULL, NULL), RST_OK);
    bgra.image.format = RST_FORMAT_RGBA8;
    assert_false(file_holds("bgra.png", &bgra.image));
}

static void floats_have_golden_arrays_and_no_png(void **state)
{
    (void)state;
    uint16_t halves[] = {0x3c00, 0xc000, 0x7bff, 0x0001, 0x3555, 0};
    rst_image image = {1, 2, RST_FORMAT_RGB16F, halves};
    (void)unlink("halves.npy");
    set_golden_update(true);
    assert_int_equal(rst_image_check_golden(&image, "halves.npy", NULL, NULL), RST_OK);
    set_golden_update(false);
    assert_int_equal(rst_image_check_golden(&image, "halves.npy", NULL, NULL), RST_OK);
    halves[4]++;
    assert_int_equal(rst_image_check_golden(&image, "halves.npy", NULL, NULL), RST_ERROR_MISMATCH);
    assert_int_equal(rst_image_write_png(&image, "halves.png", RST_PNG_RGB, NULL),
                     RST_ERROR_ARGUMENT);
    image.format = RST_FORMAT_RGB9E5;
    assert_int_equal(rst_image_check_golden(&image, "halves.npy", NULL, NULL), RST_ERROR_ARGUMENT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_png_reads_back),
        cmocka_unit_test(bad_pictures_are_refused),
        cmocka_unit_test(bgra_from_the_bottom_is_the_same_picture),
        cmocka_unit_test(floats_have_golden_arrays_and_no_png),
        cmocka_unit_test(comparison_is_exact_unless_told),
        cmocka_unit_test(the_diff_marks_each_kind_of_pixel),
        cmocka_unit_test(a_golden_check_fails_until_updated),
        cmocka_unit_test(references_of_one_name_keep_their_own_evidence),
        cmocka_unit_test(a_share_of_the_pixels_may_differ),
        cmocka_unit_test(only_the_smoothing_of_an_edge_is_ignored),
#if !defined(_WIN32)
        cmocka_unit_test(a_failure_picture_is_not_written_through_a_link),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
