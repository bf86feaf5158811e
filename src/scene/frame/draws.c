#include "frame/draws.h"

#include "frame/order.h"

#include <math.h>

void rsti_describe_draw(scene_draw *d, const placement *item, local_space space)
{
    const double origin[3] = {space.origin.x, space.origin.y, space.origin.z};
    const double(*world)[4] = item->to_world.m;
    for (int column = 0; column < 4; column++) {
        for (int row = 0; row < 3; row++)
            d->part.matrix.m[row][column] =
                (world[row][column] - origin[row] * world[3][column]) * space.scale;
        d->part.matrix.m[3][column] = world[3][column];
    }
    rsti_describe_part(&d->part, item->part, item->object->material, item->object->state,
                       item->mirrored);
    d->part.desc.tag = item->id;
    if (d->part.material.extensions && space.scale != 1) {
        d->extensions = *d->part.material.extensions;
        d->extensions.attenuation_distance *= (float)space.scale;
        d->part.material.extensions = &d->extensions;
    }
}

/* Single pixels would hardly show a bare point cloud, and large points would blur a dense one. */
static float cloud_point_size(const frame_setup *setup)
{
    const rst_render_options *options = &setup->options;
    const double side = options->width < options->height ? options->width : options->height;
    const double spacing = side / sqrt((double)setup->scene->info.points);
    const double largest = side / 70;
    return (float)(1 + floor(sqrt(spacing) < largest ? sqrt(spacing) : largest));
}

static float enlarged(float size, int scale)
{
    const float scaled = (size != 0 ? size : 1) * (float)scale;
    return scaled < RST_MAX_POINT_SIZE ? scaled : RST_MAX_POINT_SIZE;
}

bool rsti_describe_in_frame(scene_draw *d, const frame_setup *setup, const placement *item,
                            int scale)
{
    const rst_render_options *options = &setup->options;
    const viewpoint *point = &setup->viewpoints[item->object->camera];
    rst_state *state = &d->part.state;
    rsti_describe_draw(d, item, point->space);
    if (blends_glass(options) && is_transmissive(&d->part.material))
        rsti_blend_glass(&d->part, item->object->state);
    if (options->has_shading)
        rsti_material_set_shading(&d->part.material, options->shading);
    if (options->has_cull)
        state->cull = options->cull;
    if (options->wireframe) {
        state->polygon_mode = RST_POLYGON_LINE;
        d->part.material.two_sided = true;
    }
    if (options->point_size != 0)
        state->point_size = options->point_size;
    else if (item->part->mesh->mode == RST_MODE_POINTS && item->object->model == setup->scene->bare)
        state->point_size = cloud_point_size(setup);

    d->part.desc.view =
        d->part.material.shading == RST_SHADING_PBR ? &point->pbr_view : &point->view;
    if (state->viewport.width == 0) {
        state->viewport = point->viewport;
    } else {
        d->view = *d->part.desc.view;
        d->view.projection = rsti_camera_projection(&point->camera, state->viewport, point->space);
        d->part.desc.view = &d->view;
    }
    if (scale > 1) {
        state->viewport = rect_scaled(state->viewport, scale);
        state->scissor = rect_scaled(state->scissor, scale);
        state->point_size = enlarged(state->point_size, scale);
        state->line_width = enlarged(state->line_width, scale);
    }
    return !rsti_is_out_of_view(&d->part, item->part);
}
