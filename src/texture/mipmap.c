/* Mipmaps and borders. Each texel of a level is the level before it, filtered bilinearly at that
 * texel's centre: for even sizes, the mean of four. */
#include "platform/float_mode.h"
#include "texture/color.h"
#include "texture/srgb.h"
#include "texture/texture.h"

/* Where a smaller level's texel centres fall among the larger one's. */
struct taps {
    vint first;
    vfloat fraction;
};

static struct taps taps_at(vint texel, int smaller, int larger)
{
    const vint last = vi_splat(smaller - 1);
    const vfloat centre = vf_from_int(vi_min(texel, last)) + 0.5F;
    const vfloat place = centre * ((float)larger / (float)smaller) - 0.5F;
    const vint first = vi_truncate(place);
    return (struct taps){first, place - vf_from_int(first)};
}

INLINE vfloat channel_of(vint texels, int channel, bool encoded)
{
    const vfloat value = vf_from_int(level_of(texels, channel)) * (1.0F / 255);
    return encoded ? srgb_to_linear(value) : value;
}

static vint filter(struct level from, struct taps across, struct taps up, bool srgb)
{
    const uint32_t *row = from.texels + up.first[0] * from.pitch;
    vint corners[4];
    vi_gather_pairs(row, across.first, &corners[0], &corners[1]);
    vi_gather_pairs(row + from.pitch, across.first, &corners[2], &corners[3]);
    if (!srgb && ((from.width | from.height) & 1) == 0)
        return mean_color(corners);
    vfloat mixed[4];
    UNROLL
    for (int k = 0; k < 4; k++) {
        const bool encoded = srgb && k != ALPHA;
        vfloat rows[2];
        UNROLL
        for (size_t r = 0; r < 2; r++) {
            const vfloat left = channel_of(corners[2 * r], k, encoded);
            rows[r] = left + (channel_of(corners[2 * r + 1], k, encoded) - left) * across.fraction;
        }
        mixed[k] = rows[0] + (rows[1] - rows[0]) * up.fraction;
        mixed[k] = encoded ? linear_to_srgb(mixed[k]) : mixed[k];
    }
    return pack_color(mixed);
}

/* A row's last vector runs into what follows it, which is written later. */
static void shrink(struct level from, struct level to, bool srgb)
{
    for (int y = 0; y < to.height; y++) {
        const struct taps up = taps_at(vi_splat(y), to.height, from.height);
        for (int x = 0; x < to.width; x += LANES) {
            const struct taps across = taps_at(vi_lane_numbers() + x, to.width, from.width);
            vi_store(to.texels + y * to.pitch + x, filter(from, across, up, srgb));
        }
    }
}

static void fill_border(struct level level, const rst_sampler *sampler)
{
    const bool repeat_u = sampler->wrap_u == RST_WRAP_REPEAT;
    for (int y = 0; y < level.height; y++) {
        uint32_t *row = level.texels + y * level.pitch;
        row[-1] = row[repeat_u ? level.width - 1 : 0];
        row[level.width] = row[repeat_u ? 0 : level.width - 1];
    }
    const bool repeat_v = sampler->wrap_v == RST_WRAP_REPEAT;
    uint32_t *bottom = level.texels - 1;
    uint32_t *top = bottom + (level.height - 1) * level.pitch;
    memcpy(bottom - level.pitch, repeat_v ? top : bottom, (size_t)level.pitch * 4);
    memcpy(top + level.pitch, repeat_v ? bottom : top, (size_t)level.pitch * 4);
}

void rsti_texture_complete(rst_texture *texture)
{
    const float_mode callers = float_mode_enter();
    for (int i = 0; i < texture->level_count; i++) {
        if (i > 0)
            shrink(texture_level(texture, i - 1), texture_level(texture, i), texture->srgb);
        fill_border(texture_level(texture, i), &texture->sampler);
    }
    float_mode_restore(callers);
}
