#include "cli/report/report.h"

#include "platform/integer.h"

#include <inttypes.h>

enum { LARGEST_SMALL_PICTURE = 320 };

static const char *const CAPTIONS[PICTURE_KINDS] = {"Expected", "Actual", "Diff"};

static void print_base64(FILE *out, const uint8_t *bytes, size_t size)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < size; at += 3) {
        const size_t count = size - at < 3 ? size - at : 3;
        uint32_t group = 0;
        for (size_t i = 0; i < count; i++)
            group |= (uint32_t)bytes[at + i] << (16 - 8 * i);
        char text[] = "====";
        for (size_t i = 0; i <= count; i++)
            text[i] = digits[group >> (18 - 6 * i) & 63];
        fputs(text, out);
    }
}

/* In percentages of the picture, so that it follows the picture's size on the page. */
static void print_mark(FILE *out, rst_rect box, rst_rect picture, int number)
{
    const double across = 100.0 / picture.width;
    const double down = 100.0 / picture.height;
    fprintf(out,
            "<span class=\"mark\" data-number=\"%d\" "
            "style=\"left: %.4f%%; top: %.4f%%; width: %.4f%%; height: %.4f%%\"></span>",
            number, box.x * across, box.y * down, box.width * across, box.height * down);
}

static void print_figure(FILE *out, int kind, const encoded_png *png, rst_rect size,
                         const changed_region *regions, int region_count)
{
    if (!png->bytes)
        return;
    /* A picture that the page will enlarge keeps its pixels square, and any other is smoothed. */
    const bool is_small = max_int(size.width, size.height) <= LARGEST_SMALL_PICTURE;
    fprintf(out,
            "<figure><figcaption>%s</figcaption><div class=\"picture%s\" style=\"--aspect: %.6f\">"
            "<img alt=\"%s\" src=\"data:image/png;base64,",
            CAPTIONS[kind], is_small ? " small" : "", (double)size.width / size.height,
            CAPTIONS[kind]);
    print_base64(out, png->bytes, png->size);
    fputs("\">", out);
    for (int i = 0; i < region_count; i++) {
        rst_rect box = regions[i].box;
        box.width = min_int(box.width, size.width - box.x);
        box.height = min_int(box.height, size.height - box.y);
        print_mark(out, box, size, i + 1);
    }
    fputs("</div></figure>\n", out);
}

static void print_region(FILE *out, const changed_region *region, int number)
{
    const rst_rect box = region->box;
    const rst_rect shown = region->close_up;
    fprintf(out, "<h3><b>Change %d:</b> %" PRIu64 " pixel%s in %dx%d at %d,%d.", number,
            region->pixels, region->pixels == 1 ? "" : "s", box.width, box.height, box.x, box.y);
    if (box.width > shown.width || box.height > shown.height)
        fprintf(out, " The %dx%d at %d,%d are enlarged.", shown.width, shown.height, shown.x,
                shown.y);
    fputs(" <button hidden>Full size</button></h3>\n<div class=\"row close-ups\">", out);
    for (int kind = 0; kind < PICTURE_KINDS; kind++)
        print_figure(out, kind, &region->close_ups[kind], shown, NULL, 0);
    fputs("</div>\n", out);
}

/* Pictures of different sizes keep their proportion. */
static void print_wipe(FILE *out, rst_rect expected, rst_rect actual)
{
    const int width = max_int(expected.width, actual.width);
    fprintf(out,
            "<figure hidden><figcaption>Drag to wipe: expected on the left, actual on the right"
            "</figcaption>\n<div class=\"wipe\" style=\"--at: 50%%; --aspect: %.6f\">"
            "<div class=\"pane\"><img alt=\"expected\" style=\"width: %.4f%%\"></div>"
            "<div class=\"pane\"><img alt=\"actual\" style=\"width: %.4f%%\"></div>\n"
            "<input type=\"range\" min=\"0\" max=\"100\" step=\"any\" value=\"50\" "
            "aria-label=\"Wipe\"></div></figure>\n",
            (double)width / max_int(expected.height, actual.height), 100.0 * expected.width / width,
            100.0 * actual.width / width);
}

void report_print_pictures(FILE *out, const case_pictures *pictures)
{
    fputs("<div class=\"row\">", out);
    for (int kind = 0; kind < PICTURE_KINDS; kind++)
        print_figure(out, kind, &pictures->whole[kind], pictures->sizes[kind], pictures->regions,
                     pictures->region_count);
    fputs("</div>\n", out);
    for (int i = 0; i < pictures->region_count; i++)
        print_region(out, &pictures->regions[i], i + 1);
    if (pictures->whole[PICTURE_EXPECTED].bytes && pictures->whole[PICTURE_ACTUAL].bytes)
        print_wipe(out, pictures->sizes[PICTURE_EXPECTED], pictures->sizes[PICTURE_ACTUAL]);
}
