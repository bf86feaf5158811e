#include "io/json.h"

#include "io/text.h"
#include "platform/error.h"

#include <errno.h>
#include <locale.h>
#include <stdlib.h>

/* Jansson 2.14 does not notice when its token buffer fails to grow. It drops the byte and goes on,
 * which changes a string, or, at a token's last byte, reads out of bounds. So it is fed a byte at a
 * time and stopped once errno tells of a failure. And the root object gets a first member with a
 * long name, in the middle of which the buffer grows to hold any ordinary token. */
enum { PADDING_NAME = 4200, PADDING = PADDING_NAME + sizeof "\"\":0," - 1 };

typedef struct feed {
    const char *next, *end;
    const char *first_member; /* where the padding goes; NULL for none */
    char padding[PADDING + 1];
    size_t padded;
    size_t proof; /* if not 0, errno is believed only when this many bytes cannot be had */
    bool out_of_memory;
} feed;

static void check_memory(feed *from)
{
    if (errno != ENOMEM)
        return;
    void *volatile block = from->proof ? malloc(from->proof) : NULL;
    from->out_of_memory |= !block;
    free(block);
    errno = 0;
}

static size_t next_byte(void *buffer, size_t size, void *user)
{
    (void)size;
    feed *from = user;
    check_memory(from);
    if (from->out_of_memory || from->next == from->end)
        return 0;
    if (from->next == from->first_member && from->padded < PADDING)
        *(char *)buffer = from->padding[from->padded++];
    else
        *(char *)buffer = *from->next++;
    return 1;
}

static const char *skip_space(const char *at, const char *end)
{
    while (at < end && (*at == ' ' || *at == '\t' || *at == '\r' || *at == '\n'))
        at++;
    return at;
}

/* Returns the line that the padding is on. */
static int start_feed(feed *from, const file_data *text)
{
    *from = (feed){.next = text->bytes, .end = text->bytes + text->size};
    const char *brace = skip_space(from->next, from->end);
    if (brace == from->end || *brace != '{')
        return 0;
    const char *quote = skip_space(brace + 1, from->end);
    if (quote == from->end || *quote != '"')
        return 0;
    from->first_member = quote;
    (void)snprintf(from->padding, sizeof from->padding, "\"%*s\":0,", PADDING_NAME, "");
    int line = 1;
    for (const char *at = from->next; at < quote; at++)
        line += *at == '\n';
    return line;
}

static json_t *load(const file_data *text, size_t flags, size_t proof, json_error_t *failure,
                    bool *out_of_memory)
{
    feed from;
    const int padded_line = start_feed(&from, text);
    from.proof = proof;
    errno = 0;
    json_t *root = json_load_callback(next_byte, &from, flags, failure);
    check_memory(&from);
    /* Jansson reports some failed allocations as bad syntax, and others not at all. */
    *out_of_memory = from.out_of_memory || (!root && !failure->text[0]);
    if (*out_of_memory) {
        json_decref(root);
        return NULL;
    }
    if (root && from.first_member) {
        from.padding[1 + PADDING_NAME] = '\0';
        (void)json_object_del(root, from.padding + 1);
    }
    if (failure->line == padded_line)
        failure->column -= (int)from.padded;
    return root;
}

rst_status rsti_json_parse(file_data *text, const char *name, size_t flags, json_t **root,
                           rst_error *error)
{
    *root = NULL;
    const rst_status status = rsti_text_decode(text, error);
    if (status != RST_OK)
        return status;

    /* Jansson calls strtod, which follows the thread's locale. */
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!plain)
        return rsti_out_of_memory(error);
    locale_t callers = uselocale(plain);
    json_error_t failure = {0};
    bool out_of_memory = false;
    flags |= JSON_DECODE_INT_AS_REAL;
    *root = load(text, flags, 0, &failure, &out_of_memory);
    /* A malloc that succeeds at its second attempt leaves ENOMEM too, as under Valgrind. */
    if (out_of_memory)
        *root = load(text, flags, 2 * (text->size + PADDING), &failure, &out_of_memory);
    (void)uselocale(callers);
    freelocale(plain);

    if (*root)
        return RST_OK;
    if (out_of_memory)
        return rsti_out_of_memory(error);
    const bool too_deep = json_error_code(&failure) == json_error_stack_overflow;
    return rsti_fail_safely(error, too_deep ? RST_ERROR_LIMIT : RST_ERROR_FORMAT, "%s:%d:%d: %s",
                            name, failure.line, failure.column, failure.text);
}

const char *rsti_json_kind(const json_t *value)
{
    if (json_is_object(value))
        return "an object";
    if (json_is_array(value))
        return "a list";
    if (json_is_string(value))
        return "a string";
    if (json_is_number(value))
        return "a number";
    if (json_is_boolean(value))
        return json_is_true(value) ? "true" : "false";
    return "null";
}
