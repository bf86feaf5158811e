/* The state of what happens to each fragment on its way to the framebuffer (chapter 4). */
#include "gl/state/variables.h"

#include <string.h>

static bool check_comparison(gl_context *c, GLenum func)
{
    return (func >= GL_NEVER && func <= GL_ALWAYS) || gl_bad_enum(c, "the comparison", func);
}

void gl_Scissor(gl_context *c, GLint x, GLint y, GLsizei width, GLsizei height)
{
    if (width < 0 || height < 0)
        gl_bad_value(c, "a side", width < 0 ? width : height);
    else
        c->state.scissor.rect = (rst_rect){x, y, width, height};
}

void gl_SampleCoverage(gl_context *c, GLfloat value, GLboolean invert)
{
    c->state.multisample.coverage_value = (float)gl_clamp(value, 0, 1);
    c->state.multisample.coverage_invert = invert;
}

void gl_AlphaFunc(gl_context *c, GLenum func, GLfloat ref)
{
    if (check_comparison(c, func)) {
        c->state.color.alpha_func = func;
        c->state.color.alpha_ref = ref;
    }
}

void gl_StencilFuncSeparate(gl_context *c, GLenum face, GLenum func, GLint ref, GLuint mask)
{
    const unsigned faces = check_comparison(c, func) ? gl_faces_of(c, face) : 0;
    for (int i = 0; i < FACES; i++) {
        gl_stencil_face *stencil = &c->state.stencil.faces[i];
        if (faces >> i & 1) {
            stencil->func = func;
            stencil->ref = ref;
            stencil->test_mask = mask;
        }
    }
}

static bool check_stencil_operation(gl_context *c, GLenum operation)
{
    static const GLenum operations[] = {GL_KEEP,   GL_REPLACE,   GL_INCR,      GL_DECR,
                                        GL_INVERT, GL_INCR_WRAP, GL_DECR_WRAP, 0};
    return operation == GL_ZERO || gl_check_choice(c, "the operation", operation, operations);
}

void gl_StencilOpSeparate(gl_context *c, GLenum face, GLenum fail, GLenum zfail, GLenum zpass)
{
    const bool valid = check_stencil_operation(c, fail) && check_stencil_operation(c, zfail) &&
                       check_stencil_operation(c, zpass);
    const unsigned faces = valid ? gl_faces_of(c, face) : 0;
    for (int i = 0; i < FACES; i++) {
        gl_stencil_face *stencil = &c->state.stencil.faces[i];
        if (faces >> i & 1) {
            stencil->fail = fail;
            stencil->zfail = zfail;
            stencil->zpass = zpass;
        }
    }
}

void gl_StencilMaskSeparate(gl_context *c, GLenum face, GLuint mask)
{
    const unsigned faces = gl_faces_of(c, face);
    for (int i = 0; i < FACES; i++)
        if (faces >> i & 1)
            c->state.stencil.faces[i].write_mask = mask;
}

void gl_StencilFunc(gl_context *c, GLenum func, GLint ref, GLuint mask)
{
    gl_StencilFuncSeparate(c, GL_FRONT_AND_BACK, func, ref, mask);
}

void gl_StencilOp(gl_context *c, GLenum fail, GLenum zfail, GLenum zpass)
{
    gl_StencilOpSeparate(c, GL_FRONT_AND_BACK, fail, zfail, zpass);
}

void gl_StencilMask(gl_context *c, GLuint mask)
{
    gl_StencilMaskSeparate(c, GL_FRONT_AND_BACK, mask);
}

void gl_DepthFunc(gl_context *c, GLenum func)
{
    if (check_comparison(c, func))
        c->state.depth.func = func;
}

void gl_DepthMask(gl_context *c, GLboolean flag)
{
    c->state.depth.write = flag;
}

/* Table 4.2. */
static bool check_factor(gl_context *c, GLenum factor, bool of_source)
{
    return factor == GL_ZERO || factor == GL_ONE ||
           (factor >= GL_SRC_COLOR && factor <= GL_ONE_MINUS_DST_COLOR) ||
           (factor >= GL_CONSTANT_COLOR && factor <= GL_ONE_MINUS_CONSTANT_ALPHA) ||
           (factor == GL_SRC_ALPHA_SATURATE && of_source) ||
           gl_bad_enum(c, of_source ? "the source's factor" : "the destination's factor", factor);
}

void gl_BlendFuncSeparate(gl_context *c, GLenum source, GLenum destination, GLenum source_alpha,
                          GLenum destination_alpha)
{
    if (check_factor(c, source, true) && check_factor(c, destination, false) &&
        check_factor(c, source_alpha, true) && check_factor(c, destination_alpha, false)) {
        c->state.color.source = source;
        c->state.color.destination = destination;
        c->state.color.source_alpha = source_alpha;
        c->state.color.destination_alpha = destination_alpha;
    }
}

void gl_BlendFunc(gl_context *c, GLenum source, GLenum destination)
{
    gl_BlendFuncSeparate(c, source, destination, source, destination);
}

void gl_BlendEquationSeparate(gl_context *c, GLenum mode, GLenum mode_alpha)
{
    static const GLenum equations[] = {GL_FUNC_ADD, GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT,
                                       GL_MIN,      GL_MAX,           0};
    if (gl_check_choice(c, "the equation", mode, equations) &&
        gl_check_choice(c, "the equation", mode_alpha, equations)) {
        c->state.color.equation = mode;
        c->state.color.equation_alpha = mode_alpha;
    }
}

void gl_BlendEquation(gl_context *c, GLenum mode)
{
    gl_BlendEquationSeparate(c, mode, mode);
}

void gl_BlendColor(gl_context *c, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    const float color[4] = {red, green, blue, alpha};
    memcpy(c->state.color.blend_color, color, sizeof color);
}

void gl_LogicOp(gl_context *c, GLenum opcode)
{
    if (opcode >= GL_CLEAR && opcode <= GL_SET)
        c->state.color.logic_op_mode = opcode;
    else
        gl_bad_enum(c, "the operation", opcode);
}

void gl_ColorMask(gl_context *c, GLboolean red, GLboolean green, GLboolean blue, GLboolean alpha)
{
    const bool mask[4] = {red, green, blue, alpha};
    memcpy(c->state.color.write_mask, mask, sizeof mask);
}

void gl_IndexMask(gl_context *c, GLuint mask)
{
    c->state.color.index_mask = mask;
}
