/* Work on a batch's lanes that a shader of either stage may call: elementary functions, and lookups
 * in textures. All are vectorised and give the same bits everywhere. An output may be an input. */
#ifndef RASTRUM_LANES_H
#define RASTRUM_LANES_H

#include <rastrum/shader.h>

/* From a vertex or a fragment batch: {batch->count, batch->isa}. */
typedef struct rst_batch_shape {
    int count;
    rst_isa isa;
} rst_batch_shape;

typedef enum rst_function {
    RST_FUNCTION_EXP,
    RST_FUNCTION_EXP2,
    RST_FUNCTION_LOG,
    RST_FUNCTION_LOG2,
    RST_FUNCTION_SIN, /* angles are in radians here, as in GLSL */
    RST_FUNCTION_COS,
    RST_FUNCTION_TAN,
    RST_FUNCTION_ASIN,
    RST_FUNCTION_ACOS,
    RST_FUNCTION_ATAN,
} rst_function;

/* Within 4 units in the last place, for angles up to 8192. Infinities and arguments outside the
 * domain give what C's functions give, and every NaN has the same bits. */
RST_API void rst_batch_apply(rst_batch_shape shape, rst_function function, const rst_lanes in,
                             rst_lanes out);
RST_API void rst_batch_atan2(rst_batch_shape shape, const rst_lanes y, const rst_lanes x,
                             rst_lanes out);

/* Each pointer is to the lanes of one value. A coordinate or a reference that is NULL is 0. */
typedef struct rst_lookup {
    const rst_texture *texture;
    const float *coordinates[3]; /* u and v; and w for a 3D texture; or a cube map's direction */
    /* The level of detail comes from the coordinates' change per pixel, or with none of these from
     * `level`, or else is 0. Then `bias`, the sampler's bias and its limits apply. */
    const float *ddx[3], *ddy[3];
    const float *level;
    float bias;
    const float *lane_bias; /* optional, on top of `bias` */
    const float *reference; /* what a sampler with `compare` compares the texels with */
    /* Whole texels, of whichever level is read, that are added to the coordinates before they wrap.
     * A cube map ignores them. */
    int offset[3];
} rst_lookup;

/* Gives red, green, blue and alpha, completed from (0, 0, 0, 1). A comparison gives its share of
 * passes as red. As in OpenGL 2.1, a linear `magnify` with a nearest `minify` and mipmaps magnifies
 * up to level 1/2. A level or a bias counts for at most 32 either way, and NaN for 0. */
RST_API void rst_batch_look_up(rst_batch_shape shape, const rst_lookup *lookup, rst_lanes color[4]);

/* Whole texels, unfiltered, as GLSL's texelFetch gives them: x from u = 0, y from v = 0, and z a
 * slice or a face. `z` and `level` may be NULL, for 0. Outside the texture all four are 0. */
RST_API void rst_batch_fetch(rst_batch_shape shape, const rst_texture *texture, const int32_t *x,
                             const int32_t *y, const int32_t *z, const int32_t *level,
                             rst_lanes color[4]);

#endif
