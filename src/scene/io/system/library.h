/* Opening a shared library while the program runs. */
#ifndef RASTRUM_IO_SYSTEM_LIBRARY_H
#define RASTRUM_IO_SYSTEM_LIBRARY_H

#include <string.h>

typedef void library_function(void);

#if defined(_WIN32)

#include <windows.h>

static inline void *library_open(const char *name)
{
    return LoadLibraryA(name);
}

static inline library_function *library_find(void *library, const char *name)
{
    return (library_function *)GetProcAddress(library, name);
}

static inline void library_close(void *library)
{
    if (library)
        FreeLibrary(library);
}

#else

#include <dlfcn.h>

/* NULL if it is not there. It stays loaded, so that the next file need not wait for it. */
static inline void *library_open(const char *name)
{
    return dlopen(name, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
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

#endif
