/* The floating-point mode that every result assumes: round to nearest, subnormals kept, no traps.
 * An entry point that computes sets it, and puts the caller's back before it returns. */
#ifndef RASTRUM_PLATFORM_FLOAT_MODE_H
#define RASTRUM_PLATFORM_FLOAT_MODE_H

#include <stdint.h>

#if defined(__x86_64__)

/* Rastrum computes in SSE, but the C library takes its rounding from the x87 when it converts
 * numbers to and from text. */
typedef struct float_mode {
    uint32_t sse;
    uint16_t x87;
} float_mode;

static inline void float_mode_restore(float_mode mode)
{
    uint16_t x87 = 0;
    __asm__ volatile("ldmxcsr %1\n\tfnstcw %0" : "=m"(x87) : "m"(mode.sse) : "memory");
    if (x87 != mode.x87)
        __asm__ volatile("fldcw %0" : : "m"(mode.x87) : "memory");
}

static inline float_mode float_mode_enter(void)
{
    const uint32_t all_traps_masked = 0x1f80;
    const uint32_t sticky_flags = 0x3f;
    const unsigned x87_rounding = 0xc00;
    float_mode callers = {0};
    __asm__ volatile("stmxcsr %0\n\tfnstcw %1" : "=m"(callers.sse), "=m"(callers.x87) : : "memory");
    /* Changing the register is slow, and writing what it already holds is not. */
    float_mode_restore((float_mode){all_traps_masked | (callers.sse & sticky_flags),
                                    (uint16_t)(callers.x87 & ~x87_rounding)});
    return callers;
}

#elif defined(__aarch64__)

typedef uint64_t float_mode;

static inline void float_mode_restore(float_mode mode)
{
    __asm__ volatile("msr fpcr, %0" : : "r"(mode) : "memory");
}

static inline float_mode float_mode_enter(void)
{
    float_mode callers = 0;
    __asm__ volatile("mrs %0, fpcr" : "=r"(callers) : : "memory");
    float_mode_restore(0);
    return callers;
}

#elif defined(__wasm__)

/* WebAssembly has no other mode. */
typedef int float_mode;

static inline void float_mode_restore(float_mode mode)
{
    (void)mode;
}

static inline float_mode float_mode_enter(void)
{
    return 0;
}

#else
#error "Rastrum needs x86-64, AArch64 or WebAssembly; another CPU needs these two functions"
#endif

#endif
