/* The border around each face, which lets a filter read its neighbours without asking where it is.
 */
#include "texture/cube.h"
#include "texture/texture.h"

static void fill_by_wrapping(struct level level, const rst_sampler *sampler)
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
    memcpy(bottom - level.pitch, repeat_v ? top : bottom, (size_t)(level.width + BORDERS) * 4);
    memcpy(top + level.pitch, repeat_v ? bottom : top, (size_t)(level.width + BORDERS) * 4);
}

/* The texel that the cube has in the direction of one just outside a face. */
static uint32_t across_edge(const rst_texture *texture, int index, int face, int x, int y)
{
    RSTI_ASSERT(texture->cube);
    const int size = texture_level(texture, index).width;
    const struct cube_point at = cube_point_of(cube_direction(
        face, cube_coordinate(vi_splat(x), size), cube_coordinate(vi_splat(y), size)));
    const struct level next = texture_face(texture, index, at.face[0]);
    const float half = (float)size / 2;
    const vint column = vi_truncate(vf_clamp(at.s * half + half, 0, (float)size - 1));
    const vint row = vi_truncate(vf_clamp(at.t * half + half, 0, (float)size - 1));
    return next.texels[row[0] * next.pitch + column[0]];
}

static void fill_from_neighbours(const rst_texture *texture, int index, int face)
{
    const struct level level = texture_face(texture, index, face);
    for (int y = -1; y <= level.height; y++) {
        const int step = y < 0 || y == level.height ? 1 : level.width + 1;
        for (int x = -1; x <= level.width; x += step)
            level.texels[y * level.pitch + x] = across_edge(texture, index, face, x, y);
    }
}

void rsti_texture_fill_borders(const rst_texture *texture, int index)
{
    if (!texture->cube)
        fill_by_wrapping(texture_level(texture, index), &texture->sampler);
    for (int face = 0; texture->cube && face < RST_CUBE_FACES; face++)
        fill_from_neighbours(texture, index, face);
}
