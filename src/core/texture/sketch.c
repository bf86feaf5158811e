/* A texture's sketches, outside of lookups. */
#include "texture/texture.h"

#include "platform/float_mode.h"
#include "platform/image.h"
#include "platform/memory.h"

void rsti_sketched_row(const struct sketch *sketch, int y, uint32_t row[SKETCH_SIDE])
{
    const float_mode callers = float_mode_enter();
    sketched_row(sketch, y, row);
    float_mode_restore(callers);
}

bool rsti_texture_allow_sketches(rst_texture *texture)
{
    /* Only filter_general reads these, and it alone knows of sketches. */
    if (texture->format != RST_FORMAT_R32F || texture->level_count > 1 ||
        texture_coordinates(texture) != 2 || !keeps_row_order(texture))
        return false;
    RSTI_ASSERT(texture->general);
    if (!texture->sketches) {
        const size_t count = count_far_tiles(texture);
        texture->sketches = rsti_allocate_aligned(count * (sizeof(struct sketch) + 1));
        if (!texture->sketches)
            return false;
        texture->visits_left = memset(texture->sketches + count, SKETCH_RASTERIZED, count);
    }
    return true;
}

void rsti_texture_read_sketches(const rst_texture *texture, rst_texture_place place,
                                const rst_image *to)
{
    for (int y = place.y; texture->has_sketches && y < place.y + to->height; y++) {
        for (int x = place.x, count = 0; x < place.x + to->width; x += count) {
            const int tile = sketch_at(texture, x, y);
            count = min_int(SKETCH_SIDE - x % SKETCH_SIDE, place.x + to->width - x);
            if (__atomic_load_n(&texture->visits_left[tile], __ATOMIC_ACQUIRE) == SKETCH_RASTERIZED)
                continue;
            uint32_t row[SKETCH_SIDE];
            rsti_sketched_row(&texture->sketches[tile], y % SKETCH_SIDE, row);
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
    memset(texture->visits_left, SKETCH_RASTERIZED, count_far_tiles(texture));
    texture->has_sketches = false;
    rsti_texture_fill_borders(texture, 0);
}
