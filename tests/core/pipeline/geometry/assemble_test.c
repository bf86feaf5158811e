/* Primitive assembly: which vertices make each primitive, in which order. */
#include "support/canvas.h"

#include <string.h>

enum { LONG_RUN = 20001 };

/* Each primitive has a slot of its own, so threads never share one. */
typedef struct assembled {
    int vertices[LONG_RUN][3];
    int counts[LONG_RUN];
} assembled;

static void number_vertices(rst_vertex_batch *batch)
{
    for (int i = 0; i < batch->count; i++) {
        for (int k = 0; k < 4; k++)
            batch->position[k][i] = 1;
        batch->varying[0][i] = (float)batch->vertex[i];
    }
}

static void record(const rst_primitive *primitive, rst_emitter *emitter)
{
    (void)emitter;
    assembled *seen = *(assembled *const *)primitive->uniforms;
    seen->counts[primitive->index] = primitive->vertex_count;
    for (int k = 0; k < primitive->vertex_count; k++)
        seen->vertices[primitive->index][k] = (int)primitive->vertices[k].varying[0];
}

static const assembled *assemble(rst_mesh mesh, uint64_t primitives)
{
    static assembled seen;
    assembled *address = memset(&seen, 0, sizeof seen);
    canvas c = canvas_open(1, 1, 1);
    c.shader = &(rst_shader){.vertex = number_vertices, .geometry = record, .varying_count = 1};
    c.uniforms = &address;
    c.uniform_size = sizeof(assembled *);
    draw_mesh(&c, &mesh, NULL);
    canvas_end(&c);
    assert_int_equal(rst_context_stats(c.context).primitives, primitives);
    canvas_destroy(&c);
    return &seen;
}

/* `expected` has a word for each primitive and a digit for each of its vertices. */
static void expect_primitives(rst_mesh mesh, const char *expected)
{
    uint64_t words = expected[0] != 0;
    for (const char *p = expected; *p; p++)
        words += *p == ' ';
    const assembled *seen = assemble(mesh, words);
    char actual[64] = "";
    size_t length = 0;
    for (int i = 0; i < 10 && seen->counts[i]; i++) {
        if (i > 0)
            actual[length++] = ' ';
        for (int k = 0; k < seen->counts[i]; k++)
            actual[length++] = (char)('0' + seen->vertices[i][k]);
    }
    assert_string_equal(actual, expected);
}

static void every_mode_with_vertices_left_over_or_too_few(void **state)
{
    (void)state;
    static const struct {
        rst_mode mode;
        uint32_t count;
        const char *primitives;
    } cases[] = {
        {RST_MODE_TRIANGLES, 8, "012 345"},
        {RST_MODE_TRIANGLES, 2, ""},
        {RST_MODE_TRIANGLE_STRIP, 6, "012 213 234 435"},
        {RST_MODE_TRIANGLE_STRIP, 1, ""},
        {RST_MODE_TRIANGLE_FAN, 5, "012 023 034"},
        {RST_MODE_TRIANGLE_FAN, 2, ""},
        {RST_MODE_LINES, 5, "01 23"},
        {RST_MODE_LINE_STRIP, 4, "01 12 23"},
        {RST_MODE_LINE_STRIP, 0, ""},
        {RST_MODE_LINE_LOOP, 3, "01 12 20"},
        {RST_MODE_LINE_LOOP, 2, "01 10"},
        {RST_MODE_LINE_LOOP, 1, ""},
        {RST_MODE_POINTS, 3, "0 1 2"},
    };
    for (size_t i = 0; i < COUNT(cases); i++)
        expect_primitives((rst_mesh){.mode = cases[i].mode, .vertex_count = cases[i].count},
                          cases[i].primitives);
}

static void indices_of_both_widths(void **state)
{
    (void)state;
    rst_mesh mesh = {.mode = RST_MODE_TRIANGLE_FAN, .vertex_count = 10, .index_count = 4};
    mesh.indices = (const uint32_t[]){9, 4, 0, 7};
    expect_primitives(mesh, "940 907");
    mesh.indices = NULL;
    mesh.indices16 = (const uint16_t[]){3, 8, 8, 1};
    expect_primitives(mesh, "388 381");
    mesh.index_count = 0;
    expect_primitives(mesh, "");
}

/* Long enough to be split among threads. */
static void long_strips_fans_and_loops_hold_together(void **state)
{
    (void)state;
    rst_mesh mesh = {.mode = RST_MODE_TRIANGLE_STRIP, .vertex_count = LONG_RUN};
    const assembled *seen = assemble(mesh, LONG_RUN - 2);
    for (int i = 0; i < LONG_RUN - 2; i++)
        assert_memory_equal(seen->vertices[i], ((int[]){i + i % 2, i + 1 - i % 2, i + 2}), 12);
    mesh.mode = RST_MODE_TRIANGLE_FAN;
    seen = assemble(mesh, LONG_RUN - 2);
    for (int i = 0; i < LONG_RUN - 2; i++)
        assert_memory_equal(seen->vertices[i], ((int[]){0, i + 1, i + 2}), 12);
    mesh.mode = RST_MODE_LINE_LOOP;
    seen = assemble(mesh, LONG_RUN);
    for (int i = 0; i < LONG_RUN; i++)
        assert_memory_equal(seen->vertices[i], ((int[]){i, (i + 1) % LONG_RUN}), 8);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_mode_with_vertices_left_over_or_too_few),
        cmocka_unit_test(indices_of_both_widths),
        cmocka_unit_test(long_strips_fans_and_loops_hold_together),
    };
    return run_on_every_isa(tests, COUNT(tests));
}
