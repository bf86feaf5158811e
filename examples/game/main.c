/* A real-time loop: Rastrum draws into memory, and SDL shows it.
 *   example_game            the arrow keys or a drag turn the camera, and Escape ends it
 *   example_game FRAMES     runs that many frames of a thirtieth of a second, and writes game.png
 */
#include "game.h"

#include <SDL.h>

#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 800, HEIGHT = 450 };

rst_error error;

static void require(bool condition, const char *message)
{
    if (!condition) {
        fprintf(stderr, "%s\n", message);
        exit(EXIT_FAILURE);
    }
}

void check(rst_status status)
{
    require(status == RST_OK, error.message);
}

/* Returns false when the player has had enough. */
static bool steer(rst_orbit *camera, double seconds)
{
    SDL_Event event;
    while (SDL_PollEvent(&event)) {
        if (event.type == SDL_QUIT)
            return false;
        if (event.type == SDL_MOUSEMOTION && event.motion.state) {
            camera->yaw -= 0.3 * event.motion.xrel;
            camera->pitch += 0.3 * event.motion.yrel;
        }
    }
    const Uint8 *held = SDL_GetKeyboardState(NULL);
    camera->yaw += seconds * (3 + 60 * (held[SDL_SCANCODE_RIGHT] - held[SDL_SCANCODE_LEFT]));
    camera->pitch += seconds * 40 * (held[SDL_SCANCODE_UP] - held[SDL_SCANCODE_DOWN]);
    camera->pitch = SDL_max(5, SDL_min(camera->pitch, 80));
    return !held[SDL_SCANCODE_ESCAPE];
}

/* With `frames` of 0, until the player stops it. */
static void play(SDL_Renderer *display, rst_framebuffer *screen, long frames)
{
    SDL_Texture *texture = SDL_CreateTexture(display, SDL_PIXELFORMAT_RGBA32,
                                             SDL_TEXTUREACCESS_STREAMING, WIDTH, HEIGHT);
    require(texture != NULL, SDL_GetError());
    rst_context *context = NULL;
    check(rst_context_create(NULL, &context, &error));
    world *island = world_create();

    rst_orbit camera = {.target = {0, 2.6, 0}, .distance = 33, .yaw = 15, .pitch = 13};
    const Uint32 start = SDL_GetTicks();
    double time = 0;
    for (long frame = 0; frames == 0 || frame < frames; frame++) {
        const double now = frames ? (double)frame / 30 : (SDL_GetTicks() - start) / 1000.0;
        if (!steer(&camera, now - time))
            break;
        time = now;
        world_draw(island, context, screen, camera, time);

        const rst_image picture = rst_framebuffer_image(screen, 0);
        SDL_UpdateTexture(texture, NULL, picture.pixels, (int)picture.stride);
        SDL_RenderClear(display);
        SDL_RenderCopy(display, texture, NULL, NULL);
        SDL_RenderPresent(display);
    }
    world_destroy(island);
    rst_context_destroy(context);
    SDL_DestroyTexture(texture);
}

int main(int argc, char **argv)
{
    const long frames = argc > 1 ? strtol(argv[1], NULL, 10) : 0;
    require(argc == 1 || (argc == 2 && frames > 0), "usage: example_game [FRAMES]");

    SDL_Window *window = NULL;
    SDL_Renderer *display = NULL;
    SDL_SetHint(SDL_HINT_RENDER_VSYNC, "1");
    SDL_SetHint(SDL_HINT_RENDER_SCALE_QUALITY, "linear");
    const bool opened =
        SDL_Init(SDL_INIT_VIDEO) == 0 &&
        SDL_CreateWindowAndRenderer(WIDTH, HEIGHT, SDL_WINDOW_RESIZABLE, &window, &display) == 0;
    require(opened, SDL_GetError());
    SDL_SetWindowTitle(window, "Island");
    SDL_RenderSetLogicalSize(display, WIDTH, HEIGHT);

    rst_framebuffer *screen = NULL;
    const rst_framebuffer_desc size = {.width = WIDTH, .height = HEIGHT, .samples = 4};
    check(rst_framebuffer_create(&size, &screen, &error));
    play(display, screen, frames);
    const rst_image last = rst_framebuffer_image(screen, 0);
    if (frames)
        check(rst_image_write_png(&last, "game.png", RST_PNG_RGB, &error));

    rst_framebuffer_destroy(screen);
    SDL_DestroyRenderer(display);
    SDL_DestroyWindow(window);
    SDL_Quit();
    return 0;
}
