#include "pipeline/geometry/survivors.h"

/* Runs the face shader. Triangles share vertices, so each gets its own copy of the one that gives
 * its flat varyings, for the shader to change. Culling has made the records clockwise, so the
 * shader is handed the vertices back in the mesh's order. False when the bins are full. */
static bool shade_faces(struct geometry *geometry, struct survivors *list)
{
    const struct pipeline *pipeline = geometry->pipeline;
    const uint32_t stride = pipeline->vertex_words;
    float *words = (float *)geometry->writer.words;
    rst_face face = {.uniforms = pipeline->uniforms,
                     .vertex_uniforms = geometry->draw->vertex_uniforms};
    const int provoking = provoking_corner(&pipeline->state, 3);
    const int next = (provoking + 1) % 3;
    for (int i = 0; i < list->count; i++) {
        const uint32_t copy = rsti_bin_allocate_vertices(&geometry->writer, stride);
        if (!copy)
            return false;
        for (uint32_t k = 0; k < stride; k += 4)
            memcpy(words + copy + k, words + list->vertex[0][i] + k, 4 * sizeof *words);
        const bool back = list->label[i] & RECORD_BACK;
        const bool was_clockwise = back == (pipeline->state.front_face == RST_WINDING_CCW);
        face.varying[provoking] = words + list->vertex[0][i] + VERTEX_VARYINGS;
        face.varying[next] = words + list->vertex[2 - was_clockwise][i] + VERTEX_VARYINGS;
        face.varying[next + 1] = words + list->vertex[1 + was_clockwise][i] + VERTEX_VARYINGS;
        face.flat = words + copy + VERTEX_VARYINGS;
        pipeline->shader.face(&face);
        list->vertex[0][i] = copy;
    }
    return true;
}

__attribute__((noinline)) static void bin_across_tiles(struct geometry *geometry,
                                                       struct record record, uint32_t packed)
{
    const struct pipeline *pipeline = geometry->pipeline;
    const struct box tiles = {(uint8_t)packed, (uint8_t)(packed >> 8), (uint8_t)(packed >> 16),
                              (uint8_t)(packed >> 24)};
    if (pipeline->shape == SHAPE_TRIANGLES)
        rsti_bin_triangle(&geometry->writer, record, tiles);
    else if (pipeline->shape == SHAPE_LINES)
        rsti_bin_line(&geometry->writer, record, pipeline->state.line_width, tiles);
    else
        rsti_bin_point(&geometry->writer, record, tiles);
}

/* The number of the one tile that each is in, or -1 if there are several. */
INLINE vint only_tile(vint tiles, int tiles_across)
{
    const vint number = (tiles >> 8 & UINT8_MAX) * tiles_across + (tiles & UINT8_MAX);
    return vi_select(vi_equal(vi_shift_right_unsigned(tiles, 16), tiles & UINT16_MAX), number,
                     vi_splat(-1));
}

void bin_survivors(struct geometry *geometry, struct survivors *list)
{
    RSTI_ASSERT(int_between(list->count, 0, SURVIVOR_LIMIT));
    const struct pipeline *pipeline = geometry->pipeline;
    const bool fit =
        !pipeline->shader.face || pipeline->shape != SHAPE_TRIANGLES || shade_faces(geometry, list);
    const int count = fit ? list->count : 0;
    list->count = 0;
    struct record records[SURVIVOR_LIMIT + LANES];
    int32_t tile[SURVIVOR_LIMIT + LANES];
    for (int i = 0; i < count; i += LANES) {
        vf_store_quads((uint32_t *)(records + i), RECORD_WORDS,
                       (vfloat[4]){vf_load(&list->vertex[0][i]), vf_load(&list->vertex[1][i]),
                                   vf_load(&list->vertex[2][i]), vf_load(&list->label[i])});
        vi_store(&tile[i], only_tile(vi_load(&list->tiles[i]), geometry->writer.tiles_across));
    }
    uint32_t *words = geometry->writer.words;
    struct bin_list *lists = geometry->writer.lists;
    for (int i = 0; i < count; i++) {
        if (tile[i] >= 0)
            bin_add(&geometry->writer, words, &lists[tile[i]], &records[i]);
        else
            bin_across_tiles(geometry, records[i], list->tiles[i]);
    }
}
