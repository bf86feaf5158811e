/* What a frame is to show: the caller's options over the scene's own. */
#include "options/options.h"

#include "graph/names.h"
#include "graph/players.h"
#include "options/table.h"
#include "platform/error.h"
#include "platform/integer.h"

#include <limits.h>
#include <math.h>

/* What the table cannot say, since it concerns several options, or ones that only C has. */
static const char *combination_fault(const rst_render_options *o)
{
    if (o->turntable < 0 || o->turntable_frame < 0 ||
        (o->turntable > 0 && o->turntable_frame >= o->turntable))
        return "the turntable has no such frame";
    if (o->fps_frame < 0 || (o->fps_frame > 0 && o->fps == 0))
        return "a frame's number is from 0, and needs an fps";
    if (o->supersample * max_int(o->width, o->height) > RST_MAX_SIZE)
        return "supersample must leave each side within 16384";
    if (o->trace && o->supersample > 1)
        return "a pixel cannot be traced when it is supersampled";
    if (o->trace && !o->trace->report)
        return "the trace has no function to report to";
    if (shows_stage(o) + (o->replay != 0) + o->magnify > 1)
        return "only one of a stage, a replay and the magnifier can be shown";
    return NULL;
}

static rst_status check_pixel(const rst_render_options *o, int x, int y, rst_error *error)
{
    if (x < 0 || y < 0 || x >= o->width || y >= o->height)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "pixel %d,%d is outside the %dx%d picture", x,
                         y, o->width, o->height);
    return RST_OK;
}

static float clamp_channel(float value)
{
    const float above_zero = value > 0 ? value : 0;
    return above_zero < 1 ? above_zero : 1;
}

int rst_scene_count_frames(const rst_scene *scene, const rst_render_options *options)
{
    if (!scene)
        return 0;
    const double fps = options && options->fps != 0 ? options->fps : scene->defaults.fps;
    const double frames = fps * rsti_loop_time(scene, options ? options->animation : NULL);
    /* The clip's end is the next loop's start, even if a float has put it a little later. */
    return frames > 0 ? (int)fmin(fmax(ceil(frames * (1 - 1e-6)), 1), INT_MAX) : 0;
}

static double time_of_frame(const rst_scene *scene, const rst_render_options *o)
{
    const double time = o->time + o->fps_frame / o->fps;
    const double duration = rsti_playing_time(scene, o->animation);
    return duration > 0 ? fmod(time, duration) : time;
}

/* Switches off what would only hide or spoil the view that was asked for. */
static void settle_conflicts(rst_render_options *o)
{
    const bool own_picture = o->show == RST_SHOW_COLOR && !o->outside;
    if (!own_picture || shows_stage(o) || o->replay != 0)
        o->outline = o->drawing = o->hidden_lines = RST_SWITCH_OFF;
    if (!own_picture || o->drawing == RST_SWITCH_ON)
        o->skybox = o->occlusion = o->ground = RST_SWITCH_OFF;
    if (o->drawing == RST_SWITCH_ON) {
        o->shadows = RST_SWITCH_OFF;
        o->wireframe = o->edges = false;
    }
    if (o->wireframe)
        o->occlusion = RST_SWITCH_OFF;
}

rst_status rsti_complete_options(const rst_scene *scene, rst_render_options *o, rst_error *error)
{
    const rst_camera_options *lens = &o->camera;
    if (o->scale != 0 && (lens->projection == RST_PROJECTION_PERSPECTIVE || lens->has_intrinsics ||
                          lens->has_extents))
        return rsti_fail(error, RST_ERROR_ARGUMENT,
                         "a scale is for a parallel projection, without intrinsics or extents");
    /* A drawing is on white, unless whoever asks for it also chooses the background. */
    const bool has_paper = o->has_background || (scene->defaults.has_background &&
                                                 scene->defaults.drawing == RST_SWITCH_ON);
    rsti_options_merge(rsti_render_table, o, &scene->defaults);
    o->environment = o->environment ? o->environment : scene->defaults.environment;
    if (rsti_options_check(rsti_render_table, o, error) != RST_OK)
        return RST_ERROR_ARGUMENT;
    const char *fault = combination_fault(o);
    if (fault)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "%s", fault);
    if ((o->trace && check_pixel(o, o->trace->x, o->trace->y, error) != RST_OK) ||
        (o->magnify && check_pixel(o, o->magnify_x, o->magnify_y, error) != RST_OK))
        return RST_ERROR_ARGUMENT;
    settle_conflicts(o);
    if (o->drawing == RST_SWITCH_ON && !has_paper)
        o->background = (rst_color){1, 1, 1, 1};
    if (o->fps != 0)
        o->time = time_of_frame(scene, o);
    const rst_color c = o->show == RST_SHOW_COLOR ? o->background : (rst_color){0, 0, 0, 1};
    o->background = (rst_color){clamp_channel(c.r), clamp_channel(c.g), clamp_channel(c.b),
                                o->skybox == RST_SWITCH_ON ? 1 : clamp_channel(c.a)};
    const rst_status status = rsti_check_hidden(scene, o->hide, error);
    return status == RST_OK ? rsti_check_animation(scene, o->animation, o->time, error) : status;
}
