/* simd.h's backend for AVX2. Gathers are plain loads, because the gather instructions are slow on
 * many of the CPUs that stop at AVX2. */
#ifndef RASTRUM_SIMD_AVX2_H
#define RASTRUM_SIMD_AVX2_H

#include "simd/by_lane.h"

#include <immintrin.h>

#define X86(name) _mm256_##name
typedef __m256i x86_int;

INLINE unsigned mask_bits(vmask mask)
{
    return (unsigned)_mm256_movemask_ps((__m256)mask);
}

INLINE vmask mask_and_not(vmask a, vmask b)
{
    return (vmask)_mm256_andnot_si256((__m256i)b, (__m256i)a);
}

INLINE vint vi_select(vmask mask, vint yes, vint no)
{
    return (vint)_mm256_blendv_ps((__m256)no, (__m256)yes, (__m256)mask);
}

INLINE vint vi_select_by_sign(vint signs, vint if_negative, vint otherwise)
{
    return vi_select(signs, if_negative, otherwise); /* the instruction looks only at signs */
}

INLINE vint vi_permute(vint value, vint index)
{
    return (vint)_mm256_permutevar8x32_epi32((__m256i)value, (__m256i)index);
}

INLINE vint vi_lookup16(const int32_t table[16], vint index)
{
    return vi_select(index < 8, vi_permute(vi_load(table), index),
                     vi_permute(vi_load(table + 8), index));
}

INLINE __m128 load_two_pairs(const uint32_t *words, uint32_t low, uint32_t high)
{
    return _mm_loadh_pi((__m128)_mm_loadu_si64(words + low), (const __m64 *)(words + high));
}

INLINE __m256i shuffle_bytes(__m256i bytes, int32_t a, int32_t b, int32_t c, int32_t d)
{
    return _mm256_shuffle_epi8(bytes, _mm256_setr_epi32(a, b, c, d, a, b, c, d));
}

INLINE void load_pairs(const uint32_t *words, const uint32_t *at, __m256i pairs[2])
{
    pairs[0] = (__m256i)_mm256_set_m128(load_two_pairs(words, at[4], at[5]),
                                        load_two_pairs(words, at[0], at[1]));
    pairs[1] = (__m256i)_mm256_set_m128(load_two_pairs(words, at[6], at[7]),
                                        load_two_pairs(words, at[2], at[3]));
}

INLINE __m256i member_of_pairs(const __m256i pairs[2], int member)
{
    const __m256 a = (__m256)pairs[0], b = (__m256)pairs[1];
    return (__m256i)(member ? _mm256_shuffle_ps(a, b, 0xdd) : _mm256_shuffle_ps(a, b, 0x88));
}

INLINE void vi_stream(void *to, vint value)
{
    _mm256_stream_si256(to, (__m256i)value);
}

/* For each mask of 8 bits, the numbers of its set lanes, four bits each from the right. */
static const uint32_t set_lanes[256] = {
    0x00000000, 0x00000000, 0x00000001, 0x00000010, 0x00000002, 0x00000020, 0x00000021, 0x00000210,
    0x00000003, 0x00000030, 0x00000031, 0x00000310, 0x00000032, 0x00000320, 0x00000321, 0x00003210,
    0x00000004, 0x00000040, 0x00000041, 0x00000410, 0x00000042, 0x00000420, 0x00000421, 0x00004210,
    0x00000043, 0x00000430, 0x00000431, 0x00004310, 0x00000432, 0x00004320, 0x00004321, 0x00043210,
    0x00000005, 0x00000050, 0x00000051, 0x00000510, 0x00000052, 0x00000520, 0x00000521, 0x00005210,
    0x00000053, 0x00000530, 0x00000531, 0x00005310, 0x00000532, 0x00005320, 0x00005321, 0x00053210,
    0x00000054, 0x00000540, 0x00000541, 0x00005410, 0x00000542, 0x00005420, 0x00005421, 0x00054210,
    0x00000543, 0x00005430, 0x00005431, 0x00054310, 0x00005432, 0x00054320, 0x00054321, 0x00543210,
    0x00000006, 0x00000060, 0x00000061, 0x00000610, 0x00000062, 0x00000620, 0x00000621, 0x00006210,
    0x00000063, 0x00000630, 0x00000631, 0x00006310, 0x00000632, 0x00006320, 0x00006321, 0x00063210,
    0x00000064, 0x00000640, 0x00000641, 0x00006410, 0x00000642, 0x00006420, 0x00006421, 0x00064210,
    0x00000643, 0x00006430, 0x00006431, 0x00064310, 0x00006432, 0x00064320, 0x00064321, 0x00643210,
    0x00000065, 0x00000650, 0x00000651, 0x00006510, 0x00000652, 0x00006520, 0x00006521, 0x00065210,
    0x00000653, 0x00006530, 0x00006531, 0x00065310, 0x00006532, 0x00065320, 0x00065321, 0x00653210,
    0x00000654, 0x00006540, 0x00006541, 0x00065410, 0x00006542, 0x00065420, 0x00065421, 0x00654210,
    0x00006543, 0x00065430, 0x00065431, 0x00654310, 0x00065432, 0x00654320, 0x00654321, 0x06543210,
    0x00000007, 0x00000070, 0x00000071, 0x00000710, 0x00000072, 0x00000720, 0x00000721, 0x00007210,
    0x00000073, 0x00000730, 0x00000731, 0x00007310, 0x00000732, 0x00007320, 0x00007321, 0x00073210,
    0x00000074, 0x00000740, 0x00000741, 0x00007410, 0x00000742, 0x00007420, 0x00007421, 0x00074210,
    0x00000743, 0x00007430, 0x00007431, 0x00074310, 0x00007432, 0x00074320, 0x00074321, 0x00743210,
    0x00000075, 0x00000750, 0x00000751, 0x00007510, 0x00000752, 0x00007520, 0x00007521, 0x00075210,
    0x00000753, 0x00007530, 0x00007531, 0x00075310, 0x00007532, 0x00075320, 0x00075321, 0x00753210,
    0x00000754, 0x00007540, 0x00007541, 0x00075410, 0x00007542, 0x00075420, 0x00075421, 0x00754210,
    0x00007543, 0x00075430, 0x00075431, 0x00754310, 0x00075432, 0x00754320, 0x00754321, 0x07543210,
    0x00000076, 0x00000760, 0x00000761, 0x00007610, 0x00000762, 0x00007620, 0x00007621, 0x00076210,
    0x00000763, 0x00007630, 0x00007631, 0x00076310, 0x00007632, 0x00076320, 0x00076321, 0x00763210,
    0x00000764, 0x00007640, 0x00007641, 0x00076410, 0x00007642, 0x00076420, 0x00076421, 0x00764210,
    0x00007643, 0x00076430, 0x00076431, 0x00764310, 0x00076432, 0x00764320, 0x00764321, 0x07643210,
    0x00000765, 0x00007650, 0x00007651, 0x00076510, 0x00007652, 0x00076520, 0x00076521, 0x00765210,
    0x00007653, 0x00076530, 0x00076531, 0x00765310, 0x00076532, 0x00765320, 0x00765321, 0x07653210,
    0x00007654, 0x00076540, 0x00076541, 0x00765410, 0x00076542, 0x00765420, 0x00765421, 0x07654210,
    0x00076543, 0x00765430, 0x00765431, 0x07654310, 0x00765432, 0x07654320, 0x07654321, 0x76543210};

