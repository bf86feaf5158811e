/* Random scenes under random options, against what must hold whatever they are combined with. */
#include "testing.h"

#include "platform/image.h"
#include "support/random.h"

#include <rastrum/image.h>
#include <rastrum/scene.h>

#include <stdio.h>
#include <string.h>

enum { WIDTH = 48, HEIGHT = 40, PIXELS = WIDTH * HEIGHT, SEEDS = 150, TEXTURE_SIDE = 4 };

/* What an object's alpha means. */
typedef enum alpha_use { IGNORED, MASK, BLENDED, SORTED, STATE_BLENDS, STORED } alpha_use;

typedef struct picture {
    uint8_t color[PIXELS][4];
    uint32_t ids[PIXELS];
    float depth[PIXELS], normals[PIXELS][3];
} picture;

typedef struct trial {
    int seed;
    generator random;
    rst_texture *texture;
    rst_scene *scene;
    rst_renderer *renderer;
    rst_render_options options;
} trial;

static rst_context *context;

static rst_texture *random_texture(generator *random)
{
    uint32_t texels[TEXTURE_SIDE * TEXTURE_SIDE];
    for (int i = 0; i < TEXTURE_SIDE * TEXTURE_SIDE; i++)
        texels[i] = random_bits(random) | 0x40000000; /* never quite clear */
    rst_texture *texture = NULL;
    const rst_texture_desc desc = {
        {TEXTURE_SIDE, TEXTURE_SIDE, .pixels = texels},
        {.minify = RST_FILTER_NEAREST, .magnify = RST_FILTER_NEAREST, .mipmaps = RST_MIPMAPS_NONE}};
    assert_int_equal(rst_texture_create(&desc, &texture, NULL), RST_OK);
    return texture;
}

static rst_color random_color(generator *random)
{
    rst_color color;
    color.r = random_float(random, 0, 1);
    color.g = random_float(random, 0, 1);
    color.b = random_float(random, 0, 1);
    color.a = one_in(random, 2) ? 1 : random_float(random, 0.4, 1);
    return color;
}

static rst_vec3 random_point(generator *random, double reach)
{
    rst_vec3 point;
    point.x = random_real(random, -reach, reach);
    point.y = random_real(random, -reach, reach);
    point.z = random_real(random, -reach, reach);
    return point;
}

static rst_material random_material(trial *t, alpha_use use, rst_pbr_extensions *extensions)
{
    generator *random = &t->random;
    rst_material material = rst_material_default();
    material.shading = (rst_shading)random_int(random, RST_SHADING_PHONG, RST_SHADING_PBR);
    material.color = random_color(random);
    material.color_map.texture = one_in(random, 3) ? t->texture : NULL;
    material.alpha_map.texture = one_in(random, 3) ? t->texture : NULL;
    material.two_sided = one_in(random, 2);
    material.opaque = use == IGNORED || use == MASK;
    material.alpha_cutoff = use == MASK ? random_float(random, 0.2, 0.7) : 0;
    if (material.opaque && one_in(random, 3)) {
        *extensions = rst_pbr_extensions_default();
        extensions->transmission = random_float(random, 0.3, 1);
        material.shading = RST_SHADING_PBR;
        material.extensions = extensions;
    }
    return material;
}

