/* bench_make_scenes: writes the benchmark's scenes, with their model and textures, to the current
 * folder. They are the same on every machine. */
#include "bench/scene_text.h"
#include "bench/shapes.h"
#include "bench/writing.h"

#include <math.h>
#include <stdlib.h>

enum { KNOT_TRIANGLES = 70000, CROWD_SIDE = 8, CRATES = 1000, SPRITES = 400 };
enum { SCAN_POINTS = 200000, CLOUD_SIDE = 4, WIRE_SIDE = 3, LEAVES = 1500 };

#define GLOSSY "\"shading\": \"phong\", \"specular\": [0.5, 0.5, 0.5], \"shininess\": 40"
#define UNLIT "\"shading\": \"unlit\""
#define CULLED "\"state\": {\"cull\": \"back\"}"

static FILE *begin_scene(const char *path, int samples, rst_vec3 eye, rst_vec3 target)
{
    FILE *file = create(path);
    fprintf(file,
            "{\"size\": [1920, 1080], \"samples\": %d, \"background\": [0.08, 0.09, 0.11, 1],\n"
            " \"ambient\": [0.2, 0.2, 0.22], \"lights\": [{\"direction\": [-2, -3, -3], \"color\": "
            "[0.85, 0.85, 0.8]}],\n"
            " \"camera\": {\"eye\": [%g, %g, %g], \"target\": [%g, %g, %g], \"near\": 0.25, "
            "\"far\": 100},\n"
            " \"objects\": [\n",
            samples, eye.x, eye.y, eye.z, target.x, target.y, target.z);
    return file;
}

/* Like a scan, it leaves its normals to the reader. */
static void write_knot(void)
{
    shape knot = make_knot(KNOT_TRIANGLES);
    FILE *file = create("knot.obj");
    for (uint32_t i = 0; i < knot.vertex_count; i++)
        fprintf(file, "v %f %f %f\n", (double)knot.positions[i][0], (double)knot.positions[i][1],
                (double)knot.positions[i][2]);
    fputs("s 1\n", file);
    for (const uint32_t *i = knot.indices; i < knot.indices + knot.index_count; i += 3)
        fprintf(file, "f %u %u %u\n", i[0] + 1, i[1] + 1, i[2] + 1);
    finish(file, "");
    shape_free(&knot);
}

static rst_color planks(double u, double v, double noise)
{
    const bool frame = fmax(fabs(u), fabs(v)) > 0.8;
    const bool gap = !frame && fabs(rst_sin(450 * v)) < 0.08;
    const double grain = 0.85 + 0.08 * rst_sin(5000 * v + 300 * rst_sin(200 * u)) + 0.1 * noise;
    const double light = grain * (frame ? 0.7 : 1) * (gap ? 0.4 : 1);
    return (rst_color){(float)(0.85 * light), (float)(0.62 * light), (float)(0.36 * light), 1};
}

static rst_color puff(double u, double v, double noise)
{
    const double radius = sqrt(u * u + v * v) * (1.15 + 0.15 * rst_sin(7 * rst_atan2(v, u)));
    const float light = (float)(0.9 + 0.1 * noise);
    return (rst_color){light, light, 1, (float)fmin(1, fmax(0, 2 - 2 * radius))};
}

/* Leaves on a grid of twigs, which cover about half of it. */
static rst_color twig(double u, double v, double noise)
{
    const double x = rst_sin(270 * u + 50 * rst_sin(200 * v));
    const double y = rst_sin(270 * v + 50 * rst_sin(200 * u));
    const double inside = (fabs(x * y) - 0.2) * (u * u + v * v < 1);
    const float light = (float)(0.7 + 0.2 * x + 0.1 * noise);
    return (rst_color){0.4F * light, 0.8F * light, 0.2F * light,
                       (float)fmin(1, fmax(0, 20 * inside))};
}

/* Coloured points at the knot's vertices, in no order. */
static void write_scan(void)
{
    shape knot = make_knot(4 * SCAN_POINTS);
    generator random = {1};
    FILE *file = create("scan.ply");
    fprintf(file,
            "ply\nformat binary_little_endian 1.0\nelement vertex %d\n"
            "property float x\nproperty float y\nproperty float z\n"
            "property uchar red\nproperty uchar green\nproperty uchar blue\nend_header\n",
            SCAN_POINTS);
    for (int i = 0; i < SCAN_POINTS; i++) {
        const uint32_t chosen = random_bits(&random) % knot.vertex_count;
        fwrite(knot.positions[chosen], sizeof(float), 3, file);
        for (int k = 0; k < 3; k++)
            fputc((int)(128 + 127 * knot.normals[chosen][k]), file);
    }
    finish(file, "");
    shape_free(&knot);
}

