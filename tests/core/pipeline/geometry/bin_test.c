/* Binning keeps the order of draws, however many there are and whatever they do. */
#include "support/canvas.h"
#include "support/random.h"

enum { SIDE = 256, POINTS = 4096 };

/* An instance covers one row in 16 with points, in a colour that counts the instances. */
static void spread_instances(rst_vertex_batch *batch)
{
    const uint32_t rows = POINTS / SIDE;
    const uint32_t layer = batch->instance / rows;
    for (int i = 0; i < batch->count; i++) {
        const uint32_t row = batch->vertex[i] / SIDE * rows + batch->instance % rows;
        batch->position[0][i] = (float)(batch->vertex[i] % SIDE * 2 + 1) / SIDE - 1;
        batch->position[1][i] = (float)(row * 2 + 1) / SIDE - 1;
        batch->position[2][i] = 0.5F - (float)batch->instance / 4096;
        batch->position[3][i] = 1;
        for (int k = 0; k < RST_MAX_VARYINGS; k++)
            batch->varying[k][i] = (float)layer / 255;
    }
}

/* A quarter of a million points with every varying: several times what the bins may hold. The
 * stencil counts the points that were nearer than all before them, which is each one only in order.
 */
static void a_draw_far_beyond_the_bins_memory_keeps_its_order(void **state)
{
    (void)state;
    enum { LAYERS = 4 };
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
    rst_texture *texture = create_depth_texture(&c);
    const float last_points = depth_at(&c, SIDE - 1, SIDE - 1);
    canvas_begin(&c, &(rst_pass_desc){.transient = true, .depth_texture = texture});
    draw_rect(&c, (rst_rect){0, 0, 100, 100}, 0, RED, NULL);
    assert_ok(rst_draw(c.context, &desc, NULL));
    canvas_end(&c);
    assert_int_equal(count_pixels(&c, RED), 100 * 100);
    assert_near(depth_at(&c, 0, 0), 1, 0);
    float *texels = read_texture(&c, texture);
    assert_near(texels[0], 0, 0);
    assert_near(texels[SIDE * SIDE - 1], last_points, 0);
    test_free(texels);
    rst_texture_destroy(texture);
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

typedef struct large_mesh {
    uint32_t vertices, indices; /* with no indices, the vertices are taken in order */
    int wander;                 /* how far an index may be from its place among the vertices */
    int varyings;
} large_mesh;

/* A random walk in short steps, with a few vertices that need clipping. */
static vertex *walk(generator *random, uint32_t count)
{
    vertex *vertices = test_calloc(count, sizeof *vertices);
    for (uint32_t i = 0; i < count; i++) {
        float *p = vertices[i].position;
        for (int k = 0; k < 2; k++)
            p[k] = i % 999 ? vertices[i - 1].position[k] + random_float(random, -0.04, 0.04)
                           : random_float(random, -0.7, 0.7);
        p[2] = random_float(random, -1, 1);
        p[3] = random_float(random, 0.99, 1.1);
        for (int k = 0; k < 4; k++)
            vertices[i].color[k] = random_float(random, 0, 1);
    }
    return vertices;
}

static void fill_varyings(rst_vertex_batch *batch)
{
    pass_vertices(batch);
    for (int k = 4; k < RST_MAX_VARYINGS; k++)
        for (int i = 0; i < batch->count; i++)
            batch->varying[k][i] = 0;
}

static void expect_whole_as_in_pieces(large_mesh size, const rst_state *state)
{
    enum { PIECE = 30 };
    generator random = {size.vertices};
    vertex *vertices = walk(&random, size.vertices);
    const uint32_t count = size.indices ? size.indices : size.vertices;
    uint32_t *indices = test_malloc(count * sizeof *indices);
    for (uint32_t i = 0; i < count; i++) {
        const uint64_t place = (uint64_t)i * size.vertices / count;
        const uint32_t aside = i % 3 ? 0 : (uint32_t)random_int(&random, 0, size.wander);
        indices[i] = i % 3 && size.indices ? indices[i - 1] + 1 : (uint32_t)place + aside;
        indices[i] %= size.vertices;
    }
    const rst_shader shader = {fill_varyings, .fragment = paint_fragments,
                               .varying_count = size.varyings};
    uint64_t hashes[2];
    for (int whole = 0; whole < 2; whole++) {
        canvas c = canvas_open(200, 130, 1);
        c.shader = &shader;
        rst_mesh mesh = mesh_of(RST_MODE_TRIANGLES, vertices, size.vertices);
        for (uint32_t first = 0; first < count; first += whole ? count : PIECE) {
            mesh.indices = whole && !size.indices ? NULL : indices + first;
            mesh.index_count = whole ? size.indices : PIECE;
            draw_mesh(&c, &mesh, state);
        }
        canvas_end(&c);
        assert_true(count_pixels(&c, CLEAR) < 200 * 130 - 100);
        hashes[whole] = canvas_hash(&c);
        canvas_destroy(&c);
    }
    assert_int_equal(hashes[0], hashes[1]);
    test_free(vertices);
    test_free(indices);
}

/* The reference checks small draws. Large ones are cut up, and share their vertices, in other ways.
 */
static void a_large_mesh_equals_its_triangles_in_small_draws(void **state)
{
    (void)state;
    static const large_mesh sizes[] = {
        {30000, 0, 0, 4},     {9000, 45000, 50, 4},    {20000, 60000, 20000, 5},
        {300, 30000, 300, 4}, {90000, 3000, 90000, 4}, {240000, 120000, 240000, RST_MAX_VARYINGS}};
    const rst_state blended = {.depth_test = RST_COMPARE_ALWAYS,
                               .blend = {RST_FACTOR_SRC_ALPHA, RST_FACTOR_ONE_MINUS_SRC_ALPHA}};
    for (size_t i = 0; i < COUNT(sizes); i++)
        expect_whole_as_in_pieces(sizes[i], i % 2 ? &blended : &(rst_state){.cull = RST_CULL_BACK});
}

static void fill_a_row(const rst_primitive *primitive, rst_emitter *emitter)
{
    rst_vertex point = primitive->vertices[0];
    for (int x = 0; x < RST_MAX_EMITTED; x++) {
        point.position[0] = (float)(2 * x + 1) / RST_MAX_EMITTED - 1;
        rst_emit(emitter, &point, 1);
    }
}

static void geometry_that_overflows_the_bins_unannounced_is_drawn_once(void **state)
{
    (void)state;
    enum { ROWS = 100, LAYERS = 7 };
    const rst_shader shader = {fill_varyings, fill_a_row, paint_fragments, RST_MAX_VARYINGS};
    canvas c = canvas_open(RST_MAX_EMITTED, ROWS, 1);
    vertex seeds[ROWS * LAYERS];
    for (int i = 0; i < ROWS * LAYERS; i++)
        seeds[i] = at(&c, 0, i % ROWS + 0.5, 0.5, ONE_LAYER);
    draw_all_over(&c, 0.5, ONE_LAYER, &counting);
    c.shader = &shader;
    draw(&c, RST_MODE_POINTS, seeds, COUNT(seeds), &counting);
    canvas_end(&c);
    assert_int_equal(count_pixels(&c, (1 + LAYERS) * ONE_LAYER), RST_MAX_EMITTED * ROWS);
    assert_int_equal(rst_context_stats(c.context).triangles,
                     2 + 2 * COUNT(seeds) * RST_MAX_EMITTED);
    canvas_destroy(&c);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_draw_far_beyond_the_bins_memory_keeps_its_order),
        cmocka_unit_test(a_large_mesh_equals_its_triangles_in_small_draws),
        cmocka_unit_test(seventy_thousand_draws_of_mixed_kinds_keep_their_order),
        cmocka_unit_test(geometry_that_overflows_the_bins_unannounced_is_drawn_once),
    };
    return run_on_every_isa(tests, COUNT(tests));
}
