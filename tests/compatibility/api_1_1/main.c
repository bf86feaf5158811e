#include "program.h"

#if RST_VERSION_MAJOR != 1 || RST_VERSION_MINOR < 1
#error "This program is for Rastrum 1, from 1.1.0 on."
#endif

_Static_assert(RST_MAX_LAYERS >= 16384 && RST_MAX_ANISOTROPY >= 16 && RST_MAX_SUPERSAMPLE >= 4 &&
                   RST_MAX_DRAFT >= 5 && RST_EXTENSION_MAPS >= 13,
               "no limit falls");
_Static_assert(RST_CUBE_FACES == 6 && RST_STAGE_NONE == 0 && RST_STAGE_OBJECT == 1 &&
                   RST_STAGE_PICTURE == 7 && RST_TEXTURE_FILTER_DEFAULT == 0 &&
                   RST_PARTS_ALL == 0 && RST_TONE_MAP_NEUTRAL == 0,
               "defaults and stages keep their numbers");

rst_context *context;
rst_error failure;
rst_framebuffer *canvas;

static const float corners[4][2] = {{-1, -1}, {1, -1}, {-1, 1}, {1, 1}};
static const float normals[4][3] = {{0, 0, 1}, {0, 0, 1}, {0, 0, 1}, {0, 0, 1}};
static const float uvs[4][2] = {{0, 0}, {1, 0}, {0, 1}, {1, 1}};
static const float tangents[4][4] = {{1, 0, 0, 1}, {1, 0, 0, 1}, {1, 0, 0, 1}, {1, 0, 0, 1}};
const rst_mesh square = {.mode = RST_MODE_TRIANGLE_STRIP,
                         .vertex_count = 4,
                         .attributes = {[RST_SLOT_POSITION] = {.data = corners, .components = 2},
                                        [RST_SLOT_NORMAL] = {.data = normals, .components = 3},
                                        [RST_SLOT_UV] = {.data = uvs, .components = 2},
                                        [RST_SLOT_TANGENT] = {.data = tangents, .components = 4}}};

void give_up(const char *what, const char *file, int line)
{
    fprintf(stderr, "%s:%d: failed: %s\nthe last error was: %s\n", file, line, what,
            failure.message);
    exit(1);
}

bool near(double a, double b)
{
    return fabs(a - b) < 1e-3;
}

bool near_xyz(rst_vec3 v, double x, double y, double z)
{
    return near(v.x, x) && near(v.y, y) && near(v.z, z);
}

static const uint8_t *pixel_in(rst_image image, int x, int y)
{
    size_t stride = image.stride ? image.stride : 4 * (size_t)image.width;
    return (const uint8_t *)image.pixels + (size_t)y * stride + 4 * (size_t)x;
}

uint32_t color_in(rst_image image, int x, int y)
{
    const uint8_t *p = pixel_in(image, x, y);
    return (uint32_t)p[0] << 24 | (uint32_t)p[1] << 16 | (uint32_t)p[2] << 8 | p[3];
}

uint32_t integer_in(rst_image image, int x, int y)
{
    uint32_t value;
    memcpy(&value, pixel_in(image, x, y), sizeof value);
    return value;
}

bool near_color(uint32_t a, uint32_t b)
{
    for (int shift = 0; shift < 32; shift += 8)
        if (abs((int)(a >> shift & 255) - (int)(b >> shift & 255)) > 2) {
            fprintf(stderr, "%08lx is not %08lx\n", (unsigned long)a, (unsigned long)b);
            return false;
        }
    return true;
}

void begin(void)
{
    rst_pass_desc pass = {.framebuffer = canvas, .clear_color = {.a = 1}};
    OK(rst_pass_begin(context, &pass, &failure));
}

uint32_t end(void)
{
    OK(rst_pass_end(context, &failure));
    return color_in(rst_framebuffer_image(canvas, 0), 4, 4);
}

rst_view front_view(void)
{
    return (rst_view){.view = rst_mat4_translation((rst_vec3){0, 0, -2}),
                      .projection = rst_mat4_ortho(-1, 1, -1, 1, 0, 4)};
}

rst_material unlit(float red, float green, float blue, float alpha)
{
    rst_material material = rst_material_default();
    material.shading = RST_SHADING_UNLIT;
    material.color = (rst_color){red, green, blue, alpha};
    return material;
}

static void note_thread(void *user, int index, int thread)
{
    ((int *)user)[index] += 1 + thread;
}

static void use_tasks(void)
{
    int shared[50] = {0}, alone[50] = {0};
    rst_parallel_for(context, COUNT(shared), note_thread, shared);
    rst_parallel_for(NULL, COUNT(alone), note_thread, alone);
    for (int i = 0; i < COUNT(shared); i++)
        CHECK(shared[i] >= 1 && shared[i] <= rst_context_stats(context).threads && alone[i] == 1);
}

static void use_cube_faces(void)
{
    const rst_vec3 eye = {1, 2, 3};
    const rst_vec3 axes[] = {{1, 0, 0}, {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}};
    for (int face = 0; face < RST_CUBE_FACES; face++) {
        rst_mat4 view = rst_mat4_cube_face(face, eye);
        CHECK(near_xyz(rst_mat4_transform_point(view, rst_vec3_add(eye, axes[face])), 0, 0, -1));
        CHECK(rst_mat4_mirrors(view));
    }
}

/* The pictures have the same edge, which the second smooths. */
static void use_tolerances(void)
{
    uint8_t sharp[SIDE][SIDE][4], smooth[SIDE][SIDE][4];
    for (int i = 0; i < SIDE * SIDE; i++) {
        int x = i % SIDE, y = i / SIDE;
        memset(sharp[y][x], x < 4 ? 0 : 255, 3);
        memset(smooth[y][x], x == 4 ? 128 : sharp[y][x][0], 3);
        sharp[y][x][3] = smooth[y][x][3] = 255;
    }
    rst_image a = {.width = SIDE, .height = SIDE, .pixels = sharp}, b = a;
    b.pixels = smooth;
    rst_difference found;
    OK(rst_image_compare(&a, &b, &(rst_tolerance){.max_share = 0.1}, &found, NULL, &failure));
    CHECK(!found.match && found.pixels == SIDE && found.antialiased == 0);
    OK(rst_image_compare(&a, &b, &(rst_tolerance){.max_share = 0.125}, &found, NULL, &failure));
    CHECK(found.match);
    rst_tolerance edges = {.ignore_antialiasing = true};
    OK(rst_image_compare(&a, &b, &edges, &found, NULL, &failure));
    CHECK(found.match && found.pixels == 0 && found.antialiased == SIDE);
}

int main(void)
{
    OK(rst_context_create(&(rst_context_desc){.threads = 2}, &context, &failure));
    rst_framebuffer_desc desc = {.width = SIDE,
                                 .height = SIDE,
                                 .target_count = 4,
                                 .targets = {{.format = RST_FORMAT_RGBA8},
                                             {.format = RST_FORMAT_UINT32},
                                             {.format = RST_FORMAT_FLOAT32},
                                             {.format = RST_FORMAT_UINT32}}};
    OK(rst_framebuffer_create(&desc, &canvas, &failure));
    use_tasks();
    use_cube_faces();
    use_tolerances();
    use_shaders();
    use_textures();
    use_surfaces();
    use_models();
    use_scenes();
    rst_framebuffer_destroy(canvas);
    rst_context_destroy(context);
    return 0;
}
