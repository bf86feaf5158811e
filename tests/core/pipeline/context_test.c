/* A context keeps to itself: from the caller's floating-point mode and from other contexts. */
#include "support/canvas.h"
#include "support/random.h"

#include <fenv.h>
#include <pthread.h>
#include <sched.h>

enum { WIDTH = 150, HEIGHT = 70, VERTICES = 90 };

typedef struct job {
    canvas canvas;
    const rst_surface_desc *surface;
    rst_status status;
} job;

static rst_surface_desc random_surface(void)
{
    static float numbers[VERTICES][6];
    static const rst_mesh mesh = {
        .vertex_count = VERTICES,
        .attributes = {{numbers[0], 3, sizeof numbers[0]}, {numbers[0] + 3, 3, sizeof numbers[0]}}};
    static const rst_light light = {.color = {1, 0.7F, 0.3F}, .direction = {-1, -2, -3}};
    static rst_view view = {.lights = &light, .light_count = 1};
    generator random = {1};
    for (int i = 0; i < VERTICES * 6; i++)
        numbers[i / 6][i % 6] = random_float(&random, -1, 1);
    view.view =
        rst_mat4_look_at((rst_vec3){0.3, 0.2, 1.3}, (rst_vec3){0, 0, 0}, (rst_vec3){0, 1, 0});
    view.projection = rst_mat4_perspective(60, 2, 0.7, 9);
    return (rst_surface_desc){.mesh = &mesh, .view = &view};
}

/* Without assertions, which belong to the main thread. */
static void *run(void *argument)
{
    job *j = argument;
    const rst_pass_desc pass = {.framebuffer = j->canvas.framebuffer,
                                .clear_color = {0.3F, 0.1F, 0.7F, 1}};
    for (int frame = 0; frame < 5 && j->status == RST_OK; frame++) {
        (void)rst_pass_begin(j->canvas.context, &pass, NULL);
        (void)rst_draw_surface(j->canvas.context, j->surface, NULL);
        j->status = rst_pass_end(j->canvas.context, NULL);
    }
    return NULL;
}

static job prepare(const rst_surface_desc *surface)
{
    return (job){canvas_create(&(rst_framebuffer_desc){WIDTH, HEIGHT}, 3), surface, RST_OK};
}

static uint64_t finish(job *j)
{
    assert_ok(j->status);
    assert_true(rst_context_stats(j->canvas.context).fragments > WIDTH * HEIGHT / 2);
    const uint64_t hash = canvas_hash(&j->canvas);
    canvas_destroy(&j->canvas);
    return hash;
}

static uint64_t usual_hash(const rst_surface_desc *surface)
{
    job j = prepare(surface);
    run(&j);
    return finish(&j);
}

static void the_callers_rounding_mode_changes_nothing_and_is_kept(void **state)
{
    (void)state;
    static const int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    const rst_surface_desc surface = random_surface();
    const uint64_t expected = usual_hash(&surface);
    for (size_t i = 0; i < COUNT(modes); i++) {
        volatile float three = 3;
        assert_int_equal(fesetround(modes[i]), 0);
        volatile float before[] = {1 / three, -1 / three};
        job j = prepare(&surface);
        run(&j);
        volatile float after[] = {1 / three, -1 / three};
        assert_int_equal(fesetround(FE_TONEAREST), 0);
        assert_true(before[0] == after[0] && before[1] == after[1]);
        assert_int_equal(finish(&j), expected);
    }
}

/* Where the CPU has no traps, this is just another frame. */
static void the_callers_traps_do_not_fire(void **state)
{
    (void)state;
    const rst_surface_desc surface = random_surface();
    const uint64_t expected = usual_hash(&surface);
    (void)feclearexcept(FE_ALL_EXCEPT);
    (void)feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW | FE_UNDERFLOW);
    job j = prepare(&surface);
    run(&j);
    (void)fedisableexcept(FE_ALL_EXCEPT);
    assert_int_equal(finish(&j), expected);
}

static void two_contexts_on_two_threads_do_not_meet(void **state)
{
    (void)state;
    const rst_surface_desc surface = random_surface();
    const uint64_t expected = usual_hash(&surface);
    job jobs[2] = {prepare(&surface), prepare(&surface)};
    pthread_t other;
    assert_int_equal(pthread_create(&other, NULL, run, &jobs[1]), 0);
    run(&jobs[0]);
    assert_int_equal(pthread_join(other, NULL), 0);
    assert_int_equal(finish(&jobs[0]), expected);
    assert_int_equal(finish(&jobs[1]), expected);
}

static void the_default_thread_count_follows_affinity(void **state)
{
    (void)state;
    cpu_set_t allowed;
    cpu_set_t one;
    assert_int_equal(sched_getaffinity(0, sizeof allowed, &allowed), 0);
    CPU_ZERO(&one);
    CPU_SET((size_t)sched_getcpu(), &one);
    assert_int_equal(sched_setaffinity(0, sizeof one, &one), 0);
    rst_context *context = NULL;
    assert_ok(rst_context_create(NULL, &context, NULL));
    assert_int_equal(sched_setaffinity(0, sizeof allowed, &allowed), 0);
    assert_int_equal(rst_context_stats(context).threads, 1);
    assert_int_not_equal(rst_context_stats(context).isa, RST_ISA_AUTO);
    rst_context_destroy(context);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_callers_rounding_mode_changes_nothing_and_is_kept),
        cmocka_unit_test(the_callers_traps_do_not_fire),
        cmocka_unit_test(two_contexts_on_two_threads_do_not_meet),
        cmocka_unit_test(the_default_thread_count_follows_affinity),
    };
    return run_on_every_isa(tests, COUNT(tests));
}
