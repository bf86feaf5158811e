/* libm is the reference here, in long double where that is wider. */
#include <rastrum/math.h>

#include "testing.h"

#include <float.h>

enum { SAMPLES = 20000 };

static const long double radian = 3.14159265358979323846264338327950288L / 180;

static const double specials[] = {0.0,  -0.0, 1,  -1,       2,         -2, 0.5,
                                  -0.5, 3,    -3, INFINITY, -INFINITY, NAN};
enum { SPECIALS = sizeof specials / sizeof *specials };

/* Spreads evenly over a range without falling on round numbers. */
static double sample(int i, double low, double high)
{
    return low + fmod(i * 0.6180339887498949, 1) * (high - low);
}

static void assert_ulps(double actual, long double expected, double ulps)
{
    if (isnan(expected)) {
        assert_true(isnan(actual));
        return;
    }
    const double rounded = (double)expected;
    assert_true(!signbit(actual) == !signbit(rounded));
    assert_near(actual, rounded, isinf(rounded) ? 0 : fabs(rounded) * ulps * DBL_EPSILON);
}

static void quarter_turns_are_exact(void **state)
{
    (void)state;
    const double sines[] = {0, 1, 0, -1};
    for (int quarter = -40; quarter <= 40; quarter++) {
        assert_ulps(rst_sin(90.0 * quarter), sines[(quarter + 40) % 4], 0);
        assert_ulps(rst_cos(90.0 * quarter), sines[(quarter + 41) % 4], 0);
    }
    assert_near(rst_sin(30), 0.5, 0);
    assert_near(rst_cos(60), 0.5, 0);
    assert_near(rst_tan(45), 1, 0);
    assert_near(rst_tan(-45), -1, 0);
    assert_near(rst_tan(135), -1, 0);
    assert_true(isinf(rst_tan(90)));
    assert_near(rst_sin(360e12 + 90), 1, 0);
    assert_near(rst_sin(0x1p1000), rst_sin(16), 0);
    assert_true(isnan(rst_sin(INFINITY)) && isnan(rst_cos(NAN)));
}

static void sines_agree_with_libm(void **state)
{
    (void)state;
    for (int i = 1; i < SAMPLES; i++) {
        const double wide = sample(i, -800, 800);
        assert_near(rst_sin(wide), (double)sinl(wide * radian), DBL_EPSILON);
        assert_near(rst_cos(wide), (double)cosl(wide * radian), DBL_EPSILON);
        const double narrow = sample(i, -89, 89);
        assert_ulps(rst_tan(narrow), tanl(narrow * radian), 3);
        assert_ulps(rst_sin(narrow * 1e-100), sinl(narrow * 1e-100 * radian), 2);
    }
}

static void arcs_agree_with_libm(void **state)
{
    (void)state;
    for (int i = 1; i < SAMPLES; i++) {
        const double y = sample(i, -3, 3);
        const double x = sample(i * 37, -3, 3);
        assert_ulps(rst_atan2(y, x), atan2l(y, x) / radian, 4);
        assert_ulps(rst_acos(y / 3), acosl(y / 3) / radian, 4);
    }
    for (int i = 0; i < SPECIALS * SPECIALS; i++) {
        const double y = specials[i / SPECIALS];
        const double x = specials[i % SPECIALS];
        assert_ulps(rst_atan2(y, x), atan2l(y, x) / radian, 2);
    }
    assert_near(rst_atan2(2, -2), 135, 0);
    assert_near(rst_acos(0), 90, 0);
    assert_near(rst_acos(1.0000001), 0, 0);
    assert_near(rst_acos(-1.0000001), 180, 0);
    assert_true(isnan(rst_acos(NAN)));
}

static void powers_of_two_are_exact(void **state)
{
    (void)state;
    for (int n = -1074; n <= 1023; n++) {
        assert_near(rst_exp2(n), ldexp(1, n), 0);
        assert_near(rst_log2(ldexp(1, n)), n, 0);
    }
    assert_near(rst_exp2(1024), INFINITY, 0);
    assert_near(rst_exp2(-1076), 0, 0);
    assert_near(rst_log2(DBL_MAX), 1024, 0);
    assert_near(rst_pow(10, 2), 100, 0);
    assert_near(rst_pow(0.3, 1), 0.3, 0);
}

static void powers_agree_with_libm(void **state)
{
    (void)state;
    for (int i = 1; i < SAMPLES; i++) {
        const double exponent = sample(i, -1000, 1000);
        assert_ulps(rst_exp2(exponent), exp2l(exponent), 2);
        assert_ulps(rst_log2(exp2(exponent)), log2l(exp2(exponent)), 2);
        const double base = sample(i * 37, 0.01, 3);
        assert_ulps(rst_log2(base), log2l(base), 4);
        const long double power = powl(base, exponent / 20);
        assert_ulps(rst_pow(base, exponent / 20), power, 4 * (1 + fabs(log2((double)power))));
    }
    for (int i = 0; i < SPECIALS * SPECIALS; i++) {
        const double a = specials[i / SPECIALS];
        const double b = specials[i % SPECIALS];
        assert_ulps(rst_pow(a, b), powl(a, b), 8);
        assert_ulps(rst_exp2(b), exp2l(b), 2);
        assert_ulps(rst_log2(b), log2l(b), 2);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(quarter_turns_are_exact), cmocka_unit_test(sines_agree_with_libm),
        cmocka_unit_test(arcs_agree_with_libm),    cmocka_unit_test(powers_of_two_are_exact),
        cmocka_unit_test(powers_agree_with_libm),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
