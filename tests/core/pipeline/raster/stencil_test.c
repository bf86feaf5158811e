/* The scissor, alpha and stencil tests, and their order. */
#include "support/canvas.h"

/* What one white draw over one pixel leaves in a stencil that starts as `before`. */
static int stencil_after(uint8_t before, rst_state state, const char *picture)
{
    canvas c = canvas_create(&(rst_framebuffer_desc){.width = 1, .height = 1}, 1);
    canvas_begin(&c, &(rst_pass_desc){.clear_stencil = before});
    draw_all_over(&c, 0.5, WHITE, &state);
    canvas_end(&c);
    assert_picture(&c, picture);
    const int after = stencil_at(&c, 0, 0);
    canvas_destroy(&c);
    return after;
}

static void every_operation_at_both_ends_of_the_range(void **state)
{
    (void)state;
    static const int results[][2] = {{0, 255}, {0, 0},   {9, 9}, {1, 255},
                                     {0, 254}, {255, 0}, {1, 0}, {255, 254}};
    for (rst_stencil_op op = RST_STENCIL_KEEP; op <= RST_STENCIL_DECR_WRAP; op++) {
        const rst_state apply = {.stencil = {.ref = 9, .zpass = op}};
        assert_int_equal(stencil_after(0, apply, "#"), results[op][0]);
        assert_int_equal(stencil_after(255, apply, "#"), results[op][1]);
    }
}

static void each_outcome_has_its_operation_and_earlier_tests_have_none(void **state)
{
    (void)state;
    rst_state s = {.stencil = {.func = RST_COMPARE_LESS,
                               .ref = 5,
                               .fail = RST_STENCIL_ZERO,
                               .zfail = RST_STENCIL_DECR,
                               .zpass = RST_STENCIL_INCR}};
    assert_int_equal(stencil_after(6, s, "#"), 7);
    assert_int_equal(stencil_after(4, s, "."), 0);
    s.depth_test = RST_COMPARE_NEVER;
    assert_int_equal(stencil_after(6, s, "."), 5);
    s.alpha_test = RST_COMPARE_LESS;
    assert_int_equal(stencil_after(4, s, "."), 4);
    s.alpha_test = RST_COMPARE_ALWAYS;
    s.scissor_test = true;
    assert_int_equal(stencil_after(4, s, "."), 4);
}

static void masks_hide_bits_from_the_test_and_the_write(void **state)
{
    (void)state;
    const rst_state s = {.stencil = {.func = RST_COMPARE_EQUAL,
                                     .ref = 0x15,
                                     .skip_test_bits = 0xf0,
                                     .skip_write_bits = 0x3c,
                                     .zpass = RST_STENCIL_INVERT}};
    assert_int_equal(stencil_after(0xa5, s, "#"), 0x66);
    assert_int_equal(stencil_after(0x14, s, "."), 0x14);
}

static void back_faces_have_their_own_stencil_only_when_asked(void **state)
{
    (void)state;
    rst_state s = {.front_face = RST_WINDING_CW,
                   .stencil.zpass = RST_STENCIL_INCR,
                   .back_stencil.zpass = RST_STENCIL_DECR};
    assert_int_equal(stencil_after(5, s, "#"), 6);
    s.two_sided_stencil = true;
    assert_int_equal(stencil_after(5, s, "#"), 4);
    s.front_face = RST_WINDING_CCW;
    assert_int_equal(stencil_after(5, s, "#"), 6);
}

static void the_scissor_counts_from_the_lower_left_and_may_be_any_size(void **state)
{
    (void)state;
    canvas c = canvas_open(4, 3, 1);
    draw_all_over(&c, 0.5, RED, &(rst_state){.scissor_test = true, .scissor = {1, -5, 2, 6}});
    draw_all_over(&c, 0.5, BLUE,
                  &(rst_state){.scissor_test = true, .scissor = {3, 2, INT32_MAX, INT32_MAX}});
    canvas_end(&c);
    assert_picture(&c, "...B .... .RR.");
    canvas_destroy(&c);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_operation_at_both_ends_of_the_range),
        cmocka_unit_test(each_outcome_has_its_operation_and_earlier_tests_have_none),
        cmocka_unit_test(masks_hide_bits_from_the_test_and_the_write),
        cmocka_unit_test(back_faces_have_their_own_stencil_only_when_asked),
        cmocka_unit_test(the_scissor_counts_from_the_lower_left_and_may_be_any_size),
    };
    return run_on_every_isa(tests, COUNT(tests));
}