typedef struct look {
    const char *model, *material, *state;
} look;

/* A square of copies, `side` by `side`. */
static void write_copies(const char *path, look how, int samples, int side, rst_vec3 eye,
                         rst_vec3 target)
{
    generator random = {1};
    FILE *file = begin_scene(path, samples, eye, target);
    for (int i = 0; i < side * side; i++) {
        const div_t place = div(i, side);
        const double red = random_real(&random, 0.4, 1);
        const double turn = side > 1 ? random_real(&random, 0, 360) : 20;
        fprintf(file,
                "%s{\"model\": \"%s\", \"transform\": [{\"translate\": [%g, 0, %g]}, "
                "{\"rotate\": [%g, 0, 1, 0]}],"
                " \"material\": {%s, \"color\": [%g, 0.7, %g, 1]}, %s}\n",
                i ? "," : "", how.model, (2 * place.quot + 1 - side) * 1.1,
                (2 * place.rem + 1 - side) * 1.1, turn, how.material, red, 1.4 - red, how.state);
    }
    finish(file, "]}\n");
}

/* Opens an object. `colors` may be NULL. */
static void write_mesh(FILE *file, const shape *s, const float *colors)
{
    fputs("{\"mesh\": {", file);
    write_rows(file, "positions", s->positions[0], s->vertex_count, 3);
    fputs(",\n", file);
    write_rows(file, colors ? "colors" : "normals", colors ? colors : s->normals[0],
               s->vertex_count, colors ? 4 : 3);
    fputs(",\n", file);
    write_rows(file, "uvs", s->uvs[0], s->vertex_count, 2);
    fputs(",\n\"indices\": [", file);
    for (uint32_t i = 0; i < s->index_count; i++)
        fprintf(file, "%s%u", i ? ", " : "", s->indices[i]);
    fputs("]},\n", file);
}

static void write_crates(void)
{
    shape crates = make_boxes(CRATES, (rst_vec3){14, 8, 12}, 0.8, 2.2);
    FILE *file = begin_scene("crates.json", 1, (rst_vec3){-4, 5, 26}, (rst_vec3){0, 0, 2});
    write_mesh(file, &crates, NULL);
    finish(file,
           "\"material\": {" GLOSSY ", \"texture\": {\"file\": \"planks.png\"}}, " CULLED "}]}\n");
    shape_free(&crates);
}

static void write_room(void)
{
    shape room = make_boxes(1, (rst_vec3){0, 0, 0}, 20, 20);
    for (uint32_t i = 0; i < 2 * room.vertex_count; i++)
        room.uvs[i / 2][i % 2] *= 8;
    FILE *file = begin_scene("room.json", 1, (rst_vec3){-3, -8, 9}, (rst_vec3){2, -6.5, -10});
    write_mesh(file, &room, NULL);
    finish(file,
           "\"material\": {\"shading\": \"unlit\", \"texture\": {\"file\": \"planks.png\"}}}]}\n");
    shape_free(&room);
}

/* Turned squares, from far to near. */
static void write_sprites(void)
{
    static float positions[4 * SPRITES][3];
    static float uvs[4 * SPRITES][2];
    static float colors[4 * SPRITES][4];
    static uint32_t indices[6 * SPRITES];
    generator random = {1};
    for (uint32_t i = 0; i < SPRITES; i++) {
        const double x = random_real(&random, -6, 6);
        const double y = random_real(&random, -3.4, 3.4);
        const double radius = random_real(&random, 0.3, 1.1);
        const double turn = random_real(&random, 0, 360);
        for (uint32_t k = 0; k < 4; k++) {
            const uint32_t v = 4 * i + k;
            positions[v][0] = (float)(x + radius * rst_cos(turn + 90 * k));
            positions[v][1] = (float)(y + radius * rst_sin(turn + 90 * k));
            positions[v][2] = 4.0F * (float)i / SPRITES;
            uvs[v][0] = k == 1 || k == 2;
            uvs[v][1] = k >= 2;
            for (int channel = 0; channel < 4; channel++)
                colors[v][channel] =
                    k ? colors[v - 1][channel] : random_float(&random, 0.25, channel < 3 ? 1 : 0.6);
        }
        for (uint32_t k = 0; k < 6; k++)
            indices[6 * i + k] = 4 * i + (k < 3 ? k : (k - 1) % 4);
    }
    FILE *file = begin_scene("sprites.json", 1, (rst_vec3){0, 0, 12}, (rst_vec3){0, 0, 0});
    write_mesh(file, &(shape){positions, NULL, uvs, indices, 4 * SPRITES, 6 * SPRITES}, colors[0]);
    finish(file, "\"material\": {\"shading\": \"unlit\", \"texture\": {\"file\": \"puff.png\", "
                 "\"filter\": \"linear\"}},\n"
                 "\"state\": {\"depth_write\": false, \"blend\": {\"src\": \"src_alpha\", \"dst\": "
                 "\"one_minus_src_alpha\","
                 " \"src_alpha\": \"one\"}}}]}\n");
}

