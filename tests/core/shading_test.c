/* The built-in shadings against their formula, on a square that fills the picture. */
#include "core/canvas.h"

#include <math.h>

enum { SIDE = 33, MIDDLE = 16 };

/* The eye is on the z axis at 2, and the square is at z = 0 with corners at +-1. */
static const rst_vec3 eye = {0, 0, 2};
static const float corners[4][3] = {{-1, -1, 0}, {1, -1, 0}, {-1, 1, 0}, {1, 1, 0}};
static const float bulging[4][3] = {
    {-0.6F, 0, 0.8F}, {0.6F, 0, 0.8F}, {-0.6F, 0, 0.8F}, {0.6F, 0, 0.8F}};

typedef struct setting {
    rst_mesh mesh;
    rst_mat4 model;
    rst_material material;
    rst_light lights[2];
    rst_view view;
    rst_state state;
} setting;

static setting usual(rst_shading shading)
{
    setting s = {.mesh = {.mode = RST_MODE_TRIANGLE_STRIP,
                          .vertex_count = 4,
                          .attributes = {{corners, 3}, [RST_SLOT_NORMAL] = {bulging, 3}}},
                 .model = rst_mat4_identity(),
                 .material = rst_material_default(),
                 .lights = {{.color = {0.7F, 0.5F, 0.3F}, .direction = {-4, -1, -2}},
                            {.kind = RST_LIGHT_POINT,
                             .color = {0.1F, 0.3F, 0.5F},
                             .position = {-0.5, 0.5, 1}}},
                 .view = {.view = rst_mat4_look_at(eye, (rst_vec3){0, 0, 0}, (rst_vec3){0, 1, 0}),
                          .projection = rst_mat4_frustum(-0.5, 0.5, -0.5, 0.5, 1, 9),
                          .ambient = {0.1F, 0.15F, 0.2F},
                          .light_count = 2}};
    s.material.shading = shading;
    s.material.color = (rst_color){0.9F, 0.8F, 0.6F, 0.4F};
    s.material.specular = (rst_rgb){0.3F, 0.4F, 0.5F};
    s.material.shininess = 12;
    return s;
}

static canvas render(setting s)
{
    const rst_framebuffer_desc desc = {
        .width = SIDE,
        .height = SIDE,
        .target_count = 3,
        .targets = {{RST_FORMAT_RGBA8}, {RST_FORMAT_UINT32}, {RST_FORMAT_FLOAT32}}};
    canvas c = canvas_create(&desc, 2);
    s.view.lights = s.lights;
    canvas_begin(&c, NULL);
    const rst_surface_desc surface = {&s.mesh, &s.model,   &s.material, &s.state,
                                      &s.view, 0xfedcba98, true};
    assert_ok(rst_draw_surface(c.context, &surface, NULL));
    canvas_end(&c);
    return c;
}

static uint32_t middle_of(setting s)
{
    canvas c = render(s);
    const uint32_t color = pixel_at(&c, MIDDLE, MIDDLE);
    canvas_destroy(&c);
    return color;
}

static double part(rst_rgb color, int k)
{
    const float parts[] = {color.r, color.g, color.b};
    return parts[k];
}

static double formula(const setting *s, rst_vec3 place, rst_vec3 normal, int k)
{
    const rst_vec3 n = rst_vec3_normalize(normal);
    const rst_vec3 to_eye = rst_vec3_normalize(rst_vec3_sub(eye, place));
    double diffuse = part(s->view.ambient, k);
    double gloss = 0;
    for (int i = 0; i < s->view.light_count; i++) {
        const rst_light *light = &s->lights[i];
        const rst_vec3 l = rst_vec3_normalize(light->kind == RST_LIGHT_DIRECTIONAL
                                                  ? rst_vec3_scale(light->direction, -1)
                                                  : rst_vec3_sub(light->position, place));
        const rst_vec3 h = rst_vec3_normalize(rst_vec3_add(l, to_eye));
        if (rst_vec3_dot(n, l) <= 0)
            continue;
        diffuse += part(light->color, k) * rst_vec3_dot(n, l);
        gloss += part(light->color, k) * pow(fmax(rst_vec3_dot(n, h), 0), s->material.shininess);
    }
    const rst_color base = s->material.color;
    return part((rst_rgb){base.r, base.g, base.b}, k) * diffuse +
           part(s->material.specular, k) * gloss;
}

