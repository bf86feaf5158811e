/* Shadow maps: a soft edge in the right place, and no acne at any slant. */
#include "support/canvas.h"

#include <math.h>

enum { SIDE = 96, MAP_SIDE = 128 };

/* A floor, and a small roof 0.5 above its middle. */
static const float corners[8][3] = {{-1, -1, 0},         {1, -1, 0},           {-1, 1, 0},
                                    {1, 1, 0},           {-0.2F, -0.2F, 0.5F}, {0.2F, -0.2F, 0.5F},
                                    {-0.2F, 0.2F, 0.5F}, {0.2F, 0.2F, 0.5F}};
static const float up[8][3] = {{0, 0, 1}, {0, 0, 1}, {0, 0, 1}, {0, 0, 1},
                               {0, 0, 1}, {0, 0, 1}, {0, 0, 1}, {0, 0, 1}};
static const uint16_t triangles[] = {0, 1, 2, 2, 1, 3, 4, 5, 6, 6, 5, 7};

static void draw_once(canvas *c, bool roof, rst_shading shading, const rst_view *view)
{
    const rst_mesh mesh = {.vertex_count = 8,
                           .attributes = {{corners, 3}, {up, 3}},
                           .indices16 = triangles,
                           .index_count = roof ? 12 : 6};
    rst_material material = rst_material_default();
    material.shading = shading;
    canvas_begin(c, NULL);
    assert_ok(rst_draw_surface(
        c->context, &(rst_surface_desc){.mesh = &mesh, .material = &material, .view = view}, NULL));
    canvas_end(c);
}

/* The floor from above, under a light that makes it 0.8 bright at any slant. */
static canvas render(rst_vec3 toward_light, bool roof, bool shadows, rst_shading shading)
{
    const rst_vec3 unit = rst_vec3_normalize(toward_light);
    const rst_view from_light = {
        .view = rst_mat4_look_at(rst_vec3_scale(unit, 2), (rst_vec3){0, 0, 0}, (rst_vec3){0, 1, 0}),
        .projection = rst_mat4_ortho(-1.5, 1.5, -1.5, 1.5, 0.5, 3.5)};
    canvas depth = canvas_create(
        &(rst_framebuffer_desc){.width = MAP_SIDE, .height = MAP_SIDE, .depth_only = true}, 2);
    draw_once(&depth, roof, RST_SHADING_UNLIT, &from_light);
    rst_texture *map = NULL;
    assert_ok(rst_texture_create(
        &(rst_texture_desc){.image = {MAP_SIDE, MAP_SIDE, RST_FORMAT_FLOAT32}}, &map, NULL));
    assert_ok(rst_texture_update_from_depth(map, depth.framebuffer, depth.context, NULL));
    canvas_destroy(&depth);

    const float power = (float)(0.8 / unit.z);
    const rst_light light = {.color = {power, power, power},
                             .direction = rst_vec3_scale(toward_light, -1),
                             .shadow_map = shadows ? map : NULL,
                             .shadow_matrix =
                                 rst_mat4_multiply(from_light.projection, from_light.view)};
    const rst_view from_above = {.view = rst_mat4_translation((rst_vec3){0, 0, -2}),
                                 .projection = rst_mat4_ortho(-1, 1, -1, 1, 1.75, 3),
                                 .lights = &light,
                                 .light_count = 1};
    canvas c = canvas_create(&(rst_framebuffer_desc){.width = SIDE, .height = SIDE}, 2);
    draw_once(&c, roof, shading, &from_above);
    rst_texture_destroy(map);
    return c;
}

static void a_floor_does_not_shadow_itself(void **state)
{
    (void)state;
    for (int slant = 0; slant <= 85; slant += 5) {
        const rst_vec3 toward = {rst_sin(slant) * rst_cos(7 * slant),
                                 rst_sin(slant) * rst_sin(7 * slant), rst_cos(slant)};
        canvas c = render(toward, false, true, RST_SHADING_PHONG);
        assert_int_equal(count_pixels(&c, 0xccccccff), SIDE * SIDE);
        canvas_destroy(&c);
    }
}

static void a_shadow_falls_where_the_light_puts_it_with_a_soft_edge(void **state)
{
    (void)state;
    static const rst_shading shadings[] = {RST_SHADING_PHONG, RST_SHADING_GOURAUD, RST_SHADING_FLAT,
                                           RST_SHADING_PBR};
    const rst_vec3 toward = {0.8, -0.6, 1};
    for (size_t i = 0; i < COUNT(shadings); i++) {
        canvas shaded = render(toward, true, true, shadings[i]);
        canvas lit = render(toward, true, false, shadings[i]);
        int soft = 0;
        for (int y = 0; y < SIDE; y++) {
            for (int x = 0; x < SIDE; x++) {
                const double from_middle = fmax(fabs((2.0 * x + 1) / SIDE - 1 + 0.4),
                                                fabs(1 - (2.0 * y + 1) / SIDE - 0.3));
                const int red = channel_of(pixel_at(&shaded, x, y), 0);
                const int full = channel_of(pixel_at(&lit, x, y), 0);
                if (from_middle < 0.06)
                    assert_int_equal(red, 0);
                if (from_middle > 0.35)
                    assert_int_equal(red, full);
                soft += red > 0 && red < full;
            }
        }
        assert_true(soft > 100);
        canvas_destroy(&shaded);
        canvas_destroy(&lit);
    }
}

