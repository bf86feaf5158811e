/* The whole pipeline in plain C, with no library: a spinning cube that crosses the near plane.
 *   model -> view -> projection -> clip -> divide -> viewport -> scanline -> Z-buffer
 * It covers exactly the pixels that Rastrum does.
 *   cc textbook.c -lm && ./a.out DEGREES >cube.ppm */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WIDTH = 480, HEIGHT = 400 };

typedef struct vec4 {
    float x, y, z, w;
} vec4;
typedef struct point {
    double x, y, depth;
} point; /* in pixels, from the top left */
typedef struct rgb {
    unsigned char r, g, b;
} rgb;

static const vec4 cube[8] = {{-1, -1, -1, 1}, {1, -1, -1, 1}, {-1, 1, -1, 1}, {1, 1, -1, 1},
                             {-1, -1, 1, 1},  {1, -1, 1, 1},  {-1, 1, 1, 1},  {1, 1, 1, 1}};
static const int faces[6][4] = {{0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4},
                                {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}};
static const rgb colors[6] = {{230, 70, 60},  {250, 160, 50}, {240, 220, 90},
                              {80, 190, 110}, {60, 130, 230}, {160, 100, 210}};

static const double degree = 3.14159265358979323846 / 180;

static rgb picture[HEIGHT][WIDTH];
static float nearest[HEIGHT][WIDTH];

static vec4 transform(const double m[4][4], vec4 v)
{
    float out[4];
    for (int row = 0; row < 4; row++)
        out[row] = (float)(m[row][0] * v.x + m[row][1] * v.y + m[row][2] * v.z + m[row][3] * v.w);
    return (vec4){out[0], out[1], out[2], out[3]};
}

/* Object to world: the cube turns about y, and then as far about x. */
static vec4 model(vec4 v, double angle)
{
    const double c = cos(angle * degree), s = sin(angle * degree);
    const double about_y[4][4] = {{c, 0, s, 0}, {0, 1, 0, 0}, {-s, 0, c, 0}, {0, 0, 0, 1}};
    const double about_x[4][4] = {{1, 0, 0, 0}, {0, c, -s, 0}, {0, s, c, 0}, {0, 0, 0, 1}};
    return transform(about_x, transform(about_y, v));
}

/* World to eye: the camera at z = 2.9 becomes the origin, looking down -z. */
static vec4 view(vec4 v)
{
    const double m[4][4] = {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, -2.9}, {0, 0, 0, 1}};
    return transform(m, v);
}

/* Eye to clip space: w becomes the distance, and the frustum becomes -w <= x, y, z <= w. */
static vec4 projection(vec4 v)
{
    const double fovy = 60, aspect = (double)WIDTH / HEIGHT, near = 1.5, far = 10;
    const double f = 1 / tan(fovy / 2 * degree);
    const double a = (far + near) / (near - far), b = 2 * far * near / (near - far);
    const double m[4][4] = {{f / aspect, 0, 0, 0}, {0, f, 0, 0}, {0, 0, a, b}, {0, 0, -1, 0}};
    return transform(m, v);
}

static double mix(double a, double b, double t)
{
    return a + (b - a) * t;
}

/* Keeps the part of a triangle that is beyond the near plane, z = -w, and counts its corners.
 * The cube never reaches the far plane, and the scanline stage stops at the picture's sides. */
static int clip(const vec4 triangle[3], vec4 kept[4])
{
    int count = 0;
    for (int i = 0; i < 3; i++) {
        const vec4 a = triangle[i], b = triangle[(i + 1) % 3];
        const double a_inside = (double)a.z + a.w, b_inside = (double)b.z + b.w;
        if (a_inside >= 0)
            kept[count++] = a;
        if ((a_inside >= 0) != (b_inside >= 0)) {
            const double t = a_inside / (a_inside - b_inside);
            const float w = (float)mix(a.w, b.w, t);
            kept[count++] = (vec4){(float)mix(a.x, b.x, t), (float)mix(a.y, b.y, t), -w, w};
        }
    }
    return count;
}

