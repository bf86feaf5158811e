#include "support/loading.h"

#include <stdio.h>

/* Where the file system ignores case, a file is found as it is spelt. */
#if defined(__linux__)
#define THINGS "My Things.mtl"
#define RENAMED "Renamed.MTL"
#else
#define THINGS "my things.MTL"
#define RENAMED "renamed.mtl"
#endif

#define TRIANGLE "v 0 0 0\nv 1 0 0\nv 0 1 0\n"

static void corners_name_their_values(void **state)
{
    (void)state;
    const model_part *part = load_text("a.obj", "v 9 9 9\n" TRIANGLE "vt 0.25 0.5\nvt 1\nvn 1 0 0\n"
                                                "f -3/1/-1 3/-1/1 \\\n 4/1/1 # done")
                                 ->parts;
    assert_int_equal(part->mesh->vertex_count, 3);
    assert_xyz(corner_position(part, 1), 1, 0, 0);
    assert_xyz(corner_value(part, RST_SLOT_UV, 0), 0.25, 0.5, 0);
    assert_xyz(corner_value(part, RST_SLOT_UV, 1), 1, 0, 0);
    assert_xyz(corner_value(part, RST_SLOT_NORMAL, 2), 1, 0, 0);
    assert_xyz(part->bounds.max, 1, 1, 0);
    assert_string_equal(warnings, "");
}

static void odd_spellings_are_read(void **state)
{
    (void)state;
    static const char *const texts[] = {
        "v\t0\t0\t0\rv 1,5 0 0\rv 0 1 0\rf 1 2 3",
        "v 0 0 0\n\xef\xbb\xbfv 1.5 0 0\n\xef\xbb\xbf\nv 0 1 0\nf +1 2 3",
        "f 1 2 3\nv 0 0 0\nv 15e-1 0 0 1.0\nv 0 1 0\n",
        "# C:\\folder\\\nv 0 0 0\nv \\\r\n+1.5 \\ \n0 0\nv 0 1 0\nf 1// 2/0/ 3/3/3",
    };
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        assert_near(total_area(load_text("a.obj", texts[i])->parts), 0.75, 0);
}

static void lines_points_and_colors(void **state)
{
    (void)state;
    const model *loaded =
        load_text("a.obj", "v 0 0 0\nv 1 0 0 1 0.2 0\nv 0 1 0\nl 1 2 3\np 2\nf 1 2 3");
    assert_int_equal(loaded->part_count, 3);
    assert_int_equal(drawn(loaded).lines, 2);
    assert_xyz(corner_position(&loaded->parts[1], 2), 1, 0, 0);
    assert_xyz(corner_value(&loaded->parts[2], RST_SLOT_COLOR, 0), 1, 0.2, 0);
    assert_xyz(corner_value(loaded->parts, RST_SLOT_COLOR, 2), 1, 1, 1);
    assert_near(loaded->parts->material->surface.color.r, 1, 0);

    loaded = load_text("a.obj", "v 0 0 0 255 51 0\nv 1 0 0 0 1 0");
    assert_int_equal(drawn(loaded).points, 2);
    assert_xyz(corner_value(loaded->parts, RST_SLOT_COLOR, 0), 1, 0.2, 0);
}

static void objects_are_nodes_and_materials_are_merged(void **state)
{
    (void)state;
    const model *loaded =
        load_text("a.obj", TRIANGLE "o left arm\nusemtl a\nf 1 2 3\nusemtl b\n"
                                    "f 1 2 3\no empty\no leg\nf 1 2 3\no left arm\ng x\n"
                                    "usemtl a\nf 3 1 2\n");
    assert_int_equal(loaded->node_count, 2);
    assert_int_equal(loaded->part_count, 3);
    assert_string_equal(rsti_model_node_name(loaded, loaded->parts[1].node), "left arm");
    assert_string_equal(rsti_model_node_name(loaded, loaded->parts[2].node), "leg");
    assert_int_equal(corner_count(loaded->parts), 6);
    assert_xyz(corner_position(loaded->parts, 3), 0, 1, 0);
    assert_ptr_equal(loaded->parts[1].material, loaded->parts[2].material);
}

