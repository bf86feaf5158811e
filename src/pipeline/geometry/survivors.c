#include "pipeline/geometry/survivors.h"

#include "pipeline/geometry/bin.h"

/* Each triangle gets a copy of the vertex that gives its flat varyings, for the shader to change.
 */
static bool shade_faces(struct geometry *geometry, struct survivors *list)
{
    const struct pipeline *pipeline = geometry->pipeline;
    const uint32_t stride = pipeline->vertex_words;
    float *words = (float *)geometry->writer.words;
    rst_face face = {.uniforms = pipeline->uniforms,
                     .vertex_uniforms = geometry->draw->vertex_uniforms};
    for (int i = 0; i < list->count; i++) {
        const uint32_t copy = rsti_bin_allocate_vertices(&geometry->writer, stride);
        if (!copy)
            return false;
        for (uint32_t k = 0; k < stride; k += 4)
            memcpy(words + copy + k, words + list->vertex[0][i] + k, 4 * sizeof *words);
        const bool back = list->label[i] & RECORD_BACK;
        const bool was_clockwise = back == (pipeline->state.front_face == RST_WINDING_CCW);
        face.varying[0] = words + list->vertex[2 - was_clockwise][i] + VERTEX_VARYINGS;
        face.varying[1] = words + list->vertex[1 + was_clockwise][i] + VERTEX_VARYINGS;
        face.varying[2] = words + list->vertex[0][i] + VERTEX_VARYINGS;
        face.flat = words + copy + VERTEX_VARYINGS;
        pipeline->shader.face(&face);
        list->vertex[0][i] = copy;
    }
    return true;
}

static struct record record_at(const struct survivors *list, int i)
{
    return (struct record){{list->vertex[0][i], list->vertex[1][i], list->vertex[2][i]},
                           list->label[i]};
}

__attribute__((noinline)) static void bin_across_tiles(struct geometry *geometry,
                                                       const struct survivors *list, int i)
{
    const struct pipeline *pipeline = geometry->pipeline;
    const uint32_t packed = list->tiles[i];
    const struct box tiles = {(uint8_t)packed, (uint8_t)(packed >> 8), (uint8_t)(packed >> 16),
                              (uint8_t)(packed >> 24)};
    if (pipeline->shape == SHAPE_TRIANGLES)
        rsti_bin_triangle(&geometry->writer, record_at(list, i), tiles);
    else if (pipeline->shape == SHAPE_LINES)
        rsti_bin_line(&geometry->writer, record_at(list, i), pipeline->state.line_width, tiles);
    else
        rsti_bin_point(&geometry->writer, record_at(list, i), tiles);
}

void rsti_bin_survivors(struct geometry *geometry, struct survivors *list)
{
    const struct pipeline *pipeline = geometry->pipeline;
    const bool fit =
        !pipeline->shader.face || pipeline->shape != SHAPE_TRIANGLES || shade_faces(geometry, list);
    const int count = fit ? list->count : 0;
    for (int i = 0; i < count; i++) {
        const uint32_t tiles = list->tiles[i];
        if (tiles >> 16 == (tiles & 0xffff))
            bin_add(&geometry->writer, record_at(list, i), (uint8_t)tiles, (uint8_t)(tiles >> 8));
        else
            bin_across_tiles(geometry, list, i);
    }
    list->count = 0;
}
