/* The scene's own image work, compiled for each instruction set. Each function is a task for
 * rst_parallel_for, and does the row that its index names. */
#ifndef RASTRUM_KERNELS_KERNELS_H
#define RASTRUM_KERNELS_KERNELS_H

#include <rastrum/environment.h>

/* prefilter.c. The rows run through the six faces of a cube of RGB9E5. */
typedef struct cube_job {
    rst_isa isa;
    int size;
    uint32_t *texels;
    /* To project: */
    const rst_panorama *panorama;
    float scale;
    /* To blur: directions round +z, each with the level of `sky` to take. Their z is their weight.
     */
    const rst_texture *sky;
    const float (*samples)[4];
    int sample_count;
} cube_job;

/* horizons.c and occlusion_blur.c: ambient occlusion. Pictures are packed, with rows from the top.
 */
enum { HORIZON_DIRECTIONS = 4, HORIZON_STEPS = 7, HORIZON_PATTERNS = 16 };

/* The combed picture has each row in strands. After its last row come one that stands for all those
 * outside it, and one with the x of each column's rays. */
enum { STRANDS = 4 };
enum { BLANK_ROW, RAYS_ROW, EXTRA_ROWS };

typedef struct horizon_job {
    int width, height;
    const float *distances; /* 0 where nothing is */
    float *noisy, *smooth;
    /* Eye x and y are (slope * pixel + offset) * (the distance, or 1 if `parallel`) + shear *
     * distance. */
    float slope[2], offset[2], shear[2];
    bool parallel;
    float radius; /* in pixels */
    /* For each pixel of a 4x4 block, the way to each of its samples: x, then y. */
    int32_t taps[HORIZON_PATTERNS][HORIZON_DIRECTIONS][HORIZON_STEPS][2];
    float *combed;
    int strand_length, margin; /* the length is whole vectors, and includes a margin at each end */
} horizon_job;

/* contact_shadow.c. The maps have a margin of CONTACT_REACH all round the floor. */
enum {
    CONTACT_FLOOR = 192,
    CONTACT_REACH = 48,
    CONTACT_MAP = CONTACT_FLOOR + 2 * CONTACT_REACH,
    CONTACT_DIRECTIONS = 24,
    CONTACT_STEPS = 14,
};

typedef struct contact_job {
    /* The heights, in texels, of what is lowest and highest over each place. The latter is negative
     * for nothing. */
    float lowest[CONTACT_MAP * CONTACT_MAP], highest[CONTACT_MAP * CONTACT_MAP];
    int32_t taps[CONTACT_DIRECTIONS][CONTACT_STEPS];
    float distances[CONTACT_STEPS], fades[CONTACT_STEPS];
    float hidden[CONTACT_FLOOR * CONTACT_FLOOR]; /* the share of the sky */
    uint32_t texels[CONTACT_FLOOR * CONTACT_FLOOR];
} contact_job;

typedef void row_task(void *job, int row, int thread);

struct scene_kernels {
    row_task *project_panorama, *blur_sky;
    row_task *comb_distances, *find_horizons, *smooth_occlusion, *flatten_across, *flatten_down;
    row_task *find_contact_shadow;
};

extern const struct scene_kernels rsti_portable_scene_kernels, rsti_avx2_scene_kernels,
    rsti_avx512_scene_kernels;

static inline const struct scene_kernels *scene_kernels_for(rst_isa isa)
{
#if defined(RSTI_X86_KERNELS)
    if (isa == RST_ISA_AVX2 || isa == RST_ISA_AVX512)
        return isa == RST_ISA_AVX512 ? &rsti_avx512_scene_kernels : &rsti_avx2_scene_kernels;
#endif
    (void)isa;
    return &rsti_portable_scene_kernels;
}

#endif
