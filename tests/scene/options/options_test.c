/* The tables themselves, and what a C caller's options go through. */
#include "options/options.h"
#include "options/table.h"
#include "support/scene_fixture.h"

#include <math.h>
#include <string.h>

typedef union any_options {
    rst_render_options render;
    rst_camera_options camera;
    rst_load_desc load;
    rst_context_desc context;
    rst_material material;
    char bytes[sizeof(rst_render_options) + sizeof(rst_material)];
} any_options;

/* Something other than zero that the row takes. */
static option_value example(const option *row)
{
    if (option_takes_text(row))
        return (option_value){.text = "name"};
    if (row->words && row->words[1])
        return (option_value){1, {row->first_word + 1}, row->words[1]};
    option_value ones = {option_most_numbers(row)};
    for (int i = 0; i < ones.count; i++)
        ones.numbers[i] = 1;
    if (row->allows && !row->allows(ones.numbers))
        ones.numbers[0] = ones.numbers[2] = -1; /* the sides of a box */
    return ones;
}

/* As `outside` is to `outside_orbit`. */
static bool says_whether_given(const option *row, const option *other)
{
    return other->given == row->offset + 1;
}

/* A row with the wrong type, count or member would spill into a neighbour. */
static void expect_row_to_stand_alone(const option *table, const option *row)
{
    any_options options = {.bytes = {0}};
    const option_value set = example(row);
    option_value got;
    assert_int_equal(rsti_option_set(row, &options, set, NULL), RST_OK);
    assert_int_equal(rsti_options_check(table, &options, NULL), RST_OK);
    assert_true(rsti_option_get(row, &options, &got));
    assert_memory_equal(got.numbers, set.numbers, sizeof got.numbers);
    for (const option *other = table; other->name; other++) {
        if (other != row && !says_whether_given(row, other) && !says_whether_given(other, row) &&
            rsti_option_get(other, &options, &got))
            fail_msg("setting %s sets %s too", row->name, other->name);
    }
}

static void a_row_keeps_its_value_and_touches_no_other(void **state)
{
    (void)state;
    const option *const tables[] = {rsti_render_table,  rsti_camera_table,   rsti_load_table,
                                    rsti_context_table, rsti_material_table, NULL};
    for (const option *const *table = tables; *table; table++) {
        for (const option *row = *table; row->name; row++) {
            if (!row->expand)
                expect_row_to_stand_alone(*table, row);
        }
    }
}

static void the_instruction_sets_have_the_names_that_the_core_gives(void **state)
{
    (void)state;
    const option *row = rsti_context_table;
    while (strcmp(row->name, "isa") != 0)
        row++;
    for (int isa = RST_ISA_AUTO; isa <= RST_ISA_AVX512; isa++)
        assert_string_equal(row->words[isa], rst_isa_name((rst_isa)isa));
}

static void the_scene_fills_in_what_the_caller_leaves_out(void **state)
{
    (void)state;
    fixture f;
    open_scene(&f, "{'size':[30,20],'time':2,'exposure':1e30,'tone_map':'aces','ground':true,"
                   "'occlusion':true,'background':[1,0,0],'supersample':2}");
    rst_render_options o = {.width = 7,
                            .time = 5,
                            .has_tone_map = true,
                            .ground = RST_SWITCH_OFF,
                            .has_background = true};
    assert_int_equal(rsti_complete_options(f.scene, &o, NULL), RST_OK);
    assert_true(o.width == 7 && o.height == 20 && o.samples == 1 && o.supersample == 2);
    assert_true(o.time == 2 && o.exposure == 1e30F && o.tone_map == RST_TONE_MAP_NEUTRAL);
    assert_true(o.ground == RST_SWITCH_OFF && o.occlusion == RST_SWITCH_ON);
    assert_true(o.background.r == 0 && o.background.a == 0);
    close_scene(&f);
}

static void a_wrong_member_is_named_with_its_range(void **state)
{
    (void)state;
    static const struct {
        rst_render_options options;
        const char *message;
    } cases[] = {
        {{.height = -1}, "size must be from 1 to 16384"},
        {{.samples = 2}, "samples must be 1 or 4"},
        {{.exposure = -1}, "exposure must be above 0"},
        {{.exposure = INFINITY}, "exposure must be finite"},
        {{.point_size = 4096}, "point_size must be above 0 and at most 2048"},
        {{.has_cull = true, .cull = (rst_cull)3}, "cull must be none, back or front"},
        {{.ground = (rst_switch)3}, "ground must be on, off or the default"},
        {{.has_background = true, .background.g = NAN}, "background must be finite"},
        {{.stage = 2, .outside_pitch = NAN}, "outside_orbit must be finite"},
        {{.stage = 0.5}, "stage must be from 1 to 7"},
        {{.width = 9000, .supersample = 2}, "supersample must leave each side within 16384"},
    };
    fixture f;
    open_scene(&f, "{}");
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        rst_render_options options = cases[i].options;
        rst_error error;
        assert_int_equal(rsti_complete_options(f.scene, &options, &error), RST_ERROR_ARGUMENT);
        assert_string_equal(error.message, cases[i].message);
    }
    rst_render_options bright = {.has_background = true, .background = {255, 0, 0, 1}};
    assert_int_equal(rsti_complete_options(f.scene, &bright, NULL), RST_OK);
    assert_true(bright.background.r == 1);
    close_scene(&f);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_row_keeps_its_value_and_touches_no_other),
        cmocka_unit_test(the_instruction_sets_have_the_names_that_the_core_gives),
        cmocka_unit_test(the_scene_fills_in_what_the_caller_leaves_out),
        cmocka_unit_test(a_wrong_member_is_named_with_its_range),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
