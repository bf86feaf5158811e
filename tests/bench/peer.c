/* bench_peer SCENE OUT.png: draws a scene file with Mesa. */
#include "bench/mesa.h"

int main(int argc, char **argv)
{
    if (argc != 3)
        die("usage: bench_peer SCENE OUT.png");
    mesa_start(0);
    subject s = subject_load(&(rst_scene_desc){.path = argv[1]}, 1);
    mesa_scene *scene = mesa_load(&s);
    mesa_draw(scene);
    const rst_image picture = mesa_picture(scene);
    check(rst_image_write_png(&picture, argv[2], RST_PNG_RGB, &last_error));
    mesa_destroy(scene);
    subject_destroy(&s);
    return 0;
}
