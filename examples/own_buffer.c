/* Drawing into a part of your own buffer, over what is already there, with no copy. */
#include "example.h"

static uint8_t screen[HEIGHT][WIDTH][4];

int main(void)
{
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++)
            for (int k = 0; k < 4; k++)
                screen[y][x][k] = (x / 20 + y / 20) % 2 ? 200 : 235;

    /* The right half of the screen: its first pixel, and the whole screen's stride. */
    const rst_framebuffer_desc half = {
        .width = WIDTH / 2,
        .height = HEIGHT,
        .targets = {{.pixels = screen[0][WIDTH / 2], .stride = sizeof screen[0]}}};
    rst_view view = example_view(8);
    view.projection = rst_mat4_perspective(40, WIDTH / 2.0 / HEIGHT, 0.5, 50);
    rst_material material = rst_material_default();
    material.color = (rst_color){0.2F, 0.7F, 0.45F, 1};
    rst_mesh cube;
    rst_builder *builder = build_cube(&cube);

    rst_context *context = NULL;
    rst_framebuffer *framebuffer = NULL;
    check(rst_context_create(NULL, &context, &error));
    check(rst_framebuffer_create(&half, &framebuffer, &error));
    check(rst_pass_begin(context, &(rst_pass_desc){framebuffer, .keep_color = true}, &error));
    check(rst_draw_surface(
        context, &(rst_surface_desc){&cube, .material = &material, .view = &view}, &error));
    check(rst_pass_end(context, &error));
    rst_context_destroy(context);
    rst_framebuffer_destroy(framebuffer);
    rst_builder_destroy(builder);

    const rst_image picture = {WIDTH, HEIGHT, RST_FORMAT_RGBA8, screen};
    check(rst_image_write_png(&picture, "own_buffer.png", RST_PNG_RGB, &error));
    return 0;
}
