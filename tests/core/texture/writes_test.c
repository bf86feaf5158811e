/* What goes into a texture after it is made, and what is refused. */
#include "support/lit_square.h"

#include <string.h>

static rst_texture *make(rst_texture_desc desc)
{
    rst_texture *texture = NULL;
    assert_ok(rst_texture_create(&desc, &texture, NULL));
    return texture;
}

static rst_color look_up(const rst_texture *texture, float u, float v, float w, float reference)
{
    rst_lanes in[4] = {{u}, {v}, {w}, {reference}};
    rst_batch_look_up((rst_batch_shape){1},
                      &(rst_lookup){texture, {in[0], in[1], in[2]}, .reference = in[3]}, in);
    return (rst_color){in[0][0], in[1][0], in[2][0], in[3][0]};
}

static void texels_that_are_not_given_are_zero(void **state)
{
    (void)state;
    uint8_t pixels[2][2] = {{255, 255}, {255, 255}};
    rst_texture *texture =
        make((rst_texture_desc){{2, 2, RST_FORMAT_R8, pixels}, .level_count = 2});
    rst_lanes level = {0.75F};
    rst_lanes color[4];
    rst_batch_look_up((rst_batch_shape){1}, &(rst_lookup){texture, .level = level}, color);
    assert_near(color[0][0], 0.25, 1e-4);
    assert_near(color[3][0], 1, 0);
    rst_texture_destroy(texture);
}

/* The second buffer replaces tiles that the first left clear, and clears those that it wrote. */
static void a_shadow_map_follows_its_buffer(void **state)
{
    (void)state;
    enum { WIDTH = 150, HEIGHT = 70 };
    rst_buffer *buffer = NULL;
    assert_ok(rst_buffer_create(&(rst_buffer_desc){WIDTH, HEIGHT, .kind = RST_BUFFER_DEPTH},
                                &buffer, NULL));
    for (int i = 0; i < 4; i++) {
        const int margin = i / 2;
        const int width = WIDTH + margin;
        const int height = HEIGHT + margin;
        const rst_texture_place place = {.x = margin, .y = margin};
        rst_texture *map = make((rst_texture_desc){{width, height, RST_FORMAT_R32F},
                                                   {.compare = RST_COMPARE_GREATER},
                                                   .bottom_up = i % 2,
                                                   .level_count = 1});
        for (int x = 0; x < WIDTH; x += 140) {
            const rst_clear_desc dot = {&(rst_rect){x, 66, 1, 1}, .depth = 0.25F};
            assert_ok(rst_buffer_clear(buffer, &(rst_clear_desc){.depth = 1}, NULL));
            assert_ok(rst_buffer_clear(buffer, &dot, NULL));
            assert_ok(rst_texture_write(map, (rst_texture_place){.x = 70, .y = 3},
                                        &(rst_image){1, 1, RST_FORMAT_R32F, &(float){0}}, NULL));
            assert_ok(rst_texture_write_buffer(map, place, buffer, NULL));
            assert_ok(rst_texture_write_buffer(map, place, buffer, NULL));
            static float depths[HEIGHT][WIDTH];
            assert_ok(rst_texture_read(map, place,
                                       &(rst_image){WIDTH, HEIGHT, RST_FORMAT_R32F, depths}, NULL));
            for (int k = 0; k < WIDTH * HEIGHT; k++)
                assert_near(depths[k / WIDTH][k % WIDTH], k == 66 * WIDTH + x ? 0.25 : 1, 0);
            const float row = (66.5F + (float)margin) / (float)height;
            const float u = ((float)(x + margin) + 0.75F) / (float)width;
            assert_near(look_up(map, u, i % 2 ? row : 1 - row, 0, 0.5F).r, 0.75, 1e-3);
            if (margin == 0) /* half of the first column shows at the far edge */
                assert_near(look_up(map, 0.99999F, i % 2 ? row : 1 - row, 0, 0.5F).r, x ? 0 : 0.5,
                            0.01);
        }
        rst_texture_destroy(map);
    }
    rst_buffer_destroy(buffer);
}

static void colour_and_stencil_go_to_textures_of_their_format(void **state)
{
    (void)state;
    const rst_buffer_desc descs[] = {{2, 2, 4, .format = RST_FORMAT_RGBA16F},
                                     {2, 2, .kind = RST_BUFFER_STENCIL, .format = RST_FORMAT_R8}};
    for (size_t i = 0; i < COUNT(descs); i++) {
        rst_buffer *buffer = NULL;
        assert_ok(rst_buffer_create(&descs[i], &buffer, NULL));
        const rst_clear_desc clear = {&(rst_rect){0, 1, 2, 1}, {1}, .stencil = 255};
        assert_ok(rst_buffer_clear(buffer, &clear, NULL));
        rst_texture *texture = make((rst_texture_desc){{2, 4, descs[i].format}, .slices = 2});
        assert_ok(rst_texture_write_buffer(texture, (rst_texture_place){.layer = 1}, buffer, NULL));
        assert_near(look_up(texture, 0.25F, 0.25F, 0.75F, 0).r, 1, 0);
        assert_near(look_up(texture, 0.25F, 0.75F, 0.75F, 0).r, 0, 0);
        assert_near(look_up(texture, 0.25F, 0.25F, 0.25F, 0).r, 0, 0);
        assert_int_equal(rst_texture_write_buffer(texture, (rst_texture_place){1}, buffer, NULL),
                         RST_ERROR_ARGUMENT);
        rst_texture_destroy(texture);
        rst_buffer_destroy(buffer);
    }
}

