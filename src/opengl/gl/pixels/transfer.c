/* The pixel transfer (sections 3.6.3 and 3.6.5): scales and biases, the arithmetic of indices, and
 * the maps. */
#include "gl/pixels/part.h"

#include "gl/vertices.h"

#include <math.h>

bool gl_transfers(const gl_context *c, gl_aspect aspect)
{
    const gl_pixel_state *pixel = &c->state.pixel;
    if (aspect == ASPECT_DEPTH)
        return pixel->depth_scale != 1 || pixel->depth_bias != 0;
    if (aspect == ASPECT_STENCIL)
        return pixel->map_stencil || pixel->index_shift != 0 || pixel->index_offset != 0;
    bool changes = pixel->map_color;
    for (int k = 0; k < 4; k++)
        changes = changes || pixel->scale[k] != 1 || pixel->bias[k] != 0;
    return changes;
}

/* The low 32 bits of a number's whole part. */
static uint32_t low_bits(double number)
{
    const double range = 4294967296.0;
    return isfinite(number) ? (uint32_t)(int64_t)fmod(floor(number), range) : 0;
}

static uint32_t shift_and_offset(const gl_pixel_state *pixel, double index)
{
    const double shifted = pixel->index_shift ? ldexp(index, pixel->index_shift) : index;
    return low_bits(shifted) + (uint32_t)pixel->index_offset;
}

/* The size of a map that takes indices is a power of two. */
static float look_up(const struct gl_pixel_map *map, uint32_t index)
{
    return map->values[index & (uint32_t)(map->size - 1)];
}

int32_t gl_transfer_stencil(const gl_context *c, double index)
{
    uint32_t result = shift_and_offset(&c->state.pixel, index);
    if (c->state.pixel.map_stencil)
        result = low_bits(look_up(&c->pixels->maps[MAP_STENCIL], result) + 0.5);
    return (int32_t)result;
}

void gl_index_to_color(const gl_context *c, double index, float color[4])
{
    const uint32_t shifted = shift_and_offset(&c->state.pixel, index);
    for (int k = 0; k < 4; k++)
        color[k] = look_up(&c->pixels->maps[MAP_INDEX_TO_COLOR + k], shifted);
}

void gl_transfer_pixels(const gl_context *c, gl_aspect aspect, float *values, size_t count)
{
    const gl_pixel_state *pixel = &c->state.pixel;
    if (aspect == ASPECT_DEPTH) {
        for (size_t i = 0; i < count; i++)
            values[i] = saturate(values[i] * pixel->depth_scale + pixel->depth_bias);
    } else if (!gl_transfers(c, aspect)) {
        return;
    } else if (aspect == ASPECT_STENCIL) {
        for (size_t i = 0; i < count; i++)
            values[i] = (uint8_t)gl_transfer_stencil(c, values[i]);
    } else {
        for (size_t i = 0; i < 4 * count; i++)
            values[i] = values[i] * pixel->scale[i % 4] + pixel->bias[i % 4];
        for (size_t i = 0; pixel->map_color && i < 4 * count; i++) {
            const struct gl_pixel_map *map = &c->pixels->maps[MAP_COLOR + i % 4];
            values[i] = map->values[(int)(saturate(values[i]) * (float)(map->size - 1) + 0.5F)];
        }
    }
}

static void set_transfer(gl_context *c, GLenum pname, double value)
{
    gl_pixel_state *pixel = &c->state.pixel;
    const gl_values number = gl_one_value(VALUE_FLOAT, value);
    const struct {
        GLenum name;
        float *value;
    } floats[] = {
        {GL_RED_SCALE, &pixel->scale[RED]},     {GL_RED_BIAS, &pixel->bias[RED]},
        {GL_GREEN_SCALE, &pixel->scale[GREEN]}, {GL_GREEN_BIAS, &pixel->bias[GREEN]},
        {GL_BLUE_SCALE, &pixel->scale[BLUE]},   {GL_BLUE_BIAS, &pixel->bias[BLUE]},
        {GL_ALPHA_SCALE, &pixel->scale[ALPHA]}, {GL_ALPHA_BIAS, &pixel->bias[ALPHA]},
        {GL_DEPTH_SCALE, &pixel->depth_scale},  {GL_DEPTH_BIAS, &pixel->depth_bias},
    };
    for (size_t i = 0; i < sizeof floats / sizeof *floats; i++) {
        if (floats[i].name == pname) {
            *floats[i].value = (float)value;
            return;
        }
    }
    if (pname == GL_MAP_COLOR)
        pixel->map_color = value != 0;
    else if (pname == GL_MAP_STENCIL)
        pixel->map_stencil = value != 0;
    else if (pname == GL_INDEX_SHIFT)
        pixel->index_shift = gl_integer_of(&number);
    else if (pname == GL_INDEX_OFFSET)
        pixel->index_offset = gl_integer_of(&number);
    else
        gl_bad_enum(c, "the parameter", pname);
}