static void add_object(trial *t, alpha_use use)
{
    static const float uvs[6][2] = {{0, 0}, {1, 0}, {0, 1}, {1, 1}, {0, 2}, {1, 2}};
    generator *random = &t->random;
    float positions[6][3];
    rst_color colors[6];
    for (int i = 0; i < 6; i++) {
        const rst_vec3 p = random_point(random, 1.5);
        memcpy(positions[i], (float[]){(float)p.x, (float)p.y, (float)p.z}, sizeof positions[i]);
        colors[i] = random_color(random);
    }
    rst_mesh mesh = {RST_MODE_TRIANGLE_STRIP, 6, {{positions, 3}, [RST_SLOT_UV] = {uvs, 2}}};
    if (one_in(random, 5))
        mesh.mode = (rst_mode)random_int(random, RST_MODE_TRIANGLES, RST_MODE_POINTS);
    if (one_in(random, 4))
        mesh.attributes[RST_SLOT_COLOR] = (rst_attribute){colors, 4};
    rst_pbr_extensions extensions;
    const rst_material material = random_material(t, use, &extensions);
    rst_model *model = NULL;
    assert_int_equal(
        rst_model_from_mesh(&(rst_mesh_desc){&mesh, &material, use == BLENDED}, &model, NULL),
        RST_OK);

    rst_state state = {.sorted = use == SORTED, .point_size = 3};
    state.cull = one_in(random, 5) ? RST_CULL_BACK : RST_CULL_NONE;
    if (use == STATE_BLENDS)
        state.blend =
            (rst_blend){RST_FACTOR_SRC_ALPHA, RST_FACTOR_ONE_MINUS_SRC_ALPHA, RST_FACTOR_ONE};
    if (one_in(random, 6))
        state.viewport = (rst_rect){4, 2, 30, 36};
    state.scissor_test = one_in(random, 6);
    state.scissor = (rst_rect){10, 7, 25, 21};
    const rst_mat4 transform = rst_mat4_scaling((rst_vec3){one_in(random, 4) ? -1 : 1, 1, 1});
    const bool overrides = use != BLENDED && one_in(random, 2);
    for (int copies = random_int(random, 1, 2); copies > 0; copies--) {
        const rst_mat4 placed =
            rst_mat4_multiply(rst_mat4_translation(random_point(random, 0.5)), transform);
        const rst_object_desc desc = {model, &placed, overrides ? &material : NULL, &state};
        assert_int_equal(rst_scene_add(t->scene, &desc, NULL, NULL), RST_OK);
    }
    rst_model_destroy(model);
}

static rst_switch random_switch(generator *random)
{
    return one_in(random, 6) ? RST_SWITCH_ON : RST_SWITCH_DEFAULT;
}

static rst_render_options random_options(generator *random)
{
    rst_render_options options = {WIDTH, HEIGHT, one_in(random, 2) ? 4 : 1, .has_background = true};
    options.background = random_color(random);
    options.background.a = 1;
    options.camera = (rst_camera_options){.has_eye = true, .eye = {1, 2, 4}};
    options.has_shading = one_in(random, 3);
    options.shading = (rst_shading)random_int(random, RST_SHADING_PHONG, RST_SHADING_PBR);
    options.has_cull = one_in(random, 6);
    options.cull = (rst_cull)random_int(random, RST_CULL_NONE, RST_CULL_FRONT);
    options.wireframe = one_in(random, 8);
    options.edges = one_in(random, 6);
    options.shadows = random_switch(random);
    options.ground = random_switch(random);
    options.occlusion = random_switch(random);
    options.supersample = one_in(random, 4) ? 2 : 1;
    options.draft = one_in(random, 8) ? random_int(random, 1, RST_MAX_DRAFT) : 0;
    return options;
}

/* Its objects use their alpha in the ways from `first` to `last`. */
static trial start_trial(int seed, alpha_use first, alpha_use last)
{
    trial t = {seed, {(uint64_t)seed}};
    t.texture = random_texture(&t.random);
    assert_int_equal(rst_scene_create(&t.scene, NULL), RST_OK);
    for (int objects = random_int(&t.random, 1, 4); objects > 0; objects--)
        add_object(&t, (alpha_use)random_int(&t.random, (int)first, (int)last));
    assert_int_equal(rst_renderer_create(context, t.scene, &t.renderer, NULL), RST_OK);
    t.options = random_options(&t.random);
    return t;
}

static void end_trial(const trial *t)
{
    rst_renderer_destroy(t->renderer);
    rst_scene_destroy(t->scene);
    rst_texture_destroy(t->texture);
}

