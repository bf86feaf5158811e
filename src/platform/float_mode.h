/* The floating-point mode that every result assumes: round to nearest, subnormals kept, no traps.
 * An entry point that computes sets it, and puts the caller's back before it returns. */
#ifndef RASTRUM_PLATFORM_FLOAT_MODE_H
#define RASTRUM_PLATFORM_FLOAT_MODE_H

#include <stdint.h>

#if defined(__x86_64__)

typedef uint32_t float_mode;

static inline void float_mode_restore(float_mode mode)
{
    __asm__ volatile("ldmxcsr %0" : : "m"(mode) : "memory");
}

static inline float_mode float_mode_enter(void)
{
    const float_mode all_traps_masked = 0x1f80;
    const float_mode sticky_flags = 0x3f;
    float_mode callers = 0;
    __asm__ volatile("stmxcsr %0" : "=m"(callers) : : "memory");
    /* Changing the register is slow, and writing what it already holds is not. */
    float_mode_restore(all_traps_masked | (callers & sticky_flags));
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

#else
#error "Rastrum needs x86-64 or AArch64; another CPU needs these two functions"
#endif

#endif
