/* Opening a shared library while the program runs. */
#ifndef RASTRUM_PLATFORM_LIBRARY_H
#define RASTRUM_PLATFORM_LIBRARY_H

#include <dlfcn.h>
#include <string.h>

typedef void library_function(void);

/* NULL if it is not there. */
static inline void *library_open(const char *name)
{
    return dlopen(name, RTLD_NOW | RTLD_LOCAL);
}

static inline library_function *library_find(void *library, const char *name)
{
    void *address = dlsym(library, name);
    library_function *function = NULL;
    memcpy(&function, &address, sizeof function);
    return function;
}

static inline void library_close(void *library)
{
    if (library)
        (void)dlclose(library);
}

#endif
