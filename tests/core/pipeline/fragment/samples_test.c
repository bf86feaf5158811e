/* Counting the samples that pass, and the state that chooses among a pixel's samples. */
#include "support/random_draws.h"

enum { WIDTH = 140, HEIGHT = 90, VERTICES = 300 };

static void strew(const canvas *c, uint64_t seed, double reach, vertex vertices[VERTICES])
{
    generator random = {seed};
    double x = 0;
    double y = 0;
    for (int i = 0; i < VERTICES; i++) {
        x = i % 12 ? x : random_real(&random, 0, WIDTH);
        y = i % 12 ? y : random_real(&random, 0, HEIGHT);
        const double across = random_real(&random, -reach, reach);
        const double down = random_real(&random, -reach, reach);
        const double depth = random_real(&random, 0, 1);
        vertices[i] = at(c, x + across, y + down, depth, random_bits(&random));
    }
}

static void draw_counted(canvas *c, const rst_mesh *mesh, const rst_state *state, uint64_t *count)
{
    rst_draw_desc desc = {mesh, c->shader, state};
    desc.samples_passed = count;
    assert_ok(rst_draw(c->context, &desc, NULL));
}

static void paint_and_tally(rst_fragment_batch *batch)
{
    paint_fragments(batch);
    for (int i = 0; i < batch->count; i++) {
        batch->out[1].color[0][i] = 1;
        batch->discard[i] = is_hole((int)batch->x[i], (int)batch->y[i]) ? 5 : 0;
    }
}

typedef struct trial {
    uint64_t seed;
    double reach;
    int samples;
    rst_mode mode;
    rst_shader shader;
    rst_state state;
} trial;

/* Over a rectangle that hides some of it. */
static canvas draw_trial(const trial *t, int targets, int threads, uint64_t *count)
{
    const rst_framebuffer_desc desc = {WIDTH, HEIGHT, t->samples, targets,
                                       .targets = {[1] = {RST_FORMAT_R32F}}};
    canvas c = canvas_create(&desc, threads);
    vertex vertices[VERTICES];
    strew(&c, t->seed, t->reach, vertices);
    const rst_mesh mesh = mesh_of(t->mode, vertices, VERTICES);
    canvas_begin(&c, NULL);
    draw_rect(&c, (rst_rect){20, 10, 90, 60}, 0.5, BLUE, &(rst_state){.skip_targets = 2});
    c.shader = &t->shader;
    draw_counted(&c, &mesh, &t->state, count);
    canvas_end(&c);
    return c;
}

/* Without the counter: each sample that passes adds 1 to a target of floats. */
static uint64_t tally(trial t)
{
    if (!t.shader.fragment) {
        t.shader.discards = t.shader.writes_depth = t.state.alpha_to_coverage = false;
        t.state.alpha_test = RST_COMPARE_ALWAYS;
    }
    t.shader.fragment = paint_and_tally;
    t.state.skip_depth_write |= t.state.sorted;
    t.state.sorted = false;
    t.state.blend = counting.blend;
    t.state.logic_op = RST_LOGIC_OFF;
    t.state.skip_channels = t.state.skip_targets = 0;
    canvas c = draw_trial(&t, 2, 1, NULL);
    double sum = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        sum += value_at(&c, 1, i % WIDTH, i / WIDTH);
    canvas_destroy(&c);
    return (uint64_t)(sum * t.samples);
}

static trial random_trial(uint64_t seed)
{
    static const rst_mode modes[] = {RST_MODE_TRIANGLES, RST_MODE_LINES, RST_MODE_POINTS};
    generator random = {seed};
    trial t = {seed, seed % 4 ? 30 : 1.5, seed % 2 ? 4 : 1, modes[seed % 3], painter};
    t.shader.fragment = one_in(&random, 6) ? NULL : paint_and_tally;
    t.shader.discards = one_in(&random, 3);
    t.shader.discards_samples = one_in(&random, 2);
    t.shader.cut_out = one_in(&random, 2) ? paint_and_tally : NULL;
    t.shader.cut_out_varyings = 15;
    t.state.sorted = one_in(&random, 5);
    if (!t.state.sorted && one_in(&random, 2)) {
        const rst_framebuffer_desc desc = {WIDTH, HEIGHT, t.samples, 1};
        t.state = random_state(&random, &desc, WITH_LINES | WITH_TESTS | WITH_MERGING);
        t.shader.writes_depth = one_in(&random, 4);
    }
    t.state.skip_multisampling = one_in(&random, 5);
    t.state.alpha_to_coverage = one_in(&random, 5);
    t.state.skip_samples = one_in(&random, 5) ? 6 : 0;
    return t;
}

