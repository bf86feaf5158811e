/* glGet: the state tables of chapter 6. The parts answer for their own objects. */
#include "gl/draw.h"
#include "gl/framebuffers.h"
#include "gl/programs.h"
#include "gl/state/variables.h"
#include "gl/textures.h"
#include "gl/vertices.h"

#define AT(member) MEMBER(gl_state, member)

/* A variable that is only the first `count` of a current attribute's floats. */
#define CURRENT(attribute, count)                                                                  \
    offsetof(gl_state, current.attributes[attribute]), (count) * sizeof(float)

static const gl_variable variables[] = {
    {GL_VIEWPORT, TYPE_INT, AT(viewport.rect)},
    {GL_DEPTH_RANGE, TYPE_DEPTH, AT(viewport.depth_range)},
    {GL_MATRIX_MODE, TYPE_INT, AT(transform.matrix_mode)},
    {GL_CLIP_ORIGIN, TYPE_INT, AT(transform.clip_origin)},
    {GL_CLIP_DEPTH_MODE, TYPE_INT, AT(transform.clip_depth_mode)},

    {GL_CURRENT_COLOR, TYPE_FRACTION, CURRENT(ATTRIBUTE_COLOR, 4)},
    {GL_CURRENT_SECONDARY_COLOR, TYPE_FRACTION, CURRENT(ATTRIBUTE_SECONDARY_COLOR, 4)},
    {GL_CURRENT_INDEX, TYPE_FLOAT, CURRENT(ATTRIBUTE_INDEX, 1)},
    {GL_CURRENT_NORMAL, TYPE_FRACTION, CURRENT(ATTRIBUTE_NORMAL, 3)},
    {GL_CURRENT_FOG_COORD, TYPE_FLOAT, CURRENT(ATTRIBUTE_FOG_COORD, 1)},
    {GL_EDGE_FLAG, TYPE_FLOAT, CURRENT(ATTRIBUTE_EDGE_FLAG, 1)},
    {GL_CURRENT_RASTER_POSITION, TYPE_FLOAT, AT(current.raster.window)},
    {GL_CURRENT_RASTER_DISTANCE, TYPE_FLOAT, AT(current.raster.distance)},
    {GL_CURRENT_RASTER_COLOR, TYPE_FRACTION, AT(current.raster.color)},
    {GL_CURRENT_RASTER_SECONDARY_COLOR, TYPE_FRACTION, AT(current.raster.secondary_color)},
    {GL_CURRENT_RASTER_INDEX, TYPE_FLOAT, AT(current.raster.index)},
    {GL_CURRENT_RASTER_POSITION_VALID, TYPE_BOOL, AT(current.raster.valid)},

    {GL_SHADE_MODEL, TYPE_INT, AT(lighting.shade_model)},
    {GL_COLOR_MATERIAL_FACE, TYPE_INT, AT(lighting.color_material_face)},
    {GL_COLOR_MATERIAL_PARAMETER, TYPE_INT, AT(lighting.color_material_mode)},
    {GL_CLAMP_VERTEX_COLOR, TYPE_INT, AT(lighting.clamp_vertex_color)},

    {GL_POINT_SIZE, TYPE_FLOAT, AT(point.size)},
    {GL_LINE_WIDTH, TYPE_FLOAT, AT(line.width)},
    {GL_LINE_STIPPLE_PATTERN, TYPE_INT, AT(line.stipple_pattern)},
    {GL_LINE_STIPPLE_REPEAT, TYPE_INT, AT(line.stipple_repeat)},
    {GL_CULL_FACE_MODE, TYPE_INT, AT(polygon.cull_face)},
    {GL_FRONT_FACE, TYPE_INT, AT(polygon.front_face)},
    {GL_POLYGON_MODE, TYPE_INT, AT(polygon.mode)},
    {GL_POLYGON_OFFSET_FACTOR, TYPE_FLOAT, AT(polygon.offset_factor)},
    {GL_POLYGON_OFFSET_UNITS, TYPE_FLOAT, AT(polygon.offset_units)},
    {GL_SAMPLE_COVERAGE_VALUE, TYPE_FLOAT, AT(multisample.coverage_value)},
    {GL_SAMPLE_COVERAGE_INVERT, TYPE_BOOL, AT(multisample.coverage_invert)},

    {GL_SCISSOR_BOX, TYPE_INT, AT(scissor.rect)},
    {GL_ALPHA_TEST_FUNC, TYPE_INT, AT(color.alpha_func)},
    {GL_ALPHA_TEST_REF, TYPE_COLOR, AT(color.alpha_ref)},
    {GL_STENCIL_FUNC, TYPE_INT, AT(stencil.faces[FACE_FRONT].func)},
    {GL_STENCIL_VALUE_MASK, TYPE_MASK, AT(stencil.faces[FACE_FRONT].test_mask)},
    {GL_STENCIL_FAIL, TYPE_INT, AT(stencil.faces[FACE_FRONT].fail)},
    {GL_STENCIL_PASS_DEPTH_FAIL, TYPE_INT, AT(stencil.faces[FACE_FRONT].zfail)},
    {GL_STENCIL_PASS_DEPTH_PASS, TYPE_INT, AT(stencil.faces[FACE_FRONT].zpass)},
    {GL_STENCIL_WRITEMASK, TYPE_MASK, AT(stencil.faces[FACE_FRONT].write_mask)},
    {GL_STENCIL_BACK_FUNC, TYPE_INT, AT(stencil.faces[FACE_BACK].func)},
    {GL_STENCIL_BACK_VALUE_MASK, TYPE_MASK, AT(stencil.faces[FACE_BACK].test_mask)},
    {GL_STENCIL_BACK_FAIL, TYPE_INT, AT(stencil.faces[FACE_BACK].fail)},
    {GL_STENCIL_BACK_PASS_DEPTH_FAIL, TYPE_INT, AT(stencil.faces[FACE_BACK].zfail)},
    {GL_STENCIL_BACK_PASS_DEPTH_PASS, TYPE_INT, AT(stencil.faces[FACE_BACK].zpass)},
    {GL_STENCIL_BACK_WRITEMASK, TYPE_MASK, AT(stencil.faces[FACE_BACK].write_mask)},
    {GL_DEPTH_FUNC, TYPE_INT, AT(depth.func)},
    {GL_DEPTH_WRITEMASK, TYPE_BOOL, AT(depth.write)},
    {GL_BLEND_SRC, TYPE_INT, AT(color.source)},
    {GL_BLEND_DST, TYPE_INT, AT(color.destination)},
    {GL_BLEND_SRC_RGB, TYPE_INT, AT(color.source)},
    {GL_BLEND_DST_RGB, TYPE_INT, AT(color.destination)},
    {GL_BLEND_SRC_ALPHA, TYPE_INT, AT(color.source_alpha)},
    {GL_BLEND_DST_ALPHA, TYPE_INT, AT(color.destination_alpha)},
    {GL_BLEND_EQUATION_RGB, TYPE_INT, AT(color.equation)},
    {GL_BLEND_EQUATION_ALPHA, TYPE_INT, AT(color.equation_alpha)},
    {GL_BLEND_COLOR, TYPE_COLOR, AT(color.blend_color)},
    {GL_LOGIC_OP_MODE, TYPE_INT, AT(color.logic_op_mode)},
    {GL_COLOR_WRITEMASK, TYPE_BOOL, AT(color.write_mask)},
    {GL_INDEX_WRITEMASK, TYPE_MASK, AT(color.index_mask)},
    {GL_CLAMP_FRAGMENT_COLOR, TYPE_INT, AT(color.clamp_fragment_color)},
    {GL_CLAMP_READ_COLOR, TYPE_INT, AT(color.clamp_read_color)},

    {GL_COLOR_CLEAR_VALUE, TYPE_COLOR, AT(color.clear)},
    {GL_INDEX_CLEAR_VALUE, TYPE_FLOAT, AT(color.clear_index)},
    {GL_DEPTH_CLEAR_VALUE, TYPE_DEPTH, AT(depth.clear)},
    {GL_STENCIL_CLEAR_VALUE, TYPE_INT, AT(stencil.clear)},
    {GL_ACCUM_CLEAR_VALUE, TYPE_FRACTION, AT(clear_accum)},

    {GL_MAP_COLOR, TYPE_BOOL, AT(pixel.map_color)},
    {GL_MAP_STENCIL, TYPE_BOOL, AT(pixel.map_stencil)},
    {GL_INDEX_SHIFT, TYPE_INT, AT(pixel.index_shift)},
    {GL_INDEX_OFFSET, TYPE_INT, AT(pixel.index_offset)},
    {GL_RED_SCALE, TYPE_FLOAT, AT(pixel.scale[0])},
    {GL_GREEN_SCALE, TYPE_FLOAT, AT(pixel.scale[1])},
    {GL_BLUE_SCALE, TYPE_FLOAT, AT(pixel.scale[2])},
    {GL_ALPHA_SCALE, TYPE_FLOAT, AT(pixel.scale[3])},
    {GL_DEPTH_SCALE, TYPE_FLOAT, AT(pixel.depth_scale)},
    {GL_RED_BIAS, TYPE_FLOAT, AT(pixel.bias[0])},
    {GL_GREEN_BIAS, TYPE_FLOAT, AT(pixel.bias[1])},
    {GL_BLUE_BIAS, TYPE_FLOAT, AT(pixel.bias[2])},
    {GL_ALPHA_BIAS, TYPE_FLOAT, AT(pixel.bias[3])},
    {GL_DEPTH_BIAS, TYPE_FLOAT, AT(pixel.depth_bias)},
    {GL_ZOOM_X, TYPE_FLOAT, AT(pixel.zoom[0])},
    {GL_ZOOM_Y, TYPE_FLOAT, AT(pixel.zoom[1])},

    {GL_MAP1_GRID_DOMAIN, TYPE_FLOAT, AT(evaluator.grid1_domain)},
    {GL_MAP2_GRID_DOMAIN, TYPE_FLOAT, AT(evaluator.grid2_domain)},
    {GL_MAP1_GRID_SEGMENTS, TYPE_INT, AT(evaluator.grid1_segments)},
    {GL_MAP2_GRID_SEGMENTS, TYPE_INT, AT(evaluator.grid2_segments)},
    {GL_LIST_BASE, TYPE_MASK, AT(list_base)},
    {0},
};

