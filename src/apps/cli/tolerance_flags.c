#include "cli/test_suite.h"

#include "io/number.h"

#include <string.h>

static bool expand_max_pixels(void *target, const option_value *value)
{
    static const option whole = {.type = OPTION_INT, .range = {0, DBL_MAX}};
    rst_tolerance *tolerance = &((tolerance_options *)target)->tolerance;
    int count = 0;
    double percent = 0;
    const char *end = rsti_number_parse_nearest(value->text, &percent);
    const bool is_share = end && strcmp(end, "%") == 0;
    if (is_share ? percent < 0 || percent > 100
                 : rsti_option_set(&whole, &count, *value, NULL) != RST_OK)
        return false;
    tolerance->max_pixels = (uint64_t)count;
    tolerance->max_share = is_share ? percent / 100 : 0;
    return true;
}

static bool add_region(void *target, const option_value *value)
{
    tolerance_options *options = target;
    const double *n = value->numbers;
    if (n[2] < 1 || n[3] < 1 || options->tolerance.ignore_count == MAX_IGNORED_REGIONS)
        return false;
    options->regions[options->tolerance.ignore_count++] =
        (rst_rect){(int)n[0], (int)n[1], (int)n[2], (int)n[3]};
    options->tolerance.ignore = options->regions;
    return true;
}

flag_group tolerance_flags(tolerance_options *options)
{
    static const option flags[] = {
        {"tolerance", OPTION_DOUBLE, offsetof(tolerance_options, amount), "AMOUNT",
         "let each channel be off by this much; of 255 in 8 bits", .range = {0, DBL_MAX},
         .expected = "a number, 0 or more; for 8-bit pictures, 0 to 255"},
        {"max_pixels", OPTION_TEXT, 0, "N|P%",
         "let this many pixels, or this share, be off by more", .expand = expand_max_pixels,
         .expected = "a whole number, 0 or more, or a share from 0% to 100%"},
        {"ignore", OPTION_INT, 0, "X,Y,W,H", "skip a region, from the top left; may be repeated",
         .count = 4, .expand = add_region,
         .expected = "X,Y,W,H in whole pixels, with W and H at least 1, and at most 1024 regions"},
        {"ignore_antialiasing", OPTION_BOOL,
         offsetof(tolerance_options, tolerance.ignore_antialiasing),
         .help = "skip the pixels that only smooth an edge"},
        {0},
    };
    return (flag_group){"Tolerance (none by default)", flags, options};
}

rst_status tolerance_check_levels(double amount, int white, rst_error *error)
{
    if (amount > white || amount != (int)amount)
        return rsti_fail(error, RST_ERROR_ARGUMENT,
                         "--tolerance %g: expected a whole number from 0 to %d for %d-bit pictures",
                         amount, white, white == UINT8_MAX ? 8 : 16);
    return RST_OK;
}
