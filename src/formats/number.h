/* Decimal numbers, read the same way under every locale and C library. */
#ifndef RASTRUM_FORMATS_NUMBER_H
#define RASTRUM_FORMATS_NUMBER_H

/* Reads [sign] digits [. digits] [e [sign] digits] at the very start of a string. Returns what
 * follows it, or NULL if there is no number. Too large a value is infinite. The result is the
 * nearest double for up to 15 digits and powers of ten up to 22, and a few ulps off otherwise. */
const char *rsti_number_parse(const char *text, double *value);

/* The same with another character for the decimal point. */
const char *rsti_number_parse_with(const char *text, char point, double *value);

#endif
