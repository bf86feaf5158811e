/* Selection and feedback (sections 5.2 and 5.3), in which primitives are recorded and not drawn. */
#include "gl/draw/part.h"

#include <string.h>

/* Both buffers' items are four bytes. */
static void append(result_buffer *buffer, const void *item)
{
    if (buffer->used < buffer->size)
        memcpy((GLuint *)buffer->items + buffer->used++, item, sizeof(GLuint));
    else
        buffer->overflowed = true;
}

void gl_note_hit(gl_context *c, float depth)
{
    selection *s = &c->draw->selection;
    s->nearest = s->hit && s->nearest < depth ? s->nearest : depth;
    s->farthest = s->hit && s->farthest > depth ? s->farthest : depth;
    s->hit = true;
}

static GLuint whole_depth(float depth)
{
    return (GLuint)(gl_clamp(depth, 0, 1) * UINT32_MAX + 0.5);
}

static void write_hit(selection *s)
{
    if (!s->hit)
        return;
    const GLuint head[3] = {(GLuint)s->name_count, whole_depth(s->nearest),
                            whole_depth(s->farthest)};
    for (int i = 0; i < 3; i++)
        append(&s->buffer, &head[i]);
    for (int i = 0; i < s->name_count; i++)
        append(&s->buffer, &s->names[i]);
    s->hit = false;
    s->hit_count++;
}

static void feed(gl_draw_part *part, const float *values, int count)
{
    for (int i = 0; i < count; i++)
        append(&part->feedback, &values[i]);
}

static void feed_number(gl_draw_part *part, GLenum number)
{
    feed(part, &(float){(float)number}, 1);
}

/* Table 5.2 of the specification. */
static void feed_vertex(gl_draw_part *part, const float window[4], const float color[4],
                        const float texcoord[4])
{
    const GLenum type = part->feedback_type;
    feed(part, window, type == GL_2D ? 2 : type == GL_4D_COLOR_TEXTURE ? 4 : 3);
    if (type != GL_2D && type != GL_3D)
        feed(part, color, 4);
    if (type == GL_3D_COLOR_TEXTURE || type == GL_4D_COLOR_TEXTURE)
        feed(part, texcoord, 4);
}

typedef struct recorder {
    gl_context *context;
    const gl_mesh *mesh;
    bool resets; /* the next line starts the stipple anew */
} recorder;

static void record_piece(void *user, rst_vertex *vertices, int count)
{
    recorder *self = user;
    gl_draw_part *part = self->context->draw;
    const draw_uniforms *u = &part->uniforms;
    if (count == 3)
        count = gl_clip(u, vertices, count);
    if (part->render_mode == GL_FEEDBACK && count >= 3) {
        feed_number(part, GL_POLYGON_TOKEN);
        feed_number(part, (GLenum)count);
    } else if (part->render_mode == GL_FEEDBACK && count > 0) {
        const GLenum line_token = self->resets ? GL_LINE_RESET_TOKEN : GL_LINE_TOKEN;
        feed_number(part, count == 1 ? GL_POINT_TOKEN : line_token);
        self->resets = false;
    }
    for (int i = 0; i < count; i++) {
        float window[4] = {[3] = vertices[i].position[3]};
        gl_to_window(&u->primitives, &vertices[i], window);
        if (part->render_mode == GL_SELECT) {
            gl_note_hit(self->context, window[2]);
        } else {
            feed_vertex(part, window, &vertices[i].varying[u->at.color[FACE_FRONT]],
                        &vertices[i].varying[u->at.texcoord[0]]);
        }
    }
}

static void record_primitive(void *user, const rst_primitive *primitive)
{
    recorder *self = user;
    self->resets = self->resets || !gl_continues(self->mesh, primitive->index);
    gl_split_primitive(primitive, record_piece, self);
}

void gl_divert_mesh(gl_context *c, const gl_mesh *mesh)
{
    gl_visit_primitives(c, mesh, &c->draw->uniforms, &c->draw->inputs, record_primitive,
                        &(recorder){c, mesh, false});
}

bool gl_divert_pixels(gl_context *c, GLenum token)
{
    const gl_raster_position *raster = &c->state.current.raster;
    if (c->draw->render_mode == GL_FEEDBACK) {
        feed_number(c->draw, token);
        feed_vertex(c->draw, raster->window, raster->color, raster->texcoords[0]);
    }
    return c->draw->render_mode != GL_RENDER;
}

void gl_PassThrough(gl_context *c, GLfloat token)
{
    if (c->draw->render_mode == GL_FEEDBACK) {
        feed_number(c->draw, GL_PASS_THROUGH_TOKEN);
        feed(c->draw, &token, 1);
    }
}

/* Gives `result`, or -1 if the buffer was too short. */
static GLint rewind_buffer(result_buffer *buffer, GLint result)
{
    const bool overflowed = buffer->overflowed;
    buffer->used = 0;
    buffer->overflowed = false;
    return overflowed ? -1 : result;
}

