/* The built-in uniforms (section 7.5 of GLSL 1.20), from the fixed pipeline's state. Each function
 * here writes one value of a type, in the order of its fields. */
#include "gl/programs/part.h"

#include "gl/draw.h"
#include "gl/framebuffers.h"
#include "math/floats.h"

typedef struct loader {
    gl_context *c;
    int variant; /* which of its row's uniforms it is: a face, a coordinate, or a matrix's form */
    int index;   /* in an array */
    glsl_word *next;
    bool differs; /* from what the words held */
} loader;

static void put(loader *l, double value)
{
    const glsl_word word = {.f = (float)value};
    l->differs |= l->next->u != word.u;
    *l->next++ = word;
}

static void put_floats(loader *l, const float *values, int count)
{
    for (int i = 0; i < count; i++)
        put(l, values[i]);
}

/* A singular matrix gives the identity. */
static rst_mat4 inverse_of(const rst_mat4 *matrix)
{
    rst_mat4 inverse = rst_mat4_identity();
    (void)rst_mat4_inverse(*matrix, &inverse);
    return inverse;
}

enum { INVERSE = 1, TRANSPOSE = 2, MATRIX_FORMS = 4 };

static void put_matrix(loader *l, const rst_mat4 *given)
{
    const rst_mat4 matrix = l->variant & INVERSE ? inverse_of(given) : *given;
    for (int column = 0; column < 4; column++)
        for (int row = 0; row < 4; row++)
            put(l, l->variant & TRANSPOSE ? matrix.m[column][row] : matrix.m[row][column]);
}

static void modelview(loader *l)
{
    put_matrix(l, gl_top(&l->c->modelview));
}

static void projection(loader *l)
{
    put_matrix(l, gl_top(&l->c->projection));
}

/* The same floats as the fixed pipeline's, so that ftransform gives the same positions. */
static void modelview_projection(loader *l)
{
    const rst_mat4 both = rst_mat4_multiply(*gl_top(&l->c->projection), *gl_top(&l->c->modelview));
    put_matrix(l, &both);
}

static void texture_matrix(loader *l)
{
    put_matrix(l, gl_top(&l->c->texture_matrices[l->index]));
}

/* As in Mesa, this is a corner of the whole inverse. It is the inverse of the corner too, unless
 * the modelview matrix has perspective. */
static void normal_matrix(loader *l)
{
    const rst_mat4 inverse = inverse_of(gl_top(&l->c->modelview));
    for (int i = 0; i < 9; i++)
        put(l, inverse.m[i / 3][i % 3]);
}

/* The factor of GL_RESCALE_NORMAL (section 2.11.3). */
static void normal_scale(loader *l)
{
    const rst_mat4 inverse = inverse_of(gl_top(&l->c->modelview));
    put(l, 1 / rst_vec3_length((rst_vec3){inverse.m[2][0], inverse.m[2][1], inverse.m[2][2]}));
}

static void depth_range(loader *l)
{
    const double *range = l->c->state.viewport.depth_range;
    put(l, range[0]);
    put(l, range[1]);
    put(l, range[1] - range[0]);
}

static void clip_plane(loader *l)
{
    for (int k = 0; k < 4; k++)
        put(l, l->c->state.transform.clip_planes[l->index][k]);
}

static void point(loader *l)
{
    const gl_point_state *state = &l->c->state.point;
    put(l, state->size);
    put(l, state->least_size);
    put(l, state->most_size);
    put(l, state->fade_threshold);
    put_floats(l, state->attenuation, 3);
}

/* A value of the face's material, which may be following the current colour. */
static const float *material_value(const loader *l, int value)
{
    gl_state *state = &l->c->state;
    const int attribute = ATTRIBUTE_MATERIAL + l->variant * MATERIAL_VALUES + value;
    const bool is_tracked = gl_tracked_attributes(&state->lighting) >> attribute & 1;
    return gl_current_value(state, is_tracked ? ATTRIBUTE_COLOR : (gl_attribute)attribute);
}

