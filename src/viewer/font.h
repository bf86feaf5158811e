/* The font, for the generator of the gallery's captions. */
#ifndef RASTRUM_VIEWER_FONT_H
#define RASTRUM_VIEWER_FONT_H

#include "scene/lesson/font.h"

int font_strokes(unsigned char character, font_stroke strokes[FONT_MAX_STROKES]);

#endif
