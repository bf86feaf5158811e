#include "options/scene_flags.h"

#include "formats/scene_file/words.h"
#include "options/report.h"
#include "platform/error.h"

#include <stdlib.h>
#include <string.h>

static const char *const show_words[] = {"color", "depth", "overdraw", NULL};

static rst_status expected(const char *what, rst_error *error)
{
    return rsti_fail(error, RST_ERROR_ARGUMENT, "expected %s", what);
}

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
    return valid ? RST_OK : expected("1 or 4", error);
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
        return expected("R,G,B or R,G,B,A from 0 to 1, #RRGGBB, #RRGGBBAA or transparent", error);
    rst_render_options *options = target;
    options->has_background = true;
    options->background =
        (rst_color){(float)channels[0], (float)channels[1], (float)channels[2], (float)channels[3]};
    return RST_OK;
}

static rst_status read_number(const char *text, double *number, bool *given, rst_error *error)
{
    *given = flag_numbers(text, ',', 1, 1, number) != 0;
    return *given ? RST_OK : expected("a number", error);
}

static rst_status read_camera(const char *text, void *target, rst_error *error)
{
    int *which = target;
    *which = RST_CAMERA_FIT;
    const bool valid = strcmp(text, "fit") == 0 || flag_positive(text, which, NULL) == RST_OK;
    return valid ? RST_OK : expected("fit, or the number of one of the model's cameras", error);
}

static rst_status read_eye(const char *text, void *target, rst_error *error)
{
    rst_camera_options *camera = target;
    camera->has_orbit = false;
    camera->has_eye = true;
    return flag_vector(text, &camera->eye, error);
}

static rst_status read_target(const char *text, void *target, rst_error *error)
{
    rst_camera_options *camera = target;
    camera->has_target = true;
    return flag_vector(text, &camera->target, error);
}

static rst_status read_up(const char *text, void *target, rst_error *error)
{
    rst_camera_options *camera = target;
    camera->has_up = true;
    return flag_vector(text, &camera->up, error);
}

static rst_status read_near(const char *text, void *target, rst_error *error)
{
    rst_camera_options *camera = target;
    return read_number(text, &camera->near_plane, &camera->has_near, error);
}

static rst_status read_far(const char *text, void *target, rst_error *error)
{
    rst_camera_options *camera = target;
    return read_number(text, &camera->far_plane, &camera->has_far, error);
}

static rst_status read_time(const char *text, void *target, rst_error *error)
{
    rst_render_options *options = target;
    return read_number(text, &options->time, &options->has_time, error);
}

static rst_status read_orbit(const char *text, void *target, rst_error *error)
{
    double angles[3] = {0};
    if (!flag_numbers(text, ',', 2, 3, angles))
        return expected("YAW,PITCH or YAW,PITCH,ROLL in degrees", error);
    rst_camera_options *camera = target;
    camera->has_eye = false;
    camera->has_orbit = true;
    camera->yaw = angles[0];
    camera->pitch = angles[1];
    camera->roll = angles[2];
    return RST_OK;
}

static rst_status read_view(const char *text, void *target, rst_error *error)
{
    int view = 0;
    const rst_status status = flag_word(text, rsti_view_words, &view, error);
    if (status == RST_OK)
        rsti_camera_set_view(target, view);
    return status;
}

static rst_status read_distance(const char *text, void *target, rst_error *error)
{
    double *distance = target;
    const bool valid = flag_numbers(text, ',', 1, 1, distance) && *distance > 0;
    return valid ? RST_OK : expected("a number above 0", error);
}

static rst_status read_fovy(const char *text, void *target, rst_error *error)
{
    double *fovy = target;
    const bool valid = flag_numbers(text, ',', 1, 1, fovy) && *fovy > 0 && *fovy < 180;
    return valid ? RST_OK : expected("an angle above 0 and below 180", error);
}

