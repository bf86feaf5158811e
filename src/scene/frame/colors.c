#include "frame/colors.h"

#include "frame/draws.h"
#include "frame/order.h"

static bool has_faces(const rst_mesh *mesh)
{
    return mesh->mode <= RST_MODE_TRIANGLE_FAN;
}

/* Every layer adds a little, and red fills up first: from dark red through yellow to white. */
static void draw_overdraw(scene_draw *d)
{
    rst_mesh uncolored = *d->part.desc.mesh;
    uncolored.attributes[RST_SLOT_COLOR].data = NULL;
    rst_surface_desc desc = d->part.desc;
    desc.mesh = &uncolored;
    d->part.material = rst_material_default();
    d->part.material.shading = RST_SHADING_UNLIT;
    d->part.material.color = (rst_color){64.0F / 255, 24.0F / 255, 10.0F / 255, 1};
    d->part.state.depth_test = RST_COMPARE_ALWAYS;
    d->part.state.alpha_test = RST_COMPARE_ALWAYS;
    d->part.state.logic_op = RST_LOGIC_OFF;
    d->part.state.skip_channels = 0;
    d->part.state.sorted = false;
    d->part.state.blend = (rst_blend){.src = RST_FACTOR_ONE, .dst = RST_FACTOR_ONE};
    (void)rst_draw_surface(d->context, &desc, NULL);
}

/* An unblended colour whose alpha is below 1 has to be premultiplied like all the others. */
static void premultiply_if_needed(scene_draw *d, const placement *item)
{
    const rst_material *material = &d->part.material;
    const bool may_be_clear = material->color.a < 1 || material->color_map.texture ||
                              d->part.desc.mesh->attributes[RST_SLOT_COLOR].data;
    if (may_be_clear && !material->opaque && !d->part.blended && !item->object->state->sets_blend)
        d->part.state.blend = (rst_blend){.src = RST_FACTOR_SRC_ALPHA, .src_alpha = RST_FACTOR_ONE};
}

/* The faces step back. Lines that stepped forward instead would take the slope of their triangle,
 * and those of a hidden one seen edge on would come through everything. */
static void draw_with_edges(scene_draw *d)
{
    rst_state lines = d->part.state;
    d->part.state.offset_factor += 1;
    d->part.state.offset_units += 4;
    submit_draw(d);

    const float ink = d->part.material.srgb ? 0.006F : 0.07F;
    d->part.material.shading = RST_SHADING_UNLIT;
    d->part.material.color = (rst_color){ink, ink, ink, d->part.material.color.a};
    lines.polygon_mode = RST_POLYGON_LINE;
    lines.stencil.skip_write_bits = UINT8_MAX;
    d->part.state = lines;
    submit_draw(d);
}

static void draw_skies(rst_context *context, const frame_setup *setup)
{
    for (size_t i = 0; i < setup->scene->camera_count; i++) {
        const viewpoint *point = &setup->viewpoints[i];
        const rst_state state = {.viewport =
                                     rect_scaled(point->viewport, setup->options.supersample)};
        rst_view view = point->view;
        view.environment = view.environment > 0 ? view.environment : 1;
        if (i == 0 || setup->scene->cameras[i].has_region)
            (void)rst_draw_skybox(context, point->sky, &view, &state, NULL);
    }
}

void rsti_draw_colors(rst_context *context, const color_pass *pass)
{
    const frame_setup *setup = pass->setup;
    const rst_render_options *options = &setup->options;
    const rst_surface_desc *ground = pass->ground;
    scene_draw d = {.context = context};
    if (options->skybox == RST_SWITCH_ON)
        draw_skies(context, setup);
    draw_order order = rsti_order_start(setup->scene, &setup->options);
    for (const placement *item = rsti_order_next(&order); item; item = rsti_order_next(&order)) {
        if ((pass->behind_glass && !rsti_shows_through_glass(setup, pass->nearest_glass, item)) ||
            !rsti_describe_in_frame(&d, setup, item, options->supersample))
            continue;
        if (options->show == RST_SHOW_OVERDRAW) {
            draw_overdraw(&d);
            continue;
        }
        if (ground && order.blended && order.run_end == order.end) {
            (void)rst_draw_surface(context, ground, NULL);
            ground = NULL;
        }
        if (options->background.a < 1)
            premultiply_if_needed(&d, item);
        if (options->edges && has_faces(item->part->mesh) &&
            d.part.state.polygon_mode == RST_POLYGON_FILL)
            draw_with_edges(&d);
        else
            submit_draw(&d);
    }
    if (ground)
        (void)rst_draw_surface(context, ground, NULL);
}
