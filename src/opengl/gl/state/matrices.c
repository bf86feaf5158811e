/* The matrix stacks, and the rest of what takes a vertex to the window (sections 2.11 and 2.12). */
#include "gl/framebuffers.h"
#include "gl/state/variables.h"

#include <string.h>

/* NULL after an error. */
static gl_matrix_stack *current_stack(gl_context *c)
{
    const GLenum mode = c->state.transform.matrix_mode;
    if (mode == GL_TEXTURE)
        return gl_check_coordinate_unit(c) ? &c->texture_matrices[c->state.texture.active] : NULL;
    return mode == GL_MODELVIEW ? &c->modelview : &c->projection;
}

/* It keeps only what floats can hold. Programs save a matrix with glGetFloatv, load it again, and
 * count on drawing the very same depths with it. */
static void load(gl_context *c, rst_mat4 matrix)
{
    gl_matrix_stack *stack = current_stack(c);
    for (int row = 0; stack && row < 4; row++)
        for (int column = 0; column < 4; column++)
            stack->matrices[stack->top].m[row][column] = (float)matrix.m[row][column];
}

static void multiply(gl_context *c, rst_mat4 matrix)
{
    const gl_matrix_stack *stack = current_stack(c);
    if (stack)
        load(c, rst_mat4_multiply(*gl_top(stack), matrix));
}

void gl_MatrixMode(gl_context *c, GLenum mode)
{
    static const GLenum modes[] = {GL_MODELVIEW, GL_PROJECTION, GL_TEXTURE, 0};
    if (gl_check_choice(c, "the mode", mode, modes))
        c->state.transform.matrix_mode = mode;
}

void gl_PushMatrix(gl_context *c)
{
    gl_matrix_stack *stack = current_stack(c);
    if (!stack)
        return;
    if (stack->top == MAX_MATRIX_DEPTH - 1) {
        gl_error(c, GL_STACK_OVERFLOW, "the stack is full, at %d: is a glPopMatrix missing?",
                 MAX_MATRIX_DEPTH);
        return;
    }
    stack->matrices[stack->top + 1] = stack->matrices[stack->top];
    stack->top++;
}

void gl_PopMatrix(gl_context *c)
{
    gl_matrix_stack *stack = current_stack(c);
    if (stack && stack->top > 0)
        stack->top--;
    else if (stack)
        gl_error(c, GL_STACK_UNDERFLOW, "there is no glPushMatrix in this matrix mode to undo");
}

void gl_LoadIdentity(gl_context *c)
{
    load(c, rst_mat4_identity());
}

typedef enum matrix_order { BY_COLUMNS, BY_ROWS } matrix_order;

/* The numbers are floats or doubles, by their size. */
static void take_matrix(gl_context *c, void (*use)(gl_context *, rst_mat4), matrix_order order,
                        const void *numbers, size_t size)
{
    if (!numbers)
        return;
    rst_mat4 matrix;
    for (int i = 0; i < 16; i++) {
        const int at = order == BY_ROWS ? i : i % 4 * 4 + i / 4;
        matrix.m[i / 4][i % 4] =
            size == sizeof(float) ? ((const float *)numbers)[at] : ((const double *)numbers)[at];
    }
    use(c, matrix);
}

void gl_LoadMatrixf(gl_context *c, const GLfloat *m)
{
    take_matrix(c, load, BY_COLUMNS, m, sizeof *m);
}

void gl_LoadMatrixd(gl_context *c, const GLdouble *m)
{
    take_matrix(c, load, BY_COLUMNS, m, sizeof *m);
}

void gl_LoadTransposeMatrixf(gl_context *c, const GLfloat *m)
{
    take_matrix(c, load, BY_ROWS, m, sizeof *m);
}

void gl_LoadTransposeMatrixd(gl_context *c, const GLdouble *m)
{
    take_matrix(c, load, BY_ROWS, m, sizeof *m);
}

void gl_MultMatrixf(gl_context *c, const GLfloat *m)
{
    take_matrix(c, multiply, BY_COLUMNS, m, sizeof *m);
}

void gl_MultMatrixd(gl_context *c, const GLdouble *m)
{
    take_matrix(c, multiply, BY_COLUMNS, m, sizeof *m);
}

void gl_MultTransposeMatrixf(gl_context *c, const GLfloat *m)
{
    take_matrix(c, multiply, BY_ROWS, m, sizeof *m);
}

void gl_MultTransposeMatrixd(gl_context *c, const GLdouble *m)
{
    take_matrix(c, multiply, BY_ROWS, m, sizeof *m);
}

void gl_Translated(gl_context *c, GLdouble x, GLdouble y, GLdouble z)
{
    multiply(c, rst_mat4_translation((rst_vec3){x, y, z}));
}

void gl_Translatef(gl_context *c, GLfloat x, GLfloat y, GLfloat z)
{
    gl_Translated(c, x, y, z);
}

