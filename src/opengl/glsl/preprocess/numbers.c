/* The values of numbers (sections 4.1.3 and 4.1.4 of GLSL 1.30). */
#include "glsl/preprocess/part.h"

#include <stdio.h>
#include <stdlib.h>

/* Beyond this no number of digits that a source can hold brings a float back into range. */
enum { LARGEST_EXPONENT = 100000000 };

static int digit_value(char c)
{
    if (c >= 'a' && c <= 'f')
        return c - 'a' + 10;
    if (c >= 'A' && c <= 'F')
        return c - 'A' + 10;
    return pp_is_digit(c) ? c - '0' : 16;
}

static bool skip_either(const char **at, char one, char other)
{
    const bool is_there = **at == one || **at == other;
    *at += is_there;
    return is_there;
}

static void expect_end(preprocessor *pp, const glsl_token *number, const char *at)
{
    if (*at)
        glsl_fail(pp->job, number->place, "'%.64s' is not a number", number->text);
}

static void read_integer(preprocessor *pp, glsl_token *number)
{
    const char *at = number->text;
    int base = 10;
    if (*at == '0')
        base = (at[1] == 'x' || at[1] == 'X') && digit_value(at[2]) < 16 ? 16 : 8;
    uint64_t value = 0;
    bool is_too_large = false;
    for (at += base == 16 ? 2 : 0; digit_value(*at) < base; at++) {
        value = value * (uint64_t)base + (uint64_t)digit_value(*at);
        is_too_large |= value > UINT32_MAX;
    }
    if (pp_is_digit(*at))
        glsl_fail(pp->job, number->place,
                  "'%.64s' starts with 0, so it is octal and cannot have the digit %c",
                  number->text, *at);
    number->kind = skip_either(&at, 'u', 'U') ? TOKEN_UINT : TOKEN_INT;
    number->value.u = (uint32_t)value;
    expect_end(pp, number, at);

    /* Before 1.30 an integer has no stated size. 2147483648 is usually about to be negated. */
    if (is_too_large && pp->dialect->version >= 130)
        glsl_fail(pp->job, number->place, "'%.64s' does not fit in 32 bits", number->text);
    if (is_too_large || (number->kind == TOKEN_INT && base == 10 && value > UINT32_C(1) << 31))
        glsl_warn(pp->job, number->place, "'%.64s' is too large for an int, and becomes %d",
                  number->text, number->value.i);
}

/* It leaves `*at` alone unless there is a whole exponent. */
static int read_exponent(const char **at)
{
    const char *next = *at;
    if (!skip_either(&next, 'e', 'E'))
        return 0;
    const int sign = *next == '-' ? -1 : 1;
    skip_either(&next, '+', '-');
    int exponent = 0;
    for (; pp_is_digit(*next); *at = ++next)
        exponent = exponent < LARGEST_EXPONENT ? exponent * 10 + (*next - '0') : exponent;
    return sign * exponent;
}

/* strtof rounds correctly, but expects the decimal point of the host's locale. So it is given none:
 * 1.25e3 becomes 125e1. */
static void read_float(preprocessor *pp, glsl_token *number)
{
    const size_t room = strlen(number->text) + sizeof "e-2147483648";
    char *plain = glsl_allocate(pp->job, room, 1);
    const char *at = number->text;
    size_t length = 0;
    int exponent = 0;
    while (pp_is_digit(*at))
        plain[length++] = *at++;
    for (at += *at == '.'; pp_is_digit(*at); exponent--)
        plain[length++] = *at++;
    snprintf(plain + length, room - length, "e%d", exponent + read_exponent(&at));
    number->kind = TOKEN_FLOAT;
    number->value.f = strtof(plain, NULL);

    const bool has_suffix = skip_either(&at, 'f', 'F');
    expect_end(pp, number, at);
    if (has_suffix && pp->dialect->version < 120)
        glsl_warn(pp->job, number->place, "the suffix of '%.64s' needs #version 120", number->text);
}

glsl_token pp_read_number(preprocessor *pp, const pp_token *token)
{
    pp_spelling *spelling = token->spelling;
    RSTI_ASSERT(spelling->kind == PP_NUMBER);
    if (!spelling->value) {
        glsl_token *number = glsl_allocate(pp->job, 1, sizeof *number);
        *number = (glsl_token){.text = spelling->text, .place = token->place};
        const char after_digits = spelling->text[strspn(spelling->text, "0123456789")];
        if (after_digits == '.' || after_digits == 'e' || after_digits == 'E')
            read_float(pp, number);
        else
            read_integer(pp, number);
        spelling->value = number;
    }
    glsl_token number = *spelling->value;
    number.place = token->place;
    return number;
}
