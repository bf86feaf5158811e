/* Textures, materials and models from Python's memory. */
#include "native.h"

#include "model/material.h"
#include "platform/assert.h"
#include "platform/error.h"

#include <stdlib.h>

rst_status rstpy_create_texture(void *pixels, int width, int height, const char *filter,
                                const char *wrap, bool srgb, bool transparent,
                                rst_texture **texture, rst_error *error)
{
    int filter_index = 0;
    int wrap_index = 0;
    if (rstpy_find_word("filter", filter, rsti_filter_words, &filter_index, error) != RST_OK ||
        rstpy_find_word("wrap", wrap, rsti_wrap_words, &wrap_index, error) != RST_OK)
        return error->status;
    const rst_texture_desc desc = {
        .image = {.width = width, .height = height, .pixels = pixels},
        .sampler = rsti_sampler_with_filter(
            (rst_sampler){.wrap_u = (rst_wrap)wrap_index, .wrap_v = (rst_wrap)wrap_index},
            (rst_texture_filter)(RST_TEXTURE_FILTER_NEAREST + filter_index)),
        .srgb = srgb,
        .transparent = transparent};
    return rst_texture_create(&desc, texture, error);
}

rst_status rstpy_create_material(rstpy_setting *settings, const rst_texture *color_map,
                                 const rst_texture *emissive_map,
                                 const rst_texture *metallic_roughness_map, rst_material **material,
                                 rst_error *error)
{
    rst_material made = rst_material_default();
    if (rstpy_apply(settings, rsti_material_table, &made, error) != RST_OK)
        return error->status;
    made.opaque = made.alpha_cutoff > 0;
    made.color_map.texture = color_map;
    made.emissive_map.texture = emissive_map;
    made.metallic_roughness_map.texture = metallic_roughness_map;
    *material = malloc(sizeof made);
    if (!*material)
        return rsti_out_of_memory(error);
    **material = made;
    return RST_OK;
}

void rstpy_destroy_material(rst_material *material)
{
    free(material);
}

rst_status rstpy_create_mesh(int corners, size_t vertex_count, const float *positions,
                             const float *normals, const float *colors, const float *uvs,
                             size_t index_count, const uint32_t *indices, const rst_vec3 *origin,
                             const rst_material *material, bool blended, rst_model **model,
                             rst_error *error)
{
    static const rst_mode modes[] = {RST_MODE_POINTS, RST_MODE_LINES, RST_MODE_TRIANGLES};
    RSTI_ASSERT(corners >= 1 && corners <= 3);
    if (vertex_count > INT32_MAX || index_count > INT32_MAX)
        return rsti_fail(error, RST_ERROR_LIMIT, "a mesh has at most %d vertices and indices",
                         INT32_MAX);
    const rst_mesh mesh = {.mode = modes[corners - 1],
                           .vertex_count = (uint32_t)vertex_count,
                           .attributes = {[RST_SLOT_POSITION] = {positions, 3},
                                          [RST_SLOT_NORMAL] = {normals, 3},
                                          [RST_SLOT_COLOR] = {colors, 4},
                                          [RST_SLOT_UV] = {uvs, 2}},
                           .indices = indices,
                           .index_count = (uint32_t)index_count};
    return rst_model_from_mesh(&(rst_mesh_desc){&mesh, material, blended, *origin}, model, error);
}

rst_status rstpy_create_shape(const char *shape, int segments, rst_model **model, rst_error *error)
{
    int index = 0;
    const rst_status status = rstpy_find_word("shape", shape, rsti_shape_words, &index, error);
    return status == RST_OK ? rst_model_from_shape((rst_shape)index, segments, model, error)
                            : status;
}
