/* glXUseXFont: has the server draw each glyph of a font, and makes a display list of its bitmap. */
#include "glx/glx.h"

#include <stdlib.h>

/* NULL for a character that the font lacks. A font's characters are rows and columns of a matrix,
 * which has one row if they are single bytes. */
static const XCharStruct *metrics_of(const XFontStruct *font, unsigned character)
{
    const unsigned row = character >> 8;
    const unsigned column = character & 255;
    if (row < font->min_byte1 || row > font->max_byte1 || column < font->min_char_or_byte2 ||
        column > font->max_char_or_byte2)
        return NULL;
    if (!font->per_char)
        return &font->min_bounds;
    const unsigned columns = font->max_char_or_byte2 - font->min_char_or_byte2 + 1;
    return &font->per_char[(row - font->min_byte1) * columns + column - font->min_char_or_byte2];
}

/* The glyph's bits as glBitmap takes them, in rows of whole bytes. The caller frees them. */
static GLubyte *fetch_glyph(Display *display, Font font, unsigned character,
                            const XCharStruct *metrics, int width, int height)
{
    const Pixmap pixmap =
        XCreatePixmap(display, DefaultRootWindow(display), (unsigned)width, (unsigned)height, 1);
    GC pen = XCreateGC(display, pixmap, GCFont | GCForeground, &(XGCValues){.font = font});
    XFillRectangle(display, pixmap, pen, 0, 0, (unsigned)width, (unsigned)height);
    XSetForeground(display, pen, 1);
    const XChar2b text = {(unsigned char)(character >> 8), (unsigned char)character};
    XDrawString16(display, pixmap, pen, -metrics->lbearing, metrics->ascent, &text, 1);
    XImage *image =
        XGetImage(display, pixmap, 0, 0, (unsigned)width, (unsigned)height, 1, XYPixmap);
    XFreeGC(display, pen);
    XFreePixmap(display, pixmap);
    if (!image)
        return NULL;

    const int row_size = (width + 7) / 8;
    GLubyte *bits = calloc((size_t)height, (size_t)row_size);
    for (int y = 0; bits && y < height; y++)
        for (int x = 0; x < width; x++)
            if (XGetPixel(image, x, height - 1 - y))
                bits[y * row_size + x / 8] |= (GLubyte)(128 >> x % 8);
    XDestroyImage(image);
    return bits;
}

static void record_glyph(Display *display, const XFontStruct *font, unsigned character)
{
    const XCharStruct *metrics = metrics_of(font, character);
    if (!metrics)
        return;
    const int width = metrics->rbearing - metrics->lbearing;
    const int height = metrics->ascent + metrics->descent;
    GLubyte *bits = width > 0 && height > 0
                        ? fetch_glyph(display, font->fid, character, metrics, width, height)
                        : NULL;
    glBitmap(bits ? width : 0, bits ? height : 0, (GLfloat)-metrics->lbearing, metrics->descent,
             metrics->width, 0, bits);
    free(bits);
}

static void record_glyphs(Display *display, const XFontStruct *font, int first, int count,
                          int first_list)
{
    static const struct {
        GLenum name;
        GLint value;
    } store[] = {
        {GL_UNPACK_ALIGNMENT, 1}, {GL_UNPACK_LSB_FIRST, GL_FALSE}, {GL_UNPACK_ROW_LENGTH, 0},
        {GL_UNPACK_SKIP_ROWS, 0}, {GL_UNPACK_SKIP_PIXELS, 0},
    };
    enum { SETTINGS = sizeof store / sizeof *store };
    GLint saved[SETTINGS] = {0};
    GLint buffer = 0;
    for (int i = 0; i < SETTINGS; i++) {
        glGetIntegerv(store[i].name, &saved[i]);
        glPixelStorei(store[i].name, store[i].value);
    }
    glGetIntegerv(GL_PIXEL_UNPACK_BUFFER_BINDING, &buffer);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);

    for (int i = 0; i < count; i++) {
        glNewList((GLuint)first_list + (GLuint)i, GL_COMPILE);
        record_glyph(display, font, (unsigned)first + (unsigned)i);
        glEndList();
    }

    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, (GLuint)buffer);
    for (int i = 0; i < SETTINGS; i++)
        glPixelStorei(store[i].name, saved[i]);
}

void glx_use_x_font(Font font, int first, int count, int first_list)
{
    if (!door_current().draw)
        return;
    Display *display = (Display *)door_current().draw->display;
    GLint open_list = 0;
    glGetIntegerv(GL_LIST_INDEX, &open_list);
    if (open_list) {
        glx_report(display, X_GLXUseXFont, GLX_ERROR + GLXBadContextState, None);
        return;
    }
    XFontStruct *info = XQueryFont(display, font);
    if (!glx_report(display, X_GLXUseXFont, info ? Success : BadFont, font))
        return;
    record_glyphs(display, info, first, count, first_list);
    XFreeFontInfo(NULL, info, 1);
}
