/* The parser keeps its own stack, so no depth of nesting can overflow the thread's. Strings are
 * unescaped where they stand. The children of open lists and objects wait on two stacks, and move
 * to their final place together when their parent closes. */
#include "io/json.h"

#include "io/number.h"
#include "io/text.h"
#include "platform/assert.h"
#include "platform/error.h"

#include <math.h>
#include <string.h>

enum { BLOCK_SIZE = 64 * 1024 };

typedef struct container {
    json_type type;
    size_t first_child;
} container;

typedef struct parser {
    json_document *document;
    json_dialect dialect;
    const char *name;
    rst_error error;
    char *at, *end;
    const char *line_start;
    uint32_t line;
    array open;    /* container */
    array items;   /* json_value */
    array members; /* json_member */
    char *room;    /* what is left of the last block */
    size_t room_size;
} parser;

static uint32_t column(const parser *self)
{
    return (uint32_t)(self->at - self->line_start) + 1;
}

static bool fail(parser *self, const char *cause)
{
    (void)rsti_fail_safely(&self->error, RST_ERROR_FORMAT, "%s:%u:%u: %s%s", self->name, self->line,
                           column(self), cause,
                           self->document->legacy_text ? JSON_LEGACY_TEXT_ADVICE : "");
    return false;
}

static bool fail_expecting(parser *self, const char *wanted)
{
    char cause[128];
    if (self->at == self->end)
        (void)snprintf(cause, sizeof cause, "expected %s, but the file ends", wanted);
    else
        (void)snprintf(cause, sizeof cause, "expected %s, found '%.*s'", wanted,
                       (int)strcspn(self->at + 1, " \t\n,:]}") % 24 + 1, self->at);
    return fail(self, cause);
}

static bool out_of_memory(parser *self)
{
    (void)rsti_out_of_memory(&self->error);
    return false;
}

static void skip_to(parser *self, const char *stop)
{
    for (; self->at < stop; self->at++) {
        if (*self->at == '\n') {
            self->line++;
            self->line_start = self->at + 1;
        }
    }
}

/* And comments. One that never ends is left, for the next token to fail on. */
static void skip_space(parser *self)
{
    for (;;) {
        while (*self->at == ' ' || *self->at == '\t' || *self->at == '\n')
            skip_to(self, self->at + 1);
        if (*self->at != '/' || self->dialect != JSON_FROM_PEOPLE)
            return;
        const char *closing = self->at[1] == '*' ? strstr(self->at + 2, "*/") : NULL;
        if (closing)
            skip_to(self, closing + 2);
        else if (self->at[1] == '/')
            self->at += strcspn(self->at, "\n");
        else
            return;
    }
}

static bool take(parser *self, char token)
{
    skip_space(self);
    const bool found = *self->at == token;
    self->at += found;
    return found;
}

static bool read_code_unit(const char *text, uint32_t *unit)
{
    *unit = 0;
    if (text[0] != '\\' || text[1] != 'u')
        return false;
    for (int i = 2; i < 6; i++) {
        const int digit = hex_digit(text[i]);
        if (digit < 0)
            return false;
        *unit = *unit << 4 | (uint32_t)digit;
    }
    return true;
}

static bool read_escape(parser *self, char **out)
{
    static const char letters[] = "\"\\/bfnrt";
    static const char meanings[] = "\"\\/\b\f\n\r\t";
    const char *letter = memchr(letters, self->at[1], sizeof letters - 1);
    if (letter) {
        *(*out)++ = meanings[letter - letters];
        self->at += 2;
        return true;
    }
    uint32_t code = 0;
    uint32_t low = 0;
    if (!read_code_unit(self->at, &code))
        return fail(self, "an invalid escape; write a backslash as \\\\, or a path with /");
    self->at += 6;
    if (read_code_unit(self->at, &low) && rsti_text_join_surrogates(&code, low))
        self->at += 6;
    /* A C string cannot hold a NUL. */
    *out += rsti_text_put_utf8(code ? code : REPLACEMENT_CHARACTER, *out);
    return true;
}

