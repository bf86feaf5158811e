/* Cube maps, high dynamic range, given levels, sRGB, anisotropy, clear texels and disposable
 * pictures. */
#include "support/canvas.h"
#include "support/random.h"

#include <stdlib.h>
#include <string.h>

static rst_fragment_batch batch;

static rst_texture *make(rst_texture_desc desc)
{
    rst_texture *texture = NULL;
    assert_ok(rst_texture_create(&desc, &texture, NULL));
    return texture;
}

/* On every instruction set, which must agree. A negative level is left to the derivatives. */
static rst_color sample(const rst_texture *texture, double x, double y, double z, double level)
{
    const float given[4] = {(float)x, (float)y, (float)z, (float)level};
    for (int k = 0; k < 4; k++)
        for (int i = 0; i < 16; i++)
            batch.varying[k][i] = given[k];
    batch.count = 1;
    batch.derivatives = 7;
    rst_color first = {0};
    for (batch.isa = RST_ISA_PORTABLE; rst_isa_available(batch.isa); batch.isa++) {
        rst_lanes color[4];
        if (level < 0)
            rst_batch_sample(&batch, texture, 0, color);
        else
            rst_batch_sample_level(&batch, texture, batch.varying, batch.varying[3], color);
        const rst_color found = {color[0][0], color[1][0], color[2][0], color[3][0]};
        first = batch.isa == RST_ISA_PORTABLE ? found : first;
        assert_memory_equal(&found, &first, sizeof found);
    }
    return first;
}

static void set_pixel_sides(float u_per_x, float v_per_y)
{
    for (int i = 0; i < 16; i++) {
        batch.ddx[0][i] = u_per_x;
        batch.ddy[1][i] = v_per_y;
    }
}

static void high_dynamic_range_keeps_nine_bits(void **state)
{
    (void)state;
    generator random = {1};
    for (int i = 0; i < 300; i++) {
        const float red = (float)exp2(random_real(&random, -14, 15.9));
        uint32_t texel = rst_pack_rgb9e5(red, red / 2, -1);
        rst_texture *texture = make((rst_texture_desc){{1, 1, RST_FORMAT_RGB9E5, &texel}});
        const rst_color found = sample(texture, 0.3, 0.3, 0, 0);
        assert_near(found.r, red, red / 511);
        assert_near(found.g, red / 2, red / 511);
        assert_true(found.b == 0 && found.a == 1);
        rst_texture_destroy(texture);
    }
    assert_int_equal(rst_pack_rgb9e5(1, 0, NAN), 0x80000100);
    assert_int_equal(rst_pack_rgb9e5(INFINITY, 1e9F, 65408), 0xffffffff);
}

static void given_levels_are_mixed(void **state)
{
    (void)state;
    uint32_t levels[3][16];
    for (int i = 0; i < 48; i++)
        levels[i / 16][i % 16] = i < 16 ? 0 : rst_pack_rgb9e5(i < 32 ? 8 : 32, 0, 0);
    const rst_image mipmaps[] = {{2, 2, RST_FORMAT_RGB9E5, levels[1]},
                                 {1, 1, RST_FORMAT_RGB9E5, levels[2]}};
    rst_texture_desc desc = {
        {4, 4, RST_FORMAT_RGB9E5, levels[0]}, .mipmaps = mipmaps, .mipmap_count = 2};
    rst_texture *texture = make(desc);
    assert_near(sample(texture, 0.2, 0.9, 0, 0.25).r, 2, 1e-4);
    assert_near(sample(texture, 0.2, 0.9, 0, 1.5).r, 20, 1e-4);
    assert_near(sample(texture, 0.2, 0.9, 0, 99).r, 32, 0);
    rst_texture_destroy(texture);
    desc.mipmaps++;
    assert_int_equal(rst_texture_create(&desc, &texture, NULL), RST_ERROR_ARGUMENT);
}

