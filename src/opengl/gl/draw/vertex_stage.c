/* The state of chapter 2, as the uniforms of kernels/vertex.c. */
#include "gl/draw/part.h"

#include "math/floats.h"

#include <math.h>
#include <string.h>

static uint64_t bit(int attribute)
{
    return UINT64_C(1) << attribute;
}

static bool generates_from_normal(const gl_texgen *texgen)
{
    return texgen->enabled && texgen->mode != GL_OBJECT_LINEAR && texgen->mode != GL_EYE_LINEAR;
}

uint64_t gl_attributes_for(const gl_state *state, const varying_needs *needs)
{
    uint64_t wanted = bit(ATTRIBUTE_POSITION);
    if (needs->color && state->lighting.enabled) {
        const int values = (needs->back_colors ? FACES : 1) * MATERIAL_VALUES;
        const uint64_t materials = (bit(values) - 1) << ATTRIBUTE_MATERIAL;
        const uint64_t tracked = gl_tracked_attributes(&state->lighting);
        wanted |= bit(ATTRIBUTE_NORMAL) | (materials & ~tracked);
        wanted |= tracked ? bit(ATTRIBUTE_COLOR) : 0;
    } else if (needs->color) {
        wanted |= bit(ATTRIBUTE_COLOR);
        wanted |= needs->secondary_color ? bit(ATTRIBUTE_SECONDARY_COLOR) : 0;
    }
    if (needs->fog && state->fog.source == GL_FOG_COORD)
        wanted |= bit(ATTRIBUTE_FOG_COORD);
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++) {
        for (int k = 0; needs->coords[unit] && k < 4; k++) {
            const gl_texgen *texgen = &state->texture.units[unit].texgen[k];
            wanted |= texgen->enabled ? 0 : bit(ATTRIBUTE_TEXCOORD + unit);
            wanted |= generates_from_normal(texgen) ? bit(ATTRIBUTE_NORMAL) : 0;
        }
    }
    return wanted;
}

uint8_t gl_enabled_clip_planes(const gl_state *state)
{
    unsigned planes = 0;
    for (int i = 0; i < MAX_CLIP_PLANES; i++)
        planes |= (unsigned)state->transform.clips[i] << i;
    return (uint8_t)planes;
}

static void add_light(const gl_light *given, vertex_stage *stage)
{
    stage_light *light = &stage->lights[stage->light_count++];
    const float *terms = given->attenuation;
    light->positional = given->position[3] != 0;
    light->attenuated = light->positional && (terms[0] != 1 || terms[1] != 0 || terms[2] != 0);
    light->spot = given->spot_cutoff != 180;
    for (int k = 0; k < 3; k++) {
        light->ambient[k] = given->ambient[k];
        light->diffuse[k] = given->diffuse[k];
        light->specular[k] = given->specular[k];
        light->has_specular |= given->specular[k] != 0;
        light->attenuation[k] = terms[k];
        if (!light->attenuated && !light->spot)
            stage->ambient[k] += given->ambient[k];
    }
    const rst_vec3 position = vec3_from_floats(given->position);
    vec3_to_floats(light->positional ? rst_vec3_scale(position, 1.0 / given->position[3])
                                     : rst_vec3_normalize(position),
                   light->position);
    if (light->spot) {
        vec3_to_floats(rst_vec3_normalize(vec3_from_floats(given->spot_direction)),
                       light->spot_direction);
        light->spot_cosine = (float)rst_cos(given->spot_cutoff);
        light->spot_exponent = given->spot_exponent;
    }
    stage->needs_eye |= light->positional;
}

static void plan_lighting(const gl_lighting_state *lighting, vertex_stage *stage)
{
    stage->lit = stage->needs_normal = true;
    stage->local_viewer = lighting->local_viewer;
    stage->needs_eye |= lighting->local_viewer;
    stage->separate_specular = lighting->color_control == GL_SEPARATE_SPECULAR_COLOR;
    memcpy(stage->ambient, lighting->ambient, sizeof stage->ambient);
    for (int i = 0; i < MAX_LIGHTS; i++)
        if (lighting->lights[i].enabled)
            add_light(&lighting->lights[i], stage);
}

static void plan_texgen(const gl_texgen given[4], int unit, vertex_stage *stage)
{
    for (int k = 0; k < 4; k++) {
        if (!given[k].enabled)
            continue;
        const GLenum mode = given[k].mode;
        const bool reflects = mode == GL_SPHERE_MAP || mode == GL_REFLECTION_MAP;
        stage->texgen[unit].modes[k] = mode;
        memcpy(stage->texgen[unit].planes[k],
               mode == GL_OBJECT_LINEAR ? given[k].object_plane : given[k].eye_plane,
               sizeof(float[4]));
        stage->reflects |= reflects;
        stage->needs_eye |= reflects || mode == GL_EYE_LINEAR;
        stage->needs_normal |= generates_from_normal(&given[k]);
    }
}

void gl_plan_vertex_stage(const gl_state *state, const varying_layout *at, bool float_colors,
                          vertex_stage *stage)
{
    stage->clamps_colors = gl_clamps(state->lighting.clamp_vertex_color, float_colors);
    stage->normalizes = state->transform.normalize;
    stage->fog_from_depth = at->fog != ABSENT && state->fog.source != GL_FOG_COORD;
    stage->needs_eye = stage->fog_from_depth || at->point_size != ABSENT || at->clip_count > 0;
    if (at->color[FACE_FRONT] != ABSENT && state->lighting.enabled)
        plan_lighting(&state->lighting, stage);
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++)
        if (at->coords[unit])
            plan_texgen(state->texture.units[unit].texgen, unit, stage);
    if (at->point_size != ABSENT) {
        stage->point_size = state->point.size;
        memcpy(stage->point_attenuation, state->point.attenuation, sizeof(float[3]));
    }
    for (int i = 0, used = 0; used < at->clip_count; i++) {
        for (int k = 0; k < 4; k++)
            stage->clip_planes[used][k] = (float)state->transform.clip_planes[i][k];
        used += state->transform.clips[i];
    }
}

