#include "support/canvas.h"

#include <string.h>

static rst_isa isa_under_test = RST_ISA_AUTO;

void pass_vertices(rst_vertex_batch *batch)
{
    const size_t size = (size_t)batch->count * sizeof(float);
    for (int k = 0; k < 4; k++) {
        memcpy(batch->position[k], batch->attribute[0][k], size);
        memcpy(batch->varying[k], batch->attribute[1][k], size);
    }
}

void paint_fragments(rst_fragment_batch *batch)
{
    for (int k = 0; k < 4; k++)
        memcpy(batch->out[0].color[k], batch->varying[k], (size_t)batch->count * sizeof(float));
}

void probe_fragments(rst_fragment_batch *batch)
{
    const probe *wanted = batch->uniforms;
    for (int target = 0; target < RST_MAX_TARGETS; target++)
        memcpy(batch->out[target].value, (const char *)batch + wanted->inputs[target],
               (size_t)batch->count * sizeof(float));
}

const rst_shader painter = {
    .vertex = pass_vertices, .fragment = paint_fragments, .varying_count = 4};

const rst_state counting = {.depth_test = RST_COMPARE_ALWAYS,
                            .blend = {.src = RST_FACTOR_ONE, .dst = RST_FACTOR_ONE}};

int run_on_every_isa(const struct CMUnitTest *tests, size_t count)
{
    int failed = 0;
    for (rst_isa isa = RST_ISA_PORTABLE; rst_isa_name(isa); isa++) {
        if (!rst_isa_available(isa))
            continue;
        isa_under_test = isa;
        print_message("instruction set: %s\n", rst_isa_name(isa));
        failed |= _cmocka_run_group_tests(rst_isa_name(isa), tests, count, NULL, NULL);
        if (ONE_ISA_IS_ENOUGH)
            break;
    }
    return failed != 0;
}

canvas canvas_create(const rst_framebuffer_desc *desc, int threads)
{
    canvas c = {.width = desc->width, .height = desc->height, .shader = &painter};
    const rst_context_desc context = {.threads = threads, .isa = isa_under_test};
    assert_ok(rst_context_create(&context, &c.context, NULL));
    assert_ok(rst_framebuffer_create(desc, &c.framebuffer, NULL));
    return c;
}

canvas canvas_open(int width, int height, int samples)
{
    const rst_framebuffer_desc desc = {.width = width, .height = height, .samples = samples};
    canvas c = canvas_create(&desc, 2);
    canvas_begin(&c, NULL);
    return c;
}

canvas canvas_open_probe(int width, int height, rst_shader *shader, const probe *wanted)
{
    rst_framebuffer_desc desc = {.width = width, .height = height, .target_count = RST_MAX_TARGETS};
    for (int target = 0; target < RST_MAX_TARGETS; target++)
        desc.targets[target].format = RST_FORMAT_FLOAT32;
    canvas c = canvas_create(&desc, 2);
    shader->fragment = probe_fragments;
    c.shader = shader;
    c.uniforms = wanted;
    c.uniform_size = sizeof *wanted;
    canvas_begin(&c, NULL);
    return c;
}

void canvas_destroy(canvas *c)
{
    rst_context_destroy(c->context);
    rst_framebuffer_destroy(c->framebuffer);
}

void canvas_begin(canvas *c, const rst_pass_desc *pass)
{
    rst_pass_desc desc = pass ? *pass : (rst_pass_desc){0};
    desc.framebuffer = c->framebuffer;
    c->draws = 0;
    assert_ok(rst_pass_begin(c->context, &desc, NULL));
}

void canvas_end(canvas *c)
{
    rst_error error;
    if (rst_pass_end(c->context, &error) != RST_OK)
        fail_msg("%s", error.message);
}

int channel_of(uint32_t color, int channel)
{
    return (int)(color >> (24 - 8 * channel) & 255);
}

