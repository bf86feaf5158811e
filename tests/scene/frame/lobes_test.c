/* glTF's materials under an even white sky, where each lobe's right value can be worked out. */
#include "support/near.h"
#include "support/scene_fixture.h"

#include <math.h>

#define MATERIAL(base, extensions)                                                                 \
    "{'pbrMetallicRoughness':{" base "},'extensions':{" extensions "}}"
#define BLACK_PLASTIC "'baseColorFactor':[0,0,0,1],'metallicFactor':0,'roughnessFactor':0"
#define GLASS(rest)                                                                                \
    MATERIAL("'metallicFactor':0,'roughnessFactor':0",                                             \
             "'KHR_materials_transmission':{'transmissionFactor':1}" rest)

static rst_environment *white_sky;

static int make_sky(void **state)
{
    (void)state;
    static const float ones[6] = {1, 1, 1, 1, 1, 1};
    return (int)rst_environment_create(&(rst_panorama){2, 1, ones}, NULL, &white_sky, NULL);
}

static int free_sky(void **state)
{
    (void)state;
    rst_environment_destroy(white_sky);
    return 0;
}

static double linear(uint32_t level)
{
    const double value = (level & 255) / 255.0;
    return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

static rst_render_options furnace(double yaw)
{
    return (rst_render_options){
        40,
        40,
        1,
        .has_background = true,
        .background = {1, 1, 1, 1},
        .camera = {.has_orbit = true, .yaw = yaw, .projection = RST_PROJECTION_ORTHO},
        .environment = white_sky,
        .exposure = 0.5F,
        .has_tone_map = true,
        .tone_map = RST_TONE_MAP_NONE};
}

static void open_triangle(fixture *f, const char *material)
{
    open_scene(f,
               GLTF("'nodes':[{'mesh':0}],'meshes':[{'primitives':[{'attributes':{'POSITION':0},'"
                    "material':0}]}],'materials':[%s]"),
               material);
}

/* The share of the sky's light that a triangle returns, seen from an angle. */
static rst_vec3 returned(const char *material, double yaw)
{
    fixture f;
    open_triangle(&f, material);
    draw_scene(&f, furnace(yaw));
    const uint32_t color = color_at(&f, 20, 24);
    assert_int_equal(id_at(&f, 20, 24), 1);
    close_scene(&f);
    return (rst_vec3){2 * linear(color >> 24), 2 * linear(color >> 16), 2 * linear(color >> 8)};
}

static void white_materials_vanish_in_a_furnace(void **state)
{
    (void)state;
    for (int step = 0; step < 15; step++) {
        fixture f;
        open_scene(&f,
                   "{'objects':[{'shape':'sphere','material':{'shading':'pbr','metallic':%g,'"
                   "roughness':%g}}]}",
                   step % 3 / 2.0, (step - step % 3) / 12.0);
        draw_scene(&f, furnace(0));
        for (int x = 3; x < 37; x++)
            assert_near(2 * linear(color_at(&f, x, 20) >> 16), 1, 0.025);
        close_scene(&f);
    }
    assert_vec3(
        returned(MATERIAL("'metallicFactor':0", "'KHR_materials_clearcoat':{'clearcoatFactor':1}"),
                 60),
        1, 1, 1, 0.025);
    assert_vec3(
        returned(
            MATERIAL(
                "'metallicFactor':0",
                "'KHR_materials_sheen':{'sheenColorFactor':[1,1,1],'sheenRoughnessFactor':0.5}"),
            60),
        1, 1, 1, 0.025);
}

static void half_a_metal_is_the_mean_of_both(void **state)
{
    (void)state;
    const rst_vec3 plastic =
        returned(MATERIAL("'baseColorFactor':[0.8,0.1,0,1],'metallicFactor':0", ""), 50);
    const rst_vec3 metal = returned(MATERIAL("'baseColorFactor':[0.8,0.1,0,1]", ""), 50);
    const rst_vec3 mean = rst_vec3_lerp(plastic, metal, 0.5);
    assert_vec3(returned(MATERIAL("'baseColorFactor':[0.8,0.1,0,1],'metallicFactor':0.5", ""), 50),
                mean.x, mean.y, mean.z, 0.01);
}

static void the_index_and_the_specular_colour_set_the_reflectance(void **state)
{
    (void)state;
    assert_vec3(returned(MATERIAL(BLACK_PLASTIC, ""), 0), 0.04, 0.04, 0.04, 0.002);
    assert_vec3(returned(MATERIAL(BLACK_PLASTIC, "'KHR_materials_ior':{'ior':3}"), 0), 0.25, 0.25,
                0.25, 0.005);
    assert_vec3(
        returned(
            MATERIAL(
                BLACK_PLASTIC,
                "'KHR_materials_specular':{'specularFactor':0.5,'specularColorFactor':[10,1,0]}"),
            0),
        0.2, 0.02, 0, 0.004);
    assert_vec3(returned(MATERIAL("", "'KHR_materials_pbrSpecularGlossiness':{'diffuseFactor':[0.5,"
                                      "0,0,1],'specularFactor':[0,0.2,0.6]}"),
                         0),
                0.2, 0.2, 0.6, 0.01);
}

static void varnish_adds_its_own_reflection(void **state)
{
    (void)state;
    const double both = 0.04 + 0.96 * 0.04;
    assert_vec3(
        returned(MATERIAL(BLACK_PLASTIC, "'KHR_materials_clearcoat':{'clearcoatFactor':1}"), 0),
        both, both, both, 0.003);
}

static void sheen_colours_the_rim(void **state)
{
    (void)state;
    static const char velvet[] =
        MATERIAL(BLACK_PLASTIC, "'KHR_materials_specular':{'specularFactor':0},'KHR_materials_"
                                "sheen':{'sheenColorFactor':[0,0,1],'sheenRoughnessFactor':0.5}");
    const rst_vec3 rim = returned(velvet, 75);
    assert_true(rim.x == 0 && rim.z > 0.2 && rim.z > 2 * returned(velvet, 0).z);
}

/* A quarter of a wavelength of the root of the base's index is the coating of a lens. Half a
 * wavelength does nothing. */
static void a_thin_film_interferes(void **state)
{
    (void)state;
#define FILM(nanometres)                                                                           \
    MATERIAL(BLACK_PLASTIC, "'KHR_materials_iridescence':{'iridescenceFactor':1,'iridescenceIor':" \
                            "1.225,'iridescenceThicknessMaximum':" nanometres "}")
    assert_near(returned(FILM("110"), 0).y, 0, 0.003);
    assert_near(returned(FILM("220"), 0).y, 0.04, 0.004);
}

static void a_volume_absorbs_by_beers_law(void **state)
{
    (void)state;
    /* The white background is twice as bright as the sky at this exposure. */
    const rst_vec3 seen =
        returned(GLASS(",'KHR_materials_volume':{'thicknessFactor':2,'attenuationDistance':1,'"
                       "attenuationColor':[0.5,0.25,0.01]}"),
                 0);
    assert_vec3(seen, 0.04 + 0.96 * 2 / 4, 0.04 + 0.96 * 2 / 16, 0.04, 0.01);
}

static void draw_through(fixture *f, const char *glass, rst_render_options options)
{
    open_scene(f,
               GLTF("'nodes':[{'mesh':0,'scale':[4,4,4]},{'mesh':1,'translation':[0,0,-1]}],'"
                    "meshes':[{'primitives':[{'attributes':{'POSITION':0},'material':0}]},"
                    "{'primitives':[{'attributes':{'POSITION':0},'material':1}]}],'materials':[%"
                    "s," MATERIAL("'baseColorFactor':[1,0,0,1]", "'KHR_materials_unlit':{}") "]"),
               glass);
    options.width = options.height = 120;
    draw_scene(f, options);
}

/* The mean column of what lacks a channel. */
static double middle_of_shade(const fixture *f, int shift)
{
    double sum = 0;
    double weight = 0;
    for (int x = 45; x < 85; x++) {
        const double lack = 255 - (color_at(f, x, 66) >> shift & 255);
        sum += lack * x;
        weight += lack;
    }
    return sum / weight;
}

static void glass_shows_bends_blurs_and_splits_what_is_behind(void **state)
{
    (void)state;
#define THICK ",'KHR_materials_volume':{'thicknessFactor':0.25}"
    static const char *const kinds[] = {
        GLASS(""), GLASS(THICK), GLASS(THICK ",'KHR_materials_dispersion':{'dispersion':20}"),
        MATERIAL("'metallicFactor':0,'roughnessFactor':0.6",
                 "'KHR_materials_transmission':{'transmissionFactor':1}")};
    fixture f[4];
    rst_render_options options = furnace(30);
    options.exposure = 1;
    for (int i = 0; i < 4; i++)
        draw_through(&f[i], kinds[i], options);
    const int red = (int)middle_of_shade(&f[0], 16);
    assert_in_range(color_at(&f[0], red, 66) >> 16, 0xff00, 0xff40);
    /* The glass reaches to the red, and Snell's law turns 30 degrees into 19.5. */
    assert_near((middle_of_shade(&f[1], 16) - 59.5) / (middle_of_shade(&f[0], 16) - 59.5),
                0.354 / 0.577, 0.05);
    assert_near(middle_of_shade(&f[1], 8), middle_of_shade(&f[1], 16), 0);
    assert_true(middle_of_shade(&f[2], 8) < middle_of_shade(&f[2], 16) - 0.5);
    assert_true((color_at(&f[3], red, 66) >> 16 & 255) > 100);
    for (int i = 0; i < 4; i++)
        close_scene(&f[i]);

    options.has_shading = true;
    options.shading = RST_SHADING_UNLIT;
    draw_through(f, kinds[0], options);
    assert_int_equal(color_at(f, red, 66), 0xff3333ff);
    close_scene(f);
}

static void exposure_and_tone_maps_follow_their_curves(void **state)
{
    (void)state;
    /* ACES, as three.js has it, takes a grey of 1 to 0.763, and the neutral curve to 0.869. */
    static const double expected[] = {
        [RST_TONE_MAP_NEUTRAL] = 0.869, [RST_TONE_MAP_ACES] = 0.763, [RST_TONE_MAP_NONE] = 1};
    fixture f;
    open_triangle(&f, "{}");
    rst_render_options options = furnace(0);
    options.exposure = 1;
    options.skybox = RST_SWITCH_ON;
    for (int map = 0; map < 3; map++) {
        options.tone_map = (rst_tone_map)map;
        draw_scene(&f, options);
        assert_near(linear(color_at(&f, 20, 24) >> 16), expected[map], 0.01);
        assert_near(linear(color_at(&f, 0, 0) >> 16), expected[map], 0.01);
    }
    close_scene(&f);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(white_materials_vanish_in_a_furnace),
        cmocka_unit_test(half_a_metal_is_the_mean_of_both),
        cmocka_unit_test(the_index_and_the_specular_colour_set_the_reflectance),
        cmocka_unit_test(varnish_adds_its_own_reflection),
        cmocka_unit_test(sheen_colours_the_rim),
        cmocka_unit_test(a_thin_film_interferes),
        cmocka_unit_test(a_volume_absorbs_by_beers_law),
        cmocka_unit_test(glass_shows_bends_blurs_and_splits_what_is_behind),
        cmocka_unit_test(exposure_and_tone_maps_follow_their_curves),
    };
    return cmocka_run_group_tests(tests, make_sky, free_sky);
}
