/* 3MF, with its production and materials extensions. */
#ifndef RASTRUM_FORMATS_3MF_3MF_H
#define RASTRUM_FORMATS_3MF_3MF_H

#include "formats/reader.h"

/* Frees `data` as soon as it can. */
bool rsti_read_3mf(model_reader *reader, file_data *data);

#endif
