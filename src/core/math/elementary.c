/* Each function reduces its argument to a small range, exactly where it can, and sums a Taylor
 * series there until the terms are below a double's precision. Degrees make the reduction of an
 * angle exact, which radians cannot. */
#include <rastrum/math.h>

#include "math/magnitude.h"

static const double inverse_factorials[] = {
    1.0,
    1.0,
    1.0 / 2,
    1.0 / 6,
    1.0 / 24,
    1.0 / 120,
    1.0 / 720,
    1.0 / 5040,
    1.0 / 40320,
    1.0 / 362880,
    1.0 / 3628800,
    1.0 / 39916800,
    1.0 / 479001600,
    1.0 / 6227020800,
    1.0 / 87178291200,
    1.0 / 1307674368000,
    1.0 / 20922789888000,
    1.0 / 355687428096000,
};

/* 1 / first! + x / (first + step)! + x^2 / (first + 2 step)! + ... as far as 1 / last!. */
static double factorial_series(double x, int first, int step, int last)
{
    RSTI_ASSERT((last - first) % step == 0);
    double sum = 0;
    for (int n = last; n >= first; n -= step)
        sum = sum * x + inverse_factorials[n];
    return sum;
}

/* 1 + x / 3 + x^2 / 5 + ... as far as the divisor `last`. */
static double odd_series(double x, int last)
{
    double sum = 0;
    for (int n = last; n >= 1; n -= 2)
        sum = sum * x + 1.0 / n;
    return sum;
}

/* Of degrees + 90 * quarter_turns. */
static double sine(double degrees, int quarter_turns)
{
    /* pi / 180 in two parts. The first is short, so its product with whole degrees is exact. */
    const double radian_high = 0x1.1df46ap-6;
    const double radian_low = 1.3519960527851425e-10;
    if (!isfinite(degrees))
        return NAN;
    const double within_turn = fmod(degrees, 360);
    const double quarters = floor(within_turn / 90 + 0.5);
    const double rest = within_turn - 90 * quarters;
    const int quadrant = ((int)quarters + quarter_turns + 4) % 4;
    RSTI_ASSERT(fabs(rest) < 46 && quadrant >= 0);

    const double x = rest * radian_high + rest * radian_low;
    const double square = x * x;
    double value = 0;
    if (quadrant % 2) {
        value = 1 - square * factorial_series(-square, 2, 2, 16);
    } else {
        const double tail = x * square * factorial_series(-square, 3, 2, 17);
        value = rest * radian_high + (rest * radian_low - tail);
    }
    return quadrant < 2 ? value : 0 - value; /* unlike -value, never minus zero */
}

double rst_sin(double degrees)
{
    return degrees == 0 ? degrees : sine(degrees, 0);
}

double rst_cos(double degrees)
{
    return sine(degrees, 1);
}

double rst_tan(double degrees)
{
    return rst_sin(degrees) / rst_cos(degrees);
}

/* In degrees, of a slope from 0 to 1. atan(s) = 45 + atan((s - 1) / (s + 1)) brings a steep one
 * below tan 22.5, where the series x - x^3 / 3 + x^5 / 5 - ... is quick. */
static double arc_tangent(double slope)
{
    RSTI_ASSERT(slope >= 0 && slope <= 1);
    const double tan_22_5 = 0.41421356237309503;
    const bool steep = slope > tan_22_5;
    const double rest = steep ? (slope - 1) / (slope + 1) : slope;
    return (steep ? 45 : 0) + rest * odd_series(-rest * rest, 43) * (180 / RST_PI);
}

double rst_atan2(double y, double x)
{
    if (isnan(x) || isnan(y))
        return NAN;
    const double across = fabs(x);
    const double up = fabs(y);
    double angle = 45;
    if (up == 0)
        angle = 0;
    else if (up < across)
        angle = arc_tangent(up / across);
    else if (up > across)
        angle = 90 - arc_tangent(across / up);
    return copysign(signbit(x) ? 180 - angle : angle, y);
}

double rst_acos(double cosine)
{
    if (fabs(cosine) >= 1)
        return cosine > 0 ? 0 : 180;
    return rst_atan2(sqrt((1 - cosine) * (1 + cosine)), cosine);
}

double rst_exp2(double exponent)
{
    const double ln_2 = 0.6931471805599453;
    if (isnan(exponent))
        return NAN;
    if (fabs(exponent) > 1100)
        return exponent > 0 ? HUGE_VAL : 0;
    const int whole = (int)floor(exponent + 0.5);
    const double near_one = factorial_series((exponent - whole) * ln_2, 0, 1, 14);
    /* In two steps, since 2^whole by itself may be out of range. */
    return near_one * power_of_two(whole / 2) * power_of_two(whole - whole / 2);
}

double rst_log2(double value)
{
    const double log2_e = 1.4426950408889634;
    if (isnan(value) || value < 0)
        return NAN;
    if (value == 0 || isinf(value))
        return value == 0 ? -HUGE_VAL : HUGE_VAL;
    /* Subnormal numbers and the very largest have no exponent that can be divided out. */
    const int shift = value < 1 ? 64 : -64;
    const double normal = value * power_of_two(shift);
    const int exponent = exponent_of(normal * sqrt(2));
    const double near_one = normal * power_of_two(-exponent);
    /* ln x = 2 * (s + s^3 / 3 + s^5 / 5 + ...) */
    const double s = (near_one - 1) / (near_one + 1);
    return (exponent - shift) + 2 * log2_e * s * odd_series(s * s, 21);
}

/* For a base that is not negative. Small whole exponents multiply, so that 10^2 is just 100. */
static double positive_power(double base, double exponent)
{
    RSTI_ASSERT(!(base < 0));
    if (base == 1)
        return 1;
    if (exponent < 0 || exponent > 8 || exponent != floor(exponent))
        return rst_exp2(exponent * rst_log2(base));
    double product = 1;
    for (int i = 0; i < (int)exponent; i++)
        product *= base;
    return product;
}

double rst_pow(double base, double exponent)
{
    if (base < 0 && isfinite(base) && exponent != floor(exponent))
        return NAN;
    const double magnitude = positive_power(fabs(base), exponent);
    const bool negative = signbit(base) && isfinite(exponent) && fabs(fmod(exponent, 2)) == 1;
    return negative ? -magnitude : magnitude;
}
