/* What the page's worker calls. Errors and warnings go to stderr, which the page shows. */
#include "common/job.h"

#include <math.h>

enum { PROBE_WIDTH = 64, PROBE_HEIGHT = 36 };

bool page_open(const char *path);
const void *page_draw(int width, int height, bool moving, double time, double yaw, double pitch,
                      double zoom, double stage);
bool page_save(const char *path);

static job shown;
static rst_frame_camera home; /* the scene's own camera, or the one fitted to it */
static rst_frame frame;

static bool report(rst_status status, const rst_error *error)
{
    if (status != RST_OK)
        (void)report_trouble("%s", error->message);
    return status == RST_OK;
}

/* A file that fails leaves the last one in view. */
bool page_open(const char *path)
{
    job next = {0};
    rst_error error;
    rst_frame probe;
    const rst_render_options small = {.width = PROBE_WIDTH, .height = PROBE_HEIGHT};
    if (!report(job_open(&next, path, &error), &error) ||
        !report(rst_renderer_draw(next.renderer, &small, &probe, &error), &error)) {
        job_release(&next);
        return false;
    }
    job_release(&shown);
    shown = next;
    home = probe.camera;
    return true;
}

static rst_camera_options moved_from_home(double yaw, double pitch, double zoom)
{
    if (yaw == 0 && pitch == 0 && zoom == 0)
        return (rst_camera_options){0};
    return (rst_camera_options){.has_orbit = true,
                                .has_target = true,
                                .target = home.target,
                                .yaw = home.yaw + yaw,
                                .pitch = fmin(fmax(home.pitch + pitch, -90), 90),
                                .roll = home.roll,
                                .distance = home.distance * rst_exp2(-zoom)};
}

/* The angles are from the home view, in degrees, and `zoom` halves the distance that many times.
 * Returns pixels as a canvas takes them, or NULL. */
const void *page_draw(int width, int height, bool moving, double time, double yaw, double pitch,
                      double zoom, double stage)
{
    rst_render_options options = {.width = width,
                                  .height = height,
                                  .samples = moving ? 1 : 0,
                                  .has_time = time != 0,
                                  .time = time,
                                  .stage = stage};
    /* The stages look at the camera from outside, and that is the view to turn. */
    if (stage < RST_STAGE_PICTURE) {
        options.outside_yaw = remainder(yaw, 360);
        options.outside_pitch = pitch;
        yaw = pitch = 0;
    }
    options.camera = moved_from_home(yaw, pitch, zoom);
    rst_error error;
    if (!report(rst_renderer_draw(shown.renderer, &options, &frame, &error), &error))
        return NULL;
    return frame.color.pixels;
}

/* Writes the last frame that was drawn. */
bool page_save(const char *path)
{
    rst_error error;
    return report(write_frame(&frame, path, &error), &error);
}