/* Perspective: what is twice as far is half as large. The frustum becomes a cube from -1 to 1. */
static vec4 divide(vec4 v)
{
    const float inverse_w = 1 / v.w;
    return (vec4){v.x * inverse_w, v.y * inverse_w, v.z * inverse_w, 1};
}

/* To pixels, and depth from 0 to 1. Snapping to 1/256 of a pixel makes coverage exact. */
static point viewport(vec4 v)
{
    const float x = v.x * (WIDTH / 2.0F) + WIDTH / 2.0F;
    const float y = HEIGHT / 2.0F - v.y * (HEIGHT / 2.0F);
    return (point){rintf(x * 256) / 256, rintf(y * 256) / 256, (v.z + 1) / 2};
}

/* The nearest surface wins each pixel, in whatever order they are drawn. */
static void z_buffer(int x, int y, float depth, rgb color)
{
    if (depth < nearest[y][x]) {
        nearest[y][x] = depth;
        picture[y][x] = color;
    }
}

/* The first pixel whose centre is at or past `edge`. So a centre on a top or left edge is drawn and
 * one on a bottom or right edge is not, and neighbours leave no gap and draw nothing twice. */
static int first_pixel(double edge, int limit)
{
    return (int)fmin(fmax(ceil(edge - 0.5), 0), limit);
}

static point edge_at(point a, point b, double y)
{
    const double down = y - a.y, height = b.y - a.y;
    return (point){a.x + (b.x - a.x) * down / height, y, mix(a.depth, b.depth, down / height)};
}

static void swap(point *a, point *b)
{
    const point old_a = *a;
    *a = *b;
    *b = old_a;
}

/* Fills each row from the triangle's longest edge to one of the other two. */
static void scanline(point top, point middle, point bottom, rgb color)
{
    if (middle.y < top.y)
        swap(&top, &middle);
    if (bottom.y < middle.y)
        swap(&middle, &bottom);
    if (middle.y < top.y)
        swap(&top, &middle);
    for (int y = first_pixel(top.y, HEIGHT); y < first_pixel(bottom.y, HEIGHT); y++) {
        const double centre = y + 0.5;
        point left = edge_at(top, bottom, centre);
        point right =
            centre < middle.y ? edge_at(top, middle, centre) : edge_at(middle, bottom, centre);
        if (right.x < left.x)
            swap(&left, &right);
        const int end = first_pixel(right.x, WIDTH);
        for (int x = first_pixel(left.x, WIDTH); x < end; x++) {
            const double t = (x + 0.5 - left.x) / (right.x - left.x);
            z_buffer(x, y, (float)mix(left.depth, right.depth, t), color);
        }
    }
}

static void draw_triangle(const vec4 triangle[3], rgb color)
{
    vec4 kept[4];
    point window[4];
    const int count = clip(triangle, kept);
    for (int i = 0; i < count; i++)
        window[i] = viewport(divide(kept[i]));
    for (int i = 2; i < count; i++)
        scanline(window[0], window[i - 1], window[i], color);
}

static void draw_cube(double angle)
{
    memset(picture, 0, sizeof picture);
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        nearest[i / WIDTH][i % WIDTH] = 1;
    for (int face = 0; face < 6; face++) {
        vec4 v[4];
        for (int i = 0; i < 4; i++)
            v[i] = projection(view(model(cube[faces[face][i]], angle)));
        draw_triangle((vec4[]){v[0], v[1], v[2]}, colors[face]);
        draw_triangle((vec4[]){v[0], v[2], v[3]}, colors[face]);
    }
}

int main(int argc, char **argv)
{
    char *end = NULL;
    const double angle = argc == 2 ? strtod(argv[1], &end) : 0;
    if (!end || end == argv[1] || *end || !isfinite(angle)) {
        fputs("usage: textbook DEGREES >cube.ppm\n", stderr);
        return 2;
    }
    draw_cube(fmod(angle, 360));
    printf("P6 %d %d 255\n", WIDTH, HEIGHT);
    return fwrite(picture, sizeof picture, 1, stdout) != 1 || fflush(stdout) != 0;
}
