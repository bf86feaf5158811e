/* What the doors need of the operating system. */
#ifndef RASTRUM_DOORS_SYSTEM_HOST_H
#define RASTRUM_DOORS_SYSTEM_HOST_H

#include <stdint.h>

/* Calls the function when the calling thread ends, unless the whole process does. A door has one
 * such function. */
void door_at_thread_exit(void (*function)(void));

/* The rest is for EGL and GLX alone. */

/* The door's one lock. A fork waits for it, so that the child finds it free. */
void door_lock(void);
void door_unlock(void);

/* Sleeps until `period` has passed since `*last`, and then moves that on. Both are nanoseconds. */
void door_keep_pace(int64_t *last, int64_t period);

#endif
