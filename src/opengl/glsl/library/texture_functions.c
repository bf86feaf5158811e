/* The texture lookups (section 8.7 of GLSL 1.30, ARB_texture_rectangle, ARB_shader_texture_lod and
 * EXT_gpu_shader4). There are hundreds, but a name spells out its form, as in
 * texture-Proj-Lod-Offset, and the form and the sampler give the parameters. The older names spell
 * out the sampler too. */
#include "glsl/library/functions.h"

#include <string.h>

enum {
    FORM_PROJECTED = 1,
    FORM_LEVEL = 2,
    FORM_GRADIENTS = 4,
    FORM_OFFSET = 8,
    FORM_BIAS = 16,
    FORM_FETCH = 32,
    FORM_SIZE = 64,
    FORM_IMPLICIT = 128, /* the level comes from the neighbouring pixels */
    FORM_OLD = 256,      /* from before GLSL 1.30: a comparison gives a vec4 */
};

static const struct shape {
    const char *name;
    int axes;
    bool is_array;
    unsigned lacks, shadow_lacks; /* forms */
} shapes[] = {
    [GLSL_1D] = {"1D", 1},
    [GLSL_2D] = {"2D", 2},
    [GLSL_RECTANGLE] = {"2DRect", 2, false, FORM_LEVEL | FORM_BIAS},
    [GLSL_3D] = {"3D", 3},
    [GLSL_CUBE] = {"Cube", 3, false, FORM_PROJECTED | FORM_OFFSET | FORM_FETCH, FORM_LEVEL},
    [GLSL_1D_ARRAY] = {"1DArray", 1, true, FORM_PROJECTED | FORM_OLD},
    [GLSL_2D_ARRAY] = {"2DArray", 2, true, FORM_PROJECTED | FORM_OLD, FORM_LEVEL | FORM_BIAS},
};

static int coordinate_count(const glsl_type *sampler)
{
    return shapes[sampler->shape].axes + shapes[sampler->shape].is_array;
}

/* It follows the coordinates, but is never before the third place. */
static int place_of_reference(const glsl_type *sampler)
{
    return coordinate_count(sampler) > 2 ? 3 : 2;
}

static bool has_form(const glsl_type *sampler, unsigned form)
{
    const struct shape *shape = &shapes[sampler->shape];
    return !(form & (shape->lacks | (sampler->is_shadow ? shape->shadow_lacks | FORM_FETCH : 0)));
}

static void append(signature *types, glsl_base base, int rows)
{
    RSTI_ASSERT(types->count < MOST_PARAMETERS);
    types->parameters[types->count++] = glsl_numeric_type(base, rows, 1);
}

/* `given` is the length of the vector of coordinates. */
static void add_lookup(overload_list *list, const glsl_type *sampler, unsigned form, int given)
{
    const struct shape *shape = &shapes[sampler->shape];
    const bool gives_one = sampler->is_shadow && !(form & FORM_OLD);
    signature types = {glsl_numeric_type(sampler->texel, gives_one ? 1 : 4, 1), {sampler}, 1};
    if (form & FORM_SIZE) {
        const int sides = sampler->shape == GLSL_CUBE ? 2 : coordinate_count(sampler);
        types.result = glsl_numeric_type(GLSL_INT, sides, 1);
    } else {
        append(&types, form & FORM_FETCH ? GLSL_INT : GLSL_FLOAT, given);
    }
    if (form & (FORM_FETCH | FORM_SIZE) &&
        (sampler->shape != GLSL_RECTANGLE || form & FORM_LEVEL)) {
        append(&types, GLSL_INT, 1);
        form |= FORM_LEVEL;
    } else if (form & FORM_LEVEL) {
        append(&types, GLSL_FLOAT, 1);
    }
    for (int i = 0; form & FORM_GRADIENTS && i < 2; i++)
        append(&types, GLSL_FLOAT, shape->axes);
    const unsigned offsets = form & FORM_OFFSET ? 1U << types.count : 0;
    if (form & FORM_OFFSET)
        append(&types, GLSL_INT, shape->axes);
    if (form & FORM_BIAS)
        append(&types, GLSL_FLOAT, 1);
    const struct glsl_built_in built_in = {FORMULA_LOOKUP, form};
    glsl_add_overload(list, &types, built_in)->constant_offsets = offsets;
}

