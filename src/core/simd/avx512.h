/* simd.h's backend for AVX-512 (F, BW, DQ and VL). */
#ifndef RASTRUM_SIMD_AVX512_H
#define RASTRUM_SIMD_AVX512_H

#include <immintrin.h>

#define X86(name) _mm512_##name
typedef __m512i x86_int;

/* Without optimisation GCC's gathers are macros that convert their own masks. */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wsign-conversion"

INLINE vmask vf_less(vfloat a, vfloat b)
{
    return _mm512_cmp_ps_mask(a, b, _CMP_LT_OQ);
}

INLINE vmask vf_less_equal(vfloat a, vfloat b)
{
    return _mm512_cmp_ps_mask(a, b, _CMP_LE_OQ);
}

INLINE vmask vi_less(vint a, vint b)
{
    return _mm512_cmplt_epi32_mask((__m512i)a, (__m512i)b);
}

INLINE vmask vi_equal(vint a, vint b)
{
    return _mm512_cmpeq_epi32_mask((__m512i)a, (__m512i)b);
}

INLINE vmask mask_and_not(vmask a, vmask b)
{
    return (vmask)(a & ~b);
}

INLINE unsigned mask_bits(vmask mask)
{
    return mask;
}

INLINE vmask mask_from_bits(unsigned bits)
{
    return (vmask)bits;
}

INLINE vint vi_select(vmask mask, vint yes, vint no)
{
    return (vint)_mm512_mask_blend_epi32(mask, (__m512i)no, (__m512i)yes);
}

INLINE vint vi_select_by_sign(vint signs, vint if_negative, vint otherwise)
{
    return vi_select(vi_less(signs, vi_splat(0)), if_negative, otherwise);
}

INLINE vint vi_permute(vint value, vint index)
{
    return (vint)_mm512_permutexvar_epi32((__m512i)index, (__m512i)value);
}

INLINE vint vi_lookup16(const int32_t table[16], vint index)
{
    return vi_permute(vi_load(table), index);
}

INLINE vint vi_gather(const uint32_t *words, vint index)
{
    return (vint)_mm512_mask_i32gather_epi32(_mm512_setzero_si512(), 0xffff, (__m512i)index, words,
                                             4);
}

INLINE __m512i shuffle_bytes(__m512i bytes, int32_t a, int32_t b, int32_t c, int32_t d)
{
    return _mm512_shuffle_epi8(bytes, _mm512_set4_epi32(d, c, b, a));
}

INLINE void load_pairs(const uint32_t *words, const uint32_t *at, __m512i pairs[2])
{
    const __m512i index = (__m512i)vi_load(at);
    const __m512i zero = _mm512_setzero_si512();
    pairs[0] = _mm512_mask_i32gather_epi64(zero, 0xff, _mm512_castsi512_si256(index), words, 4);
    pairs[1] =
        _mm512_mask_i32gather_epi64(zero, 0xff, _mm512_extracti64x4_epi64(index, 1), words, 4);
}

INLINE __m512i member_of_pairs(const __m512i pairs[2], int member)
{
    const vint even = {0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30};
    return _mm512_permutex2var_epi32(pairs[0], (__m512i)(even + member), pairs[1]);
}

INLINE void vi_store_masked(uint32_t *to, vmask mask, vint value)
{
    _mm512_mask_storeu_epi32(to, mask, (__m512i)value);
}

INLINE void vi_stream(void *to, vint value)
{
    _mm512_stream_si512(to, (__m512i)value);
}

INLINE void vi_scatter(uint32_t *words, vint index, vmask mask, vint value)
{
    _mm512_mask_i32scatter_epi32(words, mask, (__m512i)index, (__m512i)value, 4);
}

INLINE int vi_compress(uint32_t *to, vmask mask, vint value)
{
    /* Compressing straight to memory is very slow on some CPUs. */
    vi_store(to, (vint)_mm512_mask_compress_epi32((__m512i)value, mask, (__m512i)value));
    return __builtin_popcount(mask);
}

INLINE void vi_store_pairs(uint32_t *to, vint first, vint second)
{
    const vint low = {0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23};
    vi_store(to, (vint)_mm512_permutex2var_epi32((__m512i)first, (__m512i)low, (__m512i)second));
    vi_store(to + LANES,
             (vint)_mm512_permutex2var_epi32((__m512i)first, (__m512i)(low + 8), (__m512i)second));
}

