#include "viewer/viewer.h"

#include "options/report.h"
#include "viewer/hud.h"
#include "viewer/navigate.h"

#include <SDL.h>
#include <string.h>

enum { FRAME_MS = 16, REFRESH_MS = 250, NOTICE_MS = 2000, LONGEST_STEP_MS = 500 };

static const double TURN_DEGREES_PER_MS = 0.03;

static void start_new_scene(viewer_state *viewer)
{
    viewer->options.has_time = false;
    viewer->home = (rst_camera_options){0};
    navigate_reset(viewer);
}

void viewer_open(viewer_state *viewer, const char *path)
{
    document_open(&viewer->document, path);
    if (viewer->document.error.status == RST_OK)
        start_new_scene(viewer);
    viewer->stale = true;
}

void viewer_notify(viewer_state *viewer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(viewer->notice, sizeof viewer->notice, format, arguments);
    va_end(arguments);
    viewer->notice_until = SDL_GetTicks64() + NOTICE_MS;
    viewer->stale = true;
}

int viewer_samples(const viewer_state *viewer)
{
    return viewer->options.samples ? viewer->options.samples
                                   : rst_scene_describe(viewer->document.scene)->samples;
}

static void refresh(viewer_state *viewer)
{
    scene_document *document = &viewer->document;
    char shown[sizeof document->path];
    memcpy(shown, document->path, sizeof shown);
    if (!document_refresh(document))
        return;
    if (strcmp(shown, document->path) != 0)
        start_new_scene(viewer);
    else if (document->error.status == RST_OK)
        navigate_release(viewer);
    viewer->stale = true;
}

static bool is_playing(const viewer_state *viewer)
{
    return rst_scene_describe(viewer->document.scene)->animated && !viewer->paused;
}

static void play(viewer_state *viewer, uint64_t step)
{
    const rst_scene_info *info = rst_scene_describe(viewer->document.scene);
    rst_render_options *options = &viewer->options;
    const double time = (options->has_time ? options->time : info->time) + (double)step / 1000;
    /* Whole milliseconds keep the printed command short. */
    const double looped = info->duration > 0 ? SDL_fmod(time, info->duration) : time;
    options->time = SDL_floor(looped * 1000 + 0.5) / 1000;
    options->has_time = true;
}

int viewer_advance(viewer_state *viewer)
{
    const uint64_t now = SDL_GetTicks64();
    if (now - viewer->refreshed_at >= REFRESH_MS) {
        refresh(viewer);
        viewer->refreshed_at = now;
    }
    if (viewer->notice[0] && now >= viewer->notice_until) {
        viewer->notice[0] = '\0';
        viewer->stale = true;
    }

    const bool playing = is_playing(viewer);
    const bool turning = viewer->turning && !viewer->paused && !viewer->button;
    if (!playing && !turning) {
        viewer->interval_ms = 0;
        viewer->moved_at = 0;
        return REFRESH_MS;
    }
    if (viewer->moved_at == 0)
        viewer->moved_at = now;
    const uint64_t step = SDL_min(now - viewer->moved_at, LONGEST_STEP_MS);
    if (step < FRAME_MS)
        return FRAME_MS - (int)step;

    const double interval = (double)(now - viewer->moved_at);
    viewer->interval_ms += (interval - viewer->interval_ms) / (viewer->interval_ms > 0 ? 8 : 1);
    viewer->moved_at = now;
    if (playing)
        play(viewer, step);
    if (turning)
        navigate_orbit(viewer, -TURN_DEGREES_PER_MS * (double)step, 0);
    viewer->stale = true;
    return 0;
}

static bool draw_frame(viewer_state *viewer)
{
    rst_frame frame;
    rst_error error = {0};
    const uint64_t start = SDL_GetPerformanceCounter();
    if (rst_renderer_draw(viewer->document.renderer, &viewer->options, &frame, &error) == RST_OK)
        viewer->frame = frame;
    else if (strcmp(error.message, viewer->frame_error.message) != 0)
        (void)report_trouble("%s", error.message);
    viewer->frame_ms = 1000 * (double)(SDL_GetPerformanceCounter() - start) /
                       (double)SDL_GetPerformanceFrequency();
    viewer->frame_error = error;
    return error.status == RST_OK;
}

rst_status viewer_draw(viewer_state *viewer, rst_error *error)
{
    const rst_frame *frame = draw_frame(viewer) ? &viewer->frame : NULL;
    if (frame && is_playing(viewer))
        navigate_hold(viewer);
    viewer->stale = false;
    const rst_status status =
        canvas_begin(&viewer->canvas, viewer->options.width, viewer->options.height, frame, error);
    if (status != RST_OK)
        return status;
    hud_draw(viewer, &viewer->canvas);
    return canvas_end(&viewer->canvas, viewer->document.context, error);
}

void viewer_release(viewer_state *viewer)
{
    canvas_release(&viewer->canvas);
    document_release(&viewer->document);
}
