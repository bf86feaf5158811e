#include "opengl/random/safety.h"

#include <string.h>

enum { TEXTURE_UNITS = 8 };

/* -1 between glBegin and glEnd. */
static GLint ask(GLenum name)
{
    GLint value = -1;
    glGetIntegerv(name, &value);
    return value;
}

typedef struct array_names {
    GLenum array, binding, pointer;
} array_names;

/* A buffer that was deleted, or never bound, leaves an offset where a pointer should be. */
static void check_array(safety *known, array_names names, bool wild)
{
    if (!glIsEnabled(names.array) || ask(names.binding) != 0)
        return;
    void *pointer = NULL;
    glGetPointerv(names.pointer, &pointer);
    if (pointer && (wild || !is_roomy_pointer(pointer)))
        glDisableClientState(names.array);
    else if (pointer)
        known->has_client_arrays = true;
}

static void check_arrays(safety *known, bool wild)
{
    static const array_names arrays[] = {
        {GL_VERTEX_ARRAY, GL_VERTEX_ARRAY_BUFFER_BINDING, GL_VERTEX_ARRAY_POINTER},
        {GL_NORMAL_ARRAY, GL_NORMAL_ARRAY_BUFFER_BINDING, GL_NORMAL_ARRAY_POINTER},
        {GL_COLOR_ARRAY, GL_COLOR_ARRAY_BUFFER_BINDING, GL_COLOR_ARRAY_POINTER},
        {GL_SECONDARY_COLOR_ARRAY, GL_SECONDARY_COLOR_ARRAY_BUFFER_BINDING,
         GL_SECONDARY_COLOR_ARRAY_POINTER},
        {GL_INDEX_ARRAY, GL_INDEX_ARRAY_BUFFER_BINDING, GL_INDEX_ARRAY_POINTER},
        {GL_FOG_COORD_ARRAY, GL_FOG_COORD_ARRAY_BUFFER_BINDING, GL_FOG_COORD_ARRAY_POINTER},
        {GL_EDGE_FLAG_ARRAY, GL_EDGE_FLAG_ARRAY_BUFFER_BINDING, GL_EDGE_FLAG_ARRAY_POINTER},
    };
    static const array_names coordinates = {GL_TEXTURE_COORD_ARRAY,
                                            GL_TEXTURE_COORD_ARRAY_BUFFER_BINDING,
                                            GL_TEXTURE_COORD_ARRAY_POINTER};
    const GLint active = ask(GL_CLIENT_ACTIVE_TEXTURE);
    if (active < 0)
        return;
    known->has_client_arrays = false;
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++)
        check_array(known, arrays[i], wild);
    for (GLenum unit = 0; unit < TEXTURE_UNITS; unit++) {
        glClientActiveTexture(GL_TEXTURE0 + unit);
        check_array(known, coordinates, wild);
    }
    glClientActiveTexture((GLenum)active);
}

/* False if the pixel store cannot be asked. */
static bool limit_pixel_store(void)
{
    static const GLenum lengths[] = {
        GL_UNPACK_ROW_LENGTH,  GL_UNPACK_IMAGE_HEIGHT, GL_UNPACK_SKIP_PIXELS, GL_UNPACK_SKIP_ROWS,
        GL_UNPACK_SKIP_IMAGES, GL_PACK_ROW_LENGTH,     GL_PACK_IMAGE_HEIGHT,  GL_PACK_SKIP_PIXELS,
        GL_PACK_SKIP_ROWS,     GL_PACK_SKIP_IMAGES};
    for (size_t i = 0; i < sizeof lengths / sizeof *lengths; i++)
        if (ask(lengths[i]) > LARGEST_SIZE)
            glPixelStorei(lengths[i], 0);
    return ask(lengths[0]) >= 0;
}

static bool name_has(const call *c, const char *part)
{
    return strstr(c->entry->name, part) != NULL;
}

static bool has_offset(const char *word)
{
    return starts_with(*word == '[' ? next_word(word) : word, "offset:");
}

/* An offset needs a buffer, and an image in memory needs modest gaps between its rows. Between
 * glBegin and glEnd neither can be checked, and only a list would read them. */
static bool pointers_are_safe(const safety *known, const call *c)
{
    for (int i = 0; i < c->entry->parameter_count && !name_has(c, "Pointer"); i++) {
        const parameter *p = &c->entry->parameters[i];
        const GLenum pixels = p->passing == PASS_INPUT ? GL_PIXEL_UNPACK_BUFFER_BINDING
                                                       : GL_PIXEL_PACK_BUFFER_BINDING;
        const GLenum binding = name_has(c, "Elements") ? GL_ELEMENT_ARRAY_BUFFER_BINDING : pixels;
        const bool is_image =
            p->passing != PASS_VALUE && (name_has(c, "Image") || name_has(c, "Pixels") ||
                                         name_has(c, "Bitmap") || name_has(c, "Stipple"));
        if (has_offset(c->words[i])) {
            if (ask(binding) <= 0)
                return false;
        } else if (is_image && !starts_with(c->words[i], "NULL") && !limit_pixel_store() &&
                   known->compiling) {
            return false;
        }
    }
    return true;
}

/* A list that calls itself twice would take 2^64 steps, on any driver. */
static bool list_stays_finite(safety *known, const call *c)
{
    if (!known->compiling || !starts_with(c->entry->name, "glCallList"))
        return true;
    const bool first = !known->list_has_call &&
                       (is_call_of(c, "glCallList") || number_of(c->words[0]).integer <= 1);
    known->list_has_call = known->list_has_call || first;
    return first;
}

/* Billions of instances are a fair request, and only slow. So are billions of vertices from a
 * shader, which needs no array that could be too short. */
static bool draws_without_end(const call *c)
{
    if (name_has(c, "Instanced") &&
        number_of(c->words[c->entry->parameter_count - 1]).integer > LARGEST_SIZE)
        return true;
    return starts_with(c->entry->name, "glDrawArrays") &&
           number_of(c->words[2]).integer > LARGEST_SIZE && ask(GL_CURRENT_PROGRAM) > 0;
}

void make_call_safely(safety *known, session *s, const call *c, bool wild)
{
    const bool is_element = name_has(c, "ArrayElement");
    /* A buffer's indices may have been written over. */
    if (name_has(c, "Elements"))
        check_arrays(known, wild || ask(GL_ELEMENT_ARRAY_BUFFER_BINDING) != 0);
    else if (name_has(c, "DrawArrays"))
        check_arrays(known, wild);
    else if (is_element || is_call_of(c, "glBegin") || name_has(c, "CallList"))
        check_arrays(known, false);
    const bool draws_blind = (name_has(c, "Elements") || name_has(c, "DrawArrays")) &&
                             known->compiling && ask(GL_LIST_MODE) < 0;
    if (draws_blind || draws_without_end(c) ||
        (is_element && known->has_client_arrays && number_of(c->words[0]).integer > LARGEST_SIZE) ||
        !pointers_are_safe(known, c) || !list_stays_finite(known, c))
        return;
    (void)make_call(s, c);
    if ((is_call_of(c, "glNewList") || is_call_of(c, "glEndList")) && ask(GL_LIST_MODE) >= 0) {
        known->compiling = ask(GL_LIST_MODE) != 0;
        known->list_has_call = known->list_has_call && known->compiling;
    }
}
