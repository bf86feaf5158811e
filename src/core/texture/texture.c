/* Making a texture: what its description may say, where its levels lie, and its sampler. */
#include "texture/texture.h"

#include "platform/cpu.h"
#include "platform/error.h"
#include "platform/float_mode.h"
#include "platform/image.h"
#include "platform/integer.h"
#include "platform/memory.h"
#include "texture/rgb9e5.h"

#include <stdlib.h>
#include <string.h>

static const char *sampler_fault(const rst_sampler *sampler)
{
    if (!is_known_enum(sampler->minify, RST_FILTER_NEAREST) ||
        !is_known_enum(sampler->magnify, RST_FILTER_NEAREST) ||
        !is_known_enum(sampler->mipmaps, RST_MIPMAPS_NONE) ||
        !is_known_enum(sampler->wrap_u, RST_WRAP_HALF_BORDER) ||
        !is_known_enum(sampler->wrap_v, RST_WRAP_HALF_BORDER) ||
        !is_known_enum(sampler->wrap_w, RST_WRAP_HALF_BORDER))
        return "a texture's filter or wrap mode is unknown";
    if (!is_known_enum(sampler->compare, RST_COMPARE_ALWAYS))
        return "a texture's comparison is unknown";
    if (sampler->anisotropy < 0 || sampler->anisotropy > RST_MAX_ANISOTROPY)
        return "a texture's anisotropy is outside 0 to 16";
    return NULL;
}

static const char *desc_fault(const rst_texture_desc *desc)
{
    if (format_layout(desc->image.format).size == 0)
        return "a texture's format is unknown";
    if (desc->image.format == RST_FORMAT_UINT32)
        return "a texture holds colours or floats, not UINT32";
    if (desc->cube && desc->image.height != (int64_t)RST_CUBE_FACES * desc->image.width)
        return "a cube map's picture must be six times as high as it is wide";
    if (desc->slices < 0 || (desc->slices > 0 && desc->cube))
        return "a texture's slices are negative, or it is both 3D and a cube map";
    if (desc->slices > 0 && desc->image.height % desc->slices != 0)
        return "the height of a 3D texture's picture must be a multiple of its slices";
    if (desc->bottom_up && desc->top_origin)
        return "a texture cannot have both bottom_up and top_origin";
    if (desc->level_count < 0)
        return "a texture's level_count is negative";
    if (!(desc->alpha_cutoff >= 0))
        return "a texture's alpha_cutoff is negative or not a number";
    if (desc->mipmap_count < 0 ||
        (desc->mipmap_count > 0 && (!desc->mipmaps || !desc->image.pixels)))
        return "a texture's pictures do not match its mipmap_count";
    return sampler_fault(&desc->sampler);
}

/* Texels after the last level. A nearest lookup at the far corner still reads a whole footprint,
 * one row past the border, and a row's last vector may spill over its end. */
static int spare_texels(const rst_texture *texture)
{
    return pitch_for(texture->width) + WIDEST_VECTOR;
}

static rst_status count_levels(rst_texture *texture, const rst_texture_desc *desc, rst_error *error)
{
    const int longest = max_int(max_int(texture->width, texture->height), texture->slices);
    int most = 1;
    while (longest >> most)
        most++;
    if (desc->level_count > most) {
        return rsti_fail(error, RST_ERROR_ARGUMENT,
                         "a texture whose longest side is %d has at most %d levels, not %d",
                         longest, most, desc->level_count);
    }
    if (desc->level_count > 0)
        texture->level_count = desc->level_count;
    else if (texture->only_magnifies || desc->sampler.mipmaps == RST_MIPMAPS_NONE)
        texture->level_count = 1;
    else
        texture->level_count =
            desc->mipmap_count ? min_int(desc->mipmap_count, most - 1) + 1 : most;
    return RST_OK;
}

static rst_status lay_out_levels(rst_texture *texture, rst_error *error)
{
    int64_t size = 0;
    for (int i = 0; i < texture->level_count; i++) {
        texture->level_start[i] = (int32_t)size;
        size += (int64_t)pitch_for(max_int(texture->width >> i, 1)) *
                (max_int(texture->height >> i, 1) + BORDERS) * texture_layers(texture, i);
        if (size + spare_texels(texture) > INT32_MAX) /* a texel's index must fit a lane */
            return rsti_fail(error, RST_ERROR_LIMIT, "a texture must have under 2^31 texels");
    }
    texture->texel_count = (int32_t)size + spare_texels(texture);
    return RST_OK;
}

