/* 3MF's materials, colours and textures, as they are drawn. */
#include "packages.h"

#include "support/scene_fixture.h"

#define PAINTED(groups, lower, upper)                                                              \
    ROOT MODEL(groups "<object id='9'>" MESH(LOWER(lower) UPPER(upper)) "</object>", ITEM("9"))
#define BASES                                                                                      \
    "<basematerials id='1'><base displaycolor='#FF0000'/><base displaycolor='#0000ff80'/>"         \
    "<base displaycolor='#00FF0000'/></basematerials>"
#define COLORS                                                                                     \
    "<m:colorgroup id='2'><m:color color='#FF000000'/><m:color color='#00FF00'/>"                  \
    "<m:color color='#FFFFFF80'/></m:colorgroup>"
/* A blue texel and a green one that is half clear. u runs from 0 to 2 across the square. */
#define TEXTURED(style)                                                                            \
    "<m:texture2d id='3' path='/t.tga' filter='nearest' tilestyleu='" style "'/>"                  \
    "<m:texture2dgroup id='4' texid='3'><m:tex2coord u='0' v='0'/><m:tex2coord u='2' "             \
    "v='0'/></m:texture2dgroup>"
#define PICTURE "\n@t.tga\n" TGA("\2", "\xff\0\0\xff\0\xff\0\x80")
#define ACROSS(groups, id)                                                                         \
    PAINTED(groups, "pid='" id "' p1='0' p2='1' p3='0'", "pid='" id "' p1='1' p2='0' p3='1'")      \
    PICTURE
#define LAYERS(attributes, under)                                                                  \
    "<m:multiproperties id='5' " attributes "><m:multi pindices='" under                           \
    "'/><m:multi pindices='" under " 1'/></m:multiproperties>"

#define assert_stripes(literal, ...)                                                               \
    assert_drawn(literal, sizeof(literal) - 1, (const uint32_t[]){__VA_ARGS__})

/* The colours of four upright stripes across the square, as 0xRRGGBB. */
static void assert_drawn(const char *files, size_t size, const uint32_t expected[4])
{
    file_data archive = pack_files(files, size, 0);
    write_bytes("a.3mf", archive.bytes, archive.size);
    rsti_file_free(&archive);
    fixture f;
    open_scene(&f, "{'size':[64,64],'camera':{'eye':[1,1,5],'target':[1,1,0],'ortho':[-1,1,-1,1]},"
                   "'objects':[{'model':'a.3mf'}]}");
    draw_scene(&f, (rst_render_options){.has_shading = true, .shading = RST_SHADING_UNLIT});
    for (int stripe = 0; stripe < 4; stripe++)
        for (int shift = 0; shift < 24; shift += 8)
            assert_near(color_at(&f, 8 + 16 * stripe, 32) >> 8 >> shift & 255,
                        expected[stripe] >> shift & 255, 1);
    close_scene(&f);
}

static void base_materials_come_from_the_triangle_or_the_object(void **state)
{
    (void)state;
    const model *loaded = load_package(ROOT MODEL(
        "<object id='1' pid='1' pindex='2'>" MESH(LOWER("") UPPER("p1='1'")) "</object>" BASES,
        ITEM("1")));
    assert_int_equal(loaded->part_count, 2);
    assert_memory_equal(&loaded->parts[0].material->surface.color, &((rst_color){0, 1, 0, 1}),
                        sizeof(rst_color));
    assert_near(loaded->parts[1].material->surface.color.a, 128 / 255.0, 1e-6);
    assert_true(loaded->parts[1].material->blended);
}

static void colors_are_per_corner_and_opaque(void **state)
{
    (void)state;
    const model_part *part =
        load_package(PAINTED(COLORS, "pid='2' p1='0' p2='1' p3='2'", "pid='2' p1='1'"))->parts;
    assert_xyz(corner_value(part, RST_SLOT_COLOR, 0), 1, 0, 0);
    assert_near(corner_value(part, RST_SLOT_COLOR, 0).w, 1, 0);
    assert_xyz(corner_value(part, RST_SLOT_COLOR, 2), 1, 1, 1);
    assert_xyz(corner_value(part, RST_SLOT_COLOR, 4), 0, 1, 0);
    assert_stripes(PAINTED(COLORS, "pid='2' p1='0'", "pid='2' p1='1'"), 0xff0000, 0xff0000,
                   0x00ff00, 0x00ff00);
}

