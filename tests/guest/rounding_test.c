/* The host's rounding mode changes no number that is read, and is still the host's afterwards. */
#include "guest/guest.h"

#include <fenv.h>

static const int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};

/* Short and long numbers, whose nearest doubles lie on either side of them. */
static const char *const inputs[] = {
    "{\"time\": 0.1}",
    "{\"time\": 0.3}",
    "{\"time\": 0.1000000000000000000001}",
    "{\"time\": 2.999999999999999999999e-1}",
    triangle_gltf,
    "v 0 0 0.1\nv 1 0 0.7\nv 0 1 0.3\nf 1 2 3\n",
};

/* On x86-64 fegetround reads the x87 alone, so arithmetic is asked too. */
static unsigned observed_rounding(void)
{
    const volatile double tiny = 0x1p-80;
    return (unsigned)fegetround() << 3 | (1 + tiny > 1 ? 4U : 0) | (1 - tiny < 1 ? 2U : 0) |
           (tiny - 1 > -1 ? 1U : 0);
}

static void check_modes(int (*set_mode)(int))
{
    for (size_t i = 0; i < sizeof inputs / sizeof *inputs; i++) {
        const rst_scene_info expected = describe_text(inputs[i]);
        assert_true(expected.time > 0 || expected.max.z > 0);
        for (size_t k = 0; k < sizeof modes / sizeof *modes; k++) {
            assert_int_equal(set_mode(modes[k]), 0);
            const unsigned before = observed_rounding();
            const rst_scene_info actual = describe_text(inputs[i]);
            const unsigned after = observed_rounding();
            assert_int_equal(fesetround(FE_TONEAREST), 0);
            assert_int_equal(after, before);
            assert_near(actual.time, expected.time, 0);
            assert_near(actual.min.z, expected.min.z, 0);
            assert_near(actual.max.z, expected.max.z, 0);
        }
    }
}

static void fesetround_changes_no_number(void **state)
{
    (void)state;
    check_modes(fesetround);
}

#ifdef __x86_64__
static int set_x87_alone(int mode)
{
    const uint16_t control = (uint16_t)(0x37f | mode);
    __asm__ volatile("fldcw %0" : : "m"(control) : "memory");
    return 0;
}

static void the_x87_alone_changes_no_number(void **state)
{
    (void)state;
    check_modes(set_x87_alone);
}
#endif

static int round_to_nearest(void **state)
{
    (void)state;
    return fesetround(FE_TONEAREST);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_teardown(fesetround_changes_no_number, round_to_nearest),
#ifdef __x86_64__
        cmocka_unit_test_teardown(the_x87_alone_changes_no_number, round_to_nearest),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