void gl_PixelTransferf(gl_context *c, GLenum pname, GLfloat param)
{
    set_transfer(c, pname, param);
}

void gl_PixelTransferi(gl_context *c, GLenum pname, GLint param)
{
    set_transfer(c, pname, param);
}

void gl_PixelZoom(gl_context *c, GLfloat xfactor, GLfloat yfactor)
{
    c->state.pixel.zoom[0] = xfactor;
    c->state.pixel.zoom[1] = yfactor;
}

static struct gl_pixel_map *find_map(gl_context *c, GLenum name)
{
    if (int_between(name, GL_PIXEL_MAP_I_TO_I, GL_PIXEL_MAP_A_TO_A))
        return &c->pixels->maps[name - GL_PIXEL_MAP_I_TO_I];
    gl_bad_enum(c, "the map", name);
    return NULL;
}

static bool holds_indices(GLenum map)
{
    return map == GL_PIXEL_MAP_I_TO_I || map == GL_PIXEL_MAP_S_TO_S;
}

/* A map's values are like a row of pixels of one component, to which the store does not apply.
 * False after an error, or if there are none. */
static bool locate_values(gl_context *c, GLenum type, GLsizei size, const void *values,
                          bool packing, gl_layout *layout)
{
    gl_pixel_store *store = packing ? &c->pack : &c->unpack;
    const gl_pixel_store programs = *store;
    *store = (gl_pixel_store){.alignment = 1};
    const gl_client_image row = {2, size, 1, 1, GL_RED, type, values};
    const bool located = gl_locate_pixels(c, &row, packing, layout);
    *store = programs;
    return located && layout->first;
}

struct map_call {
    GLenum name;
    struct gl_pixel_map map;
};

static void run_map_call(gl_context *c, const void *arguments)
{
    const struct map_call *call = arguments;
    const int size = call->map.size;
    struct gl_pixel_map *map = gl_start_command(c, "glPixelMap") ? find_map(c, call->name) : NULL;
    if (!map)
        return;
    if (!int_between(size, 1, MAX_PIXEL_MAP))
        gl_error(c, GL_INVALID_VALUE, "a map has 1 to %d values, not %d", MAX_PIXEL_MAP, size);
    else if (call->name < GL_PIXEL_MAP_R_TO_R && (size & (size - 1)) != 0)
        gl_error(c, GL_INVALID_VALUE, "this map's size must be a power of two, not %d", size);
    else
        *map = call->map;
}

static void set_map(gl_context *c, GLenum name, GLsizei size, GLenum type, const void *values)
{
    struct map_call call = {name, {size}};
    if (int_between(size, 1, MAX_PIXEL_MAP)) {
        gl_layout from;
        if (!locate_values(c, type, size, values, false, &from))
            return;
        gl_decode_fractions(&from, 0, (size_t)size, call.map.values);
        for (size_t i = 0; i < (size_t)size; i++) {
            float *value = &call.map.values[i];
            *value = holds_indices(name) ? (float)gl_decode_index(&from, 0, i) : saturate(*value);
        }
    }
    if (c->compiling)
        gl_list_append(c, run_map_call, &call, sizeof call);
    if (c->compiling != GL_COMPILE)
        run_map_call(c, &call);
}

void gl_PixelMapfv(gl_context *c, GLenum map, GLsizei mapsize, const GLfloat *values)
{
    set_map(c, map, mapsize, GL_FLOAT, values);
}

void gl_PixelMapuiv(gl_context *c, GLenum map, GLsizei mapsize, const GLuint *values)
{
    set_map(c, map, mapsize, GL_UNSIGNED_INT, values);
}

void gl_PixelMapusv(gl_context *c, GLenum map, GLsizei mapsize, const GLushort *values)
{
    set_map(c, map, mapsize, GL_UNSIGNED_SHORT, values);
}

static void get_map(gl_context *c, GLenum name, GLenum type, void *values)
{
    const struct gl_pixel_map *map = find_map(c, name);
    gl_layout to;
    if (!map || !locate_values(c, type, map->size, values, true, &to))
        return;
    if (holds_indices(name) && type != GL_FLOAT) {
        for (size_t i = 0; i < (size_t)map->size; i++)
            gl_encode_index(&to, 0, i, (int32_t)low_bits(map->values[i] + 0.5));
    } else {
        gl_encode_fractions(&to, 0, (size_t)map->size, map->values);
    }
}

void gl_GetPixelMapfv(gl_context *c, GLenum map, GLfloat *values)
{
    get_map(c, map, GL_FLOAT, values);
}

void gl_GetPixelMapuiv(gl_context *c, GLenum map, GLuint *values)
{
    get_map(c, map, GL_UNSIGNED_INT, values);
}

void gl_GetPixelMapusv(gl_context *c, GLenum map, GLushort *values)
{
    get_map(c, map, GL_UNSIGNED_SHORT, values);
}
