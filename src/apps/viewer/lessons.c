#include "viewer/viewer.h"

#include "graph/names.h"

#include <math.h>

static const double SECONDS_PER_STAGE = 1.6;
/* The move between two stages is meant to be watched, so its frames stay exact until they take this
 * long, which is longer than is allowed while dragging. */
static const double SLOWEST_EXACT_MS = 80;

/* A replay's speed is in scanlines a second. It gathers speed, since most scenes would take hours,
 * but only as far as still gives each triangle of a small scene its moment. */
static const double FIRST_SPEED = 60;
static const double SECONDS_PER_DOUBLING = 2;
static const double TOP_SPEED_PER_PRIMITIVE = 1.5;
static const double LEAST_TOP_SPEED = 400;
static const double TYPICAL_ROWS = 8;

void lessons_take_flags(viewer_state *viewer)
{
    rst_render_options *options = &viewer->options;
    if (options->stage == RST_STAGE_PICTURE)
        options->stage = 0;
    viewer->lesson =
        (lesson_state){.stage_goal = options->stage, .speed = FIRST_SPEED, .replay_paused = true};
    /* A primitive's number or an object's id means one of the showcase's. */
    if ((options->stage != 0 && options->stage_object == 0) || options->replay == 1)
        viewer->document.wanted_gallery = GALLERY_LESSONS;
}

void lessons_fit(viewer_state *viewer)
{
    rst_render_options *options = &viewer->options;
    if (options->magnify_x >= options->width || options->magnify_y >= options->height)
        options->magnify = false;
    if (!rsti_name_of_id(viewer->document.scene, options->stage_object))
        options->stage_object = 0;
}

bool lessons_close(viewer_state *viewer)
{
    rst_render_options *options = &viewer->options;
    const bool was_open = options->stage != 0 || options->replay != 0 || options->magnify;
    options->stage = options->replay = viewer->lesson.stage_goal = 0;
    options->magnify = false;
    viewer->stale = true;
    return was_open;
}

/* The showcase is dark, deep and made of tiny triangles, so the stages and the replay show little
 * of it. Returns a notice's words about that, or none. */
static const char *leave_showcase(viewer_state *viewer)
{
    const scene_document *document = &viewer->document;
    if (document->path[0] || document->gallery != GALLERY_SHOWCASE)
        return "";
    viewer_browse(viewer, GALLERY_LESSONS - GALLERY_SHOWCASE);
    return document->gallery == GALLERY_LESSONS ? "A plainer scene, to learn from. " : "";
}

static void open_stages(viewer_state *viewer, rst_stage first)
{
    rst_render_options *options = &viewer->options;
    if (options->magnify)
        options->stage_object = viewer->frame.magnified_id;
    (void)lessons_close(viewer);
    const char *change = options->stage_object == 0 ? leave_showcase(viewer) : "";
    options->outside = false;
    options->show = RST_SHOW_COLOR;
    options->stage = first;
    viewer_notify(viewer, "%sK goes on, J goes back, Esc leaves", change);
}

void lessons_go_to_stage(viewer_state *viewer, double stage)
{
    RSTI_ASSERT(viewer->options.stage != 0);
    lesson_state *lesson = &viewer->lesson;
    lesson->stage_goal = SDL_clamp(stage, RST_STAGE_OBJECT, RST_STAGE_PICTURE);
    lesson->stage_start = viewer->options.stage;
    lesson->stage_share = 0;
}

void lessons_step_stage(viewer_state *viewer, int step)
{
    const double goal = viewer->lesson.stage_goal;
    if (viewer->options.stage != 0) {
        lessons_go_to_stage(viewer, step > 0 ? floor(goal) + 1 : ceil(goal) - 1);
    } else {
        open_stages(viewer, step > 0 ? RST_STAGE_OBJECT : RST_STAGE_PICTURE);
        lessons_go_to_stage(viewer, step > 0 ? RST_STAGE_OBJECT : RST_STAGE_WINDOW);
    }
}

void lessons_rewind_replay(viewer_state *viewer)
{
    viewer->lesson = (lesson_state){.speed = FIRST_SPEED};
    viewer->options.replay = 1;
    viewer->frame.replay_count = UINT64_MAX;
    viewer->frame.replay_rows = viewer->options.height;
}