static rst_frame draw(const trial *t, rst_render_options options, picture *kept)
{
    rst_frame frame;
    rst_error error;
    if (rst_renderer_draw(t->renderer, &options, &frame, &error) != RST_OK)
        fail_msg("seed %d: %s", t->seed, error.message);
    memset(kept, 0, sizeof *kept);
    for (int i = 0; i < PIXELS; i++) {
        memcpy(kept->color[i], image_pixel(&frame.color, i % WIDTH, i / WIDTH), 4);
        if (options.ids)
            memcpy(&kept->ids[i], image_pixel(&frame.ids, i % WIDTH, i / WIDTH), 4);
        if (options.depth)
            memcpy(&kept->depth[i], image_pixel(&frame.depth, i % WIDTH, i / WIDTH), 4);
    }
    if (options.normals)
        memcpy(kept->normals, frame.normals, sizeof kept->normals);
    return frame;
}

static void require(const trial *t, bool holds, const char *what)
{
    if (!holds)
        fail_msg("seed %d: %s", t->seed, what);
}

static rst_render_options with_data(rst_render_options options)
{
    options.depth = options.ids = options.normals = true;
    return options;
}

static picture first, second;

static void a_transparent_picture_over_a_color_is_the_opaque_one(void **state)
{
    (void)state;
    int translucent_pixels = 0;
    for (int seed = 1; seed <= SEEDS; seed++) {
        trial t = start_trial(seed, IGNORED, STATE_BLENDS);
        (void)draw(&t, t.options, &first);
        t.options.background.a = 0;
        (void)draw(&t, t.options, &second);
        const float back[3] = {t.options.background.r, t.options.background.g,
                               t.options.background.b};
        for (int i = 0; i < 3 * PIXELS; i++) {
            const uint8_t *clear = second.color[i / 3];
            const int over = (int)((float)(clear[i % 3] * clear[3]) / 255 +
                                   back[i % 3] * (float)(255 - clear[3]));
            /* Each blend rounds to a level, in both pictures. */
            require(&t, abs(over - first.color[i / 3][i % 3]) <= 4, "the colours differ");
            translucent_pixels += clear[3] > 0 && clear[3] < 255;
        }
        end_trial(&t);
    }
    assert_true(translucent_pixels > 100 * SEEDS);
}

/* An alpha that is neither blended nor ignored goes into the picture beside the colour. */
static void a_stored_alpha_leaves_the_color_as_it_is(void **state)
{
    (void)state;
    int translucent_pixels = 0;
    for (int seed = 1; seed <= SEEDS; seed++) {
        trial t = start_trial(seed, STORED, STORED);
        t.options.samples = t.options.supersample = 1;
        t.options.ground = RST_SWITCH_OFF;
        (void)draw(&t, t.options, &first);
        t.options.background.a = 0;
        (void)draw(&t, t.options, &second);
        for (int i = 0; i < 3 * PIXELS; i++) {
            const uint8_t *clear = second.color[i / 3];
            /* Half a level of rounding grows as the colour is divided by its alpha. */
            const int error = abs(clear[i % 3] - first.color[i / 3][i % 3]) * clear[3];
            require(&t, error <= 2 * 255, "the colours differ");
            translucent_pixels += clear[3] > 0 && clear[3] < 255;
        }
        end_trial(&t);
    }
    assert_true(translucent_pixels > 100 * SEEDS);
}

