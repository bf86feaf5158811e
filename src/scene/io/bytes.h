/* Numbers in binary files, at any alignment and on a machine of either byte order. */
#ifndef RASTRUM_IO_BYTES_H
#define RASTRUM_IO_BYTES_H

#include <stdint.h>
#include <string.h>

static inline uint32_t little_u16(const void *at)
{
    const uint8_t *bytes = at;
    return bytes[0] | (uint32_t)bytes[1] << 8;
}

static inline uint32_t little_u32(const void *at)
{
    return little_u16(at) | little_u16((const uint8_t *)at + 2) << 16;
}

static inline uint32_t big_u32(const void *at)
{
    return __builtin_bswap32(little_u32(at));
}

static inline float float_from_bits(uint32_t bits)
{
    float value = 0;
    memcpy(&value, &bits, sizeof value);
    return value;
}

#endif
