/* What the readers ask of drawing, seen in pictures. */
#include "support/loading.h"
#include "support/scene_fixture.h"

#define CORNERS "mtllib a.mtl\nv -2 -2 0\nv 2 -2 0\nv 2 2 0\nv -2 2 0\nvt 0 0\nvt 1 0\nvn 0 0 1\n"
#define TEXTURED CORNERS "usemtl a\nf 1/1 2/2 3/2 4/1"

static void draw_model(fixture *f, const char *path, const char *text, double turn,
                       rst_shading shading)
{
    write_text(path, text);
    open_scene(
        f,
        "{" FLAT_VIEW
        ",'background':[0,0,1,1],'objects':[{'model':'%s','transform':[{'rotate':[%g,0,1,0]}]}]}",
        path, turn);
    draw_scene(f, (rst_render_options){.has_shading = true, .shading = shading});
}

static uint32_t color_of(const char *obj, double turn, rst_shading shading)
{
    fixture f;
    draw_model(&f, "a.obj", obj, turn, shading);
    const uint32_t color = color_at(&f, 17, 21);
    close_scene(&f);
    return color;
}

static void the_twin_that_faces_the_camera_wins(void **state)
{
    (void)state;
    static const char *const orders[] = {CORNERS "usemtl a\nf 1 2 3 4\nusemtl b\nf 4 3 2 1",
                                         CORNERS "usemtl b\nf 4 3 2 1\nusemtl a\nf 1 2 3 4"};
    write_text("a.mtl", "newmtl a\nKd 1 0 0\nnewmtl b\nKd 0 1 0");
    for (int i = 0; i < 2; i++) {
        assert_int_equal(color_of(orders[i], 20, RST_SHADING_UNLIT), 0xff0000ff);
        assert_int_equal(color_of(orders[i], 200, RST_SHADING_UNLIT), 0x00ff00ff);
    }
}

static void stored_normals_are_believed_over_the_winding(void **state)
{
    (void)state;
    write_text("a.mtl", "newmtl a\nKd 1");
    for (int turn = 0; turn < 360; turn += 180) {
        const uint32_t sound = color_of(CORNERS "f 1//1 2//1 3//1 4//1", turn, RST_SHADING_PHONG);
        assert_true(sound >> 24 > 128);
        assert_int_equal(color_of(CORNERS "f 4//1 3//1 2//1 1//1", turn, RST_SHADING_PHONG), sound);
        assert_int_equal(color_of(CORNERS "f 4//1 3//1 2//1 1//1\nf 1//1 2//1 3//1 4//1", turn,
                                  RST_SHADING_PHONG),
                         sound);
    }
}

static void under_pbr_a_colour_means_what_a_texel_does(void **state)
{
    (void)state;
    write_bytes("grey.tga", TGA("\1", "\x80\x80\x80\xff"), 22);
    write_text("a.mtl", "newmtl a\nmap_Kd grey.tga");
    const uint32_t textured = color_of(TEXTURED, 0, RST_SHADING_PBR);
    write_text("a.mtl", "newmtl a\nKd 0.502");
    assert_int_equal(color_of(TEXTURED, 0, RST_SHADING_PBR), textured);
}

static void a_mask_repeats_by_its_own_scale(void **state)
{
    (void)state;
    write_bytes("red.tga", TGA("\1", "\0\0\xff\xff"), 22);
    write_bytes("bars.tga", TGA("\2", "\xff\xff\xff\xff\0\0\0\xff"), 26);
    write_text("a.mtl", "newmtl a\nmap_Kd red.tga\nmap_d -s 4 1 1 bars.tga");
    fixture f;
    draw_model(&f, "a.obj", TEXTURED, 0, RST_SHADING_UNLIT);
    for (int stripe = 0; stripe < 8; stripe++)
        assert_int_equal(color_at(&f, 5 * stripe + 2, 20), stripe % 2 ? 0x0000ffff : 0xff0000ff);
    close_scene(&f);
}

static void faces_that_share_vertices_keep_their_colors(void **state)
{
    (void)state;
    fixture f;
    draw_model(&f, "a.ply",
               "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\n"
               "element face 2\nproperty list uchar int vertex_indices\nproperty uchar red\n"
               "property uchar green\nproperty uchar blue\nend_header\n-2 -2\n2 -2\n2 2\n-2 2\n"
               "3 0 1 2 255 0 0\n3 0 2 3 0 255 0\n",
               0, RST_SHADING_UNLIT);
    assert_int_equal(color_at(&f, 22, 22), 0xff0000ff);
    assert_int_equal(color_at(&f, 18, 18), 0x00ff00ff);
    close_scene(&f);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_twin_that_faces_the_camera_wins),
        cmocka_unit_test(stored_normals_are_believed_over_the_winding),
        cmocka_unit_test(under_pbr_a_colour_means_what_a_texel_does),
        cmocka_unit_test(a_mask_repeats_by_its_own_scale),
        cmocka_unit_test(faces_that_share_vertices_keep_their_colors),
    };
    return cmocka_run_group_tests(tests, NULL, forget_model);
}
