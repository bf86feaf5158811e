#include "common/scene_flags.h"

#include "common/camera_flags.h"
#include "formats/scene_file/words.h"
#include "platform/error.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_EXPOSURE = 1000000 };

const char *const show_words[] = {"color", "depth", "overdraw", NULL};
const char *const stage_words[] = {"object", "world",  "eye",     "clipped",
                                   "ndc",    "window", "picture", NULL};

static rst_status read_size(const char *text, void *target, rst_error *error)
{
    rst_render_options *options = target;
    int size[2] = {0};
    if (!flag_integers(text, strchr(text, 'X') ? 'X' : 'x', 2, size) || size[0] < 1 ||
        size[1] < 1 || size[0] > RST_MAX_SIZE || size[1] > RST_MAX_SIZE)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "expected WIDTHxHEIGHT, each from 1 to %d",
                         RST_MAX_SIZE);
    options->width = size[0];
    options->height = size[1];
    return RST_OK;
}

static rst_status read_samples(const char *text, void *target, rst_error *error)
{
    int *samples = target;
    const bool valid = flag_integers(text, ',', 1, samples) && (*samples == 1 || *samples == 4);
    return valid ? RST_OK : flag_expected("1 or 4", error);
}

static bool read_hex_color(const char *digits, double channels[4])
{
    const size_t length = strlen(digits);
    if (strspn(digits, "0123456789abcdefABCDEF") != length ||
        (length != 3 && length != 4 && length != 6 && length != 8))
        return false;
    const size_t width = length > 4 ? 2 : 1;
    for (size_t i = 0; i < length / width; i++) {
        const char pair[] = {digits[i * width], digits[i * width + width - 1], '\0'};
        channels[i] = (double)strtol(pair, NULL, 16) / 255;
    }
    return true;
}

static rst_status read_background(const char *text, void *target, rst_error *error)
{
    double channels[4] = {0, 0, 0, 1};
    bool valid = true;
    if (strcmp(text, "transparent") == 0)
        channels[3] = 0;
    else if (text[0] == '#')
        valid = read_hex_color(text + 1, channels);
    else
        valid = flag_numbers(text, ',', 3, 4, channels) != 0;
    for (int i = 0; i < 4; i++)
        valid = valid && channels[i] >= 0 && channels[i] <= 1;
    if (!valid)
        return flag_expected("R,G,B or R,G,B,A from 0 to 1, #RRGGBB, #RRGGBBAA or transparent",
                             error);
    rst_render_options *options = target;
    options->has_background = true;
    options->background =
        (rst_color){(float)channels[0], (float)channels[1], (float)channels[2], (float)channels[3]};
    return RST_OK;
}

static rst_status read_time(const char *text, void *target, rst_error *error)
{
    rst_render_options *options = target;
    return flag_optional_number(text, &options->time, &options->has_time, error);
}

static rst_status read_shading(const char *text, void *target, rst_error *error)
{
    rst_render_options *options = target;
    int index = 0;
    const rst_status status = flag_word(text, rsti_shading_words, &index, error);
    options->has_shading = true;
    options->shading = (rst_shading)index;
    return status;
}

static rst_status read_cull(const char *text, void *target, rst_error *error)
{
    rst_render_options *options = target;
    int index = 0;
    const rst_status status = flag_word(text, rsti_cull_words, &index, error);
    options->has_cull = true;
    options->cull = (rst_cull)index;
    return status;
}

static rst_status read_show(const char *text, void *target, rst_error *error)
{
    int index = 0;
    const rst_status status = flag_word(text, show_words, &index, error);
    *(rst_show *)target = (rst_show)index;
    return status;
}

static rst_status read_float_up_to(const char *text, int most, float *number, rst_error *error)
{
    double read = 0;
    if (!flag_numbers(text, ',', 1, 1, &read) || read > most || read <= 0 || (float)read == 0)
        return rsti_fail(error, RST_ERROR_ARGUMENT, "expected a number above 0 and at most %d",
                         most);
    *number = (float)read;
    return RST_OK;
}

static rst_status read_point_size(const char *text, void *target, rst_error *error)
{
    return read_float_up_to(text, RST_MAX_POINT_SIZE, target, error);
}

