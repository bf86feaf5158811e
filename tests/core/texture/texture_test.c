/* Textures, held against OpenGL's formulas for filters, wraps and the choice of mipmap. */
#include "support/canvas.h"
#include "support/random.h"

#include <math.h>
#include <string.h>

enum { LOOKUPS = 200, MOST_LOOKUPS = 512 };

typedef struct lookup {
    float u, v;
    float ddx[2], ddy[2];
} lookup;

typedef struct request {
    const rst_texture *texture;
    const lookup *lookups;
} request;

static void look_up(rst_fragment_batch *batch)
{
    const request *asked = batch->uniforms;
    for (int i = 0; i < batch->count; i++) {
        const lookup *l = &asked->lookups[(int)batch->x[i]];
        for (int k = 0; k < 2; k++) {
            batch->varying[1 + k][i] = k ? l->v : l->u;
            batch->ddx[1 + k][i] = l->ddx[k];
            batch->ddy[1 + k][i] = l->ddy[k];
        }
    }
    rst_lanes color[4];
    rst_batch_sample(batch, asked->texture, 1, color);
    for (int k = 0; k < 4; k++)
        memcpy(batch->out[k].value, color[k], (size_t)batch->count * sizeof(float));
}

/* A pixel for each lookup. It serves a whole test, since the sanitizers make a context slowly. */
static canvas strip;

static int open_strip(void **state)
{
    (void)state;
    static rst_shader shader;
    shader = painter;
    strip = canvas_open_probe(MOST_LOOKUPS, 1, &shader, &(probe){0});
    shader.fragment = look_up;
    shader.derivatives = 2 | 4;
    return 0;
}

static int close_strip(void **state)
{
    (void)state;
    canvas_destroy(&strip);
    return 0;
}

static void sample(const rst_texture *texture, const lookup *lookups, int count, float (*colors)[4])
{
    static request asked;
    asked = (request){texture, lookups};
    strip.uniforms = &asked;
    strip.uniform_size = sizeof asked;
    draw_rect(&strip, (rst_rect){0, 0, count, 1}, 0.5, WHITE, NULL);
    canvas_end(&strip);
    for (int i = 0; i < count; i++)
        for (int k = 0; k < 4; k++)
            colors[i][k] = value_at(&strip, k, i, 0);
    canvas_begin(&strip, NULL);
}

/* In levels. */
static double sample_red(const rst_texture *texture, lookup l)
{
    float color[1][4];
    sample(texture, &l, 1, color);
    return color[0][0] * 255.0;
}

static rst_texture *create(rst_texture_desc desc)
{
    rst_texture *texture = NULL;
    assert_ok(rst_texture_create(&desc, &texture, NULL));
    return texture;
}

static int wrap(rst_wrap mode, int i, int size)
{
    if (mode == RST_WRAP_CLAMP)
        return (int)fmin(fmax(i, 0), size - 1);
    const int period = mode == RST_WRAP_MIRROR ? 2 * size : size;
    const int within = (i % period + period) % period;
    return within < size ? within : period - 1 - within;
}

static double texel(const rst_texture_desc *desc, double column, double row, int channel)
{
    const rst_image *image = &desc->image;
    const size_t x = (size_t)wrap(desc->sampler.wrap_u, (int)column, image->width);
    const size_t y =
        (size_t)(image->height - 1 - wrap(desc->sampler.wrap_v, (int)row, image->height));
    const uint8_t *bytes = (const uint8_t *)image->pixels + y * image->stride + 4 * x;
    if (image->format == RST_FORMAT_RGBA8)
        return bytes[channel] / 255.0;
    float rgba[4] = {0, 0, 0, 1};
    memcpy(rgba, bytes, sizeof(float));
    return rgba[channel];
}

