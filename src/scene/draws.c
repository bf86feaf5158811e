#include "scene/draws.h"

#include <math.h>

/* One draw in the making. */
typedef struct draw {
    rst_context *context;
    rst_surface_desc desc; /* points at the members below */
    rst_mat4 model;
    rst_material material;
    rst_state state;
    rst_view view; /* only for an object with its own viewport */
} draw;

static const rst_blend over = {
    .src = RST_FACTOR_SRC_ALPHA,
    .dst = RST_FACTOR_ONE_MINUS_SRC_ALPHA,
    .src_alpha = RST_FACTOR_ONE,
};

static void submit(const draw *d)
{
    (void)rst_draw_surface(d->context, &d->desc, NULL);
}

static bool has_faces(const rst_mesh *mesh)
{
    return mesh->mode <= RST_MODE_TRIANGLE_FAN;
}

/* The draw as the scene and the model ask for it. */
static void describe(draw *d, const placement *item, local_space space)
{
    const scene_object *object = item->object;
    const model_part *part = item->part;
    const double origin[3] = {space.origin.x, space.origin.y, space.origin.z};
    const double(*world)[4] = item->to_world.m;
    for (int column = 0; column < 4; column++) {
        for (int row = 0; row < 3; row++)
            d->model.m[row][column] =
                (world[row][column] - origin[row] * world[3][column]) * space.scale;
        d->model.m[3][column] = world[3][column];
    }
    d->material = object->material ? *object->material : part->material->surface;
    d->state = object->state->state;
    if (item->mirrored)
        d->state.front_face =
            d->state.front_face == RST_WINDING_CW ? RST_WINDING_CCW : RST_WINDING_CW;
    if (!object->material && part->material->cull_back && !object->state->sets_cull)
        d->state.cull = RST_CULL_BACK;
    if (item->blended && !object->state->sets_blend) {
        d->state.blend = over;
        d->state.skip_depth_write = true;
    }
    d->desc = (rst_surface_desc){
        .mesh = part->mesh,
        .model = &d->model,
        .material = &d->material,
        .state = &d->state,
        .tag = item->id,
        .reversed_normals = part->material && part->material->reversed,
        .flat_colors = part->material && part->material->flat_colors,
    };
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

/* The same as the options change it, seen by its camera. */
static void describe_on_stage(draw *d, const frame_setup *setup, const placement *item)
{
    const rst_render_options *options = &setup->options;
    const viewpoint *point = &setup->viewpoints[item->object->camera];
    describe(d, item, point->space);
    if (options->has_shading)
        d->material.shading = options->shading;
    if (options->has_cull)
        d->state.cull = options->cull;
    if (options->wireframe) {
        d->state.polygon_mode = RST_POLYGON_LINE;
        d->material.two_sided = true;
    }
    if (d->desc.mesh->mode == RST_MODE_POINTS && setup->scene->bare)
        d->state.point_size = cloud_point_size(setup);

    d->desc.view = d->material.shading == RST_SHADING_PBR ? &point->pbr_view : &point->view;
    if (d->state.viewport.width == 0) {
        d->state.viewport = point->viewport;
    } else {
        d->view = *d->desc.view;
        d->view.projection =
            rsti_camera_projection(&point->camera, d->state.viewport, point->space);
        d->desc.view = &d->view;
    }
}

/* Every layer adds a little, and red fills up first: from dark red through yellow to white. */
static void draw_overdraw(draw *d)
{
    rst_mesh uncolored = *d->desc.mesh;
    uncolored.attributes[RST_SLOT_COLOR].data = NULL;
    rst_surface_desc desc = d->desc;
    desc.mesh = &uncolored;
    d->material = rst_material_default();
    d->material.shading = RST_SHADING_UNLIT;
    d->material.color = (rst_color){64.0F / 255, 24.0F / 255, 10.0F / 255, 1};
    d->state.depth_test = RST_COMPARE_ALWAYS;
    d->state.alpha_test = RST_COMPARE_ALWAYS;
    d->state.logic_op = RST_LOGIC_OFF;
    d->state.skip_channels = 0;
    d->state.blend = (rst_blend){.src = RST_FACTOR_ONE, .dst = RST_FACTOR_ONE};
    (void)rst_draw_surface(d->context, &desc, NULL);
}

/* An unblended colour whose alpha is below 1 has to be premultiplied like all the others. */
static void premultiply_if_needed(draw *d, const placement *item)
{
    const rst_material *material = &d->material;
    const bool may_be_clear = material->color.a < 1 || material->color_map.texture ||
                              d->desc.mesh->attributes[RST_SLOT_COLOR].data;
    if (may_be_clear && !material->opaque && !item->blended && !item->object->state->sets_blend)
        d->state.blend = (rst_blend){.src = RST_FACTOR_SRC_ALPHA, .src_alpha = RST_FACTOR_ONE};
}

static void draw_faces(draw *d, const placement *item)
{
    if (!item->blended || d->state.cull != RST_CULL_NONE || !has_faces(d->desc.mesh)) {
        submit(d);
        return;
    }
    /* The far side of a double-sided transparent part goes first. */
    d->state.cull = RST_CULL_FRONT;
    submit(d);
    d->state.cull = RST_CULL_BACK;
    submit(d);
    d->state.cull = RST_CULL_NONE;
}

/* The faces step back. Lines that stepped forward instead would take the slope of their triangle,
 * and those of a hidden one seen edge on would come through everything. */
static void draw_with_edges(draw *d, const placement *item)
{
    rst_state lines = d->state;
    d->state.offset_factor += 1;
    d->state.offset_units += 4;
    draw_faces(d, item);

    const float ink = d->material.srgb ? 0.006F : 0.07F;
    d->material.shading = RST_SHADING_UNLIT;
    d->material.color = (rst_color){ink, ink, ink, d->material.color.a};
    lines.polygon_mode = RST_POLYGON_LINE;
    lines.stencil.skip_write_bits = UINT8_MAX;
    d->state = lines;
    submit(d);
}

void rsti_draw_colors(rst_context *context, const frame_setup *setup)
{
    const rst_render_options *options = &setup->options;
    draw d = {.context = context};
    for (size_t i = 0; i < setup->placements.count; i++) {
        const placement *item = &setup->placements.items[i];
        describe_on_stage(&d, setup, item);
        if (options->show == RST_SHOW_OVERDRAW) {
            draw_overdraw(&d);
            continue;
        }
        if (options->background.a < 1)
            premultiply_if_needed(&d, item);
        if (options->edges && has_faces(d.desc.mesh) && d.state.polygon_mode == RST_POLYGON_FILL)
            draw_with_edges(&d, item);
        else
            draw_faces(&d, item);
    }
}

void rsti_draw_data(rst_context *context, const frame_setup *setup)
{
    draw d = {.context = context};
    for (size_t i = 0; i < setup->placements.count; i++) {
        const placement *item = &setup->placements.items[i];
        describe_on_stage(&d, setup, item);
        d.desc.data = true;
        d.material.shading = RST_SHADING_UNLIT;
        if (item->blended) {
            /* The nearest surface that can be seen at all. */
            d.material.alpha_cutoff = 0.5F / 255;
            d.state.skip_depth_write = item->object->state->state.skip_depth_write;
        }
        d.state.blend = (rst_blend){0};
        d.state.logic_op = RST_LOGIC_OFF;
        if (d.state.skip_channels == RST_CHANNEL_ALL)
            d.state.skip_targets = (1 << RST_MAX_TARGETS) - 1;
        submit(&d);
    }
}

void rsti_draw_casters(rst_context *context, const selection *casters, const rst_view *light,
                       local_space space)
{
    draw d = {.context = context};
    for (size_t i = 0; i < casters->count; i++) {
        const placement *item = &casters->items[i];
        if (!rsti_selection_has(casters, item))
            continue;
        describe(&d, item, space);
        d.desc.view = light;
        d.material.shading = RST_SHADING_UNLIT;
        if (item->blended)
            d.material.alpha_cutoff = 0.5F;
        d.state = (rst_state){.alpha_test = d.state.alpha_test, .alpha_ref = d.state.alpha_ref};
        submit(&d);
    }
}
