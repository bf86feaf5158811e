/* Where everything is at a moment: the scene's tree, flattened into a list of placements. */
#ifndef RASTRUM_GRAPH_PLACEMENT_H
#define RASTRUM_GRAPH_PLACEMENT_H

#include "graph/scene_data.h"
#include "math/floats.h"

/* Poses the scene's models by the options' `animation`, and fills its placements in the order of
 * its objects. What is hidden, by the options or otherwise, gets none, so their count may change.
 */
void rsti_place(rst_scene *scene, const rst_render_options *options, double time);

static inline const rst_material *placement_material(const placement *item)
{
    return item->object->material ? item->object->material : &item->part->material->surface;
}

/* Whether it waits for the opaque parts. */
static inline bool placement_is_blended(const placement *item)
{
    return item->object->state->state.sorted ||
           (item->object->tinted && item->object->tint.a < 1) ||
           (!item->object->material && item->part->material->blended);
}

static inline rst_vec3 placed_vertex(const placement *item, uint32_t vertex)
{
    RSTI_ASSERT(vertex < item->part->mesh->vertex_count);
    const float *positions = item->part->mesh->attributes[RST_SLOT_POSITION].data;
    return rst_mat4_transform_point(item->to_world,
                                    vec3_from_floats(positions + 3 * (size_t)vertex));
}

/* The middle of the part's box, in world space. */
rst_vec3 rsti_placement_centre(const placement *item);

#endif
