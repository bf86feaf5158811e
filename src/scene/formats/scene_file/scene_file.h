/* Scene files. */
#ifndef RASTRUM_FORMATS_SCENE_FILE_SCENE_FILE_H
#define RASTRUM_FORMATS_SCENE_FILE_SCENE_FILE_H

#include "formats/source.h"
#include "graph/scene_data.h"

/* What the readers of models need of the options in rsti_load_table. */
static inline void take_load_options(model_source *source, const rst_load_desc *desc)
{
    source->filter = desc->filter;
    source->variant = desc->variant;
    source->part_ids = desc->part_ids;
    source->plate = desc->plate;
}

/* Fills in an empty scene. Takes over `text`. The options of `desc` override the file's. */
rst_status rsti_scene_file_read(rst_scene *scene, file_data *text, const model_source *source,
                                const rst_load_desc *desc, rst_error *error);

#endif
