/* The default thread count under a container's quota, on made-up control groups. */
#include "testing.h"

#include "platform/cpu.h"

#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>

static void write_file(const char *path, const char *text)
{
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    assert_true(fputs(text, file) >= 0);
    assert_int_equal(fclose(file), 0);
}

static void version_2_takes_the_tightest_ancestor_rounded_up(void **state)
{
    (void)state;
    (void)mkdir("v2", 0777);
    (void)mkdir("v2/pod", 0777);
    (void)mkdir("v2/pod/job", 0777);
    write_file("member", "0::/pod/job\n");
    write_file("v2/cpu.max", "max 100000\n");
    write_file("v2/pod/cpu.max", "max 100000\n");
    write_file("v2/pod/job/cpu.max", "max 100000\n");
    assert_int_equal(rsti_cpu_quota("member", "v2"), INT_MAX);
    write_file("v2/pod/job/cpu.max", "800000 100000\n");
    assert_int_equal(rsti_cpu_quota("member", "v2"), 8);
    write_file("v2/pod/cpu.max", "250000 100000\n");
    assert_int_equal(rsti_cpu_quota("member", "v2"), 3);
    write_file("v2/cpu.max", "50000 100000\n");
    assert_int_equal(rsti_cpu_quota("member", "v2"), 1);
}

/* A container sees its own group at the top of the mount, under the host's name for it. */
static void version_1_is_found_where_the_container_has_it_mounted(void **state)
{
    (void)state;
    (void)mkdir("v1", 0777);
    (void)mkdir("v1/cpu,cpuacct", 0777);
    write_file("member", "5:memory:/docker/abc\n4:cpu,cpuacct:/docker/abc\n");
    write_file("v1/cpu,cpuacct/cpu.cfs_period_us", "100000\n");
    write_file("v1/cpu,cpuacct/cpu.cfs_quota_us", "-1\n");
    assert_int_equal(rsti_cpu_quota("member", "v1"), INT_MAX);
    write_file("v1/cpu,cpuacct/cpu.cfs_quota_us", "400000\n");
    assert_int_equal(rsti_cpu_quota("member", "v1"), 4);
    write_file("member", "4:cpuacct,cpu:/docker/abc\n");
    assert_int_equal(rsti_cpu_quota("member", "v1"), 4);
    write_file("member", "4:cpuset:/docker/abc\n");
    assert_int_equal(rsti_cpu_quota("member", "v1"), INT_MAX);
    assert_int_equal(rsti_cpu_quota("no such file", "v1"), INT_MAX);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(version_2_takes_the_tightest_ancestor_rounded_up),
        cmocka_unit_test(version_1_is_found_where_the_container_has_it_mounted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