typedef double expectation(const setting *s, rst_vec3 place, int channel);

static void expect_everywhere(setting s, expectation *expected)
{
    canvas c = render(s);
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
            const rst_vec3 place = {(2.0 * x + 1) / SIDE - 1, 1 - (2.0 * y + 1) / SIDE, 0};
            for (int k = 0; k < 3; k++)
                assert_near(channel_of(pixel_at(&c, x, y), k),
                            255 * fmin(expected(&s, place, k), 1), 0.6);
            assert_int_equal(channel_of(pixel_at(&c, x, y), 3), 102);
            assert_int_equal(integer_at(&c, 1, x, y), 0xfedcba98);
            assert_near(value_at(&c, 2, x, y), 2, 1e-5);
        }
    }
    canvas_destroy(&c);
}

static rst_vec3 bulge_at(rst_vec3 place)
{
    return (rst_vec3){0.6 * place.x, 0, 0.8};
}

static double per_pixel(const setting *s, rst_vec3 place, int k)
{
    return formula(s, place, bulge_at(place), k);
}

static void phong_is_the_formula_at_each_pixel(void **state)
{
    (void)state;
    setting s = usual(RST_SHADING_PHONG);
    for (s.view.light_count = 0; s.view.light_count <= 2; s.view.light_count++)
        expect_everywhere(s, per_pixel);
}

/* The strip's diagonal runs from (1, -1) to (-1, 1). */
static double per_vertex(const setting *s, rst_vec3 place, int k)
{
    const double side = place.x + place.y < 0 ? -1 : 1;
    const rst_vec3 own = {side, side, 0};
    const rst_vec3 across = {-side, side, 0};
    const rst_vec3 along = {side, -side, 0};
    const double a = (1 - side * place.x) / 2;
    const double b = (1 - side * place.y) / 2;
    return (1 - a - b) * per_pixel(s, own, k) + a * per_pixel(s, across, k) +
           b * per_pixel(s, along, k);
}

static void gouraud_is_the_formula_at_each_vertex(void **state)
{
    (void)state;
    expect_everywhere(usual(RST_SHADING_GOURAUD), per_vertex);
}

static double by_face(const setting *s, rst_vec3 place, int k)
{
    return formula(s, place, (rst_vec3){0, 0, 1}, k);
}

static void flat_shading_and_meshes_without_normals_go_by_the_face(void **state)
{
    (void)state;
    setting s = usual(RST_SHADING_FLAT);
    s.view.light_count = 1;
    s.material.specular = (rst_rgb){0, 0, 0};
    expect_everywhere(s, by_face);
    s = usual(RST_SHADING_PHONG);
    s.mesh.attributes[RST_SLOT_NORMAL].data = NULL;
    expect_everywhere(s, by_face);
}

static double turned_round(const setting *s, rst_vec3 place, int k)
{
    return formula(s, place, rst_vec3_scale(bulge_at(place), -1), k);
}

static void back_faces_turn_their_normals_only_when_two_sided(void **state)
{
    (void)state;
    setting s = usual(RST_SHADING_PHONG);
    s.state.front_face = RST_WINDING_CW;
    expect_everywhere(s, per_pixel);
    s.material.two_sided = true;
    expect_everywhere(s, turned_round);
}

static double stretched_normal(const setting *s, rst_vec3 place, int k)
{
    (void)s;
    const rst_vec3 n = rst_vec3_normalize((rst_vec3){0.6 * place.x, 0, 0.8 / 4});
    return part((rst_rgb){(float)n.x, (float)n.y, (float)n.z}, k) / 2 + 0.5;
}

static void normals_go_through_the_inverse_transpose(void **state)
{
    (void)state;
    setting s = usual(RST_SHADING_NORMALS);
    s.model = rst_mat4_scaling((rst_vec3){1, 1, 4});
    expect_everywhere(s, stretched_normal);
}