static rst_status read_projection(const char *text, void *target, rst_error *error)
{
    int index = 0;
    const rst_status status = flag_word(text, rsti_projection_words, &index, error);
    *(rst_projection *)target = (rst_projection)(RST_PROJECTION_PERSPECTIVE + index);
    return status;
}

static rst_status read_ortho(const char *text, void *target, rst_error *error)
{
    (void)text;
    return read_projection("ortho", target, error);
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
        return expected("YAW,PITCH in degrees", error);
    rst_render_options *options = target;
    options->outside = true;
    options->outside_yaw = angles[0];
    options->outside_pitch = angles[1];
    return RST_OK;
}

#define AT(member) offsetof(rst_render_options, member)

flag_group scene_flags(rst_render_options *options)
{
    static const flag flags[] = {
        {"--size", "WxH", "the picture's size (1280x720)", read_size, 0, NULL},
        {"--samples", "1|4", "samples a pixel (4 for a model, 1 for a scene)", read_samples,
         AT(samples), NULL},
        {"--background", "COLOR", "R,G,B[,A] from 0 to 1, #RRGGBB[AA] or transparent",
         read_background, 0, NULL},
        {"--camera", "fit|N", "ignore the input's camera, or take a model's Nth", read_camera,
         AT(camera.which), NULL},
        {"--eye", "X,Y,Z", "where the camera is", read_eye, AT(camera), NULL},
        {"--target", "X,Y,Z", "what it looks at", read_target, AT(camera), NULL},
        {"--up", "X,Y,Z", "which way is up (+y; +z for STL)", read_up, AT(camera), NULL},
        {"--orbit", "YAW,PITCH[,ROLL]", "look from these angles", read_orbit, AT(camera), NULL},
        {"--view", "NAME", "front, back, left, right, top, bottom or iso", read_view, AT(camera),
         NULL},
        {"--distance", "D", "from the eye to the target", read_distance, AT(camera.distance), NULL},
        {"--fovy", "DEGREES", "the vertical field of view", read_fovy, AT(camera.fovy), NULL},
        {"--ortho", NULL, "short for --projection ortho", read_ortho, AT(camera.projection), NULL},
        {"--projection", "NAME", "perspective, ortho, isometric, dimetric, cavalier or cabinet",
         read_projection, AT(camera.projection), NULL},
        {"--near", "D", "the distance of the near plane", read_near, AT(camera), NULL},
        {"--far", "D", "the distance of the far plane", read_far, AT(camera), NULL},
        {"--shading", "NAME", "unlit, flat, gouraud, phong, pbr or normals", read_shading, 0, NULL},
        {"--wireframe", NULL, "draw triangles' edges only", flag_switch, AT(wireframe), NULL},
        {"--edges", NULL, "draw triangles' edges over their faces", flag_switch, AT(edges), NULL},
        {"--cull", "none|back|front", "faces to leave out", read_cull, 0, NULL},
        {"--shadows", NULL, "cast shadows", switch_on, AT(shadows), NULL},
        {"--no-shadows", NULL, "cast none", switch_off, AT(shadows), NULL},
        {"--time", "SECONDS", "the moment of the animation", read_time, 0, NULL},
        {"--show", "NAME", "color, depth or overdraw", read_show, AT(show), NULL},
        {"--outside", NULL, "look from outside at the camera's frustum", flag_switch, AT(outside),
         NULL},
        {"--outside-orbit", "YAW,PITCH", "the same, turned by these angles", read_outside_orbit, 0,
         NULL},
        {0},
    };
    return (flag_group){"Scene flags, which override the scene", flags, options};
}

static rst_status read_threads(const char *text, void *target, rst_error *error)
{
    int *threads = target;
    if (flag_integers(text, ',', 1, threads) && *threads >= 0 && *threads <= RST_MAX_THREADS)
        return RST_OK;
    return rsti_fail(error, RST_ERROR_ARGUMENT, "expected 1 to %d, or 0 for every CPU",
                     RST_MAX_THREADS);
}