static void a_written_face_shows_across_its_edges(void **state)
{
    (void)state;
    rst_texture *cube = make((rst_texture_desc){{1, 6, RST_FORMAT_RG32F}, .cube = true});
    const rst_image texel = {1, 1, RST_FORMAT_RG32F, (float[]){2, -8}};
    assert_ok(rst_texture_write(cube, (rst_texture_place){.layer = 2}, &texel, NULL));
    assert_near(look_up(cube, 1, 0.5F, 0, 0).g, -2, 1e-5);
    assert_ok(rst_texture_set_sampler(cube, &(rst_sampler){.separate_faces = true}, NULL));
    assert_near(look_up(cube, 1, 0.5F, 0, 0).g, 0, 0);
    rst_texture_destroy(cube);
}

static void an_infinite_texel_stays_in_its_place(void **state)
{
    (void)state;
    rst_texture *texture =
        make((rst_texture_desc){{2, 1, RST_FORMAT_R32F, (float[]){3, INFINITY}}});
    assert_near(look_up(texture, 0.25F, 0.3F, 0, 0).r, 3, 0);
    assert_near(look_up(texture, 0.75F, 0.3F, 0, 0).r, INFINITY, 0);
    rst_texture_destroy(texture);
}

static void descriptions_that_make_no_sense_are_refused(void **state)
{
    (void)state;
    const rst_texture_desc senseless[] = {{{4, 4}, .slices = 3},
                                          {{4, 4}, .slices = -1},
                                          {{1, 6}, .slices = 6, .cube = true},
                                          {{4, 4}, .level_count = 4},
                                          {{4, 4}, .level_count = -1},
                                          {{4, 4}, .bottom_up = true, .top_origin = true},
                                          {{4, 4, RST_FORMAT_RGBA32F, .stride = 60}},
                                          {{4, 4}, {.wrap_w = (rst_wrap)5}},
                                          {{4, 4}, {.compare = (rst_compare)9}}};
    const rst_texture_desc huge[] = {{{1, RST_MAX_SIZE + 1}, .slices = RST_MAX_SIZE + 1},
                                     {{2048, 2048 * 2048}, .slices = 2048}};
    rst_texture *texture = NULL;
    for (size_t i = 0; i < COUNT(senseless); i++)
        assert_int_equal(rst_texture_create(&senseless[i], &texture, NULL), RST_ERROR_ARGUMENT);
    for (size_t i = 0; i < COUNT(huge); i++)
        assert_int_equal(rst_texture_create(&huge[i], &texture, NULL), RST_ERROR_LIMIT);
    rst_texture_destroy(make((rst_texture_desc){{1, 256 * 256}, .slices = 256}));
}

static void places_outside_the_texture_are_refused(void **state)
{
    (void)state;
    rst_texture *texture = make((rst_texture_desc){{4, 8}, .slices = 2});
    uint32_t pixels[4] = {0};
    const rst_image image = {2, 2, .pixels = pixels};
    const rst_texture_place places[] = {{-1},     {2},      {3},       {1, 1},          {0, -1},
                                        {.x = 3}, {.y = 3}, {.x = -1}, {.y = INT32_MAX}};
    for (size_t i = 0; i < COUNT(places); i++) {
        assert_int_equal(rst_texture_write(texture, places[i], &image, NULL), RST_ERROR_ARGUMENT);
        assert_int_equal(rst_texture_read(texture, places[i], &image, NULL), RST_ERROR_ARGUMENT);
    }
    const rst_image other = {2, 2, RST_FORMAT_BGRA8, pixels};
    assert_int_equal(rst_texture_write(texture, (rst_texture_place){0}, &other, NULL),
                     RST_ERROR_ARGUMENT);
    assert_int_equal(rst_texture_set_sampler(texture, &(rst_sampler){.anisotropy = 17}, NULL),
                     RST_ERROR_ARGUMENT);
    rst_texture_destroy(texture);
}

static void a_material_refuses_slices_and_comparisons(void **state)
{
    (void)state;
    const rst_texture_desc descs[] = {{{2, 4}, .slices = 2},
                                      {{2, 2, RST_FORMAT_R32F}, {.compare = RST_COMPARE_LESS}}};
    for (size_t i = 0; i < COUNT(descs); i++) {
        rst_texture *texture = make(descs[i]);
        setting s = usual(RST_SHADING_UNLIT);
        s.material.color_map.texture = texture;
        canvas c = canvas_open(8, 8, 1);
        rst_error error;
        const rst_surface_desc surface = {
            .mesh = &s.mesh, .material = &s.material, .view = &s.view};
        assert_int_equal(rst_draw_surface(c.context, &surface, &error), RST_ERROR_ARGUMENT);
        assert_non_null(strstr(error.message, "is 3D or compares depths"));
        canvas_destroy(&c);
        rst_texture_destroy(texture);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(texels_that_are_not_given_are_zero),
        cmocka_unit_test(a_shadow_map_follows_its_buffer),
        cmocka_unit_test(colour_and_stencil_go_to_textures_of_their_format),
        cmocka_unit_test(a_written_face_shows_across_its_edges),
        cmocka_unit_test(an_infinite_texel_stays_in_its_place),
        cmocka_unit_test(descriptions_that_make_no_sense_are_refused),
        cmocka_unit_test(places_outside_the_texture_are_refused),
        cmocka_unit_test(a_material_refuses_slices_and_comparisons),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