static void add_lookups(overload_list *list, const glsl_type *sampler, unsigned form)
{
    if (!sampler || !has_form(sampler, form))
        return;
    if (list->dialect->stage == GLSL_FRAGMENT &&
        !(form & (FORM_LEVEL | FORM_GRADIENTS | FORM_FETCH | FORM_SIZE)))
        form |= FORM_IMPLICIT;
    const bool is_projected = form & FORM_PROJECTED;
    const int needed =
        sampler->is_shadow ? place_of_reference(sampler) + 1 : coordinate_count(sampler);
    for (int given = needed + is_projected; given <= 4; given++) {
        if (given != needed + is_projected && !(is_projected && given == 4)) /* q may be in w */
            continue;
        add_lookup(list, sampler, form, given);
        if (form & FORM_IMPLICIT && has_form(sampler, FORM_BIAS))
            add_lookup(list, sampler, form | FORM_BIAS, given);
    }
}

/* Steps over the word, if the text starts with it. */
static bool take(const char **text, const char *word)
{
    const size_t length = strlen(word);
    if (strncmp(*text, word, length) != 0)
        return false;
    *text += length;
    return true;
}

static const glsl_type *sampler_of(const overload_list *list, const char *prefix, int shape,
                                   const char *suffix)
{
    const char *name = glsl_format(list->job, "%ssampler%s%s", prefix, shapes[shape].name, suffix);
    return glsl_type_named(list->dialect, name);
}

/* Such as shadow2DProjLod or texelFetch2DOffset: a stem, the sampler's shape, and the form. */
static void add_old_lookups(overload_list *list, int shape)
{
    const glsl_dialect *dialect = list->dialect;
    const bool has_shader4 = glsl_has_gpu_shader4(dialect);
    const bool has_texture_lod = dialect->extensions & EXTENSION_SHADER_TEXTURE_LOD;
    const bool has_levels =
        has_texture_lod || has_shader4 || dialect->stage == GLSL_VERTEX || dialect->version >= 130;
    const char *rest = list->name;
    const bool is_shadow = (has_shader4 || shape != GLSL_CUBE) && take(&rest, "shadow");
    unsigned form = FORM_OLD;
    if (!is_shadow && has_shader4 && take(&rest, "texelFetch"))
        form |= FORM_FETCH;
    else if (!is_shadow && has_shader4 && take(&rest, "textureSize"))
        form |= FORM_SIZE;
    else if (!is_shadow && !take(&rest, "texture"))
        return;
    if (!take(&rest, shapes[shape].name))
        return;
    if (!(form & (FORM_FETCH | FORM_SIZE))) {
        form |= take(&rest, "Proj") ? FORM_PROJECTED : 0;
        if (has_levels && take(&rest, "Lod"))
            form |= FORM_LEVEL;
        else if ((has_texture_lod && strcmp(rest, "GradARB") == 0 && take(&rest, "GradARB")) ||
                 (has_shader4 && take(&rest, "Grad")))
            form |= FORM_GRADIENTS;
    }
    if (has_shader4 && !(form & FORM_SIZE) && take(&rest, "Offset"))
        form |= FORM_OFFSET;
    static const char *const prefixes[] = {"", "i", "u"};
    for (int i = 0; !*rest && i < (has_shader4 ? 3 : 1); i++) {
        const glsl_type *sampler = sampler_of(list, prefixes[i], shape, is_shadow ? "Shadow" : "");
        add_lookups(list, sampler, form);
        /* The extension gives textureSize2DRect a level, though there is only one. Mesa does not.
         */
        if (sampler && form & FORM_SIZE && shape == GLSL_RECTANGLE)
            add_lookup(list, sampler, form | FORM_LEVEL, 0);
    }
}

static bool read_form(const char *name, unsigned *form)
{
    *form = FORM_SIZE;
    if (strcmp(name, "textureSize") == 0)
        return true;
    if (take(&name, "texelFetch")) {
        *form = FORM_FETCH;
    } else if (take(&name, "texture")) {
        *form = take(&name, "Proj") ? FORM_PROJECTED : 0;
        *form |= take(&name, "Lod") ? FORM_LEVEL : take(&name, "Grad") ? FORM_GRADIENTS : 0;
    } else {
        return false;
    }
    *form |= take(&name, "Offset") ? FORM_OFFSET : 0;
    return !*name;
}

