/* Finds true-colour visuals, and converts pictures to their pixels. */
#include "x11/pixels.h"

#include <string.h>

const Visual *x11_visual(Display *display, int screen, int depth, int index)
{
    const Screen *s = ScreenOfDisplay(display, screen);
    if (s->root_depth == depth && s->root_visual->class == TrueColor && index-- == 0)
        return s->root_visual;
    for (const Depth *d = s->depths; d < s->depths + s->ndepths; d++) {
        for (int i = 0; d->depth == depth && i < d->nvisuals; i++) {
            const Visual *visual = &d->visuals[i];
            if (visual != s->root_visual && visual->class == TrueColor && index-- == 0)
                return visual;
        }
    }
    return NULL;
}

bool x11_layout_of(Display *display, int depth, x11_layout *layout)
{
    const Visual *visual = NULL;
    for (int screen = 0; !visual && screen < ScreenCount(display); screen++)
        visual = x11_visual(display, screen, depth, 0);
    if (!visual || depth < 15)
        return false;
    const unsigned long colors = visual->blue_mask | visual->green_mask | visual->red_mask;
    *layout = (x11_layout){
        .pixel_size = depth > 16 ? 4 : 2,
        .masks = {(uint32_t)visual->blue_mask, (uint32_t)visual->green_mask,
                  (uint32_t)visual->red_mask,
                  depth == X11_TRANSLUCENT_DEPTH ? ~(uint32_t)colors : 0},
        .high_byte_first = ((_XPrivDisplay)display)->byte_order == MSBFirst,
    };
    return true;
}

size_t x11_row_size(const x11_layout *layout, int width)
{
    return ((size_t)width * layout->pixel_size + 3) / 4 * 4;
}

static void convert_row(const x11_layout *layout, const uint8_t *from, int width, bool has_alpha,
                        uint8_t *to)
{
    for (int x = 0; x < width; x++, from += 4) {
        uint32_t pixel = has_alpha ? 0 : layout->masks[3];
        for (int channel = 0; channel < 4; channel++) {
            const uint32_t mask = layout->masks[channel];
            const int shift = mask ? __builtin_ctz(mask) : 0;
            pixel |= (from[channel] * (mask >> shift) + 127) / 255 << shift;
        }
        for (size_t i = 0; i < layout->pixel_size; i++)
            *to++ =
                (uint8_t)(pixel >> 8 * (layout->high_byte_first ? layout->pixel_size - 1 - i : i));
    }
}

void x11_convert(const x11_layout *layout, const rst_image *picture, bool has_alpha, uint8_t *to)
{
    const bool same_layout = layout->masks[0] == 0xff && layout->masks[1] == 0xff00 &&
                             layout->masks[2] == 0xff0000 && !layout->high_byte_first &&
                             (has_alpha || !layout->masks[3]);
    const size_t row_size = x11_row_size(layout, picture->width);
    for (int y = picture->height - 1; y >= 0; y--, to += row_size) {
        const uint8_t *from = (const uint8_t *)picture->pixels + (size_t)y * picture->stride;
        if (same_layout)
            memcpy(to, from, row_size);
        else
            convert_row(layout, from, picture->width, has_alpha, to);
    }
}
