/* Decimal numbers, read the same way under every locale and C library. */
#ifndef RASTRUM_IO_NUMBER_H
#define RASTRUM_IO_NUMBER_H

#include <stdint.h>

/* Appends the digits at `text` to `number`, which wraps round after 19. Returns what follows. */
static inline const char *append_digits(const char *text, uint64_t *number)
{
    uint64_t value = *number;
    for (uint64_t digit = 0; (digit = (uint8_t)*text - (uint64_t)'0') <= 9; text++)
        value = value * 10 + digit;
    *number = value;
    return text;
}

/* Reads [sign] digits [. digits] [e [sign] digits] at the very start of a string. Returns what
 * follows it, or NULL if there is no number. Too large a value is infinite. The result is the
 * nearest double for up to 15 digits and powers of ten up to 22, and a few ulps off otherwise. */
const char *rsti_number_parse(const char *text, double *value);

/* The same with another character for the decimal point. */
const char *rsti_number_parse_with(const char *text, char point, double *value);

/* As rsti_number_parse, but slower where that is not exact: always the nearest double. */
const char *rsti_number_parse_nearest(const char *text, double *value);

#endif
