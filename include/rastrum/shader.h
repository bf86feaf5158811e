/* The programmable stages. A shader is a C function that works on a batch: every value is an array
 * with one lane for each vertex or fragment, so a plain loop up to `count` vectorises.
 *
 * Shaders run on several threads at once, in no set order, and a vertex or fragment may be shaded
 * more than once or, when hidden, not at all. So each lane's results must depend only on that
 * lane's inputs and the uniforms. Lanes past `count`, up to the next multiple of 16, hold valid
 * inputs and may be written. Outputs start undefined unless said otherwise. A shader may call the
 * functions below and those of math.h, and must not keep the batch. */
#ifndef RASTRUM_SHADER_H
#define RASTRUM_SHADER_H

#include <rastrum/math.h>
#include <rastrum/texture.h>

enum {
    RST_BATCH = 128, /* lanes in a batch */
    RST_MAX_ATTRIBUTES = 16,
    RST_MAX_VARYINGS = 64,
    RST_MAX_CLIP_DISTANCES = 8,
    RST_MAX_EMITTED = 256, /* primitives from one call of a geometry shader */
};

/* Put before a shader's definition. GCC then vectorises its loops even at -O2, and where it can,
 * compiles it for each instruction set, to be chosen at run time. Clang vectorises at -O2 by
 * itself, for the instruction set of -march, if `count` is first copied to a local variable. It
 * changes the speed and never the result. */
#if !defined(__GNUC__) || defined(__clang__)
#define RST_VECTORIZED
#elif defined(__x86_64__) && defined(__GLIBC__) && !defined(__SANITIZE_THREAD__)
#define RST_VECTORIZED                                                                             \
    __attribute__((flatten, optimize("O3", "fp-contract=off", "no-trapping-math"),                 \
                   target_clones("avx512f", "avx2", "default")))
#else
#define RST_VECTORIZED                                                                             \
    __attribute__((flatten, optimize("O3", "fp-contract=off", "no-trapping-math")))
#endif

/* Every instruction set gives the same bits. */
typedef enum rst_isa {
    RST_ISA_AUTO,     /* the fastest that the CPU has */
    RST_ISA_PORTABLE, /* SSE2 on x86-64, NEON on AArch64 */
    RST_ISA_AVX2,
    RST_ISA_AVX512,
} rst_isa;

typedef float rst_lanes[RST_BATCH];

typedef struct rst_vertex_batch {
    /* In. An attribute has x, y, z, w, completed from (0, 0, 0, 1). An unused one is undefined. */
    rst_lanes attribute[RST_MAX_ATTRIBUTES][4];
    uint32_t vertex[RST_BATCH]; /* the index of each vertex */
    /* Out. */
    rst_lanes position[4]; /* in clip space */
    rst_lanes varying[RST_MAX_VARYINGS];
    /* In, for all lanes. */
    int count;
    uint32_t instance;
    const void *uniforms, *vertex_uniforms;
    rst_isa isa;
} rst_vertex_batch;

/* What a fragment gives one colour target: the member that suits the target's format. */
typedef union rst_output {
    rst_lanes color[4]; /* red, green, blue, alpha; clamped to 0..1 afterwards, NaN to 0 */
    rst_lanes value;
    uint32_t integer[RST_BATCH];
} rst_output;

typedef struct rst_fragment_batch {
    /* In. Window coordinates of the pixel's centre: x and y from the lower left, depth, and
     * 1 / w_clip. A shader with `writes_depth` may change z. */
    rst_lanes x, y, z, w;
    rst_lanes facing; /* +1 for a front face, a line or a point; -1 for a back face */
    rst_lanes varying[RST_MAX_VARYINGS];
    /* The change per pixel rightwards and upwards of the varyings named in `derivatives`. */
    rst_lanes ddx[RST_MAX_VARYINGS], ddy[RST_MAX_VARYINGS];
    /* Out. */
    rst_output out[RST_MAX_TARGETS];
    int32_t discard[RST_BATCH]; /* with `discards`: starts as 0, and any other value discards */
    /* In, for all lanes. */
    int count;
    uint64_t derivatives; /* the shader's; one that fills more of ddx and ddy may add their bits */
    const void *uniforms;
    rst_isa isa;
    int samples; /* in a pixel of the framebuffer */
} rst_fragment_batch;

/* One shaded vertex, as the geometry stage sees it. */
typedef struct rst_vertex {
    float position[4]; /* in clip space */
    float varying[RST_MAX_VARYINGS];
} rst_vertex;

