/* glEnable and glDisable. */
#include "gl/state/variables.h"
#include "gl/vertices.h"

#include <stddef.h>

/* `count` switches with names in a row, which lie `stride` bytes apart. */
typedef struct switch_row {
    GLenum name;
    size_t offset;
    GLenum count;
    size_t stride;
} switch_row;

#define AT(member) offsetof(gl_state, member)

/* The most used come first. */
static const switch_row switches[] = {
    {GL_DEPTH_TEST, AT(depth.test), 1},
    {GL_BLEND, AT(color.blend), 1},
    {GL_CULL_FACE, AT(polygon.cull), 1},
    {GL_LIGHTING, AT(lighting.enabled), 1},
    {GL_LIGHT0, AT(lighting.lights[0].enabled), MAX_LIGHTS, sizeof(gl_light)},
    {GL_COLOR_MATERIAL, AT(lighting.color_material), 1},
    {GL_NORMALIZE, AT(transform.normalize), 1},
    {GL_RESCALE_NORMAL, AT(transform.rescale_normal), 1},
    {GL_CLIP_PLANE0, AT(transform.clips), MAX_CLIP_PLANES, sizeof(bool)},
    {GL_FOG, AT(fog.enabled), 1},
    {GL_COLOR_SUM, AT(fog.color_sum), 1},
    {GL_SCISSOR_TEST, AT(scissor.test), 1},
    {GL_ALPHA_TEST, AT(color.alpha_test), 1},
    {GL_STENCIL_TEST, AT(stencil.test), 1},
    {GL_DITHER, AT(color.dither), 1},
    {GL_COLOR_LOGIC_OP, AT(color.logic_op), 1},
    {GL_INDEX_LOGIC_OP, AT(color.index_logic_op), 1},
    {GL_POINT_SMOOTH, AT(point.smooth), 1},
    {GL_POINT_SPRITE, AT(point.sprite), 1},
    {GL_LINE_SMOOTH, AT(line.smooth), 1},
    {GL_LINE_STIPPLE, AT(line.stipple), 1},
    {GL_POLYGON_SMOOTH, AT(polygon.smooth), 1},
    {GL_POLYGON_STIPPLE, AT(polygon.stipple), 1},
    {GL_POLYGON_OFFSET_POINT, AT(polygon.offset_point), 1},
    {GL_POLYGON_OFFSET_LINE, AT(polygon.offset_line), 1},
    {GL_POLYGON_OFFSET_FILL, AT(polygon.offset_fill), 1},
    {GL_MULTISAMPLE, AT(multisample.enabled), 1},
    {GL_SAMPLE_ALPHA_TO_COVERAGE, AT(multisample.alpha_to_coverage), 1},
    {GL_SAMPLE_ALPHA_TO_ONE, AT(multisample.alpha_to_one), 1},
    {GL_SAMPLE_COVERAGE, AT(multisample.coverage), 1},
    {GL_TEXTURE_CUBE_MAP_SEAMLESS, AT(texture.seamless_cubes), 1},
    {GL_VERTEX_PROGRAM_POINT_SIZE, AT(vertex_shader.point_size), 1},
    {GL_VERTEX_PROGRAM_TWO_SIDE, AT(vertex_shader.two_side), 1},
    {GL_AUTO_NORMAL, AT(evaluator.auto_normal), 1},
    {GL_MAP1_COLOR_4, AT(evaluator.map1), EVALUATOR_MAPS, sizeof(bool)},
    {GL_MAP2_COLOR_4, AT(evaluator.map2), EVALUATOR_MAPS, sizeof(bool)},
    {0},
};

#define IN_UNIT(member) offsetof(gl_unit_state, member)

static const switch_row unit_switches[] = {
    {GL_TEXTURE_2D, IN_UNIT(enabled[TEXTURE_2D]), 1},
    {GL_TEXTURE_1D, IN_UNIT(enabled[TEXTURE_1D]), 1},
    {GL_TEXTURE_3D, IN_UNIT(enabled[TEXTURE_3D]), 1},
    {GL_TEXTURE_RECTANGLE, IN_UNIT(enabled[TEXTURE_RECTANGLE]), 1},
    {GL_TEXTURE_CUBE_MAP, IN_UNIT(enabled[TEXTURE_CUBE]), 1},
    {GL_TEXTURE_GEN_S, IN_UNIT(texgen[0].enabled), 4, sizeof(gl_texgen)},
    {0},
};

static bool *switch_at(void *owner, const switch_row *row, GLenum index)
{
    return (bool *)((char *)owner + row->offset + index * row->stride);
}

static bool *find_in(const switch_row *row, void *owner, GLenum cap)
{
    for (; row->name != 0; row++)
        if (cap - row->name < row->count)
            return switch_at(owner, row, cap - row->name);
    return NULL;
}

bool *gl_find_switch(gl_state *state, GLenum cap)
{
    bool *found = find_in(unit_switches, &state->texture.units[state->texture.active], cap);
    return found ? found : find_in(switches, state, cap);
}

static void copy_rows(const switch_row *row, void *to, void *from)
{
    for (; row->name != 0; row++)
        for (GLenum i = 0; i < row->count; i++)
            *switch_at(to, row, i) = *switch_at(from, row, i);
}

void gl_copy_switches(gl_state *to, gl_state *from)
{
    copy_rows(switches, to, from);
    for (int unit = 0; unit < MAX_IMAGE_UNITS; unit++)
        copy_rows(unit_switches, &to->texture.units[unit], &from->texture.units[unit]);
}

/* The specification has arrays switched by glEnableClientState alone, but drivers take them here.
 */
static void set_switch(gl_context *c, GLenum cap, bool on)
{
    if (cap >= GL_TEXTURE_GEN_S && cap <= GL_TEXTURE_GEN_Q && !gl_check_coordinate_unit(c))
        return;
    if (cap == GL_COLOR_MATERIAL)
        gl_track_color(&c->state);
    bool *found = gl_find_switch(&c->state, cap);
    gl_attribute attribute = 0;
    if (found)
        *found = on;
    else if (gl_find_array(c, cap, &attribute))
        gl_switch_array(c, attribute, on);
    else
        gl_bad_enum(c, "the capability", cap);
}

void gl_Enable(gl_context *c, GLenum cap)
{
    set_switch(c, cap, true);
}

void gl_Disable(gl_context *c, GLenum cap)
{
    set_switch(c, cap, false);
}

GLboolean gl_IsEnabled(gl_context *c, GLenum cap)
{
    const bool *found = gl_find_switch(&c->state, cap);
    gl_attribute attribute = 0;
    if (found)
        return *found;
    return gl_find_array(c, cap, &attribute) ? gl_array_is_on(c, attribute)
                                             : gl_bad_enum(c, "the capability", cap);
}