void lessons_start_replay(viewer_state *viewer)
{
    (void)lessons_close(viewer);
    const char *change = leave_showcase(viewer);
    viewer->options.outside = false;
    viewer->options.show = RST_SHOW_COLOR;
    lessons_rewind_replay(viewer);
    viewer_notify(viewer, "%sSpace pauses, arrows step, + and - set the speed", change);
}

static void go_to(viewer_state *viewer, double replay)
{
    viewer->options.replay = SDL_clamp(replay, 1, (double)viewer->frame.replay_count + 1);
}

void lessons_step_replay(viewer_state *viewer, int scanlines, int primitives)
{
    const double primitive = floor(viewer->options.replay);
    const int rows = SDL_max(viewer->frame.replay_rows, 1);
    const double row = floor((viewer->options.replay - primitive) * rows + 1e-3) + scanlines;
    viewer->lesson.replay_paused = true;
    if (primitives != 0)
        go_to(viewer, primitive + primitives);
    else /* Back from a first scanline is just short of the end of the primitive before. */
        go_to(viewer, row < 0 ? primitive - 1e-4 : primitive + row / rows);
}

void lessons_change_speed(viewer_state *viewer, int doublings)
{
    lesson_state *lesson = &viewer->lesson;
    lesson->speed = SDL_clamp(lesson->speed * rst_exp2(doublings), 1, 1e9);
    lesson->speed_chosen = true;
    viewer_notify(viewer, "speed: %.0f scanlines a second", lesson->speed);
}

void lessons_magnify(viewer_state *viewer, int x, int y)
{
    rst_render_options *options = &viewer->options;
    options->magnify = true;
    options->magnify_x = SDL_clamp(x, 0, options->width - 1);
    options->magnify_y = SDL_clamp(y, 0, options->height - 1);
    viewer->stale = true;
}

static bool replay_is_running(const viewer_state *viewer)
{
    return viewer->options.replay != 0 && !viewer->lesson.replay_paused &&
           viewer->options.replay < (double)viewer->frame.replay_count + 1;
}

bool lessons_are_moving(const viewer_state *viewer)
{
    return viewer->options.stage != viewer->lesson.stage_goal || replay_is_running(viewer);
}

static void advance_stage(viewer_state *viewer, double seconds)
{
    lesson_state *lesson = &viewer->lesson;
    lesson->stage_share += seconds / SECONDS_PER_STAGE;
    const double t = lesson->stage_share;
    const double eased =
        lesson->stage_start + (lesson->stage_goal - lesson->stage_start) * t * t * (3 - 2 * t);
    viewer->options.stage = t < 1 ? eased : lesson->stage_goal;
    if (t >= 1 && lesson->stage_goal == RST_STAGE_PICTURE)
        (void)lessons_close(viewer);
    else if (t < 1 && viewer->pace.still_ms > SLOWEST_EXACT_MS)
        viewer_stir(viewer);
}

/* The last frame told how many scanlines its own primitive has. For the primitives after it, that
 * number has to be guessed. */
static void advance_replay(viewer_state *viewer, double seconds)
{
    lesson_state *lesson = &viewer->lesson;
    const double replay = viewer->options.replay;
    const double rows = SDL_max(viewer->frame.replay_rows, 1);
    const double left = (floor(replay) + 1 - replay) * rows;
    const double done = lesson->speed * seconds;
    /* Culled and clipped primitives come in runs and show nothing, so those go by quickly. */
    const double guess = viewer->frame.replay_rows > 0 ? SDL_max(rows, TYPICAL_ROWS) : 0.5;
    go_to(viewer, done < left ? replay + done / rows : floor(replay + 1 + (done - left) / guess));
    const double top =
        SDL_max(TOP_SPEED_PER_PRIMITIVE * (double)viewer->frame.replay_count, LEAST_TOP_SPEED);
    if (!lesson->speed_chosen)
        lesson->speed = fmin(lesson->speed * rst_exp2(seconds / SECONDS_PER_DOUBLING), top);
}

void lessons_advance(viewer_state *viewer, double seconds)
{
    if (viewer->options.stage != viewer->lesson.stage_goal)
        advance_stage(viewer, seconds);
    else if (replay_is_running(viewer))
        advance_replay(viewer, seconds);
}