INLINE int vi_compress(uint32_t *to, vmask mask, vint value)
{
    const vuint shifts = {0, 4, 8, 12, 16, 20, 24, 28};
    const unsigned bits = mask_bits(mask);
    vi_store(to, vi_permute(value, (vint)(((vuint){0} + set_lanes[bits]) >> shifts)));
    return __builtin_popcount(bits);
}

INLINE void vi_store_pairs(uint32_t *to, vint first, vint second)
{
    vi_store(to, __builtin_shufflevector(first, second, 0, 8, 1, 9, 2, 10, 3, 11));
    vi_store(to + LANES, __builtin_shufflevector(first, second, 4, 12, 5, 13, 6, 14, 7, 15));
}

INLINE void vi_load_triples(const void *from, vint out[3])
{
    const char *bytes = from;
    const __m256i a = (__m256i)vi_load(bytes);
    const __m256i b = (__m256i)vi_load(bytes + 32);
    const __m256i c = (__m256i)vi_load(bytes + 64);
    const vint thirds = {0, 3, 6, 9, 12, 15, 18, 21};
    out[0] = vi_permute((vint)_mm256_blend_epi32(_mm256_blend_epi32(a, b, 0x92), c, 0x24), thirds);
    out[1] =
        vi_permute((vint)_mm256_blend_epi32(_mm256_blend_epi32(a, b, 0x24), c, 0x49), thirds + 1);
    out[2] =
        vi_permute((vint)_mm256_blend_epi32(_mm256_blend_epi32(a, b, 0x49), c, 0x92), thirds + 2);
}

/* A 4x4 transpose inside each 128-bit half. */
INLINE void transpose_halves(const vfloat in[4], vfloat out[4])
{
    const __m256 xy01 = _mm256_shuffle_ps(in[0], in[1], 0x44);
    const __m256 zw01 = _mm256_shuffle_ps(in[0], in[1], 0xee);
    const __m256 xy23 = _mm256_shuffle_ps(in[2], in[3], 0x44);
    const __m256 zw23 = _mm256_shuffle_ps(in[2], in[3], 0xee);
    out[0] = _mm256_shuffle_ps(xy01, xy23, 0x88);
    out[1] = _mm256_shuffle_ps(xy01, xy23, 0xdd);
    out[2] = _mm256_shuffle_ps(zw01, zw23, 0x88);
    out[3] = _mm256_shuffle_ps(zw01, zw23, 0xdd);
}

INLINE void vf_transpose(vfloat rows[LANES])
{
    vfloat first[4];
    vfloat second[4];
    transpose_halves(rows, first);
    transpose_halves(rows + 4, second);
    UNROLL
    for (int k = 0; k < 4; k++) {
        rows[k] = _mm256_insertf128_ps(first[k], _mm256_castps256_ps128(second[k]), 1);
        rows[k + 4] = _mm256_permute2f128_ps(first[k], second[k], 0x31);
    }
}

INLINE void vf_load_quads(const void *base, const uint32_t *index, size_t scale, vfloat out[4])
{
    vfloat rows[4];
    UNROLL
    for (int i = 0; i < 4; i++) {
        __m128 low;
        __m128 high;
        memcpy(&low, (const char *)base + index[i] * scale, sizeof low);
        memcpy(&high, (const char *)base + index[i + 4] * scale, sizeof high);
        rows[i] = _mm256_set_m128(high, low);
    }
    transpose_halves(rows, out);
}

INLINE void vf_store_quads(uint32_t *words, size_t stride, const vfloat in[4])
{
    vfloat rows[4];
    transpose_halves(in, rows);
    UNROLL
    for (size_t i = 0; i < 4; i++) {
        _mm256_storeu2_m128((float *)(words + (i + 4) * stride), (float *)(words + i * stride),
                            rows[i]);
    }
}

#include "simd/x86.h"

#endif
