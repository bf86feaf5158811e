/* Paths on every system: Unicode, long, and with each system's separators. */
#include "testing.h"

#include "io/file.h"
#include "io/folder.h"
#include "io/output_file.h"
#include "io/system/files.h"

#include <stdio.h>
#include <string.h>

/* With the bytes that a text mode would change, or stop at. */
static const char BINARY[] = "a\r\nb\n\x1a\0c";

static void assert_round_trip(const char *path)
{
    assert_int_equal(rsti_make_folders_for(path, NULL), RST_OK);
    assert_int_equal(rsti_write_file(path, "a longer first version", 22, NULL), RST_OK);
    assert_int_equal(rsti_write_file(path, BINARY, sizeof BINARY, NULL), RST_OK);
    file_data data;
    assert_int_equal(rsti_file_read(path, FILE_NAMED_BY_FILE, NULL, &data, NULL), RST_OK);
    assert_int_equal(data.size, sizeof BINARY);
    assert_memory_equal(data.bytes, BINARY, sizeof BINARY);
    rsti_file_free(&data);
}

static void unicode_names_are_written_read_and_listed(void **state)
{
    (void)state;
    assert_round_trip("папка/模型/😀.bin");
    folder_listing listing;
    assert_int_equal(rsti_folder_list("папка", true, &listing, NULL), RST_OK);
    assert_int_equal(listing.count, 1);
    assert_string_equal(listing.entries[0].path, "模型/😀.bin");
    rsti_folder_listing_free(&listing);

    assert_true(rsti_is_same_destination("папка/模型/😀.bin", "папка/模型/../模型/😀.bin"));
    assert_true(rsti_is_same_destination("папка/new", "./папка/new"));
    assert_false(rsti_is_same_destination("папка/new", "папка/模型/new"));

    assert_true(rsti_os_remove_file("папка/模型/😀.bin"));
    assert_true(rsti_os_remove_folder("папка/模型")); /* so no temporary file was left */
    assert_false(rsti_path_exists("папка/模型"));
}

static void a_path_may_pass_260_letters(void **state)
{
    (void)state;
    char path[PATH_CAPACITY];
    (void)snprintf(path, sizeof path, "%0120d/%0120d/%0120d.bin", 1, 2, 3);
    assert_round_trip(path);
}

static void backslashes_and_drives_count_only_on_windows(void **state)
{
    (void)state;
    const bool windows = rsti_os_has_windows_paths();
    assert_string_equal(rsti_path_name("a/b\\c"), windows ? "c" : "b\\c");
    assert_string_equal(rsti_path_name("C:c"), windows ? "c" : "C:c");
    char path[PATH_CAPACITY];
    assert_int_equal(rsti_path_join("a\\b.obj", "c.mtl", path, NULL), RST_OK);
    assert_string_equal(path, windows ? "a\\c.mtl" : "c.mtl");
    assert_int_equal(rsti_path_join("a/b.obj", "D:\\c.mtl", path, NULL), RST_OK);
    assert_string_equal(path, windows ? "D:\\c.mtl" : "a/D:\\c.mtl");
    assert_round_trip("back\\slash\\file");
    assert_int_equal(rsti_is_folder("back/slash"), windows);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(unicode_names_are_written_read_and_listed),
        cmocka_unit_test(a_path_may_pass_260_letters),
        cmocka_unit_test(backslashes_and_drives_count_only_on_windows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
