/* Which kinds of context the doors give, and the one line that explains a refusal. */
#ifndef RASTRUM_DOORS_VERSION_H
#define RASTRUM_DOORS_VERSION_H

#include <stdbool.h>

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

#endif
