/* The exact sRGB curve, for colours that are converted once, as they are read. */
#ifndef RASTRUM_FORMATS_SRGB_CURVE_H
#define RASTRUM_FORMATS_SRGB_CURVE_H

#include <rastrum/math.h>

static inline double srgb_encoded(double linear)
{
    return linear <= 0.0031308 ? 12.92 * linear : 1.055 * rst_pow(linear, 1 / 2.4) - 0.055;
}

static inline double srgb_decoded(double encoded)
{
    return encoded <= 0.04045 ? encoded / 12.92 : rst_pow((encoded + 0.055) / 1.055, 2.4);
}

#endif
