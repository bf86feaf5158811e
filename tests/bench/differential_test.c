/* Rastrum against Mesa on seeded random scene files. RASTRUM_SEEDS=N tries N seeds of each kind.
 * A scene that fails is left in the working folder as KIND-SEED.json. */
#include "bench/mesa.h"
#include "bench/scene_text.h"
#include "support/random.h"
#include "testing.h"

#include <string.h>

enum { OBJECTS = 6, VERTICES = 12, TEXTURE_SIDE = 32 };

typedef struct kind {
    const char *name;
    int samples;
    bool lines, wide, outlined, lit, textured, tested, blended;
    int levels;     /* pixels may be this far apart... */
    double allowed; /* ...but for this share of them */
    int seeds;
} kind;

/* One of the words between the spaces. It lasts until the next call. */
static const char *pick(generator *random, const char *words)
{
    static char word[32];
    int count = 1;
    for (const char *p = words; *p; p++)
        count += *p == ' ';
    for (int skip = random_int(random, 0, count - 1); skip > 0; skip--)
        words += strcspn(words, " ") + 1;
    snprintf(word, sizeof word, "%.*s", (int)strcspn(words, " "), words);
    return word;
}

/* These three write: , "key": value */
static void write_word(FILE *file, generator *random, const char *key, const char *words)
{
    fprintf(file, ", \"%s\": \"%s\"", key, pick(random, words));
}

static void write_list(FILE *file, generator *random, const char *key, int count, double low,
                       double high)
{
    fprintf(file, ", \"%s\": [", key);
    for (int i = 0; i < count; i++)
        fprintf(file, "%s%.4f", i ? ", " : "", random_real(random, low, high));
    fputc(']', file);
}

static void write_vertices(FILE *file, generator *random, const char *key, size_t width, double low,
                           double high)
{
    float numbers[VERTICES * 4];
    for (size_t i = 0; i < VERTICES * width; i++)
        numbers[i] = random_float(random, low, high);
    fputs(", ", file);
    write_rows(file, key, numbers, VERTICES, width);
}

static void write_rect(FILE *file, generator *random, const char *key)
{
    fprintf(file, ", \"%s\": [", key);
    for (int i = 0; i < 4; i++)
        fprintf(file, i < 3 ? "%d, " : "%d]",
                i < 2 ? random_int(random, -20, 60) : random_int(random, 40, 160));
}

static void write_tests(FILE *file, generator *random)
{
    static const char comparisons[] = "less lequal greater gequal notequal always equal";
    static const char operations[] = "keep zero replace incr decr invert incr_wrap decr_wrap";
    write_word(file, random, "depth_test", "less less lequal greater gequal notequal always");
    fprintf(file, ", \"depth_write\": %s", pick(random, "true true false"));
    if (one_in(random, 4))
        write_list(file, random, "depth_range", 2, 0, 1);
    if (one_in(random, 4))
        write_list(file, random, "polygon_offset", 2, -2, 0);
    if (one_in(random, 4))
        write_rect(file, random, "viewport");
    if (one_in(random, 4))
        write_rect(file, random, "scissor");
    if (one_in(random, 4))
        fprintf(file, ", \"alpha_test\": {\"ref\": 0.5, \"func\": \"%s\"}",
                pick(random, "less greater"));
    if (one_in(random, 2)) {
        fprintf(file, ", \"stencil\": {\"ref\": %d", random_int(random, 0, 2));
        write_word(file, random, "func", comparisons);
        write_word(file, random, "fail", operations);
        write_word(file, random, "zfail", operations);
        write_word(file, random, "zpass", operations);
        fprintf(file, ", \"mask\": %s", pick(random, "255 1 254"));
        fprintf(file, ", \"write_mask\": %s}", pick(random, "255 255 3"));
    }
}

static void write_blend(FILE *file, generator *random)
{
    static const char factors[] =
        "zero one src_color one_minus_src_color dst_color one_minus_dst_color "
        "src_alpha one_minus_src_alpha dst_alpha one_minus_dst_alpha";
    static const char *const keys[] = {"src", "dst", "src_alpha", "dst_alpha"};
    fprintf(file, ", \"blend\": {\"op\": \"%s\"",
            pick(random, "add add add subtract reverse_subtract min max"));
    for (int i = 0; i < 4; i++)
        write_word(file, random, keys[i], factors);
    fputc('}', file);
    write_word(file, random, "color_mask", "rgba rgba rgba rgb ga rb");
}

static void write_object(FILE *file, generator *random, const kind *k)
{
    const double size = one_in(random, 3) ? 5 : 1.5;
    fprintf(file, "{\"mesh\": {\"mode\": \"%s\"",
            pick(random, k->lines ? "points lines line_strip line_loop"
                                  : "triangles triangle_strip triangle_fan"));
    write_vertices(file, random, "positions", 3, -size, size);
    write_vertices(file, random, "normals", 3, 0.1, 1);
    write_vertices(file, random, "colors", 4, 0, 1);
    write_vertices(file, random, "uvs", 2, -1, 2);
    fprintf(file, "},\n\"transform\": [{\"scale\": [1, %s, 1]}, ", pick(random, "1 0.5 -1.5"));
    fprintf(file, "{\"rotate\": [%d, 1, 2, 3]}],\n", random_int(random, 0, 360));
    fprintf(file, "\"material\": {\"shading\": \"%s\"",
            pick(random, k->lit ? "phong gouraud" : "unlit"));
    write_list(file, random, "color", 4, 0.6, 1);
    write_list(file, random, "specular", 3, 0, 0.6);
    if (k->textured) {
        fputs(", \"texture\": {\"file\": \"waves.png\"", file);
        write_word(file, random, "filter", "nearest linear trilinear");
        write_word(file, random, "wrap", "repeat clamp mirror");
        fputc('}', file);
    }
    fprintf(file, "},\n\"state\": {\"point_size\": %d", random_int(random, 1, 6));
    write_word(file, random, "cull", "none none back front");
    write_word(file, random, "front_face", "ccw cw");
    if (k->wide)
        fprintf(file, ", \"line_width\": %d", random_int(random, 2, 5));
    /* Not as points: Mesa also draws the corners that clipping makes. */
    if (k->outlined)
        fputs(", \"polygon_mode\": \"line\"", file);
    if (k->tested)
        write_tests(file, random);
    if (k->blended && !one_in(random, 4))
        write_blend(file, random);
    fputs("}}", file);
}

