/* From a panorama to a cube map, and from that to one blurred for a roughness. */
#include "kernels/tasks.h"
#include "platform/assert.h"
#include "texture/cube.h"
#include "texture/rgb9e5.h"

enum { MOST_TAPS = 4 }; /* each way, within a texel */

INLINE vfloat3 pixels_at(const rst_panorama *panorama, vint x, vint y)
{
    const uint32_t *words = (const uint32_t *)panorama->rgb;
    const vint index = (y * panorama->width + x) * 3;
    vint red;
    vint green;
    vi_gather_pairs(words, index, &red, &green);
    /* The clamp takes out what is not a number. */
    return (vfloat3){vf_clamp((vfloat)red, 0, 1e30F), vf_clamp((vfloat)green, 0, 1e30F),
                     vf_clamp((vfloat)vi_gather(words + 2, index), 0, 1e30F)};
}

INLINE vfloat3 look_up(const rst_panorama *panorama, vfloat3 d)
{
    const vfloat x = (vf_atan2_turns(d.z, d.x) + 0.5F) * (float)panorama->width - 0.5F;
    const vfloat down = vf_atan2_turns(vf_sqrt(d.x * d.x + d.z * d.z), d.y) * 2.0F;
    const vfloat y =
        vf_clamp(down * (float)panorama->height - 0.5F, 0, (float)panorama->height - 1);
    const vint last = vi_splat(panorama->width - 1);
    const vint column = vi_min(vi_truncate(vf_floor(x)), last);
    const vint left = vi_select(vi_less(column, vi_splat(0)), last, column);
    const vint right = vi_select(vi_equal(column, last), vi_splat(0), column + 1);
    const vint top = vi_truncate(y);
    const vint bottom = vi_min(top + 1, vi_splat(panorama->height - 1));
    const vfloat across = x - vf_floor(x);
    return v3_mix(
        v3_mix(pixels_at(panorama, left, top), pixels_at(panorama, right, top), across),
        v3_mix(pixels_at(panorama, left, bottom), pixels_at(panorama, right, bottom), across),
        y - vf_floor(y));
}

void project_panorama(void *job, int row, int thread)
{
    (void)thread;
    const cube_job *cube = job;
    RSTI_ASSERT(cube->size % LANES == 0);
    const int wanted = (cube->panorama->width - 1) / (4 * cube->size) + 1;
    const int taps = wanted < MOST_TAPS ? wanted : MOST_TAPS;
    for (int x = 0; x < cube->size; x += LANES) {
        vfloat3 sum = v3_splat(0, 0, 0);
        for (int tap = 0; tap < taps * taps; tap++) {
            const vfloat s =
                cube_coordinate((vi_lane_numbers() + x) * taps + tap % taps, cube->size * taps);
            const vfloat t =
                cube_coordinate(vi_splat(row % cube->size * taps + tap / taps), cube->size * taps);
            sum = v3_add(sum, look_up(cube->panorama, cube_direction(row / cube->size, s, t)));
        }
        vi_store(cube->texels + (ptrdiff_t)row * cube->size + x,
                 pack_rgb9e5(v3_scale(sum, vf_splat(cube->scale / (float)(taps * taps)))));
    }
}

/* Each texel's own direction, and two at right angles to it. */
struct frames {
    vfloat3 axes[VECTORS][3];
};

static void find_frames(const cube_job *cube, int row, int first, int vectors,
                        struct frames *frames)
{
    const int face = row / cube->size;
    const vfloat t = cube_coordinate(vi_splat(row % cube->size), cube->size);
    const vfloat3 sideways =
        v3_sub(cube_direction(face, vf_splat(1.0F), t), cube_direction(face, vf_splat(0.0F), t));
    for (int v = 0; v < vectors; v++) {
        vfloat3 *axes = frames->axes[v];
        axes[2] = v3_normalize(cube_direction(
            face, cube_coordinate(vi_lane_numbers() + (first + v * LANES), cube->size), t));
        axes[1] = v3_normalize(v3_cross(axes[2], sideways));
        axes[0] = v3_cross(axes[1], axes[2]);
    }
}

void blur_sky(void *job, int row, int thread)
{
    (void)thread;
    const cube_job *cube = job;
    rst_fragment_batch batch; /* sampling looks only at its count and its isa */
    batch.isa = cube->isa;
    batch.count = cube->size < RST_BATCH ? cube->size : RST_BATCH;
    const int vectors = vectors_in(batch.count);
    for (int first = 0; first < cube->size; first += RST_BATCH) {
        struct frames frames;
        find_frames(cube, row, first, vectors, &frames);
        vfloat3 sums[VECTORS] = {0};
        float total = 0;
        for (int i = 0; i < cube->sample_count; i++) {
            const float *sample = cube->samples[i];
            rst_lanes given[4];
            rst_lanes light[4];
            for (int v = 0; v < vectors; v++) {
                const vfloat3 *axes = frames.axes[v];
                store_three(given, v,
                            v3_add(v3_add(v3_scale(axes[0], vf_splat(sample[0])),
                                          v3_scale(axes[1], vf_splat(sample[1]))),
                                   v3_scale(axes[2], vf_splat(sample[2]))));
                store_lanes(given[3], v, vf_splat(sample[3]));
            }
            rst_batch_sample_level(&batch, cube->sky, given, given[3], light);
            for (int v = 0; v < vectors; v++)
                sums[v] = v3_add(sums[v], v3_scale(load_three(light, v), vf_splat(sample[2])));
            total += sample[2];
        }
        vint packed[VECTORS];
        for (int v = 0; v < vectors; v++)
            packed[v] = pack_rgb9e5(v3_scale(sums[v], vf_splat(1 / total)));
        memcpy(cube->texels + (ptrdiff_t)row * cube->size + first, packed, (size_t)batch.count * 4);
    }
}
