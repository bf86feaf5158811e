/* Vectors of LANES values, on which each kernel is written once and compiled per instruction set.
 *
 * Arithmetic uses the compiler's vector operators. The rest is declared here and defined in one
 * backend for each instruction set, the only files with intrinsics. Every operation has one exact
 * meaning, lane by lane, so neither the instruction set nor LANES can show in a result. */
#ifndef RASTRUM_SIMD_SIMD_H
#define RASTRUM_SIMD_SIMD_H

#include "platform/assert.h"
#include "platform/integer.h"

#include <stddef.h>
#include <string.h>

#define INLINE static inline __attribute__((always_inline))
#define UNROLL _Pragma("GCC unroll 16")

#if defined(RSTI_ISA_AVX512)
#define ISA_PREFIX "rsti_avx512_"
enum { LANES = 16 };
#elif defined(RSTI_ISA_AVX2)
#define ISA_PREFIX "rsti_avx2_"
enum { LANES = 8 };
#else
#define ISA_PREFIX "rsti_portable_"
enum { LANES = 4 };
#endif

/* Marks the declaration of a kernel, so that each instruction set's copy links under its own name.
 */
#define KERNEL(name) __asm__(ISA_PREFIX #name)

typedef float vfloat __attribute__((vector_size(4 * LANES)));
typedef int32_t vint __attribute__((vector_size(4 * LANES)));
typedef uint32_t vuint __attribute__((vector_size(4 * LANES)));
typedef int16_t vshort __attribute__((vector_size(4 * LANES))); /* two in each lane */

/* A yes or no for each lane. Masks combine with & and |. */
#if defined(RSTI_ISA_AVX512)
typedef uint16_t vmask;
#else
typedef vint vmask;
#endif

enum { ALL_LANES = (1 << LANES) - 1, WIDEST_VECTOR = 16 };
_Static_assert(WIDEST_VECTOR % LANES == 0 && LANES % 4 == 0,
               "a vector is whole quads, and the widest is whole vectors");

/* Rounds a count up to whole vectors of every instruction set. */
INLINE uint64_t whole_vectors(uint64_t count)
{
    return (count + WIDEST_VECTOR - 1) / WIDEST_VECTOR * WIDEST_VECTOR;
}

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "pixels are read as little-endian words");

/* Comparisons with NaN give no. */
INLINE vmask vf_less(vfloat a, vfloat b);
INLINE vmask vf_less_equal(vfloat a, vfloat b);
INLINE vmask vi_less(vint a, vint b);
INLINE vmask vi_equal(vint a, vint b);
INLINE vmask mask_and_not(vmask a, vmask b);
INLINE unsigned mask_bits(vmask mask);
INLINE vmask mask_from_bits(unsigned bits);
INLINE vint vi_select(vmask mask, vint yes, vint no);
INLINE vint vi_select_by_sign(vint signs, vint if_negative, vint otherwise);

/* a < b ? a : b and a > b ? a : b, so a NaN in `a` gives `b`. */
INLINE vfloat vf_min(vfloat a, vfloat b);
INLINE vfloat vf_max(vfloat a, vfloat b);
INLINE vint vi_min(vint a, vint b);
INLINE vint vi_max(vint a, vint b);
INLINE vfloat vf_sqrt(vfloat a);
INLINE vfloat vf_floor(vfloat a);
/* To the nearest, ties to even. CPUs differ on NaN and on overflow, so clamp first. */
INLINE vint vi_round(vfloat a);
/* (a * fraction + 2^14) >> 15, for a fraction that is not negative. */
INLINE vshort vs_scale(vshort a, vshort fraction);
INLINE vshort vs_max(vshort a, vshort b);
/* Of each of a word's four bytes, without sign. */
INLINE vint vi_min_bytes(vint a, vint b);
/* Four values as the bytes of a word: each rounded and limited to 0..255, with NaN as 0. */
INLINE vint vi_pack_bytes(const vfloat values[4]);

/* Each lane takes the lane of `value` that its index names. */
INLINE vint vi_permute(vint value, vint index);
INLINE vint vi_lookup16(const int32_t table[16], vint index);
INLINE vint vi_gather(const uint32_t *words, vint index);
/* words[index[lane]] and the word after it. */
INLINE void vi_load_pairs(const uint32_t *words, const uint32_t *index, vint *first, vint *second);
/* For each byte, a * (128 - weight) + b * weight, where a is in words[index[lane]] and b in the
 * next word, and the weight is below 128. Bytes 0 and 2 go to `even`, and 1 and 3 to `odd`,
 * negated: x86 multiplies bytes by signed bytes, which can hold -128 but not 128. */
INLINE void vs_gather_mixed(const uint32_t *words, const uint32_t *index, vint weight, vshort *even,
                            vshort *odd);
INLINE void vi_scatter(uint32_t *words, vint index, vmask mask, vint value);
/* Rewrites the other lanes with what they held, so they must be the caller's to write. */
INLINE void vi_store_masked(uint32_t *to, vmask mask, vint value);
/* To an address aligned to a vector, past the cache. Call finish_streaming before it is read. */
INLINE void vi_stream(void *to, vint value);
INLINE void finish_streaming(void);
/* Packs the chosen lanes at `to` and counts them. May write a whole vector. */
INLINE int vi_compress(uint32_t *to, vmask mask, vint value);
/* Writes LANES pairs. */
INLINE void vi_store_pairs(uint32_t *to, vint first, vint second);
/* Splits LANES packed triples into their first, second and third members. */
INLINE void vi_load_triples(const void *from, vint out[3]);
/* Lane i of the four vectors is the 16 bytes at base + index[i] * scale. */
INLINE void vf_load_quads(const void *base, const uint32_t *index, size_t scale, vfloat out[4]);
/* Writes lane i of the four vectors to the 16 bytes at words + i * stride. */
INLINE void vf_store_quads(uint32_t *words, size_t stride, const vfloat in[4]);

