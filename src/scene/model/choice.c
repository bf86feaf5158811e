/* Choosing a clip or a variant by its name or its number. */
#include "model/model.h"

#include "io/file.h"
#include "io/number.h"

#include <stdio.h>
#include <string.h>

static const char *name_at(const char *const *names, size_t index, size_t stride)
{
    return names[index * (stride / sizeof *names)];
}

size_t rsti_find_choice(const char *text, const char *const *names, size_t count, size_t stride)
{
    for (size_t i = 0; *text && i < count; i++)
        if (strcmp(text, name_at(names, i, stride)) == 0)
            return i;
    uint64_t number = 0;
    const bool is_number = strlen(text) < 10 && *append_digits(text, &number) == '\0';
    return is_number && number >= 1 && number <= count ? (size_t)number - 1 : SIZE_MAX;
}

rst_status rsti_fail_choice(const char *kind, const char *text, const char *const *names,
                            size_t count, size_t stride, rst_error *error)
{
    char list[600] = "there are none";
    size_t used = 0;
    for (size_t i = 0; i < count && used < sizeof list; i++)
        used += (size_t)snprintf(list + used, sizeof list - used, "%s%zu \"%.60s\"",
                                 i ? ", " : "choose from ", i + 1, name_at(names, i, stride));
    return rsti_fail_safely(error, RST_ERROR_ARGUMENT, "there is no %s \"%.60s\": %s", kind, text,
                            list);
}
