#include "frame/order.h"

static bool order_matters(const part_state *given)
{
    const rst_state *state = &given->state;
    return given->sets_blend || state->logic_op || state->skip_channels ||
           state->skip_depth_write || state->stencil.func ||
           (state->depth_test && state->depth_test != RST_COMPARE_LESS);
}

draw_order rsti_order_start(const rst_scene *scene, const rst_render_options *options)
{
    const placement *items = scene->placements.items;
    return (draw_order){items, items, items, items ? items + scene->placements.count : NULL,
                        .glass_blends = blends_glass(options)};
}

const placement *rsti_order_next(draw_order *order)
{
    for (;;) {
        while (order->next != order->run_end) {
            const placement *item = order->next++;
            const bool blended = placement_is_blended(item) ||
                                 (order->glass_blends && is_transmissive(placement_material(item)));
            order->any_blended |= blended;
            if (blended == order->blended)
                return item;
        }
        order->blended = order->any_blended && !order->blended;
        order->any_blended = false;
        if (order->blended) {
            order->next = order->start;
            continue;
        }
        if (order->run_end == order->end)
            return NULL;
        order->start = order->next;
        const scene_object *first = order->start->object;
        const bool alone = order_matters(first->state);
        while (order->run_end != order->end &&
               (alone ? order->run_end->object == first
                      : !order_matters(order->run_end->object->state)))
            order->run_end++;
    }
}
