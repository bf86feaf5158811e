/* The child's side of an import. A failure ends the process, and its end frees its memory, so
 * nothing here returns an error or frees what it has used. */
#ifndef RASTRUM_FORMATS_ASSIMP_IMPORTER_H
#define RASTRUM_FORMATS_ASSIMP_IMPORTER_H

#include "formats/assimp/import.h"

#include <assimp/scene.h>

/* A material of the file becomes one of ours for each combination of these that a mesh needs. */
enum { LOOK_VERTEX_COLORS = 1, LOOK_FRONT_ONLY = 2, LOOK_VARIANTS = 4 };

typedef struct importer {
    const import_job *job;
    imported_model *result;
    size_t used; /* bytes of the shared memory */
    const struct aiScene *scene;
    bool is_fbx, from_blender;
    array sources;              /* const struct aiNode *, for each of the result's nodes */
    name_index nodes;           /* by name */
    imported_material **looks;  /* LOOK_VARIANTS for each material; NULL until one is needed */
    imported_picture *embedded; /* for each of the scene's textures, once it is needed */
} importer;

/* importer.c */

__attribute__((format(printf, 3, 4))) _Noreturn void
rsti_import_fail(const importer *self, rst_status status, const char *format, ...);
void rsti_import_warn(importer *self, const char *message);

/* Fails for lack of memory unless that was `had`. */
static inline void import_needs(const importer *self, bool had)
{
    if (!had)
        rsti_import_fail(self, RST_ERROR_LIMIT,
                         "needs more memory than a file of its size is allowed, or than there is");
}

/* Zeroed and shared. */
void *rsti_import_alloc(importer *self, size_t count, size_t size);
const char *rsti_import_text(importer *self, const char *text);

/* NULL unless the scene has an entry of that name and type. */
const void *rsti_import_metadata(const importer *self, const char *key, aiMetadataType type);

static inline rst_mat4 matrix_from_assimp(const struct aiMatrix4x4 *m)
{
    return (rst_mat4){{{m->a1, m->a2, m->a3, m->a4},
                       {m->b1, m->b2, m->b3, m->b4},
                       {m->c1, m->c2, m->c3, m->c4},
                       {0, 0, 0, 1}}};
}

/* call.c: sets `scene`. */
void rsti_import_call_assimp(importer *self);

/* These follow one another. */
void rsti_import_nodes(importer *self);
void rsti_import_meshes(importer *self);
void rsti_import_clips(importer *self);

/* materials.c */

const imported_material *rsti_import_material(importer *self, unsigned index, unsigned variant);

/* Which of a mesh's sets of texture coordinates its material uses. */
unsigned rsti_import_uv_set(const importer *self, const struct aiMesh *mesh);

/* Such a file's colours are linear light, and it is drawn with pbr. */
static inline bool import_is_linear(const importer *self)
{
    return self->is_fbx || self->from_blender;
}

/* skins.c */

enum { MOST_INFLUENCES = 8 };

/* The heaviest first, and then zeros. */
typedef struct influences {
    float weights[MOST_INFLUENCES];
    uint16_t joints[MOST_INFLUENCES];
} influences;

/* One skin for all of a node's meshes: the node itself, and then each one's bones in turn. NULL if
 * there are no bones. */
const model_skin *rsti_import_skin(importer *self, uint32_t node);

/* Fills `each` with the influences on each vertex of a mesh whose bones start at that joint. */
void rsti_import_influences(const importer *self, const struct aiMesh *mesh, size_t first_joint,
                            array *each);

/* vertices.c */

/* All that makes two corners the same vertex. It has no padding, so it is compared as bytes. */
typedef struct imported_vertex {
    float position[3], normal[3], color[3], uv[2];
    influences skin;
    uint32_t uvs_mirrored; /* only where tangents are to be made */
} imported_vertex;

/* Start from all zero. */
typedef struct vertex_list {
    array vertices; /* imported_vertex, all different */
    array indices;  /* uint32_t */
    array table;    /* uint32_t: a hash table of the vertices' numbers from 1 */
} vertex_list;

/* Empties it, and makes room for that many corners. */
void rsti_vertex_list_start(const importer *self, vertex_list *list, size_t corners);
void rsti_vertex_list_add(vertex_list *list, const imported_vertex *corner);

/* Gives the mesh the list's indices, its influences, and the attributes whose bits are in `slots`.
 */
void rsti_vertex_list_finish(importer *self, const vertex_list *list, unsigned slots,
                             model_mesh *mesh);

#endif
