/* FBX, COLLADA, 3DS and OFF, through Assimp.
 *
 * A bad file can make Assimp crash, loop or ask for any amount of memory. So it is run
 * in a child process, which turns its result into a model's own structures, in memory that it
 * shares with the parent. The parent copies those, and loads the textures. This is what passes
 * between. */
#ifndef RASTRUM_FORMATS_ASSIMP_IMPORT_H
#define RASTRUM_FORMATS_ASSIMP_IMPORT_H

#include "formats/reader.h"
#include "model/bounds.h"
#include "platform/assert.h"

#include <rastrum/scene.h>

enum { IMPORT_MOST_WARNINGS = 16 };
enum { PICTURE_COLOR, PICTURE_MASK, PICTURE_EMISSIVE, PICTURE_NORMALS, PICTURE_KINDS };

static inline rst_map *map_for_picture(rst_material *surface, int kind)
{
    RSTI_ASSERT(kind >= 0 && kind < PICTURE_KINDS);
    rst_map *const maps[PICTURE_KINDS] = {&surface->color_map, &surface->alpha_map,
                                          &surface->emissive_map, &surface->normal_map};
    return maps[kind];
}

typedef struct imported_picture {
    const char *name;  /* NULL for none */
    const void *bytes; /* NULL unless it is inside the file */
    size_t size;
    rst_sampler sampler;
} imported_picture;

/* The look's maps have their transforms, and no textures yet. */
typedef struct imported_material {
    model_material look;
    imported_picture pictures[PICTURE_KINDS];
    const model_material *kept; /* for the parent: its copy */
} imported_material;

typedef struct imported_model {
    bool finished;
    rst_error error; /* without the file's name */
    const char *warnings[IMPORT_MOST_WARNINGS];
    size_t warning_count;
    rst_axis up;
    model_node *nodes;  /* parents first. They point into the next two. */
    model_mesh *meshes; /* each one's material is the look of an imported_material */
    model_skin *skins;
    model_channel *channels;
    rst_animation_clip *clips;
    size_t node_count, mesh_count, skin_count, channel_count, clip_count;
    double duration;
} imported_model;

typedef struct import_job {
    void *library; /* Assimp */
    const file_data *file;
    const char *extension;  /* without its dot; it chooses one of Assimp's importers */
    imported_model *result; /* at the start of the shared memory */
    size_t room;            /* of that, in bytes */
} import_job;

/* All of the child's work, given an import_job. */
void rsti_assimp_import(void *job);

#endif
