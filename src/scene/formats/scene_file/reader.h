/* What the parts of the scene file's reader share. Each part reports through its field's document.
 */
#ifndef RASTRUM_FORMATS_SCENE_FILE_READER_H
#define RASTRUM_FORMATS_SCENE_FILE_READER_H

#include "formats/source.h"
#include "graph/scene_data.h"
#include "io/field.h"
#include "io/name_index.h"
#include "io/path.h"
#include "platform/array.h"

enum { CACHE_KEY_CAPACITY = PATH_CAPACITY + 320 };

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

/* A name, or a number from 1, as text that lasts as long as the scene. NULL when absent. */
const char *rsti_reader_choice(scene_reader *reader, field value);

rst_switch rsti_reader_switch(field value);

/* A number that is above 0 even as a float. 0 when absent. */
float rsti_reader_positive(field value, double most);

/* A colour, with a warning if it looks like one counted to 255. */
bool rsti_reader_color(const scene_reader *reader, field value, rst_color *color);
bool rsti_reader_rgb(field value, rst_rgb *rgb);

void rsti_read_camera(field value, bool of_object, scene_camera *camera);
void rsti_read_objects(scene_reader *reader, const field *root);
void rsti_read_transform(scene_reader *reader, field value, scene_object *object);
void rsti_read_material(scene_reader *reader, field value, rst_material *material);
void rsti_read_state(field value, part_state *state);
void rsti_read_lighting(scene_reader *reader, const field *root);

/* Takes over a model that was made with this status, until the file is read. NULL after failing the
 * field. */
model *rsti_reader_keep_model(scene_reader *reader, field value, rst_status status, model *made,
                              const rst_error *cause);

/* NULL when absent or wrong. */
model *rsti_read_mesh(scene_reader *reader, field value, const rst_material *material);

#endif