static void material(loader *l)
{
    put_floats(l, material_value(l, MATERIAL_EMISSION), 4);
    put_floats(l, material_value(l, MATERIAL_AMBIENT), 4);
    put_floats(l, material_value(l, MATERIAL_DIFFUSE), 4);
    put_floats(l, material_value(l, MATERIAL_SPECULAR), 4);
    put_floats(l, material_value(l, MATERIAL_SHININESS), 1);
}

static void light_source(loader *l)
{
    const gl_light *light = &l->c->state.lighting.lights[l->index];
    /* For a light and a viewer that are both infinitely far away. */
    const rst_vec3 to_light = rst_vec3_normalize(vec3_from_floats(light->position));
    float half_vector[4] = {0, 0, 0, 1};
    vec3_to_floats(rst_vec3_normalize(rst_vec3_add(to_light, (rst_vec3){0, 0, 1})), half_vector);

    put_floats(l, light->ambient, 4);
    put_floats(l, light->diffuse, 4);
    put_floats(l, light->specular, 4);
    put_floats(l, light->position, 4);
    put_floats(l, half_vector, 4);
    put_floats(l, light->spot_direction, 3);
    put(l, light->spot_exponent);
    put(l, light->spot_cutoff);
    put(l, light->spot_cutoff == 180 ? -1 : rst_cos(light->spot_cutoff));
    put_floats(l, light->attenuation, 3);
}

static void light_model(loader *l)
{
    put_floats(l, l->c->state.lighting.ambient, 4);
}

/* As in lighting itself, this and the products take their alphas from the material alone. */
static void scene_color(loader *l)
{
    const float *emission = material_value(l, MATERIAL_EMISSION);
    const float *ambient = material_value(l, MATERIAL_AMBIENT);
    for (int k = 0; k < 3; k++)
        put(l, emission[k] + ambient[k] * l->c->state.lighting.ambient[k]);
    put(l, material_value(l, MATERIAL_DIFFUSE)[3]);
}

static void put_product(loader *l, const float light[4], int value)
{
    const float *color = material_value(l, value);
    for (int k = 0; k < 3; k++)
        put(l, light[k] * color[k]);
    put(l, color[3]);
}

static void light_product(loader *l)
{
    const gl_light *light = &l->c->state.lighting.lights[l->index];
    put_product(l, light->ambient, MATERIAL_AMBIENT);
    put_product(l, light->diffuse, MATERIAL_DIFFUSE);
    put_product(l, light->specular, MATERIAL_SPECULAR);
}

/* It is clamped if fragments' colours are (ARB_color_buffer_float). */
static void put_color(loader *l, const float color[4])
{
    const bool clamps = gl_clamps(l->c->state.color.clamp_fragment_color, gl_draws_floats(l->c));
    for (int k = 0; k < 4; k++)
        put(l, clamps ? gl_clamp(color[k], 0, 1) : color[k]);
}

static void environment_color(loader *l)
{
    put_color(l, l->c->state.texture.units[l->index].color);
}

static void eye_plane(loader *l)
{
    put_floats(l, l->c->state.texture.units[l->index].texgen[l->variant].eye_plane, 4);
}

static void object_plane(loader *l)
{
    put_floats(l, l->c->state.texture.units[l->index].texgen[l->variant].object_plane, 4);
}

static void fog(loader *l)
{
    const gl_fog_state *state = &l->c->state.fog;
    put_color(l, state->color);
    put(l, state->density);
    put(l, state->start);
    put(l, state->end);
    put(l, state->end == state->start ? 1 : 1 / (state->end - state->start));
}

/* glMaterial and glColor set no bit of the context's `changed`, so this one is always taken as set.
 */
enum { CHANGED_MATERIAL = 2 * CHANGED_STATE };

