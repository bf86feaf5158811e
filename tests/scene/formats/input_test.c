/* What every reader stands on: files, paths, text, numbers, JSON and pictures. */
#include "support/loading.h"
#include "support/random.h"

#include "image/decode.h"
#include "io/number.h"
#include "io/output_file.h"
#include "io/path.h"
#include "io/system/files.h"
#include "io/text.h"

#include <stdio.h>
#include <sys/stat.h>

static void assert_decodes(const char *bytes, size_t size, const char *expected)
{
    file_data text;
    assert_int_equal(rsti_file_copy(bytes, size, &text, NULL), RST_OK);
    assert_int_equal(rsti_text_decode(&text, NULL), RST_OK);
    assert_string_equal(text.bytes, expected);
    assert_int_equal(text.size, strlen(expected));
    rsti_file_free(&text);
}

static void text_becomes_utf8_with_newlines(void **state)
{
    (void)state;
    assert_decodes("\xef\xbb\xbfv\r\nw\rx\r\r\ny\r\rz\x1a", 17, "v\nw\nx\ny\n\nz");
    assert_decodes("\xff\xfev\0\r\0\n\0\xe9\0\x3d\xd8\x00\xde", 14, "v\n\xc3\xa9\xf0\x9f\x98\x80");
    assert_decodes("\xfe\xff\0v\xd8\x3d", 6, "v\xef\xbf\xbd");
    assert_decodes("v\0 \0", 4, "v ");
    assert_decodes("\0v\0 ", 4, "v ");
    assert_decodes("\xff\xfe\0\0v\0\0\0", 8, "v");
    assert_decodes("f\n\n\0\r\n\0 \n", 9, "f\n\n");
    assert_decodes("", 0, "");
}

static void names_lose_their_control_codes(void **state)
{
    (void)state;
    char name[] = "a\x1b[2J\x7f \xc2\x9b \xe2\x80\xae \xc0\xaf \xed\xa0\x80 \xc3\xa9\xe2";
    rsti_text_sanitize(name);
    assert_string_equal(name, "a?[2J? ?? ??? ?? ??? \xc3\xa9?");
    const model *loaded = load_text("a.obj", "o b\xe4r\x1b]0;x\a!\nv 0 0 0\np 1");
    assert_string_equal(rsti_model_node_name(loaded, 0), "b\xc3\xa4r?]0;x?!");
    assert_refused("a.obj", "v 0 0 x\x9b", "found \"x?\"");
}

static void numbers_match_the_c_library(void **state)
{
    (void)state;
    generator random = {1};
    for (int i = 0; i < 20000; i++) {
        char text[64];
        const bool exact = i % 2;
        const int exponent = random_int(&random, exact ? -8 : -290, exact ? 8 : 290);
        const int digits = random_int(&random, 0, exact ? 14 : 30);
        (void)snprintf(text, sizeof text, "%.*fe%d", digits, random_real(&random, -9, 9), exponent);
        double value = 0;
        assert_ptr_equal(rsti_number_parse(text, &value), strchr(text, '\0'));
        assert_near(value, strtod(text, NULL), exact ? 0 : fabs(value) * 1e-15);
    }
}

static void numbers_end_where_they_should(void **state)
{
    (void)state;
    static const struct {
        const char *text, *rest;
        double value;
    } cases[] = {{"+2.", "", 2},
                 {"-.5x", "x", -0.5},
                 {"1e", "e", 1},
                 {"1,5", ",5", 1},
                 {"1e999999999999", "", INFINITY},
                 {"0e999", "", 0},
                 {"1E-999", "", 0},
                 {"0.100000000000000000000000000000", "", 0.1}};
    double value = 0;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_string_equal(rsti_number_parse(cases[i].text, &value), cases[i].rest);
        assert_near(value, cases[i].value, 0);
    }
    assert_null(rsti_number_parse(".", &value));
    assert_null(rsti_number_parse("-e5", &value));
}

static void json_errors_have_a_place(void **state)
{
    (void)state;
    assert_refused("a.gltf", "{\r\n\"asset\":\r\n  }", "a.gltf:3:3: ");
    static char deep[5000];
    memset(deep, '[', sizeof deep);
    assert_bytes_refused("a.gltf", deep, sizeof deep, RST_ERROR_FORMAT,
                         "a.gltf:1:5001: expected a value, but the file ends");
}

static void only_regular_files_are_read(void **state)
{
    (void)state;
#if defined(_WIN32)
    skip(); /* a pipe cannot be in a folder */
#else
    (void)mkfifo("pipe", 0600);
#endif
    file_data data;
    rst_error error;
    assert_int_equal(rsti_file_read("pipe", FILE_NAMED_BY_FILE, NULL, &data, &error),
                     RST_ERROR_SYSTEM);
    assert_string_equal(error.message, "pipe: is not a regular file");
    assert_int_equal(rsti_file_read("-", FILE_NAMED_BY_FILE, NULL, &data, &error),
                     RST_ERROR_SYSTEM);
    assert_int_equal(rsti_file_read(".", FILE_NAMED_BY_USER, NULL, &data, &error),
                     RST_ERROR_SYSTEM);
    assert_contains(error.message, "is a folder");
    assert_int_equal(
        drawn(load_text("a.obj", "mtllib pipe\nmtllib scheme://nowhere/a.mtl\nv 0 0 0")).points, 1);
    assert_contains(warnings, "pipe: is not a regular file");
    assert_contains(warnings, "scheme://nowhere/a.mtl: is a URL");
}

