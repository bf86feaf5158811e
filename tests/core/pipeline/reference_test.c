/* The library against the plain reference, on seeded random sequences of draws. Every instruction
 * set and thread count must then give the same bits. RASTRUM_SEEDS=N tries N seeds of each kind. */
#include "support/random_draws.h"

#include <stdlib.h>

enum { PASSES = 2, DRAWS = 6, MOST_CONTEXTS = 12 };

typedef struct sequence {
    rst_framebuffer_desc target;
    rst_pass_desc passes[PASSES];
    float clear_depth;
    random_draw draws[PASSES][DRAWS];
} sequence;

/* They serve every seed, so that anything left over from a pass shows in the next. */
typedef struct contexts {
    rst_context *all[MOST_CONTEXTS];
    int count;
} contexts;

static float random_level(generator *random)
{
    return (float)random_int(random, 0, 255) / 255;
}

static void make_sequence(uint64_t seed, unsigned features, sequence *made)
{
    generator random = {seed << 8 | features};
    made->target = random_framebuffer(&random, features);
    made->clear_depth = (float)random_int(&random, 4, 8) / 8;
    for (int i = 0; i < PASSES; i++) {
        rst_pass_desc *pass = &made->passes[i];
        *pass = (rst_pass_desc){.clear_depth = one_in(&random, 3) ? &made->clear_depth : NULL};
        pass->keep_color = !one_in(&random, 2 + 6 * i);
        pass->keep_depth = !one_in(&random, 2 + 2 * i);
        pass->keep_stencil = !one_in(&random, 2 + 2 * i);
        pass->clear_stencil = (uint8_t)random_int(&random, -1, 2);
        pass->clear_color.r = pass->clear_color.b = random_level(&random);
        pass->clear_color.g = random_level(&random);
        pass->clear_color.a = random_level(&random);
        for (int k = 0; k < DRAWS; k++)
            make_random_draw(&random, &made->target, features, &made->draws[i][k]);
    }
}

/* The caller destroys the framebuffer. */
static canvas draw_with_library(rst_context *context, const sequence *s, int draw_count)
{
    canvas c = {.context = context, .width = s->target.width, .height = s->target.height};
    assert_ok(rst_framebuffer_create(&s->target, &c.framebuffer, NULL));
    for (int i = 0; i * DRAWS < draw_count; i++) {
        canvas_begin(&c, &s->passes[i]);
        for (int k = 0; k < DRAWS && i * DRAWS + k < draw_count; k++)
            submit(&c, &s->target, &s->draws[i][k]);
        canvas_end(&c);
    }
    return c;
}

static comparison compare_first_draws(rst_context *context, const sequence *s, int draw_count)
{
    reference expected = reference_create(&s->target);
    for (int i = 0; i < draw_count; i++) {
        if (i % DRAWS == 0)
            reference_clear(&expected, &s->passes[i / DRAWS]);
        reference_draw(&expected, &s->draws[i / DRAWS][i % DRAWS].plain);
    }
    const canvas actual = draw_with_library(context, s, draw_count);
    const comparison result = reference_compare(&expected, &actual);
    rst_framebuffer_destroy(actual.framebuffer);
    reference_destroy(&expected);
    return result;
}

static void report_first_wrong_draw(rst_context *context, const sequence *s, long seed)
{
    for (int i = 0; i < PASSES * DRAWS; i++) {
        const comparison result = compare_first_draws(context, s, i + 1);
        const plain_draw *wrong = &s->draws[i / DRAWS][i % DRAWS].plain;
        if (result.mismatch[0])
            fail_msg("seed %ld, %dx%d with %d samples, draw %d (mode %d, polygon mode %d): %s",
                     seed, s->target.width, s->target.height, s->target.samples, i,
                     (int)wrong->mode, (int)wrong->state.polygon_mode, result.mismatch);
    }
}

static void expect_same_bits(const contexts *made, const sequence *s, long seed)
{
    uint64_t first = 0;
    for (int i = 0; i < made->count; i++) {
        const canvas c = draw_with_library(made->all[i], s, PASSES * DRAWS);
        const uint64_t hash = canvas_hash(&c);
        const rst_stats stats = rst_context_stats(c.context);
        rst_framebuffer_destroy(c.framebuffer);
        if (i == 0)
            first = hash;
        if (hash != first)
            fail_msg("seed %ld: other bits from %s with %d threads", seed, rst_isa_name(stats.isa),
                     stats.threads);
    }
}

static void check_sequences(const contexts *made, unsigned features, long seeds)
{
    const char *asked = getenv("RASTRUM_SEEDS"); /* NOLINT(concurrency-mt-unsafe) */
    static sequence drawn;
    sequence *s = &drawn;
    long pixels = 0;
    long pinned = 0;
    for (long seed = asked ? strtol(asked, NULL, 10) : seeds; seed > 0; seed--) {
        make_sequence((uint64_t)seed, features, s);
        const comparison result = compare_first_draws(made->all[0], s, PASSES * DRAWS);
        if (result.mismatch[0])
            report_first_wrong_draw(made->all[0], s, seed);
        expect_same_bits(made, s, seed);
        pixels += result.pixels;
        pinned += result.pinned;
    }

    /* Ranges so wide that anything fits would make all of the above say nothing. */
    print_message("%ld of %ld pixels pinned\n", pinned, pixels);
    assert_true(pinned > pixels / 100 * 85);
}

static void opaque_triangles(void **state)
{
    check_sequences(*state, WITH_SAMPLES, 12);
}

static void lines_points_and_polygon_modes(void **state)
{
    check_sequences(*state, WITH_SAMPLES | WITH_LINES, 16);
}

static void clip_distances_sprites_and_edge_flags(void **state)
{
    check_sequences(*state, WITH_SAMPLES | WITH_LINES | WITH_GEOMETRY, 24);
}

static void fragment_tests(void **state)
{
    check_sequences(*state, WITH_TESTS, 16);
}

static void blending_logic_ops_and_masks(void **state)
{
    check_sequences(*state, WITH_MERGING, 16);
}

static void everything_mixed(void **state)
{
    check_sequences(*state, WITH_EVERYTHING, 60);
}

static int create_contexts(void **state)
{
    static const int thread_counts[] = {1, 2, 7};
    static contexts made;
    *state = &made;
    for (rst_isa isa = RST_ISA_PORTABLE; rst_isa_name(isa) && !(ONE_ISA_IS_ENOUGH && made.count);
         isa++)
        for (size_t i = 0; i < COUNT(thread_counts) && rst_isa_available(isa); i++)
            assert_ok(rst_context_create(&(rst_context_desc){thread_counts[i], isa},
                                         &made.all[made.count++], NULL));
    return 0;
}

static int destroy_contexts(void **state)
{
    const contexts *made = *state;
    for (int i = 0; i < made->count; i++)
        rst_context_destroy(made->all[i]);
    return 0;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(opaque_triangles),
        cmocka_unit_test(lines_points_and_polygon_modes),
        cmocka_unit_test(fragment_tests),
        cmocka_unit_test(blending_logic_ops_and_masks),
        cmocka_unit_test(clip_distances_sprites_and_edge_flags),
        cmocka_unit_test(everything_mixed),
    };
    return cmocka_run_group_tests(tests, create_contexts, destroy_contexts);
}
