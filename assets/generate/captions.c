/* Captions are lines in the window's font, placed in the pixels of a 960x540 picture. */
#include "generate.h"

#include "lessons/font.h"

#include <string.h>

enum { WIDTH = 960, HEIGHT = 540, ABOVE_EDGE = 30 };

/* Each goes at the foot of a cell of a grid, from the top left. NULL ends the list. */
static void print_grid(FILE *out, int columns, int rows, const char *const *captions)
{
    for (int cell = 0; captions[cell]; cell++) {
        const int centre = WIDTH * (2 * (cell % columns) + 1) / (2 * columns);
        const int top = HEIGHT * (rows - 1 - cell / columns) / rows + ABOVE_EDGE;
        int left = centre - (int)strlen(captions[cell]) * FONT_ADVANCE / 2;
        for (const char *next = captions[cell]; *next; next++, left += FONT_ADVANCE) {
            font_stroke strokes[FONT_MAX_STROKES];
            const int count = rsti_font_strokes((unsigned char)*next, strokes);
            for (const font_stroke *s = strokes; s < strokes + count; s++)
                fprintf(out, "v %d %d 0\nv %d %d 0\nl -2 -1\np -2 -1\n", left + s->x0, top - s->y0,
                        left + s->x1, top - s->y1);
        }
    }
}

bool generate_captions(void)
{
    static const struct {
        const char *path;
        int columns, rows;
        const char *captions[7];
    } files[] = {
        {"assets/models/captions-projections.obj",
         3,
         2,
         {"perspective", "orthographic", "isometric", "dimetric", "cavalier", "cabinet"}},
        {"assets/models/captions-depth.obj",
         3,
         1,
         {"interpenetration", "z-fighting", "polygon offset"}},
        {"assets/models/captions-drawing.obj",
         2,
         2,
         {"top", "isometric, in section", "front", "side"}},
        {"assets/models/captions-affine.obj", 2, 1, {"perspective-correct", "affine"}},
        {"assets/models/captions-filters.obj", 3, 1, {"nearest", "linear", "trilinear"}},
        {"assets/models/captions-shading.obj", 3, 1, {"flat", "Gouraud", "Phong"}},
    };
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
        FILE *out = fopen(files[i].path, "wbe");
        if (out)
            print_grid(out, files[i].columns, files[i].rows, files[i].captions);
        if (!close_output(out, files[i].path))
            return false;
    }
    return true;
}
