#include "io/field.h"

#include "io/nearest_word.h"
#include "platform/assert.h"

#include <float.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { WORD_LIST_CAPACITY = 400 };

field rsti_field(const field *object, const char *key)
{
    return (field){object->source, rsti_json_get(object->json, key), object, key, 0};
}

field rsti_field_at(const field *list, size_t index)
{
    return (field){list->source, json_item(list->json, index), list, NULL, index};
}

/* Written backwards from the field, so that of a very deep place the end is what is kept. */
const char *rsti_field_place(const field *value, char place[FIELD_PLACE_CAPACITY])
{
    size_t start = FIELD_PLACE_CAPACITY - 1;
    place[start] = '\0';
    for (const field *at = value; at->parent; at = at->parent) {
        char step[64];
        if (at->key)
            (void)snprintf(step, sizeof step, "%s%s", at->parent->parent ? "." : "", at->key);
        else
            (void)snprintf(step, sizeof step, "[%zu]", at->index);
        const size_t length = strlen(step);
        if (length > start)
            break;
        start -= length;
        memcpy(place + start, step, length);
    }
    return memmove(place, place + start, FIELD_PLACE_CAPACITY - start);
}

static bool fail_with(field value, rst_status status, const char *cause)
{
    document *source = value.source;
    char place[FIELD_PLACE_CAPACITY];
    if (source->status == RST_OK)
        source->status = rsti_fail_safely(
            source->error, status, "%s: %s%s%s%s", source->name, rsti_field_place(&value, place),
            value.parent ? ": " : "", cause, source->legacy_text ? JSON_LEGACY_TEXT_ADVICE : "");
    return false;
}

bool rsti_field_fail(field value, const char *format, ...)
{
    rst_error cause;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause.message, sizeof cause.message, format, arguments);
    va_end(arguments);
    return fail_with(value, RST_ERROR_FORMAT, cause.message);
}

bool rsti_field_out_of_memory(field value)
{
    return fail_with(value, RST_ERROR_MEMORY, "out of memory");
}

bool rsti_field_blame(field value, const rst_error *cause)
{
    return fail_with(value, cause->status, cause->message);
}

static bool is_present(field value)
{
    return value.json && value.source->status == RST_OK;
}

static bool expect(field value, bool matches, const char *kind)
{
    if (!is_present(value))
        return false;
    return matches ||
           rsti_field_fail(value, "expected %s, found %s", kind, rsti_json_kind(value.json));
}

static bool fail_unknown(field value, const char *kind, const char *word, const char *const *words)
{
    char list[WORD_LIST_CAPACITY];
    char suggestion[SUGGESTION_CAPACITY];
    return rsti_field_fail(value, "unknown %s \"%.60s\"%s (%s)", kind, word,
                           rsti_suggest_word(word, words, "\"", "\"", suggestion),
                           rsti_list_words(words, list, sizeof list));
}

bool rsti_field_object(field value, const char *const *keys)
{
    if (!expect(value, json_is(value.json, JSON_OBJECT), "an object"))
        return false;
    for (size_t i = 0; i < value.json->count; i++) {
        const char *key = value.json->members[i].key;
        if (rsti_find_word(key, keys) < 0)
            return fail_unknown(rsti_field(&value, key), "key", key, keys);
    }
    return true;
}

size_t rsti_field_list(field value)
{
    return expect(value, json_is(value.json, JSON_ARRAY), "a list") ? json_item_count(value.json)
                                                                    : 0;
}

bool rsti_field_bool(field value, bool *result)
{
    if (!expect(value, json_is(value.json, JSON_BOOLEAN), "true or false"))
        return false;
    *result = value.json->truth;
    return true;
}

bool rsti_field_text(field value, const char **result)
{
    if (!expect(value, json_is(value.json, JSON_STRING), "a string"))
        return false;
    *result = json_string(value.json);
    return true;
}

bool rsti_field_word(field value, const char *const *words, int *index)
{
    if (!is_present(value))
        return false;
    char list[WORD_LIST_CAPACITY];
    const char *word = json_string(value.json);
    if (!word)
        return expect(value, false, rsti_list_words(words, list, sizeof list));
    const int found = rsti_find_word(word, words);
    if (found < 0)
        return fail_unknown(value, "word", word, words);
    *index = found;
    return true;
}

bool rsti_field_number(field value, double *result)
{
    return rsti_field_range(value, -FLT_MAX, FLT_MAX, result);
}

bool rsti_field_positive(field value, double *result)
{
    if (json_is(value.json, JSON_NUMBER) && json_number(value.json) <= 0)
        return rsti_field_fail(value, "must be above 0");
    return rsti_field_number(value, result);
}

/* Only whole numbers are printed, since printf's decimal point is the locale's. */
bool rsti_field_range(field value, double least, double most, double *result)
{
    if (!expect(value, json_is(value.json, JSON_NUMBER), "a number"))
        return false;
    const double number = json_number(value.json);
    if (!(fabs(number) <= FLT_MAX))
        return rsti_field_fail(value, "the number does not fit a 32-bit float");
    if (number < least && most == FLT_MAX)
        return rsti_field_fail(value, "must be %.0f or more", least);
    if (number < least || number > most)
        return rsti_field_fail(value, "must be from %.0f to %.0f", least, most);
    *result = number;
    return true;
}

bool rsti_field_integer(field value, int least, int most, int *result)
{
    double number = 0;
    if (!rsti_field_range(value, least, most, &number))
        return false;
    if (number != floor(number))
        return rsti_field_fail(value, "must be a whole number");
    *result = (int)number;
    return true;
}

bool rsti_field_numbers(field value, size_t least, size_t most, double *results)
{
    RSTI_ASSERT(least <= most);
    const size_t count = json_item_count(value.json);
    if (!is_present(value))
        return false;
    if (count < least || count > most) {
        char wanted[64];
        if (least == most)
            (void)snprintf(wanted, sizeof wanted, "a list of %zu numbers", most);
        else
            (void)snprintf(wanted, sizeof wanted, "a list of %zu or %zu numbers", least, most);
        return expect(value, json_is(value.json, JSON_ARRAY), wanted) &&
               rsti_field_fail(value, "expected %s, found %zu", wanted, count);
    }
    for (size_t i = 0; i < count; i++) {
        if (!rsti_field_number(rsti_field_at(&value, i), &results[i]))
            return false;
    }
    return true;
}

bool rsti_field_vector(field value, rst_vec3 *result)
{
    double v[3] = {0};
    if (!rsti_field_numbers(value, 3, 3, v))
        return false;
    *result = (rst_vec3){v[0], v[1], v[2]};
    return true;
}

bool rsti_field_color(field value, rst_color *result)
{
    double c[4] = {0, 0, 0, 1};
    if (!rsti_field_numbers(value, 3, 4, c))
        return false;
    *result = (rst_color){(float)c[0], (float)c[1], (float)c[2], (float)c[3]};
    return true;
}

void rsti_field_exclusive(const field *object, const char *const *keys)
{
    const char *first = NULL;
    for (int i = 0; keys[i]; i++) {
        const field value = rsti_field(object, keys[i]);
        if (value.json && first)
            rsti_field_fail(value, "cannot be given together with \"%s\"", first);
        else if (value.json)
            first = keys[i];
    }
}
