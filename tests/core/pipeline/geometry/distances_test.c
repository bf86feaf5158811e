/* Clip distances, and the other varyings that steer the geometry: a point's size and its sprite.
 * The reference test has them in combination. Here are the extremes, and values worked by hand. */
#include "support/canvas.h"
#include "support/random.h"

#include <math.h>
#include <stdatomic.h>

enum { FIRST_DISTANCE = RST_MAX_VARYINGS - RST_MAX_CLIP_DISTANCES };

/* Each distance is a plane in clip space. */
typedef struct planes {
    float of[RST_MAX_CLIP_DISTANCES][4];
    atomic_int *shaded; /* optional: counts vertices */
} planes;

static void measure_distances(rst_vertex_batch *batch)
{
    const planes *given = batch->uniforms;
    pass_vertices(batch);
    if (given->shaded)
        *given->shaded += batch->count;
    for (int k = 4; k < RST_MAX_VARYINGS; k++) {
        for (int i = 0; i < batch->count; i++) {
            batch->varying[k][i] = 0;
            for (int axis = 0; axis < 4 && k >= FIRST_DISTANCE; axis++)
                batch->varying[k][i] +=
                    given->of[k - FIRST_DISTANCE][axis] * batch->position[axis][i];
        }
    }
}

static const rst_shader clipper = {.vertex = measure_distances,
                                   .fragment = paint_fragments,
                                   .varying_count = RST_MAX_VARYINGS,
                                   .clip_distances = UINT64_MAX << FIRST_DISTANCE};

static canvas open_clipped(int width, int height, int samples, const planes *given)
{
    canvas c = canvas_open(width, height, samples);
    c.shader = &clipper;
    c.uniforms = given;
    c.uniform_size = sizeof *given;
    return c;
}

static void eight_distances_leave_an_octagon(void **state)
{
    (void)state;
    const planes sides = {{{1, 0, 0, 0.75F},
                           {-1, 0, 0, 0.75F},
                           {0, 1, 0, 0.75F},
                           {0, -1, 0, 0.75F},
                           {1, 1, 0, 1.1F},
                           {1, -1, 0, 1.1F},
                           {-1, 1, 0, 1.1F},
                           {-1, -1, 0, 1.1F}}};
    canvas c = open_clipped(8, 8, 1, &sides);
    const vertex large[] = {at(&c, -9, -1, 0.5, ONE_LAYER), at(&c, 4, 30, 0.5, ONE_LAYER),
                            at(&c, 17, -1, 0.5, ONE_LAYER)};
    draw(&c, RST_MODE_TRIANGLES, large, 3, &counting);
    canvas_end(&c);
    assert_picture(&c, "........ ..1111.. .111111. .111111. .111111. .111111. ..1111.. ........");
    canvas_destroy(&c);
}

/* The two sides of a plane are cut at the same points, so together they are the whole mesh. */
static void a_mesh_cut_both_ways_covers_every_sample_once(void **state)
{
    (void)state;
    enum { SIDE = 96, CELLS = 7, ROW = 2 * (CELLS + 1) };
    generator random = {1};
    for (int round = 0; round < 20; round++) {
        planes cut = {0};
        canvas c = open_clipped(SIDE, SIDE, round % 2 ? 4 : 1, &cut);
        vertex strips[CELLS][ROW];
        for (int y = 0; y <= CELLS; y++) {
            for (ptrdiff_t x = 0; x <= CELLS; x++) {
                const double across = 16.0 * (double)x - random_real(&random, 5, 11);
                const double down = 16.0 * y - random_real(&random, 5, 11);
                const vertex v =
                    with_w(at(&c, across, down, 0.5, ONE_LAYER), random_float(&random, 0.5, 4));
                if (y < CELLS)
                    strips[y][2 * x] = v;
                if (y > 0)
                    strips[y - 1][2 * x + 1] = v;
            }
        }
        float *plane = cut.of[round % RST_MAX_CLIP_DISTANCES];
        for (int k = 0; k < 4; k++)
            plane[k] = random_float(&random, -1, 1) / (k == 3 ? 8.0F : 1.0F);
        for (int side = 0; side < 2; side++) {
            for (int y = 0; y < CELLS; y++)
                draw(&c, RST_MODE_TRIANGLE_STRIP, strips[y], ROW, &counting);
            for (int k = 0; k < 4; k++)
                plane[k] = -plane[k];
        }
        canvas_end(&c);
        assert_int_equal(count_pixels(&c, ONE_LAYER), SIDE * SIDE);
        canvas_destroy(&c);
    }
}

/* The route for one primitive at a time would shade its vertices again. */
static void only_what_is_cut_leaves_the_direct_route(void **state)
{
    (void)state;
    atomic_int shaded = 0;
    const planes right_half = {{{1, 0, 0, 0}}, &shaded};
    canvas c = open_clipped(8, 1, 1, &right_half);
    draw_rect(&c, (rst_rect){0, 0, 3, 1}, 0.5, RED, NULL);
    draw_rect(&c, (rst_rect){5, 0, 3, 1}, 0.5, GREEN, NULL);
    canvas_end(&c);
    assert_picture(&c, ".....GGG");
    assert_int_equal(shaded, 8);
    canvas_destroy(&c);
}

