/* STL, text and binary. */
#ifndef RASTRUM_FORMATS_STL_STL_H
#define RASTRUM_FORMATS_STL_STL_H

#include "formats/reader.h"

/* Frees `data` as soon as it can. */
bool rsti_read_stl(model_reader *reader, file_data *data);

/* Whether its size is exactly what its triangle count makes it. */
bool rsti_is_binary_stl(const file_data *data);

/* Either kind of STL may start with "solid", but a binary one has a zero byte by the end of its
 * first triangle. */
bool rsti_stl_starts_binary(const file_data *data);

#endif