static rst_status read_exposure(const char *text, void *target, rst_error *error)
{
    return read_float_up_to(text, MAX_EXPOSURE, target, error);
}

static rst_status read_tone_map(const char *text, void *target, rst_error *error)
{
    rst_render_options *options = target;
    int index = 0;
    const rst_status status = flag_word(text, rsti_tone_map_words, &index, error);
    options->has_tone_map = true;
    options->tone_map = (rst_tone_map)index;
    return status;
}

static rst_status read_supersample(const char *text, void *target, rst_error *error)
{
    int *factor = target;
    const bool valid =
        flag_integers(text, ',', 1, factor) && *factor >= 1 && *factor <= RST_MAX_SUPERSAMPLE;
    return valid ? RST_OK : flag_expected("1, 2, 3 or 4", error);
}

static rst_status switch_on(const char *text, void *target, rst_error *error)
{
    (void)text;
    (void)error;
    *(rst_switch *)target = RST_SWITCH_ON;
    return RST_OK;
}

static rst_status switch_off(const char *text, void *target, rst_error *error)
{
    (void)text;
    (void)error;
    *(rst_switch *)target = RST_SWITCH_OFF;
    return RST_OK;
}

static rst_status read_outside_orbit(const char *text, void *target, rst_error *error)
{
    double angles[2] = {0};
    if (!flag_numbers(text, ',', 2, 2, angles))
        return flag_expected("YAW,PITCH in degrees", error);
    rst_render_options *options = target;
    options->outside = true;
    options->outside_yaw = angles[0];
    options->outside_pitch = angles[1];
    return RST_OK;
}

static rst_status read_stage(const char *text, void *target, rst_error *error)
{
    double *stage = target;
    if (flag_numbers(text, ',', 1, 1, stage))
        return *stage >= RST_STAGE_OBJECT && *stage <= RST_STAGE_PICTURE
                   ? RST_OK
                   : flag_expected("a stage's name, or a number from 1 to 7", error);
    int index = 0;
    const rst_status status = flag_word(text, stage_words, &index, error);
    *stage = RST_STAGE_OBJECT + index;
    return status;
}

static rst_status read_id(const char *text, void *target, rst_error *error)
{
    int id = 0;
    const rst_status status = flag_positive(text, &id, error);
    *(uint32_t *)target = (uint32_t)id;
    return status;
}

static rst_status read_replay(const char *text, void *target, rst_error *error)
{
    double *replay = target;
    const bool valid = flag_numbers(text, ',', 1, 1, replay) && *replay >= 1;
    return valid ? RST_OK : flag_expected("a triangle's number from 1, such as 12 or 12.5", error);
}

static rst_status read_magnify(const char *text, void *target, rst_error *error)
{
    int pixel[2] = {0};
    if (!flag_integers(text, ',', 2, pixel))
        return flag_expected("X,Y in pixels from the top left", error);
    rst_render_options *options = target;
    options->magnify = true;
    options->magnify_x = pixel[0];
    options->magnify_y = pixel[1];
    return RST_OK;
}

static rst_status read_draft(const char *text, void *target, rst_error *error)
{
    int *draft = target;
    const bool valid = flag_integers(text, ',', 1, draft) && *draft >= 0 && *draft <= RST_MAX_DRAFT;
    return valid ? RST_OK : flag_expected("0 to 5", error);
}

#define AT(member) offsetof(rst_render_options, member)

