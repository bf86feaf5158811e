/* A shader's source, compiling it, and the logs of that and of linking. */
#include "gl/programs/part.h"

#include <string.h>

char *gl_copy_text(gl_context *c, const char *text)
{
    const size_t size = strlen(text) + 1;
    char *copy = malloc(size);
    if (!copy)
        gl_out_of_memory(c);
    return copy ? memcpy(copy, text, size) : NULL;
}

/* Such a failure is no error to OpenGL, and many programs never read the log. */
void gl_conclude(gl_context *c, shader_object *object, bool succeeded, char *log)
{
    free(object->log);
    object->log = log;
    if (!succeeded && !log)
        gl_out_of_memory(c);
    if (succeeded || !log || !c->explains_errors)
        return;
    gl_warn("%s failed for %s %u:", c->command,
            object->type == GL_PROGRAM_OBJECT_ARB ? "program" : "shader", object->name);
    while (*log) {
        const size_t length = strcspn(log, "\n");
        gl_warn("  %.*s", (int)length, log);
        log += length + (log[length] == '\n');
    }
}

/* A string also ends at a null character, which programs often count in its length. */
static size_t length_of(const GLchar *string, GLint given)
{
    if (given < 0)
        return strlen(string);
    const char *end = memchr(string, '\0', (size_t)given);
    return end ? (size_t)(end - string) : (size_t)given;
}

/* False after the error. */
static bool join_strings(gl_context *c, GLsizei count, const GLchar *const *strings,
                         const GLint *lengths, array *source)
{
    if (count < 0)
        return gl_bad_value(c, "the count", count);
    if (!strings)
        return gl_error(c, GL_INVALID_VALUE, "the array of strings is NULL");
    for (GLsizei i = 0; i < count; i++) {
        if (!strings[i])
            return gl_error(c, GL_INVALID_OPERATION, "string %d is NULL", i);
        const size_t length = length_of(strings[i], lengths ? lengths[i] : -1);
        /* The whole length must be one that glGetShaderiv can give. */
        char *end = length < INT32_MAX - source->count ? array_extend(source, length, 1) : NULL;
        if (!end)
            return gl_out_of_memory(c);
        memcpy(end, strings[i], length);
    }
    char *end = array_extend(source, 1, 1);
    if (!end)
        return gl_out_of_memory(c);
    *end = '\0';
    return true;
}

void gl_ShaderSource(gl_context *c, GLuint shader, GLsizei count, const GLchar *const *string,
                     const GLint *length)
{
    gl_shader *object = gl_find_shader(c, shader);
    array source = {0};
    if (object && join_strings(c, count, string, length, &source)) {
        free(object->source);
        object->source = source.items;
    } else {
        array_free(&source);
    }
}

void gl_CompileShader(gl_context *c, GLuint shader)
{
    gl_shader *object = gl_find_shader(c, shader);
    if (!object)
        return;
    const glsl_stage stage = object->object.type == GL_VERTEX_SHADER ? GLSL_VERTEX : GLSL_FRAGMENT;
    glsl_log log = {0};
    glsl_shader_destroy(object->compiled);
    object->compiled = NULL;
    if (object->source)
        object->compiled = glsl_compile(stage, object->source, strlen(object->source), &log);
    else
        log.text = gl_copy_text(c, "error: the shader has no source: call glShaderSource\n");
    gl_conclude(c, &object->object, object->compiled != NULL, log.text);
}
