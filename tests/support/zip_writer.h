/* Making ZIP archives to read. */
#ifndef TESTS_IO_ZIP_WRITER_H
#define TESTS_IO_ZIP_WRITER_H

#include "io/file.h"

enum { PACK_DEFLATE = 1, PACK_ZIP64 = 2, PACK_STREAMED = 4 };

/* In `text`, a line "@NAME" starts each file, and the newline before it belongs to none. Free the
 * result with rsti_file_free. */
file_data pack_files(const char *text, size_t size, unsigned style);

#endif
