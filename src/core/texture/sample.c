/* A batch is sampled in steps, each a short loop of its own, so that the CPU overlaps the texel
 * loads of many vectors: wrap and choose levels here, then find texels and filter them. */
#include "texture/texture.h"

#include "platform/integer.h"
#include "texture/cube.h"
#include "texture/lookups.h"

INLINE void wrap_all(const float *given, int vectors, rst_wrap mode, bool reversed, vfloat *wrapped)
{
    for (int v = 0; v < vectors; v++) {
        vfloat t = vf_load(given + (ptrdiff_t)v * LANES);
        t = reversed ? 1.0F - t : t;
        if (mode == RST_WRAP_REPEAT) {
            wrapped[v] = vf_positive(t - vf_floor(t));
        } else if (mode == RST_WRAP_MIRROR) {
            const vfloat half = t * 0.5F;
            wrapped[v] = vf_positive(1.0F - vf_abs(1.0F - 2.0F * (half - vf_floor(half))));
        } else {
            wrapped[v] = vf_saturate(t);
        }
    }
}

INLINE vfloat3 load_vector(const rst_lanes *lanes, int v)
{
    const int i = v * LANES;
    return (vfloat3){vf_load(&lanes[0][i]), vf_load(&lanes[1][i]), vf_load(&lanes[2][i])};
}

INLINE void find_coordinates(const rst_texture *texture, const rst_lanes *coordinates,
                             struct lookups *at)
{
    if (!texture->cube) {
        wrap_all(coordinates[0], at->vectors, texture->sampler.wrap_u, false, at->u);
        wrap_all(coordinates[1], at->vectors, texture->sampler.wrap_v, texture->top_first, at->v);
        return;
    }
    for (int v = 0; v < at->vectors; v++) {
        const struct cube_point point = cube_point_of(load_vector(coordinates, v));
        at->face[v] = point.face;
        at->u[v] = vf_saturate(point.s * 0.5F + 0.5F);
        at->v[v] = vf_saturate(point.t * 0.5F + 0.5F);
    }
}

/* The level of detail, log2 of a length in texels, in fixed point. A float's bits less those of 1
 * are its log2 times 2^23: exactly at powers of two, and linearly in between, which is off by at
 * most 0.09. Starting from the squared length saves a root and halves that error. */
INLINE vint detail_of(vfloat squared_length)
{
    return ((vint)vf_max(squared_length, vf_splat(1.0F)) - FLOAT_ONE_BITS) >>
           (FLOAT_FRACTION_BITS + 1 - FRACTION_BITS);
}

/* The squared lengths, in texels, of a pixel's two sides. */
struct pixel_sides {
    vfloat across, up;
};

INLINE struct pixel_sides measure_pixel(const rst_fragment_batch *batch, const rst_texture *texture,
                                        int uv, int i)
{
    const float aspect = (float)texture->height / (float)texture->width;
    const float width2 = (float)texture->width * (float)texture->width;
    const vfloat ux = vf_load(&batch->ddx[uv][i]);
    const vfloat uy = vf_load(&batch->ddy[uv][i]);
    const vfloat vx = vf_load(&batch->ddx[uv + 1][i]) * aspect;
    const vfloat vy = vf_load(&batch->ddy[uv + 1][i]) * aspect;
    return (struct pixel_sides){(ux * ux + vx * vx) * width2, (uy * uy + vy * vy) * width2};
}

/* By the quotient rule, since a face's coordinates are divided by the distance outwards. */
INLINE vfloat measure_on_cube(const rst_texture *texture, vint face, vfloat3 direction,
                              vfloat3 change)
{
    const vfloat3 at = in_face_axes(face, direction);
    const vfloat3 step = in_face_axes(face, change);
    const vfloat scale = (float)texture->width * 0.5F / (at.z * at.z);
    const vfloat s = (step.x * at.z - at.x * step.z) * scale;
    const vfloat t = (step.y * at.z - at.y * step.z) * scale;
    return s * s + t * t;
}

static void find_detail(const rst_fragment_batch *batch, const rst_texture *texture, int uv,
                        struct lookups *restrict at)
{
    for (int v = 0; !texture->cube && v < at->vectors; v++) {
        const struct pixel_sides sides = measure_pixel(batch, texture, uv, v * LANES);
        at->detail[v] = detail_of(vf_max(sides.across, sides.up));
    }
    for (int v = 0; texture->cube && v < at->vectors; v++) {
        const vfloat3 direction = load_vector(&batch->varying[uv], v);
        at->detail[v] = detail_of(vf_max(
            measure_on_cube(texture, at->face[v], direction, load_vector(&batch->ddx[uv], v)),
            measure_on_cube(texture, at->face[v], direction, load_vector(&batch->ddy[uv], v))));
    }
}

INLINE void filter(const rst_texture *texture, struct lookups *at, unsigned how, rst_lanes color[4])
{
    if (texture->format == RST_FORMAT_RGBA8) {
        find_footprints(texture, at);
        prefetch_footprints(texture, at);
        filter_bytes(texture, NULL, at, how, color);
    } else if (texture->format == RST_FORMAT_RGB9E5) {
        filter_radiance(texture, at, color);
    } else {
        filter_floats(texture, at, color);
    }
}

/* A pixel's longer side, in u and v, and the number of samples to spread along it. */
struct slant {
    vfloat along[2][VECTORS], taps[VECTORS];
    int most_taps;
};

