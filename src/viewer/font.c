#include "viewer/font.h"

int font_strokes(unsigned char character, font_stroke strokes[FONT_MAX_STROKES])
{
    return rsti_font_strokes(character, strokes);
}
