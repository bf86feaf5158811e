/* The showcase's models are turned on a lathe round the y axis, and left to the loader for normals.
 * The golden tests' tube is the buffer of the glTF files in tests/golden/data. */
#include "generate.h"

#include <rastrum/math.h>

#include <math.h>
#include <stdio.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

enum { TEETH = 40, SPOKES = 5, BEAD_STEPS = 12, TUBE_SIDES = 16, TUBE_RINGS = 13 };

/* A radius and a height, from the bottom outwards and up. */
typedef struct profile_point {
    double radius, y;
    double (*outline)(double degrees); /* scales the radius; optional */
} profile_point;

static double teeth(double degrees)
{
    return 1 + fmin(fmax(0.09 * rst_sin(TEETH * degrees), -0.045), 0.045);
}

static double spokes(double degrees)
{
    const double aside = fabs(rst_sin(remainder(degrees, 360.0 / SPOKES)));
    return fmax(0.06 / fmax(aside, 0.06), 0.26);
}

/* Indices count back from the last vertex, so one file can hold several of these. */
static void lathe(FILE *out, const profile_point *profile, int count, int steps)
{
    for (int i = 0; i < count * steps; i++) {
        const profile_point *point = &profile[i / steps];
        const double angle = (i % steps + 0.5) * 360 / steps;
        const double radius = point->radius * (point->outline ? point->outline(angle) : 1);
        fprintf(out, "v %.4f %.4g %.4f\n", radius * rst_sin(angle), point->y,
                radius * rst_cos(angle));
    }
    for (int i = -count * steps; i < -steps; i++) {
        const int next = (i + 1) % steps == 0 ? i + 1 - steps : i + 1;
        fprintf(out, "f %d %d %d %d\n", i, next, next + steps, i + steps);
    }
}

static void gear(FILE *out)
{
    static const profile_point rim[] = {
        {0.8, -0.04}, {1, -0.04, teeth}, {1, 0.04, teeth}, {0.8, 0.04}, {0.8, -0.04}};
    static const profile_point web[] = {
        {0, -0.025}, {0.82, -0.025, spokes}, {0.82, 0.025, spokes}, {0, 0.025}};
    lathe(out, rim, COUNT(rim), 4 * TEETH);
    lathe(out, web, COUNT(web), 24 * SPOKES);
}

static void pillar(FILE *out)
{
    static const profile_point profile[] = {
        {0, 0},       {0.3, 0},     {0.3, 0.04},  {0.2, 0.06},  {0.13, 0.1},  {0.1, 0.15},
        {0.1, 0.18},  {0.17, 0.2},  {0.1, 0.22},  {0.14, 0.27}, {0.17, 0.33}, {0.175, 0.39},
        {0.15, 0.47}, {0.1, 0.58},  {0.07, 0.7},  {0.06, 0.8},  {0.13, 0.82}, {0.06, 0.85},
        {0.08, 0.9},  {0.14, 0.95}, {0.22, 0.98}, {0.22, 1},    {0, 1}};
    lathe(out, profile, COUNT(profile), 24);
}

/* Radius 1, and thin. */
static void hoop(FILE *out)
{
    profile_point profile[BEAD_STEPS + 1];
    for (int i = 0; i <= BEAD_STEPS; i++) {
        const double angle = 360.0 * i / BEAD_STEPS;
        profile[i] = (profile_point){1 - 0.022 * rst_cos(angle), -0.022 * rst_sin(angle), NULL};
    }
    lathe(out, profile, COUNT(profile), 72);
}

/* One polygon, with a picture laid flat on it. */
static void disc(FILE *out)
{
    for (int degrees = 0; degrees < 360; degrees += 5) {
        const double x = rst_sin(degrees);
        const double z = rst_cos(degrees);
        fprintf(out, "v %.4f 0 %.4f\nvt %.4f %.4f\n", x, z, (1 + x) / 2, (1 - z) / 2);
    }
    fputs("f", out);
    for (int i = 1; i <= 360 / 5; i++)
        fprintf(out, " %d/%d", i, i);
    fputs("\n", out);
}

