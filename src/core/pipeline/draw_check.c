/* Refuses a draw that makes no sense, so that no later stage has to ask. */
#include "pipeline/draw.h"

#include "platform/error.h"

#include <math.h>

static bool within(float value, float low, float high)
{
    return value >= low && value <= high;
}

/* Where an enum's values fill their bits, the union of several is known just if each of them is. */
_Static_assert(RST_STENCIL_DECR_WRAP == 7 && RST_FACTOR_SRC_ALPHA_SATURATE == 15,
               "stencil operations and blend factors fill their bits");

static bool stencil_is_known(const rst_stencil *stencil)
{
    return is_known_enum(stencil->func, RST_COMPARE_ALWAYS) &&
           is_known_enum(stencil->fail | stencil->zfail | stencil->zpass, RST_STENCIL_DECR_WRAP);
}

static bool blend_is_known(const rst_blend *blend)
{
    return is_known_enum(blend->src | blend->dst | blend->src_alpha | blend->dst_alpha,
                         RST_FACTOR_SRC_ALPHA_SATURATE) &&
           is_known_enum(blend->op, RST_BLEND_MAX) && is_known_enum(blend->op_alpha, RST_BLEND_MAX);
}

static const char *enumeration_fault(const rst_state *state)
{
    if (!is_known_enum(state->cull, RST_CULL_FRONT) ||
        !is_known_enum(state->front_face, RST_WINDING_CW) ||
        !is_known_enum(state->polygon_mode, RST_POLYGON_POINT))
        return "cull, front_face or polygon_mode is unknown";
    if (!is_known_enum(state->alpha_test, RST_COMPARE_ALWAYS) ||
        !is_known_enum(state->depth_test, RST_COMPARE_ALWAYS))
        return "alpha_test or depth_test is unknown";
    if (!stencil_is_known(&state->stencil) || !stencil_is_known(&state->back_stencil))
        return "a stencil function or operation is unknown";
    if (!blend_is_known(&state->blend) || !is_known_enum(state->logic_op, RST_LOGIC_SET))
        return "a blend factor, blend operation or logic_op is unknown";
    return NULL;
}

static const char *state_fault(const rst_state *state)
{
    if (state->viewport.width < 0 || state->viewport.height < 0)
        return "the viewport has a negative size";
    if (state->scissor_test && (state->scissor.width < 0 || state->scissor.height < 0))
        return "the scissor has a negative size";
    if (state->depth_range.enabled && (!within(state->depth_range.near_depth, 0, 1) ||
                                       !within(state->depth_range.far_depth, 0, 1)))
        return "the depth range is outside 0 to 1";
    if (!(state->point_size >= 0 && state->line_width >= 0))
        return "point_size or line_width is negative or not a number";
    if (!isfinite(state->offset_factor) || !isfinite(state->offset_units) ||
        isnan(state->alpha_ref))
        return "the polygon offset or alpha_ref is not a finite number";
    return enumeration_fault(state);
}

static const char *mesh_fault(const rst_mesh *mesh)
{
    if (!is_known_enum(mesh->mode, RST_MODE_POINTS))
        return "the mesh's mode is unknown";
    if (mesh->indices && mesh->indices16)
        return "the mesh has both indices and indices16";
    if (mesh->index_count > 0 && !mesh->indices && !mesh->indices16)
        return "the mesh has an index_count but no indices";
    if (mesh->edge_flags && vertices_per_primitive(mesh->mode) < 3)
        return "the mesh has edge_flags, but is not made of triangles";
    UNROLL
    for (int slot = 0; slot < RST_MAX_ATTRIBUTES; slot++) {
        const rst_attribute *attribute = &mesh->attributes[slot];
        if (attribute->data && (attribute->components < 1 || attribute->components > 4))
            return "an attribute does not have 1 to 4 components";
        if (attribute->data && !is_known_enum(attribute->type, RST_ATTRIBUTE_UNORM8))
            return "an attribute's type is unknown";
    }
    return NULL;
}

