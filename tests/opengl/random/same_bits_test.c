/* Random sequences give the same bits with any threads and instruction set, and whether their calls
 * are queued or each is finished at once. cases.h tells how to run one again. */
#include "opengl/random/cases.h"
#include "opengl/random/shaders.h"

#include <rastrum/context.h>

typedef struct setting {
    const char *threads;
    rst_isa isa;
    bool eager;
} setting;

static cases wanted;
static setting tried;

static void set_variable(const char *name, const char *value)
{
#if defined(_WIN32)
    assert_int_equal(_putenv_s(name, value), 0);
#else
    assert_int_equal(setenv(name, value, true), 0);
#endif
}

static uint64_t hash_with(const char *script, setting chosen)
{
    set_variable("RASTRUM_GL_THREADS", chosen.threads);
    set_variable("RASTRUM_GL_ISA", rst_isa_name(chosen.isa));
    return hash_script(script, chosen.eager);
}

static const setting plainest = {"1", RST_ISA_PORTABLE, true};

static bool gives_other_bits(const char *script)
{
    const uint64_t expected = hash_with(script, plainest);
    return hash_with(script, tried) != expected;
}

static void check_seed(long seed, licence allowed)
{
    static const char *const thread_counts[] = {"1", "2", "5"};
    char *script = script_of(&wanted, "sequence", seed, allowed);
    const uint64_t expected = hash_with(script, plainest);
    for (rst_isa isa = RST_ISA_PORTABLE; rst_isa_name(isa); isa++) {
        for (int i = 0; i < 3 && rst_isa_available(isa); i++) {
            tried = (setting){thread_counts[i], isa, false};
            if (hash_with(script, tried) == expected)
                continue;
            print_needed_steps(script, gives_other_bits);
            fail_msg(
                "seed %ld: the calls above give other bits when queued, with %s and %s threads",
                seed, rst_isa_name(isa), tried.threads);
        }
    }
}

static void sequences_that_are_compared_with_mesa(void **state)
{
    (void)state;
    for (long seed = wanted.first; seed <= wanted.last; seed++)
        check_seed(seed, SPECIFIED);
}

static void sequences_with_what_is_left_to_the_driver(void **state)
{
    (void)state;
    for (long seed = wanted.first; seed <= wanted.last; seed++)
        check_seed(seed, LEFT_TO_DRIVER);
}

static void shaders_with_what_is_left_undefined(void **state)
{
    (void)state;
    for (long seed = wanted.first; !wanted.path && seed <= wanted.last; seed++) {
        uint64_t expected = 0;
        for (rst_isa isa = RST_ISA_PORTABLE; rst_isa_name(isa) && rst_isa_available(isa); isa++) {
            set_variable("RASTRUM_GL_THREADS", isa == RST_ISA_PORTABLE ? "1" : "3");
            set_variable("RASTRUM_GL_ISA", rst_isa_name(isa));
            const uint64_t hash = hash_shader((uint64_t)seed, LEFT_TO_DRIVER);
            if (isa != RST_ISA_PORTABLE && hash != expected)
                fail_msg("seed %ld: the shader gives other bits with %s", seed, rst_isa_name(isa));
            expected = hash;
        }
    }
}

int main(int argc, char **argv)
{
    wanted = cases_from(argc, argv, 30);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sequences_that_are_compared_with_mesa),
        cmocka_unit_test(sequences_with_what_is_left_to_the_driver),
        cmocka_unit_test(shaders_with_what_is_left_undefined),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