/* What a geometry shader is given. */
typedef struct rst_primitive {
    const rst_vertex *vertices; /* the provoking one is last, or with provoking_first, first */
    int vertex_count;           /* 1, 2 or 3: a point, a line or a triangle */
    uint32_t index, instance;
    const void *uniforms, *vertex_uniforms;
} rst_primitive;

typedef struct rst_emitter rst_emitter;

/* What a face shader is given: one triangle. */
typedef struct rst_face {
    const float *varying[3]; /* of each of its vertices */
    float *flat;             /* starts as the provoking vertex's, and may be the same memory */
    const void *uniforms, *vertex_uniforms;
} rst_face;

/* A plain description, copied by each draw that uses it. In the masks, bit n is varying n. */
typedef struct rst_shader {
    void (*vertex)(rst_vertex_batch *batch);
    /* Optional. Replaces each primitive by those that it passes to rst_emit. */
    void (*geometry)(const rst_primitive *primitive, rst_emitter *emitter);
    /* Must fill every target that the draw writes. NULL draws depth and stencil only. */
    void (*fragment)(rst_fragment_batch *batch);
    int varying_count;    /* 0 to RST_MAX_VARYINGS, perspective-correct unless named below */
    uint64_t flat;        /* taken from the provoking vertex, by default a primitive's last */
    uint64_t linear;      /* linear in window space */
    uint64_t derivatives; /* those whose ddx and ddy are wanted; mipmaps need them */
    bool discards, writes_depth;
    bool varyings_only;    /* the fragment shader reads no x, y, z, w or facing, so skip them */
    bool discards_samples; /* with `discards`: bit n of `discard` takes away just sample n */
    /* Optional. Sets a triangle's `flat` varyings, such as its normal, and no others. It costs far
     * less than a geometry shader, and comes before one. */
    void (*face)(const rst_face *face);
    /* Optional. Gives only the `discard` and target 0's alpha that `fragment` would, from the
     * varyings in the mask below. Then `fragment` can wait, and shade just what stays visible. */
    void (*cut_out)(rst_fragment_batch *batch);
    uint64_t cut_out_varyings;
    /* Up to RST_MAX_CLIP_DISTANCES varyings, neither flat nor linear, that are distances. What is
     * kept of a primitive is where none is negative, and nothing if one is NaN. A point is kept or
     * dropped whole. In polygon modes LINE and POINT, a cut through a triangle is a new edge. */
    uint64_t clip_distances;
    /* At most one varying, which replaces the state's point_size. It is limited to
     * RST_MAX_POINT_SIZE, and a point whose size is not above 0 is not drawn. */
    uint64_t point_size;
    /* Varyings, not flat, that a point replaces, to make a sprite. These run from 0 at its left to
     * 1 at its right, and from 0 at its top to 1 at its bottom. They have derivatives like any
     * other. */
    uint64_t sprite_across, sprite_down;
    bool reads_xy; /* with `varyings_only`: it does read x and y, which cost far less */
} rst_shader;

/* Sends on a point, a line or a triangle: 1, 2 or 3 vertices, which are copied. Another count, or
 * more than RST_MAX_EMITTED primitives from one call of the shader, fails the pass. */
RST_API void rst_emit(rst_emitter *emitter, const rst_vertex *vertices, int vertex_count);

/* out = matrix * in for every lane, on x, y, z and w. `out` may be `in`. */
RST_API void rst_batch_transform(const rst_vertex_batch *batch, const rst_mat4 *matrix,
                                 rst_lanes in[4], rst_lanes out[4]);

/* Samples a texture at the varyings `uv` and `uv + 1` into red, green, blue and alpha. Their
 * derivatives choose the mipmap, so name both in `derivatives` unless the texture has no mipmaps
 * and one filter; without them it is magnified. The shader may change all of these first.
 * A cube map takes its direction from three varyings. */
RST_API void rst_batch_sample(const rst_fragment_batch *batch, const rst_texture *texture, int uv,
                              rst_lanes color[4]);

/* Samples at the given mipmap levels, which may be fractions, as GLSL's textureLod does. The
 * coordinates are u and v, or a cube map's x, y and z. `level` may be NULL, for 0. */
RST_API void rst_batch_sample_level(const rst_fragment_batch *batch, const rst_texture *texture,
                                    rst_lanes coordinates[], const rst_lanes level,
                                    rst_lanes color[4]);

/* values = values ^ exponent for every lane, and 0 where a value is not positive. Unlike powf it
 * is vectorised and gives the same bits everywhere. The relative error is about 1e-5 * exponent. */
RST_API void rst_batch_pow(const rst_fragment_batch *batch, rst_lanes values, float exponent);

#endif