/* Most have one value. A range has its greatest second, so that is never 0. */
static const struct {
    GLenum name;
    double first, second;
} limits[] = {
    {GL_MAX_LIGHTS, MAX_LIGHTS},
    {GL_MAX_CLIP_PLANES, MAX_CLIP_PLANES},
    {GL_MAX_MODELVIEW_STACK_DEPTH, MAX_MATRIX_DEPTH},
    {GL_MAX_PROJECTION_STACK_DEPTH, MAX_MATRIX_DEPTH},
    {GL_MAX_TEXTURE_STACK_DEPTH, MAX_MATRIX_DEPTH},
    {GL_MAX_ATTRIB_STACK_DEPTH, MAX_ATTRIB_DEPTH},
    {GL_MAX_CLIENT_ATTRIB_STACK_DEPTH, MAX_ATTRIB_DEPTH},
    {GL_MAX_NAME_STACK_DEPTH, MAX_NAME_DEPTH},
    {GL_MAX_LIST_NESTING, MAX_LIST_NESTING},
    {GL_MAX_EVAL_ORDER, MAX_EVAL_ORDER},
    {GL_MAX_PIXEL_MAP_TABLE, MAX_PIXEL_MAP},
    {GL_MAX_TEXTURE_UNITS, MAX_TEXTURE_UNITS},
    {GL_MAX_TEXTURE_COORDS, MAX_TEXTURE_UNITS},
    {GL_MAX_TEXTURE_IMAGE_UNITS, GLSL_MAX_STAGE_SAMPLERS},
    {GL_MAX_VERTEX_TEXTURE_IMAGE_UNITS, GLSL_MAX_STAGE_SAMPLERS},
    {GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS, MAX_IMAGE_UNITS},
    {GL_MAX_VERTEX_ATTRIBS, GLSL_MAX_ATTRIBUTES},
    {GL_MAX_VERTEX_UNIFORM_COMPONENTS, GLSL_MAX_UNIFORMS},
    {GL_MAX_FRAGMENT_UNIFORM_COMPONENTS, GLSL_MAX_UNIFORMS},
    {GL_MAX_VARYING_FLOATS, GLSL_MAX_VARYINGS},
    {GL_MIN_PROGRAM_TEXEL_OFFSET, -GLSL_MAX_TEXEL_OFFSET - 1},
    {GL_MAX_PROGRAM_TEXEL_OFFSET, GLSL_MAX_TEXEL_OFFSET},
    {GL_MAX_TEXTURE_SIZE, MAX_TEXTURE_SIZE},
    {GL_MAX_RECTANGLE_TEXTURE_SIZE, MAX_TEXTURE_SIZE},
    {GL_MAX_CUBE_MAP_TEXTURE_SIZE, MAX_CUBE_SIZE},
    {GL_MAX_3D_TEXTURE_SIZE, MAX_3D_SIZE},
    {GL_MAX_TEXTURE_LOD_BIAS, MAX_LEVEL_BIAS},
    {GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT, RST_MAX_ANISOTROPY},
    {GL_NUM_COMPRESSED_TEXTURE_FORMATS, 0},
    {GL_MAX_RENDERBUFFER_SIZE, MAX_TEXTURE_SIZE},
    {GL_MAX_VIEWPORT_DIMS, RST_MAX_SIZE, RST_MAX_SIZE},
    {GL_MAX_DRAW_BUFFERS, MAX_DRAW_BUFFERS},
    {GL_MAX_COLOR_ATTACHMENTS, MAX_DRAW_BUFFERS},
    {GL_MAX_SAMPLES, MAX_SAMPLES},
    {GL_SUBPIXEL_BITS, 8},
    {GL_ALIASED_POINT_SIZE_RANGE, 1, MAX_POINT_SIZE},
    {GL_SMOOTH_POINT_SIZE_RANGE, 1, MAX_POINT_SIZE},
    {GL_SMOOTH_POINT_SIZE_GRANULARITY, 1.0 / 128},
    {GL_ALIASED_LINE_WIDTH_RANGE, 1, MAX_POINT_SIZE},
    {GL_SMOOTH_LINE_WIDTH_RANGE, 1, MAX_POINT_SIZE},
    {GL_SMOOTH_LINE_WIDTH_GRANULARITY, 1.0 / 128},
};

