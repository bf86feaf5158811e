/* JSON through Jansson, in any text encoding and under any locale. */
#ifndef RASTRUM_IO_JSON_H
#define RASTRUM_IO_JSON_H

#include "io/file.h"

#include <jansson.h>

/* Decodes `text` in place and parses it. `flags` are Jansson's, such as JSON_REJECT_DUPLICATES.
 * Every number becomes a real. An error reads "name:line:column: cause". The caller frees `text`,
 * and releases the root with json_decref. */
rst_status rsti_json_parse(file_data *text, const char *name, size_t flags, json_t **root,
                           rst_error *error);

/* "an object", "a list", "a string", "a number", "true", "false" or "null", for messages. */
const char *rsti_json_kind(const json_t *value);

#endif
