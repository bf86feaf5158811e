/* The part of simd.h that is the same for every backend whose masks are vectors. */
#ifndef RASTRUM_SIMD_BY_LANE_H
#define RASTRUM_SIMD_BY_LANE_H

INLINE vmask vf_less(vfloat a, vfloat b)
{
    return a < b;
}

INLINE vmask vf_less_equal(vfloat a, vfloat b)
{
    return a <= b;
}

INLINE vmask vi_less(vint a, vint b)
{
    return a < b;
}

INLINE vmask vi_equal(vint a, vint b)
{
    return a == b;
}

INLINE vmask mask_from_bits(unsigned bits)
{
    const vint lane_bit = vi_load((const int32_t[]){1, 2, 4, 8, 16, 32, 64, 128});
    return (lane_bit & (int32_t)bits) == lane_bit;
}

INLINE void vi_store_masked(uint32_t *to, vmask mask, vint value)
{
    vi_store(to, vi_select(mask, value, vi_load(to)));
}

INLINE vint vi_gather(const uint32_t *words, vint index)
{
    vuint value = {0};
    UNROLL
    for (int i = 0; i < LANES; i++)
        value[i] = words[index[i]];
    return (vint)value;
}

INLINE void vi_scatter(uint32_t *words, vint index, vmask mask, vint value)
{
    uint32_t at[LANES];
    uint32_t values[LANES];
    vi_store(at, index);
    vi_store(values, value);
    keep_in_memory(at);
    keep_in_memory(values);
    if (mask_bits(mask) == ALL_LANES) {
        UNROLL
        for (int i = 0; i < LANES; i++)
            words[at[i]] = values[i];
        return;
    }
    for (unsigned bits = mask_bits(mask); bits; bits &= bits - 1)
        words[at[__builtin_ctz(bits)]] = values[__builtin_ctz(bits)];
}

#endif
