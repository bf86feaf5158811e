/* Materials: maps, sRGB, emission and pbr. */
#include "support/lit_square.h"

#include <string.h>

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

/* Magnified and minified, with and without decoding, and whether or not it keeps its coverage. */
static void an_alpha_equal_to_the_cutoff_is_kept(void **state)
{
    (void)state;
    static const uint8_t alphas[] = {255, 204, 129, 77};
    static uint8_t texels[64 * 64][4];
    for (size_t variant = 0; variant < 16 * COUNT(alphas); variant++) {
        const uint8_t alpha = alphas[variant / 16];
        for (size_t i = 0; i < COUNT(texels); i++)
            memcpy(texels[i], (uint8_t[]){255, 255, 255, alpha}, 4);
        const float reach = variant & 1 ? 3 : 0.1F;
        const float uvs[4][2] = {{0, 0}, {reach, 0}, {0, reach}, {reach, reach}};
        const rst_texture_desc desc = {{64, 64, RST_FORMAT_RGBA8, texels},
                                       {.decode_srgb = variant & 2},
                                       .alpha_cutoff = variant & 4 ? (float)alpha / 255 : 0};
        rst_texture *texture = NULL;
        assert_ok(rst_texture_create(&desc, &texture, NULL));
        setting s = usual(RST_SHADING_UNLIT);
        s.mesh.attributes[RST_SLOT_UV] = (rst_attribute){uvs, 2};
        s.material.color_map.texture = texture;
        s.material.color = (rst_color){1, 1, 1, variant & 8 ? 0.5F : 1};
        s.material.opaque = true;
        s.material.alpha_cutoff = s.material.color.a * (float)alpha / 255;
        canvas c = render(s);
        assert_int_equal(count_pixels(&c, WHITE), SIDE * SIDE);
        canvas_destroy(&c);
        rst_texture_destroy(texture);
    }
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

static void expect_alike(setting a, setting b, int levels)
{
    const uint32_t first = middle_of(a);
    const uint32_t second = middle_of(b);
    assert_true(first >> 8 != 0 && first >> 8 != 0xffffff);
    for (int k = 0; k < 4; k++)
        assert_near(channel_of(first, k), channel_of(second, k), levels);
}

/* For rst_texture_destroy. */
static rst_texture *plain_texture(uint8_t r, uint8_t g, uint8_t b)
{
    uint8_t texel[] = {r, g, b, 255};
    rst_texture *texture = NULL;
    assert_ok(rst_texture_create(&(rst_texture_desc){.image = {1, 1, RST_FORMAT_RGBA8, texel}},
                                 &texture, NULL));
    return texture;
}

static setting mappable(rst_shading shading)
{
    static const float tangents[4][4] = {{1, 0, 0, 1}, {1, 0, 0, 1}, {1, 0, 0, 1}, {1, 0, 0, 1}};
    setting s = usual(shading);
    s.mesh.attributes[RST_SLOT_UV] = (rst_attribute){corners, 2, sizeof corners[0]};
    s.mesh.attributes[RST_SLOT_TANGENT] = (rst_attribute){tangents, 4};
    s.view.environment = 0.3F;
    return s;
}

static void srgb_materials_are_encoded_and_emission_is_added(void **state)
{
    (void)state;
    setting s = usual(RST_SHADING_UNLIT);
    s.material.srgb = true;
    assert_near(channel_of(middle_of(s), 2), encode_srgb(0.6), 0.6);
    s = usual(RST_SHADING_PHONG);
    const uint32_t dull = middle_of(s);
    s.material.emissive.b = 0.2F;
    assert_int_equal(middle_of(s), dull + (51 << 8));
}

static void each_pbr_map_acts_as_the_factor_that_its_texel_stands_for(void **state)
{
    (void)state;
    rst_texture *texture = plain_texture(188, 102, 204);
    const rst_rgb decoded = {0.5029F, 0.1329F, 0.6038F};
    const setting base = mappable(RST_SHADING_PBR);
    setting mapped[4] = {base, base, base, base};
    setting plain[4] = {base, base, base, base};

    mapped[0].material.color = (rst_color){1, 1, 1, 1};
    mapped[0].material.color_map.texture = texture;
    plain[0].material.color = (rst_color){decoded.r, decoded.g, decoded.b, 1};

    mapped[1].material.metallic = mapped[1].material.roughness = 1;
    mapped[1].material.metallic_roughness_map.texture = texture;
    plain[1].material.roughness = 0.4F;
    plain[1].material.metallic = 0.8F;

    mapped[2].material.emissive = (rst_rgb){0.5F, 0.5F, 0.5F};
    mapped[2].material.emissive_map.texture = texture;
    plain[2].material.emissive = (rst_rgb){decoded.r / 2, decoded.g / 2, decoded.b / 2};

    /* Occlusion dims the surroundings, and not the lights. */
    const float open = 1 + 0.75F * (188.0F / 255 - 1);
    mapped[3].material.occlusion_map.texture = texture;
    mapped[3].material.occlusion_strength = 0.75F;
    plain[3].view.environment *= open;
    plain[3].view.ambient = (rst_rgb){0.1F * open, 0.15F * open, 0.2F * open};

    for (int i = 0; i < 4; i++) {
        expect_alike(mapped[i], plain[i], 1);
        assert_int_not_equal(middle_of(plain[i]), middle_of(base));
    }
    rst_texture_destroy(texture);
}

static void a_normal_map_leans_the_normal_along_the_tangent_and_bitangent(void **state)
{
    (void)state;
    static const float leaning[4][3] = {
        {0.6F, -0.2F, 1}, {0.6F, -0.2F, 1}, {0.6F, -0.2F, 1}, {0.6F, -0.2F, 1}};
    rst_texture *texture = plain_texture(204, 102, 255);
    for (int mirrored = 0; mirrored < 2; mirrored++) {
        setting mapped = mappable(RST_SHADING_PBR);
        mapped.model = rst_mat4_scaling((rst_vec3){mirrored ? -1 : 1, 1, 1});
        setting plain = mapped;
        mapped.material.normal_map.texture = texture;
        plain.mesh.attributes[RST_SLOT_NORMAL].data = leaning;
        expect_alike(mapped, plain, 1);
    }
    rst_texture_destroy(texture);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_alpha_equal_to_the_cutoff_is_kept),
        cmocka_unit_test(base_is_material_times_vertex_times_texel),
        cmocka_unit_test(pbr_works_in_linear_light_and_metals_tint_their_highlights),
        cmocka_unit_test(srgb_materials_are_encoded_and_emission_is_added),
        cmocka_unit_test(each_pbr_map_acts_as_the_factor_that_its_texel_stands_for),
        cmocka_unit_test(a_normal_map_leans_the_normal_along_the_tangent_and_bitangent),
    };
    return run_on_every_isa(tests, COUNT(tests));
}
