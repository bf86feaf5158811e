/* The fragments of glDrawPixels and glBitmap. Which pixels they cover is worked out here, so the
 * core is only given whole pixels: a picture is a quadrilateral whose fragments look up their
 * values, and a bitmap is a point for each bit that is set. Points discard nothing and need no
 * uniforms of their own, so all the letters of a text share their fragment batches. */
#include "gl/draw/part.h"

#include <math.h>
#include <string.h>

/* A run of the window's columns or rows. */
typedef struct span {
    int first, count;
} span;

/* The pixels whose centres lie between two places, or on the lower of them (section 3.6.4). */
static span covered(double from, double length, int limit)
{
    const double low = length < 0 ? from + length : from;
    const double high = length < 0 ? from : from + length;
    const int first = (int)gl_clamp(ceil(low - 0.5), 0, limit);
    return (span){first, (int)gl_clamp(ceil(high - 0.5), first, limit) - first};
}

/* Makes the vertex stage take window positions, and give them the raster position's values. False
 * after an error. */
static bool use_raster_position(gl_context *c, draw_shape shape)
{
    gl_draw_part *part = c->draw;
    const gl_raster_position *raster = &c->state.current.raster;
    unsigned projective_units = 0;
    for (int i = 0; i < MAX_TEXTURE_UNITS; i++)
        projective_units |= part->needs.coords[i] && raster->texcoords[i][3] != 1 ? 1U << i : 0;
    if (!gl_plan_shape(c, shape, projective_units))
        return false;

    vertex_inputs *inputs = &part->inputs;
    const float to_clip[4][4] = {{2.0F / (float)part->targets.width, 0, 0, -1},
                                 {0, -2.0F / (float)part->targets.height, 0, 1},
                                 {0, 0, 0, (float)gl_clamp(raster->window[2], 0, 1)},
                                 {0, 0, 0, 1}};
    memcpy(inputs->object_to_clip, to_clip, sizeof to_clip);
    inputs->sources[ATTRIBUTE_POSITION] = 0;
    inputs->matrix_rows = inputs->constant_count = 0;
    gl_load_constant(inputs, ATTRIBUTE_COLOR, raster->color);
    gl_load_constant(inputs, ATTRIBUTE_SECONDARY_COLOR, raster->secondary_color);
    gl_load_constant(inputs, ATTRIBUTE_FOG_COORD, (const float[4]){raster->distance});
    for (int i = 0; i < MAX_TEXTURE_UNITS; i++) {
        inputs->texture_matrices[i] = ABSENT;
        if (part->needs.coords[i])
            gl_load_constant(inputs, (gl_attribute)(ATTRIBUTE_TEXCOORD + i), raster->texcoords[i]);
    }
    return true;
}

static void queue_positions(gl_context *c, rst_mode mode, const float *positions, uint32_t count)
{
    gl_queue_mesh(c, &(gl_mesh){{.mode = mode,
                                 .vertex_count = count,
                                 .attributes = {{.data = positions, .components = 2}}}});
}

static void draw_bitmap(gl_context *c, const gl_pixel_rectangle *bitmap)
{
    const double left = floor(bitmap->x);
    const double bottom = floor(bitmap->y);
    const span columns = covered(left, bitmap->width, c->draw->targets.width);
    const span rows = covered(bottom, bitmap->height, c->draw->targets.height);
    if (columns.count == 0 || rows.count == 0)
        return;
    const size_t stride = (size_t)bitmap->width;
    const uint8_t *bits = (const uint8_t *)bitmap->pixels + (size_t)(rows.first - bottom) * stride +
                          (size_t)(columns.first - left);
    uint32_t count = 0;
    for (int y = 0; y < rows.count; y++)
        for (int x = 0; x < columns.count; x++)
            count += bits[(size_t)y * stride + (size_t)x] != 0;
    float *centres = count ? gl_pass_allocate(c, count * sizeof(float[2])) : NULL;
    if (!centres)
        return;
    float *next = centres;
    for (int y = 0; y < rows.count; y++) {
        for (int x = 0; x < columns.count; x++) {
            if (bits[(size_t)y * stride + (size_t)x]) {
                *next++ = (float)(columns.first + x) + 0.5F;
                *next++ = (float)(rows.first + y) + 0.5F;
            }
        }
    }
    if (use_raster_position(c, SHAPE_BITMAP))
        queue_positions(c, RST_MODE_POINTS, centres, count);
}

/* For each pixel of the span, `step` times the picture's column or row that it shows. */
static const uint32_t *map_span(gl_context *c, span pixels, double from, double zoom, int size,
                                uint32_t step)
{
    uint32_t *map = gl_pass_allocate(c, (size_t)pixels.count * sizeof *map);
    for (int i = 0; map && i < pixels.count; i++) {
        const double place = (pixels.first + i + 0.5 - from) / zoom;
        map[i] = step * (uint32_t)gl_clamp(zoom > 0 ? place : ceil(place) - 1, 0, size - 1);
    }
    return map;
}

static void draw_picture(gl_context *c, const gl_pixel_rectangle *given)
{
    gl_draw_part *part = c->draw;
    const span columns = covered(given->x, given->width * given->zoom[0], part->targets.width);
    const span rows = covered(given->y, given->height * given->zoom[1], part->targets.height);
    if (columns.count == 0 || rows.count == 0)
        return;
    if ((int64_t)given->width * given->height > INT32_MAX) {
        gl_out_of_memory(c);
        return;
    }
    const bool depths = given->kind == RECTANGLE_DEPTHS;
    const placed_picture picture = {
        .colors = depths ? NULL : given->pixels,
        .depths = depths ? given->pixels : NULL,
        .columns = map_span(c, columns, given->x, given->zoom[0], given->width, 1),
        .rows = map_span(c, rows, given->y, given->zoom[1], given->height, (uint32_t)given->width),
        .left = columns.first,
        .bottom = rows.first,
    };
    const float left = (float)columns.first;
    const float right = left + (float)columns.count;
    const float bottom = (float)rows.first;
    const float top = bottom + (float)rows.count;
    /* Clockwise, which the core sees the other way up, as a front face. */
    const float corners[] = {left, bottom, left, top, right, top, right, bottom};
    float *kept = gl_pass_allocate(c, sizeof corners);
    if (!kept || !picture.columns || !picture.rows ||
        !use_raster_position(c, depths ? SHAPE_DEPTHS : SHAPE_COLORS))
        return;
    part->uniforms.picture = picture;
    queue_positions(c, RST_MODE_TRIANGLE_FAN, memcpy(kept, corners, sizeof corners), 4);
}

void gl_draw_rectangle(gl_context *c, const gl_pixel_rectangle *rectangle)
{
    RSTI_ASSERT(c->draw->render_mode == GL_RENDER);
    if (rectangle->kind == RECTANGLE_BITMAP)
        draw_bitmap(c, rectangle);
    else
        draw_picture(c, rectangle);
}
