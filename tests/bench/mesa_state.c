/* Fixed-function state, vertex buffers and textures for Mesa. */
#include "bench/mesa_gl.h"

static void enable(GLenum capability, bool on)
{
    if (on)
        glEnable(capability);
    else
        glDisable(capability);
}

/* Rastrum lists comparisons and logic ops in OpenGL's order. */
static GLenum comparison(rst_compare func, GLenum by_default)
{
    return func ? GL_NEVER + (func - RST_COMPARE_NEVER) : by_default;
}

static void set_rasterizer(const rst_state *s, int width, int height)
{
    static const GLenum modes[] = {GL_FILL, GL_LINE, GL_POINT};
    static const GLenum offsets[] = {GL_POLYGON_OFFSET_FILL, GL_POLYGON_OFFSET_LINE,
                                     GL_POLYGON_OFFSET_POINT};
    const rst_rect view = s->viewport.width ? s->viewport : (rst_rect){0, 0, width, height};
    const rst_depth_range range =
        s->depth_range.enabled ? s->depth_range : (rst_depth_range){true, 0, 1};
    glViewport(view.x, height - view.y - view.height, view.width, view.height);
    glDepthRange(range.near_depth, range.far_depth);
    glFrontFace(s->front_face == RST_WINDING_CCW ? GL_CW : GL_CCW);
    enable(GL_CULL_FACE, s->cull != RST_CULL_NONE);
    glCullFace(s->cull == RST_CULL_FRONT ? GL_FRONT : GL_BACK);
    glPolygonMode(GL_FRONT_AND_BACK, modes[s->polygon_mode]);
    for (int i = 0; i < 3; i++)
        enable(offsets[i], s->offset_factor != 0 || s->offset_units != 0);
    glPolygonOffset(s->offset_factor, s->offset_units);
    glPointSize(s->point_size > 0 ? s->point_size : 1);
    glLineWidth(s->line_width > 0 ? s->line_width : 1);
    enable(GL_SCISSOR_TEST, s->scissor_test);
    glScissor(s->scissor.x, height - s->scissor.y - s->scissor.height, s->scissor.width,
              s->scissor.height);
}

static void set_stencil(GLenum face, const rst_stencil *s)
{
    static const GLenum ops[] = {GL_KEEP, GL_ZERO,   GL_REPLACE,   GL_INCR,
                                 GL_DECR, GL_INVERT, GL_INCR_WRAP, GL_DECR_WRAP};
    glStencilFuncSeparate(face, comparison(s->func, GL_ALWAYS), s->ref, 255U - s->skip_test_bits);
    glStencilOpSeparate(face, ops[s->fail], ops[s->zfail], ops[s->zpass]);
    glStencilMaskSeparate(face, 255U - s->skip_write_bits);
}

static void set_tests(const rst_state *s)
{
    const rst_stencil *front = &s->stencil;
    const GLenum alpha = comparison(s->alpha_test, GL_ALWAYS);
    enable(GL_ALPHA_TEST, alpha != GL_ALWAYS);
    glAlphaFunc(alpha, s->alpha_ref);
    enable(GL_STENCIL_TEST, s->two_sided_stencil ||
                                comparison(front->func, GL_ALWAYS) != GL_ALWAYS || front->zfail ||
                                front->zpass);
    set_stencil(GL_FRONT, front);
    set_stencil(GL_BACK, s->two_sided_stencil ? &s->back_stencil : front);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(comparison(s->depth_test, GL_LESS));
    glDepthMask(!s->skip_depth_write);
}

static void set_blend(const rst_blend *b)
{
    static const GLenum factors[] = {0,
                                     GL_ZERO,
                                     GL_ONE,
                                     GL_SRC_COLOR,
                                     GL_ONE_MINUS_SRC_COLOR,
                                     GL_DST_COLOR,
                                     GL_ONE_MINUS_DST_COLOR,
                                     GL_SRC_ALPHA,
                                     GL_ONE_MINUS_SRC_ALPHA,
                                     GL_DST_ALPHA,
                                     GL_ONE_MINUS_DST_ALPHA,
                                     GL_CONSTANT_COLOR,
                                     GL_ONE_MINUS_CONSTANT_COLOR,
                                     GL_CONSTANT_ALPHA,
                                     GL_ONE_MINUS_CONSTANT_ALPHA,
                                     GL_SRC_ALPHA_SATURATE};
    static const GLenum ops[] = {
        GL_FUNC_ADD, GL_FUNC_ADD, GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT, GL_MIN, GL_MAX};
    const GLenum src = b->src ? factors[b->src] : GL_ONE;
    const GLenum dst = b->dst ? factors[b->dst] : GL_ZERO;
    enable(GL_BLEND, b->src || b->dst || b->src_alpha || b->dst_alpha || b->op || b->op_alpha);
    glBlendFuncSeparate(src, dst, b->src_alpha ? factors[b->src_alpha] : src,
                        b->dst_alpha ? factors[b->dst_alpha] : dst);
    glBlendEquationSeparate(ops[b->op], ops[b->op_alpha ? b->op_alpha : b->op]);
    glBlendColor(b->constant.r, b->constant.g, b->constant.b, b->constant.a);
}

