/* EGL's configs: those of the doors that have a back buffer, which is what its surfaces draw to. */
#include "doors/requests.h"
#include "egl/egl.h"
#include "x11/pixels.h"

/* An EGLConfig is the address of one of these. */
static char handles[CONFIG_COUNT];

bool egl_has_windows(const egl_display *display, const door_config *config)
{
    return display->x && door_window_depth(config, display->x, display->screen);
}

EGLint egl_config_of(const egl_display *display, EGLConfig handle, door_config *config)
{
    const uintptr_t index = (uintptr_t)handle - (uintptr_t)handles;
    if (index >= CONFIG_COUNT)
        return EGL_BAD_CONFIG;
    *config = door_config_at((int)index);
    return config->double_buffered && (!config->translucent || egl_has_windows(display, config))
               ? EGL_SUCCESS
               : EGL_BAD_CONFIG;
}

/* Tables 3.1 and 3.4 of the specification. */
static const door_attribute rows[] = {
    {EGL_CONFIG_ID, MATCH_EXACTLY, DONT_CARE},
    {EGL_BUFFER_SIZE, MATCH_AT_LEAST},
    {EGL_RED_SIZE, MATCH_AT_LEAST, 0, 8},
    {EGL_GREEN_SIZE, MATCH_AT_LEAST, 0, 8},
    {EGL_BLUE_SIZE, MATCH_AT_LEAST, 0, 8},
    {EGL_LUMINANCE_SIZE, MATCH_AT_LEAST},
    {EGL_ALPHA_SIZE, MATCH_AT_LEAST},
    {EGL_ALPHA_MASK_SIZE, MATCH_AT_LEAST},
    {EGL_DEPTH_SIZE, MATCH_AT_LEAST},
    {EGL_STENCIL_SIZE, MATCH_AT_LEAST},
    {EGL_SAMPLE_BUFFERS, MATCH_AT_LEAST},
    {EGL_SAMPLES, MATCH_AT_LEAST},
    {EGL_BIND_TO_TEXTURE_RGB, MATCH_EXACTLY, DONT_CARE},
    {EGL_BIND_TO_TEXTURE_RGBA, MATCH_EXACTLY, DONT_CARE},
    {EGL_COLOR_BUFFER_TYPE, MATCH_EXACTLY, EGL_RGB_BUFFER, EGL_RGB_BUFFER},
    {EGL_CONFIG_CAVEAT, MATCH_EXACTLY, DONT_CARE, EGL_NONE},
    {EGL_CONFORMANT, MATCH_MASK, 0, EGL_OPENGL_BIT},
    {EGL_LEVEL, MATCH_EXACTLY},
    {EGL_MATCH_NATIVE_PIXMAP, MATCH_EXACTLY, EGL_NONE, EGL_NONE},
    {EGL_MAX_PBUFFER_WIDTH, MATCH_ANYTHING, 0, RST_MAX_SIZE},
    {EGL_MAX_PBUFFER_HEIGHT, MATCH_ANYTHING, 0, RST_MAX_SIZE},
    {EGL_MAX_PBUFFER_PIXELS, MATCH_ANYTHING, 0, RST_MAX_SIZE *RST_MAX_SIZE},
    {EGL_MIN_SWAP_INTERVAL, MATCH_EXACTLY, DONT_CARE},
    {EGL_MAX_SWAP_INTERVAL, MATCH_EXACTLY, DONT_CARE, MAX_SWAP_INTERVAL},
    {EGL_NATIVE_RENDERABLE, MATCH_EXACTLY, DONT_CARE},
    {EGL_NATIVE_VISUAL_ID, MATCH_ANYTHING},
    {EGL_NATIVE_VISUAL_TYPE, MATCH_EXACTLY, DONT_CARE},
    /* The specification's default is OpenGL ES. Programs for OpenGL forget to say so, since other
     * drivers' configs serve both. */
    {EGL_RENDERABLE_TYPE, MATCH_MASK, EGL_OPENGL_BIT, EGL_OPENGL_BIT},
    {EGL_SURFACE_TYPE, MATCH_MASK, EGL_WINDOW_BIT},
    {EGL_TRANSPARENT_TYPE, MATCH_EXACTLY, EGL_NONE, EGL_NONE},
    {EGL_TRANSPARENT_RED_VALUE, MATCH_ANYTHING},
    {EGL_TRANSPARENT_GREEN_VALUE, MATCH_ANYTHING},
    {EGL_TRANSPARENT_BLUE_VALUE, MATCH_ANYTHING},
};

enum { ROW_COUNT = sizeof rows / sizeof *rows };

static int row_of(int name)
{
    return door_find_attribute(rows, ROW_COUNT, name);
}

static int visual_of(const egl_display *display, const door_config *config)
{
    const int depth = door_window_depth(config, display->x, display->screen);
    return (int)x11_visual(display->x, display->screen, depth, 0)->visualid;
}

static int value_of(const egl_display *display, const door_config *config, int row)
{
    const bool windows = egl_has_windows(display, config);
    switch (rows[row].name) {
    case EGL_CONFIG_ID:
        return config->id;
    case EGL_BUFFER_SIZE:
        return 24 + config->alpha_bits;
    case EGL_ALPHA_SIZE:
        return config->alpha_bits;
    case EGL_DEPTH_SIZE:
        return config->depth_bits;
    case EGL_STENCIL_SIZE:
        return config->stencil_bits;
    case EGL_SAMPLE_BUFFERS:
        return config->samples > 0;
    case EGL_SAMPLES:
        return config->samples;
    case EGL_NATIVE_VISUAL_ID:
        return windows ? visual_of(display, config) : 0;
    case EGL_NATIVE_VISUAL_TYPE:
        return windows ? TrueColor : EGL_NONE;
    case EGL_SURFACE_TYPE:
        return EGL_PBUFFER_BIT | EGL_SWAP_BEHAVIOR_PRESERVED_BIT | (windows ? EGL_WINDOW_BIT : 0);
    default:
        return rows[row].value;
    }
}

