/* KHR_materials_sheen: the soft rim of cloth, with Estevez and Kulla's Charlie distribution and
 * Ashikhmin's visibility. */
#include "shading/pbr/albedo.h"
#include "shading/pbr/lobes.h"

static const float least_sheen_roughness = 0.1F;

void start_sheen(const struct shading *s, const vfloat *open, struct sheen *lobe)
{
    const rst_pbr_extensions *given = s->extensions;
    read_color(s, given->sheen_color, &given->maps[RST_MAP_SHEEN_COLOR], lobe->color);
    read_number(s, given->sheen_roughness, &given->maps[RST_MAP_SHEEN_ROUGHNESS], 3,
                lobe->roughness);
    vfloat3 directions[VECTORS];
    for (int v = 0; v < s->vectors; v++) {
        lobe->roughness[v] = vf_clamp(lobe->roughness[v], least_sheen_roughness, 1);
        const struct albedo_cell cell =
            find_albedo_cell(s->base.view_cosine[v], lobe->roughness[v]);
        lobe->albedo[v] = albedo_in(&cell, ALBEDO_SHEEN);
        directions[v] =
            lobe_direction(s->points.normal[v], s->points.to_eye[v], lobe->roughness[v]);
    }
    gather_environment(s, directions, lobe->roughness, lobe->light);
    for (int v = 0; v < s->vectors; v++)
        lobe->light[v] = v3_scale(lobe->light[v], lobe->albedo[v] * open[v]);
}

void light_sheen(const struct shading *s, const struct light_angles *at, struct sheen *lobe)
{
    for (int v = 0; v < s->vectors; v++) {
        const vfloat n_l = at->n_l[v];
        const vfloat n_v = s->base.view_cosine[v];
        const vfloat sharpness = 1.0F / (lobe->roughness[v] * lobe->roughness[v]);
        const vfloat squared_sine = vf_max(1.0F - at->n_h[v] * at->n_h[v], vf_splat(1e-6F));
        const vfloat distribution =
            (1.0F + 0.5F * sharpness) * vf_exp2(vf_log2(squared_sine) * 0.5F * sharpness);
        const vfloat response = distribution * n_l / (4.0F * (n_l + n_v - n_l * n_v));
        lobe->light[v] = v3_add(lobe->light[v], v3_scale(at->light.color[v], response));
    }
}

void lay_sheen(const struct shading *s, const struct sheen *lobe)
{
    rst_lanes *color = s->batch->out[0].color;
    for (int v = 0; v < s->vectors; v++) {
        const vfloat left = 1.0F - v3_largest(lobe->color[v]) * lobe->albedo[v];
        store_three(color, v,
                    v3_add(v3_scale(load_three(color, v), left),
                           v3_multiply(lobe->color[v], lobe->light[v])));
    }
}
