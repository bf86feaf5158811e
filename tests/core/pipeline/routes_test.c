/* The quick routes against the general ones, which must give the same bits. */
#include "support/canvas.h"
#include "support/random.h"

enum { WIDTH = 200, HEIGHT = 140, VERTICES = 1500 };

/* Clusters of the given size, some beyond the view. On a coarse grid, ties are common. */
static void strew(const canvas *c, generator *random, int size, int grid, vertex *vertices)
{
    int x = 0;
    int y = 0;
    for (int i = 0; i < VERTICES; i++) {
        if (i % 6 == 0) {
            x = random_int(random, -5, WIDTH + 5);
            y = random_int(random, -5, HEIGHT + 5);
        }
        const double across = (double)random_int(random, -size * grid, size * grid) / grid;
        const double down = (double)random_int(random, -size * grid, size * grid) / grid;
        const double depth =
            grid == 2 ? random_int(random, 1, 3) / 4.0 : random_real(random, -0.02, 1.02);
        vertices[i] = at(c, x + across, y + down, depth, random_bits(random));
        if (grid > 2)
            vertices[i] = with_w(vertices[i], random_float(random, 0.5, 4));
    }
}

typedef struct outcome {
    uint64_t hash;
    rst_stats stats;
} outcome;

static outcome draw_strewn(const rst_shader *shader, rst_mode mode, const rst_state *state,
                           int samples, int size, int grid)
{
    static vertex vertices[VERTICES];
    generator random = {(uint64_t)(size * 1000 + grid)};
    canvas c = canvas_open(WIDTH, HEIGHT, samples);
    c.shader = shader;
    strew(&c, &random, size, grid, vertices);
    draw(&c, mode, vertices, VERTICES, state);
    canvas_end(&c);
    assert_true(count_pixels(&c, CLEAR) < WIDTH * HEIGHT - 100);
    const outcome result = {canvas_hash(&c), rst_context_stats(c.context)};
    canvas_destroy(&c);
    return result;
}

static void pass_on(const rst_primitive *primitive, rst_emitter *emitter)
{
    rst_emit(emitter, primitive->vertices, primitive->vertex_count);
}

/* A geometry shader sends every primitive the long way round. */
static void expect_same_by_both_routes(rst_shader shader, rst_mode mode, rst_state state, int size)
{
    rst_shader general = shader;
    general.geometry = pass_on;
    for (int samples = 1; samples <= 4; samples += 3) {
        for (int grid = 2; grid <= 256; grid *= 128) {
            const outcome quick = draw_strewn(&shader, mode, &state, samples, size, grid);
            const outcome slow = draw_strewn(&general, mode, &state, samples, size, grid);
            assert_int_equal(quick.hash, slow.hash);
            assert_int_equal(quick.stats.triangles, slow.stats.triangles);
        }
    }
}

static const rst_blend over = {RST_FACTOR_SRC_ALPHA, RST_FACTOR_ONE_MINUS_SRC_ALPHA};
static const rst_rect window = {13, 9, 150, 100};

static void whole_points_are_their_two_triangles(void **state)
{
    (void)state;
    const float sizes[] = {0.7F, 1, 2, 2.5F, 4, 9, 128};
    for (size_t i = 0; i < COUNT(sizes); i++)
        expect_same_by_both_routes(painter, RST_MODE_POINTS, (rst_state){.point_size = sizes[i]},
                                   2);
    expect_same_by_both_routes(painter, RST_MODE_POINTS,
                               (rst_state){.point_size = 11, .blend = over}, 2);
    expect_same_by_both_routes(
        painter, RST_MODE_POINTS,
        (rst_state){.point_size = 2, .scissor_test = true, .scissor = window}, 2);
    expect_same_by_both_routes(
        painter, RST_MODE_TRIANGLES,
        (rst_state){.polygon_mode = RST_POLYGON_POINT, .cull = RST_CULL_BACK}, 4);
}