/* Upright squares that face roughly forwards, in no order. */
static void write_foliage(void)
{
    static float positions[4 * LEAVES][3];
    static float normals[4 * LEAVES][3];
    static float uvs[4 * LEAVES][2];
    static uint32_t indices[6 * LEAVES];
    generator random = {1};
    for (uint32_t i = 0; i < LEAVES; i++) {
        const double x = random_real(&random, -10, 10);
        const double y = random_real(&random, -6, 6);
        const double z = random_real(&random, -9, 3);
        const double side = random_real(&random, 1, 2);
        const double turn = random_real(&random, -60, 60);
        for (uint32_t k = 0; k < 4; k++) {
            const uint32_t v = 4 * i + k;
            uvs[v][0] = k == 1 || k == 2;
            uvs[v][1] = k >= 2;
            positions[v][0] = (float)(x + side * (uvs[v][0] - 0.5) * rst_cos(turn));
            positions[v][1] = (float)(y + side * (uvs[v][1] - 0.5));
            positions[v][2] = (float)(z - side * (uvs[v][0] - 0.5) * rst_sin(turn));
            normals[v][0] = (float)rst_sin(turn);
            normals[v][2] = (float)rst_cos(turn);
        }
        for (uint32_t k = 0; k < 6; k++)
            indices[6 * i + k] = 4 * i + (k < 3 ? k : (k - 1) % 4);
    }
    FILE *file = begin_scene("foliage.json", 1, (rst_vec3){0, 0, 12}, (rst_vec3){0, 0, 0});
    write_mesh(file, &(shape){positions, normals, uvs, indices, 4 * LEAVES, 6 * LEAVES}, NULL);
    finish(file, "\"material\": {" GLOSSY
                 ", \"texture\": {\"file\": \"twig.png\", \"wrap\": \"clamp\"}},\n"
                 "\"state\": {\"alpha_test\": {\"func\": \"greater\", \"ref\": 0.5}}}]}\n");
}

static void write_pbr(void)
{
    finish(create("pbr.json"),
           "{\"objects\": [{\"shape\": \"sphere\", \"material\": {\"shading\": \"pbr\", "
           "\"metallic\": 0.5,"
           " \"roughness\": 0.35, \"texture\": {\"file\": \"planks.png\"}}}]}\n");
}

int main(void)
{
    const rst_vec3 close = {0, 0.3, 2.8};
    const rst_vec3 origin = {0, 0, 0};
    const look solid = {"knot.obj", GLOSSY, CULLED};
    const look wire = {"knot.obj", UNLIT, "\"state\": {\"polygon_mode\": \"line\"}"};
    const look cloud = {"scan.ply", UNLIT, "\"state\": {\"point_size\": 2}"};
    write_knot();
    write_scan();
    write_texture("twig.png", 256, twig);
    write_texture("planks.png", 512, planks);
    write_texture("puff.png", 256, puff);
    write_copies("knot.json", solid, 1, 1, close, origin);
    write_copies("knot-msaa.json", solid, 4, 1, close, origin);
    write_copies("crowd.json", solid, 1, CROWD_SIDE, (rst_vec3){0, 10, 17}, (rst_vec3){0, -2, 0});
    write_copies("wire.json", wire, 1, WIRE_SIDE, (rst_vec3){0, 2.8, 6.6}, origin);
    write_copies("cloud.json", cloud, 1, CLOUD_SIDE, (rst_vec3){0, 5, 8.5}, origin);
    write_foliage();
    write_crates();
    write_room();
    write_sprites();
    write_pbr();
    return 0;
}