static void one_side_of_a_repeating_map_does_not_shadow_the_other(void **state)
{
    (void)state;
    for (int dark = 0; dark < 2; dark++) {
        float depths[8] = {1, 1, 1, 1, 1, 1, 1, 1};
        depths[dark ? 7 : 0] = 0;
        rst_texture *map = NULL;
        assert_ok(rst_texture_create(
            &(rst_texture_desc){.image = {8, 1, RST_FORMAT_FLOAT32, depths}}, &map, NULL));
        const rst_mat4 projection = rst_mat4_ortho(-1, 1, -1, 1, -9, 9);
        const rst_light light = {.color = {1, 1, 1},
                                 .direction = {0, 0, -1},
                                 .shadow_map = map,
                                 .shadow_matrix = projection};
        canvas c = canvas_create(&(rst_framebuffer_desc){.width = 16, .height = 1}, 1);
        draw_once(&c, false, RST_SHADING_PHONG,
                  &(rst_view){rst_mat4_identity(), projection, .lights = &light, .light_count = 1});
        assert_true(channel_of(pixel_at(&c, dark ? 15 : 0, 0), 0) < 128);
        assert_int_equal(pixel_at(&c, dark ? 0 : 15, 0), WHITE);
        canvas_destroy(&c);
        rst_texture_destroy(map);
    }
}

static uint64_t hash_of_shadowed_floor(const rst_texture *map)
{
    const rst_mat4 projection = rst_mat4_ortho(-1, 1, -1, 1, -9, 9);
    const rst_light light = {.color = {1, 1, 1},
                             .direction = {0, 0, -1},
                             .shadow_map = map,
                             .shadow_matrix = projection};
    canvas c = canvas_create(
        &(rst_framebuffer_desc){331, 301, .target_count = 1, .targets = {{RST_FORMAT_RGBA32F}}}, 1);
    draw_once(&c, false, RST_SHADING_PHONG,
              &(rst_view){rst_mat4_identity(), projection, .lights = &light, .light_count = 1});
    const uint64_t hash = canvas_hash(&c);
    canvas_destroy(&c);
    return hash;
}

/* A map that comes from a pass knows which of its tiles are empty, and one from a picture does not.
 * Each speck is in a corner of its tile, where the filter reaches it from three empty ones. */
static void empty_tiles_of_a_map_light_as_their_texels_would(void **state)
{
    (void)state;
    enum { WIDTH = 300, HEIGHT = 270, TILE = 64 };
    for (int i = 0; i < 8; i++) {
        canvas depth = canvas_create(
            &(rst_framebuffer_desc){.width = WIDTH, .height = HEIGHT, .depth_only = true}, 1);
        canvas_begin(&depth, NULL);
        draw_rect(&depth, (rst_rect){2 * TILE - i % 2, HEIGHT - TILE - i / 2 % 2, 1, 1}, 0.1, WHITE,
                  NULL);
        canvas_end(&depth);
        rst_texture_desc desc = {{WIDTH, HEIGHT, RST_FORMAT_FLOAT32}, .bottom_up = i >= 4};
        rst_texture *drawn = NULL;
        rst_texture *copied = NULL;
        assert_ok(rst_texture_create(&desc, &drawn, NULL));
        assert_ok(rst_texture_update_from_depth(drawn, depth.framebuffer, depth.context, NULL));
        desc.image.pixels = read_depth(&depth);
        assert_ok(rst_texture_create(&desc, &copied, NULL));
        const uint64_t hash = hash_of_shadowed_floor(drawn);
        assert_int_equal(hash, hash_of_shadowed_floor(copied));
        assert_int_not_equal(hash, hash_of_shadowed_floor(NULL));
        test_free(desc.image.pixels);
        rst_texture_destroy(drawn);
        rst_texture_destroy(copied);
        canvas_destroy(&depth);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_floor_does_not_shadow_itself),
        cmocka_unit_test(a_shadow_falls_where_the_light_puts_it_with_a_soft_edge),
        cmocka_unit_test(one_side_of_a_repeating_map_does_not_shadow_the_other),
        cmocka_unit_test(empty_tiles_of_a_map_light_as_their_texels_would),
    };
    return run_on_every_isa(tests, COUNT(tests));
}
