/* Preparing an environment. The blur for each roughness samples GGX's lobe by its importance, and
 * takes each sample from a mipmap as coarse as the gaps between them, so few are needed. */
#include "kernels/kernels.h"
#include "platform/error.h"
#include "platform/float_mode.h"
#include "texture/rgb9e5.h"

#include <math.h>
#include <stdlib.h>

enum {
    LIGHT_SIZE = 256,
    LIGHT_LEVELS = 6,
    LARGEST_SKY = 1024,
    MOST_SAMPLES = 1024,
    MOST_PIXELS = 1 << 27
};

struct rst_environment {
    rst_texture *light, *sky;
    float brightness;
};

static rst_isa isa_of(const rst_context *context)
{
    if (context)
        return rst_context_stats(context).isa;
    return rst_isa_available(RST_ISA_AVX2) ? RST_ISA_AVX2 : RST_ISA_PORTABLE;
}

static rst_image cube_image(int size, uint32_t *texels)
{
    return (rst_image){size, RST_CUBE_FACES * size, RST_FORMAT_RGB9E5, texels};
}

/* The power of two that keeps the sun within RGB9E5. */
static float choose_scale(const rst_panorama *panorama)
{
    float brightest = 0;
    for (size_t i = 0; i < 3 * (size_t)panorama->width * (size_t)panorama->height; i++)
        brightest = panorama->rgb[i] > brightest ? panorama->rgb[i] : brightest;
    float scale = 1;
    while (scale > 0x1p-10F && brightest * scale > rgb9e5_largest)
        scale /= 2;
    return scale;
}

/* Directions in the lobe of a surface that is seen along its normal, as Karis's split sum assumes
 * (Real Shading in Unreal Engine 4, 2013). It keeps those above the horizon, and returns how many.
 */
static int sample_lobe(double roughness, int wanted, int sky_size, float samples[][4])
{
    const double alpha2 = roughness * roughness * roughness * roughness;
    const double texel_angle = 4 * RST_PI / (RST_CUBE_FACES * (double)sky_size * sky_size);
    int count = 0;
    for (int i = 0; i < wanted; i++) {
        const double u = (i + 0.5) / wanted;
        const double squared_cosine = (1 - u) / (1 + (alpha2 - 1) * u);
        const double spread = 1 + squared_cosine * (alpha2 - 1);
        const double sample_angle = 4 * RST_PI * spread * spread / (alpha2 * wanted);
        const double sine = 2 * sqrt(squared_cosine * (1 - squared_cosine));
        const double degrees = i * 137.50776405003785;
        const double sample[4] = {sine * rst_cos(degrees), sine * rst_sin(degrees),
                                  2 * squared_cosine - 1,
                                  rst_log2(sample_angle / texel_angle) / 2 + 0.25};
        for (int k = 0; k < 4; k++)
            samples[count][k] = (float)sample[k];
        count += sample[2] > 0;
    }
    return count;
}

static rst_status blur(rst_environment *made, rst_context *context, cube_job job, rst_error *error)
{
    static const int sample_counts[LIGHT_LEVELS] = {1, 24, 64, 192, 512, MOST_SAMPLES};
    float samples[MOST_SAMPLES][4] = {{0, 0, 1, (float)rst_log2((double)job.size / LIGHT_SIZE)}};
    const int sky_size = job.size;
    rst_image levels[LIGHT_LEVELS];
    job.sky = made->sky;
    job.samples = (const float(*)[4])samples;
    for (int level = 0; level < LIGHT_LEVELS; level++) {
        /* rst_view puts the roughness r at the share r (1.7 - 0.7 r) of the levels. This is the
         * smaller root of that quadratic. */
        const double roughness = (1.7 - sqrt(2.89 - 2.8 * level / (LIGHT_LEVELS - 1))) / 1.4;
        job.size = LIGHT_SIZE >> level;
        job.sample_count =
            level == 0 ? 1 : sample_lobe(roughness, sample_counts[level], sky_size, samples);
        rst_parallel_for(context, RST_CUBE_FACES * job.size, scene_kernels_for(job.isa)->blur_sky,
                         &job);
        levels[level] = cube_image(job.size, job.texels);
        job.texels += (ptrdiff_t)RST_CUBE_FACES * job.size * job.size;
    }
    return rst_texture_create(&(rst_texture_desc){levels[0], .cube = true, .mipmaps = levels + 1,
                                                  .mipmap_count = LIGHT_LEVELS - 1},
                              &made->light, error);
}

static rst_status prepare(rst_environment *made, const rst_panorama *panorama, rst_context *context,
                          rst_error *error)
{
    cube_job job = {isa_of(context), LIGHT_SIZE, .panorama = panorama,
                    .scale = choose_scale(panorama)};
    while (job.size < LARGEST_SKY && 4 * job.size < panorama->width)
        job.size *= 2;
    made->brightness = 1 / job.scale;
    /* With room for the blurred levels afterwards. */
    job.texels = malloc((size_t)RST_CUBE_FACES * (size_t)job.size *
                        (size_t)(job.size + LIGHT_SIZE / 2) * sizeof *job.texels);
    if (!job.texels)
        return rsti_out_of_memory(error);
    rst_parallel_for(context, RST_CUBE_FACES * job.size,
                     scene_kernels_for(job.isa)->project_panorama, &job);
    rst_status status = rst_texture_create(
        &(rst_texture_desc){cube_image(job.size, job.texels), .cube = true}, &made->sky, error);
    if (status == RST_OK)
        status = blur(made, context, job, error);
    free(job.texels);
    return status;
}

rst_status rst_environment_create(const rst_panorama *panorama, rst_context *context,
                                  rst_environment **environment, rst_error *error)
{
    if (!environment)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "the place for the environment is NULL");
    *environment = NULL;
    if (panorama && (!panorama->rgb || panorama->width < 1 || panorama->height < 1))
        return rsti_fail(error, RST_ERROR_ARGUMENT, "the panorama has no pixels");
    if (panorama && (int64_t)panorama->width * panorama->height > MOST_PIXELS)
        return rsti_fail(error, RST_ERROR_LIMIT,
                         "the panorama has more than the limit of %d pixels", MOST_PIXELS);
    rst_environment *made = malloc(sizeof *made);
    if (!made)
        return rsti_out_of_memory(error);
    *made = (rst_environment){.brightness = 1};
    const float_mode callers = float_mode_enter();
    const rst_status status = panorama ? prepare(made, panorama, context, error) : RST_OK;
    float_mode_restore(callers);
    if (status == RST_OK)
        *environment = made;
    else
        rst_environment_destroy(made);
    return status;
}

void rst_environment_destroy(rst_environment *environment)
{
    if (environment) {
        rst_texture_destroy(environment->light);
        rst_texture_destroy(environment->sky);
        free(environment);
    }
}

rst_environment_info rst_environment_describe(const rst_environment *environment)
{
    if (!environment)
        return (rst_environment_info){.brightness = 1};
    return (rst_environment_info){environment->light, environment->sky, environment->brightness};
}