static void find_slant(const rst_fragment_batch *batch, const rst_texture *texture, int uv,
                       struct slant *slant, struct lookups *at)
{
    vfloat most = vf_splat(1.0F);
    for (int v = 0; v < at->vectors; v++) {
        const int i = v * LANES;
        const struct pixel_sides sides = measure_pixel(batch, texture, uv, i);
        const vfloat longer = vf_max(sides.across, sides.up);
        /* Samples less than a texel apart would add nothing. */
        const vfloat shorter = vf_max(vf_min(sides.across, sides.up), vf_splat(1.0F));
        const vfloat ratio =
            vf_clamp(vf_sqrt(longer / shorter), 1, (float)texture->sampler.anisotropy);
        slant->taps[v] = -vf_floor(0.125F - ratio); /* ceil(ratio - 1/8) */
        at->detail[v] = detail_of(longer / (ratio * ratio));
        const vmask upwards = vf_less(sides.across, sides.up);
        for (int k = 0; k < 2; k++) {
            const vfloat side = vf_select(upwards, vf_load(&batch->ddy[uv + k][i]),
                                          vf_load(&batch->ddx[uv + k][i]));
            slant->along[k][v] = vf_clamp(side, -1, 1);
        }
        most = vf_max(most, slant->taps[v]);
    }
    slant->most_taps = 1;
    for (int lane = 0; lane < LANES; lane++)
        slant->most_taps = max_int(slant->most_taps, (int)most[lane]);
    RSTI_ASSERT(slant->most_taps <= texture->sampler.anisotropy);
}

/* The mean of samples along the pixel's longer side, from the level that suits its shorter one. */
static void sample_anisotropically(const rst_fragment_batch *batch, const rst_texture *texture,
                                   int uv, unsigned how, struct lookups *at, rst_lanes color[4])
{
    struct slant slant;
    find_slant(batch, texture, uv, &slant, at);
    at->magnified = false;
    vfloat sums[4][VECTORS] = {0};
    for (int tap = 0; tap < slant.most_taps; tap++) {
        rst_lanes moved[4];
        for (int k = 0; k < 2; k++)
            for (int v = 0; v < at->vectors; v++)
                vf_store(&moved[k][v * LANES],
                         vf_load(&batch->varying[uv + k][v * LANES]) +
                             slant.along[k][v] * (((float)tap + 0.5F) / slant.taps[v] - 0.5F));
        find_coordinates(texture, (const rst_lanes *)moved, at);
        filter(texture, at, how & SAMPLE_LINEAR, moved);
        for (int k = 0; k < 4; k++)
            for (int v = 0; v < at->vectors; v++)
                sums[k][v] += vf_select(vf_less(vf_splat((float)tap), slant.taps[v]),
                                        vf_load(&moved[k][v * LANES]), vf_splat(0.0F));
    }
    for (int k = 0; k < 4; k++)
        for (int v = 0; v < at->vectors; v++)
            vf_store(&color[k][v * LANES], sums[k][v] / slant.taps[v]);
}

static bool has_derivatives(const rst_fragment_batch *batch, const rst_texture *texture, int uv)
{
    const uint32_t wanted = texture->cube ? 7 : 3;
    return texture_needs_derivatives(texture) && (batch->derivatives >> uv & wanted) == wanted;
}

INLINE void find_lookups(const rst_fragment_batch *batch, const rst_texture *texture, int uv,
                         struct lookups *at)
{
    const int vectors = at->vectors;
    find_coordinates(texture, &batch->varying[uv], at);
    at->magnified = !has_derivatives(batch, texture, uv);
    if (!at->magnified)
        find_detail(batch, texture, uv, at);
    else
        for (int v = 0; v < vectors; v++)
            at->detail[v] = vi_splat(0);
}

void sample_alike_textures(const rst_fragment_batch *batch, const struct sample_request *requests,
                           int count, int uv)
{
    struct lookups at;
    at.vectors = (batch->count + LANES - 1) / LANES;
    find_lookups(batch, requests[0].texture, uv, &at);
    find_footprints(requests[0].texture, &at);
    prefetch_footprints(requests[0].texture, &at);
    for (int i = 0; i < count; i++) {
        RSTI_ASSERT(textures_are_alike(requests[i].texture, requests[0].texture));
        const bool fetches = i + 1 < count && outgrows_cache(requests[i].texture);
        filter_bytes(requests[i].texture, fetches ? requests[i + 1].texture : NULL, &at,
                     requests[i].how, requests[i].color);
    }
}

void sample_texture(const rst_fragment_batch *batch, const rst_texture *texture, int uv,
                    unsigned how, rst_lanes color[4], rst_lanes level)
{
    struct lookups at;
    at.vectors = (batch->count + LANES - 1) / LANES;
    if (texture->sampler.anisotropy > 1 && !texture->cube && has_derivatives(batch, texture, uv)) {
        sample_anisotropically(batch, texture, uv, how, &at, color);
    } else {
        find_lookups(batch, texture, uv, &at);
        filter(texture, &at, how, color);
    }
    for (int v = 0; level && v < at.vectors; v++)
        vf_store(&level[v * LANES], vf_from_int(at.detail[v]) * (1.0F / (FRACTION + 1)));
}

void sample_texture_level(int count, const rst_texture *texture, rst_lanes coordinates[],
                          const rst_lanes level, rst_lanes color[4])
{
    struct lookups at;
    at.vectors = (count + LANES - 1) / LANES;
    at.magnified = !level;
    find_coordinates(texture, (const rst_lanes *)coordinates, &at);
    for (int v = 0; v < at.vectors; v++) {
        const vfloat given = level ? vf_load(&level[v * LANES]) : vf_splat(0.0F);
        at.detail[v] = vi_round(vf_clamp(given, 0, MAX_LEVELS) * (FRACTION + 1));
    }
    filter(texture, &at, 0, color);
}
