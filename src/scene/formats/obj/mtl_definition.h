/* One material as an MTL file gives it. */
#ifndef RASTRUM_FORMATS_OBJ_MTL_DEFINITION_H
#define RASTRUM_FORMATS_OBJ_MTL_DEFINITION_H

#include "formats/obj/mtl.h"

typedef struct mtl_map {
    const char *name; /* NULL for none */
    double offset[3], scale[3];
    bool clamp;
    char channel; /* of a mask: 'r', 'g', 'b', 'm' for alpha, or 0 */
} mtl_map;

/* A number that the file does not give is negative. */
typedef struct mtl_definition {
    const char *file, *name;
    double diffuse[3], specular[3], emissive[3];
    double shininess, dissolve, transparency, illumination;
    mtl_map color_map, mask, emissive_map;
    mtl_writer writer;
} mtl_definition;

/* In place. */
char *rsti_mtl_unquoted(char *name);

/* A name without its letter case or a comment, for when it is not found as written. */
void rsti_mtl_loosen(const char *name, char loose[PATH_CAPACITY]);

/* Loads its textures. */
bool rsti_mtl_make_material(model_reader *reader, const mtl_definition *from,
                            model_material *material);

#endif