EGLBoolean egl_get_config_attrib(EGLDisplay handle, EGLConfig config, EGLint attribute,
                                 EGLint *value)
{
    egl_display *display;
    door_config found;
    EGLint error = egl_enter(handle, &display);
    if (error == EGL_SUCCESS)
        error = egl_config_of(display, config, &found);
    if (error != EGL_SUCCESS)
        return egl_leave(error);
    const int row = row_of(attribute);
    if (row < 0 || attribute == EGL_MATCH_NATIVE_PIXMAP)
        return egl_leave(EGL_BAD_ATTRIBUTE);
    if (!value)
        return egl_leave(EGL_BAD_PARAMETER);
    *value = value_of(display, &found, row);
    return egl_leave(EGL_SUCCESS);
}

static bool is_allowed(int row, int value)
{
    if (value == DONT_CARE)
        return rows[row].name != EGL_LEVEL && rows[row].name != EGL_MATCH_NATIVE_PIXMAP;
    switch (rows[row].name) {
    case EGL_BIND_TO_TEXTURE_RGB:
    case EGL_BIND_TO_TEXTURE_RGBA:
    case EGL_NATIVE_RENDERABLE:
        return value == EGL_TRUE || value == EGL_FALSE;
    case EGL_COLOR_BUFFER_TYPE:
        return value == EGL_RGB_BUFFER || value == EGL_LUMINANCE_BUFFER;
    case EGL_CONFIG_CAVEAT:
        return value == EGL_NONE || value == EGL_SLOW_CONFIG || value == EGL_NON_CONFORMANT_CONFIG;
    case EGL_TRANSPARENT_TYPE:
        return value == EGL_NONE || value == EGL_TRANSPARENT_RGB;
    default:
        return rows[row].rule != MATCH_AT_LEAST || value >= 0;
    }
}

/* A value for each row. */
static EGLint read_request(const EGLint *attributes, int wanted[ROW_COUNT])
{
    for (int i = 0; i < ROW_COUNT; i++)
        wanted[i] = rows[i].unless_asked;
    for (const EGLint *pair = attributes; pair && pair[0] != EGL_NONE; pair += 2) {
        const int row = row_of(pair[0]);
        if (row < 0 || !is_allowed(row, pair[1]))
            return EGL_BAD_ATTRIBUTE;
        wanted[row] = pair[1];
    }
    if (!(wanted[row_of(EGL_SURFACE_TYPE)] & EGL_WINDOW_BIT))
        wanted[row_of(EGL_NATIVE_VISUAL_TYPE)] = DONT_CARE;

    /* A program for OpenGL ES finds no config, and so never gets as far as asking for a context. */
    const int apis = wanted[row_of(EGL_RENDERABLE_TYPE)];
    if (apis != DONT_CARE && apis & (EGL_OPENGL_ES_BIT | EGL_OPENGL_ES2_BIT | EGL_OPENGL_ES3_BIT))
        door_grants(PROFILE_ES,
                    apis & EGL_OPENGL_ES3_BIT   ? 3
                    : apis & EGL_OPENGL_ES2_BIT ? 2
                                                : 1,
                    0);
    return EGL_SUCCESS;
}

static bool satisfies(const egl_display *display, const door_config *config, const int *wanted)
{
    const int id = wanted[row_of(EGL_CONFIG_ID)];
    if (id != DONT_CARE)
        return id == config->id;
    for (int i = 0; i < ROW_COUNT; i++)
        if (!door_matches(rows[i].rule, wanted[i], value_of(display, config, i)))
            return false;
    return true;
}

/* `wanted` is NULL for them all. */
static EGLint list(const egl_display *display, const int *wanted, EGLConfig *configs,
                   EGLint capacity, EGLint *count)
{
    if (!count)
        return EGL_BAD_PARAMETER;
    *count = 0;
    for (int i = 0; i < CONFIG_COUNT && (!configs || *count < capacity); i++) {
        door_config config;
        if (egl_config_of(display, &handles[i], &config) != EGL_SUCCESS ||
            (wanted && !satisfies(display, &config, wanted)))
            continue;
        if (configs)
            configs[*count] = &handles[i];
        ++*count;
    }
    return EGL_SUCCESS;
}

EGLBoolean egl_get_configs(EGLDisplay handle, EGLConfig *configs, EGLint capacity, EGLint *count)
{
    egl_display *display;
    const EGLint error = egl_enter(handle, &display);
    return egl_leave(error == EGL_SUCCESS ? list(display, NULL, configs, capacity, count) : error);
}

EGLBoolean egl_choose_config(EGLDisplay handle, const EGLint *attributes, EGLConfig *configs,
                             EGLint capacity, EGLint *count)
{
    egl_display *display;
    int wanted[ROW_COUNT];
    EGLint error = egl_enter(handle, &display);
    if (error == EGL_SUCCESS)
        error = read_request(attributes, wanted);
    return egl_leave(error == EGL_SUCCESS ? list(display, wanted, configs, capacity, count)
                                          : error);
}
