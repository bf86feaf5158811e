/* The state of lights, materials and fog (sections 2.14 and 3.10). */
#include "gl/state/variables.h"

#include <math.h>
#include <string.h>

#define IN_LIGHT(member) MEMBER(gl_light, member)

static const gl_variable light_variables[] = {
    {GL_AMBIENT, TYPE_FRACTION, IN_LIGHT(ambient)},
    {GL_DIFFUSE, TYPE_FRACTION, IN_LIGHT(diffuse)},
    {GL_SPECULAR, TYPE_FRACTION, IN_LIGHT(specular)},
    {GL_POSITION, TYPE_FLOAT, IN_LIGHT(position)},
    {GL_SPOT_DIRECTION, TYPE_FLOAT, IN_LIGHT(spot_direction)},
    {GL_SPOT_EXPONENT, TYPE_FLOAT, IN_LIGHT(spot_exponent), .most = 128},
    {GL_SPOT_CUTOFF, TYPE_FLOAT, IN_LIGHT(spot_cutoff), .most = 180},
    {GL_CONSTANT_ATTENUATION, TYPE_FLOAT, IN_LIGHT(attenuation[0]), .most = INFINITY},
    {GL_LINEAR_ATTENUATION, TYPE_FLOAT, IN_LIGHT(attenuation[1]), .most = INFINITY},
    {GL_QUADRATIC_ATTENUATION, TYPE_FLOAT, IN_LIGHT(attenuation[2]), .most = INFINITY},
    {0},
};

#define AT(member) MEMBER(gl_state, member)

static const GLenum color_controls[] = {GL_SINGLE_COLOR, GL_SEPARATE_SPECULAR_COLOR, 0};

const gl_variable gl_light_model_variables[] = {
    {GL_LIGHT_MODEL_AMBIENT, TYPE_FRACTION, AT(lighting.ambient)},
    {GL_LIGHT_MODEL_LOCAL_VIEWER, TYPE_BOOL, AT(lighting.local_viewer)},
    {GL_LIGHT_MODEL_TWO_SIDE, TYPE_BOOL, AT(lighting.two_side)},
    {GL_LIGHT_MODEL_COLOR_CONTROL, TYPE_INT, AT(lighting.color_control), color_controls},
    {0},
};

static const GLenum fog_modes[] = {GL_LINEAR, GL_EXP, GL_EXP2, 0};
static const GLenum fog_sources[] = {GL_FRAGMENT_DEPTH, GL_FOG_COORD, 0};

const gl_variable gl_fog_variables[] = {
    {GL_FOG_MODE, TYPE_INT, AT(fog.mode), fog_modes},
    {GL_FOG_COORD_SRC, TYPE_INT, AT(fog.source), fog_sources},
    {GL_FOG_COLOR, TYPE_COLOR, AT(fog.color)},
    {GL_FOG_DENSITY, TYPE_FLOAT, AT(fog.density), .most = INFINITY},
    {GL_FOG_START, TYPE_FLOAT, AT(fog.start)},
    {GL_FOG_END, TYPE_FLOAT, AT(fog.end)},
    {GL_FOG_INDEX, TYPE_FLOAT, AT(fog.index)},
    {0},
};

static gl_light *find_light(gl_context *c, GLenum light)
{
    if (light - GL_LIGHT0 < MAX_LIGHTS)
        return &c->state.lighting.lights[light - GL_LIGHT0];
    gl_bad_enum(c, "the light", light);
    return NULL;
}

void gl_Light(gl_context *c, GLenum light, GLenum pname, const gl_values *values)
{
    gl_light *found = find_light(c, light);
    if (!found)
        return;
    const double *given = values->of;
    if (pname == GL_SPOT_CUTOFF && given[0] > 90 && given[0] != 180) {
        gl_error(c, GL_INVALID_VALUE, "the cutoff must be from 0 to 90, or 180 for no spotlight");
    } else if (pname == GL_POSITION || pname == GL_SPOT_DIRECTION) {
        const rst_vec4 object = {given[0], given[1], given[2], pname == GL_POSITION ? given[3] : 0};
        const rst_vec4 eye = rst_mat4_transform(*gl_top(&c->modelview), object);
        const gl_values moved = {values->count, values->kind, {eye.x, eye.y, eye.z, eye.w}};
        gl_set_variable(c, light_variables, found, pname, &moved);
    } else {
        gl_set_variable(c, light_variables, found, pname, values);
    }
}

void gl_GetLight(gl_context *c, GLenum light, GLenum pname, gl_values *values)
{
    const gl_light *found = find_light(c, light);
    if (found)
        gl_get_variable(c, light_variables, found, pname, values);
}