static double filtered(const rst_texture_desc *desc, lookup l, int channel)
{
    const double x = (double)l.u * desc->image.width;
    const double y = (double)l.v * desc->image.height;
    if (desc->sampler.magnify == RST_FILTER_NEAREST)
        return texel(desc, floor(x), floor(y), channel);
    double sum = 0;
    for (int i = 0; i < 4; i++) {
        const double column = floor(x - 0.5) + (i & 1);
        const double row = floor(y - 0.5) + (i >> 1);
        sum += (1 - fabs(x - 0.5 - column)) * (1 - fabs(y - 0.5 - row)) *
               texel(desc, column, row, channel);
    }
    return sum;
}

/* Within three repeats of the origin, and clear of the borders between texels. */
static float random_coordinate(generator *random, int size)
{
    const int cell = random_int(random, -3 * size, 3 * size);
    return (float)((cell + random_real(random, 0.02, 0.98)) / size);
}

static void check_magnified(generator *random, const rst_texture_desc *desc)
{
    lookup lookups[LOOKUPS] = {0};
    float colors[LOOKUPS][4];
    for (int i = 0; i < LOOKUPS; i++) {
        lookups[i].u = random_coordinate(random, desc->image.width);
        lookups[i].v = random_coordinate(random, desc->image.height);
    }
    rst_texture *texture = create(*desc);
    sample(texture, lookups, LOOKUPS, colors);
    rst_texture_destroy(texture);
    /* Weights have eight bits, as on graphics cards. */
    const double tolerance = desc->sampler.magnify == RST_FILTER_NEAREST ? 1e-6 : 2.0 / 255;
    for (int i = 0; i < LOOKUPS; i++)
        for (int k = 0; k < 4; k++)
            assert_near(colors[i][k], filtered(desc, lookups[i], k), tolerance);
}

static void both_filters_and_formats_with_every_wrap_at_odd_sizes(void **state)
{
    (void)state;
    static const int sizes[][2] = {{1, 1}, {8, 4}, {5, 3}, {1, 7}, {33, 2}};
    static uint32_t bytes[7][34];
    static float values[7][34];
    generator random = {1};
    for (int i = 0; i < 7 * 34; i++) {
        bytes[i / 34][i % 34] = random_bits(&random);
        values[i / 34][i % 34] = random_float(&random, 2, 3);
    }
    for (int i = 0; i < 5 * 9 * 4; i++) {
        const rst_filter filter = (rst_filter)(i / 45 % 2);
        const bool is_float = i >= 90;
        const rst_texture_desc desc = {.image = {sizes[i % 5][0], sizes[i % 5][1],
                                                 is_float ? RST_FORMAT_FLOAT32 : RST_FORMAT_RGBA8,
                                                 is_float ? (void *)values : (void *)bytes,
                                                 sizeof bytes[0]},
                                       .sampler = {filter, filter, (rst_mipmaps)(i % 7 % 3),
                                                   (rst_wrap)(i / 5 % 3), (rst_wrap)(i / 15 % 3)}};
        check_magnified(&random, &desc);
    }
}

/* At the middle of its bright texel, levels 0 to 3 read 240, 60, 15 and about 4 when unfiltered. */
static rst_texture *create_spot(rst_sampler sampler)
{
    uint8_t pixels[8][8][4] = {0};
    pixels[7][0][0] = 240;
    sampler.wrap_u = sampler.wrap_v = RST_WRAP_CLAMP;
    return create(
        (rst_texture_desc){.image = {8, 8, RST_FORMAT_RGBA8, pixels}, .sampler = sampler});
}

static void a_filtered_float_owes_nothing_to_a_third_texel(void **state)
{
    (void)state;
    float texels[4] = {0, 0, 1e6F, 0};
    rst_texture *texture = create((rst_texture_desc){.image = {4, 1, RST_FORMAT_FLOAT32, texels}});
    assert_near(sample_red(texture, (lookup){.u = 1.498F / 4, .v = 0.5F}), 0, 0);
    rst_texture_destroy(texture);
}

