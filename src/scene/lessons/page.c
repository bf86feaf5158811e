#include "lessons/page.h"

#include "platform/image.h"
#include "platform/integer.h"

#include <string.h>

rst_status rsti_page_begin(page *sheet, const rst_render_options *options, rst_error *error)
{
    const rst_framebuffer_desc desc = {options->width, options->height};
    const rst_status status = rsti_canvas_fit(&sheet->target, &desc, error);
    if (status != RST_OK)
        return status;
    const int scale = page_scale(options);
    sheet->image = rst_framebuffer_image(sheet->target.framebuffer, 0);
    sheet->scale = scale;
    sheet->area = page_area(options);
    sheet->pen = (ink){scale, {sheet->pen.marks.items, 0, sheet->pen.marks.capacity}};
    return RST_OK;
}

void rsti_page_fill(const page *sheet, rst_rect box, rst_color color)
{
    const uint8_t pixel[4] = {(uint8_t)(color.r * 255), (uint8_t)(color.g * 255),
                              (uint8_t)(color.b * 255), UINT8_MAX};
    const int right = min_int((box.x + box.width) * sheet->scale, sheet->image.width);
    const int bottom = min_int((box.y + box.height) * sheet->scale, sheet->image.height);
    for (int y = box.y * sheet->scale; y < bottom; y++)
        for (int x = box.x * sheet->scale; x < right; x++)
            memcpy(image_pixel(&sheet->image, x, y), pixel, 4);
}

/* The mean of the pixels at four points of the page's pixel, which is one pixel where it enlarges
 * by a whole number. */
static void paste_pixel(uint8_t *out, const rst_image *from, const int x[2], const int y[2])
{
    if (x[0] < 0 || y[0] < 0 || x[1] >= from->width || y[1] >= from->height)
        return;
    const uint8_t *taken[4] = {image_pixel(from, x[0], y[0]), image_pixel(from, x[1], y[0]),
                               image_pixel(from, x[0], y[1]), image_pixel(from, x[1], y[1])};
    for (int k = 0; k < 3; k++)
        out[k] = (uint8_t)((taken[0][k] + taken[1][k] + taken[2][k] + taken[3][k] + 2) / 4);
    out[3] = UINT8_MAX;
}

void rsti_page_paste(const page *sheet, rst_rect to, const rst_image *from, rst_rect part)
{
    const int left = to.x * sheet->scale;
    const int top = to.y * sheet->scale;
    const int width = to.width * sheet->scale;
    const int height = to.height * sheet->scale;
    for (int y = max_int(-top, 0); y < min_int(height, sheet->image.height - top); y++) {
        const int rows[2] = {part.y + (4 * y + 1) * part.height / (4 * height),
                             part.y + (4 * y + 3) * part.height / (4 * height)};
        for (int x = max_int(-left, 0); x < min_int(width, sheet->image.width - left); x++) {
            const int columns[2] = {part.x + (4 * x + 1) * part.width / (4 * width),
                                    part.x + (4 * x + 3) * part.width / (4 * width)};
            paste_pixel(image_pixel(&sheet->image, left + x, top + y), from, columns, rows);
        }
    }
}

int rsti_page_print(page *sheet, rst_rect row, rst_color color, const char *format, ...)
{
    char text[256];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    const char *rest =
        rsti_ink_text(&sheet->pen, row.x, row.y, text, row.width / FONT_ADVANCE, color);
    for (const char *shown = text; shown < rest; shown = font_next_character(shown))
        row.x += FONT_ADVANCE;
    return row.x;
}

void rsti_page_border(page *sheet, rst_rect box, int width, rst_color color)
{
    const int inner = box.height - 2 * width;
    rsti_ink_panel(&sheet->pen, (rst_rect){box.x, box.y, box.width, width}, color);
    rsti_ink_panel(&sheet->pen, (rst_rect){box.x, box.y + width + inner, box.width, width}, color);
    rsti_ink_panel(&sheet->pen, (rst_rect){box.x, box.y + width, width, inner}, color);
    rsti_ink_panel(&sheet->pen, (rst_rect){box.x + box.width - width, box.y + width, width, inner},
                   color);
}

rst_status rsti_page_flush(page *sheet, rst_context *context, rst_error *error)
{
    return rsti_ink_draw_over(&sheet->pen, context, sheet->target.framebuffer, error);
}

void rsti_page_release(page *sheet)
{
    rst_framebuffer_destroy(sheet->target.framebuffer);
    array_free(&sheet->pen.marks);
}
