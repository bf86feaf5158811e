/* A batch is sampled in steps, each a short loop of its own, so that the CPU overlaps the texel
 * loads of many vectors: wrap and choose levels here, then find texels and filter them. */
#include "texture/texture.h"

#include "platform/integer.h"
#include "simd/elementary.h"
#include "texture/cube.h"
#include "texture/lookups.h"

/* No bias or level counts for more than this, which is far past any texture's last level. */
enum { FARTHEST_LEVEL = 2 * MAX_LEVELS };

INLINE void wrap_all(const float *given, int vectors, rst_wrap mode, bool reversed, vfloat *to)
{
    for (int v = 0; v < vectors; v++)
        to[v] = wrapped(load_lanes(given, v), mode, reversed);
}

INLINE vfloat3 load_vector(const float *const lanes[3], int v)
{
    return (vfloat3){load_lanes(lanes[0], v), load_lanes(lanes[1], v), load_lanes(lanes[2], v)};
}

INLINE void find_coordinates(const rst_texture *texture, const float *const coordinates[3],
                             struct lookups *at)
{
    const rst_sampler *sampler = &texture->sampler;
    if (!texture->cube) {
        wrap_all(coordinates[0], at->vectors, sampler->wrap_u, false, at->u);
        wrap_all(coordinates[1], at->vectors, sampler->wrap_v, texture->top_first, at->v);
        if (texture->slices)
            wrap_all(coordinates[2], at->vectors, sampler->wrap_w, false, at->w);
        return;
    }
    const float highest_u = highest_coordinate(sampler->wrap_u);
    const float highest_v = highest_coordinate(sampler->wrap_v);
    for (int v = 0; v < at->vectors; v++) {
        const struct cube_point point = cube_point_of(load_vector(coordinates, v));
        at->face[v] = point.face;
        at->u[v] = vf_clamp(point.s * 0.5F + 0.5F, 0, highest_u);
        at->v[v] = vf_clamp(point.t * 0.5F + 0.5F, 0, highest_v);
    }
}

/* The level of detail, log2 of a length in texels, in fixed point. A float's bits less those of 1
 * are its log2 times 2^23: exactly at powers of two, and linearly in between, which is off by at
 * most 0.09. Starting from the squared length saves a root and halves that error. Details
 * below 0 matter only if they are yet to be adjusted. */
INLINE vint detail_of(vfloat squared_length, bool adjusted)
{
    return ((vint)vf_max(squared_length, vf_splat(adjusted ? 0.0F : 1.0F)) - FLOAT_ONE_BITS) >>
           (FLOAT_FRACTION_BITS + 1 - FRACTION_BITS);
}

/* The squared lengths, in texels, of a pixel's two sides. */
struct pixel_sides {
    vfloat across, up;
};

INLINE struct pixel_sides measure_pixel(const rst_lookup *lookup, int v)
{
    const rst_texture *texture = lookup->texture;
    const float aspect = (float)texture->height / (float)texture->width;
    const float width2 = (float)texture->width * (float)texture->width;
    const vfloat ux = load_lanes(lookup->ddx[0], v);
    const vfloat uy = load_lanes(lookup->ddy[0], v);
    const vfloat vx = load_lanes(lookup->ddx[1], v) * aspect;
    const vfloat vy = load_lanes(lookup->ddy[1], v) * aspect;
    return (struct pixel_sides){(ux * ux + vx * vx) * width2, (uy * uy + vy * vy) * width2};
}

