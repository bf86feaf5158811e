/* KHR_materials_clearcoat: a varnish with a roughness and normals of its own, over everything else.
 */
#include "shading/pbr/albedo.h"
#include "shading/pbr/lobes.h"

static const float varnish_reflectance = 0.04F;

INLINE vfloat mirror_reflectance(vfloat view_cosine)
{
    return vf_mix(vf_splat(varnish_reflectance), vf_splat(1.0F), grazing_share(view_cosine));
}

void start_clearcoat(const struct shading *s, const vfloat *open, struct clearcoat *lobe)
{
    const rst_pbr_extensions *given = s->extensions;
    read_number(s, given->clearcoat, &given->maps[RST_MAP_CLEARCOAT], 0, lobe->share);
    read_number(s, given->clearcoat_roughness, &given->maps[RST_MAP_CLEARCOAT_ROUGHNESS], 1,
                lobe->roughness);
    for (int v = 0; v < s->vectors; v++)
        lobe->normal[v] = v3_normalize(shown_normal(s->batch, s->u, v));
    bend_normals(s, &given->maps[RST_MAP_CLEARCOAT_NORMAL], given->clearcoat_normal_scale,
                 lobe->normal);
    vfloat3 directions[VECTORS];
    for (int v = 0; v < s->vectors; v++) {
        lobe->roughness[v] = vf_clamp(lobe->roughness[v], least_roughness, 1);
        lobe->view_cosine[v] = view_cosine_of(lobe->normal[v], s->points.to_eye[v]);
        lobe->share[v] = vf_saturate(lobe->share[v]) * mirror_reflectance(lobe->view_cosine[v]);
        directions[v] = lobe_direction(lobe->normal[v], s->points.to_eye[v], lobe->roughness[v]);
    }
    gather_environment(s, directions, lobe->roughness, lobe->light);
    /* The light is later weighed by a mirror's reflectance, and rough varnish returns less. */
    for (int v = 0; v < s->vectors; v++) {
        const struct albedo_cell cell = find_albedo_cell(lobe->view_cosine[v], lobe->roughness[v]);
        const vfloat reflected =
            vf_mix(albedo_in(&cell, ALBEDO_GRAZING), albedo_in(&cell, ALBEDO_GGX),
                   vf_splat(varnish_reflectance));
        lobe->light[v] = v3_scale(lobe->light[v],
                                  open[v] * reflected / mirror_reflectance(lobe->view_cosine[v]));
    }
}

void light_clearcoat(const struct shading *s, const struct light_angles *at, struct clearcoat *lobe)
{
    for (int v = 0; v < s->vectors; v++) {
        const vfloat n_l = vf_saturate(v3_dot(lobe->normal[v], at->light.to_light[v]));
        const vfloat n_h = vf_saturate(v3_dot(lobe->normal[v], at->halfway[v]));
        const vfloat response = ggx(lobe->roughness[v], n_l, lobe->view_cosine[v], n_h) * n_l;
        lobe->light[v] = v3_add(lobe->light[v], v3_scale(at->light.color[v], response));
    }
}

void lay_clearcoat(const struct shading *s, const struct clearcoat *lobe)
{
    rst_lanes *color = s->batch->out[0].color;
    for (int v = 0; v < s->vectors; v++)
        store_three(color, v, v3_mix(load_three(color, v), lobe->light[v], lobe->share[v]));
}