/* Each texel holds its own direction, which OpenGL's table of faces gives. */
static void a_cube_is_sampled_by_direction_without_seams(void **state)
{
    (void)state;
    enum { SIDE = 32 };
    static uint32_t texels[6][SIDE][SIDE];
    for (int i = 0; i < 6 * SIDE * SIDE; i++) {
        const int face = i / SIDE / SIDE;
        const double s = (i % SIDE + 0.5) * 2 / SIDE - 1;
        const double t = (i / SIDE % SIDE + 0.5) * 2 / SIDE - 1;
        const rst_vec3 faces[6] = {{1, -t, -s}, {-1, -t, s}, {s, 1, t},
                                   {s, -1, -t}, {s, -t, 1},  {-s, -t, -1}};
        const rst_vec3 d = rst_vec3_normalize(faces[face]);
        texels[face][i / SIDE % SIDE][i % SIDE] =
            rst_pack_rgb9e5((float)d.x + 1, (float)d.y + 1, (float)d.z + 1);
        const rst_vec3 seen =
            rst_mat4_transform_point(rst_mat4_cube_face(face, (rst_vec3){0}), faces[face]);
        assert_near(rst_vec3_length(rst_vec3_sub(seen, (rst_vec3){s, -t, -1})), 0, 1e-12);
    }
    rst_texture *cube =
        make((rst_texture_desc){{SIDE, 6 * SIDE, RST_FORMAT_RGB9E5, texels}, .cube = true});
    generator random = {2};
    for (int i = 0; i < 2000; i++) {
        double axes[3];
        for (int k = 0; k < 3; k++)
            axes[k] = one_in(&random, 2) ? random_real(&random, -1, 1)
                                         : 2 * random_int(&random, 0, 1) - 1;
        const rst_vec3 d = rst_vec3_normalize((rst_vec3){axes[0], axes[1], axes[2]});
        const rst_color found = sample(cube, 3 * d.x, 3 * d.y, 3 * d.z, i % 2);
        assert_near(
            rst_vec3_length(rst_vec3_sub((rst_vec3){found.r - 1, found.g - 1, found.b - 1}, d)), 0,
            i % 2 ? 0.03 : 0.015);
    }
    set_pixel_sides(4, 0);
    assert_near(sample(cube, 0, 0, 1, -1).b, sample(cube, 0, 0, 1, 5).b, 0);
    rst_texture_destroy(cube);
}

static double encode(double x)
{
    return 255 * (x <= 0.0031308 ? 12.92 * x : 1.055 * pow(x, 1 / 2.4) - 0.055);
}

static void srgb_is_decoded_before_it_is_filtered(void **state)
{
    (void)state;
    uint8_t ramp[256][4];
    for (int i = 0; i < 256; i++)
        memset(ramp[i], i, 4);
    rst_texture *texture =
        make((rst_texture_desc){{256, 1, .pixels = ramp}, {.decode_srgb = true}});
    for (int i = 0; i < 256; i++) {
        const rst_color found = sample(texture, (i + 0.5) / 256, 0.5, 0, 0);
        assert_near(encode(found.r), i, 0.1);
        assert_true(found.g == found.r && found.b == found.r);
        assert_near(found.a * 255, i, 0.01);
    }
    assert_near(sample(texture, 0, 0.5, 0, 0).r, 0.5, 1e-4);
    rst_texture_destroy(texture);
}

/* Opaque texels without a dark channel take a shorter way, but only if their whole batch can. */
static void a_decoded_colour_does_not_depend_on_the_rest_of_its_batch(void **state)
{
    (void)state;
    generator random = {2};
    for (int i = 0; i < 2000; i++) {
        uint8_t texels[2][4][4] = {0}; /* the right half stays clear black */
        for (int k = 0; k < 16; k++) {
            const int least = k % 4 == 3 ? 255 : 10;
            texels[k / 8][k / 4 % 2][k % 4] =
                (uint8_t)(one_in(&random, 40) ? least - 1 : random_int(&random, least, 255));
        }
        rst_texture *texture =
            make((rst_texture_desc){{4, 2, .pixels = texels}, {.decode_srgb = true}});
        const rst_color alone = sample(texture, random_real(&random, 0.13, 0.37),
                                       random_real(&random, 0.25, 0.75), 0, 0);
        batch.varying[0][1] = 0.75F;
        batch.count = 2;
        for (batch.isa = RST_ISA_PORTABLE; rst_isa_available(batch.isa); batch.isa++) {
            rst_lanes color[4];
            rst_batch_sample_level(&batch, texture, batch.varying, batch.varying[3], color);
            const rst_color beside_black = {color[0][0], color[1][0], color[2][0], color[3][0]};
            assert_memory_equal(&beside_black, &alone, sizeof alone);
            assert_near(color[3][1], 0, 0);
        }
        rst_texture_destroy(texture);
    }
}

