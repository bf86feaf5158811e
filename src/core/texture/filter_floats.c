/* Filtering FLOAT32 and RGB9E5, where the sampler asks for nothing that needs the general filter.
 */
#include "texture/lookups.h"
#include "texture/rgb9e5.h"

INLINE void gather_corners(const rst_texture *texture, const struct footprint *at, vint corners[4])
{
    vi_gather_pairs(texture->texels, at->index, &corners[0], &corners[1]);
    vi_gather_pairs(texture->texels, at->upper, &corners[2], &corners[3]);
}

INLINE void store_opaque(vfloat3 value, rst_lanes color[4], int i)
{
    vf_store(&color[0][i], value.x);
    vf_store(&color[1][i], value.y);
    vf_store(&color[2][i], value.z);
    vf_store(&color[3][i], vf_splat(1.0F));
}

void filter_floats(const rst_texture *texture, const struct lookups *at, rst_lanes color[4])
{
    RSTI_ASSERT(texture->format == RST_FORMAT_FLOAT32 && texture->level_count == 1);
    const bool nearest = texture->sampler.magnify == RST_FILTER_NEAREST;
    for (int v = 0; v < at->vectors; v++) {
        const struct footprint found = locate_in_levels(texture, at, v, 0, vi_splat(-nearest), 0);
        vint corners[4];
        gather_corners(texture, &found, corners);
        const vfloat across = fraction_of(found.x);
        const vfloat value =
            vf_mix(vf_mix((vfloat)corners[0], (vfloat)corners[1], across),
                   vf_mix((vfloat)corners[2], (vfloat)corners[3], across), fraction_of(found.y));
        store_opaque((vfloat3){nearest ? (vfloat)corners[0] : value}, color, v * LANES);
    }
}

INLINE vfloat3 radiance_in_level(const rst_texture *texture, const struct lookups *at, int v,
                                 int bias)
{
    const struct footprint found =
        locate_in_levels(texture, at, v, bias, nearest_lanes(&texture->sampler, at->detail[v]), 0);
    vint corners[4];
    gather_corners(texture, &found, corners);
    return bilinear_rgb9e5(corners, fraction_of(found.x), fraction_of(found.y));
}

void filter_radiance(const rst_texture *texture, const struct lookups *at, rst_lanes color[4])
{
    RSTI_ASSERT(texture->format == RST_FORMAT_RGB9E5);
    const bool trilinear = texture->sampler.mipmaps == RST_MIPMAPS_LINEAR;
    for (int v = 0; v < at->vectors; v++) {
        vfloat3 value = radiance_in_level(texture, at, v, finer_bias(texture));
        if (trilinear && mask_any(vi_less(vi_splat(0), at->detail[v] & FRACTION)))
            value = v3_mix(value, radiance_in_level(texture, at, v, FRACTION + 1),
                           fraction_of(at->detail[v]));
        store_opaque(value, color, v * LANES);
    }
}
