/* bench_peer SCENE OUT.png [FRAMES]: draws a scene file with Mesa, or with whichever OSMesa is
 * found. Given FRAMES, it prints their median milliseconds. */
#include "bench/mesa.h"

#include <stdio.h>

int main(int argc, char **argv)
{
    if (argc != 3 && argc != 4)
        die("usage: bench_peer SCENE OUT.png [FRAMES]");
    mesa_start(0);
    subject s = subject_load(&(rst_scene_desc){.path = argv[1]}, 1);
    mesa_scene *scene = mesa_load(&s);
    mesa_draw(scene);
    if (argc == 4)
        printf("%.3f\n", median_time(mesa_draw, scene, parse_count(argv[3])));
    const rst_image picture = mesa_picture(scene);
    check(rst_image_write_png(&picture, argv[2], RST_PNG_RGB, &last_error));
    mesa_destroy(scene);
    subject_destroy(&s);
    return 0;
}