static void a_triangle_that_lacks_an_index_has_one_property(void **state)
{
    (void)state;
    const model_part *part =
        load_package(PAINTED(COLORS, "pid='2' p1='0' p2='1'", "pid='2' p1='1' p3='0'"))->parts;
    assert_xyz(corner_value(part, RST_SLOT_COLOR, 1), 1, 0, 0);
    assert_xyz(corner_value(part, RST_SLOT_COLOR, 5), 0, 1, 0);
    part = load_package(ROOT MODEL(BASES COLORS "<object id='9' pid='2' pindex='1'>" MESH(
                                       LOWER("pid='1'") UPPER("p2='0' p3='0'")) "</object>",
                                   ITEM("9")))
               ->parts;
    assert_int_equal(corner_count(part), 6);
    for (size_t corner = 0; corner < 6; corner++)
        assert_xyz(corner_value(part, RST_SLOT_COLOR, corner), 0, 1, 0);
}

static void composites_mix_their_bases(void **state)
{
    (void)state;
    assert_stripes(
        PAINTED(BASES
                "<m:compositematerials id='6' matid='1' matindices='0 2'>"
                "<m:composite values='0.1 0.4'/><m:composite values='0'/></m:compositematerials>",
                "pid='6' p1='0'", "pid='6' p1='1'"),
        0x33cc00, 0x33cc00, 0x808000, 0x808000);
}

static void textures_tile_as_they_say(void **state)
{
    (void)state;
    assert_stripes(ACROSS(TEXTURED("wrap"), "4"), 0x0000ff, 0x00ff00, 0x0000ff, 0x00ff00);
    assert_stripes(ACROSS(TEXTURED("mirror"), "4"), 0x0000ff, 0x00ff00, 0x00ff00, 0x0000ff);
    assert_stripes(ACROSS(TEXTURED("none"), "4"), 0x0000ff, 0x00ff00, 0x00ff00, 0x00ff00);
}

static void layers_blend_in_linear_light(void **state)
{
    (void)state;
    assert_stripes(ACROSS(BASES TEXTURED("none") LAYERS("pids='1 4'", "0"), "5"), 0x0000ff,
                   0xbbbc00, 0xff0000, 0xff0000);
    assert_stripes(
        ACROSS(COLORS TEXTURED("mirror") LAYERS("pids='2 4' blendmethods='multiply'", "1"), "5"), 0,
        0x00ff00, 0x00ff00, 0);
    assert_stripes(PAINTED(BASES COLORS
                           "<m:multiproperties id='5' pids='1 2'><m:multi pindices='0 2'/>"
                           "<m:multi pindices='2'/></m:multiproperties>",
                           "pid='5' p1='0'", "pid='5' p1='1'"),
                   0xffbcbc, 0xffbcbc, 0x00ff00, 0x00ff00);
}

static void what_is_missing_is_a_warning(void **state)
{
    (void)state;
    assert_int_equal(drawn(load_package(PAINTED(COLORS, "pid='2' p1='3'", "pid='8'"))).triangles,
                     2);
    assert_string_equal(warnings, "a.3mf: some triangles name a colour or material that is not "
                                  "there; drawing them plain\n");
    const model *loaded = load_package(
        PAINTED(BASES TEXTURED("wrap") LAYERS("pids='1 4'", "0"), "pid='5'", "pid='4'"));
    assert_xyz(corner_value(loaded->parts, RST_SLOT_COLOR, 0), 1, 0, 0);
    assert_contains(warnings, "a.3mf: /t.tga: is not in the package; drawing without this texture");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(base_materials_come_from_the_triangle_or_the_object),
        cmocka_unit_test(colors_are_per_corner_and_opaque),
        cmocka_unit_test(a_triangle_that_lacks_an_index_has_one_property),
        cmocka_unit_test(composites_mix_their_bases),
        cmocka_unit_test(textures_tile_as_they_say),
        cmocka_unit_test(layers_blend_in_linear_light),
        cmocka_unit_test(what_is_missing_is_a_warning),
    };
    return cmocka_run_group_tests(tests, NULL, forget_model);
}
