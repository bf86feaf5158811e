/* Telling formats apart, and naming those that are not read. */
#include "formats/formats.h"
#include "support/loading.h"

#include <stdio.h>

#define BYTES(literal) literal, sizeof(literal) - 1

static void formats_are_told_by_content_first(void **state)
{
    (void)state;
    assert_string_equal(load_text("a.stl", "# hello\nv 0 0 0")->format, "obj");
    assert_string_equal(load_text("a.obj", " SOLID x\nendsolid")->format, "stl");
    assert_string_equal(load_text("a", "ply\nformat ascii 1.0\nend_header")->format, "ply");
    assert_string_equal(load_text("a.json", "{\"asset\" : {\"version\":\"2.0\"}}")->format, "gltf");
    assert_string_equal(load_text("A.OBJ", "#")->format, "obj");
    assert_string_equal(load_text("a.fbx", "# from <COLLADA>\nv 0 0 0")->format, "obj");
    assert_refused("a.json", "{}", "a.json is a scene file, not a model");
    assert_refused("a.txt", "hello", "a.txt: is not an " MODEL_FORMATS " file");
    assert_refused("a.obj", "<html>", "a.obj:1: expected an OBJ statement");
    assert_true(rsti_has_model_extension("dir/a.3MF") && rsti_has_model_extension("a.glb"));
    assert_true(rsti_has_model_extension("a.vrm"));
    assert_false(rsti_has_model_extension("a.usd") || rsti_has_model_extension("a.json"));
}

static bool is_model(char *text)
{
    return rsti_is_model(&(file_data){text, strlen(text)}, "-");
}

static void scene_files_are_not_models(void **state)
{
    (void)state;
    assert_false(is_model("{\"size\": 1}"));
    assert_false(is_model("{\"meshes\": []}"));
    assert_false(is_model("// \"asset\": no\r/* \"asset\": **/ {/*/ \"asset\": */}"));
    assert_false(is_model("{\"objects\": [{\"asset\": 1}], \"a\": \"asset\", \"assets\": 1}"));
    assert_true(is_model("{\"uri\": \"a://b/*\\\"{\", \"asset\" /* c */ : {}}"));
    assert_false(rsti_is_model(&(file_data){BYTES("\xff\xfe/\0/\0\x0a\x4e\"\0\n\0{\0}\0")}, "-"));
    assert_false(rsti_is_model(&(file_data){"[]", 2}, "a.JSON"));
}

static void formats_for_assimp_are_known_by_content(void **state)
{
    (void)state;
    static const struct {
        const char *bytes;
        size_t size;
        const char *extension;
    } cases[] = {
        {BYTES("Kaydara FBX Binary  \0\x1a\0"), "fbx"},
        {BYTES("\xef\xbb\xbf; FBX 7.4.0 project file"), "fbx"},
        {BYTES("<?xml version='1.0'?>\n<!-- x -->\n<COLLADA>"), "dae"},
        {BYTES("MM\x10\0\0\0\2\0\x0a\0\0\0\3\0\0\0"), "3ds"},
        {BYTES("OFF\r\n3 1 0"), "off"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const foreign_format *found = NULL;
        const file_data data = {(char *)cases[i].bytes, cases[i].size};
        assert_int_equal(rsti_detect_format(&data, "a.obj", &found), FORMAT_FOREIGN);
        assert_string_equal(found->assimp_extension, cases[i].extension);
    }
}

static void other_formats_are_named_by_content(void **state)
{
    (void)state;
    static const struct {
        const char *bytes;
        size_t size;
        const char *message;
    } cases[] = {
        {BYTES("\xff\xfe<\0X\0003\0D\0"), "X3D"},
        {BYTES("#usda 1.0\n"), "USD"},
        {BYTES("PXR-USDC\0"), "USD"},
        {BYTES("PK\3\4\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\6\0\0\0a.usdc"), "USD"},
        {BYTES("PK\3\4\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\5\0\0\0a.obj"), "unpack it"},
        {BYTES("ISO-10303-21;\r\nHEADER;"),
         "is a STEP file, which is not read; open it in FreeCAD"},
        {BYTES("ISO-10303-21;\nFILE_SCHEMA(('IFC4'));"), "IFC"},
        {BYTES("BLENDER-v402REND"), "Blender"},
        {BYTES("#VRML V2.0 utf8\nf"), "VRML"},
        {BYTES("  0\r\nSECTION\r\n"), "DXF"},
        {BYTES("\xff\xfe\xff\x0eS\0k\0"), "SketchUp"},
        {BYTES("<?xml version='1.0'?>\n<robot name='arm'>"), "is a URDF robot description"},
        {BYTES("# vtk DataFile Version 3.0\nv\nASCII"), "is a VTK file"},
        {BYTES("<VTKFile type='PolyData'>"), "ParaView"},
        {BYTES("{\"producer\": {}, \"meshes\": []}"), "is a Babylon.js scene"},
        {BYTES("version https://git-lfs.github.com/spec/v1\n"), "git lfs pull"},
    };
    static const char *const paths[] = {"-", "a.stl", "a.obj"};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        for (size_t k = 0; k < sizeof paths / sizeof *paths; k++)
            assert_bytes_refused(paths[k], cases[i].bytes, cases[i].size, RST_ERROR_UNSUPPORTED,
                                 cases[i].message);
    char card[96];
    (void)snprintf(card, sizeof card, "%-72sS      1\n", "solid model");
    assert_bytes_refused("-", card, strlen(card), RST_ERROR_UNSUPPORTED, "IGES");
}

static void packed_formats_are_named_by_extension(void **state)
{
    (void)state;
    assert_bytes_refused("a.blend", BYTES("\x28\xb5\x2f\xfd"), RST_ERROR_UNSUPPORTED, "Blender");
    assert_bytes_refused("a.BLEND", BYTES("\x1f\x8b\x08"), RST_ERROR_UNSUPPORTED, "Blender");
    assert_bytes_refused("a.obj", BYTES("\x1f\x8b\x08"), RST_ERROR_UNSUPPORTED, "compressed");
    assert_bytes_refused("a.scad", BYTES("// a\ncube();"), RST_ERROR_UNSUPPORTED, "OpenSCAD");
    assert_bytes_refused("a.spz", BYTES("\x1f\x8b\x08"), RST_ERROR_UNSUPPORTED, "Gaussian splats");
    assert_bytes_refused("a.babylon", BYTES("{\"meshes\": []}"), RST_ERROR_UNSUPPORTED, "Babylon");
    assert_refused("a.us", "?", "is not an OBJ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(formats_are_told_by_content_first),
        cmocka_unit_test(scene_files_are_not_models),
        cmocka_unit_test(formats_for_assimp_are_known_by_content),
        cmocka_unit_test(other_formats_are_named_by_content),
        cmocka_unit_test(packed_formats_are_named_by_extension),
    };
    return cmocka_run_group_tests(tests, NULL, forget_model);
}