GLint gl_RenderMode(gl_context *c, GLenum mode)
{
    gl_draw_part *part = c->draw;
    selection *s = &part->selection;
    if (mode != GL_RENDER && mode != GL_SELECT && mode != GL_FEEDBACK)
        return gl_bad_enum(c, "the mode", mode);
    if (mode == GL_SELECT && !s->buffer.given)
        return gl_error(c, GL_INVALID_OPERATION, "call glSelectBuffer before selecting");
    if (mode == GL_FEEDBACK && !part->feedback.given)
        return gl_error(c, GL_INVALID_OPERATION,
                        "call glFeedbackBuffer before asking for feedback");
    GLint result = 0;
    if (part->render_mode == GL_SELECT) {
        write_hit(s);
        result = rewind_buffer(&s->buffer, s->hit_count);
        s->hit_count = s->name_count = 0;
    } else if (part->render_mode == GL_FEEDBACK) {
        result = rewind_buffer(&part->feedback, part->feedback.used);
    }
    part->render_mode = mode;
    return result;
}

static bool give_buffer(gl_context *c, GLenum mode, GLsizei size, void *items,
                        result_buffer *buffer)
{
    if (size < 0)
        return gl_bad_value(c, "the size", size);
    if (size > 0 && !items)
        return gl_error(c, GL_INVALID_VALUE, "the buffer is NULL");
    if (c->draw->render_mode == mode) {
        return gl_error(c, GL_INVALID_OPERATION,
                        "the old buffer is in use: call glRenderMode(GL_RENDER) first");
    }
    *buffer = (result_buffer){.items = items, .size = size, .given = true};
    return true;
}

void gl_SelectBuffer(gl_context *c, GLsizei size, GLuint *buffer)
{
    give_buffer(c, GL_SELECT, size, buffer, &c->draw->selection.buffer);
}

void gl_FeedbackBuffer(gl_context *c, GLsizei size, GLenum type, GLfloat *buffer)
{
    if (type < GL_2D || type > GL_4D_COLOR_TEXTURE)
        gl_bad_enum(c, "the type", type);
    else if (give_buffer(c, GL_FEEDBACK, size, buffer, &c->draw->feedback))
        c->draw->feedback_type = type;
}

/* The name stack is ignored except while selecting. A change first writes any hit. */
static void set_name_count(gl_context *c, int count)
{
    write_hit(&c->draw->selection);
    c->draw->selection.name_count = count;
}

void gl_InitNames(gl_context *c)
{
    set_name_count(c, 0);
}

void gl_LoadName(gl_context *c, GLuint name)
{
    selection *s = &c->draw->selection;
    if (c->draw->render_mode != GL_SELECT)
        return;
    if (s->name_count == 0) {
        gl_error(c, GL_INVALID_OPERATION, "the name stack is empty: call glPushName first");
        return;
    }
    write_hit(s);
    s->names[s->name_count - 1] = name;
}

void gl_PushName(gl_context *c, GLuint name)
{
    selection *s = &c->draw->selection;
    if (c->draw->render_mode != GL_SELECT)
        return;
    if (s->name_count == MAX_NAME_DEPTH) {
        gl_error(c, GL_STACK_OVERFLOW, "the name stack holds at most %d names", MAX_NAME_DEPTH);
        return;
    }
    set_name_count(c, s->name_count + 1);
    s->names[s->name_count - 1] = name;
}

void gl_PopName(gl_context *c)
{
    if (c->draw->render_mode != GL_SELECT)
        return;
    if (c->draw->selection.name_count == 0)
        gl_error(c, GL_STACK_UNDERFLOW, "the name stack is empty");
    else
        set_name_count(c, c->draw->selection.name_count - 1);
}

bool gl_draw_part_get(gl_context *c, GLenum pname, gl_values *values)
{
    const gl_draw_part *part = c->draw;
    const struct {
        GLenum name;
        double value;
    } answers[] = {
        {GL_RENDER_MODE, part->render_mode},
        {GL_NAME_STACK_DEPTH, part->selection.name_count},
        {GL_SELECTION_BUFFER_SIZE, part->selection.buffer.size},
        {GL_FEEDBACK_BUFFER_SIZE, part->feedback.size},
        {GL_FEEDBACK_BUFFER_TYPE, part->feedback_type},
    };
    for (size_t i = 0; i < sizeof answers / sizeof *answers; i++) {
        if (answers[i].name == pname) {
            *values = gl_one_value(VALUE_INTEGER, answers[i].value);
            return true;
        }
    }
    return false;
}

bool gl_draw_part_pointer(const gl_context *c, GLenum pname, void **pointer)
{
    if (pname == GL_SELECTION_BUFFER_POINTER)
        *pointer = c->draw->selection.buffer.items;
    else if (pname == GL_FEEDBACK_BUFFER_POINTER)
        *pointer = c->draw->feedback.items;
    else
        return false;
    return true;
}
