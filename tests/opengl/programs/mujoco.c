/* mujoco MODEL.xml: draws a frame with MuJoCo's own renderer, through OSMesa, to stdout. It goes by
 * MuJoCo's multisampled framebuffer, and is put into the window's to be seen. */
#include <GL/osmesa.h>
#include <mujoco/mujoco.h>

#include <stdio.h>

enum { WIDTH = 320, HEIGHT = 240, MAX_GEOMS = 100 };

static void draw(const mjModel *model, mjData *data)
{
    static mjvScene scene;
    static mjrContext context;
    mjvCamera camera;
    mjvOption options;
    mjv_defaultCamera(&camera);
    camera.type = mjCAMERA_FIXED;
    camera.fixedcamid = 0;
    mjv_defaultOption(&options);
    mjv_makeScene(model, &scene, MAX_GEOMS);
    mjr_makeContext(model, &context, mjFONTSCALE_100);

    const mjrRect viewport = {0, 0, WIDTH, HEIGHT};
    mjr_setBuffer(mjFB_OFFSCREEN, &context);
    mjv_updateScene(model, data, &options, NULL, &camera, mjCAT_ALL, &scene);
    mjr_render(viewport, &scene, &context);
    mjr_overlay(mjFONT_NORMAL, mjGRID_TOPLEFT, viewport, "MuJoCo", NULL, &context);
    static unsigned char picture[HEIGHT][WIDTH][3];
    mjr_readPixels(picture[0][0], NULL, viewport, &context);
    mjr_setBuffer(mjFB_WINDOW, &context);
    mjr_drawPixels(picture[0][0], NULL, viewport, &context);
    glFinish();
    mjr_freeContext(&context);
    mjv_freeScene(&scene);
}

int main(int argc, char **argv)
{
    static GLubyte pixels[HEIGHT][WIDTH][4];
    char problem[200] = "no model";
    mjModel *model = argc == 2 ? mj_loadXML(argv[1], NULL, problem, sizeof problem) : NULL;
    OSMesaContext context = OSMesaCreateContextExt(OSMESA_BGRA, 24, 8, 0, NULL);
    if (!model || !context ||
        !OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, WIDTH, HEIGHT)) {
        (void)fprintf(stderr, "mujoco: %s\n", model ? "no context" : problem);
        return 1;
    }
    mjData *data = mj_makeData(model);
    mj_forward(model, data);
    draw(model, data);
    mj_deleteData(data);
    mj_deleteModel(model);
    OSMesaDestroyContext(context);

    /* A TGA file has its rows from the bottom and its blue first, as this picture does. */
    const GLubyte header[18] = {[2] = 2, [12] = WIDTH % 256, WIDTH / 256, HEIGHT, [16] = 24};
    (void)fwrite(header, sizeof header, 1, stdout);
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++)
            (void)fwrite(pixels[y][x], 3, 1, stdout);
    return 0;
}
