/* Wavefront OBJ, with its MTL files. */
#ifndef RASTRUM_FORMATS_OBJ_OBJ_H
#define RASTRUM_FORMATS_OBJ_OBJ_H

#include "formats/reader.h"

/* Frees `data` as soon as it can. */
bool rsti_read_obj(model_reader *reader, file_data *data);

#endif
