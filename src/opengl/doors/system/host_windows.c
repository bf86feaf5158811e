/* The end of a thread, on Windows. */
#include "doors/system/host.h"

#include <windows.h>

static DWORD slot = FLS_OUT_OF_INDEXES;

static void WINAPI thread_ending(void *function)
{
    ((void (*)(void))function)();
}

static BOOL WINAPI start(INIT_ONCE *once, void *parameter, void **context)
{
    (void)once;
    (void)parameter;
    (void)context;
    slot = FlsAlloc(thread_ending);
    return TRUE;
}

void door_at_thread_exit(void (*function)(void))
{
    static INIT_ONCE once = INIT_ONCE_STATIC_INIT;
    InitOnceExecuteOnce(&once, start, NULL, NULL);
    FlsSetValue(slot, (void *)function);
}