void glsl_add_texture_overloads(overload_list *list)
{
    unsigned form = 0;
    const bool is_new = list->dialect->version >= 130 && read_form(list->name, &form);
    for (int shape = 0; shape <= GLSL_2D_ARRAY; shape++) {
        if (is_new) {
            add_lookups(list, sampler_of(list, "", shape, ""), form);
            add_lookups(list, sampler_of(list, "", shape, "Shadow"), form);
            add_lookups(list, sampler_of(list, "i", shape, ""), form);
            add_lookups(list, sampler_of(list, "u", shape, ""), form);
        } else {
            add_old_lookups(list, shape);
        }
    }
}

/* `given` has `count` scalars, of which the last may be q. */
static void set_coordinates(ir_builder *b, const glsl_type *sampler, unsigned form,
                            const ir_value *given, int count, ir_lookup *lookup)
{
    const ir_value one = ir_float(b, 1);
    const ir_value inverse =
        form & FORM_PROJECTED ? ir_binary(b, IR_DIVIDE, one, given[count - 1]) : one;
    for (int k = 0; k < coordinate_count(sampler); k++) {
        const ir_value coordinate =
            form & FORM_FETCH ? given[k] : ir_binary(b, IR_MULTIPLY, given[k], inverse);
        lookup->coordinates[k] = coordinate;
        if (form & FORM_IMPLICIT) {
            lookup->ddx[k] = ir_unary(b, IR_DDX, coordinate);
            lookup->ddy[k] = ir_unary(b, IR_DDY, coordinate);
        }
    }
    if (sampler->is_shadow)
        lookup->reference = ir_binary(b, IR_MULTIPLY, given[place_of_reference(sampler)], inverse);
}

/* check/ has seen to it that an offset is a constant within the limits. */
static void set_offset(ir_builder *b, int axis, ir_value offset, ir_lookup *lookup)
{
    glsl_word word = {0};
    if (lookup->kind == GLSL_LOOKUP_FETCH)
        lookup->coordinates[axis] = ir_binary(b, IR_INT_ADD, lookup->coordinates[axis], offset);
    else if (ir_is_constant(b, offset, &word))
        lookup->offset[axis] = (int8_t)word.i;
}

void glsl_lower_lookup(ir_builder *b, const glsl_function *function, ir_value *const *arguments,
                       ir_value *result)
{
    const unsigned form = function->built_in->form;
    const glsl_type *sampler = function->parameters[0]->type;
    const int axes = shapes[sampler->shape].axes;
    const glsl_lookup_kind kind = form & FORM_SIZE              ? GLSL_LOOKUP_SIZE
                                  : form & FORM_FETCH           ? GLSL_LOOKUP_FETCH
                                  : function->result->size == 1 ? GLSL_LOOKUP_COMPARISON
                                                                : GLSL_LOOKUP_FILTERED;
    ir_lookup lookup = ir_start_lookup(kind, **arguments++);
    if (!(form & FORM_SIZE))
        set_coordinates(b, sampler, form, *arguments++, function->parameters[1]->type->size,
                        &lookup);
    if (form & FORM_LEVEL)
        lookup.level = **arguments++;
    if (form & FORM_GRADIENTS) {
        memcpy(lookup.ddx, *arguments++, (size_t)axes * sizeof(ir_value));
        memcpy(lookup.ddy, *arguments++, (size_t)axes * sizeof(ir_value));
    }
    for (int k = 0; form & FORM_OFFSET && k < axes; k++)
        set_offset(b, k, (*arguments)[k], &lookup);
    if (form & FORM_BIAS)
        lookup.bias = *arguments[form & FORM_OFFSET ? 1 : 0];

    /* There are no integer or array textures to bind, so theirs is always the incomplete one. */
    ir_value channels[4] = {0, 0, 0, sampler->texel == GLSL_FLOAT ? ir_float(b, 1) : ir_int(b, 1)};
    if (sampler->texel == GLSL_FLOAT && !shapes[sampler->shape].is_array)
        ir_look_up(b, &lookup, channels);
    memcpy(result, channels, (size_t)function->result->size * sizeof *result);
}
