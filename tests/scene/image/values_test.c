/* The data files, written and read, and their comparison. */
#include "testing.h"

#include "image/compare.h"
#include "image/data_files.h"
#include "image/png.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BYTES(text) text, sizeof(text) - 1

typedef struct npy_file {
    char bytes[256];
    size_t size;
} npy_file;

static npy_file make_npy(const char *type, const char *order, const char *shape, const void *values,
                         size_t size)
{
    npy_file file = {"\x93NUMPY\1"};
    const int length =
        snprintf(file.bytes + 10, 100, "{'descr': '%s', 'fortran_order': %s, 'shape': (%s)}\n",
                 type, order, shape);
    file.bytes[8] = (char)length;
    memcpy(file.bytes + 10 + length, values, size);
    file.size = 10 + (size_t)length + size;
    return file;
}

static value_image decode(const void *bytes, size_t size)
{
    value_image image;
    assert_int_equal(rsti_values_decode(bytes, size, "v", &image, NULL), RST_OK);
    return image;
}

static void assert_values(const value_image *image, int channels, const double *expected, int count)
{
    assert_int_equal(image->width * image->height * channels, count);
    for (int i = 0; i < count; i++) {
        const int pixel = i / channels;
        assert_true(
            rsti_value_at(image, pixel % image->width, pixel / image->width, i % channels).most ==
            expected[i]);
    }
}

static void assert_file_holds(const char *path, int channels, const double *expected, int count)
{
    value_image image;
    assert_int_equal(rsti_values_read(path, FILE_NAMED_BY_FILE, &image, NULL), RST_OK);
    assert_values(&image, channels, expected, count);
    rsti_values_free(&image);
}

static void data_files_read_back(void **state)
{
    (void)state;
    float depths[2][3] = {{0, 1.25F, -1}, {70, 0x1p-20F, -1}};
    const rst_image depth = {2, 2, RST_FORMAT_FLOAT32, depths, sizeof *depths};
    const char *const paths[] = {"d.pfm", "d.NPY", "d", "d.png"};
    uint64_t clamped = 9;
    for (int i = 0; i < 4; i++) {
        assert_int_equal(rsti_depth_file_write(&depth, paths[i], 0, &clamped, NULL), RST_OK);
        assert_file_holds(paths[i], 1,
                          i < 3 ? (double[]){0, 1.25, 70, 0x1p-20} : (double[]){0, 1250, 65535, 1},
                          4);
        assert_int_equal(clamped, i < 3 ? 0 : 2);
    }

    const rst_image ids = {2, 1, RST_FORMAT_UINT32, (uint32_t[]){0x030201, 0}};
    assert_int_equal(rsti_ids_file_write(&ids, "i.npy", NULL), RST_OK);
    assert_int_equal(rsti_ids_file_write(&ids, "i.png", NULL), RST_OK);
    assert_file_holds("i.npy", 1, (double[]){0x030201, 0}, 2);
    assert_file_holds("i.png", 3, (double[]){1, 2, 3, 0, 0, 0}, 6);

    const float normals[] = {0, -1, 0, 0, 0, 0};
    assert_int_equal(rsti_normals_file_write(normals, 1, 2, "n.npy", NULL), RST_OK);
    assert_int_equal(rsti_normals_file_write(normals, 1, 2, "n.png", NULL), RST_OK);
    assert_file_holds("n.npy", 3, (double[]){0, -1, 0, 0, 0, 0}, 6);
    assert_file_holds("n.png", 3, (double[]){128, 0, 128, 0, 0, 0}, 6);
}

static void each_type_and_order_is_read(void **state)
{
    (void)state;
    static const struct {
        const char *type, *bytes;
        double value;
    } cases[] = {
        {"|b1", "\1", 1},
        {"|i1", "\xfe", -2},
        {">u2", "\xff\1", 65281},
        {"<i2", "\1\xff", -255},
        {"<f2", "\0\xc1", -2.5},
        {">f2", "\0\1", 0x1p-24},
        {"<f2", "\0\x7c", INFINITY},
        {">f4", "\x3f\xc0\0\0", 1.5},
        {">f8", "\xc0\0\0\0\0\0\0\0", -2},
        {">i8", "\x80\0\0\0\0\0\0\0", -0x1p63},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const npy_file file = make_npy(cases[i].type, "False", "1, 1", cases[i].bytes,
                                       (size_t)(cases[i].type[2] - '0'));
        const value_image image = decode(file.bytes, file.size);
        assert_values(&image, 1, &cases[i].value, 1);
    }
    const npy_file file = make_npy("|u1", "True", "2, 2, 2", "\0\4\2\6\1\5\3\7", 8);
    value_image image = decode(file.bytes, file.size);
    assert_values(&image, 2, (double[]){0, 1, 2, 3, 4, 5, 6, 7}, 8);
    image = decode(BYTES("Pf\r\n1 2\r\n1.0\r\n\x40\0\0\0\x3f\x80\0\0"));
    assert_values(&image, 1, (double[]){1, 2}, 2);
}

