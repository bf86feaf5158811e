/* The built-in fragment shader: the base colour, then the material's shading, in target 0. */
#include "shading/lighting.h"

static void finish_alpha(rst_fragment_batch *batch, const struct uniforms *u)
{
    const rst_material *material = &u->material;
    float *alpha = batch->out[0].color[3];
    if (material->alpha_cutoff > 0 && !u->keeps_coverage)
        cut_out(batch);
    for (int v = 0; material->opaque && v < vectors_in(batch->count); v++)
        store_lanes(alpha, v, vf_splat(1.0F));
}

static void show_normals(rst_fragment_batch *batch, const struct uniforms *u)
{
    const vfloat half = vf_splat(0.5F);
    for (int v = 0; v < vectors_in(batch->count); v++) {
        const vfloat3 normal = v3_normalize(shown_normal(batch, u, v));
        store_three(batch->out[0].color, v, v3_add(v3_scale(normal, half), v3_all(half)));
    }
}

static void shade_surface_fragments(rst_fragment_batch *batch)
{
    const struct uniforms *u = batch->uniforms;
    for (int v = 0; u->reversed_normals && u->material.two_sided && v < vectors_in(batch->count);
         v++)
        store_lanes(batch->facing, v, -load_lanes(batch->facing, v));
    find_base_color(batch);
    finish_alpha(batch, u);
    switch (u->material.shading) {
    case RST_SHADING_PHONG:
    case RST_SHADING_FLAT:
        light_per_pixel(batch);
        break;
    case RST_SHADING_GOURAUD:
        light_from_vertices(batch);
        break;
    case RST_SHADING_PBR:
        light_physically(batch);
        break;
    case RST_SHADING_NORMALS:
        show_normals(batch, u);
        break;
    case RST_SHADING_UNLIT:
        break;
    }
    if (u->data)
        write_data(batch);
}

static void cut_surface_fragments(rst_fragment_batch *batch)
{
    find_base_alpha(batch);
    finish_alpha(batch, batch->uniforms);
}

extern const struct surface_shaders this_isa_shaders KERNEL(surface_shaders);

const struct surface_shaders this_isa_shaders = {shade_surface_vertices, shade_surface_fragments,
                                                 cut_surface_fragments, shade_skybox};
