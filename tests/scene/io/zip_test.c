#include "io/zip.h"
#include "support/zip_writer.h"
#include "testing.h"

#include <stdio.h>
#include <string.h>

static const char two_files[] = "@3D\\My%20Part.model\nhello hello hello\n@empty\n";

/* Of the first file. */
static rst_status read_first(const file_data *data, file_data *contents, rst_error *error)
{
    zip_archive zip;
    *contents = (file_data){0};
    rst_status status = rsti_zip_open(&zip, data, "a.zip", error);
    if (status == RST_OK)
        status = rsti_zip_read(&zip, 0, "first", contents, error);
    rsti_zip_close(&zip);
    return status;
}

static void every_style_is_read(void **state)
{
    (void)state;
    for (unsigned style = 0; style < 8; style++) {
        file_data data = pack_files(two_files, sizeof two_files - 1, style);
        zip_archive zip;
        size_t entry = 0;
        file_data contents;
        assert_int_equal(rsti_zip_open(&zip, &data, "a.zip", NULL), RST_OK);
        assert_true(rsti_zip_find(&zip, "/3d/my part.%4dODEL", &entry));
        assert_int_equal(rsti_zip_read(&zip, entry, "", &contents, NULL), RST_OK);
        assert_string_equal(contents.bytes, "hello hello hello");
        rsti_file_free(&contents);
        assert_true(rsti_zip_find(&zip, "empty", &entry));
        assert_int_equal(rsti_zip_read(&zip, entry, "", &contents, NULL), RST_OK);
        assert_int_equal(contents.size, 0);
        assert_false(rsti_zip_find(&zip, "my part.model", &entry));
        rsti_file_free(&contents);
        rsti_zip_close(&zip);
        rsti_file_free(&data);
    }
}

static void no_damage_gives_other_contents(void **state)
{
    (void)state;
    for (unsigned style = 0; style < 8; style++) {
        file_data data = pack_files(two_files, strcspn(two_files + 1, "@"), style);
        file_data contents;
        for (size_t i = 0; i < data.size; i++) {
            assert_int_equal(read_first(&(file_data){data.bytes, i}, &contents, NULL),
                             RST_ERROR_FORMAT);
            data.bytes[i] ^= 0x24;
            if (read_first(&data, &contents, NULL) == RST_OK)
                assert_string_equal(contents.bytes, "hello hello hello");
            data.bytes[i] ^= 0x24;
            rsti_file_free(&contents);
        }
        rsti_file_free(&data);
    }
}

/* Sets a byte of the first file's record in the directory. */
static void assert_refused_with(unsigned style, size_t offset, char byte, rst_status status,
                                const char *message)
{
    file_data data = pack_files(two_files, sizeof two_files - 1, style);
    char *record = data.bytes;
    while (memcmp(record, "PK\1\2", 4) != 0)
        record++;
    record[offset] = byte;
    file_data contents;
    rst_error error;
    assert_int_equal(read_first(&data, &contents, &error), status);
    assert_non_null(strstr(error.message, message));
    rsti_file_free(&data);
}

static void refusals_name_their_cause(void **state)
{
    (void)state;
    assert_refused_with(0, 8, 1, RST_ERROR_UNSUPPORTED, "a.zip: first: is encrypted");
    assert_refused_with(0, 10, 14, RST_ERROR_UNSUPPORTED, "method 14");
    assert_refused_with(0, 16, 0, RST_ERROR_FORMAT, "a.zip: first: is damaged");
    assert_refused_with(PACK_DEFLATE, 27, 5, RST_ERROR_LIMIT, "200 times its size");
    assert_refused_with(PACK_ZIP64, 46 + 18 + 8 + 4, 1, RST_ERROR_LIMIT, "limit of 4 GiB");
}

static void the_ratio_counts_every_read(void **state)
{
    (void)state;
    enum { SIZE = 8 << 20 };
    char *text = calloc(SIZE, 1);
    assert_non_null(text);
    (void)snprintf(text, SIZE, "@a\n");
    file_data data = pack_files(text, SIZE, PACK_DEFLATE);
    free(text);
    zip_archive zip;
    assert_int_equal(rsti_zip_open(&zip, &data, "a.zip", NULL), RST_OK);
    size_t reads = 0;
    for (file_data contents; rsti_zip_read(&zip, 0, "a", &contents, NULL) == RST_OK; reads++)
        rsti_file_free(&contents);
    assert_int_equal(reads, (ZIP_ALLOWANCE + ZIP_MAX_RATIO * data.size) / (SIZE - 3));
    rsti_zip_close(&zip);
    rsti_file_free(&data);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_style_is_read),
        cmocka_unit_test(no_damage_gives_other_contents),
        cmocka_unit_test(refusals_name_their_cause),
        cmocka_unit_test(the_ratio_counts_every_read),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
