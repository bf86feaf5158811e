#include "common/print_flags.h"

#include "common/report.h"
#include "common/scene_flags.h"
#include "formats/scene_file/words.h"
#include "io/path.h"
#include "io/text.h"

#include <string.h>

void print_shell_word(FILE *out, const char *word)
{
    static const char plain[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-+./,:@";
    if (word[strspn(word, plain)] == '\0') {
        (void)fputs(word, out);
        return;
    }
    char safe[PATH_CAPACITY];
    (void)snprintf(safe, sizeof safe, "%s", word);
    rsti_text_sanitize(safe);
    (void)fputc('\'', out);
    for (size_t i = 0; safe[i]; i++) {
        if (word[i] != safe[i])
            (void)fprintf(out, "'$'\\%03o''", (unsigned char)word[i]);
        else if (word[i] == '\'')
            (void)fputs("'\\''", out);
        else
            (void)fputc(word[i], out);
    }
    (void)fputc('\'', out);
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

static void print_word_flag(FILE *out, const char *name, const char *word)
{
    if (!word)
        return;
    (void)fprintf(out, " %s%c", name, word[0] == '-' ? '=' : ' ');
    print_shell_word(out, word);
}

static void print_switch(FILE *out, const char *name, rst_switch value)
{
    if (value != RST_SWITCH_DEFAULT)
        (void)fprintf(out, " --%s%s", value == RST_SWITCH_OFF ? "no-" : "", name);
}

static void print_camera(FILE *out, const rst_camera_options *camera)
{
    if (camera->which < 0)
        print_word_flag(out, "--camera", camera->which == RST_CAMERA_FIT ? "fit" : "bulk");
    print_flag(out, camera->which > 0, "--camera", (double[]){camera->which}, 1);
    print_vector_flag(out, camera->has_eye, "--eye", camera->eye);
    print_vector_flag(out, camera->has_target, "--target", camera->target);
    print_vector_flag(out, camera->has_up, "--up", camera->up);
    print_flag(out, camera->has_orbit, "--orbit",
               (double[]){camera->yaw, camera->pitch, camera->roll}, camera->roll != 0 ? 3 : 2);
    print_flag(out, camera->distance != 0, "--distance", &camera->distance, 1);
    print_flag(out, camera->fovy != 0, "--fovy", &camera->fovy, 1);
    const rst_intrinsics k = camera->intrinsics;
    print_flag(out, camera->has_intrinsics, "--intrinsics", (double[]){k.fx, k.fy, k.cx, k.cy}, 4);
    print_flag(out, camera->has_near, "--near", &camera->near_plane, 1);
    print_flag(out, camera->has_far, "--far", &camera->far_plane, 1);
    if (camera->projection != RST_PROJECTION_DEFAULT)
        (void)fprintf(out, " --projection %s",
                      rsti_projection_words[camera->projection - RST_PROJECTION_PERSPECTIVE]);
}

static void print_light(FILE *out, const rst_render_options *options)
{
    print_switch(out, "shadows", options->shadows);
    print_switch(out, "occlusion", options->occlusion);
    print_switch(out, "ground", options->ground);
    print_switch(out, "skybox", options->skybox);
    print_flag(out, options->exposure != 0, "--exposure", (double[]){options->exposure}, 1);
    if (options->has_tone_map)
        print_word_flag(out, "--tone-map", rsti_tone_map_words[options->tone_map]);
}

static void print_lesson(FILE *out, const rst_render_options *options)
{
    const int whole = (int)options->stage;
    if (whole != 0 && whole == options->stage)
        print_word_flag(out, "--stage", stage_words[whole - RST_STAGE_OBJECT]);
    print_flag(out, whole != options->stage, "--stage", &options->stage, 1);
    print_flag(out, whole != 0 && options->stage_object != 0, "--stage-object",
               (double[]){options->stage_object}, 1);
    print_flag(out, whole != 0 && options->stage_zoom != 0, "--stage-zoom", &options->stage_zoom,
               1);
    print_flag(out, options->replay != 0, "--replay", &options->replay, 1);
    print_flag(out, options->magnify, "--magnify",
               (double[]){options->magnify_x, options->magnify_y}, 2);
    print_flag(out, options->draft != 0, "--draft", (double[]){options->draft}, 1);
}

void scene_flags_print(FILE *out, const rst_render_options *options)
{
    if (options->width)
        (void)fprintf(out, " --size %dx%d", options->width, options->height);
    if (options->samples)
        (void)fprintf(out, " --samples %d", options->samples);
    print_flag(out, options->supersample != 0, "--supersample", (double[]){options->supersample},
               1);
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
    print_flag(out, options->point_size != 0, "--point-size", (double[]){options->point_size}, 1);
    print_light(out, options);
    print_word_flag(out, "--animation", options->animation);
    print_flag(out, options->has_time, "--time", &options->time, 1);
    print_lesson(out, options);
    const bool turned = options->outside_yaw != 0 || options->outside_pitch != 0;
    print_flag(out, options->outside || (options->stage != 0 && turned), "--outside-orbit",
               (double[]){options->outside_yaw, options->outside_pitch}, 2);
}

void load_flags_print(FILE *out, const load_options *options)
{
    if (options->desc.filter != RST_TEXTURE_FILTER_DEFAULT)
        print_word_flag(out, "--filter",
                        rsti_filter_words[options->desc.filter - RST_TEXTURE_FILTER_NEAREST]);
    print_word_flag(out, "--variant", options->desc.variant);
    print_word_flag(out, "--environment", options->environment);
    print_flag(out, options->desc.part_ids, "--part-ids", NULL, 0);
}
