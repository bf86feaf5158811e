/* PLY, in its three encodings. */
#ifndef RASTRUM_FORMATS_PLY_PLY_H
#define RASTRUM_FORMATS_PLY_PLY_H

#include "formats/reader.h"

/* Frees `data` as soon as it can. */
bool rsti_read_ply(model_reader *reader, file_data *data);

#endif
