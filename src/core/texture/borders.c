/* The border around each layer, which lets a filter read its neighbours without asking where it is.
 */
#include "platform/float_mode.h"
#include "texture/color.h"
#include "texture/cube.h"
#include "texture/texture.h"

/* Only the filter for bytes reads the border colour from here. The general one takes it from the
 * sampler, unrounded. */
static uint32_t border_texel(const rst_texture *texture)
{
    if (texture->storage != STORED_AS_BYTES)
        return 0;
    const rst_color color = texture->sampler.border;
    const uint32_t texel = (uint32_t)pack_color(
        (vfloat[4]){vf_splat(color.r), vf_splat(color.g), vf_splat(color.b), vf_splat(color.a)})[0];
    return texture->channels == 4 ? texel
                                  : (texel & ((1U << 8 * texture->channels) - 1)) | OPAQUE_BLACK;
}

/* Layers, or rows as they are stored. */
struct range {
    int first, count;
};

/* Beside the given rows, and all of the border below and above. */
static void fill_by_wrapping(struct level level, struct range rows, const rst_sampler *sampler,
                             uint32_t color)
{
    const bool repeat_u = sampler->wrap_u == RST_WRAP_REPEAT;
    const bool border_u = shows_border(sampler->wrap_u);
    for (int y = rows.first; y < rows.first + rows.count; y++) {
        uint32_t *row = level.texels + y * level.pitch;
        row[-1] = border_u ? color : row[repeat_u ? level.width - 1 : 0];
        row[level.width] = border_u ? color : row[repeat_u ? 0 : level.width - 1];
    }
    uint32_t *bottom = level.texels - 1;
    uint32_t *top = bottom + (level.height - 1) * level.pitch;
    if (shows_border(sampler->wrap_v)) {
        for (int x = 0; x < level.width + BORDERS; x++)
            bottom[x - level.pitch] = top[x + level.pitch] = color;
        return;
    }
    const bool repeat_v = sampler->wrap_v == RST_WRAP_REPEAT;
    memcpy(bottom - level.pitch, repeat_v ? top : bottom, (size_t)(level.width + BORDERS) * 4);
    memcpy(top + level.pitch, repeat_v ? bottom : top, (size_t)(level.width + BORDERS) * 4);
}

/* The texel that the cube has in the direction of one just outside a face. */
static const uint32_t *across_edge(const rst_texture *texture, int index, int face, int x, int y)
{
    RSTI_ASSERT(texture->cube);
    const int size = texture_level(texture, index).width;
    const struct cube_point at = cube_point_of(cube_direction(
        face, cube_coordinate(vi_splat(x), size), cube_coordinate(vi_splat(y), size)));
    const struct level next = texture_layer(texture, index, at.face[0]);
    const float half = (float)size / 2;
    const vint column = vi_truncate(vf_clamp(at.s * half + half, 0, (float)size - 1));
    const vint row = vi_truncate(vf_clamp(at.t * half + half, 0, (float)size - 1));
    return &next.texels[row[0] * next.pitch + column[0]];
}

static void fill_from_neighbours(const rst_texture *texture, int index, int face)
{
    const struct level level = texture_layer(texture, index, face);
    for (int y = -1; y <= level.height; y++) {
        const int step = y < 0 || y == level.height ? 1 : level.width + 1;
        for (int x = -1; x <= level.width; x += step) {
            const uint32_t *from = across_edge(texture, index, face, x, y);
            for (ptrdiff_t plane = 0; plane < texture->planes; plane++) {
                const ptrdiff_t offset = plane * texture->texel_count;
                level.texels[offset + y * level.pitch + x] = from[offset];
            }
        }
    }
}

static bool is_seamless(const rst_texture *texture)
{
    return texture->cube && !texture->sampler.separate_faces;
}

static void fill_layers(const rst_texture *texture, int index, struct range layers,
                        struct range rows)
{
    const float_mode callers = float_mode_enter();
    const uint32_t color = border_texel(texture);
    for (int layer = layers.first; layer < layers.first + layers.count; layer++) {
        if (is_seamless(texture)) {
            fill_from_neighbours(texture, index, layer);
            continue;
        }
        for (int plane = 0; plane < texture->planes; plane++) {
            fill_by_wrapping(in_plane(texture, texture_layer(texture, index, layer), plane), rows,
                             &texture->sampler, color);
        }
    }
    float_mode_restore(callers);
}

void rsti_texture_fill_borders(const rst_texture *texture, int index)
{
    fill_layers(texture, index, (struct range){0, texture_layers(texture, index)},
                (struct range){0, texture_level(texture, index).height});
}

void rsti_texture_mend_borders(const rst_texture *texture, rst_texture_place place, int width,
                               int height)
{
    const struct level level = texture_level(texture, place.level);
    if (place.x > 0 && place.y > 0 && place.x + width < level.width &&
        place.y + height < level.height)
        return;
    const int first_row = keeps_row_order(texture) ? place.y : level.height - place.y - height;
    if (is_seamless(texture))
        rsti_texture_fill_borders(texture, place.level);
    else
        fill_layers(texture, place.level, (struct range){place.layer, 1},
                    (struct range){first_row, height});
}