static void the_longer_derivative_chooses_the_mipmap(void **state)
{
    (void)state;
    /* Texels a pixel, and the red from blended levels, the nearest level and no mipmaps. */
    static const double cases[][4] = {
        {0.3, 240, 240, 240},  {1, 240, 240, 240}, {1.2, 192.7, 240, 240},
        {1.7, 102.2, 60, 240}, {2, 60, 60, 240},   {3, 33.7, 15, 240},
        {4, 15, 15, 240},      {8, 4, 4, 240},     {1e9, 4, 4, 240}};
    for (rst_mipmaps mode = RST_MIPMAPS_LINEAR; mode <= RST_MIPMAPS_NONE; mode++) {
        rst_texture *texture = create_spot((rst_sampler){.mipmaps = mode});
        for (size_t i = 0; i < COUNT(cases); i++) {
            const float step = (float)cases[i][0] / 8;
            const lookup lookups[] = {{0.0625F, 0.0625F, {step, 0}, {0, step / 4}},
                                      {0.0625F, 0.0625F, {0, 0}, {0.6F * step, -0.8F * step}}};
            /* OpenGL lets the logarithm be approximate: this is a twentieth of a level. */
            const bool between = mode == RST_MIPMAPS_LINEAR && cases[i][1] != floor(cases[i][1]);
            for (size_t k = 0; k < COUNT(lookups); k++)
                assert_near(sample_red(texture, lookups[k]), cases[i][1 + mode], between ? 9 : 1);
        }
        rst_texture_destroy(texture);
    }
}

static void minifying_and_magnifying_have_their_own_filters(void **state)
{
    (void)state;
    const lookup close = {0.1F, 0.0625F, {0.01F, 0}, {0, 0}};
    const lookup far = {0.1F, 0.0625F, {0.5F, 0}, {0, 0}};
    for (int nearest_far = 0; nearest_far < 2; nearest_far++) {
        rst_texture *texture = create_spot((rst_sampler){.minify = (rst_filter)nearest_far,
                                                         .magnify = (rst_filter)!nearest_far,
                                                         .mipmaps = RST_MIPMAPS_NONE});
        assert_near(sample_red(texture, close), nearest_far ? 168 : 240, 1.5);
        assert_near(sample_red(texture, far), nearest_far ? 240 : 168, 1.5);
        rst_texture_destroy(texture);
    }
}

static const lookup from_afar = {0.5F, 0.5F, {9, 0}, {0, 9}};

static void the_last_mipmap_of_a_ramp_is_its_middle_at_any_size(void **state)
{
    (void)state;
    static const int sizes[][2] = {{3, 1}, {7, 5}, {2, 31}, {100, 3}};
    uint8_t pixels[300][4] = {0};
    for (size_t i = 0; i < COUNT(sizes); i++) {
        const int width = sizes[i][0];
        for (int k = 0; k < width * sizes[i][1]; k++)
            pixels[k][0] = (uint8_t)(200 * (k % width) / (width - 1));
        rst_texture *texture =
            create((rst_texture_desc){.image = {width, sizes[i][1], RST_FORMAT_RGBA8, pixels}});
        assert_near(sample_red(texture, from_afar), 100, 2);
        rst_texture_destroy(texture);
    }
}

static void srgb_mipmaps_average_light_and_updates_remake_them(void **state)
{
    (void)state;
    uint8_t pixels[2][4] = {{0, 0, 0, 0}, {255, 0, 0, 255}};
    for (int srgb = 0; srgb < 2; srgb++) {
        rst_texture *texture = create((rst_texture_desc){.image = {2, 1}, .srgb = srgb});
        assert_near(sample_red(texture, from_afar), 0, 0);
        assert_ok(rst_texture_update(texture, &(rst_image){2, 1, RST_FORMAT_RGBA8, pixels}, NULL));
        float color[1][4];
        sample(texture, &from_afar, 1, color);
        assert_near(color[0][0] * 255, srgb ? 187.5 : 127.5, 0.6);
        assert_near(color[0][3] * 255, 127.5, 0.6);
        rst_texture_destroy(texture);
    }
}

