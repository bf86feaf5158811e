/* Grants or refuses the version and the profile that a program asks for, and finds functions. */
#include "doors/requests.h"

#include "gl/context.h"

#include <stdatomic.h>
#include <string.h>

bool door_version_exists(int major, int minor, bool forward_compatible)
{
    static const int last_minor[] = {[1] = 5, [2] = 1, [3] = 3, [4] = 6};
    return major >= (forward_compatible ? 3 : 1) && major <= 4 && minor >= 0 &&
           minor <= last_minor[major];
}

door_profile door_profile_of(int major, int minor, bool core, bool forward_compatible)
{
    if (core && (major > 3 || (major == 3 && minor >= 2)))
        return PROFILE_CORE;
    return forward_compatible ? PROFILE_FORWARD_COMPATIBLE : PROFILE_COMPATIBILITY;
}

bool door_grants(door_profile profile, int major, int minor)
{
    if (profile == PROFILE_COMPATIBILITY &&
        (major < GL_DOOR_MAJOR_VERSION ||
         (major == GL_DOOR_MAJOR_VERSION && minor <= GL_DOOR_MINOR_VERSION)))
        return true;

    static const char *const kinds[] = {
        [PROFILE_COMPATIBILITY] = "OpenGL",
        [PROFILE_CORE] = "the core profile of OpenGL",
        [PROFILE_FORWARD_COMPATIBLE] = "forward-compatible OpenGL",
        [PROFILE_ES] = "OpenGL ES",
    };
    static atomic_flag explained = ATOMIC_FLAG_INIT;
    if (!atomic_flag_test_and_set(&explained))
        gl_warn("the program asked for %s %d.%d, and this driver has only OpenGL %d.%d",
                kinds[profile], major, minor, GL_DOOR_MAJOR_VERSION, GL_DOOR_MINOR_VERSION);
    return false;
}

const gl_entry_point *door_find_function(const gl_entry_point *functions, size_t count,
                                         const char *name)
{
    for (size_t i = 0; i < count; i++)
        if (strcmp(name, functions[i].name) == 0)
            return &functions[i];
    return NULL;
}
