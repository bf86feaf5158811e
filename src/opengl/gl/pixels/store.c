/* The part's own memory, the pixel store's parameters, and the polygon stipple, which goes through
 * the store like any bitmap. */
#include "gl/pixels/part.h"

#include "platform/memory.h"

enum { STIPPLE_SIDE = 32 };

bool gl_pixel_part_create(gl_context *c)
{
    struct gl_pixel_part *part = c->pixels = calloc(1, sizeof *part);
    if (!part)
        return false;
    for (int i = 0; i < MAPS; i++)
        part->maps[i].size = 1;
    const size_t longest_strip = (size_t)RST_MAX_SIZE * 4 * sizeof(float);
    part->values = rsti_allocate_aligned(longest_strip);
    part->stored = rsti_allocate_aligned(longest_strip);
    part->channels = rsti_allocate_aligned(longest_strip);
    return part->values && part->channels && part->stored;
}

void gl_pixel_part_destroy(gl_context *c)
{
    if (!c->pixels)
        return;
    rsti_free_aligned(c->pixels->values);
    rsti_free_aligned(c->pixels->channels);
    rsti_free_aligned(c->pixels->stored);
    free(c->pixels);
    c->pixels = NULL;
}

/* A parameter of either store. It has one of the two, or neither if the name is unknown. */
struct parameter {
    bool *flag;
    GLint *number;
};

static struct parameter find_parameter(gl_context *c, GLenum pname)
{
    for (int packing = 0; packing < 2; packing++) {
        gl_pixel_store *store = packing ? &c->pack : &c->unpack;
        const struct {
            GLenum names[2];
            struct parameter parameter;
        } rows[] = {
            {{GL_UNPACK_SWAP_BYTES, GL_PACK_SWAP_BYTES}, {.flag = &store->swap_bytes}},
            {{GL_UNPACK_LSB_FIRST, GL_PACK_LSB_FIRST}, {.flag = &store->lsb_first}},
            {{GL_UNPACK_ROW_LENGTH, GL_PACK_ROW_LENGTH}, {.number = &store->row_length}},
            {{GL_UNPACK_IMAGE_HEIGHT, GL_PACK_IMAGE_HEIGHT}, {.number = &store->image_height}},
            {{GL_UNPACK_SKIP_PIXELS, GL_PACK_SKIP_PIXELS}, {.number = &store->skip_pixels}},
            {{GL_UNPACK_SKIP_ROWS, GL_PACK_SKIP_ROWS}, {.number = &store->skip_rows}},
            {{GL_UNPACK_SKIP_IMAGES, GL_PACK_SKIP_IMAGES}, {.number = &store->skip_images}},
            {{GL_UNPACK_ALIGNMENT, GL_PACK_ALIGNMENT}, {.number = &store->alignment}},
        };
        for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
            if (rows[i].names[packing] == pname)
                return rows[i].parameter;
        }
    }
    return (struct parameter){0};
}

bool gl_pixel_part_get(gl_context *c, GLenum pname, gl_values *values)
{
    const struct parameter parameter = find_parameter(c, pname);
    GLint value = 0;
    if (parameter.flag)
        value = *parameter.flag;
    else if (parameter.number)
        value = *parameter.number;
    else if (int_between(pname, GL_PIXEL_MAP_I_TO_I_SIZE, GL_PIXEL_MAP_A_TO_A_SIZE))
        value = c->pixels->maps[pname - GL_PIXEL_MAP_I_TO_I_SIZE].size;
    else
        return false;
    *values = gl_one_value(VALUE_INTEGER, value);
    return true;
}

static void set_parameter(gl_context *c, GLenum pname, double value)
{
    const struct parameter parameter = find_parameter(c, pname);
    const gl_values given = gl_one_value(VALUE_FLOAT, value);
    const GLint number = gl_integer_of(&given);
    const bool is_alignment = pname == GL_PACK_ALIGNMENT || pname == GL_UNPACK_ALIGNMENT;
    if (parameter.flag)
        *parameter.flag = value != 0;
    else if (!parameter.number)
        gl_bad_enum(c, "the parameter", pname);
    else if (is_alignment && number != 1 && number != 2 && number != 4 && number != 8)
        gl_error(c, GL_INVALID_VALUE, "the alignment must be 1, 2, 4 or 8, not %d", number);
    else if (number < 0)
        gl_bad_value(c, "the parameter", number);
    else
        *parameter.number = number;
}

void gl_PixelStorei(gl_context *c, GLenum pname, GLint param)
{
    set_parameter(c, pname, param);
}

void gl_PixelStoref(gl_context *c, GLenum pname, GLfloat param)
{
    set_parameter(c, pname, param);
}

static bool locate_stipple(gl_context *c, const GLubyte *mask, bool packing, gl_layout *layout)
{
    const gl_client_image image = {2,         STIPPLE_SIDE, STIPPLE_SIDE, 1, GL_COLOR_INDEX,
                                   GL_BITMAP, mask};
    return gl_locate_pixels(c, &image, packing, layout) && layout->first;
}

void gl_PolygonStipple(gl_context *c, const GLubyte *mask)
{
    gl_layout from;
    if (!locate_stipple(c, mask, false, &from))
        return;
    for (int y = 0; y < STIPPLE_SIDE; y++) {
        uint32_t row = 0;
        for (size_t x = 0; x < STIPPLE_SIDE; x++)
            row |= (uint32_t)gl_decode_index(&from, y, x) << x;
        c->state.polygon_stipple[y] = row;
    }
}

void gl_GetPolygonStipple(gl_context *c, GLubyte *mask)
{
    gl_layout to;
    if (!locate_stipple(c, mask, true, &to))
        return;
    for (int y = 0; y < STIPPLE_SIDE; y++) {
        for (size_t x = 0; x < STIPPLE_SIDE; x++)
            gl_encode_index(&to, y, x, (int32_t)(c->state.polygon_stipple[y] >> x & 1));
    }
}
