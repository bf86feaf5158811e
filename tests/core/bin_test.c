/* Binning keeps the order of draws, however many there are and whatever they do. */
#include "core/canvas.h"

enum { SIDE = 256, POINTS = 4096 };

/* An instance covers one row in 16 with points, in a colour that counts the instances. */
static void spread_instances(rst_vertex_batch *batch)
{
    const uint32_t rows = POINTS / SIDE;
    for (int i = 0; i < batch->count; i++) {
        const uint32_t row = batch->vertex[i] / SIDE * rows + batch->instance % rows;
        batch->position[0][i] = (float)(batch->vertex[i] % SIDE * 2 + 1) / SIDE - 1;
        batch->position[1][i] = (float)(row * 2 + 1) / SIDE - 1;
        batch->position[2][i] = 0.5F - (float)batch->instance / 4096;
        batch->position[3][i] = 1;
        for (int k = 0; k < RST_MAX_VARYINGS; k++)
            batch->varying[k][i] = (float)(batch->instance / rows) / 255;
    }
}

/* Half a million points with every varying: several times what the bins may hold. The stencil
 * counts the points that were nearer than all before them, which is each one only in order. */
static void a_draw_far_beyond_the_bins_memory_keeps_its_order(void **state)
{
    (void)state;
    enum { LAYERS = 8 };
    const rst_shader shader = {
        .vertex = spread_instances, .fragment = paint_fragments, .varying_count = RST_MAX_VARYINGS};
    const rst_draw_desc desc = {.mesh =
                                    &(rst_mesh){.mode = RST_MODE_POINTS, .vertex_count = POINTS},
                                .shader = &shader,
                                .state = &(rst_state){.stencil.zpass = RST_STENCIL_INCR},
                                .instance_count = LAYERS * SIDE * SIDE / POINTS};
    canvas c = canvas_open(SIDE, SIDE, 1);
    assert_ok(rst_draw(c.context, &desc, NULL));
    canvas_end(&c);
    assert_int_equal(count_pixels(&c, 0x01010101U * (LAYERS - 1)), SIDE * SIDE);
    uint8_t *stencil = read_stencil(&c);
    for (int i = 0; i < SIDE * SIDE; i++)
        assert_int_equal(stencil[i], LAYERS);
    test_free(stencil);

    /* A transient pass must still carry its depth from one part to the next. */
    canvas_begin(&c, &(rst_pass_desc){.transient = true});
    draw_rect(&c, (rst_rect){0, 0, 100, 100}, 0, RED, NULL);
    assert_ok(rst_draw(c.context, &desc, NULL));
    canvas_end(&c);
    assert_int_equal(count_pixels(&c, RED), 100 * 100);
    assert_near(depth_at(&c, 0, 0), 1, 0);
    canvas_destroy(&c);
}

/* Each draw of three sets the pixel, or adds to it, or flips bits of it: no two may swap. */
static void seventy_thousand_draws_of_mixed_kinds_keep_their_order(void **state)
{
    (void)state;
    enum { DRAWS = 70000, COLUMNS = 130 };
    const rst_state kinds[] = {{.depth_test = RST_COMPARE_LEQUAL},
                               counting,
                               {.depth_test = RST_COMPARE_ALWAYS, .logic_op = RST_LOGIC_XOR}};
    canvas c = canvas_open(COLUMNS, 1, 1);
    vertex *points = test_malloc(DRAWS * sizeof *points);
    uint32_t expected[COLUMNS] = {0};
    for (uint32_t i = 0; i < DRAWS; i++) {
        const uint32_t x = i % COLUMNS;
        const uint32_t level = i % 61;
        const uint32_t results[] = {level, expected[x] + level, expected[x] ^ level};
        expected[x] = results[i % 3];
        points[i] = at(&c, x + 0.5, 0.5, 0.5, level);
        draw(&c, RST_MODE_POINTS, &points[i], 1, &kinds[i % 3]);
    }
    canvas_end(&c);
    for (int x = 0; x < COLUMNS; x++)
        assert_int_equal(pixel_at(&c, x, 0), expected[x]);
    assert_int_equal(rst_context_stats(c.context).draws, DRAWS);
    test_free(points);
    canvas_destroy(&c);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_draw_far_beyond_the_bins_memory_keeps_its_order),
        cmocka_unit_test(seventy_thousand_draws_of_mixed_kinds_keep_their_order),
    };
    return run_on_every_isa(tests, COUNT(tests));
}