flag_group scene_flags(rst_render_options *options)
{
    static const flag flags[] = {
        {"--size", "WxH", "the picture's size (1280x720)", read_size, 0, NULL},
        {"--samples", "1|4", "samples a pixel (4 for a model, 1 for a scene)", read_samples,
         AT(samples), NULL},
        {"--supersample", "1..4", "draw this many times as wide and high, and average",
         read_supersample, AT(supersample), NULL},
        {"--background", "COLOR", "R,G,B[,A] from 0 to 1, #RRGGBB[AA] or transparent",
         read_background, 0, NULL},
        {"--camera", "fit|bulk|N", "frame all, or all but strays, or take a model's Nth camera",
         camera_flag_which, AT(camera.which), NULL},
        {"--eye", "X,Y,Z", "where the camera is", camera_flag_eye, AT(camera), NULL},
        {"--target", "X,Y,Z", "what it looks at", camera_flag_target, AT(camera), NULL},
        {"--up", "X,Y,Z", "which way is up (+y; +z for STL and 3MF)", camera_flag_up, AT(camera),
         NULL},
        {"--orbit", "YAW,PITCH[,ROLL]", "look from these angles", camera_flag_orbit, AT(camera),
         NULL},
        {"--view", "NAME", "front, back, left, right, top, bottom or iso", camera_flag_view,
         AT(camera), NULL},
        {"--distance", "D", "from the eye to the target", flag_above_zero, AT(camera.distance),
         NULL},
        {"--fovy", "DEGREES", "the vertical field of view", camera_flag_fovy, AT(camera.fovy),
         NULL},
        {"--intrinsics", "FX,FY,CX,CY", "a pinhole camera's, in pixels", camera_flag_intrinsics,
         AT(camera), NULL},
        {"--ortho", NULL, "short for --projection ortho", camera_flag_ortho, AT(camera.projection),
         NULL},
        {"--projection", "NAME", "perspective, ortho, isometric, dimetric, cavalier or cabinet",
         camera_flag_projection, AT(camera.projection), NULL},
        {"--near", "D", "the distance of the near plane", camera_flag_near, AT(camera), NULL},
        {"--far", "D", "the distance of the far plane", camera_flag_far, AT(camera), NULL},
        {"--shading", "NAME", "unlit, flat, gouraud, phong, pbr or normals", read_shading, 0, NULL},
        {"--wireframe", NULL, "draw triangles' edges only", flag_switch, AT(wireframe), NULL},
        {"--edges", NULL, "draw triangles' edges over their faces", flag_switch, AT(edges), NULL},
        {"--cull", "none|back|front", "faces to leave out", read_cull, 0, NULL},
        {"--point-size", "PIXELS", "the side of each point", read_point_size, AT(point_size), NULL},
        {"--shadows", NULL, "cast shadows", switch_on, AT(shadows), NULL},
        {"--no-shadows", NULL, "cast none", switch_off, AT(shadows), NULL},
        {"--occlusion", NULL, "darken recesses and corners", switch_on, AT(occlusion), NULL},
        {"--no-occlusion", NULL, "do not", switch_off, AT(occlusion), NULL},
        {"--ground", NULL, "a soft shadow on an unseen floor", switch_on, AT(ground), NULL},
        {"--no-ground", NULL, "none", switch_off, AT(ground), NULL},
        {"--skybox", NULL, "show the environment as the background", switch_on, AT(skybox), NULL},
        {"--no-skybox", NULL, "do not", switch_off, AT(skybox), NULL},
        {"--exposure", "FACTOR", "multiply pbr's light by this", read_exposure, AT(exposure), NULL},
        {"--tone-map", "NAME", "for pbr: neutral, aces or none", read_tone_map, 0, NULL},
        {"--animation", "NAME|N|none", "the clip to play; none is the rest pose", flag_text,
         AT(animation), NULL},
        {"--time", "SECONDS", "the moment of the animation", read_time, 0, NULL},
        {"--show", "NAME", "color, depth or overdraw", read_show, AT(show), NULL},
        {"--outside", NULL, "look from outside at the camera's frustum", flag_switch, AT(outside),
         NULL},
        {"--outside-orbit", "YAW,PITCH", "the same, turned by these angles", read_outside_orbit, 0,
         NULL},
        {"--stage", "NAME|1..7", "show a space: object, world, eye, clipped, ndc or window",
         read_stage, AT(stage), NULL},
        {"--stage-object", "ID", "the object whose space and camera that shows", read_id,
         AT(stage_object), NULL},
        {"--stage-zoom", "FACTOR", "enlarge that view", flag_above_zero, AT(stage_zoom), NULL},
        {"--replay", "N[.SHARE]", "stop in the Nth triangle, with colour beside the Z-buffer",
         read_replay, AT(replay), NULL},
        {"--magnify", "X,Y", "show a pixel's trace, samples and triangle", read_magnify, 0, NULL},
        {"--draft", "0..5", "a quicker, rougher picture, as while dragging", read_draft, AT(draft),
         NULL},
        {0},
    };
    return (flag_group){"Scene flags, which override the scene", flags, options};
}
