/* Telling a file's format, by its content and then by its extension. */
#ifndef RASTRUM_FORMATS_DETECT_H
#define RASTRUM_FORMATS_DETECT_H

#include "formats/foreign.h"

typedef enum file_format {
    FORMAT_UNKNOWN,
    FORMAT_OBJ,
    FORMAT_STL,
    FORMAT_PLY,
    FORMAT_GLTF,
    FORMAT_3MF,
    FORMAT_SCENE,
    FORMAT_FOREIGN,
} file_format;

/* A model format that is read, or FORMAT_UNKNOWN. */
file_format rsti_format_by_extension(const char *path);

/* `foreign` says which, for FORMAT_FOREIGN. */
file_format rsti_detect_format(const file_data *data, const char *path,
                               const foreign_format **foreign);

#endif
