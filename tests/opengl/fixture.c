#include "opengl/fixture.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

static bool is_rastrum(void)
{
    const char *renderer = (const char *)glGetString(GL_RENDERER);
    return renderer && strncmp(renderer, "Rastrum", strlen("Rastrum")) == 0;
}

int open_context(void **state)
{
    static uint8_t pixels[SIDE][SIDE][4];
    OSMesaContext context = OSMesaCreateContextExt(OSMESA_RGBA, 24, 8, 0, NULL);
    *state = context;
    if (!context || !OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, SIDE, SIDE))
        return -1;
    /* Only on purpose may another library stand in, to check what a test expects. */
    if (!is_rastrum() && !getenv("LD_PRELOAD"))
        return -1;
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    return 0;
}

int close_context(void **state)
{
    const GLenum error = glGetError();
    if (error != GL_NO_ERROR)
        print_error("the test left the error 0x%04x\n", error);
    OSMesaDestroyContext(*state);
    return error == GL_NO_ERROR ? 0 : -1;
}

void use_window_coordinates(void)
{
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(0, SIDE, 0, SIDE, -1, 1);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
}

static uint32_t pack(const uint8_t bytes[4])
{
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

uint32_t read_pixel(int x, int y)
{
    uint8_t bytes[4] = {0};
    glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, bytes);
    return pack(bytes);
}

int count_pixels(uint32_t color)
{
    uint8_t pixels[SIDE * SIDE][4] = {0};
    glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    int count = 0;
    for (int i = 0; i < SIDE * SIDE; i++)
        count += pack(pixels[i]) == color;
    return count;
}

int colors_agree(uint32_t actual, uint32_t expected, int levels)
{
    for (int shift = 0; shift < 32; shift += 8) {
        if (abs((int)(actual >> shift & 255) - (int)(expected >> shift & 255)) > levels) {
            print_error("%08x is not %08x\n", actual, expected);
            return 0;
        }
    }
    return 1;
}
