/* simd.h's backend for every CPU: four lanes, which become SSE2, NEON or WebAssembly's SIMD. */
#ifndef RASTRUM_SIMD_PORTABLE_H
#define RASTRUM_SIMD_PORTABLE_H

#include "simd/by_lane.h"

#if defined(__SSE2__)

#include <emmintrin.h>

INLINE unsigned mask_bits(vmask mask)
{
    return (unsigned)_mm_movemask_ps((__m128)mask);
}

INLINE vfloat vf_min(vfloat a, vfloat b)
{
    return _mm_min_ps(a, b);
}

INLINE vfloat vf_max(vfloat a, vfloat b)
{
    return _mm_max_ps(a, b);
}

INLINE vfloat vf_sqrt(vfloat a)
{
    return _mm_sqrt_ps(a);
}

INLINE vint vi_round(vfloat a)
{
    return (vint)_mm_cvtps_epi32(a);
}

INLINE vshort vs_scale(vshort a, vshort fraction)
{
    /* SSE2 has only the two halves of the product. The result is twice the high half, plus the top
     * two bits of the low half, halved and rounded up. */
    const __m128i high = _mm_mulhi_epi16((__m128i)a, (__m128i)fraction);
    const __m128i low = _mm_mullo_epi16((__m128i)a, (__m128i)fraction);
    const __m128i rounding = _mm_avg_epu16(_mm_srli_epi16(low, 14), _mm_setzero_si128());
    return (vshort)_mm_add_epi16(_mm_add_epi16(high, high), rounding);
}

#elif defined(__aarch64__)

#include <arm_neon.h>

INLINE unsigned mask_bits(vmask mask)
{
    return (unsigned)vaddvq_s32((int32x4_t)(mask & (vint){1, 2, 4, 8}));
}

/* NEON's own minimum and maximum treat NaN and zeros differently. */
INLINE vfloat vf_min(vfloat a, vfloat b)
{
    return (vfloat)vi_select(a < b, (vint)a, (vint)b);
}

INLINE vfloat vf_max(vfloat a, vfloat b)
{
    return (vfloat)vi_select(a > b, (vint)a, (vint)b);
}

INLINE vfloat vf_sqrt(vfloat a)
{
    return (vfloat)vsqrtq_f32((float32x4_t)a);
}

INLINE vint vi_round(vfloat a)
{
    return (vint)vcvtnq_s32_f32((float32x4_t)a);
}

INLINE vshort vs_scale(vshort a, vshort fraction)
{
    return (vshort)vqrdmulhq_s16((int16x8_t)a, (int16x8_t)fraction);
}

#elif defined(__wasm_simd128__)

#include <wasm_simd128.h>

/* None of the "relaxed" instructions is used, since their results depend on the machine. */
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

#else
#error "Rastrum needs x86-64, AArch64 or WebAssembly; another CPU needs these six functions"
#endif

INLINE vmask mask_and_not(vmask a, vmask b)
{
    return a & ~b;
}

INLINE vint vi_select(vmask mask, vint yes, vint no)
{
    return (mask & yes) | (~mask & no);
}

INLINE vint vi_select_by_sign(vint signs, vint if_negative, vint otherwise)
{
    return vi_select(vi_less(signs, vi_splat(0)), if_negative, otherwise);
}

INLINE vint vi_min(vint a, vint b)
{
    return vi_select(a < b, a, b);
}

INLINE vint vi_max(vint a, vint b)
{
    return vi_select(a > b, a, b);
}

/* SSE2 has no floor, so this rounds to the nearest and subtracts 1 where that went up: a comparison
 * gives -1 for yes. Floats from 2^23 up are whole already, and -0 must keep its sign. */
INLINE vfloat vf_floor(vfloat a)
{
    const vmask has_fraction = (vfloat)((vint)a & INT32_MAX) < 0x1p23F;
    const vint nearest = vi_round((vfloat)(has_fraction & (vint)a));
    const vint below = nearest + (a < __builtin_convertvector(nearest, vfloat));
    const vint keeping_sign = (vint) __builtin_convertvector(below, vfloat) | ((vint)a & INT32_MIN);
    return (vfloat)vi_select(has_fraction, keeping_sign, (vint)a);
}

INLINE vshort vs_max(vshort a, vshort b)
{
    return (a & (a > b)) | (b & ~(a > b));
}

INLINE vint vi_min_bytes(vint a, vint b)
{
    typedef uint8_t bytes __attribute__((vector_size(sizeof(vint))));
    const vint less = (vint)((bytes)a < (bytes)b);
    return (a & less) | (b & ~less);
}

