#include "model/draw.h"

#include "model/material.h"
#include "platform/error.h"
#include "platform/float_mode.h"

#include <math.h>

/* A smaller mesh is drawn sooner than its box is tested. */
enum { LEAST_CULLED_VERTICES = 256 };

static const rst_blend over = {
    .src = RST_FACTOR_SRC_ALPHA,
    .dst = RST_FACTOR_ONE_MINUS_SRC_ALPHA,
    .src_alpha = RST_FACTOR_ONE,
};

part_state rsti_part_state(const rst_state *state)
{
    if (!state)
        return (part_state){0};
    const rst_blend *blend = &state->blend;
    return (part_state){*state, state->cull != RST_CULL_NONE, state->front_face != RST_WINDING_CCW,
                        blend->src || blend->dst || blend->src_alpha || blend->dst_alpha ||
                            blend->op || blend->op_alpha};
}

static void blend_by_alpha(rst_state *state)
{
    const rst_stencil *stencil = &state->stencil;
    state->skip_depth_write = true;
    state->sorted = !state->logic_op && !state->dither && !state->skip_channels && !stencil->func &&
                    !stencil->zfail && !stencil->zpass && !state->two_sided_stencil;
    if (!state->sorted)
        state->blend = over;
}

void rsti_describe_part(part_draw *d, const model_part *part, const rst_material *material,
                        const part_state *state, bool mirrored)
{
    const model_material *own = part->material;
    d->material = material ? *material : own->surface;
    d->state = state->state;
    d->blended = !material && own->blended;
    /* A model's own materials cull and light by the way that faces turn. Whoever takes that over,
     * with a material or a state, gets OpenGL's rule instead. */
    const bool keeps_its_outside = !material && !state->sets_cull && !state->sets_winding;
    if (part->mirrored != (mirrored && keeps_its_outside))
        d->state.front_face =
            d->state.front_face == RST_WINDING_CW ? RST_WINDING_CCW : RST_WINDING_CW;
    if (!material && own->cull_back && !state->sets_cull)
        d->state.cull = RST_CULL_BACK;
    if (d->blended && !state->sets_blend)
        blend_by_alpha(&d->state);
    d->desc = (rst_surface_desc){.mesh = part->mesh,
                                 .model = &d->matrix,
                                 .material = &d->material,
                                 .state = &d->state,
                                 .flat_colors = own->flat_colors,
                                 .srgb_colors = has_screen_colors(&own->surface),
                                 .reversed_normals = own->reversed};
}

void rsti_blend_glass(part_draw *d, const part_state *state)
{
    static const float clearest = 0.8F; /* some must stay, to be seen */
    rst_material *material = &d->material;
    const float metallic = material->metallic_roughness_map.texture ? 0 : material->metallic;
    material->color.a = (material->opaque ? 1 : material->color.a) *
                        (1 - clearest * material->extensions->transmission * (1 - metallic));
    material->opaque = false;
    material->alpha_cutoff *= material->color.a;
    d->blended = true;
    if (!state->sets_blend)
        blend_by_alpha(&d->state);
}

bool rsti_make_caster(part_draw *d)
{
    const rst_pbr_extensions *glass = is_transmissive(&d->material) ? d->material.extensions : NULL;
    d->material.shading = RST_SHADING_UNLIT;
    if (d->blended)
        d->material.alpha_cutoff = 0.5F;
    d->state = (rst_state){.alpha_test = d->state.alpha_test, .alpha_ref = d->state.alpha_ref};
    /* A thin clear pane, such as a window. */
    return !glass || glass->transmission < 0.5F || glass->thickness > 0 ||
           glass->maps[RST_MAP_TRANSMISSION].texture || d->material.metallic >= 0.5F ||
           d->material.roughness > 0.3F;
}

bool rsti_is_out_of_view(const part_draw *d, const model_part *part)
{
    if (part->mesh->vertex_count < LEAST_CULLED_VERTICES)
        return false;
    const rst_view *view = d->desc.view;
    const rst_mat4 to_clip =
        rst_mat4_multiply(view->projection, rst_mat4_multiply(view->view, d->matrix));
    const model_bounds *box = &part->bounds;
    const double low[4] = {box->min.x, box->min.y, box->min.z, 1};
    const double high[4] = {box->max.x, box->max.y, box->max.z, 1};
    for (int plane = 0; plane < 6; plane++) {
        double inside =
            0; /* of the corner that is farthest inside, with room for the floats' rounding */
        for (int k = 0; k < 4; k++) {
            const double side = to_clip.m[plane / 2][k];
            const double slope = to_clip.m[3][k] + (plane % 2 ? side : -side);
            inside += slope * (slope > 0 ? high[k] : low[k]);
            inside += (fabs(side) + fabs(to_clip.m[3][k])) * (fabs(low[k]) + fabs(high[k])) * 1e-5;
        }
        if (inside < 0)
            return true;
    }
    return false;
}

static rst_status draw_parts(rst_context *context, const rst_model_draw_desc *desc, rst_parts which,
                             rst_error *error)
{
    const rst_mat4 matrix = desc->transform ? *desc->transform : rst_mat4_identity();
    const bool mirrored = rst_mat4_mirrors(matrix);
    const part_state state = rsti_part_state(desc->state);
    rst_status status = RST_OK;
    for (size_t i = 0; i < desc->model->part_count && status == RST_OK; i++) {
        const model_part *part = &desc->model->parts[i];
        part_draw d;
        rsti_describe_part(&d, part, desc->material, &state, mirrored);
        if (which == RST_PARTS_SHADOW ? !rsti_make_caster(&d)
                                      : d.blended != (which == RST_PARTS_BLENDED))
            continue;
        d.state.viewport = state.state.viewport;
        d.matrix = rst_mat4_multiply(matrix, part->transform);
        d.desc.view = desc->view;
        d.desc.tag = desc->tag;
        d.desc.copied_attributes = part->deformed_slots;
        if (!rsti_is_out_of_view(&d, part))
            status = rst_draw_surface(context, &d.desc, error);
    }
    return status;
}

rst_status rst_draw_model(rst_context *context, const rst_model_draw_desc *desc, rst_error *error)
{
    if (!desc || !desc->model || !desc->view || (unsigned)desc->parts > RST_PARTS_SHADOW) {
        (void)rst_draw_surface(context, NULL, NULL); /* fails the pass, as any bad draw does */
        return rsti_fail(error, RST_ERROR_ARGUMENT,
                         "drawing a model needs a model, a view, and parts of a known kind");
    }
    const float_mode callers = float_mode_enter();
    const bool all = desc->parts == RST_PARTS_ALL;
    rst_status status = draw_parts(context, desc, all ? RST_PARTS_OPAQUE : desc->parts, error);
    if (status == RST_OK && all)
        status = draw_parts(context, desc, RST_PARTS_BLENDED, error);
    float_mode_restore(callers);
    return status;
}