static void write_scene(const char *path, const kind *k, long seed)
{
    generator random = {(uint64_t)seed};
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    fprintf(file, "{\"size\": [200, 150], \"samples\": %d, \"background\": [0.2, 0.4, 0.6, 1]",
            k->samples);
    write_list(file, &random, "ambient", 3, 0, 0.3);
    fputs(",\n\"lights\": [{\"color\": [0.7, 0.6, 0.5]", file);
    write_list(file, &random, "direction", 3, -1, 1);
    fputs("}, {\"color\": [0.3, 0.4, 0.6]", file);
    write_list(file, &random, "position", 3, 6, 12);
    fprintf(file, "}],\n\"camera\": {\"near\": 1, \"far\": 7, \"fovy\": %d",
            random_int(&random, 30, 90));
    write_list(file, &random, "eye", 3, 1, 3);
    fputs("},\n\"objects\": [", file);
    for (int i = 0; i < OBJECTS; i++) {
        fputs(i ? ",\n" : "\n", file);
        write_object(file, &random, k);
    }
    fputs("]}\n", file);
    assert_int_equal(fclose(file), 0);
}

static void agrees_with_mesa(void **state)
{
    const kind *k = *state;
    const char *asked = getenv("RASTRUM_SEEDS");
    const int seeds = asked ? parse_count(asked) : k->seeds;
    double worst = 0;
    uint64_t fragments = 0;
    for (int seed = 1; seed <= seeds; seed++) {
        char path[64];
        snprintf(path, sizeof path, "%s-%d.json", k->name, seed);
        write_scene(path, k, seed);
        subject s = subject_load(&(rst_scene_desc){.path = path}, 2);
        mesa_scene *scene = mesa_load(&s);
        mesa_draw(scene);
        const double share = mesa_disagreement(scene, &s, k->levels);
        if (share > k->allowed)
            print_error("%s: %.3f%% of the pixels differ\n", path, 100 * share);
        else
            remove(path);
        worst = fmax(worst, share);
        fragments += s.frame.stats.fragments;
        mesa_destroy(scene);
        subject_destroy(&s);
    }
    print_message("at worst %.3f%% of the pixels are more than %d levels apart\n", 100 * worst,
                  k->levels);
    assert_true(worst <= k->allowed);
    assert_true(fragments > 500 * (uint64_t)seeds);
}

/* Smooth, because OpenGL lets the choice of mipmap be approximate. */
static void write_texture(void)
{
    uint8_t pixels[TEXTURE_SIDE][TEXTURE_SIDE][4];
    for (int y = 0; y < TEXTURE_SIDE; y++)
        for (int x = 0; x < TEXTURE_SIDE; x++)
            for (int k = 0; k < 4; k++)
                pixels[y][x][k] =
                    (uint8_t)(150 +
                              100 * rst_sin(360.0 * (x * (k & 1) + y * (k != 1)) / TEXTURE_SIDE +
                                            50 * k));
    const rst_image image = {TEXTURE_SIDE, TEXTURE_SIDE, RST_FORMAT_RGBA8, pixels};
    check(rst_image_write_png(&image, "waves.png", RST_PNG_RGBA, &last_error));
}

int main(void)
{
    static kind kinds[] = {
        {"coverage", 1, .levels = 1, .allowed = 0.0005, .seeds = 20},
        {"multisampled", 4, .levels = 2, .allowed = 0.001, .seeds = 10},
        {"lines", 1, .lines = true, .levels = 12, .allowed = 0.003, .seeds = 10},
        {"wide_lines", 1, .lines = true, .wide = true, .levels = 12, .allowed = 0.003, .seeds = 10},
        {"multisampled_lines", 4, .lines = true, .wide = true, .levels = 12, .allowed = 0.003,
         .seeds = 10},
        {"outlined", 1, .outlined = true, .levels = 12, .allowed = 0.003, .seeds = 10},
        {"lit", 1, .lit = true, .levels = 2, .allowed = 0.001, .seeds = 10},
        {"textured", 1, .textured = true, .levels = 8, .allowed = 0.005, .seeds = 6},
        {"tested", 1, .tested = true, .levels = 1, .allowed = 0.0005, .seeds = 5},
        {"blended", 1, .blended = true, .levels = 4, .allowed = 0.001, .seeds = 5},
    };
    struct CMUnitTest tests[sizeof kinds / sizeof *kinds];
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++)
        tests[i] = (struct CMUnitTest){kinds[i].name, agrees_with_mesa, .initial_state = &kinds[i]};
    mesa_start(1);
    write_texture();
    return cmocka_run_group_tests(tests, NULL, NULL);
}