static void anisotropy_keeps_stripes_that_run_away(void **state)
{
    (void)state;
    enum { SIDE = 64 };
    static uint8_t stripes[SIDE * SIDE][4];
    for (int i = 0; i < SIDE * SIDE; i++)
        memcpy(stripes[i], (uint8_t[]){i % 2 ? 255 : 0, i / SIDE % 2 ? 255 : 0, 0, 255}, 4);
    static const struct {
        int anisotropy;
        double stripe;
    } cases[] = {{0, 0.5}, {4, 0.5}, {16, 1}};
    set_pixel_sides(1.0F / SIDE, 16.0F / SIDE);
    for (size_t i = 0; i < COUNT(cases); i++) {
        rst_texture *texture = make((rst_texture_desc){{SIDE, SIDE, .pixels = stripes},
                                                       {.anisotropy = cases[i].anisotropy}});
        const rst_color found = sample(texture, 1.5 / SIDE, 0.25, 0, -1);
        assert_near(found.r, cases[i].stripe, 0.01);
        assert_near(found.g, 0.5, 0.01);
        rst_texture_destroy(texture);
    }
}

static void a_top_origin_breaks_ties_downwards(void **state)
{
    (void)state;
    uint8_t red_over_blue[2][4] = {{255, 0, 0, 255}, {0, 0, 255, 255}};
    rst_texture *texture = make((rst_texture_desc){
        {1, 2, .pixels = red_over_blue}, {.magnify = RST_FILTER_NEAREST}, .top_origin = true});
    static const double reds[][2] = {{1, 1}, {0.9, 1}, {0.5, 0}, {0.1, 0}};
    for (size_t i = 0; i < COUNT(reds); i++)
        assert_near(sample(texture, 0, reds[i][0], 0, 0).r, reds[i][1], 0);
    rst_texture_destroy(texture);
}

static void clear_texels_lend_no_colour_and_mipmaps_hold_coverage(void **state)
{
    (void)state;
    enum { WIDTH = 37, HEIGHT = 32 };
    static uint8_t texels[HEIGHT * WIDTH][4];
    generator random = {3};
    int solid = 0;
    for (int i = 0; i < HEIGHT * WIDTH; i++) {
        const bool shown = i % WIDTH > 20 && one_in(&random, 2);
        memcpy(texels[i], shown ? (uint8_t[]){255, 255, 0, 160} : (uint8_t[]){0, 0, 255, 0}, 4);
        solid += shown;
    }
    rst_texture *texture = make((rst_texture_desc){
        {WIDTH, HEIGHT, .pixels = texels}, .transparent = true, .alpha_cutoff = 0.5F});
    for (int i = 0; i < 2000; i++) {
        const double u = random_real(&random, 0, 1);
        const rst_color found = sample(texture, u, random_real(&random, 0, 1), 0, i % 11 / 2.0);
        assert_true(found.a < 0.02 || (found.r > 0.98 && found.b < 0.02));
    }
    assert_near(sample(texture, 0.5, 0.5, 0, 9).a, (double)solid / (WIDTH * HEIGHT), 0.03);
    rst_texture_destroy(texture);
}

/* The picture is large enough for its pages to go back, and starts and ends within pages. */
static void a_disposable_picture_is_copied_whole_and_its_neighbours_are_kept(void **state)
{
    (void)state;
    enum { WIDTH = 1500, HEIGHT = 1200, MARGIN = 1 << 20, SIZE = WIDTH * HEIGHT * 4 };
    uint8_t *block = malloc(SIZE + 2 * MARGIN);
    assert_non_null(block);
    memset(block, 255, SIZE + 2 * MARGIN);
    rst_texture *texture =
        make((rst_texture_desc){{WIDTH, HEIGHT, .pixels = block + MARGIN}, .disposable = true});
    for (int y = 0; y < HEIGHT; y++) {
        assert_near(sample(texture, 0.5 / WIDTH, (y + 0.5) / HEIGHT, 0, 0).r, 1, 0.001);
        assert_near(sample(texture, 1 - 0.5 / WIDTH, (y + 0.5) / HEIGHT, 0, 0).r, 1, 0.001);
    }
    assert_null(memchr(block, 0, MARGIN));
    assert_null(memchr(block + MARGIN + SIZE, 0, MARGIN));
    rst_texture_destroy(texture);
    free(block);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(high_dynamic_range_keeps_nine_bits),
        cmocka_unit_test(given_levels_are_mixed),
        cmocka_unit_test(a_cube_is_sampled_by_direction_without_seams),
        cmocka_unit_test(srgb_is_decoded_before_it_is_filtered),
        cmocka_unit_test(a_decoded_colour_does_not_depend_on_the_rest_of_its_batch),
        cmocka_unit_test(anisotropy_keeps_stripes_that_run_away),
        cmocka_unit_test(a_top_origin_breaks_ties_downwards),
        cmocka_unit_test(clear_texels_lend_no_colour_and_mipmaps_hold_coverage),
        cmocka_unit_test(a_disposable_picture_is_copied_whole_and_its_neighbours_are_kept),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
