/* What the machine offers. */
#ifndef RASTRUM_PLATFORM_CPU_H
#define RASTRUM_PLATFORM_CPU_H

#include <stdbool.h>

bool rsti_cpu_has_avx2(void);
bool rsti_cpu_has_avx512(void);

/* The CPUs that this process may keep busy, under its affinity and its container's quota. */
int rsti_cpu_count(void);

/* The tightest CPU quota, rounded up to whole CPUs, on the groups that a /proc/self/cgroup file
 * names and on their ancestors under `mount`. INT_MAX when there is none. Linux only. */
int rsti_cpu_quota(const char *membership_file, const char *mount);

#endif
