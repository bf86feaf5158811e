/* A texture's sketches, outside of lookups. */
#include "texture/texture.h"

#include "platform/float_mode.h"
#include "platform/image.h"

void rsti_rasterize_sketch(const struct sketch *sketch, int top, int bottom, uint32_t *rows)
{
    const float_mode callers = float_mode_enter();
    rasterize_sketch(sketch, top, bottom, rows);
    float_mode_restore(callers);
}

bool rsti_texture_reserve_sketches(rst_texture *texture, size_t size)
{
    /* Only filter_general reads these, and it alone knows of sketches. */
    if (texture->format != RST_FORMAT_R32F || texture->level_count > 1 ||
        texture_coordinates(texture) != 2 || !keeps_row_order(texture))
        return false;
    RSTI_ASSERT(texture->general && size <= UINT32_MAX);
    if (!texture->sketch_places)
        texture->sketch_places = calloc(count_far_tiles(texture), sizeof *texture->sketch_places);
    /* With room to spare, so that a moving scene does not allocate for each frame. */
    return texture->sketch_places && (size <= texture->sketches.capacity ||
                                      array_reserve(&texture->sketches, size + size / 2, 1));
}

void rsti_texture_read_sketches(const rst_texture *texture, rst_texture_place place,
                                const rst_image *to)
{
    for (int y = place.y; texture->has_sketches && y < place.y + to->height; y++) {
        for (int x = place.x, count = 0; x < place.x + to->width; x += count) {
            const int tile = sketch_at(texture, x, y);
            count = min_int(SKETCH_SIDE - x % SKETCH_SIDE, place.x + to->width - x);
            const uint8_t *visits_left = &texture->sketch_places[tile].visits_left;
            if (__atomic_load_n(visits_left, __ATOMIC_ACQUIRE) == SKETCH_RASTERIZED)
                continue;
            uint32_t row[SKETCH_SIDE];
            rsti_rasterize_sketch(sketch_of(texture, tile), y % SKETCH_SIDE, y % SKETCH_SIDE, row);
            memcpy(image_pixel(to, x - place.x, y - place.y), row + x % SKETCH_SIDE,
                   (size_t)count * sizeof *row);
        }
    }
}

void rsti_texture_rasterize_sketches(rst_texture *texture)
{
    if (!texture->has_sketches)
        return;
    const struct level level = texture_level(texture, 0);
    const rst_image texels = {level.width, level.height, texture->format, level.texels,
                              (size_t)level.pitch * sizeof *level.texels};
    rsti_texture_read_sketches(texture, (rst_texture_place){0}, &texels);
    texture->has_sketches = false;
    rsti_texture_fill_borders(texture, 0);
}
