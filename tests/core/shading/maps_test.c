/* Maps that are sampled together, and the tone map of unlit surfaces. */
#include "support/lit_square.h"
#include "support/random.h"

enum { MAP_SIDE = 64 };

static rst_texture *noise(generator *random)
{
    static uint32_t texels[MAP_SIDE * MAP_SIDE];
    for (size_t i = 0; i < COUNT(texels); i++)
        texels[i] = random_bits(random) | 0xff800000;
    rst_texture *made = NULL;
    assert_ok(rst_texture_create(
        &(rst_texture_desc){.image = {MAP_SIDE, MAP_SIDE, RST_FORMAT_RGBA8, texels}}, &made, NULL));
    return made;
}

static uint64_t hash_of(setting s)
{
    canvas c = render(s);
    const uint64_t hash = canvas_hash(&c);
    canvas_destroy(&c);
    return hash;
}

static void a_map_gives_the_same_alone_as_with_others(void **state)
{
    (void)state;
    static const float uvs[4][2] = {{0, 0}, {1, 0}, {0, 1}, {1, 1}};
    static const float tangents[4][4] = {{1, 0, 0, 1}, {1, 0, 0, 1}, {1, 0, 0, 1}, {1, 0, 0, 1}};
    generator random = {1};
    setting s = usual(RST_SHADING_PBR);
    s.mesh.attributes[RST_SLOT_UV] = s.mesh.attributes[RST_SLOT_UV2] = (rst_attribute){uvs, 2};
    s.mesh.attributes[RST_SLOT_TANGENT] = (rst_attribute){tangents, 4};
    s.material.emissive = (rst_rgb){0.1F, 0.2F, 0.1F};
    s.material.metallic = 0.7F;
    rst_material *m = &s.material;
    rst_map *maps[] = {&m->color_map, &m->emissive_map, &m->metallic_roughness_map,
                       &m->occlusion_map, &m->normal_map};
    rst_texture *textures[COUNT(maps)];
    for (size_t i = 0; i < COUNT(maps); i++)
        maps[i]->texture = textures[i] = noise(&random);
    uint64_t before = 0;
    for (int round = 0; round < 2; round++) {
        const uint64_t together = hash_of(s);
        assert_int_not_equal(together, before);
        for (size_t i = 0; i < COUNT(maps); i++) {
            maps[i]->uv_set = 1;
            assert_int_equal(hash_of(s), together);
            maps[i]->uv_set = 0;
        }
        m->occlusion_map = m->metallic_roughness_map;
        before = together;
    }
    for (size_t i = 0; i < COUNT(maps); i++)
        rst_texture_destroy(textures[i]);
}

static void only_the_filmic_curve_changes_what_is_unlit(void **state)
{
    (void)state;
    setting unlit = usual(RST_SHADING_UNLIT);
    unlit.material.srgb = true;
    unlit.material.color = (rst_color){0.5F, 0.2F, 0.1F, 1};
    const uint32_t plain = middle_of(unlit);
    unlit.view.exposure = 2;
    assert_int_equal(middle_of(unlit), plain);

    unlit.view.tone_map = RST_TONE_MAP_ACES;
    setting glowing = unlit;
    glowing.material.shading = RST_SHADING_PBR;
    glowing.material.emissive = (rst_rgb){0.5F, 0.2F, 0.1F};
    glowing.view.light_count = 0;
    glowing.view.ambient = (rst_rgb){0};
    assert_int_not_equal(middle_of(unlit), plain);
    assert_int_equal(middle_of(unlit), middle_of(glowing));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_map_gives_the_same_alone_as_with_others),
        cmocka_unit_test(only_the_filmic_curve_changes_what_is_unlit),
    };
    return run_on_every_isa(tests, COUNT(tests));
}
