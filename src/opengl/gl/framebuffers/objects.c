/* Framebuffer objects: their names, their bindings, and what is attached to them. Contexts do not
 * share them, so only the table of names holds one. */
#include "gl/framebuffers/part.h"

static void attach(gl_attachment *place, gl_attachment attachment)
{
    gl_retain(attachment.renderbuffer);
    gl_retain(attachment.texture);
    gl_release(place->renderbuffer);
    gl_release(place->texture);
    *place = attachment;
}

static void destroy_framebuffer(gl_resource *resource)
{
    gl_framebuffer *framebuffer = (gl_framebuffer *)resource;
    for (int point = 0; point < POINT_COUNT; point++)
        attach(&framebuffer->attachments[point], (gl_attachment){0});
    free(framebuffer);
}

gl_framebuffer *gl_bound_framebuffer(gl_context *c, GLenum target)
{
    if (target == GL_FRAMEBUFFER || target == GL_DRAW_FRAMEBUFFER)
        return c->framebuffers->draw;
    if (target == GL_READ_FRAMEBUFFER)
        return c->framebuffers->read;
    gl_bad_enum(c, "the target", target);
    return NULL;
}

void gl_GenFramebuffers(gl_context *c, GLsizei n, GLuint *framebuffers)
{
    gl_generate_names(c, &c->framebuffers->framebuffers, n, framebuffers);
}

GLboolean gl_IsFramebuffer(gl_context *c, GLuint framebuffer)
{
    return gl_named_object(&c->framebuffers->framebuffers, framebuffer) != NULL;
}

void gl_DeleteFramebuffers(gl_context *c, GLsizei n, const GLuint *framebuffers)
{
    gl_framebuffer_part *part = c->framebuffers;
    if (n < 0)
        gl_bad_value(c, "the number of framebuffers", n);
    for (GLsizei i = 0; framebuffers && i < n; i++) {
        if (part->draw->name == framebuffers[i])
            part->draw = &part->draw_window;
        if (part->read->name == framebuffers[i])
            part->read = &part->read_window;
        gl_free_name(&part->framebuffers, framebuffers[i]);
    }
    gl_empty_cache(c);
}

/* NULL after the error. */
static gl_framebuffer *find_or_create(gl_context *c, GLuint name)
{
    gl_names *names = &c->framebuffers->framebuffers;
    gl_framebuffer *framebuffer = gl_named_object(names, name);
    if (framebuffer)
        return framebuffer;
    framebuffer = malloc(sizeof *framebuffer);
    if (!framebuffer) {
        gl_out_of_memory(c);
        return NULL;
    }
    *framebuffer = (gl_framebuffer){
        .resource = {destroy_framebuffer, 1},
        .name = name,
        .choice = {.draw = {GL_COLOR_ATTACHMENT0}, .read = GL_COLOR_ATTACHMENT0},
    };
    return gl_name_object(c, names, name, framebuffer) ? framebuffer : NULL;
}

static void bind_framebuffer(gl_context *c, GLenum target, GLuint name, bool is_of_extension)
{
    gl_framebuffer_part *part = c->framebuffers;
    if (!gl_bound_framebuffer(c, target))
        return;
    /* Only the extension takes a name that the program made up. */
    if (name && !is_of_extension && !gl_name_is_taken(&part->framebuffers, name)) {
        gl_error(c, GL_INVALID_OPERATION, "%u did not come from glGenFramebuffers", name);
        return;
    }
    gl_framebuffer *object = name ? find_or_create(c, name) : NULL;
    if (name && !object)
        return;
    if (target != GL_READ_FRAMEBUFFER)
        part->draw = object ? object : &part->draw_window;
    if (target != GL_DRAW_FRAMEBUFFER)
        part->read = object ? object : &part->read_window;
}

void gl_BindFramebuffer(gl_context *c, GLenum target, GLuint framebuffer)
{
    bind_framebuffer(c, target, framebuffer, false);
}

void gl_BindFramebufferEXT(gl_context *c, GLenum target, GLuint framebuffer)
{
    bind_framebuffer(c, target, framebuffer, true);
}

void gl_detach(gl_context *c, const void *object)
{
    gl_framebuffer *const bound[] = {c->framebuffers->draw, c->framebuffers->read};
    for (int i = 0; i < 2; i++) {
        for (int point = 0; point < POINT_COUNT; point++) {
            gl_attachment *place = &bound[i]->attachments[point];
            if (place->renderbuffer == object || place->texture == object)
                attach(place, (gl_attachment){0});
        }
    }
    gl_empty_cache(c);
}

unsigned gl_points_of_attachment(gl_context *c, GLenum attachment)
{
    if (attachment == GL_DEPTH_ATTACHMENT)
        return 1U << POINT_DEPTH;
    if (attachment == GL_STENCIL_ATTACHMENT)
        return 1U << POINT_STENCIL;
    if (attachment == GL_DEPTH_STENCIL_ATTACHMENT)
        return 1U << POINT_DEPTH | 1U << POINT_STENCIL;
    if (attachment - GL_COLOR_ATTACHMENT0 < COLOR_POINTS)
        return 1U << (attachment - GL_COLOR_ATTACHMENT0);
    if (int_between(attachment, GL_COLOR_ATTACHMENT0, GL_COLOR_ATTACHMENT15))
        return gl_error(c, GL_INVALID_OPERATION, "there are %d colour attachments", COLOR_POINTS);
    return gl_bad_enum(c, "the attachment", attachment);
}

