/* rst_batch_apply and rst_batch_atan2, against the C library in double precision. */
#include "support/canvas.h"
#include "support/random.h"

#include <string.h>

static double (*const exact[])(double) = {
    [RST_FUNCTION_EXP] = exp,   [RST_FUNCTION_EXP2] = exp2, [RST_FUNCTION_LOG] = log,
    [RST_FUNCTION_LOG2] = log2, [RST_FUNCTION_SIN] = sin,   [RST_FUNCTION_COS] = cos,
    [RST_FUNCTION_TAN] = tan,   [RST_FUNCTION_ASIN] = asin, [RST_FUNCTION_ACOS] = acos,
    [RST_FUNCTION_ATAN] = atan};

static const float special[] = {0,        -0.0F,     1,      -1,    2,      -2,    NAN,    -NAN,
                                INFINITY, -INFINITY, 1e-45F, 3e38F, -3e38F, 88.7F, -103.F, 128};

/* Of any size and sign, near 1, near a right angle's multiple, or plainly spread. */
static float random_argument(generator *random)
{
    const uint32_t bits = random_bits(random);
    float any = 0;
    memcpy(&any, &bits, sizeof any);
    switch (random_int(random, 0, 5)) {
    case 0:
        return any;
    case 1:
        return 1 - (float)random_int(random, -100, 100) * 0x1p-24F;
    case 2:
        return (float)(random_int(random, -5000, 5000) * acos(0));
    case 3:
        return random_float(random, -1, 1);
    default:
        return random_float(random, -160, 160);
    }
}

static void check_result(float found, double wanted)
{
    if (isnan(wanted)) {
        assert_memory_equal(&found, &(uint32_t){0x7fc00000}, sizeof found);
        return;
    }
    assert_int_equal(!signbit(found), !signbit(wanted));
    if (fabs(wanted) >= 0x1p128)
        assert_true(isinf(found));
    else
        assert_near(found, wanted, 4 * ldexp(1, ilogb(fmax(fabs(wanted), 0x1p-126)) - 23));
}

static void functions_are_within_four_units(void **state)
{
    (void)state;
    generator random = {1};
    for (int round = 0; round < 5000; round++) {
        const rst_function function = (rst_function)(round % (int)COUNT(exact));
        rst_lanes in;
        rst_lanes out;
        for (size_t i = 0; i < RST_BATCH; i++)
            in[i] = i < COUNT(special) ? special[i] : random_argument(&random);
        rst_batch_apply((rst_batch_shape){RST_BATCH, RST_ISA_PORTABLE}, function, in, out);
        const bool of_angle = function >= RST_FUNCTION_SIN && function <= RST_FUNCTION_TAN;
        for (int i = 0; i < RST_BATCH; i++) {
            if (of_angle && isfinite(in[i]) && fabsf(in[i]) > 8192)
                assert_true(function == RST_FUNCTION_TAN ? !isnan(out[i]) : fabsf(out[i]) <= 1);
            else
                check_result(out[i], exact[function](in[i]));
        }
        for (rst_isa isa = RST_ISA_AVX2; rst_isa_available(isa); isa++) {
            rst_lanes other;
            memcpy(other, in, sizeof other);
            rst_batch_apply((rst_batch_shape){RST_BATCH, isa}, function, other, other);
            assert_memory_equal(other, out, sizeof out);
        }
    }
}

static void atan2_knows_every_quadrant(void **state)
{
    (void)state;
    generator random = {2};
    for (size_t round = 0; round < 500; round++) {
        rst_lanes y;
        rst_lanes x;
        rst_lanes out;
        for (size_t i = 0; i < RST_BATCH; i++) {
            y[i] = i < COUNT(special) ? special[i] : random_argument(&random);
            x[i] = round < COUNT(special) ? special[round] : random_argument(&random);
        }
        rst_batch_atan2((rst_batch_shape){RST_BATCH, RST_ISA_PORTABLE}, y, x, out);
        for (int i = 0; i < RST_BATCH; i++)
            check_result(out[i], atan2((double)y[i], (double)x[i]));
        for (rst_isa isa = RST_ISA_AVX2; rst_isa_available(isa); isa++) {
            rst_lanes other;
            rst_batch_atan2((rst_batch_shape){RST_BATCH, isa}, y, x, other);
            assert_memory_equal(other, out, sizeof out);
        }
    }
}

static void powers_of_two_are_exact(void **state)
{
    (void)state;
    for (int n = -149; n <= 127; n++) {
        rst_lanes lanes = {(float)n};
        rst_batch_apply((rst_batch_shape){1}, RST_FUNCTION_EXP2, lanes, lanes);
        assert_near(lanes[0], ldexp(1, n), 0);
        rst_batch_apply((rst_batch_shape){1}, RST_FUNCTION_LOG2, lanes, lanes);
        assert_near(lanes[0], n, 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(functions_are_within_four_units),
        cmocka_unit_test(atan2_knows_every_quadrant),
        cmocka_unit_test(powers_of_two_are_exact),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