static void assert_refused(const void *bytes, size_t size, const char *words)
{
    value_image image;
    rst_error error;
    assert_int_not_equal(rsti_values_decode(bytes, size, "v", &image, &error), RST_OK);
    assert_non_null(strstr(error.message, words));
}

static void bad_arrays_are_refused(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {"<c8", "1, 1", "dtype '<c8'"}, {"<f4", "1,", "shape (1,)"},
        {"|u1", "1, 1, 2, 2", "shape"}, {"<f4", "0, 1", "no values"},
        {"<f4", "2, 1", "cut short"},   {"|u1", "1, 1", "too long"},
        {"<f4", "99999, 1", "limit"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const npy_file file = make_npy(cases[i][0], "False", cases[i][1], "abcd", 4);
        assert_refused(file.bytes, file.size, cases[i][2]);
        assert_refused(file.bytes, 20, "v: is cut short");
    }
    assert_refused(BYTES("Pf\n1 1\n0\nabcd"), "header");
    assert_refused(BYTES("PF\n1 1\n-1\nabcd"), "cut short");
}

static value_difference compare_8_bytes(const char *type, const void *a, const void *b,
                                        double tolerance)
{
    const npy_file first = make_npy(type, "False", "1, 1", a, 8);
    const npy_file second = make_npy(type, "False", "1, 1", b, 8);
    return rsti_comparison_measure(&(comparison){decode(first.bytes, first.size),
                                                 decode(second.bytes, second.size),
                                                 .tolerance = tolerance});
}

static void every_bit_counts_and_nan_equals_only_nan(void **state)
{
    (void)state;
    const uint64_t large[] = {UINT64_MAX, UINT64_MAX - 1};
    assert_true(compare_8_bytes("<u8", &large[0], &large[1], 0).largest == 1);
    const double odd[] = {NAN, -NAN, INFINITY, -INFINITY, 0.0, -0.0};
    for (int i = 0; i < 6 * 6; i++) {
        const int a = i / 6;
        const int b = i % 6;
        assert_int_equal(compare_8_bytes("<f8", &odd[a], &odd[b], 1e300).match,
                         a == b || (a / 2 == b / 2 && a / 2 != 1));
    }
}

static void a_reference_of_16_bits_counts_them_all(void **state)
{
    (void)state;
    const rst_image grey = {.width = 1, .height = 1, .pixels = (uint8_t[]){7, 7, 7, 255}};
    const png_shape shape = {1, 1, .channels = 1, .depth = 16};
    assert_int_equal(rsti_png_write_levels((uint8_t[]){7, 7}, shape, "g.png", NULL), RST_OK);
    assert_int_equal(rst_image_check_golden(&grey, "g.png", NULL, NULL), RST_OK);
    assert_int_equal(rsti_png_write_levels((uint8_t[]){7, 99}, shape, "g.png", NULL), RST_OK);
    assert_int_equal(rst_image_check_golden(&grey, "g.png", &(rst_tolerance){1}, NULL), RST_OK);
    rst_error error;
    (void)rst_image_check_golden(&grey, "g.png", NULL, &error);
    assert_non_null(strstr(error.message, "92 of 65535"));
}

static void an_array_meets_a_picture_channel_for_channel(void **state)
{
    (void)state;
    uint8_t pixel[4] = {1, 2, 3, 255};
    const npy_file file = make_npy("|u1", "False", "1, 1, 3", pixel, 3);
    comparison pair = {decode(file.bytes, file.size),
                       rsti_values_view(&(rst_image){.width = 1, .height = 1, .pixels = pixel})};
    assert_true(rsti_comparison_measure(&pair).match);
    pixel[3] = 250;
    assert_true(rsti_comparison_measure(&pair).largest == 5);
    pair.actual.is_picture = false;
    assert_false(rsti_comparison_measure(&pair).same_size);
}

