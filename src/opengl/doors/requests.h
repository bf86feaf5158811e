/* What programs ask of every door: a version of OpenGL, and functions by their names. */
#ifndef RASTRUM_DOORS_REQUESTS_H
#define RASTRUM_DOORS_REQUESTS_H

#include "gl/door.h"

typedef enum door_profile {
    PROFILE_COMPATIBILITY,
    PROFILE_CORE,
    PROFILE_FORWARD_COMPATIBLE,
    PROFILE_ES,
} door_profile;

/* Whether Khronos has published such an OpenGL. Forward compatibility came with 3.0. */
bool door_version_exists(int major, int minor, bool forward_compatible);

/* What a request to EGL or GLX amounts to. Profiles came with 3.2, and are ignored before it. */
door_profile door_profile_of(int major, int minor, bool core, bool forward_compatible);

/* Whether such a context can be had. The process's first refusal says why on stderr. The others are
 * silent, since toolkits try one version after another. */
bool door_grants(door_profile profile, int major, int minor);

/* NULL if none of them has that name. */
const gl_entry_point *door_find_function(const gl_entry_point *functions, size_t count,
                                         const char *name);

#endif
