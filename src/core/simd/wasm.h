/* What portable.h needs of WebAssembly. None of its "relaxed" instructions is used, since
 * their results depend on the machine. */
#ifndef RASTRUM_SIMD_WASM_H
#define RASTRUM_SIMD_WASM_H

#include <wasm_simd128.h>

INLINE unsigned mask_bits(vmask mask)
{
    return (unsigned)wasm_i32x4_bitmask((v128_t)mask);
}

/* These two give their first operand when the comparison fails. */
INLINE vfloat vf_min(vfloat a, vfloat b)
{
    return (vfloat)wasm_f32x4_pmin((v128_t)b, (v128_t)a);
}

INLINE vfloat vf_max(vfloat a, vfloat b)
{
    return (vfloat)wasm_f32x4_pmax((v128_t)b, (v128_t)a);
}

INLINE vfloat vf_sqrt(vfloat a)
{
    return (vfloat)wasm_f32x4_sqrt((v128_t)a);
}

INLINE vint vi_round(vfloat a)
{
    return (vint)wasm_i32x4_trunc_sat_f32x4(wasm_f32x4_nearest((v128_t)a));
}

INLINE vshort vs_scale(vshort a, vshort fraction)
{
    return (vshort)wasm_i16x8_q15mulr_sat((v128_t)a, (v128_t)fraction);
}

#endif