static const char *shader_fault(const rst_shader *shader)
{
    if (shader->varying_count < 0)
        return "varying_count is negative";
    const uint64_t sprite = shader->sprite_across | shader->sprite_down;
    const uint64_t named = shader->clip_distances | shader->point_size | sprite;
    if (!named)
        return NULL;
    if (named & ~first_varyings(shader->varying_count))
        return "clip_distances, point_size, sprite_across or sprite_down names a varying that is "
               "not below varying_count";
    if (shader->clip_distances & (shader->flat | shader->linear))
        return "a varying in clip_distances cannot be flat or linear";
    if (shader->point_size & (shader->point_size - 1))
        return "the shader's point_size names more than one varying: it is a mask, with bit n for "
               "varying n";
    if (shader->sprite_across & shader->sprite_down)
        return "a varying is in both sprite_across and sprite_down";
    if (sprite & shader->flat)
        return "a varying in sprite_across or sprite_down cannot be flat";
    return NULL;
}

static bool depends_on_order(const rst_state *state)
{
    const rst_blend *blend = &state->blend;
    const rst_stencil *stencil = &state->stencil;
    return blend->src || blend->dst || blend->src_alpha || blend->dst_alpha || blend->op ||
           blend->op_alpha || state->logic_op || state->dither || state->skip_channels ||
           stencil->func || stencil->zfail || stencil->zpass || state->two_sided_stencil;
}

static const char *argument_fault(const rst_draw_desc *desc)
{
    if (!desc->mesh || !desc->shader || !desc->shader->vertex)
        return "a mesh and a vertex shader are needed";
    if (!desc->uniforms != !desc->uniform_size ||
        !desc->vertex_uniforms != !desc->vertex_uniform_size)
        return "uniforms and their size must be given together";
    if (desc->state && desc->state->sorted &&
        (depends_on_order(desc->state) || desc->shader->writes_depth))
        return "a sorted draw cannot have a blend, a logic op, dithering, a stencil, skipped "
               "channels or writes_depth";
    const char *fault = shader_fault(desc->shader);
    fault = fault ? fault : mesh_fault(desc->mesh);
    return fault || !desc->state ? fault : state_fault(desc->state);
}

static const char *limit_fault(const rst_draw_desc *desc)
{
    if (desc->shader->varying_count > RST_MAX_VARYINGS)
        return "varying_count is above 64";
    const uint64_t distances = desc->shader->clip_distances;
    if (distances && __builtin_popcountll(distances) > RST_MAX_CLIP_DISTANCES)
        return "clip_distances names more than 8 varyings";
    if (desc->uniform_size > RST_MAX_UNIFORM_SIZE ||
        desc->vertex_uniform_size > RST_MAX_UNIFORM_SIZE)
        return "uniform_size or vertex_uniform_size is above 65536";
    if (desc->mesh->vertex_count > INT32_MAX || desc->mesh->index_count > INT32_MAX)
        return "the mesh has more than 2147483647 vertices or indices";
    if (!desc->state)
        return NULL;
    const rst_rect *rect = &desc->state->viewport;
    if (max_int(max_int(rect->x, rect->y), max_int(rect->width, rect->height)) > RST_MAX_SIZE ||
        min_int(rect->x, rect->y) < -RST_MAX_SIZE)
        return "the viewport's corner or size is beyond 16384";
    if (desc->state->point_size > RST_MAX_POINT_SIZE ||
        desc->state->line_width > RST_MAX_POINT_SIZE)
        return "point_size or line_width is above 2048";
    return NULL;
}

rst_status rsti_draw_check(const rst_draw_desc *desc, rst_error *error)
{
    if (!desc)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "a draw needs a description");
    const char *fault = argument_fault(desc);
    if (fault)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "draw with tag %u: %s", desc->tag, fault);
    fault = limit_fault(desc);
    if (fault)
        return rsti_fail(error, RST_ERROR_LIMIT, "draw with tag %u: %s", desc->tag, fault);
    return RST_OK;
}