static bool get_limit(GLenum name, gl_values *values)
{
    for (size_t i = 0; i < sizeof limits / sizeof *limits; i++) {
        if (limits[i].name == name) {
            *values = (gl_values){
                limits[i].second != 0 ? 2 : 1, VALUE_FLOAT, {limits[i].first, limits[i].second}};
            return true;
        }
    }
    /* There are none to list. */
    return name == GL_COMPRESSED_TEXTURE_FORMATS;
}

static bool get_from_stack(const gl_context *c, GLenum name, gl_values *values)
{
    const struct {
        const gl_matrix_stack *stack;
        GLenum by_columns, by_rows, depth;
    } stacks[] = {
        {&c->modelview, GL_MODELVIEW_MATRIX, GL_TRANSPOSE_MODELVIEW_MATRIX,
         GL_MODELVIEW_STACK_DEPTH},
        {&c->projection, GL_PROJECTION_MATRIX, GL_TRANSPOSE_PROJECTION_MATRIX,
         GL_PROJECTION_STACK_DEPTH},
        {c->texture_matrices + c->state.texture.active % MAX_TEXTURE_UNITS, GL_TEXTURE_MATRIX,
         GL_TRANSPOSE_TEXTURE_MATRIX, GL_TEXTURE_STACK_DEPTH},
    };
    for (size_t s = 0; s < sizeof stacks / sizeof *stacks; s++) {
        if (name == stacks[s].depth) {
            *values = gl_one_value(VALUE_INTEGER, stacks[s].stack->top + 1);
            return true;
        }
        if (name == stacks[s].by_columns || name == stacks[s].by_rows) {
            const rst_mat4 *top = gl_top(stacks[s].stack);
            *values = (gl_values){16, VALUE_FLOAT};
            for (int i = 0; i < 16; i++)
                values->of[i] =
                    name == stacks[s].by_rows ? top->m[i / 4][i % 4] : top->m[i % 4][i / 4];
            return true;
        }
    }
    return false;
}

