/* GLX's configs, and the X visuals that stand for them.
 *
 * Before GLX 1.3 a visual was the only name of a config, so each config takes a visual of its own.
 * A server with GLX has dozens that are all alike. Any other true-colour visual, and the screen's
 * default above all, stands for the usual config: alpha, two buffers, depth and stencil. */
#include "glx/glx.h"
#include "x11/pixels.h"

#include <stdlib.h>

enum { MAX_SCREENS = 16 };

/* A GLXFBConfig is the address of one of these. Programs carry them between connections. */
static char handles[MAX_SCREENS][CONFIG_COUNT];

static bool is_usual(const door_config *c)
{
    return c->alpha_bits && c->double_buffered && c->stencil_bits && !c->samples;
}

/* Which of the visuals of its depth a config takes. */
static int visual_index(const door_config *config)
{
    int index = 0;
    for (int i = 0; i < config->id && !is_usual(config); i++) {
        const door_config other = door_config_at(i);
        index += other.translucent == config->translucent && !is_usual(&other);
    }
    return index;
}

static bool config_at(Display *display, int screen, int index, glx_config *config)
{
    if (screen < 0 || screen >= ScreenCount(display) || screen >= MAX_SCREENS)
        return false;
    *config = (glx_config){.of = door_config_at(index), .screen = screen};
    config->depth = door_window_depth(&config->of, display, screen);
    if (!config->depth)
        return false;
    const Visual *own = x11_visual(display, screen, config->depth, visual_index(&config->of));
    config->owns_visual = own != NULL;
    config->visual = (own ? own : x11_visual(display, screen, config->depth, 0))->visualid;
    return true;
}

bool glx_config_of_handle(Display *display, GLXFBConfig handle, glx_config *config)
{
    const uintptr_t offset = (uintptr_t)handle - (uintptr_t)handles;
    return offset < sizeof handles &&
           config_at(display, (int)offset / CONFIG_COUNT, (int)offset % CONFIG_COUNT, config);
}

bool glx_config_of_visual(Display *display, const XVisualInfo *visual, glx_config *config)
{
    bool found = false;
    for (int i = 0; visual && visual->class == TrueColor && i < CONFIG_COUNT; i++) {
        glx_config other;
        if (!config_at(display, visual->screen, i, &other) || other.depth != visual->depth)
            continue;
        const bool owns = other.owns_visual && other.visual == visual->visualid;
        if (owns || is_usual(&other.of)) {
            *config = other;
            config->visual = visual->visualid;
            found = true;
        }
        if (owns)
            break;
    }
    return found;
}

/* Tables 3.1 and 3.4 of the specification. */
static const door_attribute rows[] = {
    {GLX_FBCONFIG_ID, MATCH_EXACTLY, DONT_CARE},
    {GLX_BUFFER_SIZE, MATCH_AT_LEAST},
    {GLX_LEVEL, MATCH_EXACTLY},
    {GLX_DOUBLEBUFFER, MATCH_EXACTLY, DONT_CARE},
    {GLX_STEREO, MATCH_EXACTLY},
    {GLX_AUX_BUFFERS, MATCH_AT_LEAST},
    {GLX_RED_SIZE, MATCH_AT_LEAST, 0, 8},
    {GLX_GREEN_SIZE, MATCH_AT_LEAST, 0, 8},
    {GLX_BLUE_SIZE, MATCH_AT_LEAST, 0, 8},
    {GLX_ALPHA_SIZE, MATCH_AT_LEAST},
    {GLX_DEPTH_SIZE, MATCH_AT_LEAST},
    {GLX_STENCIL_SIZE, MATCH_AT_LEAST},
    {GLX_ACCUM_RED_SIZE, MATCH_AT_LEAST},
    {GLX_ACCUM_GREEN_SIZE, MATCH_AT_LEAST},
    {GLX_ACCUM_BLUE_SIZE, MATCH_AT_LEAST},
    {GLX_ACCUM_ALPHA_SIZE, MATCH_AT_LEAST},
    {GLX_SAMPLE_BUFFERS, MATCH_AT_LEAST},
    {GLX_SAMPLES, MATCH_AT_LEAST},
    {GLX_RENDER_TYPE, MATCH_MASK, GLX_RGBA_BIT, GLX_RGBA_BIT},
    {GLX_DRAWABLE_TYPE, MATCH_MASK, GLX_WINDOW_BIT,
     GLX_WINDOW_BIT | GLX_PIXMAP_BIT | GLX_PBUFFER_BIT},
    {GLX_X_RENDERABLE, MATCH_EXACTLY, DONT_CARE, True},
    {GLX_X_VISUAL_TYPE, MATCH_EXACTLY, DONT_CARE, GLX_TRUE_COLOR},
    {GLX_CONFIG_CAVEAT, MATCH_EXACTLY, DONT_CARE, GLX_NONE},
    {GLX_TRANSPARENT_TYPE, MATCH_EXACTLY, GLX_NONE, GLX_NONE},
    {GLX_TRANSPARENT_INDEX_VALUE, MATCH_ANYTHING},
    {GLX_TRANSPARENT_RED_VALUE, MATCH_ANYTHING},
    {GLX_TRANSPARENT_GREEN_VALUE, MATCH_ANYTHING},
    {GLX_TRANSPARENT_BLUE_VALUE, MATCH_ANYTHING},
    {GLX_TRANSPARENT_ALPHA_VALUE, MATCH_ANYTHING},
    {GLX_MAX_PBUFFER_WIDTH, MATCH_ANYTHING, 0, RST_MAX_SIZE},
    {GLX_MAX_PBUFFER_HEIGHT, MATCH_ANYTHING, 0, RST_MAX_SIZE},
    {GLX_MAX_PBUFFER_PIXELS, MATCH_ANYTHING, 0, RST_MAX_SIZE *RST_MAX_SIZE},
    {GLX_VISUAL_ID, MATCH_ANYTHING},
    {GLX_SCREEN, MATCH_ANYTHING},
    {GLX_USE_GL, MATCH_ANYTHING, 0, True},
    {GLX_RGBA, MATCH_ANYTHING, 0, True},
    /* Toolkits ask about this one without looking for its extension. */
    {GLX_FRAMEBUFFER_SRGB_CAPABLE_ARB, MATCH_EXACTLY, DONT_CARE},
};

