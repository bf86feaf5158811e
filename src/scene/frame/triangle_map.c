/* A picture of which triangle each sample shows. The frame's triangles are numbered from 1, in the
 * order of its draws. */
#include "frame/frame.h"

#include "model/primitives.h"
#include "platform/error.h"

static rst_status count_triangles(triangle_map *map, const draw_list *list, rst_error *error)
{
    if (!array_resize(&map->counts_before, list->count + 1, sizeof(uint32_t)))
        return rsti_out_of_memory(error);
    uint32_t *before = map->counts_before.items;
    uint64_t total = 0;
    for (size_t i = 0; i < list->count; i++) {
        before[i] = (uint32_t)total;
        total += rsti_triangle_count(list->draws[i].mesh);
    }
    before[list->count] = (uint32_t)total;
    return total <= INT32_MAX
               ? RST_OK
               : rsti_fail(error, RST_ERROR_LIMIT,
                           "faces and outlines are for at most %d triangles", INT32_MAX);
}

rst_status rsti_map_triangles(frame_renderer *frames, int scale, rst_error *error)
{
    triangle_map *map = &frames->triangles;
    const frame_setup *setup = &frames->setup;
    const rst_framebuffer_desc desc = {.width = setup->options.width * scale,
                                       .height = setup->options.height * scale,
                                       .target_count = TARGET_IDS + 1,
                                       .targets[TARGET_IDS] = {RST_FORMAT_UINT32}};
    rst_status status = count_triangles(map, &frames->list, error);
    if (status == RST_OK)
        status = rsti_canvas_fit(&map->target, &desc, error);
    const rst_pass_desc pass = {map->target.framebuffer, .transient = true,
                                .observer = frame_observer(setup)};
    if (status == RST_OK)
        status = rst_pass_begin(frames->context, &pass, error);
    if (status != RST_OK)
        return status;
    const uint32_t *before = map->counts_before.items;
    for (size_t i = 0; i < frames->list.count; i++)
        rsti_submit_numbered(frames->context, setup, &frames->list.draws[i], scale, before[i] + 1);
    status = rst_pass_end(frames->context, error);
    map->numbers = rst_framebuffer_image(pass.framebuffer, TARGET_IDS);
    map->scale = scale;
    return status;
}

size_t rsti_mapped_draw(const triangle_map *map, uint32_t number)
{
    const uint32_t *before = map->counts_before.items;
    size_t low = 0;
    size_t high = map->counts_before.count - 1;
    RSTI_ASSERT(number >= 1 && number <= before[high]);
    while (high - low > 1) {
        const size_t middle = low + (high - low) / 2;
        if (before[middle] < number)
            low = middle;
        else
            high = middle;
    }
    return low;
}

mapped_triangle rsti_mapped_triangle(const frame_renderer *frames, uint32_t number)
{
    const size_t index = rsti_mapped_draw(&frames->triangles, number);
    const uint32_t before = ((const uint32_t *)frames->triangles.counts_before.items)[index];
    mapped_triangle found = {&frames->list.draws[index], number - before - 1};
    uint32_t vertices[3];
    rsti_primitive_vertices(found.draw->mesh, found.index, vertices);
    for (int k = 0; k < 3; k++)
        found.corners[k] = placed_vertex(found.draw->item, vertices[k]);
    return found;
}
