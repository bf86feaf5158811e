/* A buffer keeps its samples tile by tile, in sheets, as the pipeline wants them. That store is
 * allocated when it is first needed, and a tile is in it only once something is drawn there, so
 * clearing is free.
 *
 * A colour buffer also has its resolved picture, in rows. With one sample that is all it needs, and
 * so the caller is free to change the picture between passes. */
#ifndef RASTRUM_PIPELINE_BUFFER_H
#define RASTRUM_PIPELINE_BUFFER_H

#include "pipeline/grid.h"
#include "platform/image.h"
#include "texture/sketch.h"

#include <rastrum/buffer.h>

#include <string.h>

/* Where a tile's samples are. */
enum tile_content {
    TILE_CLEAR,      /* nowhere: all have the clear value, which the picture is yet to get */
    TILE_IN_PICTURE, /* each is its pixel of the picture */
    TILE_SKETCHED,   /* only for depth: the store has a sketch in the place of the sheet */
    TILE_STORED,     /* in the store, and a picture has their mean */
};

/* A colour of floats has a plane for each channel. Anything else has one, of a word a sample. */
enum { MAX_PLANES = 4 };

struct rst_buffer {
    rst_buffer_kind kind;
    /* Depth is FLOAT32 and stencil R8, and neither has pixels. The stride is not 0. */
    rst_image image;
    void *owned_pixels;
    int samples, planes;
    int tiles_across, tile_count;
    uint32_t *store; /* for each tile, for each plane, a sheet for each sample */
    /* The clear value, as the planes have it and as a tile's row of the picture. */
    uint32_t clear_words[MAX_PLANES];
    uint8_t clear_row[TILE * LARGEST_PIXEL];
    uint8_t contents[]; /* an enum tile_content for each tile */
};

enum { FARTHEST_DEPTH = 0x3f800000 }; /* the bits of 1 */

/* image_check_shape, for a picture that is to be drawn into. */
rst_status rsti_check_target(const rst_image *image, const char *what, rst_error *error);

/* Allocates the store, unless it is there. False when memory runs out. */
bool rsti_buffer_reserve(rst_buffer *buffer);

/* Clears all of it to a pixel of its format, by noting the value. */
void rsti_buffer_note_clear(rst_buffer *buffer, const void *pixel);

/* Makes the tiles under an area hold their values, so that they can be changed in part: colour in
 * the picture, and the other kinds in the store. False when memory runs out, as it cannot for
 * colour. */
bool rsti_buffer_realize(rst_buffer *buffer, struct box area);

/* The same, but colour too goes into the store, where its samples can differ. */
bool rsti_buffer_store(rst_buffer *buffer, struct box area);

/* Pixels side by side. */
struct span {
    int x, y, count;
};

/* One sample of each pixel, in the buffer's format. Setting changes only tiles that are stored, and
 * never the picture. */
void rsti_buffer_get_samples(const rst_buffer *buffer, struct span span, int sample, void *pixels);
void rsti_buffer_set_samples(rst_buffer *buffer, struct span span, int sample, const void *pixels);

static inline void repeat_pixel(uint8_t row[TILE * LARGEST_PIXEL], const void *pixel, size_t size)
{
    memcpy(row, pixel, size);
    for (size_t filled = size; filled < TILE * size; filled *= 2)
        memcpy(row + filled, row, filled);
}

static inline int tiles_along(int pixels)
{
    return (pixels + TILE - 1) / TILE;
}

static inline bool buffer_has_picture(const rst_buffer *buffer)
{
    return buffer->kind == RST_BUFFER_COLOR;
}

static inline size_t buffer_pixel_size(const rst_buffer *buffer)
{
    return format_layout(buffer->image.format).size;
}

static inline struct box whole_buffer(const rst_buffer *buffer)
{
    return (struct box){0, 0, buffer->image.width - 1, buffer->image.height - 1};
}

/* The number of the tile that has this pixel. */
static inline int tile_at(const rst_buffer *buffer, int x, int y)
{
    RSTI_ASSERT(box_holds(whole_buffer(buffer), x, y));
    return (y >> TILE_BITS) * buffer->tiles_across + (x >> TILE_BITS);
}

/* The pixels of that tile. */
static inline struct box tile_around(const rst_buffer *buffer, int x, int y)
{
    return box_intersection((struct box){x & -TILE, y & -TILE, x | (TILE - 1), y | (TILE - 1)},
                            whole_buffer(buffer));
}

/* Words from a sample's sheet in one plane to its sheet in the next. */
static inline ptrdiff_t plane_pitch(const rst_buffer *buffer)
{
    return (ptrdiff_t)buffer->samples * SHEET_WORDS;
}

static inline uint32_t *stored_sheets(const rst_buffer *buffer, int tile)
{
    RSTI_ASSERT(buffer->store && int_below(tile, buffer->tile_count));
    return buffer->store + plane_pitch(buffer) * buffer->planes * tile;
}

static inline struct sketch *stored_sketch(const rst_buffer *buffer, int tile)
{
    return (void *)stored_sheets(buffer, tile);
}

/* Rasterizes a sketched tile into a sheet, which may be its own. */
void rsti_buffer_rasterize_sketch(const rst_buffer *buffer, int tile, uint32_t *sheet);

#endif
