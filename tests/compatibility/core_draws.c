/* Prints hashes of draws that no scene file can ask for, or whose Z-buffer and stencil no picture
 * shows: every sampler on awkward textures, and crowds of points and lines.
 *   core_draws ISA THREADS */
#include <rastrum/rastrum.h>

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WIDTH = 131, HEIGHT = 70, PIXELS = WIDTH * HEIGHT, VERTICES = 900, TEXELS = 257 * 129 };

static rst_context *context;
static rst_error error;
static uint64_t sum, seed;
static float positions[VERTICES][3], colors[VERTICES][4], uvs[VERTICES][2];

static void check(rst_status status)
{
    if (status != RST_OK) {
        fprintf(stderr, "%s\n", error.message);
        exit(1);
    }
}

/* FNV-1a. */
static void hash(const void *data, size_t size)
{
    for (size_t i = 0; i < size; i++)
        sum = (sum ^ ((const uint8_t *)data)[i]) * 0x100000001b3;
}

/* From 0 to 1. */
static float noise(void)
{
    seed = seed * 6364136223846793005U + 1442695040888963407U;
    return (float)(seed >> 40) * 0x1p-24F;
}

/* A random walk through all six planes, on few enough depths that many tie. */
static void scatter(float stride)
{
    for (int i = 0; i < VERTICES; i++) {
        for (int k = 0; k < 3; k++) {
            const float step = noise() * 2 - 1;
            positions[i][k] = i % 12 ? positions[i - 1][k] + step * stride : step * 2;
        }
        positions[i][2] = (float)(int)(positions[i][2] * 8) / 8;
        for (int k = 0; k < 4; k++)
            colors[i][k] = noise();
        for (int k = 0; k < 2; k++)
            uvs[i][k] = (noise() * 2 - 1) * (float)(1 << i / 3 % 5) / 2;
    }
}

static void draw(rst_mode mode, uint32_t count, int samples, const rst_texture *texture,
                 rst_state state)
{
    const rst_mesh mesh = {
        .mode = mode,
        .vertex_count = count,
        .attributes = {[RST_SLOT_POSITION] = {.data = positions, .components = 3},
                       [RST_SLOT_COLOR] = {.data = colors, .components = 4},
                       [RST_SLOT_UV] = {.data = uvs, .components = 2}}};
    const rst_view view = {.view = rst_mat4_translation((rst_vec3){0, 0, -2.5}),
                           .projection = rst_mat4_perspective(60, 1.5, 1, 4)};
    rst_material material = rst_material_default();
    material.shading = RST_SHADING_UNLIT;
    material.color_map.texture = texture;
    const rst_surface_desc surface = {
        .mesh = &mesh, .material = &material, .state = &state, .view = &view};
    const rst_framebuffer_desc desc = {.width = WIDTH, .height = HEIGHT, .samples = samples};
    rst_framebuffer *framebuffer = NULL;
    check(rst_framebuffer_create(&desc, &framebuffer, &error));
    check(rst_pass_begin(context, &(rst_pass_desc){.framebuffer = framebuffer}, &error));
    check(rst_draw_surface(context, &surface, &error));
    check(rst_pass_end(context, &error));

    static float depth[PIXELS];
    static uint8_t stencil[PIXELS];
    const rst_image image = rst_framebuffer_image(framebuffer, 0);
    for (size_t y = 0; y < HEIGHT; y++)
        hash((const uint8_t *)image.pixels + y * image.stride, 4 * WIDTH);
    rst_framebuffer_read_depth(framebuffer, depth);
    rst_framebuffer_read_stencil(framebuffer, stencil);
    hash(depth, sizeof depth);
    hash(stencil, sizeof stencil);
    rst_framebuffer_destroy(framebuffer);
}

