/* The table of the lobes' albedos, against their integrals. */
#include "support/canvas.h"

#include "shading/pbr/albedo.h"

enum { STEPS = 16384 };

/* GGX is sampled by its distribution, and sheen evenly. */
static void integrate(double n_v, double alpha, double sums[3])
{
    const rst_vec3 view = {sqrt(1 - n_v * n_v), 0, n_v};
    const double a2 = alpha * alpha;
    const double sharpness = 1 / fmax(alpha, 0.01);
    for (int i = 0; i < STEPS; i++) {
        const double u = (i + 0.5) / STEPS;
        const double across = cos(2 * RST_PI * i * 0.6180339887);
        const double n_h = sqrt((1 - u) / (1 + (a2 - 1) * u));
        const double v_h = view.x * sqrt(1 - n_h * n_h) * across + n_v * n_h;
        const double n_l = 2 * v_h * n_h - n_v;
        if (n_l > 0) {
            const double masking =
                n_l * sqrt(n_v * n_v * (1 - a2) + a2) + n_v * sqrt(n_l * n_l * (1 - a2) + a2);
            const double weight = 2 * v_h * n_l / (masking * n_h) / STEPS;
            sums[ALBEDO_GGX] += weight;
            sums[ALBEDO_GRAZING] += weight * pow(1 - v_h, 5);
        }
        const double v_l = view.x * sqrt(1 - u * u) * across + n_v * u;
        const double squared_sine = 1 - (u + n_v) * (u + n_v) / (2 + 2 * v_l);
        sums[ALBEDO_SHEEN] += (2 + sharpness) * pow(fmax(squared_sine, 1e-9), sharpness / 2) * u /
                              (4 * (u + n_v - u * n_v)) / STEPS;
    }
}

static void every_entry_is_its_integral(void **state)
{
    (void)state;
    for (int row = 0; row < ALBEDO_SIDE; row++) {
        for (int column = 0; column < ALBEDO_SIDE; column++) {
            const double root = column / (ALBEDO_SIDE - 1.0);
            const double roughness = fmax(row / (ALBEDO_SIDE - 1.0), 0.045);
            double sums[3] = {0};
            integrate(fmax(root * root, 1e-3), roughness * roughness, sums);
            for (int kind = 0; kind < 3; kind++)
                assert_near(rsti_albedo_table[row * ALBEDO_SIDE + column] >> kind * ALBEDO_BITS &
                                ALBEDO_ONE,
                            fmin(sums[kind], 1) * ALBEDO_ONE, 0.6);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_entry_is_its_integral),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
