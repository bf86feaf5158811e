/* The geometry stage: one primitive in, none or several of any kind out. */
#include "support/canvas.h"
#include "support/random.h"

static canvas open_with_stage(int width, int height, rst_shader *shader,
                              void (*geometry)(const rst_primitive *, rst_emitter *))
{
    canvas c = canvas_open(width, height, 1);
    *shader = painter;
    shader->geometry = geometry;
    c.shader = shader;
    return c;
}

static void pass_on(const rst_primitive *primitive, rst_emitter *emitter)
{
    rst_emit(emitter, primitive->vertices, primitive->vertex_count);
}

static void passing_primitives_on_changes_no_bit(void **state)
{
    (void)state;
    static vertex vertices[300];
    generator random = {1};
    for (size_t i = 0; i < COUNT(vertices); i++) {
        for (int k = 0; k < 4; k++) {
            vertices[i].position[k] = random_float(&random, k < 3 ? -1.5 : -0.2, 1.5);
            vertices[i].color[k] = random_float(&random, 0, 1);
        }
    }
    const rst_state blended = {.blend = {.src = RST_FACTOR_SRC_ALPHA, .dst = RST_FACTOR_SRC_COLOR}};
    for (rst_mode mode = RST_MODE_TRIANGLES; mode <= RST_MODE_POINTS; mode++) {
        uint64_t hashes[2];
        for (int staged = 0; staged < 2; staged++) {
            rst_shader shader;
            canvas c = open_with_stage(70, 40, &shader, staged ? pass_on : NULL);
            shader.flat = 2;
            draw(&c, mode, vertices, COUNT(vertices), &blended);
            canvas_end(&c);
            assert_true(count_pixels(&c, CLEAR) < 70 * 40 - 20);
            hashes[staged] = canvas_hash(&c);
            canvas_destroy(&c);
        }
        assert_int_equal(hashes[0], hashes[1]);
    }
}

/* On 4x4 pixels: drops point 0, and turns point 1 into a triangle, then a line, then a point. */
static void grow_second_point(const rst_primitive *primitive, rst_emitter *emitter)
{
    static const float steps[3][2] = {{0, 0}, {2, 0}, {0, -2}};
    for (int count = 3; count > 0 && primitive->index == 1; count--) {
        rst_vertex grown[3];
        for (int k = 0; k < count; k++) {
            grown[k] = primitive->vertices[0];
            grown[k].position[0] += steps[k][0];
            grown[k].position[1] += steps[k][1];
            grown[k].varying[3 - count] = 1;
        }
        rst_emit(emitter, grown, count);
    }
}

static void emitted_primitives_of_mixed_kinds_keep_their_order(void **state)
{
    (void)state;
    rst_shader shader;
    canvas c = open_with_stage(4, 4, &shader, grow_second_point);
    const vertex points[] = {at(&c, 3.5, 3.5, 0.5, WHITE), at(&c, 0.25, 0.25, 0.5, 0xff)};
    draw(&c, RST_MODE_POINTS, points, 2, &(rst_state){.depth_test = RST_COMPARE_ALWAYS});
    canvas_end(&c);
    assert_picture(&c, "BGGG RRR. RR.. R...");
    canvas_destroy(&c);
}

static void emit_as_told(const rst_primitive *primitive, rst_emitter *emitter)
{
    const int *told = primitive->uniforms;
    const rst_vertex copies[4] = {primitive->vertices[0]};
    for (int i = 0; i < told[0]; i++)
        rst_emit(emitter, copies, told[1]);
}

static void too_many_primitives_or_a_wrong_count_fail_the_pass(void **state)
{
    (void)state;
    static const int cases[][3] = {
        {RST_MAX_EMITTED, 1, true}, {RST_MAX_EMITTED + 1, 1, false}, {1, 0, false}, {1, 4, false}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        rst_shader shader;
        canvas c = open_with_stage(1, 1, &shader, emit_as_told);
        c.uniforms = cases[i];
        c.uniform_size = sizeof cases[i];
        vertex points[41];
        for (size_t k = 0; k < COUNT(points); k++)
            points[k] = at(&c, 0.5, 0.5, 0.5, ONE_LAYER);
        draw(&c, RST_MODE_POINTS, points, COUNT(points), &counting);
        assert_int_equal(rst_pass_end(c.context, NULL) == RST_OK, cases[i][2]);
        if (cases[i][2])
            assert_int_equal(rst_context_stats(c.context).fragments, 41 * RST_MAX_EMITTED);
        canvas_destroy(&c);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(passing_primitives_on_changes_no_bit),
        cmocka_unit_test(emitted_primitives_of_mixed_kinds_keep_their_order),
        cmocka_unit_test(too_many_primitives_or_a_wrong_count_fail_the_pass),
    };
    return run_on_every_isa(tests, COUNT(tests));
}
