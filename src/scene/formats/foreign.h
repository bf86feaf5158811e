/* Formats that are not read, but are known by name so that the user can be told what to do. */
#ifndef RASTRUM_FORMATS_FOREIGN_H
#define RASTRUM_FORMATS_FOREIGN_H

#include "io/file.h"

typedef struct foreign_format {
    const char *name; /* with its article */
    const char *advice;
    const char *extensions; /* a space after each */
} foreign_format;

/* Each gives NULL if it is none of them. */
const foreign_format *rsti_foreign_by_content(const file_data *data, const char *path);
const foreign_format *rsti_foreign_by_extension(const char *path);

/* Always RST_ERROR_UNSUPPORTED. */
rst_status rsti_foreign_refuse(const foreign_format *format, const char *path, rst_error *error);

#endif