static void rendered_colour_and_depth_are_the_right_way_up(void **state)
{
    (void)state;
    for (int samples = 1; samples <= 4; samples += 3) {
        canvas c = canvas_open(70, 2, samples);
        draw_rect(&c, (rst_rect){35, 0, 35, 1}, 0.25, RED, NULL);
        canvas_end(&c);
        const rst_image picture = rst_framebuffer_image(c.framebuffer, 0);
        rst_texture *color = create((rst_texture_desc){.image = picture});
        rst_texture *depth = create((rst_texture_desc){.image = {70, 2, RST_FORMAT_FLOAT32}});
        assert_ok(rst_texture_update_from_depth(depth, c.framebuffer, c.context, NULL));
        for (int corner = 0; corner < 4; corner++) {
            const lookup l = {.u = corner & 1 ? 0.95F : 0.25F, .v = corner & 2 ? 0.75F : 0.25F};
            assert_near(sample_red(color, l), corner == 3 ? 255 : 0, 1e-3);
            assert_near(sample_red(depth, l) / 255, corner == 3 ? 0.25 : 1, 1e-6);
        }
        rst_texture_destroy(color);
        rst_texture_destroy(depth);
        canvas_destroy(&c);
    }
}

static void any_coordinates_at_all_stay_inside_the_texture(void **state)
{
    (void)state;
    const float wild[] = {NAN, INFINITY, -INFINITY, 3e38F, -2147483648.0F, 65536, -1e-10F, 1};
    uint8_t grey[RST_MAX_SIZE][4];
    memset(grey, 51, sizeof grey);
    lookup lookups[MOST_LOOKUPS];
    float colors[MOST_LOOKUPS][4];
    for (int i = 0; i < MOST_LOOKUPS; i++)
        lookups[i] = (lookup){wild[i % 8], wild[i / 8 % 8], {wild[i / 64], 0}, {0, 0}};
    for (int i = 0; i < 18; i++) {
        static const int sizes[][2] = {{5, 3}, {4, 4}, {RST_MAX_SIZE, 1}};
        const rst_sampler sampler = {(rst_filter)(i % 2), (rst_filter)(i % 2), RST_MIPMAPS_LINEAR,
                                     (rst_wrap)(i % 3), (rst_wrap)(i % 3)};
        rst_texture *texture = create(
            (rst_texture_desc){.image = {sizes[i / 6][0], sizes[i / 6][1], RST_FORMAT_RGBA8, grey},
                               .sampler = sampler});
        sample(texture, lookups, MOST_LOOKUPS, colors);
        for (int k = 0; k < MOST_LOOKUPS; k++)
            assert_near(colors[k][0], 0.2, 1e-3);
        rst_texture_destroy(texture);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(both_filters_and_formats_with_every_wrap_at_odd_sizes,
                                        open_strip, close_strip),
        cmocka_unit_test_setup_teardown(a_filtered_float_owes_nothing_to_a_third_texel, open_strip,
                                        close_strip),
        cmocka_unit_test_setup_teardown(the_longer_derivative_chooses_the_mipmap, open_strip,
                                        close_strip),
        cmocka_unit_test_setup_teardown(minifying_and_magnifying_have_their_own_filters, open_strip,
                                        close_strip),
        cmocka_unit_test_setup_teardown(the_last_mipmap_of_a_ramp_is_its_middle_at_any_size,
                                        open_strip, close_strip),
        cmocka_unit_test_setup_teardown(srgb_mipmaps_average_light_and_updates_remake_them,
                                        open_strip, close_strip),
        cmocka_unit_test_setup_teardown(rendered_colour_and_depth_are_the_right_way_up, open_strip,
                                        close_strip),
        cmocka_unit_test_setup_teardown(any_coordinates_at_all_stay_inside_the_texture, open_strip,
                                        close_strip),
    };
    return run_on_every_isa(tests, COUNT(tests));
}
