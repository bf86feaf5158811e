/* Sorted draws, against compositing each sample's layers by hand. */
#include "support/canvas.h"
#include "support/random.h"

#include <string.h>

enum { WIDTH = 100, HEIGHT = 70 };

static const rst_state sorted = {.sorted = true};

/* Covers the picture, with a depth that slopes along x. */
typedef struct sheet {
    double left_depth, right_depth;
    uint32_t color;
} sheet;

static sheet *random_sheets(int count, int most_alpha)
{
    generator random = {(uint64_t)count};
    sheet *sheets = test_malloc((size_t)count * sizeof *sheets);
    for (int i = 0; i < count; i++) {
        const uint32_t rgb = random_bits(&random) << 8;
        sheets[i].color = rgb | (uint32_t)random_int(&random, 1, most_alpha);
        sheets[i].left_depth = random_real(&random, 0.1, 0.9);
        sheets[i].right_depth = random_real(&random, 0.1, 0.9);
    }
    return sheets;
}

static vertex *corners_of(const canvas *c, const sheet *sheets, int count)
{
    static const int corners[6][2] = {{0, 0}, {1, 0}, {0, 1}, {1, 0}, {1, 1}, {0, 1}};
    vertex *vertices = test_malloc((size_t)count * 6 * sizeof *vertices);
    for (int i = 0; i < 6 * count; i++) {
        const sheet *s = &sheets[i / 6];
        const int *corner = corners[i % 6];
        vertices[i] = at(c, corner[0] * c->width, corner[1] * c->height,
                         corner[0] ? s->right_depth : s->left_depth, s->color);
    }
    return vertices;
}

static double by_hand(const sheet *sheets, int count, double across, int channel)
{
    double level = 0;
    for (double last = 1;;) {
        const sheet *next = NULL;
        double farthest = 0;
        for (const sheet *s = sheets; s < sheets + count; s++) {
            const double depth = s->left_depth + (s->right_depth - s->left_depth) * across;
            if (depth < last && depth > farthest) {
                farthest = depth;
                next = s;
            }
        }
        if (!next)
            return level;
        const double alpha = channel_of(next->color, 3) / 255.0;
        level += alpha * ((channel == 3 ? 255 : channel_of(next->color, channel)) - level);
        last = farthest;
    }
}

static void check_sheets(int count, int most_alpha, int samples)
{
    static const double offsets[4] = {0.375, 0.875, 0.125, 0.625};
    canvas c = canvas_open(WIDTH, HEIGHT, samples);
    sheet *sheets = random_sheets(count, most_alpha);
    vertex *vertices = corners_of(&c, sheets, count);
    draw(&c, RST_MODE_TRIANGLES, vertices, (size_t)count * 6, &sorted);
    canvas_end(&c);
    for (int x = 0; x < WIDTH; x += 7) {
        for (int k = 0; k < 4; k++) {
            double expected = 0;
            for (int s = 0; s < samples; s++)
                expected +=
                    by_hand(sheets, count, (x + (samples == 1 ? 0.5 : offsets[s])) / WIDTH, k) /
                    samples;
            assert_near(channel_of(pixel_at(&c, x, x * 2 % HEIGHT), k), expected, 1.1);
        }
    }
    test_free(vertices);
    test_free(sheets);
    canvas_destroy(&c);
}

static void crossing_sheets_are_sorted_at_every_sample(void **state)
{
    (void)state;
    for (int count = 1; count <= 11; count++)
        check_sheets(count, 200, count % 2 ? 1 : 4);
}

static void more_layers_than_a_tile_holds_are_still_exact(void **state)
{
    (void)state;
    check_sheets(300, 12, 1);
    check_sheets(70, 40, 4);
}

static void opaque_draws_hide_layers_and_end_their_run(void **state)
{
    (void)state;
    canvas c = canvas_open(3, 1, 1);
    draw_rect(&c, (rst_rect){0, 0, 1, 1}, 0.1, BLUE, NULL);
    draw_all_over(&c, 0.3, RED, &sorted);
    draw_all_over(&c, 0.6, GREEN, &sorted);
    draw_rect(&c, (rst_rect){200, 0, 1, 1}, 0.1, BLUE, NULL);
    draw_rect(&c, (rst_rect){2, 0, 1, 1}, 0.8, GREEN, &sorted);
    draw_rect(&c, (rst_rect){2, 0, 1, 1}, 0.8, WHITE, &sorted);
    canvas_end(&c);
    assert_picture(&c, "BR#");
    assert_true(depth_at(&c, 1, 0) == 1);
    canvas_destroy(&c);
}

static void scatter_instances(rst_vertex_batch *batch)
{
    pass_vertices(batch);
    generator random = {batch->instance};
    const float shift[3] = {random_float(&random, 0, 2), random_float(&random, -2, 0),
                            random_float(&random, -0.4, 0.4)};
    for (int i = 0; i < batch->count; i++)
        for (int k = 0; k < 3; k++) {
            batch->position[k][i] += shift[k];
            batch->varying[k][i] = shift[k] * shift[k];
        }
    for (int k = 4; k < RST_MAX_VARYINGS; k++)
        memset(batch->varying[k], 0, sizeof(rst_lanes));
}

