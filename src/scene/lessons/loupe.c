#include "lessons/page.h"

static const rst_color rim = {0, 0, 0, 0.55F};

rst_vec2 rsti_loupe_point(const loupe *glass, rst_vec2 point)
{
    return (rst_vec2){
        glass->box.x + (point.x - glass->part.x) * glass->box.width / glass->part.width,
        glass->box.y + (point.y - glass->part.y) * glass->box.height / glass->part.height};
}

void rsti_loupe_grid(page *sheet, const loupe *glass)
{
    const rst_color grey = {0.42F, 0.44F, 0.5F, 0.45F};
    const rst_rect box = glass->box;
    for (int x = 1; x < glass->part.width; x++)
        rsti_ink_panel(&sheet->pen,
                       (rst_rect){box.x + x * box.width / glass->part.width, box.y, 1, box.height},
                       grey);
    for (int y = 1; y < glass->part.height; y++)
        rsti_ink_panel(&sheet->pen,
                       (rst_rect){box.x, box.y + y * box.height / glass->part.height, box.width, 1},
                       grey);
}

static void stroke(page *sheet, const loupe *glass, rst_vec2 from, rst_vec2 to, double width,
                   rst_color color)
{
    rsti_ink_line(&sheet->pen, rsti_loupe_point(glass, from), rsti_loupe_point(glass, to), width,
                  color, glass->box);
}

void rsti_loupe_line(page *sheet, const loupe *glass, rst_vec2 from, rst_vec2 to, double width,
                     rst_color color)
{
    stroke(sheet, glass, from, to, width + 2, rim);
    stroke(sheet, glass, from, to, width, color);
}

void rsti_loupe_outline(page *sheet, const loupe *glass, const outline *shape, double width,
                        rst_color color)
{
    for (int layer = 0; layer < 2; layer++)
        for (int i = 0; i < shape->count; i++)
            stroke(sheet, glass, shape->corners[i], shape->corners[(i + 1) % shape->count],
                   layer ? width : width + 2, layer ? color : rim);
}
