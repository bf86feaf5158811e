/* Painting layered triangles into an atlas.
 *
 * Each triangle gets a square cell, about as fine as its finest picture. Its layers carry on past
 * its edges to fill the cell, so that filtering finds what lies around it. The sides are powers of
 * two and the cells go largest first along a Z curve, which leaves no gaps, and keeps each mipmap's
 * texels within one cell for as long as can be. */
#include "formats/3mf/package.h"

#include "platform/image.h"

#include <string.h>

enum {
    LEAST_LEVEL = 2,
    MOST_LEVEL = 11,
    NEAREST_ZOOM = 16,      /* keeps the edges of unfiltered texels sharp */
    TEXEL_BUDGET = 1 << 25, /* for a model; each atlas may take half of what is left */
};

static double texels_across(const layer *from)
{
    const rst_image *image = &from->picture->image;
    double longest = 0;
    for (int k = 0; k < 3; k++) {
        const float *a = from->corners[k];
        const float *b = from->corners[(k + 1) % 3];
        const double u = fabs((double)a[0] - b[0]) * image->width;
        const double v = fabs((double)a[1] - b[1]) * image->height;
        longest = u > longest ? u : longest;
        longest = v > longest ? v : longest;
    }
    return from->picture->sampler.magnify == RST_FILTER_NEAREST ? longest * NEAREST_ZOOM
                                                                : 2 * longest;
}

static int level_for(const layer_stack *stack)
{
    int level = LEAST_LEVEL;
    for (const layer *each = stack->layers; each < stack->layers + stack->count; each++)
        while (each->picture && level < MOST_LEVEL && (double)(1 << level) < texels_across(each))
            level++;
    return level;
}

/* Makes all the cells coarser until they fit, and gives their area. */
static uint64_t fit_levels(atlas_triangle *triangles, size_t count, uint64_t budget)
{
    for (;;) {
        uint64_t area = 0;
        for (size_t i = 0; i < count; i++)
            area += UINT64_C(1) << 2 * triangles[i].level;
        if (area <= budget || area == (uint64_t)count << 2 * LEAST_LEVEL)
            return area;
        for (size_t i = 0; i < count; i++)
            triangles[i].level -= triangles[i].level > LEAST_LEVEL;
    }
}

static int even_bits(uint64_t bits)
{
    int packed = 0;
    for (int i = 0; bits; i++, bits >>= 2)
        packed |= (int)(bits & 1) << i;
    return packed;
}

/* The triangle is the lower left half of its cell, less a margin. */
static void paint(const package *self, const layer_stack *stack, int level, uint64_t place,
                  const rst_image *atlas, float (*uvs)[2])
{
    const int side = 1 << level;
    const int left = even_bits(place);
    const int bottom = even_bits(place >> 1);
    const float margin = side < 8 ? 0.5F : (float)side / 8;
    const float span = (float)side - 2 * margin;
    for (int y = 0; y < side; y++) {
        uint8_t *row = image_row(atlas, atlas->height - 1 - bottom - y);
        for (int x = 0; x < side; x++) {
            const float second = ((float)x + 0.5F - margin) / span;
            const float third = ((float)y + 0.5F - margin) / span;
            rsti_3mf_blend_layers(self, stack, (float[]){1 - second - third, second, third},
                                  row + 4 * (size_t)(left + x));
        }
    }
    for (int k = 0; k < 3; k++) {
        uvs[k][0] = ((float)left + margin + (k == 1 ? span : 0)) / (float)atlas->width;
        uvs[k][1] = ((float)bottom + margin + (k == 2 ? span : 0)) / (float)atlas->height;
    }
}

static uint8_t *texel_at(const rst_image *atlas, uint64_t place, int rows_up)
{
    uint8_t *row = image_row(atlas, atlas->height - 1 - even_bits(place >> 1) - rows_up);
    return row + 4 * (size_t)even_bits(place);
}

static void copy_block(const rst_image *atlas, uint64_t from, uint64_t to)
{
    for (int y = 0; y < 1 << LEAST_LEVEL; y++)
        memcpy(texel_at(atlas, to, y), texel_at(atlas, from, y), 4 << LEAST_LEVEL);
}

static bool paint_all(package *self, const atlas_triangle *triangles, size_t count,
                      const rst_image *atlas, float (*uvs)[2])
{
    uint64_t place = 0;
    for (int level = MOST_LEVEL; level >= LEAST_LEVEL; level--) {
        for (const atlas_triangle *each = triangles; each < triangles + count; each++) {
            layer_stack stack;
            if (each->level != level)
                continue;
            if (!rsti_3mf_stack_layers(self, each->group, each->triangle, &stack))
                return false;
            paint(self, &stack, level, place, atlas, uvs + each->first_uv);
            place += UINT64_C(1) << 2 * level;
        }
    }
    /* What is left over reaches the smallest mipmaps, so it must not be black. */
    const uint64_t area = (uint64_t)atlas->width * (uint64_t)atlas->height;
    for (uint64_t spare = place; spare < area; spare += 1 << 2 * LEAST_LEVEL)
        copy_block(atlas, spare - place, spare);
    return true;
}

bool rsti_3mf_bake(package *self, atlas_triangle *triangles, size_t count, float (*uvs)[2],
                   const rst_texture **texture)
{
    model_reader *reader = self->reader;
    for (size_t i = 0; i < count; i++) {
        layer_stack stack;
        if (!rsti_3mf_stack_layers(self, triangles[i].group, triangles[i].triangle, &stack))
            return false;
        triangles[i].level = level_for(&stack);
    }
    const uint64_t left = self->baked_texels < TEXEL_BUDGET ? TEXEL_BUDGET - self->baked_texels : 0;
    const uint64_t area = fit_levels(triangles, count, left / 2);
    self->baked_texels += area;
    if (area > (uint64_t)RST_MAX_SIZE * RST_MAX_SIZE)
        return rsti_model_reader_fail(reader, RST_ERROR_LIMIT,
                                      "an object has more than the limit of %d layered triangles",
                                      RST_MAX_SIZE * RST_MAX_SIZE >> 2 * LEAST_LEVEL);
    rst_image atlas = {.format = RST_FORMAT_RGBA8, .width = 1, .height = 1};
    while ((uint64_t)atlas.width * (uint64_t)atlas.height < area)
        *(atlas.width == atlas.height ? &atlas.width : &atlas.height) *= 2;
    if (!rsti_model_reader_spend(reader, (double)COST_OF_TEXEL * atlas.width * atlas.height,
                                 "layered colours"))
        return false;
    atlas.stride = 4 * (size_t)atlas.width;
    atlas.pixels = malloc(atlas.stride * (size_t)atlas.height);
    if (!atlas.pixels)
        return reader_out_of_memory(reader);
    const rst_texture_desc desc = {.image = atlas,
                                   .sampler = {.wrap_u = RST_WRAP_CLAMP, .wrap_v = RST_WRAP_CLAMP},
                                   .srgb = true};
    rst_texture *made = NULL;
    const bool ok = paint_all(self, triangles, count, &atlas, uvs) &&
                    rst_texture_create(&desc, &made, &reader->error) == RST_OK;
    free(atlas.pixels);
    *texture = made;
    return ok && (rsti_model_adopt_texture(reader->model, made) || reader_out_of_memory(reader));
}
