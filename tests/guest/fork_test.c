/* A forked child has its parent's contexts but none of their threads, as in Python's
 * multiprocessing. */
#include "guest/guest.h"

#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

enum { SECONDS_TO_CALL_IT_A_HANG = 20 };

static float level;

static void paint(rst_fragment_batch *batch)
{
    for (int channel = 0; channel < 4; channel++)
        for (int i = 0; i < batch->count; i++)
            batch->out[0].color[channel][i] = level / 255;
}

static bool draws(rst_context *context, rst_framebuffer *framebuffer, uint8_t value)
{
    level = value;
    bool right = fill(context, framebuffer, paint);
    const rst_image image = rst_framebuffer_image(framebuffer, 0);
    for (int y = 0; y < image.height; y++)
        for (int x = 0; x < 4 * image.width; x++)
            right &= ((const uint8_t *)image.pixels + (size_t)y * image.stride)[x] == value;
    return right;
}

/* Workers spin for a moment after a frame. A fork may find them either way. */
static void let_workers_sleep(void)
{
    usleep(100000);
}

static void check_children(int frames_in_child)
{
    rst_context *context = NULL;
    assert_int_equal(rst_context_create(&(rst_context_desc){.threads = 4}, &context, NULL), RST_OK);
    rst_framebuffer *framebuffer = many_tiles();
    for (int round = 0; round < 4; round++) {
        assert_true(draws(context, framebuffer, 200));
        if (round % 2 == 0)
            let_workers_sleep();
        const pid_t child = fork();
        assert_true(child >= 0);
        if (child == 0) {
            signal(SIGSEGV, SIG_DFL); /* or cmocka would go on to the next test in here */
            alarm(SECONDS_TO_CALL_IT_A_HANG);
            bool right = true;
            for (int frame = 1; frame <= frames_in_child; frame++)
                right &= draws(context, framebuffer, (uint8_t)frame);
            rst_context_destroy(context);
            _exit(!right);
        }
        int status = -1;
        assert_int_equal(waitpid(child, &status, 0), child);
        assert_int_equal(status, 0);
    }
    assert_true(draws(context, framebuffer, 100));
    rst_framebuffer_destroy(framebuffer);
    rst_context_destroy(context);
}

static void a_child_destroys_a_context(void **state)
{
    (void)state;
    check_children(0);
}

static void a_child_draws_with_a_context_and_destroys_it(void **state)
{
    (void)state;
    check_children(3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_child_destroys_a_context),
        cmocka_unit_test(a_child_draws_with_a_context_and_destroys_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
