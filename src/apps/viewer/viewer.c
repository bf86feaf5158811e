#include "viewer/viewer.h"

#include "graph/players.h"

#include <string.h>

enum { FRAME_MS = 16, REFRESH_MS = 250, NOTICE_MS = 2000, LONGEST_STEP_MS = 500 };
/* An exact frame may take long, so a hand that only hesitates does not start one. */
enum { STILL_AFTER_MS = 150, STILL_WHILE_HELD_MS = 500 };

static const double TURN_DEGREES_PER_MS = 0.03;

static void start_new_scene(viewer_state *viewer)
{
    viewer->options.has_time = false;
    viewer->options.animation = viewer->options.hide[0] = NULL;
    viewer->home = (rst_camera_options){0};
    viewer->options.stage_object = 0;
    viewer->options.magnify = false;
    overrides_clear(viewer);
    if (viewer->options.replay != 0)
        lessons_rewind_replay(viewer);
    viewer->pace = (frame_pace){0};
    navigate_reset(viewer);
}

void viewer_open(viewer_state *viewer, const char *path)
{
    document_open(&viewer->document, path);
    if (viewer->document.error.status == RST_OK)
        start_new_scene(viewer);
    viewer->stale = true;
}

void viewer_browse(viewer_state *viewer, int step)
{
    scene_document *document = &viewer->document;
    const int count = gallery_count();
    document->wanted_gallery = document->path[0] ? 0 : (document->gallery + step + count) % count;
    viewer_open(viewer, "");
    if (document->error.status == RST_OK)
        viewer_notify(viewer, "gallery %d of %d: %s", document->gallery + 1, count,
                      gallery_name(document->gallery));
}

void viewer_stir(viewer_state *viewer)
{
    viewer->stirred = viewer->stale = true;
    viewer->stirred_at = SDL_GetTicks64();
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
    lessons_fit(viewer);
    viewer->stale = true;
}

/* Time stands still in a replay and under the magnifier, since each explains a single frame. */
static bool is_frozen(const viewer_state *viewer)
{
    return viewer->paused || viewer->options.replay != 0 || viewer->options.magnify;
}

static bool is_playing(const viewer_state *viewer)
{
    return rst_scene_describe(viewer->document.scene)->animated && !is_frozen(viewer);
}

static void play(viewer_state *viewer, uint64_t step)
{
    const rst_scene_info *info = rst_scene_describe(viewer->document.scene);
    rst_render_options *options = &viewer->options;
    const double time = (options->has_time ? options->time : info->time) + (double)step / 1000;
    const double duration = rsti_playing_time(viewer->document.scene, options->animation);
    const double looped = duration > 0 ? SDL_fmod(time, duration) : time;
    /* Whole milliseconds keep the printed command short. */
    options->time = SDL_floor(looped * 1000 + 0.5) / 1000;
    options->has_time = true;
}

/* Asks for the exact picture once the view is still. Returns the ticks until it may be. */
static int end_drafts_when_still(viewer_state *viewer, uint64_t now)
{
    if (!viewer->stirred)
        return REFRESH_MS;
    const uint64_t still_at =
        viewer->stirred_at + (viewer->button ? STILL_WHILE_HELD_MS : STILL_AFTER_MS);
    if (now < still_at)
        return (int)SDL_min(still_at - now, REFRESH_MS);
    viewer->stirred = false;
    viewer->stale = viewer->stale || viewer->draft != 0;
    return REFRESH_MS;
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

    const int until_still = end_drafts_when_still(viewer, now);
    const bool playing = is_playing(viewer);
    const bool turning = viewer->turning && !is_frozen(viewer) && !viewer->button;
    if (!playing && !turning && !lessons_are_moving(viewer)) {
        viewer->moved_at = 0;
        return until_still;
    }
    if (viewer->moved_at == 0)
        viewer->moved_at = now;
    const uint64_t step = SDL_min(now - viewer->moved_at, LONGEST_STEP_MS);
    if (step < FRAME_MS)
        return FRAME_MS - (int)step;

    viewer->moved_at = now;
    lessons_advance(viewer, (double)step / 1000);
    if (playing)
        play(viewer, step);
    if (turning)
        navigate_orbit(viewer, -TURN_DEGREES_PER_MS * (double)step, 0);
    viewer->stale = true;
    return 0;
}

/* One slow frame proves nothing: the first at a level also makes its meshes. */
enum { SLOW_RUN = 2, QUICK_RUN = 8, FIRST_COARSE_DRAFT = 3 };

/* Of the 33 ms of a frame at 30 a second. The rest is for presenting it. */
static const double BUDGET_MS = 22;

void pace_note_still(frame_pace *pace, double ms)
{
    /* The machine may only have been busy, so the next move may try one level finer. */
    pace->too_slow -= pace->too_slow > 0;
    if (ms < 1.5 * pace->still_ms && 1.5 * ms > pace->still_ms)
        return;
    *pace = (frame_pace){.still_ms = ms};
    /* Each level is guessed to be twice as quick. */
    while (pace->draft < FIRST_COARSE_DRAFT && ms > BUDGET_MS * (1 << pace->draft))
        pace->draft++;
}

void pace_note_moving(frame_pace *pace, double ms)
{
    if (ms > BUDGET_MS)
        pace->run = pace->run > 0 ? pace->run + 1 : 1;
    else if (ms < BUDGET_MS / 3)
        pace->run = pace->run < 0 ? pace->run - 1 : -1;
    else
        pace->run = 0;

    if (pace->run == SLOW_RUN) {
        pace->draft += pace->draft < RST_MAX_DRAFT;
        pace->too_slow = pace->draft;
        pace->run = 0;
    } else if (pace->run == -QUICK_RUN) {
        pace->draft -= pace->draft > pace->too_slow;
        pace->run = 0;
    }
}

static bool draw_frame(viewer_state *viewer)
{
    rst_frame frame;
    rst_error error = {0};
    rst_render_options options = viewer->options;
    const bool moving = viewer->stirred && options.replay == 0 && !options.magnify;
    viewer->draft = moving ? viewer->pace.draft : 0;
    options.draft = SDL_max(options.draft, viewer->draft);
    const uint64_t start = SDL_GetPerformanceCounter();
    if (rst_renderer_draw(viewer->document.renderer, &options, &frame, &error) == RST_OK)
        viewer->frame = frame;
    else if (strcmp(error.message, viewer->frame_error.message) != 0)
        (void)report_trouble("%s", error.message);
    viewer->frame_ms = 1000 * (double)(SDL_GetPerformanceCounter() - start) /
                       (double)SDL_GetPerformanceFrequency();
    (moving ? pace_note_moving : pace_note_still)(&viewer->pace, viewer->frame_ms);
    viewer->frame_error = error;
    return error.status == RST_OK;
}

static void measure_rate(viewer_state *viewer)
{
    const uint64_t now = SDL_GetTicks64();
    const bool moving = viewer->stirred || viewer->moved_at != 0;
    const double interval = (double)(now - viewer->drawn_at);
    if (moving && viewer->drawn_at != 0)
        viewer->interval_ms += (interval - viewer->interval_ms) / (viewer->interval_ms > 0 ? 8 : 1);
    else
        viewer->interval_ms = 0;
    viewer->drawn_at = moving ? now : 0;
}

rst_status viewer_draw(viewer_state *viewer, rst_error *error)
{
    measure_rate(viewer);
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