/* In the order of glsl_state. */
static const struct state_row {
    glsl_state first;
    int variants, length;
    unsigned depends_on; /* besides CHANGED_STATE */
    void (*load)(loader *l);
} rows[] = {
    {STATE_MODELVIEW, MATRIX_FORMS, 1, CHANGED_MATRICES, modelview},
    {STATE_PROJECTION, MATRIX_FORMS, 1, CHANGED_MATRICES, projection},
    {STATE_MODELVIEW_PROJECTION, MATRIX_FORMS, 1, CHANGED_MATRICES, modelview_projection},
    {STATE_TEXTURE_MATRIX, MATRIX_FORMS, MAX_TEXTURE_UNITS, CHANGED_MATRICES, texture_matrix},
    {STATE_NORMAL_MATRIX, 1, 1, CHANGED_MATRICES, normal_matrix},
    {STATE_NORMAL_SCALE, 1, 1, CHANGED_MATRICES, normal_scale},
    {STATE_DEPTH_RANGE, 1, 1, 0, depth_range},
    {STATE_CLIP_PLANE, 1, MAX_CLIP_PLANES, 0, clip_plane},
    {STATE_POINT, 1, 1, 0, point},
    {STATE_MATERIAL, FACES, 1, CHANGED_MATERIAL, material},
    {STATE_LIGHT_SOURCE, 1, MAX_LIGHTS, 0, light_source},
    {STATE_LIGHT_MODEL, 1, 1, 0, light_model},
    {STATE_LIGHT_MODEL_PRODUCT, FACES, 1, CHANGED_MATERIAL, scene_color},
    {STATE_LIGHT_PRODUCT, FACES, MAX_LIGHTS, CHANGED_MATERIAL, light_product},
    {STATE_TEXTURE_ENV_COLOR, 1, MAX_TEXTURE_UNITS, 0, environment_color},
    {STATE_EYE_PLANE, 4, MAX_TEXTURE_UNITS, 0, eye_plane},
    {STATE_OBJECT_PLANE, 4, MAX_TEXTURE_UNITS, 0, object_plane},
    {STATE_FOG, 1, 1, 0, fog},
};

_Static_assert(STATE_COUNT <= 64, "each has a bit");
_Static_assert((int)GLSL_MAX_LIGHTS == MAX_LIGHTS && (int)GLSL_MAX_CLIP_PLANES == MAX_CLIP_PLANES &&
                   (int)GLSL_MAX_TEXTURE_COORDS == MAX_TEXTURE_UNITS &&
                   (int)GLSL_MAX_SAMPLERS == MAX_IMAGE_UNITS &&
                   (int)GLSL_MAX_DRAW_BUFFERS == MAX_DRAW_BUFFERS,
               "the compiler's limits are the driver's");

/* Moves on from `row` to the one that has the state. */
static const struct state_row *row_of(const struct state_row *row, int state)
{
    while (state >= (int)row->first + row->variants)
        row++;
    return row;
}

void gl_find_state_uniforms(linked_program *linked)
{
    for (int state = STATE_NONE + 1; state < STATE_COUNT; state++) {
        if (linked->executable.linked->state_words[state] < 0)
            continue;
        linked->states |= UINT64_C(1) << state;
        linked->executable.reads_material |= row_of(rows, state)->depends_on == CHANGED_MATERIAL;
    }
}

void gl_load_state_uniforms(gl_context *c, gl_executable *executable)
{
    linked_program *linked = (linked_program *)executable;
    const bool all = c->changed & CHANGED_STATE || linked->loaded_from != c;
    const unsigned changed = c->changed | (executable->reads_material ? CHANGED_MATERIAL : 0);
    if (!all && !changed)
        return;
    linked->loaded_from = c;
    loader l = {c};
    const struct state_row *row = rows;
    for (uint64_t left = linked->states; left; left &= left - 1) {
        const int state = __builtin_ctzll(left);
        row = row_of(row, state);
        if (!all && !(changed & row->depends_on))
            continue;
        l.variant = state - (int)row->first;
        l.next = &executable->words[executable->linked->state_words[state]];
        for (l.index = 0; l.index < row->length; l.index++)
            row->load(&l);
        RSTI_ASSERT(l.next <= executable->words + executable->linked->word_count);
    }
    executable->version += l.differs;
}