static void counts_are_exact_and_change_no_pixel(void **state)
{
    (void)state;
    int with_samples = 0;
    for (uint64_t seed = 0; seed < 150; seed++) {
        const trial t = random_trial(seed);
        uint64_t count = 7;
        canvas counted = draw_trial(&t, 1, 1 + (int)(seed % 5), &count);
        canvas plain = draw_trial(&t, 1, 1, NULL);
        assert_int_equal(count, 7 + tally(t));
        assert_int_equal(canvas_hash(&counted), canvas_hash(&plain));
        with_samples += count > 7;
        canvas_destroy(&counted);
        canvas_destroy(&plain);
    }
    assert_true(with_samples > 100);
}

static void ignore_event(const rst_trace_event *event, void *user)
{
    (void)event;
    (void)user;
}

/* So many sorted layers make each tile start again, in halves. */
static void draws_that_differ_only_in_their_counters_are_told_apart(void **state)
{
    (void)state;
    enum { LAYERS = 90 };
    for (int sorted = 0; sorted < 2; sorted++) {
        canvas c = canvas_create(&(rst_framebuffer_desc){70, 64}, 3);
        const vertex corners[] = {at(&c, 0, 0, 0.5, RED), at(&c, 0, 200, 0.5, RED),
                                  at(&c, 200, 0, 0.5, RED)};
        const rst_mesh mesh = mesh_of(RST_MODE_TRIANGLES, corners, 3);
        uint64_t counts[2] = {0};
        canvas_begin(&c, &(rst_pass_desc){.trace = &(rst_trace){65, 0, ignore_event}});
        for (int i = 0; i < LAYERS; i++) {
            draw_counted(&c, &mesh, &(rst_state){.skip_depth_write = true, .sorted = sorted},
                         i % 3 < 2 ? &counts[i % 3] : NULL);
        }
        canvas_end(&c);
        assert_int_equal(counts[0], 70 * 64 * LAYERS / 3);
        assert_int_equal(counts[1], counts[0]);
        canvas_destroy(&c);
    }
}

static void without_multisampling_four_samples_draw_as_one(void **state)
{
    (void)state;
    for (uint64_t seed = 0; seed < 60; seed++) {
        static random_draw draws[5];
        generator random = {seed};
        rst_framebuffer_desc desc = random_framebuffer(&random, WITH_TARGETS);
        for (size_t i = 0; i < COUNT(draws); i++) {
            make_random_draw(&random, &desc, WITH_EVERYTHING, &draws[i]);
            draws[i].plain.state.skip_multisampling = true;
            draws[i].plain.state.alpha_to_coverage = draws[i].plain.state.alpha_to_one = true;
        }
        uint64_t hashes[2];
        for (int k = 0; k < 2; k++) {
            desc.samples = k ? 4 : 1;
            canvas c = canvas_create(&desc, 2);
            canvas_begin(&c, NULL);
            for (size_t i = 0; i < COUNT(draws); i++)
                submit(&c, &desc, &draws[i]);
            canvas_end(&c);
            hashes[k] = canvas_hash(&c);
            canvas_destroy(&c);
        }
        assert_int_equal(hashes[0], hashes[1]);
    }
}

static void alpha_and_the_mask_choose_samples(void **state)
{
    (void)state;
    const struct {
        rst_state state;
        uint32_t alpha, expected;
    } cases[] = {
        {{.alpha_to_coverage = true}, 0, CLEAR},
        {{.alpha_to_coverage = true}, 60, 0x4000000f},
        {{.alpha_to_coverage = true}, 255, RED},
        {{.alpha_to_coverage = true, .alpha_to_one = true}, 100, 0x80000080},
        {{.alpha_to_coverage = true, .alpha_to_one = true, .sorted = true}, 180, 0xbf0000bf},
        {{.alpha_to_coverage = true, .alpha_to_one = true, .skip_samples = 1}, 100, 0x40000040},
        {{.alpha_to_one = true}, 0, RED},
        {{.alpha_to_one = true, .alpha_test = RST_COMPARE_GREATER, .alpha_ref = 0.5F}, 0, RED},
        {{.skip_samples = 0xf4}, 255, 0xbf0000bf},
        {{.skip_samples = 15, .alpha_to_one = true, .skip_multisampling = true}, 9, 0xff000009},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        canvas c = canvas_open(1, 1, 4);
        draw_all_over(&c, 0.5, 0xff000000 | cases[i].alpha, &cases[i].state);
        canvas_end(&c);
        assert_int_equal(pixel_at(&c, 0, 0), cases[i].expected);
        canvas_destroy(&c);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(counts_are_exact_and_change_no_pixel),
        cmocka_unit_test(draws_that_differ_only_in_their_counters_are_told_apart),
        cmocka_unit_test(without_multisampling_four_samples_draw_as_one),
        cmocka_unit_test(alpha_and_the_mask_choose_samples),
    };
    return run_on_every_isa(tests, COUNT(tests));
}
