/* How a part is drawn in each kind of pass. This is the one place where the options meet materials
 * and states: first they are applied to the part's look, and each pass's steps follow from that. */
#include "frame/draw_list.h"

#include "frame/scales.h"
#include "platform/assert.h"

#include <math.h>
#include <string.h>

enum { COLOR_TARGET = 1, ALL_TARGETS = (1 << RST_MAX_TARGETS) - 1 };
enum { RGB_CHANNELS = RST_CHANNEL_R | RST_CHANNEL_G | RST_CHANNEL_B };

/* Only pbr can refract. Under the other shadings that show a material's colour, glass is blended.
 */
static bool blends_glass(const rst_render_options *options)
{
    return options->has_shading && options->shading != RST_SHADING_PBR &&
           options->shading != RST_SHADING_NORMALS;
}

bool rsti_order_matters(const part_state *given)
{
    const rst_state *state = &given->state;
    return given->sets_blend || state->logic_op || state->skip_channels ||
           state->skip_depth_write || state->stencil.func || !keeps_nearest(state->depth_test);
}

bool rsti_waits_for_opaque_parts(const rst_render_options *options, const placement *item)
{
    return placement_is_blended(item) ||
           (blends_glass(options) && is_transmissive(placement_material(item)));
}

/* Single pixels would hardly show a bare point cloud, and large points would blur a dense one. */
static float cloud_point_size(const frame_setup *setup)
{
    const double side = smaller(setup->options.width, setup->options.height);
    const double spacing = side / sqrt((double)setup->scene->info.points);
    return (float)(1 + floor(smaller(side / 70, sqrt(spacing))));
}

static void apply_options(struct arena *memory, const frame_setup *setup,
                          const style_source *source, part_look *look)
{
    const rst_render_options *options = &setup->options;
    const double scale = setup->viewpoints[0].space.scale;
    if (blends_glass(options) && is_transmissive(&look->material))
        rsti_blend_glass(look, source->state);
    if (options->has_shading)
        rsti_material_set_shading(&look->material, options->shading);
    if (options->has_cull && !source->is_cap)
        look->state.cull = options->cull;
    if (options->wireframe) {
        look->state.polygon_mode = RST_POLYGON_LINE;
        look->material.two_sided = true;
    }
    if (options->point_size != 0)
        look->state.point_size = options->point_size;
    else if (source->is_point_cloud)
        look->state.point_size = cloud_point_size(setup);
    if (look->material.extensions && scale != 1) {
        rst_pbr_extensions scaled = *look->material.extensions;
        scaled.attenuation_distance *= (float)scale;
        look->material.extensions = rsti_arena_copy(memory, &scaled, sizeof scaled);
    }
}

static void apply_tint(const style_source *source, part_look *look)
{
    rst_color *color = &look->material.color;
    const rst_color tint = *source->tint;
    *color = (rst_color){color->r * tint.r, color->g * tint.g, color->b * tint.b, color->a};
    if (tint.a < 1)
        rsti_fade(look, source->state, tint.a);
}

/* Most colour steps have the scene's own material and state, which then need no copy. */
static const void *keep_if_changed(struct arena *memory, const void *now, const void *given,
                                   size_t size)
{
    return memcmp(now, given, size) == 0 ? given : rsti_arena_copy(memory, now, size);
}

static draw_step *keep_step(struct arena *memory, const style_source *source, const part_look *look,
                            const draw_step *next)
{
    const rst_material *material = source->material ? source->material : &source->own->surface;
    const draw_step step = {
        keep_if_changed(memory, &look->material, material, sizeof *material),
        keep_if_changed(memory, &look->state, &source->state->state, sizeof look->state),
        .next = next};
    return rsti_arena_copy(memory, &step, sizeof step);
}

static const draw_step *overdraw_step(struct arena *memory, const style_source *source,
                                      part_look look)
{
    look.material = rst_material_default();
    look.material.shading = RST_SHADING_UNLIT;
    look.material.color = OVERDRAW_STEP;
    stop_mixing_colors(&look.state);
    look.state.blend = (rst_blend){.src = RST_FACTOR_ONE, .dst = RST_FACTOR_ONE};
    look.state.depth_test = look.state.alpha_test = RST_COMPARE_ALWAYS;
    draw_step *step = keep_step(memory, source, &look, NULL);
    if (step)
        step->without_vertex_colors = true;
    return step;
}

static const draw_step *edges_step(struct arena *memory, const style_source *source, part_look look)
{
    const float ink = look.material.srgb ? 0.006F : 0.07F;
    look.material.shading = RST_SHADING_UNLIT;
    look.material.color = (rst_color){ink, ink, ink, look.material.color.a};
    look.state.polygon_mode = RST_POLYGON_LINE;
    look.state.stencil.skip_write_bits = UINT8_MAX;
    return keep_step(memory, source, &look, NULL);
}

