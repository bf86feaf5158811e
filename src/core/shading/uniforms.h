/* What the built-in shaders know about a draw. They light in eye space, which gives the same result
 * as world space and keeps the numbers small however far from the origin the camera is. */
#ifndef RASTRUM_SHADING_UNIFORMS_H
#define RASTRUM_SHADING_UNIFORMS_H

#include "platform/assert.h"
#include "platform/integer.h"

#include <rastrum/surface.h>

enum {
    ABSENT = -1,
    SCRATCH_UV = RST_MAX_VARYINGS - 2, /* two unused varyings, for a map's coordinates */
    SCRATCH_TEXEL = SCRATCH_UV - 4,    /* four more that pbr leaves, for a map's texels */
    TARGET_TAG = 1,
    TARGET_DISTANCE = 2,
    TARGET_NORMAL = 3,
};

/* The first varying of each quantity, or ABSENT. */
struct layout {
    int position, normal, tangent;
    int color, uv[2];
    int face_centre;  /* flat shading lights the whole face as it does this point */
    int vertex_light; /* Gouraud's diffuse and specular; then the back's, if two-sided */
    int clip_distance;
    int index; /* the primitive's, in two halves, since a float holds only 24 bits */
};

/* The maps of pbr that usually have one size and one set of coordinates, and so one footprint. */
enum { MAP_COLOR, MAP_EMISSIVE, MAP_METALLIC_ROUGHNESS, MAP_OCCLUSION, MAP_NORMAL, MAIN_MAPS };
_Static_assert(MAIN_MAPS <= 8, "alike_maps has a bit for each");
_Static_assert(MAIN_MAPS == RST_MAX_TARGETS + 1,
               "their texels wait in the targets, and the last at SCRATCH_TEXEL");
_Static_assert((int)TARGET_NORMAL < (int)RST_MAX_TARGETS, "the data has targets to go to");

/* The vertex uniforms: all that differs between objects that look alike. */
struct object_uniforms {
    float object_to_clip[4][4];
    float object_to_eye[3][4];
    float normal_matrix[3][3]; /* to eye space; to world space when the normals are shown */
    bool mirrored;             /* filled in only if tangents or face normals need it */
    float clip_plane[4];       /* in object space; filled in only if the surface has one */
};

/* What surrounds pbr, and how its light reaches the screen. */
struct ambience {
    float brightness, exposure;
    rst_tone_map tone_map;
    const rst_texture *map; /* NULL for the studio */
    float eye_to_map[3][3];
};

/* The bytes from `extensions` on are there only if the material has any. */
struct uniforms {
    struct layout varying;
    bool has_normals;
    bool clockwise, reversed_normals, decodes_colors;
    bool parallel_view; /* the projection has no perspective */
    bool has_shadows;
    bool glows;          /* unlit for want of normals, but emitting all the same */
    bool keeps_coverage; /* its cut-out is dithered where it is minified */
    bool data, data_normals;
    bool extended;
    bool filmic;        /* unlit, but exposed and tone-mapped all the same */
    uint8_t alike_maps; /* a bit for each of the main maps that are sampled together */
    uint32_t tag;

    double world_to_eye[3][4];
    rst_rgb ambient;
    struct ambience ambience;
    bool writes_depth; /* noted only where there is occlusion */
    const rst_texture *occlusion, *occlusion_distance;
    const rst_light *lights;
    int light_count;

    rst_material material;

    rst_pbr_extensions extensions;
    float anisotropy_turn[2]; /* the cosine and sine of its rotation */
    const rst_texture *behind;
    float eye_to_picture[3][4]; /* to u, v and what divides them */
};
_Static_assert(sizeof(struct uniforms) <= RST_MAX_UNIFORM_SIZE, "a draw can take them");

/* The shaders, once for each instruction set. */
struct surface_shaders {
    void (*vertex)(rst_vertex_batch *batch);
    void (*fragment)(rst_fragment_batch *batch);
    void (*cut_out)(rst_fragment_batch *batch);
    void (*skybox)(rst_fragment_batch *batch); /* its uniforms are a struct ambience */
};

extern const struct surface_shaders rsti_portable_surface_shaders, rsti_avx2_surface_shaders,
    rsti_avx512_surface_shaders;

static inline const struct surface_shaders *shaders_for(rst_isa isa)
{
    RSTI_ASSERT(isa != RST_ISA_AUTO);
#if defined(RSTI_X86_KERNELS)
    if (isa != RST_ISA_PORTABLE)
        return isa == RST_ISA_AVX512 ? &rsti_avx512_surface_shaders : &rsti_avx2_surface_shaders;
#endif
    (void)isa;
    return &rsti_portable_surface_shaders;
}

/* surface_check.c: NULL, or why it cannot be drawn. */
const char *rsti_surface_fault(const rst_surface_desc *desc);
const char *rsti_view_fault(const rst_view *view);

/* varyings.c: gives a place to each varying that the material needs. */
void rsti_lay_out_varyings(struct uniforms *u, const rst_surface_desc *desc, bool flattened,
                           rst_shader *shader);

/* skybox.c: fills in an ambience that is all zero. */
void rsti_describe_ambience(const rst_view *view, const rst_texture *map,
                            struct ambience *ambience);

/* flat.c: the face shader that gives a triangle its own normal. */
void rsti_flatten(const rst_face *face);

/* The geometry shader that tells a primitive its index. */
void rsti_number_primitive(const rst_primitive *primitive, rst_emitter *emitter);

static inline const rst_map *main_map(const rst_material *m, int which)
{
    RSTI_ASSERT(int_below(which, MAIN_MAPS));
    const rst_map *maps[MAIN_MAPS] = {&m->color_map, &m->emissive_map, &m->metallic_roughness_map,
                                      &m->occlusion_map, &m->normal_map};
    return maps[which];
}

static inline bool is_black(rst_rgb color)
{
    return color.r == 0 && color.g == 0 && color.b == 0;
}

#endif
