#include "io/number.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { LAST_EXACT_POWER = 22, EXACT_DIGITS = 15, MANTISSA_DIGITS = 18, EXPONENT_CAP = 100000 };

enum { DECIDING_DIGITS = 800 }; /* more than any tie between two doubles has */

static const double powers[LAST_EXACT_POWER + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                    1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                    1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

static bool is_digit(char letter)
{
    return letter >= '0' && letter <= '9';
}

/* Of a number too long for its mantissa: the digits that fit, and how many do not. */
static uint64_t leading_digits(const char *text, const char *end, int64_t *dropped)
{
    uint64_t value = 0;
    for (; text < end; text++) {
        if (!is_digit(*text))
            continue;
        if (value < UINT64_C(100000000000000000))
            value = value * 10 + (uint64_t)(*text - '0');
        else
            ++*dropped;
    }
    return value;
}

static const char *read_exponent(const char *text, int64_t *exponent)
{
    if (*text != 'e' && *text != 'E')
        return text;
    const char *digits = text + 1 + (text[1] == '+' || text[1] == '-');
    if (!is_digit(*digits))
        return text;
    int64_t value = 0;
    for (; is_digit(*digits); digits++)
        if (value < EXPONENT_CAP)
            value = value * 10 + (*digits - '0');
    *exponent += text[1] == '-' ? -value : value;
    return digits;
}

/* One operation on two exact doubles rounds once, so it gives the nearest. */
static double times_power_of_ten(uint64_t mantissa, int64_t exponent)
{
    const int64_t beyond_any_double = 400;
    /* Trailing zeros must not change the result. */
    while ((mantissa >> 53 || exponent < -LAST_EXACT_POWER) && mantissa && mantissa % 10 == 0) {
        mantissa /= 10;
        exponent++;
    }
    int64_t steps = exponent < 0 ? -exponent : exponent;
    if (steps > beyond_any_double)
        steps = beyond_any_double;
    double value = (double)(int64_t)mantissa;
    for (; steps > LAST_EXACT_POWER; steps -= LAST_EXACT_POWER)
        value = exponent < 0 ? value / powers[LAST_EXACT_POWER] : value * powers[LAST_EXACT_POWER];
    return exponent < 0 ? value / powers[steps] : value * powers[steps];
}

const char *rsti_number_parse_with(const char *text, char point, double *value)
{
    /* A table, because the sign of a coordinate is a branch that cannot be predicted. */
    static const double signs[] = {1, -1};
    const bool negative = *text == '-';
    text += negative + (*text == '+');
    uint64_t mantissa = 0;
    const char *end = append_digits(text, &mantissa);
    int64_t digits = end - text;
    int64_t exponent = 0;
    if (*end == point) {
        const char *fraction = end + 1;
        end = append_digits(fraction, &mantissa);
        exponent = fraction - end;
        digits -= exponent;
    }
    if (digits == 0)
        return NULL;
    if (digits <= EXACT_DIGITS && *end != 'e' && *end != 'E') {
        *value = signs[negative] * (double)(int64_t)mantissa / powers[-exponent];
        return end;
    }
    if (digits > MANTISSA_DIGITS)
        mantissa = leading_digits(text, end, &exponent);
    end = read_exponent(end, &exponent);
    *value = signs[negative] * times_power_of_ten(mantissa, exponent);
    return end;
}

const char *rsti_number_parse(const char *text, double *value)
{
    return rsti_number_parse_with(text, '.', value);
}

/* strtod rounds correctly, and without a decimal point the locale has no say in what it reads. */
const char *rsti_number_parse_nearest(const char *text, double *value)
{
    const char *end = rsti_number_parse(text, value);
    const char *at = text + (*text == '-' || *text == '+');
    const char *digits_end = at;
    while (end && digits_end < end && (is_digit(*digits_end) || *digits_end == '.'))
        digits_end++;
    if (!end || (digits_end == end && end - at <= EXACT_DIGITS))
        return end;

    char plain[DECIDING_DIGITS + 32] = {*text == '-' ? '-' : '+', '0'};
    size_t length = 2;
    int64_t exponent = 0;
    for (bool in_fraction = false; at < digits_end; at++) {
        in_fraction |= *at == '.';
        if (*at == '.')
            continue;
        exponent -= in_fraction;
        if (length < DECIDING_DIGITS) {
            plain[length] = *at;
            length += length > 2 || *at != '0';
        } else {
            exponent++;
            if (*at != '0')
                plain[length - 1] = '1'; /* later digits can only break a tie */
        }
    }
    (void)read_exponent(digits_end, &exponent);
    (void)snprintf(plain + length, sizeof plain - length, "e%lld", (long long)exponent);
    *value = strtod(plain, NULL);
    return end;
}
