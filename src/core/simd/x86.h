/* The part of simd.h in which AVX2 and AVX-512 differ only in the prefix of their intrinsics. Each
 * includes it last, having defined X86, which adds that prefix, the type x86_int, and
 * shuffle_bytes, load_pairs and member_of_pairs. */
#ifndef RASTRUM_SIMD_X86_H
#define RASTRUM_SIMD_X86_H

INLINE vfloat vf_min(vfloat a, vfloat b)
{
    return X86(min_ps)(a, b);
}

INLINE vfloat vf_max(vfloat a, vfloat b)
{
    return X86(max_ps)(a, b);
}

INLINE vint vi_min(vint a, vint b)
{
    return (vint)X86(min_epi32)((x86_int)a, (x86_int)b);
}

INLINE vint vi_max(vint a, vint b)
{
    return (vint)X86(max_epi32)((x86_int)a, (x86_int)b);
}

INLINE vfloat vf_sqrt(vfloat a)
{
    return X86(sqrt_ps)(a);
}

INLINE vfloat vf_floor(vfloat a)
{
    return X86(floor_ps)(a);
}

INLINE vint vi_round(vfloat a)
{
    return (vint)X86(cvtps_epi32)(a);
}

INLINE vshort vs_scale(vshort a, vshort fraction)
{
    return (vshort)X86(mulhrs_epi16)((x86_int)a, (x86_int)fraction);
}

INLINE vshort vs_max(vshort a, vshort b)
{
    return (vshort)X86(max_epi16)((x86_int)a, (x86_int)b);
}

INLINE vint vi_min_bytes(vint a, vint b)
{
    return (vint)X86(min_epu8)((x86_int)a, (x86_int)b);
}

INLINE void finish_streaming(void)
{
    _mm_sfence();
}

INLINE vint vi_pack_bytes(const vfloat values[4])
{
    x86_int whole[4]; /* NaN survives vf_min and converts to INT32_MIN, which packs as 0 */
    UNROLL
    for (int k = 0; k < 4; k++)
        whole[k] = (x86_int)vi_round(vf_min(vf_splat(255.0F), values[k]));
    const x86_int planar = X86(packus_epi16)(X86(packs_epi32)(whole[0], whole[1]),
                                             X86(packs_epi32)(whole[2], whole[3]));
    return (vint)shuffle_bytes(planar, 0x0c080400, 0x0d090501, 0x0e0a0602, 0x0f0b0703);
}

INLINE void vi_load_pairs(const uint32_t *words, const uint32_t *index, vint *first, vint *second)
{
    x86_int pairs[2];
    load_pairs(words, index, pairs);
    *first = (vint)member_of_pairs(pairs, 0);
    *second = (vint)member_of_pairs(pairs, 1);
}

/* maddubs multiplies neighbouring bytes by two signed weights and adds the products. So each byte
 * of a is shuffled next to that of b, and the weight is copied to every byte. XOR with 0x80 turns
 * it into weight - 128, and XOR with 0xff and adding 1 into -weight. */
INLINE void vs_gather_mixed(const uint32_t *words, const uint32_t *index, vint weight, vshort *even,
                            vshort *odd)
{
    x86_int pairs[2];
    load_pairs(words, index, pairs);
    UNROLL
    for (int i = 0; i < 2; i++) /* the even bytes first, then the odd */
        pairs[i] = shuffle_bytes(pairs[i], 0x06020400, 0x07030501, 0x0e0a0c08, 0x0f0b0d09);
    const x86_int twice = shuffle_bytes((x86_int)weight, 0, 0x04040404, 0x08080808, 0x0c0c0c0c);
    const x86_int weights = /* weight - 128 and -weight */
        X86(add_epi8)(twice ^ X86(set1_epi16)((short)0xff80), X86(set1_epi16)(0x0100));
    *even = (vshort)X86(maddubs_epi16)(member_of_pairs(pairs, 0), weights);
    *odd = (vshort)X86(maddubs_epi16)(member_of_pairs(pairs, 1), weights);
}

#endif