static const model_material *material_from(const char *definition)
{
    write_text("My Things.mtl", definition);
    return load_text("a.obj", TRIANGLE "usemtl Red Paint\nmtllib my things.MTL\nf 1 2 3")
        ->parts->material;
}

static void materials_have_their_colors(void **state)
{
    (void)state;
    const model_material *material =
        material_from("newmtl red paint\nKd 1 0.5 0\nKs 0.25\nKe 0 0 1\nNs 10\nd 0.5\nTr 0.9");
    assert_string_equal(dependencies, THINGS "\n");
    assert_memory_equal(&material->surface.color, &((rst_color){1, 0.5F, 0, 0.5F}),
                        sizeof(rst_color));
    assert_near(material->surface.specular.b, 0.25, 0);
    assert_near(material->surface.emissive.b, 1, 0);
    assert_near(material->surface.shininess, 10, 0);
    assert_true(material->blended && !material->surface.opaque);
    assert_near(material_from("newmtl Red Paint\nTr 0.25")->surface.color.a, 0.75, 0);
    assert_false(material_from("newmtl Red Paint\nTr 1")->blended);
    assert_near(material_from("newmtl Red Paint\nKs 1 1 1\nNs 0")->surface.specular.r, 0, 0);
}

static void materials_have_their_maps(void **state)
{
    (void)state;
    write_bytes("1 leaf.tga", TGA("\2", "\0\0\0\xff\xff\xff\xff\xff"), 26);
    write_bytes("mist.tga", TGA("\1", "\0\0\0\x80"), 22);
    const rst_material *surface =
        &material_from("newmtl Red Paint\nmap_Kd -s 2 3 1 -blendu off -o 0.5 0 0 .\\1 Leaf.TGA")
             ->surface;
    assert_true(surface->color_map.texture && surface->color_map.transformed && surface->opaque);
    assert_memory_equal(surface->color_map.transform, ((float[]){2, 0, 0.5F, 0, 3, 0}), 24);
    assert_near(surface->color.g, 1, 0);
    assert_near(surface->alpha_cutoff, 0, 0);
    assert_near(material_from("newmtl Red Paint\nmap_d 1 leaf.tga")->surface.alpha_cutoff, 0.5, 0);
    assert_true(material_from("newmtl Red Paint\nmap_Kd mist.tga")->blended);
    assert_near(material_from("newmtl Red Paint\nmap_Ke mist.tga")->surface.emissive.r, 1, 0);
    assert_near(material_from("newmtl Red Paint\nKe 1\nmap_Ke gone")->surface.emissive.r, 0, 0);

    assert_null(material_from("newmtl Red Paint\nmap_Kd gone.png")->surface.color_map.texture);
    assert_contains(warnings, "gone.png: No such file");
    assert_contains(dependencies, "gone.png");
    write_text("two.mtl", "newmtl a\nmap_Kd mist.tga\nnewmtl b\nmap_Kd mist.tga");
    const model_part *parts =
        load_text("a.obj", TRIANGLE "mtllib gone.mtl two.mtl\nusemtl a\nf 1 2 3\nusemtl b\nf 1 2 3")
            ->parts;
    assert_non_null(parts[0].material->surface.color_map.texture);
    assert_ptr_equal(parts[0].material->surface.color_map.texture,
                     parts[1].material->surface.color_map.texture);
    assert_contains(warnings, "gone.mtl: No such file");
}