static void attach_to_points(gl_context *c, gl_framebuffer *framebuffer, GLenum attachment,
                             gl_attachment attached)
{
    if (framebuffer->name == 0) {
        gl_error(c, GL_INVALID_OPERATION, "no framebuffer object is bound");
        return;
    }
    const unsigned points = gl_points_of_attachment(c, attachment);
    for (int point = 0; point < POINT_COUNT; point++)
        if (points >> point & 1)
            attach(&framebuffer->attachments[point], attached);
}

void gl_FramebufferRenderbuffer(gl_context *c, GLenum target, GLenum attachment,
                                GLenum renderbuffertarget, GLuint renderbuffer)
{
    gl_framebuffer *framebuffer = gl_bound_framebuffer(c, target);
    gl_renderbuffer *object = gl_named_object(&c->shared->renderbuffers, renderbuffer);
    if (!framebuffer)
        return;
    if (renderbuffertarget != GL_RENDERBUFFER) {
        gl_bad_enum(c, "the renderbuffer's target", renderbuffertarget);
    } else if (renderbuffer && !object) {
        gl_error(c, GL_INVALID_OPERATION, "%u is no renderbuffer that has been bound",
                 renderbuffer);
    } else {
        attach_to_points(c, framebuffer, attachment,
                         (gl_attachment){.renderbuffer = object, .name = renderbuffer});
    }
}

static const struct {
    GLenum target; /* a cube map's is its first face */
    int dimensions, most_size;
} kinds[TEXTURE_KINDS] = {
    [TEXTURE_1D] = {GL_TEXTURE_1D, 1, MAX_TEXTURE_SIZE},
    [TEXTURE_2D] = {GL_TEXTURE_2D, 2, MAX_TEXTURE_SIZE},
    [TEXTURE_RECTANGLE] = {GL_TEXTURE_RECTANGLE, 2, 1}, /* so it has one level */
    [TEXTURE_3D] = {GL_TEXTURE_3D, 3, MAX_3D_SIZE},
    [TEXTURE_CUBE] = {GL_TEXTURE_CUBE_MAP_POSITIVE_X, 2, MAX_CUBE_SIZE},
};

/* Checks the attachment's name, level and layer, and finds its texture and face. */
static bool find_texture(gl_context *c, int dimensions, GLenum textarget, gl_attachment *attached)
{
    attached->texture = gl_named_object(&c->shared->textures, attached->name);
    if (!attached->texture) {
        return gl_error(c, GL_INVALID_OPERATION, "%u is no texture that has been bound",
                        attached->name);
    }
    const gl_texture_kind kind = gl_kind_of_texture(attached->texture);
    const GLenum face = textarget - kinds[kind].target;
    if (kinds[kind].dimensions != dimensions ||
        face >= (kind == TEXTURE_CUBE ? RST_CUBE_FACES : 1U)) {
        return gl_error(c, GL_INVALID_OPERATION,
                        "the command, the target 0x%04x and texture %u are not all of one kind",
                        textarget, attached->name);
    }
    attached->face = (int)face;
    if (!int_below(attached->layer, MAX_3D_SIZE))
        return gl_bad_value(c, "the layer", attached->layer);
    if (!int_below(attached->level, 31) || kinds[kind].most_size >> attached->level == 0)
        return gl_bad_value(c, "the level", attached->level);
    return true;
}

static void attach_texture(gl_context *c, GLenum target, GLenum attachment, int dimensions,
                           GLenum textarget, gl_attachment attached)
{
    gl_framebuffer *framebuffer = gl_bound_framebuffer(c, target);
    if (framebuffer && attached.name == 0)
        attach_to_points(c, framebuffer, attachment, (gl_attachment){0});
    else if (framebuffer && find_texture(c, dimensions, textarget, &attached))
        attach_to_points(c, framebuffer, attachment, attached);
}

void gl_FramebufferTexture1D(gl_context *c, GLenum target, GLenum attachment, GLenum textarget,
                             GLuint texture, GLint level)
{
    attach_texture(c, target, attachment, 1, textarget,
                   (gl_attachment){.name = texture, .level = level});
}

void gl_FramebufferTexture2D(gl_context *c, GLenum target, GLenum attachment, GLenum textarget,
                             GLuint texture, GLint level)
{
    attach_texture(c, target, attachment, 2, textarget,
                   (gl_attachment){.name = texture, .level = level});
}

void gl_FramebufferTexture3D(gl_context *c, GLenum target, GLenum attachment, GLenum textarget,
                             GLuint texture, GLint level, GLint layer)
{
    attach_texture(c, target, attachment, 3, textarget,
                   (gl_attachment){.name = texture, .level = level, .layer = layer});
}

void gl_FramebufferTextureLayer(gl_context *c, GLenum target, GLenum attachment, GLuint texture,
                                GLint level, GLint layer)
{
    gl_FramebufferTexture3D(c, target, attachment, GL_TEXTURE_3D, texture, level, layer);
}
