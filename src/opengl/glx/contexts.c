/* GLX's contexts. All are direct, and each can draw into a drawable of any config. */
#include "doors/requests.h"
#include "glx/glx.h"

static GLXContext create(Display *display, int request, const glx_config *config, GLXContext share)
{
    door_lock();
    door_object *shared = door_find(share, KIND_CONTEXT, NULL);
    if (share && !shared) {
        glx_leave(display, request, GLX_ERROR + GLXBadContext, None);
        return NULL;
    }
    door_object *context = door_create_context(display, config->of, shared);
    if (context)
        context->screen = config->screen;
    glx_leave(display, request, context ? Success : BadAlloc, None);
    return (GLXContext)context;
}

GLXContext glx_create_context(Display *display, XVisualInfo *visual, GLXContext share, Bool direct)
{
    (void)direct;
    glx_config config;
    if (glx_config_of_visual(display, visual, &config))
        return create(display, X_GLXCreateContext, &config, share);
    glx_report(display, X_GLXCreateContext, BadValue, visual ? visual->visualid : None);
    return NULL;
}

static int check_render_type(int type)
{
    if (type == GLX_RGBA_TYPE)
        return Success;
    return type == GLX_COLOR_INDEX_TYPE ? BadMatch : BadValue;
}

GLXContext glx_create_new_context(Display *display, GLXFBConfig handle, int render_type,
                                  GLXContext share, Bool direct)
{
    (void)direct;
    glx_config config;
    const int error = glx_config_of_handle(display, handle, &config)
                          ? check_render_type(render_type)
                          : GLX_ERROR + GLXBadFBConfig;
    if (!glx_report(display, X_GLXCreateNewContext, error, None))
        return NULL;
    return create(display, X_GLXCreateNewContext, &config, share);
}

/* The errors of GLX_ARB_create_context and GLX_ARB_create_context_profile. */
static int check_attributes(const int *attributes)
{
    int major = 1;
    int minor = 0;
    int flags = 0;
    int profile = GLX_CONTEXT_CORE_PROFILE_BIT_ARB;
    int render_type = GLX_RGBA_TYPE;
    for (const int *pair = attributes; pair && pair[0] != None; pair += 2) {
        switch (pair[0]) {
        case GLX_CONTEXT_MAJOR_VERSION_ARB:
            major = pair[1];
            break;
        case GLX_CONTEXT_MINOR_VERSION_ARB:
            minor = pair[1];
            break;
        case GLX_CONTEXT_FLAGS_ARB:
            flags = pair[1];
            break;
        case GLX_CONTEXT_PROFILE_MASK_ARB:
            profile = pair[1];
            break;
        case GLX_RENDER_TYPE:
            render_type = pair[1];
            break;
        default:
            return BadValue;
        }
    }
    if (flags & ~(GLX_CONTEXT_DEBUG_BIT_ARB | GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB))
        return BadValue;
    if (profile == GLX_CONTEXT_ES_PROFILE_BIT_EXT && !door_grants(PROFILE_ES, major, minor))
        return GLX_ERROR + GLXBadProfileARB;
    if (profile != GLX_CONTEXT_CORE_PROFILE_BIT_ARB &&
        profile != GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB)
        return GLX_ERROR + GLXBadProfileARB;
    const bool forward = flags & GLX_CONTEXT_FORWARD_COMPATIBLE_BIT_ARB;
    const bool core = profile == GLX_CONTEXT_CORE_PROFILE_BIT_ARB;
    if (!door_version_exists(major, minor, forward))
        return BadMatch;
    if (!door_grants(door_profile_of(major, minor, core, forward), major, minor))
        return GLX_ERROR + GLXBadFBConfig;
    return check_render_type(render_type);
}

GLXContext glx_create_context_attribs(Display *display, GLXFBConfig handle, GLXContext share,
                                      Bool direct, const int *attributes)
{
    (void)direct;
    glx_config config;
    const int error = glx_config_of_handle(display, handle, &config) ? check_attributes(attributes)
                                                                     : GLX_ERROR + GLXBadFBConfig;
    if (!glx_report(display, X_GLXCreateContextAttribsARB, error, None))
        return NULL;
    return create(display, X_GLXCreateContextAttribsARB, &config, share);
}

