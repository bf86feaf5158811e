/* Lighting (section 2.14.1). The lights are summed first and the material multiplies the sums, so
 * a material that changes from vertex to vertex costs no more than one that does not. */
#include "gl/draw/kernels/shaders.h"

typedef struct lit_vertices {
    int vectors;
    bool shines;
    input shininess;
    rst_lanes *position;
    vfloat3 normal[VECTORS], to_eye[VECTORS];
    vfloat3 ambient[VECTORS], diffuse[VECTORS], specular[VECTORS];
} lit_vertices;

/* A base below 0 counts as 0, and 0 to the power of 0 is 1. */
INLINE vfloat power(vfloat base, vfloat exponent)
{
    const vfloat zero = vf_splat(0.0F);
    const vfloat at_zero = vf_where(vf_less_equal(exponent, zero), vf_splat(1.0F));
    return vf_select(vf_less(zero, base), vf_exp2(vf_log2(base) * exponent), at_zero);
}

/* Finds the unit vector towards the light, and the share of it that arrives. */
INLINE vfloat reach(const stage_light *light, const lit_vertices *lit, int v, vfloat3 *to_light)
{
    vfloat share = vf_splat(1.0F);
    *to_light = splat_three(light->position);
    if (light->positional) {
        const vfloat3 offset = v3_sub(*to_light, load_three(lit->position, v));
        const vfloat squared = v3_dot(offset, offset);
        const vfloat inverse = vf_inverse_sqrt(squared);
        const float *terms = light->attenuation;
        *to_light = v3_scale(offset, inverse);
        if (light->attenuated)
            share /= terms[0] + terms[1] * (squared * inverse) + terms[2] * squared;
    }
    if (light->spot) {
        const vfloat cosine = -v3_dot(*to_light, splat_three(light->spot_direction));
        share = vf_where(vf_less_equal(vf_splat(light->spot_cosine), cosine),
                         share * power(cosine, vf_splat(light->spot_exponent)));
    }
    return share;
}

INLINE void add_color(vfloat3 *sum, const float color[3], vfloat share)
{
    *sum = v3_add(*sum, v3_scale(splat_three(color), share));
}

static void add_light(const stage_light *light, lit_vertices *lit)
{
    for (int v = 0; v < lit->vectors; v++) {
        vfloat3 to_light;
        const vfloat share = reach(light, lit, v, &to_light);
        if (light->attenuated || light->spot)
            add_color(&lit->ambient[v], light->ambient, share);
        const vfloat cosine = v3_dot(lit->normal[v], to_light);
        const vmask facing = vf_less(vf_splat(0.0F), cosine);
        add_color(&lit->diffuse[v], light->diffuse, vf_where(facing, share * cosine));
        if (lit->shines && light->has_specular) {
            const vfloat3 half = v3_normalize(v3_add(to_light, lit->to_eye[v]));
            const vfloat highlight =
                power(v3_dot(lit->normal[v], half), load_input(lit->shininess, 0, v));
            add_color(&lit->specular[v], light->specular, vf_where(facing, share * highlight));
        }
    }
}

void light_vertices(rst_vertex_batch *batch, eye_space *eye, int face)
{
    const draw_uniforms *u = batch->uniforms;
    const vertex_stage *stage = &u->vertex;
    input material[MATERIAL_VALUES];
    for (int i = 0; i < MATERIAL_VALUES; i++)
        material[i] = input_of(batch, ATTRIBUTE_MATERIAL + face * MATERIAL_VALUES + i);
    const float *gloss = material[MATERIAL_SPECULAR].constant;
    const vfloat3 black = v3_splat(0, 0, 0);

    lit_vertices lit;
    lit.vectors = vectors_in(batch->count);
    lit.shines = !gloss || gloss[0] != 0 || gloss[1] != 0 || gloss[2] != 0;
    lit.shininess = material[MATERIAL_SHININESS];
    lit.position = eye->position;
    for (int v = 0; v < lit.vectors; v++) {
        lit.normal[v] =
            v3_scale(load_three(eye->normal, v), vf_splat(face == FACE_FRONT ? 1.0F : -1.0F));
        lit.to_eye[v] = stage->local_viewer && lit.shines
                            ? v3_toward_origin(load_three(eye->position, v))
                            : v3_splat(0, 0, 1);
        lit.ambient[v] = splat_three(stage->ambient);
        lit.diffuse[v] = lit.specular[v] = black;
    }
    for (int i = 0; i < stage->light_count; i++)
        add_light(&stage->lights[i], &lit);

    rst_lanes *primary = &batch->varying[u->at.color[face]];
    const int secondary = u->at.secondary_color[face];
    for (int v = 0; v < lit.vectors; v++) {
        const vfloat3 ambient =
            v3_multiply(lit.ambient[v], load_three_inputs(material[MATERIAL_AMBIENT], v));
        const vfloat3 diffuse =
            v3_multiply(lit.diffuse[v], load_three_inputs(material[MATERIAL_DIFFUSE], v));
        const vfloat3 specular =
            v3_multiply(lit.specular[v], load_three_inputs(material[MATERIAL_SPECULAR], v));
        const vfloat3 matte =
            v3_add(v3_add(load_three_inputs(material[MATERIAL_EMISSION], v), ambient), diffuse);
        store_three(primary, v, stage->separate_specular ? matte : v3_add(matte, specular));
        store_lanes(primary[3], v, load_input(material[MATERIAL_DIFFUSE], 3, v));
        if (secondary != ABSENT)
            store_three(&batch->varying[secondary], v, stage->separate_specular ? specular : black);
    }
}
