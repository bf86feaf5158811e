#include "testing.h"

#include "io/json.h"
#include "io/name_index.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static json_document document;
static rst_error error;

static const json_value *parse(const char *text, json_dialect dialect)
{
    rsti_json_free(&document);
    file_data data;
    assert_int_equal(rsti_file_copy(text, strlen(text), &data, NULL), RST_OK);
    return rsti_json_parse(&data, "a", dialect, &document, &error) ? NULL : &document.root;
}

static int forget(void **state)
{
    (void)state;
    rsti_json_free(&document);
    return 0;
}

static void every_kind_of_value_is_read(void **state)
{
    (void)state;
    const json_value *root = parse("{\"b\":[1,-2.5e1,true,false,null,[],{}],\"a\":1,\"a\":2,"
                                   "\"\\u00e9\":\"\\\"\\n\\/\\ud83d\\ude00\\ud800x\\u0000\"}",
                                   JSON_FROM_PROGRAMS);
    assert_int_equal(json_member_count(root), 3);
    assert_true(json_number(rsti_json_get(root, "a")) == 2);
    const json_value *list = rsti_json_get(root, "b");
    assert_true(json_number(json_item(list, 1)) == -25);
    static const char *const kinds[] = {"a number", "a number", "true",     "false",
                                        "null",     "a list",   "an object"};
    for (size_t i = 0; i < 7; i++)
        assert_string_equal(rsti_json_kind(json_item(list, i)), kinds[i]);
    assert_null(json_item(list, 7));
    assert_string_equal(json_string(rsti_json_get(root, "\xc3\xa9")),
                        "\"\n/\xf0\x9f\x98\x80\xef\xbf\xbdx\xef\xbf\xbd");
    assert_true(isinf(json_number(parse("1e999", JSON_FROM_PROGRAMS))));
}

static void people_may_comment_and_leave_commas(void **state)
{
    (void)state;
    const char *text = "// caf\xe9\n{\"Size\": [1, /* two\n */ 2,], \"url\": \"//x\",} // end";
    const json_value *root = parse(text, JSON_FROM_PEOPLE);
    assert_int_equal(json_item_count(rsti_json_get(root, "size")), 2);
    assert_string_equal(json_string(rsti_json_get(root, "url")), "//x");
    assert_null(parse(text, JSON_FROM_PROGRAMS));
    assert_null(parse("[1,]", JSON_FROM_PROGRAMS));
}

static void errors_give_the_place_and_the_cause(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {"", "a:1:1: expected a value, but the file ends"},
        {"/* a\n */[1 2]", "a:2:7: expected ',' or ']', found '2'"},
        {"{'a':1}", "a:1:2: expected a key in double quotes, found ''a''"},
        {"[,]", "a:1:2: expected a value, found ','"},
        {"[1] /* open", "a:1:5: expected the end of the file, found '/*'"},
        {"[\"a\n\"]", "a:1:4: the string lacks its closing quote"},
        {"{\"a\":1,\n \"A\":2}", "a:2:2: duplicate key \"a\""},
        {"\"C:\\models\"", "a:1:4: an invalid escape; write a backslash as \\\\, or a path with /"},
        {"[\"\x95\\\"]", "a:1:7: the string lacks its closing quote" JSON_LEGACY_TEXT_ADVICE}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_null(parse(cases[i][0], JSON_FROM_PEOPLE));
        assert_string_equal(error.message, cases[i][1]);
    }
}

static void nesting_has_no_limit(void **state)
{
    (void)state;
    enum { DEPTH = 200000 };
    static char text[2 * DEPTH + 1];
    memset(text, '[', DEPTH);
    memset(text + DEPTH, ']', DEPTH);
    int depth = 0;
    for (const json_value *at = parse(text, JSON_FROM_PROGRAMS); at; at = json_item(at, 0))
        depth++;
    assert_int_equal(depth, DEPTH);
}

static void numbers_are_the_nearest_double(void **state)
{
    (void)state;
    uint64_t bits = 1;
    for (int i = 0; i < 20000; i++) {
        bits = bits * 6364136223846793005U + 1442695040888963407U;
        const double wanted = ldexp((double)(bits >> 11), i % 2000 - 1100) * (i % 3 ? 1 : -1);
        char text[64];
        (void)snprintf(text, sizeof text, "%.17g", wanted);
        assert_true(json_number(parse(text, JSON_FROM_PROGRAMS)) == wanted);
    }
    /* A tie, which a digit a thousand places on breaks. */
    static char tie[1100];
    (void)snprintf(tie, sizeof tie, "9007199254740993.%01000d", 0);
    assert_true(json_number(parse(tie, JSON_FROM_PROGRAMS)) == 9007199254740992.0);
    tie[1010] = '1';
    assert_true(json_number(parse(tie, JSON_FROM_PROGRAMS)) == 9007199254740994.0);
}

static void names_keep_their_numbers_and_order(void **state)
{
    (void)state;
    name_index names = {0};
    char name[16];
    for (size_t i = 0; i < 6000; i++) {
        (void)snprintf(name, sizeof name, "n%zu", i % 3000);
        assert_true(rsti_name_index_set(&names, name, i));
    }
    assert_int_equal(name_index_count(&names), 3000);
    for (size_t i = 0; i < 3000; i++) {
        size_t number = 0;
        assert_true(rsti_name_index_find(&names, name_index_entry(&names, i)->name, &number));
        assert_int_equal(number, 3000 + i);
    }
    assert_false(rsti_name_index_find(&names, "n3000", &(size_t){0}));
    rsti_name_index_free(&names);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kind_of_value_is_read),
        cmocka_unit_test(people_may_comment_and_leave_commas),
        cmocka_unit_test(errors_give_the_place_and_the_cause),
        cmocka_unit_test(nesting_has_no_limit),
        cmocka_unit_test(numbers_are_the_nearest_double),
        cmocka_unit_test(names_keep_their_numbers_and_order),
    };
    return cmocka_run_group_tests(tests, NULL, forget);
}
