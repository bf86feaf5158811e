#include "testing.h"

#include "image/hdr.h"

#include <stdlib.h>
#include <string.h>

#define HEAD "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n"
#define BYTES(text) text, sizeof(text) - 1

/* `reds` has a digit for each pixel. */
static void assert_reds(const char *bytes, size_t size, int width, const char *reds)
{
    hdr_image image;
    assert_int_equal(rsti_hdr_decode(bytes, size, "h", &image, NULL), RST_OK);
    assert_int_equal(image.width, width);
    assert_int_equal(image.width * image.height, strlen(reds));
    for (size_t i = 0; reds[i]; i++)
        assert_true(image.rgb[3 * i] == (float)(reds[i] - '0'));
    free(image.rgb);
}

static void assert_refused(const char *bytes, size_t size, rst_status status, const char *words)
{
    hdr_image image;
    rst_error error;
    assert_int_equal(rsti_hdr_decode(bytes, size, "h", &image, &error), status);
    assert_non_null(strstr(error.message, words));
    assert_null(image.rgb);
}

static void the_exponent_and_the_exposure_scale_a_pixel(void **state)
{
    (void)state;
    static const char file[] =
        "#?RGBE\r\n# note\r\nEXPOSURE= 4\r\nEXPOSURE=5e-1\r\n\r\n-Y 1 +X 2\r\n"
        "\x80\x40\x20\x81\7\7\7\0";
    hdr_image image;
    assert_int_equal(rsti_hdr_decode(BYTES(file), "h", &image, NULL), RST_OK);
    assert_memory_equal(image.rgb, ((float[]){0.5F, 0.25F, 0.125F, 0, 0, 0}), 6 * sizeof(float));
    free(image.rgb);
}

static void both_kinds_of_run_unpack(void **state)
{
    (void)state;
    static const char planes[] = HEAD "-Y 1 +X 8\n\2\2\0\x08"
                                      "\x85\7\3\1\2\3\x88\0\x88\0\x88\x88";
    assert_reds(BYTES(planes), 8, "77777123");
    for (size_t size = 4; size < sizeof planes - 1; size++)
        assert_refused(planes, size, RST_ERROR_FORMAT, "h: is cut short");

    assert_reds(BYTES(HEAD "-Y 1 +X 5\n\4\0\0\x88\1\1\1\3\5\0\0\x88"), 5, "44445");
    char reds[260] = {0};
    memset(reds, '4', 259);
    assert_reds(BYTES(HEAD "-Y 1 +X 259\n\4\0\0\x88\1\1\1\2\1\1\1\1"), 259, reds);
}

static void the_axes_run_either_way(void **state)
{
    (void)state;
#define SIX "\n\1\0\0\x88\2\0\0\x88\3\0\0\x88\4\0\0\x88\5\0\0\x88\6\0\0\x88"
    assert_reds(BYTES(HEAD "-Y 2 +X 3" SIX), 3, "123456");
    assert_reds(BYTES(HEAD "+Y 2 +X 3" SIX), 3, "456123");
    assert_reds(BYTES(HEAD "-Y 2 -X 3" SIX), 3, "321654");
    assert_reds(BYTES(HEAD "+X 2 -Y 3" SIX), 2, "142536");
    assert_reds(BYTES(HEAD "-X 2 +Y 3" SIX), 2, "635241");
}

static void faults_are_named(void **state)
{
    (void)state;
    assert_refused(BYTES("P6\n1 1\n"), RST_ERROR_FORMAT, "h: is not a Radiance");
    assert_refused(BYTES("v/1\1\2"), RST_ERROR_UNSUPPORTED, "OpenEXR");
    assert_refused(BYTES("#?RGBE\nFORMAT=32-bit_rle_xyze\n\n"), RST_ERROR_UNSUPPORTED, "XYZE");
    assert_refused(BYTES("#?RGBE\nEXPOSURE=-1\n\n"), RST_ERROR_FORMAT, "EXPOSURE");
    assert_refused(BYTES(HEAD "-Y 1 +Y 1\n"), RST_ERROR_FORMAT, "expected a size");
    assert_refused(BYTES(HEAD "-Y 0 +X 1\n"), RST_ERROR_FORMAT, "no pixels");
    assert_refused(BYTES(HEAD "-Y 1 +X 16385\n"), RST_ERROR_LIMIT, "16385x1");
    assert_refused(BYTES(HEAD "-Y 8192 +X 16384\nabcd"), RST_ERROR_FORMAT, "cut short");
    assert_refused(BYTES(HEAD "-Y 1 +X 8\n\2\2\0\x09"), RST_ERROR_FORMAT, "length");
    assert_refused(BYTES(HEAD "-Y 1 +X 8\n\2\2\0\x08\x89\1"), RST_ERROR_FORMAT, "does not fit");
    assert_refused(BYTES(HEAD "-Y 1 +X 2\n\1\1\1\1"), RST_ERROR_FORMAT, "does not fit");
    assert_refused(BYTES(HEAD "-Y 1 +X 2\nabcd\1\1\1\2"), RST_ERROR_FORMAT, "does not fit");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_exponent_and_the_exposure_scale_a_pixel),
        cmocka_unit_test(both_kinds_of_run_unpack),
        cmocka_unit_test(the_axes_run_either_way),
        cmocka_unit_test(faults_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
