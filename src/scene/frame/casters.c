#include "frame/casters.h"

#include "frame/draws.h"

void rsti_draw_casters(rst_context *context, const selection *casters, const rst_view *light,
                       local_space space, rst_rect viewport)
{
    scene_draw d = {.context = context};
    for (size_t i = 0; i < casters->count; i++) {
        const placement *item = &casters->items[i];
        if (!rsti_selection_has(casters, item))
            continue;
        rsti_describe_draw(&d, item, space);
        d.part.desc.view = light;
        if (rsti_make_caster(&d.part) && !rsti_is_out_of_view(&d.part, item->part)) {
            d.part.state.viewport = viewport;
            submit_draw(&d);
        }
    }
}