static void to_floats(const rst_mat4 *matrix, float rows[4][4])
{
    for (int row = 0; row < 4; row++)
        for (int column = 0; column < 4; column++)
            rows[row][column] = (float)matrix->m[row][column];
}

static bool is_identity_row(const rst_mat4 *matrix, int row)
{
    const double *m = matrix->m[row];
    return m[0] == (row == 0) && m[1] == (row == 1) && m[2] == (row == 2) && m[3] == (row == 3);
}

/* The inverse transpose of the upper 3x3, which is its cofactors over its determinant. Unlike
 * rst_mat4_normal_matrix it keeps its scale, which shows unless normals are normalized. A singular
 * matrix leaves normals as they are. */
static void find_normal_matrix(const rst_mat4 *modelview, bool rescales, float rows[3][3])
{
    const double(*m)[4] = modelview->m;
    double cofactors[3][3];
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
            cofactors[i][j] = m[(i + 1) % 3][(j + 1) % 3] * m[(i + 2) % 3][(j + 2) % 3] -
                              m[(i + 1) % 3][(j + 2) % 3] * m[(i + 2) % 3][(j + 1) % 3];
        }
    }
    double divisor =
        m[0][0] * cofactors[0][0] + m[0][1] * cofactors[0][1] + m[0][2] * cofactors[0][2];
    /* GL_RESCALE_NORMAL gives the inverse's third row a length of 1 (section 2.11.3). */
    if (rescales && divisor != 0) {
        const rst_vec3 third = {cofactors[0][2], cofactors[1][2], cofactors[2][2]};
        divisor = copysign(rst_vec3_length(third), divisor);
    }
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            rows[i][j] = divisor != 0 ? (float)(cofactors[i][j] / divisor) : (float)(i == j);
}

void gl_load_matrices(const gl_context *c, const draw_uniforms *uniforms, vertex_inputs *inputs)
{
    const gl_transform_state *transform = &c->state.transform;
    const rst_mat4 *modelview = gl_top(&c->modelview);
    const rst_mat4 to_clip = rst_mat4_multiply(*gl_top(&c->projection), *modelview);
    to_floats(&to_clip, inputs->object_to_clip);
    for (int k = 0; transform->clip_origin == GL_LOWER_LEFT && k < 4; k++)
        inputs->object_to_clip[1][k] = -inputs->object_to_clip[1][k];
    to_floats(modelview, inputs->object_to_eye);
    if (uniforms->vertex.needs_normal) {
        find_normal_matrix(modelview, transform->rescale_normal || transform->normalize,
                           inputs->normal_matrix);
    }
    inputs->matrix_rows = 0;
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++) {
        const rst_mat4 *matrix = gl_top(&c->texture_matrices[unit]);
        bool acts = false;
        for (int row = 0; uniforms->at.coords[unit] && row < 4; row++)
            acts = acts || !is_identity_row(matrix, row);
        inputs->texture_matrices[unit] = (int16_t)(acts ? inputs->matrix_rows : ABSENT);
        if (acts) {
            to_floats(matrix, &inputs->constants[inputs->matrix_rows]);
            inputs->matrix_rows += 4;
        }
    }
}

void gl_load_constant(vertex_inputs *inputs, gl_attribute attribute, const float value[4])
{
    inputs->sources[attribute] = (uint8_t)(RST_MAX_ATTRIBUTES + inputs->constant_count);
    memcpy(inputs->constants[inputs->constant_count++], value, sizeof(float[4]));
}

void gl_load_attributes(gl_state *state, uint64_t wanted, uint64_t given, vertex_inputs *inputs)
{
    RSTI_ASSERT(__builtin_popcountll(given) <= RST_MAX_ATTRIBUTES);
    inputs->constant_count = inputs->matrix_rows;
    for (uint64_t left = wanted & ~given; left; left &= left - 1) {
        const gl_attribute attribute = (gl_attribute)__builtin_ctzll(left);
        gl_load_constant(inputs, attribute, gl_current_value(state, attribute));
    }
    for (uint8_t slot = 0; given; given &= given - 1)
        inputs->sources[__builtin_ctzll(given)] = slot++;
    for (uint64_t left = gl_tracked_attributes(&state->lighting); left; left &= left - 1)
        inputs->sources[__builtin_ctzll(left)] = inputs->sources[ATTRIBUTE_COLOR];
}

unsigned gl_projective_units(const gl_context *c, const varying_needs *needs, const gl_mesh *mesh)
{
    unsigned units = 0;
    for (int unit = 0; unit < MAX_TEXTURE_UNITS; unit++) {
        if (!needs->coords[unit])
            continue;
        const int attribute = ATTRIBUTE_TEXCOORD + unit;
        const int slot = __builtin_popcountll(mesh->attributes & (bit(attribute) - 1));
        const bool has_q = mesh->attributes & bit(attribute)
                               ? mesh->mesh.attributes[slot].components == 4
                               : c->state.current.attributes[attribute][3] != 1;
        if (has_q || c->state.texture.units[unit].texgen[3].enabled ||
            !is_identity_row(gl_top(&c->texture_matrices[unit]), 3))
            units |= 1U << unit;
    }
    return units;
}