static void a_cut_is_an_edge_and_flags_hide_the_diagonal(void **state)
{
    (void)state;
    static const uint8_t flags[] = {1 | 2, 2 | 4};
    const planes left_of_4_5 = {{{-1, 0, 0, 0.125F}}};
    canvas c = open_clipped(8, 5, 1, &left_of_4_5);
    const vertex quad[] = {at(&c, 0.5, 0.5, 0.5, RED), at(&c, 0.5, 4.5, 0.5, RED),
                           at(&c, 8.5, 4.5, 0.5, RED), at(&c, 8.5, 0.5, 0.5, RED)};
    rst_mesh mesh = mesh_of(RST_MODE_TRIANGLE_FAN, quad, 4);
    mesh.edge_flags = flags;
    draw_mesh(&c, &mesh, &(rst_state){.polygon_mode = RST_POLYGON_LINE});
    canvas_end(&c);
    assert_picture(&c, "RRRRR... R...R... R...R... R...R... RRRRR...");
    canvas_destroy(&c);
}

static void paint_white(rst_fragment_batch *batch)
{
    for (int k = 0; k < 4; k++)
        for (int i = 0; i < batch->count; i++)
            batch->out[0].color[k][i] = 1;
}

static void distances_that_are_infinite_zero_or_not_numbers(void **state)
{
    (void)state;
    static const float ends[][2] = {
        {1, NAN}, {INFINITY, -1}, {1, -INFINITY}, {INFINITY, -INFINITY}, {0, -0.0F}, {0, -1}};
    const rst_shader shader = {pass_vertices, NULL, paint_white, 4, .clip_distances = 1};
    for (int lines = 0; lines < 2; lines++) {
        canvas c = canvas_open(4, COUNT(ends), 1);
        c.shader = &shader;
        vertex v[COUNT(ends)][4];
        for (int y = 0; y < (int)COUNT(ends); y++) {
            for (int k = 0; k < 4; k++) {
                v[y][k] = at(&c, k % 2 * 4, y + (lines ? 0.5 : k > 1), 0.5, CLEAR);
                v[y][k].color[0] = ends[y][k % 2];
            }
            draw(&c, lines ? RST_MODE_LINES : RST_MODE_TRIANGLE_STRIP, v[y], lines ? 2 : 4, NULL);
        }
        canvas_end(&c);
        assert_picture(&c, ".... #### .... ##.. #### ....");
        canvas_destroy(&c);
    }
}

static void each_point_has_its_own_size_within_limits(void **state)
{
    (void)state;
    static const float sizes[] = {3, 0, -2, NAN, 1e-30F, 1};
    const rst_shader shader = {pass_vertices, NULL, paint_white, 4, .point_size = 2};
    canvas c = canvas_open(8, 3, 1);
    c.shader = &shader;
    vertex points[COUNT(sizes)];
    for (size_t i = 0; i < COUNT(sizes); i++) {
        points[i] = at(&c, (double)i + 1.5, 1.5, 0.5, CLEAR);
        points[i].color[1] = sizes[i];
    }
    draw(&c, RST_MODE_POINTS, points, COUNT(points), &(rst_state){.point_size = 7});
    canvas_end(&c);
    assert_picture(&c, "###..... ###...#. ###.....");
    canvas_destroy(&c);

    c = canvas_open(RST_MAX_POINT_SIZE, 1, 1);
    c.shader = &shader;
    points[0] = at(&c, 0, 0.5, 0.5, CLEAR);
    points[0].color[1] = INFINITY;
    draw(&c, RST_MODE_POINTS, points, 1, NULL);
    canvas_end(&c);
    assert_int_equal(count_pixels(&c, WHITE), RST_MAX_POINT_SIZE / 2);
    canvas_destroy(&c);
}

static void a_sprite_runs_rightwards_and_downwards_with_derivatives(void **state)
{
    (void)state;
    static const probe wanted = {
        {INPUT(varying[0]), INPUT(varying[1]), INPUT(ddx[0]), INPUT(ddy[1])}};
    rst_shader shader = painter;
    shader.sprite_across = 1;
    shader.sprite_down = 2;
    shader.derivatives = 1 | 2;
    canvas c = canvas_open_probe(4, 4, &shader, &wanted);
    const vertex point = with_w(at(&c, 2, 2, 0.5, WHITE), 4);
    draw(&c, RST_MODE_POINTS, &point, 1, &(rst_state){.point_size = 4});
    canvas_end(&c);
    for (int y = 0; y < 4; y++) {
        for (int x = 0; x < 4; x++) {
            assert_near(value_at(&c, 0, x, y), (x + 0.5) / 4, 1e-6);
            assert_near(value_at(&c, 1, x, y), (y + 0.5) / 4, 1e-6);
            assert_near(value_at(&c, 2, x, y), 0.25, 1e-6);
            assert_near(value_at(&c, 3, x, y), -0.25, 1e-6);
        }
    }
    canvas_destroy(&c);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(eight_distances_leave_an_octagon),
        cmocka_unit_test(a_mesh_cut_both_ways_covers_every_sample_once),
        cmocka_unit_test(only_what_is_cut_leaves_the_direct_route),
        cmocka_unit_test(a_cut_is_an_edge_and_flags_hide_the_diagonal),
        cmocka_unit_test(distances_that_are_infinite_zero_or_not_numbers),
        cmocka_unit_test(each_point_has_its_own_size_within_limits),
        cmocka_unit_test(a_sprite_runs_rightwards_and_downwards_with_derivatives),
    };
    return run_on_every_isa(tests, COUNT(tests));
}