static void broken_files_name_the_line(void **state)
{
    (void)state;
    assert_refused("a.obj", "v 0 0 \\\n0\r\nv 1 x 0", "a.obj:3: expected a number, found \"x\"");
    assert_refused("a.obj", "v 1 2\nv 1 2 3",
                   "a.obj:1: expected a number, found the end of the line");
    assert_refused("a.obj", TRIANGLE "f 1 2 4\nf 1 2 3",
                   "a.obj:4: there is no vertex 4: the file has 3");
    assert_refused("a.obj", TRIANGLE "f 0 1 2", "a.obj:4: there is no vertex 0");
    assert_refused("a.obj", TRIANGLE "f -4 1 2", "a.obj:4: there is no vertex -4");
    assert_refused("a.obj", TRIANGLE "f 1 2 18446744073709551617", "there is no vertex 1844");
    assert_refused("a.obj", TRIANGLE "vn 0 0 1\nf 1//2 2//1 3//1", "a.obj:5: there is no normal 2");
    assert_refused("a.obj", TRIANGLE "f 1 2 3.5", "a.obj:4: expected a corner");
    assert_bytes_refused("a.obj", "v 0 0 0\n\0x", 10, RST_ERROR_FORMAT, "a.obj:2: expected text");
    assert_refused("a.obj", "", "a.obj: is empty");
}

static void what_is_left_out_is_said(void **state)
{
    (void)state;
    const model *loaded =
        load_text("a.obj", TRIANGLE "v -nan 1.#INF00 0\nf 1 2\nsurf 0 1\nf 1 2 3 4");
    assert_xyz(loaded->parts->bounds.max, 1, 1, 0);
    assert_contains(warnings, "a.obj:5: skipping a face with fewer than three corners");
    assert_contains(warnings, "a.obj:6: skipping a free-form curve");
    assert_contains(warnings, "1 of its vertices are not finite");
    (void)material_from("newmtl Red Paint\nKd\xc2\xa0 1");
    assert_contains(warnings, THINGS ": skipping \"Kd");
}

static void the_habits_of_exporters_give_the_colors_meant(void **state)
{
    (void)state;
    write_bytes("oak.tga", TGA("\1", "\x20\x40\x80\xff"), 22);
    assert_near(material_from("newmtl Red Paint\nKd 255 51 0")->surface.color.g, 0.2, 1e-6);
    assert_near(material_from("newmtl Red Paint # gloss\nKd 1 0.2 0")->surface.color.g, 0.2, 1e-6);
    assert_near(material_from("newmtl Red Paint\nKd 0.5\nmap_Kd oak.tga")->surface.color.g, 0.5, 0);
    assert_near(
        material_from(
            "# Exported from SketchUp, (c) Trimble\nnewmtl Red Paint\nKd 0.5\nmap_Kd oak.tga")
            ->surface.color.g,
        1, 0);
}

static void materials_are_found_when_a_line_is_missing_or_stale(void **state)
{
    (void)state;
    write_text("Renamed.MTL", "newmtl paint\nKd 0.25");
    static const char *const texts[] = {
        TRIANGLE "usemtl paint # no mtllib\nf 1 2 3",
        TRIANGLE "mtllib Renamed.MTL\nf 1 2 3",
        TRIANGLE "mtllib untitled.mtl\nusemtl paint\nf 1 2 3",
    };
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        assert_near(load_text("renamed.obj", texts[i])->parts->material->surface.color.r, 0.25, 0);
    assert_contains(warnings, "untitled.mtl: No such file");
    assert_contains(warnings, "trying the materials of " RENAMED " instead");
}

static void a_bad_line_of_materials_is_skipped_with_a_warning(void **state)
{
    (void)state;
    static const char *const lines[] = {"Kd 1, 0, 0", "Ns", "Ks 0.5 0.5",
                                        "Kd 1 1 red", "d",  "illum x"};
    for (size_t i = 0; i < sizeof lines / sizeof *lines; i++) {
        char text[128];
        (void)snprintf(text, sizeof text, "newmtl Red Paint\nKd 0.25\n%s\nKe 1", lines[i]);
        const rst_material *surface = &material_from(text)->surface;
        assert_near(surface->color.r, 0.25, 0);
        assert_near(surface->specular.r, 0, 0);
        assert_near(surface->emissive.r, 1, 0);
        assert_contains(warnings, THINGS ":3: expected a number");
    }
    write_bytes("bad.mtl", "newmtl\0\1\2", 9);
    assert_int_equal(drawn(load_text("a.obj", TRIANGLE "mtllib bad.mtl\nf 1 2 3")).triangles, 1);
    assert_contains(warnings, "bad.mtl:1: expected text, found binary data; drawing without");
}

