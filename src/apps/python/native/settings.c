/* Python's door to the tables of options. */
#include "native.h"

#include "platform/error.h"

#include <string.h>

static rst_status apply_one(rstpy_setting *setting, const option *row, void *target,
                            rst_error *error)
{
    const bool on = setting->numbers[0] != 0;
    /* Where there is nothing to turn off, False means the same as None. */
    if (setting->is_truth && !on && !option_is_on_or_off(row))
        return RST_OK;
    if (option_is_on_or_off(row))
        return setting->is_truth
                   ? rsti_option_set(row, target, option_turned(row, on), error)
                   : rsti_fail(error, RST_ERROR_ARGUMENT, "%s: expected True or False", row->name);

    option_value value = {setting->count};
    memcpy(value.numbers, setting->numbers, sizeof value.numbers);
    if (setting->text)
        value = flag_parse_value(row, setting->text);
    else if (option_takes_text(row))
        value.text = flag_format_value(row, &value, setting->room);
    rst_error cause;
    if (rsti_option_set(row, target, value, &cause) == RST_OK)
        return RST_OK;
    /* A word is not repeated, since the message lists them all. */
    if (row->type == OPTION_WORD)
        return rsti_fail(error, cause.status, "%s: %s", row->name, cause.message);
    return rsti_fail(error, cause.status, "%s %s: %s", row->name,
                     setting->is_truth ? "True" : flag_format_value(row, &value, setting->room),
                     cause.message);
}

rst_status rstpy_apply(rstpy_setting *settings, const option *table, void *target, rst_error *error)
{
    rst_status status = RST_OK;
    for (; settings->name && status == RST_OK; settings++) {
        const option *row = table;
        while (row->name && strcmp(row->name, settings->name) != 0)
            row++;
        status = row->name ? apply_one(settings, row, target, error)
                           : rsti_fail(error, RST_ERROR_ARGUMENT, "there is no option %s",
                                       settings->name);
    }
    return status;
}

rst_status rstpy_find_word(const char *what, const char *text, const char *const *words, int *index,
                           rst_error *error)
{
    const option row = {what, OPTION_WORD, .words = words};
    return apply_one(&(rstpy_setting){what, text}, &row, index, error);
}
