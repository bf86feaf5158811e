/* Looking at a parsed document. */
#include "io/json.h"

#include <string.h>

enum { DEEPEST_COMPARISON = 8 };

void rsti_json_free(json_document *document)
{
    for (size_t i = 0; i < document->blocks.count; i++)
        free(((void **)document->blocks.items)[i]);
    array_free(&document->blocks);
    rsti_file_free(&document->text);
    *document = (json_document){0};
}

const json_value *rsti_json_get(const json_value *object, const char *key)
{
    size_t low = 0;
    for (size_t high = json_member_count(object); low < high;) {
        const size_t middle = (low + high) / 2;
        const int order = strcmp(key, object->members[middle].key);
        if (order == 0)
            return &object->members[middle].value;
        if (order < 0)
            high = middle;
        else
            low = middle + 1;
    }
    return NULL;
}

static bool equal(const json_value *a, const json_value *b, int depth)
{
    if (a->type != b->type || a->count != b->count || depth > DEEPEST_COMPARISON)
        return false;
    for (size_t i = 0; i < json_item_count(a); i++)
        if (!equal(&a->items[i], &b->items[i], depth + 1))
            return false;
    for (size_t i = 0; i < json_member_count(a); i++)
        if (strcmp(a->members[i].key, b->members[i].key) != 0 ||
            !equal(&a->members[i].value, &b->members[i].value, depth + 1))
            return false;
    if (a->type == JSON_STRING)
        return strcmp(a->string, b->string) == 0;
    return a->type == JSON_BOOLEAN ? a->truth == b->truth : json_number(a) == json_number(b);
}

bool rsti_json_equal(const json_value *a, const json_value *b)
{
    return a == b || (a && b && equal(a, b, 0));
}

const char *rsti_json_kind(const json_value *value)
{
    static const char *const kinds[] = {"null",     "false",  "a number",
                                        "a string", "a list", "an object"};
    if (json_is(value, JSON_BOOLEAN) && value->truth)
        return "true";
    return kinds[value ? value->type : JSON_NULL];
}