void gl_LightModel(gl_context *c, GLenum pname, const gl_values *values)
{
    gl_set_variable(c, gl_light_model_variables, &c->state, pname, values);
}

void gl_Fog(gl_context *c, GLenum pname, const gl_values *values)
{
    gl_set_variable(c, gl_fog_variables, &c->state, pname, values);
}

uint64_t gl_material_attributes(GLenum face, GLenum pname)
{
    static const struct {
        GLenum name;
        uint64_t values;
    } parameters[] = {
        {GL_AMBIENT, 1 << MATERIAL_AMBIENT},
        {GL_DIFFUSE, 1 << MATERIAL_DIFFUSE},
        {GL_AMBIENT_AND_DIFFUSE, 1 << MATERIAL_AMBIENT | 1 << MATERIAL_DIFFUSE},
        {GL_SPECULAR, 1 << MATERIAL_SPECULAR},
        {GL_EMISSION, 1 << MATERIAL_EMISSION},
        {GL_SHININESS, 1 << MATERIAL_SHININESS},
    };
    uint64_t values = 0;
    for (size_t i = 0; i < sizeof parameters / sizeof *parameters; i++)
        values |= parameters[i].name == pname ? parameters[i].values : 0;
    const uint64_t front = face == GL_FRONT || face == GL_FRONT_AND_BACK ? values : 0;
    const uint64_t back = face == GL_BACK || face == GL_FRONT_AND_BACK ? values : 0;
    return (front | back << MATERIAL_VALUES) << ATTRIBUTE_MATERIAL;
}

uint64_t gl_tracked_attributes(const gl_lighting_state *lighting)
{
    return lighting->color_material ? gl_material_attributes(lighting->color_material_face,
                                                             lighting->color_material_mode)
                                    : 0;
}

void gl_track_color(gl_state *state)
{
    for (uint64_t left = gl_tracked_attributes(&state->lighting); left; left &= left - 1)
        memcpy(gl_current_value(state, (gl_attribute)__builtin_ctzll(left)),
               state->current.attributes[ATTRIBUTE_COLOR], 4 * sizeof(float));
}

void gl_GetMaterial(gl_context *c, GLenum face, GLenum pname, gl_values *values)
{
    const uint64_t attributes = gl_material_attributes(face, pname);
    gl_track_color(&c->state);
    if (face != GL_FRONT && face != GL_BACK) {
        gl_bad_enum(c, "the face", face);
    } else if (pname == GL_COLOR_INDEXES) {
        *values = gl_float_values(VALUE_FLOAT, c->state.lighting.color_indexes[face == GL_BACK], 3);
    } else if (!attributes || pname == GL_AMBIENT_AND_DIFFUSE) {
        gl_bad_enum(c, "the parameter", pname);
    } else {
        const float *kept = gl_current_value(&c->state, (gl_attribute)__builtin_ctzll(attributes));
        *values = pname == GL_SHININESS ? gl_float_values(VALUE_FLOAT, kept, 1)
                                        : gl_float_values(VALUE_FRACTION, kept, 4);
    }
}

void gl_ColorMaterial(gl_context *c, GLenum face, GLenum mode)
{
    static const GLenum modes[] = {
        GL_AMBIENT_AND_DIFFUSE, GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_EMISSION, 0};
    if (gl_faces_of(c, face) && gl_check_choice(c, "the mode", mode, modes)) {
        gl_track_color(&c->state);
        c->state.lighting.color_material_face = face;
        c->state.lighting.color_material_mode = mode;
    }
}

void gl_ShadeModel(gl_context *c, GLenum mode)
{
    static const GLenum modes[] = {GL_FLAT, GL_SMOOTH, 0};
    if (gl_check_choice(c, "the mode", mode, modes))
        c->state.lighting.shade_model = mode;
}

void gl_ClampColor(gl_context *c, GLenum target, GLenum clamp)
{
    if (clamp != GL_FALSE && clamp != GL_TRUE && clamp != GL_FIXED_ONLY)
        gl_bad_enum(c, "the clamp", clamp);
    else if (target == GL_CLAMP_VERTEX_COLOR)
        c->state.lighting.clamp_vertex_color = clamp;
    else if (target == GL_CLAMP_FRAGMENT_COLOR)
        c->state.color.clamp_fragment_color = clamp;
    else if (target == GL_CLAMP_READ_COLOR)
        c->state.color.clamp_read_color = clamp;
    else
        gl_bad_enum(c, "the target", target);
}