static void a_frame_matches_its_own_png(void **state)
{
    (void)state;
    for (int seed = 1; seed <= SEEDS; seed++) {
        trial t = start_trial(seed, IGNORED, STORED);
        t.options.background.a = seed % 4 == 0 ? 0.5F : 1;
        t.options.stage = seed % 7 == 1 ? 1.5 + seed % 5 : 0;
        t.options.replay = seed % 7 == 2 ? 2.5 : 0;
        t.options.magnify = seed % 7 == 3;
        t.options.outside = seed % 7 == 4;
        t.options.show = seed % 7 == 5 ? (rst_show)(seed % 3) : RST_SHOW_COLOR;
        const rst_frame frame = draw(&t, t.options, &first);
        assert_int_equal(rst_image_write_png(&frame.color, "own.png",
                                             frame.opaque ? RST_PNG_RGB : RST_PNG_RGBA, NULL),
                         RST_OK);
        rst_error error;
        if (rst_image_check_golden(&frame.color, "own.png", NULL, &error) != RST_OK)
            fail_msg("seed %d: %s", seed, error.message);
        end_trial(&t);
    }
}

static void the_data_tells_of_the_geometry_and_not_of_its_look(void **state)
{
    (void)state;
    int covered_pixels = 0;
    for (int seed = 1; seed <= SEEDS; seed++) {
        trial t = start_trial(seed, IGNORED, STORED);
        (void)draw(&t, t.options, &first);
        (void)draw(&t, with_data(t.options), &second);
        require(&t, memcmp(first.color, second.color, sizeof first.color) == 0,
                "asking for data changes the colours");
        for (int i = 0; i < PIXELS; i++) {
            require(&t, (second.ids[i] != 0) == (second.depth[i] > 0), "ids and depth disagree");
            covered_pixels += second.ids[i] != 0;
        }

        rst_render_options other = with_data(random_options(&t.random));
        other.background.a = 0;
        other.wireframe = t.options.wireframe;
        other.has_cull = t.options.has_cull;
        other.cull = t.options.cull;
        other.ground = t.options.ground; /* which takes room in the framing */
        (void)draw(&t, other, &first);
        for (int i = 0; i < PIXELS; i++)
            require(&t, first.depth[i] == second.depth[i], "the look changes the depth");
        end_trial(&t);
    }
    assert_true(covered_pixels > 100 * SEEDS);
}

static void what_has_color_has_an_id(void **state)
{
    (void)state;
    for (int seed = 1; seed <= SEEDS; seed++) {
        trial t = start_trial(seed, IGNORED, STORED);
        t.options.samples = t.options.supersample = 1;
        t.options.background.a = 0;
        t.options.ground = RST_SWITCH_OFF;
        t.options.edges = false;
        t.options.draft = 0;
        (void)draw(&t, with_data(t.options), &first);
        for (int i = 0; i < PIXELS; i++)
            require(&t, (first.color[i][3] > 0) == (first.ids[i] != 0), "colour and id disagree");
        end_trial(&t);
    }
}

static void a_frame_depends_on_no_earlier_one(void **state)
{
    (void)state;
    for (int seed = 1; seed <= SEEDS; seed++) {
        trial t = start_trial(seed, IGNORED, STORED);
        (void)draw(&t, with_data(t.options), &first);
        rst_render_options other = random_options(&t.random);
        other.stage = seed % 3 == 0 ? 1.5 + seed % 5 : 0;
        other.replay = seed % 3 == 1 ? 2.5 : 0;
        (void)draw(&t, other, &second);
        (void)draw(&t, with_data(t.options), &second);
        require(&t, memcmp(&first, &second, sizeof first) == 0, "the frames differ");
        end_trial(&t);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_transparent_picture_over_a_color_is_the_opaque_one),
        cmocka_unit_test(a_stored_alpha_leaves_the_color_as_it_is),
        cmocka_unit_test(a_frame_matches_its_own_png),
        cmocka_unit_test(the_data_tells_of_the_geometry_and_not_of_its_look),
        cmocka_unit_test(what_has_color_has_an_id),
        cmocka_unit_test(a_frame_depends_on_no_earlier_one),
    };
    if (rst_context_create(NULL, &context, NULL) != RST_OK)
        return 1;
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    rst_context_destroy(context);
    return failed;
}
