#include "support/loading.h"

#include <stdio.h>

#define FACET(normal)                                                                              \
    "facet normal " normal "\nouter loop\nvertex 0 0 0\nvertex 2 0 0\nvertex 0 1 0\nendloop\n"     \
    "endfacet\n"
#define XYZ "property float x\nproperty float y\nproperty float z\n"
#define TEXT_PLY "ply\nformat ascii 1.0\n"
#define FACES(count) "element face " count "\nproperty list uchar int vertex_indices\n"

static void text_stl_has_solids(void **state)
{
    (void)state;
    const model *loaded = load_text(
        "a.stl", "solid a b\n" FACET("0 0 -1") "endsolid a b\n"
                                               "SOLID c\n" FACET("nan -1.#IND ?") "ENDSOLID");
    assert_true(loaded->z_up);
    assert_int_equal(loaded->part_count, 2);
    assert_string_equal(rsti_model_node_name(loaded, 0), "a b");
    assert_xyz(corner_value(&loaded->parts[0], RST_SLOT_NORMAL, 0), 0, 0, 1);
    assert_near(total_area(&loaded->parts[1]), 1, 0);
    assert_string_equal(warnings, "");
    loaded = load_text("a.stl", "solid a facet normal 0 0 0 outer loop vertex 0 0 0 vertex 1 0 0 "
                                "vertex 0 1 0 endloop endfacet");
    assert_int_equal(drawn(loaded).triangles, 1);
    assert_contains(warnings, "may be cut short");
    assert_refused("a.stl", "solid\nfacet normal 0 0 1\nouter loop\nvertex 0 0\nvertex 1 1 1",
                   "a.stl:4: expected a number, found the end of the line");
    assert_refused("a.stl", "solid\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nendloop",
                   "a.stl:5: expected \"vertex\", found \"endloop\"");
}

static void binary_stl_ignores_its_header(void **state)
{
    (void)state;
    static const char *const headers[] = {"solid cube\nfacet", "ply\n", "{\"asset\":", "v 1 2 3",
                                          ""};
    static const float triangle[] = {9, 9, 9, 0, 0, 0, 2, 0, 0, 0, 1, 0};
    char file[200] = {0};
    memcpy(file + 84, triangle, sizeof triangle);
    memcpy(file + 134, triangle, sizeof triangle);
    file[80] = 2;
    for (size_t i = 0; i < sizeof headers / sizeof *headers; i++) {
        (void)snprintf(file, 80, "%-79s", headers[i]);
        assert_int_equal(drawn(load_bytes("a", file, 184)).vertices, 3);
        assert_near(total_area(load_bytes("a.STL", file, 190)->parts), 2, 0);
        assert_bytes_refused("a.stl", file, 183, RST_ERROR_FORMAT,
                             "a.stl: offset 183: the file ends after 1 of its 2 triangles");
    }
    file[80] = 0;
    assert_int_equal(drawn(load_bytes("a.stl", file, 184)).triangles, 2);
    memset(file + 80, 0xff, 4);
    assert_bytes_refused("a.stl", file, 184, RST_ERROR_FORMAT, "2 of its 4294967295 triangles");
}

static void ply_properties_come_in_any_order(void **state)
{
    (void)state;
    const model_part *part =
        load_text("a.ply", TEXT_PLY
                  "a stray comment\nelement face 1\nproperty int flags\n"
                  "property list uint8 float texcoord\nproperty list int short vertex_index\n"
                  "element other 1\nproperty list uchar int x\n"
                  "element vertex 3\nproperty uchar blue\nproperty double z\n"
                  "property float y\nproperty int x\nproperty uchar green\n"
                  "property uchar red\nend_header\n"
                  "7 6 0 0 1 0 0.5 1 3 2 0 1\n2 5 5\n"
                  "0 3 0 0 0 255\n51 3 0 1 0 0\n0 3 2 0 102 0\n")
            ->parts;
    assert_xyz(corner_position(part, 0), 0, 2, 3);
    assert_xyz(corner_value(part, RST_SLOT_COLOR, 0), 0, 0.4, 0);
    assert_xyz(corner_value(part, RST_SLOT_COLOR, 2), 0, 0, 0.2);
    assert_xyz(corner_value(part, RST_SLOT_UV, 2), 0.5, 1, 0);
    assert_false(part->material->blended);
}

static void binary_ply_has_both_byte_orders(void **state)
{
    (void)state;
    static const char *const orders[] = {"little", "big"};
    static const char *const line_ends[] = {"\n", "\r\n", "\r"};
    static const char *const vertices[] = {"\n\xfe\xff\0\0\xc0\x3f\0\0\0\0\0\0\x08\xc0",
                                           "\n\xff\xfe\x3f\xc0\0\0\xc0\x08\0\0\0\0\0\0"};
    for (size_t i = 0; i < 6; i++) {
        const char *end = line_ends[i / 2];
        char file[256];
        const int size = sprintf(file,
                                 "ply%sformat binary_%s_endian 1.0%selement vertex 1%s"
                                 "property char w%sproperty short x%sproperty float y%s"
                                 "property double z%send_header%s",
                                 end, orders[i % 2], end, end, end, end, end, end, end);
        memcpy(file + size, vertices[i % 2], 15);
        assert_xyz(corner_position(load_bytes("a.ply", file, (size_t)size + 15)->parts, 0), -2, 1.5,
                   -3);
        assert_bytes_refused("a.ply", file, (size_t)size + 14, RST_ERROR_FORMAT,
                             "vertex 1 of 1: the file is cut short");
    }
}

