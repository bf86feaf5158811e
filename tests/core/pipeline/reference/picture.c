/* The reference's samples: clearing them, resolving them, and holding a framebuffer against them.
 */
#include "core/pipeline/reference/reference.h"

#include <math.h>
#include <stdio.h>

static size_t sample_count(const rst_framebuffer_desc *desc)
{
    return (size_t)desc->width * (size_t)desc->height * (size_t)desc->samples;
}

reference reference_create(const rst_framebuffer_desc *desc)
{
    reference picture = {*desc, test_calloc(sample_count(desc), sizeof(sample))};
    reference_clear(&picture, &(rst_pass_desc){0});
    return picture;
}

void reference_destroy(reference *picture)
{
    test_free(picture->samples);
}

sample *reference_sample(const reference *picture, int x, int y, int index)
{
    return &picture->samples[(y * picture->desc.width + x) * picture->desc.samples + index];
}

void reference_clear(reference *picture, const rst_pass_desc *pass)
{
    const rst_color color = pass->clear_color;
    const texel background = {{exactly(rint(color.r * 255.0)), exactly(rint(color.g * 255.0)),
                               exactly(rint(color.b * 255.0)), exactly(rint(color.a * 255.0))}};
    for (size_t i = 0; i < sample_count(&picture->desc); i++) {
        sample *s = &picture->samples[i];
        for (int target = 0; target < picture->desc.target_count && !pass->keep_color; target++) {
            const bool is_color = picture->desc.targets[target].format == RST_FORMAT_RGBA8;
            s->targets[target] = is_color ? background : (texel){0};
        }
        if (!pass->keep_depth)
            s->depth = exactly(pass->clear_depth ? *pass->clear_depth : 1);
        if (!pass->keep_stencil)
            s->stencil = pass->clear_stencil;
    }
}

static void expect(comparison *result, const char *what, int x, int y, range allowed, double actual)
{
    if (!holds(allowed, actual) && !result->mismatch[0])
        (void)snprintf(result->mismatch, sizeof result->mismatch,
                       "%s at %d,%d is %.10g, not %.10g to %.10g", what, x, y, actual, allowed.low,
                       allowed.high);
}

static range resolve(const sample *samples, int count, int target, int channel)
{
    range sum = exactly(0);
    for (int i = 0; i < count; i++)
        sum = plus(sum, samples[i].undecided ? (range){0, 255}
                                             : samples[i].targets[target].channel[channel]);
    return (range){floor(sum.low / count + 0.5), floor(sum.high / count + 0.5)};
}

/* Returns whether the pixel is pinned. */
static bool compare_targets(const reference *picture, const canvas *actual, int x, int y,
                            comparison *result)
{
    static const char *const names[] = {"red", "green", "blue", "alpha"};
    const sample *first = reference_sample(picture, x, y, 0);
    bool pinned = true;
    for (int target = 0; target < picture->desc.target_count; target++) {
        const rst_format format = picture->desc.targets[target].format;
        const range value = first->targets[target].channel[0];
        const uint32_t bits = integer_at(actual, target, x, y);
        if (format == RST_FORMAT_FLOAT32)
            expect(result, "the float", x, y, value, value_at(actual, target, x, y));
        if (format == RST_FORMAT_UINT32)
            expect(result, "the integer", x, y, value, bits);
        for (int k = 0; k < 4 && format == RST_FORMAT_RGBA8; k++) {
            const range allowed = resolve(first, picture->desc.samples, target, k);
            expect(result, names[k], x, y, allowed, ((const uint8_t *)&bits)[k]);
            pinned = pinned && allowed.high - allowed.low <= 1;
        }
    }
    return pinned;
}

comparison reference_compare(const reference *picture, const canvas *actual)
{
    comparison result = {.pixels = (long)actual->width * actual->height};
    float *depth = read_depth(actual);
    uint8_t *stencil = read_stencil(actual);
    for (int y = 0; y < actual->height; y++) {
        for (int x = 0; x < actual->width; x++) {
            const sample *first = reference_sample(picture, x, y, 0);
            if (first->undecided)
                continue;
            const int i = y * actual->width + x;
            expect(&result, "the stencil", x, y, exactly(first->stencil), stencil[i]);
            expect(&result, "the depth", x, y, first->depth, depth[i]);
            result.pinned += compare_targets(picture, actual, x, y, &result);
        }
    }
    test_free(depth);
    test_free(stencil);
    return result;
}