static uint64_t hash_of_scatter(int threads, int varyings, int draws)
{
    enum { SIDE = 400, TRIANGLES = 30, INSTANCES = 9000 };
    canvas c = canvas_create(&(rst_framebuffer_desc){.width = SIDE, .height = SIDE}, threads);
    vertex vertices[3 * TRIANGLES];
    for (int i = 0; i < 3 * TRIANGLES; i++) {
        const int triangle = i / 3;
        vertices[i] = at(&c, triangle + 2 * (i % 3 == 1), 2 * (i % 3 == 2), 0.5 + triangle * 1e-3,
                         0xffffff60);
    }
    const rst_shader shader = {
        .vertex = scatter_instances, .fragment = paint_fragments, .varying_count = varyings};
    canvas_begin(&c, NULL);
    for (int i = 0; i < draws; i++) {
        const size_t count = COUNT(vertices) / (size_t)draws;
        const rst_mesh mesh = mesh_of(RST_MODE_TRIANGLES, vertices + (size_t)i * count, count);
        assert_ok(rst_draw(c.context,
                           &(rst_draw_desc){&mesh, &shader, &sorted, .instance_count = INSTANCES},
                           NULL));
    }
    canvas_end(&c);
    assert_true(count_pixels(&c, CLEAR) < SIDE * SIDE / 4);
    const uint64_t hash = canvas_hash(&c);
    canvas_destroy(&c);
    return hash;
}

/* With all the varyings, the vertices take more than the bins have. */
static void a_run_too_large_for_the_bins_gives_the_same_picture(void **state)
{
    (void)state;
    const uint64_t expected = hash_of_scatter(1, 4, 1);
    assert_true(hash_of_scatter(2, RST_MAX_VARYINGS, 1) == expected);
    assert_true(hash_of_scatter(3, 4, 3) == expected);
}

static void a_run_outlasts_the_queue_but_not_the_limit(void **state)
{
    (void)state;
    canvas c = canvas_open(20, 1, 1);
    const vertex near = at(&c, 0.5, 0.5, 0.2, RED);
    const vertex far[2] = {at(&c, 0.5, 0.5, 0.7, GREEN), at(&c, 1.5, 0.5, 0.7, BLUE)};
    draw(&c, RST_MODE_POINTS, &near, 1, &sorted);
    for (int i = 1; i < RST_MAX_LAYERS; i++) {
        draw(&c, RST_MODE_POINTS, &far[1], 1, &sorted);
        draw(&c, RST_MODE_POINTS, &far[0], 1, &sorted);
    }
    canvas_end(&c);
    assert_picture(&c, "RB..................");

    canvas_begin(&c, NULL);
    for (int i = 0; i <= RST_MAX_LAYERS; i++)
        draw(&c, RST_MODE_POINTS, &near, 1, &sorted);
    assert_int_equal(rst_pass_end(c.context, NULL), RST_ERROR_LIMIT);
    canvas_begin(&c, NULL);
    const rst_mesh mesh = mesh_of(RST_MODE_POINTS, &near, 1);
    assert_int_equal(
        rst_draw(c.context,
                 &(rst_draw_desc){&mesh, &painter, &(rst_state){.sorted = true, .dither = true}},
                 NULL),
        RST_ERROR_ARGUMENT);
    canvas_destroy(&c);
}

static void keep_event(const rst_trace_event *event, void *user)
{
    rst_trace_event **next = user;
    *(*next)++ = *event;
}

static void a_trace_follows_the_compositing(void **state)
{
    (void)state;
    canvas c = canvas_create(&(rst_framebuffer_desc){.width = 9, .height = 9}, 2);
    rst_trace_event events[8];
    rst_trace_event *next = events;
    canvas_begin(&c, &(rst_pass_desc){.trace = &(rst_trace){2, 3, keep_event, &next}});
    draw_all_over(&c, 0.8, BLUE, NULL);
    draw_all_over(&c, 0.2, 0xff000033, &sorted);
    draw_all_over(&c, 0.5, GREEN, &sorted);
    draw_all_over(&c, 0.9, WHITE, &sorted);
    canvas_end(&c);
    assert_int_equal(next - events, 4);
    assert_true(events[1].tag == 4 && events[1].verdict == RST_VERDICT_DEPTH);
    assert_memory_equal(events[2].pixel, ((uint8_t[]){0, 255, 0, 255}), 4);
    assert_memory_equal(events[3].pixel, ((uint8_t[]){51, 204, 0, 255}), 4);
    assert_int_equal(count_pixels(&c, 0x33cc00ff), 81);
    canvas_destroy(&c);
}

static void copied_attributes_may_change_at_once(void **state)
{
    (void)state;
    enum { POINTS = 20000 };
    canvas c = canvas_open(2, 1, 1);
    vertex *points = test_calloc(POINTS, sizeof *points);
    for (int x = 0; x < 2; x++) {
        points[POINTS - 1] = at(&c, x + 0.5, 0.5, 0.5, x ? GREEN : RED);
        const rst_mesh mesh = mesh_of(RST_MODE_POINTS, points, POINTS);
        assert_ok(
            rst_draw(c.context, &(rst_draw_desc){&mesh, &painter, .copied_attributes = 3}, NULL));
    }
    test_free(points);
    canvas_end(&c);
    assert_picture(&c, "RG");
    canvas_destroy(&c);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(crossing_sheets_are_sorted_at_every_sample),
        cmocka_unit_test(more_layers_than_a_tile_holds_are_still_exact),
        cmocka_unit_test(opaque_draws_hide_layers_and_end_their_run),
        cmocka_unit_test(a_run_too_large_for_the_bins_gives_the_same_picture),
        cmocka_unit_test(a_run_outlasts_the_queue_but_not_the_limit),
        cmocka_unit_test(a_trace_follows_the_compositing),
        cmocka_unit_test(copied_attributes_may_change_at_once),
    };
    return run_on_every_isa(tests, COUNT(tests));
}
