#include "cli/case_pictures.h"

#include "image/compare.h"
#include "image/png.h"
#include "platform/image.h"
#include "platform/integer.h"

#include <string.h>

/* Changes that are at most this many pixels apart are one region. */
enum { REGION_GAP = 16 };

/* A close-up is four units wide and three high. */
enum { LEAST_UNIT = 6, MOST_UNIT = 40, CLOSE_UP_MARGIN = 4 };

static rst_rect united(rst_rect a, rst_rect b)
{
    const int x = min_int(a.x, b.x);
    const int y = min_int(a.y, b.y);
    return (rst_rect){x, y, max_int(a.x + a.width, b.x + b.width) - x,
                      max_int(a.y + a.height, b.y + b.height) - y};
}

/* Along the axis on which they are further apart. Below 0 where they overlap. */
static int gap_between(rst_rect a, rst_rect b)
{
    const rst_rect both = united(a, b);
    return max_int(both.width - a.width - b.width, both.height - a.height - b.height);
}

/* Makes one region of the two closest, if they are near or there are too many. */
static bool merge_closest(case_pictures *kept)
{
    changed_region *regions = kept->regions;
    int least = INT32_MAX;
    int first = 0;
    int second = 0;
    for (int i = 0; i < kept->region_count; i++) {
        for (int j = i + 1; j < kept->region_count; j++) {
            const int gap = gap_between(regions[i].box, regions[j].box);
            if (gap < least) {
                least = gap;
                first = i;
                second = j;
            }
        }
    }
    if (least > REGION_GAP && kept->region_count <= MOST_REGIONS)
        return false;
    regions[first].box = united(regions[first].box, regions[second].box);
    regions[first].pixels += regions[second].pixels;
    memmove(&regions[second], &regions[second + 1],
            (size_t)(--kept->region_count - second) * sizeof *regions);
    return true;
}

static bool differs_at(const rst_image *diff, int x, int y)
{
    return rsti_diff_pixel_differs(image_pixel(diff, x, y));
}

/* Each run of differing pixels in a row starts as a region of its own. */
static void find_regions(const rst_image *diff, case_pictures *kept)
{
    for (int y = 0; y < diff->height; y++) {
        for (int x = 0; x < diff->width; x++) {
            const int start = x;
            while (x < diff->width && differs_at(diff, x, y))
                x++;
            if (x == start)
                continue;
            kept->regions[kept->region_count++] =
                (changed_region){{start, y, x - start, 1}, (uint64_t)(x - start)};
            while (merge_closest(kept))
                continue;
        }
    }
}

/* The middle of a large region may be unchanged, as that of a ring is. */
static rst_rect most_central_change(const rst_image *diff, rst_rect box)
{
    rst_rect best = box;
    int least = INT32_MAX;
    for (int y = box.y; y < box.y + box.height; y++) {
        for (int x = box.x; x < box.x + box.width; x++) {
            const int off = abs(2 * (x - box.x) - box.width) + abs(2 * (y - box.y) - box.height);
            if (off < least && differs_at(diff, x, y)) {
                least = off;
                best = (rst_rect){x, y, 1, 1};
            }
        }
    }
    return best;
}

static rst_rect place_close_up(const rst_image *diff, rst_rect box)
{
    const int needed = max_int((box.width + 2 * CLOSE_UP_MARGIN + 3) / 4,
                               (box.height + 2 * CLOSE_UP_MARGIN + 2) / 3);
    const int unit = min_int(max_int(needed, LEAST_UNIT), MOST_UNIT);
    if (needed > unit)
        box = most_central_change(diff, box);
    const int width = min_int(4 * unit, diff->width);
    const int height = min_int(3 * unit, diff->height);
    return (rst_rect){max_int(min_int(box.x - (width - box.width) / 2, diff->width - width), 0),
                      max_int(min_int(box.y - (height - box.height) / 2, diff->height - height), 0),
                      width, height};
}

static void encode(const rst_image *image, encoded_png *png)
{
    if (rsti_png_encode(image, rsti_png_channels_needed(image), &png->bytes, &png->size, NULL) !=
        RST_OK)
        report_warning("out of memory: the report lacks a picture", NULL);
}

/* It is transparent beyond the picture, which may be the smaller of a pair. */
static void encode_part(const rst_image *image, rst_rect part, encoded_png *png)
{
    uint32_t pixels[4 * MOST_UNIT * 3 * MOST_UNIT] = {0};
    RSTI_ASSERT((size_t)part.width * (size_t)part.height <= sizeof pixels / sizeof *pixels);
    const int width = min_int(part.width, image->width - part.x);
    for (int y = 0; width > 0 && y < min_int(part.height, image->height - part.y); y++)
        memcpy(pixels + (ptrdiff_t)y * part.width, image_pixel(image, part.x, part.y + y),
               4 * (size_t)width);
    encode(&(rst_image){part.width, part.height, RST_FORMAT_RGBA8, pixels}, png);
}

void case_pictures_keep(case_pictures *kept, const rst_image pictures[PICTURE_KINDS])
{
    const rst_image *diff = &pictures[PICTURE_DIFF];
    if (diff->pixels)
        find_regions(diff, kept);
    for (int i = 0; i < kept->region_count; i++)
        kept->regions[i].close_up = place_close_up(diff, kept->regions[i].box);
    for (int kind = 0; kind < PICTURE_KINDS; kind++) {
        const rst_image *picture = &pictures[kind];
        if (!picture->pixels)
            continue;
        kept->sizes[kind] = (rst_rect){0, 0, picture->width, picture->height};
        encode(picture, &kept->whole[kind]);
        for (int i = 0; i < kept->region_count; i++)
            encode_part(picture, kept->regions[i].close_up, &kept->regions[i].close_ups[kind]);
    }
}

void case_pictures_release(case_pictures *kept)
{
    for (int kind = 0; kind < PICTURE_KINDS; kind++) {
        free(kept->whole[kind].bytes);
        for (int i = 0; i < kept->region_count; i++)
            free(kept->regions[i].close_ups[kind].bytes);
    }
}