/* It is held to what the stencil buffer can keep. */
static gl_values stencil_reference(gl_context *c, int face)
{
    gl_values bits = {0};
    (void)gl_framebuffer_part_get(c, GL_STENCIL_BITS, &bits);
    const int most = (1 << gl_integer_of(&bits)) - 1;
    return gl_one_value(VALUE_INTEGER, gl_clamp(c->state.stencil.faces[face].ref, 0, most));
}

/* What no row can describe. */
static bool get_derived(gl_context *c, GLenum name, gl_values *values)
{
    const gl_current_state *current = &c->state.current;
    const int unit = c->state.texture.active;
    if (name == GL_ACTIVE_TEXTURE)
        *values = gl_one_value(VALUE_INTEGER, GL_TEXTURE0 + unit);
    else if (name == GL_CURRENT_TEXTURE_COORDS)
        *values = gl_float_values(VALUE_FLOAT, current->attributes[ATTRIBUTE_TEXCOORD + unit], 4);
    else if (name == GL_CURRENT_RASTER_TEXTURE_COORDS)
        *values = gl_float_values(VALUE_FLOAT, current->raster.texcoords[unit], 4);
    else if (name == GL_STENCIL_REF || name == GL_STENCIL_BACK_REF)
        *values = stencil_reference(c, name == GL_STENCIL_REF ? FACE_FRONT : FACE_BACK);
    else if (name == GL_ATTRIB_STACK_DEPTH)
        *values = gl_one_value(VALUE_INTEGER, c->saved_count);
    else if (name == GL_CLIENT_ATTRIB_STACK_DEPTH)
        *values = gl_one_value(VALUE_INTEGER, c->saved_client_count);
    else
        return false;
    return true;
}

