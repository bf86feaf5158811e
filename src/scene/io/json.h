/* JSON as a tree of values, read the same way whatever the host's locale.
 * Every function that looks at a value accepts NULL, which stands for one that is absent. */
#ifndef RASTRUM_IO_JSON_H
#define RASTRUM_IO_JSON_H

#include "io/file.h"
#include "platform/array.h"

typedef enum json_type {
    JSON_NULL,
    JSON_BOOLEAN,
    JSON_NUMBER,
    JSON_STRING,
    JSON_ARRAY,
    JSON_OBJECT,
} json_type;

typedef struct json_value {
    json_type type;
    uint32_t count; /* of items or members */
    union {
        bool truth;
        double number; /* the nearest double, which may be infinite; or NaN, as Python writes it */
        const char *string;
        const struct json_value *items;
        const struct json_member *members; /* sorted by key */
    };
} json_value;

typedef struct json_member {
    const char *key;
    uint32_t line, column;
    json_value value;
} json_member;

typedef enum json_dialect {
    /* Of two members with the same key, the last counts. */
    JSON_FROM_PROGRAMS,
    /* With comments and trailing commas. Keys are put in lower case, and none may come twice. */
    JSON_FROM_PEOPLE,
} json_dialect;

/* All zero is empty. */
typedef struct json_document {
    json_value root;
    bool legacy_text; /* a string is not UTF-8; its bytes are kept as they are */
    file_data text;   /* holds the strings */
    array blocks;     /* void *: hold the items and members */
} json_document;

#define JSON_LEGACY_TEXT_ADVICE "; the file is in a legacy code page, so save it as UTF-8"

/* Takes over `text`, in any Unicode encoding. An error reads "name:line:column: cause". Free the
 * document whatever this returns. */
rst_status rsti_json_parse(file_data *text, const char *name, json_dialect dialect,
                           json_document *document, rst_error *error);

void rsti_json_free(json_document *document);

const json_value *rsti_json_get(const json_value *object, const char *key);

/* Values that nest more than a few levels deep count as different. */
bool rsti_json_equal(const json_value *a, const json_value *b);

/* "an object", "a list", "a string", "a number", "true", "false" or "null", for messages. */
const char *rsti_json_kind(const json_value *value);

static inline bool json_is(const json_value *value, json_type type)
{
    return value && value->type == type;
}

static inline size_t json_item_count(const json_value *list)
{
    return json_is(list, JSON_ARRAY) ? list->count : 0;
}

static inline size_t json_member_count(const json_value *object)
{
    return json_is(object, JSON_OBJECT) ? object->count : 0;
}

static inline const json_value *json_item(const json_value *list, size_t index)
{
    return index < json_item_count(list) ? &list->items[index] : NULL;
}

static inline double json_number(const json_value *value)
{
    return json_is(value, JSON_NUMBER) ? value->number : 0;
}

static inline const char *json_string(const json_value *value)
{
    return json_is(value, JSON_STRING) ? value->string : NULL;
}

#endif
