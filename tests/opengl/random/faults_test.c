/* Each allocation of a short random sequence fails in turn. That must give GL_OUT_OF_MEMORY or
 * change nothing, and leak nothing. cases.h tells how to run one seed again. */
#include "faults/faults.h"
#include "opengl/random/cases.h"
#include "opengl/random/safety.h"

static cases wanted;

static rst_status run_script(const void *input, uint64_t *hash, rst_error *error)
{
    const char *script = input;
    session s = open_session(our_driver(), true);
    bool ran_out = !s.context;
    call c;
    while (!ran_out && next_call(&script, &c)) {
        const outcome given = make_call(&s, &c);
        hash_outcome(&given, hash);
        ran_out = take_error(&s) == GL_OUT_OF_MEMORY;
    }
    /* The state is now undefined, but a program that goes on must not crash. */
    safety known = {0};
    while (s.context && next_call(&script, &c))
        make_call_safely(&known, &s, &c, false);
    close_session(&s);
    *error = (rst_error){.status = RST_ERROR_MEMORY, .message = "out of memory"};
    return ran_out ? RST_ERROR_MEMORY : RST_OK;
}

static void running_out_of_memory_is_an_error(void **state)
{
    (void)state;
    assert_int_equal(setenv("RASTRUM_GL_THREADS", "2", true), 0);
    for (long seed = wanted.first; seed <= wanted.last; seed++) {
        const char *script = script_of(&wanted, "short_sequence", seed, LEFT_TO_DRIVER);
        if (wanted.first == wanted.last)
            (void)fputs(script, stderr);
        char name[32];
        (void)snprintf(name, sizeof name, "seed %ld", seed);
        assert_survives_faults(name, run_script, script);
    }
}

int main(int argc, char **argv)
{
    wanted = cases_from(argc, argv, 6);
    const struct CMUnitTest tests[] = {cmocka_unit_test(running_out_of_memory_is_an_error)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
