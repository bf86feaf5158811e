/* A texture is a function from (u, v), with v = 0 at the top, to a colour and its alpha. */
#include "generate.h"

#include "io/path.h"

#include <rastrum/image.h>
#include <rastrum/math.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define STB_IMAGE_WRITE_IMPLEMENTATION
#include <stb_image_write.h>

typedef rst_vec4 painter(double u, double v);

static double ramp(double from, double to, double x)
{
    const double t = fmin(fmax((x - from) / (to - from), 0), 1);
    return t * t * (3 - 2 * t);
}

static rst_vec4 hex(unsigned rgb)
{
    return (rst_vec4){(rgb >> 16) / 255.0, (rgb >> 8 & 255) / 255.0, (rgb & 255) / 255.0, 1};
}

static rst_vec4 mix(rst_vec4 a, rst_vec4 b, double t)
{
    return (rst_vec4){a.x + (b.x - a.x) * t, a.y + (b.y - a.y) * t, a.z + (b.z - a.z) * t, 1};
}

/* Random values at whole coordinates, blended smoothly between them. */
static double noise(rst_vec3 point)
{
    const double at[3] = {point.x + 1000, point.y + 1000, point.z + 1000};
    double sum = 0;
    for (unsigned corner = 0; corner < 8; corner++) {
        uint32_t hash = 0;
        double weight = 1;
        for (unsigned axis = 0; axis < 3; axis++) {
            const unsigned side = corner >> axis & 1;
            const double t = ramp(0, 1, at[axis] - floor(at[axis]));
            weight *= side ? t : 1 - t;
            hash = (hash + (uint32_t)at[axis] + side) * 0x9e3779b1U;
            hash ^= hash >> 15;
        }
        sum += weight * (hash * 0x9e3779b1U) / UINT32_MAX;
    }
    return sum;
}

/* Five octaves of it, around 0.5. */
static double clouds(rst_vec3 point, double x, double y, double z)
{
    double sum = 0;
    for (int scale = 1; scale <= 16; scale *= 2)
        sum +=
            noise(rst_vec3_scale((rst_vec3){point.x * x, point.y * y, point.z * z}, scale)) / scale;
    return sum * 16 / 31;
}

static rst_vec3 on_globe(double u, double v)
{
    const double across = rst_sin(180 * v);
    return (rst_vec3){across * rst_sin(360 * u), rst_cos(180 * v), across * rst_cos(360 * u)};
}

static double from_centre(double u, double v)
{
    return rst_vec3_length((rst_vec3){2 * u - 1, 2 * v - 1, 0});
}

static rst_vec4 wood(double u, double v)
{
    const rst_vec3 at = {u, v, 0};
    const double years = 9 * v + 5 * clouds(at, 1.2, 3.5, 0);
    const double ring = years - floor(years);
    const double late = ramp(0.2, 0.85, ring) * ramp(1, 0.85, ring);
    return mix(hex(0x8c5632), hex(0x351b0f),
               0.3 * late + 0.7 * ramp(0.15, 0.85, clouds(at, 2.5, 70, 0)));
}

static double inlay(double distance, double half_width)
{
    return ramp(half_width + 0.0012, half_width - 0.0012, fabs(distance));
}

/* Blue enamel with gold circles, a scale of degrees and a scatter of stars. */
static rst_vec4 dial(double u, double v)
{
    const double r = from_centre(u, v);
    const double angle = rst_atan2(2 * v - 1, 2 * u - 1);
    const double per_degree = r / 57.3;
    double gold = inlay(r - 0.97, 0.004) + inlay(r - 0.86, 0.003) + inlay(r - 0.835, 0.0015);
    gold += inlay(r - 0.95, 0.02) * inlay(remainder(angle, 2) * per_degree, 0.002);
    gold += inlay(r - 0.915, 0.055) * inlay(remainder(angle, 10) * per_degree, 0.003);
    gold += inlay(r - 0.5, 0.36) * inlay(remainder(angle, 30) * per_degree, 0.0012);
    gold += inlay(r - 0.5, 0.25) * inlay(remainder(r, 0.17), 0.0012);
    const rst_vec3 cell = {floor(u * 28), floor(v * 28), 0};
    const double x = u * 28 - cell.x - 0.2 - 0.6 * noise((rst_vec3){cell.x, cell.y, 1});
    const double y = v * 28 - cell.y - 0.2 - 0.6 * noise((rst_vec3){cell.x, cell.y, 2});
    gold += inlay(r, 0.81) * inlay(sqrt(x * x + y * y) / 14, 0.012 * noise(cell) - 0.005);
    const rst_vec4 enamel = mix(hex(0x0a1838), hex(0x1a4080), clouds((rst_vec3){u, v, 0}, 6, 6, 0));
    return mix(enamel, hex(0xe8c070), fmin(gold, 1));
}

static rst_vec4 ocean_world(double u, double v)
{
    const rst_vec3 at = on_globe(u, v);
    const double height = clouds(at, 1.9, 1.9, 1.9);
    const rst_vec4 sea = mix(hex(0x0d3c8c), hex(0x2492c8), ramp(0.47, 0.56, height));
    const rst_vec4 land = mix(hex(0x3f8c3a), hex(0xd2b470), ramp(0.58, 0.72, height));
    const double white =
        ramp(0.52, 0.72, clouds(at, 3, 7, 3)) + ramp(1.38, 1.42, fabs(at.y) + height);
    return mix(mix(sea, land, ramp(0.55, 0.56, height)), hex(0xffffff), fmin(white, 1));
}

