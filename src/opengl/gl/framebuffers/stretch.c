/* The geometry that blits and zoomed pixels share, and the depths and stencil indices that they
 * write without making fragments. */
#include "gl/framebuffers/part.h"

static void intersect_span(int *start, int *size, int least, int count)
{
    const int64_t end = (int64_t)*start + *size;
    const int64_t most = (int64_t)least + count;
    *start = max_int(*start, least);
    const int64_t left = (end < most ? end : most) - *start;
    *size = left > 0 ? (int)left : 0;
}

rst_rect gl_intersect(rst_rect rect, rst_rect bounds)
{
    intersect_span(&rect.x, &rect.width, bounds.x, bounds.width);
    intersect_span(&rect.y, &rect.height, bounds.y, bounds.height);
    return gl_is_empty(rect) ? (rst_rect){0} : rect;
}

static bool falls_in(const gl_axis *axis, int pixel, int least, int count)
{
    const double place = gl_source_place(axis, pixel);
    return place >= least && place < (double)least + count;
}

/* Asking each pixel, in place of solving for the ends, cannot disagree with the places that are
 * worked out later, however they round. */
static void trim_span(const gl_axis *axis, int *start, int *size, int least, int count)
{
    for (; *size > 0 && !falls_in(axis, *start, least, count); --*size)
        ++*start;
    while (*size > 0 && !falls_in(axis, *start + *size - 1, least, count))
        --*size;
}

rst_rect gl_trim_to_source(const gl_axis axes[2], rst_rect rect, rst_rect source)
{
    trim_span(&axes[0], &rect.x, &rect.width, source.x, source.width);
    trim_span(&axes[1], &rect.y, &rect.height, source.y, source.height);
    return rect;
}

enum { PIECE_WIDTH = 1024 };

static bool write_piece(gl_context *c, gl_slice destination, const gl_stretch *stretch,
                        rst_rect piece)
{
    float values[PIECE_WIDTH];
    const unsigned kept = stretch->kept_bits;
    if (kept && !gl_slice_read(c, destination, stretch->aspect, piece, values))
        return false;
    const rst_rect from = stretch->from;
    const int y = (int)gl_source_place(&stretch->axes[1], piece.y) - from.y;
    const float *row = stretch->values + (size_t)y * (size_t)from.width;
    for (int i = 0; i < piece.width; i++) {
        const float value = row[(int)gl_source_place(&stretch->axes[0], piece.x + i) - from.x];
        values[i] =
            kept ? (float)(((unsigned)values[i] & kept) | ((unsigned)value & ~kept)) : value;
    }
    return gl_slice_write(c, destination, stretch->aspect, piece, values);
}

void gl_write_stretched(gl_context *c, gl_slice destination, const gl_stretch *stretch)
{
    RSTI_ASSERT(stretch->aspect != ASPECT_COLOR && stretch->from.x >= 0 && stretch->from.y >= 0);
    const rst_rect to = gl_trim_to_source(stretch->axes, stretch->to, stretch->from);
    for (int y = 0; y < to.height; y++) {
        for (int x = 0; x < to.width; x += PIECE_WIDTH) {
            const rst_rect piece = {to.x + x, to.y + y, min_int(PIECE_WIDTH, to.width - x), 1};
            if (!write_piece(c, destination, stretch, piece))
                return;
        }
    }
}
