/* glTF 2.0 and GLB. */
#ifndef RASTRUM_FORMATS_GLTF_GLTF_H
#define RASTRUM_FORMATS_GLTF_GLTF_H

#include "formats/reader.h"

/* Frees `data` as soon as it can. */
bool rsti_read_gltf(model_reader *reader, file_data *data);

#endif