static bool get_state(gl_context *c, GLenum name, gl_values *values)
{
    static const gl_variable *const tables[] = {variables,         gl_light_model_variables,
                                                gl_fog_variables,  gl_point_variables,
                                                gl_hint_variables, NULL};
    for (const gl_variable *const *table = tables; *table; table++) {
        const gl_variable *variable = gl_find_variable(*table, name);
        if (variable) {
            *values = gl_read_variable(c, variable, &c->state);
            return true;
        }
    }
    const bool *on = gl_find_switch(&c->state, name);
    if (on)
        *values = gl_one_value(VALUE_INTEGER, *on);
    return on != NULL;
}

void gl_Get(gl_context *c, GLenum pname, gl_values *values)
{
    static const GLenum of_coordinates[] = {
        GL_TEXTURE_MATRIX,         GL_TRANSPOSE_TEXTURE_MATRIX,      GL_TEXTURE_STACK_DEPTH,
        GL_CURRENT_TEXTURE_COORDS, GL_CURRENT_RASTER_TEXTURE_COORDS, 0};
    if (gl_is_among(pname, of_coordinates) && !gl_check_coordinate_unit(c))
        return;
    const bool known =
        get_from_stack(c, pname, values) || get_derived(c, pname, values) ||
        get_state(c, pname, values) || get_limit(pname, values) ||
        gl_vertex_part_get(c, pname, values) || gl_texture_part_get(c, pname, values) ||
        gl_framebuffer_part_get(c, pname, values) || gl_pixel_part_get(c, pname, values) ||
        gl_draw_part_get(c, pname, values) || gl_program_part_get(c, pname, values);
    if (!known)
        gl_bad_enum(c, "the parameter", pname);
}
