/* Every half float, and every border between two of them. */
#include "testing.h"

#include "simd/half.h"

static uint32_t bits_of(float value)
{
    uint32_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static void expect_half(float value, unsigned half)
{
    assert_int_equal(half_from_float(value), half);
    assert_int_equal(vf_to_half(vf_splat(value))[0], half);
    assert_int_equal(half_from_float(-value), half | HALF_SIGN);
    assert_int_equal(vf_to_half(vf_splat(-value))[0], half | HALF_SIGN);
}

static float by_definition(int half)
{
    const int exponent = half >> 10;
    return (float)(exponent ? ldexp(1024 + half % 1024, exponent - 25) : ldexp(half, -24));
}

static void widening_is_exact(void **state)
{
    (void)state;
    for (int half = 0; half <= UINT16_MAX; half++) {
        const float value = half_to_float((uint16_t)half);
        const int magnitude = half % HALF_SIGN;
        assert_int_equal(((vuint)vf_from_half(vi_splat(half - 0x10000)))[0], bits_of(value));
        assert_int_equal(bits_of(value) >> 31, half / HALF_SIGN);
        if (magnitude < HALF_INFINITY)
            assert_true(fabsf(value) == by_definition(magnitude));
        else
            assert_true(magnitude == HALF_INFINITY ? isinf(value) : isnan(value));
    }
}

static void narrowing_is_to_the_nearest_and_ties_to_even(void **state)
{
    (void)state;
    for (int half = 0; half < HALF_INFINITY; half++) {
        const float middle = (by_definition(half) + by_definition(half + 1)) / 2;
        expect_half(by_definition(half), (unsigned)half);
        expect_half(nextafterf(middle, 0), (unsigned)half);
        expect_half(middle, (unsigned)(half + half % 2));
        expect_half(nextafterf(middle, INFINITY), (unsigned)half + 1);
    }
    expect_half(0x1p-149F, 0);
    expect_half(3e38F, HALF_INFINITY);
    expect_half(INFINITY, HALF_INFINITY);
    assert_int_equal(half_from_float(-NAN), HALF_NAN);
    assert_int_equal(vf_to_half((vfloat)vi_splat(-1))[0], HALF_NAN);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(widening_is_exact),
        cmocka_unit_test(narrowing_is_to_the_nearest_and_ties_to_even),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