vertex at(const canvas *c, double x, double y, double depth, uint32_t color)
{
    vertex v = {.position = {(float)(2 * x / c->width - 1), (float)(1 - 2 * y / c->height),
                             (float)(2 * depth - 1), 1}};
    for (int k = 0; k < 4; k++)
        v.color[k] = (float)channel_of(color, k) / 255;
    return v;
}

vertex with_w(vertex v, float w)
{
    for (int k = 0; k < 4; k++)
        v.position[k] *= w;
    return v;
}

rst_mesh mesh_of(rst_mode mode, const vertex *vertices, size_t count)
{
    return (rst_mesh){
        .mode = mode,
        .vertex_count = (uint32_t)count,
        .attributes = {{.data = vertices->position, .components = 4, .stride = sizeof(vertex)},
                       {.data = vertices->color, .components = 4, .stride = sizeof(vertex)}}};
}

static void queue(canvas *c, rst_draw_desc desc)
{
    desc.tag = ++c->draws;
    rst_error error;
    if (rst_draw(c->context, &desc, &error) != RST_OK)
        fail_msg("%s", error.message);
}

void draw_mesh(canvas *c, const rst_mesh *mesh, const rst_state *state)
{
    queue(c, (rst_draw_desc){.mesh = mesh,
                             .shader = c->shader,
                             .state = state,
                             .uniforms = c->uniforms,
                             .uniform_size = c->uniform_size});
}

void draw(canvas *c, rst_mode mode, const vertex *vertices, size_t count, const rst_state *state)
{
    const rst_mesh mesh = mesh_of(mode, vertices, count);
    draw_mesh(c, &mesh, state);
}

void draw_rect(canvas *c, rst_rect rect, double depth, uint32_t color, const rst_state *state)
{
    assert_in_range(c->draws, 0, COUNT(c->rectangles) - 1);
    vertex *corners = c->rectangles[c->draws];
    corners[0] = at(c, rect.x, rect.y, depth, color);
    corners[1] = at(c, rect.x, rect.y + rect.height, depth, color);
    corners[2] = at(c, rect.x + rect.width, rect.y, depth, color);
    corners[3] = at(c, rect.x + rect.width, rect.y + rect.height, depth, color);
    draw(c, RST_MODE_TRIANGLE_STRIP, corners, 4, state);
}

void draw_all_over(canvas *c, double depth, uint32_t color, const rst_state *state)
{
    draw_rect(c, (rst_rect){0, 0, c->width, c->height}, depth, color, state);
}

static const uint8_t *bytes_at(const canvas *c, int target, int x, int y)
{
    const rst_image image = rst_framebuffer_image(c->framebuffer, target);
    return (const uint8_t *)image.pixels + (size_t)y * image.stride + (size_t)x * 4;
}