/* Drops the settings that do not apply, so that the filters need not ask. */
static void adopt_sampler(rst_texture *texture, rst_sampler sampler)
{
    if (texture->only_magnifies)
        sampler.minify = sampler.magnify;
    if (texture->cube && !sampler.separate_faces)
        sampler.wrap_u = sampler.wrap_v = RST_WRAP_CLAMP;
    if (!texture->slices)
        sampler.wrap_w = RST_WRAP_CLAMP;
    if (texture->cube || texture->slices)
        sampler.anisotropy = 1;
    if (texture->storage != STORED_AS_FLOATS)
        sampler.compare = RST_COMPARE_DEFAULT;
    texture->sampler = sampler;
    texture->last_level = sampler.mipmaps == RST_MIPMAPS_NONE ? 0 : texture->level_count - 1;

    /* The special filters see a border colour only as bytes in the texels around a layer, and
     * their coordinates reach only half way into those. */
    const bool bordered = shows_border(sampler.wrap_u) || shows_border(sampler.wrap_v);
    const bool border_fits = texture->storage == STORED_AS_BYTES && !sampler.decode_srgb &&
                             sampler.wrap_u != RST_WRAP_BORDER && sampler.wrap_v != RST_WRAP_BORDER;
    texture->general = texture->slices || sampler.compare || (bordered && !border_fits) ||
                       (texture->storage == STORED_AS_FLOATS && !texture->only_magnifies);
}

/* All but the texels. */
static rst_status describe(rst_texture *texture, const rst_texture_desc *desc, rst_error *error)
{
    const struct format_layout format = format_layout(desc->image.format);
    const enum storage storage = format.type == CHANNEL_BYTE     ? STORED_AS_BYTES
                                 : format.type == CHANNEL_PACKED ? STORED_AS_RGB9E5
                                                                 : STORED_AS_FLOATS;
    const bool has_alpha = format_is_four_bytes(desc->image.format);
    *texture = (rst_texture){
        .width = desc->image.width,
        .height = desc->image.height / (desc->cube ? RST_CUBE_FACES : max_int(desc->slices, 1)),
        .slices = desc->slices,
        .format = desc->image.format,
        .storage = storage,
        .channels = format.channels,
        .planes = storage == STORED_AS_FLOATS ? format.channels : 1,
        .srgb = desc->srgb,
        .cube = desc->cube,
        .top_first = desc->cube || desc->top_origin,
        .bottom_up = desc->bottom_up,
        .transparent = has_alpha && desc->transparent,
        .only_magnifies = desc->image.format == RST_FORMAT_FLOAT32 && desc->level_count == 0,
        .alpha_cutoff = has_alpha ? desc->alpha_cutoff : 0};
    if (desc->slices > RST_MAX_SIZE)
        return rsti_fail(error, RST_ERROR_LIMIT, "a texture has at most %d slices", RST_MAX_SIZE);
    rst_status status =
        image_check_shape(&(rst_image){texture->width, texture->height}, "texture", error);
    if (status == RST_OK)
        status = count_levels(texture, desc, error);
    if (status == RST_OK)
        status = lay_out_levels(texture, error);
    adopt_sampler(texture, desc->sampler);
    return status;
}

static const struct mipmap_kernels *fastest_kernels(void)
{
#if defined(RSTI_X86_KERNELS)
    if (rsti_cpu_has_avx512())
        return &rsti_avx512_mipmap_kernels;
    if (rsti_cpu_has_avx2())
        return &rsti_avx2_mipmap_kernels;
#endif
    return &rsti_portable_mipmap_kernels;
}

void rsti_texture_complete(rst_texture *texture, int given)
{
    RSTI_ASSERT(int_between(given, 1, texture->level_count));
    const float_mode callers = float_mode_enter();
    fastest_kernels()->make_levels(texture, given);
    float_mode_restore(callers);
}

