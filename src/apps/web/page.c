/* What the page's worker calls. Errors and warnings go to stderr, which the page shows. */
#include "camera/choice.h"
#include "common/job.h"
#include "common/system/program.h"
#include "graph/extent.h"
#include "graph/players.h"
#include "io/path.h"
#include "lessons/lesson.h"

#include <math.h>
#include <string.h>

enum { PROBE_WIDTH = 320, PROBE_HEIGHT = 180 };

/* A clip is measured at up to this many moments, and fewer if that would pose more vertices. */
enum { MOST_MOMENTS = 120, FEWEST_MOMENTS = 8, MOST_POSED_VERTICES = 8000000 };

/* Of the sphere that holds a model: room for what moves further between two moments. */
static const double SPHERE_MARGIN = 1.04;

bool page_open(const char *path);
const void *page_draw(int width, int height, int text_scale, int shrink, double time, double stage,
                      double yaw, double pitch, double zoom, double diagram_yaw,
                      double diagram_pitch, double diagram_zoom);
const char *page_describe(void);
bool page_save(const char *path);

typedef struct shown_input {
    job work; /* with the options of the exact picture */
    char path[PATH_CAPACITY];
    rst_frame_camera home; /* the scene's own camera, or the one fitted to it */
    bounding_sphere whole; /* of no size where a scene file places the camera itself */
} shown_input;

static shown_input shown;
static rst_frame frame;

static bool report(rst_status status, const rst_error *error)
{
    if (status != RST_OK)
        (void)report_trouble("%s", error->message);
    return status == RST_OK;
}

static bounding_sphere sphere_through_clip(rst_scene *scene)
{
    const rst_scene_info *info = rst_scene_describe(scene);
    const double duration = rsti_loop_time(scene, NULL);
    moments clip = {scene, &scene->defaults, .first = info->time, .count = 1};
    if (info->animated) {
        const double affordable = MOST_POSED_VERTICES / ((double)info->vertices + 1);
        clip.first = 0;
        clip.count = (int)fmin(fmax(affordable, FEWEST_MOMENTS), MOST_MOMENTS);
        clip.step = duration / (clip.count - 1);
    }
    return rsti_bounding_sphere((selection){.throughout = &clip});
}

/* Draws a first small frame, which gives the camera and the warnings. */
static rst_status look_at(shown_input *input, rst_error *error)
{
    job *work = &input->work;
    const rst_scene *scene = work->scene;
    const scene_camera *own = &scene->cameras[0];
    const bool framed_here = scene->bare || (scene->camera_count == 1 && own->lens == LENS_FOVY &&
                                             !own->given.has_eye && own->given.distance == 0);
    const bool has_cameras = rst_scene_describe(scene)->cameras > 0;
    work->options.camera.which = has_cameras ? RST_CAMERA_FIT : 0;
    rst_render_options small = work->options;
    if (!scene->info.has_intrinsics) {
        small.width = PROBE_WIDTH;
        small.height = PROBE_HEIGHT;
    }
    rst_frame probe;
    bool drawn = false;
    rst_status status = rst_renderer_draw(work->renderer, &small, &probe, error);
    if (status == RST_OK)
        status = check_drawn(work->renderer, &small, &probe, &drawn, error);
    if (status != RST_OK)
        return status;
    if (!drawn)
        warn_about(input->path, blank_cause(scene));
    input->home = probe.camera;
    if (framed_here)
        input->whole = sphere_through_clip(work->scene);
    return RST_OK;
}

/* A file that fails leaves the last one in view. */
bool page_open(const char *path)
{
    shown_input next = {0};
    (void)snprintf(next.path, sizeof next.path, "%s", path);
    rst_error error;
    if (!report(job_open(&next.work, path, &error), &error) ||
        !report(look_at(&next, &error), &error)) {
        job_release(&next.work);
        return false;
    }
    job_release(&shown.work);
    shown = next;
    shown.work.input = shown.path;
    return true;
}

/* To the decimal place that gives `scale` four digits, so that the command is short. */
static double rounded(double value, double scale)
{
    char text[400];
    const int places = 3 - (int)floor(log10(scale));
    (void)snprintf(text, sizeof text, "%.*f", places > 0 ? places : 0, value);
    return strtod(text, NULL);
}

/* From here the sphere touches the nearer pair of the picture's sides. */
static double distance_for_sphere(double aspect)
{
    const double slope = rst_tan(shown.home.fovy / 2) * fmin(aspect, 1);
    return SPHERE_MARGIN * shown.whole.radius * sqrt(1 + slope * slope) / slope;
}

/* A scene's own camera is set up for its own shape of picture. In a narrower one this field of view
 * shows the same width. 0 if there is no need. */
static double widened_fovy(double aspect)
{
    const rst_scene *scene = shown.work.scene;
    const double narrowing = (double)scene->info.width / scene->info.height / aspect;
    if (narrowing <= 1 || scene->cameras[0].lens != LENS_FOVY)
        return 0;
    return rounded(rst_fov_from_focal_length(1, 2 * rst_tan(shown.home.fovy / 2) * narrowing), 100);
}