void glx_destroy_context(Display *display, GLXContext handle)
{
    door_lock();
    door_object *context = door_find(handle, KIND_CONTEXT, NULL);
    const int error = context ? Success : GLX_ERROR + GLXBadContext;
    if (context)
        door_destroy(context);
    glx_sweep_windows(display);
    glx_leave(display, X_GLXDestroyContext, error, None);
}

void glx_copy_context(Display *display, GLXContext source, GLXContext destination,
                      unsigned long mask)
{
    door_lock();
    const door_object *from = door_find(source, KIND_CONTEXT, NULL);
    const door_object *to = door_find(destination, KIND_CONTEXT, NULL);
    int error = Success;
    if (!from || !to)
        error = GLX_ERROR + GLXBadContext;
    else if (from->screen != to->screen)
        error = BadMatch;
    else if (to->uses)
        error = BadAccess;
    else if (from != to)
        gl_context_copy(to->gl, from->gl, (unsigned)mask);
    glx_leave(display, X_GLXCopyContext, error, None);
}

Bool glx_is_direct(Display *display, GLXContext handle)
{
    door_lock();
    const bool exists = door_find(handle, KIND_CONTEXT, NULL) != NULL;
    return glx_leave(display, X_GLXIsDirect, exists ? Success : GLX_ERROR + GLXBadContext, None);
}

int glx_query_context(Display *display, GLXContext handle, int attribute, int *value)
{
    door_lock();
    const door_object *context = door_find(handle, KIND_CONTEXT, NULL);
    int result = Success;
    if (!context)
        result = GLX_BAD_CONTEXT;
    else if (!value)
        result = GLX_BAD_VALUE;
    else if (attribute == GLX_FBCONFIG_ID)
        *value = context->config.id;
    else if (attribute == GLX_RENDER_TYPE)
        *value = GLX_RGBA_TYPE;
    else if (attribute == GLX_SCREEN)
        *value = context->screen;
    else
        result = GLX_BAD_ATTRIBUTE;
    glx_leave(display, X_GLXQueryContext, context ? Success : GLX_ERROR + GLXBadContext, None);
    return result;
}

/* A plain window gets its buffers from the first context that draws into it. */
static int prepare_surface(Display *display, GLXDrawable drawable, const door_object *context,
                           door_object **surface)
{
    *surface = glx_surface_of(display, drawable);
    if (!*surface)
        return GLX_ERROR + GLXBadDrawable;
    return (*surface)->drawable || door_configure(*surface, context->config) ? Success : BadAlloc;
}

static int bind_context(Display *display, GLXDrawable draw, GLXDrawable read, GLXContext handle)
{
    door_binding binding = {door_find(handle, KIND_CONTEXT, NULL)};
    if (handle && !binding.context)
        return GLX_ERROR + GLXBadContext;
    /* Only from OpenGL 3.0 on may a context do without drawables. */
    if (handle ? !draw || !read : draw || read)
        return BadMatch;
    if (door_is_current_elsewhere(binding.context))
        return BadAccess;
    /* Meeting a new window is the moment to look for old ones that have gone. */
    if (handle && !glx_find_surface(display, draw))
        glx_sweep_windows(display);
    int error = Success;
    if (handle)
        error = prepare_surface(display, draw, binding.context, &binding.draw);
    if (handle && error == Success)
        error = prepare_surface(display, read, binding.context, &binding.read);
    if (error == Success)
        door_make_current(binding);
    return error;
}

Bool glx_make_current(Display *display, GLXDrawable drawable, GLXContext handle)
{
    door_lock();
    return glx_leave(display, X_GLXMakeCurrent, bind_context(display, drawable, drawable, handle),
                     drawable);
}

Bool glx_make_context_current(Display *display, GLXDrawable draw, GLXDrawable read,
                              GLXContext handle)
{
    door_lock();
    return glx_leave(display, X_GLXMakeContextCurrent, bind_context(display, draw, read, handle),
                     draw);
}

void glx_wait_gl(void)
{
    glFinish();
}

void glx_wait_x(void)
{
    if (door_current().draw)
        XSync((Display *)door_current().draw->display, False);
}
