/* examples/textbook.c against the library, which is given the same cube and its own matrices. */
#include "testing.h"

#include <rastrum/rastrum.h>

int textbook_main(int argc, char **argv);
#define main textbook_main
#include "../../examples/textbook.c" /* NOLINT(bugprone-suspicious-include) */
#undef main

enum { VERTICES = 36, STEPS = 720 };

/* The example keeps floats between its matrices. */
static rst_vec4 through(rst_mat4 matrix, rst_vec4 v)
{
    v = rst_mat4_transform(matrix, v);
    const volatile float rounded[4] = {(float)v.x, (float)v.y, (float)v.z, (float)v.w};
    return (rst_vec4){rounded[0], rounded[1], rounded[2], rounded[3]};
}

static rst_vec4 to_clip_space(vec4 corner, double degrees)
{
    const rst_vec3 x = {1, 0, 0}, y = {0, 1, 0};
    rst_vec4 v = {corner.x, corner.y, corner.z, 1};
    v = through(rst_mat4_rotation(degrees, y), v);
    v = through(rst_mat4_rotation(degrees, x), v);
    v = through(rst_mat4_look_at((rst_vec3){0, 0, 2.9}, (rst_vec3){0, 0, 0}, y), v);
    return through(rst_mat4_perspective(60, (double)WIDTH / HEIGHT, 1.5, 10), v);
}

static void pass_vertices(rst_vertex_batch *batch)
{
    memcpy(batch->position, batch->attribute[0], sizeof batch->position);
    memcpy(batch->varying, batch->attribute[1], 3 * sizeof(rst_lanes));
}

static void paint(rst_fragment_batch *batch)
{
    memcpy(batch->out[0].color, batch->varying, 3 * sizeof(rst_lanes));
    for (int i = 0; i < batch->count; i++)
        batch->out[0].color[3][i] = 1;
}

/* Returns the planes that the cube crosses. */
static unsigned draw_with_library(rst_context *context, rst_framebuffer *framebuffer,
                                  double degrees)
{
    /* The library fans a clipped triangle out from its last corner, and the example from its first.
     */
    static const int two_triangles[6] = {1, 2, 0, 2, 3, 0};
    float positions[VERTICES][4];
    rgb vertex_colors[VERTICES];
    unsigned crossed = 0;
    for (int i = 0; i < VERTICES; i++) {
        const rst_vec4 v = to_clip_space(cube[faces[i / 6][two_triangles[i % 6]]], degrees);
        memcpy(positions[i], (float[]){(float)v.x, (float)v.y, (float)v.z, (float)v.w},
               sizeof *positions);
        vertex_colors[i] = colors[i / 6];
        crossed |= rst_trace_point(v, NULL, WIDTH, HEIGHT).outside;
    }
    const rst_mesh mesh = {
        .vertex_count = VERTICES,
        .attributes = {{.data = positions, .components = 4},
                       {.data = vertex_colors, .components = 3, .type = RST_ATTRIBUTE_UNORM8}}};
    const rst_shader shader = {
        .vertex = pass_vertices, .fragment = paint, .varying_count = 3, .flat = 7};
    assert_int_equal(rst_pass_begin(context, &(rst_pass_desc){.framebuffer = framebuffer}, NULL),
                     RST_OK);
    assert_int_equal(rst_draw(context, &(rst_draw_desc){.mesh = &mesh, .shader = &shader}, NULL),
                     RST_OK);
    assert_int_equal(rst_pass_end(context, NULL), RST_OK);
    return crossed;
}

/* Where two faces meet on a pixel's centre their depths tie, and rounding picks the winner.
 * Returns how many such pixels went the other way. */
static int assert_same_picture(const rst_framebuffer *framebuffer, double degrees)
{
    static float depth[HEIGHT][WIDTH];
    rst_framebuffer_read_depth(framebuffer, *depth);
    const rst_image image = rst_framebuffer_image(framebuffer, 0);
    int ties = 0;
    double total_gap = 0;
    for (int y = 0; y < HEIGHT; y++) {
        const uint8_t *pixel = (const uint8_t *)image.pixels + (size_t)y * image.stride;
        for (int x = 0; x < WIDTH; x++, pixel += 4) {
            const rgb own = picture[y][x];
            const bool same_face = pixel[0] == own.r && pixel[1] == own.g && pixel[2] == own.b;
            const float gap = fabsf(depth[y][x] - nearest[y][x]);
            if ((pixel[3] != 0) != (nearest[y][x] < 1))
                fail_msg("at %g degrees only one of them covers %d,%d", degrees, x, y);
            if (!same_face && gap > 1e-6F)
                fail_msg("at %g degrees another face wins at %d,%d", degrees, x, y);
            if (!(gap < 1e-3F)) /* which only a face seen edge on comes near */
                fail_msg("at %g degrees the depth at %d,%d is off by %g", degrees, x, y, gap);
            ties += !same_face;
            total_gap += gap;
        }
    }
    assert_near(total_gap / (WIDTH * HEIGHT), 0, 1e-6);
    return ties;
}

static void it_draws_what_the_library_draws_all_the_way_round(void **state)
{
    (void)state;
    rst_context *context = NULL;
    rst_framebuffer *framebuffer = NULL;
    const rst_framebuffer_desc desc = {.width = WIDTH, .height = HEIGHT};
    assert_int_equal(rst_context_create(&(rst_context_desc){.threads = 1}, &context, NULL), RST_OK);
    assert_int_equal(rst_framebuffer_create(&desc, &framebuffer, NULL), RST_OK);
    int ties = 0;
    unsigned ever = 0, always = ~0U;
    for (int step = 0; step < STEPS; step++) {
        const double degrees = 360.0 * step / STEPS;
        const unsigned crossed = draw_with_library(context, framebuffer, degrees);
        ever |= crossed;
        always &= crossed;
        draw_cube(degrees);
        ties += assert_same_picture(framebuffer, degrees);
    }
    assert_in_range(ties, 0, 10);
    /* The example says that it needs no far plane. */
    assert_int_equal(ever, RST_PLANE_LEFT | RST_PLANE_RIGHT | RST_PLANE_BOTTOM | RST_PLANE_TOP |
                               RST_PLANE_NEAR);
    assert_int_equal(always, 0);
    rst_framebuffer_destroy(framebuffer);
    rst_context_destroy(context);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_draws_what_the_library_draws_all_the_way_round)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