static void whole_lines_are_their_two_triangles(void **state)
{
    (void)state;
    const float widths[] = {1, 2, 3.4F, 8, 20};
    for (size_t i = 0; i < COUNT(widths); i++) {
        expect_same_by_both_routes(painter, RST_MODE_LINES, (rst_state){.line_width = widths[i]},
                                   3);
        expect_same_by_both_routes(painter, RST_MODE_LINE_STRIP,
                                   (rst_state){.line_width = widths[i]}, 40);
    }
    expect_same_by_both_routes(painter, RST_MODE_LINE_LOOP, (rst_state){.blend = over}, 9);
    expect_same_by_both_routes(painter, RST_MODE_LINES,
                               (rst_state){.scissor_test = true, .scissor = window}, 30);
    expect_same_by_both_routes(
        painter, RST_MODE_TRIANGLES,
        (rst_state){.polygon_mode = RST_POLYGON_LINE, .cull = RST_CULL_FRONT}, 6);
}

static void mix_corners(const rst_face *face)
{
    face->flat[1] =
        face->varying[0][1] * 0.5F + face->varying[1][1] * 0.3F + face->varying[2][1] * 0.2F;
}

static void a_face_shader_sees_the_corners_in_order(void **state)
{
    (void)state;
    rst_shader shader = painter;
    shader.flat = 2;
    shader.face = mix_corners;
    expect_same_by_both_routes(shader, RST_MODE_TRIANGLES, (rst_state){0}, 2);
    expect_same_by_both_routes(shader, RST_MODE_TRIANGLE_STRIP,
                               (rst_state){.front_face = RST_WINDING_CW}, 20);
    expect_same_by_both_routes(shader, RST_MODE_TRIANGLE_STRIP,
                               (rst_state){.provoking_first = true}, 20);

    canvas c = canvas_open(8, 8, 1);
    c.shader = &shader;
    const vertex corners[] = {at(&c, 0, 0, 0.5, GREEN), at(&c, 8, 0, 0.5, 0xff),
                              at(&c, 0, 8, 0.5, GREEN)};
    draw(&c, RST_MODE_TRIANGLES, corners, 3, NULL);
    canvas_end(&c);
    assert_in_range(channel_of(pixel_at(&c, 1, 1), 1), 178, 179);
    canvas_destroy(&c);
}

static void cut_by_red(rst_fragment_batch *batch)
{
    for (int i = 0; i < batch->count; i++) {
        batch->discard[i] = batch->varying[0][i] < 0.3F ? 1 + (int)(batch->varying[0][i] * 40) : 0;
        batch->out[0].color[3][i] = batch->varying[3][i];
    }
}

static void paint_and_cut(rst_fragment_batch *batch)
{
    paint_fragments(batch);
    cut_by_red(batch);
}

static void cutting_out_first_shades_less_and_changes_nothing(void **state)
{
    (void)state;
    const rst_state tested = {.alpha_test = RST_COMPARE_GREATER, .alpha_ref = 0.4F};
    rst_shader late = painter;
    late.fragment = paint_and_cut;
    late.discards = true;
    for (int kind = 0; kind < 16; kind++) {
        const int samples = kind & 1 ? 4 : 1;
        const int grid = kind & 2 ? 2 : 256;
        const rst_mode mode = kind & 8 ? RST_MODE_LINES : RST_MODE_TRIANGLES;
        late.discards_samples = kind & 4;
        rst_shader early = late;
        early.cut_out = cut_by_red;
        early.cut_out_varyings = 1 | 8;
        const outcome quick = draw_strewn(&early, mode, &tested, samples, 30, grid);
        const outcome slow = draw_strewn(&late, mode, &tested, samples, 30, grid);
        assert_int_equal(quick.hash, slow.hash);
        assert_true(quick.stats.fragments < slow.stats.fragments);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(whole_points_are_their_two_triangles),
        cmocka_unit_test(whole_lines_are_their_two_triangles),
        cmocka_unit_test(a_face_shader_sees_the_corners_in_order),
        cmocka_unit_test(cutting_out_first_shades_less_and_changes_nothing),
    };
    return run_on_every_isa(tests, COUNT(tests));
}