static rst_vec4 gas_giant(double u, double v)
{
    const rst_vec3 at = on_globe(u, v);
    const rst_vec3 latitude = {0, at.y + 0.16 * clouds(at, 4, 7, 4), 0};
    const double band = clouds(latitude, 0, 6.5, 0);
    return mix(mix(hex(0x9c4a26), hex(0xdca468), ramp(0.25, 0.48, band)), hex(0xf8ecd4),
               ramp(0.46, 0.66, band));
}

static rst_vec4 ice_giant(double u, double v)
{
    return mix(hex(0x1c78b4), hex(0xb8ece4), ramp(0.2, 1, gas_giant(u, v).y));
}

static rst_vec4 rock(double u, double v)
{
    return mix(hex(0x707070), hex(0xffffff), ramp(0.3, 0.65, clouds(on_globe(u, v), 3, 3, 3)));
}

static rst_vec4 sun(double u, double v)
{
    return mix(hex(0xffa028), hex(0xfff4b8), ramp(0.2, 0.7, clouds(on_globe(u, v), 6, 6, 6)));
}

static rst_vec4 rings(double u, double v)
{
    const double r = from_centre(u, v);
    const double band = noise((rst_vec3){36 * r, 0, 0});
    rst_vec4 color = mix(hex(0xc8a070), hex(0xfff0d0), band);
    color.w = (0.4 + 0.45 * band) * ramp(0.56, 0.6, r) * ramp(0.99, 0.97, r) *
              ramp(0.008, 0.02, fabs(r - 0.85));
    return color;
}

/* So few texels that each one shows. */
static rst_vec4 tile(double u, double v)
{
    const double diamond = fabs(u - 0.5) + fabs(v - 0.5);
    if (u < 0.06 || v < 0.06)
        return hex(0x1c2230);
    return hex(diamond < 0.15 ? 0xe8603c : diamond < 0.4 ? 0xf4ecd8 : 0x3478b8);
}

/* The golden tests' material is four by four tiles, each with a round stud. */
static rst_vec3 in_tile(double u, double v)
{
    return (rst_vec3){2 * fmod(4 * u, 1) - 1, 1 - 2 * fmod(4 * v, 1), 0};
}

static double stud(double u, double v)
{
    return ramp(0.72, 0.62, rst_vec3_length(in_tile(u, v)));
}

static rst_vec4 stud_color(double u, double v)
{
    return mix(mix(hex(0x2060c0), hex(0xc03040), v), hex(0xffd070), stud(u, v));
}

static rst_vec4 stud_normal(double u, double v)
{
    const rst_vec3 slope = rst_vec3_scale(in_tile(u, v), 1.2 * stud(u, v));
    const rst_vec3 normal = rst_vec3_normalize((rst_vec3){slope.x, slope.y, 1});
    return (rst_vec4){(normal.x + 1) / 2, (normal.y + 1) / 2, (normal.z + 1) / 2, 1};
}

/* Occlusion, roughness and metal. */
static rst_vec4 stud_surface(double u, double v)
{
    const double crevice = fabs(rst_vec3_length(in_tile(u, v)) - 0.7);
    return (rst_vec4){ramp(-0.1, 0.25, crevice), 0.8 - 0.55 * stud(u, v), stud(u, v), 1};
}

static rst_vec4 stud_glow(double u, double v)
{
    return mix(hex(0), hex(0x40ff90), ramp(0.03, 0.015, fabs(v - 0.25)) * (1 - stud(u, v)));
}

static bool paint(const char *path, int width, int height, painter *color_at)
{
    uint8_t *pixels = malloc(4 * (size_t)width * (size_t)height);
    uint8_t *next = pixels;
    for (int y = 0; pixels && y < height; y++) {
        for (int x = 0; x < width; x++) {
            const rst_vec4 color = color_at((x + 0.5) / width, (y + 0.5) / height);
            const double channels[] = {color.x, color.y, color.z, color.w};
            for (int i = 0; i < 4; i++)
                *next++ = (uint8_t)(255 * channels[i] + 0.5);
        }
    }
    const rst_image image = {.width = width, .height = height, .pixels = pixels};
    const bool written =
        pixels && (rsti_path_has_extension(path, ".jpg")
                       ? stbi_write_jpg(path, width, height, 4, pixels, 88) != 0
                       : rst_image_write_png(&image, path, RST_PNG_RGBA, NULL) == RST_OK);
    if (!written)
        perror(path);
    free(pixels);
    return written;
}

bool generate_textures(void)
{
    return paint("assets/textures/wood.jpg", 768, 768, wood) &&
           paint("assets/textures/dial.jpg", 1024, 1024, dial) &&
           paint("assets/textures/ocean-world.jpg", 512, 256, ocean_world) &&
           paint("assets/textures/gas-giant.jpg", 512, 256, gas_giant) &&
           paint("assets/textures/ice-giant.jpg", 256, 128, ice_giant) &&
           paint("assets/textures/rock.jpg", 256, 128, rock) &&
           paint("assets/textures/sun.jpg", 256, 128, sun) &&
           paint("assets/textures/rings.png", 256, 256, rings) &&
           paint("assets/textures/tile.png", 16, 16, tile) &&
           paint("tests/golden/data/color.jpg", 64, 64, stud_color) &&
           paint("tests/golden/data/normal.png", 64, 64, stud_normal) &&
           paint("tests/golden/data/surface.png", 64, 64, stud_surface) &&
           paint("tests/golden/data/glow.png", 64, 64, stud_glow);
}
