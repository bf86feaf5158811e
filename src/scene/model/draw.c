#include "model/draw.h"

#include "model/material.h"
#include "platform/assert.h"
#include "platform/error.h"
#include "platform/float_mode.h"

#include <float.h>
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

/* A model's own materials cull and light by the way that faces turn, so a mirror must not turn it
 * inside out. Whoever takes that over, with a material or a state, gets OpenGL's rule instead. */
bool rsti_reverses_winding(const model_part *part, const rst_material *material,
                           const part_state *state, bool mirrored)
{
    const bool keeps_its_outside = !material && !state->sets_cull && !state->sets_winding;
    return part->mirrored != (mirrored && keeps_its_outside);
}

void rsti_part_look(part_look *look, const model_material *own, const rst_material *material,
                    const part_state *state, bool reverses_winding)
{
    look->material = material ? *material : own->surface;
    look->state = state->state;
    look->blended = !material && own->blended;
    if (reverses_winding)
        look->state.front_face =
            look->state.front_face == RST_WINDING_CW ? RST_WINDING_CCW : RST_WINDING_CW;
    if (!material && own->cull_back && !state->sets_cull)
        look->state.cull = RST_CULL_BACK;
    if (look->blended && !state->sets_blend)
        blend_by_alpha(&look->state);
}

rst_surface_desc rsti_part_surface(const model_part *part, const rst_mat4 *matrix,
                                   const rst_material *material, const rst_state *state,
                                   const rst_view *view, uint32_t tag)
{
    const model_material *own = part->material;
    return (rst_surface_desc){part->mesh,
                              matrix,
                              material,
                              state,
                              view,
                              tag,
                              .flat_colors = own->flat_colors,
                              .srgb_colors = has_screen_colors(&own->surface),
                              .reversed_normals = own->reversed};
}

void rsti_fade(part_look *look, const part_state *state, float opacity)
{
    rst_material *material = &look->material;
    const float factor = material->color.a;
    material->color.a = (material->opaque ? 1 : factor) * opacity;
    material->opaque = false;
    /* A mask keeps what has factor * texel >= cutoff. The cutoff must grow as the factor has, and a
     * factor of 0 keeps nothing. */
    if (material->alpha_cutoff > 0)
        material->alpha_cutoff =
            factor > 0 ? material->alpha_cutoff * (material->color.a / factor) : FLT_MAX;
    look->blended = true;
    if (!state->sets_blend)
        blend_by_alpha(&look->state);
}

void rsti_blend_glass(part_look *look, const part_state *state)
{
    static const float clearest = 0.8F; /* some must stay, to be seen */
    const rst_material *material = &look->material;
    RSTI_ASSERT(is_transmissive(material));
    const float metallic = material->metallic_roughness_map.texture ? 0 : material->metallic;
    rsti_fade(look, state, 1 - clearest * material->extensions->transmission * (1 - metallic));
}

bool rsti_make_caster(part_look *look)
{
    rst_material *material = &look->material;
    const rst_pbr_extensions *glass = is_transmissive(material) ? material->extensions : NULL;
    material->shading = RST_SHADING_UNLIT;
    if (look->blended)
        material->alpha_cutoff = 0.5F;
    stop_mixing_colors(&look->state);
    look->state.skip_depth_write = false;
    /* A thin clear pane, such as a window. */
    return !glass || glass->transmission < 0.5F || glass->thickness > 0 ||
           glass->maps[RST_MAP_TRANSMISSION].texture || material->metallic >= 0.5F ||
           material->roughness > 0.3F;
}

bool rsti_is_out_of_view(const model_part *part, const rst_mat4 *matrix, const rst_view *view)
{
    if (part->mesh->vertex_count < LEAST_CULLED_VERTICES)
        return false;
    const rst_mat4 to_clip =
        rst_mat4_multiply(view->projection, rst_mat4_multiply(view->view, *matrix));
    const model_bounds *box = &part->bounds;
    const double low[4] = {box->min.x, box->min.y, box->min.z, 1};
    const double high[4] = {box->max.x, box->max.y, box->max.z, 1};
    for (int plane = 0; plane < 6; plane++) {
        /* How far inside the plane the box's innermost corner is, plus what the pipeline's floats
         * could be out by. */
        double inside = 0;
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
        if (part->hidden)
            continue;
        part_look look;
        rsti_part_look(&look, part->material, desc->material, &state,
                       rsti_reverses_winding(part, desc->material, &state, mirrored));
        if (which == RST_PARTS_SHADOW) {
            /* A single-sided face stops light from behind too, so only the caller culls here. */
            look.state.cull = state.state.cull;
            if (!rsti_make_caster(&look))
                continue;
        } else if (look.blended != (which == RST_PARTS_BLENDED)) {
            continue;
        }
        const rst_mat4 to_world = rst_mat4_multiply(matrix, part->transform);
        rst_surface_desc surface =
            rsti_part_surface(part, &to_world, &look.material, &look.state, desc->view, desc->tag);
        surface.copied_attributes = part->deformed_slots;
        if (!rsti_is_out_of_view(part, &to_world, desc->view))
            status = rst_draw_surface(context, &surface, error);
    }
    return status;
}

rst_status rst_draw_model(rst_context *context, const rst_model_draw_desc *desc, rst_error *error)
{
    if (!desc || !desc->model || !desc->view || (unsigned)desc->parts > RST_PARTS_SHADOW) {
        rst_error cause;
        (void)rsti_fail(&cause, RST_ERROR_ARGUMENT,
                        "drawing a model needs a model, a view, and parts of a known kind");
        rst_pass_fail(context, &cause);
        return rsti_fail(error, cause.status, "%s", cause.message);
    }
    const float_mode callers = float_mode_enter();
    const bool all = desc->parts == RST_PARTS_ALL;
    rst_status status = draw_parts(context, desc, all ? RST_PARTS_OPAQUE : desc->parts, error);
    if (status == RST_OK && all)
        status = draw_parts(context, desc, RST_PARTS_BLENDED, error);
    float_mode_restore(callers);
    return status;
}