INLINE struct pixel_sides measure_in_slices(const rst_lookup *lookup, int v)
{
    const struct pixel_sides flat = measure_pixel(lookup, v);
    const vfloat wx = load_lanes(lookup->ddx[2], v) * (float)lookup->texture->slices;
    const vfloat wy = load_lanes(lookup->ddy[2], v) * (float)lookup->texture->slices;
    return (struct pixel_sides){flat.across + wx * wx, flat.up + wy * wy};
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

static void measure_detail(const rst_lookup *lookup, bool adjusted, struct lookups *restrict at)
{
    const rst_texture *texture = lookup->texture;
    if (texture->cube) {
        for (int v = 0; v < at->vectors; v++) {
            const vfloat3 direction = load_vector(lookup->coordinates, v);
            const vfloat across =
                measure_on_cube(texture, at->face[v], direction, load_vector(lookup->ddx, v));
            const vfloat up =
                measure_on_cube(texture, at->face[v], direction, load_vector(lookup->ddy, v));
            at->detail[v] = detail_of(vf_max(across, up), adjusted);
        }
    } else if (texture->slices) {
        for (int v = 0; v < at->vectors; v++) {
            const struct pixel_sides sides = measure_in_slices(lookup, v);
            at->detail[v] = detail_of(vf_max(sides.across, sides.up), adjusted);
        }
    } else {
        for (int v = 0; v < at->vectors; v++) {
            const struct pixel_sides sides = measure_pixel(lookup, v);
            at->detail[v] = detail_of(vf_max(sides.across, sides.up), adjusted);
        }
    }
}

/* In fixed point, with NaN as 0. */
INLINE vint detail_from(vfloat level)
{
    const vfloat number = vf_where(vf_is_number(level), level);
    return vi_round(vf_clamp(number, -FARTHEST_LEVEL, FARTHEST_LEVEL) * (FRACTION + 1));
}

/* `crossover` is the greatest detail that is still magnified. */
INLINE bool is_adjusted(const rst_lookup *lookup, int32_t crossover)
{
    return crossover > 0 || lookup->bias != 0 || lookup->lane_bias ||
           adjusts_levels(&lookup->texture->sampler);
}

/* Adds the biases and applies the limits, by section 3.8.8 of OpenGL 2.1. */
static void adjust_detail(const rst_lookup *lookup, int32_t crossover, struct lookups *restrict at)
{
    const rst_sampler *sampler = &lookup->texture->sampler;
    const bool limited = sampler->limits_levels;
    const vint least = detail_from(vf_splat(limited ? sampler->least_level : 0));
    const vint most = detail_from(vf_splat(limited ? sampler->most_level : FARTHEST_LEVEL));
    const vint bias =
        detail_from(vf_splat(lookup->bias)) + detail_from(vf_splat(sampler->level_bias));
    for (int v = 0; v < at->vectors; v++) {
        vint detail = at->detail[v] + bias;
        if (lookup->lane_bias)
            detail += detail_from(load_lanes(lookup->lane_bias, v));
        detail = vi_min(vi_max(detail, least), most);
        at->detail[v] = vi_select(vi_less(vi_splat(crossover), detail), detail, vi_splat(0));
    }
}

INLINE void find_lookups(const rst_lookup *lookup, int32_t crossover, struct lookups *at)
{
    const int vectors = at->vectors;
    find_coordinates(lookup->texture, lookup->coordinates, at);
    const bool matters = texture_needs_derivatives(lookup->texture);
    const bool adjusted = matters && is_adjusted(lookup, crossover);
    at->magnified = !matters || !(lookup->ddx[0] || lookup->level || adjusted);
    if (matters && lookup->ddx[0]) {
        measure_detail(lookup, adjusted, at);
    } else if (matters && lookup->level && adjusted) {
        for (int v = 0; v < vectors; v++)
            at->detail[v] = detail_from(load_lanes(lookup->level, v));
    } else if (matters && lookup->level) {
        for (int v = 0; v < vectors; v++)
            at->detail[v] =
                vi_round(vf_clamp(load_lanes(lookup->level, v), 0, MAX_LEVELS) * (FRACTION + 1));
    } else {
        for (int v = 0; v < vectors; v++)
            at->detail[v] = vi_splat(0);
    }
    if (adjusted)
        adjust_detail(lookup, crossover, at);
}

INLINE void filter(const rst_texture *texture, struct lookups *at, unsigned how, rst_lanes color[4])
{
    if (texture->general) {
        filter_general(texture, at, how, color);
    } else if (texture->storage == STORED_AS_BYTES) {
        find_footprints(texture, at);
        prefetch_footprints(texture, at);
        filter_bytes(texture, NULL, at, how, color);
    } else if (texture->storage == STORED_AS_RGB9E5) {
        filter_radiance(texture, at, color);
    } else {
        filter_floats(texture, at, color);
    }
}

INLINE bool has_offset(const rst_lookup *lookup)
{
    return (lookup->offset[0] | lookup->offset[1] | lookup->offset[2]) && !lookup->texture->cube;
}

/* Moves each coordinate by the offset, in texels of the level that its detail rounds down to. A
 * nearest lookup goes to its texel's centre, from where no rounding can take it into another. */
static void find_moved_coordinates(const rst_lookup *lookup, const float *const coordinates[3],
                                   struct lookups *at)
{
    const rst_texture *texture = lookup->texture;
    const int sizes[3] = {texture->width, texture->height, texture->slices};
    const float *found[3] = {coordinates[0], coordinates[1], coordinates[2]};
    rst_lanes moved[3];
    for (int k = 0; k < texture_coordinates(texture); k++) {
        for (int v = 0; lookup->offset[k] && v < at->vectors; v++) {
            const vint level = level_of(texture, at->detail[v], 0);
            const vfloat size = vf_from_int(vi_max(vi_splat(sizes[k]) >> level, vi_splat(1)));
            const vfloat texels = load_lanes(coordinates[k], v) * size;
            const vfloat place =
                vf_select(vi_less(nearest_lanes(&texture->sampler, at->detail[v]), vi_splat(0)),
                          vf_floor(texels) + 0.5F, texels);
            store_lanes(moved[k], v, (place + (float)lookup->offset[k]) / size);
            found[k] = moved[k];
        }
    }
    find_coordinates(texture, found, at);
}

/* An offset moves a lookup twice as far in the coarser of two levels as in the finer. So they are
 * filtered one at a time, as if the sampler took only the nearest level, and are mixed here. */
static void filter_at_offset(const rst_lookup *lookup, const float *const coordinates[3],
                             struct lookups *at, unsigned how, rst_lanes color[4])
{
    const rst_texture *texture = lookup->texture;
    const bool blends = texture->sampler.mipmaps == RST_MIPMAPS_LINEAR && !at->magnified;
    rst_texture unblended = *texture;
    unblended.sampler.mipmaps = blends ? RST_MIPMAPS_NEAREST : texture->sampler.mipmaps;
    vint details[VECTORS];
    memcpy(details, at->detail, (size_t)at->vectors * sizeof *details);
    rst_lanes levels[2][4];
    for (int i = 0; i <= blends; i++) {
        for (int v = 0; v < at->vectors; v++) {
            const vint level =
                level_of(texture, details[v], i ? FRACTION + 1 : finer_bias(texture));
            /* The least fraction tells a minified first level from a magnified one. */
            at->detail[v] = vi_shift_left(level, FRACTION_BITS) + vi_min(details[v], vi_splat(1));
        }
        find_moved_coordinates(lookup, coordinates, at);
        filter(&unblended, at, how, blends ? levels[i] : color);
    }
    memcpy(at->detail, details, (size_t)at->vectors * sizeof *details);
    for (int k = 0; blends && k < 4; k++) {
        for (int v = 0; v < at->vectors; v++) {
            const vfloat mixed = mix_floats(load_lanes(levels[0][k], v),
                                            load_lanes(levels[1][k], v), fraction_of(details[v]));
            store_lanes(color[k], v, vf_with_one_nan(mixed));
        }
    }
}

/* A pixel's longer side, in u and v, and the number of samples to spread along it. */
struct slant {
    vfloat along[2][VECTORS], taps[VECTORS];
    int most_taps;
};

static void find_slant(const rst_lookup *lookup, bool adjusted, struct slant *slant,
                       struct lookups *at)
{
    const rst_texture *texture = lookup->texture;
    vfloat most = vf_splat(1.0F);
    for (int v = 0; v < at->vectors; v++) {
        const struct pixel_sides sides = measure_pixel(lookup, v);
        const vfloat longer = vf_max(sides.across, sides.up);
        /* Samples less than a texel apart would add nothing. */
        const vfloat shorter = vf_max(vf_min(sides.across, sides.up), vf_splat(1.0F));
        const vfloat ratio =
            vf_clamp(vf_sqrt(longer / shorter), 1, (float)texture->sampler.anisotropy);
        slant->taps[v] = -vf_floor(0.125F - ratio); /* ceil(ratio - 1/8) */
        at->detail[v] = detail_of(longer / (ratio * ratio), adjusted);
        const vmask upwards = vf_less(sides.across, sides.up);
        for (int k = 0; k < 2; k++) {
            const vfloat side =
                vf_select(upwards, load_lanes(lookup->ddy[k], v), load_lanes(lookup->ddx[k], v));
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
static void sample_anisotropically(const rst_lookup *lookup, int32_t crossover, unsigned how,
                                   struct lookups *at, rst_lanes color[4])
{
    const rst_texture *texture = lookup->texture;
    RSTI_ASSERT(texture_coordinates(texture) == 2);
    const bool adjusted = is_adjusted(lookup, crossover);
    struct slant slant;
    find_slant(lookup, adjusted, &slant, at);
    if (adjusted)
        adjust_detail(lookup, crossover, at);
    at->magnified = false;
    vfloat sums[4][VECTORS] = {0};
    for (int tap = 0; tap < slant.most_taps; tap++) {
        rst_lanes moved[4];
        for (int k = 0; k < 2; k++)
            for (int v = 0; v < at->vectors; v++)
                vf_store(&moved[k][v * LANES],
                         load_lanes(lookup->coordinates[k], v) +
                             slant.along[k][v] * (((float)tap + 0.5F) / slant.taps[v] - 0.5F));
        const float *const place[3] = {moved[0], moved[1], moved[2]};
        if (has_offset(lookup)) {
            filter_at_offset(lookup, place, at, how & SAMPLE_LINEAR, moved);
        } else {
            find_coordinates(texture, place, at);
            filter(texture, at, how & SAMPLE_LINEAR, moved);
        }
        for (int k = 0; k < 4; k++)
            for (int v = 0; v < at->vectors; v++)
                sums[k][v] += vf_select(vf_less(vf_splat((float)tap), slant.taps[v]),
                                        vf_load(&moved[k][v * LANES]), vf_splat(0.0F));
    }
    for (int k = 0; k < 4; k++)
        for (int v = 0; v < at->vectors; v++)
            vf_store(&color[k][v * LANES], sums[k][v] / slant.taps[v]);
}

INLINE bool takes_nearest_bytes(const rst_lookup *lookup)
{
    const rst_texture *texture = lookup->texture;
    return texture->sampler.magnify == RST_FILTER_NEAREST && !texture_needs_derivatives(texture) &&
           texture->storage == STORED_AS_BYTES && !texture->general && !texture->cube &&
           !texture->sampler.decode_srgb && !has_offset(lookup);
}

/* The lookup has every coordinate that its texture takes, all their derivatives or none, and a
 * reference if that is compared. */
static void sample(int count, const rst_lookup *lookup, int32_t crossover, unsigned how,
                   rst_lanes color[4], rst_lanes level)
{
    const rst_texture *texture = lookup->texture;
    struct lookups at;
    at.vectors = (count + LANES - 1) / LANES;
    at.reference = lookup->reference;
    if (texture->sampler.anisotropy > 1 && lookup->ddx[0] && texture_needs_derivatives(texture)) {
        sample_anisotropically(lookup, crossover, how, &at, color);
    } else if (!level && how == 0 && takes_nearest_bytes(lookup)) {
        pick_nearest_bytes(texture, lookup->coordinates, at.vectors, color);
    } else {
        find_lookups(lookup, crossover, &at);
        if (has_offset(lookup))
            filter_at_offset(lookup, lookup->coordinates, &at, how, color);
        else
            filter(texture, &at, how, color);
    }
    for (int v = 0; level && v < at.vectors; v++)
        vf_store(&level[v * LANES], vf_from_int(at.detail[v]) * (1.0F / (FRACTION + 1)));
}

/* Coordinates that follow one another, and then the reference, as in GLSL's shadow2D. `ddx` and
 * `ddy` may be NULL. The members are set one by one, since for an initializer GCC first clears the
 * struct with an instruction that costs as much as wrapping the whole batch. */
INLINE void describe_lookup(const rst_texture *texture, const rst_lanes *values,
                            const rst_lanes *ddx, const rst_lanes *ddy, rst_lookup *lookup)
{
    const int count = texture_coordinates(texture);
    lookup->texture = texture;
    UNROLL
    for (int k = 0; k < 3; k++) {
        const int given = min_int(k, count - 1);
        lookup->coordinates[k] = values[given];
        lookup->ddx[k] = ddx ? ddx[given] : NULL;
        lookup->ddy[k] = ddy ? ddy[given] : NULL;
        lookup->offset[k] = 0;
    }
    lookup->level = lookup->lane_bias = NULL;
    lookup->bias = 0;
    lookup->reference = texture->sampler.compare ? values[count] : NULL;
}

INLINE void describe_lookup_at_varyings(const rst_fragment_batch *batch, const rst_texture *texture,
                                        int uv, rst_lookup *lookup)
{
    const uint32_t wanted = (1U << texture_coordinates(texture)) - 1;
    const bool has_derivatives = (batch->derivatives >> uv & wanted) == wanted;
    describe_lookup(texture, &batch->varying[uv], has_derivatives ? &batch->ddx[uv] : NULL,
                    has_derivatives ? &batch->ddy[uv] : NULL, lookup);
}

void sample_alike_textures(const rst_fragment_batch *batch, const struct sample_request *requests,
                           int count, int uv)
{
    rst_lookup lookup;
    describe_lookup_at_varyings(batch, requests[0].texture, uv, &lookup);
    struct lookups at;
    at.vectors = (batch->count + LANES - 1) / LANES;
    find_lookups(&lookup, 0, &at);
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
    rst_lookup lookup;
    describe_lookup_at_varyings(batch, texture, uv, &lookup);
    sample(batch->count, &lookup, 0, how, color, level);
}

void sample_texture_level(int count, const rst_texture *texture, rst_lanes coordinates[],
                          const rst_lanes level, rst_lanes color[4])
{
    rst_lookup lookup;
    describe_lookup(texture, (const rst_lanes *)coordinates, NULL, NULL, &lookup);
    lookup.level = level;
    sample(count, &lookup, 0, 0, color, NULL);
}

/* By section 3.8.9 of OpenGL 2.1: a sharp minified picture must not take over from a smooth
 * magnified one while both would show the first level. */
static int32_t opengl_crossover(const rst_sampler *sampler)
{
    const bool sharpens = sampler->magnify == RST_FILTER_LINEAR &&
                          sampler->minify == RST_FILTER_NEAREST &&
                          sampler->mipmaps != RST_MIPMAPS_NONE;
    return sharpens ? HALF : 0;
}

/* Whether it is as `sample` needs it. */
INLINE bool is_complete(const rst_lookup *lookup)
{
    const int count = texture_coordinates(lookup->texture);
    bool complete = lookup->reference || !lookup->texture->sampler.compare;
    UNROLL
    for (int k = 0; k < 3; k++) {
        const bool unused = k >= count;
        const bool has_both = lookup->ddx[k] && lookup->ddy[k];
        const bool has_neither = !lookup->ddx[k] && !lookup->ddy[k];
        complete = complete && (unused || lookup->coordinates[k]) &&
                   (lookup->ddx[0] ? unused || has_both : has_neither);
    }
    return complete;
}

void look_up_texture(int count, const rst_lookup *lookup, rst_lanes color[4])
{
    static const rst_lanes zeros;
    /* These are so quick that the checks below would add a tenth. */
    if (takes_nearest_bytes(lookup) && lookup->coordinates[0] && lookup->coordinates[1]) {
        pick_nearest_bytes(lookup->texture, lookup->coordinates, vectors_in(count), color);
        return;
    }
    const int32_t crossover = opengl_crossover(&lookup->texture->sampler);
    if (is_complete(lookup)) { /* copying what the caller has only just written stalls the CPU */
        sample(count, lookup, crossover, 0, color, NULL);
        return;
    }
    rst_lookup whole = *lookup;
    bool has_derivatives = false;
    for (int k = 0; k < 3; k++)
        has_derivatives = has_derivatives || whole.ddx[k] || whole.ddy[k];
    for (int k = 0; k < 3; k++) {
        whole.coordinates[k] = whole.coordinates[k] ? whole.coordinates[k] : zeros;
        whole.ddx[k] = whole.ddx[k] || !has_derivatives ? whole.ddx[k] : zeros;
        whole.ddy[k] = whole.ddy[k] || !has_derivatives ? whole.ddy[k] : zeros;
    }
    whole.reference = whole.reference ? whole.reference : zeros;
    sample(count, &whole, crossover, 0, color, NULL);
}