static void print_samplers(int width, int height, rst_format format)
{
    static float texels[TEXELS];
    for (int i = 0; i < width * height; i++) {
        texels[i] = noise();
        for (int k = 0; k < 4 && format == RST_FORMAT_RGBA8; k++)
            ((uint8_t *)&texels[i])[k] = (uint8_t)(noise() * 256);
    }
    scatter(1.5F);
    sum = 0;
    for (int i = 0; i < 36; i++) {
        const rst_texture_desc desc = {
            .image = {.width = width, .height = height, .format = format, .pixels = texels},
            .sampler = {.minify = (rst_filter)(i % 2),
                        .magnify = (rst_filter)(i / 2 % 2),
                        .mipmaps = (rst_mipmaps)(i / 4 % 3),
                        .wrap_u = (rst_wrap)(i / 12),
                        .wrap_v = (rst_wrap)(i % 5 % 3)},
            .srgb = format == RST_FORMAT_RGBA8 && i % 7 < 2};
        rst_texture *texture = NULL;
        check(rst_texture_create(&desc, &texture, &error));
        const rst_state cut_out = {.alpha_test = RST_COMPARE_GREATER, .alpha_ref = 0.25F};
        draw(RST_MODE_TRIANGLES, 60, i % 5 ? 1 : 4, texture, i % 3 ? (rst_state){0} : cut_out);
        rst_texture_destroy(texture);
    }
    printf("samplers, %dx%d, format %d: %016" PRIx64 "\n", width, height, format, sum);
}

static void print_strokes(const char *name, rst_mode mode, rst_polygon_mode polygon_mode,
                          int samples)
{
    static const float sizes[] = {0.4F, 1, 1.3F, 2, 2.5F, 5.75F, 21};
    const rst_state states[] = {
        {.depth_test = RST_COMPARE_LESS},
        {.depth_test = RST_COMPARE_LEQUAL, .viewport = {-9, 7, 111, 55}},
        {.stencil = {.zpass = RST_STENCIL_INCR, .zfail = RST_STENCIL_INVERT}},
        {.alpha_test = RST_COMPARE_LESS, .alpha_ref = 0.5F, .cull = RST_CULL_BACK},
        {.blend = {.src = RST_FACTOR_SRC_ALPHA, .dst = RST_FACTOR_ONE_MINUS_SRC_ALPHA}},
        {.depth_range = {true, 0.9F, 0.2F},
         .offset_factor = 1,
         .offset_units = -3,
         .scissor_test = true,
         .scissor = {3, 5, 120, 60}},
    };
    scatter(0.25F);
    for (size_t i = 0; i < sizeof states / sizeof *states; i++) {
        sum = 0;
        for (size_t k = 0; k < sizeof sizes / sizeof *sizes; k++) {
            rst_state state = states[i];
            state.polygon_mode = polygon_mode;
            state.point_size = state.line_width = sizes[k];
            draw(mode, k < 5 ? VERTICES : VERTICES / 6, samples, NULL, state);
        }
        printf("%s, %d samples, state %zu: %016" PRIx64 "\n", name, samples, i, sum);
    }
}

int main(int argc, char **argv)
{
    if (argc != 3)
        return 2;
    rst_context_desc desc = {.threads = (int)strtol(argv[2], NULL, 10)};
    while (rst_isa_name(desc.isa) && strcmp(argv[1], rst_isa_name(desc.isa)) != 0)
        desc.isa++;
    check(rst_context_create(&desc, &context, &error));

    static const int sizes[][2] = {{1, 1}, {2, 9}, {16, 16}, {33, 4}, {128, 8}, {257, 129}};
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++)
        print_samplers(sizes[i][0], sizes[i][1], RST_FORMAT_RGBA8);
    print_samplers(19, 30, RST_FORMAT_FLOAT32);
    for (int samples = 1; samples <= 4; samples += 3) {
        print_strokes("points", RST_MODE_POINTS, RST_POLYGON_FILL, samples);
        print_strokes("lines", RST_MODE_LINES, RST_POLYGON_FILL, samples);
        print_strokes("line loop", RST_MODE_LINE_LOOP, RST_POLYGON_FILL, samples);
        print_strokes("edges", RST_MODE_TRIANGLES, RST_POLYGON_LINE, samples);
        print_strokes("corners", RST_MODE_TRIANGLES, RST_POLYGON_POINT, samples);
    }
    rst_context_destroy(context);
    return 0;
}
