/* What a frame is to show: the caller's options over the scene's own. */
#include "options/options.h"

#include "graph/placement.h"
#include "options/table.h"
#include "platform/error.h"
#include "platform/integer.h"

/* What the table cannot say, since it concerns several options, or ones that only C has. */
static const char *combination_fault(const rst_render_options *o)
{
    if (o->turntable < 0 || o->turntable_frame < 0 ||
        (o->turntable > 0 && o->turntable_frame >= o->turntable))
        return "the turntable has no such frame";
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

rst_status rsti_complete_options(const rst_scene *scene, rst_render_options *o, rst_error *error)
{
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
    /* These dress the camera's own picture, and would only hide what the other views are for. */
    if (o->show != RST_SHOW_COLOR || o->outside)
        o->skybox = o->occlusion = o->ground = RST_SWITCH_OFF;
    if (o->wireframe)
        o->occlusion = RST_SWITCH_OFF;
    const rst_color c = o->show == RST_SHOW_COLOR ? o->background : (rst_color){0, 0, 0, 1};
    o->background = (rst_color){clamp_channel(c.r), clamp_channel(c.g), clamp_channel(c.b),
                                o->skybox == RST_SWITCH_ON ? 1 : clamp_channel(c.a)};
    return rsti_check_animation(scene, o->animation, o->time, error);
}
