#include "formats/json.h"

#include "formats/text.h"
#include "platform/error.h"

#include <errno.h>
#include <locale.h>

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
    errno = 0;
    *root = json_loadb(text->bytes, text->size, flags | JSON_DECODE_INT_AS_REAL, &failure);
    /* Jansson reports some failed allocations as bad syntax, and others not at all. */
    const bool out_of_memory = errno == ENOMEM || failure.text[0] == '\0';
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