/* A square whose vertex colours fade to black before its edges. */
static void table(FILE *out)
{
    enum { ROW = 25 };
    for (int row = 0; row < ROW; row++) {
        for (int column = 0; column < ROW; column++) {
            const double x = 2.0 * column / (ROW - 1) - 1;
            const double z = 2.0 * row / (ROW - 1) - 1;
            const double light = rst_pow(fmax(1 - x * x - z * z, 0), 3.5);
            fprintf(out, "v %.3g 0 %.3g %.3f %.3f %.3f\nvt %.3g %.3g\n", x, z, light, light, light,
                    x, z);
            const int corners[] = {-1, -1 - ROW, -2 - ROW, -2};
            for (int i = 0; i < 4 && row > 0 && column > 0; i++)
                fprintf(out, "%s %d/%d%s", i == 0 ? "f" : "", corners[i], corners[i],
                        i == 3 ? "\n" : "");
        }
    }
}

/* A closed tube 2 high. The second joint takes over halfway up, and the morph target swells it. */
static void tube(FILE *out)
{
    enum { ROW = TUBE_SIDES + 1, VERTICES = ROW * TUBE_RINGS };
    for (int i = 0; i < VERTICES; i++) {
        const int ring = i / ROW;
        const bool cap = ring == 0 || ring == TUBE_RINGS - 1;
        const float u = (float)(i % ROW) / TUBE_SIDES;
        const float up = fminf(fmaxf((float)(ring - 1) / (TUBE_RINGS - 3), 0), 1);
        const float x = cap ? 0 : (float)-rst_sin(360 * u);
        const float z = cap ? 0 : (float)-rst_cos(360 * u);
        const float swell = 0.4F * (float)rst_sin(180 * up);
        const float bend = fminf(fmaxf(2 * up - 0.5F, 0), 1);
        const struct {
            float position[3], normal[3], uv[2], weights[4];
            uint8_t joints[4];
            float morph[3];
        } vertex = {{0.375F * x, 2 * up, 0.375F * z},
                    {x, cap ? 2 * up - 1 : 0, z},
                    {u, 1 - up},
                    {1 - bend, bend},
                    {0, bend > 0},
                    {swell * x, 0, swell * z}};
        fwrite(&vertex, sizeof vertex, 1, out);
    }
    for (int i = 0; i < VERTICES - ROW; i++) {
        const int corners[] = {i, i + 1, i + ROW + 1, i, i + ROW + 1, i + ROW};
        for (int corner = 0; corner < 6 && i % ROW != TUBE_SIDES; corner++)
            fputc(corners[corner], out);
    }
    static const struct {
        float inverse_binds[2][4][4], times[3], rotations[3][4], weights[3];
    } rig = {{{{1}, {0, 1}, {0, 0, 1}, {0, 0, 0, 1}}, {{1}, {0, 1}, {0, 0, 1}, {0, -1, 0, 1}}},
             {0, 1, 2},
             {{0, 0, 0, 1}, {0, 0, 0.6F, 0.8F}, {0, 0, 0, 1}},
             {0, 1, 0}};
    fwrite(&rig, sizeof rig, 1, out);
}

static bool write_model(const char *path, void (*print)(FILE *))
{
    FILE *out = fopen(path, "wbe");
    if (out)
        print(out);
    return close_output(out, path);
}

bool generate_models(void)
{
    return write_model("assets/models/gear.obj", gear) &&
           write_model("assets/models/column.obj", pillar) &&
           write_model("assets/models/hoop.obj", hoop) &&
           write_model("assets/models/disc.obj", disc) &&
           write_model("assets/models/table.obj", table) &&
           write_model("assets/models/bracket.obj", print_bracket) &&
           write_model("tests/golden/data/tube.bin", tube);
}