void set_gl_state(const rst_state *state, int width, int height)
{
    set_rasterizer(state, width, height);
    set_tests(state);
    set_blend(&state->blend);
    enable(GL_DITHER, state->dither);
    enable(GL_COLOR_LOGIC_OP, state->logic_op != RST_LOGIC_OFF);
    glLogicOp(state->logic_op ? GL_CLEAR + (state->logic_op - RST_LOGIC_CLEAR) : GL_COPY);
    const int skip = state->skip_targets & 1 ? RST_CHANNEL_ALL : state->skip_channels;
    glColorMask(!(skip & RST_CHANNEL_R), !(skip & RST_CHANNEL_G), !(skip & RST_CHANNEL_B),
                !(skip & RST_CHANNEL_A));
}

static void upload_buffer(GLenum target, const void *data, size_t size)
{
    GLuint buffer = 0;
    glGenBuffers(1, &buffer);
    glBindBuffer(target, buffer);
    glBufferData(target, (GLsizeiptr)size, data, GL_STATIC_DRAW);
}

GLuint upload_mesh(const rst_mesh *mesh)
{
    GLuint arrays = 0;
    glGenVertexArrays(1, &arrays);
    glBindVertexArray(arrays);
    for (GLuint slot = RST_SLOT_POSITION; slot <= RST_SLOT_UV && mesh->vertex_count; slot++) {
        const rst_attribute *a = &mesh->attributes[slot];
        if (!a->data)
            continue;
        const bool bytes = a->type == RST_ATTRIBUTE_UNORM8;
        const size_t element = (size_t)a->components * (bytes ? 1 : sizeof(float));
        const size_t stride = a->stride ? a->stride : element;
        upload_buffer(GL_ARRAY_BUFFER, a->data, (mesh->vertex_count - 1) * stride + element);
        glVertexAttribPointer(slot, a->components, bytes ? GL_UNSIGNED_BYTE : GL_FLOAT, bytes,
                              (GLsizei)stride, NULL);
        glEnableVertexAttribArray(slot);
    }
    if (mesh->indices)
        upload_buffer(GL_ELEMENT_ARRAY_BUFFER, mesh->indices, mesh->index_count * sizeof(uint32_t));
    if (mesh->indices16)
        upload_buffer(GL_ELEMENT_ARRAY_BUFFER, mesh->indices16,
                      mesh->index_count * sizeof(uint16_t));
    return arrays;
}

GLuint upload_texture(const rst_texture_desc *desc)
{
    static const GLint filters[3][2] = {
        [RST_MIPMAPS_LINEAR] = {GL_LINEAR_MIPMAP_LINEAR, GL_NEAREST_MIPMAP_LINEAR},
        [RST_MIPMAPS_NEAREST] = {GL_LINEAR_MIPMAP_NEAREST, GL_NEAREST_MIPMAP_NEAREST},
        [RST_MIPMAPS_NONE] = {GL_LINEAR, GL_NEAREST}};
    static const GLint wraps[] = {GL_REPEAT, GL_CLAMP_TO_EDGE, GL_MIRRORED_REPEAT};
    const rst_image *image = &desc->image;
    const rst_sampler *sampler = &desc->sampler;
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, image->width, image->height, 0, GL_RGBA,
                 GL_UNSIGNED_BYTE, NULL);
    for (int y = 0; y < image->height; y++)
        glTexSubImage2D(GL_TEXTURE_2D, 0, 0, image->height - 1 - y, image->width, 1, GL_RGBA,
                        GL_UNSIGNED_BYTE,
                        (const uint8_t *)image->pixels + (size_t)y * image->stride);
    glGenerateMipmap(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER,
                    filters[sampler->mipmaps][sampler->minify]);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER,
                    filters[RST_MIPMAPS_NONE][sampler->magnify]);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, wraps[sampler->wrap_u]);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, wraps[sampler->wrap_v]);
    return texture;
}