enum { ROW_COUNT = sizeof rows / sizeof *rows };

static int row_of(int name)
{
    return door_find_attribute(rows, ROW_COUNT, name);
}

static int value_of(const glx_config *config, int row)
{
    switch (rows[row].name) {
    case GLX_FBCONFIG_ID:
        return config->of.id;
    case GLX_BUFFER_SIZE:
        return 24 + config->of.alpha_bits;
    case GLX_DOUBLEBUFFER:
        return config->of.double_buffered;
    case GLX_ALPHA_SIZE:
        return config->of.alpha_bits;
    case GLX_DEPTH_SIZE:
        return config->of.depth_bits;
    case GLX_STENCIL_SIZE:
        return config->of.stencil_bits;
    case GLX_SAMPLE_BUFFERS:
        return config->of.samples > 0;
    case GLX_SAMPLES:
        return config->of.samples;
    case GLX_VISUAL_ID:
        return (int)config->visual;
    case GLX_SCREEN:
        return config->screen;
    default:
        return rows[row].value;
    }
}

static int get_attribute(const glx_config *config, int name, int *value)
{
    const int row = row_of(name);
    if (row < 0)
        return GLX_BAD_ATTRIBUTE;
    if (!value)
        return GLX_BAD_VALUE;
    *value = value_of(config, row);
    return Success;
}

int glx_get_fb_config_attrib(Display *display, GLXFBConfig handle, int attribute, int *value)
{
    glx_config config;
    if (!glx_config_of_handle(display, handle, &config))
        return GLXBadFBConfig;
    return get_attribute(&config, attribute, value);
}

int glx_get_config(Display *display, XVisualInfo *visual, int attribute, int *value)
{
    glx_config config;
    if (glx_config_of_visual(display, visual, &config))
        return get_attribute(&config, attribute, value);
    if (attribute != GLX_USE_GL || !value)
        return GLX_BAD_VISUAL;
    *value = False;
    return Success;
}

/* A value for each row. False if the list asks for something of an attribute that there is not. In
 * the list of glXChooseVisual, the booleans have no values, and those that are absent are false. */
static bool read_request(const int *list, bool for_visual, int wanted[ROW_COUNT])
{
    for (int i = 0; i < ROW_COUNT; i++)
        wanted[i] = rows[i].unless_asked;
    if (for_visual)
        wanted[row_of(GLX_DOUBLEBUFFER)] = False;
    while (list && *list != None) {
        const int name = *list++;
        const int row = row_of(name);
        const bool bare = for_visual && (name == GLX_USE_GL || name == GLX_RGBA ||
                                         name == GLX_DOUBLEBUFFER || name == GLX_STEREO);
        const int value = bare ? True : *list++;
        if (row >= 0)
            wanted[row] = value;
        else if (value != DONT_CARE && value != 0)
            return false;
    }
    return true;
}

static bool satisfies(const glx_config *config, const int wanted[ROW_COUNT])
{
    const int id = wanted[row_of(GLX_FBCONFIG_ID)];
    if (id != DONT_CARE)
        return id == config->of.id;
    for (int i = 0; i < ROW_COUNT; i++)
        if (!door_matches(rows[i].rule, wanted[i], value_of(config, i)))
            return false;
    return true;
}

GLXFBConfig *glx_choose_fb_config(Display *display, int screen, const int *attributes, int *count)
{
    int wanted[ROW_COUNT];
    int found = 0;
    GLXFBConfig *chosen =
        read_request(attributes, false, wanted) ? calloc(CONFIG_COUNT, sizeof(GLXFBConfig)) : NULL;
    for (int i = 0; chosen && i < CONFIG_COUNT; i++) {
        glx_config config;
        if (config_at(display, screen, i, &config) && satisfies(&config, wanted))
            chosen[found++] = (GLXFBConfig)&handles[screen][i];
    }
    if (count)
        *count = found;
    if (found)
        return chosen;
    free(chosen);
    return NULL;
}

GLXFBConfig *glx_get_fb_configs(Display *display, int screen, int *count)
{
    return glx_choose_fb_config(display, screen, NULL, count);
}

static XVisualInfo *visual_info(Display *display, const glx_config *config)
{
    XVisualInfo wanted = {.visualid = config->visual, .screen = config->screen};
    int count;
    return XGetVisualInfo(display, VisualIDMask | VisualScreenMask, &wanted, &count);
}

XVisualInfo *glx_get_visual_from_fb_config(Display *display, GLXFBConfig handle)
{
    glx_config config;
    return glx_config_of_handle(display, handle, &config) ? visual_info(display, &config) : NULL;
}

XVisualInfo *glx_choose_visual(Display *display, int screen, int *attributes)
{
    int wanted[ROW_COUNT];
    /* Without GLX_RGBA the program wants colour indices. */
    if (!read_request(attributes, true, wanted) || !wanted[row_of(GLX_RGBA)])
        return NULL;
    for (int i = 0; i < CONFIG_COUNT; i++) {
        glx_config config;
        if (config_at(display, screen, i, &config) && config.owns_visual &&
            satisfies(&config, wanted))
            return visual_info(display, &config);
    }
    return NULL;
}
