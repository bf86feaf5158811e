/* A picture whose fragments would reach the framebuffer unchanged need not become fragments. */
#include "gl/framebuffers/part.h"

#include <math.h>

static bool is_textured(const gl_state *state)
{
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
        for (int kind = 0; kind < TEXTURE_KINDS; kind++)
            if (state->texture.units[unit].enabled[kind])
                return true;
    return false;
}

static bool changes_fragments(gl_context *c, const gl_targets *targets)
{
    const gl_state *state = &c->state;
    const gl_color_state *color = &state->color;
    const bool *writes = color->write_mask;
    const gl_multisample_state *samples = &state->multisample;
    GLint query = 0;
    gl_GetQueryiv(c, GL_SAMPLES_PASSED, GL_CURRENT_QUERY, &query);
    return query || gl_has_fragment_shader(c) || is_textured(state) || state->fog.enabled ||
           state->fog.color_sum || state->lighting.color_control == GL_SEPARATE_SPECULAR_COLOR ||
           color->alpha_test || color->blend || color->logic_op ||
           !(writes[0] && writes[1] && writes[2] && writes[3]) ||
           (state->depth.test && targets->has_depth) ||
           (state->stencil.test && targets->has_stencil) || samples->alpha_to_coverage ||
           samples->alpha_to_one || samples->coverage;
}

typedef struct placement {
    gl_slice slice;
    rst_rect rect; /* of the slice; it may be empty */
    int skipped_columns, skipped_rows;
} placement;

/* False if the rectangle has to be drawn, and after an error. */
static bool place(gl_context *c, const gl_pixel_rectangle *rectangle, placement *to)
{
    gl_buffer_set set;
    if (rectangle->zoom[0] != 1 || rectangle->zoom[1] != 1 || !gl_claim_buffers(c, false, &set) ||
        set.targets.count != 1 || set.targets.float_colors || set.targets.formats[0]->is_signed ||
        changes_fragments(c, &set.targets))
        return false;
    /* The first pixel whose centre is not before the corner (section 3.6.4). */
    const int x = (int)gl_clamp(ceil(rectangle->x - 0.5), INT32_MIN, INT32_MAX);
    const int y = (int)gl_clamp(ceil(rectangle->y - 0.5), INT32_MIN, INT32_MAX);
    const rst_rect rect = gl_intersect((rst_rect){x, y, rectangle->width, rectangle->height},
                                       gl_writable_rect(c, &set.targets));
    *to = (placement){set.slices[0], rect};
    if (gl_is_empty(rect))
        return true;
    to->skipped_columns = rect.x - x;
    to->skipped_rows = rect.y - y;
    /* Writing ends the pass, which only a picture of a quarter of the framebuffer is worth. */
    return !gl_pass_draws_to(c, &set) ||
           rect.width * rect.height >= set.targets.width * set.targets.height / 4;
}

bool gl_draw_plainly(gl_context *c, const gl_pixel_rectangle *rectangle,
                     const gl_client_image *image)
{
    placement to;
    gl_layout layout;
    if (!place(c, rectangle, &to))
        return false;
    if (gl_locate_pixels(c, image, false, &layout) && layout.first && !gl_is_empty(to.rect)) {
        layout = gl_layout_from(&layout, to.skipped_columns, to.skipped_rows, 0);
        gl_unpack_texels(c, &layout, to.slice, to.rect);
    }
    return true;
}

bool gl_copy_plainly(gl_context *c, const gl_pixel_rectangle *rectangle, rst_rect from)
{
    placement to;
    if (!place(c, rectangle, &to))
        return false;
    /* Placing may have separated a window's buffers, so the source is found only now. */
    const gl_slice source = gl_read_slice(c, ASPECT_COLOR);
    if (source.image && !gl_is_empty(to.rect)) {
        const rst_rect part = {from.x + to.skipped_columns, from.y + to.skipped_rows, to.rect.width,
                               to.rect.height};
        gl_slice_copy(c, to.slice, to.rect.x, to.rect.y, source, part, ASPECT_COLOR);
    }
    return true;
}
