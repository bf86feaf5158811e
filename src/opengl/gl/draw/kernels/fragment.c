/* The fixed fragment stage: texturing, the colour sum (section 3.9) and fog (section 3.10). */
#include "gl/draw/kernels/shaders.h"

static void add_secondary_color(rst_fragment_batch *batch, const draw_uniforms *u)
{
    rst_lanes *color = batch->out[0].color;
    rst_lanes *secondary = &batch->varying[u->at.secondary_color[FACE_FRONT]];
    for (int v = 0; v < vectors_in(batch->count); v++) {
        const vfloat3 sum = v3_add(load_three(color, v), load_three(secondary, v));
        store_three(color, v, u->fragment.clamps ? v3_saturate(sum) : sum);
    }
}

/* The share of the colour that is left. For the exponential modes, the scale is the density times
 * what turns powers of 2 into powers of e. */
INLINE vfloat fog_factor(const fragment_stage *stage, vfloat distance)
{
    const vfloat scaled = distance * stage->fog_scale;
    if (stage->fog_mode == GL_LINEAR)
        return scaled + stage->fog_offset;
    return vf_exp2(stage->fog_mode == GL_EXP ? -scaled : -scaled * scaled);
}

static void apply_fog(rst_fragment_batch *batch, const draw_uniforms *u)
{
    rst_lanes *color = batch->out[0].color;
    const vfloat3 fog = splat_three(u->fragment.fog_color);
    for (int v = 0; v < vectors_in(batch->count); v++) {
        const vfloat left =
            vf_saturate(fog_factor(&u->fragment, load_lanes(batch->varying[u->at.fog], v)));
        store_three(color, v,
                    v3_add(v3_scale(load_three(color, v), left), v3_scale(fog, 1.0F - left)));
    }
}

static void shade_fragments(rst_fragment_batch *batch)
{
    const draw_uniforms *u = batch->uniforms;
    const int vectors = vectors_in(batch->count);
    start_fragments(batch);
    if (u->at.color[FACE_FRONT] != ABSENT)
        apply_textures(batch, false);
    else /* the shader runs only to discard or to give depths */
        fill_lanes(batch->out[0].color[3], vectors, 1);
    if (u->at.secondary_color[FACE_FRONT] != ABSENT)
        add_secondary_color(batch, u);
    if (u->at.fog != ABSENT)
        apply_fog(batch, u);
    finish_fragments(batch);
}

static void cut_fragments(rst_fragment_batch *batch)
{
    const draw_uniforms *u = batch->uniforms;
    start_fragments(batch);
    apply_textures(batch, true);
    if (u->fragments.clamps)
        saturate_lanes(&batch->out[0].color[3], 1, vectors_in(batch->count));
}

extern const draw_kernels this_isa_shaders KERNEL(draw_kernels);

const draw_kernels this_isa_shaders = {shade_fixed_vertices, shade_fragments,
                                       cut_fragments,        run_vertex_shader,
                                       run_fragment_shader,  run_cut_out_shader};
