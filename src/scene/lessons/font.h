/* A fixed-width stroke font for ASCII, on a grid whose unit is one pixel of an ordinary display. */
#ifndef RASTRUM_LESSONS_FONT_H
#define RASTRUM_LESSONS_FONT_H

enum { FONT_ADVANCE = 9, FONT_LINE = 18, FONT_MAX_STROKES = 20 };

/* From the top left of the character's cell. */
typedef struct font_stroke {
    int x0, y0, x1, y1;
} font_stroke;

/* Returns how many strokes. Anything but printable ASCII is a box. */
int rsti_font_strokes(unsigned char character, font_stroke strokes[FONT_MAX_STROKES]);

/* Past one character of UTF-8. */
static inline const char *font_next_character(const char *text)
{
    do {
        text++;
    } while (((unsigned char)*text & 0xc0) == 0x80);
    return text;
}

#endif