static void steer_camera(rst_render_options *options, double yaw, double pitch, double zoom)
{
    const rst_frame_camera *home = &shown.home;
    const bool on_sphere = shown.whole.radius > 0;
    rst_camera_options *camera = &options->camera;
    const double aspect = (double)options->width / options->height;
    *camera = (rst_camera_options){camera->which, .fovy = on_sphere ? 0 : widened_fovy(aspect)};
    if (!on_sphere && yaw == 0 && pitch == 0 && zoom == 0)
        return;
    const rst_vec3 target = on_sphere ? shown.whole.centre : home->target;
    const double distance =
        rst_exp2(-zoom) * (on_sphere ? distance_for_sphere(aspect) : home->distance);
    camera->has_orbit = camera->has_target = true;
    camera->target = (rst_vec3){rounded(target.x, distance), rounded(target.y, distance),
                                rounded(target.z, distance)};
    camera->yaw = rounded(remainder(home->yaw + yaw, 360), 100);
    camera->pitch = rounded(fmin(fmax(home->pitch + pitch, -90), 90), 100);
    camera->roll = home->roll;
    camera->distance = rounded(distance, distance);
}

static void choose_moment(rst_render_options *options, double time)
{
    const rst_scene_info *info = rst_scene_describe(shown.work.scene);
    const double duration = rsti_playing_time(shown.work.scene, NULL);
    options->has_time = info->animated && time != 0;
    time += info->time;
    options->time = rounded(duration > 0 ? fmod(time, duration) : time, 1);
}

/* The arguments are the members of a View, which types.d.ts describes. Returns pixels as a canvas
 * takes them, or NULL. */
const void *page_draw(int width, int height, int text_scale, int shrink, double time, double stage,
                      double yaw, double pitch, double zoom, double diagram_yaw,
                      double diagram_pitch, double diagram_zoom)
{
    const rst_scene_info *info = rst_scene_describe(shown.work.scene);
    rst_render_options *exact = &shown.work.options;
    *exact = (rst_render_options){width, height, .camera = exact->camera};
    if (stage < RST_STAGE_PICTURE) {
        exact->stage = stage;
        exact->captions = RST_SWITCH_OFF;
        exact->text_scale = text_scale;
        exact->outside_yaw = rounded(remainder(diagram_yaw, 360), 100);
        exact->outside_pitch = rounded(diagram_pitch, 100);
        exact->stage_zoom = diagram_zoom != 0 ? rounded(rst_exp2(diagram_zoom), 1) : 0;
    }
    /* A lens in pixels is for one size, which the canvas then stretches. */
    if (info->has_intrinsics) {
        exact->width = info->width;
        exact->height = info->height;
    }
    choose_moment(exact, time);
    steer_camera(exact, yaw, pitch, zoom);

    rst_render_options options = *exact;
    if (shrink > 0)
        options.samples = 1;
    if (shrink > 1 && !info->has_intrinsics) {
        options.width = max_int(width / shrink, 1);
        options.height = max_int(height / shrink, 1);
        options.text_scale = max_int(text_scale / shrink, 1);
    }
    rst_error error;
    if (!report(rst_renderer_draw(shown.work.renderer, &options, &frame, &error), &error))
        return NULL;
    return frame.color.pixels;
}

static void print_command(FILE *out, const void *unused)
{
    (void)unused;
    fputs(shown.path[0] == '-' ? "rastrum render ./" : "rastrum render ", out);
    print_shell_word(out, shown.path);
    print_scene_flags(out, shown.work.options, &shown.work.loading);
    fputs(" -o view.png", out);
}

static void print_caption(FILE *out, const rst_stage_caption *caption)
{
    fputs(", \"caption\": {\"formula\": ", out);
    print_json_text(out, caption->formula);
    fputs(", \"explanation\": ", out);
    print_json_text(out, caption->explanation);
    fputs(", \"object\": ", out);
    print_json_text(out, caption->object ? rsti_object_label(shown.work.scene, caption->object).text
                                         : "");
    fprintf(out, ", \"matrixName\": \"%s\", \"matrix\": [[", caption->matrix_name);
    for (int i = 0; i < 16; i++) {
        fputs(i == 0 ? "" : i % 4 == 0 ? "], [" : ", ", out);
        print_json_text(out, rsti_number_text(caption->matrix.m[i / 4][i % 4], 3).text);
    }
    fputs("]]}", out);
}

static void print_description(FILE *out, const void *command)
{
    fprintf(out, "{\"width\": %d, \"height\": %d, \"command\": ", frame.color.width,
            frame.color.height);
    print_json_text(out, command ? command : "");
    if (frame.caption.formula)
        print_caption(out, &frame.caption);
    fputc('}', out);
}

/* The last frame's Description, as JSON that lasts until the next call. */
const char *page_describe(void)
{
    static char *text;
    char *command = program_collect_text(print_command, NULL, &(size_t){0});
    free(text);
    text = program_collect_text(print_description, command, &(size_t){0});
    free(command);
    return text;
}

/* Writes the last frame that was drawn. */
bool page_save(const char *path)
{
    rst_error error;
    return report(write_frame(&frame, path, &error), &error);
}
