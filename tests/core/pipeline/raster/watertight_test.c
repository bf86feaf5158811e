/* Triangles that share an edge leave no gap and draw no sample twice, also after clipping. */
#include "support/canvas.h"
#include "support/random.h"

enum { WIDTH = 131, HEIGHT = 77, CELLS = 24, KNOTS = CELLS + 1 };

/* A sample adds 4 levels, so that one sample too many or too few shows in the mean. */
static void expect_one_layer(const rst_mesh *mesh, canvas *c, rst_cull cull)
{
    rst_state state = counting;
    state.cull = cull;
    draw_mesh(c, mesh, &state);
    canvas_end(c);
    assert_int_equal(count_pixels(c, 4 * ONE_LAYER), WIDTH * HEIGHT);
    canvas_begin(c, NULL);
}

/* Flat, because a colour that is extrapolated from a sliver need not be exact. */
static canvas open_flat(int samples)
{
    static const rst_shader flat = {
        .vertex = pass_vertices, .fragment = paint_fragments, .varying_count = 4, .flat = 15};
    canvas c = canvas_open(WIDTH, HEIGHT, samples);
    c.shader = &flat;
    return c;
}

static void the_camera_inside_a_turning_cube_never_sees_out(void **state)
{
    (void)state;
    static const uint16_t faces[] = {0, 2, 1, 1, 2, 3, 4, 5, 6, 5, 7, 6, 0, 1, 4, 1, 5, 4,
                                     2, 6, 3, 3, 6, 7, 0, 4, 2, 2, 4, 6, 1, 3, 5, 3, 7, 5};
    static const double nears[] = {0.1, 1e-3, 1e-5};
    generator random = {1};
    for (int samples = 1; samples <= 4; samples += 3) {
        canvas c = open_flat(samples);
        for (int turn = 0; turn < 90; turn++) {
            const rst_vec3 axis = turn < 24 ? (rst_vec3){0, 1, 0} : (rst_vec3){1, 2, turn % 7};
            const double aside = turn < 24 ? 0 : random_real(&random, -0.4, 0.4);
            const rst_mat4 matrix = rst_mat4_multiply(
                rst_mat4_perspective(turn % 2 ? 90 : 140, 1.5, nears[turn % 3], 4),
                rst_mat4_multiply(rst_mat4_rotation(turn < 24 ? 15 * turn : 37.3 * turn, axis),
                                  rst_mat4_translation((rst_vec3){aside, -aside, aside / 3})));
            vertex corners[8];
            for (int i = 0; i < 8; i++) {
                const rst_vec4 p = rst_mat4_transform(
                    matrix, (rst_vec4){i & 1 ? 1 : -1, i & 2 ? 1 : -1, i & 4 ? 1 : -1, 1});
                corners[i] =
                    (vertex){{(float)p.x, (float)p.y, (float)p.z, (float)p.w}, {4.0F / 255}};
            }
            rst_mesh cube = mesh_of(RST_MODE_TRIANGLES, corners, 8);
            cube.indices16 = faces;
            cube.index_count = COUNT(faces);
            expect_one_layer(&cube, &c, turn % 4 < 2 ? RST_CULL_NONE : RST_CULL_FRONT);
        }
        canvas_destroy(&c);
    }
}

/* Knots move by less than a fifth of a cell, so no triangle turns over. */
static void jitter_sheet(const canvas *c, generator *random, double cell, int steps, vertex *knots)
{
    const int play = (int)(cell * steps / 5);
    for (int row = 0; row < KNOTS; row++) {
        for (int column = 0; column < KNOTS; column++) {
            const double x =
                (column - CELLS / 2.0) * cell + (double)random_int(random, -play, play) / steps;
            const double y =
                (row - CELLS / 2.0) * cell + (double)random_int(random, -play, play) / steps;
            knots[row * KNOTS + column] =
                with_w(at(c, 64.5 + x, 38.5 + y, 0.5, 4 * ONE_LAYER), random_float(random, 0.5, 5));
        }
    }
}

static void a_jittered_sheet_covers_each_sample_once(void **state)
{
    (void)state;
    static const double cells[] = {6, 8, 30, 1e3, 1e5};
    static const int steps[] = {1, 8, 1000};
    static vertex knots[KNOTS * KNOTS];
    static uint32_t indices[CELLS * CELLS * 6];
    static const uint32_t splits[2][6] = {{0, KNOTS, 1, 1, KNOTS, KNOTS + 1},
                                          {0, KNOTS + 1, 1, 0, KNOTS, KNOTS + 1}};
    for (uint32_t i = 0; i < COUNT(indices); i++)
        indices[i] = i / 6 / CELLS * KNOTS + i / 6 % CELLS + splits[i / 6 % 5 % 2][i % 6];
    rst_mesh sheet = mesh_of(RST_MODE_TRIANGLES, knots, COUNT(knots));
    sheet.indices = indices;
    sheet.index_count = COUNT(indices);
    generator random = {1};
    for (int samples = 1; samples <= 4; samples += 3) {
        canvas c = open_flat(samples);
        for (size_t round = 0; round < 30; round++) {
            jitter_sheet(&c, &random, cells[round % COUNT(cells)], steps[round % COUNT(steps)],
                         knots);
            expect_one_layer(&sheet, &c, round % 2 ? RST_CULL_NONE : RST_CULL_BACK);
        }
        canvas_destroy(&c);
    }
}

static void a_fan_of_slivers_around_a_pixel_centre_covers_it_once(void **state)
{
    (void)state;
    static vertex fan[722];
    canvas c = open_flat(1);
    for (int round = 0; round < 2; round++) {
        const double radius = round ? 1e6 : 100;
        fan[0] = at(&c, 64.5, 32.5, 0.5, 4 * ONE_LAYER);
        for (int i = 0; i <= 720; i++)
            fan[i + 1] = at(&c, 64.5 + radius * rst_cos(i / 2.0), 32.5 + radius * rst_sin(i / 2.0),
                            0.5, 4 * ONE_LAYER);
        const rst_mesh mesh = mesh_of(RST_MODE_TRIANGLE_FAN, fan, COUNT(fan));
        expect_one_layer(&mesh, &c, RST_CULL_NONE);
    }
    canvas_destroy(&c);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_camera_inside_a_turning_cube_never_sees_out),
        cmocka_unit_test(a_jittered_sheet_covers_each_sample_once),
        cmocka_unit_test(a_fan_of_slivers_around_a_pixel_centre_covers_it_once),
    };
    return run_on_every_isa(tests, COUNT(tests));
}
