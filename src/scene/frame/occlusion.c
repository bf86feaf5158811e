/* Ambient occlusion, found from the frame's distances before its colours are drawn. */
#include "frame/frame.h"

#include "kernels/kernels.h"
#include "platform/error.h"
#include "simd/simd.h"

#include <math.h>

/* Of the picture's shorter side, so that recesses read alike at any size of model or of picture. */
static const double radius_share = 0.14;

/* Steps grow outwards, to see fine creases and broad hollows alike. */
static void choose_taps(horizon_job *job)
{
    static const int turns[HORIZON_PATTERNS] = {0, 8,  2, 10, 12, 4, 14, 6,
                                                3, 11, 1, 9,  15, 7, 13, 5};
    for (int pattern = 0; pattern < HORIZON_PATTERNS; pattern++) {
        const double phase = (turns[pattern] * 7 % HORIZON_PATTERNS + 1.0) / HORIZON_PATTERNS;
        for (int direction = 0; direction < HORIZON_DIRECTIONS; direction++) {
            const double degrees =
                360 * (direction + (turns[pattern] + 0.5) / HORIZON_PATTERNS) / HORIZON_DIRECTIONS;
            const double way[2] = {rst_cos(degrees), rst_sin(degrees)};
            for (int step = 0; step < HORIZON_STEPS; step++) {
                const double along = (step + phase) / HORIZON_STEPS;
                for (int k = 0; k < 2; k++)
                    job->taps[pattern][direction][step][k] =
                        (int32_t)floor(way[k] * (1.2 + job->radius * along * along) + 0.5);
            }
        }
    }
}

/* Undoes the viewport and the projection. */
static void describe_lens(const viewpoint *point, int scale, horizon_job *job)
{
    const double(*m)[4] = point->view.projection.m;
    const rst_rect rect = rect_scaled(point->viewport, scale);
    const double per_pixel[2] = {2.0 / rect.width, -2.0 / rect.height};
    const double first[2] = {(0.5 - rect.x) * per_pixel[0] - 1,
                             (job->height - 0.5 - rect.y) * -per_pixel[1] - 1};
    job->parallel = point->camera.parallel;
    for (int k = 0; k < 2; k++) {
        job->slope[k] = (float)(per_pixel[k] / m[k][k]);
        job->offset[k] = (float)((first[k] - m[k][3]) / m[k][k]);
        job->shear[k] = (float)(m[k][2] / m[k][k]);
    }
    job->radius = (float)(radius_share * min_int(rect.width, rect.height));
}

/* False if out of memory. The combed picture is done with before the smooth one is begun, so they
 * share their place. */
static bool place_pictures(array *scratch, horizon_job *job)
{
    const int longest_tap = (int)job->radius + 3;
    job->margin = longest_tap / STRANDS + 1;
    job->strand_length = (int)(whole_vectors((uint64_t)(job->width + STRANDS - 1) / STRANDS) +
                               whole_vectors(2 * (uint64_t)job->margin));
    const size_t pixels = (size_t)job->width * (size_t)job->height;
    const size_t combed = (size_t)(job->height + EXTRA_ROWS) * STRANDS * (size_t)job->strand_length;
    if (!array_resize(scratch, pixels + combed, sizeof(float)))
        return false;
    job->noisy = scratch->items;
    job->smooth = job->combed = job->noisy + pixels;
    return true;
}

typedef struct bands {
    row_task *task;
    horizon_job *job;
    int rows, height; /* of the picture, and of a band */
} bands;

static void run_band(void *user, int band, int thread)
{
    const bands *all = user;
    for (int row = band * all->height; row < min_int((band + 1) * all->height, all->rows); row++)
        all->task(all->job, row, thread);
}

/* A row needs much the same input as its neighbours, so a thread takes a band of them, and fetches
 * that once. Each thread gets several bands, since some are only background. */
static void run_in_bands(rst_context *context, row_task *task, horizon_job *job, int rows)
{
    enum { BANDS_PER_THREAD = 16 };
    const int count = BANDS_PER_THREAD * rst_context_stats(context).threads;
    bands all = {task, job, rows, (rows + count - 1) / count};
    rst_parallel_for(context, count, run_band, &all);
}

rst_status rsti_draw_occlusion(frame_renderer *frames, rst_error *error)
{
    occlusion_maps *maps = &frames->occlusion;
    rst_context *context = frames->context;
    frame_setup *setup = &frames->setup;
    const int scale = setup->options.supersample;
    rst_status status = rsti_data_pass(frames, &maps->data, PASS_Z_BUFFER, scale, error);
    if (status != RST_OK)
        return status;
    const rst_image distances = rst_framebuffer_image(maps->data.framebuffer, TARGET_DISTANCES);
    horizon_job job = {distances.width, distances.height, distances.pixels};
    describe_lens(&setup->viewpoints[0], scale, &job);
    choose_taps(&job);
    if (!place_pictures(&maps->scratch, &job))
        return rsti_out_of_memory(error);
    const struct scene_kernels *kernels = scene_kernels_for(rst_context_stats(context).isa);
    run_in_bands(context, kernels->comb_distances, &job, job.height + EXTRA_ROWS);
    run_in_bands(context, kernels->find_horizons, &job, job.height);
    run_in_bands(context, kernels->smooth_occlusion, &job, job.height);
    run_in_bands(context, kernels->flatten_across, &job, job.height);
    run_in_bands(context, kernels->flatten_down, &job, job.height);

    rst_texture_desc desc = {distances, {.wrap_u = RST_WRAP_CLAMP, .wrap_v = RST_WRAP_CLAMP}};
    status = rsti_texture_fit(&maps->distances, &desc, error);
    desc.image.pixels = job.smooth;
    if (status == RST_OK)
        status = rsti_texture_fit(&maps->shares, &desc, error);
    for (size_t i = 0; i < setup->scene->camera_count; i++) {
        viewpoint *point = &setup->viewpoints[i];
        point->view.occlusion = point->pbr_view.occlusion = maps->shares.texture;
        point->view.occlusion_distance = point->pbr_view.occlusion_distance =
            maps->distances.texture;
    }
    return status;
}
