/* What the parts of the scene file's reader share. Each part reports through its field's document.
 */
#ifndef RASTRUM_FORMATS_SCENE_FILE_READER_H
#define RASTRUM_FORMATS_SCENE_FILE_READER_H

#include "formats/source.h"
#include "graph/scene_data.h"
#include "io/field.h"
#include "io/name_index.h"
#include "io/path.h"
#include "options/table.h"
#include "platform/array.h"
#include "platform/assert.h"

enum { CACHE_KEY_CAPACITY = PATH_CAPACITY + 320, MOST_KEYS = 64 };

typedef struct scene_reader {
    rst_scene *scene;
    model_source source; /* with what the file itself says of loading */
    bool found_variant;
    array models;          /* model *, to destroy */
    name_index cache_keys; /* into `made` */
    array made;            /* const void *: the models, textures and shapes so far */
} scene_reader;

/* Memory of the scene's, or NULL after failing the field. */
void *rsti_reader_allocate(scene_reader *reader, field value, size_t count, size_t size);

/* What may be asked for again is made once, and kept under a cache key: a string that starts with
 * its kind and says all that went into it. What could not be made is kept as NULL. */
bool rsti_reader_find_cached(const scene_reader *reader, const char *cache_key, const void **made);
void rsti_reader_cache(scene_reader *reader, field value, const char *cache_key, const void *made);

/* The file that the field names. */
bool rsti_reader_path(const scene_reader *reader, field value, char path[PATH_CAPACITY]);

/* Charges the load's budget, as rsti_guard_spend does. */
bool rsti_reader_spend(const scene_reader *reader, field value, double cost, const char *what);

/* A name, or a number from 1, as text that lasts as long as the scene. NULL when absent. */
const char *rsti_reader_choice(scene_reader *reader, field value);

/* Appends the keys of a table's rows to a list in which all that follows the last is NULL. */
void rsti_add_option_keys(const char *keys[MOST_KEYS], const option *table);

/* Stores in `target` those of the table's options that the object has. */
void rsti_read_options(scene_reader *reader, const field *object, const option *table,
                       void *target);

/* The same for an object that may have no keys but the table's and `other_keys`, a list that NULL
 * ends. False when it is absent or is no such object. */
bool rsti_read_table(scene_reader *reader, field value, const option *table, void *target,
                     const char *const *other_keys);

void rsti_read_camera(scene_reader *reader, field value, bool of_object, scene_camera *camera);
void rsti_read_objects(scene_reader *reader, const field *root);
void rsti_read_transform(scene_reader *reader, field value, scene_object *object);
void rsti_read_material(scene_reader *reader, field value, rst_material *material);
void rsti_read_state(scene_reader *reader, field value, part_state *part);
void rsti_read_lighting(scene_reader *reader, const field *root);

/* Takes over a model that was made with this status, until the file is read. NULL after failing the
 * field. */
model *rsti_reader_keep_model(scene_reader *reader, field value, rst_status status, model *made,
                              const rst_error *cause);

/* NULL when absent or wrong. */
model *rsti_read_mesh(scene_reader *reader, field value, const rst_material *material);

#endif
