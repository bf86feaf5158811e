/* Reading files out of a ZIP archive that is in memory. */
#ifndef RASTRUM_IO_ZIP_H
#define RASTRUM_IO_ZIP_H

#include "io/file.h"
#include "io/name_index.h"

#define ZIP_MAX_FILE_SIZE FILE_LIMIT_OF_GIB(4)
#define ZIP_MAX_TOTAL_SIZE (UINT64_C(16) << 30)

/* All that is unpacked may be ZIP_MAX_RATIO times the archive's size, and ZIP_ALLOWANCE more. */
enum { ZIP_MAX_RATIO = 200, ZIP_ALLOWANCE = 64 << 20, ZIP_MAX_FILES = 1 << 20 };

/* Start from all zero. */
typedef struct zip_archive {
    const char *path; /* for messages */
    const file_data *data;
    array entries;
    name_index names; /* into `entries` */
    uint64_t unpacked;
} zip_archive;

/* Reads the directory. `data` and `path` must outlast it, and it needs closing even if this fails.
 */
rst_status rsti_zip_open(zip_archive *self, const file_data *data, const char *path,
                         rst_error *error);

/* Names match in any letter case, percent-encoded or not, with either slash and a leading one. */
bool rsti_zip_find(const zip_archive *self, const char *name, size_t *entry);

/* Checks the limits first, and the checksum after. `name` is for messages. */
rst_status rsti_zip_read(zip_archive *self, size_t entry, const char *name, file_data *contents,
                         rst_error *error);

void rsti_zip_close(zip_archive *self);

#endif
