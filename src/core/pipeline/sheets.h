/* Sheets, and the way between their words and the pixels of a picture. They hide what drawing need
 * not know of a format: bytes are always in the order of RGBA8, and halves are widened to floats.
 */
#ifndef RASTRUM_PIPELINE_SHEETS_H
#define RASTRUM_PIPELINE_SHEETS_H

#include "pipeline/grid.h"
#include "platform/image.h"
#include "simd/half.h"

static inline void fill_rows(uint32_t *words, int rows, uint32_t word)
{
    RSTI_ASSERT(rows <= TILE);
    const vint value = vi_splat((int32_t)word);
    for (int y = 0; y < rows; y++, words += TILE) {
        UNROLL
        for (int x = 0; x < TILE; x += LANES)
            vi_store(words + x, value);
    }
}

static inline uint32_t *sample_sheet(uint32_t *sheets, int sample)
{
    RSTI_ASSERT(int_below(sample, MAX_SAMPLES));
    return sheets + (ptrdiff_t)sample * SHEET_WORDS;
}

INLINE vint swap_red_and_blue(vint pixels)
{
    const vint red_and_blue = pixels & 0x00ff00ff;
    return (pixels ^ red_and_blue) | vi_shift_left(red_and_blue, 16) | red_and_blue >> 16;
}

/* CPUs differ in the bits of the NaNs that they make, so only one is ever kept. */
INLINE vint with_one_nan(vfloat value)
{
    const vmask is_number = vf_less_equal(vf_splat(0.0F), vf_abs(value));
    return vi_select(is_number, (vint)value, vi_splat(0x7fc00000));
}

/* Each is quartered first, so that large ones cannot overflow. */
INLINE vint mean_float(const vint samples[MAX_SAMPLES])
{
    return with_one_nan(((vfloat)samples[0] * 0.25F + (vfloat)samples[1] * 0.25F) +
                        ((vfloat)samples[2] * 0.25F + (vfloat)samples[3] * 0.25F));
}

INLINE int planes_of(rst_format format)
{
    return format_is_float_color(format) ? format_layout(format).channels : 1;
}

/* Takes every `step` bytes a value of `size` bytes into the low end of a word, or puts it back. */
INLINE void widen_values(uint32_t *words, const char *values, int count, size_t size, size_t step)
{
    for (int i = 0; i < count; i++, values += step) {
        uint32_t word = 0;
        memcpy(&word, values, size);
        words[i] = word;
    }
}

INLINE void narrow_values(char *values, const uint32_t *words, int count, size_t size, size_t step)
{
    for (int i = 0; i < count; i++, values += step)
        memcpy(values, &words[i], size);
}

/* At most a tile's row, to planes that are `pitch` words apart. Neither this nor the next touches
 * anything beyond `count`. */
static inline void unpack_pixels(rst_format format, const void *pixels, int count, uint32_t *words,
                                 ptrdiff_t pitch)
{
    RSTI_ASSERT(int_between(count, 1, TILE));
    const struct format_layout layout = format_layout(format);
    const size_t size = (size_t)count * sizeof *words;
    const char *bytes = pixels;
    if (layout.type == CHANNEL_HALF) {
        uint32_t row[TILE] = {0};
        for (int k = 0; k < layout.channels; k++, bytes += 2) {
            widen_values(row, bytes, count, 2, layout.size);
            for (int x = 0; x < count; x += LANES)
                vf_store(row + x, vf_from_half(vi_load(row + x)));
            memcpy(words + k * pitch, row, size);
        }
    } else if (format == RST_FORMAT_BGRA8) {
        uint32_t row[TILE] = {0};
        memcpy(row, pixels, size);
        for (int x = 0; x < count; x += LANES)
            vi_store(row + x, swap_red_and_blue(vi_load(row + x)));
        memcpy(words, row, size);
    } else if (layout.size == 4) {
        memcpy(words, pixels, size);
    } else if (layout.size == 1) {
        widen_values(words, bytes, count, 1, 1);
    } else {
        for (int k = 0; k < layout.channels; k++, bytes += 4)
            widen_values(words + k * pitch, bytes, count, 4, layout.size);
    }
}

static inline void pack_pixels(rst_format format, const uint32_t *words, ptrdiff_t pitch, int count,
                               void *pixels)
{
    RSTI_ASSERT(int_between(count, 1, TILE));
    const struct format_layout layout = format_layout(format);
    const size_t size = (size_t)count * sizeof *words;
    char *bytes = pixels;
    if (layout.type == CHANNEL_HALF) {
        uint32_t row[TILE] = {0};
        for (int k = 0; k < layout.channels; k++, bytes += 2) {
            memcpy(row, words + k * pitch, size);
            for (int x = 0; x < count; x += LANES)
                vi_store(row + x, vf_to_half(vf_load(row + x)));
            narrow_values(bytes, row, count, 2, layout.size);
        }
    } else if (format == RST_FORMAT_BGRA8) { /* the swap undoes itself */
        uint32_t row[TILE];
        unpack_pixels(format, words, count, row, 0);
        memcpy(pixels, row, size);
    } else if (layout.size == 4) {
        memcpy(pixels, words, size);
    } else if (layout.size == 1) {
        narrow_values(bytes, words, count, 1, 1);
    } else {
        for (int k = 0; k < layout.channels; k++, bytes += 4)
            narrow_values(bytes, words + k * pitch, count, 4, layout.size);
    }
}

#endif