/* Whether the shader's colour and alpha go to the picture as they are, with an alpha that may be
 * below 1. */
static bool stores_straight_alpha(const style_source *source, const part_look *look)
{
    const rst_material *material = &look->material;
    const bool has_alpha = material->color.a < 1 || material->color_map.texture ||
                           material->alpha_map.texture || source->has_vertex_colors;
    return has_alpha && !material->opaque && !look->blended && !look->state.sorted &&
           !source->state->sets_blend;
}

/* With `edges` the faces step back. Lines that stepped forward instead would take the slope of
 * their triangle, and those of a hidden one seen edge on would come through everything. */
static void add_edge_steps(struct arena *memory, const style_source *source, part_look look,
                           draw_style *style)
{
    if (!source->has_faces || look.state.polygon_mode != RST_POLYGON_FILL) {
        style->steps[PASS_EDGES] = style->steps[PASS_COLOR];
        return;
    }
    style->steps[PASS_FACES] = style->steps[PASS_COLOR];
    style->steps[PASS_EDGES] = source->is_cap ? NULL : edges_step(memory, source, look);
    look.state.offset_factor += 1;
    look.state.offset_units += 4;
    style->steps[PASS_COLOR] = keep_step(memory, source, &look, style->steps[PASS_EDGES]);
    look.material.shading = RST_SHADING_UNLIT;
    look.state.skip_targets = ALL_TARGETS;
    style->steps[PASS_DEPTH_UNDER_EDGES] = keep_step(memory, source, &look, NULL);
}

static bool adds(const rst_blend *blend)
{
    return blend->op == RST_BLEND_DEFAULT || blend->op == RST_BLEND_ADD;
}

static bool changes_no_color(const rst_state *state)
{
    const rst_blend *blend = &state->blend;
    return (state->skip_channels & RGB_CHANNELS) == RGB_CHANNELS ||
           state->logic_op == RST_LOGIC_NOOP ||
           (adds(blend) && blend->src == RST_FACTOR_ZERO && blend->dst == RST_FACTOR_ONE);
}

/* White, with the cut-outs that it had, times the premultiplied paper. */
static void paint_as_paper(part_look *look, rst_color paper)
{
    rst_material *material = &look->material;
    material->color = (rst_color){1, 1, 1, material->color.a};
    if (material->color_map.texture)
        material->alpha_map = material->color_map;
    material->color_map = (rst_map){0};
    look->state.blend =
        (rst_blend){RST_FACTOR_CONSTANT_COLOR, RST_FACTOR_ZERO,
                    .constant = {paper.r * paper.a, paper.g * paper.a, paper.b * paper.a, paper.a}};
}

/* In a drawing, faces are like the paper wherever their cut-outs leave them, and lines and points
 * are black. */
static const draw_step *paper_step(struct arena *memory, const style_source *source, part_look look,
                                   rst_color paper)
{
    const bool is_face = source->has_faces && look.state.polygon_mode == RST_POLYGON_FILL;
    const bool is_white = paper.r + paper.g + paper.b + paper.a == 4;
    const bool is_unseen = changes_no_color(&look.state);
    look.material.shading = RST_SHADING_UNLIT;
    look.material.color = (rst_color){0, 0, 0, look.material.color.a};
    look.material.opaque = true;
    stop_mixing_colors(&look.state);
    look.state.skip_depth_write = source->state->state.skip_depth_write;
    look.state.logic_op = is_face && is_white ? RST_LOGIC_SET : RST_LOGIC_OFF;
    look.state.skip_targets = is_unseen ? ALL_TARGETS : 0;
    if (is_face && !is_white)
        paint_as_paper(&look, paper);
    draw_step *step = keep_step(memory, source, &look, NULL);
    if (step)
        step->without_vertex_colors = is_face && !is_white;
    return step;
}

/* Whether it cannot be seen where its alpha is 0. */
static bool fades_with_alpha(const part_look *look)
{
    const rst_blend *blend = &look->state.blend;
    const bool weighed =
        adds(blend) && blend->src == RST_FACTOR_SRC_ALPHA &&
        (blend->dst == RST_FACTOR_ONE_MINUS_SRC_ALPHA || blend->dst == RST_FACTOR_ONE);
    return !look->material.opaque && (look->state.sorted || weighed);
}

/* A part that the data leaves out is still drawn, for the depth and stencil that later parts meet.
 */
