/* No driver can tell how much memory lies behind a pointer. So once calls have failed or been
 * tampered with, this keeps a roomy session of our driver from claiming memory that it lacks, and
 * from asking for work without end. Everything else is the driver's to refuse. */
#ifndef TESTS_OPENGL_RANDOM_SAFETY_H
#define TESTS_OPENGL_RANDOM_SAFETY_H

#include "opengl/random/session.h"

/* Starts as all zero. What cannot be asked between glBegin and glEnd is remembered. */
typedef struct safety {
    bool has_client_arrays;
    bool compiling, list_has_call;
} safety;

/* Makes the call unless it cannot be made safe, for which it may change client state. A call is
 * `wild` if its indices may be anything. */
void make_call_safely(safety *known, session *s, const call *c, bool wild);

#endif
