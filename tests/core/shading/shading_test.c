/* The built-in shadings against their formula, on a square that fills the picture. */
#include "support/lit_square.h"

#include <math.h>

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

static void a_direction_may_have_any_length(void **state)
{
    (void)state;
    setting s = usual(RST_SHADING_PHONG);
    const uint32_t expected = middle_of(s);
    const rst_vec3 direction = s.lights[0].direction;
    s.lights[0].direction = rst_vec3_scale(direction, 1e-200);
    assert_int_equal(middle_of(s), expected);
    s.lights[0].direction = rst_vec3_scale(direction, 1e200);
    assert_int_equal(middle_of(s), expected);
}

static void two_sided_gouraud_lights_a_back_face_by_the_opposite_normal(void **state)
{
    (void)state;
    static const float opposite[4][3] = {
        {0.6F, 0, -0.8F}, {-0.6F, 0, -0.8F}, {0.6F, 0, -0.8F}, {-0.6F, 0, -0.8F}};
    setting back = usual(RST_SHADING_GOURAUD);
    back.mesh.attributes[RST_SLOT_NORMAL].data = opposite;
    back.state.front_face = RST_WINDING_CW;
    back.material.two_sided = true;
    expect_everywhere(back, per_vertex);
}

static void without_normals_lines_are_unlit_and_faces_show_their_own(void **state)
{
    (void)state;
    setting s = usual(RST_SHADING_NORMALS);
    s.mesh.attributes[RST_SLOT_NORMAL].data = NULL;
    s.material.color = (rst_color){0.2F, 0.4F, 0.6F, 1};
    s.model = rst_mat4_rotation(30, (rst_vec3){0, 1, 0});
    s.view.view = rst_mat4_multiply(s.view.view, rst_mat4_rotation(20, (rst_vec3){1, 0, 0}));
    assert_int_equal(middle_of(s) & 0xff00ff00, 0xbf00ee00); /* (sin 30, 0, cos 30) */
    s.material.shading = RST_SHADING_PHONG;
    s.mesh.mode = RST_MODE_LINE_STRIP;
    s.state.line_width = 3;
    assert_int_equal(middle_of(s), 0x336699ff);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(phong_is_the_formula_at_each_pixel),
        cmocka_unit_test(gouraud_is_the_formula_at_each_vertex),
        cmocka_unit_test(flat_shading_and_meshes_without_normals_go_by_the_face),
        cmocka_unit_test(back_faces_turn_their_normals_only_when_two_sided),
        cmocka_unit_test(normals_go_through_the_inverse_transpose),
        cmocka_unit_test(lights_fall_off_with_distance_and_outside_a_spot),
        cmocka_unit_test(a_direction_may_have_any_length),
        cmocka_unit_test(two_sided_gouraud_lights_a_back_face_by_the_opposite_normal),
        cmocka_unit_test(without_normals_lines_are_unlit_and_faces_show_their_own),
    };
    return run_on_every_isa(tests, COUNT(tests));
}
