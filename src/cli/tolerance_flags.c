#include "cli/tolerance_flags.h"

#include "platform/error.h"

static rst_status read_levels(const char *text, void *target, rst_error *error)
{
    int *levels = target;
    if (!flag_integers(text, ',', 1, levels) || *levels < 0 || *levels > UINT8_MAX)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "expected a whole number from 0 to 255");
    return RST_OK;
}

static rst_status read_max_pixels(const char *text, void *target, rst_error *error)
{
    int count = 0;
    const rst_status status = flag_count(text, &count, error);
    *(uint64_t *)target = (uint64_t)count;
    return status;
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
        {"--tolerance", "LEVELS", "let each channel be off by this much, of 255", read_levels,
         offsetof(tolerance_options, tolerance.levels), NULL},
        {"--max-pixels", "N", "let this many pixels be off by more", read_max_pixels,
         offsetof(tolerance_options, tolerance.max_pixels), NULL},
        {"--ignore", "X,Y,W,H", "skip a region, from the top left; may be repeated", read_region, 0,
         NULL},
        {0},
    };
    return (flag_group){"Tolerance (none by default)", flags, options};
}