static rst_status read_isa(const char *text, void *target, rst_error *error)
{
    const char *words[RST_ISA_AVX512 + 2] = {0};
    for (int isa = RST_ISA_AUTO; isa <= RST_ISA_AVX512; isa++)
        words[isa] = rst_isa_name((rst_isa)isa);
    int index = 0;
    const rst_status status = flag_word(text, words, &index, error);
    *(rst_isa *)target = (rst_isa)index;
    return status;
}

flag_group context_flags(rst_context_desc *desc)
{
    static const flag flags[] = {
        {"--threads", "N", "how many (every CPU that the process may use)", read_threads,
         offsetof(rst_context_desc, threads), NULL},
        {"--isa", "NAME", "auto, portable, avx2 or avx512", read_isa,
         offsetof(rst_context_desc, isa), NULL},
        {0},
    };
    return (flag_group){"Speed flags, which never change a pixel", flags, desc};
}

static void print_flag(FILE *out, bool given, const char *name, const double *numbers, int count)
{
    if (!given)
        return;
    (void)fprintf(out, " %s", name);
    for (int i = 0; i < count; i++) {
        (void)fputc(i == 0 ? ' ' : ',', out);
        print_number(out, numbers[i]);
    }
}

static void print_vector_flag(FILE *out, bool given, const char *name, rst_vec3 vector)
{
    print_flag(out, given, name, (double[]){vector.x, vector.y, vector.z}, 3);
}

static void print_camera(FILE *out, const rst_camera_options *camera)
{
    if (camera->which == RST_CAMERA_FIT)
        (void)fputs(" --camera fit", out);
    print_flag(out, camera->which > 0, "--camera", (double[]){camera->which}, 1);
    print_vector_flag(out, camera->has_eye, "--eye", camera->eye);
    print_vector_flag(out, camera->has_target, "--target", camera->target);
    print_vector_flag(out, camera->has_up, "--up", camera->up);
    print_flag(out, camera->has_orbit, "--orbit",
               (double[]){camera->yaw, camera->pitch, camera->roll}, camera->roll != 0 ? 3 : 2);
    print_flag(out, camera->distance != 0, "--distance", &camera->distance, 1);
    print_flag(out, camera->fovy != 0, "--fovy", &camera->fovy, 1);
    print_flag(out, camera->has_near, "--near", &camera->near_plane, 1);
    print_flag(out, camera->has_far, "--far", &camera->far_plane, 1);
    if (camera->projection != RST_PROJECTION_DEFAULT)
        (void)fprintf(out, " --projection %s",
                      rsti_projection_words[camera->projection - RST_PROJECTION_PERSPECTIVE]);
}

void scene_flags_print(FILE *out, const rst_render_options *options)
{
    if (options->width)
        (void)fprintf(out, " --size %dx%d", options->width, options->height);
    if (options->samples)
        (void)fprintf(out, " --samples %d", options->samples);
    const rst_color color = options->background;
    print_flag(out, options->has_background, "--background",
               (double[]){color.r, color.g, color.b, color.a}, 4);
    print_camera(out, &options->camera);
    if (options->has_shading)
        (void)fprintf(out, " --shading %s", rsti_shading_words[options->shading]);
    if (options->has_cull)
        (void)fprintf(out, " --cull %s", rsti_cull_words[options->cull]);
    if (options->show != RST_SHOW_COLOR)
        (void)fprintf(out, " --show %s", show_words[options->show]);
    print_flag(out, options->wireframe, "--wireframe", NULL, 0);
    print_flag(out, options->edges, "--edges", NULL, 0);
    print_flag(out, options->shadows == RST_SWITCH_ON, "--shadows", NULL, 0);
    print_flag(out, options->shadows == RST_SWITCH_OFF, "--no-shadows", NULL, 0);
    print_flag(out, options->has_time, "--time", &options->time, 1);
    print_flag(out, options->outside, "--outside-orbit",
               (double[]){options->outside_yaw, options->outside_pitch}, 2);
}
