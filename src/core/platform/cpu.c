#include "platform/cpu.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#if defined(_WIN32)
#include <windows.h>
#else
#include <sched.h>
#include <unistd.h>
#endif

enum { PATH_SIZE = 4096 };

bool rsti_cpu_has_avx2(void)
{
#if defined(__x86_64__)
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
           __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt");
#else
    return false;
#endif
}

bool rsti_cpu_has_avx512(void)
{
#if defined(__x86_64__)
    return rsti_cpu_has_avx2() && __builtin_cpu_supports("avx512f") &&
           __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq") &&
           __builtin_cpu_supports("avx512vl");
#else
    return false;
#endif
}

#if defined(__linux__)

/* The first two numbers in a file. A word such as "max", or no file, gives zeros. */
static void read_numbers(const char *folder, const char *name, long numbers[2])
{
    char path[PATH_SIZE];
    char line[64];
    numbers[0] = numbers[1] = 0;
    if (snprintf(path, sizeof path, "%s/%s", folder, name) >= PATH_SIZE)
        return;
    FILE *file = fopen(path, "re");
    if (!file)
        return;
    if (fgets(line, sizeof line, file)) {
        char *rest = NULL;
        numbers[0] = strtol(line, &rest, 10);
        numbers[1] = strtol(rest, NULL, 10);
    }
    (void)fclose(file);
}

static long group_quota(const char *folder)
{
    long time[2]; /* allowed, in each period */
    read_numbers(folder, "cpu.max", time);
    if (time[0] <= 0) { /* version 1 of control groups has a file for each number */
        long period[2];
        read_numbers(folder, "cpu.cfs_quota_us", time);
        read_numbers(folder, "cpu.cfs_period_us", period);
        time[1] = period[0];
    }
    return time[0] > 0 && time[1] > 0 ? (time[0] - 1) / time[1] + 1 : INT_MAX;
}

static long lineage_quota(const char *mount, const char *controllers, const char *group)
{
    char folder[PATH_SIZE];
    if (snprintf(folder, sizeof folder, "%s/%s%s/", mount, controllers, group) >= PATH_SIZE)
        return INT_MAX;
    long tightest = INT_MAX;
    const char *top = folder + strlen(mount);
    for (char *slash = strrchr(top, '/'); slash; slash = strrchr(top, '/')) {
        *slash = '\0';
        const long quota = group_quota(folder);
        tightest = quota < tightest ? quota : tightest;
    }
    return tightest;
}

/* Version 1 mounts a hierarchy under its controllers' names, but not always in the kernel's order.
 */
static long hierarchy_quota(const char *mount, const char *controllers, const char *group)
{
    const char *const folders[] = {controllers, "cpu,cpuacct", "cpuacct,cpu", "cpu"};
    char listed[PATH_SIZE];
    (void)snprintf(listed, sizeof listed, ",%.200s,", controllers);
    if (!*controllers)
        return lineage_quota(mount, "", group);
    long quota = INT_MAX;
    for (size_t i = 0; i < 4 && quota == INT_MAX && strstr(listed, ",cpu,"); i++)
        quota = lineage_quota(mount, folders[i], group);
    return quota;
}

int rsti_cpu_quota(const char *membership_file, const char *mount)
{
    long tightest = INT_MAX;
    FILE *file = fopen(membership_file, "re");
    if (!file)
        return INT_MAX;
    char line[PATH_SIZE]; /* number:controllers:/group */
    while (fgets(line, sizeof line, file)) {
        line[strcspn(line, "\n")] = '\0';
        char *controllers = strchr(line, ':');
        char *group = controllers ? strchr(++controllers, ':') : NULL;
        if (group) {
            *group++ = '\0';
            const long quota = hierarchy_quota(mount, controllers, group);
            tightest = quota < tightest ? quota : tightest;
        }
    }
    (void)fclose(file);
    return (int)tightest;
}

#endif

int rsti_cpu_count(void)
{
#if defined(_WIN32)
    DWORD_PTR allowed = 0;
    DWORD_PTR present = 0;
    GetProcessAffinityMask(GetCurrentProcess(), &allowed, &present);
    const long count = allowed ? __builtin_popcountll(allowed) /* none, if in several groups */
                               : (long)GetActiveProcessorCount(ALL_PROCESSOR_GROUPS);
#elif defined(__wasm__)
    const long count = 1;
#else
    long count = sysconf(_SC_NPROCESSORS_ONLN);
#endif
#if defined(__linux__)
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        count = CPU_COUNT(&allowed);
    const int quota = rsti_cpu_quota("/proc/self/cgroup", "/sys/fs/cgroup");
    count = quota < count ? quota : count;
#endif
    return count < 1 ? 1 : (int)count;
}
