#include "scene/frame/draws.h"

#include <math.h>

#include "scene/frame/order.h"

enum { ALL_TARGETS = (1 << RST_MAX_TARGETS) - 1 };

typedef struct draw {
    part_draw part;
    rst_context *context;
    rst_view view;                 /* only for an object with its own viewport */
    rst_pbr_extensions extensions; /* only where the space is scaled */
} draw;

static void submit(const draw *d)
{
    (void)rst_draw_surface(d->context, &d->part.desc, NULL);
}

static bool has_faces(const rst_mesh *mesh)
{
    return mesh->mode <= RST_MODE_TRIANGLE_FAN;
}

/* The draw as the scene and the model ask for it. */
static void describe(draw *d, const placement *item, local_space space)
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

/* The same as the options change it, seen by its camera. False if that cannot see it. */
static bool describe_in_frame(draw *d, const frame_setup *setup, const placement *item, int scale)
{
    const rst_render_options *options = &setup->options;
    const viewpoint *point = &setup->viewpoints[item->object->camera];
    rst_state *state = &d->part.state;
    describe(d, item, point->space);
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

/* Every layer adds a little, and red fills up first: from dark red through yellow to white. */
static void draw_overdraw(draw *d)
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
static void premultiply_if_needed(draw *d, const placement *item)
{
    const rst_material *material = &d->part.material;
    const bool may_be_clear = material->color.a < 1 || material->color_map.texture ||
                              d->part.desc.mesh->attributes[RST_SLOT_COLOR].data;
    if (may_be_clear && !material->opaque && !d->part.blended && !item->object->state->sets_blend)
        d->part.state.blend = (rst_blend){.src = RST_FACTOR_SRC_ALPHA, .src_alpha = RST_FACTOR_ONE};
}

/* The faces step back. Lines that stepped forward instead would take the slope of their triangle,
 * and those of a hidden one seen edge on would come through everything. */
static void draw_with_edges(draw *d)
{
    rst_state lines = d->part.state;
    d->part.state.offset_factor += 1;
    d->part.state.offset_units += 4;
    submit(d);

    const float ink = d->part.material.srgb ? 0.006F : 0.07F;
    d->part.material.shading = RST_SHADING_UNLIT;
    d->part.material.color = (rst_color){ink, ink, ink, d->part.material.color.a};
    lines.polygon_mode = RST_POLYGON_LINE;
    lines.stencil.skip_write_bits = UINT8_MAX;
    d->part.state = lines;
    submit(d);
}

/* The least and the greatest distance of its box from its camera. */
static void find_distances(const frame_setup *setup, const placement *item, double *nearest,
                           double *farthest)
{
    const resolved_camera *camera = &setup->viewpoints[item->object->camera].camera;
    for (int corner = 0; corner < 8; corner++) {
        const rst_vec3 p =
            rst_mat4_transform_point(item->to_world, bounds_corner(&item->part->bounds, corner));
        const double distance = rst_vec3_dot(rst_vec3_sub(camera->eye, p), camera->axes[AXIS_BACK]);
        *nearest = smaller(*nearest, distance);
        *farthest = larger(*farthest, distance);
    }
}

static bool is_glass(const frame_setup *setup, const placement *item)
{
    const rst_render_options *options = &setup->options;
    return is_transmissive(placement_material(item)) &&
           (!options->has_shading || options->shading == RST_SHADING_PBR);
}

bool rsti_find_glass(const frame_setup *setup, double *nearest)
{
    const selection all = rsti_camera_selection(setup, 0);
    *nearest = INFINITY;
    for (size_t i = 0; i < all.count; i++)
        if (is_glass(setup, &all.items[i]))
            find_distances(setup, &all.items[i], nearest, &(double){0});
    return *nearest < INFINITY;
}

static bool shows_through_glass(const color_pass *pass, const placement *item)
{
    double farthest = -INFINITY;
    if (placement_is_blended(item))
        find_distances(pass->setup, item, &(double){0}, &farthest);
    return !is_glass(pass->setup, item) &&
           (!placement_is_blended(item) || farthest > pass->nearest_glass);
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
    draw d = {.context = context};
    if (options->skybox == RST_SWITCH_ON)
        draw_skies(context, setup);
    draw_order order = rsti_order_start(setup->scene, &setup->options);
    for (const placement *item = rsti_order_next(&order); item; item = rsti_order_next(&order)) {
        if ((pass->behind_glass && !shows_through_glass(pass, item)) ||
            !describe_in_frame(&d, setup, item, options->supersample))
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
            submit(&d);
    }
    if (ground)
        (void)rst_draw_surface(context, ground, NULL);
}

static bool changes_no_color(const rst_state *state)
{
    const rst_blend *blend = &state->blend;
    return (state->skip_channels & 7) == 7 || state->logic_op == RST_LOGIC_NOOP ||
           (blend->src == RST_FACTOR_ZERO && blend->dst == RST_FACTOR_ONE &&
            blend->op <= RST_BLEND_ADD);
}

static bool fades_with_alpha(const rst_state *state)
{
    const rst_blend *blend = &state->blend;
    return state->sorted ||
           (blend->src == RST_FACTOR_SRC_ALPHA && blend->op <= RST_BLEND_ADD &&
            (blend->dst == RST_FACTOR_ONE_MINUS_SRC_ALPHA || blend->dst == RST_FACTOR_ONE));
}

/* What cannot be seen may still hide what comes after it, so that follows, as depth alone. */
static void draw_visible_data(draw *d, bool hides)
{
    rst_state *state = &d->part.state;
    const rst_state given = *state;
    const float cutoff = d->part.material.alpha_cutoff;
    d->part.material.alpha_cutoff = cutoff > 0 ? cutoff : 0.5F / 255;
    state->skip_depth_write = false;
    state->stencil.skip_write_bits = UINT8_MAX;
    submit(d);
    *state = given;
    d->part.material.alpha_cutoff = cutoff;
    state->skip_targets = ALL_TARGETS;
    state->skip_depth_write = !hides;
    if (state->depth_test <= RST_COMPARE_LESS && state->depth_test != RST_COMPARE_NEVER)
        state->depth_test = RST_COMPARE_LEQUAL;
    if (hides || state->stencil.func || state->stencil.zpass || state->stencil.zfail)
        submit(d);
}

void rsti_draw_data(rst_context *context, const frame_setup *setup, data_kind kind, int scale,
                    bool normals)
{
    draw d = {.context = context};
    rst_state *state = &d.part.state;
    draw_order order = rsti_order_start(setup->scene, &setup->options);
    for (const placement *item = rsti_order_next(&order); item; item = rsti_order_next(&order)) {
        if (!describe_in_frame(&d, setup, item, scale))
            continue;
        const bool writes_depth = !state->skip_depth_write && !state->sorted;
        const bool left_out = kind == DATA_Z_BUFFER ? !writes_depth
                                                    : item->object->state->state.skip_depth_write ||
                                                          changes_no_color(state);
        const bool fades =
            kind == DATA_VISIBLE && !left_out && fades_with_alpha(state) && !d.part.material.opaque;
        d.part.desc.data = true;
        d.part.desc.data_normals = normals;
        d.part.material.shading = RST_SHADING_UNLIT;
        state->skip_depth_write = left_out && !writes_depth;
        state->sorted = false;
        state->blend = (rst_blend){0};
        state->logic_op = RST_LOGIC_OFF;
        state->skip_channels = 0;
        state->skip_targets = left_out ? ALL_TARGETS : 1;
        if (fades)
            draw_visible_data(&d, writes_depth);
        else
            submit(&d);
    }
}

void rsti_draw_casters(rst_context *context, const selection *casters, const rst_view *light,
                       local_space space, rst_rect viewport)
{
    draw d = {.context = context};
    for (size_t i = 0; i < casters->count; i++) {
        const placement *item = &casters->items[i];
        if (!rsti_selection_has(casters, item))
            continue;
        describe(&d, item, space);
        d.part.desc.view = light;
        if (rsti_make_caster(&d.part) && !rsti_is_out_of_view(&d.part, item->part)) {
            d.part.state.viewport = viewport;
            submit(&d);
        }
    }
}
