/* Run by in_german.sh. localeconv fills one buffer for all threads, so another thread changes the
 * decimal point under a parser that asks for it, even one that has put its own thread in "C". */
#include "guest/guest.h"

#include <dlfcn.h>
#include <locale.h>
#include <pthread.h>
#include <stdatomic.h>

static struct lconv *(*real_localeconv)(void);
static atomic_bool racing;
static atomic_uint rival_calls;

/* Stands in front of the C library's, so that the other thread wins the race every time. */
__attribute__((visibility("default"))) struct lconv *localeconv(void)
{
    struct lconv *shared = real_localeconv();
    for (const unsigned before = rival_calls; racing && rival_calls - before < 2;)
        sched_yield();
    return shared;
}

static void *ask_for_the_decimal_point(void *locale)
{
    uselocale(locale);
    for (; racing; rival_calls++)
        (void)real_localeconv();
    return NULL;
}

static void load_beside_a_thread_in(locale_t locale)
{
    pthread_t thread;
    racing = true;
    assert_int_equal(pthread_create(&thread, NULL, ask_for_the_decimal_point, locale), 0);
    for (int i = 0; i < 20; i++) {
        assert_near(describe_text("{\"time\": 1.5}").time, 1.5, 0);
        assert_near(describe_text("{\"time\": 0.12345678901234567}").time, 0.12345678901234567, 0);
        assert_near(describe_text(triangle_gltf).max.z, 0.1, 1e-7);
    }
    racing = false;
    assert_int_equal(pthread_join(thread, NULL), 0);
}

static void json_loads_while_another_thread_is_in_localeconv(void **state)
{
    (void)state;
    *(void **)&real_localeconv = dlsym(RTLD_NEXT, "localeconv");
    assert_non_null(real_localeconv);
    assert_non_null(setlocale(LC_ALL, ""));
    locale_t plain = newlocale(LC_ALL_MASK, "C", NULL);
    assert_non_null(plain);
    load_beside_a_thread_in(LC_GLOBAL_LOCALE);
    load_beside_a_thread_in(plain);
    freelocale(plain);
    assert_string_equal(localeconv()->decimal_point, ",");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(json_loads_while_another_thread_is_in_localeconv)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