static void a_material_that_cannot_be_seen_is_named(void **state)
{
    (void)state;
    (void)material_from("newmtl Red Paint\nd 0.0");
    assert_contains(warnings, THINGS ": the material \"Red Paint\" has an opacity of 0");
    (void)material_from("newmtl Red Paint\nd 0.1\nnewmtl unused\nd 0");
    assert_string_equal(warnings, "");
}

static double green_of(const char *header, const char *statements)
{
    char text[256];
    (void)snprintf(text, sizeof text, "%s\nnewmtl Red Paint\n%s", header, statements);
    return material_from(text)->surface.color.g;
}

static void the_header_says_what_kd_means(void **state)
{
    (void)state;
    write_bytes("oak.tga", TGA("\1", "\x20\x40\x80\xff"), 22);
    assert_near(green_of("# Blender 3.6.5 MTL File: 'a.blend'", "Kd 0.2159") * 255, 128, 0.1);
    assert_near(green_of("# Blender MTL File: 'None'", "Kd 0.8\nmap_Kd oak.tga"), 1, 0);
    assert_near(green_of("# by hand", "# Blender would differ\nKd 0.25"), 0.25, 0);
    assert_near(green_of("#\n\n# Created with AliceVision", "Kd 0.6\nmap_Kd oak.tga"), 1, 0);
    assert_near(green_of("# Created with AliceVision", "Kd 0.6\nmap_Kd gone.tga"), 0.6, 1e-6);
    assert_near(green_of("# mikedh/trimesh", "Kd 0.4\nmap_Kd oak.tga"), 1, 0);
    assert_near(green_of("# mikedh/trimesh", "Kd 0.25\nmap_Kd oak.tga"), 0.25, 0);
    assert_near(green_of("", "Kd 0.4\nmap_Kd oak.tga"), 0.4, 1e-6);
    const model *loaded =
        load_text("a.obj", "# trimesh\nmtllib My Things.mtl\n" TRIANGLE "f 1 2 3");
    assert_near(loaded->parts->material->surface.color.g, 1, 0);
}

static void a_mask_has_its_own_options(void **state)
{
    (void)state;
    write_bytes("oak.tga", TGA("\1", "\x20\x40\x80\xff"), 22);
    write_bytes("bars.tga", TGA("\2", "\0\0\0\xff\xff\xff\x80\xff"), 26);
    const rst_material *surface =
        &material_from("newmtl Red Paint\nmap_Kd oak.tga\nmap_d -s 4 1 -o 0.5 bars.tga")->surface;
    assert_true(surface->color_map.texture && surface->alpha_map.texture);
    assert_false(surface->color_map.transformed);
    assert_memory_equal(surface->alpha_map.transform, ((float[]){4, 0, 0.5F, 0, 1, 0}), 24);
    assert_near(surface->alpha_cutoff, 0.5, 0);
    surface = &material_from("newmtl Red Paint\nmap_Kd -s 2 oak.tga\nmap_d -s 2 bars.tga")->surface;
    assert_null(surface->alpha_map.texture);
    assert_true(material_from("newmtl Red Paint\nmap_d -imfchan r bars.tga")->blended);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(corners_name_their_values),
        cmocka_unit_test(odd_spellings_are_read),
        cmocka_unit_test(lines_points_and_colors),
        cmocka_unit_test(objects_are_nodes_and_materials_are_merged),
        cmocka_unit_test(materials_have_their_colors),
        cmocka_unit_test(materials_have_their_maps),
        cmocka_unit_test(broken_files_name_the_line),
        cmocka_unit_test(what_is_left_out_is_said),
        cmocka_unit_test(the_habits_of_exporters_give_the_colors_meant),
        cmocka_unit_test(materials_are_found_when_a_line_is_missing_or_stale),
        cmocka_unit_test(a_bad_line_of_materials_is_skipped_with_a_warning),
        cmocka_unit_test(a_material_that_cannot_be_seen_is_named),
        cmocka_unit_test(the_header_says_what_kd_means),
        cmocka_unit_test(a_mask_has_its_own_options),
    };
    return cmocka_run_group_tests(tests, NULL, forget_model);
}