/* Lane i of vector k changes places with lane k of vector i. */
INLINE void vf_transpose(vfloat rows[LANES]);

INLINE vint vi_splat(int32_t value)
{
    return (vint){0} + value;
}

INLINE vfloat vf_splat(float value)
{
    return value - (vfloat){0}; /* adding would turn -0 into +0 */
}

INLINE vint vi_load(const void *from)
{
    vint value;
    memcpy(&value, from, sizeof value);
    return value;
}

INLINE vfloat vf_load(const void *from)
{
    return (vfloat)vi_load(from);
}

INLINE void vi_store(void *to, vint value)
{
    memcpy(to, &value, sizeof value);
}

INLINE void vf_store(void *to, vfloat value)
{
    memcpy(to, &value, sizeof value);
}

/* Makes the compiler read lanes back from memory, which is quicker than extracting them. */
INLINE void keep_in_memory(uint32_t lanes[LANES])
{
    __asm__("" : "+m"(*(uint32_t(*)[LANES])lanes));
}

#if defined(RSTI_ISA_AVX512)
#include "simd/avx512.h"
#elif defined(RSTI_ISA_AVX2)
#include "simd/avx2.h"
#else
#include "simd/portable.h"
#endif

/* As vi_load_pairs, for indices that are not in memory. */
INLINE void vi_gather_pairs(const uint32_t *words, vint index, vint *first, vint *second)
{
    uint32_t at[LANES];
    vi_store(at, index);
    if (LANES == 8) /* only AVX2 reads the indices one by one */
        keep_in_memory(at);
    vi_load_pairs(words, at, first, second);
}

/* 0, 1, 2, ... */
INLINE vint vi_lane_numbers(void)
{
    static const int32_t numbers[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return vi_load(numbers);
}

INLINE vfloat vf_from_int(vint a)
{
    return __builtin_convertvector(a, vfloat);
}

/* These three wrap around, where the operators on signed lanes would be undefined. */
INLINE vint vi_wrapping_add(vint a, vint b)
{
    return (vint)((vuint)a + (vuint)b);
}

INLINE vint vi_wrapping_multiply(vint a, vint b)
{
    return (vint)((vuint)a * (vuint)b);
}

INLINE vint vi_shift_left(vint a, int bits)
{
    return (vint)((vuint)a << bits);
}

INLINE vint vi_shift_right_unsigned(vint a, int bits)
{
    return (vint)((vuint)a >> bits);
}

INLINE vfloat vf_select(vmask mask, vfloat yes, vfloat no)
{
    return (vfloat)vi_select(mask, (vint)yes, (vint)no);
}

/* 0 in the other lanes. */
INLINE vfloat vf_where(vmask mask, vfloat value)
{
#if defined(RSTI_ISA_AVX512)
    return vf_select(mask, value, vf_splat(0.0F));
#else
    return (vfloat)(mask & (vint)value);
#endif
}

INLINE vfloat vf_abs(vfloat a)
{
    return (vfloat)((vint)a & INT32_MAX);
}

/* NaN gives `low`. */
INLINE vfloat vf_clamp(vfloat a, float low, float high)
{
    return vf_min(vf_max(a, vf_splat(low)), vf_splat(high));
}

INLINE vfloat vf_saturate(vfloat a)
{
    return vf_clamp(a, 0.0F, 1.0F);
}

INLINE vmask mask_none(void)
{
    return (vmask){0};
}

INLINE vmask mask_all(void)
{
    return mask_from_bits(ALL_LANES);
}

INLINE vmask mask_not(vmask mask)
{
    return mask_and_not(mask_all(), mask);
}

INLINE vmask mask_first(int count)
{
    return vi_less(vi_lane_numbers(), vi_splat(count));
}

INLINE bool mask_any(vmask mask)
{
    return mask_bits(mask) != 0;
}

INLINE bool mask_every(vmask mask)
{
    return mask_bits(mask) == ALL_LANES;
}

INLINE int mask_count(vmask mask)
{
    return __builtin_popcount(mask_bits(mask));
}

INLINE vmask vi_has_bit(vint a, int32_t bit)
{
    return vi_equal(a & bit, vi_splat(bit));
}

/* For assertions: int_between in the chosen lanes, and in all of them. */
INLINE bool vi_between_where(vmask chosen, vint a, int32_t low, int32_t high)
{
    return !mask_any(chosen & (vi_less(a, vi_splat(low)) | vi_less(vi_splat(high), a)));
}

INLINE bool vi_between(vint a, int32_t low, int32_t high)
{
    return vi_between_where(mask_all(), a, low, high);
}

/* Likewise, and false for NaN. */
INLINE bool vf_between(vfloat a, float low, float high)
{
    return mask_every(vf_less_equal(vf_splat(low), a) & vf_less_equal(a, vf_splat(high)));
}

/* Towards zero. Clamp first, as for vi_round. */
INLINE vint vi_truncate(vfloat a)
{
    RSTI_ASSERT(vf_between(a, -0x1p31F, 0x1.fffffep30F));
    return __builtin_convertvector(a, vint);
}

#endif
