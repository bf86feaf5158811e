/* Textures, materials and models from Python's memory. */
#include "native.h"

#include "common/flags.h"
#include "formats/scene_file/words.h"
#include "model/material.h"
#include "platform/error.h"

#include <stdlib.h>

rst_status rstpy_find_word(const char *what, const char *text, const char *const *words, int *index,
                           rst_error *error)
{
    rst_error cause;
    if (flag_word(text, words, index, &cause) == RST_OK)
        return RST_OK;
    return rsti_fail(error, cause.status, "%s: %s", what, cause.message);
}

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

rst_status rstpy_create_material(const char *shading, const float color[4], const float specular[3],
                                 const float emissive[3], double shininess, double metallic,
                                 double roughness, double alpha_cutoff, bool two_sided,
                                 const rst_texture *color_map, const rst_texture *emissive_map,
                                 const rst_texture *metallic_roughness_map, rst_material **material,
                                 rst_error *error)
{
    int index = 0;
    if (rstpy_find_word("shading", shading, rsti_shading_words, &index, error) != RST_OK)
        return error->status;
    rst_material *made = *material = malloc(sizeof *made);
    if (!made)
        return rsti_out_of_memory(error);
    *made = rst_material_default();
    made->shading = (rst_shading)index;
    made->color = (rst_color){color[0], color[1], color[2], color[3]};
    made->specular = (rst_rgb){specular[0], specular[1], specular[2]};
    made->emissive = (rst_rgb){emissive[0], emissive[1], emissive[2]};
    made->shininess = (float)shininess;
    made->metallic = (float)metallic;
    made->roughness = (float)roughness;
    made->alpha_cutoff = (float)alpha_cutoff;
    made->opaque = alpha_cutoff > 0;
    made->two_sided = two_sided;
    made->color_map.texture = color_map;
    made->emissive_map.texture = emissive_map;
    made->metallic_roughness_map.texture = metallic_roughness_map;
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
