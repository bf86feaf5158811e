#include "viewer/viewer.h"

#include "camera/choice.h"

#include <math.h>
#include <string.h>

static const double ZOOM_STEPS_PER_DOUBLING = 5;
static const double ZOOM_RANGE = 1e4; /* either way from the scene's size */
static const double STAGE_ZOOM_RANGE = 256;

static double clamp(double value, double least, double most)
{
    return fmin(fmax(value, least), most);
}

static bool uses_model_camera(const viewer_state *viewer)
{
    return rsti_uses_model_camera(viewer->document.scene, &viewer->options);
}

/* Spells out whatever the scene or the fitting decided, so that it stays put from here on. */
static void spell_out_camera(viewer_state *viewer)
{
    const rst_scene_info *info = rst_scene_describe(viewer->document.scene);
    rst_camera_options *camera = &viewer->options.camera;
    const rst_frame_camera *seen = &viewer->frame.camera;
    if (info->cameras > 0 && camera->which >= 0 && !uses_model_camera(viewer))
        camera->which = RST_CAMERA_FIT;
    if (!camera->has_orbit) {
        camera->yaw = seen->yaw;
        camera->pitch = seen->pitch;
        camera->roll = seen->roll;
    }
    if (!camera->has_target)
        camera->target = seen->target;
    if (camera->distance == 0)
        camera->distance = seen->distance;
    /* A bare model's default field of view depends on whether an eye is given. */
    if (camera->has_eye && camera->fovy == 0 && strcmp(info->format, "scene") != 0)
        camera->fovy = seen->fovy;
    camera->has_orbit = true;
    camera->has_target = true;
    camera->has_eye = false;
}

bool navigate_can_move(viewer_state *viewer)
{
    const bool can = rsti_options_move_camera(viewer->document.scene);
    if (!can)
        viewer_notify(viewer, "each object here has a camera of its own, which stays put");
    return can;
}

static rst_camera_options *take_camera(viewer_state *viewer)
{
    spell_out_camera(viewer);
    viewer->steered = true;
    viewer->stale = true;
    return &viewer->options.camera;
}

void navigate_hold(viewer_state *viewer)
{
    if (!uses_model_camera(viewer))
        spell_out_camera(viewer);
}

void navigate_release(viewer_state *viewer)
{
    if (viewer->steered)
        return;
    const rst_projection chosen = viewer->options.camera.projection;
    viewer->options.camera = viewer->home;
    viewer->options.camera.projection = chosen;
}

void navigate_view(viewer_state *viewer, int view)
{
    if (!navigate_can_move(viewer))
        return;
    rsti_camera_set_view(&viewer->options.camera, view);
    viewer_notify(viewer, "view: %s", rsti_view_words[view]);
    viewer->steered = true;
    viewer->turning = false;
    viewer->stale = true;
}

void navigate_orbit(viewer_state *viewer, double yaw, double pitch)
{
    if (!navigate_can_move(viewer))
        return;
    rst_camera_options *camera = take_camera(viewer);
    camera->yaw = remainder(camera->yaw + yaw, 360);
    camera->pitch = clamp(camera->pitch + pitch, fmin(camera->pitch, -90), fmax(camera->pitch, 90));
}

void navigate_orbit_outside(viewer_state *viewer, double yaw, double pitch)
{
    rst_render_options *options = &viewer->options;
    navigate_hold(viewer); /* fitting it anew would visit every vertex several times a frame */
    options->outside_yaw = remainder(options->outside_yaw + yaw, 360);
    options->outside_pitch = remainder(options->outside_pitch + pitch, 360);
    viewer->stale = true;
}

void navigate_pan(viewer_state *viewer, double x, double y)
{
    if (!navigate_can_move(viewer))
        return;
    rst_camera_options *camera = take_camera(viewer);
    const rst_frame_camera *seen = &viewer->frame.camera;
    const double per_pixel =
        2 * camera->distance * rst_tan(seen->fovy / 2) / viewer->options.height;
    const rst_vec3 shift = rst_mat4_transform_direction(
        rst_mat4_transpose(seen->view), (rst_vec3){-x * per_pixel, y * per_pixel, 0});
    camera->target = rst_vec3_add(camera->target, shift);
}

void navigate_zoom(viewer_state *viewer, double steps)
{
    if (!navigate_can_move(viewer))
        return;
    rst_camera_options *camera = take_camera(viewer);
    const double own_scale = viewer->document.scene->defaults.scale;
    double *scale = &viewer->options.scale;
    if (viewer->frame.camera.parallel && (*scale != 0 || own_scale != 0)) {
        *scale = (*scale != 0 ? *scale : own_scale) * rst_exp2(steps / ZOOM_STEPS_PER_DOUBLING);
        return;
    }
    const rst_scene_info *info = rst_scene_describe(viewer->document.scene);
    const double diagonal = info->empty ? 0 : rst_vec3_length(rst_vec3_sub(info->max, info->min));
    const double size = diagonal > 0 ? diagonal : 1;
    const double distance = camera->distance;
    camera->distance = clamp(distance * rst_exp2(-steps / ZOOM_STEPS_PER_DOUBLING),
                             fmin(distance, size / ZOOM_RANGE), fmax(distance, size * ZOOM_RANGE));
}

void navigate_zoom_stage(viewer_state *viewer, double steps)
{
    double *zoom = &viewer->options.stage_zoom;
    *zoom = clamp((*zoom > 0 ? *zoom : 1) * rst_exp2(steps / ZOOM_STEPS_PER_DOUBLING),
                  1 / STAGE_ZOOM_RANGE, STAGE_ZOOM_RANGE);
    viewer->stale = true;
}

void navigate_reset(viewer_state *viewer)
{
    viewer->options.camera = viewer->home;
    viewer->options.outside_yaw = 0;
    viewer->options.outside_pitch = 0;
    viewer->options.stage_zoom = 0;
    viewer->steered = false;
    viewer->turning = false;
    viewer->stale = true;
}
