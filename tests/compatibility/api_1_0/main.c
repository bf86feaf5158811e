#include "program.h"

#if RST_VERSION_MAJOR != 1 || RST_VERSION_MINOR < 0 || RST_VERSION_PATCH < 0
#error "This program is for Rastrum 1."
#endif

_Static_assert(RST_MAX_THREADS >= 256 && RST_MAX_UNIFORM_SIZE >= 65536 && RST_MAX_SIZE >= 16384 &&
                   RST_MAX_TARGETS >= 4 && RST_MAX_ATTRIBUTES >= 8 && RST_MAX_VARYINGS >= 32 &&
                   RST_MAX_EMITTED >= 256 && RST_MAX_POINT_SIZE >= 2048,
               "no limit falls");
_Static_assert(RST_OK == 0 && RST_ERROR_MEMORY == 3 && RST_ERROR_UNSUPPORTED == 6,
               "statuses keep their numbers");

_Static_assert(sizeof(rst_status) + sizeof(rst_isa) + sizeof(rst_attribute_type) +
                       sizeof(rst_cull) + sizeof(rst_winding) + sizeof(rst_polygon_mode) +
                       sizeof(rst_depth_range) + sizeof(rst_stencil) + sizeof(rst_filter) +
                       sizeof(rst_mipmaps) + sizeof(rst_wrap) + sizeof(rst_target_desc) +
                       sizeof(rst_light_kind) + sizeof(rst_png_channels) + sizeof(rst_show) +
                       sizeof(rst_switch) >
                   0,
               "the types that are used without being named keep their names");

RST_API const char *rst_version(void); /* NOLINT(readability-redundant-declaration) */

rst_context *context;
rst_error failure;
rst_framebuffer *canvas;

static const float corners[4][2] = {{-1, -1}, {1, -1}, {-1, 1}, {1, 1}};
const rst_mesh square = {.mode = RST_MODE_TRIANGLE_STRIP,
                         .vertex_count = 4,
                         .attributes = {[RST_SLOT_POSITION] = {.data = corners,
                                                               .components = 2,
                                                               .stride = sizeof *corners,
                                                               .type = RST_ATTRIBUTE_FLOAT}}};

void give_up(const char *what, const char *file, int line)
{
    fprintf(stderr, "%s:%d: failed: %s\nthe last error was: %s\n", file, line, what,
            failure.message);
    exit(1);
}

bool near(double a, double b)
{
    return fabs(a - b) < 1e-4;
}

bool near_xyz(rst_vec3 v, double x, double y, double z)
{
    return near(v.x, x) && near(v.y, y) && near(v.z, z);
}

static const uint8_t *address(rst_image image, rst_format format, int x, int y)
{
    CHECK(image.pixels && image.format == format && x < image.width && y < image.height);
    const size_t stride = image.stride ? image.stride : 4 * (size_t)image.width;
    return (const uint8_t *)image.pixels + (size_t)y * stride + 4 * (size_t)x;
}

uint32_t color_in(rst_image image, int x, int y)
{
    const uint8_t *p = address(image, RST_FORMAT_RGBA8, x, y);
    return (uint32_t)p[0] << 24 | (uint32_t)p[1] << 16 | (uint32_t)p[2] << 8 | p[3];
}

uint32_t integer_in(rst_image image, int x, int y)
{
    uint32_t value;
    memcpy(&value, address(image, RST_FORMAT_UINT32, x, y), sizeof value);
    return value;
}

float float_in(rst_image image, int x, int y)
{
    float value;
    memcpy(&value, address(image, RST_FORMAT_FLOAT32, x, y), sizeof value);
    return value;
}

uint32_t color_at(int x, int y)
{
    return color_in(rst_framebuffer_image(canvas, 0), x, y);
}

float depth_at(int x, int y)
{
    float depth[SIDE * SIDE];
    rst_framebuffer_read_depth(canvas, depth);
    return depth[y * SIDE + x];
}

int pixels_drawn(void)
{
    int count = 0;
    for (int i = 0; i < SIDE * SIDE; i++)
        count += color_at(i % SIDE, i / SIDE) != 0;
    return count;
}

static void use_contexts(void)
{
    CHECK(strncmp(rst_version(), "1.", 2) == 0);
    CHECK(strcmp(rst_isa_name(RST_ISA_AVX2), "avx2") == 0);
    CHECK(strcmp(rst_isa_name(RST_ISA_AVX512), "avx512") == 0);
    CHECK(rst_isa_available(RST_ISA_PORTABLE));
    OK(rst_context_create(&(rst_context_desc){.threads = 2, .isa = RST_ISA_AUTO}, &context,
                          &failure));
    const rst_stats stats = rst_context_stats(context);
    CHECK(stats.threads == 2 && stats.isa != RST_ISA_AUTO);
    CHECK(rst_pass_end(context, &failure) == RST_ERROR_ARGUMENT);
    CHECK(failure.status == RST_ERROR_ARGUMENT && failure.message[0]);
}

static void use_framebuffers(void)
{
    static uint8_t own_pixels[SIDE][4 * SIDE + 12];
    rst_framebuffer_desc desc = {
        .width = RST_MAX_SIZE + 1,
        .height = SIDE,
        .samples = 1,
        .target_count = 3,
        .targets = {
            {.format = RST_FORMAT_RGBA8, .pixels = own_pixels, .stride = sizeof *own_pixels},
            {.format = RST_FORMAT_UINT32},
            {.format = RST_FORMAT_FLOAT32}}};
    CHECK(rst_framebuffer_create(&desc, &canvas, &failure) == RST_ERROR_LIMIT);
    desc.width = SIDE;
    OK(rst_framebuffer_create(&desc, &canvas, &failure));

    const float half = 0.5F;
    rst_pass_desc pass = {.framebuffer = canvas,
                          .clear_color = {.r = 1, .g = 0.2F, .b = 0, .a = 1},
                          .clear_depth = &half,
                          .clear_stencil = 9};
    OK(rst_pass_begin(context, &pass, &failure));
    OK(rst_pass_end(context, &failure));
    pass = (rst_pass_desc){
        .framebuffer = canvas, .keep_color = true, .keep_depth = true, .keep_stencil = true};
    OK(rst_pass_begin(context, &pass, &failure));
    OK(rst_pass_end(context, &failure));
    uint8_t stencil[SIDE * SIDE];
    rst_framebuffer_read_stencil(canvas, stencil);
    CHECK(color_at(7, 7) == 0xff3300ff && own_pixels[7][1] == 0x33);
    CHECK(depth_at(7, 7) == half && stencil[63] == 9);
}

int main(void)
{
    use_contexts();
    use_framebuffers();
    use_mathematics();
    use_state();
    use_shaders();
    use_surfaces();
    use_pictures();
    use_scenes();
    rst_framebuffer_destroy(canvas);
    rst_context_destroy(context);
    return 0;
}
