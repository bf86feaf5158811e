/* Loading a stranger's file: it is confined to its folder, and has a budget. */
#include "support/loading.h"

#include "io/system/files.h"

#include <rastrum/image.h>
#include <rastrum/scene.h>

#include <stdio.h>
#ifndef _WIN32
#include <unistd.h>
#endif

static char heard[1024];
static rst_error error;

static void hear(const char *message, void *user)
{
    (void)user;
    (void)snprintf(heard, sizeof heard, "%s", message);
}

static rst_status load(rst_load_desc desc)
{
    heard[0] = '\0';
    desc.warn = hear;
    rst_scene *scene = NULL;
    const rst_status status = rst_scene_load(&desc, &scene, &error);
    rst_scene_destroy(scene);
    return status;
}

static void write_blank_png(const char *path, int side)
{
    const rst_image image = {side, side, .pixels = calloc((size_t)side * (size_t)side, 4)};
    assert_int_equal(rst_image_write_png(&image, path, RST_PNG_RGB, NULL), RST_OK);
    free(image.pixels);
}

static bool reads_texture(const char *name, bool confined)
{
    char text[256];
    (void)snprintf(text, sizeof text, "newmtl m\nmap_Kd %s\n", name);
    write_text("pack/a.mtl", text);
    write_text("pack/a.obj",
               "mtllib a.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n");
    assert_int_equal(load((rst_load_desc){"pack/a.obj", .confined = confined}), RST_OK);
    if (heard[0])
        assert_contains(heard, "is outside the input's folder");
    const bool by_model = heard[0] == '\0';

    (void)snprintf(
        text, sizeof text,
        "{\"objects\": [{\"shape\": \"cube\", \"material\": {\"texture\": {\"file\": \"%s\"}}}]}",
        name);
    write_text("pack/a.json", text);
    assert_int_equal(load((rst_load_desc){"pack/a.json", .confined = confined}) == RST_OK,
                     by_model);
    return by_model;
}

static void a_confined_file_reads_only_its_own_folder(void **state)
{
    (void)state;
    const char *const folders[] = {"pack", "pack/maps", "package"};
    for (int i = 0; i < 3; i++)
        (void)rsti_os_make_folder(folders[i]);
    write_blank_png("pack/maps/own.png", 1);
    write_blank_png("package/private.png", 1);
    assert_true(reads_texture("maps/own.png", true));
    assert_true(reads_texture("../pack/maps/own.png", true));
    assert_true(reads_texture("../package/private.png", false));
    assert_false(reads_texture("../package/private.png", true));
    assert_false(reads_texture("maps/../../package/private.png", true));
#ifndef _WIN32
    const char *const links[][2] = {{"../package/private.png", "pack/file.png"},
                                    {"file.png", "pack/twice.png"},
                                    {"../package", "pack/folder"},
                                    {"maps/own.png", "pack/inside.png"}};
    for (int i = 0; i < 4; i++) {
        (void)unlink(links[i][1]);
        assert_int_equal(symlink(links[i][0], links[i][1]), 0);
    }
    assert_false(reads_texture("file.png", true));
    assert_false(reads_texture("twice.png", true));
    assert_false(reads_texture("folder/private.png", true));
    assert_true(reads_texture("inside.png", true));
#endif
}

/* A scene of `count` such objects. */
static rst_status load_many(const char *object, int count, bool budgeted)
{
    FILE *file = fopen("many.json", "w");
    assert_non_null(file);
    for (int i = 0; i < count; i++)
        (void)fprintf(file, "%s%s", i ? "," : "{\"objects\":[", object);
    (void)fputs("]}", file);
    assert_int_equal(fclose(file), 0);
    return load((rst_load_desc){"many.json", .budgeted = budgeted});
}

static void expect_over_budget(const char *object, int count, const char *cause)
{
    assert_int_equal(load_many(object, 1, true), RST_OK);
    assert_int_equal(load_many(object, count, false), RST_OK);
    assert_int_equal(load_many(object, count, true), RST_ERROR_LIMIT);
    assert_contains(error.message, "many.json");
    assert_contains(error.message, cause);
}

static void a_small_file_cannot_ask_for_much_work(void **state)
{
    (void)state;
    expect_over_budget("{\"shape\":\"torus\",\"segments\":256}", 200,
                       "objects are over the budget");
    expect_over_budget("{\"shape\":\"cube\"}", 2000, "overlapping surfaces");
    expect_over_budget("{\"shape\":\"cube\",\"state\":{\"sorted\":true}}", 100,
                       "overlapping surfaces");
}

static void a_picture_is_charged_before_it_is_decoded(void **state)
{
    (void)state;
    /* A header of 16,000 pixels square, and a few runs of them. */
    static char tga[1 << 16] = "\0\0\x0a\0\0\0\0\0\0\0\0\0\x80\x3e\x80\x3e\x18\0";
    write_bytes("large.tga", tga, sizeof tga);
    write_text("large.mtl", "newmtl m\nmap_Kd large.tga\n");
    write_text("large.obj", "mtllib large.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    assert_int_equal(load((rst_load_desc){"large.obj", .budgeted = true}), RST_ERROR_LIMIT);
    assert_contains(error.message, "large.obj: its textures are over the budget");
}

static void a_texture_without_coordinates_is_a_warning(void **state)
{
    (void)state;
    write_blank_png("map.png", 1);
    write_text("bare.mtl", "newmtl m\nmap_Kd map.png\n");
    write_text("bare.obj", "mtllib bare.mtl\nusemtl m\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    assert_int_equal(load((rst_load_desc){"bare.obj"}), RST_OK);
    assert_contains(heard, "bare.obj: a textured mesh has no texture coordinates");
    assert_int_equal(load_many("{\"mesh\":{\"positions\":[[0,0,0],[1,0,0],[0,1,0]]},"
                               "\"material\":{\"texture\":{\"checker\":2}}}",
                               1, false),
                     RST_OK);
    assert_contains(heard, "objects[0]: a textured mesh has no texture coordinates");
}

static void the_limit_of_cameras_is_itself_allowed(void **state)
{
    (void)state;
    assert_int_equal(load_many("{\"camera\":{}}", 256, false), RST_OK);
    assert_int_not_equal(load_many("{\"camera\":{}}", 257, false), RST_OK);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_confined_file_reads_only_its_own_folder),
        cmocka_unit_test(a_small_file_cannot_ask_for_much_work),
        cmocka_unit_test(a_picture_is_charged_before_it_is_decoded),
        cmocka_unit_test(a_texture_without_coordinates_is_a_warning),
        cmocka_unit_test(the_limit_of_cameras_is_itself_allowed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