void gl_Scaled(gl_context *c, GLdouble x, GLdouble y, GLdouble z)
{
    multiply(c, rst_mat4_scaling((rst_vec3){x, y, z}));
}

void gl_Scalef(gl_context *c, GLfloat x, GLfloat y, GLfloat z)
{
    gl_Scaled(c, x, y, z);
}

void gl_Rotated(gl_context *c, GLdouble angle, GLdouble x, GLdouble y, GLdouble z)
{
    multiply(c, rst_mat4_rotation(angle, (rst_vec3){x, y, z}));
}

void gl_Rotatef(gl_context *c, GLfloat angle, GLfloat x, GLfloat y, GLfloat z)
{
    gl_Rotated(c, angle, x, y, z);
}

static bool check_volume(gl_context *c, double width, double height, double depth)
{
    const char *same = width == 0 ? "left and right" : "bottom and top";
    return (width != 0 && height != 0 && depth != 0) ||
           gl_error(c, GL_INVALID_VALUE, "%s must differ", depth == 0 ? "near and far" : same);
}

void gl_Frustum(gl_context *c, GLdouble left, GLdouble right, GLdouble bottom, GLdouble top,
                GLdouble z_near, GLdouble z_far)
{
    if (z_near <= 0 || z_far <= 0)
        gl_error(c, GL_INVALID_VALUE, "near and far are distances, and must be above 0");
    else if (check_volume(c, right - left, top - bottom, z_far - z_near))
        multiply(c, rst_mat4_frustum(left, right, bottom, top, z_near, z_far));
}

void gl_Ortho(gl_context *c, GLdouble left, GLdouble right, GLdouble bottom, GLdouble top,
              GLdouble z_near, GLdouble z_far)
{
    if (check_volume(c, right - left, top - bottom, z_far - z_near))
        multiply(c, rst_mat4_ortho(left, right, bottom, top, z_near, z_far));
}

/* A plane p keeps the points v with p . v >= 0. Those are M v in eye space, and p M^-1 . M v is the
 * same number. A matrix with no inverse leaves the plane as it is. */
void gl_plane_to_eye(const gl_context *c, double plane[4])
{
    rst_mat4 inverse;
    if (!rst_mat4_inverse(*gl_top(&c->modelview), &inverse))
        return;
    const rst_vec4 eye = rst_mat4_transform(rst_mat4_transpose(inverse),
                                            (rst_vec4){plane[0], plane[1], plane[2], plane[3]});
    memcpy(plane, (double[]){eye.x, eye.y, eye.z, eye.w}, 4 * sizeof *plane);
}

static double *clip_plane(gl_context *c, GLenum plane)
{
    if (plane - GL_CLIP_PLANE0 < MAX_CLIP_PLANES)
        return c->state.transform.clip_planes[plane - GL_CLIP_PLANE0];
    gl_bad_enum(c, "the plane", plane);
    return NULL;
}

void gl_ClipPlane(gl_context *c, GLenum plane, const GLdouble *equation)
{
    double *kept = clip_plane(c, plane);
    if (kept && equation) {
        memcpy(kept, equation, 4 * sizeof *kept);
        gl_plane_to_eye(c, kept);
    }
}

void gl_GetClipPlane(gl_context *c, GLenum plane, GLdouble *equation)
{
    const double *kept = clip_plane(c, plane);
    if (kept && equation)
        memcpy(equation, kept, 4 * sizeof *kept);
}

void gl_ClipControl(gl_context *c, GLenum origin, GLenum depth)
{
    static const GLenum origins[] = {GL_LOWER_LEFT, GL_UPPER_LEFT, 0};
    static const GLenum depths[] = {GL_NEGATIVE_ONE_TO_ONE, GL_ZERO_TO_ONE, 0};
    if (gl_check_choice(c, "the origin", origin, origins) &&
        gl_check_choice(c, "the depth mode", depth, depths)) {
        c->state.transform.clip_origin = origin;
        c->state.transform.clip_depth_mode = depth;
    }
}

void gl_Viewport(gl_context *c, GLint x, GLint y, GLsizei width, GLsizei height)
{
    if (width < 0 || height < 0) {
        gl_bad_value(c, "a side", width < 0 ? width : height);
        return;
    }
    c->state.viewport.rect = (rst_rect){x, y, width < RST_MAX_SIZE ? width : RST_MAX_SIZE,
                                        height < RST_MAX_SIZE ? height : RST_MAX_SIZE};
    gl_update_drawables(c);
}

void gl_DepthRange(gl_context *c, GLdouble z_near, GLdouble z_far)
{
    c->state.viewport.depth_range[0] = gl_clamp(z_near, 0, 1);
    c->state.viewport.depth_range[1] = gl_clamp(z_far, 0, 1);
}
