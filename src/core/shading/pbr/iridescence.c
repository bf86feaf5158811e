/* KHR_materials_iridescence, after Belcour and Barla: light bounces inside a thin film, and the
 * interference of each order is integrated over the spectrum in closed form, in Fourier space. */
#include "shading/pbr/lobes.h"

enum { ORDERS = 2 };

/* The CIE's colour-matching functions as Gaussians over the wavenumber. x has two. */
static const struct {
    int channel;
    float weight, turns_a_nanometre, decay;
} gaussians[] = {{0, 0.84659F, 1.6810e-03F, 2.4649e-07F},
                 {0, 0.15387F, 2.2399e-03F, 2.5791e-07F},
                 {1, 1.00022F, 1.7953e-03F, 5.2995e-07F},
                 {2, 1.00112F, 2.2084e-03F, 3.7659e-07F}};

static const float xyz_to_rgb[3][3] = {{3.2404542F, -1.5371385F, -0.4985314F},
                                       {-0.9692660F, 1.8760108F, 0.0415560F},
                                       {0.0556434F, -0.2040259F, 1.0572252F}};

/* The same for both kinds of base. */
struct film {
    vfloat ior, top_reflectance, inner_grazing;
    vfloat3 fringes[ORDERS];
};

/* The colour of the interference of two paths that differ by so many nanometres. */
INLINE vfloat3 fringe_color(vfloat path_difference)
{
    vfloat xyz[3] = {0};
    UNROLL
    for (size_t i = 0; i < sizeof gaussians / sizeof *gaussians; i++) {
        xyz[gaussians[i].channel] +=
            gaussians[i].weight * vf_cos_turns(path_difference * gaussians[i].turns_a_nanometre) *
            vf_exp2(path_difference * path_difference * -gaussians[i].decay);
    }
    return turn(xyz_to_rgb, (vfloat3){xyz[0], xyz[1], xyz[2]});
}

INLINE struct film describe_film(float ior, vfloat thickness, vfloat view_cosine)
{
    const vfloat one = vf_splat(1.0F);
    struct film film;
    film.ior = vf_mix(one, vf_splat(ior > 1 ? ior : 1), vf_saturate(thickness * 32.0F));
    const vfloat inner_cosine =
        vf_sqrt(vf_positive(1.0F - (1.0F - view_cosine * view_cosine) / (film.ior * film.ior)));
    film.top_reflectance =
        vf_mix(reflectance_between(one, film.ior), one, grazing_share(view_cosine));
    film.inner_grazing = grazing_share(inner_cosine);
    for (int order = 0; order < ORDERS; order++)
        film.fringes[order] =
            fringe_color(2.0F * (float)(order + 1) * film.ior * thickness * inner_cosine);
    return film;
}

/* For one channel. A reflection off a denser medium shifts the phase by half a turn. If both of the
 * film's faces do that, the odd orders change their sign. */
INLINE vfloat film_reflectance(const struct film *film, vfloat base_head_on, vfloat first_fringe,
                               vfloat second_fringe)
{
    const vfloat root = vf_sqrt(vf_clamp(base_head_on, 0, 0.9999F));
    const vfloat base_ior = (1.0F + root) / (1.0F - root);
    const vfloat bottom =
        vf_mix(reflectance_between(film->ior, base_ior), vf_splat(1.0F), film->inner_grazing);
    const vfloat through = 1.0F - film->top_reflectance;
    const vfloat round_trip = vf_clamp(film->top_reflectance * bottom, 1e-5F, 0.9999F);
    const vfloat from_below = through * through * bottom / (1.0F - round_trip);
    const vfloat amplitude =
        vf_select(vf_less(film->ior, base_ior), -vf_sqrt(round_trip), vf_sqrt(round_trip));
    const vfloat interference = amplitude * (first_fringe + amplitude * second_fringe);
    return vf_positive(film->top_reflectance + from_below +
                       2.0F * (from_below - through) * interference);
}

/* The reflectance head-on from which Schlick's curve reaches the film's at this angle. */
INLINE vfloat3 under_film(const struct film *film, vfloat3 head_on, vfloat grazing)
{
    const vfloat3 *fringes = film->fringes;
    const vfloat3 seen = {film_reflectance(film, head_on.x, fringes[0].x, fringes[1].x),
                          film_reflectance(film, head_on.y, fringes[0].y, fringes[1].y),
                          film_reflectance(film, head_on.z, fringes[0].z, fringes[1].z)};
    return v3_saturate(v3_scale(v3_sub(seen, v3_all(grazing)), 1.0F / (1.0F - grazing)));
}

void apply_iridescence(struct shading *s)
{
    const rst_pbr_extensions *given = s->extensions;
    const float *range = given->iridescence_thickness;
    struct base *base = &s->base;
    vfloat strength[VECTORS];
    vfloat thickness[VECTORS];
    read_number(s, given->iridescence, &given->maps[RST_MAP_IRIDESCENCE], 0, strength);
    read_number(s, range[1] - range[0], &given->maps[RST_MAP_IRIDESCENCE_THICKNESS], 1, thickness);
    for (int v = 0; v < s->vectors; v++) {
        const struct film film =
            describe_film(given->iridescence_ior, vf_clamp(range[0] + thickness[v], 0, 1e6F),
                          base->view_cosine[v]);
        const vfloat grazing = grazing_share(base->view_cosine[v]);
        const vfloat share = vf_select(vf_less(vf_splat(0.0F), range[0] + thickness[v]),
                                       vf_saturate(strength[v]), vf_splat(0.0F));
        base->dielectric[v] =
            v3_mix(base->dielectric[v], under_film(&film, base->dielectric[v], grazing), share);
        base->metal[v] = v3_mix(base->metal[v], under_film(&film, base->metal[v], grazing), share);
    }
}
