/* A mirror: mark its pixels in the stencil, draw the reflection only there, then glaze it. */
#include "example.h"

static void draw(example e, const rst_mesh *mesh, rst_mat4 model, rst_color color, rst_state state)
{
    const rst_view view = example_view(9);
    rst_material material = rst_material_default();
    material.color = color;
    const rst_surface_desc surface = {mesh, &model, &material, &state, &view};
    check(rst_draw_surface(e.context, &surface, &error));
}

int main(void)
{
    static const float corners[] = {-2, 0, 2, 2, 0, 2, 2, 0, -2, -2, 0, -2};
    const rst_mesh mirror = {
        .mode = RST_MODE_TRIANGLE_FAN, .vertex_count = 4, .attributes = {{corners, 3}}};
    rst_mesh cube;
    rst_builder *builder = build_cube(&cube);
    const rst_mat4 placed = rst_mat4_multiply(rst_mat4_translation((rst_vec3){0, 1.35, 0}),
                                              rst_mat4_rotation(15, (rst_vec3){1, 0, 0}));
    const rst_mat4 reflected = rst_mat4_multiply(rst_mat4_scaling((rst_vec3){1, -1, 1}), placed);
    const rst_color orange = {1, 0.55F, 0.2F, 1};
    const rst_color glass = {0.3F, 0.5F, 0.7F, 0.4F};

    const example e = example_create();
    example_begin(e);
    draw(e, &mirror, rst_mat4_identity(), glass,
         (rst_state){.stencil = {.ref = 1, .zpass = RST_STENCIL_REPLACE},
                     .skip_depth_write = true,
                     .skip_channels = RST_CHANNEL_ALL});
    draw(e, &cube, reflected, orange,
         (rst_state){.stencil = {.func = RST_COMPARE_EQUAL, .ref = 1}});
    draw(
        e, &mirror, rst_mat4_identity(), glass,
        (rst_state){.blend = {.src = RST_FACTOR_SRC_ALPHA, .dst = RST_FACTOR_ONE_MINUS_SRC_ALPHA}});
    draw(e, &cube, placed, orange, (rst_state){0});
    example_finish(e, "stencil_mirror.png");
    rst_builder_destroy(builder);
    return 0;
}
