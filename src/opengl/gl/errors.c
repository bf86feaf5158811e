/* OpenGL's errors, and the words that RASTRUM_GL_DEBUG gives each. */
#include "gl/context.h"

#include <stdarg.h>
#include <stdio.h>

enum { LINE_CAPACITY = 512 };

void gl_warn(const char *format, ...)
{
    char words[LINE_CAPACITY];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(words, sizeof words, format, arguments);
    va_end(arguments);
    (void)fprintf(stderr, "rastrum: %s\n", words);
}

/* NULL if it has none. */
static const char *name_of(GLenum value)
{
    for (const gl_enum_name *row = gl_enum_names; row->name; row++)
        if (row->value == value)
            return row->name;
    return NULL;
}

bool gl_error(gl_context *c, GLenum error, const char *format, ...)
{
    RSTI_ASSERT(name_of(error));
    if (c->error == GL_NO_ERROR)
        c->error = error;
    if (c->explains_errors) {
        char words[LINE_CAPACITY];
        va_list arguments;
        va_start(arguments, format);
        (void)vsnprintf(words, sizeof words, format, arguments);
        va_end(arguments);
        gl_warn("%s in %s%s: %s", name_of(error), c->command,
                c->list_depth > 0 ? ", in a display list" : "", words);
    }
    return false;
}

bool gl_bad_enum(gl_context *c, const char *what, GLenum value)
{
    const char *name = c->explains_errors ? name_of(value) : NULL;
    return name ? gl_error(c, GL_INVALID_ENUM, "%s cannot be %s", what, name)
                : gl_error(c, GL_INVALID_ENUM, "%s cannot be 0x%04X", what, value);
}

bool gl_bad_value(gl_context *c, const char *what, double value)
{
    return gl_error(c, GL_INVALID_VALUE, "%s cannot be %.10g", what, value);
}

bool gl_out_of_memory(gl_context *c)
{
    return gl_error(c, GL_OUT_OF_MEMORY, "there is not enough memory");
}

bool gl_check_core(gl_context *c, rst_status status, const rst_error *cause)
{
    if (status == RST_OK)
        return true;
    const bool exhausted = status == RST_ERROR_MEMORY || status == RST_ERROR_SYSTEM;
    return gl_error(c, exhausted ? GL_OUT_OF_MEMORY : GL_INVALID_OPERATION, "%s", cause->message);
}

GLenum gl_GetError(gl_context *c)
{
    const GLenum error = c->error;
    c->error = GL_NO_ERROR;
    return error;
}
