/* bench_mujoco MODEL.xml WIDTH HEIGHT FRAMES shadows|plain: prints the median milliseconds that
 * MuJoCo's renderer takes to draw a frame and read it, with whichever OSMesa is found. */
#include "bench/subject.h"

#include <GL/osmesa.h>
#include <mujoco/mujoco.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_GEOMS = 1000, SHADOW_SIZE = 4096 /* MuJoCo's default */ };

typedef struct renderer {
    mjvScene scene;
    mjrContext context;
    mjrRect viewport;
    unsigned char *picture;
} renderer;

static void draw(void *user)
{
    renderer *r = user;
    mjr_render(r->viewport, &r->scene, &r->context);
    mjr_readPixels(r->picture, NULL, r->viewport, &r->context);
}

int main(int argc, char **argv)
{
    if (argc != 6)
        die("usage: bench_mujoco MODEL.xml WIDTH HEIGHT FRAMES shadows|plain");
    static GLubyte window[4];
    static renderer r;
    char problem[200] = "";
    mjModel *model = mj_loadXML(argv[1], NULL, problem, sizeof problem);
    OSMesaContext context = OSMesaCreateContextExt(OSMESA_RGBA, 24, 8, 0, NULL);
    if (!model || !context || !OSMesaMakeCurrent(context, window, GL_UNSIGNED_BYTE, 1, 1))
        die("%s: %s", argv[1], model ? "there is no context" : problem);
    r.viewport.width = model->vis.global.offwidth = parse_count(argv[2]);
    r.viewport.height = model->vis.global.offheight = parse_count(argv[3]);
    r.picture = allocate((size_t)r.viewport.width * (size_t)r.viewport.height, 3);
    model->vis.quality.shadowsize = SHADOW_SIZE;
    mjData *data = mj_makeData(model);
    mj_forward(model, data);

    mjvCamera camera = {.type = mjCAMERA_FIXED};
    mjvOption options;
    mjv_defaultOption(&options);
    mjv_makeScene(model, &r.scene, MAX_GEOMS);
    mjr_makeContext(model, &r.context, mjFONTSCALE_100);
    mjr_setBuffer(mjFB_OFFSCREEN, &r.context);
    mjv_updateScene(model, data, &options, NULL, &camera, mjCAT_ALL, &r.scene);
    r.scene.flags[mjRND_SHADOW] = r.scene.flags[mjRND_REFLECTION] = strcmp(argv[5], "plain") != 0;
    printf("%.3f\n", median_time(draw, &r, parse_count(argv[4])));

    free(r.picture);
    mjr_freeContext(&r.context);
    mjv_freeScene(&r.scene);
    mj_deleteData(data);
    mj_deleteModel(model);
    OSMesaDestroyContext(context);
    return 0;
}