static void ply_has_face_colors_strips_edges_and_clouds(void **state)
{
    (void)state;
    const model *loaded = load_text(
        "a.ply",
        TEXT_PLY "element vertex 4\n" XYZ FACES(
            "2") "property float r\nproperty float g\n"
                 "property float b\nproperty float alpha\nelement edge 1\nproperty int vertex1\n"
                 "property int vertex2\nend_header\n0 0 0\n1 0 0\n0 1 0\n1 1 0\n"
                 "3 0 1 2 1 0 0 1\n3 2 1 3 0 0.2 1 0.4\n0 3\n");
    assert_xyz(corner_value(loaded->parts, RST_SLOT_COLOR, 2), 1, 0, 0);
    assert_xyz(corner_value(loaded->parts, RST_SLOT_COLOR, 3), 0, 0.2, 1);
    assert_true(loaded->parts->material->blended);
    assert_int_equal(drawn(loaded).lines, 1);

    loaded = load_text("a.ply", TEXT_PLY "element vertex 4\n" XYZ "element tristrips 1\n"
                                         "property list int int vertex_indices\nend_header\n"
                                         "0 0 0\n1 0 0\n0 1 0\n1 1 0\n8 0 1 2 3 -1\n0 1 2");
    assert_int_equal(drawn(loaded).triangles, 3);
    assert_xyz(corner_value(loaded->parts, RST_SLOT_NORMAL, 5), 0, 0, 1);

    loaded =
        load_text("a.ply", TEXT_PLY "element vertex 2\n" XYZ "property ushort red\n"
                                    "property ushort green\nproperty ushort blue\n" FACES(
                                        "0") "end_header\n0 0 0 65535 13107 0 8 8\n1 2 3 0 0 0");
    assert_int_equal(drawn(loaded).points, 2);
    assert_xyz(corner_value(loaded->parts, RST_SLOT_COLOR, 0), 1, 0.2, 0);
    assert_xyz(corner_position(loaded->parts, 1), 1, 2, 3);
    assert_contains(warnings, "a.ply:13: skipping values that the header does not declare");
}

static void broken_ply_says_where(void **state)
{
    (void)state;
    assert_refused("a.ply", TEXT_PLY "element vertex 1\nproperty real x",
                   "a.ply:4: expected a type");
    assert_refused("a.ply", TEXT_PLY "element vertex -1", "a.ply:3: expected a count");
    assert_refused("a.ply", TEXT_PLY "element vertex 1\n" XYZ, "expected \"end_header\"");
    assert_refused("a.ply", TEXT_PLY "element vertex 1000000000\n" XYZ "end_header\n0 0 0",
                   "a.ply:8: vertex 2 of 1000000000: the file is cut short");
    assert_refused("a.ply", TEXT_PLY "element vertex 2\n" XYZ "end_header\n0 0\n1 1 1\n2 2 2",
                   "a.ply:8: vertex 1 of 2: the line has too few values");
    assert_refused("a.ply",
                   TEXT_PLY "element vertex 1\n" XYZ FACES("1") "end_header\n0 0 0\n3 0 0 1\n",
                   "a.ply:11: face 1 of 1: there is no vertex 1");
    static const char huge[] = TEXT_PLY "element vertex 99999999999";
    assert_bytes_refused("a.ply", huge, sizeof huge - 1, RST_ERROR_LIMIT, "above the limit");
}

/* Three triangles with these attribute bytes. */
static const model_part *load_colored_stl(const char *header, const uint16_t attributes[3])
{
    char file[84 + 3 * 50] = {[80] = 3};
    (void)snprintf(file, 80, "%s", header);
    for (size_t i = 0; i < 3; i++) {
        const float triangle[12] = {[5] = (float)i, [6] = 1, [10] = 1};
        memcpy(file + 84 + 50 * i, triangle, sizeof triangle);
        memcpy(file + 132 + 50 * i, &attributes[i], sizeof *attributes);
    }
    return load_bytes("a.stl", file, sizeof file)->parts;
}

