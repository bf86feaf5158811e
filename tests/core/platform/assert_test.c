/* RSTI_ASSERT in both of its forms, whichever this build uses. */
#include "testing.h"

#include <signal.h>
#include <string.h>

#if defined(__linux__)
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#endif

#undef RSTI_ASSERTIONS
#include "platform/assert.h"

static void when_off_it_evaluates_nothing(void **state)
{
    (void)state;
    int calls = 0;
    RSTI_ASSERT(++calls == 2);
    assert_int_equal(calls, 0);
}

#undef RASTRUM_PLATFORM_ASSERT_H
#undef RSTI_ASSERT
#define RSTI_ASSERTIONS
#include "platform/assert.h"

static void when_on_a_true_condition_is_evaluated_once(void **state)
{
    (void)state;
    int calls = 0;
    RSTI_ASSERT(++calls == 1);
    assert_int_equal(calls, 1);
}

static void when_on_a_false_condition_is_named_and_stops_the_process(void **state)
{
    (void)state;
#if defined(__linux__)
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    const pid_t child = fork();
    if (child == 0) {
        (void)setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
        (void)signal(SIGABRT, SIG_DFL);
        (void)dup2(ends[1], STDERR_FILENO);
        RSTI_ASSERT(child > 0);
        _exit(0);
    }
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_true(WIFSIGNALED(status) && WTERMSIG(status) == SIGABRT);
    assert_int_equal(close(ends[1]), 0);
    char message[1024] = "";
    assert_true(read(ends[0], message, sizeof message - 1) > 0);
    assert_int_equal(close(ends[0]), 0);
    assert_non_null(strstr(message, "assert_test.c:"));
    assert_non_null(strstr(message, "child > 0"));
#else
    skip(); /* there is no fork */
#endif
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(when_off_it_evaluates_nothing),
        cmocka_unit_test(when_on_a_true_condition_is_evaluated_once),
        cmocka_unit_test(when_on_a_false_condition_is_named_and_stops_the_process),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