/* Makes the texels from `first` on zero in the channels that the format has. */
static void clear_from(rst_texture *texture, int32_t first)
{
    const size_t count = (size_t)(texture->texel_count - first);
    for (int plane = 0; plane < texture->planes; plane++)
        memset(texture->texels + (ptrdiff_t)plane * texture->texel_count + first, 0, count * 4);
    if (texture->storage == STORED_AS_BYTES && texture->channels < 4) {
        for (uint32_t *texel = texture->texels + first, *end = texel + count; texel < end; texel++)
            *texel = OPAQUE_BLACK;
    }
}

static rst_status fill(rst_texture *texture, const rst_texture_desc *desc, rst_error *error)
{
    texture->texels =
        rsti_allocate_aligned((uint64_t)texture->texel_count * (uint64_t)texture->planes * 4);
    if (!texture->texels)
        return rsti_out_of_memory(error);
    const int given = desc->image.pixels ? 1 + desc->mipmap_count : 0;
    for (int i = 0; i <= desc->mipmap_count; i++) {
        const rst_status status =
            rsti_texture_check_level(texture, i, i ? &desc->mipmaps[i - 1] : &desc->image, error);
        if (status != RST_OK)
            return status;
    }
    const bool averages = given > 0 && desc->level_count == 0;
    clear_from(texture, averages || given == texture->level_count
                            ? texture->texel_count - spare_texels(texture)
                            : texture->level_start[given]);
    for (int i = 0; i < given; i++) {
        rsti_texture_copy_picture(texture, (rst_texture_place){.level = i},
                                  i ? &desc->mipmaps[i - 1] : &desc->image,
                                  i == 0 && desc->disposable);
    }
    rsti_texture_complete(texture, averages ? given : texture->level_count);
    return RST_OK;
}

rst_status rst_texture_create(const rst_texture_desc *desc, rst_texture **texture, rst_error *error)
{
    if (texture)
        *texture = NULL;
    if (!desc || !texture)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "a texture's description or place is NULL");
    const char *fault = desc_fault(desc);
    if (fault)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "%s", fault);
    rst_texture described;
    rst_status status = describe(&described, desc, error);
    if (status != RST_OK)
        return status;
    rst_texture *made = malloc(sizeof *made + count_far_tiles(&described) * sizeof(bool));
    if (!made)
        return rsti_out_of_memory(error);
    *made = described;
    forget_far_tiles(made);
    status = fill(made, desc, error);
    if (status == RST_OK)
        *texture = made;
    else
        rst_texture_destroy(made);
    return status;
}

void rst_texture_destroy(rst_texture *texture)
{
    if (texture) {
        rsti_free_aligned(texture->texels);
        free(texture->sketch_places);
        array_free(&texture->sketches);
        free(texture);
    }
}

rst_status rst_texture_make_mipmaps(rst_texture *texture, rst_error *error)
{
    if (!texture)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "making mipmaps needs a texture");
    rsti_texture_complete(texture, 1);
    return RST_OK;
}

static bool have_same_borders(const rst_sampler *a, const rst_sampler *b)
{
    return a->wrap_u == b->wrap_u && a->wrap_v == b->wrap_v &&
           a->separate_faces == b->separate_faces &&
           memcmp(&a->border, &b->border, sizeof a->border) == 0;
}

rst_status rst_texture_set_sampler(rst_texture *texture, const rst_sampler *sampler,
                                   rst_error *error)
{
    const char *fault =
        texture && sampler ? sampler_fault(sampler) : "a texture and a sampler are needed";
    if (fault)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "%s", fault);
    const rst_sampler before = texture->sampler;
    adopt_sampler(texture, *sampler);
    for (int i = 0; i < texture->level_count && !have_same_borders(&before, &texture->sampler); i++)
        rsti_texture_fill_borders(texture, i);
    return RST_OK;
}

uint32_t rst_pack_rgb9e5(float red, float green, float blue)
{
    const float_mode callers = float_mode_enter();
    volatile float channels[3] = {red, green, blue}; /* keeps the arithmetic in that mode */
    const volatile int32_t packed = pack_rgb9e5(v3_splat(channels[0], channels[1], channels[2]))[0];
    float_mode_restore(callers);
    return (uint32_t)packed;
}