/* After the opening quote. */
static bool read_string(parser *self, char **string)
{
    char *out = *string = self->at;
    for (;;) {
        char *at = self->at;
        for (; (uint8_t)(*at - ' ') < 0x80 - ' ' && *at != '"' && *at != '\\'; at++)
            *out++ = *at;
        self->at = at;
        if (*at == '"')
            break;
        if ((uint8_t)*at < ' ')
            return fail(self, *at == '\t' ? "a tab in a string must be written as \\t"
                                          : "the string lacks its closing quote");
        if (*at == '\\') {
            if (!read_escape(self, &out))
                return false;
            continue;
        }
        uint32_t code = 0;
        size_t length = rsti_text_get_utf8(at, &code);
        self->document->legacy_text |= length == 0;
        for (length += length == 0; length > 0; length--)
            *out++ = *self->at++;
    }
    self->at++;
    *out = '\0';
    return true;
}

static bool read_scalar(parser *self, json_value *value)
{
    static const struct {
        const char *word;
        json_value value;
    } words[] = {{"true", {JSON_BOOLEAN, .truth = true}},
                 {"false", {JSON_BOOLEAN}},
                 {"null", {JSON_NULL}},
                 {"NaN", {JSON_NUMBER, .number = NAN}},
                 {"Infinity", {JSON_NUMBER, .number = INFINITY}},
                 {"-Infinity", {JSON_NUMBER, .number = -INFINITY}}};
    if (take(self, '"')) {
        char *string = NULL;
        const bool ok = read_string(self, &string);
        *value = (json_value){JSON_STRING, .string = string};
        return ok;
    }
    *value = (json_value){JSON_NUMBER};
    const char *after = rsti_number_parse_nearest(self->at, &value->number);
    for (size_t i = 0; !after && i < sizeof words / sizeof *words; i++) {
        const size_t length = strlen(words[i].word);
        if (strncmp(self->at, words[i].word, length) == 0) {
            *value = words[i].value;
            after = self->at + length;
        }
    }
    if (!after)
        return fail_expecting(self, "a value");
    self->at += after - self->at;
    return true;
}

static bool read_key(parser *self)
{
    skip_space(self);
    json_member *member = array_extend(&self->members, 1, sizeof *member);
    if (!member)
        return out_of_memory(self);
    *member = (json_member){.line = self->line, .column = column(self)};
    char *key = NULL;
    if (!take(self, '"'))
        return fail_expecting(self, "a key in double quotes");
    if (!read_string(self, &key))
        return false;
    if (self->dialect == JSON_FROM_PEOPLE)
        rsti_text_fold_case(key, key, SIZE_MAX);
    member->key = key;
    return take(self, ':') || fail_expecting(self, "':'");
}

/* A copy that lasts as long as the document. */
static const void *keep(parser *self, const void *bytes, size_t size)
{
    if (size > self->room_size) {
        const size_t block_size = size > BLOCK_SIZE / 8 ? size : BLOCK_SIZE;
        void **block = array_extend(&self->document->blocks, 1, sizeof *block);
        if (block)
            *block = malloc(block_size);
        if (!block || !*block)
            return NULL;
        if (block_size == size)
            return memcpy(*block, bytes, size);
        self->room = *block;
        self->room_size = block_size;
    }
    self->room += size;
    self->room_size -= size;
    return memcpy(self->room - size, bytes, size);
}

/* Keys lie in the text, so their addresses give the file's order. */
static int by_key(const void *first, const void *second)
{
    const char *a = ((const json_member *)first)->key;
    const char *b = ((const json_member *)second)->key;
    const int order = strcmp(a, b);
    return order ? order : (a > b) - (a < b);
}

static bool sort_members(parser *self, json_member *members, size_t *count)
{
    qsort(members, *count, sizeof *members, by_key);
    size_t kept = 1;
    for (size_t i = 1; i < *count; i++) {
        const bool repeated = strcmp(members[i].key, members[kept - 1].key) == 0;
        if (repeated && self->dialect == JSON_FROM_PEOPLE) {
            (void)rsti_fail_safely(&self->error, RST_ERROR_FORMAT,
                                   "%s:%u:%u: duplicate key \"%.60s\"", self->name, members[i].line,
                                   members[i].column, members[i].key);
            return false;
        }
        kept += !repeated;
        members[kept - 1] = members[i];
    }
    *count = kept;
    return true;
}

