/* Reading glTF's JSON with its types checked. */
#include "formats/gltf/reader.h"

#include <math.h>
#include <string.h>

bool rsti_gltf_fail(gltf_reader *self, const field *place, rst_status status, const char *format,
                    ...)
{
    if (self->failed)
        return false;
    char where[FIELD_PLACE_CAPACITY] = "";
    char cause[sizeof self->reader->error.message];
    if (place)
        (void)rsti_field_place(place, where);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    self->failed = true;
    return rsti_model_reader_fail(self->reader, status, "%s%s%s", where, *where ? ": " : "", cause);
}

bool rsti_gltf_check(gltf_reader *self, bool ok)
{
    self->failed |= !ok;
    return ok;
}

bool rsti_gltf_recover(gltf_reader *self, const char *without)
{
    self->failed = self->failed && !rsti_model_reader_downgrade_error(self->reader, without);
    return !self->failed;
}

static field checked(gltf_reader *self, field value, json_type type)
{
    if (value.json && value.json->type != type)
        (void)rsti_gltf_fail(self, &value, RST_ERROR_FORMAT, "expected %s, found %s",
                             type == JSON_BOOLEAN ? "true or false"
                                                  : rsti_json_kind(&(json_value){type}),
                             rsti_json_kind(value.json));
    if (!isfinite(json_number(value.json)))
        (void)rsti_gltf_fail(self, &value, RST_ERROR_FORMAT, "the number is not finite");
    if (self->failed)
        value.json = NULL;
    return value;
}

/* Some exporters write null for what they leave out. */
static field member_of(const field *object, const char *key)
{
    field member = rsti_field(object, key);
    member.json = json_is(member.json, JSON_NULL) ? NULL : member.json;
    return member;
}

field rsti_gltf_member(gltf_reader *self, const field *object, const char *key, json_type type)
{
    return checked(self, member_of(object, key), type);
}

field rsti_gltf_item(gltf_reader *self, const field *list, size_t index, json_type type)
{
    return checked(self, rsti_field_at(list, index), type);
}

bool rsti_gltf_require(gltf_reader *self, const field *object, const char *key)
{
    if (!member_of(object, key).json)
        (void)rsti_gltf_fail(self, object, RST_ERROR_FORMAT, "\"%s\" is missing", key);
    return !self->failed;
}

double rsti_gltf_number(gltf_reader *self, const field *object, const char *key, double fallback)
{
    const field number = rsti_gltf_member(self, object, key, JSON_NUMBER);
    return number.json ? json_number(number.json) : fallback;
}

static size_t to_whole(gltf_reader *self, const field *number, size_t fallback)
{
    if (!number->json)
        return fallback;
    const double value = json_number(number->json);
    /* The sum of two, such as an offset and a length, must still fit a size_t. */
    const uint64_t most = SIZE_MAX > UINT32_MAX ? UINT64_C(1) << 53 : INT32_MAX;
    if (value < 0 || value != floor(value))
        (void)rsti_gltf_fail(self, number, RST_ERROR_FORMAT, "expected a whole number, 0 or more");
    else if (value > (double)most)
        (void)rsti_gltf_fail(self, number, RST_ERROR_FORMAT, "is above the limit of %llu",
                             (unsigned long long)most);
    else
        return (size_t)value;
    return fallback;
}

size_t rsti_gltf_whole(gltf_reader *self, const field *object, const char *key, size_t fallback)
{
    const field number = rsti_gltf_member(self, object, key, JSON_NUMBER);
    return to_whole(self, &number, fallback);
}

bool rsti_gltf_numbers(gltf_reader *self, const field *object, const char *key, double *out,
                       size_t count)
{
    const field list = rsti_gltf_member(self, object, key, JSON_ARRAY);
    if (!list.json)
        return false;
    if (json_item_count(list.json) != count)
        return rsti_gltf_fail(self, &list, RST_ERROR_FORMAT, "expected %zu numbers, found %zu",
                              count, json_item_count(list.json));
    for (size_t i = 0; i < count; i++)
        out[i] = json_number(rsti_gltf_item(self, &list, i, JSON_NUMBER).json);
    return !self->failed;
}

size_t rsti_gltf_choice(gltf_reader *self, const field *object, const char *key,
                        const char *const *words, size_t fallback)
{
    const field string = rsti_gltf_member(self, object, key, JSON_STRING);
    if (!string.json)
        return fallback;
    for (size_t i = 0; words[i]; i++)
        if (strcmp(json_string(string.json), words[i]) == 0)
            return i;
    (void)rsti_gltf_fail(self, &string, RST_ERROR_FORMAT,
                         "expected a word such as \"%s\", found \"%.40s\"", words[0],
                         json_string(string.json));
    return fallback;
}

size_t rsti_gltf_index(gltf_reader *self, const field *number, const field *list)
{
    const size_t index = to_whole(self, number, GLTF_NONE);
    if (index != GLTF_NONE && index >= json_item_count(list->json))
        (void)rsti_gltf_fail(self, number, RST_ERROR_FORMAT,
                             "there is no %s[%zu]: the list has %zu", list->key, index,
                             json_item_count(list->json));
    return self->failed ? GLTF_NONE : index;
}

size_t rsti_gltf_reference(gltf_reader *self, const field *object, const char *key, gltf_list list)
{
    const field number = rsti_gltf_member(self, object, key, JSON_NUMBER);
    return rsti_gltf_index(self, &number, &self->lists[list]);
}

const char *rsti_gltf_name(gltf_reader *self, const field *object)
{
    const char *name = rsti_model_reader_name(self->reader, gltf_string(self, object, "name"));
    return rsti_gltf_check(self, name != NULL) ? name : "";
}

bool rsti_gltf_afford(gltf_reader *self, const field *place, double bytes)
{
    if (bytes > (double)(self->allowance - self->unpacked))
        (void)rsti_gltf_fail(self, place, RST_ERROR_LIMIT,
                             "unpacks to more than the limit of %llu MiB for a file of its size",
                             (unsigned long long)(self->allowance >> 20));
    if (bytes > (double)PTRDIFF_MAX)
        (void)rsti_gltf_fail(self, place, RST_ERROR_LIMIT,
                             "unpacks to more than this build can address");
    return !self->failed;
}

void *rsti_gltf_alloc(gltf_reader *self, const field *place, size_t count, size_t size)
{
    if (!rsti_gltf_afford(self, place, (double)count * (double)size))
        return NULL;
    self->unpacked += (uint64_t)count * size;
    void *block = rsti_model_reader_alloc(self->reader, count, size);
    (void)rsti_gltf_check(self, block != NULL);
    return block;
}