static void stl_has_colors_by_two_conventions(void **state)
{
    (void)state;
    const model_part *part =
        load_colored_stl("STL COLOR=\x33\x66\xff\xff", (uint16_t[]){0x001f, 0x8000, 0});
    assert_xyz(corner_value(part, RST_SLOT_COLOR, 0), 1, 0, 0);
    assert_xyz(corner_value(part, RST_SLOT_COLOR, 3), 0.2, 0.4, 1);
    assert_xyz(corner_value(part, RST_SLOT_COLOR, 6), 0, 0, 0);
    part = load_colored_stl("COLOR=\x33\x66\xff\xff", (uint16_t[]){0, 0, 0});
    assert_xyz(corner_value(part, RST_SLOT_COLOR, 0), 0.2, 0.4, 1);
    part = load_colored_stl("", (uint16_t[]){0xfc00, 0x801f, 0});
    assert_xyz(corner_value(part, RST_SLOT_COLOR, 0), 1, 0, 0);
    assert_xyz(corner_value(part, RST_SLOT_COLOR, 3), 0, 0, 1);
    assert_near(corner_value(part, RST_SLOT_COLOR, 6).y, 0.76, 0.01);
    part = load_colored_stl("", (uint16_t[]){0x8000, 0xffff, 0x801f});
    assert_xyz(corner_value(part, RST_SLOT_COLOR, 0), 0, 0, 0);
}

static void garbage_in_stl_is_no_color(void **state)
{
    (void)state;
    static const uint16_t garbage[][3] = {{0x2020, 0x2020, 0x2020}, {0xcccc, 0xcccc, 0xcccc},
                                          {0x91a7, 0x3c02, 0xe410}, {1, 2, 3},
                                          {0x8000, 0x8000, 0x8000}, {0x8000, 0, 0x8000}};
    for (size_t i = 0; i < sizeof garbage / sizeof *garbage; i++)
        assert_null(load_colored_stl("", garbage[i])->mesh->attributes[RST_SLOT_COLOR].data);
}

static void splats_are_points_in_their_mean_color(void **state)
{
    (void)state;
    const model_part *part =
        load_text("a.ply", TEXT_PLY
                  "element vertex 1\n" XYZ "property float f_dc_0\n"
                  "property float f_dc_1\nproperty float f_dc_2\nend_header\n0 0 0 90 -1.0635 -9")
            ->parts;
    assert_xyz(corner_value(part, RST_SLOT_COLOR, 0), 1, 0.2, 0);
    static const char packed[] =
        TEXT_PLY "element vertex 1\nproperty uint packed_position\nend_header\n0";
    assert_bytes_refused("a.ply", packed, strlen(packed), RST_ERROR_UNSUPPORTED,
                         "a.ply: is a file of compressed Gaussian splats");
}

enum { GRID = 20, GRID_FACES = 2 * GRID * GRID };

static const model_part *load_grid(bool colored)
{
    static char text[1 << 17];
    char *end =
        text + sprintf(text, TEXT_PLY "element vertex %d\n" XYZ FACES("%d") "%send_header\n",
                       (GRID + 1) * (GRID + 1), GRID_FACES,
                       colored ? "property uchar red\nproperty uchar green\nproperty uchar blue\n"
                               : "property list uchar float texcoord\n");
    for (int v = 0; v < (GRID + 1) * (GRID + 1); v++)
        end += sprintf(end, "%d %d 0\n", v % (GRID + 1), v / (GRID + 1));
    for (int t = 0; t < GRID_FACES; t++) {
        const int a = t / 2 + t / 2 / GRID;
        const int b = t % 2 ? a + GRID + 2 : a + 1;
        const int c = t % 2 ? a + GRID + 1 : a + GRID + 2;
        end += colored ? sprintf(end, "3 %d %d %d %d %d 0\n", a, b, c, t % 256, t / 256)
                       : sprintf(end, "3 %d %d %d 6 %d 0 %d 0 %d %d\n", a, b, c, a, b, c, t == 0);
    }
    return load_text("a.ply", text)->parts;
}

static void values_on_faces_leave_vertices_shared(void **state)
{
    (void)state;
    const model_part *part = load_grid(true);
    assert_in_range(part->mesh->vertex_count, GRID_FACES, GRID_FACES + 2 * GRID + 1);
    for (size_t t = 0; t < GRID_FACES; t++) {
        const rst_vec4 color = corner_value(part, RST_SLOT_COLOR, 3 * t);
        assert_near(255 * (color.x + 256 * color.y), (double)t, 1e-6);
    }
    part = load_grid(false);
    assert_int_equal(part->mesh->vertex_count, (GRID + 1) * (GRID + 1) + 1);
    assert_xyz(corner_value(part, RST_SLOT_UV, 2), GRID + 2, 1, 0);
    assert_xyz(corner_value(part, RST_SLOT_UV, 4), GRID + 2, 0, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(text_stl_has_solids),
        cmocka_unit_test(binary_stl_ignores_its_header),
        cmocka_unit_test(ply_properties_come_in_any_order),
        cmocka_unit_test(binary_ply_has_both_byte_orders),
        cmocka_unit_test(ply_has_face_colors_strips_edges_and_clouds),
        cmocka_unit_test(broken_ply_says_where),
        cmocka_unit_test(stl_has_colors_by_two_conventions),
        cmocka_unit_test(garbage_in_stl_is_no_color),
        cmocka_unit_test(splats_are_points_in_their_mean_color),
        cmocka_unit_test(values_on_faces_leave_vertices_shared),
    };
    return cmocka_run_group_tests(tests, NULL, forget_model);
}
