/* Loading a model in any format, told by its content and then by its extension. */
#ifndef RASTRUM_FORMATS_MODEL_LOAD_H
#define RASTRUM_FORMATS_MODEL_LOAD_H

#include "formats/source.h"

/* For messages. */
#if defined(RSTI_HAVE_ASSIMP)
#define MODEL_FORMATS "OBJ, STL, PLY, 3MF, glTF, FBX, COLLADA, 3DS or OFF"
#else
#define MODEL_FORMATS "OBJ, STL, PLY, 3MF or glTF"
#endif
#include "model/model.h"

/* Whether it ends as a model of a format that is read does, in any letter case. */
bool rsti_has_model_extension(const char *path);

/* False for a scene file: JSON that is not glTF, or anything else called *.json. */
bool rsti_is_model(const file_data *data, const char *path);

/* Frees `data`, whatever it returns, and as early as it can. Get it from rsti_file_read or
 * rsti_file_copy. The caller destroys the result. A file with nothing in it gives no parts. */
rst_status rsti_model_load(file_data *data, const model_source *source, model **result,
                           rst_error *error);

#endif
