/* Filling in an rst_error. Inline, so that both libraries have it without exporting it. */
#ifndef RASTRUM_PLATFORM_ERROR_H
#define RASTRUM_PLATFORM_ERROR_H

#include <rastrum/base.h>

#include <stdarg.h>
#include <stdio.h>

/* Returns `status`. The arguments may point into the error's own message, to add context to it. */
__attribute__((format(printf, 3, 4))) static inline rst_status
rsti_fail(rst_error *error, rst_status status, const char *format, ...)
{
    if (error) {
        rst_error filled = {.status = status};
        va_list arguments;
        va_start(arguments, format);
        (void)vsnprintf(filled.message, sizeof filled.message, format, arguments);
        va_end(arguments);
        *error = filled;
    }
    return status;
}

static inline rst_status rsti_out_of_memory(rst_error *error)
{
    (void)rsti_fail(error, RST_ERROR_MEMORY, "out of memory");
    return RST_ERROR_MEMORY;
}

#endif
