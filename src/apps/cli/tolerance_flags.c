#include "cli/tolerance_flags.h"

#include "io/number.h"
#include "platform/error.h"

#include <string.h>

static rst_status read_amount(const char *text, void *target, rst_error *error)
{
    double *amount = target;
    if (!flag_numbers(text, ',', 1, 1, amount) || *amount < 0)
        return rsti_fail(error, RST_ERROR_ARGUMENT,
                         "expected a number, 0 or more; for 8-bit pictures, 0 to 255");
    return RST_OK;
}

static rst_status read_max_pixels(const char *text, void *target, rst_error *error)
{
    rst_tolerance *tolerance = target;
    int count = 0;
    double percent = 0;
    const char *end = rsti_number_parse_nearest(text, &percent);
    const bool is_share = end && strcmp(end, "%") == 0;
    if (is_share ? percent < 0 || percent > 100 : flag_count(text, &count, NULL) != RST_OK)
        return rsti_fail(error, RST_ERROR_ARGUMENT,
                         "expected a whole number, 0 or more, or a share from 0%% to 100%%");
    tolerance->max_pixels = (uint64_t)count;
    tolerance->max_share = is_share ? percent / 100 : 0;
    return RST_OK;
}

static rst_status read_region(const char *text, void *target, rst_error *error)
{
    tolerance_options *options = target;
    int numbers[4];
    if (!flag_integers(text, ',', 4, numbers) || numbers[2] < 1 || numbers[3] < 1)
        return rsti_fail(error, RST_ERROR_ARGUMENT,
                         "expected X,Y,W,H in whole pixels, with W and H at least 1");
    if (options->tolerance.ignore_count == MAX_IGNORED_REGIONS)
        return rsti_fail(error, RST_ERROR_LIMIT, "expected at most %d regions",
                         MAX_IGNORED_REGIONS);
    options->regions[options->tolerance.ignore_count++] =
        (rst_rect){numbers[0], numbers[1], numbers[2], numbers[3]};
    options->tolerance.ignore = options->regions;
    return RST_OK;
}

flag_group tolerance_flags(tolerance_options *options)
{
    static const flag flags[] = {
        {"--tolerance", "AMOUNT", "let each channel be off by this much; of 255 in 8 bits",
         read_amount, offsetof(tolerance_options, amount), NULL},
        {"--max-pixels", "N|P%", "let this many pixels, or this share, be off by more",
         read_max_pixels, offsetof(tolerance_options, tolerance), NULL},
        {"--ignore", "X,Y,W,H", "skip a region, from the top left; may be repeated", read_region, 0,
         NULL},
        {"--ignore-antialiasing", NULL, "skip the pixels that only smooth an edge", flag_switch,
         offsetof(tolerance_options, tolerance.ignore_antialiasing), NULL},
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
