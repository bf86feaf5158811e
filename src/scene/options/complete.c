/* What a frame is to show: the caller's options over the scene's own. */
#include "options/options.h"

#include "graph/placement.h"
#include "platform/error.h"
#include "platform/integer.h"

#include <float.h>
#include <math.h>

static const char *options_fault(const rst_render_options *o)
{
    const rst_color c = o->background;
    if (o->width < 1 || o->height < 1 || o->width > RST_MAX_SIZE || o->height > RST_MAX_SIZE)
        return "each side of the picture must be from 1 to 16384";
    if (o->samples != 1 && o->samples != 4)
        return "samples must be 1 or 4";
    if (!isfinite(o->time + o->outside_yaw + o->outside_pitch + (c.r + c.g + c.b + c.a)))
        return "the time, the background and the outside angles must be finite";
    if (o->turntable < 0 || o->turntable_frame < 0 ||
        (o->turntable > 0 && o->turntable_frame >= o->turntable))
        return "the turntable has no such frame";
    if ((unsigned)o->shading > RST_SHADING_NORMALS || (unsigned)o->cull > RST_CULL_FRONT ||
        (unsigned)o->shadows > RST_SWITCH_OFF || (unsigned)o->show > RST_SHOW_OVERDRAW)
        return "shading, cull, shadows or show is none of its values";
    if ((unsigned)o->skybox > RST_SWITCH_OFF || (unsigned)o->occlusion > RST_SWITCH_OFF ||
        (unsigned)o->ground > RST_SWITCH_OFF || (unsigned)o->tone_map > RST_TONE_MAP_NONE)
        return "skybox, occlusion, ground or tone_map is none of its values";
    if (!(o->exposure >= 0 && o->exposure <= FLT_MAX && o->point_size >= 0 &&
          o->point_size <= RST_MAX_POINT_SIZE))
        return "the exposure must be above 0, and the point size above 0 and at most 2048";
    if (o->supersample < 1 || o->supersample > RST_MAX_SUPERSAMPLE ||
        o->supersample * max_int(o->width, o->height) > RST_MAX_SIZE)
        return "supersample must be 1 to 4, and leave each side within 16384";
    if (o->trace && o->supersample > 1)
        return "a pixel cannot be traced when it is supersampled";
    if (o->trace && !o->trace->report)
        return "the trace has no function to report to";
    return NULL;
}

static const char *lesson_fault(const rst_render_options *o)
{
    if (o->stage != 0 && !(o->stage >= RST_STAGE_OBJECT && o->stage <= RST_STAGE_PICTURE))
        return "the stage must be from 1 to 7";
    if (!(o->stage_zoom >= 0 && o->stage_zoom <= FLT_MAX))
        return "the stage's zoom must be above 0";
    if (o->replay != 0 && !(o->replay >= 1 && o->replay <= DBL_MAX))
        return "a replay starts at primitive 1";
    if (shows_stage(o) + (o->replay != 0) + o->magnify > 1)
        return "only one of a stage, a replay and the magnifier can be shown";
    if (o->draft < 0 || o->draft > RST_MAX_DRAFT)
        return "the draft must be from 0 to 5";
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

static void take_defaults(const rst_scene *scene, rst_render_options *o)
{
    const rst_render_options *own = &scene->defaults;
    o->width = o->width ? o->width : scene->info.width;
    o->height = o->height ? o->height : scene->info.height;
    o->samples = o->samples ? o->samples : scene->info.samples;
    o->time = o->has_time ? o->time : scene->info.time;
    o->background = o->has_background ? o->background : own->background;
    o->animation = o->animation ? o->animation : own->animation;
    o->environment = o->environment ? o->environment : own->environment;
    o->point_size = o->point_size != 0 ? o->point_size : own->point_size;
    o->exposure = o->exposure != 0 ? o->exposure : own->exposure;
    o->tone_map = o->has_tone_map ? o->tone_map : own->tone_map;
    o->skybox = o->skybox ? o->skybox : own->skybox;
    o->occlusion = o->occlusion ? o->occlusion : own->occlusion;
    o->ground = o->ground ? o->ground : own->ground;
    o->supersample = o->supersample ? o->supersample : max_int(own->supersample, 1);
}

rst_status rsti_complete_options(const rst_scene *scene, rst_render_options *o, rst_error *error)
{
    take_defaults(scene, o);
    const char *fault = options_fault(o);
    fault = fault ? fault : lesson_fault(o);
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
    return rsti_check_animation(scene, o->animation, error);
}