static void paths_from_other_machines_are_found(void **state)
{
    (void)state;
    (void)rsti_os_make_folder("home");
    (void)rsti_os_make_folder("home/Maps");
    assert_int_equal(rsti_write_file("home/Maps/B\xc3\xa4r 1.PNG", "", 0, NULL), RST_OK);
    static const char *const names[] = {
        "Maps/B\xc3\xa4r 1.PNG", "maps\\b\xc3\xa4r 1.png", "C:\\Users\\me\\maps\\B\xe4r 1.png",
        "file:///C:/work/Maps/B%C3%A4r%201.png", "FILE://server/share/maps/B\xc3\xa4r 1.png"};
    char path[PATH_CAPACITY];
    path_finder finder = {0};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        assert_int_equal(rsti_path_find(&finder, "home/a.obj", names[i], path, NULL), RST_OK);
        /* Where the file system ignores case, the name needs no respelling. */
        assert_true(rsti_path_exists(path) &&
                    rsti_is_same_destination(path, "home/Maps/B\xc3\xa4r 1.PNG"));
    }
    assert_int_equal(rsti_path_find(&finder, "home/a.obj", "maps/none.png", path, NULL), RST_OK);
    assert_string_equal(path, "home/maps/none.png");
    const size_t listed = finder.spellings.count;
    assert_int_equal(rsti_path_find(&finder, "home/a.obj", "maps/other.png", path, NULL), RST_OK);
    assert_int_equal(finder.spellings.count, listed);
    rsti_path_finder_free(&finder);
}

static void a_name_in_another_encoding_is_blamed(void **state)
{
    (void)state;
#if !defined(__linux__)
    skip(); /* names are always Unicode */
#endif
    (void)rsti_os_make_folder("coded");
    write_text("coded/\xe7\x9f\xb3.mtl", "");
    write_text("coded/\xcb\xae.\xff", "");
    (void)load_text("coded/a.obj", "mtllib \xb2\xa3\xc1\xa7.mtl\nv 0 0 0");
    assert_contains(warnings, "its name is in another encoding: save coded/a.obj as UTF-8");
    (void)load_text("coded/a.obj", "mtllib \xe6\xb0\xb4.mtl\nmtllib plain.mtl\nv 0 0 0");
    assert_contains(warnings, "names in its folder are in another encoding");
    assert_contains(warnings, "plain.mtl: No such file");
}

static void pictures_decode_or_say_why_not(void **state)
{
    (void)state;
    static const char tga[] = TGA("\2", "\1\2\3\4\5\6\7\x08");
    rst_image image;
    rst_error error;
    assert_int_equal(rsti_image_decode(tga, sizeof tga - 1, "t", &image, NULL), RST_OK);
    assert_memory_equal(image.pixels, "\3\2\1\4\7\6\5\x08", 8);
    free(image.pixels);
    assert_int_equal(rsti_image_decode(tga, sizeof tga - 2, "t", &image, &error), RST_ERROR_FORMAT);
    assert_contains(error.message, "t: is cut short");
    assert_int_equal(rsti_image_decode("DDS ", 4, "t", &image, &error), RST_ERROR_FORMAT);
    assert_contains(error.message, "is not a PNG");

    char png[33] = "\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\1\0\0\0\0\x40\0\x08\6";
    assert_int_equal(rsti_image_decode(png, sizeof png, "p", &image, &error), RST_ERROR_LIMIT);
    assert_string_equal(error.message, "p: is 65536x16384, and the limit is 16384 a side");
    png[17] = 0;
    png[18] = 0x40;
    assert_int_equal(rsti_image_decode(png, sizeof png, "p", &image, &error), RST_ERROR_FORMAT);
    assert_contains(error.message, "33 bytes cannot hold 16384x16384 pixels");
}

static void warnings_cannot_flood(void **state)
{
    (void)state;
    char text[4096] = "v 0 0 0\n";
    for (int i = 0; i < 130; i++)
        (void)sprintf(strchr(text, '\0'), "usemtl m%d\np 1\n", i);
    assert_int_equal(load_text("a.obj", text)->part_count, 130);
    assert_contains(warnings, "\"m99\" is not defined\na.obj: 30 more warnings are not shown\n");
}

static void a_model_cannot_name_files_without_end(void **state)
{
    (void)state;
    static char text[1 << 20];
    char *end = text;
    for (int i = 0; i <= 32768; i++)
        end += sprintf(end, "mtllib x%d://a\n", i);
    assert_bytes_refused("a.obj", text, (size_t)(end - text), RST_ERROR_LIMIT, "32768 files");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(text_becomes_utf8_with_newlines),
        cmocka_unit_test(names_lose_their_control_codes),
        cmocka_unit_test(numbers_match_the_c_library),
        cmocka_unit_test(numbers_end_where_they_should),
        cmocka_unit_test(json_errors_have_a_place),
        cmocka_unit_test(only_regular_files_are_read),
        cmocka_unit_test(paths_from_other_machines_are_found),
        cmocka_unit_test(a_name_in_another_encoding_is_blamed),
        cmocka_unit_test(pictures_decode_or_say_why_not),
        cmocka_unit_test(warnings_cannot_flood),
        cmocka_unit_test(a_model_cannot_name_files_without_end),
    };
    return cmocka_run_group_tests(tests, NULL, forget_model);
}