static container *innermost(const parser *self)
{
    RSTI_ASSERT(self->open.count > 0);
    return (container *)self->open.items + self->open.count - 1;
}

static char closing_bracket(const parser *self)
{
    return innermost(self)->type == JSON_OBJECT ? '}' : ']';
}

static bool open_container(parser *self, json_type type)
{
    container *opened = array_extend(&self->open, 1, sizeof *opened);
    if (opened)
        *opened = (container){type, type == JSON_OBJECT ? self->members.count : self->items.count};
    return opened || out_of_memory(self);
}

static bool close_container(parser *self, json_value *value)
{
    const container closed = *innermost(self);
    self->open.count--;
    array *children = closed.type == JSON_OBJECT ? &self->members : &self->items;
    size_t count = children->count - closed.first_child;
    children->count = closed.first_child;
    *value = (json_value){closed.type};
    if (count == 0)
        return true;
    if (closed.type == JSON_OBJECT) {
        json_member *members = (json_member *)children->items + closed.first_child;
        if (!sort_members(self, members, &count))
            return false;
        value->members = keep(self, members, count * sizeof *members);
    } else {
        const json_value *items = (json_value *)children->items + closed.first_child;
        value->items = keep(self, items, count * sizeof *items);
    }
    value->count = (uint32_t)count;
    return value->items || out_of_memory(self);
}

static bool add_child(parser *self, json_value value)
{
    json_value *place = innermost(self)->type == JSON_OBJECT
                            ? &((json_member *)self->members.items)[self->members.count - 1].value
                            : array_extend(&self->items, 1, sizeof value);
    if (place)
        *place = value;
    return place || out_of_memory(self);
}

/* Goes down through opening brackets to the first whole value: a scalar, or an empty container. */
static bool descend(parser *self, json_value *value)
{
    for (;;) {
        if (self->open.count > 0 && innermost(self)->type == JSON_OBJECT && !read_key(self))
            return false;
        const bool object = take(self, '{');
        if (!object && !take(self, '['))
            return read_scalar(self, value);
        if (!open_container(self, object ? JSON_OBJECT : JSON_ARRAY))
            return false;
        if (take(self, closing_bracket(self)))
            return close_container(self, value);
    }
}

/* Goes up through closing brackets, to where another value must follow or to the root. */
static bool ascend(parser *self, json_value *value)
{
    while (self->open.count > 0) {
        if (!add_child(self, *value))
            return false;
        const bool comma = take(self, ',');
        const bool may_close = !comma || self->dialect == JSON_FROM_PEOPLE;
        if (!may_close || !take(self, closing_bracket(self)))
            return comma ||
                   fail_expecting(self, closing_bracket(self) == '}' ? "',' or '}'" : "',' or ']'");
        if (!close_container(self, value))
            return false;
    }
    return true;
}

static bool read_root(parser *self)
{
    json_value value = {0};
    do {
        if (!descend(self, &value) || !ascend(self, &value))
            return false;
    } while (self->open.count > 0);
    skip_space(self);
    if (self->at != self->end)
        return fail_expecting(self, "the end of the file");
    self->document->root = value;
    return true;
}

rst_status rsti_json_parse(file_data *text, const char *name, json_dialect dialect,
                           json_document *document, rst_error *error)
{
    const rst_status status = rsti_text_decode(text, error);
    *document = (json_document){.text = *text};
    *text = (file_data){0};
    if (status != RST_OK)
        return status;
    if (document->text.size > INT32_MAX)
        return rsti_fail_safely(error, RST_ERROR_LIMIT, "%s: more than the limit of 2 GiB of JSON",
                                name);
    char *start = document->text.bytes;
    parser self = {document, dialect, name, {RST_OK}, start, start + document->text.size, start, 1};
    if (!read_root(&self) && error)
        *error = self.error;
    array_free(&self.open);
    array_free(&self.items);
    array_free(&self.members);
    return self.error.status;
}
