/* What a fragment is, rather than how it looks: its tag, its distance and its normal. */
#include "shading/lighting.h"

/* Octahedral encoding. The unit sphere is pressed onto the octahedron |x| + |y| + |z| = 1, whose
 * lower half folds out into the corners of a square. x and y take 16 bits each, from 1 up, which
 * leaves the word 0 for where nothing was drawn. */
INLINE vint pack_normal(vfloat3 n)
{
    n = v3_scale(n, 1.0F / vf_max(vf_abs(n.x) + vf_abs(n.y) + vf_abs(n.z), vf_splat(1e-30F)));
    const vfloat fold = vf_positive(-n.z);
    const vfloat x = n.x + vf_select(vf_less(n.x, vf_splat(0.0F)), -fold, fold);
    const vfloat y = n.y + vf_select(vf_less(n.y, vf_splat(0.0F)), -fold, fold);
    return (vi_round(vf_clamp(x, -1, 1) * INT16_MAX) + 0x8000) |
           vi_shift_left(vi_round(vf_clamp(y, -1, 1) * INT16_MAX) + 0x8000, 16);
}

static void write_normals(rst_fragment_batch *batch, const struct uniforms *u)
{
    /* The `normals` shading has them in world space already. */
    const bool in_eye_space = u->material.shading != RST_SHADING_NORMALS;
    for (int v = 0; v < vectors_in(batch->count); v++) {
        const vfloat3 position = load_three(&batch->varying[u->varying.position], v);
        const vfloat3 to_eye =
            eye_to_world(u, u->parallel_view ? v3_splat(0, 0, 1) : v3_toward_origin(position));
        vfloat3 normal = to_eye;
        if (u->varying.normal != ABSENT) {
            normal = load_three(&batch->varying[u->varying.normal], v);
            normal = in_eye_space ? eye_to_world(u, normal) : normal;
        }
        const vfloat side = vf_select(vf_less(v3_dot(normal, to_eye), vf_splat(0.0F)),
                                      vf_splat(-1.0F), vf_splat(1.0F));
        normal = v3_select(vf_less(vf_splat(0.0F), v3_dot(normal, normal)), v3_scale(normal, side),
                           to_eye);
        vi_store(&batch->out[TARGET_NORMAL].integer[(ptrdiff_t)v * LANES], pack_normal(normal));
    }
}

void write_data(rst_fragment_batch *batch)
{
    const struct uniforms *u = batch->uniforms;
    RSTI_ASSERT(u->varying.position != ABSENT);
    for (int v = 0; v < vectors_in(batch->count); v++) {
        vint tag = vi_splat((int32_t)u->tag);
        if (u->varying.index != ABSENT) {
            const vint high = vi_truncate(load_lanes(batch->varying[u->varying.index], v));
            const vint low = vi_truncate(load_lanes(batch->varying[u->varying.index + 1], v));
            tag = vi_wrapping_add(tag, vi_shift_left(high, 16) | low);
        }
        vi_store(&batch->out[TARGET_TAG].integer[(ptrdiff_t)v * LANES], tag);
        store_lanes(batch->out[TARGET_DISTANCE].value, v,
                    -load_lanes(batch->varying[u->varying.position + 2], v));
    }
    if (u->data_normals)
        write_normals(batch, u);
}
