/* A filter mixes colours without regard to their alphas, so the colour under clear texels, often
 * black, would show as a fringe. Each clear texel gets the colour of its visible neighbours
 * instead. One that has none takes the colour from the next smaller level, which has had its
 * turn. */
#include "texture/color.h"
#include "texture/texture.h"

enum { LEAST_VISIBLE = 8, COLOR_BYTES = 0x00ffffff };

INLINE vmask is_clear(vint texels)
{
    return vi_less(byte_of(texels, ALPHA), vi_splat(LEAST_VISIBLE));
}

/* Their mean by alpha, or `fallback` where none is visible. */
static vint neighbours_color(const uint32_t *texels, ptrdiff_t pitch, vint fallback)
{
    vint near[9];
    vmask all_clear = mask_all();
    for (int i = 0; i < 9; i++) {
        near[i] = vi_load(texels + (i / 3 - 1) * pitch + i % 3 - 1);
        all_clear &= is_clear(near[i]);
    }
    if (mask_every(all_clear))
        return fallback;
    vfloat sums[4] = {0};
    for (int i = 0; i < 9; i++) {
        const vfloat weight =
            vf_from_int(vi_select(is_clear(near[i]), vi_splat(0), byte_of(near[i], ALPHA)));
        for (int k = 0; k < ALPHA; k++)
            sums[k] += weight * vf_from_int(byte_of(near[i], k));
        sums[ALPHA] += weight;
    }
    const vfloat total = vf_max(sums[ALPHA], vf_splat(1.0F));
    const vint mean =
        vi_pack_bytes((vfloat[4]){sums[0] / total, sums[1] / total, sums[2] / total, total});
    return vi_select(all_clear, fallback, mean);
}

static void bleed_layer(struct level level, struct level next)
{
    for (int y = 0; y < level.height; y++) {
        const uint32_t *coarser = next.texels + y * next.height / level.height * next.pitch;
        for (int x = 0; x < level.width; x += LANES) {
            uint32_t *at = level.texels + y * level.pitch + x;
            const vint texels = vi_load(at);
            const vmask clear = is_clear(texels) & mask_first(level.width - x);
            if (!mask_any(clear))
                continue;
            const vint columns = (vi_lane_numbers() + x) >> (next.width < level.width);
            const vint far = vi_gather(coarser, vi_min(columns, vi_splat(next.width - 1)));
            const vint color = neighbours_color(at, level.pitch, far) & COLOR_BYTES;
            vi_store_masked(at, clear, color | (texels & ~COLOR_BYTES));
        }
    }
}

void bleed_level(const rst_texture *texture, int index)
{
    RSTI_ASSERT(texture->storage == STORED_AS_BYTES);
    const int next = index + 1 < texture->level_count ? index + 1 : index;
    const int layers = texture_layers(texture, index);
    for (int layer = 0; layer < layers; layer++) {
        const struct level level = texture_layer(texture, index, layer);
        /* The last vector's neighbours reach past the border. */
        RSTI_ASSERT(
            texture_holds(texture, level.texels + level.height * level.pitch, level.width + LANES));
        bleed_layer(level,
                    texture_layer(texture, next, layer * texture_layers(texture, next) / layers));
    }
    rsti_texture_fill_borders(texture, index);
}
