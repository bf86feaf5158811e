/* Render to texture: the picture of a cube, on the faces of a cube. */
#include "example.h"

int main(void)
{
    rst_mesh cube;
    rst_builder *builder = build_cube(&cube);
    rst_material material = rst_material_default();
    rst_view view = example_view(5.6);
    const rst_surface_desc surface = {.mesh = &cube, .material = &material, .view = &view};
    const example e = example_create();

    rst_framebuffer *small = NULL;
    check(rst_framebuffer_create(&(rst_framebuffer_desc){.width = 128, .height = 128}, &small,
                                 &error));
    view.projection = rst_mat4_perspective(40, 1, 0.5, 50);
    material.color = (rst_color){0.9F, 0.25F, 0.2F, 1};
    check(
        rst_pass_begin(e.context, &(rst_pass_desc){small, .clear_color = {1, 1, 0.9F, 1}}, &error));
    check(rst_draw_surface(e.context, &surface, &error));
    check(rst_pass_end(e.context, &error));

    /* To do this every frame, make the texture once and call rst_texture_update. */
    rst_texture *texture = NULL;
    check(rst_texture_create(&(rst_texture_desc){.image = rst_framebuffer_image(small, 0)},
                             &texture, &error));
    rst_framebuffer_destroy(small);

    view = example_view(5.6);
    material = rst_material_default();
    material.color_map.texture = texture;
    example_begin(e);
    check(rst_draw_surface(e.context, &surface, &error));
    example_finish(e, "render_to_texture.png");
    rst_texture_destroy(texture);
    rst_builder_destroy(builder);
    return 0;
}
