/* Running code that cannot be trusted to return in a process of its own. POSIX only. */
#ifndef RASTRUM_IO_SYSTEM_CHILD_H
#define RASTRUM_IO_SYSTEM_CHILD_H

#include <stdbool.h>
#include <stddef.h>

/* Zeroed memory that a child shares with its parent, at the same address. A page costs nothing
 * until it is used. NULL if it cannot be had. */
void *rsti_os_share_memory(size_t size);
void rsti_os_unshare_memory(void *start, size_t size);

typedef struct child_limits {
    double bytes;   /* of address space, beyond what the parent has; held only on Linux */
    double seconds; /* of the CPU's time */
} child_limits;

typedef enum child_end {
    CHILD_NOT_STARTED, /* errno says why */
    CHILD_OUT_OF_TIME,
    CHILD_STALLED, /* it waited, as for a lock that another thread held at the fork */
    CHILD_ENDED,   /* for any other reason: only what it left in shared memory tells of success */
} child_end;

/* Calls `work` in a copy of this process, with only this thread, and waits for that to end. */
child_end rsti_os_run_child(void (*work)(void *user), void *user, child_limits limits);

/* For `work`: ends the child at once. */
_Noreturn void rsti_os_end_child(void);

#endif