static void values_are_written_exactly_or_not_at_all(void **state)
{
    (void)state;
    const uint16_t levels[] = {1400, 1, 65535, 258, 9, 0, 77, 40000};
    const char *const paths[] = {"w.png", "w.npy", "w.pfm"};
    for (int i = 0; i < 4 * 3; i++) {
        const int channels = 1 + i / 3;
        const char *path = paths[i % 3];
        comparison pair = {.actual =
                               rsti_values_view_array(levels, 1, 2, channels, VALUE_UNSIGNED, 2)};
        const bool fits = i % 3 != 2 || channels % 2 == 1;
        assert_int_equal(rsti_values_write(&pair.actual, path, NULL),
                         fits ? RST_OK : RST_ERROR_ARGUMENT);
        assert_int_equal(rsti_values_read(path, FILE_NAMED_BY_FILE, &pair.expected, NULL), RST_OK);
        assert_int_equal(rsti_comparison_measure(&pair).match, fits);
        rsti_values_free(&pair.expected);
    }

    const value_image tenth = rsti_values_view_array(&(double){0.1}, 1, 1, 1, VALUE_FLOAT, 8);
    assert_int_equal(rsti_values_write(&tenth, "w.png", NULL), RST_ERROR_ARGUMENT);
    assert_int_equal(rsti_values_write(&tenth, "w.pfm", NULL), RST_ERROR_ARGUMENT);
    assert_int_equal(rsti_values_write(&tenth, "w.npy", NULL), RST_OK);
    assert_file_holds("w.npy", 1, &(double){0.1}, 1);

    const npy_file file = make_npy(">u2", "True", "2, 2", "\0\1\0\3\0\2\1\0", 8);
    const value_image by_columns = decode(file.bytes, file.size);
    for (int i = 0; i < 3; i++) {
        assert_int_equal(rsti_values_write(&by_columns, paths[i], NULL), RST_OK);
        assert_file_holds(paths[i], 1, (double[]){1, 2, 3, 256}, 4);
    }
}

static void floats_and_ids_are_checked_in_every_bit(void **state)
{
    (void)state;
    const char *const references[] = {"ref/k.png", "ref/k.npy", "ref/k.pfm"};
    for (int i = 0; i < 2 * 3; i++) {
        const char *reference = references[i % 3];
        float depths[] = {1400, 3};
        uint32_t ids[] = {1400, 3};
        const rst_image image = i < 3 ? (rst_image){2, 1, RST_FORMAT_FLOAT32, depths}
                                      : (rst_image){2, 1, RST_FORMAT_UINT32, ids};
        set_golden_update(true);
        assert_int_equal(rst_image_check_golden(&image, reference, NULL, NULL), RST_OK);
        set_golden_update(false);
        assert_int_equal(rst_image_check_golden(&image, reference, NULL, NULL), RST_OK);

        depths[0] += 0.25F;
        ids[0]++;
        rst_error error;
        assert_int_equal(
            rst_image_check_golden(&image, reference, &(rst_tolerance){.amount = 0.2}, &error),
            RST_ERROR_MISMATCH);
        char actual[32];
        snprintf(actual, sizeof actual, "k.actual%s", i == 0 ? ".npy" : strchr(reference, '.'));
        assert_non_null(strstr(error.message, actual));
        assert_file_holds(actual, 1, (double[]){i < 3 ? 1400.25 : 1401, 3}, 2);
        assert_int_equal(
            rst_image_check_golden(&image, reference, &(rst_tolerance){.amount = 1}, NULL), RST_OK);
    }
}

int main(void)
{
    set_golden_update(false);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(data_files_read_back),
        cmocka_unit_test(each_type_and_order_is_read),
        cmocka_unit_test(bad_arrays_are_refused),
        cmocka_unit_test(every_bit_counts_and_nan_equals_only_nan),
        cmocka_unit_test(a_reference_of_16_bits_counts_them_all),
        cmocka_unit_test(an_array_meets_a_picture_channel_for_channel),
        cmocka_unit_test(values_are_written_exactly_or_not_at_all),
        cmocka_unit_test(floats_and_ids_are_checked_in_every_bit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
