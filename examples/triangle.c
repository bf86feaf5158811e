/* A first triangle, written to triangle.png. */
#include <rastrum/image.h>
#include <rastrum/rastrum.h>

#include <stdio.h>

int main(void)
{
    static const float positions[] = {-0.8F, -0.8F, 0.8F, -0.8F, 0, 0.8F};
    static const float colors[] = {1, 0, 0, 0, 1, 0, 0, 0, 1};
    const rst_mesh mesh = {
        .vertex_count = 3,
        .attributes = {[RST_SLOT_POSITION] = {positions, 2}, [RST_SLOT_COLOR] = {colors, 3}}};
    const rst_view view = {rst_mat4_identity(), rst_mat4_identity(), .ambient = {1, 1, 1}};
    const rst_framebuffer_desc size = {.width = 320, .height = 240, .samples = 4};

    rst_context *context = NULL;
    rst_framebuffer *framebuffer = NULL;
    rst_error error;
    bool failed = rst_context_create(NULL, &context, &error) ||
                  rst_framebuffer_create(&size, &framebuffer, &error) ||
                  rst_pass_begin(context, &(rst_pass_desc){.framebuffer = framebuffer}, &error) ||
                  rst_draw_surface(context, &(rst_surface_desc){&mesh, .view = &view}, &error) ||
                  rst_pass_end(context, &error);
    if (!failed) {
        const rst_image picture = rst_framebuffer_image(framebuffer, 0);
        failed = rst_image_write_png(&picture, "triangle.png", RST_PNG_RGB, &error);
    }
    if (failed)
        fprintf(stderr, "%s\n", error.message);
    rst_context_destroy(context);
    rst_framebuffer_destroy(framebuffer);
    return failed;
}
