/* The classic model: ambient, Lambert's diffuse and Blinn's specular. */
#include "shading/lighting.h"

static void add_highlights(const struct lit_points *points, const struct incoming *light,
                           const vfloat *lambert, float shininess, struct light_sums *sums)
{
    vfloat alignment[VECTORS];
    vfloat squared_length[VECTORS];
    vfloat exponent[VECTORS];
    for (int v = 0; v < points->vectors; v++) {
        const vfloat3 halfway = v3_add(light->to_light[v], points->to_eye[v]);
        alignment[v] = v3_dot(points->normal[v], halfway);
        squared_length[v] = v3_dot(halfway, halfway);
    }
    for (int v = 0; v < points->vectors; v++) {
        const vfloat cosine = alignment[v] * vf_inverse_sqrt(squared_length[v]);
        alignment[v] =
            vf_where(vf_less(vf_splat(0.0F), lambert[v]), vf_min(cosine, vf_splat(1.0F)));
    }
    for (int v = 0; v < points->vectors; v++)
        exponent[v] = vf_log2(alignment[v]) * shininess;
    for (int v = 0; v < points->vectors; v++) {
        const vfloat strength =
            vf_where(vf_less(vf_splat(0.0F), alignment[v]), vf_exp2(exponent[v]));
        sums->specular[v] = v3_add(sums->specular[v], v3_scale(light->color[v], strength));
    }
}

void sum_lights(const struct uniforms *u, const struct lit_points *points, struct light_sums *sums)
{
    for (int v = 0; v < points->vectors; v++)
        sums->diffuse[v] = sums->specular[v] = v3_splat(0, 0, 0);
    for (int i = 0; i < u->light_count; i++) {
        struct incoming light;
        vfloat lambert[VECTORS];
        find_incoming(u, &u->lights[i], points, &light);
        for (int v = 0; v < points->vectors; v++) {
            lambert[v] = vf_positive(v3_dot(points->normal[v], light.to_light[v]));
            sums->diffuse[v] = v3_add(sums->diffuse[v], v3_scale(light.color[v], lambert[v]));
        }
        if (!is_black(u->material.specular))
            add_highlights(points, &light, lambert, u->material.shininess, sums);
    }
}

static void apply_sums(rst_fragment_batch *batch, const struct light_sums *sums)
{
    const struct uniforms *u = batch->uniforms;
    const vfloat3 ambient = splat_rgb(u->ambient);
    const vfloat3 specular = splat_rgb(u->material.specular);
    rst_lanes *color = batch->out[0].color;
    const int vectors = vectors_in(batch->count);
    for (int v = 0; v < vectors; v++) {
        store_three(color, v,
                    v3_add(v3_multiply(load_three(color, v), v3_add(ambient, sums->diffuse[v])),
                           v3_multiply(specular, sums->specular[v])));
    }
    if (u->occlusion)
        apply_occlusion(batch, false);
    add_emission(batch);
}

void light_per_pixel(rst_fragment_batch *batch)
{
    struct lit_points points;
    struct light_sums sums;
    find_fragment_points(batch, &points);
    sum_lights(batch->uniforms, &points, &sums);
    apply_sums(batch, &sums);
}

INLINE vfloat share(vfloat part, vfloat whole)
{
    return vf_select(vf_less(vf_splat(0.0F), whole), part / whole, vf_splat(1.0F));
}

/* A shadow's edge falls between vertices, so the vertices' light is dimmed at each pixel by the
 * share of it that the shadows let through there. */
static void shade_vertex_light(rst_fragment_batch *batch, struct light_sums *sums)
{
    struct lit_points points;
    struct light_sums shadowed;
    struct light_sums open;
    find_fragment_points(batch, &points);
    sum_lights(batch->uniforms, &points, &shadowed);
    points.shadow_position = NULL;
    sum_lights(batch->uniforms, &points, &open);
    for (int v = 0; v < points.vectors; v++) {
        const vfloat3 through = {share(shadowed.diffuse[v].x, open.diffuse[v].x),
                                 share(shadowed.diffuse[v].y, open.diffuse[v].y),
                                 share(shadowed.diffuse[v].z, open.diffuse[v].z)};
        sums->diffuse[v] = v3_multiply(sums->diffuse[v], through);
        sums->specular[v] = v3_multiply(sums->specular[v], through);
    }
}

void light_from_vertices(rst_fragment_batch *batch)
{
    const struct uniforms *u = batch->uniforms;
    RSTI_ASSERT(u->varying.vertex_light != ABSENT);
    rst_lanes *front = &batch->varying[u->varying.vertex_light];
    struct light_sums sums;
    for (int v = 0; v < vectors_in(batch->count); v++) {
        for (int k = 0; u->material.two_sided && k < 6; k++) {
            const vmask back = vf_less(load_lanes(batch->facing, v), vf_splat(0.0F));
            store_lanes(front[k], v,
                        vf_select(back, load_lanes(front[6 + k], v), load_lanes(front[k], v)));
        }
        sums.diffuse[v] = load_three(front, v);
        sums.specular[v] = load_three(front + 3, v);
    }
    if (u->has_shadows)
        shade_vertex_light(batch, &sums);
    apply_sums(batch, &sums);
}
