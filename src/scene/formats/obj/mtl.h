/* The material files of an OBJ model. */
#ifndef RASTRUM_FORMATS_OBJ_MTL_H
#define RASTRUM_FORMATS_OBJ_MTL_H

#include "formats/reader.h"

/* The programs that mean something of their own by Kd. */
typedef enum mtl_writer {
    WRITER_OTHER,
    WRITER_SKETCHUP,
    WRITER_BLENDER,
    WRITER_ALICEVISION,
    WRITER_TRIMESH,
} mtl_writer;

/* Start from all zero but the reader. */
typedef struct mtl_library {
    model_reader *reader;
    name_index files;
    name_index names, loose_names; /* into `definitions` */
    array definitions;
    mtl_writer model_writer; /* of the OBJ file */
    bool incomplete;         /* a file was missing, and that has been said */
} mtl_library;

/* By the comments that a decoded OBJ or MTL file starts with. */
mtl_writer rsti_mtl_find_writer(const char *text);

/* Reads the files that an `mtllib` line names. One that is missing is a warning. */
bool rsti_mtl_read(mtl_library *self, char *line);

/* Reads NAME.mtl beside NAME.obj, if it is there: people rename the two, but not the line. */
bool rsti_mtl_read_namesake(mtl_library *self);

/* Adds the definitions in one file. Decodes `data` in place. A bad line is a warning. */
bool rsti_mtl_parse(mtl_library *self, const char *path, file_data *data);

/* Loads its textures. A name that no file defines is a warning, and leaves `material` as it is. */
bool rsti_mtl_find(mtl_library *self, const char *name, model_material *material);

/* The same for a library of just one definition, whatever its name. */
bool rsti_mtl_take_only(mtl_library *self, model_material *material);

void rsti_mtl_free(mtl_library *self);

typedef struct mtl_map {
    const char *name; /* NULL for none */
    double offset[3], scale[3];
    bool clamp;
    char channel; /* of a mask: 'r', 'g', 'b', 'm' for alpha, or 0 */
} mtl_map;

/* One material as its file gives it. A number that the file does not give is negative. */
typedef struct mtl_definition {
    const char *file, *name;
    double diffuse[3], specular[3], emissive[3];
    double shininess, dissolve, transparency, illumination;
    mtl_map color_map, mask, emissive_map;
    mtl_writer writer;
} mtl_definition;

/* Strips the double quotes around a name, in place. */
char *rsti_mtl_unquoted(char *name);

/* A name without its letter case or a comment, for when it is not found as written. */
void rsti_mtl_loosen(const char *name, char loose[PATH_CAPACITY]);

/* Loads its textures. */
bool rsti_mtl_make_material(model_reader *reader, const mtl_definition *from,
                            model_material *material);

#endif
