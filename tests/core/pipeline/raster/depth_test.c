/* The Z-buffer: its functions, its mask, polygon offset, and shading only what is visible. */
#include "support/canvas.h"
#include "support/random.h"

#include <stdatomic.h>

static void every_function_on_nearer_level_and_farther(void **state)
{
    (void)state;
    static const char *const pictures[] = {"#..", "...", "#..", ".#.", "##.",
                                           "..#", "#.#", ".##", "###"};
    const float middle = 0.5F;
    canvas c = canvas_create(&(rst_framebuffer_desc){.width = 3, .height = 1}, 2);
    for (rst_compare func = RST_COMPARE_DEFAULT; func <= RST_COMPARE_ALWAYS; func++) {
        const rst_state test = {.depth_test = func, .skip_depth_write = func % 2};
        canvas_begin(&c, &(rst_pass_desc){.clear_depth = &middle});
        for (int x = 0; x < 3; x++)
            draw_rect(&c, (rst_rect){x, 0, 1, 1}, 0.25 * (x + 1), WHITE, &test);
        canvas_end(&c);
        assert_picture(&c, pictures[func]);
        for (int x = 0; x < 3; x++) {
            const bool written = pictures[func][x] == '#' && !test.skip_depth_write;
            assert_near(depth_at(&c, x, 0), written ? 0.25 * (x + 1) : 0.5, 0);
        }
    }
    canvas_destroy(&c);
}

static void polygon_offset_adds_slope_and_units_and_is_clamped(void **state)
{
    (void)state;
    static const struct {
        float factor, units;
        double depth;
    } cases[] = {
        {0, 0, 0.28125}, {2, 0, 0.40625}, {0, -4096, 0.28125 - 1.0 / 4096}, {-9, 0, 0}, {99, 0, 1}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        canvas c = canvas_open(4, 4, 1);
        /* Depth grows by 1/16 a pixel rightwards and not at all downwards. */
        const vertex v[] = {at(&c, 0, 0, 0.25, WHITE), with_w(at(&c, 4, 0, 0.5, WHITE), 4),
                            at(&c, 0, 4, 0.25, WHITE)};
        draw(&c, RST_MODE_TRIANGLES, v, 3,
             &(rst_state){.offset_factor = cases[i].factor,
                          .offset_units = cases[i].units,
                          .depth_test = RST_COMPARE_ALWAYS});
        canvas_end(&c);
        assert_near(depth_at(&c, 0, 0), cases[i].depth, 1e-7);
        canvas_destroy(&c);
    }
}

static void one_unit_of_offset_wins_at_every_pixel(void **state)
{
    (void)state;
    rst_shader rewrites_depth = painter;
    rewrites_depth.writes_depth = true;
    generator random = {2};
    canvas c = canvas_open(70, 50, 1);
    for (int i = 0; i < 60; i++) {
        vertex v[2][3];
        for (int k = 0; k < 3; k++) {
            const double x = random_real(&random, -100, 170);
            const double y = random_real(&random, -100, 150);
            const double depth = random_real(&random, 0.01, 0.99);
            v[0][k] = at(&c, x, y, depth, RED);
            v[1][k] = at(&c, x, y, depth, GREEN);
        }
        c.shader = i % 3 == 2 ? &rewrites_depth : &painter;
        draw(&c, RST_MODE_TRIANGLES, v[0], 3, NULL);
        draw(&c, RST_MODE_TRIANGLES, v[1], 3,
             &(rst_state){.offset_units = i % 2 ? 1.0F : -1.0F,
                          .depth_test = i % 2 ? RST_COMPARE_GREATER : RST_COMPARE_LESS,
                          .alpha_test = i % 3 == 1 ? RST_COMPARE_GREATER : RST_COMPARE_ALWAYS});
        canvas_end(&c);
        assert_int_equal(count_pixels(&c, RED), 0);
        canvas_begin(&c, NULL);
    }
    canvas_destroy(&c);
}

/* Multipass drawing relies on this: depth depends on the vertices alone, not on the other state. */
static void a_second_draw_of_the_same_triangles_has_equal_depth(void **state)
{
    (void)state;
    vertex v[240] = {0};
    generator random = {1};
    for (size_t i = 0; i < COUNT(v); i++) {
        const double spread = i < 30 ? 2 : 0.08;
        for (int k = 0; k < 3; k++)
            v[i].position[k] = i % 3 ? v[i - 1].position[k] + random_float(&random, -spread, spread)
                                     : random_float(&random, -1, 1);
        v[i].position[3] = random_float(&random, 0.98, 1.02);
    }
    const rst_state unmark = {.depth_test = RST_COMPARE_EQUAL,
                              .stencil.zpass = RST_STENCIL_ZERO,
                              .blend.dst = RST_FACTOR_ONE};
    const rst_state find_marks = {.depth_test = RST_COMPARE_ALWAYS,
                                  .stencil = {RST_COMPARE_EQUAL, 1}};
    for (int samples = 1; samples <= 4; samples += 3) {
        canvas c = canvas_open(150, 90, samples);
        draw(&c, RST_MODE_TRIANGLES, v, COUNT(v), NULL);
        draw_all_over(&c, 1, CLEAR,
                      &(rst_state){.depth_test = RST_COMPARE_GREATER,
                                   .skip_depth_write = true,
                                   .stencil.zpass = RST_STENCIL_INCR});
        canvas_end(&c);
        uint8_t *marks = read_stencil(&c);
        int marked = 0;
        for (int i = 0; i < 150 * 90; i++)
            marked += marks[i];
        test_free(marks);
        assert_true(marked > 1000);
        canvas_begin(&c, &(rst_pass_desc){.keep_depth = true, .keep_stencil = true});
        draw(&c, RST_MODE_TRIANGLES, v, COUNT(v), &unmark);
        draw_all_over(&c, 0, RED, &find_marks);
        canvas_end(&c);
        assert_int_equal(count_pixels(&c, CLEAR), 150 * 90);
        canvas_destroy(&c);
    }
}

static atomic_int shaded;

static void count_fragments(rst_fragment_batch *batch)
{
    shaded += batch->count;
    paint_fragments(batch);
}

static void opaque_layers_drawn_far_to_near_are_shaded_once(void **state)
{
    (void)state;
    rst_shader shader = painter;
    shader.fragment = count_fragments;
    canvas c = canvas_open(150, 90, 1);
    c.shader = &shader;
    shaded = 0;
    for (int layer = 9; layer > 0; layer--)
        draw_all_over(&c, layer / 10.0, layer == 1 ? GREEN : RED, NULL);
    canvas_end(&c);
    assert_int_equal(count_pixels(&c, GREEN), 150 * 90);
    assert_int_equal(shaded, 150 * 90);
    assert_int_equal(rst_context_stats(c.context).fragments, 150 * 90);
    canvas_destroy(&c);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_function_on_nearer_level_and_farther),
        cmocka_unit_test(polygon_offset_adds_slope_and_units_and_is_clamped),
        cmocka_unit_test(one_unit_of_offset_wins_at_every_pixel),
        cmocka_unit_test(a_second_draw_of_the_same_triangles_has_equal_depth),
        cmocka_unit_test(opaque_layers_drawn_far_to_near_are_shaded_once),
    };
    return run_on_every_isa(tests, COUNT(tests));
}
