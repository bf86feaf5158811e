/* Draws a scene file and compares it with a picture. */
#include <rastrum/image.h>
#include <rastrum/scene.h>

#include <stdio.h>

int main(int argc, char **argv)
{
    if (argc != 3)
        return 2;
    rst_scene *scene = NULL;
    rst_context *context = NULL;
    rst_renderer *renderer = NULL;
    rst_frame frame;
    rst_error error;
    const bool failed = rst_scene_load(&(rst_scene_desc){.path = argv[1]}, &scene, &error) ||
                        rst_context_create(NULL, &context, &error) ||
                        rst_renderer_create(context, scene, &renderer, &error) ||
                        rst_renderer_draw(renderer, NULL, &frame, &error) ||
                        rst_image_check_golden(&frame.color, argv[2], NULL, &error);
    if (failed)
        fprintf(stderr, "%s\n", error.message);
    rst_renderer_destroy(renderer);
    rst_context_destroy(context);
    rst_scene_destroy(scene);
    return failed;
}