INLINE void vi_load_triples(const void *from, vint out[3])
{
    const vint thirds = {0, 3, 6, 9, 12, 15, 18, 21, 24, 27, 30, 33, 36, 39, 42, 45};
    const char *bytes = from;
    const __m512i a = (__m512i)vi_load(bytes);
    const __m512i b = (__m512i)vi_load(bytes + 64);
    const __m512i c = (__m512i)vi_load(bytes + 128);
    UNROLL
    for (int k = 0; k < 3; k++) {
        const __m512i index = (__m512i)(thirds + k);
        const __mmask16 in_c = k == 2 ? 0xfc00 : 0xf800;
        out[k] = (vint)_mm512_mask_permutexvar_epi32(_mm512_permutex2var_epi32(a, index, b), in_c,
                                                     index, c);
    }
}

/* A 4x4 transpose inside each 128-bit quarter. */
INLINE void transpose_quarters(const vfloat in[4], vfloat out[4])
{
    const __m512 xy01 = _mm512_unpacklo_ps(in[0], in[1]);
    const __m512 zw01 = _mm512_unpackhi_ps(in[0], in[1]);
    const __m512 xy23 = _mm512_unpacklo_ps(in[2], in[3]);
    const __m512 zw23 = _mm512_unpackhi_ps(in[2], in[3]);
    out[0] = _mm512_shuffle_ps(xy01, xy23, 0x44);
    out[1] = _mm512_shuffle_ps(xy01, xy23, 0xee);
    out[2] = _mm512_shuffle_ps(zw01, zw23, 0x44);
    out[3] = _mm512_shuffle_ps(zw01, zw23, 0xee);
}

INLINE void vf_transpose(vfloat rows[LANES])
{
    vfloat blocks[4][4];
    UNROLL
    for (ptrdiff_t i = 0; i < 4; i++)
        transpose_quarters(rows + 4 * i, blocks[i]);
    UNROLL
    for (int k = 0; k < 4; k++) { /* the same again, with quarters for lanes */
        const __m512 low_01 = _mm512_shuffle_f32x4(blocks[0][k], blocks[1][k], 0x44);
        const __m512 high_01 = _mm512_shuffle_f32x4(blocks[0][k], blocks[1][k], 0xee);
        const __m512 low_23 = _mm512_shuffle_f32x4(blocks[2][k], blocks[3][k], 0x44);
        const __m512 high_23 = _mm512_shuffle_f32x4(blocks[2][k], blocks[3][k], 0xee);
        rows[k] = _mm512_shuffle_f32x4(low_01, low_23, 0x88);
        rows[k + 4] = _mm512_shuffle_f32x4(low_01, low_23, 0xdd);
        rows[k + 8] = _mm512_shuffle_f32x4(high_01, high_23, 0x88);
        rows[k + 12] = _mm512_shuffle_f32x4(high_01, high_23, 0xdd);
    }
}

INLINE __m128 load_four_words(const void *base, size_t offset)
{
    __m128 quad;
    memcpy(&quad, (const char *)base + offset, sizeof quad);
    return quad;
}

INLINE void vf_load_quads(const void *base, const uint32_t *index, size_t scale, vfloat out[4])
{
    vfloat rows[4];
    UNROLL
    for (int i = 0; i < 4; i++) {
        __m512 row = _mm512_castps128_ps512(load_four_words(base, index[i] * scale));
        row = _mm512_insertf32x4(row, load_four_words(base, index[i + 4] * scale), 1);
        row = _mm512_insertf32x4(row, load_four_words(base, index[i + 8] * scale), 2);
        rows[i] = _mm512_insertf32x4(row, load_four_words(base, index[i + 12] * scale), 3);
    }
    transpose_quarters(rows, out);
}

INLINE void vf_store_quads(uint32_t *words, size_t stride, const vfloat in[4])
{
    vfloat rows[4];
    transpose_quarters(in, rows);
    UNROLL
    for (size_t i = 0; i < 4; i++) {
        _mm_storeu_ps((float *)(words + i * stride), _mm512_castps512_ps128(rows[i]));
        _mm_storeu_ps((float *)(words + (i + 4) * stride), _mm512_extractf32x4_ps(rows[i], 1));
        _mm_storeu_ps((float *)(words + (i + 8) * stride), _mm512_extractf32x4_ps(rows[i], 2));
        _mm_storeu_ps((float *)(words + (i + 12) * stride), _mm512_extractf32x4_ps(rows[i], 3));
    }
}

#pragma GCC diagnostic pop

#include "simd/x86.h"

#endif
