/* Strict reading of JSON, with errors such as "a.json: objects[3].state.cull: unknown word".
 *
 * The first error is kept, and after it every field reads as absent. So a reader states what it
 * wants, line by line, and checks the status once. */
#ifndef RASTRUM_IO_FIELD_H
#define RASTRUM_IO_FIELD_H

#include "io/json.h"

#include <rastrum/math.h>

enum { FIELD_PLACE_CAPACITY = 256 };

typedef struct document {
    const char *name;
    rst_status status;
    rst_error *error;
    bool legacy_text; /* as json_document has it */
} document;

/* A value, which may be absent, and the way to it. It must not outlive its parent. */
typedef struct field {
    document *source;
    const json_value *json;
    const struct field *parent;
    const char *key; /* NULL in a list */
    size_t index;
} field;

field rsti_field(const field *object, const char *key);
field rsti_field_at(const field *list, size_t index);

/* Writes "objects[3].state", and returns `place`. */
const char *rsti_field_place(const field *value, char place[FIELD_PLACE_CAPACITY]);

/* These three return false. The last puts the place before an error of another file's. */
__attribute__((format(printf, 2, 3))) bool rsti_field_fail(field value, const char *format, ...);
bool rsti_field_out_of_memory(field value);
bool rsti_field_blame(field value, const rst_error *cause);

/* The rest return false, or 0, and store nothing, when the field is absent or wrong. Lists of words
 * end in NULL, and numbers are within the range of a float. */

bool rsti_field_object(field value, const char *const *keys);
size_t rsti_field_list(field value);
bool rsti_field_bool(field value, bool *result);
bool rsti_field_text(field value, const char **result);
bool rsti_field_word(field value, const char *const *words, int *index);
bool rsti_field_number(field value, double *result);
bool rsti_field_positive(field value, double *result);
bool rsti_field_range(field value, double least, double most, double *result);
bool rsti_field_integer(field value, int least, int most, int *result);
bool rsti_field_numbers(field value, size_t least, size_t most, double *results);
bool rsti_field_vector(field value, rst_vec3 *result);
bool rsti_field_color(field value, rst_color *result); /* alpha is 1 unless given */

/* Fails if the object has more than one of the keys. */
void rsti_field_exclusive(const field *object, const char *const *keys);

#endif
