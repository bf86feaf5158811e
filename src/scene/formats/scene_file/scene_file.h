/* Scene files. */
#ifndef RASTRUM_FORMATS_SCENE_FILE_SCENE_FILE_H
#define RASTRUM_FORMATS_SCENE_FILE_SCENE_FILE_H

#include "formats/source.h"
#include "graph/scene_data.h"

/* Fills in an empty scene. Takes over `text`. The source must have an observer. */
rst_status rsti_scene_file_read(rst_scene *scene, file_data *text, const model_source *source,
                                rst_error *error);

#endif
