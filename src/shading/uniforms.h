/* What the built-in shaders know about a draw. They light in eye space, which gives the same result
 * as world space and keeps the numbers small however far from the origin the camera is. */
#ifndef RASTRUM_SHADING_UNIFORMS_H
#define RASTRUM_SHADING_UNIFORMS_H

#include <rastrum/surface.h>

enum {
    ABSENT = -1,
    SCRATCH_UV = RST_MAX_VARYINGS - 2, /* two varyings that no layout reaches */
    TARGET_TAG = 1,
    TARGET_DISTANCE = 2,
};

/* The first varying of each quantity, or ABSENT. */
struct layout {
    int position, normal, tangent;
    int color, uv[2];
    int face_centre;  /* flat shading lights the whole face as it does this point */
    int vertex_light; /* Gouraud's diffuse and specular; then the back's, if two-sided */
};

/* The vertex uniforms: all that differs between objects that look alike. */
struct placing {
    float object_to_clip[4][4];
    float object_to_eye[3][4];
    float normal_matrix[3][3]; /* to eye space; to world space when the normals are shown */
    bool mirrored;             /* found only for tangents and the normals of faces */
};

struct uniforms {
    struct layout varying;
    bool has_normals;
    bool clockwise;
    bool parallel_view; /* the projection has no perspective */
    bool has_shadows;
    bool data;
    uint32_t tag;

    double world_to_eye[3][4];
    rst_rgb ambient;
    float environment;
    const rst_light *lights;
    int light_count;

    rst_material material;
};

/* The shaders, once for each instruction set. */
struct surface_shaders {
    void (*vertex)(rst_vertex_batch *batch);
    void (*fragment)(rst_fragment_batch *batch);
};

extern const struct surface_shaders rsti_portable_surface_shaders, rsti_avx2_surface_shaders,
    rsti_avx512_surface_shaders;

/* flat.c: the geometry shader that gives a triangle its own normal. */
void rsti_flatten(const rst_primitive *primitive, rst_emitter *emitter);

static inline bool is_black(rst_rgb color)
{
    return color.r == 0 && color.g == 0 && color.b == 0;
}

#endif