static const draw_step *data_steps(struct arena *memory, const style_source *source, part_look look,
                                   pass_kind kind)
{
    RSTI_ASSERT(kind == PASS_DATA || kind == PASS_Z_BUFFER);
    rst_state *state = &look.state;
    const bool writes_depth = !state->skip_depth_write && !state->sorted;
    const bool left_out = kind == PASS_Z_BUFFER
                              ? !writes_depth
                              : source->state->state.skip_depth_write || changes_no_color(state);
    const bool fades = kind == PASS_DATA && !left_out && fades_with_alpha(&look);
    look.material.shading = RST_SHADING_UNLIT;
    stop_mixing_colors(state);
    state->skip_depth_write = left_out && !writes_depth;
    state->skip_targets = left_out ? ALL_TARGETS : COLOR_TARGET;
    if (!fades)
        return keep_step(memory, source, &look, NULL);

    /* Only where it can be seen does it give data. The rest of it may still hide what comes later
     * or mark the stencil, so then all of it follows, without data. */
    part_look whole = look;
    whole.state.skip_targets = ALL_TARGETS;
    whole.state.skip_depth_write = !writes_depth;
    if (keeps_nearest(state->depth_test))
        whole.state.depth_test = RST_COMPARE_LEQUAL;
    const bool leaves_a_mark =
        writes_depth || state->stencil.func || state->stencil.zpass || state->stencil.zfail;
    if (!(look.material.alpha_cutoff > 0))
        look.material.alpha_cutoff = 0.5F / 255;
    state->stencil.skip_write_bits = UINT8_MAX;
    return keep_step(memory, source, &look,
                     leaves_a_mark ? keep_step(memory, source, &whole, NULL) : NULL);
}

/* An object's state is about the camera's picture, so a light takes only the alpha test from it.
 * The options do not count either: a wireframe still casts its faces' shadow. */
static const draw_step *shadow_step(struct arena *memory, const style_source *source,
                                    part_look look)
{
    look.state =
        (rst_state){.alpha_test = look.state.alpha_test, .alpha_ref = look.state.alpha_ref};
    return rsti_make_caster(&look) ? keep_step(memory, source, &look, NULL) : NULL;
}

static void add_color_steps(struct arena *memory, const rst_render_options *options,
                            const style_source *source, part_look *look, draw_style *style)
{
    if (options->show == RST_SHOW_OVERDRAW) {
        style->steps[PASS_COLOR] = overdraw_step(memory, source, *look);
        return;
    }
    if (options->drawing == RST_SWITCH_ON) {
        style->steps[PASS_COLOR] = paper_step(memory, source, *look, options->background);
        style->refracts = false;
        return;
    }
    /* On a background that is not opaque the picture is premultiplied, as blending leaves it. */
    if (options->background.a < 1 && stores_straight_alpha(source, look))
        look->state.blend = (rst_blend){.src = RST_FACTOR_SRC_ALPHA, .src_alpha = RST_FACTOR_ONE};
    style->steps[PASS_COLOR] = keep_step(memory, source, look, NULL);
    if (!options->edges)
        return;
    const rst_state *state = &look->state;
    style->is_plain =
        source->is_cap || !(rsti_order_matters(source->state) || state->sorted || look->blended ||
                            state->stencil.zpass || state->stencil.zfail);
    add_edge_steps(memory, source, *look, style);
}

draw_style rsti_style_resolve(struct arena *memory, const frame_setup *setup,
                              const style_source *source)
{
    const rst_render_options *options = &setup->options;
    part_look look;
    rsti_part_look(&look, source->own, source->material, source->state, source->reverses_winding);
    if (source->tint)
        apply_tint(source, &look);
    draw_style style = {.refracts = is_transmissive(&look.material)};
    /* The solid's own walls stop all the light that its cap would. */
    if (setup->has_shadows && !source->is_cap)
        style.steps[PASS_SHADOW] = shadow_step(memory, source, look);
    apply_options(memory, setup, source, &look);
    style.refracts = style.refracts && look.material.shading == RST_SHADING_PBR;
    if (wants_data(options) || setup->maps_triangles) {
        const draw_step *step = style.steps[PASS_DATA] =
            data_steps(memory, source, look, PASS_DATA);
        style.is_surface =
            source->has_faces && step && step->state && step->state->skip_targets != ALL_TARGETS;
    }
    if (options->show == RST_SHOW_DEPTH || options->occlusion == RST_SWITCH_ON)
        style.steps[PASS_Z_BUFFER] = data_steps(memory, source, look, PASS_Z_BUFFER);
    add_color_steps(memory, options, source, &look, &style);
    return style;
}