uint32_t pixel_at(const canvas *c, int x, int y)
{
    const uint8_t *bytes = bytes_at(c, 0, x, y);
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

uint32_t integer_at(const canvas *c, int target, int x, int y)
{
    uint32_t integer = 0;
    memcpy(&integer, bytes_at(c, target, x, y), sizeof integer);
    return integer;
}

float value_at(const canvas *c, int target, int x, int y)
{
    float value = 0;
    memcpy(&value, bytes_at(c, target, x, y), sizeof value);
    return value;
}

static size_t area_of(const canvas *c)
{
    return (size_t)c->width * (size_t)c->height;
}

float *read_depth(const canvas *c)
{
    float *depth = test_malloc(area_of(c) * sizeof *depth);
    rst_framebuffer_read_depth(c->framebuffer, depth);
    return depth;
}

uint8_t *read_stencil(const canvas *c)
{
    uint8_t *stencil = test_malloc(area_of(c));
    rst_framebuffer_read_stencil(c->framebuffer, stencil);
    return stencil;
}

rst_texture *create_depth_texture(const canvas *c)
{
    const rst_texture_desc desc = {{c->width, c->height, RST_FORMAT_FLOAT32},
                                   {RST_FILTER_NEAREST, RST_FILTER_NEAREST}};
    rst_texture *texture = NULL;
    assert_ok(rst_texture_create(&desc, &texture, NULL));
    return texture;
}

typedef struct texture_copy {
    const rst_texture *texture;
    float width, height;
} texture_copy;

static void copy_texels(rst_fragment_batch *batch)
{
    const texture_copy *copy = batch->uniforms;
    rst_lanes uv[2];
    for (int i = 0; i < batch->count; i++) {
        uv[0][i] = batch->x[i] / copy->width;
        uv[1][i] = batch->y[i] / copy->height;
    }
    rst_lanes color[4];
    rst_batch_sample_level(batch, copy->texture, uv, NULL, color);
    memcpy(batch->out[0].value, color[0], (size_t)batch->count * sizeof(float));
}

float *read_texture(const canvas *c, const rst_texture *texture)
{
    rst_shader shader = painter;
    canvas to = canvas_open_probe(c->width, c->height, &shader, &(probe){0});
    const texture_copy copy = {texture, (float)c->width, (float)c->height};
    shader.fragment = copy_texels;
    to.uniforms = &copy;
    to.uniform_size = sizeof copy;
    draw_all_over(&to, 0.5, WHITE, NULL);
    canvas_end(&to);
    float *texels = test_malloc(area_of(c) * sizeof *texels);
    for (int i = 0; i < c->width * c->height; i++)
        texels[i] = value_at(&to, 0, i % c->width, i / c->width);
    canvas_destroy(&to);
    return texels;
}

float depth_at(const canvas *c, int x, int y)
{
    float *all = read_depth(c);
    const float depth = all[y * c->width + x];
    test_free(all);
    return depth;
}

int stencil_at(const canvas *c, int x, int y)
{
    uint8_t *all = read_stencil(c);
    const int stencil = all[y * c->width + x];
    test_free(all);
    return stencil;
}

int count_pixels(const canvas *c, uint32_t color)
{
    int count = 0;
    for (int y = 0; y < c->height; y++)
        for (int x = 0; x < c->width; x++)
            count += pixel_at(c, x, y) == color;
    return count;
}

static uint64_t hash_bytes(uint64_t hash, const void *data, size_t size)
{
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ ((const uint8_t *)data)[i]) * 0x100000001b3U;
    return hash;
}

uint64_t canvas_hash(const canvas *c)
{
    float *depth = read_depth(c);
    uint8_t *stencil = read_stencil(c);
    uint64_t hash = hash_bytes(0xcbf29ce484222325U, depth, area_of(c) * sizeof *depth);
    hash = hash_bytes(hash, stencil, area_of(c));
    test_free(depth);
    test_free(stencil);
    for (int target = 0; target < RST_MAX_TARGETS; target++) {
        const rst_image image = rst_framebuffer_image(c->framebuffer, target);
        for (int y = 0; y < c->height && image.pixels; y++)
            hash = hash_bytes(hash, bytes_at(c, target, 0, y),
                              (size_t)c->width * rst_format_size(image.format));
    }
    return hash;
}

static char letter_for(uint32_t color)
{
    static const char letters[] = ".#RGB1234";
    static const uint32_t colors[] = {CLEAR,     WHITE,         RED,           GREEN,        BLUE,
                                      ONE_LAYER, 2 * ONE_LAYER, 3 * ONE_LAYER, 4 * ONE_LAYER};
    for (size_t i = 0; i < COUNT(colors); i++)
        if (color == colors[i])
            return letters[i];
    return '?';
}

void check_picture(const canvas *c, const char *rows, const char *file, int line)
{
    char actual[256] = "";
    size_t length = 0;
    assert_true(area_of(c) + (size_t)c->height < sizeof actual);
    for (int y = 0; y < c->height; y++) {
        if (y > 0)
            actual[length++] = ' ';
        for (int x = 0; x < c->width; x++)
            actual[length++] = letter_for(pixel_at(c, x, y));
    }
    _assert_string_equal(actual, rows, file, line);
}