INLINE vint vi_permute(vint value, vint index)
{
    return (vint){value[index[0]], value[index[1]], value[index[2]], value[index[3]]};
}

INLINE vint vi_lookup16(const int32_t table[16], vint index)
{
    return vi_gather((const uint32_t *)table, index);
}

INLINE void vi_load_pairs(const uint32_t *words, const uint32_t *index, vint *first, vint *second)
{
    typedef uint64_t two_pairs __attribute__((vector_size(16)));
    uint64_t pairs[LANES];
    UNROLL
    for (int i = 0; i < LANES; i++)
        memcpy(&pairs[i], words + index[i], sizeof pairs[i]);
    const vint a = (vint)(two_pairs){pairs[0], pairs[1]};
    const vint b = (vint)(two_pairs){pairs[2], pairs[3]};
    *first = __builtin_shufflevector(a, b, 0, 2, 4, 6);
    *second = __builtin_shufflevector(a, b, 1, 3, 5, 7);
}

INLINE void vs_gather_mixed(const uint32_t *words, const uint32_t *index, vint weight, vshort *even,
                            vshort *odd)
{
    vint a;
    vint b;
    vi_load_pairs(words, index, &a, &b);
    const vshort of_b = (vshort)(weight | weight << 16);
    *even = ((vshort)a & 0xff) * (of_b - 128) - ((vshort)b & 0xff) * of_b;
    *odd = ((vshort)a >> 8 & 0xff) * (of_b - 128) - ((vshort)b >> 8 & 0xff) * of_b;
}

INLINE vint vi_pack_bytes(const vfloat values[4])
{
    vuint word = {0};
    UNROLL
    for (int k = 0; k < 4; k++) {
        word |= (vuint)vi_round(vf_min(vf_max(values[k], vf_splat(0.0F)), vf_splat(255.0F)))
                << 8 * k;
    }
    return (vint)word;
}

INLINE void vi_stream(void *to, vint value)
{
    vi_store(to, value);
}

INLINE void finish_streaming(void)
{
}

INLINE int vi_compress(uint32_t *to, vmask mask, vint value)
{
    int count = 0;
    UNROLL
    for (int i = 0; i < LANES; i++) {
        to[count] = (uint32_t)value[i];
        count -= mask[i];
    }
    return count;
}

INLINE void vi_store_pairs(uint32_t *to, vint first, vint second)
{
    vi_store(to, __builtin_shufflevector(first, second, 0, 4, 1, 5));
    vi_store(to + LANES, __builtin_shufflevector(first, second, 2, 6, 3, 7));
}

INLINE void vi_load_triples(const void *from, vint out[3])
{
    int32_t members[3 * LANES];
    memcpy(members, from, sizeof members);
    UNROLL
    for (int k = 0; k < 3; k++)
        out[k] = (vint){members[k], members[k + 3], members[k + 6], members[k + 9]};
}

INLINE void transpose(const vfloat in[4], vfloat out[4])
{
    const vfloat xy01 = __builtin_shufflevector(in[0], in[1], 0, 4, 1, 5);
    const vfloat zw01 = __builtin_shufflevector(in[0], in[1], 2, 6, 3, 7);
    const vfloat xy23 = __builtin_shufflevector(in[2], in[3], 0, 4, 1, 5);
    const vfloat zw23 = __builtin_shufflevector(in[2], in[3], 2, 6, 3, 7);
    out[0] = __builtin_shufflevector(xy01, xy23, 0, 1, 4, 5);
    out[1] = __builtin_shufflevector(xy01, xy23, 2, 3, 6, 7);
    out[2] = __builtin_shufflevector(zw01, zw23, 0, 1, 4, 5);
    out[3] = __builtin_shufflevector(zw01, zw23, 2, 3, 6, 7);
}

INLINE void vf_transpose(vfloat rows[LANES])
{
    transpose(rows, rows);
}

INLINE void vf_load_quads(const void *base, const uint32_t *index, size_t scale, vfloat out[4])
{
    vfloat rows[4];
    UNROLL
    for (int i = 0; i < 4; i++)
        rows[i] = vf_load((const char *)base + index[i] * scale);
    transpose(rows, out);
}

INLINE void vf_store_quads(uint32_t *words, size_t stride, const vfloat in[4])
{
    vfloat rows[4];
    transpose(in, rows);
    UNROLL
    for (size_t i = 0; i < 4; i++)
        vf_store(words + i * stride, rows[i]);
}

#endif