static void base_is_material_times_vertex_times_texel(void **state)
{
    (void)state;
    static const float tints[4][4] = {
        {1, 0.5F, 1, 1}, {1, 0.5F, 1, 1}, {1, 0.5F, 1, 1}, {1, 0.5F, 1, 1}};
    static const float uvs[4][2] = {{0, 0}, {0.5F, 0}, {0, 1}, {0.5F, 1}};
    uint8_t texels[2][4] = {{170, 255, 85, 255}, {0, 0, 255, 0}};
    rst_texture *texture = NULL;
    assert_ok(rst_texture_create(&(rst_texture_desc){.image = {2, 1, RST_FORMAT_RGBA8, texels}},
                                 &texture, NULL));
    setting s = usual(RST_SHADING_UNLIT);
    s.mesh.attributes[RST_SLOT_COLOR] = (rst_attribute){tints, 4};
    s.mesh.attributes[RST_SLOT_UV2] = (rst_attribute){uvs, 2};
    s.material.color_map = (rst_map){.texture = texture, .uv_set = 1};
    assert_int_equal(middle_of(s), 0x99663366);
    s.material.color_map = (rst_map){texture, 1, true, {{0, 0, 0.75F}, {0, 1, 0}}};
    assert_int_equal(middle_of(s), 0x00009900);
    s.material.opaque = true;
    assert_int_equal(middle_of(s), 0x000099ff);
    s.material.alpha_cutoff = 0.1F;
    assert_int_equal(middle_of(s), CLEAR);
    rst_texture_destroy(texture);
}

static void lights_fall_off_with_distance_and_outside_a_spot(void **state)
{
    (void)state;
    setting s = usual(RST_SHADING_PHONG);
    s.material = rst_material_default();
    s.view.ambient = (rst_rgb){0, 0, 0};
    s.view.light_count = 1;
    s.lights[0] =
        (rst_light){.kind = RST_LIGHT_POINT, .color = {0.8F, 0, 0}, .position = {0, 0, 2}};
    assert_int_equal(middle_of(s), 0xcc0000ff);
    s.lights[0].falloff = true;
    assert_int_equal(middle_of(s), 0x330000ff);
    s.lights[0].range = 1.9F;
    assert_int_equal(middle_of(s), 0x000000ff);
    s.lights[0] =
        (rst_light){RST_LIGHT_SPOT, {0.8F, 0, 0}, {0, 0, -3}, {0, 0, 2}, false, 0, 0.9F, 0.8F};
    assert_int_equal(middle_of(s), 0xcc0000ff);
    s.lights[0].direction = (rst_vec3){1, 0, -1};
    assert_int_equal(middle_of(s), 0x000000ff);
}

static double encode_srgb(double linear)
{
    return 255 * (1.055 * pow(linear, 1 / 2.4) - 0.055);
}

/* The tone map leaves middle tones nearly as they are. */
static void pbr_works_in_linear_light_and_metals_tint_their_highlights(void **state)
{
    (void)state;
    setting s = usual(RST_SHADING_PBR);
    s.view.ambient = (rst_rgb){0, 0, 0};
    s.view.light_count = 1;
    s.lights[0] = (rst_light){.color = {1, 1, 1}, .direction = {0, 0, -1}};
    s.material.color = (rst_color){0.4F, 0.2F, 0, 1};
    s.material.roughness = 1;
    assert_near(channel_of(middle_of(s), 0), encode_srgb(0.4), 12);
    s.material.roughness = 0.3F;
    assert_true(channel_of(middle_of(s), 2) > 128);
    s.material.metallic = 1;
    s.lights[0].color = (rst_rgb){0.05F, 0.05F, 0.05F};
    assert_true(channel_of(middle_of(s), 0) > 128 && channel_of(middle_of(s), 2) < 8);
    s.view.light_count = 0;
    assert_int_equal(middle_of(s), 0x000000ff);
    s.view.environment = 1;
    assert_true(channel_of(middle_of(s), 0) > 32);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(phong_is_the_formula_at_each_pixel),
        cmocka_unit_test(gouraud_is_the_formula_at_each_vertex),
        cmocka_unit_test(flat_shading_and_meshes_without_normals_go_by_the_face),
        cmocka_unit_test(back_faces_turn_their_normals_only_when_two_sided),
        cmocka_unit_test(normals_go_through_the_inverse_transpose),
        cmocka_unit_test(base_is_material_times_vertex_times_texel),
        cmocka_unit_test(lights_fall_off_with_distance_and_outside_a_spot),
        cmocka_unit_test(pbr_works_in_linear_light_and_metals_tint_their_highlights),
    };
    return run_on_every_isa(tests, COUNT(tests));
}
